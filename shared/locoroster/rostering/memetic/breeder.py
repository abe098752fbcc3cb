"""Chooses what each child is made from: which parent, which part of it, and how hard it is shaken."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from locoroster.kernels import Flags, Ints
from locoroster.rostering.exact.relaxation import Relaxation
from locoroster.rostering.memetic.links import label, links_of
from locoroster.rostering.memetic.local_search import LocalSearch, Style, Task
from locoroster.rostering.memetic.neighbours import scarcity
from locoroster.rostering.network import NONE, Network
from locoroster.rostering.plan import Plan
from locoroster.rostering.successors import groups, metres_per_minute

# Moves tried per node. It grows with the generations, so that there is soon a good roster.
_FIRST_EFFORT = 600
_MOST_EFFORT = 12_000
_GROWTH = 1.2
_REGION_NODES = 1_000
_COUNT_PRICES = (6.0, 25.0, 150.0)
_TEMPERATURES = (0.06, 1.0)
_FRESH_START_RATE = 0.25
_LOYALTY = 0.55


@dataclass(frozen=True)
class Group:
    """Nodes whose locomotives serve no others, and the fewest that the relaxation needs for them."""

    members: Ints
    homes: Flags
    least_count: int
    mixed: bool  # Whether its runs differ in the types that they take.

    def standing(self, plan: Plan) -> tuple[int, int]:
        return int((plan.layout.home[self.members] == NONE).sum()), int(plan.home_counts[self.homes].sum())


class Breeder:
    def __init__(self, net: Network, search: LocalSearch, relaxation: Relaxation) -> None:
        self.net, self.search = net, search
        self._relaxed = label(net, relaxation.successor, search.near.homes, scarcity(net))
        counts = np.where(relaxation.successor == NONE, 0, relaxation.paid // relaxation.weights.count)
        self.groups = [
            Group(
                nodes,
                (np.bitwise_or.reduce(net.nodes["types"][nodes]) >> net.homes["type"] & 1) == 1,
                counts[nodes].sum(),
                len(np.unique(net.nodes["types"][nodes])) > 1,
            )
            for nodes in groups(net)
            if net.nodes["types"][nodes[0]]
        ]
        self._moves_owed = 0.0
        self._successes: deque[Style] = deque(maxlen=6)

    @property
    def fleet_may_do(self) -> bool:
        return all(group.least_count <= self.net.homes["fleet"][group.homes].sum() for group in self.groups)

    def fresh(self, parent: Plan, group: Group, effort: int, rng: np.random.Generator) -> Task:
        """The parent, with one group as the relaxation has it."""
        links = links_of(self.net, parent.layout)
        for ours, relaxed in zip(links, self._relaxed, strict=True):
            ours[group.members] = relaxed[group.members]
        # Where duties are counted, the relaxation may have none at all: a count not worth holding on to.
        hollow = self.net.limits.counts_duties and self.net.limits.repeating
        style = Style(_between(rng, 0.2, 0.5), _COUNT_PRICES[0 if hollow else -1], packed=True)
        return Task(links, group.members, effort, style, _seed(rng))

    def descend(
        self, parent: Plan, improve: Callable[[Task], list[Plan]], rng: np.random.Generator
    ) -> list[Plan]:
        """Start each group afresh in turn."""
        plans = [parent]
        for group in self.groups:
            found = improve(self.fresh(plans[-1], group, _FIRST_EFFORT, rng))
            plans = [*found, min(plans[-1], *found, key=lambda plan: plan.rank)]
        return plans

    def task(self, parent: Plan, generation: int, rate: float | None, rng: np.random.Generator) -> Task:
        lagging = np.array([group.standing(parent) > (0, group.least_count) for group in self.groups])
        weights = np.array([len(group.members) for group in self.groups]) ** 0.7 * (1 + lagging)
        index = rng.choice(len(self.groups), p=weights / weights.sum())
        group, style = self.groups[index], self._style(rng)
        effort = int(min(_FIRST_EFFORT * _GROWTH ** min(generation, 100), _MOST_EFFORT))

        # A large group is started afresh only when as much has been spent on its parts, and never if
        # it is mixed: the relaxation jumbles its types.
        size = min(len(group.members), _REGION_NODES)
        self._moves_owed += size * effort
        affordable = size == len(group.members) or (
            lagging[index] and not group.mixed and self._moves_owed > 2 * effort * len(group.members)
        )
        if affordable and rng.random() < (_FRESH_START_RATE if rate is None else rate):
            self._moves_owed *= size == len(group.members)
            task = self.fresh(parent, group, effort, rng)
            return replace(task, style=replace(style, temperature=_between(rng, 0.2, 1.0), strict=False))

        links = links_of(self.net, parent.layout)
        uncovered = group.members[parent.layout.home[group.members] == NONE]
        centre = rng.choice(uncovered if len(uncovered) else group.members, 1)
        minute = metres_per_minute(self.net) * _between(rng, 0.1, 100)
        nodes = self.search.region(links, centre, group.members, size, minute)
        return Task(links, nodes, effort, style, _seed(rng))

    def learn(self, style: Style) -> None:
        """This style has made a child better than its parent."""
        self._successes.append(style)

    def _style(self, rng: np.random.Generator) -> Style:
        """No style suits every railway, so those that have lately done well are used most."""
        if self._successes and rng.random() < _LOYALTY:
            style = self._successes[rng.integers(len(self._successes))]
            return replace(
                style, temperature=float(np.clip(style.temperature * _between(rng, 0.7, 1.5), *_TEMPERATURES))
            )
        strict, firm, packed = (rng.random(3) < (0.35, 0.4, 0.6)).tolist()
        return Style(_between(rng, *_TEMPERATURES), float(rng.choice(_COUNT_PRICES)), strict, firm, packed)


def _between(rng: np.random.Generator, low: float, high: float) -> float:
    return float(low * (high / low) ** rng.random())


def _seed(rng: np.random.Generator) -> int:
    return int(rng.integers(2**62))
