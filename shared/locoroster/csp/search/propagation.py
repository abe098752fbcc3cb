"""Removes values that are in no solution. Each rule is false if its constraint cannot hold."""

from typing import NamedTuple

import numpy as np

from locoroster.csp.search.compiling import spliced
from locoroster.csp.search.domains import value_at
from locoroster.csp.search.model import (
    ALLOWED,
    APART,
    BETWEEN,
    DIFFERENT,
    NO_LIMIT,
    NONE,
    PREDICATE,
    UNEQUAL,
    Model,
)
from locoroster.csp.search.oracle import ask
from locoroster.csp.search.store import Store, index_left, is_gone, keep_between, next_changed, remove
from locoroster.jit.kernels import Ints, Record, inlined, step

_MOST_QUESTIONS = 256


class Notes(NamedTuple):
    """When each constraint was last revised, and room to revise a table in."""

    revised: Ints
    live_rows: Ints
    tally: Ints


def new_notes(model: Model, store: Store) -> Notes:
    sizes = len(model.constraints), model.constraints["size"].max(), len(store.gone)
    return Notes(*(np.zeros(size, np.int64) for size in sizes))


@spliced
def propagate(model: Model, store: Store, notes: Notes, only: int, until: int) -> int:
    """The constraint that failed, or NONE. Unless `only` is NONE, no other constraint is heeded.

    It leaves off when the work reaches `until`: x < y and y < x would take a wide range apart value by value.
    """
    status, objective = store.status[0], len(model.constraints) - 1
    status.emptied = NONE
    # The ceiling may have come down since the last call.
    ceiling = model.constraints[objective]
    if ceiling.high != NO_LIMIT and not _revise_sum(model, store, ceiling):
        return objective
    while status.waiting and status.work < until:
        variable = next_changed(store)
        for use in range(model.variables[variable].first, model.variables[variable].end):
            number = model.terms[model.uses[use]].constraint
            status.work += 1
            if (only == NONE or number == only) and not _revise(model, store, notes, model.uses[use]):
                return int(number)
    return NONE


@spliced
def _revise(model: Model, store: Store, notes: Notes, index: int) -> bool:
    term = model.terms[index]
    constraint = model.constraints[term.constraint]
    if constraint.kind == DIFFERENT and not _keep_different(model, store, index):
        return False
    if constraint.kind == APART and not _keep_apart(model, store, index):
        return False
    if notes.revised[term.constraint] >= store.left[term.variable].changed:
        return True
    notes.revised[term.constraint] = store.status[0].clock
    if constraint.kind == BETWEEN:
        return _revise_sum(model, store, constraint)
    store.status[0].work += constraint.end - constraint.first
    if constraint.kind in (DIFFERENT, APART):
        return _has_room(model, store, constraint)
    if constraint.kind in (UNEQUAL, PREDICATE):
        return _revise_last_free(model, store, term.constraint)
    return _revise_table(model, store, notes, constraint)


@step
def _revise_sum(model: Model, store: Store, constraint: Record) -> bool:
    store.status[0].work += 2 * (constraint.end - constraint.first)
    smallest = largest = 0
    for index in range(constraint.first, constraint.end):
        term = model.terms[index]
        ends = term.number * store.left[term.variable].least, term.number * store.left[term.variable].most
        smallest, largest = smallest + min(ends), largest + max(ends)
    rise, fall = constraint.high - smallest, largest - constraint.low
    if rise < 0 or fall < 0:
        return False
    for index in range(constraint.first, constraint.end):
        term = model.terms[index]
        left, size = store.left[term.variable], abs(term.number)
        if size * (left.most - left.least) > min(rise, fall):
            up, down = (rise, fall) if term.number > 0 else (fall, rise)
            if not keep_between(store, term.variable, left.most - down // size, left.least + up // size):
                return False
    return True


@inlined
def _keep_different(model: Model, store: Store, index: int) -> bool:
    term = model.terms[index]
    constraint, left = model.constraints[term.constraint], store.left[term.variable]
    if left.count == 1:
        store.status[0].work += constraint.end - constraint.first
        for other in range(constraint.first, constraint.end):
            taken = left.least + term.number - model.terms[other].number
            if other != index and not remove(store, model.terms[other].variable, taken):
                return False
    return True


@inlined
def _keep_apart(model: Model, store: Store, index: int) -> bool:
    """Where a task cannot come before another, it comes after."""
    constraint = model.constraints[model.terms[index].constraint]
    store.status[0].work += 2 * (constraint.end - constraint.first)
    for other in range(constraint.first, constraint.end):
        for turn in range(2 * (other != index)):
            late, early = model.terms[index if turn else other], model.terms[other if turn else index]
            lates, earlies = store.left[late.variable], store.left[early.variable]
            if lates.least + late.number > earlies.most and not (
                keep_between(store, late.variable, earlies.least + early.number, lates.most)
                and keep_between(store, early.variable, earlies.least, lates.most - early.number)
            ):
                return False
    return True


@inlined
def _has_room(model: Model, store: Store, constraint: Record) -> bool:
    """Whether the values or tasks fit between the earliest start and the latest end."""
    start, end, needed = NO_LIMIT, -NO_LIMIT, 0
    for index in range(constraint.first, constraint.end):
        term = model.terms[index]
        offset, length = (term.number, 1) if constraint.kind == DIFFERENT else (0, term.number)
        start = min(start, store.left[term.variable].least + offset)
        end = max(end, store.left[term.variable].most + offset + length)
        needed += length
    return needed <= end - start


@spliced
def _revise_last_free(model: Model, store: Store, number: int) -> bool:
    """A predicate or a `!=` tells nothing until all its variables but one are fixed."""
    constraint, free, total = model.constraints[number], NONE, 0
    for index in range(constraint.first, constraint.end):
        term = model.terms[index]
        left = store.left[term.variable]
        if left.count > 1 and (term.number or constraint.kind == PREDICATE):
            if free != NONE:
                return True
            free = index
        else:
            total += term.number * left.least
    if constraint.kind == PREDICATE:
        return _question_values(model, store, number, max(free, constraint.first))
    if free == NONE:
        return bool(total != constraint.low)
    term, rest = model.terms[free], constraint.low - total
    return bool(rest % term.number != 0) or remove(store, term.variable, rest // term.number)


@inlined
def _question_values(model: Model, store: Store, number: int, free: int) -> bool:
    constraint, variable = model.constraints[number], model.terms[free].variable
    left = store.left[variable]
    if left.high - left.low >= _MOST_QUESTIONS:
        return True
    for index in range(constraint.first, constraint.end):
        model.question[1 + index - constraint.first] = store.left[model.terms[index].variable].least
    for index in range(left.low, left.high + 1):
        if not is_gone(store, variable, index):
            value = model.question[1 + free - constraint.first] = value_at(store.domains, variable, index)
            store.status[0].work += constraint.effort
            if not ask(model.question[0], number) and not remove(store, variable, value):
                return False
    return True


@spliced
def _revise_table(model: Model, store: Store, notes: Notes, constraint: Record) -> bool:
    """A value goes if no allowed row that is left has it, or if every row left to it is forbidden."""
    arity, live, combinations = constraint.end - constraint.first, 0, 1.0
    for index in range(constraint.first, constraint.end):
        combinations *= store.left[model.terms[index].variable].count
    store.status[0].work += constraint.size * arity
    for row in range(constraint.start, constraint.start + constraint.size * arity, arity):
        position = 0
        while position < arity:
            variable = model.terms[constraint.first + position].variable
            if index_left(store, variable, model.rows[row + position]) == NONE:
                break
            position += 1
        notes.live_rows[live] = row
        live += position == arity
    if live == (0 if constraint.kind == ALLOWED else combinations):
        return False
    for position in range(arity):
        variable = model.terms[constraint.first + position].variable
        fatal = 0.0 if constraint.kind == ALLOWED else combinations / store.left[variable].count
        if fatal <= live and not _revise_column(model, store, notes, (variable, position, live), fatal):
            return False
    return True


@inlined
def _revise_column(
    model: Model, store: Store, notes: Notes, column: tuple[int, int, int], fatal: float
) -> bool:
    """Removes the values that stand in exactly `fatal` of the live rows."""
    variable, position, live = column
    left, least, most = store.left[variable], NO_LIMIT, -NO_LIMIT
    for row in range(live):
        value = model.rows[notes.live_rows[row] + position]
        least, most = min(least, value), max(most, value)
        if left.flags != NONE:
            notes.tally[left.flags + index_left(store, variable, value)] += 1
    if left.flags == NONE:
        return fatal > 0 or keep_between(store, variable, least, most)
    store.status[0].work += live + left.high - left.low
    holds = True
    for index in range(left.low, left.high + 1):
        if holds and notes.tally[left.flags + index] == fatal:
            holds = remove(store, variable, value_at(store.domains, variable, index))
        notes.tally[left.flags + index] = 0
    return holds
