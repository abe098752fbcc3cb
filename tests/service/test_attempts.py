"""A worker's attempt, run in this process on a real Redis."""

import threading
import time

from locoroster.ga.monitor import Progress
from locoroster.ga.options import Options
from locoroster.jobs.records import Ending, Report
from locoroster.requests.request import load_request
from locoroster.solving.warming import warm_for
from locoroster_worker import attempts
from locoroster_worker.lease import Lease
from locoroster_worker.reporter import Reporter
from tests.service.ledgers import OWNER, result_of, submit
from tests.stack import QUICK, example, wait_for


def run_next(ledger):
    attempts.run_attempt(ledger, ledger.claim(), threading.Event())


def test_reading_a_large_request_counts_against_the_time_limit(ledger, monkeypatch):
    def read_slowly(body):
        time.sleep(1.6)
        return load_request(body)

    # A worker has its kernels. On a busy machine, loading them counts as compiling and restarts the clock.
    body = {"problem": example(), "options": {"algorithm": "cbga", "time_limit_seconds": 0.5}}
    warm_for(load_request(body))
    monkeypatch.setattr(attempts, "load_request", read_slowly)
    job = submit(ledger, body)
    run_next(ledger)
    status, result = result_of(ledger, job)
    assert (status, result["search"]["stopped"]) == ("succeeded", "time_limit")
    assert result["search"]["generations"] == 0


def test_what_an_earlier_attempt_proved_stays_in_the_result(ledger, monkeypatch):
    body = {"problem": example(), "options": QUICK}
    first, second = submit(ledger, body), submit(ledger, body)
    run_next(ledger)
    best, weak = ledger.job(OWNER, first).progress["best"], result_of(ledger, first)[1]
    assert not weak["optimal"]
    ledger.release(ledger.claim(), Ending("queued", Report(proof={"best": best, "bound": best})))

    def run_after_storing_a_worse_roster(request, reporter, checkpoint):
        worse = {**best, "unassigned": 53}
        reporter.on_progress(Progress("searching", 0, 0, worse, weak["bound"], (53,)), lambda: weak)
        wait_for(lambda: reporter._lease.proofs[-1]["best"] == worse, "the worse roster's proof")
        return solve(request, reporter, checkpoint)

    solve = attempts.solving.run
    monkeypatch.setattr(attempts.solving, "run", run_after_storing_a_worse_roster)
    run_next(ledger)
    result = result_of(ledger, second)[1]
    assert (result["bound"], result["optimal"]) == (best, True)
    assert ledger.job(OWNER, second).progress["bound"] == best


def test_a_search_that_breaks_down_fails_its_job_at_once(ledger, monkeypatch):
    monkeypatch.setattr(attempts.solving, "run", lambda *_: 1 / 0)
    job = submit(ledger, {"problem": example()})
    run_next(ledger)
    assert ledger.job(OWNER, job).status == "failed"
    assert "ZeroDivisionError" in ledger.job(OWNER, job).error["message"]


def test_the_first_island_alone_seeks_a_proof(ledger, monkeypatch):
    seen = []

    def run(request, reporter, checkpoint):
        seen.append(request.options.seeks_proof)
        return solve(request, reporter, checkpoint)

    solve = attempts.solving.run
    monkeypatch.setattr(attempts.solving, "run", run)
    submit(ledger, {"problem": example(), "options": {**QUICK, "islands": 2}}, islands=2)
    for attempt in (ledger.claim(), ledger.claim()):
        attempts.run_attempt(ledger, attempt, threading.Event())
    assert seen == [True, False]


def test_an_island_asks_for_the_best_again_only_after_storing_what_it_was_sent(ledger):
    submit(ledger, {"problem": example()}, islands=2)
    lease = Lease(ledger, ledger.claim())
    reporter = Reporter(lease, Options(islands=2), threading.Event())
    lease.arrivals.append({"duties": []})
    assert reporter.immigrants() == [{"duties": []}]
    assert (reporter.immigrants(), lease.next_trade) == ([], None)
    best = {"unassigned": 0, "count": 1, "km": 1.0}
    reporter.on_progress(Progress("searching", best=best), lambda: {"search": {}})
    assert reporter.immigrants() == []
    assert lease.next_trade is not None
