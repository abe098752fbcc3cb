"""The result of a constraint problem, worked out afresh from the assignment alone."""

from collections.abc import Sequence
from dataclasses import dataclass

from locoroster.csp.problem import Problem
from locoroster.ga.monitor import Document
from locoroster.messages import Message, message_fields

FORMAT_VERSION = 1


@dataclass(frozen=True)
class Refutation:
    """Why there is no solution. With no `constraint`, a complete search found none."""

    constraint: int | None = None
    variable: int | None = None


def result_document(
    problem: Problem, values: Sequence[int], optimal: bool, refutation: Refutation | None, search: Document
) -> Document:
    violated = problem.violated(values)
    if strays := problem.outside_domain(values):
        raise RuntimeError(f"The search left the domains of {strays}, so its result is withheld.")
    if refutation and not violated:
        raise RuntimeError("The search both solved and refuted the problem, so its result is withheld.")
    return {
        "format_version": FORMAT_VERSION,
        "kind": "csp",
        "name": problem.name,
        "satisfied": not violated,
        "violated": violated,
        "violations": [_violation(problem, index) for index in violated],
        "objective": problem.objective_of(values),
        "optimal": optimal and not violated,
        "proved_unsatisfiable": refutation is not None,
        "proof": refutation and _proof(problem, refutation),
        "assignment": {each.name: value for each, value in zip(problem.variables, values, strict=True)},
        "search": search,
        "warnings": [],
    }


def _violation(problem: Problem, index: int) -> Document:
    constraint = problem.constraints[index]
    return {"constraint": index, "type": constraint.type, "name": constraint.name}


def _proof(problem: Problem, refutation: Refutation) -> Document:
    variable = None if refutation.variable is None else problem.variables[refutation.variable].name
    if refutation.constraint is None:
        message = Message("no_assignment")
    elif variable is None:
        message = Message("constraint_cannot_hold", constraint=problem.label(refutation.constraint))
    else:
        message = Message("no_value_left", constraint=problem.label(refutation.constraint), variable=variable)
    return {"constraint": refutation.constraint, "variable": variable, **message_fields(message)}
