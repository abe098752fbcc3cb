"""The days to roster. A day is its number in the proleptic calendar."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import date

from locoroster.errors import refusal
from locoroster.importing.notes import Notes, some
from locoroster.importing.options import ImportOptions
from locoroster.messages import Message, counted
from locoroster.railway.problem import WEEKDAYS, Horizon
from locoroster.schemas.limits import MAX_RUNS

# A train that runs on fewer days of a week than this is not well rostered as if it ran daily.
_MOST_DAYS = 4
# Every railway has a few such trains. They matter from this share of the day's km on.
_TELLING_SHARE = 0.05
# A calendar reaches so many days before and after the first day chosen, and less for a large railway.
CALENDAR_DAYS = (183, 366)
_LARGE_DAY, _LARGE_CALENDAR_DAYS = 3_000, (7, 35)


@dataclass(frozen=True)
class Period:
    days: range
    horizon: Horizon
    is_calendar: bool = False

    @property
    def around(self) -> range:
        """A week to either side of the first day."""
        return range(max(1, self.days[0] - 6), self.days[0] + 7)

    def later(self, day: int, days: int) -> int:
        """A repeating period's last day is followed by its first."""
        if self.horizon == "once":
            return day + days
        return self.days[(day + days - self.days[0]) % len(self.days)]

    def run_name(self, train: str, day: int) -> str:
        if self.horizon == "weekly":
            return f"{train}@{WEEKDAYS[weekday(day)]}"
        return f"{train}@{date.fromordinal(day)}" if len(self.days) > 1 else train

    def __str__(self) -> str:
        first, last = date.fromordinal(self.days[0]), date.fromordinal(self.days[-1])
        if self.horizon == "weekly":
            return f"week from {first}"
        return f"{first}" if first == last else f"{first} to {last}"


def weekday(day: int) -> int:
    return (day - 1) % 7


def choose_period(
    name: str,
    by_day: Mapping[int, int],
    runs_in: Callable[[range], int],
    options: ImportOptions,
    notes: Notes,
) -> Period:
    """`by_day` has the trains of enough days to find the busiest."""
    if not by_day:
        raise refusal(name, Message("no_trip_on_any_day"))
    best = _busiest(by_day, options.week)
    first = options.date.toordinal() if options.date else best
    if options.calendar:
        before, after = CALENDAR_DAYS if by_day[best] <= _LARGE_DAY else _LARGE_CALENDAR_DAYS
        return Period(
            range(max(min(by_day), first - before), min(max(by_day), first + after) + 1), "once", True
        )
    days = range(
        first, options.until.toordinal() + 1 if options.until else first + (7 if options.week else 1)
    )
    runs, span = (
        runs_in(days),
        Message("span_week" if options.week else "span_period" if options.until else "span_day"),
    )
    if not runs:
        start, end, top = (date.fromordinal(day) for day in (min(by_day), max(by_day), best))
        raise refusal("date", Message("no_trip_then", span=span, first=start, last=end, busiest=top))
    if runs > MAX_RUNS:
        raise refusal(name, Message("too_many_runs_then", span=span, n=runs, limit=MAX_RUNS))
    if options.date is None:
        code = "busiest_week" if options.week else "busiest_day"
        notes.warn("date", Message(code, date=date.fromordinal(first), runs=counted(runs, "run")))
    return Period(days, "once" if options.until or options.dated else "weekly" if options.week else "daily")


def tell_differing_days(period: Period, trains: Iterable[tuple[str, float, set[int]]], notes: Notes) -> None:
    """Each of the day's trains comes with its length, and the days around on which it or its like runs."""
    day, total, rare, rare_length = period.days[0], 0.0, [], 0.0
    for name, length, days in trains:
        total += length
        # A timetable may begin or end on the day, so either week will do.
        if max(sum(each <= day for each in days), sum(each >= day for each in days)) < _MOST_DAYS:
            rare.append(name)
            rare_length += length
    if rare and rare_length >= _TELLING_SHARE * total:
        notes.warn(
            "week",
            Message(
                "days_differ",
                date=date.fromordinal(day),
                trains=counted(len(rare), "train"),
                names=some(rare),
            ),
        )


def _busiest(by_day: Mapping[int, int], week: bool) -> int:
    """The earliest of the busiest days, or the Monday of such a week."""
    totals: Counter[int] = Counter()
    for day, trains in by_day.items():
        totals[max(1, day - weekday(day)) if week else day] += trains
    return min(totals, key=lambda day: (-totals[day], day))
