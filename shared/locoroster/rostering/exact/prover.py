"""Proves bounds and finds rosters by linear and integer programming, one measure after another."""

import math
from collections.abc import Callable, Generator, Iterator, Sequence
from typing import Protocol

import numpy as np

from locoroster.rostering.bounds import Bounds, Fact
from locoroster.rostering.exact.columns import Columns, Root
from locoroster.rostering.exact.frame import Frame
from locoroster.rostering.exact.master import Master, Measure, Stage, value_of
from locoroster.rostering.exact.partition import Budget, partition
from locoroster.rostering.exact.pricing import Duties, Graph, Tariff, duties_of, joined, price
from locoroster.rostering.network import NO_LIMIT, Network
from locoroster.rostering.plan import Plan, Route, layout_of
from locoroster.rostering.settle import settle

# How many duties an integer master may have, and how many branches it may try, round by round.
_ROUNDS = ((2_000, 50), (8_000, 200), (30_000, 1_000), (120_000, 10_000))
_TIE_ROUND = (700, 20)
_DIVES_PER_ROUND = 2


class Host(Protocol):
    """The search that a prover works for."""

    def population(self) -> Sequence[Plan]:
        """Best first."""

    def found(self, plan: Plan) -> None: ...

    def stopping(self) -> bool: ...

    def seconds_left(self) -> float: ...


class Prover:
    def __init__(self, net: Network, graph: Graph, bounds: Bounds, host: Host, seed: int) -> None:
        self._net, self._graph, self._bounds, self._host = net, graph, bounds, host
        self._frame = Frame(net)
        self._rng = np.random.default_rng(seed)
        self._own_best = host.population()[0]
        self._roots: dict[Stage, Root | None] = {}
        self._pools: dict[Stage, list[Route]] = {}
        self._least: dict[Stage, int] = {}
        self._changes_first = self._own_best.changes_first
        self._main: tuple[Measure, ...] = ("uncovered", "count", "metres")
        if self._changes_first:
            self._main = ("uncovered", "count", "changes", "metres")
        self.finished = False  # Nothing better exists, and ties are broken as far as they can be.

    def steps(self) -> Iterator[None]:
        """Yields between pieces of work, and ends when there is nothing more that it can do."""
        for columns, branches in _ROUNDS:
            before = None
            while before != self._best.rank[:2]:
                before = self._best.rank[:2]
                for measure in self._main:
                    yield from self._attack(measure, columns, branches)
                if self._host.stopping():
                    return
                if not any(self._is_open(self._stage(measure)) for measure in self._main):
                    yield from self._break_ties()
                    self.finished = True
                    return

    @property
    def _best(self) -> Plan:
        return min(self._own_best, self._host.population()[0], key=lambda plan: plan.rank)

    def _value(self, measure: Measure) -> int:
        return value_of(self._net, self._frame, self._best, measure)

    def _stage(self, measure: Measure, order: Sequence[Measure] = ()) -> Stage:
        order = order or self._main
        return Stage(
            measure, tuple((earlier, self._value(earlier)) for earlier in order[: order.index(measure)])
        )

    def _to_beat(self, stage: Stage) -> int:
        fits = all(self._value(measure) <= cap for measure, cap in stage.caps)
        return self._value(stage.measure) if fits else NO_LIMIT

    def _bound(self, stage: Stage) -> int:
        caps, bounds = dict(stage.caps), self._bounds
        known: dict[Measure, Callable[[], int]] = {
            "uncovered": bounds.uncovered,
            "count": lambda: bounds.count(caps["uncovered"]),
            "metres": lambda: -(-bounds.metres(caps["uncovered"], caps["count"]) // self._frame.unit),
        }
        return max(self._least.get(stage, 0), known.get(stage.measure, int)())

    def _is_open(self, stage: Stage) -> bool:
        return self._bound(stage) < self._to_beat(stage) and not self._host.stopping()

    def _prove(self, stage: Stage, least: float) -> None:
        if not math.isfinite(least):
            return
        whole = min(math.ceil(least - 1e-6), NO_LIMIT)
        self._least[stage] = max(self._least.get(stage, 0), whole)
        caps = dict(stage.caps)
        if whole < NO_LIMIT and {stage.measure, *caps} <= {"uncovered", "count", "metres"}:
            whole *= self._frame.unit if stage.measure == "metres" else 1
            self._bounds.add_fact(
                Fact(stage.measure, whole, caps.get("uncovered", NO_LIMIT), caps.get("count", NO_LIMIT))
            )

    def _attack(self, measure: Measure, columns: int, branches: int) -> Iterator[None]:
        stage = self._stage(measure)
        if self._is_open(stage):
            yield from self._root(stage)
        if measure == "count" and self._is_open(stage):
            # The count alone hardly guides a search. Fewest metres at the lowest count not ruled out does.
            aim = Stage("metres", (*stage.caps, ("count", self._bound(stage))))
            yield from self._seek(aim, columns, branches, lambda: self._is_open(stage))
        yield from self._seek(stage, columns, branches, lambda: stage == self._stage(measure))

    def _seek(self, stage: Stage, columns: int, branches: int, wanted: Callable[[], bool]) -> Iterator[None]:
        def going() -> bool:
            return wanted() and self._is_open(stage)

        if not going():
            return
        root = yield from self._root(stage)
        for _ in range(_DIVES_PER_ROUND):
            if going():
                master = self._columns(stage)
                self._hand_in((yield from master.dive(self._rng, self._to_beat(stage) - 0.5)))
        if root is not None and going():
            beat = self._to_beat(stage)
            duties, reach = self._cheapest(root.tariff, beat - 0.99 - root.least, columns)
            least = self._partition(stage, duties, beat, branches)
            self._prove(stage, min(least, root.least + reach) if reach < beat - 1 - root.least else least)
            yield

    def _root(self, stage: Stage) -> Generator[None, None, Root | None]:
        if stage not in self._roots:
            master = self._columns(stage)
            for _ in master.generate():
                master.add(self._host.population()[0].routes)
                yield
            self._roots[stage], self._pools[stage] = master.root, master.promising()
            if master.root is not None:
                self._prove(stage, master.root.least)
        return self._roots[stage]

    def _columns(self, stage: Stage) -> Columns:
        master = Columns(self._net, self._graph, self._frame, stage, self._host.stopping)
        master.add([*self._pools.get(stage, next(reversed(self._pools.values()), ())), *self._bred()])
        return master

    def _bred(self) -> list[Route]:
        return list(
            dict.fromkeys(route for plan in (self._best, *self._host.population()) for route in plan.routes)
        )

    def _cheapest(self, tariff: Tariff, limit: float, most: int) -> tuple[Duties, float]:
        """The `most` duties of lowest reduced cost, and the cost below which none is missing."""
        found = price(self._net, self._graph, tariff, limit, 3 * most, True)
        while not found.complete and limit > 1e-3 and not self._host.stopping():
            limit = min(limit / 2, float(np.median(found.costs))) if len(found.costs) else limit / 4
            if limit > 1e-4:
                found = price(self._net, self._graph, tariff, limit, 3 * most, True)
        order = np.argsort(found.costs, kind="stable")
        if len(order) > most:
            limit = float(found.costs[order[most]])
        return found.duties.taking(order[:most]), limit if found.complete else -math.inf

    def _partition(self, stage: Stage, duties: Duties, beat: int, branches: int) -> float:
        master = Master(self._net, self._graph, self._frame, stage, integer=True)
        budget = Budget(branches, self._host.seconds_left(), self._host.stopping)
        return partition(master, joined(duties_of(self._bred()), duties), beat, budget, self._hand_in)

    def _break_ties(self) -> Iterator[None]:
        """With little effort: so many rosters tie that a large master would take long to no purpose."""
        ties: tuple[Measure, ...] = ("imbalance",) if self._changes_first else ("changes", "imbalance")
        for measure in ties:
            yield from self._seek(self._stage(measure, (*self._main, *ties)), *_TIE_ROUND, lambda: True)

    def _hand_in(self, routes: list[Route] | None) -> None:
        if routes is not None:
            plan = settle(self._net, layout_of(len(self._net.nodes), routes), self._changes_first)
            self._own_best = min(self._own_best, plan, key=lambda each: each.rank)
            self._host.found(plan)
