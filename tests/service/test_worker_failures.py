"""What becomes of a job when its worker stops."""

import json
import os
import signal

import pytest

from locoroster.jobs.celery_app import QUEUE
from locoroster.jobs.ledger import Ledger
from locoroster.jobs.records import Submission
from locoroster.jobs.settings import Settings
from tests.service.cluster import Cluster
from tests.stack import ENDLESS, QUICK, example, standing, wait_for


@pytest.fixture(scope="module")
def shared_cluster(tmp_path_factory):
    with Cluster(tmp_path_factory.mktemp("workers"), workers=2) as cluster:
        yield cluster


def assert_carries_on(cluster, job_id, checkpoint):
    seconds = checkpoint["search"]["seconds"]
    cluster.job_when(job_id, lambda job: job["attempts"] >= 2)
    wait_for(lambda: cluster.result(job_id)["search"]["seconds"] > seconds, "a later checkpoint")
    result = cluster.result(job_id)
    assert result["search"]["generations"] >= checkpoint["search"]["generations"]
    assert result["search"]["history"][0] == checkpoint["search"]["history"][0]
    assert standing(result) <= standing(checkpoint)


def test_a_job_that_keeps_killing_its_pool_process_resumes_twice_and_then_fails(cluster):
    job_id = cluster.running_job()
    for attempt in (1, 2, 3):
        checkpoint = cluster.result(job_id)
        os.kill(cluster.holder(job_id, attempt=attempt)[1], signal.SIGKILL)
        if attempt == 1:
            assert_carries_on(cluster, job_id, checkpoint)
    job = cluster.finished(job_id)
    assert (job["status"], job["attempts"]) == ("failed", 3)
    assert "died or stopped answering in each of 3 attempts" in job["error"]["message"]
    assert standing(cluster.result(job_id)) <= standing(checkpoint)


def test_a_worker_frozen_past_its_lease_cannot_change_the_result(cluster):
    job_id = cluster.running_job()
    frozen, _ = cluster.holder(job_id)
    frozen.signal(signal.SIGSTOP)
    assert_carries_on(cluster, job_id, cluster.result(job_id))
    cluster.cancel(job_id)
    job, result = cluster.finished(job_id), cluster.result(job_id)
    frozen.signal(signal.SIGCONT)
    frozen.says(f'no longer counts", "job": "{job_id}')
    assert (cluster.job(job_id), cluster.result(job_id)) == (job, result)


def test_lost_and_repeated_messages_change_nothing(cluster):
    redis = cluster.redis()
    busy = [cluster.running_job(), cluster.running_job()]
    job_id = cluster.submit(example(), **QUICK)
    wait_for(lambda: redis.delete(QUEUE), "a message")
    message = wait_for(lambda: redis.lindex(QUEUE, 0), "its replacement")
    redis.lpush(QUEUE, *[message] * 5)
    for each in busy:
        cluster.cancel(each)
    job = cluster.finished(job_id)
    wait_for(lambda: not redis.llen(QUEUE), "the repeats to be taken")
    assert (job["status"], job["attempts"]) == ("succeeded", 1)
    assert cluster.job(job_id) == job


def test_a_request_that_the_worker_cannot_read_fails_with_the_cause(cluster):
    body = {"problem": example(), "options": {"from_a_later_version": 1}}
    job_id = (
        Ledger(Settings(cluster.redis_url)).submit("anonymous", Submission(json.dumps(body), "roster")).id
    )
    job = cluster.finished(job_id)
    assert (job["status"], job["attempts"]) == ("failed", 1)
    assert "options.from_a_later_version" in job["error"]["message"]


def test_a_killed_workers_job_goes_ahead_of_newer_ones_and_sigterm_hands_it_back(cluster):
    job_id, other = cluster.running_job(), cluster.running_job()
    newer = cluster.submit(example(), **ENDLESS)
    # The main process alone: its pool must go with it.
    cluster.holder(job_id)[0].popen.kill()
    cluster.job_when(job_id, lambda job: job["status"] == "queued")
    checkpoint = cluster.result(job_id)
    cluster.cancel(other)
    assert_carries_on(cluster, job_id, checkpoint)
    assert cluster.job(newer)["status"] == "queued"

    lost = cluster.metrics()["attempts_lost_total"]
    assert cluster.holder(job_id)[0].stop() == 0
    assert cluster.job(job_id)["status"] == "queued"
    assert cluster.result(job_id)["search"]["stopped"] is None
    assert cluster.metrics()["attempts_lost_total"] == lost
