"""Adds a timetable's next days to a dated problem, and carries each locomotive on into them."""

import math
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from locoroster.daily.continuation import continued
from locoroster.daily.so_far import SoFar
from locoroster.daily.striking import Work
from locoroster.daily.timetables import Timetable
from locoroster.daily.writing import bytes_on_dates
from locoroster.errors import Fault
from locoroster.railway.problem import DAY, Pair, Problem, Run
from locoroster.railway.track import Track
from locoroster.requests.plan_times import day_of, seconds_at


class ToppedUp(NamedTuple):
    problem: Problem
    work: Work
    until: int | None
    # The runs that were added from a timetable with a roster.
    rostered: set[str]
    warnings: list[Fault]


def topped_up(
    problem: Problem,
    track: Track,
    work: Work,
    so_far: SoFar,
    timetables: Sequence[Timetable],
    days: range,
    will_add: Callable[[int], None],
) -> ToppedUp:
    """To the end of these days. Each timetable is in force until the next one starts."""
    until, end = so_far.until, problem.when_the_clocks_show(days.stop * DAY)
    since = problem.when_the_clocks_show(days.start * DAY) if so_far.now is None else so_far.now
    starts = [
        -math.inf if each.start is None else seconds_at(problem, each.start, "from") for each in timetables
    ]
    last_trains = {name: train for train, each in so_far.departed.items() for name in each.hauling}
    rostered: set[str] = set()
    warnings: list[Fault] = []
    for timetable, begins, ends in zip(timetables, starts, [*starts[1:], math.inf], strict=False):
        if max(begins, -math.inf if until is None else until) >= min(ends, end):
            continue
        will_add(bytes_on_dates(timetable.plan.problem, days.stop))
        issue = timetable.on_dates(problem, days.stop)
        until = _last_midnight(problem, issue.trains) if until is None else until
        later = [run for run in issue.trains.runs if max(begins, until, since) <= run.departure < ends]
        # A train after the last day stays only if a locomotive needs it to get home.
        beyond = {run.name for run in later if run.departure >= end and run.name not in problem.run_named}
        new = {
            run.name: run for run in later if run.name not in so_far.departed and not _is_upset(problem, run)
        }
        problem = with_runs(timetable.with_its_slots(problem, since, days.stop), issue.trains, new.values())
        work = continued(problem, track, work, issue.work, new, beyond, last_trains)
        needed = {name for duties in work.values() for duty in duties for name in duty.runs}
        problem = without_runs(problem, beyond - needed)
        rostered.update(new if timetable.plan.roster else ())
        warnings += issue.warnings
    return ToppedUp(problem, work, max(end, until or end) if timetables else until, rostered, warnings)


def with_runs(problem: Problem, source: Problem, runs: Iterable[Run]) -> Problem:
    """With their pins and their metadata. They take the place of any of the same names."""
    added = {run.name: run for run in runs}
    every = {**problem.run_named, **added}

    def pins(own: Iterable[Pair], theirs: Iterable[Pair]) -> tuple[Pair, ...]:
        return tuple(dict.fromkeys([*own, *((a, b) for a, b in theirs if a in every and b in added)]))

    return replace(
        problem,
        runs=tuple(every.values()),
        fixed=pins(problem.fixed, source.fixed),
        forbidden=pins(problem.forbidden, source.forbidden),
        train_metadata={
            **problem.train_metadata,
            **{n: m for n, m in source.train_metadata.items() if n in added},
        },
    )


def without_runs(problem: Problem, names: Collection[str]) -> Problem:
    return replace(
        problem,
        runs=tuple(run for run in problem.runs if run.name not in names),
        fixed=tuple((a, b) for a, b in problem.fixed if a not in names and b not in names),
        forbidden=tuple((a, b) for a, b in problem.forbidden if a not in names and b not in names),
    )


def _is_upset(problem: Problem, run: Run) -> bool:
    """Whether the problem has it already, and late or cancelled."""
    own = problem.run_named.get(run.name)
    return own is not None and (own.departure != run.departure or not (own.units or own.dead_places))


def _last_midnight(problem: Problem, timetable: Problem) -> int:
    """A day with only a few of its trains has just those that earlier duties needed to get home."""
    due, has = (Counter(day_of(problem, run.departure) for run in each.runs) for each in (timetable, problem))
    last = max([0, *(day for day, count in due.items() if 2 * has[day] >= count)])
    return problem.when_the_clocks_show((last + 1) * DAY)
