"""A roster without named locomotives, given a numbered one for each that its rotations need."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import count, pairwise
from typing import NamedTuple

from locoroster.daily.dated_closures import dated_closures
from locoroster.daily.dated_slots import SPARE_DAYS, slot_id, with_slots
from locoroster.daily.dated_timetable import DatedTimetable, Departure
from locoroster.errors import refusal
from locoroster.messages import Message
from locoroster.railway.formations import formation_of, with_formations
from locoroster.railway.problem import DAY, Locomotive, Problem, Run
from locoroster.railway.roster import Duty, Roster
from locoroster.railway.rotations import Rotation
from locoroster.railway.schedule import Schedule, schedule
from locoroster.railway.service_rules import can_get_home
from locoroster.railway.usage import by_depot_and_type, rotations_of
from locoroster.railway.yards import plan_span
from locoroster.requests.plan_reader import CheckedPlan
from locoroster.requests.plan_times import dated_name
from locoroster.schemas.limits import MAX_LOCOMOTIVES, MAX_RUNS


class _Turn(NamedTuple):
    """One repetition of a duty. `shift` takes its schedule's times to the dated problem's clocks."""

    schedule: Schedule
    shift: int

    @property
    def departures(self) -> list[Departure]:
        return [(leg.run, leg.start + self.shift) for leg in self.schedule.legs if leg.run is not None]

    @property
    def over(self) -> int:
        """When it has freed its locomotive, and its slot has closed."""
        opening = self.schedule.opening
        return (opening.closes if opening else self.schedule.free) + self.shift


def numbered(plan: CheckedPlan, now: int) -> tuple[Problem, Roster]:
    """Under `once`, each rotation is one locomotive's."""
    locomotives, duties = [], []
    # Yards have counted them only from the plan's beginning, and count a named one from when it is free.
    free = max(now, plan_span(plan.problem)[0]) if plan.problem.yards else now
    for name, _, _, worked in _fleet(plan):
        locomotives.append(_fresh(plan.problem, name, worked[0].duty, min(free, worked[0].start)))
        duties += [replace(each.duty, locomotive=name) for each in worked]
    return replace(plan.problem, locomotives=tuple(locomotives)), tuple(duties)


def laid_out(plan: CheckedPlan, first_date: date, days: int) -> tuple[Problem, Roster]:
    """It begins so early that each locomotive starts fresh, on the duty that the first date finds it in."""
    repeating, end = plan.problem, days * DAY
    dated = replace(
        repeating, horizon="once", first_date=first_date, rules=replace(repeating.rules, open_end=True)
    )
    timetable = DatedTimetable(repeating, dated)
    timetabled = timetable.departures(range(days))
    locomotives, duties = [], []
    work: list[list[Departure]] = []
    hauled: dict[Departure, list[str]] = defaultdict(list)
    last_day = days
    for name, place, rotation, worked in _fleet(plan):
        for number, turn in enumerate(_turns(timetable, rotation, worked, place)):
            if number == 0:
                start = dated.when_the_clocks_show(min(0, turn.schedule.start + turn.shift))
                locomotives.append(_fresh(dated, name, turn.schedule.duty, start))
            if turn.departures[0][1] >= end:
                break
            duty = _cut(plan, turn, end)
            work.append(turn.departures[: len(duty.runs)])
            for each in (each for n, each in enumerate(work[-1]) if n not in duty.dead_positions):
                hauled[each].append(duty.type)
            slot = None if duty.open_end else _dated_slot(timetable, turn)
            runs = tuple(map(timetable.name, work[-1]))
            duties.append(replace(duty, id="", locomotive=name, runs=runs, slot=slot))
            last_day = last_day if duty.open_end else max(last_day, turn.over // DAY)
            if len(hauled) > 2 * MAX_RUNS:
                raise refusal("days", Message("too_many_dated_runs", limit=MAX_RUNS))

    departures = list(dict.fromkeys([*timetabled, *sorted({each for turn in work for each in turn})]))
    # A train after the last day is there only for the locomotives that need it to get home.
    dated_runs = [
        timetable.run(each) if each[1] < end else _only_for(timetable.run(each), hauled[each])
        for each in departures
    ]
    within = {timetable.name(each) for each in departures if each[1] < end}
    fixed = timetable.fixed(departures, (pair for turn in work for pair in pairwise(turn)))
    start = min(locomotive.free for locomotive in locomotives)
    slots = (
        timetable.slots(workshop, start, last_day + SPARE_DAYS)
        if repeating.horizon == "weekly"
        else (replace(slot, every_day=True) for slot in workshop.slots)
        for workshop in repeating.workshops
    )
    return replace(
        with_slots(dated, slots),
        runs=tuple(dated_runs),
        closures=tuple(dated_closures(dated, repeating, start, last_day + SPARE_DAYS)),
        locomotives=tuple(locomotives),
        fixed=tuple(pair for pair in fixed if within.issuperset(pair)),
        forbidden=tuple(pair for pair in timetable.forbidden(departures) if within.issuperset(pair)),
        train_metadata=timetable.metadata(departures),
    ), tuple(duties)


def _only_for(run: Run, types: Sequence[str]) -> Run:
    if run.formations:
        return with_formations(run, [formation_of(types)] if types else [])
    return replace(run, units=len(types))


def open_ended(duty: Duty, kept: int) -> Duty:
    """With only so many of its runs."""
    return replace(
        duty,
        runs=duty.runs[:kept],
        stops=tuple(stop for stop in duty.stops if stop.before < kept),
        dead=tuple(position for position in duty.dead if position < kept),
        to_workshop=None,
        slot=None,
        exam=None,
        open_end=True,
    )


def _fleet(plan: CheckedPlan) -> Iterator[tuple[str, int, Rotation, list[Schedule]]]:
    """Each locomotive's name, its place in its rotation, that rotation and its duties in order."""
    if not 0 < plan.check.locomotives <= MAX_LOCOMOTIVES:
        cause = Message("cannot_be_numbered", n=plan.check.locomotives, limit=MAX_LOCOMOTIVES)
        raise refusal("roster", cause)
    numbers: Counter[str] = Counter()
    for (_, kind), group in by_depot_and_type(plan.check.schedules).items():
        for rotation in rotations_of(plan.problem, group):
            for place in range(rotation.locomotives):
                numbers[kind] += 1
                yield f"{kind}-{numbers[kind]}", place, rotation, [group[n] for n in rotation.duties]


def _fresh(problem: Problem, name: str, first: Duty, free: int) -> Locomotive:
    home = problem.workshop_named.get(first.from_workshop or "") or problem.depot_named[first.depot]
    return Locomotive(name, first.depot, first.type, home.station, free)


def _turns(
    timetable: DatedTimetable, rotation: Rotation, worked: Sequence[Schedule], place: int
) -> Iterator[_Turn]:
    """One locomotive's duties for ever, from the first that still matters on the first date."""
    cycle = rotation.locomotives * timetable.period
    behind = place * timetable.period - timetable.seconds_before
    one_lap = [
        _Turn(each, start - each.start + behind) for each, start in zip(worked, rotation.starts, strict=True)
    ]
    begun = False
    for lap in count(-(max(turn.over for turn in one_lap) // cycle)):
        for turn in (each._replace(shift=each.shift + lap * cycle) for each in one_lap):
            if begun := begun or turn.over >= 0:
                yield turn


def _cut(plan: CheckedPlan, turn: _Turn, end: int) -> Duty:
    """A duty that runs past the last day ends openly, with the first train from which it could get home."""
    duty = turn.schedule.duty
    for kept in range(sum(time < end for _, time in turn.departures), len(duty.runs)):
        cut = open_ended(duty, kept)
        if kept and _would_be_split(plan, duty.runs[kept - 1]):
            continue
        if can_get_home(plan.problem, schedule(plan.problem, plan.track, cut)):
            return cut
    return duty


def _would_be_split(plan: CheckedPlan, name: str) -> bool:
    """Open ends of different depots count as a split, which some stations do not allow."""
    problem = plan.problem
    is_barred = problem.run_named[name].destination in problem.stations_without_coupling
    return is_barred and plan.check.hauled[name] > 1 and len(problem.depots) > 1


def _dated_slot(timetable: DatedTimetable, turn: _Turn) -> str | None:
    if (opening := turn.schedule.opening) is None:
        return None
    if timetable.repeating.horizon == "daily":
        return opening.slot.name
    name = slot_id(timetable.repeating, opening.slot)
    return dated_name(timetable.dated, name, (opening.opens + turn.shift) // DAY)
