"""A month of one railway through the API, with every kind of event, two callers and a service that is killed.

For another month: PLAN_SEED=2.
"""

import os
import random
import threading
import uuid
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta

import httpx

import locoroster
from locoroster.daily.advancing import advance_document
from locoroster.schemas.advance import EVENT_FIELDS
from tests.problems import published, tra_53
from tests.stack import wait_for

MONDAY = datetime(2027, 6, 7)
DAYS, AHEAD = 30, 2


def written(moment, **later):
    return (moment + timedelta(**later)).isoformat(timespec="minutes")


def with_workshops():
    """Their slots are so long that the published roster stays legal, and there are some to close."""
    problem, roster = tra_53(), published()
    slots = [{"id": "day", "from": "06:00", "to": "21:00"}, {"id": "night", "from": "18:00", "to": "09:00"}]
    problem["workshops"] = [
        {"id": d["id"], "station": d["station"], "slots": slots} for d in problem["depots"]
    ]
    for depot in problem["depots"]:
        depot["workshops"] = [depot["id"]]
    for duty in roster["duties"]:
        duty |= {"from": duty["depot"], "to": duty["depot"]}
    return problem, roster


def random_event(rng, kind, problem, now):
    fleet, depot, way = (
        problem["locomotives"],
        rng.choice(problem["depots"]),
        rng.choice(problem["distances"]),
    )
    failed = [each for each in fleet if "until" in each]
    locomotive = {"locomotive": rng.choice(failed if kind == "back" and failed else fleet)["id"]}
    near = [
        t
        for t in problem["trains"]
        if t["km"] and t["arrival"] > written(now) and t["departure"] < written(now, hours=3)
    ]
    train = rng.choice(near or problem["trains"])
    run, home = {"train": train["id"]}, {"station": depot["station"]}
    times = {"departure": written(now, hours=5), "arrival": written(now, hours=7)}
    return {"event": kind} | {
        "failed": locomotive | rng.choice([{}, home]),
        "out": locomotive | {"until": written(now, hours=9)},
        "spare": {"locomotive": f"S{len(fleet)}", "depot": depot["id"], "type": "E200"},
        "late": run | {"minutes": rng.randrange(10, 200)},
        "cancelled": run,
        "added": {"train": f"X{now:%j%H%M}", **{key: train[key] for key in ("from", "to", "km")}, **times},
        "slot_closed": {"workshop": depot["id"], "slot": "night"},
        "works": locomotive | home | {"start": written(now, hours=20), "until": written(now, hours=26)},
        "back": locomotive | home | {"inspected": True},
        "position": locomotive | {"station": train["from"], "km": rng.randrange(600)},
        "worked": run | {"locomotives": list(locomotive.values())},
        "terminated": run | home,
        "line_closed": {"from": way["from"], "to": way["to"], "until": written(now, hours=6)},
    }[kind]


def test_with_no_events_no_locomotives_work_changes():
    problem, roster = tra_53(), published()
    left = advance_document(problem, roster, {"to": written(MONDAY), "days": AHEAD})
    for day in range(1, DAYS + 1):
        asked = {"to": written(MONDAY, days=day, hours=day % 24), "days": AHEAD}
        timetable = {"timetable": problem, "timetable_roster": roster}
        left = advance_document(left["problem"], left["start_from"], asked | timetable)
        assert "warnings" not in left
        if day % 10 == 0:
            assert left == advance_document(problem, roster, asked)


def test_a_month_with_races_and_kills_loses_no_version(stack):
    rng = random.Random(int(os.environ.get("PLAN_SEED", 1)))
    parts = {"redis": stack.start_redis(), "api": stack.start_api()}
    stack.start_worker("--workers=1")
    answered, kills = {}, []

    def call(method, path, body=None, version=None):
        """Sent again under its key until it is answered."""
        headers = {"Idempotency-Key": uuid.uuid4().hex, "If-Match": f'"{version or plan["version"]}"'}

        def attempt():
            try:
                reply = stack.http.request(method, path, json=body, headers=headers)
            except httpx.TransportError:
                return None
            return reply.status_code != 503 and reply

        return wait_for(attempt, path, 120)

    def kill(names):
        for name in names:
            parts[name].kill()
        for name in names:
            parts[name] = stack.start_redis() if name == "redis" else stack.start_api()

    def keep(reply):
        assert reply.status_code == 200, reply.text
        assert answered.setdefault(reply.json()["version"], reply.json()) == reply.json()
        return reply.json()

    problem, roster = with_workshops()
    new = {"name": "West", "problem": problem, "roster": roster, "from": written(MONDAY), "days": AHEAD}
    plan = stack.http.post("/v1/plans", json=new).raise_for_status().json()
    path = f"/v1/plans/{plan['id']}"
    kinds = rng.sample([*EVENT_FIELDS] * 5, 2 * DAYS)
    blows = dict(
        zip(
            rng.sample(range(DAYS), 5),
            (["redis"], ["redis"], ["redis"], ["api"], ["redis", "api"]),
            strict=True,
        )
    )
    with ThreadPoolExecutor() as pool:
        for day in range(DAYS):
            now = MONDAY + timedelta(days=day, minutes=rng.randrange(6 * 60, 22 * 60))
            left = call("GET", f"{path}/problem").json()
            events = [random_event(rng, kind, left, now) for kind in kinds[2 * day : 2 * day + 2]]
            bodies = [{"to": written(now), "events": events, "by": name} for name in ("one", "two")]
            if day in blows:
                kills.append(threading.Timer(rng.uniform(0, 0.25), kill, [blows[day]]))
                kills[-1].start()
            replies = pool.map(
                lambda body, seen=plan["version"]: call("POST", f"{path}/events", body, seen), bodies
            )
            won, lost = sorted(replies, key=lambda reply: reply.status_code)
            plan = keep(won)
            assert lost.status_code == 412
            for each in kills:
                each.join()
            if day % 3 == 0:
                job = call(
                    "POST", f"{path}/proposals", {"options": {"max_generations": 0, "threads": 1}}
                ).json()
                assert call("GET", f"/v1/jobs/{job['id']}?wait=60").json()["status"] == "succeeded"
                plan = keep(call("POST", f"{path}/roster", {"job": job["id"]}))

    with locoroster.Client(stack.url, "") as client:
        history = list(client.plan_history(plan))
        assert [each["version"] for each in history] == [1, *answered] == list(range(1, plan["version"] + 1))
        assert {event["event"] for each in history for event in each.get("events", ())} == set(EVENT_FIELDS)
        for entry in history[1:]:
            assert all(entry[key] == answered[entry["version"]][key] for key in ("now", "valid", "warnings"))
            if entry["kind"] == "roster":
                stored = [
                    read(plan, version=entry["version"]) for read in (client.plan_problem, client.plan_roster)
                ]
                assert {each["rule"] for each in locoroster.check(*stored)["violations"]} <= {"coverage"}
