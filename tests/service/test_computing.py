"""No request holds up the others, outgrows its budget, or outlives its caller."""

import json
import os
import signal
import socket
from contextlib import ExitStack, contextmanager
from urllib.parse import urlsplit

import pytest

from locoroster_api.limits import COMPUTING_AT_ONCE, TURNS
from tests.heavy_requests import endless_check, long_names, open_ends, year_of_metadata
from tests.problems import roster, shuttle
from tests.stack import Stack, living_processes, wait_for

SMALL = {"problem": shuttle(), "roster": roster("out back")}


@contextmanager
def service(folder, scale):
    with Stack(folder, LOCOROSTER_WORK_SCALE=str(scale)) as stack:
        stack.start_redis()
        stack.api = stack.start_api()
        stack.http.post("/v1/checks", json=SMALL).raise_for_status()
        yield stack


@pytest.fixture(scope="module")
def usual(tmp_path_factory):
    with service(tmp_path_factory.mktemp("usual"), 1) as stack:
        yield stack


@pytest.fixture(scope="module")
def patient(tmp_path_factory):
    """Its budget outlasts any test, so whatever ends there was not ended by the budget."""
    with service(tmp_path_factory.mktemp("patient"), 1000) as stack:
        yield stack


def send(stack, data):
    address = urlsplit(stack.url)
    connection = socket.create_connection((address.hostname, address.port), 60)
    connection.sendall(data)
    return connection


def post(stack, path, body):
    data = json.dumps(body).encode()
    head = f"POST {path} HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Type: application/json"
    return send(stack, f"{head}\r\nContent-Length: {len(data)}\r\n\r\n".encode() + data)


def reply_on(connection):
    with connection, connection.makefile("rb") as reply:
        head, _, body = reply.read().partition(b"\r\n\r\n")
    return int(head.split()[1]), head.decode(), json.loads(body)


def generation(stack, depth):
    """Below gunicorn are its worker, that one's fork server, and the processes that compute."""
    processes, found = living_processes(), {stack.api.pid}
    for _ in range(depth):
        found = {pid for pid, (parent, _) in processes.items() if parent in found}
    return found


def computing(stack):
    return generation(stack, 3)


def test_probes_polls_cancels_and_small_requests_pass_a_crowd_which_costs_nothing_once_gone(patient):
    job = patient.submit(shuttle())
    with ExitStack() as callers:
        for _ in range(3 * TURNS):
            callers.enter_context(post(patient, "/v1/checks", endless_check()))
        wait_for(lambda: len(computing(patient)) >= COMPUTING_AT_ONCE, "the crowd")
        assert patient.http.get("/healthz").status_code == 200
        assert patient.job(job)["status"] == "queued"
        assert patient.cancel(job)["status"] == "cancelled"
        assert patient.http.post("/v1/checks", json=SMALL).json()["valid"]
        assert COMPUTING_AT_ONCE <= len(computing(patient)) <= COMPUTING_AT_ONCE + 1
    # This one is not quick, so it is answered only when all before it have left the queue.
    assert len(patient.http.post("/v1/checks", json=open_ends(duties=200)).json()["duties"]) == 200
    wait_for(lambda: not computing(patient), "the work to end")


def test_past_the_budget_a_check_and_each_question_give_the_same_refusal(tmp_path):
    body = endless_check()
    with service(tmp_path, 0.1) as stack:
        replies = [
            *(stack.http.post(f"/v1/{path}", json=body) for path in ("checks", "exports", "explanations")),
            stack.http.post("/v1/delay-trials", json=body),
            stack.http.post("/v1/advances", json={**body, "to": "06:00"}),
        ]
    for reply in replies:
        assert reply.status_code == 422, reply.url
        (fault,) = reply.json()["errors"]
        assert "more work than" in fault["message"]
        assert "`locoroster` command" in fault["message"]


def test_those_that_get_no_turn_in_time_are_told_to_come_again(tmp_path):
    with service(tmp_path, 0.3) as stack:
        crowd = [post(stack, "/v1/checks", endless_check()) for _ in range(4 * COMPUTING_AT_ONCE)]
        replies = list(map(reply_on, crowd))
    assert {status for status, _, _ in replies} == {422, 503}
    assert all("Retry-After: 2" in head for status, head, _ in replies if status == 503)


def test_open_ends_with_eight_services_are_within_the_budget(usual):
    violations = usual.http.post("/v1/checks", json=open_ends()).json()["violations"]
    assert sum("no workshop is within" in each["message"] for each in violations) == 24


@pytest.mark.parametrize(
    ("path", "body"),
    [
        ("advances", year_of_metadata),
        ("checks", long_names),
        ("checks?format=svg", long_names),
        ("exports?format=csv", long_names),
    ],
)
def test_a_reply_far_larger_than_its_request_is_refused(patient, path, body):
    (fault,) = patient.http.post(f"/v1/{path}", json=body()).json()["errors"]
    assert "The reply would hold more than" in fault["message"]


def test_a_large_reply_within_the_limit_arrives_whole(usual):
    trains = usual.http.post("/v1/advances", json=year_of_metadata(days=7)).json()["problem"]["trains"]
    assert [len(train["metadata"]["note"]) for train in trains] == [4000] * 700


def test_a_lost_fork_server_is_replaced(tmp_path):
    with service(tmp_path, 1) as stack:
        (fork_server,) = generation(stack, 2)
        os.kill(fork_server, signal.SIGKILL)
        assert stack.http.post("/v1/checks", json=SMALL).status_code == 503
        wait_for(lambda: generation(stack, 2) - {fork_server}, "another fork server")
        assert stack.http.post("/v1/checks", json=SMALL).status_code == 200


def test_work_ends_with_the_process_that_asked_for_it(tmp_path):
    with service(tmp_path, 1000) as stack, post(stack, "/v1/checks", endless_check()):
        left = wait_for(lambda: computing(stack), "the work") | generation(stack, 2)
        (worker,) = generation(stack, 1)
        os.kill(worker, signal.SIGKILL)
        wait_for(lambda: not left & set(living_processes()), "its processes to end")


@pytest.mark.parametrize(
    ("sent", "status"),
    [
        (f"GET /v1/jobs/{'a' * 5000} HTTP/1.1\r\nHost: localhost", 414),
        (f"GET /healthz HTTP/1.1\r\nHost: localhost\r\nLong: {'a' * 9000}", 431),
        ("GET /healthz HTTP/1.1" + "\r\nMany: 1" * 200, 431),
        ("<html> is no method", 400),
        ("GET /healthz HTTP/7.0", 400),
        ("GET /healthz HTTP/1.1\r\nno colon", 400),
        ("POST /v1/jobs HTTP/1.1\r\nHost: localhost\r\nContent-Length: some", 400),
        ("POST /v1/jobs HTTP/1.1\r\nHost: localhost\r\nExpect: much", 417),
        ("POST /v1/jobs HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: morse", 501),
    ],
    ids=lambda value: str(value)[:40],
)
def test_what_never_reaches_the_application_is_refused_in_json_too(usual, sent, status):
    code, head, body = reply_on(send(usual, f"{sent}\r\n\r\n".encode()))
    assert (code, body["status"]) == (status, status)
    assert "Content-Type: application/problem+json" in head
