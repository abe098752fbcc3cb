"""From a network to the dispatcher's layout."""

from collections.abc import Callable

import numpy as np

from locoroster.kernels import Ints, kernel
from locoroster.rostering.dispatch.greedy import assign
from locoroster.rostering.dispatch.handover import hand_over
from locoroster.rostering.dispatch.yard import Yard, empty_yard
from locoroster.rostering.network import NONE, Network
from locoroster.rostering.plan import Layout


def first_layout(net: Network, near_homes: Ints, preferred: Ints, stopping: Callable[[], bool]) -> Layout:
    """Its connections are legal; where no better was found, its duties and depots are not."""
    size, begin = len(net.nodes), _after_quietest(net)
    yard = empty_yard(net, net.nodes["departure"] + net.limits.period * (np.arange(size) < begin))
    assign(net, yard, near_homes[:, 0], preferred)
    hand_over(net, yard, near_homes, stopping)
    layout = Layout(np.full(size, NONE), np.full(size, NONE))
    _write(yard, layout)
    return layout


def _after_quietest(net: Network) -> int:
    """The node to begin a period with: fewest locomotives then have work that spans its end."""
    if not net.limits.repeating:
        return 0
    departures = net.nodes["departure"]
    free = np.sort((departures + net.nodes["duration"] + net.limits.inspection_seconds) % net.limits.period)
    return int(np.argmin(np.arange(len(departures)) - np.searchsorted(free, departures)))


@kernel
def _write(yard: Yard, layout: Layout) -> None:
    for index in range(yard.used[0]):
        node = yard.locomotives[index].first
        while node != NONE:
            after = yard.log[node].next
            layout.home[node] = yard.locomotives[index].home
            if after != NONE and yard.log[after].direct:
                layout.following[node] = after
            node = after
