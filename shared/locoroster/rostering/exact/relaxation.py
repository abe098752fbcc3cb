"""Without the limits on a duty and a depot, a roster is an assignment of successors: a bound and a start."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from locoroster.kernels import Ints
from locoroster.rostering.bounds import Weights
from locoroster.rostering.exact.assignment import Arcs, Matching, augment
from locoroster.rostering.network import NONE, Network
from locoroster.rostering.successors import Prices, Shortlist, metres_per_minute, shortlist, timelines

_FIRST_ARCS = 12
_ARCS_PER_ROUND = 6
_FEW = 200
_EFFORT_BETWEEN_LOOKS = 10_000_000


@dataclass(frozen=True)
class Relaxation:
    """`least` is the lowest weighted sum of any roster. An uncovered node's successor is NONE."""

    weights: Weights
    least: int
    successor: Ints
    paid: Ints
    potential: Ints


def lexicographic(most_metres: int) -> Weights:
    """A count outweighs all metres, and an uncovered node any count that is likely to cover it."""
    count = min(most_metres + 1, 2**44)
    return Weights(uncovered=count * 64, count=count, metre=1)


def relax(net: Network, weights: Weights, stopping: Callable[[], bool], mixing: int = 0) -> Relaxation | None:
    """None if stopped before the end. With a price on `mixing` classes of runs, it is no bound."""
    size = len(net.nodes)
    nodes = np.arange(size)
    matching = Matching(
        np.full(size, NONE), np.full(size, NONE), np.zeros(size, np.int64), np.zeros(size, np.int64)
    )
    # Every node pays for its own metres once, outside the assignment; an uncovered one gets them back.
    uncovered_cost = weights.uncovered - weights.metre * net.nodes["metres"]
    prices = Prices(weights.count, weights.metre, 0, matching.potential, mixing=mixing)
    near = Prices(0, 1, metres_per_minute(net), np.zeros(size, np.int64), mixing=mixing)
    for group in timelines(net):
        members = group.members
        arcs = np.stack([members, members, uncovered_cost[members]])
        first = shortlist(net, group, near, _FIRST_ARCS, stopping)
        arcs = np.hstack([arcs, _priced(net, members, first, prices)])
        free = members
        while len(free):
            if not _match(_by_row(arcs, size), matching, free, stopping):
                return None
            slack = matching.paid[members] - matching.potential[matching.column_of[members]]
            # Links through a depot are many to price and seldom cheaper, so they wait for the others.
            cheaper = shortlist(
                net, group, prices._replace(inspected=False), _ARCS_PER_ROUND, stopping, slack
            )
            if (cheaper.node[:, 0] != NONE).sum() * _FEW <= len(members):
                cheaper = shortlist(net, group, prices, _ARCS_PER_ROUND, stopping, slack)
            if stopping():  # A list cut short must not pass for proof that no link is cheaper.
                return None
            arcs = np.hstack([arcs, _priced(net, members, cheaper, prices)])
            free = members[cheaper.node[:, 0] != NONE]
            matching.row_of[matching.column_of[free]] = NONE
            matching.column_of[free] = NONE
    least = sum(matching.paid.tolist()) + weights.metre * int(net.nodes["metres"].sum())
    uncovered = (matching.column_of == nodes) & (matching.paid == uncovered_cost)
    return Relaxation(
        weights, least, np.where(uncovered, NONE, matching.column_of), matching.paid, matching.potential
    )


def _match(arcs: Arcs, matching: Matching, free: Ints, stopping: Callable[[], bool]) -> bool:
    free = np.random.default_rng(0).permutation(free)
    while len(free) and not stopping():
        free = free[augment(arcs, matching, free, _EFFORT_BETWEEN_LOOKS) :]
    return not len(free)


def _priced(net: Network, members: Ints, found: Shortlist, prices: Prices) -> Ints:
    """Arcs as rows of node, successor and cost."""
    rows, places = np.nonzero(found.node != NONE)
    before, after, via = members[rows], found.node[rows, places], found.via[rows, places]
    first, second, inspected = net.nodes[before], net.nodes[after], via != NONE
    stop = first["destination"].copy()
    stop[inspected] = net.homes["station"][via[inspected]]
    back, out = net.ways[first["destination"], stop], net.ways[stop, second["origin"]]
    moving = back["seconds"] * inspected + out["seconds"] + inspected * net.limits.inspection_seconds
    short = first["departure"] + first["duration"] + moving + second["turnaround"] - second["departure"]
    count = inspected if net.limits.counts_duties else np.maximum(0, -(-short // net.limits.period))
    metres = back["metres"].astype(np.int64) * inspected + out["metres"]
    mixed = first["types"] != second["types"]
    return np.stack([before, after, prices.per_count * count + prices.metre * metres + prices.mixing * mixed])


def _by_row(arcs: Ints, size: int) -> Arcs:
    rows, columns, costs = arcs[:, np.argsort(arcs[0], kind="stable")]
    return Arcs(np.searchsorted(rows, np.arange(size + 1)), columns.copy(), costs.copy())
