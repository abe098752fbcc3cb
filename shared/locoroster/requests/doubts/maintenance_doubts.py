"""Workshops, slots, services and locomotives that are well formed but cannot do their work."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import Any

from locoroster.errors import Fault, InputError
from locoroster.messages import Message, cause_of, figure
from locoroster.railway.problem import INSPECTION, Problem, Run, Service, Slot
from locoroster.railway.violation import hours, hours_told, km, minutes
from locoroster.schemas.limits import MAX_FAULTS

Data = Mapping[str, Any]


def maintenance_warnings(problem: Problem, data: Data) -> list[Fault]:
    """`data` is what the schema loaded. Raises InputError where no duty at all could be inspected."""
    useless, usable = _workshops(problem, data)
    if not problem.rules.open_end and not any(
        not depot.workshops or usable.intersection(depot.workshops) for depot in problem.depots
    ):
        raise InputError(
            Fault(f.path, cause_of(f.message).then(Message("no_workshop_left"))) for f in useless
        )
    return [
        *useless,
        *_unused_workshops(problem),
        *_services(problem),
        *islice(_long_trains(problem, data), MAX_FAULTS),
        *_locomotives(problem),
        *_prices(problem),
    ]


def _workshops(problem: Problem, data: Data) -> tuple[list[Fault], set[str]]:
    """What is wrong with them, and the ids of those that can inspect all the same."""
    if not problem.workshops:
        return [], set()
    reach = _Reach(problem, ())
    needed = problem.rules.inspection_seconds
    faults, usable = [], set()
    for index, workshop in enumerate(problem.workshops):
        cause = reach.why_not(workshop.station, moves=2 if problem.has_stops else 1)
        if cause:
            faults.append(
                Fault(
                    f"workshops[{index}].station",
                    Message("workshop_out_of_reach", workshop=workshop.id, cause=cause),
                )
            )
        slots: dict[str, Slot] = {
            slot.name.rpartition("@")[0] if problem.horizon == "weekly" else slot.name: slot
            for slot in workshop.slots
        }
        listed = [slots[entry["id"]] for entry in data["workshops"][index].get("slots", ())]
        short = [(number, slot) for number, slot in enumerate(listed) if slot.closes - slot.opens < needed]
        for number, slot in short:
            message = Message(
                "slot_too_short",
                slot=slot.name,
                workshop=workshop.id,
                minutes=minutes(slot.closes - slot.opens),
                needed=minutes(needed),
            )
            faults.append(Fault(f"workshops[{index}].slots[{number}]", message))
        if not cause and (not listed or len(short) < len(listed)):
            usable.add(workshop.id)
    return faults, usable


def _unused_workshops(problem: Problem) -> Iterator[Fault]:
    used = {name for depot in problem.depots for name in depot.workshops}
    for index, workshop in enumerate(problem.workshops):
        if workshop.id not in used:
            yield Fault(f"workshops[{index}].id", Message("workshop_unused", workshop=workshop.id))


def _services(problem: Problem) -> Iterator[Fault]:
    if not problem.services:
        return
    reach = _Reach(problem, (station for d in problem.depots for station in problem.workshop_stations(d)))
    held = {kind for depot in problem.depots for kind in depot.fleet}
    for index, service in enumerate(problem.services):
        path = f"services[{index}]"
        for station in sorted(service.stations):
            if cause := reach.why_not(station, moves=1):
                yield Fault(
                    f"{path}.stations",
                    Message("service_out_of_reach", service=service.id, station=station, cause=cause),
                )
        if service.every_metres is None and service.every_seconds is None:
            yield Fault(path, Message("service_never_due", service=service.id))
        for kind in sorted((service.types or held) - held):
            yield Fault(f"{path}.types", Message("unheld_types", first=Message("unheld_type", type=kind)))


def _long_trains(problem: Problem, data: Data) -> Iterator[Fault]:
    """In a mixed fleet, a type's short range is told only where the train names that type."""
    if not problem.services:
        return
    held = {kind for depot in problem.depots for kind, count in depot.fleet.items() if count}
    runs = {problem.train_of(run): run for run in problem.runs}
    for index, train in enumerate(data["trains"]):
        run = runs[train["id"]]
        too_short = [(s, cause) for s in problem.services if run.units and (cause := _outlasts(run, s))]
        if not too_short:
            continue
        able = {kind for kind in held if run.takes(kind)}
        unable = {kind for kind in able if any(service.is_needed_by(kind) for service, _ in too_short)}
        if run.types is None and unable != able:
            continue
        for service, cause in too_short:
            if kinds := sorted(filter(service.is_needed_by, unable)):
                yield Fault(
                    f"trains[{index}]",
                    Message("train_outlasts_service", train=train["id"], cause=cause, types=kinds),
                )


def _outlasts(run: Run, service: Service) -> Message | None:
    if service.every_metres is not None and run.metres > service.every_metres:
        return Message(
            "beyond_range",
            km=figure(km(run.metres)),
            service=service.id,
            limit=figure(km(service.every_metres)),
        )
    if service.every_seconds is not None and run.duration > service.every_seconds:
        return Message(
            "beyond_interval",
            hours=hours_told(run.duration),
            service=service.id,
            limit=hours(service.every_seconds),
        )
    return None


def _locomotives(problem: Problem) -> Iterator[Fault]:
    for index, locomotive in enumerate(problem.locomotives):
        path = f"locomotives[{index}]"
        if locomotive.until is not None and locomotive.until < locomotive.free:
            yield Fault(f"{path}.until", Message("until_before_free", locomotive=locomotive.id))
        for service in () if problem.is_fresh(locomotive) else problem.services:
            lacks_km = service.every_metres is not None and service.id not in locomotive.metres
            lacks_hours = service.every_seconds is not None and service.id not in locomotive.seconds
            if (lacks_km or lacks_hours) and service.is_needed_by(locomotive.type):
                message = Message("service_assumed_fresh", locomotive=locomotive.id, service=service.id)
                yield Fault(f"{path}.{'km' if lacks_km else 'hours'}", message)
        limits = {
            INSPECTION: (problem.inspection_metres(locomotive.type), problem.rules.max_duty_seconds),
            **{
                s.id: (s.every_metres, s.every_seconds)
                for s in problem.services
                if s.is_needed_by(locomotive.type)
            },
        }
        for name, (metres, seconds) in limits.items():
            for key, used, limit, told in (
                ("km", locomotive.metres.get(name, 0), metres, km),
                ("hours", locomotive.seconds.get(name, 0), seconds, hours),
            ):
                if limit is not None and used > limit:
                    unit = Message(f"unit_{key}")
                    message = Message(
                        "past_limit", locomotive=locomotive.id, limit=figure(told(limit)), unit=unit
                    )
                    yield Fault(f"{path}.{key}.{name}", message)


def _prices(problem: Problem) -> Iterator[Fault]:
    if problem.objective == "cost" and problem.costs is None:
        yield Fault("costs", Message("no_prices"))


class _Reach:
    """How far each station is from the nearest place where a locomotive may be. It errs on the near side."""

    def __init__(self, problem: Problem, more_places: Iterable[str]) -> None:
        self._limit = problem.rules.max_light_metres
        neighbours = defaultdict(list)
        for (origin, destination), way in problem.distances.items():
            neighbours[origin].append((way.metres, destination))
            neighbours[destination].append((way.metres, origin))
        places = {end for run in problem.runs for end in (run.origin, run.destination)}
        places.update(more_places, (locomotive.station for locomotive in problem.locomotives))
        frontier = sorted((0, place) for place in places)
        self._metres: dict[str, int] = {}
        while frontier:
            metres, station = heapq.heappop(frontier)
            if station not in self._metres:
                self._metres[station] = metres
                for more, neighbour in neighbours[station]:
                    heapq.heappush(frontier, (metres + more, neighbour))

    def why_not(self, station: str, moves: int) -> Message | None:
        metres = self._metres.get(station)
        if metres is None:
            return Message("not_joined_to_trains", station=station)
        if self._limit is not None and metres > moves * self._limit:
            return Message("too_far_from_trains", station=station, km=figure(km(metres)))
        return None
