"""The one evaluation that every algorithm uses. A changed gene rechecks only its own constraints.

A constraint's degree is how far it is from holding: a sum's excess, the values repeated, the shifts that
would part overlapping tasks, or 1 for a table or a predicate.
"""

from typing import NamedTuple

import numpy as np

from locoroster.csp.search.compiling import lean_kernel
from locoroster.csp.search.model import ALLOWED, APART, BETWEEN, DIFFERENT, NONE, PREDICATE, UNEQUAL, Model
from locoroster.csp.search.oracle import ask
from locoroster.jit.kernels import Ints, Record, Records, fields, inlined, records, step

# The columns of a score: constraints violated, the sum of their degrees, and the objective to be minimised.
VIOLATED, VIOLATION, COST = range(3)
SCORE_COLUMNS = 3

# So that the degrees of all constraints add up within 64 bits.
_MOST_DEGREE = 2**44

_MARK = fields("sum degree place")
_LINK = fields("key next previous")
_TOTALS = fields("loaded broken violated violation work evaluations")


class Sheet(NamedTuple):
    """One individual, with all that is known of it.

    `broken` lists the constraints that do not hold, the objective's ceiling among them. `buckets` and
    `links` chain the terms of each all_different by the hash of their values.
    """

    genes: Ints
    marks: Records
    broken: Ints
    buckets: Ints
    links: Records
    totals: Records


def new_sheet(model: Model) -> Sheet:
    constraints = model.constraints
    return Sheet(
        genes=np.zeros(len(model.variables), np.int64),
        marks=records(len(constraints), _MARK),
        broken=np.zeros(len(constraints), np.int64),
        buckets=np.zeros(constraints["size"][constraints["kind"] == DIFFERENT].sum(), np.int64),
        links=records(len(model.terms), _LINK),
        totals=records(1, _TOTALS),
    )


@lean_kernel
def evaluate(model: Model, sheet: Sheet, rows: Ints, scores: Ints) -> None:
    """Scores each row of genes, and leaves the last on the sheet."""
    totals = sheet.totals[0]
    for row in range(len(rows)):
        changed = 0
        for variable in range(len(sheet.genes)):
            changed += rows[row, variable] != sheet.genes[variable]
        afresh = not totals.loaded or 3 * changed > len(sheet.genes)
        for variable in range(len(sheet.genes)):
            if afresh:
                sheet.genes[variable] = rows[row, variable]
            elif rows[row, variable] != sheet.genes[variable]:
                assign(model, sheet, variable, rows[row, variable])
        if afresh:
            _check_all(model, sheet)
        totals.evaluations += 1
        scores[row, VIOLATED], scores[row, VIOLATION] = totals.violated, totals.violation
        scores[row, COST] = sheet.marks[-1].sum


@step
def assign(model: Model, sheet: Sheet, variable: int, value: int) -> None:
    for use in range(model.variables[variable].first, model.variables[variable].end):
        index = model.uses[use]
        term = model.terms[index]
        constraint = model.constraints[term.constraint]
        set_degree(sheet, term.constraint, degree_if(model, sheet, index, value))
        if constraint.kind <= UNEQUAL:
            sheet.marks[term.constraint].sum += term.number * (value - sheet.genes[variable])
        elif constraint.kind == DIFFERENT:
            _unlink(sheet, constraint, index)
            _link(sheet, constraint, index, value + term.number)
    sheet.genes[variable] = value


@inlined
def degree_if(model: Model, sheet: Sheet, index: int, value: int) -> int:
    """The degree that a term's constraint would have if the term's variable took `value`."""
    term = model.terms[index]
    constraint, mark = model.constraints[term.constraint], sheet.marks[term.constraint]
    own = sheet.genes[term.variable]
    if constraint.kind <= UNEQUAL:
        return sum_degree(constraint, mark.sum + term.number * (value - own))
    if constraint.kind <= APART:
        return int(mark.degree + clashes(model, sheet, index, value) - clashes(model, sheet, index, own))
    sheet.genes[term.variable] = value
    degree = _tuple_degree(model, sheet.genes, term.constraint)
    sheet.genes[term.variable] = own
    return degree


@inlined
def clashes(model: Model, sheet: Sheet, index: int, value: int) -> int:
    """What a term of all_different or no_overlap adds to the degree, at `value`."""
    term = model.terms[index]
    constraint = model.constraints[term.constraint]
    if constraint.kind == DIFFERENT:
        other = sheet.buckets[_bucket(constraint, value + term.number)]
        while other != NONE and (other == index or sheet.links[other].key != value + term.number):
            other = sheet.links[other].next
        return int(other != NONE)
    shifts = 0
    for other in range(constraint.first, constraint.end):
        if other != index:
            start = sheet.genes[model.terms[other].variable]
            shifts += max(0, min(value + term.number - start, start + model.terms[other].number - value))
    return shifts


@inlined
def sum_degree(constraint: Record, total: int) -> int:
    if constraint.kind == BETWEEN:
        return int(max(0, constraint.low - total, total - constraint.high))
    return int(total == constraint.low)


@inlined
def counted(degree: int) -> int:
    return min(degree, _MOST_DEGREE)


@inlined
def set_degree(sheet: Sheet, constraint: int, degree: int) -> None:
    mark, totals = sheet.marks[constraint], sheet.totals[0]
    if degree and not mark.degree:
        mark.place, sheet.broken[totals.broken] = totals.broken, constraint
        totals.broken += 1
    elif mark.degree and not degree:
        totals.broken -= 1
        last = sheet.broken[totals.broken]
        sheet.broken[mark.place], sheet.marks[last].place = last, mark.place
    if constraint != len(sheet.marks) - 1:
        totals.violated += int(degree > 0) - int(mark.degree > 0)
        totals.violation += counted(degree) - counted(mark.degree)
    mark.degree = degree


@inlined
def _check_all(model: Model, sheet: Sheet) -> None:
    sheet.totals[0].loaded = 1
    for bucket in range(len(sheet.buckets)):
        sheet.buckets[bucket] = NONE
    for number in range(len(model.constraints)):
        constraint, degree, total = model.constraints[number], 0, 0
        if constraint.kind <= UNEQUAL:
            for index in range(constraint.first, constraint.end):
                total += model.terms[index].number * sheet.genes[model.terms[index].variable]
            sheet.marks[number].sum, degree = total, sum_degree(constraint, total)
        elif constraint.kind <= APART:
            for index in range(constraint.first, constraint.end):
                value = sheet.genes[model.terms[index].variable]
                total += clashes(model, sheet, index, value)
                if constraint.kind == DIFFERENT:
                    _link(sheet, constraint, index, value + model.terms[index].number)
            # Each overlap was seen from both its tasks.
            degree = total if constraint.kind == DIFFERENT else total // 2
        else:
            degree = _tuple_degree(model, sheet.genes, number)
        set_degree(sheet, number, degree)


@inlined
def _tuple_degree(model: Model, genes: Ints, number: int) -> int:
    constraint = model.constraints[number]
    arity = constraint.end - constraint.first
    if constraint.kind == PREDICATE:
        for position in range(arity):
            model.question[1 + position] = genes[model.terms[constraint.first + position].variable]
        return int(ask(model.question[0], number) == 0)
    low, high = 0, constraint.size
    while low < high:
        middle, position, difference = (low + high) >> 1, 0, 0
        while difference == 0 and position < arity:
            value = genes[model.terms[constraint.first + position].variable]
            difference = model.rows[constraint.start + middle * arity + position] - value
            position += 1
        if difference == 0:
            return int(constraint.kind != ALLOWED)
        low, high = (middle + 1, high) if difference < 0 else (low, middle)
    return int(constraint.kind == ALLOWED)


@inlined
def _bucket(constraint: Record, key: int) -> int:
    """Fibonacci hashing, which spreads evenly spaced values."""
    spread = ((key ^ key >> 30) & 0x3FFFFFFF) * 2654435769 & 0xFFFFFFFF
    return int(constraint.start + (spread * constraint.size >> 32))


@inlined
def _link(sheet: Sheet, constraint: Record, index: int, key: int) -> None:
    link, bucket = sheet.links[index], _bucket(constraint, key)
    link.key, link.next, link.previous = key, sheet.buckets[bucket], NONE
    if link.next != NONE:
        sheet.links[link.next].previous = index
    sheet.buckets[bucket] = index


@inlined
def _unlink(sheet: Sheet, constraint: Record, index: int) -> None:
    link = sheet.links[index]
    if link.next != NONE:
        sheet.links[link.next].previous = link.previous
    if link.previous != NONE:
        sheet.links[link.previous].next = link.next
    else:
        sheet.buckets[_bucket(constraint, link.key)] = link.next
