"""Domains as propagation narrows them, with a trail by which to undo that."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from locoroster.csp.search.domains import Domains, count_below, value_at
from locoroster.csp.search.model import NONE, Model
from locoroster.jit.kernels import Flags, Ints, Records, fields, inlined, records, step

# A variable with a flag for each value can lose any of them. The others lose values only at their ends.
_MOST_FLAGS_EACH = 100_000
_MOST_FLAGS = 4_000_000

# `count` values are left, from index `low` to `high`, which hold `least` and `most`. `flags` is where its
# own start in `gone`. `saved` is the level at which it was last put on the trail; `changed` is on the clock.
_LEFT = fields("low high count least most flags saved changed queued")
_ENTRY = fields("variable low high count flag")
# `overflowed` tells that a failure was for want of room on the trail, and so proves nothing.
_STATUS = fields("trail level clock head waiting emptied overflowed work")


class Store(NamedTuple):
    domains: Domains
    left: Records
    gone: Flags
    trail: Records
    queue: Ints  # A ring of the variables whose constraints must be revised.
    status: Records

    def values_left(self, variable: int, given: Sequence[int]) -> Sequence[int]:
        """`given` is the domain that the store was made with."""
        low, high, count, _, _, flags, *_ = self.left[variable].item()
        if count == high - low + 1:
            return given[low : high + 1]
        return [given[low + index] for index in np.flatnonzero(~self.gone[flags + low : flags + high + 1])]


def new_store(model: Model, domains: Domains) -> Store:
    spans = domains.spans
    flags = spans["size"] * ((model.variables["ordered"] == 0) & (spans["size"] <= _MOST_FLAGS_EACH))
    flags[flags.cumsum() > _MOST_FLAGS] = 0
    left = records(len(spans), _LEFT)
    left["high"], left["count"] = spans["size"] - 1, spans["size"]
    left["least"], left["most"] = spans["least"], spans["most"]
    left["flags"], left["saved"] = np.where(flags, flags.cumsum() - flags, NONE), NONE
    room = min(spans["size"].sum(), flags.sum() + 32 * len(spans) + 200_000)
    gone, queue = np.zeros(flags.sum(), bool), np.zeros(len(spans), np.int64)
    return Store(domains, left, gone, records(room, _ENTRY), queue, records(1, _STATUS))


@inlined
def index_left(store: Store, variable: int, value: int) -> int:
    """The index of `value` in the variable's domain, or NONE if it is not left."""
    left = store.left[variable]
    if value < left.least or value > left.most:
        return NONE
    index = count_below(store.domains, variable, value)
    if value_at(store.domains, variable, index) != value or is_gone(store, variable, index):
        return NONE
    return index


@inlined
def is_gone(store: Store, variable: int, index: int) -> bool:
    flags = store.left[variable].flags
    return bool(flags != NONE and store.gone[flags + index])


@inlined
def keep_between(store: Store, variable: int, least: int, most: int) -> bool:
    """Like all that narrow a domain, false if that would empty it."""
    left = store.left[variable]
    return bool(least <= left.least and left.most <= most) or _cut_ends(store, variable, least, most)


@inlined
def remove(store: Store, variable: int, value: int) -> bool:
    index = index_left(store, variable, value)
    return index == NONE or _remove_at(store, variable, index, value)


@step
def _remove_at(store: Store, variable: int, index: int, value: int) -> bool:
    left = store.left[variable]
    if index == left.low:
        return _cut_ends(store, variable, value + 1, left.most)
    if index == left.high:
        return _cut_ends(store, variable, left.least, value - 1)
    if left.flags != NONE:
        if not _note_change(store, variable, left.flags + index):
            return False
        store.gone[left.flags + index] = True
        left.count -= 1
    return True


@step
def _cut_ends(store: Store, variable: int, least: int, most: int) -> bool:
    left = store.left[variable]
    low = max(left.low, count_below(store.domains, variable, least))
    high = min(left.high, count_below(store.domains, variable, most + 1) - 1)
    count = high - low + 1
    if left.flags != NONE:
        store.status[0].work += (left.high - left.low) >> 2
        while low <= high and store.gone[left.flags + low]:
            low += 1
        while low <= high and store.gone[left.flags + high]:
            high -= 1
        count = 0
        for index in range(low, high + 1):
            count += not store.gone[left.flags + index]
    if count <= 0:
        store.status[0].emptied = variable
        return False
    if not _note_change(store, variable, np.int64(NONE)):
        return False
    _set_ends(store, variable, low, high, count)
    return True


@inlined
def _set_ends(store: Store, variable: int, low: int, high: int, count: int) -> None:
    left = store.left[variable]
    left.low, left.high, left.count = low, high, count
    left.least, left.most = value_at(store.domains, variable, low), value_at(store.domains, variable, high)


@inlined
def _note_change(store: Store, variable: int, flag: int | np.int64) -> bool:
    left, status = store.left[variable], store.status[0]
    if flag != NONE or left.saved != status.level:
        if status.trail == len(store.trail):
            status.overflowed = 1
            return False
        entry = store.trail[status.trail]
        entry.variable, entry.flag = variable, flag
        entry.low, entry.high, entry.count = left.low, left.high, left.count
        left.saved = status.level
        status.trail += 1
    status.clock += 1
    status.work += 4
    left.changed = status.clock
    if not left.queued:
        left.queued = 1
        store.queue[(status.head + status.waiting) % len(store.queue)] = variable
        status.waiting += 1
    return True


@inlined
def next_changed(store: Store) -> int:
    status = store.status[0]
    variable = store.queue[status.head]
    status.head, status.waiting = (status.head + 1) % len(store.queue), status.waiting - 1
    store.left[variable].queued = 0
    return int(variable)


@inlined
def undo(store: Store, trail: int) -> None:
    status = store.status[0]
    while status.waiting:
        next_changed(store)
    while status.trail > trail:
        status.trail -= 1
        entry = store.trail[status.trail]
        _set_ends(store, entry.variable, entry.low, entry.high, entry.count)
        if entry.flag != NONE:
            store.gone[entry.flag] = False
    status.level += 1
