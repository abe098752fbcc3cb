"""Whether an open end can get home, against a check of every duty that would close it."""

import random
from dataclasses import replace
from itertools import combinations

from locoroster.railway.roster import Stop
from locoroster.railway.schedule import schedule
from locoroster.railway.service_rules import can_get_home, limit_violations
from locoroster.requests.plan_reader import load_plan
from tests.problems import duty, roster, shuttle, train

STATIONS = "ABCDE"


def open_ended_plan(rng):
    def maybe(**fields):
        return {name: value for name, value in fields.items() if rng.random() < 0.6}

    services = [
        {
            "id": name,
            "stations": rng.sample(STATIONS, 3),
            "minutes": rng.choice([0, 20, 60]),
            "every_km": rng.randrange(110, 260),
            **maybe(every_hours=rng.choice([3, 4, 5, 6]), km_per_minute=rng.choice([2, 10])),
        }
        for name in ("fuel", "sand", "water")
    ]
    problem = shuttle(
        {"open_end": True, "max_duty_hours": rng.choice([5, 8, 72])},
        horizon="once",
        trains=[train("out", "AB", "08:00", "10:00")],
        services=services,
        distances=[
            {"from": a, "to": b, "km": rng.randrange(5, 140), **maybe(minutes=rng.randrange(5, 150))}
            for a, b in combinations(STATIONS, 2)
        ],
    )
    return load_plan(problem, roster(duty("out", to=None)))


def closed_somehow(plan):
    stops = [
        Stop(1, station, chosen)
        for station in STATIONS
        for size in range(4)
        for chosen in combinations([s.id for s in plan.problem.services if station in s.stations], size)
    ]
    closed = (replace(plan.roster[0], open_end=False, stops=own) for own in [(), *zip(stops)])
    return any(not any(limit_violations(plan.problem, schedule(plan.problem, plan.track, d))) for d in closed)


def test_it_can_get_home_just_when_some_stop_and_services_would_close_its_duty():
    plans = [open_ended_plan(random.Random(seed)) for seed in range(400)]
    expected = list(map(closed_somehow, plans))
    assert [can_get_home(plan.problem, plan.check.schedules[0]) for plan in plans] == expected
    assert 80 < sum(expected) < 320
