"""Sets of days as the bits of an integer. Calendars may run for centuries, so only a window is looked at."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from statistics import median_low

from locoroster.importing.calendars.period import CALENDAR_DAYS, Period, choose_period, weekday
from locoroster.importing.notes import Notes
from locoroster.importing.options import ImportOptions

EVERY_WEEKDAY = "1111111"

_DAYS_BEFORE, _DAYS_AFTER = 400, 800
_ANY_DAY = date(2020, 1, 1).toordinal()
_LAST_DAY = date(9000, 1, 1).toordinal()


@dataclass(frozen=True)
class Window:
    first: int
    length: int

    def span(self, first: int, last: int, weekdays: str = EVERY_WEEKDAY) -> int:
        """`weekdays` has a 0 or a 1 for each, from Monday."""
        first, last = max(first, self.first), min(last, self.first + self.length - 1)
        if first > last:
            return 0
        week = weekdays[weekday(first) :] + weekdays[: weekday(first)]
        return self.bits(first, (week * ((last - first) // 7 + 1))[: last - first + 1])

    def bits(self, first: int, bits: str) -> int:
        """`bits` has a 0 or a 1 for each day from the first."""
        start = first - self.first
        inside = bits[max(0, -start) : max(0, self.length - start)]
        return int(inside[::-1], 2) << max(0, start) if inside else 0

    def where(self, holds: Callable[[date], bool]) -> int:
        days = range(self.first, self.first + self.length)
        return self.bits(self.first, "".join("01"[day > 0 and holds(date.fromordinal(day))] for day in days))

    def days(self, mask: int, within: range) -> list[int]:
        return [day for day in within if day >= self.first and mask >> (day - self.first) & 1]


def choose_days(
    name: str,
    starts: Iterable[int],
    masks_in: Callable[[Window], Sequence[int]],
    options: ImportOptions,
    notes: Notes,
    trains: Sequence[int] = (),
) -> tuple[Period, Window, Sequence[int]]:
    """The period, and each journey's days. `starts` are days on which calendars begin.

    `trains` has how many trains each journey stands for, where that is not one.
    """
    for window in _windows(median_low(list(starts) or [_ANY_DAY]), options):
        masks = masks_in(window)
        if any(masks):
            break
    alike, by_day = Counter(masks), Counter[int]()
    for mask, number in zip(masks, trains, strict=False):
        alike[mask] += number - 1
    for mask, number in alike.items():
        for offset, bit in enumerate(bin(mask)[:1:-1]):
            if bit == "1" and number:
                by_day[window.first + offset] += number
    period = choose_period(name, by_day, lambda days: sum(by_day[day] for day in days), options, notes)
    return period, window, masks


def _windows(middle: int, options: ImportOptions) -> Iterator[Window]:
    if options.date and options.calendar:
        before, after = CALENDAR_DAYS
        yield Window(options.date.toordinal() - before - 7, before + after + 15)
    elif options.date:
        first = options.date.toordinal()
        yield Window(first - 7, (options.until or options.date).toordinal() - first + 15)
    # Without a date, or to tell which days there are when it has no trains.
    yield Window(min(max(1, middle - _DAYS_BEFORE), _LAST_DAY), _DAYS_BEFORE + _DAYS_AFTER)
