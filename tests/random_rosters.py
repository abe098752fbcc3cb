"""Seeded legal rosters under every rule. The work is drawn first, and each limit set to just allow it."""

import random
from collections import Counter
from datetime import UTC, datetime, timedelta
from itertools import pairwise
from zoneinfo import ZoneInfo

import locoroster
from locoroster.railway.problem import WEEKDAYS
from locoroster.results.result_reading import first_date

KINDS = ("daily", "weekly", "named", "dated", "undated")
PLACES = {"A": 0, "B": 30, "C": 50, "D": 90}  # Km along a line, and minutes too.
SERVICE_MINUTES = {"fuel": 20, "charge": 5}
TURNAROUND = 15
ZONE = "Europe/Oslo"
# The clocks go back on the second night.
FIRST_MIDNIGHT = datetime(2027, 10, 30, tzinfo=ZoneInfo(ZONE))


def random_plan(seed, kind):
    rng = random.Random(f"{seed} {kind}")
    while True:
        problem, roster = _Drawing(rng, kind).plan()
        if _tighten(problem, roster) and locoroster.check(problem, roster)["valid"]:
            return problem, roster


def dated(minutes):
    """So long after the first midnight, with its offset."""
    moment = FIRST_MIDNIGHT.astimezone(UTC) + timedelta(minutes=minutes)
    return moment.astimezone(ZoneInfo(ZONE)).isoformat(timespec="seconds")


def first_midnight(check):
    """In UTC: the time from which a dated check counts its seconds."""
    return datetime.combine(
        first_date(check), datetime.min.time(), ZoneInfo(check.get("timezone", "UTC"))
    ).astimezone(UTC)


class _Drawing:
    def __init__(self, rng, kind):
        self.rng, self.kind = rng, kind
        self.trains = []
        self.workshops = {"WA": "A", "WC": "C"} if rng.random() < 0.7 else {}

    def plan(self):
        rng, once = self.rng, self.kind not in ("daily", "weekly")
        duties, locomotives = [], []
        for number in range(4):
            kind, workshop = rng.choice("EF"), rng.choice([*self.workshops] or [None])
            first, time = workshop, rng.randrange(1500) + 2880 * rng.randrange(3) * (self.kind == "weekly")
            station = self.workshops.get(workshop, "A")
            if self.kind == "named":
                used = {"km": {"inspection": 70.5, "fuel": 20}, "hours": {"inspection": 3, "charge": 1.5}}
                station, used = rng.choice([(station, {}), (rng.choice([*PLACES]), used)])
                locomotives.append(
                    {
                        "id": f"L{number}",
                        "depot": "D",
                        "type": kind,
                        "station": station,
                        "from": dated(time),
                        **used,
                    }
                )
            for turn in (0, 1):
                length = rng.randrange(self.kind != "named" or turn, 5)
                duty, time = self.duty(kind, station, time, length)
                ends = {"from": workshop, "to": first if turn else rng.choice([*self.workshops] or [None])}
                workshop, station = ends["to"], self.workshops.get(ends["to"], "A")
                if self.kind == "named":
                    duty["locomotive"] = f"L{number}"
                    ends["from"] = ends["from"] if turn else None
                duty |= {key: name for key, name in ends.items() if name}
                if once and turn and rng.random() < 0.5:
                    duty |= {"to": None, "stops": [s for s in duty["stops"] if s["before"] < length]}
                duties.append(duty)
                time += 1200
        return self.problem(duties, locomotives), {"duties": duties}

    def duty(self, kind, station, time, length):
        rng, names, stops, dead = self.rng, [], [], []
        for position in range(length + 1):
            if rng.random() < 0.4:
                at = rng.choice([*PLACES])
                services = [
                    s for s in ("fuel", "charge") if (s == "fuel" or kind == "E") and rng.random() < 0.6
                ]
                stops.append({"before": position, "at": at, "services": services})
                time += abs(PLACES[at] - PLACES[station]) + sum(SERVICE_MINUTES[s] for s in services)
                time += 100 * ("charge" in services and position in (0, length))
                station = at
            if position < length:
                train = self.train(station, time, names)
                if rng.random() < 0.2:
                    dead.append(position)
                train["dead_places" if position in dead else "units"] += 1
                names.append(train["name"])
                station, time = train["to"], train["arrival"]
        return {"depot": "D", "type": kind, "trains": names, "stops": stops, "dead": dead}, time

    def train(self, station, time, taken):
        def ready(origin):
            return time + abs(PLACES[origin] - PLACES[station]) + TURNAROUND

        rng = self.rng
        shared = [
            t for t in self.trains if 0 <= t["departure"] - ready(t["from"]) < 600 and t["name"] not in taken
        ]
        if shared and rng.random() < 0.4:
            return rng.choice(shared)
        origin, name = rng.choice([station, rng.choice([*PLACES])]), f"T{len(self.trains)}"
        departure = ready(origin) + rng.choice([0, 7, rng.randrange(500)])
        self.trains.append(
            {
                "id": name,
                "name": f"{name}@{WEEKDAYS[departure // 1440 % 7]}" if self.kind == "weekly" else name,
                "from": origin,
                "to": rng.choice([*PLACES]),
                "departure": departure,
                "arrival": departure + rng.randrange(40, 200),
                "km": rng.randrange(20_000, 70_000) / 1000,
                "units": 0,
                "dead_places": 0,
                "metadata": {"order": name},
            }
        )
        return self.trains[-1]

    def problem(self, duties, locomotives):
        rng, has_dates = self.rng, self.kind in ("named", "dated")
        for train in self.trains:
            name = train.pop("name")
            day = train["departure"] // 1440 * 1440 if self.kind in ("daily", "weekly") else 0
            for key in ("departure", "arrival"):
                train[key] = (
                    dated(train[key]) if has_dates else "{:02}:{:02}".format(*divmod(train[key] - day, 60))
                )
            if self.kind == "weekly":
                train["days"] = [name[-3:]]
        links = [
            (pair, {n, n + 1} & {*d["dead"]}) for d in duties for n, pair in enumerate(pairwise(d["trains"]))
        ]
        fixed = [pair for pair, dead in links if not dead and rng.random() < 0.3]
        made = {pair for pair, _ in links}
        forbidden = [(b, a) for a, b in sorted(made) if (b, a) not in made and rng.random() < 0.3]
        slots = [
            {"id": "night", "from": "22:00", "to": "05:00"},
            {"id": "day", "from": "10:00", "to": "14:00"},
        ]
        return {
            "horizon": self.kind if self.kind in ("daily", "weekly") else "once",
            **({"timezone": ZONE} if has_dates else {}),
            "trains": self.trains,
            "depots": [
                {"id": "D", "station": "A", "fleet": {"E": 99, "F": 99}, "workshops": [*self.workshops]}
            ],
            "distances": [{"from": a, "to": b, "km": PLACES[b] - PLACES[a]} for a, b in pairwise(PLACES)],
            "stations": [{"id": name, "stabling": 99} for name in PLACES],
            "workshops": [
                {
                    "id": name,
                    "station": station,
                    "slots": [dict(slot) for slot in slots if rng.random() < 0.8],
                }
                for name, station in self.workshops.items()
            ],
            "services": [
                {"id": "fuel", "stations": [*PLACES], "minutes": 20, "every_km": 9999, "every_hours": 999},
                {
                    "id": "charge",
                    "stations": [*PLACES],
                    "minutes": 5,
                    "every_km": 800,
                    "km_per_minute": 8,
                    "types": ["E"],
                },
            ],
            "locomotives": locomotives,
            "connections": {
                "fixed": [*map(list, dict.fromkeys(fixed))],
                "forbidden": [*map(list, forbidden)],
            },
            "rules": {
                "turnaround_minutes": TURNAROUND,
                "light_speed_kmh": 60,
                "open_end": self.kind not in ("daily", "weekly"),
                "inspection": {"minutes": rng.choice([0, 90])},
            },
        }


def amounts_used(problem, roster):
    """Each duty's km and hours wherever they are checked, found by setting limits that all break."""
    fuel, charge = problem["services"]
    least = {"every_km": 0.0001, "every_hours": 0.0001}
    rules = {
        **problem["rules"],
        "max_duty_hours": 0.0001,
        "inspection": {**problem["rules"]["inspection"], "every_km": 0.0001},
    }
    probe = {**problem, "rules": rules, "services": [{**fuel, **least}, {**charge, "every_hours": 0.0001}]}
    found = {}
    for each in locoroster.check(probe, roster)["violations"]:
        if each["rule"] in ("inspection_distance", "duty_length", "service"):
            what = (
                each["message"].rpartition(" used up for ")[2].partition(";")[0]
                if each["rule"] == "service"
                else ""
            )
            unit = "km" if " km " in each["message"] else "hours"
            found.setdefault((each["duty"], what or "inspection", unit), []).append(each["value"])
    return found


def _tighten(problem, roster):
    try:
        check = locoroster.check(problem, roster)
    except locoroster.InputError:
        return False
    most = Counter()
    for (_, what, unit), values in amounts_used(problem, roster).items():
        most[what, unit] = max(most[what, unit], *values)
    rules, (fuel, charge) = problem["rules"], problem["services"]
    rules["max_duty_hours"], rules["inspection"]["every_km"] = (
        most["inspection", "hours"],
        most["inspection", "km"],
    )
    fuel |= {"every_km": most["fuel", "km"], "every_hours": most["fuel", "hours"]}
    charge["every_hours"] = most["charge", "hours"] or None
    for station, use in zip(problem["stations"], check["stabling"], strict=True):
        station["stabling"] = use["count"]
    for workshop in problem["workshops"]:
        for slot in workshop["slots"]:
            uses = [
                u
                for u in check["slots"]
                if (u["workshop"], u["slot"].split("@")[0]) == (workshop["id"], slot["id"])
            ]
            slot["capacity"] = max(use["count"] for use in uses)
    for each, last in zip(problem["locomotives"], check["duties"][1::2], strict=False):
        each["until"] = (first_midnight(check) + timedelta(seconds=last["free_seconds"])).isoformat()
    return True
