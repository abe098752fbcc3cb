"""What has been proved about the best roster."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from locoroster.kernels import Ints
from locoroster.rostering.network import NO_LIMIT, Network
from locoroster.rostering.plan import Plan

_WHOLE_DUTY = 2**34


@dataclass(frozen=True)
class Weights:
    """The price of an uncovered node, of a locomotive or duty, and of a metre."""

    uncovered: int
    count: int
    metre: int


@dataclass(frozen=True)
class Fact:
    """No roster with at most so many runs uncovered and at most this count has `measure` below `least`."""

    measure: str
    least: int
    uncovered: int = NO_LIMIT
    count: int = NO_LIMIT


class Bounds:
    """Proofs come from several threads, and are only ever appended."""

    def __init__(self, net: Network) -> None:
        self._net = net
        self._floors: list[tuple[Weights, int]] = []
        self._facts: list[Fact] = []
        self._units = np.sort(np.bincount(net.nodes["run"]))[::-1]
        self._node_metres = np.sort(net.nodes["metres"])
        ways = net.ways["metres"]
        longest_move = int(ways[ways <= net.limits.max_light_metres].max(initial=0))
        self.most_metres = int(self._node_metres.sum()) + 2 * longest_move * len(net.nodes)
        if not net.limits.counts_duties:
            self.add_floor(Weights(uncovered=1, count=1, metre=0), _most_at_once(net))

    def add_floor(self, weights: Weights, least: int) -> None:
        """No roster's weighted sum is below `least`."""
        self._floors.append((weights, least))

    def add_fact(self, fact: Fact) -> None:
        self._facts.append(fact)

    def beside(self, plan: Plan) -> tuple[int, int, int]:
        """Least runs uncovered; least count at the plan's coverage; least metres at the plan's count."""
        return self.uncovered(), self.count(plan.uncovered), self.metres(plan.uncovered, plan.count)

    def uncovered(self) -> int:
        most_count = int(self._net.depots["limit"].sum())
        nodes = max(
            (
                _ceiling(least - w.count * most_count - w.metre * self.most_metres, w.uncovered)
                for w, least in self._floors
                if w.uncovered
            ),
            default=0,
        )
        runs = int(np.searchsorted(np.cumsum(self._units), nodes)) + 1 if nodes > 0 else 0
        return max(runs, self._known("uncovered", 0, 0))

    def count(self, uncovered: int) -> int:
        nodes = self._nodes_in(uncovered)
        found = [
            _ceiling(least - w.uncovered * nodes - w.metre * self.most_metres, w.count)
            for w, least in self._floors
            if w.count
        ]
        if nodes < len(self._net.nodes):
            found.append(1)
            if self._net.limits.counts_duties:
                found.append(_ceiling(int(self._shares[: len(self._shares) - nodes].sum()), _WHOLE_DUTY))
        return max([self._known("count", uncovered, 0), *found])

    def metres(self, uncovered: int, count: int) -> int:
        nodes = self._nodes_in(uncovered)
        found = [
            _ceiling(least - w.uncovered * nodes - w.count * count, w.metre)
            for w, least in self._floors
            if w.metre
        ]
        return max(self._train_metres(nodes), self._known("metres", uncovered, count), *found)

    @cached_property
    def _shares(self) -> Ints:
        """The least part of a duty's metres that each node takes up, rounded down; the smallest first."""
        nodes, homes = self._net.nodes, self._net.homes
        masks, mask_of = np.unique(nodes["types"], return_inverse=True)
        longest = ((masks[:, None] >> homes["type"] & 1) * homes["max_metres"]).max(axis=1, initial=1)
        return np.sort(np.minimum(nodes["metres"] * _WHOLE_DUTY // longest[mask_of], _WHOLE_DUTY))

    def _known(self, measure: str, uncovered: int, count: int) -> int:
        holding = (
            f for f in self._facts if f.measure == measure and uncovered <= f.uncovered and count <= f.count
        )
        return max((fact.least for fact in holding), default=0)

    def _nodes_in(self, runs: int) -> int:
        """The most nodes that so many runs can have."""
        return int(self._units[:runs].sum())

    def _train_metres(self, uncovered_nodes: int) -> int:
        return int(self._node_metres[: len(self._node_metres) - uncovered_nodes].sum())


def _most_at_once(net: Network) -> int:
    """Nodes that are running or turning at one instant: each has a locomotive of its own, or none."""
    nodes, period = net.nodes, net.limits.period
    starts = (nodes["departure"] - nodes["turnaround"]) % period
    ends = starts + np.minimum(nodes["turnaround"] + nodes["duration"], period)
    wrapped = ends > period
    ended = np.searchsorted(np.sort(ends - period * wrapped), np.sort(starts), "right")
    return int(wrapped.sum() + (np.arange(1, len(nodes) + 1) - ended).max())


def _ceiling(amount: int, unit: int) -> int:
    return -(-amount // unit)
