"""The fewest chains of runs that cover a timetable when only time limits what may follow what.

This is a maximum flow, and its minimum cut gives the largest set of runs no two of which can share a
locomotive (Dilworth's theorem). Only what makes the set smaller is ever assumed, so it is a proof.
"""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import breadth_first_order, dijkstra, maximum_flow

from locoroster.railway.fleet_proof import Departure, TypeGroup, Witness
from locoroster.railway.problem import DAY, Problem, Run
from locoroster.railway.turnarounds import least_turnaround

Array = NDArray[Any]

_UNLIMITED = 10**8
# A sparse matrix would take a length of 0 for no way at all.
_TINY = 1e-6
_PAIRS_AT_ONCE = 1_000_000


def chain_work(problem: Problem) -> int:
    """About how many steps `Gaps` and `Chains` take."""
    stations = len({end for run in problem.runs for end in (run.origin, run.destination)})
    return stations * (departures_unrolled(problem) + len(problem.distances) + len(problem.depots) * stations)


def departures_unrolled(problem: Problem) -> int:
    return round(len(problem.runs) * (_window(problem) / problem.period if problem.period else 1))


def _window(problem: Problem) -> int:
    """A repeating timetable is unrolled far enough to hold any two days in a row."""
    return (problem.period or 0) + 2 * DAY


class Gaps:
    """Seconds that a locomotive with no train needs at least, between any two stations where trains end."""

    def __init__(self, problem: Problem) -> None:
        homes = sorted({station for depot in problem.depots for station in problem.workshop_stations(depot)})
        ends = [*homes, *(end for run in problem.runs for end in (run.origin, run.destination))]
        self.index = {station: number for number, station in enumerate(dict.fromkeys(ends))}
        known = len(self.index)
        everywhere = dict(self.index)
        ways = {(to, origin): way for (origin, to), way in problem.distances.items()} | dict(
            problem.distances
        )
        pairs = np.array(
            [[everywhere.setdefault(end, len(everywhere)) for end in pair] for pair in ways], int
        )

        def least(lengths: list[int]) -> Array:
            graph = csr_matrix(
                (np.array(lengths) + _TINY, tuple(pairs.reshape(-1, 2).T)), (len(everywhere),) * 2
            )
            found: Array = np.floor(dijkstra(graph, indices=np.arange(known))[:, :known])
            return found

        direct = least([way.seconds for way in ways.values()])
        if (limit := problem.rules.max_light_metres) is not None:
            moves = 2 if problem.has_stops else 1
            direct[least([way.metres for way in ways.values()]) > moves * limit] = np.inf
        self.seconds = direct.copy()
        quickest = min([problem.rules.inspection_seconds, *(exam.seconds for exam in problem.exams)])
        for home in range(len(homes)):
            inspected = direct[:, home, None] + quickest + direct[None, home, :]
            np.minimum(self.seconds, inspected, out=self.seconds)


class Chains:
    """With `shared`, any number of locomotives may travel with any run. A witness needs that.

    Each departure has two nodes: one for being ready to couple to it, and one for having arrived with it.
    """

    def __init__(self, problem: Problem, gaps: Gaps, group: TypeGroup, *, shared: bool) -> None:
        self._types, self._gaps, period = group.types, gaps.seconds, problem.period
        self._departures = departures = [
            Departure(run, time, group.units.get(run.name, 0))
            for run in problem.runs
            if run.name in group.units or run.dead_places
            for time in (range(run.departure, _window(problem), period) if period else [run.departure])
        ]
        self._origin = np.array([gaps.index[each.run.origin] for each in departures])
        self._destination = np.array([gaps.index[each.run.destination] for each in departures])
        self._ready = np.array([each.time - least_turnaround(problem, each.run) for each in departures])
        self._arrival = np.array([each.time + each.run.duration for each in departures])
        count = len(departures)
        self._source, self._sink = 2 * count, 2 * count + 1
        units, numbers = np.array([each.units for each in departures]), np.arange(count)
        riders = _UNLIMITED if shared else np.array([each.run.dead_places for each in departures])
        arcs: list[tuple[Any, Any, Any]] = [
            (self._source, count + numbers, units),
            (numbers, self._sink, units),
            (numbers, count + numbers, riders),
            *((tails, heads, _UNLIMITED) for tails, heads in self._waits_and_moves()),
        ]
        tails, heads, room = np.concatenate([np.stack(np.broadcast_arrays(*arc)) for arc in arcs], axis=1)
        self._graph = csr_matrix((room.astype(np.int32), (tails, heads)), (self._sink + 1,) * 2)
        self._flow = maximum_flow(self._graph, self._source, self._sink)
        self.count = int(units.sum()) - int(self._flow.flow_value)

    def witness(self) -> Witness:
        count, late = len(self._departures), self._after_the_last_cut
        chosen = (self._departures[n] for n in np.flatnonzero(late[count : 2 * count] & ~late[:count]))
        return Witness(
            self._types, sorted((each for each in chosen if each.units), key=lambda each: each.time)
        )

    def is_tight_before(self, other: "Chains") -> bool:
        """Whether its last minimum cut is earlier than another's, which some change has then relieved."""
        return bool(self._after_the_last_cut.sum() > other._after_the_last_cut.sum())

    def near_misses(self, most_minutes: int) -> Iterator[tuple[int, list[Run], list[Run]]]:
        """Connections across the last minimum cut that are so many minutes too short, the fewest first.

        Each time it gives the minutes, the runs that arrive too late and the runs that leave too soon.
        No chain can be saved unless one such connection is made.
        """
        count, late = len(self._departures), self._after_the_last_cut
        arrived, leaving = np.flatnonzero(late[count : 2 * count]), np.flatnonzero(~late[:count])
        # By minutes and departure. The first row takes all that is no near miss.
        too_late, too_soon = np.zeros((2, most_minutes + 1, count), bool)
        for station in np.unique(self._origin[leaving]):
            there = self._arrival[arrived] + self._gaps[self._destination[arrived], station]
            after = leaving[self._origin[leaving] == station]
            ready = self._ready[after]
            near = (there > ready.min()) & (there <= ready.max() + most_minutes * 60)
            before, there = arrived[near], there[near]
            for part in np.array_split(np.arange(len(after)), 1 + len(after) * len(before) // _PAIRS_AT_ONCE):
                short = np.ceil((there[:, None] - ready[None, part]) / 60).astype(int)
                short[(short < 0) | (short > most_minutes)] = 0
                too_late[short, before[:, None]] = too_soon[short, after[None, part]] = True
        for minutes in range(1, most_minutes + 1):
            first, second = (
                [self._departures[n].run for n in np.flatnonzero(marks[minutes])]
                for marks in (too_late, too_soon)
            )
            yield minutes, first, second

    def _waits_and_moves(self) -> Iterator[tuple[Array, Array]]:
        count = len(self._departures)
        arrived = np.lexsort((self._arrival, self._destination))
        places, times = self._destination[arrived], self._arrival[arrived]
        same_place = places[:-1] == places[1:]
        yield count + arrived[:-1][same_place], count + arrived[1:][same_place]
        for station in np.unique(self._origin):
            leaving = np.flatnonzero(self._origin == station)
            leaving = leaving[np.argsort(self._ready[leaving], kind="stable")]
            yield leaving[:-1], leaving[1:]
            first = np.searchsorted(self._ready[leaving], times + self._gaps[places, station])
            # Of the arrivals at one place that reach the same departure, the others can wait for the last.
            needed = (first < len(leaving)) & np.append(~same_place | (first[:-1] != first[1:]), True)
            yield count + arrived[needed], leaving[first[needed]]

    @cached_property
    def _after_the_last_cut(self) -> Array:
        residual = (self._graph - self._flow.flow) > 0
        reached = np.zeros(self._sink + 1, bool)
        reached[breadth_first_order(residual, self._source, return_predecessors=False)] = True
        return reached
