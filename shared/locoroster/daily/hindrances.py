"""How much of its plan a locomotive can have worked, if the plan breaks rules or events have overtaken it.

A locomotive that cannot get to a train stays where it is, and the train goes without it. From then on no
light move is taken as made, since nobody has ordered one, until it has taken a planned train from there.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from locoroster.daily.positions import Progress, Setbacks, progress
from locoroster.daily.striking import struck
from locoroster.railway.checker import schedules_of
from locoroster.railway.passage import Leg
from locoroster.railway.problem import Locomotive, Problem
from locoroster.railway.roster import Duty
from locoroster.railway.schedule import Schedule
from locoroster.railway.track import Track


def as_worked(
    problem: Problem,
    track: Track,
    locomotive: Locomotive,
    schedules: Sequence[Schedule],
    now: int,
    setbacks: Setbacks,
) -> Progress:
    """The duties that are left have no run that has gone."""

    def has_gone(name: str, by: int) -> bool:
        is_waiting = name in setbacks.held and name not in setbacks.cancelled
        return name in setbacks.taken_by or (problem.run_named[name].departure < by and not is_waiting)

    def own_problem(duties: Sequence[Duty]) -> Problem:
        names = {name for duty in duties for name in duty.runs}
        return replace(problem, runs=tuple(problem.run_named[n] for n in names), locomotives=(locomotive,))

    taken = [problem.run_named[name] for name, by in setbacks.taken_by.items() if locomotive.id in by]
    taken.sort(key=lambda run: run.departure)
    worked: list[tuple[Schedule, Sequence[Leg]]] = []
    is_astray = False
    while True:
        due = taken[0].departure if taken else None
        by = now if due is None else min(now, due)
        possible = _possible(problem, locomotive, schedules, _Limits(by, due, setbacks), is_astray)
        locomotive, done, duties = progress(problem, locomotive, possible, by, setbacks)
        worked += done
        first = next((name for duty in duties for name in duty.runs), None)
        is_astray = True
        if taken and (first in (None, taken[0].name) or not has_gone(first or "", by)):
            run = taken.pop(0)
            duty = Duty(
                locomotive.depot, locomotive.type, (run.name,), locomotive=locomotive.id, open_end=True
            )
            ride = list(schedules_of(own_problem([duty]), track, (duty,)))
            locomotive, done, _ = progress(
                problem, locomotive, ride, max(leg.start for leg in ride[0].legs) + 1, Setbacks()
            )
            worked += done
            duties, is_astray = struck(problem, locomotive, duties, [run.name]), first != run.name
        elif first and has_gone(first, now):
            duties = struck(problem, locomotive, duties, [first])
        else:
            gone = [name for duty in duties for name in duty.runs if has_gone(name, now)]
            return Progress(locomotive, worked, struck(problem, locomotive, duties, gone) if gone else duties)
        is_astray = is_astray and not problem.is_fresh(locomotive)
        schedules = list(schedules_of(own_problem(duties), track, tuple(duties)))


class _Limits(NamedTuple):
    """`due` is when the locomotive leaves on a train that it was not planned for."""

    now: int
    due: int | None
    setbacks: Setbacks


def _possible(
    problem: Problem, locomotive: Locomotive, schedules: Sequence[Schedule], limits: _Limits, is_astray: bool
) -> Sequence[Schedule]:
    """With no legs from the first that cannot be done."""
    free = locomotive.free
    for number, planned in enumerate(schedules):
        count = _legs_possible(problem, locomotive, planned, free, limits, is_astray and not number)
        if count < len(planned.legs):
            later = (replace(each, legs=()) for each in schedules[number + 1 :])
            return [*schedules[:number], replace(planned, legs=planned.legs[:count]), *later]
        free = planned.free
    return schedules


def _legs_possible(
    problem: Problem, locomotive: Locomotive, planned: Schedule, free: int, limits: _Limits, is_astray: bool
) -> int:
    """The way to a train that it cannot take is not begun."""
    setbacks, reached = limits.setbacks, 0
    behind, here = max(0, free - planned.start), max(free, planned.start)
    for number, leg in enumerate(planned.legs):
        is_away = (
            locomotive.until is not None and locomotive.until <= leg.start and locomotive.until < leg.end
        )
        if is_away or (limits.due is not None and leg.end > limits.due):
            return reached
        if leg.run is None:
            if (is_astray and leg.kind != "stop") or (
                leg.kind == "light" and not _may_run(problem, planned, leg)
            ):
                return reached
            if leg.kind in ("wait", "inspection") and not _has_its_slot(problem, planned):
                return number
            here = leg.end + behind
        elif leg.run in setbacks.held:
            return reached if behind else number + 1
        # A turnaround that a delay has cut short is taken as made, once the train is past.
        elif (
            here > leg.start
            or (behind and leg.start >= limits.now)
            or not _has_a_place(problem, leg, setbacks)
        ):
            return reached
        else:
            reached, here, behind, is_astray = number + 1, leg.end, 0, leg.run in setbacks.cut_short
    return len(planned.legs)


def _may_run(problem: Problem, planned: Schedule, leg: Leg) -> bool:
    limit = problem.rules.max_light_metres
    return planned.track.way(leg.origin, leg.destination) is not None and (
        limit is None or leg.metres <= limit
    )


def _has_its_slot(problem: Problem, planned: Schedule) -> bool:
    if planned.opening:
        return planned.opening.slot.capacity != 0
    workshop = problem.workshop_named.get(planned.duty.to_workshop or "")
    return bool(planned.exam) or not (workshop and workshop.slots)


def _has_a_place(problem: Problem, ride: Leg, setbacks: Setbacks) -> bool:
    run = problem.run_named[ride.run or ""]
    if ride.kind == "dead":
        return bool(run.dead_places) and run.name not in setbacks.missed
    return bool(run.units) and run.name not in setbacks.taken_by
