"""`advance`: the dated problem that is left at some time, and the rest of its roster."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

from locoroster.daily.calendars import corrected
from locoroster.daily.coupled_positions import positions_at
from locoroster.daily.dated_slots import date_slots
from locoroster.daily.event_reader import Event
from locoroster.daily.events import Events
from locoroster.daily.exam_clocks import clock_doubts
from locoroster.daily.layout import laid_out, numbered
from locoroster.daily.networks import with_network_of
from locoroster.daily.positions import Position, Setbacks
from locoroster.daily.remainder import remainder
from locoroster.daily.so_far import Departed, SoFar, departed_by, put_back, read_so_far
from locoroster.daily.striking import Work, made_legal, struck, work_of
from locoroster.daily.timetables import Timetable
from locoroster.daily.topping_up import topped_up
from locoroster.daily.train_events import TrainEvents
from locoroster.daily.writing import bytes_on_dates, leg_document, problem_document, train_writer
from locoroster.errors import Fault, InputError, fault_document, refusal
from locoroster.ga.monitor import Document
from locoroster.importing.notes import some
from locoroster.messages import Message
from locoroster.railway.checker import check_roster, schedules_of
from locoroster.railway.problem import DAY, Problem
from locoroster.railway.roster import Roster
from locoroster.railway.track import Track
from locoroster.requests.plan_reader import CheckedPlan, load_plan, load_question
from locoroster.requests.plan_times import date_at, day_of, seconds_at, written_time
from locoroster.requests.problem_reader import load_problem
from locoroster.requests.same_trains import renamed
from locoroster.schemas.advance import DEFAULT_DAYS, AdvanceOptionsSchema
from locoroster.schemas.limits import MAX_DAYS
from locoroster.schemas.roster import dump_roster
from locoroster.schemas.times import Moment

# Further missed runs are only counted.
_MOST_TOLD = 100


@dataclass(frozen=True)
class Advanced:
    """`left` is `problem` read back, with the rest of the roster."""

    problem: Document
    left: CheckedPlan
    warnings: list[Fault]
    # The runs that the events were taken to mean.
    runs: list[str]
    missed: list[str]
    # The legs that each locomotive has done in this step, or is finishing.
    worked: dict[str, list[Document]]
    # Each locomotive and run that an earlier step took as done, and that was put back.
    undone: set[tuple[str, str]]
    # The locomotives that are not finishing what they had begun.
    recalled: set[str]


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
    step = advanced(problem, plan, asked["to"], days, happened, _timetables(options), will_add=will_add)
    told = {"runs": step.runs, "warnings": list(map(fault_document, step.warnings))}
    rest = dump_roster(step.left.roster)
    return {"problem": step.problem, "start_from": rest, **{key: each for key, each in told.items() if each}}


def advanced(
    given: Mapping[str, Any],
    plan: CheckedPlan,
    to: Moment,
    days: int,
    happened: Sequence[Event] = (),
    timetables: Sequence[Timetable] = (),
    *,
    will_add: Callable[[int], None],
    time_path: str = "to",
    may_end: bool = False,
) -> Advanced:
    """`plan` was read from `given`. With `may_end`, it is no fault that no train is left."""
    will_add(bytes_on_dates(plan.problem, days))
    given, plan = _with_networks(given, plan, timetables)
    track, types = plan.track, _known_types(given)
    dated, roster, so_far, now, warnings = _on_dates(given, plan, to, days, time_path)

    to_close = {event["workshop"] for event in happened if event["event"] == "slot_closed"}
    since = min(now, *(each.free for each in dated.locomotives))
    dated, schedules = date_slots(dated, list(schedules_of(dated, track, roster)), since, to_close)
    today = day_of(dated, now)
    work = work_of(dated, (each.duty for each in schedules))
    longer = topped_up(dated, track, work, so_far, timetables, range(today, today + days), will_add)

    trains = TrainEvents(happened, longer.problem, track, now, so_far)
    dated, concerned = trains.with_spares(types), trains.departed_concerned()
    dated, work = put_back(given, dated, work_of(dated, chain(*longer.work.values())), concerned)
    changed, as_met = trains.with_trains_changed(dated, work)
    earlier = {name: each for name, each in so_far.departed.items() if each not in concerned}
    # Of the days before a layout, it has only the duties that last into it.
    hauled_before = {run.name for run in dated.runs if plan.problem.period and run.departure < 0}.union(
        earlier
    )
    positions, missed = _positions(as_met, changed, track, work, now, trains.setbacks, hauled_before)

    events = Events(happened, dated, track, now, int(given["rules"].get("dead_places", 0)))
    left = remainder(changed, list(_still_failed(positions, plan.problem)), now, trains.setbacks)
    left = events.applied(left, positions, trains, _rides(positions, earlier, now))
    if not left.runs and not (may_end and changed.runs):
        raise refusal(time_path, Message("no_train_left", time=written_time(dated, now)))
    if plan.problem.period is not None:
        # A layout begins now: what its roster never covered is no news.
        planned = {name for duty in roster for name in duty.runs}
        missed = [name for name in missed if name in planned]
    write = train_writer(given, plan.problem, changed)
    departed = departed_by(now, earlier, changed, positions, missed, left, write)
    document = problem_document(given, plan.problem, left if left.runs else _ended(left, changed))
    unnamed = types - _known_types({**document, "trains": (), "so_far": {}})
    document["so_far"] = _so_far_document(left, now, longer.until, departed, unnamed)
    with _faults_of("the problem that is left, "):
        read_back, doubts = load_problem(document)
    rest = tuple(duty for each in positions for duty in each.duties)
    result = CheckedPlan(read_back, rest, track, check_roster(read_back, rest, track), doubts)

    missed = [name for name in missed if name not in so_far.departed or so_far.departed[name].locomotives]
    warnings += (*longer.warnings, *trains.warnings, *events.warnings, *_missed(changed, missed))
    warnings += (*_doubts(dated, positions), *clock_doubts(left, plan.problem, now))
    warnings += _readings_assumed(plan, so_far, result, happened)
    warnings += _rules_broken(
        result, longer.rostered, all_of_them=not happened and (plan.check.legal or so_far.now is None)
    )
    worked = {
        each.locomotive.id: [leg_document(dated, leg) for _, legs in each.worked for leg in legs]
        for each in positions
    }
    undone = {(name, each.train["id"]) for each in concerned for name in each.locomotives}
    runs = list(dict.fromkeys(trains.meant.values()))
    return Advanced(document, result, warnings, runs, missed, worked, undone, events.recalled)


def _with_networks(
    given: Mapping[str, Any], plan: CheckedPlan, timetables: Sequence[Timetable]
) -> tuple[Mapping[str, Any], CheckedPlan]:
    wider = with_network_of(given, given.get("calendar", {}))
    for each in timetables:
        wider = each.with_its_network(wider)
    return (given, plan) if wider is given else (wider, load_plan(wider, dump_roster(plan.roster)))


def _known_types(document: Mapping[str, Any]) -> set[str]:
    return {
        *(kind for depot in document["depots"] for kind in depot.get("fleet", ())),
        *(each["type"] for each in document.get("locomotives", ())),
        *(each["id"] for each in document.get("types", ())),
        *(kind for train in document["trains"] for kind in train.get("types", ())),
    }.union(document.get("so_far", {}).get("types", ()))


def _on_dates(
    given: Mapping[str, Any], plan: CheckedPlan, to: Moment, days: int, path: str
) -> tuple[Problem, Roster, SoFar, int, list[Fault]]:
    """The plan on dates and with a name for each locomotive, now in its seconds, and any warnings."""
    if plan.problem.period is not None:
        plan.require_legal()
        problem, roster = laid_out(plan, date_at(to, plan.problem.timezone, path), days)
        problem, names, changed, warnings = corrected(given, plan.problem, problem, days)
        if changed:
            roster = _mended(problem, plan.track, roster, names, changed)
        so_far = SoFar(until=problem.when_the_clocks_show(days * DAY))
        return problem, roster, so_far, seconds_at(problem, to, path), warnings
    problem, so_far = plan.problem, read_so_far(given, plan.problem)
    now = seconds_at(problem, to, path)
    if so_far.now is not None and now < so_far.now:
        asked, last = written_time(problem, now), written_time(problem, so_far.now)
        raise refusal(path, Message("time_goes_back", to=asked, now=last))
    if abs(now) > 2 * MAX_DAYS * DAY:
        raise refusal(path, Message("far_from_trains", limit=MAX_DAYS))
    if not problem.locomotives:
        plan.require_legal()
        return *numbered(plan, now), so_far, now, []
    # What an earlier step has left may break rules by its events, and is worked as far as it can be.
    is_named = all(duty.locomotive in problem.locomotive_named for duty in plan.roster)
    if (so_far.now is None or not is_named) and (faults := list(_unworkable(plan, now))):
        raise InputError(faults)
    return problem, plan.roster, so_far, now, []


def _mended(
    problem: Problem, track: Track, roster: Roster, names: Mapping[str, str], changed: set[str]
) -> Roster:
    """Without the runs that the calendar has not, and any that their locomotives can then no longer take."""
    upset = {duty.locomotive for duty in roster if not changed.isdisjoint(duty.runs)}
    work, gone = work_of(problem, renamed(roster, names)), changed.difference(problem.run_named)
    for each in (each for each in problem.locomotives if each.id in upset):
        duties = struck(problem, each, work[each.id], gone)
        work[each.id] = made_legal(problem, track, each, duties, problem.run_named) or []
    return tuple(chain(*work.values()))


def _positions(
    as_met: Problem,
    changed: Problem,
    track: Track,
    work: Work,
    now: int,
    setbacks: Setbacks,
    earlier: Collection[str],
) -> tuple[list[Position], list[str]]:
    """With the runs that have gone with nobody on them."""
    schedules = {name: list(schedules_of(as_met, track, tuple(duties))) for name, duties in work.items()}
    due = [r.name for r in changed.runs if r.units and r.departure < now and r.name not in earlier]
    while True:
        positions = positions_at(as_met, track, schedules, now, setbacks)
        rides = {(leg.run, leg.kind) for each in positions for _, legs in each.worked for leg in legs}
        missed = [name for name in due if (name, "train") not in rides]
        if not (ridden := {name for name in missed if (name, "dead") in rides}):
            return positions, missed
        setbacks.missed |= ridden


def _still_failed(positions: Sequence[Position], before: Problem) -> Iterator[Position]:
    """One that failed on a train was to be had until its arrival, which that train's events may undo."""
    for each in positions:
        now, was = each.locomotive, before.locomotive_named.get(each.locomotive.id)
        if was and was.until is not None and now.free < was.until <= was.free:
            yield replace(each, locomotive=replace(now, until=now.free))
        else:
            yield each


def _rides(positions: Sequence[Position], earlier: Mapping[str, Departed], now: int) -> dict[str, str]:
    """The train that each locomotive is on, or has set out for."""
    rides = {
        name: train for train, each in earlier.items() if each.arrival > now for name in each.locomotives
    }
    last_legs = ((each.locomotive.id, each.worked[-1][1][-1]) for each in positions if each.worked)
    return rides | {name: leg.run for name, leg in last_legs if leg.run and leg.end > now}


def _ended(left: Problem, before: Problem) -> Problem:
    """A problem must have a train, so its last stays, needing nothing."""
    last = max(before.runs, key=lambda run: run.departure)
    return replace(left, runs=(replace(last, units=0, dead_places=0, locomotives=None, formations=()),))


def _so_far_document(
    problem: Problem, now: int, until: int | None, departed: Sequence[Departed], types: set[str]
) -> Document:
    more = {
        "until": until and written_time(problem, until),
        "types": sorted(types),
        "departed": [each.document() for each in departed],
    }
    return {"now": written_time(problem, now), **{key: value for key, value in more.items() if value}}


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


def _timetables(options: Mapping[str, Any]) -> list[Timetable]:
    if options.get("timetable") is None:
        if options.get("timetable_roster") is not None:
            raise refusal("timetable_roster", Message("needs_timetable"))
        return []
    timetable = Timetable(options["timetable"], options.get("timetable_roster"))
    with _faults_of("the timetable, "):
        if timetable.plan.problem.period is None and timetable.plan.problem.first_date is None:
            raise refusal("horizon", Message("timetable_needs_dates"))
    return [timetable]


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


def _missed(problem: Problem, names: Sequence[str]) -> Iterator[Fault]:
    for name in names[:_MOST_TOLD]:
        time = written_time(problem, problem.run_named[name].departure)
        yield Fault("trains", Message("run_missed", run=name, time=time))
    if len(names) > _MOST_TOLD:
        yield Fault("trains", Message("more_runs_missed", n=len(names) - _MOST_TOLD))


def _readings_assumed(
    given: CheckedPlan, so_far: SoFar, left: CheckedPlan, happened: Sequence[Event]
) -> list[Fault]:
    """Each is told once: when the problem is first advanced, or when an event places the locomotive."""
    placed = {
        event.get("locomotive") for event in happened if "station" in event and not event.get("inspected")
    }
    doubts = (
        *(given.warnings if so_far.now is None else ()),
        *(each for each in left.warnings if (each.params or {}).get("locomotive") in placed),
    )
    return list(dict.fromkeys(each for each in doubts if each.code == "service_assumed_fresh"))


def _rules_broken(left: CheckedPlan, new: set[str], all_of_them: bool) -> Iterator[Fault]:
    """Those that no event explains: by a change of the clocks, for instance, or in the `new` days."""
    in_new_days = {each.duty.id for each in left.check.schedules if not new.isdisjoint(each.duty.runs)}
    for each in left.check.violations:
        if each.rule != "coverage" and (
            all_of_them or each.duty in in_new_days or not new.isdisjoint(each.runs)
        ):
            yield Fault("start_from", each.message)
    if uncovered := [name for name in left.check.uncovered if name in new]:
        yield Fault("start_from", Message("new_runs_uncovered", runs=some(uncovered)))
