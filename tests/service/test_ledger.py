"""The ledger's rules, on a real Redis."""

import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from redis import OutOfMemoryError, ResponseError

from locoroster.jobs.celery_app import QUEUE
from locoroster.jobs.ledger import KeyReused, QueueFull, UnknownJob
from locoroster.jobs.records import Ending, Outlook, Report, Submission, Workforce
from tests.service.ledgers import BRIEF_LEASE, OWNER, result_of, submit, success
from tests.stack import wait_for


def test_jobs_are_claimed_oldest_first_and_each_once(ledger):
    jobs = [submit(ledger) for _ in range(30)]
    assert [ledger.claim().job_id for _ in range(5)] == jobs[:5]
    with ThreadPoolExecutor(8) as pool:
        claims = list(pool.map(lambda _: ledger.claim(), range(40)))
    assert sorted(claim.job_id for claim in claims if claim) == sorted(jobs[5:])


def test_progress_and_result_are_entries_of_celerys_result_backend(ledger, redis):
    job = submit(ledger)
    attempt = ledger.claim()
    ledger.renew(attempt, Report({"generation": 1}, {"km": 9}))
    assert ledger.job(OWNER, job).progress == {"generation": 1}
    assert result_of(ledger, job) == ("running", {"km": 9})
    ledger.release(attempt, success(result={"km": 8}))

    record = redis.hgetall(f"locoroster:job:{job}")
    result = ledger.celery.backend.get_task_meta(record["result"])
    progress = ledger.celery.backend.get_task_meta(record["progress"])
    assert (result["status"], result["result"]) == ("SUCCESS", {"km": 8})
    assert (progress["status"], progress["result"]) == ("PROGRESS", {"generation": 1})
    assert len(redis.keys("celery-task-meta-*")) == 2


def test_a_dead_workers_job_resumes_from_its_checkpoint_ahead_of_newer_jobs(ledger, die_holding):
    job = submit(ledger, {"problem": "first"})
    submit(ledger)
    die_holding(Report(result={"km": 9}))
    attempt = ledger.claim()
    assert (attempt.job_id, attempt.number) == (job, 2)
    assert (attempt.body, attempt.checkpoint) == ({"problem": "first"}, {"km": 9})


def test_an_attempt_that_lost_its_lease_changes_nothing(ledger, die_holding):
    job = submit(ledger)
    late = die_holding(Report(result={"km": 9}))
    current = ledger.claim()
    assert ledger.renew(late, Report(result={"km": 1})).standing == "lost"
    assert not ledger.release(late, success(result={"km": 1}))
    assert result_of(ledger, job) == ("running", {"km": 9})
    assert ledger.release(current, success(result={"km": 8}))
    assert not ledger.release(current, Ending("failed", Report(result={"km": 2}), error="again"))
    assert result_of(ledger, job) == ("succeeded", {"km": 8})


def test_the_third_death_fails_the_job(ledger, die_holding):
    job = submit(ledger)
    statuses = []
    for _ in range(3):
        die_holding()
        statuses.append(ledger.job(OWNER, job).status)
    assert statuses == ["queued", "queued", "failed"]
    assert "3 attempts" in ledger.job(OWNER, job).error["message"]
    assert ledger.claim() is None


def test_a_lease_that_ran_out_while_nobody_could_sweep_can_still_be_renewed(ledger, open_ledger):
    job = submit(ledger)
    brief = open_ledger(lease_seconds=BRIEF_LEASE)
    attempt = brief.claim()
    for _ in range(4):
        time.sleep(BRIEF_LEASE)
        ledger.sweep()
        ledger.sweep()
        assert brief.renew(attempt, Report()).standing == "held"
    assert ledger.job(OWNER, job).attempts == 1


def test_a_silent_workers_job_is_cancelled_without_waiting_for_its_lease_or_for_a_sweep(ledger):
    job = submit(ledger)
    attempt = ledger.claim()
    ledger.renew(attempt, Report(result={"km": 9, "search": {"stopped": None}}))
    ledger.cancel(OWNER, job)
    time.sleep(1.9)
    assert result_of(ledger, job) == ("cancelled", {"km": 9, "search": {"stopped": "cancelled"}})
    assert not ledger.release(attempt, success(result={"km": 1}))


def test_a_full_queue_refuses_new_jobs_but_not_repeated_ones(open_ledger):
    ledger = open_ledger(max_queued_jobs=2)
    first, _ = submit(ledger, key="key"), submit(ledger)
    with pytest.raises(QueueFull):
        submit(ledger)
    assert submit(ledger, key="key") == first
    ledger.claim()
    assert ledger.job(OWNER, submit(ledger)).status == "queued"


def test_an_error_that_is_not_whole_text_still_fails_the_job(ledger):
    job = submit(ledger)
    assert ledger.release(ledger.claim(), Ending("failed", error="half \ud800")) == "failed"
    assert ledger.job(OWNER, job).error == {"message": "half ?"}


def test_handing_back_is_no_death(ledger, die_holding):
    job = submit(ledger)
    for _ in range(4):
        ledger.release(ledger.claim(), Ending("queued"))
    die_holding()
    assert ledger.claim().job_id == job


def test_a_cancelled_job_is_never_claimed(ledger, die_holding):
    running, queued = submit(ledger), submit(ledger)
    die_holding(Report(result={"km": 9}))
    assert ledger.cancel(OWNER, queued).status == "cancelled"
    assert ledger.cancel(OWNER, running).cancel_requested
    assert ledger.claim() is None
    assert result_of(ledger, running) == ("cancelled", {"km": 9})


def test_cancel_reaches_the_holder_and_leaves_an_ended_job_alone(ledger):
    job = submit(ledger)
    attempt = ledger.claim()
    assert ledger.renew(attempt, Report()).standing == "held"
    ledger.cancel(OWNER, job)
    assert ledger.renew(attempt, Report()).standing == "stop"

    ended = submit(ledger)
    ledger.release(ledger.claim(), success(result={}))
    before = ledger.job(OWNER, ended)
    assert ledger.cancel(OWNER, ended) == before


def test_one_idempotency_key_gives_one_job_also_at_the_same_moment(ledger):
    with ThreadPoolExecutor(8) as pool:
        jobs = set(pool.map(lambda _: submit(ledger, {"a": 1, "b": 2}, "key"), range(16)))
    assert jobs == {submit(ledger, {"b": 2, "a": 1}, "key")}
    assert submit(ledger, {"a": 1, "b": 2}, "key", owner="another") not in jobs
    with pytest.raises(KeyReused):
        submit(ledger, {"a": 2}, "key")


def test_lost_messages_are_replaced_and_none_pile_up(ledger, redis):
    for _ in range(3):
        submit(ledger)
    redis.delete(QUEUE)
    for _ in range(5):
        ledger.sweep()
    assert redis.llen(QUEUE) == 3


def lasting_keys(redis):
    return {key for key in redis.keys("*") if not key.endswith((":sequence", ":counts", QUEUE))}


def test_only_ended_jobs_expire_and_they_leave_nothing(open_ledger, redis):
    ledger = open_ledger(retention_days=0.2 / 86_400)
    job = submit(ledger, key="key")
    attempt = ledger.claim()
    ledger.renew(attempt, Report({}, {"km": 9}))
    assert {redis.ttl(key) for key in lasting_keys(redis)} == {-1}
    ledger.release(attempt, success())
    wait_for(lambda: ledger.sweep() or not lasting_keys(redis), "expiry")
    with pytest.raises(UnknownJob):
        ledger.job(OWNER, job)


def test_deleting_a_running_job_stops_it_and_leaves_nothing(ledger, redis):
    job = submit(ledger, key="key")
    attempt = ledger.claim()
    ledger.renew(attempt, Report({}, {"km": 9}))
    ledger.delete(OWNER, job)
    assert ledger.renew(attempt, Report()).standing == "lost"
    assert not lasting_keys(redis)


def test_a_record_of_a_later_format_is_left_for_a_later_worker(ledger, redis):
    later, plain = submit(ledger), submit(ledger)
    assert redis.hget(f"locoroster:job:{plain}", "format") == "1"
    redis.hset(f"locoroster:job:{later}", "format", 2)
    assert ledger.claim().job_id == plain
    assert ledger.job(OWNER, later).status == "queued"


def test_a_full_redis_refuses_a_job_whole(ledger, redis):
    job = submit(ledger)
    before = lasting_keys(redis)
    redis.config_set("maxmemory", 1)
    with pytest.raises(OutOfMemoryError):
        submit(ledger)
    assert lasting_keys(redis) == before
    attempt = ledger.claim()
    assert ledger.renew(attempt, Report()).standing == "held"
    assert ledger.cancel(OWNER, job).cancel_requested
    ledger.delete(OWNER, job)
    assert not lasting_keys(redis)


def test_workers_are_counted_by_their_slots(ledger):
    ledger.announce("a", 2, "compiling")
    ledger.announce("b", 3, "compiling")
    ledger.announce("a", 2, "ready")
    assert ledger.workforce() == Workforce(ready=2, compiling=3, workers=2)
    ledger.announce("a", 2, None)
    assert ledger.workforce() == Workforce(ready=0, compiling=3, workers=1)


def test_a_claim_whose_reply_was_lost_is_given_again_to_its_ticket(ledger):
    first, second = submit(ledger), submit(ledger)
    lost = ledger.claim("worker", "ticket")
    assert ledger.claim("worker", "ticket") == lost
    assert (lost.job_id, ledger.job(OWNER, first).attempts) == (first, 1)
    assert ledger.outlook("worker") == Outlook(busy=1, waiting=f"{second}#0")
    assert ledger.outlook("another").busy == 0
    ledger.release(lost, success())
    assert ledger.outlook("worker").busy == 0


def test_a_claim_that_a_failover_lost_does_not_share_the_lease_with_the_next(ledger, redis):
    submit(ledger)
    replica = {key: redis.dump(key) for key in redis.keys("*")}
    forgotten = ledger.claim()
    redis.flushall()
    for key, value in replica.items():
        redis.restore(key, 0, value)
    current = ledger.claim()
    assert current.number == forgotten.number
    assert [ledger.renew(each, Report()).standing for each in (forgotten, current)] == ["lost", "held"]


def test_a_job_does_not_succeed_on_a_result_that_a_failover_lost(ledger, monkeypatch):
    job = submit(ledger)
    attempt = ledger.claim()
    with monkeypatch.context() as lossy, pytest.raises(ResponseError, match="no longer stored"):
        lossy.setattr(ledger.celery.backend, "set", lambda *_: None)
        ledger.release(attempt, success(result={"km": 8}))
    ledger.release(attempt, success(result={"km": 8}))
    assert result_of(ledger, job) == ("succeeded", {"km": 8})


def test_a_large_request_is_kept_whole_and_a_refused_one_leaves_nothing(open_ledger, redis):
    ledger, body = open_ledger(max_queued_jobs=1), {"problem": "機" * 100_000}
    job = submit(ledger, body, key="key")
    kept = lasting_keys(redis)
    assert submit(ledger, body, key="key") == job
    with pytest.raises(QueueFull):
        submit(ledger, body)
    assert lasting_keys(redis) == kept
    assert {redis.ttl(key) for key in kept} == {-1}
    assert ledger.claim().body == body


def test_a_page_of_one_status_reads_on_through_any_number_of_other_jobs(ledger, redis):
    oldest = submit(ledger)
    redis.incrby("locoroster:sequence", 2500)
    redis.zadd(f"locoroster:jobs:{OWNER}", {f"expired {n}": n + 2 for n in range(2500)})
    newest = submit(ledger)
    page = ledger.page(OWNER, 5, statuses=["queued"])
    assert ([job.id for job in page.jobs], page.next_cursor) == ([newest, oldest], None)


def test_a_job_taken_from_a_silent_worker_is_logged_with_its_request(ledger, die_holding, caplog):
    ledger.submit(OWNER, Submission("{}", "roster", request_id="order 17"))
    die_holding()
    assert [record.request_id for record in caplog.records if "silent" in record.message] == ["order 17"]
