"""Finds a locomotive for work that has none, through a chain of handovers.

A locomotive takes the work on and gives up the rest of its own, which another takes on, and so on, until
one has nothing to give up. So a spare locomotive several depots away, or of another type, is of use here.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from locoroster.jit.kernels import Ints, Record, Records, fields, inlined, kernel, record, records, step
from locoroster.jit.structs import Struct
from locoroster.rostering.dispatch.yard import (
    SCRAP,
    TRIAL,
    Yard,
    back_to,
    call_out,
    count_of,
    end_at,
    enter,
    hook,
    may_close,
    spare_at,
)
from locoroster.rostering.model.network import NONE, Network, takes

# Effort counts the places looked at in a locomotive's work. Trying a run there is as several of them.
_EFFORT_PER_NODE, _EFFORT_OF_A_TRY = 12_000, 8
_LONGEST_SEARCH = _EFFORT_BETWEEN_LOOKS = 16_000_000
_MOST_WASTED = 0.2  # The share that may go on searches that fail: with too small a fleet, all do.
# `locomotive` takes on the work of handover `parent` after its node `before`, and gives up that from `work`.
_HANDOVER = fields("work parent locomotive before")
_TALLY = fields("searches queued effort wasted")


@dataclass(frozen=True, eq=False)
class _Search(Struct):
    near_homes: Ints
    queue: Records
    seen: Ints  # For each node, the number of the last search in which the work from it was given up.
    tally: Record


def hand_over(net: Network, yard: Yard, near_homes: Ints, stopping: Callable[[], bool]) -> None:
    """Mend the locomotives that break a rule or their depot's limit, as far as the effort goes."""
    queue, seen = records(len(net.nodes) + 2, _HANDOVER), np.zeros(len(net.nodes), np.int64)
    tally = record(_TALLY)
    search = _Search(near_homes, queue, seen, tally)
    waiting, most = int(yard.used[0]), _EFFORT_PER_NODE * len(net.nodes)
    while waiting and tally.effort < most and tally.wasted < _MOST_WASTED * most and not stopping():
        waiting = _mend(net, yard, search, waiting, min(most, tally.effort + _EFFORT_BETWEEN_LOOKS))


@kernel
def _mend(net: Network, yard: Yard, search: _Search, waiting: int, until: int) -> int:
    """Gives how many locomotives still wait. The last called out come first: they have least work."""
    while waiting and search.tally.effort < until:
        index = waiting - 1
        last, kept = yard.locomotives[index].last, _last_to_keep(net, yard, index)
        relieved = kept != last and _give_up(net, yard, search, index, kept)
        if kept != last and not relieved:
            # Work that no locomotive can take whole may find takers run by run.
            node = kept
            while _after(yard, index, node) != last:
                node = _after(yard, index, node)
            relieved = node != kept and _give_up(net, yard, search, index, node)
        waiting -= not relieved
    return waiting


@inlined
def _last_to_keep(net: Network, yard: Yard, index: int) -> int:
    home, node, kept = yard.locomotives[index].home, yard.locomotives[index].first, NONE
    while node != NONE and spare_at(net, yard, home) >= 0:
        if yard.log[node].sound and may_close(net, home, yard.log[node]):
            kept = node
        node = yard.log[node].next
    return kept


@step
def _give_up(net: Network, yard: Yard, search: _Search, index: int, kept: int) -> bool:
    """The locomotive's work after this node goes to others, or else all stays as it is."""
    locomotive = yard.locomotives[index]
    first, last, work = locomotive.first, locomotive.last, _after(yard, index, kept)
    end_at(net, yard, index, kept)
    effort = search.tally.effort
    if _place(net, yard, search, index, work):
        return True
    search.tally.wasted += search.tally.effort - effort
    locomotive.first = first
    if kept != NONE:
        yard.log[kept].next = work
    end_at(net, yard, index, last)
    return False


@inlined
def _place(net: Network, yard: Yard, search: _Search, giver: int, work: int) -> bool:
    """Breadth first, so that few locomotives are disturbed."""
    tally, start = search.tally, search.queue[0]
    tally.searches, tally.queued = tally.searches + 1, 1
    start.work, start.parent, start.locomotive = work, NONE, giver
    turn, until = 0, tally.effort + _LONGEST_SEARCH
    while turn < tally.queued and tally.effort < until:
        if _offer_around(net, yard, search, turn):
            _carry_out(net, yard, search)
            return True
        turn += 1
    return False


@inlined
def _offer_around(net: Network, yard: Yard, search: _Search, turn: int) -> bool:
    """Gives whether a chain is complete; its last handover is then just past the end of the queue."""
    work = last = search.queue[turn].work
    while yard.log[last].next != NONE:
        last = yard.log[last].next
    for rank in range(search.near_homes.shape[1]):
        home = search.near_homes[last, rank]
        if rank and home == search.near_homes[last, 0]:
            break
        if not (takes(net, home, work) and takes(net, home, last) and back_to(net, home, last).legal):
            continue
        index = yard.first_of_home[home]
        while index != NONE:
            if not _is_in_chain(search, turn, index) and _offer(net, yard, search, turn, index):
                return True
            index = yard.locomotives[index].next_of_home
        if _count_with(net, yard, search, home, NONE, work) <= spare_at(net, yard, home):
            _note(search, NONE, turn, call_out(yard, home), NONE)
            return True
    return False


@inlined
def _offer(net: Network, yard: Yard, search: _Search, turn: int, index: int) -> bool:
    locomotive, work = yard.locomotives[index], search.queue[turn].work
    before = NONE
    while True:
        own = _after(yard, index, before)
        search.tally.effort += 1
        if own == NONE or search.seen[own] != search.tally.searches:
            # Only the last of a chain may add to the count: two could each take the same spare one.
            allowed = locomotive.count + max(0, spare_at(net, yard, locomotive.home)) * (own == NONE)
            if _count_with(net, yard, search, locomotive.home, before, work) <= allowed:
                _note(search, own, turn, index, before)
                if own == NONE:
                    return True
                search.seen[own] = search.tally.searches
                search.tally.queued += 1
        if own == NONE or yard.log[own].time >= yard.log[work].time or not yard.log[own].sound:
            return False
        before = own


@step
def _count_with(net: Network, yard: Yard, search: _Search, home: int, before: int, work: int) -> float:
    """The count of a locomotive that hauled the work after this node. Infinite if it may not."""
    earlier, trial = yard.log[before], yard.log[TRIAL]
    while work != NONE:
        search.tally.effort += _EFFORT_OF_A_TRY
        if not enter(net, yard, home, earlier, work, _goes_on(net, yard, home, earlier, work), trial):
            return np.inf
        earlier, work = trial, yard.log[work].next
    return count_of(net, home, trial) if may_close(net, home, trial) else np.inf


@inlined
def _goes_on(net: Network, yard: Yard, home: int, earlier: Record, node: int) -> bool:
    """An inspection wherever there is time for one leaves most room under the limits."""
    return earlier.node != NONE and not enter(net, yard, home, earlier, node, False, yard.log[SCRAP])


@inlined
def _carry_out(net: Network, yard: Yard, search: _Search) -> None:
    handover = search.queue[search.tally.queued]
    while handover.parent != NONE:
        index, work = handover.locomotive, search.queue[handover.parent].work
        locomotive = yard.locomotives[index]
        end_at(net, yard, index, handover.before)
        while work != NONE:
            later = yard.log[work].next
            hook(
                net, yard, index, work, _goes_on(net, yard, locomotive.home, yard.log[locomotive.last], work)
            )
            work = later
        handover = search.queue[handover.parent]


@inlined
def _note(search: _Search, work: int, parent: int, index: int, before: int) -> None:
    handover = search.queue[search.tally.queued]
    handover.work, handover.parent, handover.locomotive, handover.before = work, parent, index, before


@inlined
def _is_in_chain(search: _Search, turn: int, index: int) -> bool:
    while turn != NONE and search.queue[turn].locomotive != index:
        turn = search.queue[turn].parent
    return turn != NONE


@inlined
def _after(yard: Yard, index: int, node: int) -> int:
    return int(yard.locomotives[index].first if node == NONE else yard.log[node].next)
