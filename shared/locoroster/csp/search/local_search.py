"""Conflict-directed local search: pick a violated constraint, and change the gene in it that gains most."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from locoroster.csp.search.compiling import lean_kernel, spliced
from locoroster.csp.search.domains import Domains, count_below, value_at
from locoroster.csp.search.evaluation import Sheet, assign, clashes, degree_if, set_degree, sum_degree
from locoroster.csp.search.model import ALLOWED, APART, BETWEEN, DIFFERENT, NO_LIMIT, NONE, SLICE, Model
from locoroster.jit.kernels import Floats, Ints, Record, Records, fields, inlined, records

_MOST_VARIABLES = 12
_MOST_CLASHING = 2
_MOST_VALUES = 128
# An ordered domain larger than this is searched where its constraints become tight.
_MOST_ORDERED_VALUES = 16
_MOST_TASKS = 12
_ONE_FORCED_MOVE_IN = 200
# A stuck constraint's weight also grows by a share of itself, to outweigh degrees of any size in time.
_GROWTH = 1.02
_STALLS_PER_CONSTRAINT = 10
_HEAVIEST = 1e100

# `variable`, `value` and `gain` are the best move found. `violation` and `cost` are those of the best
# individual, which is still only on the sheet while `unsaved`.
_STATUS = fields(
    "learning steps random stalls stride variable value ties violation cost unsaved", reals="gain"
)


class _Walk(NamedTuple):
    domains: Domains
    first_weights: Floats
    weights: Floats
    best: Ints
    indexes: Ints  # Of the values to be tried for one variable.
    status: Records


class LocalSearch:
    """Works on the individual that is on the sheet."""

    def __init__(self, model: Model, domains: Domains, sheet: Sheet, random: np.random.Generator) -> None:
        self._model, self._sheet = model, sheet
        first_weights = vc_weights(model)
        best, indexes = np.zeros_like(sheet.genes), np.zeros(_MOST_VALUES + 2 * _MOST_TASKS + 2, np.int64)
        self._walk = _Walk(domains, first_weights, first_weights.copy(), best, indexes, records(1, _STATUS))
        self._status = self._walk.status[0]
        self._status["random"] = random.integers(1, 2**62)

    def improve(self, work: int, ceiling: int | None, stopping: Callable[[], bool]) -> Ints:
        """The best genes met. Stuck constraints gain weight, and each solution lowers the ceiling."""
        self._walk.weights[:] = self._walk.first_weights
        self._model.constraints["high"][-1] = NO_LIMIT if ceiling is None else ceiling
        return self._run(True, NO_LIMIT, work, stopping)

    def mend(self, steps: int, stopping: Callable[[], bool]) -> Ints:
        """Plain min-conflicts: no weights, no objective, and no move for the worse."""
        self._walk.weights[:] = 1
        return self._run(False, steps, NO_LIMIT, stopping)

    def _run(self, learning: bool, steps: int, work: int, stopping: Callable[[], bool]) -> Ints:
        status, totals = self._status, self._sheet.totals[0]
        status["learning"], status["steps"], status["stride"], status["stalls"] = learning, steps, 1, 0
        status["violation"], status["cost"] = totals["violation"], self._sheet.marks["sum"][-1]
        status["unsaved"], end = 1, totals["work"] + work
        while _walk(self._model, self._sheet, self._walk, min(end, totals["work"] + SLICE)):
            if totals["work"] >= end or stopping():
                break
        return (self._sheet.genes if status["unsaved"] else self._walk.best).copy()


def vc_weights(model: Model) -> Floats:
    """From the VC table: a constraint weighs the mean importance of its variables, over the mean of all.

    A sum's degree is counted in mean coefficients, so that its unit does not matter.
    """
    constraints, owners = model.constraints, model.terms["constraint"]
    complexity = np.maximum(constraints["end"] - constraints["first"], 1)
    importance = np.maximum(model.variables["importance"], 1)

    def mean(amounts: Ints) -> Floats:
        means: Floats = np.bincount(owners, amounts, len(constraints)) / complexity
        return np.maximum(means, 1)

    unit = np.where(constraints["kind"] == BETWEEN, mean(abs(model.terms["number"])), 1)
    weights: Floats = mean(importance[model.terms["variable"]]) / importance.mean() / unit
    return weights


@lean_kernel
def _walk(model: Model, sheet: Sheet, walk: _Walk, until: int) -> bool:
    """Whether there is more to do."""
    status, totals, objective = walk.status[0], sheet.totals[0], model.constraints[-1]
    while totals.work < until:
        cost = sheet.marks[-1].sum
        if (
            status.learning
            and objective.end > objective.first
            and not totals.violated
            and cost <= objective.high
        ):
            # In growing strides, or a wide range would be climbed one by one.
            objective.high, status.stride = cost - status.stride, min(2 * status.stride, 2**53)
        set_degree(sheet, len(sheet.marks) - 1, sum_degree(objective, cost))
        if not (totals.broken and status.steps):
            return False
        status.steps -= 1
        number = sheet.broken[_below(status, totals.broken)]
        _find_move(model, sheet, walk, number)
        forced = False
        if status.learning and status.gain <= 0:
            _stall(walk, number)
            forced = _below(status, np.int64(_ONE_FORCED_MOVE_IN)) == 0
            if status.violation == 0:
                objective.high, status.stride = status.cost - 1, 1
        if status.variable != NONE and (status.gain >= 0 or forced):
            _move(model, sheet, walk)
    return True


@inlined
def _move(model: Model, sheet: Sheet, walk: _Walk) -> None:
    status, totals = walk.status[0], sheet.totals[0]
    former = sheet.genes[status.variable]
    assign(model, sheet, status.variable, status.value)
    cost = sheet.marks[-1].sum
    if totals.violation < status.violation or (totals.violation == status.violation and cost <= status.cost):
        status.violation, status.cost, status.unsaved = totals.violation, cost, 1
    elif status.unsaved:
        # Copied only on leaving the best, since a long descent would copy at every step.
        for variable in range(len(walk.best)):
            walk.best[variable] = sheet.genes[variable]
        walk.best[status.variable], status.unsaved = former, 0
        totals.work += len(walk.best) >> 3


@inlined
def _stall(walk: _Walk, number: int) -> None:
    """The constraint gains weight. Now and then all weights fade, so that old trouble is forgotten."""
    weights, status = walk.weights, walk.status[0]
    weights[number] = min(_HEAVIEST, weights[number] * _GROWTH + walk.first_weights[number])
    status.stalls += 1
    if status.stalls == _STALLS_PER_CONSTRAINT * len(weights) + 100:
        status.stalls = 0
        for other in range(len(weights)):
            weights[other] = np.sqrt(weights[other] * walk.first_weights[other])


@spliced
def _find_move(model: Model, sheet: Sheet, walk: _Walk, number: int) -> None:
    constraint, status, totals = model.constraints[number], walk.status[0], sheet.totals[0]
    status.variable, status.gain = NONE, -np.inf
    arity, pairwise = constraint.end - constraint.first, constraint.kind in (DIFFERENT, APART)
    start, wanted, until = (
        _below(status, arity),
        _MOST_CLASHING if pairwise else _MOST_VARIABLES,
        totals.work + SLICE,
    )
    totals.work += 10
    for turn in range(arity):
        index = constraint.first + (start + turn) % arity
        variable = model.terms[index].variable
        totals.work += constraint.effort
        if not _may_help(model, sheet, walk.domains, index):
            continue
        for position in range(_list_values(model, sheet, walk, index)):
            value = value_at(walk.domains, variable, walk.indexes[position])
            if value != sheet.genes[variable] and totals.work < until:
                _consider(model, sheet, walk, index, value)
        wanted -= 1
        if not wanted:
            return


@inlined
def _may_help(model: Model, sheet: Sheet, domains: Domains, index: int) -> bool:
    term = model.terms[index]
    constraint, span = model.constraints[term.constraint], domains.spans[term.variable]
    value = sheet.genes[term.variable]
    if constraint.kind == BETWEEN:
        must_fall = (sheet.marks[term.constraint].sum > constraint.high) == (term.number > 0)
        return bool(term.number != 0 and (value > span.least if must_fall else value < span.most))
    if constraint.kind in (DIFFERENT, APART):
        return bool(span.size > 1 and clashes(model, sheet, index, value) > 0)
    return bool(span.size > 1)


@inlined
def _consider(model: Model, sheet: Sheet, walk: _Walk, cause: int, value: int) -> None:
    status, variable = walk.status[0], model.terms[cause].variable
    row, gain = model.variables[variable], 0.0
    sheet.totals[0].work += row.effort + 2
    sheet.totals[0].evaluations += 1
    for use in range(row.first, row.end):
        index = model.uses[use]
        number = model.terms[index].constraint
        fall = sheet.marks[number].degree - degree_if(model, sheet, index, value)
        if index == cause and fall <= 0 and model.constraints[number].kind == BETWEEN:
            return
        gain += walk.weights[number] * fall
    if gain >= status.gain:
        status.ties = status.ties + 1 if gain == status.gain else 1
        if _below(status, status.ties) == 0:
            status.variable, status.value, status.gain = variable, value, gain


@spliced
def _list_values(model: Model, sheet: Sheet, walk: _Walk, cause: int) -> int:
    """All of a small domain. Of a large one, a few at random and those at which a constraint is tight."""
    variable, status = model.terms[cause].variable, walk.status[0]
    row, size = model.variables[variable], walk.domains.spans[variable].size
    if size <= (_MOST_ORDERED_VALUES if row.ordered else _MOST_VALUES):
        for index in range(size):
            walk.indexes[index] = index
        return int(size)
    count = 2 if row.ordered else _MOST_VALUES // 2
    for position in range(count):
        walk.indexes[position] = _below(status, size)
    start = _below(status, row.end - row.first)
    count = _list_tight_values(model, sheet, walk, cause, count)
    for turn in range(row.end - row.first):
        index = model.uses[row.first + (start + turn) % (row.end - row.first)]
        if index != cause and count < _MOST_VALUES:
            count = _list_tight_values(model, sheet, walk, index, count)
    return count


@inlined
def _list_tight_values(model: Model, sheet: Sheet, walk: _Walk, index: int, count: int) -> int:
    term, status = model.terms[index], walk.status[0]
    constraint = model.constraints[term.constraint]
    arity = constraint.end - constraint.first
    if constraint.kind == BETWEEN and term.number:
        limit = constraint.low if constraint.high == NO_LIMIT else constraint.high
        value = sheet.genes[term.variable] + (limit - sheet.marks[term.constraint].sum) // term.number
        return _list_around(walk, term.variable, value, value + 1, count)
    if constraint.kind == ALLOWED and constraint.size:
        value = model.rows[
            constraint.start + _below(status, constraint.size) * arity + index - constraint.first
        ]
        return _list_around(walk, term.variable, value, value, count)
    if constraint.kind == APART:
        for turn in range(min(arity, _MOST_TASKS)):
            other = model.terms[constraint.first + (turn if arity <= _MOST_TASKS else _below(status, arity))]
            start = sheet.genes[other.variable]
            count = _list_around(walk, term.variable, start - term.number, start + other.number, count)
    return count


@inlined
def _list_around(walk: _Walk, variable: int, at_most: int, at_least: int, count: int) -> int:
    last = walk.domains.spans[variable].size - 1
    walk.indexes[count] = max(0, count_below(walk.domains, variable, at_most + 1) - 1)
    walk.indexes[count + 1] = min(last, count_below(walk.domains, variable, at_least))
    return count + 2


@inlined
def _below(status: Record, bound: int | np.int64) -> int:
    """A xorshift generator, whose state a search owns."""
    bits = status.random
    bits ^= bits << 13
    bits ^= (bits >> 7) & (2**57 - 1)
    bits ^= bits << 17
    status.random = bits
    return int(((bits >> 16) & 0xFFFFFFFF) * bound >> 32)
