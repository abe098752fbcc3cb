"""The days of a journey: by day types, by bits, or by dated journeys, as the national profiles differ."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from datetime import date
from functools import cache, reduce
from operator import or_
from typing import NamedTuple
from xml.etree.ElementTree import Element

from locoroster.importing.calendars.window import EVERY_WEEKDAY, Window
from locoroster.importing.netex.values import day, own_id, ref, refs, text
from locoroster.messages import Message
from locoroster.schemas.fields import shown

NOT_RUN = ("cancellation", "replaced")

_DAY_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_WEEKDAYS = {name: {n} for n, name in enumerate(_DAY_NAMES)} | {
    "Weekdays": set(range(5)),
    "Weekend": {5, 6},
    "Everyday": set(range(7)),
    "none": set(),
}


class Span(NamedTuple):
    """Each end is a day or the id of an operating day. `bits` has a 0 or a 1 for each day from the first."""

    first: int | str | None
    last: int | str | None
    bits: str = ""
    available: bool = True
    day_types: tuple[str, ...] = ()


class _Assignment(NamedTuple):
    day: int | str | None
    period: str
    available: bool


class Days(NamedTuple):
    """What a journey says of its days. A condition is its own, or the id of a shared one."""

    day_types: tuple[str, ...]
    conditions: tuple[Span | str, ...]


class Calendar:
    def __init__(self) -> None:
        self._days: dict[str, int] = {}
        self._spans: dict[str, Span] = {}
        self._weekdays: dict[str, str] = {}
        self._assigned: dict[str, list[_Assignment]] = defaultdict(list)
        self._dated: dict[str, list[tuple[str, bool]]] = defaultdict(list)
        # The time for which the delivery holds, which bounds day types that nothing else dates.
        self._validity: list[Span] = []
        self.readers: dict[str, Callable[[Element], None]] = {
            "OperatingDay": self._add_day,
            **dict.fromkeys(("OperatingPeriod", "UicOperatingPeriod"), self._add_span),
            **dict.fromkeys(("AvailabilityCondition", "ValidBetween"), self._add_condition),
            "DayType": self._add_day_type,
            "DayTypeAssignment": self._add_assignment,
            "DatedServiceJourney": self._add_dated,
        }

    def starts(self) -> Iterator[int]:
        yield from self._days.values()
        yield from (
            each.first for each in (*self._spans.values(), *self._validity) if isinstance(each.first, int)
        )
        yield from (each.day for own in self._assigned.values() for each in own if isinstance(each.day, int))

    def days_of(self, journey: Element) -> Days:
        own = (
            *journey.iterfind("validityConditions/AvailabilityCondition"),
            *journey.iterfind(".//ValidBetween"),
        )
        for condition in own:
            self._add_span(condition)
        shared = refs(journey, "validityConditions/AvailabilityConditionRef")
        return Days(refs(journey, "dayTypes/DayTypeRef"), (*map(_span, own), *shared))

    def is_dated(self, journey: str, days: Days) -> bool:
        """Whether the files have a calendar for it."""
        known = any(name in self._assigned or name in self._weekdays for name in days.day_types)
        spans = (self._spans.get(each) if isinstance(each, str) else each for each in days.conditions)
        return known or journey in self._dated or any(spans)

    def masks(self, window: Window) -> Callable[[str, Days], int]:
        """A function from a journey's id and days to its days in the window."""

        def on(when: int | str | None) -> int:
            found = self._day(when)
            return window.bits(found, "1") if found else 0

        def within(span: Span | None, weekdays: str = EVERY_WEEKDAY) -> int:
            if span is None or (span.first and not self._day(span.first)):
                return 0
            first, last = self._day(span.first) or 1, self._day(span.last) or date.max.toordinal()
            return window.span(first, last, weekdays) & (window.bits(first, span.bits) if span.bits else -1)

        validity = reduce(or_, map(within, set(self._validity)), 0) if self._validity else -1

        @cache
        def of_type(name: str) -> int:
            weekdays, masks = self._weekdays.get(name, EVERY_WEEKDAY), [0, 0]
            for each in self._assigned.get(name, ()):
                masks[each.available] |= on(each.day) | within(self._spans.get(each.period), weekdays)
            if name in self._weekdays and not any(each.available for each in self._assigned.get(name, ())):
                masks[True] = within(Span(None, None), weekdays) & validity
            return masks[True] & ~masks[False]

        def of_types(names: tuple[str, ...]) -> int:
            return reduce(or_, map(of_type, names), 0)

        @cache
        def planned(days: Days) -> int:
            spans = [
                s
                for each in days.conditions
                if (s := self._spans.get(each) if isinstance(each, str) else each)
            ]
            masks = [0, 0]
            for span in spans:
                masks[span.available] |= within(span) & (of_types(span.day_types) if span.day_types else -1)
            allowed = masks[True] if any(span.available for span in spans) else -1 if days.day_types else 0
            return allowed & ~masks[False] & (of_types(days.day_types) if days.day_types else -1)

        def of_journey(journey: str, days: Days) -> int:
            masks = [0, 0]
            for when, runs in self._dated.get(journey, ()):
                masks[runs] |= on(when) | within(self._spans.get(when))
            # Beside dated journeys, a condition only says how long the journey is valid.
            regular = (
                planned(days) if days.day_types or not any(r for _, r in self._dated.get(journey, ())) else 0
            )
            return regular & ~masks[False] | masks[True]

        return of_journey

    def _day(self, when: int | str | None) -> int | None:
        return self._days.get(when) if isinstance(when, str) else when

    def _add_day(self, element: Element) -> None:
        if found := day(element, "CalendarDate"):
            self._days[own_id(element)] = found

    def _add_span(self, element: Element) -> None:
        self._spans[own_id(element) or f"#{len(self._spans)}"] = _span(element)

    def _add_condition(self, element: Element) -> None:
        self._add_span(element)
        if not (span := _span(element)).bits and span.available:
            self._validity.append(span)

    def _add_day_type(self, element: Element) -> None:
        names = [name for each in element.iter("DaysOfWeek") for name in (each.text or "").split()]
        if unknown := [name for name in names if name not in _WEEKDAYS]:
            raise ValueError(Message("not_a_weekday", value=shown(unknown[0])))
        if names:
            days = set().union(*(_WEEKDAYS[name] for name in names))
            self._weekdays[own_id(element)] = "".join("01"[n in days] for n in range(7))

    def _add_assignment(self, element: Element) -> None:
        when = day(element, "Date") or ref(element, "OperatingDayRef")
        period = ref(element, "OperatingPeriodRef", "UicOperatingPeriodRef")
        self._assigned[ref(element, "DayTypeRef")].append(_Assignment(when, period, _available(element)))

    def _add_dated(self, element: Element) -> None:
        when = ref(element, "OperatingDayRef", "UicOperatingPeriodRef")
        runs = text(element, "ServiceAlteration") not in NOT_RUN
        self._dated[ref(element, "ServiceJourneyRef")].append((when, runs))


def _span(element: Element) -> Span:
    bits = text(element, "ValidDayBits").replace(" ", "")
    if not re.fullmatch("[01]*", bits):
        raise ValueError(Message("not_day_bits", value=shown(bits)))
    first = day(element, "FromDate") or ref(element, "FromOperatingDayRef")
    last = day(element, "ToDate") or ref(element, "ToOperatingDayRef")
    return Span(first, last, bits, _available(element), refs(element, "dayTypes/DayTypeRef"))


def _available(element: Element) -> bool:
    return text(element, "isAvailable", "IsAvailable").lower() not in ("false", "0")
