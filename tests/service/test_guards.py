"""Limits, and other sites' pages, on an API with no keys."""

import json
import socket
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations, pairwise

import pytest

from locoroster.schemas import limits
from locoroster_api.limits import MAX_BODY_BYTES, MAX_JSON_VALUES, MAX_NESTING
from tests.problems import shuttle, train
from tests.service.contract import hold_to_contract
from tests.stack import Stack

JSON = {"Content-Type": "application/json"}


@pytest.fixture(scope="module")
def api(tmp_path_factory):
    with Stack(tmp_path_factory.mktemp("guards"), LOCOROSTER_ALLOWED_HOSTS="Rosters.example") as stack:
        stack.start_redis()
        stack.start_api()
        hold_to_contract(stack)
        yield stack


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "https://other.example"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:1"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site", "Origin": "http://rosters.example"},
        {"Host": "rosters.example", "Origin": "http://rosters.example:81"},
        {"Host": "rebound.example", "Origin": "http://rebound.example", "Sec-Fetch-Site": "same-origin"},
        {"Host": "localhost.rebound.example"},
    ],
    ids=str,
)
def test_another_sites_page_can_change_nothing(api, headers):
    job_id = api.submit(shuttle())
    paths = api.http.get("/openapi.json").json()["paths"]
    calls = [(method, path) for path in paths for method in paths[path] if method in ("post", "delete")]
    assert len(calls) >= 4
    for method, path in calls:
        reply = api.http.request(
            method, path.format(job_id=job_id, plan_id="any"), json={"problem": shuttle()}, headers=headers
        )
        assert reply.status_code == 403
    assert api.http.get("/v1/jobs").json()["jobs"][0] == api.job(job_id)
    assert api.job(job_id)["status"] == "queued"


def test_a_rebound_name_cannot_read_jobs_but_probes_answer_to_any_name(api):
    rebound = {"Host": "rebound.example"}
    reply = api.http.get("/v1/jobs", headers=rebound)
    assert reply.status_code == 403
    assert "LOCOROSTER_ALLOWED_HOSTS" in reply.json()["detail"]
    assert api.http.get("/readyz", headers=rebound).status_code == 200


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "localhost:8000", "Origin": "http://localhost:8000", "Sec-Fetch-Site": "same-origin"},
        {"Host": "[::1]:8000", "Origin": "http://[::1]:8000"},
        {"Host": "api:8000"},
        {"Host": "rosters.example", "Origin": "https://rosters.example"},
        {"Origin": "https://rosters.example"},
    ],
    ids=str,
)
def test_the_services_own_page_and_other_programs_get_through(api, headers):
    assert api.http.post("/v1/jobs", json={"problem": shuttle()}, headers=headers).status_code == 202


def test_fifty_thousand_runs_are_taken(api):
    trains = [
        train(f"自強 {n}", "AB" if n % 2 else "BA", "08:00", "10:00", types=["E"]) for n in range(50_000)
    ]
    body = json.dumps({"problem": shuttle(trains=trains)}, indent=4)
    assert len(body) < MAX_BODY_BYTES / 3
    assert api.http.post("/v1/jobs", content=body, headers=JSON).status_code == 202


def test_a_body_announced_as_too_large_is_refused_before_it_is_sent(api):
    head = f"POST /v1/jobs HTTP/1.1\r\nHost: localhost\r\nContent-Length: {MAX_BODY_BYTES + 1}\r\n"
    with socket.create_connection(("127.0.0.1", api.http.base_url.port), timeout=60) as connection:
        connection.sendall(f"{head}Content-Type: application/json\r\n\r\n".encode())
        assert connection.recv(12) == b"HTTP/1.1 413"


def test_a_body_of_countless_small_values_is_refused_unparsed(api):
    reply = api.http.post("/v1/jobs", content=b"[" + b"{}," * (MAX_JSON_VALUES // 2), headers=JSON)
    assert reply.status_code == 413
    assert "5,000,000 values" in reply.json()["detail"]


@pytest.mark.parametrize(("depth", "status"), [(MAX_NESTING, 202), (MAX_NESTING + 1, 422)])
def test_nesting_is_limited_even_where_a_field_is_passed_over(api, depth, status):
    note = json.loads("[" * (depth - 3) + "]" * (depth - 3))
    body = {"problem": shuttle(), "options": {"start_from": {"duties": [], "note": note}}}
    assert api.http.post("/v1/jobs", json=body).status_code == status


@pytest.mark.parametrize(
    ("problem", "options", "path"),
    [
        ({"trains": [0] * (limits.MAX_RUNS + 1)}, {}, "trains"),
        ({"stations": [0] * (limits.MAX_STATIONS + 1)}, {}, "stations"),
        ({"rules": dict.fromkeys(map(str, range(20_000)))}, {}, "rules"),
        ({}, {"time_limit_seconds": limits.MAX_TIME_LIMIT_SECONDS + 1}, "options.time_limit_seconds"),
        ({}, {"population": limits.MAX_POPULATION + 1}, "options.population"),
        ({}, {"islands": limits.MAX_ISLANDS + 1}, "options.islands"),
    ],
    ids=["runs", "stations", "fields", "time limit", "population", "islands"],
)
def test_what_is_past_its_limit_gets_one_fault(api, problem, options, path):
    reply = api.http.post("/v1/jobs", json={"problem": {**shuttle(), **problem}, "options": options})
    assert [fault["path"] for fault in reply.json()["errors"]] == [path]


def test_countless_faults_give_a_short_reply(api):
    reply = api.http.post("/v1/jobs", json={"problem": shuttle(trains=[{}] * limits.MAX_RUNS)}).json()
    assert "more than 1,000 faults" in reply["detail"]
    assert (len(reply["errors"]), reply["errors"][0]["path"]) == (limits.MAX_FAULTS, "trains[0].id")


def test_the_search_for_the_light_moves_of_fixed_connections_is_bounded(api):
    # Each station is a step from every other, so the search from each tries every distance before it comes
    # to the depot at A.
    stations = [chr(0x4E00 + n) for n in range(200)]
    problem = shuttle(
        trains=[train(end, "A" + end, "08:00", "10:00") for end in stations],
        distances=[
            *({"from": a, "to": b, "km": 1} for a, b in combinations(stations, 2)),
            {"from": stations[0], "to": "A", "km": 0.5},
        ],
    )
    body = {"problem": {**problem, "connections": {"fixed": list(pairwise(stations))}}}
    (fault,) = api.http.post("/v1/jobs", json=body).json()["errors"]
    assert fault["path"] == "distances"
    assert "3,000,000 steps" in fault["message"]


def test_one_idempotency_key_sent_at_the_same_moment_makes_one_job(api):
    def send(_):
        return api.http.post("/v1/jobs", json={"problem": shuttle()}, headers={"Idempotency-Key": "together"})

    with ThreadPoolExecutor(8) as pool:
        assert len({reply.json()["id"] for reply in pool.map(send, range(8))}) == 1


def test_the_queue_and_each_keys_rate_are_limited_and_no_key_is_logged(tmp_path):
    settings = {
        "LOCOROSTER_API_KEYS": "first-key,second-key",
        "LOCOROSTER_MAX_QUEUED_JOBS": "1",
        "LOCOROSTER_REQUESTS_PER_MINUTE": "3",
    }
    with Stack(tmp_path, **settings) as stack:
        stack.start_redis()
        api = stack.start_api("--processes=2")
        hold_to_contract(stack)
        job_id = stack.submit(shuttle())
        full = stack.http.post("/v1/jobs", json={"problem": shuttle()})
        assert (full.status_code, full.headers["Retry-After"]) == (429, "30")

        def statuses(key, count):
            headers = {"Authorization": f"Bearer {key}"}
            return [stack.http.get("/v1/jobs", headers=headers).status_code for _ in range(count)]

        assert statuses("first-key", 9) == [200] + [429] * 8
        assert 1 <= int(stack.http.get("/v1/jobs").headers["Retry-After"]) <= 20
        assert statuses("wrong-key", 4) == [401, 401, 401, 429]
        assert statuses("second-key", 1) == [200]
        assert stack.http.get("/readyz").status_code == 200

        assert [event["message"] for event in api.events(job_id)] == ["Accepted"]
        assert len(api.events()) == len(api.output.splitlines())
        assert "-key" not in api.output + " ".join(stack.redis().keys())
