"""Improves a part of a roster: heat it, let it cool, and mend what is still broken."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from locoroster.kernels import Ints
from locoroster.rostering.exact.relaxation import Relaxation
from locoroster.rostering.memetic.annealing import Annealing, Links, Schedule
from locoroster.rostering.memetic.links import layout_from
from locoroster.rostering.memetic.neighbours import neighbours
from locoroster.rostering.memetic.tour import DIRECT, Costs
from locoroster.rostering.network import Network
from locoroster.rostering.plan import Plan
from locoroster.rostering.settle import settle

_COOLING = 15
_BROKEN_SHARE = 0.12
_RESCUE_NODES = 60
_MOST_PENALTY = 4
_HOPELESS_EXCESS = 0.02
# Tie-breaks, in metres: too light to outweigh one, and felt only in the final quench.
_CONNECTION_TIE, _END_TIE, _BALANCE_TIE, _QUENCH = 0.3, 0.02, 0.002, 0.0005
_MOST_DEPOTS_WEIGHED = 30


@dataclass(frozen=True)
class Style:
    """How one search goes. Temperature and price are multiples of a typical light move."""

    temperature: float
    count_price: float  # A low price makes the count easy to trade; a high one holds on to it.
    strict: bool = False  # Keeps to the depots' limits throughout, and would rather leave a run out.
    firm: bool = False  # Lets few duties have a fault, where faults are hard to mend.
    packed: bool = False  # Where duties are counted, also saves time within them.


@dataclass(frozen=True)
class Task:
    start: Links
    nodes: Ints
    moves_per_node: int
    style: Style
    seed: int
    hasty: bool = False  # Makes no attempt to mend depots that are far over their limits.


class LocalSearch:
    def __init__(
        self,
        net: Network,
        changes_first: bool,
        stopping: Callable[[], bool],
        relaxation: Relaxation | None = None,
    ) -> None:
        self.near = neighbours(net, stopping, relaxation)
        self._net, self._changes_first, self._stopping = net, changes_first, stopping
        ways = net.ways["metres"]
        self._far = int(ways[ways < ways.max()].max(initial=0)) + 1000
        allowed = ways[ways <= net.limits.max_light_metres]
        self._far = max(self._far, int(allowed.max(initial=0)))
        light = ways[net.nodes["destination"][:, None], net.nodes["origin"][self.near.successors]]
        self._light = np.where(light <= net.limits.max_light_metres, light, 0)

    def improve(self, task: Task) -> list[Plan]:
        """The roster that it ends with, and the best on the way if that is another."""
        scale = self._scale(task.nodes)
        costs = self._costs(task.style, scale)
        annealing = Annealing(self._net, self.near, costs, task.start, task.seed)
        active = self._with_way_in(annealing, task.nodes)
        moves, heat = task.moves_per_node * len(task.nodes), task.style.temperature * scale
        price = costs.per_count + costs.connection_kept
        least, share = (
            (_MOST_PENALTY * scale, _BROKEN_SHARE / 4) if task.style.firm else (heat, _BROKEN_SHARE)
        )
        cooling = Schedule(moves, heat, heat / _COOLING, least, _MOST_PENALTY * scale, 3 * price, share)
        annealing.run(active, cooling, self._stopping)

        # What is left is mended at the price of metres or the count if it can be, and else of coverage.
        for effort, ceiling in ((1, 3 * price), (2, 10 * price), (1, 8 * costs.uncovered)):
            if not annealing.legal and not (
                task.hasty and annealing.tour.tally.excess > _HOPELESS_EXCESS * annealing.tour.tally.count
            ):
                nodes = self._around_faults(annealing, active)
                tries = len(nodes) * effort * max(200, task.moves_per_node // 3)
                rescue = Schedule(tries, scale / 2, scale / 10, scale, _MOST_PENALTY * scale, ceiling)
                annealing.run(nodes, rescue, self._stopping)
        firm = 8 * costs.uncovered
        quench = Schedule(moves // 8 + 1, heat / _COOLING, _QUENCH, math.inf, firm, firm)
        annealing.run(active, quench, self._stopping)

        last_links, best_links = annealing.current(), annealing.best()
        plans = [self.plan(last_links)]
        if best_links is not None and not all(map(np.array_equal, best_links, last_links)):
            plans.append(self.plan(best_links))
        return plans

    def region(self, links: Links, centres: Ints, members: Ints, size: int, minute: float) -> Ints:
        """About `size` of the members: those nearest in place and time to any of the centres."""
        if size >= len(members):
            return members
        net, period = self._net, self._net.limits.period
        apart = np.full(len(members), np.inf)
        for centre in net.nodes[centres]:
            later = (net.nodes["departure"][members] - centre.departure) % period
            metres = net.ways["metres"][centre.destination, net.nodes["destination"][members]]
            apart = np.minimum(apart, metres + minute * np.minimum(later, period - later) / 60)
        chosen = np.zeros(len(net.nodes), bool)
        chosen[members[np.argsort(apart, kind="stable")[: size * 2 // 3]]] = True
        # Out to the next inspection, where there is room: a duty can then be changed as a whole.
        while (
            chosen.sum() < size and not chosen[ahead := links.successor[chosen & (links.via == DIRECT)]].all()
        ):
            chosen[ahead] = True
        return np.flatnonzero(chosen)

    def plan(self, links: Links) -> Plan:
        return settle(self._net, layout_from(links), self._changes_first)

    def _scale(self, nodes: Ints) -> float:
        """The length of a typical light move among these nodes."""
        light = self._light[nodes]
        return float(np.median(light[light > 0])) if light.any() else 1000.0

    def _costs(self, style: Style, scale: float) -> Costs:
        connection, end = (12 * scale, 4 * scale) if self._changes_first else (_CONNECTION_TIE, _END_TIE)
        count = style.count_price * scale + 10 * connection
        uncovered = (1 if style.strict else 8) * count + 2 * self._far + int(self._net.nodes["metres"].max())
        balance = _BALANCE_TIE * (1 < len(self._net.depots) <= _MOST_DEPOTS_WEIGHED)
        lap = 0.3 * count * (style.packed and self._net.limits.counts_duties and self._net.limits.repeating)
        breach = 20 * uncovered / scale if style.strict else 1.0
        return Costs(float(count), lap, float(uncovered), connection, end, balance, self._far, breach)

    def _with_way_in(self, annealing: Annealing, nodes: Ints) -> Ints:
        """A duty's start and home are set by the link that leads to it, so that one must be free as well."""
        places = annealing.tour.places
        earlier = places["predecessor"][nodes]
        return np.union1d(nodes, earlier[places["via"][earlier] >= 0])

    def _around_faults(self, annealing: Annealing, active: Ints) -> Ints:
        tour = annealing.tour
        if tour.tally.unbalanced:
            return active
        homes, over = self._net.homes, tour.pools["count"] > tour.pools["limit"]
        crowded = np.flatnonzero(over[: len(homes)] | over[len(homes) + homes["depot"]])
        head = tour.places["head"]
        broken = np.flatnonzero(
            np.isin(head, tour.broken[: tour.tally.broken]) | np.isin(tour.places["home"][head], crowded)
        )
        rivals = tour.places["predecessor"][self.near.successors[broken]]
        heads = tour.places["head"][rivals.ravel()]
        ranked = np.argsort(-np.bincount(heads), kind="stable")[: len(np.unique(heads))]
        room = np.cumsum(tour.places["size"][ranked]) <= _RESCUE_NODES * (1 + tour.tally.broken) + 3 * len(
            broken
        )
        nodes = np.union1d(broken, np.flatnonzero(np.isin(tour.places["head"], ranked[room])))
        return self._with_way_in(annealing, nodes[self._net.nodes["types"][nodes] != 0])
