"""A problem and a roster for it, read together so that the faults of both are told at once."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from marshmallow import Schema

from locoroster.errors import Fault, InputError
from locoroster.railway.checker import Check, check_roster
from locoroster.railway.locks import lock_violations
from locoroster.railway.problem import Problem
from locoroster.railway.roster import Roster
from locoroster.railway.track import Track
from locoroster.requests.lock_reader import locked_duties
from locoroster.requests.problem_reader import load_problem
from locoroster.schemas.fields import load
from locoroster.schemas.roster import load_roster, unknown_names


class CheckedPlan(NamedTuple):
    problem: Problem
    roster: Roster
    track: Track
    check: Check
    warnings: list[Fault]

    def require_legal(self) -> None:
        """Raises InputError with each broken rule. Runs may be uncovered, and depots over their limits."""
        uncovered = set(self.check.uncovered)
        if broken := [
            Fault("roster", each.message)
            for each in self.check.violations
            if each.rule not in ("fleet", "balance")
            and not (each.rule == "coverage" and each.runs[0] in uncovered)
        ]:
            raise InputError(broken)


def load_plan(problem: Any, roster: Any) -> CheckedPlan:
    """Raises InputError."""
    faults: list[Fault] = []
    try:
        model, warnings = load_problem(problem)
    except InputError as error:
        faults += error.faults
    try:
        duties = load_roster(roster)
    except InputError as error:
        faults += error.faults
    if faults or (faults := list(unknown_names(model, duties, "roster"))):
        raise InputError(faults)
    track = Track(model.distances)
    check = check_roster(model, duties, track)
    check = replace(check, violations=(*check.violations, *lock_violations(locked_duties(problem), duties)))
    return CheckedPlan(model, duties, track, check, warnings)


def load_question(
    problem: Any, roster: Any, schema: Schema, options: Mapping[str, Any]
) -> tuple[CheckedPlan, dict[str, Any]]:
    """A plan, and the settings of what is asked about it. Raises InputError with the faults of all."""
    asked, faults = load(schema, {name: value for name, value in options.items() if value is not None})
    try:
        plan = load_plan(problem, roster)
    except InputError as error:
        faults += error.faults
    if faults:
        raise InputError(faults)
    return plan, asked
