"""The flow as a linear programme: a column for each arc, and a row for each event, run and fleet."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import coo_array

from locoroster.jit.kernels import Flags, Floats, Ints
from locoroster.rostering.flow.commodities import Commodity
from locoroster.rostering.flow.timelines import Moves, Timeline, arrivals_of, departures_of, moves_between
from locoroster.rostering.model.amounts import COLUMN
from locoroster.rostering.model.network import DEAD, IN_MID_DUTY, NO_WAY, NONE, Network
from locoroster.rostering.model.objective import Measure

MEASURES: tuple[Measure, ...] = ("uncovered", "count", "metres", "cost")
# In runs: what it is worth that a locomotive is there for its work after the window.
_WORTH_OF_LEAVING = 3


def _no_nodes() -> Ints:
    return np.zeros(0, np.int64)


@dataclass(frozen=True, eq=False)
class Window:
    """What a flow is to plan, and what the rest of a roster has fixed."""

    # Every node of its runs, and the named locomotives that are not yet in use.
    nodes: Ints
    spare: Ints  # By home: the locomotives that it may add.
    # The nodes after which a locomotive comes into it, and those that a locomotive must leave it for.
    coming: Ints = field(default_factory=_no_nodes)
    leaving: Ints = field(default_factory=_no_nodes)
    homes: Ints = field(default_factory=_no_nodes)  # For every node of the network, if there are such.
    # Whether later runs are still to be planned, so that no locomotive need go home.
    goes_on: bool = False
    # For a bound: earlier runs are ignored, so a locomotive may be anywhere as it begins.
    begins_anywhere: bool = False


def whole_of(net: Network) -> Window:
    return Window(np.arange(len(net.nodes)), net.homes["fleet"])


class Layer(NamedTuple):
    """One commodity's part. Each of its arcs is given with the columns that it has."""

    commodity: Commodity
    arrivals: Timeline
    departures: Timeline
    moves: Moves
    move_columns: Ints
    # A run's first node of a kind, or a single node, and the column of the locomotives that it takes.
    nodes: Ints
    events: Ints  # The node that stands for each of those on the timelines.
    node_columns: Ints
    source_columns: Ints  # By line of departures.


class FlowModel:
    def __init__(self, net: Network, commodities: list[Commodity], window: Window) -> None:
        self.net, self.window = net, window
        self._columns: list[Floats] = []
        self._rows: list[Floats] = []
        self._entries: list[tuple[Ints, Ints, Floats]] = []
        self._width = self._height = 0
        self.count_rows = _no_nodes()  # Of each layer.
        # The columns that decide who works a run. Once they are whole, the rest is a plain flow.
        self.choices = _no_nodes()
        self._add_runs()
        self.layers = [self._add_layer(each) for each in commodities]
        columns = np.hstack(self._columns)
        self.lower, self.upper, self.measures = (
            columns[0],
            columns[1],
            dict(zip(MEASURES, columns[2:], strict=True)),
        )
        spare = net.whole_fleet - (net.homes["fleet"] - window.spare).sum()
        self._cap_rows = {
            "uncovered": self._add_sum("uncovered", np.inf),
            "count": self._add_sum("count", spare),
        }
        rows, places, values = map(np.concatenate, zip(*self._entries, strict=True))
        self.matrix = coo_array((values, (rows, places)), (self._height, self._width)).tocsc()
        self.matrix.eliminate_zeros()
        self._row_limits = np.hstack(self._rows)
        del self._entries, self._columns

    def costs(self, aim: Mapping[Measure, float]) -> Floats:
        return np.asarray(sum(weight * self.measures[name] for name, weight in aim.items()))

    def row_limits(self, caps: Mapping[Measure, float]) -> tuple[Floats, Floats]:
        lower, upper = self._row_limits.copy()
        for name, row in self._cap_rows.items():
            upper[row] = min(upper[row], dict[str, float](caps.items()).get(name, np.inf))
        return lower, upper

    def _add_runs(self) -> None:
        """Each has a row for the locomotives that haul it, and one for those that ride in it."""
        net, nodes = self.net, self.window.nodes
        nodes = nodes[net.nodes["kind"][nodes] < IN_MID_DUTY]
        groups, first, sizes = np.unique(
            2 * net.nodes["run"][nodes] + (net.nodes["kind"][nodes] == DEAD), True, return_counts=True
        )
        self._firsts, self._sizes, self._rides = nodes[first], sizes, groups % 2 == 1
        self._run_nodes = nodes[first][np.searchsorted(groups, groups - groups % 2)]
        lists = np.where(self._rides, NONE, net.nodes["formations"][self._firsts])
        plain = ~self._rides & (lists == NONE)
        self._run_rows = self._add_rows(len(groups), np.where(plain, sizes, -np.inf), sizes * (lists == NONE))
        missing = self._add_columns(plain.sum(), sizes[plain], uncovered=1 / sizes[plain])
        self._enter(self._run_rows[plain], missing, 1)
        # By run that has formations, and type: a row that asks for the chosen formation's locomotives.
        self._formed, self._formation_rows = np.flatnonzero(lists != NONE), np.zeros((0, 0), np.int64)
        if (rules := net.fleet_rules) is not None and len(formed := self._formed):
            low, high = rules.first_formation[lists[formed]], rules.first_formation[lists[formed] + 1]
            run = np.repeat(np.arange(len(formed)), high - low)
            counts = rules.formations[np.arange(len(run)) + (high - np.cumsum(high - low))[run]]
            chosen, short = self._add_columns(len(run), 1), self._add_columns(len(formed), 1, uncovered=1)
            self.choices, choices = chosen, self._add_rows(len(formed), 1, 1)
            self._enter(choices[run], chosen, 1)
            self._enter(choices, short, 1)
            self._enter(self._run_rows[formed][run], chosen, -counts.sum(axis=1))
            self._enter(self._run_rows[formed], short, 1 - sizes[formed])
            self._formation_rows = self._add_rows(len(formed) * counts.shape[1], 0, np.inf).reshape(
                len(formed), -1
            )
            self._enter(
                self._formation_rows[run].ravel(), np.repeat(chosen, counts.shape[1]), -counts.ravel()
            )

    def _add_layer(self, commodity: Commodity) -> Layer:
        net, window, prices = self.net, self.window, commodity.prices
        spare = int(window.spare[commodity.homes].sum())
        coming, leaving = (
            nodes[np.isin(window.homes[nodes], commodity.homes)] for nodes in (window.coming, window.leaving)
        )
        most = spare + len(coming)
        bits = np.bitwise_or.reduce(1 << net.homes["type"][commodity.homes])
        standing = window.nodes[net.nodes["kind"][window.nodes] >= IN_MID_DUTY]
        standing = standing[net.nodes["types"][standing] & bits != 0]
        groups = np.flatnonzero(net.nodes["types"][self._firsts] & bits)
        runs, events = self._run_nodes[groups], np.unique(self._run_nodes[groups])
        arrivals = arrivals_of(net, np.concatenate([events, standing, coming]))
        departures = departures_of(net, commodity, np.append(events, leaving))
        arrival_rows, departure_rows = (
            self._add_rows(len(each.nodes), 0, 0) for each in (arrivals, departures)
        )
        first_column = self._width

        def arcs(tails: Ints | None, heads: Ints | None, upper: Any, count: Any = 0, **measures: Any) -> Ints:
            measures["cost"] = measures.get("cost", 0) + count * prices[COLUMN["counted"]]
            ends = [(rows, sign) for rows, sign in ((tails, -1), (heads, 1)) if rows is not None]
            columns = self._add_columns(len(ends[0][0]), upper, count=count, **measures)
            for rows, sign in ends:
                self._enter(rows, columns, sign)
            return columns

        def light(metres: Ints, moves: Flags) -> dict[str, Any]:
            cost = metres * prices[COLUMN["light_metres"]] + moves * prices[COLUMN["light_moves"]]
            return {"metres": metres, "cost": cost}

        for line, rows in ((arrivals, arrival_rows), (departures, departure_rows)):
            waits = np.flatnonzero(net.repeating | ~line.is_last)
            arcs(rows[waits], rows[line.following[waits]], most, line.is_last[waits])

        own, starts, ends = net.nodes[self._firsts[groups]], departures.places(runs), arrivals.places(runs)
        cost = (
            own["metres"] * prices[COLUMN["train_metres"]]
            + own["dead_metres"] * prices[COLUMN["dead_metres"]]
        )
        laps = arrivals.laps[ends] - departures.laps[starts]
        in_runs = arcs(
            departure_rows[starts],
            arrival_rows[ends],
            self._sizes[groups],
            laps,
            metres=own["metres"],
            cost=cost,
        )
        self._enter(self._run_rows[groups], in_runs, 1)
        self.choices = np.append(self.choices, in_runs[~np.isin(groups, self._formed)])
        if len(formed := np.flatnonzero(np.isin(groups, self._formed))):
            rows = self._formation_rows[np.searchsorted(self._formed, groups[formed]), commodity.type]
            self._enter(rows, in_runs[formed], 1)

        moves = moves_between(net, commodity, arrivals, departures)
        pairs = (arrivals.stations[moves.arrival], departures.stations[moves.departure])
        measures = light(commodity.metres[pairs], pairs[0] != pairs[1])
        measures["cost"] += moves.tight_seconds * prices[COLUMN["tight_seconds"]]
        moving = arcs(
            arrival_rows[moves.arrival], departure_rows[moves.departure], most, moves.laps, **measures
        )

        called_out = arcs(None, arrival_rows[arrivals.places(standing)], 1, 1)
        fixed = [
            arcs(None, arrival_rows[arrivals.places(coming)], 1, lower=1),
            arcs(departure_rows[departures.places(leaving)], None, 1, uncovered=-_WORTH_OF_LEAVING),
        ]
        sources = _no_nodes()
        if not net.repeating:
            out = commodity.metres_out[departures.stations[departures.firsts]] * (not window.begins_anywhere)
            upper = spare * (out < NO_WAY) * (window.begins_anywhere or not net.named)
            sources = arcs(None, departure_rows[departures.firsts], upper, 1, **light(out % NO_WAY, out > 0))
            is_open = window.goes_on or (net.extras is not None and net.extras.open_end)
            back = commodity.metres_home[arrivals.stations[arrivals.lasts]] * (not is_open)
            arcs(arrival_rows[arrivals.lasts], None, most * (back < NO_WAY), **light(back % NO_WAY, back > 0))
        self.count_rows = np.append(self.count_rows, self._add_sum("count", spare, first_column))
        nodes = np.concatenate([self._firsts[groups], standing, coming, leaving])
        return Layer(
            commodity,
            arrivals,
            departures,
            moves,
            moving,
            nodes,
            np.concatenate([runs, standing, coming, leaving]),
            np.concatenate([in_runs, called_out, *fixed]),
            sources,
        )

    def _add_sum(self, measure: Measure, most: float, first_column: int = 0) -> int:
        values = np.concatenate([each[2 + MEASURES.index(measure)] for each in self._columns])[first_column:]
        row, used = self._add_rows(1, -np.inf, most), np.flatnonzero(values)
        self._enter(row.repeat(len(used)), first_column + used, values[used])
        return int(row[0])

    def _add_rows(self, size: int, lower: Any, upper: Any) -> Ints:
        self._rows.append(np.array([np.broadcast_to(each, size) for each in (lower, upper)], float))
        self._height += size
        return np.arange(self._height - size, self._height)

    def _add_columns(self, size: int, upper: Any, lower: int = 0, **measures: Any) -> Ints:
        fields = (lower, upper, *(measures.get(name, 0) for name in MEASURES))
        self._columns.append(np.array([np.broadcast_to(each, size) for each in fields], float))
        self._width += size
        return np.arange(self._width - size, self._width)

    def _enter(self, rows: Ints, columns: Ints, values: Any) -> None:
        self._entries.append((rows, columns, np.broadcast_to(values, len(rows)).astype(float)))
