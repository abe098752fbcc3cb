"""The best legal duty from a set of runs. Genes give no order, and clock order is not always legal."""

from dataclasses import dataclass

import numpy as np

from locoroster.jit.kernels import Flags, Ints, Record, Records, fields, inlined, records, step
from locoroster.jit.structs import Struct
from locoroster.rostering.model.duty_limits import Segment, excess, merge
from locoroster.rostering.model.links import connection, release, run_segment, segment_of, way_home, way_out
from locoroster.rostering.model.network import NONE, Network, takes

# Enough for every order of any seven runs. Longer duties nearly always fit too, since few orders are legal.
_MOST_TRIES = 20_000

# One run of the order being tried: its position among the runs, and the duty up to its arrival.
_PLACE = fields("position tried start departure metres seconds runs")
DUTY = fields("home size metres start free")


@dataclass(frozen=True, eq=False)
class Ordering(Struct):
    """Room to work in. `runs` holds nodes in order of departure, and `best` gets the order found."""

    runs: Ints
    best: Ints
    taken: Flags
    places: Records


def new_ordering(node_count: int) -> Ordering:
    runs, best = np.zeros((2, node_count), np.int64)
    return Ordering(runs, best, np.zeros(node_count, bool), records(node_count, _PLACE))


@step
def decode_slot(net: Network, slot: Record, size: int, work: Ordering, duty: Record) -> None:
    """Sets `duty` to the best that the first `size` runs allow: fewer of them if all would break a rule."""
    duty.size = 0
    for turn in range(slot.homes):
        if duty.size < size:
            _try_orders(
                net, slot.first_home + (slot.home - slot.first_home + turn) % slot.homes, size, work, duty
            )


@inlined
def _try_orders(net: Network, home: int, size: int, work: Ordering, duty: Record) -> None:
    """Depth first, the next departure first, so that the likeliest order is the first one tried."""
    for position in range(size):
        work.taken[position] = False
    depth, tries = 0, 0
    work.places[0].tried = 0
    while depth >= 0 and tries < _MOST_TRIES:
        place = work.places[depth]
        if place.tried == size:
            depth -= 1
            if depth >= 0:
                work.taken[work.places[depth].position] = False
            continue
        place.position = (place.tried + (work.places[depth - 1].position + 1 if depth else 0)) % size
        place.tried += 1
        if work.taken[place.position]:
            continue
        tries += 1
        if not _reach(net, home, work, depth):
            continue
        _end_here(net, home, work, depth, duty)
        to_come = _runs_in_time(net, home, work, depth, size)
        if to_come and depth + 1 + to_come >= duty.size:
            work.taken[place.position] = True
            depth += 1
            work.places[depth].tried = 0


@inlined
def _reach(net: Network, home: int, work: Ordering, depth: int) -> bool:
    """Fills in the place at `depth`, if the rules let its run come there."""
    place = work.places[depth]
    node = work.runs[place.position]
    if depth == 0:
        passage, so_far = way_out(net, home, NONE, node), Segment(0, 0, 0)
        place.departure = net.nodes[node].departure
        place.start = place.departure - passage.seconds
    else:
        earlier = work.places[depth - 1]
        before = work.runs[earlier.position]
        passage, so_far = connection(net, before, node, NONE), _so_far(earlier)
        place.departure = earlier.departure + net.nodes[before].duration + passage.seconds
        place.start = earlier.start
    so_far = merge(merge(so_far, segment_of(passage)), run_segment(net, node))
    place.metres, place.seconds, place.runs = so_far
    return passage.legal and takes(net, home, node) and excess(net, home, so_far) == 0


@inlined
def _so_far(place: Record) -> Segment:
    return Segment(place.metres, place.seconds, place.runs)


@inlined
def _end_here(net: Network, home: int, work: Ordering, depth: int, duty: Record) -> None:
    """Keeps the duty that goes home after the place at `depth`, if it is legal and the best yet."""
    place = work.places[depth]
    last, size = work.runs[place.position], depth + 1
    back = way_home(net, last, NONE, home, NONE)
    if size < duty.size or not back.legal or excess(net, home, merge(_so_far(place), segment_of(back))) > 0:
        return
    metres = place.metres + back.metres
    free = release(net, last, back, home, NONE).time + place.departure - net.nodes[last].departure
    if size > duty.size or _is_better(net, metres - duty.metres, free - place.start - duty.free + duty.start):
        duty.home, duty.size, duty.metres, duty.start, duty.free = home, size, metres, place.start, free
        for index in range(size):
            work.best[index] = work.runs[work.places[index].position]


@inlined
def _is_better(net: Network, more_metres: int, more_seconds: int) -> bool:
    """Time out of the depot is what costs locomotives, so it comes first where they are counted."""
    first, second = (more_metres, more_seconds) if net.counts_duties else (more_seconds, more_metres)
    return first < 0 or (first == 0 and second < 0)


@inlined
def _runs_in_time(net: Network, home: int, work: Ordering, depth: int, size: int) -> int:
    """How many of the runs not yet placed depart again before the duty must end."""
    place, count = work.places[depth], 0
    for position in range(size):
        if position != place.position and not work.taken[position]:
            wait = (net.nodes[work.runs[position]].departure - place.departure) % net.period
            count += excess(net, home, Segment(0, place.departure - place.start + wait, 0)) == 0
    return count
