"""How many locomotives stand at each station overnight."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count

from locoroster.messages import Message
from locoroster.railway.passage import Passage
from locoroster.railway.problem import DAY, Problem
from locoroster.railway.schedule import Schedule
from locoroster.railway.violation import Violation, moment


@dataclass(frozen=True)
class StablingUse:
    """`nights` has the duties that stand there, by day from 0. One that does so twice is listed twice."""

    station: str
    limit: int
    nights: Mapping[int, Sequence[str]]


def stabling_use(problem: Problem, schedules: Sequence[Schedule]) -> tuple[StablingUse, ...]:
    if not problem.stabling:
        return ()
    standing: dict[str, dict[int, list[str]]] = defaultdict(lambda: defaultdict(list))
    for schedule in schedules:
        for station, start, end in stands_within(problem, schedule):
            if station in problem.stabling:
                for night in nights_between(problem, start, end):
                    standing[station][night].append(schedule.duty.id)
    return tuple(
        StablingUse(station, limit, dict(sorted(standing[station].items())))
        for station, limit in problem.stabling.items()
    )


def stabling_violations(problem: Problem, uses: Sequence[StablingUse]) -> Iterator[Violation]:
    for use in uses:
        for night, duties in use.nights.items():
            if len(duties) > use.limit:
                when = moment(problem, count_time(problem, night))
                message = Message(
                    "stabling_full",
                    station=use.station,
                    limit=use.limit,
                    time=when,
                    n=len(duties),
                    duties=duties,
                )
                yield Violation("stabling", message, len(duties), use.limit, duty=duties[-1])


def stands_within(problem: Problem, schedule: Schedule) -> Iterator[tuple[str, int, int]]:
    if schedule.resumed and schedule.way_out is not None:
        departure = problem.run_named[schedule.duty.runs[0]].departure
        yield from _stands_between(schedule.way_out, schedule.start, departure, schedule.turnaround)
    for link in schedule.connections:
        yield from _stands_between(
            link.passage, link.left + link.before.duration, link.departure, link.turnaround
        )


def _stands_between(
    between: Passage, arrival: int, departure: int, turnaround: int
) -> Iterator[tuple[str, int, int]]:
    first, last = between.moves[0], between.moves[-1]
    if between.stop is None:
        yield last.destination, arrival + last.seconds, departure
    else:
        turnaround_begins = departure - turnaround
        yield between.stop.at, arrival + first.seconds, turnaround_begins - last.seconds
        yield last.destination, turnaround_begins, departure


def nights_between(problem: Problem, start: int, end: int) -> Iterator[int]:
    for day in range(_first_night_from(problem, start), _first_night_from(problem, end)):
        yield day if problem.period is None else day % (problem.period // DAY)


def _first_night_from(problem: Problem, time: int) -> int:
    return next(day for day in count(time // DAY - 1) if count_time(problem, day) >= time)


def count_time(problem: Problem, day: int) -> int:
    return problem.when_the_clocks_show(day * DAY + problem.rules.stabling_time)
