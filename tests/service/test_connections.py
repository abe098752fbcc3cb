"""Whatever befalls its connections, a worker takes the waiting job or exits. All under the least rights."""

import json
import os
import signal
import time

import pytest

from benchmarks.soak import freeze_at_hand_over
from locoroster.jobs.celery_app import QUEUE
from locoroster.jobs.ledger import Ledger
from locoroster.jobs.records import Submission
from locoroster.jobs.settings import Settings
from tests.service.replicated import Replicated
from tests.stack import QUICK, example, seconds_between, wait_for


@pytest.fixture(scope="module")
def shared_cluster(tmp_path_factory):
    with Replicated(tmp_path_factory.mktemp("connections"), workers=1) as cluster:
        yield cluster
        refused = [
            entry["object"] for each in (cluster.primary, cluster.replica) for entry in each.client.acl_log()
        ]
        # redis-py offers its own name, and does without when refused.
        assert [name for name in refused if not name.startswith("client|")] == []


def submit_directly(cluster, problem, **options):
    """Over a new connection, so that only the worker's are in question."""
    body = {"problem": problem, "options": options}
    return Ledger(Settings(cluster.redis_url)).submit("anonymous", Submission(json.dumps(body), "roster")).id


def wordy_problem():
    """Long names make a result of over 2 MB from a problem that is quick to solve."""
    here, there = "A" * 200, "B" * 200
    trains = [
        {
            "id": f"{minute}{leg}".ljust(200, "."),
            "from": origin,
            "to": destination,
            "departure": f"{minute // 60 + leg}:{minute % 60:02}",
            "arrival": f"{minute // 60 + leg}:{minute % 60:02}:30",
            "km": 1,
        }
        for minute in range(60, 900)
        for leg, (origin, destination) in enumerate([(here, there), (there, here)])
    ]
    depots = [{"id": "D", "station": here, "fleet": {"E": 1000}}]
    return {"horizon": "once", "trains": trains, "depots": depots, "rules": {"turnaround_minutes": 5}}


def test_freezes_at_hand_over_cost_no_attempt_and_no_restart(cluster):
    for delay in (0.0, 0.002, 0.005, 0.012):
        job_id = cluster.submit(example(), **QUICK)
        freeze_at_hand_over(cluster, delay)
        wait_for(lambda: cluster.http.get("/readyz").is_success, "Redis")
        job = cluster.finished(job_id, seconds=30)
        assert (job["status"], job["attempts"]) == ("succeeded", 1)
    assert cluster.workers[0].popen.poll() is None


def test_connections_dropped_without_a_reset_are_replaced_within_ten_seconds(cluster):
    cluster.finished(cluster.submit(example(), **QUICK))
    cluster.link.drop_connections()
    job_id = submit_directly(cluster, example(), **QUICK)
    wait_for(lambda: cluster.http.get("/readyz").is_success, "the API's new connection")
    job = cluster.finished(job_id)
    assert (job["status"], job["attempts"]) == ("succeeded", 1)
    assert seconds_between(job["created_at"], job["started_at"]) <= 10


def test_a_job_is_taken_though_no_call_for_it_can_be_sent(cluster):
    busy = cluster.running_job()
    waiting = cluster.submit(example(), **QUICK)
    redis = cluster.redis()
    # A full Redis takes no new call, and a slot that is started anew does not look for work by itself.
    redis.config_set("maxmemory", 1)
    redis.delete(QUEUE)
    os.kill(cluster.holder(busy)[1], signal.SIGKILL)
    cluster.cancel(busy)
    assert cluster.job_when(waiting, lambda job: job["attempts"], seconds=30)["status"] == "running"
    assert "no call has come" in cluster.workers[0].output
    redis.config_set("maxmemory", 0)
    assert cluster.finished(waiting)["status"] == "succeeded"


def test_a_large_result_is_stored_over_a_slow_link(cluster):
    cluster.link.bits_a_second = 4_000_000
    try:
        job = cluster.finished(cluster.submit(wordy_problem(), max_generations=1))
        result = cluster.result(job["id"])
    finally:
        cluster.link.bits_a_second = None
    assert (job["status"], job["attempts"], result["complete"]) == ("succeeded", 1, True)
    assert len(json.dumps(result)) > 2_000_000


def test_a_result_that_can_never_be_stored_fails_its_job_and_frees_the_slot(cluster):
    redis = cluster.redis()
    redis.config_set("proto-max-bulk-len", "1500kb")
    try:
        large, small = cluster.submit(wordy_problem(), max_generations=1), cluster.submit(example(), **QUICK)
        job = cluster.finished(large)
    finally:
        redis.config_set("proto-max-bulk-len", "512mb")
    assert (job["status"], job["attempts"]) == ("failed", 1)
    assert "could not be stored in Redis: string exceeds maximum allowed size" in job["error"]["message"]
    assert cluster.finished(small)["status"] == "succeeded"
    assert not redis.keys("*:draft")


def test_after_a_failover_open_connections_to_the_old_primary_are_given_up(cluster):
    running = cluster.running_job()
    cluster.swap_roles()
    for path in ("/readyz", f"/v1/jobs/{running}"):
        assert cluster.http.get(path).status_code == 503
    time.sleep(1)
    cluster.lead_to_primary()
    wait_for(lambda: cluster.http.get("/readyz").is_success, "the new primary")
    seconds = cluster.job(running)["progress"]["seconds"]
    assert cluster.job_when(running, lambda job: job["progress"]["seconds"] > seconds)["attempts"] == 1
    cluster.cancel(running)
    assert cluster.finished(cluster.submit(example(), **QUICK))["status"] == "succeeded"
    assert cluster.workers[0].popen.poll() is None


def test_a_worker_whose_slot_takes_nothing_stops_counting_as_ready_and_exits(cluster):
    worker = cluster.workers[0]
    (slot,) = worker.descendants()
    os.kill(slot, signal.SIGSTOP)
    job_id = cluster.submit(example(), **QUICK)
    wait_for(lambda: cluster.http.get("/readyz").json()["workers"] == 0, "the worker to withdraw")
    assert worker.popen.poll() is None
    assert worker.popen.wait(60) == 70
    assert "exiting, to be started again" in worker.output
    assert cluster.job(job_id)["status"] == "queued"
