"""Stops, and the limits of km and hours: the inspection's and each service's."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from locoroster.messages import Message
from locoroster.railway.passage import Passage, around_closures, passage, service_seconds
from locoroster.railway.problem import INSPECTION, Exam, Problem, Service, Way
from locoroster.railway.roster import Duty, Stop
from locoroster.railway.schedule import Schedule
from locoroster.railway.violation import Violation, hours, hours_told, km


def stop_violations(problem: Problem, duty: Duty) -> Iterator[Violation]:
    positions = Counter(stop.before for stop in duty.stops)
    for stop in duty.stops:
        for cause in _stop_causes(problem, duty, stop, positions[stop.before]):
            runs = duty.runs[max(0, stop.before - 1) : stop.before + 1]
            yield Violation("service", cause, stop.at, None, runs)


def _stop_causes(problem: Problem, duty: Duty, stop: Stop, at_position: int) -> Iterator[Message]:
    if not problem.has_stops:
        yield Message("stop_without_purpose", station=stop.at)
        return
    if not 0 <= stop.before <= len(duty.runs):
        yield Message("stop_outside_duty", station=stop.at, position=stop.before, home=len(duty.runs))
    elif at_position > 1:
        yield Message("stop_shares_position", station=stop.at, position=stop.before)
    known = {service.id: service for service in problem.services}
    for name, listed in Counter(stop.services).items():
        if name not in known or stop.at not in known[name].stations:
            yield Message("service_not_there", station=stop.at, service=name)
        elif not known[name].is_needed_by(duty.type):
            yield Message("service_not_needed", station=stop.at, service=name, type=duty.type)
        elif listed > 1:
            yield Message("service_repeated", station=stop.at, service=name)


class Reading(NamedTuple):
    """What is used up of one limit since it was fresh. `at` is the stop, or `None` at the duty's end."""

    metres: int
    seconds: int
    runs: tuple[str, ...] = ()
    at: str | None = None

    def passes(self, service: Service, way: Way) -> bool:
        """Whether it is past the service's limits after so much more."""
        return _over(self.metres + way.metres, service.every_metres) or _over(
            self.seconds + way.seconds, service.every_seconds
        )


def limit_violations(problem: Problem, schedule: Schedule) -> Iterator[Violation]:
    duty = schedule.duty
    metres, seconds, *_ = _since_inspection(schedule)
    limit = problem.inspection_metres(duty.type)
    if limit is not None and metres > limit:
        message = Message("inspection_overdue", km=km(metres), limit=km(limit))
        yield Violation("inspection_distance", message, km(metres), km(limit), duty.runs)
    limit = problem.rules.max_duty_seconds
    if limit is not None and seconds > limit:
        message = Message("duty_too_long", hours=hours_told(seconds), limit=hours(limit))
        yield Violation("duty_length", message, hours(seconds), hours(limit), duty.runs)
    for service in problem.services:
        if service.is_needed_by(duty.type):
            for reading in service_readings(problem, schedule, service):
                yield from _past_limits(service, reading)


def _over(used: int, limit: int | None) -> bool:
    return limit is not None and used > limit


def _used_at_start(schedule: Schedule, name: str) -> tuple[int, int]:
    locomotive = schedule.first_of
    return (locomotive.metres.get(name, 0), locomotive.seconds.get(name, 0)) if locomotive else (0, 0)


def _since_inspection(schedule: Schedule) -> Reading:
    metres, seconds = _used_at_start(schedule, INSPECTION)
    return Reading(metres + schedule.metres, seconds + schedule.end - schedule.start)


def service_readings(problem: Problem, schedule: Schedule, service: Service) -> Iterator[Reading]:
    """On arriving for each of these services, and last at the duty's end."""
    metres, seconds = _used_at_start(schedule, service.id)
    since = schedule.start - seconds
    runs: list[str] = []
    for leg in schedule.legs:
        metres += leg.own_metres
        if leg.run is not None:
            runs.append(leg.run)
        if service.id in leg.services:
            yield Reading(metres, leg.start - since, tuple(runs), leg.origin)
            since, runs = leg.start + service_seconds(problem, leg.services), []
            rate = service.metres_per_minute
            metres = 0 if rate is None else max(0, metres - math.floor(rate * (leg.end - since) / 60))
    yield Reading(metres, schedule.end - since, tuple(runs))


def excesses(work: Service | Exam, reading: Reading) -> Iterator[tuple[float, float | str, float, Message]]:
    """For each limit that is passed: what is used up, the same for a message, the limit, and their unit."""
    for used, limit, figure, told, unit in (
        (reading.metres, work.every_metres, km, km, "km"),
        (reading.seconds, work.every_seconds, hours, hours_told, "hours"),
    ):
        if limit is not None and used > limit:
            yield figure(used), told(used), figure(limit), Message(f"unit_{unit}")


def _past_limits(service: Service, reading: Reading) -> Iterator[Violation]:
    for used, told, limit, unit in excesses(service, reading):
        when = Message("at_duty_end") if reading.at is None else Message("on_arriving", station=reading.at)
        message = Message("service_overdue", when=when, used=told, unit=unit, service=service.id, limit=limit)
        yield Violation("service", message, used, limit, reading.runs)


def can_get_home(problem: Problem, schedule: Schedule) -> bool:
    """Whether, from an open end, some way to one of its workshops keeps every limit of km and hours."""
    if any(limit_violations(problem, schedule)):
        return False
    end = _OpenEnd(problem, schedule)
    homes = dict.fromkeys(problem.workshop_stations(problem.depot_named[schedule.duty.depot]))
    direct = {home: way for home in homes if (way := schedule.track.way(end.station, home))}
    if any(end.can_reach(home) for home in direct):
        return True
    if not direct or not problem.has_stops:
        return False
    served = {station for service in end.readings for station in service.stations}
    for station in sorted(served.union(schedule.track.stations)):
        there = schedule.track.way(end.station, station)
        if there and end.can_reach(station):
            for home, way in direct.items():
                # A listed distance need not be the shortest way, nor the shortest way the quickest.
                may_help = station in served or there.metres < way.metres or there.seconds < way.seconds
                if (may_help or problem.closures) and end.can_get_home_by(station, home):
                    return True
    return False


class _OpenEnd:
    """A locomotive after its last train, with what it has used up of each limit."""

    def __init__(self, problem: Problem, schedule: Schedule) -> None:
        self._problem, self._track, kind = problem, schedule.track, schedule.duty.type
        self.station, self._time = schedule.legs[-1].destination, schedule.end
        # The inspection's limits are those of a service that no stop offers.
        limits = problem.inspection_metres(kind), problem.rules.max_duty_seconds
        self.readings = {Service(INSPECTION, frozenset(), *limits): _since_inspection(schedule)} | {
            service: list(service_readings(problem, schedule, service))[-1]
            for service in problem.services
            if service.is_needed_by(kind)
        }

    def can_reach(self, station: str) -> bool:
        (move,) = self._passage(station, None).moves
        if move.way is None or not move.is_possible:
            return False
        way = Way(move.way.metres, move.seconds)
        return not any(reading.passes(service, way) for service, reading in self.readings.items())

    def can_get_home_by(self, station: str, home: str) -> bool:
        """With a stop at a station that it can reach.

        A service that is not needed only makes the stop longer, which helps no other. So it is enough to
        take those that fall due on the way, and then any that the longer stop makes due.
        """
        taken: list[Service] = []
        while True:
            stop = Stop(0, station, tuple(service.id for service in taken))
            way = self._passage(home, stop)
            if not all(move.is_possible for move in way.moves):
                return False
            due = self._due(way, taken)
            if not due:
                return True
            if any(service in taken or station not in service.stations for service in due):
                return False
            taken += due

    def _passage(self, destination: str, stop: Stop | None) -> Passage:
        plain = passage(self._problem, self._track, (self.station, destination), stop, refills=True)
        return around_closures(self._problem, self._track, plain, start=self._time)

    def _due(self, way: Passage, taken: Sequence[Service]) -> list[Service]:
        there, onward = (move.way for move in way.moves)
        assert there and onward, "distances lead both ways, and both ends can be reached"
        whole = Way(there.metres + onward.metres, way.seconds)
        # On the way home a stop gives back the whole range.
        afterwards = Way(
            onward.metres, way.seconds - way.moves[0].seconds - sum(each.seconds for each in taken)
        )
        return [
            service
            for service, reading in self.readings.items()
            if (
                Reading(0, 0).passes(service, afterwards)
                if service in taken
                else reading.passes(service, whole)
            )
        ]
