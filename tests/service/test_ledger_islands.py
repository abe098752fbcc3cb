"""The ledger's rules for a job of several islands, and the bounds that they prove."""

import time

import pytest

from locoroster.jobs.records import Ending, Report
from locoroster_worker.proofs import strongest_bound
from tests.service.ledgers import OWNER, result_of, submit, success


def found(km, stopped=None):
    return {"progress": {"km": km}, "result": {"km": km, "search": {"stopped": stopped}}, "rank": (0, 5, km)}


def shown(ledger, job):
    return ledger.job(OWNER, job).progress["km"], result_of(ledger, job)[1]["km"]


def test_the_job_shows_its_best_island_and_keeps_nothing_else(ledger, redis):
    job = submit(ledger, islands=2)
    first, second = ledger.claim(), ledger.claim()
    assert (first.island, second.island, ledger.claim()) == (0, 1, None)
    ledger.renew(first, Report(**found(900)))
    ledger.renew(second, Report(**found(1000)))
    assert shown(ledger, job) == (900, 900)
    ledger.renew(second, Report(**found(800)))
    ledger.renew(first, Report(**found(850)))
    assert shown(ledger, job) == (800, 800)
    assert len(redis.keys("celery-task-meta-*")) == 2
    assert (ledger.job(OWNER, job).attempts, ledger.job(OWNER, job).islands_started) == (1, 2)


def test_only_an_island_that_is_behind_and_asks_gets_the_best(ledger):
    submit(ledger, islands=3)
    ahead, behind = ledger.claim(), ledger.claim()
    assert ledger.renew(ahead, Report(**found(800)), trade=True).immigrant is None
    assert ledger.renew(behind, Report(**found(900))).immigrant is None
    assert ledger.renew(behind, Report(rank=(0, 5, 900)), trade=True).immigrant["km"] == 800
    assert ledger.claim().checkpoint["km"] == 800


def test_the_first_island_to_finish_stops_the_rest_and_the_best_of_all_is_the_result(ledger):
    job = submit(ledger, islands=3)
    first, second = ledger.claim(), ledger.claim()
    assert ledger.release(first, success(**found(900, "time_limit"))) == "running"
    assert ledger.claim() is None
    assert ledger.renew(second, Report()).standing == "stop"
    assert ledger.release(second, Ending("queued", Report(**found(800, "cancelled")))) == "succeeded"
    assert result_of(ledger, job) == ("succeeded", {"km": 800, "search": {"stopped": "time_limit"}})


def test_a_dead_island_does_not_hold_up_the_end(ledger):
    job = submit(ledger, islands=2)
    dead, alive = ledger.claim(), ledger.claim()
    ledger.renew(dead, Report(**found(800)))
    ledger.release(alive, success(**found(900, "time_limit")))
    time.sleep(1.9)
    assert result_of(ledger, job) == ("succeeded", {"km": 800, "search": {"stopped": "time_limit"}})


def test_a_job_that_kills_its_workers_gets_three_attempts_not_three_an_island(ledger, die_holding):
    job = submit(ledger, islands=8)
    assert [die_holding().island for _ in range(3)] == [0, 0, 0]
    assert (ledger.job(OWNER, job).status, ledger.claim()) == ("failed", None)


def test_one_island_that_keeps_dying_does_not_fail_the_job(ledger, die_holding):
    job = submit(ledger, islands=2)
    alive = ledger.claim()
    assert [die_holding().island for _ in range(3)] == [1, 1, 1]
    assert ledger.claim() is None
    assert ledger.release(alive, success(**found(900))) == "succeeded"
    assert ledger.job(OWNER, job).error is None


def test_cancel_and_delete_reach_every_island(ledger):
    cancelled, deleted = submit(ledger, islands=3), submit(ledger, islands=3)
    running = [ledger.claim(), ledger.claim()]
    ledger.cancel(OWNER, cancelled)
    ledger.delete(OWNER, deleted)
    assert ledger.claim() is None
    assert [ledger.release(each, Ending("queued")) for each in running] == ["running", "cancelled"]


def test_a_proof_reaches_the_other_islands_though_its_own_is_behind(ledger):
    submit(ledger, islands=3)
    ahead, behind = ledger.claim(), ledger.claim()
    ledger.renew(ahead, Report(**found(800)))
    ledger.renew(behind, Report(**found(900), proof={"bound": 700}))
    assert ledger.renew(ahead, Report()).proofs == ledger.claim().proofs == [{"bound": 700}]


def figures(unassigned, count, km):
    return {"unassigned": unassigned, "count": count, "km": km}


@pytest.mark.parametrize(
    ("other_best", "expected"),
    [
        (figures(2, 20, 990), figures(1, 19, 950)),
        (figures(2, 21, 990), figures(1, 19, 900)),
        (figures(1, 20, 990), figures(1, 18, 900)),
    ],
    ids=["same count", "km of another count", "another coverage"],
)
def test_a_bound_carries_over_only_where_it_holds(other_best, expected):
    weaker = {"best": figures(2, 20, 999), "bound": figures(0, 1, 1)}
    proofs = [{"best": other_best, "bound": figures(1, 19, 950)}, weaker]
    assert strongest_bound(figures(2, 20, 980), figures(0, 18, 900), proofs) == expected
