"""The duties that a search must leave as they are, and a legal roster that has them."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from locoroster.errors import Fault, InputError
from locoroster.messages import Message
from locoroster.railway.checker import Check, check_roster
from locoroster.railway.locks import held_duties, lock_violations, with_locked
from locoroster.railway.problem import Problem
from locoroster.railway.roster import Roster
from locoroster.schemas.roster import load_roster, unknown_names


class Locks(NamedTuple):
    """`legal` has the `held` duties, and perhaps no others. No result is worse than it."""

    held: Roster
    legal: Roster


def locked_duties(problem: Mapping[str, Any]) -> Roster:
    """Of a document that `load_problem` has taken."""
    return load_roster(problem["locked"]) if "locked" in problem else ()


def locks_of(problem: Problem, locked: Roster, start: Roster) -> Locks:
    """Raises InputError if no legal roster is known to have the locked duties."""
    runs = set(problem.run_named)
    known = tuple(duty for duty in start if duty.depot in problem.depot_named and runs.issuperset(duty.runs))
    held, whole = held_duties(problem, locked, known), with_locked(known, locked)[0]
    if check_roster(problem, whole).legal:
        return Locks(held, whole)
    advice = Message("locked_with_others", n=len(held) - len(locked)) if len(held) > len(locked) else None
    if faults := [Fault("locked", each.then(advice)) for each in _broken(check_roster(problem, held))]:
        raise InputError(faults)
    return Locks(held, held)


def kept_whole(problem: Problem, locked: Roster, start: Roster) -> Locks:
    """For `keep_start`. Raises InputError unless the roster is legal."""
    faults = list(unknown_names(problem, start, "options.start_from"))
    if not faults:
        missing = [each.message for each in lock_violations(locked, start)]
        faults = [
            Fault("options.start_from", each) for each in _broken(check_roster(problem, start)) + missing
        ]
    if faults:
        raise InputError(faults)
    return Locks(start, start)


def _broken(check: Check) -> list[Message]:
    uncovered = set(check.uncovered)
    return [
        each.message for each in check.violations if each.rule != "coverage" or each.runs[0] not in uncovered
    ]
