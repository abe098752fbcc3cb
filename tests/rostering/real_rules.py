"""Seeded tiny problems that mix the rules of a real railway with the older ones."""

import random
from itertools import count, islice

from locoroster import InputError
from locoroster.railway.checker import check_roster
from locoroster.requests.request import load_request
from tests.problems import train
from tests.random_exams import with_exams, with_yards
from tests.random_problems import add_formations
from tests.rostering.brute_force import every_duty, every_roster

FEATURES = (
    "workshops",
    "slots",
    "services",
    "charging",
    "stabling",
    "dead",
    "cost",
    "buffer",
    "named",
    "open end",
)
FLEET_FEATURES = ("formations", "exams", "yards")
MOST_DUTIES, MOST_ROSTERS = 1200, 700


def real_problem(seed):
    """Each seed has one feature for certain. A problem too large to try every roster of is drawn again."""
    rng = random.Random(seed)
    while True:
        document = draw(rng, {FEATURES[seed % len(FEATURES)], *rng.sample(FEATURES, rng.randint(0, 3))})
        try:
            problem = load_request({"problem": document}).problem
        except InputError:
            continue
        if can_be_listed(problem):
            return document


def can_be_listed(problem):
    if any(islice(every_duty(problem), MOST_DUTIES, None)):
        return False
    return 2 < sum(1 for _ in islice(every_roster(problem), MOST_ROSTERS)) < MOST_ROSTERS


def draw(rng, features, runs=None, stations=None):
    def maybe(chance, **fields):
        return fields if rng.random() < chance else {}

    def having(*wanted, **fields):
        return fields if features & set(wanted) else {}

    def clock(minutes):
        return f"{minutes // 60:02}:{minutes % 60:02}"

    has_stops = features & {"services", "charging", "stabling"}
    stations = stations or rng.choice(["AB", "AB", "ABC"] if has_stops else ["AB", "ABC"])
    horizon = "once" if features & {"named", "open end"} else rng.choice(["daily", "daily", "weekly", "once"])
    trains = []
    for number in range(runs or rng.randint(2, 3 if has_stops else 4)):
        start, route = rng.randrange(0, 1680, 30), rng.choices(stations, k=2)
        more = {**maybe(0.15, types=[rng.choice("ED")]), **maybe(0.1, units=2)}
        if horizon == "weekly":
            more["days"] = rng.sample(["sat", "sun", "mon"], rng.choice([1, 1, 2]))
        if "dead" in features and rng.random() < 0.6:
            more |= {"dead_places": 1, **maybe(0.4, units=0)}
        if "named" in features and rng.random() < 0.2:
            more["locomotives"] = [rng.choice(["L0", "L1"])]
        times = clock(start), clock(start + rng.randrange(30, 300, 30))
        trains.append(train(str(number), route, *times, rng.randrange(20, 160, 10), **more))

    def slot(name):
        opens = rng.randrange(0, 1440, 120)
        times = {"from": clock(opens), "to": clock((opens + rng.choice([180, 420])) % 1440)}
        return {
            "id": name,
            **times,
            **maybe(0.7, capacity=1),
            **({"days": ["sun"]} if horizon == "weekly" else {}),
        }

    slots = [slot(name) for name in "xy"[: rng.randint(1, 2)]]
    workshops = [{"id": "V", "station": rng.choice(stations), **having("slots", slots=slots)}]
    workshops += [{"id": "W", "station": rng.choice(stations)}] * ("workshops" in features)
    service = {
        "id": "fuel",
        "stations": rng.sample(stations, 1),
        "minutes": rng.choice([0, 45]),
        **maybe(0.5, cost=40),
    }
    service |= {"every_km": rng.choice([160, 240]), **having("charging", km_per_minute=rng.choice([0.35, 2]))}
    service |= {**maybe(0.4, every_hours=rng.choice([6, 14])), **maybe(0.2, types=["E"])}
    prices = {
        "locomotive": [0, 900, 10**7],
        "inspection": [0, 200],
        "train_km": [0.001, 2],
        "light_km": [0, 6],
    }
    prices |= {"dead_km": [0.5], "light_move": [0, 80], "tight_minute": [4], "irregular_connection": [0, 400]}
    locomotives = [
        {
            "id": f"L{number}",
            "depot": "home",
            "type": rng.choice("EED"),
            "station": rng.choice(stations),
            "from": clock(rng.randrange(0, 600, 60)),
            **maybe(0.4, km={"inspection": rng.choice([50, 200])}),
            **maybe(0.3, hours={"inspection": 5}),
            **maybe(0.2, until="30:00"),
        }
        for number in range(2)
    ]
    fleet = {} if "named" in features else {"fleet": rng.choice([{"E": 4}, {"E": 1}, {"E": 2, "D": 1}])}
    depot = {"id": "home", "station": rng.choice(stations), **fleet}
    return {
        "horizon": horizon,
        "objective": "cost" if "cost" in features else rng.choice(["locomotives", "locomotives", "duties"]),
        "trains": trains,
        "depots": [{**depot, **having("workshops", "slots", workshops=[each["id"] for each in workshops])}],
        "distances": [
            {"from": a, "to": b, "km": rng.choice([20, 45.5, 90]), **maybe(0.2, minutes=150)}
            for a, b in ("AB", "BC", "CA")
            if b in stations and a in stations
        ],
        "stations": [
            {"id": name, **having("stabling", **maybe(0.7, stabling=rng.randint(0, 1)))} for name in stations
        ],
        **having("workshops", "slots", workshops=workshops),
        **having("services", "charging", services=[service]),
        **having("named", locomotives=locomotives),
        **having("cost", costs={name: rng.choice(values) for name, values in prices.items()}),
        **having("cost", **maybe(0.4, types=[{"id": "D", "costs": {"locomotive": 500, "light_km": 9}}])),
        "rules": {
            "turnaround_minutes": rng.choice([0, 30]),
            "max_duty_hours": rng.choice([10, 20, 36, None]),
            **maybe(0.3, max_light_km=rng.choice([20, 60])),
            **maybe(0.3, max_wait_minutes=rng.choice([240, 900])),
            **having("buffer", buffer_minutes=rng.choice([60, 300])),
            **having("open end", open_end=True),
            "inspection": {"minutes": rng.choice([0, 180]), **maybe(0.6, every_km=rng.choice([220, 400]))},
        },
    }


def mixed_problem(seed, runs, most_features=4):
    """With formations, coupling, what depends on the type, exams or yards, beside the older rules."""
    rng = random.Random(seed)
    while True:
        new = {FLEET_FEATURES[seed % 3], *rng.sample(FLEET_FEATURES, rng.randint(0, 1))}
        old = {*rng.sample(FEATURES, rng.randint(0, most_features)), *["named"] * ("exams" in new)}
        document = draw(rng, old, runs, "ABC" if runs > 3 else rng.choice(["AB", "ABC"]))
        for depot in document["depots"]:
            depot.update({"fleet": {"E": 1 + runs // 2, "D": 1 + runs // 3}} if "fleet" in depot else {})
        if "formations" in new:
            add_formations(rng, document)
        document = with_exams(rng, document) if "exams" in new else document
        document = with_yards(rng, document) if "yards" in new else document
        try:
            problem = load_request({"problem": document}).problem
        except InputError:
            continue
        if check_roster(problem, ()).legal:
            return document


def tiny_mixed_problem(seed):  # noqa: RET503 - the draws never end
    for draw_number in count():
        document = mixed_problem(3 * (1000 * seed + draw_number) + seed % 3, 3 - draw_number % 2, 2)
        if can_be_listed(load_request({"problem": document}).problem):
            return document
