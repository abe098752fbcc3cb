"""One commodity's arrivals and departures at each station, and the moves between them."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from locoroster.jit.kernels import Flags, Ints
from locoroster.rostering.flow.commodities import Commodity
from locoroster.rostering.model.network import IN_MID_DUTY, NO_WAY, Network


@dataclass(frozen=True, eq=False)
class Timeline:
    """Events in order of line, and then of time within the period. A line is a station's."""

    nodes: Ints
    stations: Ints
    lines: Ints
    times: Ints
    laps: Ints  # The period in which each event really lies.

    @cached_property
    def is_last(self) -> Flags:
        return np.append(self.lines[1:] != self.lines[:-1], True)[: len(self.lines)]

    @cached_property
    def lasts(self) -> Ints:
        return np.flatnonzero(self.is_last)

    @cached_property
    def firsts(self) -> Ints:
        return np.append(0, self.lasts + 1)[:-1]

    @cached_property
    def following(self) -> Ints:
        """The next event of the same line. After its last comes its first."""
        following = np.arange(1, len(self.lines) + 1)
        following[self.lasts] = self.firsts
        return following

    def places(self, nodes: Ints) -> Ints:
        order = np.argsort(self.nodes)
        return order[np.searchsorted(self.nodes, nodes, sorter=order)]


def arrivals_of(net: Network, nodes: Ints) -> Timeline:
    """Named locomotives have lines of their own where they stand, as a first move is never tight."""
    own = net.nodes[nodes]
    lines = 2 * own["destination"] + (own["kind"] >= IN_MID_DUTY)
    return _timeline(net, nodes, own["destination"], lines, own["departure"] + own["duration"])


def departures_of(net: Network, commodity: Commodity, nodes: Ints) -> Timeline:
    own = net.nodes[nodes]
    return _timeline(
        net, nodes, own["origin"], own["origin"], own["departure"] - commodity.turnarounds[nodes]
    )


def _timeline(net: Network, nodes: Ints, stations: Ints, lines: Ints, times: Ints) -> Timeline:
    laps, times = np.divmod(times, net.period)
    order = np.lexsort((nodes, times, lines))
    return Timeline(nodes[order], stations[order], lines[order], times[order], laps[order])


class Moves(NamedTuple):
    arrival: Ints
    departure: Ints
    laps: Ints
    tight_seconds: Ints


def moves_between(net: Network, commodity: Commodity, arrivals: Timeline, departures: Timeline) -> Moves:
    """To each station, from the last arrival that can make a departure to the first one that it can make.

    Waiting on either line joins all other pairs. A tight connection costs more, and has an arc of its own.
    """
    goals = departures.stations[departures.firsts]
    arrival, line = np.nonzero((commodity.metres[:, goals] < NO_WAY)[arrivals.stations].T)[::-1]
    pairs = (arrivals.stations[arrival], goals[line])
    there = arrivals.times[arrival] + commodity.seconds[pairs]
    keys, offset = departures.lines * net.period + departures.times, goals[line] * net.period
    laps, easy = np.divmod(
        there + commodity.tight_below[pairs] * (arrivals.lines[arrival] % 2 == 0), net.period
    )
    departure = np.searchsorted(keys, offset + easy)

    sizes = departure - np.searchsorted(keys, offset + there % net.period)
    of = np.repeat(np.arange(len(sizes)), sizes)
    hurried = np.arange(len(of)) + (departure - np.cumsum(sizes))[of]
    tight = Moves(arrival[of], hurried, laps[of], net.buffer_seconds - departures.times[hurried] + there[of])

    too_late = departure > departures.lasts[line]
    departure, laps = np.where(too_late, departures.firsts[line], departure), laps + too_late
    as_the_next = (np.roll(departure, -1) == departure) & (np.roll(laps, -1) == laps)
    kept = (arrivals.is_last[arrival] | ~as_the_next) & (net.repeating | ~too_late)
    roomy = Moves(arrival[kept], departure[kept], laps[kept], np.zeros(kept.sum(), np.int64))
    return Moves(*map(np.append, roomy, tight))
