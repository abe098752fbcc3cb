"""The ledger, the broker and the backend behind Sentinel, through a real failover."""

import pytest

from locoroster.jobs.address import Address
from locoroster.jobs.celery_app import celery_url
from tests.network import LOOPBACK, free_port
from tests.service.replicated import LOGIN, Server
from tests.stack import ENDLESS, LOCOROSTER, QUICK, example, has_best, redis_binary, wait_for


def start_sentinel(stack, primary):
    port, settings = free_port(), stack.folder / "sentinel.conf"
    lines = [
        f"bind {LOOPBACK}",
        f"port {port}",
        "requirepass hush",
        f"sentinel monitor jobs {LOOPBACK} {primary.port} 1",
        "sentinel down-after-milliseconds jobs 2000",
        "sentinel failover-timeout jobs 5000",
    ]
    settings.write_text("\n".join(lines))
    sentinel = stack.start("sentinel", [redis_binary(), settings, "--sentinel"])
    sentinel.says(r"\+slave")
    return port


def test_jobs_go_on_when_the_sentinels_replace_a_dead_primary(stack):
    primary, replica = Server(stack), Server(stack)
    primary.start()
    replica.start(primary)
    wait_for(lambda: replica.has_caught_up_with(primary), "the replica")
    port = start_sentinel(stack, primary)
    # The first sentinel named is not there.
    sentinels = f"{LOOPBACK}:{free_port()},{LOOPBACK}:{port}"
    stack.redis_url = f"redis+sentinel://{LOGIN}@{sentinels}/jobs/1?sentinel_password=hush"
    worker = stack.start_worker(wait=False)
    stack.start_api()
    running, queued = stack.submit(example(), **ENDLESS), stack.submit(example(), **QUICK)
    seconds = stack.job_when(running, has_best)["progress"]["seconds"]
    wait_for(lambda: replica.has_caught_up_with(primary), "the replica")

    primary.process.kill()
    assert stack.http.get("/readyz").status_code == 503
    wait_for(lambda: stack.http.get("/readyz").is_success, "the new primary")
    assert stack.job_when(running, lambda job: job["progress"]["seconds"] > seconds + 2)["attempts"] == 1
    stack.cancel(running)
    assert stack.finished(queued)["status"] == "succeeded"

    wait_for(lambda: "brpop" in {each["cmd"] for each in replica.client.client_list()}, "the broker")
    assert stack.finished(stack.submit(example(), **QUICK))["status"] == "succeeded"
    assert worker.popen.poll() is None
    assert "hush" not in worker.output

    mistaken = stack.start("refused", [*LOCOROSTER, "api", f"--redis-url=redis://:hush@{LOOPBACK}:{port}"])
    assert mistaken.popen.wait(60) == 2
    assert "it is a sentinel. Name it as redis+sentinel://" in mistaken.output


def test_a_sentinel_address_names_its_parts():
    url = "rediss+sentinel://me:a%40b@one,[::1]:2/my%20jobs/3?sentinel_password=c&ssl_ca_certs=/ca.pem"
    address = Address.parse(url)
    assert (address.sentinels, address.service) == ((("one", 26379), ("::1", 2)), "my jobs")
    assert (address.sentinel_login, address.tls_options) == ({"password": "c"}, {"ssl_ca_certs": "/ca.pem"})
    assert celery_url(url) == "sentinel://me:a%40b@one:26379/3;sentinel://me:a%40b@[::1]:2/3"


@pytest.mark.parametrize("rest", ["host", "host/", "/jobs", "host:port/jobs", "host/jobs/x"])
def test_a_sentinel_address_with_a_part_missing_is_refused(rest):
    with pytest.raises(ValueError, match=r"sentinel|SERVICE|Port"):
        Address.parse(f"redis+sentinel://{rest}")
