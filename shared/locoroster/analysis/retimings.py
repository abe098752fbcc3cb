"""Confirms that moving some trains saves a locomotive, by finding the roster and checking it."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from locoroster.errors import InputError
from locoroster.ga.monitor import Document
from locoroster.requests.plan_reader import CheckedPlan, load_plan
from locoroster.schemas.roster import dump_roster

MOST_RETIMINGS = 5
DEFAULT_SECONDS = 5.0

# Takes a problem and a job's options by name, as `locoroster.solve` does.
Solve = Callable[..., Any]


def with_retimings(
    explanation: Document, problem: Mapping[str, Any], roster: Any, solve: Solve, options: Document
) -> Document:
    if "suggestions" in explanation:
        retimings = list(_confirmed(problem, roster, explanation["suggestions"], solve, options))
        explanation = {**explanation, "retimings": retimings}
    return explanation


def _places_filled(plan: CheckedPlan) -> int:
    """A longer formation than a train needs covers no more."""
    return sum(min(run.units, plan.check.hauled[run.name]) for run in plan.problem.runs)


def _confirmed(
    problem: Mapping[str, Any], roster: Any, suggestions: Iterable[Document], solve: Solve, options: Document
) -> Iterator[Document]:
    """Each has a roster with fewer locomotives, which covers as many runs and is legal only once retimed."""
    before = load_plan(problem, roster)
    options = {"time_limit_seconds": DEFAULT_SECONDS, **options, "start_from": dump_roster(before.roster)}
    left = MOST_RETIMINGS
    for each in suggestions:
        times = {
            train["id"]: {key: train[key] for key in ("departure", "arrival")} for train in each["trains"]
        }
        trains = [{**train, **times.get(train["id"], {})} for train in problem["trains"]]
        retimed = {**problem, "trains": trains}
        try:
            result = solve({**retimed, "objective": "locomotives"}, **options)
        except InputError as error:
            # Moving a train may make a fixed connection impossible.
            if all(fault.path.startswith(("connections", "locked")) for fault in error.faults):
                continue
            raise
        after, as_timed = load_plan(retimed, result), load_plan(problem, result).check
        saves = after.check.locomotives < before.check.locomotives
        needs_it = not as_timed.legal or as_timed.locomotives > after.check.locomotives
        if (
            after.check.legal
            and saves
            and needs_it
            and _places_filled(after) >= _places_filled(before)
            and len(after.check.uncovered) <= len(before.check.uncovered)
        ):
            totals = {key: result[key] for key in ("locomotives", "km", "light_km")}
            yield {**each, **totals, "roster": dump_roster(after.roster)}
            left -= 1
        if not left or result["search"]["stopped"] == "cancelled":
            return
