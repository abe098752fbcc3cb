"""Exams: where one can be had, how many at once, and the clocks that they start again."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from typing import NamedTuple

from locoroster.messages import Message
from locoroster.railway.problem import Exam, Locomotive, Problem
from locoroster.railway.schedule import Schedule
from locoroster.railway.service_rules import Reading, excesses
from locoroster.railway.usage import by_locomotive
from locoroster.railway.violation import Violation, moment


class Clock(NamedTuple):
    """Of one exam of one locomotive: the metres run since the last one, and when that was over."""

    exam: Exam
    metres: int
    since: int

    def after_running(self, metres: int) -> "Clock":
        return self._replace(metres=self.metres + metres)

    def is_reset_by(self, had: Exam | None) -> bool:
        return had is not None and (had.id == self.exam.id or self.exam.id in had.includes)

    def after(self, schedule: Schedule) -> "Clock":
        """When the duty, and its exam if it has one, are over."""
        if self.is_reset_by(schedule.exam):
            return Clock(self.exam, 0, schedule.free)
        return self.after_running(schedule.metres)


def first_clocks(problem: Problem, locomotive: Locomotive) -> list[Clock]:
    """One for each exam that its type needs."""
    return [
        Clock(
            exam,
            locomotive.exam_metres.get(exam.id, 0),
            locomotive.free - locomotive.exam_seconds.get(exam.id, 0),
        )
        for exam in problem.exams
        if exam.is_needed_by(locomotive.type)
    ]


def can_do(exam: Exam, workshop: str | None) -> bool:
    """`None` is the own station of a depot that has no workshops."""
    return exam.workshops is None or workshop in exam.workshops


def exam_under_way(problem: Problem, locomotive: Locomotive) -> Exam | None:
    """The one that it is in until it is free: the greatest whose clock is given as 0 hours then."""
    over = (exam for exam in problem.exams if locomotive.exam_seconds.get(exam.id) == 0)
    return (
        max(over, key=lambda exam: len(exam.includes), default=None) if problem.is_fresh(locomotive) else None
    )


def exam_violations(problem: Problem, schedules: Sequence[Schedule]) -> Iterator[Violation]:
    for schedule in schedules:
        if schedule.duty.exam is not None and (cause := _why_not(problem, schedule)):
            yield _of_duty(schedule, cause, schedule.duty.exam)
    if problem.exams:
        for name, worked in by_locomotive(problem, schedules).items():
            for clock in first_clocks(problem, problem.locomotive_named[name]):
                yield from _overdue(name, clock, worked)
        yield from _over_capacity(problem, schedules)


def _of_duty(
    schedule: Schedule, cause: Message, value: float | str | None, limit: float | None = None
) -> Violation:
    duty = schedule.duty
    message = cause.led_by(Message("in_duty", duty=duty.id))
    return Violation("exam", message, value, limit, duty.runs[-1:], duty.id, duty.depot)


def _why_not(problem: Problem, schedule: Schedule) -> Message | None:
    duty, exam = schedule.duty, schedule.exam
    if duty.open_end:
        return Message("exam_at_open_end", exam=duty.exam)
    if exam is None:
        return Message("no_such_exam", exam=duty.exam)
    if not problem.locomotives:
        return Message("exam_needs_names", exam=exam.id)
    if not exam.is_needed_by(duty.type):
        return Message("exam_not_needed", exam=exam.id, type=duty.type)
    if not can_do(exam, duty.to_workshop):
        return Message("exam_not_there", exam=exam.id, workshops=sorted(exam.workshops or ()))
    return None


def _overdue(name: str, clock: Clock, worked: Sequence[Schedule]) -> Iterator[Violation]:
    exam = clock.exam
    for schedule in worked:
        at_its_end = Reading(clock.metres + schedule.metres, schedule.end - clock.since)
        for used, told, limit, unit in excesses(exam, at_its_end) if schedule.duty.runs else ():
            cause = Message("exam_overdue", locomotive=name, used=told, unit=unit, exam=exam.id, limit=limit)
            yield _of_duty(schedule, cause, used, limit)
        clock = clock.after(schedule)


def _over_capacity(problem: Problem, schedules: Sequence[Schedule]) -> Iterator[Violation]:
    """Each exam that begins when its workshop is full."""
    ends: dict[tuple[str, str | None, str], list[int]] = defaultdict(list)
    for schedule in sorted((each for each in schedules if each.exam), key=lambda each: each.end):
        duty, exam = schedule.duty, schedule.exam
        if exam and exam.capacity is not None and exam.seconds:
            place = duty.to_workshop or duty.depot
            under_way = ends[exam.id, duty.to_workshop, place]
            while under_way and under_way[0] <= schedule.end:
                heappop(under_way)
            heappush(under_way, schedule.free)
            if len(under_way) > exam.capacity:
                cause = Message(
                    "exam_over_capacity",
                    exam=exam.id,
                    place=place,
                    time=moment(problem, schedule.end),
                    n=len(under_way),
                    limit=exam.capacity,
                )
                yield _of_duty(schedule, cause, len(under_way), exam.capacity)
