"""Services, exams, slots, stabling and yards that do not do what they seem to."""

import math
from collections.abc import Iterator, Mapping
from itertools import chain
from typing import Any

from locoroster.errors import Fault
from locoroster.messages import Message, figure
from locoroster.railway.exam_rules import can_do, first_clocks
from locoroster.railway.problem import DAY, INSPECTION, Exam, Problem, Service
from locoroster.railway.stabling import count_time
from locoroster.railway.violation import hours, km, minutes, moment
from locoroster.railway.yards import yard_use

Given = Mapping[str, Any]

# Where duties have no limit of hours, a service as rare as this is still surely meant as an exam.
_LIKE_AN_EXAM = 14 * DAY


def maintenance_traps(problem: Problem, given: Given) -> Iterator[Fault]:
    held = {kind for depot in problem.depots for kind in depot.fleet}
    for index, service in enumerate(problem.services):
        if kinds := set(filter(service.is_needed_by, held)):
            yield from _beyond_any_duty(problem, f"services[{index}]", service, kinds)
            yield from _done_by_inspection(problem, f"services[{index}]", service, kinds)
    for index, exam in enumerate(problem.exams):
        yield from _exam(problem, f"exams[{index}]", exam)
    yield from _clocks(problem, given)
    yield from _slots(problem)
    yield from _places_to_stand(problem, given, held)
    if problem.locomotives:
        yield from _overfull_from_the_start(problem, given)


def _beyond_any_duty(problem: Problem, path: str, service: Service, kinds: set[str]) -> Iterator[Fault]:
    longest, name = problem.rules.max_duty_seconds, service.id
    if service.every_seconds is not None:
        if longest is not None and service.every_seconds >= longest:
            yield Fault(
                f"{path}.every_hours", Message("service_outlasts_duty", service=name, hours=hours(longest))
            )
        elif longest is None and service.every_seconds >= _LIKE_AN_EXAM:
            yield Fault(f"{path}.every_hours", Message("service_like_exam", service=name))
    if service.every_metres is not None:
        by_hours = math.inf if longest is None else longest * _top_speed(problem)
        furthest = max(min(problem.inspection_metres(kind) or math.inf, by_hours) for kind in kinds)
        if service.every_metres >= furthest:
            most = figure(km(math.ceil(furthest)))
            yield Fault(f"{path}.every_km", Message("service_outruns_duty", service=name, km=most))


def _top_speed(problem: Problem) -> float:
    """In metres a second."""
    trains = ((run.metres, run.duration) for run in problem.runs)
    light = ((way.metres, way.seconds) for way in problem.distances.values())
    return max(
        (metres / seconds if seconds else math.inf for metres, seconds in chain(trains, light) if metres),
        default=0,
    )


def _done_by_inspection(problem: Problem, path: str, service: Service, kinds: set[str]) -> Iterator[Fault]:
    """Every inspection makes every service fresh, wherever it is and however short."""
    needed, has = service.seconds, problem.rules.inspection_seconds
    if service.metres_per_minute and service.every_metres:
        emptiest = min(
            service.every_metres, max(problem.inspection_metres(kind) or math.inf for kind in kinds)
        )
        needed += math.ceil(emptiest * 60 / service.metres_per_minute)
        depots = (depot for depot in problem.depots if not kinds.isdisjoint(depot.fleet))
        homes = {station for depot in depots for station in problem.workshop_stations(depot)}
        if lacking := sorted(homes - service.stations):
            yield Fault(
                f"{path}.stations", Message("charged_without_charger", service=service.id, stations=lacking)
            )
    if needed > has and (service.every_metres or service.every_seconds):
        message = Message(
            "inspection_is_quicker", service=service.id, minutes=minutes(has), needed=minutes(needed)
        )
        yield Fault("rules.inspection.minutes", message)


def _exam(problem: Problem, path: str, exam: Exam) -> Iterator[Fault]:
    if exam.every_metres is None and exam.every_seconds is None:
        yield Fault(path, Message("service_never_due", service=exam.id))
        return
    if not problem.locomotives:
        yield Fault(path, Message("exam_only_averaged", exam=exam.id))
        return
    if exam.seconds < problem.rules.inspection_seconds:
        needed = minutes(problem.rules.inspection_seconds)
        yield Fault(f"{path}.minutes", Message("exam_is_quicker", exam=exam.id, needed=needed))
    doing_it = [each for each in problem.exams if each is exam or exam.id in each.includes]
    for greater in (each for each in doing_it if each is not exam and _always_first(each, exam)):
        yield Fault(path, Message("exam_always_included", exam=exam.id, greater=greater.id))
    for depot in problem.depots:
        able = [
            e for e in doing_it if e.capacity != 0 and any(can_do(e, w) for w in depot.workshops or [None])
        ]
        if any(
            exam.is_needed_by(kind) and not any(e.is_needed_by(kind) for e in able) for kind in depot.fleet
        ):
            field = "capacity" if exam.capacity == 0 else "workshops"
            yield Fault(f"{path}.{field}", Message("exam_out_of_reach", exam=exam.id, depot=depot.id))


def _always_first(greater: Exam, lesser: Exam) -> bool:
    limits = ((greater.every_metres, lesser.every_metres), (greater.every_seconds, lesser.every_seconds))
    same_types = greater.types is None or (lesser.types is not None and lesser.types <= greater.types)
    return same_types and all((own or math.inf) <= (other or math.inf) for own, other in limits)


def _clocks(problem: Problem, given: Given) -> Iterator[Fault]:
    for index, (locomotive, entry) in enumerate(
        zip(problem.locomotives, given.get("locomotives", ()), strict=True)
    ):
        path, name, listed = f"locomotives[{index}]", locomotive.id, entry.get("exams", {})
        for exam, metres, since in first_clocks(problem, locomotive):
            if exam.id not in listed and (exam.every_metres or exam.every_seconds):
                yield Fault(f"{path}.exams", Message("clock_not_given", locomotive=name, exam=exam.id))
            elif metres > (exam.every_metres or math.inf) or locomotive.free - since > (
                exam.every_seconds or math.inf
            ):
                yield Fault(
                    f"{path}.exams.{exam.id}", Message("exam_comes_first", locomotive=name, exam=exam.id)
                )
        exams = {exam.id for exam in problem.exams if exam.is_needed_by(locomotive.type)}
        services = {INSPECTION, *(each.id for each in problem.services if each.is_needed_by(locomotive.type))}
        for key, needed in (("exams", exams), ("km", services), ("hours", services)):
            for what in sorted(entry.get(key, {}).keys() - needed):
                yield Fault(
                    f"{path}.{key}.{what}", Message("clock_not_needed", type=locomotive.type, what=what)
                )


def _slots(problem: Problem) -> Iterator[Fault]:
    for index, depot in enumerate(problem.depots):
        own = [problem.workshop_named[name] for name in depot.workshops]
        always_open = {each.station: each.id for each in own if not each.slots}
        for each in (each for each in own if each.slots and each.station in always_open):
            message = Message("slots_bypassed", workshop=each.id, other=always_open[each.station])
            yield Fault(f"depots[{index}].workshops", message)


def _places_to_stand(problem: Problem, given: Given, held: set[str]) -> Iterator[Fault]:
    if "stabling_time" in given["rules"] and not (problem.stabling or problem.yards):
        yield Fault("rules.stabling_time", Message("nothing_counted_at_night"))
    homes = {station for depot in problem.depots for station in problem.workshop_stations(depot)}
    without_length = sorted(kind for kind in held if not problem.type_lengths.get(kind))
    for index, station in enumerate(given.get("stations", ())):
        path, name = f"stations[{index}]", station["id"]
        yard, stabling = problem.yards.get(name), problem.stabling.get(name)
        if stabling is not None and yard is None and name in homes:
            yield Fault(f"{path}.stabling", Message("stabling_at_workshop", station=name))
        elif stabling is not None and yard and yard.count is not None and yard.count < stabling:
            yield Fault(f"{path}.stabling", Message("stabling_above_yard", station=name, limit=yard.count))
        if yard and yard.length is not None and without_length:
            yield Fault(f"{path}.yard.length", Message("length_not_given", types=without_length))


def _overfull_from_the_start(problem: Problem, given: Given) -> Iterator[Fault]:
    """Where even the empty roster is illegal."""
    positions = {station["id"]: index for index, station in enumerate(given.get("stations", ()))}
    for use in yard_use(problem, ()):
        if night := next(filter(use.is_overfull, use.nights), None):
            time = moment(problem, count_time(problem, night.day))
            message = Message("yard_overfull_at_start", station=use.station, n=len(night.stands), time=time)
            yield Fault(f"stations[{positions[use.station]}].yard", message)
