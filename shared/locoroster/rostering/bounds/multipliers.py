"""Prices on the limits that the assignment leaves out, so that its bound and its roster see them.

Over a whole roster the count is within the fleet, and the km and hours are within what its duties
allow. Adding any multiple of what is left under those limits keeps a bound a bound (Lagrangian relaxation).
The best multiples are found by Kelley's cutting planes: each assignment solved gives one plane.
"""

import math
from collections.abc import Generator, Iterator, Mapping
from dataclasses import dataclass

import highspy
import numpy as np

from locoroster.jit.kernels import Floats
from locoroster.rostering.bounds.record import Bounds, LowerBound
from locoroster.rostering.bounds.relaxation import Relaxation, Relaxer
from locoroster.rostering.model.amounts import AMOUNTS, COLUMN, weights
from locoroster.rostering.model.duties import left_out_amounts
from locoroster.rostering.model.link_costs import link_amounts
from locoroster.rostering.model.network import NO_LIMIT, Network
from locoroster.rostering.model.objective import Measure, connection_weight, weighted, weights_of
from locoroster.rostering.model.plan import Plan

# Costs are whole numbers in the assignment. The dearest link is scaled to this, which floats hold exactly.
_DEAREST_LINK = 2.0**46
# An uncovered node outweighs any count that is likely to cover it.
_COUNTS_PER_NODE = 64
_MOST_PLANES = 16
# The multiples keep within a box, or the first would be far too large. It grows where they touch it.
_FIRST_REACH, _GROWTH = 0.03, 4.0
_CLOSE_ENOUGH = 1e-5


def first_weights(net: Network, bounds: Bounds) -> dict[Measure, int]:
    """Each measure outweighs all of the next, so that one assignment bounds them all."""
    if net.minimises_cost:
        scale = max(1, int(_DEAREST_LINK / _COUNTS_PER_NODE / _dearest(net, weights_of(net, "cost"))))
        return {"uncovered": int(_DEAREST_LINK), "cost": scale}
    count = min(bounds.most_metres + 1, 2**44)
    return {"uncovered": count * _COUNTS_PER_NODE, "count": count, "metres": 1}


def weights_for_few_changes(net: Network) -> dict[Measure, float]:
    """They prove nothing, but their assignment covers most and keeps most of the roster to stay close to."""
    last: Measure = "cost" if net.minimises_cost else "metres"
    change = _DEAREST_LINK / _COUNTS_PER_NODE**2 / connection_weight(net)
    count = 0 if net.minimises_cost else change / 2 if net.named else _DEAREST_LINK / _COUNTS_PER_NODE
    small = change / 4 / _dearest(net, weights_of(net, last))
    return {"uncovered": _DEAREST_LINK, "changes": change, "count": count, last: small}


def prove(
    relaxer: Relaxer, bounds: Bounds, measures: Mapping[Measure, int], on_limits: Floats | None = None
) -> Relaxation | None:
    table = weighted(relaxer.net, measures)
    relaxation = relaxer.relax(table if on_limits is None else table + on_limits)
    if relaxation is not None:
        # Whole weights give whole costs. With others, a float's last place could round a link's cost up.
        exact = on_limits is None and "cost" not in measures
        bounds.add_lower_bound(
            LowerBound(measures, relaxation.least - (0 if exact else len(relaxer.net.nodes)))
        )
    return relaxation


@dataclass(frozen=True)
class _Limit:
    """Every roster in question has `table` times its amounts at most `most`. `size` is a typical total."""

    table: Floats
    most: float
    size: float
    measure: Measure | None = None
    # No roster is below the cap, so the highest price is the best.
    is_least: bool = False


def tightened(
    relaxer: Relaxer, bounds: Bounds, aim: Mapping[Measure, float], caps: Mapping[Measure, float], best: Plan
) -> Generator[None, None, Relaxation | None]:
    """Assignments at ever better prices for the aim, among rosters within the caps. Each adds its bound.

    `best` is such a roster. It yields after each, and gives the one with the highest bound.
    """
    net = relaxer.net
    goal = weighted(net, aim)
    known = _totals_of(net, best)
    limits = list(_limits(net, bounds, {"count": net.whole_fleet, **caps}, aim, known))
    # A locomotive is worth a small part of all the km or money. Its worth in runs can be anything.
    reach = 1.0 if "uncovered" in aim else (1 if "count" in aim else _FIRST_REACH) / max(1, best.count)
    planes = _Planes(goal, limits, known, reach)
    multiples, highest, strongest = planes.first_guess(), -math.inf, None
    for _ in range(_MOST_PLANES):
        on_limits = sum(
            (m * each.table for m, each in zip(multiples, limits, strict=True) if not each.measure), 0 * goal
        )
        prices = {each.measure: m for m, each in zip(multiples, limits, strict=True) if each.measure} | dict(
            aim
        )
        whole = on_limits + weighted(net, prices)
        scale = _DEAREST_LINK / _dearest(net, whole)
        relaxation = prove(
            relaxer, bounds, {m: round(price * scale) for m, price in prices.items()}, on_limits * scale
        )
        if relaxation is None:
            return None
        value = relaxation.least / scale - sum(
            m * each.most for m, each in zip(multiples, limits, strict=True)
        )
        if value > highest:
            highest, strongest = value, relaxation
        yield
        multiples, hope = planes.add(link_amounts(net, relaxer.links(relaxation)))
        if hope - highest <= _CLOSE_ENOUGH * abs(highest):
            break
    return strongest


def _limits(
    net: Network, bounds: Bounds, caps: Mapping[Measure, float], aim: Mapping[Measure, float], known: Floats
) -> Iterator[_Limit]:
    for measure in ("uncovered", "count"):
        if measure in caps and measure not in aim:
            most = bounds.nodes_in(caps[measure]) if measure == "uncovered" else caps[measure]
            yield _Limit(
                weights_of(net, measure),
                most,
                1.0,
                measure,
                caps[measure] <= bounds.least(measure, caps) and "uncovered" not in aim,
            )
    for rates, limits in zip(net.limit_rates, net.duty_limits.T, strict=True):
        in_use = net.homes["fleet"] > 0
        # An open end has a limit but no inspection to carry it.
        if limits[in_use].max(initial=0) < NO_LIMIT and not (net.extras is not None and net.extras.open_end):
            metre, second, run = rates.tolist()
            row = weights(train_metres=metre, light_metres=metre, duty_seconds=second, runs=run)
            table = np.tile(row, (len(net.homes), 1))
            table[:, COLUMN["inspections"]] = -limits * in_use
            yield _Limit(table, 0.0, max(1.0, float(limits[in_use].max(initial=0))))


class _Planes:
    """Maximises the lowest of the planes, each of which is some roster's cost as the multiples vary."""

    def __init__(self, goal: Floats, limits: list[_Limit], known: Floats, reach: float) -> None:
        self._goal, self._limits = goal, limits
        self._reaches = [1.0 if each.is_least or each.measure == "uncovered" else reach for each in limits]
        self._unit = max(abs(_worth(goal, known)), float(np.abs(goal).max()), 1e-9)
        self._highs = highspy.Highs()
        self._highs.setOptionValue("output_flag", False)
        self._highs.setOptionValue("threads", 1)
        self._highs.addCol(-1, -highspy.kHighsInf, highspy.kHighsInf, 0, [], [])
        # No locomotive and no duty is worth more than the whole roster.
        for each, most in zip(limits, self._reaches, strict=True):
            self._highs.addCol(0, float(each.is_least), most, 0, [], [])
        self._add_plane(known)

    def first_guess(self) -> list[float]:
        return [self._unit * (each.measure == "uncovered" or each.is_least) for each in self._limits]

    def add(self, totals: Floats) -> tuple[list[float], float]:
        """Gives the multiples to try next, and a value that no bound will pass."""
        self._add_plane(totals)
        self._highs.run()
        top, *shares = self._highs.getSolution().col_value
        for index, (share, reach) in enumerate(zip(shares, self._reaches, strict=True)):
            if reach < 1 and share >= reach * (1 - _CLOSE_ENOUGH):
                top, self._reaches[index] = math.inf, min(1.0, reach * _GROWTH)
                self._highs.changeColBounds(index + 1, 0, self._reaches[index])
        multiples = [
            max(0.0, share) * self._unit / each.size for share, each in zip(shares, self._limits, strict=True)
        ]
        return multiples, top * self._unit

    def _add_plane(self, totals: Floats) -> None:
        slopes = [(each.most - _worth(each.table, totals)) / each.size for each in self._limits]
        columns = np.arange(len(slopes) + 1, dtype=np.int32)
        height = _worth(self._goal, totals) / self._unit
        self._highs.addRow(-highspy.kHighsInf, height, len(columns), columns, np.array([1.0, *slopes]))


def _worth(table: Floats, totals: Floats) -> float:
    """`totals` is by home, with a last row for links whose home is not known."""
    return float((table * totals[:-1]).sum() + table.min(axis=0) @ totals[-1])


def _totals_of(net: Network, plan: Plan) -> Floats:
    totals = np.zeros((len(net.homes) + 1, AMOUNTS))
    np.add.at(totals, plan.evaluation.times["home"], plan.evaluation.amounts)
    totals[:-1, COLUMN["counted"]] = plan.home_counts
    totals[-1] = left_out_amounts(net, np.flatnonzero(~plan.covered)).sum(axis=0)
    return totals


def _dearest(net: Network, table: Floats) -> float:
    """About what the dearest link could cost."""
    nodes = net.nodes
    metres = int(max(nodes["metres"].max(), nodes["dead_metres"].max()))
    services = 0.0 if net.extras is None else float(net.extras.stops["cost"].max(initial=0))
    most = np.ones(AMOUNTS) + weights(
        train_metres=metres,
        dead_metres=metres,
        light_metres=2 * net.far_metres,
        tight_seconds=net.buffer_seconds,
        duty_seconds=net.lap_seconds,
        service_cost=services,
    )
    return max(float((np.abs(table) @ most).max()), 1e-9)
