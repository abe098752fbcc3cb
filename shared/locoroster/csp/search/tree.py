"""Backtracking with propagation. It builds first individuals, searches near the best, and makes proofs."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from locoroster.csp.search.compiling import lean_kernel
from locoroster.csp.search.domains import Domains, count_below, value_at
from locoroster.csp.search.model import NO_LIMIT, NONE, SLICE, Model
from locoroster.csp.search.propagation import Notes, new_notes, propagate
from locoroster.csp.search.relaxation import Cut
from locoroster.csp.search.store import Store, is_gone, keep_between, new_store, remove, undo
from locoroster.jit.kernels import Ints, Records, fields, inlined, records

PAUSED, LEAF, EXHAUSTED = range(3)

# Looking at every variable for every choice would be quadratic.
_MOST_LOOKED_AT = 200

# The branch taken keeps `variable` from `least` to `most`; `trail` and `fixed` are as they were before it.
_CHOICE = fields("variable least most trail fixed")
# Of `order[:length]`, the first `fixed` have one value left, and the first `kept` are fixed for good.
_PLACE = fields("depth length fixed kept only must_backtrack culprit nodes")


class _Path(NamedTuple):
    order: Ints
    wanted: Ints
    weights: Ints  # A variable's importance in the VC table, and one more for each failure that it shared.
    choices: Records
    place: Records


class Tree:
    """A search that can be paused and taken up again."""

    def __init__(self, model: Model, domains: Domains, cut: Cut | None = None) -> None:
        """With a `cut`, the model's last constraint before the objective must be that cut's."""
        self._cut = cut
        self._model = model.with_own_ceiling()
        self.store = new_store(model, domains)
        self._whole = self.store.left.copy()
        self._notes = new_notes(model, self.store)
        count = len(model.variables)
        order, wanted = np.zeros((2, count), np.int64)
        # Each choice fixes a variable or halves its domain.
        choices = records(int(np.log2(domains.spans["size"]).sum()) + 2 * count, _CHOICE)
        self._path = _Path(order, wanted, model.variables["importance"] + 1, choices, records(1, _PLACE))
        self.place, self.status = self._path.place[0], self.store.status[0]

    def start(self, order: Ints, wanted: Ints, *, kept: int = 0, only: int = NONE) -> None:
        """Searches the variables in `order`, each from the value nearest to `wanted`.

        The first `kept` get one try only. Unless `only` is NONE, no other constraint is heeded.
        """
        store, count = self.store, len(wanted)
        store.left[:], store.gone[:], self._notes.revised[:] = self._whole, False, NONE
        waiting = np.arange(count) if only == NONE else order
        store.queue[: len(waiting)], store.left["queued"][waiting] = waiting, 1
        store.status[0] = (0, 0, 0, 0, len(waiting), NONE, 0, self.status["work"] + count)
        self._path.order[: len(order)], self._path.wanted[:] = order, wanted
        self._path.place[0] = (0, len(order), 0, kept, only, 0, NONE, self.place["nodes"])

    def seek_below(self, cost: int | None) -> None:
        self._model.constraints["high"][-1] = NO_LIMIT if cost is None else cost - 1
        if self._cut:
            self._model.constraints["high"][-2] = NO_LIMIT if cost is None else self._cut.ceiling(cost - 1)

    def explore(self, work: int, stopping: Callable[[], bool]) -> int:
        """A leaf must still be evaluated, since propagation may have been cut short on the way to it."""
        end = self.status["work"] + work
        while True:
            until = min(end, self.status["work"] + SLICE)
            outcome = _explore(self._model, self.store, self._notes, self._path, until)
            if outcome != PAUSED or self.status["work"] >= end or stopping():
                return outcome

    def genes(self) -> Ints:
        """Variables that are not fixed yet take their wanted values, within what is left."""
        genes: Ints = self._path.wanted.clip(self.store.left["least"], self.store.left["most"])
        return genes


@lean_kernel
def _explore(model: Model, store: Store, notes: Notes, path: _Path, until: int) -> int:
    place, status = path.place[0], store.status[0]
    while status.work < until:
        if place.must_backtrack and not _backtrack(store, path):
            return EXHAUSTED
        place.nodes += 1
        status.work += 20
        place.culprit = propagate(model, store, notes, place.only, status.work + SLICE)
        place.must_backtrack = place.culprit != NONE
        if place.must_backtrack:
            for index in range(model.constraints[place.culprit].first, model.constraints[place.culprit].end):
                path.weights[model.terms[index].variable] += 1
            continue
        variable = _choose(store, path)
        if variable != NONE:
            place.must_backtrack = not _branch(store, path, variable)
        elif not status.waiting:
            place.must_backtrack = True
            return LEAF
    return PAUSED


@inlined
def _choose(store: Store, path: _Path) -> int:
    """The free variable with the fewest values for its weight."""
    place, order = path.place[0], path.order
    best, best_ratio, looked_at = NONE, np.inf, 0
    for position in range(place.fixed, place.length):
        variable = order[position]
        store.status[0].work += 1
        if store.left[variable].count == 1:
            order[position], order[place.fixed] = order[place.fixed], variable
            place.fixed += 1
            continue
        if position < place.kept:
            return int(variable)
        ratio = store.left[variable].count / path.weights[variable]
        if ratio < best_ratio:
            best, best_ratio = variable, ratio
        looked_at += 1
        if looked_at == _MOST_LOOKED_AT:
            break
    return best


@inlined
def _branch(store: Store, path: _Path, variable: int) -> bool:
    """Takes the wanted value, or the half that holds it where single values cannot be removed."""
    place, left = path.place[0], store.left[variable]
    index = min(max(count_below(store.domains, variable, path.wanted[variable]), left.low), left.high)
    while is_gone(store, variable, index):
        index += 1
    low = high = index
    if place.fixed >= place.kept:
        if left.flags == NONE:
            middle = (left.low + left.high) >> 1
            low, high = (left.low, middle) if index <= middle else (middle + 1, left.high)
        place.depth += 1
        store.status[0].level += 1
    least, most = value_at(store.domains, variable, low), value_at(store.domains, variable, high)
    choice = path.choices[place.depth]
    choice.variable, choice.least, choice.most = variable, least, most
    choice.trail, choice.fixed = store.status[0].trail, place.fixed
    return keep_between(store, variable, least, most)


@inlined
def _backtrack(store: Store, path: _Path) -> bool:
    """Takes the other branch of the last choice. False when there is none."""
    place = path.place[0]
    while place.depth:
        choice = path.choices[place.depth]
        place.depth, place.fixed = place.depth - 1, choice.fixed
        undo(store, choice.trail)
        left = store.left[choice.variable]
        if choice.least == choice.most:
            taken = remove(store, choice.variable, choice.least)
        else:
            was_lower = choice.least == left.least
            least, most = (choice.most + 1, left.most) if was_lower else (left.least, choice.least - 1)
            taken = keep_between(store, choice.variable, least, most)
        if taken:
            return True
    return False
