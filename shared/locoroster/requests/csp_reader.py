"""From a constraint problem's document to its model."""

from collections.abc import Mapping
from itertools import islice
from typing import Any

from locoroster.csp.problem import (
    AllDifferent,
    Constraint,
    Linear,
    NoOverlap,
    Objective,
    Predicate,
    Problem,
    Table,
    Variable,
)
from locoroster.errors import InputError, refusal
from locoroster.messages import Message
from locoroster.requests.faults.csp_faults import cross_faults, size_faults
from locoroster.schemas.csp import ConstraintProblemSchema
from locoroster.schemas.fields import load
from locoroster.schemas.limits import MAX_FAULTS


def load_constraint_problem(document: Any) -> Problem:
    """Raises InputError with every fault."""
    if not isinstance(document, Mapping):
        raise refusal("problem", Message("must_be_object"))
    if faults := list(size_faults(document)):
        raise InputError(faults)
    data, faults = load(ConstraintProblemSchema(), document)
    if faults := [*faults, *islice(cross_faults(document), MAX_FAULTS + 1)]:
        raise InputError(faults)
    variables = tuple(Variable(each["name"], each["domain"]) for each in data["variables"])
    indexes = {each.name: index for index, each in enumerate(variables)}
    objective = None
    if goal := data.get("objective"):
        objective = Objective(goal["sense"], _scope(goal, indexes), tuple(goal["terms"].values()))
    constraints = tuple(_constraint(each, _scope(each, indexes)) for each in data["constraints"])
    return Problem(data["name"], variables, constraints, objective)


def _scope(data: Mapping[str, Any], indexes: Mapping[str, int]) -> tuple[int, ...]:
    return tuple(indexes[name] for name in data.get("terms") or data["variables"])


def _constraint(data: Mapping[str, Any], scope: tuple[int, ...]) -> Constraint:
    name = data.get("name")
    match data["type"]:
        case "linear":
            return Linear(name, scope, tuple(data["terms"].values()), data["op"], data["value"])
        case "all_different":
            return AllDifferent(name, scope, tuple(data.get("offsets", (0,) * len(scope))))
        case "table":
            rows = data["allowed" if "allowed" in data else "forbidden"]
            return Table(name, scope, frozenset(map(tuple, rows)), "allowed" in data)
        case "no_overlap":
            return NoOverlap(name, scope, tuple(data["durations"]))
    return Predicate(name, scope, data["test"])
