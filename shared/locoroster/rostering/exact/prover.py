"""Proves bounds and finds rosters by linear and integer programming, one measure after another."""

import math
from collections.abc import Callable, Generator, Iterator, Sequence
from typing import NamedTuple, Protocol

import numpy as np

from locoroster.ga.optimality import COST_TOLERANCE
from locoroster.rostering.bounds.record import Bounds, Fact
from locoroster.rostering.exact.columns import WIDTHS, Columns, Root
from locoroster.rostering.exact.graph import Graph
from locoroster.rostering.exact.master import Master, Stage
from locoroster.rostering.exact.partition import Budget, partition
from locoroster.rostering.exact.pricing import every_duty
from locoroster.rostering.model.duties import Duties, Route, duties_of, joined
from locoroster.rostering.model.network import NO_LIMIT, Network
from locoroster.rostering.model.objective import Measure, all_measures, main_measures, metre_unit
from locoroster.rostering.model.plan import Plan


class _Round(NamedTuple):
    """How many duties an integer master may have, and how many branches it may try."""

    duties: int
    branches: int


_ROUNDS = (_Round(2_000, 50), _Round(8_000, 200), _Round(30_000, 1_000), _Round(120_000, 10_000))
_TIE_ROUND = _Round(700, 20)
_DIVES_PER_ROUND = 2
_ROUNDING = 1e-6
# Up to so many nodes, a master is worked to its end even when it can no longer raise the bound.
_SMALL = 40


class Host(Protocol):
    """The search that a prover works for."""

    def population(self) -> Sequence[Plan]:
        """Best first, with all that has been handed in."""

    def hand_in(self, duties: Duties) -> None: ...

    def stopping(self) -> bool: ...

    def seconds_left(self) -> float: ...


class _Goal(NamedTuple):
    measure: Measure
    caps: tuple[tuple[Measure, float], ...]


class Prover:
    def __init__(self, net: Network, graph: Graph, bounds: Bounds, host: Host, seed: int) -> None:
        self._net, self._graph, self._bounds, self._host = net, graph, bounds, host
        self._rng = np.random.default_rng(seed)
        self._roots: dict[_Goal, Root | None] = {}
        self._pools: dict[_Goal, list[Route]] = {}
        self._main = main_measures(net)
        # The least by which each measure can differ. The master counts it in these.
        self._grains: dict[Measure, float] = {"metres": metre_unit(net), "cost": COST_TOLERANCE / 4}
        self.finished = False  # Nothing better exists, and ties are broken as far as they can be.

    def steps(self) -> Iterator[None]:
        """Yields between pieces of work, and ends when there is nothing more that it can do."""
        for size in _ROUNDS:
            before = None
            while before != self._best.rank[: len(self._main) - 1]:
                before = self._best.rank[: len(self._main) - 1]
                for measure in self._main:
                    yield from self._attack(measure, size)
                if self._host.stopping():
                    return
                if not any(self._is_open(self._goal(measure)) for measure in self._main):
                    yield from self._break_ties()
                    self.finished = True
                    return

    @property
    def _best(self) -> Plan:
        return self._host.population()[0]

    def _value(self, measure: Measure) -> float:
        best = self._best
        if measure == "imbalance":
            return round(best.measures[measure] * best.count * int(self._net.depots["held"].sum()))
        return best.measures[measure]

    def _goal(self, measure: Measure) -> _Goal:
        order = all_measures(self._net)
        return _Goal(
            measure, tuple((earlier, self._value(earlier)) for earlier in order[: order.index(measure)])
        )

    def _unit(self, goal: _Goal) -> float:
        return self._grains["metres"] if goal.measure == "metres" else 1.0

    def _grain(self, goal: _Goal) -> float:
        return self._grains.get(goal.measure, 1)

    def _stage(self, goal: _Goal) -> Stage:
        caps = tuple((name, cap + self._grains["cost"] * (name == "cost")) for name, cap in goal.caps)
        return Stage(((goal.measure, 1 / self._unit(goal)),), caps)

    def _to_beat(self, goal: _Goal) -> float:
        fits = all(self._value(measure) <= cap for measure, cap in goal.caps)
        return self._value(goal.measure) if fits else NO_LIMIT

    def _is_open(self, goal: _Goal) -> bool:
        least = self._bounds.least(goal.measure, dict(goal.caps))
        return (
            least + 2 * self._grain(goal) * (goal.measure == "cost") < self._to_beat(goal)
            and not self._host.stopping()
        )

    def _prove(self, goal: _Goal, least: float) -> None:
        """`least` is in the master's units."""
        if math.isfinite(least):
            whole = least if goal.measure == "cost" else math.ceil(least - _ROUNDING) * self._unit(goal)
            self._bounds.add_fact(Fact(goal.measure, min(whole, NO_LIMIT), dict(goal.caps)))

    def _attack(self, measure: Measure, size: _Round) -> Iterator[None]:
        goal = self._goal(measure)
        if self._is_open(goal):
            yield from self._root(goal)
        if measure in ("uncovered", "count") and self._is_open(goal):
            # A count hardly guides a search. The last measure, at the lowest count not ruled out, does.
            caps = (*goal.caps, (measure, self._bounds.least(measure, dict(goal.caps))))
            if measure == "uncovered" and "count" in self._main:
                # Or the fleet would be spent on saving km.
                yield from self._root(_Goal("count", caps))
                caps = (*caps, ("count", self._bounds.least("count", dict(caps))))
            aim = _Goal(self._main[-1], caps)
            yield from self._seek(aim, size, lambda: self._is_open(goal))
        yield from self._seek(goal, size, lambda: goal == self._goal(measure))

    def _seek(self, goal: _Goal, size: _Round, wanted: Callable[[], bool]) -> Iterator[None]:
        def going() -> bool:
            return wanted() and self._is_open(goal)

        if not going():
            return
        root = yield from self._root(goal)
        for _ in range(_DIVES_PER_ROUND):
            if going():
                beat = (self._to_beat(goal) - self._grain(goal) / 2) / self._unit(goal)
                if (routes := (yield from self._columns(goal).dive(self._rng, beat))) is not None:
                    self._host.hand_in(duties_of(routes))
        if root is not None and going():
            beat = self._to_beat(goal) / self._unit(goal)
            gap = beat - 0.9 * self._grain(goal) / self._unit(goal) - root.least
            duties, reach = self._cheapest(root, gap, size.duties)
            least = self._partition(goal, duties, size)
            # A roster with a duty that is not among these costs at least its reduced cost more than the root.
            self._prove(goal, least if reach >= gap else min(least, root.least + reach))
            if least >= NO_LIMIT / self._unit(goal) and reach >= gap and goal.caps:
                *earlier, (measure, cap) = goal.caps
                self._prove(_Goal(measure, tuple(earlier)), cap + 1)
            yield

    def _root(self, goal: _Goal) -> Generator[None, None, Root | None]:
        if goal not in self._roots:
            master, best = self._columns(goal), self._best
            for _ in master.generate():
                if best is not self._best:
                    master.add((best := self._best).routes)
                if master.root is not None:
                    self._prove(goal, master.root.least)
                yield
                # Once the master is down to what is proved already, it can prove no more.
                settled = (
                    master.value
                    <= self._bounds.least(goal.measure, dict(goal.caps)) / self._unit(goal) + _ROUNDING
                )
                if settled and goal.measure in ("uncovered", "count") and len(self._graph.members) > _SMALL:
                    break
            self._roots[goal], self._pools[goal] = master.root, master.promising()
            if master.root is not None:
                self._prove(goal, master.root.least)
        return self._roots[goal]

    def _columns(self, goal: _Goal) -> Columns:
        master = Columns(self._net, self._graph, duties_of(()), self._stage(goal), self._host.stopping)
        master.add([*self._pools.get(goal, next(reversed(self._pools.values()), ())), *self._bred()])
        return master

    def _bred(self) -> list[Route]:
        return list(dict.fromkeys(route for plan in self._host.population() for route in plan.routes))

    def _cheapest(self, root: Root, limit: float, most: int) -> tuple[Duties, float]:
        """The `most` duties of lowest reduced cost, and the cost below which none is missing."""
        found = every_duty(self._net, self._graph, root.prices, limit, WIDTHS[-1], 3 * most)
        while not found.complete and limit > 1e-3 and not self._host.stopping():
            limit = min(limit / 2, float(np.median(found.costs))) if len(found.costs) else limit / 4
            if limit > 1e-4:
                found = every_duty(self._net, self._graph, root.prices, limit, WIDTHS[-1], 3 * most)
        order = np.argsort(found.costs, kind="stable")
        if len(order) > most:
            limit = float(found.costs[order[most]])
        return found.duties.taking(order[:most]), limit if found.complete else -math.inf

    def _partition(self, goal: _Goal, duties: Duties, size: _Round) -> float:
        master = Master(self._net, self._graph, duties_of(()), self._stage(goal), integer=True)
        budget = Budget(size.branches, self._host.seconds_left(), self._host.stopping)
        beat, grain = self._to_beat(goal) / self._unit(goal), self._grain(goal) / self._unit(goal)
        least = partition(
            master, joined([duties_of(self._bred()), duties]), beat, grain, budget, self._host.hand_in
        )
        return least - grain * (goal.measure == "cost")

    def _break_ties(self) -> Iterator[None]:
        """With little effort: so many rosters can tie that a large master would take long to no purpose."""
        skipped = ["couplings", "exams"]  # The master does not know them.
        skipped += ["imbalance"] * (self._net.minimises_cost or len(self._net.depots) == 1)
        ties = [each for each in all_measures(self._net)[len(self._main) :] if each not in skipped]
        last = self._goal(self._main[-1])
        if not any(map(self._value, ties)) or (root := (yield from self._root(last))) is None:
            return
        gap = (self._to_beat(last) + self._grain(last) / 2) / self._unit(last) - root.least
        duties = self._cheapest(root, gap, _TIE_ROUND.duties)[0]
        for measure in ties:
            if self._value(measure) and not self._host.stopping():
                goal = self._goal(measure)
                caps = tuple(cap for cap in goal.caps if cap[0] not in skipped)
                self._partition(_Goal(measure, caps), duties, _TIE_ROUND)
                yield
