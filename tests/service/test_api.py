"""The API under gunicorn, with Redis but no worker. Every reply is held to the OpenAPI document."""

import json
import socket
import subprocess
import sys
from contextlib import ExitStack
from select import select

import pytest

from locoroster.examples import TRA_53_PUBLISHED
from locoroster_api.limits import MAX_METADATA_BYTES, MAX_WAITING
from tests.problems import shuttle
from tests.service.contract import Contract, hold_to_contract
from tests.stack import Stack, clean_environment, example, wait_for

JSON = {"Content-Type": "application/json"}
PUBLISHED = json.loads(TRA_53_PUBLISHED.read_bytes())


@pytest.fixture(scope="module")
def api(tmp_path_factory):
    with Stack(
        tmp_path_factory.mktemp("api"), LOCOROSTER_API_KEYS="first-key, second-key,third-key,fourth-key"
    ) as stack:
        stack.start_redis()
        stack.start_api()
        hold_to_contract(stack)
        yield stack


def bearer(key):
    return {"Authorization": f"Bearer {key}"}


def faults(reply):
    assert reply.status_code == 422
    return {fault["path"]: fault["message"] for fault in reply.json()["errors"]}


def test_a_job_is_accepted_with_its_location_and_warnings(api):
    reply = api.http.post("/v1/jobs", json={"problem": example()})
    assert reply.status_code == 202
    accepted = reply.json()
    assert any("422" in warning["message"] for warning in accepted.pop("warnings"))
    assert (accepted["status"], accepted["progress"], accepted["error"]) == ("queued", None, None)
    assert api.http.get(reply.headers["Location"]).json() == accepted
    assert api.http.get(f"{reply.headers['Location']}/result").status_code == 409


def test_every_fault_is_listed_with_its_path(api):
    problem = example()
    problem["trains"][17]["arrival"] = "10:61"
    problem["trains"][3]["km"] = float("nan")
    problem["trains"][4]["km"] = -1
    problem["rules"]["max_light_kn"] = 5
    body = json.dumps({"problem": problem, "options": {"seed": "one"}})
    found = faults(api.http.post("/v1/jobs", content=body, headers=JSON))
    paths = {"trains[17].arrival", "trains[3].km", "trains[4].km", "rules.max_light_kn", "options.seed"}
    assert set(found) == paths
    assert "max_light_km" in found["rules.max_light_kn"]


@pytest.mark.parametrize("path", ["/v1/jobs", "/v1/checks"])
@pytest.mark.parametrize(
    "body",
    [b"", b"{", b"null", b"[]", b"{}", b"\xff\xfe\xfd", b"[" * 100_000, b'{"problem": 1, "roster": 2}'],
    ids=lambda body: repr(body[:12]),
)
def test_a_body_that_is_no_request_gets_a_422(api, path, body):
    assert faults(api.http.post(path, content=body, headers=JSON))


def test_a_body_must_be_declared_as_json(api):
    assert api.http.post("/v1/jobs", content=json.dumps({"problem": example()})).status_code == 415


def test_a_body_past_the_limit_gets_a_413(api):
    chunks = (b" " * 2**20 for _ in range(65))
    assert api.http.post("/v1/jobs", content=chunks, headers=JSON).status_code == 413


def test_a_name_comes_back_as_it_was_sent(api):
    name = '南調 "a\\b" / \x00 🚂'
    assert api.job(api.submit(example(name=name)))["name"] == name


@pytest.mark.parametrize(
    ("method", "path", "status"),
    [
        ("GET", "/v1/jobs/unknown", 404),
        ("GET", "/v1/jobs/%00%ff/result", 404),
        ("POST", "/v1/jobs/unknown/cancel", 404),
        ("DELETE", "/v1/jobs/unknown", 404),
        ("GET", "/v1/nothing", 404),
        ("PUT", "/v1/jobs", 405),
        ("GET", "/v1/jobs?limit=0", 422),
        ("GET", "/v1/jobs?cursor=x", 422),
        ("GET", "/v1/jobs?status=done", 422),
        ("GET", "/v1/jobs/unknown?wait=60", 404),
        ("GET", "/v1/jobs/unknown?wait=nan", 422),
        ("GET", "/v1/jobs/unknown?wait=-1", 422),
        ("GET", "/schemas/timetable.json", 404),
        ("GET", "/v1/jobs/unknown/result?format=doc", 422),
    ],
)
def test_errors_are_problem_documents(api, method, path, status):
    reply = api.http.request(method, path)
    assert reply.status_code == reply.json()["status"] == status
    assert reply.headers["Content-Type"] == "application/problem+json"
    assert reply.headers["X-Request-ID"]


def test_a_queued_job_is_cancelled_at_once_and_can_be_deleted(api):
    job = api.submit(example())
    assert api.http.post(f"/v1/jobs/{job}/cancel").json()["status"] == "cancelled"
    assert api.http.delete(f"/v1/jobs/{job}").status_code == 204
    assert api.http.get(f"/v1/jobs/{job}").status_code == 404


def test_an_idempotency_key_is_for_one_body(api):
    def send(seed):
        body = {"problem": example(), "options": {"seed": seed}}
        return api.http.post("/v1/jobs", json=body, headers={"Idempotency-Key": "once"})

    assert send(1).json()["id"] == send(1).json()["id"]
    assert list(faults(send(2))) == ["Idempotency-Key"]


def test_jobs_are_listed_newest_first_in_pages(api):
    third = bearer("third-key")
    jobs = [api.http.post("/v1/jobs", json={"problem": example()}, headers=third).json() for _ in range(4)]
    first = api.http.get("/v1/jobs?limit=2", headers=third).json()
    api.http.delete(f"/v1/jobs/{jobs[2]['id']}", headers=third)
    second = api.http.get(first["next"], headers=third).json()
    assert [job["id"] for job in first["jobs"] + second["jobs"]] == [job["id"] for job in reversed(jobs)]
    assert second["next"] is None


def test_a_key_sees_only_its_own_jobs(api):
    path, other = f"/v1/jobs/{api.submit(example())}", bearer("second-key")
    for method, suffix in (("GET", ""), ("GET", "/result"), ("POST", "/cancel"), ("DELETE", "")):
        assert api.http.request(method, path + suffix, headers=other).status_code == 404
    assert api.http.get("/v1/jobs", headers=other).json()["jobs"] == []
    assert api.http.get(path).json()["status"] == "queued"


@pytest.mark.parametrize("authorization", ["", "Bearer", "Bearer first", "Basic first-key"])
def test_only_the_probes_and_the_docs_need_no_key(api, authorization):
    headers = {"Authorization": authorization}
    reply = api.http.get("/v1/jobs", headers=headers)
    assert (reply.status_code, reply.headers["WWW-Authenticate"]) == (401, "Bearer")
    for path in (
        "/healthz",
        "/readyz",
        "/openapi.json",
        "/schemas/roster.json",
        "/docs",
        "/docs/swagger-ui.css",
    ):
        assert api.http.get(path, headers=headers).status_code == 200


def test_the_published_roster_is_checked_under_both_objectives(api):
    def check(objective):
        body = {"problem": example(objective=objective), "roster": PUBLISHED}
        return api.http.post("/v1/checks", json=body).json()

    duties, locomotives = check("duties"), check("locomotives")
    assert [duties[key] for key in ("valid", "duty_count", "km", "locomotives")] == [True, 23, 16904.7, 29]
    assert [(v["rule"], v["value"], v["limit"]) for v in locomotives["violations"]] == [("fleet", 25, 20)]


def test_the_document_describes_requests(api):
    contract = Contract(api.http)
    assert contract.allows("/v1/jobs", {"problem": example(), "options": {"seed": 3}})
    assert contract.allows("/v1/checks", {"problem": example(), "roster": PUBLISHED})
    assert not contract.allows("/v1/jobs", {"problem": example(horizon="monthly")})
    assert not contract.allows("/v1/jobs", {"problem": example(), "options": {"sead": 3}})


def test_a_jobs_own_name_and_metadata_come_back(api):
    own = {
        "name": "Summer 🚂",
        "metadata": {"order": 2**60, "none": None, "empty": [{}, []]},
    }
    job_id = api.http.post(
        "/v1/jobs", content=json.dumps({"problem": example(), **own}), headers=JSON
    ).json()["id"]
    for job in (api.job(job_id), api.http.get("/v1/jobs?limit=1").json()["jobs"][0]):
        assert {field: job[field] for field in own} == own


@pytest.mark.parametrize("metadata", [[], {"x": float("inf")}, {"x": "y" * MAX_METADATA_BYTES}], ids=type)
def test_faults_of_a_jobs_own_fields_are_listed_with_the_problems(api, metadata):
    body = {"problem": shuttle(horizon="x"), "name": 1, "metadata": metadata, "changes": {}, "basedon": "a"}
    found = faults(api.http.post("/v1/jobs", content=json.dumps(body), headers=JSON))
    assert set(found) == {"horizon", "name", "metadata", "changes", "basedon"}
    assert "'based_on'" in found["basedon"]


def test_jobs_are_filtered_by_status_in_every_page(api):
    fourth, body = bearer("fourth-key"), {"problem": shuttle()}
    ids = [api.http.post("/v1/jobs", json=body, headers=fourth).json()["id"] for _ in range(6)]
    for job_id in ids[1::2]:
        api.http.post(f"/v1/jobs/{job_id}/cancel", headers=fourth)

    def pages(path):
        while path:
            page = api.http.get(path, headers=fourth).json()
            yield [ids.index(job["id"]) for job in page["jobs"]]
            path = page["next"]

    assert list(pages("/v1/jobs?status=cancelled&limit=2")) == [[5, 3], [1]]
    assert list(pages("/v1/jobs?status=failed,queued&status=running&limit=2")) == [[4, 2], [0]]
    assert list(pages("/v1/jobs?status=succeeded")) == [[]]


def test_an_unknown_query_parameter_is_passed_over_and_the_reply_says_so(api):
    reply = api.http.get("/v1/jobs?limit=1&staus=failed&%22%0D%0A%E6%A9%9F=1")
    said = "Unknown query parameter, passed over."
    assert reply.json()["warnings"][0] == {
        "path": "?staus",
        "message": f"{said} Did you mean 'status'?",
        "code": "unknown_parameter",
        "params": {"then": [{"code": "did_you_mean", "params": {"name": "'status'"}}]},
    }
    assert reply.headers.get_list("Warning")[1] == f'299 - "?%22%0D%0A%E6%A9%9F: {said}"'
    assert "?format" in api.http.get("/v1/example?format=svg").headers["Warning"]
    known = api.http.get("/v1/jobs?limit=1&status=queued")
    assert "Warning" not in known.headers
    assert "warnings" not in known.json()


@pytest.mark.parametrize(("sent", "kept"), [("a/b 1", True), ("", False), ("x" * 201, False)], ids=range(3))
def test_a_request_has_the_callers_id_or_else_ours(api, sent, kept):
    reply = api.http.post("/v1/jobs", json={"problem": shuttle()}, headers={"X-Request-ID": sent})
    request_id = reply.headers["X-Request-ID"]
    assert request_id == sent if kept else len(request_id) == 32
    assert api.job(reply.json()["id"])["request_id"] == request_id


def begin_waiting(api, job_id):
    connection = socket.create_connection(("127.0.0.1", api.http.base_url.port), timeout=50)
    head = "Host: localhost\r\nAuthorization: Bearer first-key\r\nConnection: close"
    connection.sendall(f"GET /v1/jobs/{job_id}?wait=600 HTTP/1.1\r\n{head}\r\n\r\n".encode())
    return connection


def answer_to(connection):
    with connection, connection.makefile("rb") as reply:
        return reply.read()


def test_waiting_callers_hold_nobody_up_and_past_the_limit_one_is_answered_at_once(api):
    cancelled, deleted = api.submit(shuttle()), api.submit(shuttle())
    assert api.http.get(f"/v1/jobs/{cancelled}?wait=0.2").json()["status"] == "queued"
    with ExitStack() as opened:
        callers = [opened.enter_context(begin_waiting(api, cancelled)) for _ in range(MAX_WAITING + 1)]
        (turned_away,) = wait_for(lambda: select(callers, [], [], 0)[0], "an answer", 50)
        callers.remove(turned_away)
        answer = answer_to(turned_away)
        assert all(part in answer for part in (b" 200 ", b"Retry-After: 1", b'"queued"'))

        assert api.job(deleted)["status"] == "queued"
        assert not select(callers, [], [], 0)[0]
        api.cancel(cancelled)
        assert all(b'"status":"cancelled"' in answer_to(each) for each in callers)
    caller = begin_waiting(api, deleted)
    assert not select([caller], [], [], 0.3)[0]
    api.http.delete(f"/v1/jobs/{deleted}")
    assert answer_to(caller).startswith(b"HTTP/1.1 404")


# Last of those that use the API, since it stops it.
def test_an_api_that_is_stopped_answers_those_who_wait(api):
    caller = begin_waiting(api, api.submit(shuttle()))
    assert not select([caller], [], [], 1)[0]
    assert api.processes[-1].stop() == 0
    assert b'"status":"queued"' in answer_to(caller)


def test_the_api_and_the_client_load_neither_numba_nor_highs_nor_a_table_library():
    heavy = {"numba", "highspy", "pandas", "polars"}
    code = f"import sys, locoroster.client, locoroster_api.server; print({heavy} & set(sys.modules))"
    assert (
        subprocess.check_output([sys.executable, "-c", code], text=True, env=clean_environment()).strip()
        == "set()"
    )
