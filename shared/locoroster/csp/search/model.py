"""The constraints as arrays. The objective, always minimised, is one more: a sum under a ceiling."""

from itertools import chain
from typing import NamedTuple

import numpy as np

from locoroster.csp.problem import AllDifferent, Constraint, Linear, NoOverlap, Problem, Table
from locoroster.jit.kernels import Ints, Records, fields, records

NONE = -1
NO_LIMIT = 2**60

BETWEEN, UNEQUAL, DIFFERENT, APART, ALLOWED, FORBIDDEN, PREDICATE = range(7)

# Work is counted, never timed, so that a seed repeats. A unit is about one look at a term.
_PREDICATE_EFFORT = 2_000
# How much a kernel does before it returns to see whether the search must stop.
SLICE = 1_000_000

# Its terms are `terms[first:end]`. A sum lies from `low` to `high`, or differs from `low`. A table has
# `size` sorted rows from `rows[start]`; all_different has `size` hash buckets from `start`.
# `effort` is the work of rechecking it after one gene has changed.
CONSTRAINT = fields("kind first end low high start size effort")
# `number` is the coefficient, offset or duration.
TERM = fields("constraint variable number")
# Its terms are `uses[first:end]`: a row of the VC table, and the objective. `cost` is its coefficient there.
# It is `ordered` if only its size matters, and no constraint singles out values.
VARIABLE = fields("first end effort cost importance ordered")


class Model(NamedTuple):
    constraints: Records
    terms: Records
    variables: Records
    uses: Ints
    rows: Ints
    question: Ints  # See `oracle`.

    def with_own_ceiling(self) -> "Model":
        return self._replace(constraints=self.constraints.copy())

    def scope(self, constraint: int) -> Ints:
        each = self.constraints[constraint]
        scope: Ints = self.terms["variable"][each["first"] : each["end"]]
        return scope

    def effort(self) -> int:
        """The work of checking everything once."""
        return int(self.variables["effort"].sum())


def compile_model(problem: Problem, question: Ints) -> Model:
    every = [*problem.constraints, _objective(problem)]
    described = []
    numbers: list[int] = []
    rows: list[int] = []
    first = buckets = 0
    for constraint in every:
        kind, own, low, high = _describe(constraint)
        arity, start, size = len(constraint.scope), 0, 0
        effort = {APART: arity, DIFFERENT: 2, PREDICATE: _PREDICATE_EFFORT}.get(kind, 1)
        if isinstance(constraint, Table):
            start, size = len(rows), len(constraint.rows)
            effort = arity + size.bit_length()
            rows += chain.from_iterable(sorted(constraint.rows))
        elif kind == DIFFERENT:
            start, size = buckets, 4 * arity
            buckets += size
        described.append((kind, first, first + arity, low, high, start, size, effort))
        numbers += own
        first += arity
    constraints, terms = records(len(every), CONSTRAINT), records(first, TERM)
    constraints[:] = described
    terms["constraint"] = np.arange(len(every)).repeat(constraints["end"] - constraints["first"])
    terms["variable"], terms["number"] = [index for each in every for index in each.scope], numbers
    variables = _variables(len(problem.variables), constraints, terms)
    uses = np.argsort(terms["variable"], kind="stable")
    return Model(constraints, terms, variables, uses, np.array(rows, np.int64), question)


def _objective(problem: Problem) -> Linear:
    goal = problem.objective
    if goal is None:
        return Linear(None, (), (), "<=", NO_LIMIT)
    sign = 1 if goal.sense == "minimize" else -1
    return Linear(None, goal.scope, tuple(sign * each for each in goal.coefficients), "<=", NO_LIMIT)


def _describe(constraint: Constraint) -> tuple[int, tuple[int, ...], int, int]:
    """Its kind, its terms' numbers, and the limits of its sum."""
    match constraint:
        case Linear(coefficients=coefficients, op=op, value=value):
            low = -NO_LIMIT if op[0] == "<" else value + (op == ">")
            high = NO_LIMIT if op[0] == ">" else value - (op == "<")
            return UNEQUAL if op == "!=" else BETWEEN, coefficients, low, high
        case AllDifferent(offsets=offsets):
            return DIFFERENT, offsets, 0, 0
        case NoOverlap(durations=durations):
            return APART, durations, 0, 0
        case Table(allowed=allowed):
            return ALLOWED if allowed else FORBIDDEN, (0,) * len(constraint.scope), 0, 0
    return PREDICATE, (0,) * len(constraint.scope), 0, 0


def _variables(count: int, constraints: Records, terms: Records) -> Records:
    def total(amounts: Ints) -> Ints:
        sums = np.zeros(count, np.int64)
        np.add.at(sums, terms["variable"], amounts)
        return sums

    owners = terms["constraint"]
    in_objective = owners == len(constraints) - 1
    variables = records(count, VARIABLE)
    uses = total(np.ones(len(terms), np.int64))
    variables["end"] = uses.cumsum()
    variables["first"] = variables["end"] - uses
    variables["effort"] = 1 + total(constraints["effort"][owners])
    variables["cost"] = total(terms["number"] * in_objective)
    variables["importance"] = total(1 - in_objective)
    variables["ordered"] = total(1 - np.isin(constraints["kind"][owners], (BETWEEN, APART))) == 0
    return variables
