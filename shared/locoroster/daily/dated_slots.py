"""Slots with a date each, so that one night's can be part used or closed while the next is not."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from locoroster.errors import refusal
from locoroster.messages import Message
from locoroster.railway.problem import DAY, Problem, Slot, Workshop
from locoroster.railway.schedule import Schedule
from locoroster.railway.slots import Opening
from locoroster.requests.plan_times import dated_name, day_of
from locoroster.schemas.limits import MAX_SLOTS

# Dated slots go on for this long after the plan's last work, for whatever a new plan inspects later.
SPARE_DAYS = 7

SlotKey = tuple[str, str]  # A workshop's id, and a slot's name.


def slot_id(source: Problem, slot: Slot) -> str:
    return slot.name.rpartition("@")[0] if source.horizon == "weekly" else slot.name


def repetitions(dated: Problem, source: Problem, slot: Slot, days: range) -> Iterator[Slot]:
    """A repeating slot of `source`, on those days of `dated` on which it opens."""
    assert dated.first_date is not None
    for day in days:
        if source.horizon != "weekly" or (dated.first_date.weekday() + day) % 7 == slot.opens // DAY:
            shift = (day - slot.opens // DAY) * DAY
            opens, closes = (dated.when_the_clocks_show(time + shift) for time in (slot.opens, slot.closes))
            # The clocks may go forward over the whole of it.
            if closes > opens:
                yield Slot(dated_name(dated, slot_id(source, slot), day), opens, closes, slot.capacity)


def days_open(dated: Problem, slot: Slot, start: int, last_day: int) -> range:
    """Those on which a slot may open and still be open after `start`."""
    return range(day_of(dated, start) - (slot.closes - slot.opens) // DAY - 1, last_day + 1)


def with_slots(problem: Problem, slots_of_each: Iterable[Iterable[Slot]]) -> Problem:
    """The slots are counted as they are made, since dates multiply them."""
    workshops, made = [], 0
    for workshop, slots in zip(problem.workshops, slots_of_each, strict=True):
        kept = []
        for slot in slots:
            kept.append(slot)
            if (made := made + 1) > 10 * MAX_SLOTS:
                raise refusal("workshops", Message("too_many_dated_slots", limit=MAX_SLOTS))
        workshops.append(replace(workshop, slots=tuple(kept)))
    return replace(problem, workshops=tuple(workshops))


def date_slots(
    problem: Problem, schedules: Sequence[Schedule], now: int, to_close: Collection[str]
) -> tuple[Problem, list[Schedule]]:
    """Dates each daily slot that has a capacity or is of a workshop `to_close`. Every duty names its slot."""

    def needs_dates(workshop: str, slot: Slot) -> bool:
        limited = slot.capacity is not None or workshop in to_close
        return slot.every_day and limited and problem.first_date is not None

    ends = (
        *(run.departure + run.duration for run in problem.runs),
        *(each.free for each in schedules),
        *(each.free for each in problem.locomotives),
    )
    last_day = day_of(problem, max(ends)) + SPARE_DAYS

    def slots(workshop: Workshop) -> Iterator[Slot]:
        for slot in workshop.slots:
            if needs_dates(workshop.id, slot):
                yield from repetitions(problem, problem, slot, days_open(problem, slot, now, last_day))
            else:
                yield slot

    def naming_its_slot(schedule: Schedule) -> Schedule:
        if (opening := schedule.opening) is None:
            return schedule
        name = opening.slot.name
        if needs_dates(opening.workshop, opening.slot):
            name = dated_name(problem, name, day_of(problem, opening.opens))
        opening = opening._replace(slot=replace(opening.slot, name=name))
        return replace(schedule, duty=replace(schedule.duty, slot=name), opening=opening)

    return with_slots(problem, map(slots, problem.workshops)), list(map(naming_its_slot, schedules))


def slots_left(problem: Problem, now: int, used: Iterable[Opening]) -> Problem:
    """Without those that have closed, and without the places that inspections have taken."""
    taken: Counter[SlotKey] = Counter((each.workshop, each.slot.name) for each in used)

    def is_long_enough(slot: Slot) -> bool:
        return slot.closes - slot.opens >= problem.rules.inspection_seconds

    def slots(workshop: Workshop) -> Iterator[Slot]:
        # With no slot at all a workshop would be always open, so its last stays, with no places.
        last = max(workshop.slots, key=lambda slot: (is_long_enough(slot), slot.closes), default=None)
        repeats = any(slot.every_day and is_long_enough(slot) for slot in workshop.slots)
        for slot in workshop.slots:
            if slot.every_day or (slot.closes >= now and slot.capacity is None):
                yield slot
            elif slot.closes >= now and slot.capacity is not None:
                yield replace(slot, capacity=max(0, slot.capacity - taken[workshop.id, slot.name]))
            elif slot is last and not repeats:
                yield replace(slot, capacity=0)

    return with_slots(problem, map(slots, problem.workshops))
