"""Proofs that a timetable needs so many locomotives, which a person can check against it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from locoroster.railway.formations import size
from locoroster.railway.problem import Problem, Run
from locoroster.railway.turnarounds import least_turnaround


class TypeGroup(NamedTuple):
    """Runs that share no locomotive with any others, and how many each needs, by its name."""

    types: tuple[str, ...]
    units: Mapping[str, int]


class Departure(NamedTuple):
    """One repetition of a run."""

    run: Run
    time: int
    units: int


@dataclass(frozen=True)
class Witness:
    """Departures no two of which can share a locomotive. At `moment`, all are under way or coupling."""

    types: tuple[str, ...]
    departures: Sequence[Departure]
    moment: int | None = None

    @property
    def locomotives(self) -> int:
        return sum(each.units for each in self.departures)


def type_groups(problem: Problem, hauled: Mapping[str, int]) -> list[TypeGroup]:
    held = frozenset(kind for depot in problem.depots for kind, count in depot.fleet.items() if count)
    runs = [run for run in problem.runs if hauled.get(run.name)]
    groups: list[frozenset[str]] = []
    for listed in dict.fromkeys(run.types for run in runs):
        able = held if listed is None else listed & held
        joined = able.union(*(group for group in groups if group & able))
        groups = [*(group for group in groups if not group & able), joined]
    return [
        TypeGroup(
            tuple(sorted(group)),
            {
                run.name: min(_least_units(run, held), hauled[run.name])
                for run in runs
                if (run.types or held) & group
            },
        )
        for group in sorted(filter(None, groups), key=min)
    ]


def _least_units(run: Run, held: frozenset[str]) -> int:
    possible = (each for each in run.formations if all(kind in held for kind, _ in each))
    return min(map(size, possible), default=run.units)


def busiest_moment(problem: Problem, group: TypeGroup) -> Witness:
    runs, period = [problem.run_named[name] for name in group.units], problem.period
    changes = []
    for run in runs:
        start, end = _occupied(problem, run)
        if period:
            start, end = start % period, end % period
        changes += [(start, group.units[run.name]), (end, -group.units[run.name])]
    # In a repeating timetable these counts all lack the runs under way at midnight, so the peak is the same.
    under_way, peaks = 0, []
    for time, change in sorted(changes):
        under_way += change
        if change > 0:
            peaks.append((under_way, -time))
    moment = -max(peaks, default=(0, 0))[1]
    departures = (
        Departure(run, run.departure + shift, group.units[run.name])
        for run in runs
        for shift in _shifts_over(problem, run, moment)
    )
    return Witness(group.types, sorted(departures, key=lambda each: each.time), moment)


def _occupied(problem: Problem, run: Run) -> tuple[int, int]:
    return run.departure - least_turnaround(problem, run), run.departure + run.duration


def _shifts_over(problem: Problem, run: Run, moment: int) -> Iterator[int]:
    """How far from the run each repetition is that occupies its locomotives at a moment."""
    (start, end), period = _occupied(problem, run), problem.period
    if period:
        yield from range(((moment - end) // period + 1) * period, moment - start + 1, period)
    elif start <= moment < end:
        yield 0
