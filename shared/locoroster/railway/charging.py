"""How many locomotives charge at once. No rule limits that, so a result shows it."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from locoroster.railway.passage import service_seconds
from locoroster.railway.problem import Problem, Service
from locoroster.railway.schedule import Schedule
from locoroster.railway.service_rules import service_readings


class ChargingPeak(NamedTuple):
    """`time` is the first at which so many charge."""

    station: str
    service: str
    most: int
    time: int


def charging_peaks(problem: Problem, schedules: Sequence[Schedule]) -> Iterator[ChargingPeak]:
    for service in (each for each in problem.services if each.metres_per_minute):
        charges = defaultdict(list)
        for schedule in (each for each in schedules if service.is_needed_by(each.duty.type)):
            for station, start, end in _charges(problem, schedule, service):
                charges[station].append((start, end))
        for station in sorted(charges):
            yield ChargingPeak(station, service.id, *_peak(charges[station], problem.period))


def _charges(problem: Problem, schedule: Schedule, service: Service) -> Iterator[tuple[str, int, int]]:
    """Each lasts until the battery is full or the stay is over. The inspection refills it too."""
    assert service.metres_per_minute
    stops = (leg for leg in schedule.legs if service.id in leg.services)
    stays = [(leg.origin, leg.start + service_seconds(problem, leg.services), leg.end) for leg in stops]
    if not schedule.duty.open_end:
        stays.append((schedule.legs[-1].origin, schedule.end, schedule.free))
    for (station, start, over), reading in zip(
        stays, service_readings(problem, schedule, service), strict=False
    ):
        end = min(over, start + math.ceil(reading.metres * 60 / service.metres_per_minute))
        if end > start:
            yield station, start, end


def _peak(spans: Sequence[tuple[int, int]], period: int | None) -> tuple[int, int]:
    # In a repeating timetable, some are under way as the period begins.
    count = sum(end // period - start // period for start, end in spans) if period else 0
    changes: dict[int, int] = defaultdict(int, {0: 0} if period else {})
    for start, end in spans:
        changes[start % period if period else start] += 1
        changes[end % period if period else end] -= 1
    peak = (0, 0)
    for time in sorted(changes):
        count += changes[time]
        peak = (count, time) if count > peak[0] else peak
    return peak
