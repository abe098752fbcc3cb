"""From a problem document to the model."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import chain, islice
from typing import Any

from locoroster.errors import Fault, InputError, refusal
from locoroster.messages import Message
from locoroster.railway.formations import size
from locoroster.railway.problem import (
    DAY,
    PERIODS,
    WEEKDAYS,
    Closure,
    Depot,
    Exam,
    Formation,
    Horizon,
    Locomotive,
    Prices,
    Problem,
    Rules,
    Run,
    Service,
    Slot,
    Turnaround,
    Way,
    Workshop,
    Yard,
)
from locoroster.requests.doubts.maintenance_doubts import maintenance_warnings
from locoroster.requests.doubts.problem_warnings import problem_warnings
from locoroster.requests.doubts.traps import trap_warnings
from locoroster.requests.faults.pin_faults import pin_faults
from locoroster.requests.faults.problem_faults import cross_faults, included_exams
from locoroster.requests.formation_reader import read_formations
from locoroster.schemas.assumptions import warning_of
from locoroster.schemas.fields import load
from locoroster.schemas.limits import MAX_FAULTS
from locoroster.schemas.problem import ProblemSchema
from locoroster.schemas.roster import roster_from, unknown_names
from locoroster.schemas.times import Calendar, duration, in_zone

Data = Mapping[str, Any]


def load_problem(document: Any) -> tuple[Problem, list[Fault]]:
    """The problem and the warnings about it. Raises InputError with every fault."""
    if not isinstance(document, Mapping):
        raise refusal("problem", Message("must_be_object"))
    if "problem" in document and "trains" not in document:
        raise refusal("problem", Message("body_for_problem"))
    data, faults = load(ProblemSchema(), document)
    faults += islice(chain(cross_faults(document), pin_faults(document)), MAX_FAULTS + 1)
    if faults:
        raise InputError(faults)
    _put_times_in_zone(data)
    _count_named_fleet(data)
    problem = _problem(data)
    locked = roster_from(data.get("locked", {"duties": ()}))
    if faults := list(unknown_names(problem, locked, "locked")):
        raise InputError(faults)
    return problem, [
        *map(warning_of, data.get("assumptions", ())),
        *problem_warnings(data),
        *maintenance_warnings(problem, data),
        *trap_warnings(problem, document),
    ]


def _put_times_in_zone(data: Data) -> None:
    if (zone := data.get("timezone")) is None:
        return
    slots = (slot for workshop in data.get("workshops", ()) for slot in workshop.get("slots", ()))
    closures = (closure for distance in data.get("distances", ()) for closure in distance.get("closed", ()))
    for entry in chain(data["trains"], slots, closures, data.get("locomotives", ())):
        for key in ("departure", "arrival", "opens", "closes", "begins", "ends", "free", "until"):
            if entry.get(key) is not None:
                entry[key] = in_zone(entry[key], zone)


def _count_named_fleet(data: Data) -> None:
    """Named locomotives are the whole fleet, and neither availability nor balance applies to them."""
    if not data.get("locomotives"):
        return
    fleets: dict[str, Counter[str]] = defaultdict(Counter)
    for locomotive in data["locomotives"]:
        fleets[locomotive["depot"]][locomotive["type"]] += 1
    for depot in data["depots"]:
        depot.update(fleet=dict(fleets[depot["id"]]), availability=1)
    data["rules"]["balance_tolerance"] = None


def _problem(data: Data) -> Problem:
    first = min((train["departure"] for train in data["trains"]), key=lambda moment: moment.seconds)
    calendar = Calendar.around(first, data.get("timezone"))
    horizon, speed = data["horizon"], _exact(data["rules"]["light_speed_kmh"])
    stations, pins, types = data.get("stations", ()), data.get("connections", {}), data.get("types", ())
    costs, distances = _costs(data), data.get("distances", ())
    trains = zip(data["trains"], read_formations(data), strict=True)
    return Problem(
        name=data["name"],
        horizon=horizon,
        objective=data["objective"],
        runs=tuple(run for train, formations in trains for run in _runs(train, formations, data, calendar)),
        depots=tuple(map(_depot, data["depots"])),
        rules=_rules(data["rules"]),
        distances={(d["origin"], d["destination"]): _way(d, speed) for d in distances},
        distance_types={
            (d["origin"], d["destination"]): frozenset(d["types"]) for d in distances if "types" in d
        },
        closures=tuple(each for d in distances for each in _closures(d, horizon, calendar)),
        turnarounds=tuple(map(_turnaround, data.get("turnarounds", ()))),
        type_lengths={t["id"]: _exact(t["length"]) for t in types if "length" in t},
        stations_without_coupling=frozenset(s["id"] for s in stations if not s["coupling"]),
        station_names={s["id"]: s["name"] for s in stations if s.get("name")},
        station_turnarounds={
            s["id"]: round(s["turnaround_minutes"] * 60) for s in stations if "turnaround_minutes" in s
        },
        type_inspection_metres={
            t["id"]: round(t["inspection_km"] * 1000) for t in types if t.get("inspection_km")
        },
        fixed=tuple((before, after) for before, after in pins.get("fixed", ())),
        forbidden=tuple((before, after) for before, after in pins.get("forbidden", ())),
        first_date=calendar.first_date,
        timezone=data.get("timezone"),
        workshops=tuple(_workshop(workshop, horizon, calendar) for workshop in data.get("workshops", ())),
        services=tuple(map(_service, data.get("services", ()))),
        stabling={s["id"]: s["stabling"] for s in stations if s.get("stabling") is not None},
        exams=tuple(_exam(exam, data) for exam in data.get("exams", ())),
        yards={s["id"]: _yard(s["yard"]) for s in stations if s.get("yard")},
        costs=costs,
        type_costs={t["id"]: _priced(costs or Prices(), t["costs"]) for t in types if t.get("costs")},
        locomotives=tuple(_locomotive(each, calendar) for each in data.get("locomotives", ())),
        train_metadata={train["id"]: train["metadata"] for train in data["trains"] if "metadata" in train},
    )


def _repetitions(entry: Data, horizon: Horizon, seconds: int) -> Iterator[tuple[str, int]]:
    """The name of a train or slot on each of its days, and its time within the first period."""
    period = PERIODS[horizon]
    if horizon == "weekly":
        for number, day in enumerate(WEEKDAYS):
            if day in entry.get("days", WEEKDAYS):
                yield f"{entry['id']}@{day}", (seconds + number * DAY) % (len(WEEKDAYS) * DAY)
    else:
        yield entry["id"], seconds if period is None else seconds % period


def _runs(train: Data, formations: tuple[Formation, ...], data: Data, calendar: Calendar) -> Iterator[Run]:
    types, units = _set(train.get("types")), train["units"]
    if formations:
        types = frozenset(kind for formation in formations for kind, _ in formation)
        units = min(map(size, formations))
    for name, departure in _repetitions(train, data["horizon"], calendar.seconds(train["departure"])):
        yield Run(
            name=name,
            origin=train["origin"],
            destination=train["destination"],
            departure=departure,
            duration=duration(train["departure"], train["arrival"]),
            metres=round(train["km"] * 1000),
            types=types,
            units=units,
            formations=formations,
            line=train.get("line"),
            dead_places=train.get("dead_places", data["rules"]["dead_places"]),
            locomotives=_set(train.get("locomotives")),
        )


def _closures(distance: Data, horizon: Horizon, calendar: Calendar) -> Iterator[Closure]:
    for closure in distance.get("closed", ()):
        length = duration(closure["begins"], closure["ends"]) or DAY
        every_day = horizon == "once" and not closure["begins"].dated
        for _, begins in _repetitions({"id": "", **closure}, horizon, calendar.seconds(closure["begins"])):
            begins = begins % DAY if every_day else begins
            yield Closure((distance["origin"], distance["destination"]), begins, begins + length, every_day)


def _turnaround(row: Data) -> Turnaround:
    return Turnaround(round(row["minutes"] * 60), row.get("station"), row.get("type"), row.get("same_line"))


def _depot(depot: Data) -> Depot:
    workshops = tuple(dict.fromkeys(depot.get("workshops", ())))
    return Depot(depot["id"], depot["station"], depot["fleet"], _exact(depot["availability"]), workshops)


def _workshop(workshop: Data, horizon: Horizon, calendar: Calendar) -> Workshop:
    slots = []
    for slot in workshop.get("slots", ()):
        length = duration(slot["opens"], slot["closes"]) or DAY
        every_day = horizon == "once" and not slot["opens"].dated
        for name, opens in _repetitions(slot, horizon, calendar.seconds(slot["opens"])):
            opens = opens % DAY if every_day else opens
            slots.append(Slot(name, opens, opens + length, slot.get("capacity"), every_day))
    return Workshop(workshop["id"], workshop["station"], tuple(slots))


def _service(service: Data) -> Service:
    rate = service.get("km_per_minute")
    return Service(
        id=service["id"],
        stations=frozenset(service["stations"]),
        every_metres=_scaled(service.get("every_km"), 1000),
        every_seconds=_scaled(service.get("every_hours"), 3600),
        seconds=round(service["minutes"] * 60),
        metres_per_minute=None if rate is None else _exact(rate) * 1000,
        types=_set(service.get("types")),
        cost=_exact(service.get("cost", 0)),
    )


def _exam(exam: Data, data: Data) -> Exam:
    return Exam(
        id=exam["id"],
        seconds=round(exam["minutes"] * 60),
        every_metres=_scaled(exam.get("every_km"), 1000),
        every_seconds=_scaled(exam.get("every_hours"), 3600),
        types=_set(exam.get("types")),
        workshops=_set(exam.get("workshops")),
        includes=included_exams(data, exam["id"]),
        capacity=exam.get("capacity"),
        cost=_exact(exam.get("cost", 0)),
    )


def _yard(yard: Data) -> Yard:
    length = yard.get("length")
    return Yard(yard.get("count"), None if length is None else _exact(length))


def _locomotive(locomotive: Data, calendar: Calendar) -> Locomotive:
    until, clocks = locomotive.get("until"), locomotive.get("exams", {})
    return Locomotive(
        id=locomotive["id"],
        depot=locomotive["depot"],
        type=locomotive["type"],
        station=locomotive["station"],
        free=calendar.seconds(locomotive["free"]),
        metres={name: round(km * 1000) for name, km in locomotive.get("km", {}).items()},
        seconds={name: round(hours * 3600) for name, hours in locomotive.get("hours", {}).items()},
        until=None if until is None else calendar.seconds(until),
        exam_metres={name: round(used["km"] * 1000) for name, used in clocks.items() if "km" in used},
        exam_seconds={name: round(used["hours"] * 3600) for name, used in clocks.items() if "hours" in used},
    )


def _costs(data: Data) -> Prices | None:
    elsewhere = any(kind.get("costs") for kind in data.get("types", ())) or any(
        "cost" in each for each in chain(data.get("services", ()), data.get("exams", ()))
    )
    return _priced(Prices(), data.get("costs", {})) if data.get("costs") or elsewhere else None


def _priced(others: Prices, given: Data) -> Prices:
    return replace(others, **{name: _exact(price) for name, price in given.items()})


def _rules(rules: Data) -> Rules:
    inspection, overnight = rules.get("inspection") or {}, rules.get("overnight") or {}
    depart_before, tolerance = overnight.get("depart_before"), rules.get("balance_tolerance")
    return Rules(
        turnaround_seconds=round(rules["turnaround_minutes"] * 60),
        max_duty_seconds=_scaled(rules["max_duty_hours"], 3600),
        max_light_metres=_scaled(rules.get("max_light_km"), 1000),
        max_wait_seconds=_scaled(rules.get("max_wait_minutes"), 60),
        inspection_metres=_scaled(inspection.get("every_km"), 1000),
        inspection_seconds=round(inspection.get("minutes", 0) * 60),
        overnight_depart_before=None if depart_before is None else depart_before.seconds,
        overnight_max_wait_seconds=_scaled(overnight.get("max_wait_minutes"), 60),
        balance_tolerance=None if tolerance is None else _exact(tolerance),
        stabling_time=rules["stabling_time"].seconds % DAY
        if "stabling_time" in rules
        else Rules.stabling_time,
        buffer_seconds=round(rules["buffer_minutes"] * 60),
        coupling_seconds=round(rules["coupling_minutes"] * 60),
        open_end=rules["open_end"],
    )


def _way(distance: Data, speed_kmh: Fraction) -> Way:
    metres = round(distance["km"] * 1000)
    if "minutes" in distance:
        return Way(metres, math.ceil(round(distance["minutes"] * 60, 6)))
    return Way(metres, math.ceil(Fraction(metres * 3600, 1000) / speed_kmh))


def _set(names: list[str] | None) -> frozenset[str] | None:
    return None if names is None else frozenset(names)


def _scaled(value: float | None, factor: int) -> int | None:
    return None if value is None else round(value * factor)


def _exact(value: float) -> Fraction:
    """The decimal as written: in binary, 0.29 of 100 locomotives would round down to 28."""
    return Fraction(str(value))
