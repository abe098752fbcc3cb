"""Set partitioning over duties, with a flow of idle locomotives around the clock at each base."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array, csc_array

from locoroster.jit.kernels import Floats, Ints
from locoroster.rostering.exact.graph import Graph
from locoroster.rostering.exact.pricing import ReducedCosts
from locoroster.rostering.exact.programme import INFINITY, Programme, Terms
from locoroster.rostering.model.amounts import COLUMN, INSPECTION
from locoroster.rostering.model.duties import Duties, evaluate, left_out_amounts
from locoroster.rostering.model.links import OPEN_END
from locoroster.rostering.model.network import DEAD, HAULED, IN_MID_DUTY, NONE, Network
from locoroster.rostering.model.objective import (
    Measure,
    connection_weight,
    irregularity_price,
    units_of_trains,
    weighted,
)

_COUNTED, _UNCOVERED = COLUMN["counted"], COLUMN["uncovered"]
# What it costs the linear master to pass a cap, as a multiple of a typical duty's cost.
_PASSING = {"uncovered": 200, "count": 20}
# In typical light moves.
_UNCOVERED_PRICE, _COUNT_PRICE, _NAMED_COUNT_PRICE = 1_000, 100, 0.2


class Stage(NamedTuple):
    """Minimise a weighted sum of measures, while others stay within their caps."""

    aim: tuple[tuple[Measure, float], ...]
    caps: tuple[tuple[Measure, float], ...] = ()


def weighted_stage(net: Network, scale: float) -> Stage:
    """All the main measures at once. `scale` is what a typical light move costs."""
    aim: dict[Measure, float] = {"uncovered": _UNCOVERED_PRICE}
    aim |= {"cost": 1 / scale} if net.minimises_cost else {"count": _COUNT_PRICE, "metres": 1 / scale}
    if net.changes_first:
        aim["changes"] = 1 / connection_weight(net)
        aim |= {"count": _NAMED_COUNT_PRICE} if net.named and "count" in aim else {}
    return Stage(tuple(aim.items()))


class Master:
    """Over the graph's members. The `fixed` duties keep what they use of the locomotives and resources."""

    def __init__(self, net: Network, graph: Graph, fixed: Duties, stage: Stage, integer: bool) -> None:
        self._net, self._graph, self._stage = net, graph, stage
        self.programme = model = Programme(integer)
        self.highs = model.highs
        self._left_out = [model.variable() for _ in graph.members]
        for variable in self._left_out:
            model.row({variable: 1}, 1, 1)
        self._counts = [model.variable(fleet, whole=True) for fleet in net.homes["fleet"]]
        self._number_moments(fixed)
        self._add_bases()
        self._first_resource_row = model.row_count
        for capacity in net.capacities:
            model.row({}, -INFINITY, capacity)
        self._uncovered = self._add_coverage()
        self._gaps = self._add_depots()
        self._irregular = model.variable()
        self._cap_rows: dict[Measure, int] = {}
        self._weights, objective = self._weighed(dict(stage.aim))
        passing: dict[int, float] = {}
        for measure, cap in stage.caps:
            passing.update(self._add_cap(measure, cap))
        # What it costs to be one beyond a cap, at the least.
        self.passing_price = min(passing.values(), default=INFINITY)
        model.flush()
        model.minimise(objective | passing)
        self._take_off(fixed)
        self.first_duty = model.variable_count

    def add(self, duties: Duties) -> None:
        if len(duties):
            first = self.programme.variable_count
            self.programme.add_columns(*self._columns(duties))
            measures = {measure for measure, _ in (*self._stage.aim, *self._stage.caps)}
            priced = "cost" in measures and irregularity_price(self._net) and self._net.nodes["train"].any()
            if self.programme.integer and (priced or "irregular" in measures):
                self._add_regularity(duties, first)

    def reduced_costs(self, duals: Floats) -> ReducedCosts:
        net, graph = self._net, self._graph
        weights = self._weights.copy()
        for measure, row in self._cap_rows.items():
            weights -= duals[row] * self._weighed({measure: 1})[0]
        weights[:, _COUNTED] = -duals[self._count_rows]
        node = np.full(len(net.nodes), np.inf)
        node[graph.members] = -duals[: len(graph.members)]
        resource = -duals[self._first_resource_row : self._first_resource_row + len(net.capacities)]
        return ReducedCosts(weights, node, resource.copy(), -duals[self._arc_rows] * self._arc_flows)

    def _flows(self, base: Ints, time: Ints, leaving: Ints, moves: Ints) -> tuple[Ints, Ints]:
        """The rows and coefficients of locomotives that leave bases or come free there."""
        if not len(self._moments):
            return np.zeros(len(base), np.int64), np.zeros(len(base), np.int64)
        moment = np.searchsorted(self._moments, self._keys(base, time, leaving), "right") - 1
        return self._first_flow_row + moment, moves * (1 - 2 * leaving)

    def _keys(self, base: Ints, time: Ints, leaving: Ints) -> Ints:
        return 2 * (base * self._net.period + time % self._net.period) + leaving

    def _events(self, duties: Duties, times: np.ndarray) -> tuple[Ints, Ints, Ints, Ints]:
        """Each duty's start and then each one's end, as `_flows` takes them."""
        moves = np.append(
            self._net.nodes["kind"][duties.first_nodes] < IN_MID_DUTY, duties.ends["slot"] != OPEN_END
        )
        base, time = (
            np.append(duties.ends["start"], duties.ends["end"]),
            np.append(times["start"], times["free"]),
        )
        return base, time, np.repeat([1, 0], len(duties)), moves

    def _number_moments(self, fixed: Duties) -> None:
        """A moment at a base has some locomotives come free, and then some leave."""
        net, graph = self._net, self._graph
        ways = graph.arcs[graph.first[len(graph.members)] :]
        leaving = 1 * (ways["before"] == NONE)
        moves = np.where(leaving, net.nodes["kind"][ways["after"]] < IN_MID_DUTY, ways["slot"] != OPEN_END)
        self._moments = 2 * np.arange(len(net.bases)) * net.period
        if not net.counts_duties:
            base, time, leaves, _ = self._events(fixed, evaluate(net, fixed).times)
            keys = np.union1d(self._keys(ways["base"], ways["time"], leaving), self._keys(base, time, leaves))
            self._moments = np.union1d(self._moments, keys[1:][(keys[1:] % 2 == 0) & (keys[:-1] % 2 == 1)])
        elif not net.repeating or len(net.bases) == len(net.homes):
            self._moments = self._moments[:0]
        self._first_flow_row = self.programme.row_count
        self._arc_rows, self._arc_flows = self._flows(ways["base"], ways["time"], leaving, moves)

    def _add_bases(self) -> None:
        """A home's count is its duties or, of locomotives, all that are out or idle when the period ends."""
        net, model = self._net, self.programme
        stocks: dict[int, dict[int, float]] = defaultdict(dict)
        idle_at: list[tuple[int, list[int]]] = []
        for base, moments in sorted(Counter((self._moments // (2 * net.period)).tolist()).items()):
            home = net.bases[base].home
            idle = [model.variable(0 if net.counts_duties else INFINITY) for _ in range(moments)]
            stock = idle[-1] if net.repeating else model.variable(0 if net.named else INFINITY)
            for earlier, later in zip([stock, *idle], idle, strict=False):
                model.row({earlier: 1, later: -1} if earlier != later else {}, 0, 0)
            stocks[home][stock] = 1
            idle_at.append((net.homes[home].fleet, list(dict.fromkeys([stock, *idle]))))
        self._count_rows = np.array(
            [model.row({count: -1} | stocks[home], 0, 0) for home, count in enumerate(self._counts)]
        )
        if model.integer and net.balance_tolerance < 1 and not net.counts_duties:
            # Or a depot could reach its share with locomotives that never leave it.
            for fleet, idle in idle_at:
                empty = [model.variable(1, whole=True) for _ in idle]
                for variable, is_empty in zip(idle, empty, strict=True):
                    model.row({variable: 1, is_empty: fleet}, 0, fleet)
                model.row(dict.fromkeys(empty, 1), 1, INFINITY)

    def _add_coverage(self) -> list[int]:
        """Gives, for each run that needs a locomotive, a variable that is 1 if it is uncovered."""
        model, nodes = self.programme, self._net.nodes[self._graph.members]
        units: dict[int, list[int]] = defaultdict(list)
        for variable, node in zip(self._left_out, nodes, strict=True):
            if node.kind == HAULED:
                units[node.run].append(variable)
        uncovered = {
            run: own[0] if len(own) == 1 else model.variable(1, whole=True) for run, own in units.items()
        }
        for run, own in units.items():
            for unit in own if len(own) > 1 else ():
                model.row({uncovered[run]: 1, unit: -1}, 0, INFINITY)
        for variable, node in zip(self._left_out, nodes, strict=True):
            if node.kind == DEAD and node.run in uncovered:
                model.row({variable: 1, uncovered[node.run]: -1}, 0, INFINITY)
            elif node.next_pin != NONE and node.formations == NONE:
                # Once any unit of either run is hauled, their fixed connection must be made.
                bound = {*units[node.run], *units.get(node.next_pin, ())}
                for unit in sorted(bound - {variable}) if len(bound) > 2 else ():
                    model.row({unit: 1, variable: -1}, 0, INFINITY)
        return list(uncovered.values())

    def _add_depots(self) -> list[int]:
        """Gives variables that add up to the imbalance, times the count and the whole fleet."""
        net, model, total_held, gaps = self._net, self.programme, int(self._net.depots["held"].sum()), []
        measured = "imbalance" in dict((*self._stage.aim, *self._stage.caps))
        for index, depot in enumerate(net.depots):
            here = net.homes["depot"] == index
            model.row(dict(zip(self._counts, 1 * here, strict=True)), 0, depot.limit)
            gaps += [model.variable()] if measured else []
            for side in (here * total_held - depot.held, depot.held - here * total_held):
                if net.balance_tolerance < 1:
                    beyond = side - net.balance_tolerance * total_held
                    model.row(dict(zip(self._counts, beyond, strict=True)), -INFINITY, 0)
                if measured:
                    model.row(dict(zip(self._counts, side, strict=True)) | {gaps[-1]: -1}, -INFINITY, 0)
        return gaps

    def _weighed(self, measures: Mapping[Measure, float]) -> tuple[Floats, dict[int, float]]:
        """A weighted sum of measures: the weights of a duty's amounts, and of the other variables."""
        net = self._net
        table = weighted(net, measures)
        terms: dict[int, float] = defaultdict(
            float, zip(self._counts, table[:, COLUMN["counted"]].tolist(), strict=True)
        )
        table[:, [_COUNTED, _UNCOVERED]] = 0
        if "changes" in measures:
            losses = left_out_amounts(net, self._graph.members) @ table[0]
            terms.update(zip(self._left_out, losses.tolist(), strict=True))
        for variable in self._uncovered:
            terms[variable] += measures.get("uncovered", 0)
        terms |= dict.fromkeys(self._gaps, measures.get("imbalance", 0))
        terms[self._irregular] = measures.get("irregular", 0) + measures.get("cost", 0) * irregularity_price(
            net
        )
        return table, terms

    def _add_cap(self, measure: Measure, cap: float) -> Terms:
        """The linear master may pass it at a price, so that there are prices before it can be met."""
        model, terms = self.programme, self._weighed({measure: 1})[1]
        beyond = model.variable(0 if model.integer else INFINITY)
        self._cap_rows[measure] = model.row(terms | {beyond: -1}, -INFINITY, cap)
        net, aim = self._net, weighted(self._net, dict(self._stage.aim))
        typical = np.ones(len(COLUMN))
        typical[[COLUMN["light_metres"], COLUMN["train_metres"]]] = net.far_metres, net.nodes["metres"].max()
        return {beyond: float(max(1.0, np.max(aim @ typical)) * _PASSING.get(measure, 2))}

    def _columns(self, duties: Duties) -> tuple[csc_array, Floats]:
        found, duty = evaluate(self._net, duties), np.arange(len(duties))
        homes, place = found.times["home"], self._graph.place[duties.nodes]
        flow_rows, flows = self._flows(*self._events(duties, found.times))
        entries = [
            (np.maximum(place, 0), duties.duty_of, place != NONE),
            (self._count_rows[homes], duty, found.amounts[:, _COUNTED]),
            (flow_rows, np.tile(duty, 2), flows),
            (self._first_resource_row + found.uses[:, 1], found.uses[:, 0], np.ones(len(found.uses))),
        ]
        for measure, row in self._cap_rows.items():
            values = (self._weighed({measure: 1})[0][homes] * found.amounts).sum(axis=1)
            entries.append((np.full(len(duty), row), duty, values))
        rows, columns, values = (np.concatenate(part) for part in zip(*entries, strict=True))
        matrix = coo_array((values, (rows, columns)), (self.programme.row_count, len(duties))).tocsc()
        matrix.eliminate_zeros()
        return matrix, (self._weights[homes] * found.amounts).sum(axis=1)

    def _take_off(self, fixed: Duties) -> None:
        if len(fixed):
            used, lp = self._columns(fixed)[0].sum(axis=1), self.highs.getLp()
            lower, upper = np.array(lp.row_lower_) - used, np.array(lp.row_upper_) - used
            self.highs.changeRowsBounds(len(used), np.arange(len(used), dtype=np.int32), lower, upper)

    def _add_regularity(self, duties: Duties, first_variable: int) -> None:
        """Each train may call as many followers regular as it has units."""
        net, model = self._net, self.programme
        hauled, trains = net.required[duties.nodes], net.nodes["train"]
        followers = np.where(duties.following == NONE, INSPECTION, trains[duties.following])
        uses: dict[tuple[int, int], Counter[int]] = defaultdict(Counter)
        columns = (trains[duties.nodes], followers, first_variable + duties.duty_of)
        for train, follower, variable in zip(*(each[hauled].tolist() for each in columns), strict=True):
            uses[train, follower][variable] += 1
        units, nodes = units_of_trains(net), np.bincount(trains[net.required])
        regular: dict[int, dict[int, float]] = defaultdict(dict)
        total: dict[int, float] = {self._irregular: -1}
        for (train, _), made in uses.items():
            is_regular, beyond = model.variable(1, whole=True), model.variable()
            model.row({**made, is_regular: -nodes[train], beyond: -1}, -INFINITY, 0)
            regular[train][is_regular] = total[beyond] = 1
        for train, choices in regular.items():
            model.row(choices, 0, units[train])
        model.row(total, -INFINITY, 0)
        model.flush()
