"""`advance`: the dated problem that is left at some time, and the rest of its roster."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import chain
from typing import Any

from locoroster.daily.continuation import continued
from locoroster.daily.coupled_positions import positions_at
from locoroster.daily.dated_slots import date_slots
from locoroster.daily.dated_timetable import topped_up
from locoroster.daily.events import Events
from locoroster.daily.exam_clocks import clock_doubts, with_clocks_carried
from locoroster.daily.layout import laid_out, numbered
from locoroster.daily.positions import Position
from locoroster.daily.remainder import remainder
from locoroster.daily.writing import bytes_on_dates, problem_document
from locoroster.errors import Fault, InputError, fault_document, refusal
from locoroster.ga.monitor import Document
from locoroster.messages import Message
from locoroster.railway.checker import check_roster, schedules_of
from locoroster.railway.problem import DAY, Problem
from locoroster.railway.roster import Roster
from locoroster.railway.schedule import Schedule
from locoroster.railway.track import Track
from locoroster.requests.plan_reader import CheckedPlan, load_plan, load_question
from locoroster.requests.plan_times import date_at, seconds_at, written_time
from locoroster.requests.problem_reader import load_problem
from locoroster.schemas.advance import DEFAULT_DAYS, AdvanceOptionsSchema
from locoroster.schemas.limits import MAX_DAYS
from locoroster.schemas.roster import dump_roster
from locoroster.schemas.times import Moment


def advance_document(
    problem: Any, roster: Any, options: Mapping[str, Any], will_add: Callable[[int], None] = lambda _: None
) -> Document:
    """`options` has `to`, and may have `days`, `events`, `timetable` and its roster. Raises InputError.

    Before a repeating timetable is laid out, `will_add` is told about how many bytes that makes.
    """
    settings = {
        name: value for name, value in options.items() if name not in ("timetable", "timetable_roster")
    }
    plan, asked = load_question(problem, roster, AdvanceOptionsSchema(), settings)
    days, happened = asked.get("days") or DEFAULT_DAYS, asked.get("events", ())

    repeating = _repeating(options)
    for each_plan in filter(None, (plan, repeating)):
        will_add(bytes_on_dates(each_plan.problem, days))

    dated, duties, now = _with_named_fleet(plan, asked["to"], days)
    to_close = {event["workshop"] for event in happened if event["event"] == "slot_closed"}
    dated, schedules = date_slots(dated, list(schedules_of(dated, plan.track, duties)), now, to_close)
    if repeating:
        dated = topped_up(dated, repeating.problem, now, days)

    events = Events(happened, dated, plan.track, now, int(problem["rules"].get("dead_places", 0)))
    changed = events.with_trains_changed()
    work: dict[str | None, list[Schedule]] = {each.id: [] for each in dated.locomotives}
    for each in schedules:
        work[each.duty.locomotive].append(each)
    positions = positions_at(dated, plan.track, work, now, events.setbacks)
    left = events.with_the_rest(remainder(changed, positions, now, events.setbacks), positions)
    left = with_clocks_carried(left, dated, positions)
    if not left.runs:
        raise refusal("to", Message("no_train_left", time=written_time(dated, now)))

    document = problem_document(problem, plan.problem, left)
    rest = tuple(duty for each in positions for duty in each.duties)
    with _faults_of("the problem that is left, "):
        read_back, _ = load_problem(document)
    warnings = [*events.warnings, *_doubts(dated, positions), *clock_doubts(left, plan.problem, now)]
    if not happened:
        warnings += _rules_broken(read_back, rest, plan.track)
    if repeating and repeating.roster:
        rest = tuple(chain.from_iterable(continued(left, [each.duties for each in positions], repeating)))
    told = {"warnings": list(map(fault_document, warnings))} if warnings else {}
    return {"problem": document, "start_from": dump_roster(rest), **told}


def _with_named_fleet(plan: CheckedPlan, to: Moment, days: int) -> tuple[Problem, Roster, int]:
    """The plan on dates and with a name for each locomotive, and now in its seconds."""
    if plan.problem.period is not None:
        plan.require_legal()
        problem, roster = laid_out(plan, date_at(to, plan.problem.timezone, "to"), days)
        return problem, roster, seconds_at(problem, to, "to")
    now = seconds_at(plan.problem, to, "to")
    if abs(now) > 2 * MAX_DAYS * DAY:
        raise refusal("to", Message("far_from_trains", limit=MAX_DAYS))
    if not plan.problem.locomotives:
        plan.require_legal()
        return *numbered(plan, now), now
    if faults := list(_unworkable(plan, now)):
        raise InputError(faults)
    return plan.problem, plan.roster, now


def _unworkable(plan: CheckedPlan, now: int) -> Iterator[Fault]:
    """A duty that breaks a rule may wait for a new plan, but cannot be taken as worked."""
    problem, check = plan.problem, plan.check
    uncovered = set(check.uncovered)
    begun = {
        each.duty.id
        for each in check.schedules
        if each.duty.locomotive not in problem.locomotive_named
        or (each.start < now and not each.resumed)
        or any(leg.start < now for leg in each.legs)
    }
    for violation in check.violations:
        if violation.rule in ("coverage", "formation"):
            run = problem.run_named[violation.runs[0]]
            if run.name not in uncovered and run.departure < now:
                yield Fault("roster", violation.message)
        # An overfull yard is no one duty's fault, and does not change where any locomotive gets to.
        elif violation.duty in begun and violation.rule != "yard":
            yield Fault("roster", violation.message)


def _repeating(options: Mapping[str, Any]) -> CheckedPlan | None:
    """The timetable to top up from. Without a roster of its own it has an empty one."""
    if options.get("timetable") is None:
        if options.get("timetable_roster") is not None:
            raise refusal("timetable_roster", Message("needs_timetable"))
        return None
    with _faults_of("the repeating plan, "):
        plan = load_plan(options["timetable"], options.get("timetable_roster") or {"duties": []})
        plan.require_legal()
    return plan


@contextmanager
def _faults_of(prefix: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(replace(fault, path=prefix + fault.path) for fault in error.faults) from None


def _doubts(problem: Problem, positions: Sequence[Position]) -> Iterator[Fault]:
    for index, each in enumerate(positions):
        locomotive = each.locomotive
        if each.overdue and (locomotive.until is None or locomotive.until > locomotive.free):
            yield Fault(
                f"locomotives[{index}]",
                Message("stood_too_long", locomotive=locomotive.id, station=locomotive.station),
            )
    openings = (s.opening for each in positions for s, legs in each.worked if legs[-1].kind == "inspection")
    now = min(each.locomotive.free for each in positions)
    for workshop, name in dict.fromkeys(
        (each.workshop, each.slot.name)
        for each in openings
        if each and problem.first_date is None and each.slot.capacity and each.closes > now
    ):
        yield Fault("workshops", Message("slot_part_used", slot=name, workshop=workshop))


def _rules_broken(problem: Problem, roster: Roster, track: Track) -> Iterator[Fault]:
    """Such as a connection that a change of the clocks has made too short."""
    violations = check_roster(problem, roster, track).violations
    return (Fault("start_from", each.message) for each in violations if each.rule != "coverage")
