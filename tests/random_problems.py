"""Seeded small problems that mix every feature."""

import random

from locoroster import InputError
from locoroster.requests.request import load_request
from tests.problems import train
from tests.random_exams import with_yards


def random_problem(seed, runs=5, yards=False, formations=False):
    """`formations` mixes in formations, needs, coupling, barred and closed lines, and turnarounds."""
    rng = random.Random(seed)
    while True:
        problem = _draw(rng, runs)
        if formations:
            add_formations(rng, problem)
        problem = with_yards(rng, problem) if yards else problem
        try:
            load_request({"problem": problem})
            return problem
        except InputError:
            continue


def add_formations(rng, problem):
    """Changes a problem of types E and D in place. No train gets more than two locomotives."""

    def maybe(chance, **fields):
        return fields if rng.random() < chance else {}

    def closure():
        begins = rng.randrange(0, 24)
        days = maybe(0.5 * (problem["horizon"] == "weekly"), days=rng.sample(["sat", "sun", "mon"], 2))
        return {"from": f"{begins:02}:00", "to": f"{(begins + rng.choice([1, 4, 9, 23])) % 24:02}:00", **days}

    types = {"E": {"id": "E"}, "D": {"id": "D"}} | {kind["id"]: kind for kind in problem.get("types", ())}
    family = maybe(0.6, family="F")
    types["E"].update(gives={"seats": 200}, length=60, **family)
    types["D"].update(gives={"seats": 120}, length=40, **family)
    problem["types"] = list(types.values())
    problem["rules"].update(
        max_units=2, **maybe(0.3, max_length=100), **maybe(0.4, coupling_minutes=rng.choice([30, 240]))
    )
    if rng.random() < 0.4:
        problem.setdefault("costs", {})["coupling"] = rng.choice([5, 500])
    choices = [{"E": 1}, {"D": 1}, {"E": 2}, {"D": 2}, {"D": 1, "E": 1}]
    for each in problem["trains"]:
        each.update(maybe(0.7, line=rng.choice(["red", "red", "blue"])))
        if each.get("units") != 0 and rng.random() < 0.4:
            each.pop("units", None)
            each.pop("types", None)
            listed = maybe(0.6, formations=rng.sample(choices, rng.randint(1, 3)))
            each.update(listed or {"needs": {"seats": rng.choice([100, 150, 240])}})
    for station in problem.get("stations", ()):
        station.update(maybe(0.15, coupling=False))
    barring, closing = rng.choice([0, 0.4]), rng.choice([0, 0.5])
    for distance in problem["distances"]:
        distance.update(maybe(barring, types=[rng.choice("ED")]))
        distance.update(maybe(closing, closed=[closure() for _ in range(rng.randint(1, 2))]))
    problem["turnarounds"] = [
        {
            "minutes": rng.choice([0, 15, 90, 180]),
            **maybe(0.4, station=rng.choice("ABC")),
            **maybe(0.4, type=rng.choice("ED")),
            **maybe(0.6, same_line=rng.random() < 0.7),
        }
        for _ in range(rng.choice([0, 0, 1, 3]))
    ]


def _draw(rng, runs):
    def maybe(chance, **fields):
        return fields if rng.random() < chance else {}

    def clock(minutes):
        return f"{minutes // 60:02}:{minutes % 60:02}"

    horizon = rng.choice(["daily", "daily", "weekly", "once"])
    trains, names, left = [], [], runs
    while left:
        start, units = rng.randrange(0, 1680, 30), 2 if left > 1 and rng.random() < 0.15 else 1
        days = {"days": [rng.choice(["sat", "sun", "mon"])]} if horizon == "weekly" else {}
        name, route = str(len(trains)), rng.choices("ABC", k=2)
        more = {**days, **maybe(0.25, types=rng.sample("EDX", rng.randint(1, 2))), "units": units}
        times = clock(start), clock(start + rng.randrange(30, 420, 30))
        trains.append(train(name, route, *times, rng.randrange(20, 200, 10), **more))
        names.append(f"{name}@{days['days'][0]}" if days else name)
        left -= units
    fleets = [{"E": 4}, {"E": 1}, {"E": 2, "D": 2}, {"E": 1, "D": 3}, {"D": 3}]
    overnight = {**maybe(0.7, depart_before="12:00"), **maybe(0.7, max_wait_minutes=720)}
    return {
        "horizon": horizon,
        "objective": rng.choice(["locomotives", "locomotives", "duties"]),
        "trains": trains,
        "depots": [
            {
                "id": f"depot {n}",
                "station": rng.choice("ABC"),
                "fleet": rng.choice(fleets),
                **maybe(0.2, availability=0.7),
            }
            for n in range(rng.randint(1, 2))
        ],
        "distances": [
            {
                "from": a,
                "to": b,
                "km": rng.choice([0, 20, 45.5, 60, 90]),
                **maybe(0.3, minutes=rng.choice([10, 150])),
            }
            for a, b in ("AB", "BC", "CA", "BA", "AZ", "ZC")
            if rng.random() < 0.7
        ],
        "stations": [{"id": name, **maybe(0.2, turnaround_minutes=120)} for name in "ABCZ"],
        **maybe(0.3, types=[{"id": "D", "inspection_km": rng.choice([180, 700])}]),
        "connections": {
            **maybe(0.3, fixed=[rng.choices(names, k=2) for _ in range(rng.randint(1, 2))]),
            **maybe(0.3, forbidden=[rng.choices(names, k=2) for _ in range(3)]),
        },
        "rules": {
            "turnaround_minutes": rng.choice([0, 30, 60]),
            **maybe(0.4, max_light_km=rng.choice([20, 60])),
            **maybe(0.3, max_wait_minutes=rng.choice([240, 900])),
            **maybe(0.5, max_duty_hours=rng.choice([8, 20, 36])),
            **maybe(0.3, overnight=overnight),
            **maybe(0.25, balance_tolerance=rng.choice([0.1, 0.3])),
            "inspection": {
                "minutes": rng.choice([0, 180, 600]),
                **maybe(0.5, every_km=rng.choice([190, 300, 450])),
            },
        },
    }
