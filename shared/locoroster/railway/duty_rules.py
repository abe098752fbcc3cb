"""The rules that one duty can break by itself."""

from collections.abc import Iterator
from dataclasses import replace

from locoroster.messages import Message
from locoroster.railway.light_rules import late_for_a_closure, light_violations
from locoroster.railway.locomotive_rules import locomotive_violations
from locoroster.railway.problem import DAY, Problem
from locoroster.railway.roster import Duty
from locoroster.railway.schedule import Connection, Schedule
from locoroster.railway.service_rules import limit_violations, stop_violations
from locoroster.railway.track import Track
from locoroster.railway.violation import Violation, clock, minutes
from locoroster.railway.workshop_rules import workshop_violations

_JUST_MISSED_SECONDS = 3600


def duty_violations(problem: Problem, schedule: Schedule) -> Iterator[Violation]:
    duty = schedule.duty
    for each in _violations(problem, schedule):
        message = each.message
        if each.rule in ("wait", "overnight", "duty_length") and (
            missed := _just_missed(problem, schedule, each)
        ):
            message = missed.then(Message("with_next_departure", cause=message))
        yield replace(
            each,
            duty=duty.id,
            depot=duty.depot,
            message=message.led_by(Message("in_duty", duty=duty.id)),
        )


def _just_missed(problem: Problem, schedule: Schedule, violation: Violation) -> Message | None:
    """A repeating train that is just missed is taken a period later, which is seldom what was meant."""
    for link in schedule.connections if problem.period else ():
        short, runs = (problem.period or 0) - link.spare, (link.before.name, link.after.name)
        if 0 < short <= _JUST_MISSED_SECONDS and (violation.rule == "duty_length" or violation.runs == runs):
            needed = minutes(link.wait - link.spare)
            return Message(
                "just_missed", before=runs[0], after=runs[1], minutes=minutes(short), needed=needed
            )
    return None


def _violations(problem: Problem, schedule: Schedule) -> Iterator[Violation]:
    duty = schedule.duty
    yield from _type(problem, duty)
    yield from light_violations(problem, schedule.track, duty.type, schedule.way_out, duty.runs[:1])
    yield from light_violations(problem, schedule.track, duty.type, schedule.way_home, duty.runs[-1:])
    for link in schedule.connections:
        yield from connection_violations(problem, schedule.track, duty.type, link)
    yield from limit_violations(problem, schedule)
    if duty.stops:
        yield from stop_violations(problem, duty)
    if duty.dead:
        yield from _dead_rides(problem, duty)
    yield from locomotive_violations(problem, schedule)
    yield from workshop_violations(problem, schedule)


def connection_violations(
    problem: Problem, track: Track, locomotive_type: str, connection: Connection
) -> Iterator[Violation]:
    before, after, wait = connection.before, connection.after, connection.wait
    runs = (before.name, after.name)
    yield from light_violations(problem, track, locomotive_type, connection.passage, runs)
    if connection.departure < connection.ready:
        needed = minutes(connection.ready - connection.left - before.duration)
        message = Message(
            "turnaround_too_short", minutes=minutes(wait), before=before.name, after=after.name, needed=needed
        )
        closed = late_for_a_closure(connection.passage, -connection.spare, runs)
        yield closed or Violation("turnaround", message, minutes(wait), needed, runs)
    limit = problem.rules.max_wait_seconds
    if limit is not None and wait > limit:
        yield Violation("wait", _waits(connection, limit), minutes(wait), minutes(limit), runs)
    if problem.on_the_clocks(connection.departure) // DAY > problem.on_the_clocks(connection.left) // DAY:
        yield from _overnight(problem, connection, runs)


def _overnight(problem: Problem, connection: Connection, runs: tuple[str, str]) -> Iterator[Violation]:
    latest, leaves = problem.rules.overnight_depart_before, problem.on_the_clocks(connection.departure) % DAY
    if latest is not None and leaves >= latest:
        message = Message("leaves_late_after_night", run=runs[1], time=clock(leaves), limit=clock(latest))
        yield Violation("overnight", message, clock(leaves), clock(latest), runs)
    limit = problem.rules.overnight_max_wait_seconds
    if limit is not None and connection.wait > limit:
        message = Message("waits_too_long_overnight", wait=_waits(connection, limit))
        yield Violation("overnight", message, minutes(connection.wait), minutes(limit), runs)


def _waits(connection: Connection, limit: int) -> Message:
    return Message(
        "waits_too_long",
        minutes=minutes(connection.wait),
        before=connection.before.name,
        after=connection.after.name,
        limit=minutes(limit),
    )


def _type(problem: Problem, duty: Duty) -> Iterator[Violation]:
    used = duty.type
    for name in duty.hauled:
        run = problem.run_named[name]
        # A run with formations is judged whole, by its own rule.
        if not run.formations and not run.takes(used):
            allowed = sorted(run.types or ())
            message = Message("may_not_haul", hauler=used, run=name, allowed=allowed)
            yield Violation("type", message, used, ", ".join(allowed), (name,))


def _dead_rides(problem: Problem, duty: Duty) -> Iterator[Violation]:
    for position in sorted(duty.dead_positions):
        if not 0 <= position < len(duty.runs):
            yield Violation("dead", Message("dead_without_train", position=position), position)
        elif not problem.run_named[name := duty.runs[position]].dead_places:
            yield Violation("dead", Message("no_dead_place", run=name), 1, 0, (name,))
