"""Each call that changes a plan, as a function from one state to the next. All raise InputError.

A state has the `problem` that is left, its `roster`, the `days` to keep laid out, the `timetables` to top up
from, each by the version that brought it, and the legs that each locomotive has lately `worked`.
"""

from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import date, timedelta
from typing import Any, NamedTuple

from locoroster.daily.advancing import Advanced, advanced
from locoroster.daily.revision import revised
from locoroster.daily.timetables import Timetable
from locoroster.errors import Fault, fault_document, refusal
from locoroster.ga.monitor import Document
from locoroster.messages import Message
from locoroster.railway.problem import Problem
from locoroster.railway.roster import Roster
from locoroster.requests.plan_reader import CheckedPlan, load_plan
from locoroster.requests.plan_times import written_time
from locoroster.results.result import changes_document
from locoroster.schemas.advance import DEFAULT_DAYS
from locoroster.schemas.roster import dump_roster, load_roster
from locoroster.schemas.times import Moment, parse_time

WORKED_DAYS = 7
PROPOSAL_SECONDS = 3

Asked = Mapping[str, Any]
WillAdd = Callable[[int], None]


class Change(NamedTuple):
    """`entry` is for the history, and `timetable` one that this version brings."""

    state: Document
    entry: Document
    timetable: Document | None = None


def created(asked: Asked, will_add: WillAdd) -> Change:
    given = asked["problem"]
    plan = load_plan(given, asked["roster"])
    plan.require_legal()
    repeats, days = plan.problem.period is not None, asked.get("days") or DEFAULT_DAYS
    if repeats and "start" not in asked:
        raise refusal("from", Message("layout_needs_date"))
    if not repeats and plan.problem.first_date is None:
        raise refusal("problem", Message("plan_needs_dates"))
    start = asked.get("start") or _beginning(given, plan)
    first = advanced(given, plan, start, days, will_add=will_add, time_path="from", may_end=True)
    timetables = [{"version": 1, "from": None}] if repeats else []
    state = _carried_on({"days": days, "timetables": timetables, "worked": {}}, first)
    entry = _entry("created", state, first.left, [*plan.warnings, *first.warnings], missed=first.missed)
    return Change(state, entry, _timetable(given, plan.roster) if repeats else None)


def reported(state: Document, asked: Asked, stored: Mapping[int, Document], will_add: WillAdd) -> Change:
    """`stored` has the timetables that the state names."""
    step = advanced(
        state["problem"],
        load_plan(state["problem"], state["roster"]),
        asked["to"],
        asked.get("days") or state["days"],
        asked.get("events", ()),
        [
            Timetable(**stored[each["version"]], start=each["from"] and parse_time(each["from"]))
            for each in state["timetables"]
        ],
        will_add=will_add,
        may_end=True,
    )
    state = _carried_on(state, step)
    return Change(
        state, _entry("events", state, step.left, step.warnings, runs=step.runs, missed=step.missed)
    )


def accepted(state: Document, roster: Any) -> Change:
    plan = load_plan(state["problem"], roster)
    plan.require_legal()
    duties = _in_order(plan.problem, plan.roster)
    numbered = tuple(replace(duty, id=str(number)) for number, duty in enumerate(duties, 1))
    changes = changes_document(load_roster(state["roster"]), numbered, plan.problem)
    state = {**state, "roster": dump_roster(duties)}
    return Change(state, _entry("roster", state, plan, [], changes=changes))


def with_timetable(state: Document, asked: Asked, version: int, will_add: WillAdd) -> Change:
    timetable = Timetable(asked["problem"], asked.get("roster"), asked["start"])
    revision = revised(state["problem"], load_plan(state["problem"], state["roster"]), timetable, will_add)
    earlier = [each for each in state["timetables"] if (each["from"] or "") < revision.start]
    state = {
        **state,
        "problem": revision.problem,
        "roster": dump_roster(_in_order(revision.left.problem, revision.left.roster)),
        "timetables": [*earlier, {"version": version, "from": revision.start}],
    }
    told = {"from": revision.start, "matched": revision.matched}
    entry = _entry("timetable", state, revision.left, revision.warnings, **told)
    return Change(state, entry, _timetable(asked["problem"], timetable.plan.roster))


def reverted(state: Document, earlier: Document, version: int) -> Change:
    plan = load_plan(earlier["problem"], earlier["roster"])
    told: Document = {"reverted_to": version}
    # Orders lead from where the locomotives stand, so there are none between two different times.
    if earlier["problem"] == state["problem"]:
        numbered = tuple(each.duty for each in plan.check.schedules)
        told["changes"] = changes_document(load_roster(state["roster"]), numbered, plan.problem)
    return Change(earlier, _entry("revert", earlier, plan, [], **told))


def proposal_body(state: Document, options: Any) -> Document:
    """That of a job which repairs the roster."""
    if not isinstance(options, Mapping | None):
        raise refusal("options", Message("must_be_object"))
    if options and "start_from" in options:
        raise refusal("options.start_from", Message("proposal_starts_from_plan"))
    usual = {"fewest_changes": True, "time_limit_seconds": PROPOSAL_SECONDS}
    settings = {**usual, **(options or {}), "start_from": state["roster"]}
    return {"kind": "roster", "problem": state["problem"], "options": settings}


def standing(state: Document, plan: CheckedPlan) -> Document:
    problem, so_far = plan.problem, state["problem"]["so_far"]
    last = max(run.departure + run.duration for run in problem.runs)
    return {
        "now": so_far["now"],
        "until": so_far.get("until") or max(so_far["now"], written_time(problem, last)),
        "valid": plan.check.valid,
        "uncovered": list(plan.check.uncovered),
    }


def _entry(kind: str, state: Document, plan: CheckedPlan, warnings: list[Fault], **told: Any) -> Document:
    return {"kind": kind, **standing(state, plan), **told, "warnings": list(map(fault_document, warnings))}


def _beginning(given: Document, plan: CheckedPlan) -> Moment:
    if "so_far" in given:
        return parse_time(given["so_far"]["now"])
    problem = plan.problem
    times = (
        *(run.departure for run in problem.runs),
        *(each.free for each in problem.locomotives),
        *(each.start for each in plan.check.schedules),
    )
    return parse_time(written_time(problem, min(times)))


def _carried_on(state: Document, step: Advanced) -> Document:
    now = step.problem["so_far"]["now"]
    since = str(date.fromisoformat(now[:10]) - timedelta(days=WORKED_DAYS)) + now[10:]
    worked = {
        each.id: [
            leg
            for leg in (
                *(
                    leg
                    for leg in state["worked"].get(each.id, ())
                    if (each.id, leg.get("train")) not in step.undone
                ),
                *step.worked[each.id],
            )
            if since <= leg["arrival"] and (leg["arrival"] <= now or each.id not in step.recalled)
        ]
        for each in step.left.problem.locomotives
    }
    timetables = state["timetables"]
    while len(timetables) > 1 and timetables[1]["from"] <= now:
        timetables = timetables[1:]
    roster = dump_roster(_in_order(step.left.problem, step.left.roster))
    return {**state, "timetables": timetables, "worked": worked, "problem": step.problem, "roster": roster}


def _in_order(problem: Problem, roster: Roster) -> Roster:
    """By locomotive and without ids, so that a new roster differs from the last only where the work does."""
    places = {each.id: place for place, each in enumerate(problem.locomotives)}
    return tuple(replace(duty, id="") for duty in sorted(roster, key=lambda d: places[d.locomotive or ""]))


def _timetable(problem: Document, roster: Roster) -> Document:
    return {"problem": problem, "roster": dump_roster(roster)}
