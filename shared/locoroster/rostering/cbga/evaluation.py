"""From genes to a roster and its score. Knows no operator, so any GA on these genes can use it."""

from dataclasses import dataclass

import numpy as np

from locoroster.jit.kernels import Ints, Records, inlined, kernel, records
from locoroster.jit.structs import Struct
from locoroster.rostering.cbga.ordering import DUTY, Ordering, decode_slot, new_ordering
from locoroster.rostering.model.network import NONE, Network

# The columns of a score. Those before LEGAL_SLOTS are the fitness: lower is better, in this order.
OVER_FLEET, UNCOVERED, COUNT, METRES, IMBALANCE, LEGAL_SLOTS = range(6)
SCORE_COLUMNS = 6


@dataclass(frozen=True, eq=False)
class Decoder(Struct):
    """Room for one thread to decode in. After `evaluate`, it holds that individual's duties."""

    slots: Records
    following: Ints
    home: Ints
    duties: Records
    ordering: Ordering
    first_in_slot: Ints
    next_in_slot: Ints
    events: Ints
    home_counts: Ints
    depot_counts: Ints


def new_decoder(net: Network, slots: Records) -> Decoder:
    def integers(size: int) -> Ints:
        return np.zeros(size, np.int64)

    nodes = len(net.nodes)
    return Decoder(
        slots=slots,
        following=integers(nodes),
        home=integers(nodes),
        duties=records(len(slots), DUTY),
        ordering=new_ordering(nodes),
        first_in_slot=integers(len(slots)),
        next_in_slot=integers(nodes),
        events=integers(2 * len(slots)),
        home_counts=integers(len(net.homes)),
        depot_counts=integers(len(net.depots)),
    )


@kernel
def evaluate(net: Network, decoder: Decoder, genes: Ints, score: Ints) -> None:
    """A slot whose runs make no legal duty works as many of them as it can. The others are uncovered."""
    _group_by_slot(decoder, genes)
    score[UNCOVERED], score[METRES], score[LEGAL_SLOTS] = len(genes), 0, 0
    for slot in range(len(decoder.slots)):
        duty = decoder.duties[slot]
        legal = _decode(net, decoder, slot, _gather(decoder, slot))
        if duty.size:
            _lay_out(decoder, duty.home, duty.size)
            score[UNCOVERED] -= duty.size
            score[METRES] += duty.metres
            score[LEGAL_SLOTS] += legal
    _count_by_home(net, decoder)
    _score_fleet(net, decoder, score)


@inlined
def decode_one_slot(net: Network, decoder: Decoder, genes: Ints, slot: int) -> bool:
    """Makes the duty of one slot, and tells whether it takes all the runs that hold the slot."""
    size = 0
    for node in range(len(genes)):
        if genes[node] == slot:
            decoder.ordering.runs[size] = node
            size += 1
    return _decode(net, decoder, slot, size)


@inlined
def _decode(net: Network, decoder: Decoder, slot: int, size: int) -> bool:
    """Makes the slot's duty from the runs gathered, and tells whether it takes them all."""
    decode_slot(net, decoder.slots[slot], size, decoder.ordering, decoder.duties[slot])
    return bool(decoder.duties[slot].size == size)


@inlined
def _group_by_slot(decoder: Decoder, genes: Ints) -> None:
    for slot in range(len(decoder.slots)):
        decoder.first_in_slot[slot] = NONE
    for node in range(len(genes) - 1, -1, -1):
        decoder.home[node] = decoder.following[node] = NONE
        decoder.next_in_slot[node] = decoder.first_in_slot[genes[node]]
        decoder.first_in_slot[genes[node]] = node


@inlined
def _gather(decoder: Decoder, slot: int) -> int:
    size, node = 0, decoder.first_in_slot[slot]
    while node != NONE:
        decoder.ordering.runs[size] = node
        size, node = size + 1, decoder.next_in_slot[node]
    return size


@inlined
def _lay_out(decoder: Decoder, home: int, size: int) -> None:
    order = decoder.ordering.best
    for index in range(size):
        decoder.home[order[index]] = home
        if index:
            decoder.following[order[index - 1]] = order[index]


@inlined
def _count_by_home(net: Network, decoder: Decoder) -> None:
    counts, events, period = decoder.home_counts, decoder.events, net.period
    for home in range(len(counts)):
        counts[home] = 0
    size = 0
    for duty in decoder.duties:
        if duty.size and net.counts_duties:
            counts[duty.home] += 1
        elif duty.size:
            # Those out as the period ends, and then events in order of home, time, and arrivals first.
            counts[duty.home] += duty.free // period - duty.start // period
            events[size] = 2 * (duty.home * period + duty.start % period) + 1
            events[size + 1] = 2 * (duty.home * period + duty.free % period)
            size += 2
    _sort(events, size)
    # A locomotive that comes free stands idle, and a departure that finds none idle needs one more.
    home, idle = NONE, 0
    for index in range(size):
        if events[index] // (2 * period) != home:
            home, idle = events[index] // (2 * period), 0
        idle += -1 if events[index] % 2 else 1
        if idle < 0:
            counts[home] += 1
            idle = 0


@inlined
def _sort(values: Ints, size: int) -> None:
    """Shell sort: numba's own sort would take seconds to compile."""
    gap = size
    while gap > 1:
        gap = gap // 3 + 1
        for index in range(gap, size):
            value = values[index]
            while index >= gap and values[index - gap] > value:
                values[index] = values[index - gap]
                index -= gap
            values[index] = value


@inlined
def _score_fleet(net: Network, decoder: Decoder, score: Ints) -> None:
    at_depot, held = decoder.depot_counts, 0
    score[OVER_FLEET] = score[COUNT] = score[IMBALANCE] = 0
    for depot in range(len(at_depot)):
        at_depot[depot] = 0
        held += net.depots[depot].held
    for home in range(len(net.homes)):
        count = decoder.home_counts[home]
        at_depot[net.homes[home].depot] += count
        score[COUNT] += count
        score[OVER_FLEET] += max(0, count - net.homes[home].fleet)
    for depot in range(len(at_depot)):
        score[OVER_FLEET] += max(0, at_depot[depot] - net.depots[depot].limit)
        score[IMBALANCE] += abs(at_depot[depot] * held - net.depots[depot].held * score[COUNT])
