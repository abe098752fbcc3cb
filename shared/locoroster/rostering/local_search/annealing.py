"""Simulated annealing of a tour, with the penalty for a violation steered so that none is left at the end."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from locoroster.jit.kernels import Floats, Ints, Records, inlined, kernel, record, records
from locoroster.jit.structs import Struct
from locoroster.rostering.local_search.choices import random_below
from locoroster.rostering.local_search.evaluation import consider, propose
from locoroster.rostering.local_search.moves import try_move
from locoroster.rostering.local_search.pools import add_count, add_resources, outside, weigh_depots
from locoroster.rostering.local_search.tour import (
    MOST_CHANGES,
    PLACE,
    POOL,
    TALLY,
    Neighbours,
    Tour,
    book,
    change,
    scattering,
    unbook,
    worth,
)
from locoroster.rostering.model.link_costs import (
    DIRECT,
    LINK,
    copy_link,
    duties_in,
    left_out_links,
    price_link,
    priced,
    set_link,
)
from locoroster.rostering.model.network import NONE, Extras, Network
from locoroster.rostering.model.resources import room_for_nights
from locoroster.rostering.model.services import new_levels

_MOVES_BETWEEN_LOOKS = 200_000
# The least moves between two adjustments of the penalties: enough that these cost little.
_SHORTEST_SWEEP = 100
_STEERING = 30.0  # Over a whole run, a penalty or a weight can grow by e to this power.
# The search dwells on a window of the nodes, or on one duty, so that what it reads stays in the cache.
_WINDOW, _NODES_PER_STAY, _MOVES_PER_NODE = 64, 5, 4
_FOCUS = 30  # The percentage of moves that are tried at duties with a violation.
# What a move may add to the cost, in temperatures: the exponential distribution, tabulated.
ALLOWANCES = -np.log((np.arange(1024) + 0.5) / 1024)


@dataclass(frozen=True)
class Objective:
    weights: Floats  # By home, with a last row for connections.
    imbalance: float = 0.0
    pool_violation: float = 1.0
    # For each depot, the count that it must have exactly.
    quotas: Ints | None = None
    scattering: float = 0.0


@dataclass(frozen=True, eq=False)
class Cooling(Struct):
    """The temperature falls geometrically.

    The penalty for a violation is steered within its range, so that `broken_share` of the duties have one at
    first and none at the end. A violation that stays comes to weigh more, up to the `ceiling`.
    """

    moves: int
    first_temperature: float
    last_temperature: float
    least_penalty: float
    most_penalty: float
    ceiling: float
    broken_share: float = 0.0


@dataclass(frozen=True, eq=False)
class _Work(Struct):
    active: Ints
    cooling: Cooling
    allowances: Floats
    # The best legal links seen, which differ from the start only at the nodes that have ever been active.
    best: Records
    ever_active: Ints
    sweep_moves: int


class Annealing:
    def __init__(self, net: Network, near: Neighbours, prices: Objective, start: Records, seed: int) -> None:
        size, self._net, start = len(net.nodes), net, _without_endless_duties(start)
        pools = records(len(net.homes) + len(net.depots) + len(net.capacities), POOL)
        pools["most"], pools["weight"] = (
            np.concatenate([net.homes["fleet"], net.depots["limit"], net.capacities]),
            1,
        )
        if prices.quotas is not None:
            depots = slice(len(net.homes), len(net.homes) + len(net.depots))
            pools["least"][depots] = pools["most"][depots] = prices.quotas
        self.tour = tour = Tour(
            links=records(size + MOST_CHANGES, LINK),
            places=records(size, PLACE),
            tally=record(TALLY),
            pools=pools,
            near=near,
            weights=prices.weights,
            prices_differ=bool((prices.weights != prices.weights[NONE]).any()),
            imbalance_price=float(prices.imbalance),
            lap_seconds=net.lap_seconds,
            pool_violation=float(prices.pool_violation),
            broken=np.zeros(size, np.int64),
            touched=np.zeros(2 * MOST_CHANGES, np.int64),
            made=np.zeros((3 * MOST_CHANGES, 2), np.int64),
            levels=new_levels(net),
            nights=np.zeros(room_for_nights(net), np.int64),
        )
        tour.links[:size], tour.places["weight"], tally = start, 1, tour.tally
        tally.random, tally.best_uncovered, tally.balance_weight = seed, size + 1, 1
        tally.scattering_price = prices.scattering
        tally.weighted_excess = tally.excess = pools["least"].sum()
        self._best, self._ever_active = start.copy(), np.zeros(size, bool)
        _load(net, tour)

    @property
    def legal(self) -> bool:
        tally = self.tour.tally
        return not (tally.broken or tally.excess or tally.unbalanced)

    def current(self) -> Records:
        return self.tour.links[: len(self._best)].copy()

    def best(self) -> Records | None:
        """The best legal tour seen."""
        return None if self.tour.tally.best_uncovered > len(self._best) else self._best

    def run(self, active: Ints, cooling: Cooling, stopping: Callable[[], bool]) -> None:
        """Only the links that leave the active nodes change."""
        tour = self.tour
        tour.places["active"] = 0
        tour.places["active"][active] = self._ever_active[active] = True
        tour.tally.penalty = min(2 * cooling.least_penalty, cooling.most_penalty)
        active = active[np.lexsort((self._net.nodes["destination"][active], tour.near.homes[active, 0]))]
        sweep = max(_SHORTEST_SWEEP, len(active))
        work = _Work(active, cooling, ALLOWANCES, self._best, np.flatnonzero(self._ever_active), sweep)
        batch = max(1, _MOVES_BETWEEN_LOOKS // sweep) * sweep
        for done in range(0, cooling.moves if len(active) else 0, batch):
            if stopping():
                return
            _anneal(self._net, tour, work, done, min(done + batch, cooling.moves))

    def stop_gathering(self) -> None:
        tour, before = self.tour, self.current()
        tour.tally.scattering_price = 0
        tour.links[: len(before)] = after = priced(self._net, tour.weights, before)
        tour.tally.cost += (after["cost"] - before["cost"]).sum()

    def simplify(self, nodes: Ints, penalty: float) -> None:
        """Leave out each inspection, stop and service that can go at no cost."""
        self.tour.tally.penalty = penalty
        _simplify(self._net, self.tour, nodes)


def _without_endless_duties(links: Records) -> Records:
    """A loop with no inspection is no duty, and would be followed for ever. Its nodes are left out."""
    kept, nodes = left_out_links(len(links)), duties_in(links).nodes
    kept[nodes] = links[nodes]
    return kept


@kernel
def _load(net: Network, tour: Tour) -> None:
    for node in range(len(tour.places)):
        link = tour.links[node]
        price_link(net, tour.weights, link)
        link.cost += scattering(net, tour, link)
        add_resources(net, net.extras, tour, link, 1)
        tour.places[link.after].predecessor = node
        tour.tally.cost += link.cost
    for node in range(len(tour.places)):
        link = tour.links[node]
        if link.end != DIRECT:
            book(net, tour, link.after)
        if link.end >= 0:
            add_count(net, tour, tour.places[link.after].home, tour.places[link.after].count)
    weigh_depots(net, tour)


@kernel
def _anneal(net: Network, tour: Tour, work: _Work, first_move: int, last_move: int) -> None:
    cooling, tally = work.cooling, tour.tally
    rate = math.exp(_STEERING * work.sweep_moves / cooling.moves)
    for done in range(first_move, last_move, work.sweep_moves):
        progress = done / cooling.moves
        cooled = math.exp(progress * math.log(cooling.last_temperature / cooling.first_temperature))
        duties = tally.duties * len(work.active) / len(net.nodes)
        allowed = cooling.broken_share * (1 - progress) * (1 - progress) * duties
        tally.penalty *= rate if tally.broken + tally.excess + tally.unbalanced > allowed else 1 / rate
        tally.penalty = min(max(tally.penalty, cooling.least_penalty * cooled), cooling.most_penalty)
        _insist(net, tour, rate, max(1.0, cooling.ceiling / tally.penalty))
        _sweep(net, tour, work, cooling.first_temperature * cooled)
        if tally.broken == 0 and tally.excess == 0 and tally.unbalanced == 0:
            _note_best(net, tour, work)


@inlined
def _note_best(net: Network, tour: Tour, work: _Work) -> None:
    tally = tour.tally
    count = 0 if net.minimises_cost else tally.count
    gain = tally.best_uncovered - tally.uncovered
    gain = gain if gain else tally.best_count - count
    if gain > 0 or (gain == 0 and worth(tour) < tally.best_worth):
        tally.best_uncovered, tally.best_count, tally.best_worth = tally.uncovered, count, worth(tour)
        for node in work.ever_active:
            copy_link(tour.links[node], work.best[node])


@inlined
def _insist(net: Network, tour: Tour, rate: float, heaviest: float) -> None:
    """A violation that stays weighs ever more, until it pays to hand it on to where it can be mended."""
    places, tally = tour.places, tour.tally
    for index in range(tally.broken - 1, -1, -1):
        node = head = tour.broken[index]
        for _ in range(places[head].size):
            places[node].weight = min(places[node].weight * rate, heaviest)
            node = tour.links[node].after
        unbook(net, tour, head)
        book(net, tour, head)
    if tally.unbalanced:
        tally.balance_weight = min(tally.balance_weight * rate, heaviest)
    tally.weighted_excess = 0.0
    for index in range(len(tour.pools) if tally.excess else 0):
        pool = tour.pools[index]
        if outside(pool):
            pool.weight = min(pool.weight * rate, heaviest)
            tally.weighted_excess += pool.weight * outside(pool)


@inlined
def _sweep(net: Network, tour: Tour, work: _Work, temperature: float) -> None:
    tally, places = tour.tally, tour.places
    for _ in range(work.sweep_moves // (_NODES_PER_STAY * _MOVES_PER_NODE)):
        tally.stays += 1
        focused = tally.broken > 0 and random_below(tour, 100) < _FOCUS
        anchor = tour.broken[random_below(tour, tally.broken)]
        for _ in range(_NODES_PER_STAY):
            node = work.active[(tally.stays + random_below(tour, _WINDOW)) % len(work.active)]
            if focused:
                node = places[places[anchor].head].predecessor
                for _ in range(random_below(tour, places[places[anchor].head].size + 1)):
                    node = tour.links[node].after
            for _ in range(_MOVES_PER_NODE if places[node].active else 0):
                allowance = temperature * work.allowances[random_below(tour, len(work.allowances))]
                try_move(net, tour, node, allowance)


@kernel
def _simplify(net: Network, tour: Tour, nodes: Ints) -> None:
    trial = change(tour, 0)
    for node in nodes:
        link = tour.links[node]
        if link.end >= 0:
            set_link(trial, node, link.after, DIRECT)
            consider(net, tour, 1, propose(net, tour, 0), 0.0)
        _simplify_stops(net, net.extras, tour, node)


@inlined
def _simplify_stops(net: Network, extras: Extras | None, tour: Tour, node: int) -> None:
    if extras is None:
        return
    trial, link = change(tour, 0), tour.links[node]
    for way_out in range(2):
        stop = link.stop_out if way_out else link.stop
        # A station's stops are in order of how many services they have.
        for lesser in range(NONE, stop):
            if lesser == NONE or extras.stops[lesser].station == extras.stops[stop].station:
                copy_link(link, trial)
                trial.stop, trial.stop_out = (link.stop, lesser) if way_out else (lesser, link.stop_out)
                if consider(net, tour, 1, propose(net, tour, 0), 0.0):
                    break
