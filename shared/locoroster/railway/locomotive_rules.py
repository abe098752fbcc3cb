"""The rules of named locomotives."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from locoroster.messages import Message
from locoroster.railway.light_rules import late_for_a_closure
from locoroster.railway.problem import Locomotive, Problem
from locoroster.railway.schedule import Schedule
from locoroster.railway.usage import by_locomotive
from locoroster.railway.violation import Violation, minutes, moment


def locomotive_violations(problem: Problem, schedule: Schedule) -> Iterator[Violation]:
    duty = schedule.duty
    if not duty.runs and schedule.first_of is None:
        yield Violation("locomotive", Message("duty_without_trains"))
    if not problem.locomotives:
        return
    locomotive = problem.locomotive_named.get(duty.locomotive or "")
    if locomotive is None:
        cause = (
            Message("names_no_locomotive")
            if duty.locomotive is None
            else Message("not_in_fleet", locomotive=duty.locomotive)
        )
        yield Violation("locomotive", cause, duty.locomotive, None, duty.runs)
        return
    if (locomotive.depot, locomotive.type) != (duty.depot, duty.type):
        message = Message(
            "other_depot_or_type", locomotive=locomotive.id, depot=locomotive.depot, type=locomotive.type
        )
        yield Violation("locomotive", message, locomotive.id, None, duty.runs)
    for name in duty.hauled:
        allowed = problem.run_named[name].locomotives
        if allowed is not None and locomotive.id not in allowed:
            message = Message("may_not_haul", hauler=locomotive.id, run=name, allowed=sorted(allowed))
            yield Violation("locomotive", message, locomotive.id, ", ".join(sorted(allowed)), (name,))
    if schedule.first_of is not None:
        yield from _first_duty(problem, schedule, locomotive)
    if locomotive.until is not None and schedule.free > locomotive.until:
        busy, due = moment(problem, schedule.free), moment(problem, locomotive.until)
        message = Message("busy_too_long", locomotive=locomotive.id, busy=busy, due=due)
        yield Violation("locomotive", message, str(busy), str(due), duty.runs[-1:])


def _first_duty(problem: Problem, schedule: Schedule, locomotive: Locomotive) -> Iterator[Violation]:
    duty = schedule.duty
    if duty.from_workshop is not None:
        workshop = problem.workshop_named.get(duty.from_workshop)
        if workshop is None or workshop.station != locomotive.station:
            message = Message(
                "stands_elsewhere",
                workshop=duty.from_workshop,
                locomotive=locomotive.id,
                station=locomotive.station,
            )
            yield Violation("locomotive", message, duty.from_workshop, locomotive.station, duty.runs[:1])
    if schedule.way_out is not None:
        run = problem.run_named[duty.runs[0]]
        latest = run.departure - schedule.turnaround - schedule.way_out.seconds
        if latest < locomotive.free:
            needed, free = moment(problem, latest), moment(problem, locomotive.free)
            message = Message(
                "not_free_in_time", run=run.name, locomotive=locomotive.id, needed=needed, free=free
            )
            closed = late_for_a_closure(schedule.way_out, locomotive.free - latest, (run.name,))
            yield closed or Violation("locomotive", message, str(needed), str(free), (run.name,))


def succession_violations(problem: Problem, schedules: Sequence[Schedule]) -> Iterator[Violation]:
    for name, worked in by_locomotive(problem, schedules).items():
        for before, after in pairwise(worked):
            duty = after.duty
            for cause in _succession_causes(name, before, after):
                message = cause.led_by(Message("in_duty", duty=duty.id))
                yield Violation("locomotive", message, name, None, duty.runs[:1], duty.id, duty.depot)


def _succession_causes(name: str, before: Schedule, after: Schedule) -> Iterator[Message]:
    earlier = before.duty
    if earlier.open_end:
        yield Message("follows_open_end", locomotive=name, earlier=earlier.id)
        return
    if after.duty.runs and after.start < before.free:
        late = minutes(before.free - after.start)
        yield Message("follows_too_soon", locomotive=name, earlier=earlier.id, minutes=late)
    if earlier.to_workshop != after.duty.from_workshop:
        place = earlier.to_workshop or Message("its_depot")
        yield Message("follows_elsewhere", locomotive=name, earlier=earlier.id, place=place)
