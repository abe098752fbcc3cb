"""From a network to the dispatcher's duties."""

from collections.abc import Callable

import numpy as np

from locoroster.jit.kernels import Ints
from locoroster.rostering.dispatch.greedy import assign
from locoroster.rostering.dispatch.handover import hand_over
from locoroster.rostering.dispatch.yard import Yard, empty_yard
from locoroster.rostering.model.duties import Duties, plain_duties
from locoroster.rostering.model.network import NONE, Network


def first_duties(net: Network, near_homes: Ints, preferred: Ints, stopping: Callable[[], bool]) -> Duties:
    """Their connections are legal; where no better was found, the duties and depots are not."""
    departures, period = net.nodes["departure"], net.period
    begin = quietest_time(net, period) if net.repeating else departures[0]
    yard = empty_yard(net, departures + period * (departures < begin))
    assign(net, yard, near_homes[:, 0].copy(), preferred)
    hand_over(net, yard, near_homes, stopping)
    return _duties(net, yard)


def quietest_time(net: Network, cycle: int) -> int:
    """The departure, within a day or a period, that fewest runs and their inspections span."""
    departures = np.sort(net.nodes["departure"] % cycle)
    free = np.sort((net.nodes["departure"] + net.nodes["duration"] + net.inspection_seconds) % cycle)
    return int(departures[np.argmin(np.arange(len(departures)) - np.searchsorted(free, departures))])


def _duties(net: Network, yard: Yard) -> Duties:
    log = yard.log[: len(net.nodes)]
    goes_on = yard.log["direct"][log["next"]] == 1
    homes = np.where(net.nodes["types"] == 0, NONE, yard.locomotives["home"][log["locomotive"]])
    return plain_duties(np.where(goes_on, log["next"], NONE), homes)
