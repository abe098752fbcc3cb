"""The moves of the local search. Each gives some nodes one another's successors."""

from typing import NamedTuple

import numpy as np

from locoroster.kernels import Ints, inlined, step
from locoroster.rostering.memetic.tour import (
    BARRED,
    DIRECT,
    UNCOVERED,
    Tour,
    end_home,
    propose,
    start_home,
)
from locoroster.rostering.memetic.weighing import consider
from locoroster.rostering.network import Network, gap_seconds

_LONGEST_LOOK_AHEAD = 100
_MULTIPLIER, _INCREMENT, _HALF = np.uint64(6364136223846793005), np.uint64(1442695040888963407), np.uint64(32)


class Neighbours(NamedTuple):
    """For each node, likely successors and the homes nearest to its end."""

    successors: np.ndarray[tuple[int, ...], np.dtype[np.int32]]
    homes: Ints


@inlined
def random_below(tour: Tour, limit: int) -> int:
    """A linear congruential generator: its upper bits are good enough, and its state is the tour's own."""
    # Unsigned throughout: numba tells LLVM that signed sums never overflow, and LLVM builds on that.
    state = np.uint64(tour.tally.random) * _MULTIPLIER + _INCREMENT
    tour.tally.random = np.int64(state)
    return int(np.int64((state >> _HALF) * np.uint64(limit) >> _HALF))


@inlined
def try_move(net: Network, tour: Tour, near: Neighbours, node: int, allowance: float) -> None:
    """Make one move at this node, if it adds no more than `allowance` to the cost."""
    kind = random_below(tour, 32)
    other = near.successors[node, random_below(tour, near.successors.shape[1])]
    if kind == 0:
        _move_duty(net, tour, near, node, allowance)
    elif kind <= 2 or other == tour.places[node].successor:
        added = _link(net, tour, near, 0, node, tour.places[node].successor)
        if added < BARRED and tour.changes[0].via != tour.places[node].via:
            consider(net, tour, 1, added, allowance)
    elif tour.places[tour.places[other].predecessor].active:
        added = _link(net, tour, near, 0, node, other)
        if added < BARRED and kind < 20:
            _swap_two(net, tour, near, added, allowance)
        elif added < BARRED:
            _swap_three(net, tour, near, added, allowance)


@inlined
def _swap_two(net: Network, tour: Tour, near: Neighbours, added: float, allowance: float) -> None:
    places, node, other = tour.places, tour.changes[0].before, tour.changes[0].after
    rival = places[other].predecessor
    added += _link(net, tour, near, 1, rival, places[node].successor)
    if added >= BARRED or consider(net, tour, 2, added, allowance):
        return
    mendable = tour.tally.penalty * (places[places[node].head].fault + places[places[rival].head].fault)
    both_go_on = places[node].via == DIRECT and places[rival].via == DIRECT
    if both_go_on and places[node].head != places[rival].head and added - mendable <= allowance:
        _swap_back_later(net, tour, added, allowance)


@step
def _swap_back_later(net: Network, tour: Tour, added: float, allowance: float) -> None:
    """Two locomotives that trade work, and trade back when they next meet, still end at their own depots."""
    places, first = tour.places, tour.changes[0]
    one, two = places[first.before].successor, first.after
    two_ahead = gap_seconds(net, first.before, two, first.laps) + places[first.before].seconds_before
    two_ahead -= places[two].seconds_before
    for _ in range(_LONGEST_LOOK_AHEAD):
        if places[one].active and places[two].active:
            more = propose(net, tour, 2, one, places[two].successor, places[two].via)
            if more < BARRED:
                more += propose(net, tour, 3, two, places[one].successor, places[one].via)
            if more < BARRED and random_below(tour, 4) and consider(net, tour, 4, added + more, allowance):
                return
        next_one, next_two = places[one].successor, places[two].successor
        one_is_earlier = places[next_one].seconds_before <= places[next_two].seconds_before + two_ahead
        if places[one].via == DIRECT and (places[two].via != DIRECT or one_is_earlier):
            one = next_one
        elif places[two].via == DIRECT:
            two = next_two
        else:
            return


@inlined
def _swap_three(net: Network, tour: Tour, near: Neighbours, added: float, allowance: float) -> None:
    places, node = tour.places, tour.changes[0].before
    second = places[tour.changes[0].after].predecessor
    taken = near.successors[second, random_below(tour, near.successors.shape[1])]
    third = places[taken].predecessor
    if third in (node, second) or not places[third].active:
        return
    added += _link(net, tour, near, 1, third, places[node].successor)
    if added < BARRED:
        added += _link(net, tour, near, 2, second, taken)
    if added < BARRED:
        consider(net, tour, 3, added, allowance)


@step
def _move_duty(net: Network, tour: Tour, near: Neighbours, node: int, allowance: float) -> None:
    """Take a duty out of its rotation, into another or one of its own."""
    places = tour.places
    first = places[node].head
    last, earlier = places[first].tail, places[first].predecessor
    if places[last].via == UNCOVERED or not (places[last].active and places[earlier].active):
        return
    later = places[near.successors[last, random_below(tour, near.successors.shape[1])]].head
    host = places[later].predecessor
    if places[host].via >= 0 and places[host].active and host != last and host != earlier:
        added = propose(net, tour, 0, last, later, places[host].via)
        added += propose(net, tour, 1, host, first, places[host].via)
        size = 2
    else:
        added, size = propose(net, tour, 0, last, first, _any_home(net, tour, near, last)), 1
    if earlier != last:
        added += propose(net, tour, size, earlier, places[last].successor, places[earlier].via)
        size += 1
    consider(net, tour, size, added, allowance)


@inlined
def _link(net: Network, tour: Tour, near: Neighbours, slot: int, before: int, after: int) -> float:
    """Propose a link, most often of the same kind as those it replaces, and through a home that fits."""
    places = tour.places
    inspections = int(places[before].via >= 0) + int(places[places[after].predecessor].via >= 0)
    if after == places[before].successor:
        inspections = 1 if inspections else 2
    draw = random_below(tour, 256)
    if before == after and draw < 64:
        via = UNCOVERED
    elif before != after and draw >> 4 >= (1, 8, 13)[inspections]:
        via = DIRECT
    else:
        via = start_home(tour, before) if draw & 1 else end_home(tour, after)
        if via < 0 or draw & 14 == 0:
            via = _any_home(net, tour, near, before)
    return propose(net, tour, slot, before, after, via)


@inlined
def _any_home(net: Network, tour: Tour, near: Neighbours, node: int) -> int:
    if random_below(tour, 4):
        return int(near.homes[node, random_below(tour, near.homes.shape[1])])
    return random_below(tour, len(net.homes))
