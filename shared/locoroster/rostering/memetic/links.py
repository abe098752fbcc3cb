"""Between a tour's links and a plan's layout."""

import numpy as np

from locoroster.kernels import Floats, Ints, inlined, kernel
from locoroster.rostering.memetic.annealing import Links
from locoroster.rostering.memetic.tour import DIRECT, UNCOVERED
from locoroster.rostering.network import (
    NONE,
    Network,
    back_metres,
    direct_laps,
    gap_seconds,
    inspection_laps,
    light_metres,
    may_end,
    may_start,
    out_metres,
    wear,
)
from locoroster.rostering.plan import FIRST, HOME, LAST, Layout, duty_table
from locoroster.rostering.settle import depot_events


def links_of(net: Network, layout: Layout) -> Links:
    """Joins each home's duties so that they need the fewest locomotives. Connections must be legal."""
    uncovered = layout.home == NONE
    successor = np.where(uncovered, np.arange(len(uncovered)), layout.following)
    via = np.where(uncovered, UNCOVERED, DIRECT)
    table = duty_table(net, layout)
    rows, steps = depot_events(net, table)
    # From when a home has most locomotives out, each one to come free takes the next duty to start.
    for events in np.split(np.arange(len(rows)), np.flatnonzero(np.diff(table[rows, HOME])) + 1):
        if len(events):
            events = np.roll(events, -1 - int(np.argmax(np.cumsum(steps[events]))))
            ending, starting = rows[events[steps[events] < 0]], rows[events[steps[events] > 0]]
            successor[table[ending, LAST]] = table[starting, FIRST]
            via[table[ending, LAST]] = table[ending, HOME]
    return Links(successor, via)


def layout_from(links: Links) -> Layout:
    """Each duty gets the home where it ends."""
    home = np.where(links.via == UNCOVERED, NONE, links.via)
    pending = np.flatnonzero(links.via == DIRECT)
    ahead = links.successor[pending]
    while len(pending):
        home[pending] = links.via[ahead]
        unfinished = links.via[ahead] == DIRECT
        pending, ahead = pending[unfinished], links.successor[ahead[unfinished]]
    return Layout(np.where(links.via == DIRECT, links.successor, NONE), home)


@kernel
def label(net: Network, successor: Ints, near_homes: Ints, scarcity: Ints) -> Links:
    """Links for a bare permutation: an inspection where it is free or needed, and one in every cycle."""
    via, extra = np.full(len(successor), UNCOVERED), np.zeros(len(successor))
    home_of = near_homes[:, 0].copy()
    for node in range(len(successor)):
        after = successor[node]
        if after == NONE:
            continue
        laps, least = direct_laps(net, node, after), np.inf
        for home in range(len(net.homes)):
            if may_end(net, home, node) and may_start(net, home, after):
                later = 0 if net.limits.counts_duties else inspection_laps(net, node, after, home)
                cost = back_metres(net, home, node) + out_metres(net, home, after) + later * 1e12
                if cost < least or (cost == least and scarcity[home] < scarcity[home_of[node]]):
                    least, home_of[node] = cost, home
        extra[node] = least - light_metres(net, node, after) - laps * 1e12 + net.limits.counts_duties * 1e13
        via[node] = home_of[node] if laps == NONE or extra[node] <= 0 else DIRECT
    seen = via == UNCOVERED
    for start in range(len(successor)):
        node, cheapest, inspected = start, start, seen[start]
        while not seen[node]:
            seen[node], inspected = True, inspected or via[node] != DIRECT
            cheapest = node if extra[node] < extra[cheapest] else cheapest
            node = successor[node]
        if not inspected:
            via[cheapest] = home_of[cheapest]
    for end in np.flatnonzero(via >= 0):
        _cut_to_size(net, Links(successor, via), successor[end], home_of, extra)
    following = successor.copy()
    for node in range(len(successor)):
        if successor[node] == NONE:
            following[node] = node
    return Links(following, via)


@inlined
def _cut_to_size(net: Network, links: Links, first: int, home_of: Ints, extra: Floats) -> None:
    """Whenever a duty is past a limit, it is inspected where that adds least in its later half."""
    # A cut may cost a locomotive that the local search would save, so there only endless duties get one.
    leeway = 1 if net.limits.counts_duties else 4
    node = cheapest = first
    metres = seconds = 0
    while links.via[node] == DIRECT:
        after = links.successor[node]
        metres += net.nodes[node].metres + light_metres(net, node, after)
        seconds += gap_seconds(net, node, after, direct_laps(net, node, after))
        worn = wear(net, home_of[node], metres, seconds) / leeway
        if worn < 0.5 or extra[node] <= extra[cheapest]:
            cheapest = node
        if worn > 1:
            links.via[cheapest] = home_of[cheapest]
            after = cheapest = links.successor[cheapest]
            metres = seconds = 0
        node = after
