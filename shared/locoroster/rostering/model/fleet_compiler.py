"""Compiles formations, coupling, what depends on the type, exams and yards."""

import math
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from locoroster.jit.kernels import Flags, Ints, Records, records, table
from locoroster.railway.problem import DAY, Exam, Pair, Problem, Run
from locoroster.rostering.model.duty_limits import or_no_limit
from locoroster.rostering.model.homes import Homes
from locoroster.rostering.model.light_moves import Distances
from locoroster.rostering.model.network import (
    CLOCK,
    CLOSURE,
    EXAM,
    LIGHT_MOVE,
    NO_LIMIT,
    NO_WAY,
    NONE,
    FleetRules,
)

# Lengths are compared in whole numbers, exactly unless that would take finer parts of their unit than this.
_FINEST_LENGTH = 10**6


def has_fleet_rules(problem: Problem) -> bool:
    coupling_binds = (
        problem.rules.coupling_seconds
        or problem.stations_without_coupling
        or (problem.objective == "cost" and problem.costs and problem.costs.coupling)
    )
    return bool(
        problem.distance_types
        or problem.closures
        or problem.turnarounds
        or problem.yards
        or (problem.exams and problem.locomotives)
        or any(run.formations or (coupling_binds and run.units > 1) for run in problem.runs)
    )


def most_units(run: Run) -> int:
    return max((sum(count for _, count in each) for each in run.formations), default=run.units)


def nights_of(problem: Problem, shift: int, days: range) -> Ints:
    """The moments within the period at which standing locomotives are counted."""
    days = range(problem.period // DAY) if problem.period else days
    times = [problem.when_the_clocks_show(day * DAY + problem.rules.stabling_time % DAY) for day in days]
    nights = np.array(times, np.int64) + shift
    return nights[nights >= 0]


def best_of(moves: Records) -> Records:
    """Of any traction: the fewest metres, and the fewest seconds."""
    if len(moves) == 1:
        return moves[0]
    best, possible = records(moves.shape[1:], LIGHT_MOVE), moves["metres"] < NO_WAY
    best["metres"] = moves["metres"].min(axis=0)
    best["seconds"] = moves["seconds"].min(axis=0, where=possible, initial=NO_WAY) * possible.any(axis=0)
    return best


class Ways(NamedTuple):
    """As `FleetRules` has them."""

    tractions: Ints
    light_moves: Records
    best_light_moves: Records
    chains: Records
    listed: Flags

    @property
    def longest_seconds(self) -> int:
        return int(self.light_moves["seconds"].max(initial=0))


class FleetCompiler:
    def __init__(self, problem: Problem, homes: Homes) -> None:
        self._problem, self._homes = problem, homes
        self._lists = list(dict.fromkeys(run.formations for run in problem.runs if run.formations))
        self._exams = problem.exams if problem.locomotives else ()

    def columns(self, runs: Sequence[Run]) -> dict[str, Ints]:
        """The nodes' fields that are in use, for each run."""
        columns = {}
        if self._lists:
            number = {each: index for index, each in enumerate(self._lists)}
            columns["formations"] = np.array([number.get(run.formations, NONE) for run in runs])
        if self._problem.turnarounds:
            lines: dict[str | None, int] = {None: NONE}
            columns["line"] = np.array([lines.setdefault(run.line, len(lines)) for run in runs])
        return columns

    def turnarounds(self, station: Mapping[str, int]) -> Ints:
        problem, types = self._problem, self._homes.types
        seconds = np.empty((max(1, len(types)), len(station), 2), np.int64)
        seconds[:] = np.array([problem.turnaround_at(name) for name in station], np.int64)[:, None]
        for row in reversed(problem.turnarounds):  # The first that fits wins, so it is written last.
            if row.type in (None, *types) and (row.station is None or row.station in station):
                seconds[
                    slice(None) if row.type is None else types[row.type],
                    slice(None) if row.station is None else station[row.station],
                    slice(None) if row.same_line is None else int(row.same_line),
                ] = row.seconds
        return seconds

    def ways(self, station: Mapping[str, int], longest: int) -> Ways:
        problem = self._problem
        barred: list[frozenset[Pair]] = [
            frozenset(pair for pair, types in problem.distance_types.items() if kind not in types)
            for kind in self._homes.types
        ] or [frozenset()]
        distinct = list(dict.fromkeys(barred))
        tractions = [
            Distances(station, {pair: way for pair, way in problem.distances.items() if pair not in own})
            for own in distinct
        ]
        none, closed = records((0, 0, 0), LIGHT_MOVE), bool(problem.closures)
        return Ways(
            np.array([distinct.index(own) for own in barred]),
            _stacked([each.light_moves(longest) for each in tractions]),
            _stacked([each.best_light_moves() for each in tractions]) if problem.has_stops else none,
            _stacked([each.chains(longest) for each in tractions]) if closed else none,
            np.stack([each.listed() for each in tractions]) if closed else np.zeros((0, 0, 0), bool),
        )

    def compile(self, station: Mapping[str, int], ways: Ways, shift: int, days: range) -> FleetRules:
        problem, homes, exams = self._problem, self._homes, self._exams
        by_type = None if len(ways.light_moves) > 1 or problem.closures else 0
        clocks = [(exam, by_metres) for exam in exams for by_metres in (1, 0) if _every(exam, by_metres)]
        yards = [name for name in problem.yards if name in station]
        yard_at = np.full(len(station), NONE)
        yard_at[[station[name] for name in yards]] = np.arange(len(yards))
        lengths = [problem.type_lengths.get(kind, Fraction(0)) for kind in homes.types]
        parts = min(math.lcm(*(each.denominator for each in lengths)), _FINEST_LENGTH)
        begins = min(
            [*(run.departure for run in problem.runs), *(each.free for each in problem.locomotives)],
            default=0,
        )
        return FleetRules(
            first_formation=np.cumsum([0, *map(len, self._lists)]),
            formations=self._formations(),
            may_couple=np.array([name not in problem.stations_without_coupling for name in station], bool),
            coupling_seconds=problem.rules.coupling_seconds,
            tractions=ways.tractions,
            light_moves=ways.light_moves[:by_type],
            best_light_moves=ways.best_light_moves[:by_type],
            closures=table(CLOSURE, list(self._closures(station, shift, days))),
            chains=ways.chains,
            listed=ways.listed,
            turnarounds=self.turnarounds(station)[: None if problem.turnarounds else 0],
            exams=table(EXAM, [self._exam(exam) for exam in exams]),
            exams_offered=_matrix(
                [
                    [
                        exam.is_needed_by(homes.names[home].type)
                        and (exam.workshops is None or place.id in exam.workshops)
                        for exam in exams
                    ]
                    for home, place in homes.bases
                ],
                len(exams),
            ).astype(bool),
            clocks=table(CLOCK, [(exams.index(exam), metres, 1 - metres) for exam, metres in clocks]),
            clock_limits=_matrix(
                [
                    [
                        _every(exam, metres) if exam.is_needed_by(home.type) else NO_LIMIT
                        for exam, metres in clocks
                    ]
                    for home in homes.names
                ],
                len(clocks),
            ),
            clocks_used_up=_matrix(
                [
                    [
                        (each.exam_metres if metres else each.exam_seconds).get(exam.id, 0)
                        for exam, metres in clocks
                    ]
                    for each in problem.locomotives
                ],
                len(clocks),
            ),
            yard_at=yard_at,
            yard_limits=_matrix([self._yard_limits(name, parts) for name in yards], 2),
            lengths=np.array([math.ceil(each * parts) for each in lengths], np.int64),
            yard_nights=nights_of(problem, shift, days)[: None if yards else 0],
            plan_begins=begins + shift,
            plan_ends=max((run.departure + run.duration for run in problem.runs), default=begins) + shift,
        )

    def _formations(self) -> Ints:
        types, rows = self._homes.types, [each for own in self._lists for each in own]
        counts = np.zeros((len(rows), len(types) + 1), np.int64)
        for row, formation in zip(counts, rows, strict=True):
            for kind, count in formation:
                row[types.get(kind, len(types))] += count
        return counts

    def _closures(self, station: Mapping[str, int], shift: int, days: range) -> Iterator[tuple[int, ...]]:
        shown = self._problem.when_the_clocks_show
        for closure in self._problem.closures:
            one, other = (station[name] for name in closure.between)
            spans = [(closure.begins, closure.ends)]
            if closure.every_day:
                spans = [(shown(day * DAY + closure.begins), shown(day * DAY + closure.ends)) for day in days]
            for begins, ends in spans:
                yield one, other, begins + shift, ends + shift, closure.every_day
                yield other, one, begins + shift, ends + shift, closure.every_day

    def _exam(self, exam: Exam) -> tuple[int, int, int, float]:
        resets = sum(1 << bit for bit, each in enumerate(self._exams) if each.id in (exam.id, *exam.includes))
        return exam.seconds, or_no_limit(exam.capacity), resets, float(exam.cost)

    def _yard_limits(self, name: str, parts: int) -> list[int]:
        yard = self._problem.yards[name]
        return [or_no_limit(yard.count), NO_LIMIT if yard.length is None else math.floor(yard.length * parts)]


def _every(exam: Exam, by_metres: int) -> int:
    return (exam.every_metres if by_metres else exam.every_seconds) or 0


def _matrix(rows: Sequence[Sequence[int]], width: int) -> Ints:
    return np.array(rows, np.int64).reshape(len(rows), width)


def _stacked(tables: Sequence[Records]) -> Records:
    if len(tables) == 1:
        return tables[0][None]
    stacked = records((len(tables), *tables[0].shape), LIGHT_MOVE)
    stacked[:] = tables
    return stacked
