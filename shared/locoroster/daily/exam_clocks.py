"""Carries each locomotive's exam clocks on to when the problem that is left finds it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from locoroster.daily.positions import Position
from locoroster.errors import Fault
from locoroster.ga.monitor import Document
from locoroster.messages import Message
from locoroster.railway.exam_rules import exam_under_way, first_clocks
from locoroster.railway.problem import DAY, Locomotive, Problem
from locoroster.railway.violation import km
from locoroster.schemas.limits import MAX_EXAM_DAYS, MAX_EXAM_KM

_MOST_NAMED = 5


def with_clocks_carried(left: Problem, before: Problem, positions: Sequence[Position]) -> Problem:
    """It comes after the events, since the hours also run while a locomotive is out of service."""
    if not left.exams:
        return left
    reached = {each.locomotive.id: each for each in positions}
    fleet = (
        _carried(before, each, reached[each.id]) if each.id in reached else each for each in left.locomotives
    )
    return replace(left, locomotives=tuple(fleet))


def _carried(before: Problem, locomotive: Locomotive, position: Position) -> Locomotive:
    was = before.locomotive_named[locomotive.id]
    metres, seconds = {}, {}
    for clock in first_clocks(before, was):
        name = clock.exam.id
        is_known = name in was.exam_seconds
        for schedule, legs in position.worked:
            if legs[-1].kind == "inspection":
                clock, is_known = clock.after(schedule), is_known or clock.is_reset_by(schedule.exam)
            else:
                clock = clock.after_running(sum(leg.own_metres for leg in legs))
        metres[name] = min(clock.metres, MAX_EXAM_KM * 1000)
        # 0 hours say that the exam is under way until then, so they are not written for a mere default.
        if is_known or locomotive.free > clock.since:
            seconds[name] = min(max(0, locomotive.free - clock.since), MAX_EXAM_DAYS * DAY)
    return replace(locomotive, exam_metres=metres, exam_seconds=seconds)


def clocks_document(locomotive: Locomotive) -> Document:
    clocks: Document = {name: {"km": km(metres)} for name, metres in locomotive.exam_metres.items()}
    for name, seconds in locomotive.exam_seconds.items():
        clocks.setdefault(name, {})["hours"] = round(seconds / 3600, 6)
    return clocks


def clock_doubts(left: Problem, given: Problem, now: int) -> Iterator[Fault]:
    """Of those that `advance` has numbered or added, and of the exams that still take a place."""
    new = [
        each.id
        for each in left.locomotives
        if each.id not in given.locomotive_named and first_clocks(left, each)
    ]
    if new:
        listed = Message("some", names=new[:_MOST_NAMED], more=len(new[_MOST_NAMED:]))
        yield Fault("locomotives", Message("clocks_start_at_0", locomotives=listed))
    for index, each in enumerate(left.locomotives):
        exam = exam_under_way(left, each)
        if exam and exam.capacity is not None and each.free > now:
            yield Fault(f"locomotives[{index}]", Message("exam_under_way", locomotive=each.id, exam=exam.id))
