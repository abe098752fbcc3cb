"""Plans through the API, the client and the command. Every reply is held to the OpenAPI document."""

import json
import random
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import locoroster
from locoroster.plans.packing import STEPS_BETWEEN_WHOLE
from tests.cli.conftest import cli as cli
from tests.cli.test_walkthroughs import DOCS, follow
from tests.problems import duty, roster, shuttle, train
from tests.service.contract import hold_to_contract
from tests.stack import Stack

DAY = "2027-06-07"
OTHER = {"Authorization": "Bearer other"}
FAILED = {"event": "failed", "locomotive": "E-1"}
SPARE = {"event": "spare", "locomotive": "S/1", "depot": "A", "type": "E"}
NEW = {"name": "Line", "problem": shuttle(), "roster": roster("out back"), "from": DAY, "days": 2}


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    settings = {
        "LOCOROSTER_API_KEYS": "own,other",
        "LOCOROSTER_MAX_PLANS": "3",
        "LOCOROSTER_MAX_PLAN_MIB": "0.25",
    }
    with Stack(tmp_path_factory.mktemp("plans"), **settings) as stack:
        stack.serve()
        hold_to_contract(stack)
        yield stack


@pytest.fixture
def client(service):
    with locoroster.Client(service.url, "own") as own, locoroster.Client(service.url, "other") as other:
        yield own
        for each in (own, other):
            for plan in list(each.plans()):
                each.delete_plan(plan)


@pytest.fixture
def plan(service, client):
    reply = service.http.post("/v1/plans", json=NEW)
    assert (reply.status_code, reply.headers["Location"]) == (201, f"/v1/plans/{reply.json()['id']}")
    return reply.json()


def post(service, plan, part, version, body, **headers):
    headers |= {} if version is None else {"If-Match": f'"{version}"'}
    return service.http.post(f"/v1/plans/{plan['id']}/{part}", json=body, headers=headers)


def work(client, plan, **version):
    return [(each["locomotive"], *each["trains"]) for each in client.plan_roster(plan, **version)["duties"]]


def test_a_failure_is_repaired_by_a_proposal_and_the_history_tells_of_it(service, client, plan):
    assert (plan["version"], plan["now"], plan["until"], plan["valid"]) == (
        1,
        f"{DAY}T00:00",
        "2027-06-09T00:00",
        True,
    )
    first = work(client, plan)
    broken = client.report_events(plan, f"{DAY}T06:00", [FAILED, SPARE], by="Night", note="Pantograph")
    assert (broken["valid"], work(client, plan)) == (False, first)
    job = client.wait(client.propose(plan, max_generations=2))
    assert (client.plan(plan)["proposal"], client.plan(plan)["version"]) == (job["id"], 2)
    repaired = client.accept(broken, job)
    orders = {each["locomotive"]: each for each in repaired["changes"]["locomotives"]}
    assert (repaired["valid"], len(orders["S/1"]["added"]), len(orders["E-1"]["removed"])) == (True, 4, 4)
    assert post(service, plan, "roster", 3, {"job": job["id"]}).status_code == 409
    client.delete(job)
    running = client.report_events(repaired, f"{DAY}T09:00")
    spare = client.plan_locomotive(running, "S/1")
    assert (spare["under_way"]["train"], spare["station"], spare["km"]) == (
        f"out@{DAY}",
        "B",
        {"inspection": 100},
    )
    assert (spare["planned"][0]["train"], client.plan_locomotive(plan, "E-1")["failed"]) == (
        f"back@{DAY}",
        True,
    )
    again = client.revert_plan(running, 1)
    assert (again["version"], again["now"], work(client, plan)) == (5, f"{DAY}T00:00", first)
    assert work(client, plan, version=3)[-1][0] == "S/1"
    history = service.http.get(f"/v1/plans/{plan['id']}/history").json()["entries"]
    assert [each["kind"] for each in history] == ["created", "events", "roster", "events", "revert"]
    assert (history[1]["by"], history[1]["note"], history[1]["events"]) == (
        "Night",
        "Pantograph",
        [FAILED, SPARE],
    )
    assert history[2]["orders"] == repaired["changes"]["locomotives"]


def test_a_plan_outlives_its_job_and_is_served_in_every_format(service, client):
    job = client.wait(client.submit(shuttle(), max_generations=1))
    plan = client.create_plan("From a job", job=job, start=DAY, days=1)
    client.delete(job)
    assert client.report_events(plan, "2027-06-20T06:00")["until"] == "2027-06-21T00:00"
    assert work(client, plan) == [("E-1", "out@2027-06-20", "back@2027-06-20")]
    for kind, start in (("csv", b"\xef\xbb\xbf"), ("xlsx", b"PK"), ("svg", b"<")):
        reply = service.http.get(
            f"/v1/plans/{plan['id']}/roster", params={"format": kind, "lang": "de", "depot": "A"}
        )
        assert (reply.content.startswith(start), reply.headers["ETag"]) == (True, '"2"')


def test_a_change_needs_the_latest_version_and_is_answered_alike_when_repeated(service, plan):
    body, key = {"to": f"{DAY}T09:00"}, {"Idempotency-Key": "k"}
    assert post(service, plan, "events", None, body).status_code == 428
    first = post(service, plan, "events", 1, body, **key)
    assert post(service, plan, "events", 1, body).status_code == 412
    assert post(service, plan, "events", 2, body).headers["ETag"] == '"3"'
    assert [post(service, plan, "events", n, body, **key).json() for n in (1, 3)] == [first.json()] * 2
    assert post(service, plan, "events", 3, {"to": f"{DAY}T10:00"}, **key).status_code == 422
    assert (
        f"{DAY}T08:00 is before now, {DAY}T09:00"
        in post(service, plan, "events", 3, {"to": f"{DAY}T08:00"}).text
    )
    illegal = roster(duty("back@2027-06-08 out@2027-06-08", locomotive="E-1"))
    assert post(service, plan, "roster", 3, {"roster": illegal}).status_code == 422
    assert post(service, plan, "revert", 3, {"version": 4}).status_code == 422
    assert service.http.get(f"/v1/plans/{plan['id']}").headers["ETag"] == '"3"'
    made = [service.http.post("/v1/plans", json=NEW, headers=key).json() for _ in range(2)]
    assert made[0] == made[1]


def test_a_missed_run_stays_in_the_history_and_a_dated_plan_can_be_worked_to_its_end(client):
    left = locoroster.advance(shuttle(), roster("out back"), DAY, 1)
    plan = client.create_plan("Dated", left["problem"], roster())
    assert (plan["now"], len(plan["uncovered"])) == (f"{DAY}T00:00", 2)
    plan = client.report_events(plan, f"{DAY}T09:00")
    assert (plan["missed"], len(plan["warnings"])) == ([f"out@{DAY}"], 1)
    plan = client.report_events(client.report_events(plan, f"{DAY}T23:00"), f"{DAY}T23:30")
    assert [each["missed"] for each in client.plan_history(plan, after=1)] == [
        [f"out@{DAY}"],
        [f"back@{DAY}"],
        [],
    ]


def test_a_revised_timetable_leaves_the_same_trains_with_their_locomotives(client, plan):
    trains = [
        train("T1", "AB", "08:05", "10:05", metadata={"number": "out"}),
        train("T2", "BA", "11:00", "13:00"),
        train("T3", "AD", "15:00", "16:00"),
    ]
    revised = client.revise_timetable(plan, "2027-06-08", shuttle(trains=trains), roster("T1 T2"))
    assert (revised["matched"], revised["uncovered"]) == (
        {"id": 0, "number": 1, "times": 1},
        ["T3@2027-06-08"],
    )
    assert work(client, plan) == [
        ("E-1", f"out@{DAY}", f"back@{DAY}"),
        ("E-1", "T1@2027-06-08", "T2@2027-06-08"),
    ]
    client.report_events(
        client.revise_timetable(revised, "2027-06-10", shuttle(), roster("out back")), "2027-06-09"
    )
    assert work(client, plan) == [
        ("E-1", "T1@2027-06-09", "T2@2027-06-09"),
        ("E-1", "out@2027-06-10", "back@2027-06-10"),
    ]


def test_a_caller_who_waits_hears_of_the_next_version(service, client, plan):
    asked = threading.Event()

    def wait():
        asked.set()
        return service.http.get(f"/v1/plans/{plan['id']}/history?after=1&wait=50").json()

    with ThreadPoolExecutor() as pool:
        waiting = pool.submit(wait)
        asked.wait()
        time.sleep(0.2)
        assert not waiting.done()
        client.report_events(plan, f"{DAY}T01:00")
        assert [each["version"] for each in waiting.result(30)["entries"]] == [2]


def test_no_key_sees_anothers_plans_and_each_has_only_so_many(service, client, plan):
    path, headers = f"/v1/plans/{plan['id']}", {**OTHER, "If-Match": '"1"'}
    calls = [("GET", part) for part in ("", "/problem", "/roster", "/history", "/export", "/locomotives/E-1")]
    calls += [
        *(("POST", f"/{part}") for part in ("events", "proposals", "roster", "revert")),
        ("PUT", "/timetable"),
    ]
    replies = [
        service.http.request(m, path + part, headers=headers, json={}) for m, part in (*calls, ("DELETE", ""))
    ]
    assert {reply.status_code for reply in replies} == {404}
    assert service.http.get("/v1/plans", headers=OTHER).json() == {"plans": [], "next": None}
    assert [service.http.post("/v1/plans", json=NEW).status_code for _ in range(3)] == [201, 201, 409]
    page = service.http.get("/v1/plans?limit=2").json()
    assert [each["id"] for each in service.http.get(page["next"]).json()["plans"]] == [plan["id"]]


def test_a_large_plan_goes_in_pieces_and_its_history_has_a_limit(client):
    def noisy(seed):

        rng = random.Random(seed)
        trains = [
            train(f"T{n}", "AA", "08:00", "09:00", metadata={"x": rng.randbytes(2000).hex()})
            for n in range(70)
        ]
        return locoroster.advance(shuttle(trains=trains), roster("T0"), DAY, 1)["problem"]

    plan = client.create_plan("Large", problem := noisy(1), roster())
    assert client.plan_problem(plan)["trains"] == problem["trains"]
    with pytest.raises(locoroster.ServiceError, match=r"history may take 0\.25 MiB"):
        client.revise_timetable(plan, DAY, noisy(2))
    assert client.plan(plan)["version"] == 1


def test_an_export_is_the_same_plan_in_another_service(service, client, plan, tmp_path):
    def everything(own):
        versions = (1, 2, STEPS_BETWEEN_WHOLE, STEPS_BETWEEN_WHOLE + 1, plan["version"])
        states = [(own.plan_problem(plan, version=n), own.plan_roster(plan, version=n)) for n in versions]
        return own.plan(plan), list(own.plan_history(plan)), states

    for minute in range(STEPS_BETWEEN_WHOLE + 2):
        plan = client.report_events(
            plan, f"{DAY}T{7 + minute // 60:02}:{minute % 60:02}", note=f"At {minute}"
        )
    client.export_plan(plan, file := tmp_path / "line.plan")
    # As a longer history would come: in parts.
    whole = json.loads(file.read_text())
    parts = [json.dumps({**whole, "after": n, "versions": whole["versions"][n : n + 60]}) for n in (0, 60)]
    with Stack(tmp_path) as second:
        second.start_redis()
        second.start_api()
        other = locoroster.Client(second.url, "")
        for text in (parts[0], parts[1], parts[0].replace('"step": "K', '"step": "L'), "{}", "[1", ""):
            file.write_text(text)
            with pytest.raises(locoroster.InputError):
                other.import_plan(file)
        assert list(other.plans()) == []
        file.write_text("\n".join(parts))
        assert (other.import_plan(file), everything(other)) == (client.plan(plan), everything(client))
        assert other.report_events(plan, "2027-06-10")["until"] == "2027-06-12T00:00"
        file.write_text(json.dumps(whole, indent=2), "utf-16")
        assert other.import_plan(file)["id"] != plan["id"]
        store = second.redis()
        store.config_set("maxmemory", 1)
        assert post(second, plan, "events", plan["version"] + 1, {"to": "2027-06-11"}).status_code == 503
        assert other.plan_problem(plan)["so_far"]["now"] == "2027-06-10T00:00"
        store.config_set("maxmemory", 0)
        store.hset(f"locoroster:plan:anonymous:{plan['id']}", "format", 2)
        assert "later release" in second.http.get(f"/v1/plans/{plan['id']}").text


def test_the_manual_shows_what_its_commands_print(service, client, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LOCOROSTER_URL", service.url)
    monkeypatch.setenv("LOCOROSTER_API_KEY", "own")
    assert follow(DOCS / "daily-running.md", cli) >= 10
