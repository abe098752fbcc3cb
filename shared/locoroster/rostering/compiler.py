"""Between the railway's names and the search's arrays."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cache, cached_property
from itertools import accumulate, count, pairwise
from operator import attrgetter
from typing import Any

import numpy as np

from locoroster.kernels import Ints, Records, records
from locoroster.railway.problem import DAY, Problem, Run
from locoroster.railway.roster import Duty, Roster
from locoroster.rostering.network import (
    DEPOT,
    HOME,
    NO_LIMIT,
    NO_WAY,
    NODE,
    NONE,
    ONCE_PERIOD,
    Limits,
    Network,
)
from locoroster.rostering.plan import Route
from locoroster.rostering.ways import ways_between


class Compiled:
    """A problem's network, and the names of its nodes and homes."""

    def __init__(self, problem: Problem, start_from: Roster = ()) -> None:
        self.problem = problem
        self._order = np.argsort(_column(problem, "departure"), kind="stable")
        self.homes = [
            (depot.id, kind)
            for depot in problem.depots
            for kind, held in depot.fleet.items()
            if held and depot.limit
        ]
        self._home_index = {home: index for index, home in enumerate(self.homes)}
        self._type = {kind: n for n, kind in enumerate(dict.fromkeys(kind for _, kind in self.homes))}
        self._station: dict[str, int] = defaultdict(count().__next__)

        nodes = self._nodes()
        self._pin(nodes)
        barred = self._bar(nodes)
        homes, limits = self._homes(), _limits(problem)
        ways = ways_between(self._station, problem.distances, limits.max_light_metres)
        self.network = Network(nodes, homes, self._depots(), ways, barred, limits)
        if start_from:
            self._keep(start_from)

    @cached_property
    def runs(self) -> list[Run]:
        """In order of departure."""
        return [self.problem.runs[index] for index in self._order.tolist()]

    @cached_property
    def nodes_of(self) -> dict[str, range]:
        ends = accumulate(run.units for run in self.runs)
        return {run.name: range(end - run.units, end) for run, end in zip(self.runs, ends, strict=True)}

    @cached_property
    def _run_index(self) -> dict[str, int]:
        return {run.name: index for index, run in enumerate(self.runs)}

    def roster(self, routes: Iterable[Route]) -> Roster:
        run_of = self.network.nodes["run"].tolist()
        return tuple(
            Duty(*self.homes[home], tuple(self.runs[run_of[node]].name for node in nodes), str(number))
            for number, (home, nodes) in enumerate(sorted(routes), 1)
        )

    def routes(self, roster: Roster) -> list[Route]:
        """Legal or not. A run that is unknown or hauled too often is left out; an unknown home is NONE."""
        free = {name: list(nodes) for name, nodes in self.nodes_of.items()}
        duties = [[name for name in duty.runs if name in free] for duty in roster]
        placed: dict[tuple[int, int], int] = {}
        # A pinned unit first takes the place where its pin holds; the others are alike.
        for pinned_only in (True, False):
            for number, names in enumerate(duties):
                for position, name in enumerate(names):
                    fitting = [
                        n for n in free[name] if not pinned_only or self._pin_holds(n, names, position)
                    ]
                    if fitting and (number, position) not in placed:
                        placed[number, position] = fitting[0]
                        free[name].remove(fitting[0])
        routes = []
        for number, (duty, names) in enumerate(zip(roster, duties, strict=True)):
            nodes = tuple(placed[number, n] for n in range(len(names)) if (number, n) in placed)
            if nodes:
                routes.append((self._home_index.get((duty.depot, duty.type), NONE), nodes))
        return routes

    def _pin_holds(self, node: int, names: Sequence[str], position: int) -> bool:
        record = self.network.nodes[node]
        return any(
            0 <= neighbour < len(names) and pin == self._run_index[names[neighbour]]
            for pin, neighbour in ((record.next_pin, position + 1), (record.previous_pin, position - 1))
        )

    def _nodes(self) -> Records:
        @cache
        def type_bits(types: frozenset[str] | None) -> int:
            return sum(1 << n for kind, n in self._type.items() if types is None or kind in types)

        problem = self.problem
        columns = {name: _column(problem, name) for name in ("departure", "duration", "metres")}
        columns["clock"] = columns["departure"] % DAY
        columns["types"] = _column(problem, "types", type_bits)
        for end in ("origin", "destination"):
            columns[end] = _column(problem, end, self._station.__getitem__)
        columns["turnaround"] = np.array([problem.turnaround_at(name) for name in self._station])[
            columns["origin"]
        ]
        run_of = np.repeat(np.arange(len(self._order)), _column(problem, "units")[self._order])
        nodes = blank_nodes(len(run_of))
        nodes["run"] = run_of
        for name, column in columns.items():
            nodes[name] = column[self._order[run_of]]
        return nodes

    def _pin(self, nodes: Records) -> None:
        """A run's units are alike, so any of them may be the one that makes a fixed connection.

        Once they are told apart by what follows them they are no longer alike, and a pin on the way in is
        then held by the earlier run alone.
        """
        following, preceding = defaultdict(list), defaultdict(list)
        for before, after in dict.fromkeys(self.problem.fixed):
            following[before].append(self._run_index[after])
            preceding[after].append(self._run_index[before])
        for name, pins in following.items():
            nodes["next_pin"][self.nodes_of[name][: len(pins)]] = pins
        for name, pins in preceding.items():
            if name not in following or len(self.nodes_of[name]) == 1:
                nodes["previous_pin"][self.nodes_of[name][: len(pins)]] = pins

    def _bar(self, nodes: Records) -> Records:
        forbidden = {(self._run_index[a], self._run_index[b]) for a, b in self.problem.forbidden}
        pairs = np.array(sorted(forbidden), np.int64).reshape(-1, 2)
        nodes["barred_from"] = np.searchsorted(pairs[:, 0], nodes["run"], "left")
        nodes["barred_to"] = np.searchsorted(pairs[:, 0], nodes["run"], "right")
        return pairs[:, 1].copy()

    def _keep(self, start_from: Roster) -> None:
        nodes = self.network.nodes
        made = {pair for duty in start_from for pair in pairwise(duty.runs)}
        for home, route in self.routes(start_from):
            nodes[route[0]].kept_start = nodes[route[-1]].kept_end = home
            for before, after in pairwise(route):
                if (self.runs[nodes[before].run].name, self.runs[nodes[after].run].name) in made:
                    nodes[before].kept_next = nodes[after].run

    def _homes(self) -> Records:
        depot_index = {depot.id: index for index, depot in enumerate(self.problem.depots)}
        homes = records(len(self.homes), HOME)
        for index, (name, kind) in enumerate(self.homes):
            depot = self.problem.depot_named[name]
            max_metres = _or_no_limit(self.problem.inspection_metres(kind))
            station = self._station[depot.station]
            homes[index] = (depot_index[name], station, self._type[kind], depot.fleet[kind], max_metres)
        return homes

    def _depots(self) -> Records:
        depots = records(len(self.problem.depots), DEPOT)
        depots[:] = [(depot.limit, depot.held) for depot in self.problem.depots]
        return depots


def blank_nodes(count: int) -> Records:
    nodes = records(count, NODE)
    for name in ("next_pin", "previous_pin", "kept_next", "kept_start", "kept_end"):
        nodes[name] = NONE
    return nodes


def _column(problem: Problem, field: str, number: Callable[[Any], int] = int) -> Ints:
    """In the problem's own order, as the runs lie in memory: any other is several times slower."""
    return np.fromiter(map(number, map(attrgetter(field), problem.runs)), np.int64, len(problem.runs))


def _limits(problem: Problem) -> Limits:
    rules = problem.rules
    return Limits(
        period=problem.period or ONCE_PERIOD,
        repeating=problem.period is not None,
        counts_duties=problem.objective == "duties",
        inspection_seconds=rules.inspection_seconds,
        max_duty_seconds=rules.max_duty_seconds,
        max_light_metres=min(_or_no_limit(rules.max_light_metres), NO_WAY - 1),
        max_wait_seconds=_or_no_limit(rules.max_wait_seconds),
        overnight_depart_before=_or_no_limit(rules.overnight_depart_before),
        overnight_max_wait_seconds=_or_no_limit(rules.overnight_max_wait_seconds),
        balance_tolerance=1.0 if rules.balance_tolerance is None else float(rules.balance_tolerance),
    )


def _or_no_limit(limit: int | None) -> int:
    return NO_LIMIT if limit is None else limit
