"""What exams will ask beyond a plan: of each named locomotive, or of an unnamed fleet on average."""

import math
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from typing import Literal, NamedTuple

from locoroster.railway.checker import Check
from locoroster.railway.exam_rules import Clock, first_clocks
from locoroster.railway.problem import DAY, Exam, Locomotive, Problem
from locoroster.railway.usage import by_locomotive
from locoroster.railway.yards import plan_span

Measure = Literal["km", "hours"]

# Further off than this, a date worked out from a few days' km means nothing.
_LONGEST_FORECAST = 20 * 366 * DAY


class Outlook(NamedTuple):
    """One exam of one locomotive at the plan's end. What is left is negative once it is overdue."""

    exam: Exam
    metres_left: int | None
    seconds_left: int | None
    # When it falls due, and by which limit. By km that is a forecast.
    due: tuple[int, Measure] | None
    # The duties that end with it, or with an exam that includes it.
    duties: tuple[str, ...]


class Reserve(NamedTuple):
    """`out` is how many of a type are in each exam, on average."""

    type: str
    needed: int
    out: dict[str, Fraction]


class Forecast:
    """Takes each type to go on at the roster's km a day."""

    def __init__(self, problem: Problem, check: Check) -> None:
        self._problem, self._work = problem, by_locomotive(problem, check.schedules)
        begins, self.plan_end = plan_span(problem)
        self._seconds = problem.period or max(1, math.ceil((self.plan_end - begins) / DAY)) * DAY
        self._metres: Counter[str] = Counter()
        self._needed: Counter[str] = Counter()
        for each in check.schedules:
            self._metres[each.duty.type] += each.metres
        for use in check.depots:
            self._needed.update(use.type_locomotives)

    def outlooks(self, locomotive: Locomotive) -> Iterator[Outlook]:
        for clock in first_clocks(self._problem, locomotive):
            worked = self._work.get(locomotive.id, ())
            duties = tuple(each.duty.id for each in worked if clock.is_reset_by(each.exam))
            for each in worked:
                clock = clock.after(each)
            yield self._outlook(locomotive.type, clock, duties)

    def _outlook(self, kind: str, clock: Clock, duties: tuple[str, ...]) -> Outlook:
        exam, now = clock.exam, max(self.plan_end, clock.since)
        metres_left = None if exam.every_metres is None else exam.every_metres - clock.metres
        seconds_left = None if exam.every_seconds is None else clock.since + exam.every_seconds - now
        dues: list[tuple[int, Measure]] = [] if seconds_left is None else [(now + seconds_left, "hours")]
        if metres_left is not None and metres_left <= 0:
            dues.append((now, "km"))
        elif metres_left is not None and self._metres[kind]:
            lasts = metres_left * self._seconds * self._needed[kind] // self._metres[kind]
            if lasts <= _LONGEST_FORECAST:
                dues.append((now + lasts, "km"))
        return Outlook(exam, metres_left, seconds_left, min(dues, default=None), duties)

    def reserves(self) -> Iterator[Reserve]:
        """An exam comes as often as its tighter limit asks, less the greater ones that do its work."""
        greatest_first = sorted(self._problem.exams, key=lambda exam: -len(exam.includes))
        for kind, needed in self._needed.items():
            per_second: dict[Exam, Fraction] = {}
            for exam in (each for each in greatest_first if each.is_needed_by(kind)):
                by_km = (
                    Fraction(self._metres[kind], self._seconds * exam.every_metres)
                    if exam.every_metres
                    else 0
                )
                by_hours = Fraction(needed, exam.every_seconds) if exam.every_seconds else 0
                done = sum(rate for greater, rate in per_second.items() if exam.id in greater.includes)
                per_second[exam] = max(Fraction(0), Fraction(max(by_km, by_hours) - done))
            yield Reserve(kind, needed, {exam.id: rate * exam.seconds for exam, rate in per_second.items()})
