"""The outside reference for freight: a flow of each kind of locomotive through the trains, on HiGHS.

Each train is hauled once and may carry a rider. Km since the inspection, km since fuel and the duty's hours
are carried along the arcs. A limit that no path can reach is dropped, with the arcs that only serve it.

The model is narrower than the problem, so its optimum is no bound, and none is given. It has:
- only the nearest connections of each train;
- for each connection, only the cheapest station for fuel and the cheapest workshop;
- a stop on the way out or home only before a locomotive's first train and after its last;
- no stop without a service;
- one rider in a train at most, and light moves only along a listed distance;
- no uncovered trains: it finds a complete roster or none.
"""

import math
import time
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import highspy
import numpy as np

from benchmarks.freight_arcs import Arc, Document, Freight, Node, Way

NEAREST = 16


class Use(NamedTuple):
    """What an arc and its head add to a gauge. All is `after`, unless the arc sets the gauge back to 0."""

    before: float
    resets: bool
    after: float


class Gauge(NamedTuple):
    limit: float
    reset_by: Way
    uses: dict[Arc, Use]

    def highest(self) -> dict[Node | None, float]:
        """The most that it can read after each node, were there no limit. Under None: at any reset."""
        most: dict[Node | None, float] = defaultdict(float)
        for arc in sorted(self.uses, key=lambda arc: arc.tail or (-1, False)):
            use, so_far = self.uses[arc], most[arc.tail] if arc.tail else 0
            most[None] = max(most[None], so_far + use.before)
            if arc.head:
                most[arc.head] = max(most[arc.head], use.after + (0 if use.resets else so_far))
        return most


def limits_of(freight: Freight, arcs: list[Arc]) -> list[Gauge]:
    """Km since the inspection, hours of the duty, and km since fuel."""
    inspection, hours, fuel = {}, {}, {}
    for arc in arcs:
        # The light km and seconds up to the arc's station or workshop, and on from it.
        before = (
            _light_run(freight, freight.destination[arc.tail[0]], arc.pump, arc.via) if arc.tail else (0, 0)
        )
        after = _light_run(freight, arc.via, arc.pump, freight.origin[arc.head[0]]) if arc.head else (0, 0)
        inspected, hauled, seconds = arc.way == "inspection", 0, 0
        if arc.head:
            train, dead = arc.head
            hauled = 0 if dead else freight.metres[train] / 1000
            start = freight.departure[train] - freight.turnaround - after[1]
            seconds = freight.arrival[train] - (start if inspected else freight.arrival[arc.tail[0]])
        renewed, carried = (
            Use(before[0], True, after[0] + hauled),
            Use(0, False, before[0] + after[0] + hauled),
        )
        inspection[arc] = renewed if inspected else carried
        hours[arc] = Use(inspected * before[1] / 3600, inspected, seconds / 3600)
        if arc.pump is not None and arc.head:
            fuel[arc] = Use(0, True, freight.light_metres[arc.pump, freight.origin[train]] / 1000 + hauled)
        elif arc.pump is not None:
            fuel[arc] = Use(freight.light_metres[freight.destination[arc.tail[0]], arc.pump] / 1000, True, 0)
        elif freight.kinds[arc.kind].needs_fuel:
            fuel[arc] = carried if arc.way == "direct" else renewed
    return [
        Gauge(freight.inspection.get("every_km", math.inf), "inspection", inspection),
        Gauge(freight.longest_duty / 3600, "inspection", hours),
        Gauge(freight.fuel.get("every_km", math.inf), "fuel", fuel),
    ]


def _light_run(freight: Freight, start: int, pump: int | None, end: int) -> tuple[float, float]:
    """Its km and seconds."""
    moves = [(start, end)] if pump is None else [(start, pump), (pump, end)]
    stay = 0 if pump is None else 60 * freight.fuel.get("minutes", 0)
    return (
        sum(freight.light_metres[move] for move in moves) / 1000,
        sum(freight.light_seconds[move] for move in moves) + stay,
    )


class FreightModel:
    def __init__(self, problem: Document, nearest: int) -> None:
        self.freight, self.highs = Freight(problem), highspy.Highs()
        self.highs.silent()
        arcs = list(self.freight.arcs(nearest))
        gauges = [
            each
            for each in limits_of(self.freight, arcs)
            if max(each.highest().values(), default=0) > each.limit
        ]
        needed = {"direct", *(gauge.reset_by for gauge in gauges)}
        arcs = [arc for arc in arcs if arc.way in needed or not (arc.tail and arc.head)]
        self.columns = {arc: column for column, arc in enumerate(arcs)}
        size, every = len(arcs), np.arange(len(arcs), dtype=np.int32)
        self.highs.addVars(size, np.zeros(size), np.ones(size))
        self.highs.changeColsCost(size, every, np.array([arc.cost for arc in arcs]))
        self.highs.changeColsIntegrality(size, every, np.ones(size, np.uint8))
        self._flow()
        for gauge in gauges:
            self._carry(gauge._replace(uses={arc: gauge.uses[arc] for arc in arcs if arc in gauge.uses}))

    def _row(self, lower: float, terms: Iterable[tuple[int, float]], upper: float) -> None:
        entries = np.array([term for term in terms if term[1]], float).reshape(-1, 2)
        self.highs.addRow(lower, upper, len(entries), entries[:, 0].astype(np.int32), entries[:, 1].copy())

    def _flow(self) -> None:
        entering, balance, starting = defaultdict(list), defaultdict(list), defaultdict(list)
        for arc, column in self.columns.items():
            if arc.head:
                entering[arc.head].append((column, 1))
                balance[arc.kind, arc.head].append((column, 1))
            if arc.tail:
                balance[arc.kind, arc.tail].append((column, -1))
            else:
                starting[arc.kind].append((column, 1))
        for train in range(len(self.freight.trains)):
            for dead in self.freight.roles:
                self._row(0 if dead else 1, entering[train, dead], 1)
        for terms in balance.values():
            self._row(0, terms, 0)
        for kind, terms in starting.items():
            self._row(0, terms, len(self.freight.kinds[kind].fleet))

    def _carry(self, gauge: Gauge) -> None:
        """A node has one locomotive at most, so one reading and one row for a pair serve every kind."""
        most = {node: min(value, gauge.limit) for node, value in gauge.highest().items() if node}
        reading = {node: self.highs.getNumCol() + index for index, node in enumerate(most)}
        self.highs.addVars(len(most), np.zeros(len(most)), np.array(list(most.values()), float))
        entering, leaving, carrying = defaultdict(list), defaultdict(list), defaultdict(list)
        for arc, use in gauge.uses.items():
            column = self.columns[arc]
            entering[arc.head].append((column, use.after))
            leaving[arc.tail].append((column, use.before))
            if not use.resets:
                carrying[arc.tail, arc.head].append((column, use.after + most[arc.tail]))
        for node, column in reading.items():
            self._row(-math.inf, [*entering[node], (column, -1)], 0)
            self._row(-math.inf, [*leaving[node], (column, 1)], gauge.limit)
        for (tail, head), terms in carrying.items():
            self._row(-math.inf, [*terms, (reading[tail], 1), (reading[head], -1)], most[tail])

    def duties(self) -> list[Document]:
        freight, values = self.freight, self.highs.getSolution().col_value
        chosen = [arc for arc, column in self.columns.items() if values[column] > 0.5]
        following = {arc.tail: arc for arc in chosen}
        fleets = [iter(kind.fleet) for kind in freight.kinds]
        duties: list[Document] = []
        for arc in (arc for arc in chosen if arc.tail is None):
            owner = {"depot": freight.depot["id"], "type": next(fleets[arc.kind])}
            while arc.head:
                if arc.way == "inspection":
                    lists = {"trains": [], "dead": [], "stops": []}
                    duties.append({**owner, "from": freight.workshops[arc.via], **lists})
                (train, dead), duty = arc.head, duties[-1]
                self._add_stop(duty, arc)
                if dead:
                    duty["dead"].append(len(duty["trains"]))
                duty["trains"].append(freight.trains[train]["id"])
                arc = following[arc.head]
                if arc.way == "inspection":
                    duty["to"] = freight.workshops[arc.via]
            self._add_stop(duties[-1], arc)
        return duties

    def _add_stop(self, duty: Document, arc: Arc) -> None:
        if (pump := arc.via if arc.way == "fuel" else arc.pump) is not None:
            at, services = self.freight.stations[pump], [self.freight.fuel["id"]]
            duty["stops"].append({"before": len(duty["trains"]), "at": at, "services": services})


def solve_with_highs(problem: Document, seconds: float, seed: int, nearest: int = NEAREST) -> Document:
    """A complete roster or none. Building the model is not charged to the time."""
    model = FreightModel(problem, nearest)
    highs = model.highs
    options = {"time_limit": float(seconds), "random_seed": seed, "mip_rel_gap": 0.0, "mip_abs_gap": 0.01}
    for option, value in options.items():
        highs.setOptionValue(option, value)
    began = time.monotonic()
    highs.run()
    found = highs.getSolution().value_valid
    return {
        "duties": model.duties() if found else [],
        "search": {
            "seconds": time.monotonic() - began,
            "status": highs.modelStatusToString(highs.getModelStatus()),
            "objective": highs.getObjectiveValue() if found else None,
            "arcs": len(model.columns),
        },
    }
