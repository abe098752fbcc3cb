"""Where local searches begin, other than from a parent."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from locoroster.kernels import Ints
from locoroster.rostering.memetic.annealing import Links
from locoroster.rostering.memetic.links import links_of
from locoroster.rostering.memetic.neighbours import near_homes
from locoroster.rostering.memetic.substitution import narrowed
from locoroster.rostering.network import NONE, Network, direct_laps
from locoroster.rostering.plan import FIRST, LEGAL, Layout, Route, duty_table, layout_of
from locoroster.rostering.reach import reach

_MOST_LOOKUPS = 4_000_000  # Nodes looked into, times the size of the problem.


def _singles(net: Network) -> Layout:
    """Every run in a duty of its own, from the nearest home."""
    return Layout(
        np.full(len(net.nodes), NONE), np.where(net.nodes["types"] == 0, NONE, near_homes(net)[:, 0])
    )


def mended(net: Network, routes: Sequence[Route], homes: Ints) -> Links:
    """A user's duties, cut where a connection no longer holds. Their other faults are left to the search."""

    def pieces() -> Iterator[Route]:
        for home, route in routes:
            nodes = [node for node in route if net.nodes[node].types]
            cuts = [n for n, pair in enumerate(pairwise(nodes), 1) if direct_laps(net, *pair) == NONE]
            for start, end in pairwise([0, *cuts, len(nodes)] if nodes else []):
                yield int(homes[nodes[end - 1], 0]) if home == NONE else home, tuple(nodes[start:end])

    return links_of(net, layout_of(len(net.nodes), pieces()))


def without_the_hopeless(net: Network, uncovered: Ints, stopping: Callable[[], bool]) -> Network:
    """Takes all types from uncovered nodes that no legal duty can hold, so that no search tries them."""
    if not len(uncovered):
        return net
    table = duty_table(net, _singles(net))
    doubtful = np.intersect1d(table[table[:, LEGAL] == 0, FIRST], uncovered)
    types, anything = net.nodes["types"].copy(), np.ones(len(net.nodes), bool)
    for node in doubtful[: _MOST_LOOKUPS // len(types)].tolist():
        ways_home = net.ways["metres"][net.nodes[node].destination, net.homes["station"]]
        reaches = (reach(net, home, node, anything) for home in np.argsort(ways_home).tolist())
        if not stopping() and all(each.certain and not each.duty for each in reaches):
            types[node] = 0
    return narrowed(net, types)
