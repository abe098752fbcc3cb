"""A problem as the search sees it: arrays, and the links between runs, worked out when asked for.

A node is one locomotive's part in a run, so a run with two units has two. A home is a depot and a type.
A link leads from a node to its successor, either directly or through an inspection at a home. Its laps
are the period's ends that it crosses: over a repeating roster they add up to the locomotives.
"""

from typing import NamedTuple

import numpy as np

from locoroster.kernels import Ints, Records, fields, inlined
from locoroster.railway.problem import DAY

NONE = -1
NO_WAY = 2**30  # The metres of a light move that is impossible.
NO_LIMIT = 2**50
# A timetable that runs once is given a period so long that only the step from a locomotive's last
# duty to another's first crosses its end. Laps then count locomotives here too.
ONCE_PERIOD = 2**40

# `types` has a bit for each type that may haul it. `next_pin` and `previous_pin` are the runs that must
# follow and precede it, and `barred[barred_from:barred_to]` those that may not follow. `kept_next`,
# `kept_start` and `kept_end` are its successor and its homes in the roster to stay close to.
NODE = fields(
    "run departure clock duration metres origin destination turnaround types "
    "next_pin previous_pin barred_from barred_to kept_next kept_start kept_end"
)
HOME = fields("depot station type fleet max_metres")
DEPOT = fields("limit held")
WAY = np.dtype([("metres", "i4"), ("seconds", "i4")])


class Limits(NamedTuple):
    period: int
    repeating: bool
    counts_duties: bool
    inspection_seconds: int
    max_duty_seconds: int
    max_light_metres: int
    max_wait_seconds: int
    overnight_depart_before: int
    overnight_max_wait_seconds: int
    balance_tolerance: float  # 1 where there is no such rule.


class Network(NamedTuple):
    nodes: Records  # In order of departure.
    homes: Records
    depots: Records
    ways: Records  # By station and station.
    barred: Ints
    limits: Limits


@inlined
def laps_until(net: Network, before: int, after: int, seconds_between: int) -> int:
    """The laps until the first departure of `after` that leaves time for a move and the turnaround."""
    first, second = net.nodes[before], net.nodes[after]
    short = first.departure + first.duration + seconds_between + second.turnaround - second.departure
    if short <= 0:
        return 0
    return 1 if short <= net.limits.period else int((short - 1) // net.limits.period + 1)


@inlined
def gap_seconds(net: Network, before: int, after: int, laps: int) -> int:
    """From one departure to the next."""
    return int(net.nodes[after].departure - net.nodes[before].departure + laps * net.limits.period)


@inlined
def light_metres(net: Network, before: int, after: int) -> int:
    return int(net.ways[net.nodes[before].destination, net.nodes[after].origin].metres)


@inlined
def direct_laps(net: Network, before: int, after: int) -> int:
    """The laps of a connection within a duty, or NONE if it breaks a rule."""
    first, second, limits = net.nodes[before], net.nodes[after], net.limits
    way = net.ways[first.destination, second.origin]
    if way.metres > limits.max_light_metres or not first.types & second.types:
        return NONE
    laps = laps_until(net, before, after, way.seconds)
    gap = gap_seconds(net, before, after, laps)
    wait = gap - first.duration
    if (laps and not limits.repeating) or wait > limits.max_wait_seconds:
        return NONE
    if first.clock + gap >= DAY and (
        second.clock >= limits.overnight_depart_before or wait > limits.overnight_max_wait_seconds
    ):
        return NONE
    if first.next_pin != NONE and first.next_pin != second.run:
        return NONE
    if second.previous_pin != NONE and second.previous_pin != first.run:
        return NONE
    for position in range(first.barred_from, first.barred_to):
        if net.barred[position] == second.run:
            return NONE
    return laps


@inlined
def out_metres(net: Network, home: int, first: int) -> int:
    return int(net.ways[net.homes[home].station, net.nodes[first].origin].metres)


@inlined
def back_metres(net: Network, home: int, last: int) -> int:
    return int(net.ways[net.nodes[last].destination, net.homes[home].station].metres)


@inlined
def lead_seconds(net: Network, home: int, first: int) -> int:
    """From a duty's start to its first departure."""
    node = net.nodes[first]
    return int(net.ways[net.homes[home].station, node.origin].seconds + node.turnaround)


@inlined
def trail_seconds(net: Network, home: int, last: int) -> int:
    """From a duty's last departure to its end."""
    node = net.nodes[last]
    return int(node.duration + net.ways[node.destination, net.homes[home].station].seconds)


@inlined
def hauls(net: Network, home: int, node: int) -> bool:
    return bool(net.nodes[node].types >> net.homes[home].type & 1)


@inlined
def may_start(net: Network, home: int, first: int) -> bool:
    near = out_metres(net, home, first) <= net.limits.max_light_metres
    return near and hauls(net, home, first) and net.nodes[first].previous_pin == NONE


@inlined
def may_end(net: Network, home: int, last: int) -> bool:
    near = back_metres(net, home, last) <= net.limits.max_light_metres
    return near and hauls(net, home, last) and net.nodes[last].next_pin == NONE


@inlined
def inspection_laps(net: Network, before: int, after: int, home: int) -> int:
    station = net.homes[home].station
    back = net.ways[net.nodes[before].destination, station]
    out = net.ways[station, net.nodes[after].origin]
    return laps_until(net, before, after, back.seconds + net.limits.inspection_seconds + out.seconds)


@inlined
def wear(net: Network, home: int, metres: int, seconds: int) -> float:
    """The share of a duty's limits that is used up."""
    return float(max(metres / (net.homes[home].max_metres + 1), seconds / (net.limits.max_duty_seconds + 1)))


@inlined
def link_count(net: Network, laps: int, inspected: bool) -> int:
    """What a link adds to the objective's count."""
    return int(inspected) if net.limits.counts_duties else laps
