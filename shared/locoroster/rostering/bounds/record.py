"""What has been proved about the best roster."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from locoroster.ga.optimality import COST_TOLERANCE
from locoroster.jit.kernels import Ints
from locoroster.rostering.model.amounts import AMOUNTS, COLUMN
from locoroster.rostering.model.network import NO_LIMIT, Network
from locoroster.rostering.model.objective import Measure, main_measures, metre_unit
from locoroster.rostering.model.plan import Plan

Caps = Mapping[Measure, float]
_WHOLE_DUTY = 2**34
_ROUNDING = 1e-12


@dataclass(frozen=True)
class LowerBound:
    """No roster's weighted sum of these measures is below `least`. It counts uncovered nodes, not runs."""

    weights: Mapping[Measure, int]
    least: int


@dataclass(frozen=True)
class Fact:
    """No roster within the caps has `measure` below `least`."""

    measure: Measure
    least: float
    caps: Caps


class Bounds:
    """Proofs come from several threads, and are only ever appended."""

    def __init__(self, net: Network) -> None:
        self._net = net
        self._lower_bounds: list[LowerBound] = []
        self._facts: list[Fact] = []
        self._required = net.nodes[net.required]
        self._units = np.sort(np.bincount(self._required["run"]))[::-1]
        self._node_metres = np.sort(self._required["metres"])
        moves_per_node = 4 if net.best_light_moves else 2
        self.most_metres = int(net.nodes["metres"].sum()) + moves_per_node * net.far_metres * len(net.nodes)
        if not net.counts_duties and len(self._required):
            self.add_lower_bound(LowerBound({"uncovered": 1, "count": 1}, _most_at_once(net)))
        self.note_hopeless(net)

    def add_lower_bound(self, bound: LowerBound) -> None:
        self._lower_bounds.append(bound)

    def add_fact(self, fact: Fact) -> None:
        self._facts.append(fact)

    def note_hopeless(self, net: Network) -> None:
        """No roster covers the nodes that have no type in this network."""
        runs = net.nodes["run"][net.required & (net.nodes["types"] == 0)]
        self.add_fact(Fact("uncovered", len(np.unique(runs)), {}))

    def least(self, measure: Measure, caps: Caps) -> float:
        """Of any roster whose other measures are within the caps."""
        nodes = self.nodes_in(caps.get("uncovered", NO_LIMIT))
        most = {"uncovered": nodes, "count": self._net.whole_fleet, "metres": self.most_metres}
        most["count"] = int(min(caps.get("count", NO_LIMIT), most["count"]))
        found = [
            Fraction(bound.least - sum(weight * most[other] for other, weight in others.items()), own)
            for bound in self._lower_bounds
            if (own := (others := dict(bound.weights)).pop(measure, 0)) and "cost" not in others
        ]
        facts = [
            fact.least
            for fact in self._facts
            if fact.measure == measure
            and all(caps.get(name, math.inf) <= cap for name, cap in fact.caps.items())
        ]
        if measure == "cost":
            prices = self._net.prices.min(axis=0) if len(self._net.prices) else np.zeros(AMOUNTS)
            counted = prices[COLUMN["counted"]] * self.least("count", caps)
            counted += prices[COLUMN["train_metres"]] * self._by_counting("metres", nodes)
            return max([float(counted) * (1 - _ROUNDING), *map(float, found), *facts])
        whole = max([0, *map(math.ceil, found)])
        if measure == "uncovered":
            whole = int(np.searchsorted(np.cumsum(self._units), whole)) + 1 if whole else 0
        best = max([whole, self._by_counting(measure, nodes), *facts])
        return -(-best // self._metre_unit) * self._metre_unit if measure == "metres" else best

    def is_met(self, plan: Plan, measure: Measure) -> bool:
        tolerance = COST_TOLERANCE / 2 if measure == "cost" else 0
        return (
            plan.measures[measure] <= self.least(measure, caps_before(self._net, plan, measure)) + tolerance
        )

    def nodes_in(self, runs: float) -> int:
        """The most nodes that so many runs can have."""
        return int(self._units[: int(runs)].sum())

    def _by_counting(self, measure: Measure, uncovered_nodes: int) -> int:
        covered = len(self._required) - uncovered_nodes
        if measure == "metres":
            return int(self._node_metres[:covered].sum())
        if measure != "count" or not covered:
            return 0
        shares = (int(each[:covered].sum()) for each in self._shares if self._net.counts_duties)
        return max([1, *(-(-share // _WHOLE_DUTY) for share in shares)])

    @cached_property
    def _metre_unit(self) -> int:
        return metre_unit(self._net)

    @cached_property
    def _shares(self) -> list[Ints]:
        """For each duty limit, the least part of it that each node takes up, rounded down; smallest first."""
        net, nodes = self._net, self._required
        masks, mask_of = np.unique(nodes["types"], return_inverse=True)
        fits, shares = masks[:, None] >> net.homes["type"] & 1, []
        for rates, limits in zip(net.limit_rates, net.duty_limits.T, strict=True):
            used = rates.per_metre * nodes["metres"] + rates.per_second * nodes["duration"] + rates.per_run
            longest = (fits * limits).max(axis=1, initial=1)[mask_of]
            shares.append(np.sort(np.minimum(used, longest) * _WHOLE_DUTY // longest))
        return shares


def caps_before(net: Network, plan: Plan, measure: Measure) -> dict[Measure, float]:
    order = main_measures(net)
    return {earlier: plan.measures[earlier] for earlier in order[: order.index(measure)]}


def least_in_all(divisions: Sequence[Bounds], uncovered: int, count: int) -> dict[Measure, float]:
    """The divisions' bounds added up, beside a roster with these figures.

    What the roster has above the sum of the bounds could all lie in any one division, so each is allowed it.
    """
    fewest = [each.least("uncovered", {}) for each in divisions]
    caps: list[dict[Measure, float]] = [{"uncovered": own + uncovered - sum(fewest)} for own in fewest]
    counts = [each.least("count", cap) for each, cap in zip(divisions, caps, strict=True)]
    return {
        "uncovered": sum(fewest),
        "count": sum(counts),
        "metres": sum(
            each.least("metres", {**cap, "count": own + count - sum(counts)})
            for each, cap, own in zip(divisions, caps, counts, strict=True)
        ),
        "cost": sum(each.least("cost", cap) for each, cap in zip(divisions, caps, strict=True)),
    }


def _most_at_once(net: Network) -> int:
    """Nodes that are running or turning at one instant: each has a locomotive of its own, or none."""
    nodes, period = net.nodes[net.required], net.period
    starts = (nodes["departure"] - nodes["turnaround"]) % period
    ends = starts + np.minimum(nodes["turnaround"] + nodes["duration"], period)
    wrapped = ends > period
    ended = np.searchsorted(np.sort(ends - period * wrapped), np.sort(starts), "right")
    return int(wrapped.sum() + (np.arange(1, len(nodes) + 1) - ended).max())
