"""Where a duty starts and ends, and the slot of its inspection."""

from collections import Counter
from collections.abc import Iterator, Sequence

from locoroster.messages import Message
from locoroster.railway.problem import Problem
from locoroster.railway.schedule import Schedule
from locoroster.railway.service_rules import can_get_home, limit_violations
from locoroster.railway.slots import SlotUse
from locoroster.railway.usage import by_depot_and_type
from locoroster.railway.violation import Violation, moment


def workshop_violations(problem: Problem, schedule: Schedule) -> Iterator[Violation]:
    duty = schedule.duty
    if schedule.first_of is None:
        yield from _foreign(problem, schedule, "starts", duty.from_workshop)
    if duty.open_end:
        for cause in _open_end_causes(problem, schedule):
            yield Violation("workshop", cause, runs=duty.runs[-1:])
    else:
        yield from _foreign(problem, schedule, "ends", duty.to_workshop)
    if schedule.opening is None:
        yield from _no_slot(problem, schedule)


def _foreign(problem: Problem, schedule: Schedule, verb: str, workshop: str | None) -> Iterator[Violation]:
    depot = problem.depot_named[schedule.duty.depot]
    if workshop in (depot.workshops or (None,)):
        return
    own = depot.workshops
    allowed = (
        Message("depot_uses", depot=depot.id, workshops=own)
        if own
        else Message("depot_uses_own_station", depot=depot.id)
    )
    if workshop is None:
        message = Message(f"{verb}_at_no_workshop", allowed=allowed)
    else:
        message = Message(f"{verb}_at_foreign_workshop", workshop=workshop, allowed=allowed)
    yield Violation("workshop", message, workshop, ", ".join(own) or None)


def _open_end_causes(problem: Problem, schedule: Schedule) -> Iterator[Message]:
    duty = schedule.duty
    if not problem.rules.open_end:
        yield Message("open_end_not_allowed")
    elif not duty.runs:
        yield Message("open_end_without_train")
    elif any(stop.before == len(duty.runs) for stop in duty.stops):
        yield Message("open_end_with_stop")
    # A limit that is already passed has been told under its own rule.
    elif not any(limit_violations(problem, schedule)) and not can_get_home(problem, schedule):
        yield Message("open_end_too_far", station=schedule.legs[-1].destination)


def _no_slot(problem: Problem, schedule: Schedule) -> Iterator[Violation]:
    duty = schedule.duty
    workshop = None if duty.open_end else problem.workshop_named.get(duty.to_workshop or "")
    names = [slot.name for slot in workshop.slots] if workshop else []
    if duty.slot is not None and duty.slot not in names:
        place = workshop.id if workshop else Message("where_it_ends")
        yield Violation(
            "slot", Message("no_such_slot", place=place, slot=duty.slot), duty.slot, None, duty.runs[-1:]
        )
    elif workshop and names and not schedule.exam:
        arrival = moment(problem, schedule.end)
        if duty.slot is None:
            message = Message("fits_no_slot", workshop=workshop.id, time=arrival)
        else:
            message = Message("misses_slot", workshop=workshop.id, time=arrival, slot=duty.slot)
        yield Violation("slot", message, duty.slot, None, duty.runs[-1:])


def capacity_violations(problem: Problem, uses: Sequence[SlotUse]) -> Iterator[Violation]:
    for use in uses:
        workshop, slot, opens, _ = use.opening
        if slot.capacity is not None and len(use.duties) > slot.capacity:
            message = Message(
                "slot_full",
                slot=slot.name,
                workshop=workshop,
                time=moment(problem, opens),
                limit=slot.capacity,
                n=len(use.duties),
                duties=use.duties,
            )
            yield Violation("slot", message, len(use.duties), slot.capacity, duty=use.duties[-1])


def circulation_violations(problem: Problem, schedules: Sequence[Schedule]) -> Iterator[Violation]:
    if problem.period is None or not problem.workshops:
        return
    for (depot, kind), group in by_depot_and_type(schedules).items():
        starts = Counter(each.duty.from_workshop for each in group)
        ends = Counter(each.duty.to_workshop for each in group)
        for workshop in problem.depot_named[depot].workshops:
            if starts[workshop] != ends[workshop]:
                message = Message(
                    "circulation_broken",
                    type=kind,
                    depot=depot,
                    starts=starts[workshop],
                    workshop=workshop,
                    ends=ends[workshop],
                )
                yield Violation("circulation", message, starts[workshop], ends[workshop], depot=depot)
