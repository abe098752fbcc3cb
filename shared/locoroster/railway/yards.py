"""All that stands at each station with a yard overnight: within a duty, in an inspection, or idle."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from locoroster.messages import Message, figure
from locoroster.railway.problem import Problem, Yard
from locoroster.railway.schedule import Schedule
from locoroster.railway.stabling import count_time, nights_between, stands_within
from locoroster.railway.usage import by_depot_and_type, by_locomotive, rotations_of
from locoroster.railway.violation import Violation, moment


class Stand(NamedTuple):
    """From `start` until just before `end`. `duty` is the one it is in or has ended, else its first."""

    station: str
    start: int
    end: int
    type: str
    duty: str | None
    locomotive: str | None


class Night(NamedTuple):
    """`day` counts from 0."""

    day: int
    stands: Sequence[Stand]
    length: Fraction


@dataclass(frozen=True)
class YardUse:
    """`nights` are those on which anything stands there."""

    station: str
    yard: Yard
    nights: Sequence[Night]

    def is_overfull(self, night: Night) -> bool:
        return self._excess(night)[0] > 0

    @property
    def fullest(self) -> Night | None:
        """The night nearest to either limit, or furthest past it. Of equals, the first."""
        return max(self.nights, key=self._excess, default=None)

    def _excess(self, night: Night) -> tuple[Fraction, int, Fraction]:
        pairs = ((len(night.stands), self.yard.count), (night.length, self.yard.length))
        shares = (Fraction(used - limit, limit or 1) for used, limit in pairs if limit is not None)
        return max(shares, default=Fraction(0)), len(night.stands), night.length


def plan_span(problem: Problem) -> tuple[int, int]:
    """Under `once`: from the first departure, or the first named locomotive's `from`, to the last arrival."""
    begins = min(
        (*(run.departure for run in problem.runs), *(each.free for each in problem.locomotives)), default=0
    )
    return begins, max((run.departure + run.duration for run in problem.runs), default=begins)


def yard_use(problem: Problem, schedules: Sequence[Schedule]) -> tuple[YardUse, ...]:
    if not problem.yards:
        return ()
    standing: dict[str, dict[int, list[Stand]]] = defaultdict(lambda: defaultdict(list))
    for stand in _stands(problem, schedules):
        if stand.station in problem.yards:
            for day in nights_between(problem, stand.start, stand.end):
                standing[stand.station][day].append(stand)
    return tuple(
        YardUse(station, yard, _nights(problem, standing[station])) for station, yard in problem.yards.items()
    )


def _nights(problem: Problem, standing: Mapping[int, Sequence[Stand]]) -> list[Night]:
    def length(stands: Sequence[Stand]) -> Fraction:
        types = Counter(each.type for each in stands)
        return Fraction(sum(problem.type_lengths.get(kind, 0) * n for kind, n in types.items()))

    return [Night(day, stands, length(stands)) for day, stands in sorted(standing.items())]


def yard_violations(problem: Problem, uses: Sequence[YardUse]) -> Iterator[Violation]:
    for use in uses:
        count, length = use.yard.count, use.yard.length
        for night in filter(use.is_overfull, use.nights):
            time, n = moment(problem, count_time(problem, night.day)), len(night.stands)
            duty = next((each.duty for each in reversed(night.stands) if each.duty), None)
            if count is not None and n > count:
                message = Message("yard_full", station=use.station, limit=count, time=time, n=n)
                yield Violation("yard", message, n, count, duty=duty)
            if length is not None and night.length > length:
                used, limit = float(night.length), float(length)
                message = Message(
                    "yard_too_short", station=use.station, limit=figure(limit), time=time, length=figure(used)
                )
                yield Violation("yard", message, used, limit, duty=duty)


def _stands(problem: Problem, schedules: Sequence[Schedule]) -> Iterator[Stand]:
    for schedule in schedules:
        yield from (_stand(schedule, *each) for each in stands_within(problem, schedule))
    begins, last_arrival = plan_span(problem)
    over = last_arrival + 1
    for group in by_depot_and_type(schedules).values():
        for rotation in rotations_of(problem, group):
            worked = [group[position] for position in rotation.duties]
            first, last = worked[0], worked[-1]
            if problem.period is None:
                since = first.first_of.free if first.first_of else begins
                yield _stand(first, _ends(problem, first)[0], since, first.start)
                after_last = max(over, last.free)
            else:
                after_last = rotation.starts[0] + rotation.locomotives * problem.period
            next_starts = (*rotation.starts[1:], after_last)
            for each, start, next_start in zip(worked, rotation.starts, next_starts, strict=True):
                yield _stand(each, _ends(problem, each)[1], start + each.end - each.start, next_start)
    working = by_locomotive(problem, schedules)
    for idle in (each for each in problem.locomotives if each.id not in working):
        yield Stand(idle.station, idle.free, over, idle.type, None, idle.id)


def _stand(schedule: Schedule, station: str, start: int, end: int) -> Stand:
    duty = schedule.duty
    return Stand(station, start, end, duty.type, duty.id, duty.locomotive)


def _ends(problem: Problem, schedule: Schedule) -> tuple[str, str]:
    """The stations where it starts and ends. Only an illegal duty has no legs."""
    if schedule.legs:
        return schedule.legs[0].origin, schedule.legs[-1].destination
    station = (schedule.first_of or problem.depot_named[schedule.duty.depot]).station
    return station, station
