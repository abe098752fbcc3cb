"""Column generation: the linear master over all legal duties, pricing in only those that pay."""

import math
from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import dataclass, replace

import highspy
import numpy as np

from locoroster.jit.kernels import Flags, Floats, Ints, kernel
from locoroster.rostering.exact.graph import Graph
from locoroster.rostering.exact.master import Master, Stage
from locoroster.rostering.exact.pricing import Found, ReducedCosts, best_duties
from locoroster.rostering.model.duties import Duties, Route, duties_of
from locoroster.rostering.model.network import Network

_WORTH_ADDING = -1e-5
_MOST_PIVOTS = 200_000
_PRIMAL, _DUAL = 4, 1
_COLUMNS_PER_ROW = 4
# The labels kept at a node: few while they find duties, and more only when they no longer do.
WIDTHS = (3, 24, 1_000)
# A node is in at most so many of the duties that one round adds: a varied set moves the prices furthest.
_MOST_USES = 6
_SMOOTHING = 0.7
_MOST_WATCHED = 62
_ROUNDING = 1e-6
# A dive fixes one duty in so many of those that are split, chosen with this much chance, and prices again.
_SPLIT_PER_FIX, _CHANCE, _ROUNDS_PER_FIX, _ROUNDS_IF_BEHIND = 100, 0.1, 3, 8
# It takes a step back, and bars that duty, if the master then passes a cap by this much more.
_SETBACK, _RETREATS, _RETREATS_IN_A_ROW = 0.4, 10, 2


@dataclass(frozen=True)
class Root:
    """No roster of the stage is below `least`, nor below it plus the reduced cost of any of its duties."""

    least: float
    prices: ReducedCosts


class Columns:
    def __init__(
        self, net: Network, graph: Graph, fixed: Duties, stage: Stage, stopping: Callable[[], bool]
    ) -> None:
        self._net, self._graph, self._stopping = net, graph, stopping
        self._master = Master(net, graph, fixed, stage, integer=False)
        self._highs = self._master.highs
        self._highs.setOptionValue("presolve", "off")
        self._highs.setOptionValue("simplex_iteration_limit", _MOST_PIVOTS)
        self._highs.cbSimplexInterrupt.subscribe(lambda event: event.interrupt(stopping()))
        self.routes: dict[Route, None] = {}  # In the order of the master's columns.
        self.value = math.inf
        self.root: Root | None = None
        self._room = _COLUMNS_PER_ROW * len(graph.members) + 1000
        self._centre: Floats | None = None
        self._taken, self._watched = np.zeros(len(net.nodes), bool), np.zeros(len(net.nodes), np.int64)

    def add(self, routes: Iterable[Route]) -> int:
        new = [route for route in dict.fromkeys(routes) if route not in self.routes]
        self.routes.update(dict.fromkeys(new))
        self._master.add(duties_of(new))
        return len(new)

    def promising(self) -> list[Route]:
        """The master's duties of lowest reduced cost, lowest first."""
        costs, routes = self._highs.getSolution().col_dual[self._master.first_duty :], list(self.routes)
        best = (routes[column] for column in np.argsort(costs[: len(routes)], kind="stable")[: self._room])
        return [route for route in best if not _repeats(route)]

    def generate(self, proving: bool = True) -> Iterator[None]:
        """A step a round, until no duty pays. Then, if that has been proved, the optimum is in `root`."""
        while self.solve():
            self._prune()
            for width in WIDTHS if proving else WIDTHS[:-1]:
                prices, found, added = self._price_in(width, repeats=width == WIDTHS[-1])
                if added or found.complete or self._stopping():
                    break
            if not added:
                if found.complete:
                    # What pricing lets pass, each duty of a roster could gain; the rest is HiGHS's tolerance.
                    passed = found.costs.min(initial=_WORTH_ADDING) * (len(self._graph.members) + 10)
                    self.root = Root(self.value + passed - 1e-10 * abs(self.value), prices)
                if not (found.complete and self._watch_repeated_nodes()):
                    return
            yield

    def _watch_repeated_nodes(self) -> bool:
        """Bars the repeats that the optimum uses, as far as there are bits. Gives whether it barred any."""
        routes, watched = list(self.routes), self._watched.copy()
        used = (routes[column].nodes for column in np.flatnonzero(self._shares() > _ROUNDING))
        repeated = sorted({node for nodes in used for node in nodes if nodes.count(node) > 1})
        bits = range(np.count_nonzero(watched), _MOST_WATCHED)
        for node, bit in zip((node for node in repeated if not watched[node]), bits, strict=False):
            watched[node] = 1 << bit
        if np.array_equal(watched, self._watched):
            return False
        self._watched = watched
        for column, route in enumerate(routes):
            if _repeats(route) and any(watched[node] and route.nodes.count(node) > 1 for node in route.nodes):
                self._bound(column, 0, 0)
        return True

    def dive(self, rng: np.random.Generator, beat: float) -> Generator[None, None, list[Route] | None]:
        """Fix the duties that the master likes best and price again, until it likes only whole ones.

        Gives that roster, or None once it cannot get below `beat`. The master is of no use afterwards.
        """
        fixed: set[Route] = set()
        retreats, in_a_row = _RETREATS, 0
        self._settle(beat)
        while self.value < beat:
            shares, routes, before = self._shares(), list(self.routes), self.value
            split = np.flatnonzero((shares > _ROUNDING) & (shares < 1 - _ROUNDING))
            if not len(split):
                return [routes[column] for column in np.flatnonzero(shares > 0.5)]
            liking = shares[split] + _CHANCE * rng.random(len(split))
            chosen = self._fix(split[np.argsort(-liking)[: 1 + len(split) // _SPLIT_PER_FIX]].tolist())
            setback = min(beat, before + _SETBACK * self._master.passing_price)
            self._settle(setback)
            may_retreat = retreats and chosen and (in_a_row < _RETREATS_IN_A_ROW or self.value >= beat)
            if self.value >= setback and may_retreat:
                retreats, in_a_row = retreats - 1, in_a_row + 1
                for column in chosen:
                    self._taken[list(routes[column].nodes)] = False
                    self._bound(column, 0, 0 if column == chosen[0] else highspy.kHighsInf)
                self._settle(beat)
            elif self.value < beat:
                fixed.update(routes[column] for column in chosen)
                in_a_row, barred = 0, set(np.flatnonzero(self._taken).tolist())
                clashes = [each not in fixed and not barred.isdisjoint(each.nodes) for each in self.routes]
                self._drop(np.array(clashes))
                self.solve()
            yield
        return None

    def _fix(self, columns: list[int]) -> list[int]:
        """Gives those that could be fixed together."""
        routes, chosen = list(self.routes), []
        for column in columns:
            nodes = list(routes[column].nodes)
            if _repeats(routes[column]):
                self._bound(column, 0, 0)
            elif not self._taken[nodes].any():
                self._taken[nodes] = True
                self._bound(column, 1, 1)
                chosen.append(column)
        return chosen

    def _bound(self, column: int, least: float, most: float) -> None:
        self._highs.changeColBounds(self._master.first_duty + column, least, most)

    def _settle(self, wanted: float) -> None:
        """Solves and prices for a few rounds, and for more while the value is not below `wanted`."""
        solved, rounds = self.solve(_DUAL), 0
        while solved and rounds < (_ROUNDS_PER_FIX if self.value < wanted else _ROUNDS_IF_BEHIND):
            widths, rounds = WIDTHS[: 1 + (self.value >= wanted)], rounds + 1
            solved = any(self._price_in(width)[2] for width in widths) and self.solve()

    def solve(self, strategy: int = _PRIMAL) -> bool:
        self._highs.setOptionValue("simplex_strategy", strategy)
        self._highs.run()
        solved = self._highs.getModelStatus() == highspy.HighsModelStatus.kOptimal and not self._stopping()
        self.value = self._highs.getObjectiveValue() if solved else math.inf
        return bool(solved)

    def _shares(self) -> Floats:
        return np.array(self._highs.getSolution().col_value[self._master.first_duty :])

    def _price_in(self, width: int, repeats: bool = False) -> tuple[ReducedCosts, Found, int]:
        """The master's prices swing widely, so with few labels a running mean of them is tried as well."""
        tried = [duals := np.array(self._highs.getSolution().row_dual)]
        if width == WIDTHS[0]:
            self._centre = (
                duals if self._centre is None else _SMOOTHING * self._centre + (1 - _SMOOTHING) * duals
            )
            tried.insert(0, self._centre)
        routes: list[Route] = []
        for each in tried:
            prices = replace(self._master.reduced_costs(each), watched=self._watched if repeats else None)
            prices.node[self._taken] = np.inf
            found = best_duties(self._net, self._graph, prices, _WORTH_ADDING, width, repeats)
            routes += varied(found, len(self._taken)).routes()
        return prices, found, self.add(routes)

    def _prune(self) -> None:
        """Drop the dearest columns when there are many; pricing brings back any that come to pay."""
        if len(self.routes) >= 2 * self._room:
            costs = np.array(self._highs.getSolution().col_dual[self._master.first_duty :])
            self._drop(costs > max(1e-6, np.partition(costs, self._room)[self._room]))
            self.solve()

    def _drop(self, unwanted: Flags) -> None:
        """Columns in the basis stay, or it would be lost."""
        routes, first = list(self.routes), self._master.first_duty
        basic = np.asarray(self._highs.getBasicVariables()[1]) - first
        columns = np.setdiff1d(np.flatnonzero(unwanted), basic)
        for column in columns.tolist():
            del self.routes[routes[column]]
        self._highs.deleteCols(len(columns), (columns + first).astype(np.int32))


def varied(found: Found, nodes: int) -> Duties:
    order = np.argsort(found.costs, kind="stable")
    chosen = np.zeros(len(order), bool)
    _choose_varied(found.duties, order, np.zeros(nodes, np.int64), chosen)
    return found.duties.taking(order[chosen])


def _repeats(route: Route) -> bool:
    return len(set(route.nodes)) < len(route.nodes)


@kernel
def _choose_varied(duties: Duties, order: Ints, uses: Ints, chosen: Flags) -> None:
    for place in range(len(order)):
        low, high, most = duties.first[order[place]], duties.first[order[place] + 1], 0
        for entry in range(low, high):
            most = max(most, uses[duties.nodes[entry]])
        chosen[place] = most < _MOST_USES
        for entry in range(low, high):
            uses[duties.nodes[entry]] += chosen[place]
