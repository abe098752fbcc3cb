"""The system's own redis-server, behind TLS and a password."""

import json
import shutil
import socket
from pathlib import Path
from urllib.parse import quote

import pytest
from kombu.exceptions import OperationalError

import locoroster
from locoroster.jobs.celery_app import celery_url, make_celery
from tests.certificates import self_signed
from tests.service.ledgers import restore
from tests.stack import LOCOROSTER, QUICK, Stack, example

PASSWORD = "hush @/:%?#"
FORMAT_1, EVERY_STATE = (
    json.loads((Path(__file__).parent / "fixtures" / f"{name}.json").read_text())
    for name in ("format-1", "format-1-every-state")
)


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    if not (shutil.which("redis-server") and shutil.which("openssl")):
        pytest.skip("needs redis-server and openssl")
    folder = tmp_path_factory.mktemp("tls")
    certificate, key = self_signed(folder)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with Stack(folder) as stack:
        options = f"--bind 127.0.0.1 --port 0 --tls-port {port} --tls-auth-clients no --appendonly yes"
        paths = ["--tls-cert-file", certificate, "--tls-key-file", key, "--dir", folder]
        server = stack.start("redis", ["redis-server", *options.split(), *paths, "--requirepass", PASSWORD])
        server.says("Ready to accept")
        address = f"rediss://:{quote(PASSWORD, safe='')}@127.0.0.1:{port}/3"
        stack.redis_url = f"{address}?ssl_ca_certs={certificate}"
        restore(stack.redis(), FORMAT_1)
        restore(stack.redis(), EVERY_STATE)
        stack.environment["LOCOROSTER_LEASE_SECONDS"] = "3"
        stack.start_worker(wait=False)
        stack.start_api()
        yield stack


def test_jobs_stored_in_format_1_open_and_are_finished(service):
    records = {record["status"]: record["id"] for record in FORMAT_1["hash"].values()}
    assert {job["id"] for job in service.http.get("/v1/jobs").json()["jobs"]} >= set(records.values())
    for status, attempts in (("succeeded", 1), ("queued", 1), ("running", 2)):
        job = service.finished(records[status])
        assert (job["status"], job["attempts"], job["name"]) == ("succeeded", attempts, "Shuttle")
        body = json.loads(FORMAT_1["string"][f"locoroster:body:{job['id']}"])
        assert locoroster.check(body["problem"], service.result(job["id"]))["valid"]
        again = service.http.post("/v1/jobs", json=body, headers={"Idempotency-Key": "queued"})
        assert again.json()["id"] == records["queued"]


def test_the_first_releases_jobs_of_every_kind_and_state_open_whole(service):
    records = [record for key, record in EVERY_STATE["hash"].items() if ":job:" in key]
    assert {record["status"] for record in records} == {"queued", "running", "succeeded", "cancelled"}
    for record in records:
        job, result = service.finished(record["id"]), service.result(record["id"])
        if "finished" in record:
            stored = json.loads(EVERY_STATE["string"][f"celery-task-meta-{record['result']}"])["result"]
            assert (job["status"], result) == (record["status"], stored)
        else:
            assert (job["status"], result["complete"]) == ("succeeded", True)
        for form in ("csv", "xlsx", "svg") if record["kind"] == "roster" else ():
            assert service.http.get(f"/v1/jobs/{job['id']}/result?format={form}").is_success


def test_a_job_of_the_first_release_lacks_the_later_fields_and_can_be_replanned(service):
    (old,) = (record["id"] for record in FORMAT_1["hash"].values() if record["status"] == "succeeded")
    assert [service.job(old)[field] for field in ("metadata", "based_on", "request_id")] == [None] * 3
    body = {"based_on": old, "changes": {"name": "Replanned"}, "options": {"max_generations": 1}}
    job = service.finished(service.http.post("/v1/jobs", json=body).json()["id"])
    assert (job["status"], job["name"]) == ("succeeded", "Replanned")
    assert service.result(job["id"])["changes"]["removed"] == []


def test_the_url_is_all_that_a_worker_needs_and_its_password_is_never_logged(service):
    job = service.finished(service.submit(example(), **QUICK, islands=2))
    assert job["status"] == "succeeded"
    assert service.result(job["id"])["duties"]
    assert not any("hush" in process.output for process in service.processes)


def test_a_certificate_that_is_not_trusted_is_refused(service):
    url = service.redis_url.partition("?")[0]
    refused = service.start("refused", [*LOCOROSTER, "serve", "--port=0"], LOCOROSTER_REDIS_URL=url)
    assert refused.popen.wait(120) == 2
    assert "certificate verify failed" in refused.output
    with make_celery(url).connection_for_write() as broker, pytest.raises(OperationalError, match="verify"):
        broker.ensure_connection(max_retries=0)


@pytest.mark.parametrize(
    ("url", "spelt"),
    [
        ("redis://host", "redis://host/0"),
        ("redis://host:1?db=2&password=a%40b&socket_timeout=9", "redis://:a%40b@host:1/2"),
        ("unix:///run/redis.sock?db=2&password=a", "redis+socket://:a@/run/redis.sock?virtual_host=2"),
    ],
)
def test_celery_gets_the_database_and_password_wherever_the_url_has_them(url, spelt):
    assert celery_url(url) == spelt
