"""The library's functions that take a problem together with a roster for it."""

from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any, cast

from locoroster.analysis.retimings import with_retimings
from locoroster.daily.advancing import advance_document
from locoroster.documents import Advance, ConfirmedExplanation, DelayTrial
from locoroster.public.arguments import ProblemInput, RosterInput, plan_body
from locoroster.public.library import solve


def advance(
    problem: ProblemInput,
    roster: RosterInput,
    to: str | date,
    days: int | None = None,
    *,
    events: Iterable[Mapping[str, Any]] = (),
    timetable: ProblemInput | None = None,
    timetable_roster: RosterInput | None = None,
) -> Advance:
    """The dated problem that is left at a time, with `events` worked in, and the rest of the roster.

    A repeating roster is first laid out for `days` (7). A dated one is topped up to so many days from a
    repeating `timetable`, if one is given, and follows `timetable_roster` there. Raises InputError.
    """
    repeating = {"timetable": timetable, "timetable_roster": timetable_roster}
    body = plan_body(problem, roster, to=to, days=days, events=list(events), **repeating)
    return cast(Advance, advance_document(body.pop("problem"), body.pop("roster"), body))


def delay_trial(problem: ProblemInput, roster: RosterInput, **options: Any) -> DelayTrial:
    """How random delays pass from train to train. Takes `share`, `mean_minutes`, `trials` and `seed`."""
    # Loaded late, as is the next: those who only advance should not wait for numpy and scipy.
    from locoroster.analysis.delays import delay_trial_document

    body = plan_body(problem, roster, **options)
    return cast(DelayTrial, delay_trial_document(body.pop("problem"), body.pop("roster"), body))


def explain(
    problem: ProblemInput, result: RosterInput, *, retime_minutes: int = 0, **options: Any
) -> ConfirmedExplanation:
    """Why not one locomotive fewer: the proof, and with `retime_minutes` the trains that would save one.

    Each retiming is confirmed by a search with these `options`. Raises InputError.
    """
    from locoroster.analysis.explanation import explanation_document

    body = plan_body(problem, result, retime_minutes=retime_minutes)
    given, roster = body.pop("problem"), body.pop("roster")
    found = explanation_document(given, roster, body)
    return cast(ConfirmedExplanation, with_retimings(found, given, roster, solve, options))
