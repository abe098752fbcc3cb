"""What links share and can run out of: a place in a slot, and a place at a station for the night.

Each slot's repetition and each station's night is a resource with a capacity. A search only counts them.
"""

from typing import Any

from locoroster.jit.kernels import Ints, inlined, step
from locoroster.rostering.model.network import NO_LIMIT, NONE, Extras, Network

# A station, and from when until when.
Stand = tuple[int, int, int]


@inlined
def inspection_in_slot(net: Network, extras: Extras | None, slot: int, arrival: int) -> tuple[int, int]:
    """When it finishes in the first repetition that has time for it, and that repetition's resource."""
    if extras is None:
        return NO_LIMIT, NONE
    first, last = extras.slots[slot].first, extras.slots[slot].last
    if first == last:
        return NO_LIMIT, NONE
    laps = arrival // net.period
    index = first_from(extras.latest_starts, first, last, arrival - laps * net.period)
    if index == last:
        index, laps = first, laps + 1
    repetition = extras.repetitions[index]
    return max(arrival, repetition.opens + laps * net.period) + net.inspection_seconds, repetition.resource


@step
def nights_out(
    net: Network, extras: Extras | None, before: int, after: int, passage: Any, found: Ints
) -> int:
    """Lists in `found` the stabling that a connection takes up, and gives how much that is."""
    if extras is None:
        return 0
    if len(extras.nights) == 0:
        return 0
    count = 0
    for station, since, until in stands_between(net, extras, before, after, passage):
        if extras.stabling[station] != NONE:
            for night in range(
                nights_before(net, extras.nights, since), nights_before(net, extras.nights, until)
            ):
                if count < len(found):
                    found[count] = extras.stabling[station] + night % len(extras.nights)
                    count += 1
    return count


@inlined
def stands_between(
    net: Network, extras: Extras, before: int, after: int, passage: Any
) -> tuple[Stand, Stand]:
    """Where a connection has its locomotive stand: at its stop, if it has one, and at the origin."""
    arrival, origin = net.nodes[before].departure + net.nodes[before].duration, net.nodes[after].origin
    since, departure = arrival + passage.first_seconds, arrival + passage.seconds
    if passage.stop == NONE:
        return (origin, since, since), (origin, since, departure)
    stop = extras.stops[passage.stop]
    leaves = since + stop.seconds + passage.spare_seconds
    return (stop.station, since, leaves), (origin, departure - passage.turnaround, departure)


@inlined
def nights_before(net: Network, nights: Ints, time: int) -> int:
    return time // net.period * len(nights) + first_from(nights, 0, len(nights), time % net.period)


@inlined
def first_from(times: Ints, low: int, high: int, time: int) -> int:
    while low < high:
        middle = (low + high) // 2
        if times[middle] < time:
            low = middle + 1
        else:
            high = middle
    return low


def room_for_nights(net: Network) -> int:
    """More than any connection can take up: it waits for less than a period."""
    if net.extras is None or not len(net.extras.nights):
        return 1
    moving = 2 * int(net.light_moves["seconds"].max()) + int(net.nodes["turnaround"].max(initial=0))
    longest = moving + int(net.extras.stops["seconds"].max(initial=0))
    return len(net.extras.nights) * (longest // net.period + 3)
