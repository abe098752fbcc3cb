"""The days that a delivery's calendar gives, within a window, together with what could not be read."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from functools import cache, cached_property, reduce
from operator import and_, or_

from locoroster.importing.calendars.window import Window
from locoroster.importing.netex.calendar import Assignment, Calendar, DayType
from locoroster.importing.netex.conditions import Condition, Conditions, Property
from locoroster.importing.netex.frames import Frame
from locoroster.importing.netex.values import Key

# Conditions and day types may refer to one another, also in a circle.
_DEEPEST = 6


@dataclass(frozen=True, slots=True)
class Days:
    """`unread` names the elements that were not understood, and `missing` the ids that lead nowhere."""

    mask: int
    unread: frozenset[str] = frozenset()
    missing: frozenset[str] = frozenset()

    def __and__(self, other: "Days") -> "Days":
        return self._with(other, self.mask & other.mask)

    def __or__(self, other: "Days") -> "Days":
        return self._with(other, self.mask | other.mask)

    def __sub__(self, other: "Days") -> "Days":
        return self._with(other, self.mask & ~other.mask)

    def _with(self, other: "Days", mask: int) -> "Days":
        unread = self.unread | other.unread if other.unread else self.unread
        # A few are enough for a message, and a day type may have thousands.
        missing = self.missing | other.missing if other.missing and len(self.missing) < 5 else self.missing
        return Days(mask, unread, missing)


ALWAYS, NEVER = Days(-1), Days(0)


def any_of(days: Iterable[Days]) -> Days:
    return reduce(or_, days, NEVER)


def not_read(names: Iterable[str]) -> Days:
    """Every day, as if these elements were not there."""
    return Days(-1, frozenset(names)) if names else ALWAYS


def _leads_nowhere(name: str) -> Days:
    return Days(0, missing=frozenset([name]))


class DayFinder:
    def __init__(self, calendar: Calendar, window: Window) -> None:
        self._calendar, self._window = calendar, window
        self.all = Days(window.span(1, date.max.toordinal()))
        self.of_frame = cache(self._of_frame)
        self.of_conditions = cache(self._of_conditions)
        self.of_type = cache(self._of_type)
        self._of_property = cache(self._property)
        self._of_condition = cache(self._condition)

    def on(self, when: int | str) -> Days:
        found = self._calendar.days.get(when) if isinstance(when, str) else when
        return Days(self._window.bits(found, "1")) if found else _leads_nowhere(str(when))

    def of_period(self, key: Key) -> Days:
        period = self._calendar.periods.get(key)
        return self._of_condition(period, 0) if period else _leads_nowhere(key.id)

    def resolved(self, conditions: Iterable[Condition | Key]) -> list[Condition]:
        found = (self._calendar.conditions.get(c) if isinstance(c, Key) else c for c in conditions)
        return [each for each in found if each is not None]

    def validity(self, conditions: Conditions) -> Days:
        """For how long they hold, whichever days they pick."""
        spans = [Condition(*each[:2]) for each in self.resolved(conditions) if each.available]
        return self.of_conditions(tuple(spans))

    def conditions_of_frame(self, frame: Frame) -> Conditions:
        return (*frame.conditions, *self._calendar.attached.get(frame.id, ())) or tuple(frame.versions)

    def says_when(self, key: Key) -> bool:
        found = self._calendar.day_types.get(key)
        return key.id in self._calendar.assignments or bool(found and (found.properties or found.conditions))

    def _of_frame(self, frame: Frame, depth: int = 0) -> Days:
        own = [self.of_conditions(self.conditions_of_frame(each), depth) for each in frame.outwards()]
        own += [self._of_condition(f.calendar, 0) for f in frame.outwards() if f.is_calendar and f.calendar]
        return reduce(and_, own)

    def _of_conditions(self, conditions: Conditions, depth: int = 0) -> Days:
        """Any that makes it available is enough, and any that does not goes before those."""
        given, taken, rest = list[Days](), list[Days](), ALWAYS
        for each in conditions:
            if not (found := self.resolved([each])):
                given.append(_leads_nowhere(str(each[0])))
            elif found[0] == Condition(unread=found[0].unread):
                rest &= not_read(found[0].unread)
            else:
                (given if found[0].available else taken).append(self._of_condition(found[0], depth))
        return ((any_of(given) if given else ALWAYS) - any_of(taken)) & rest

    def _condition(self, condition: Condition, depth: int) -> Days:
        ends = [self._calendar.days.get(end) if isinstance(end, str) else end for end in condition[:2]]
        for stated, end in zip(condition[:2], ends, strict=True):
            if stated and not end:
                return _leads_nowhere(str(stated))
        first, last = ends
        days = not_read(condition.unread)
        mask = self._window.span(first or 1, last or date.max.toordinal(), condition.weekdays)
        if condition.bits and first:
            # By the schema, a day of the period that has no bit is available.
            beyond = self._window.span(first + len(condition.bits), last or 0)
            mask &= self._window.bits(first, condition.bits) | beyond
        elif condition.bits:
            days &= not_read(["ValidDayBits"])
        if condition.operating_days:
            days &= any_of(map(self.on, condition.operating_days))
        if depth < _DEEPEST and condition.day_types:
            days &= any_of(self.of_type(key, depth + 1) for key in condition.day_types)
        if depth < _DEEPEST and condition.also:
            days &= self.of_conditions((condition.also,), depth + 1)
        return days & Days(mask)

    def _of_type(self, key: Key, depth: int = 0) -> Days:
        """A date goes before a period, and of two of a kind, the one that takes the day away."""
        own, assignments = self._calendar.day_types.get(key), self._calendar.assignments.get(key.id, ())
        if not self.says_when(key):
            return NEVER if own else _leads_nowhere(key.id)
        regular = any_of(map(self._of_property, own.properties)) if own and own.properties else ALWAYS
        dates, periods = [NEVER, NEVER], [NEVER, NEVER]
        for each in assignments:
            if each.day:
                dates[each.available] |= self.on(each.day) & self._bounds(each, depth)
            else:
                span = self.of_period(each.period) if each.period.id else self._calendar_of(each.frame)
                periods[each.available] |= span & regular & self._bounds(each, depth)
        if own and not any(each.available for each in assignments) and (own.properties or own.conditions):
            periods[True] = regular & self._calendar_of(own.frame)
        days = ((periods[True] - periods[False]) | dates[True]) - dates[False]
        return days & self._bounds(own, depth) if own else days

    def _bounds(self, holder: Assignment | DayType, depth: int) -> Days:
        days = self.of_conditions(holder.conditions, depth) & self.of_frame(holder.frame, depth)
        return days & not_read(holder.unread)

    def _calendar_of(self, frame: Frame) -> Days:
        return self._of_condition(frame.calendar, 0) if frame.calendar else ALWAYS

    def _property(self, own: Property) -> Days:
        mask = self._window.span(1, date.max.toordinal(), own.weekdays)
        if own.weeks or own.month or own.day:
            mask &= self._window.where(own.holds_in_month)
        days = Days(mask) & not_read(own.unread)
        if self._holidays is not None and (own.on_holidays or own.off_holidays):
            return days & self._holidays if own.on_holidays else days - self._holidays
        if own.holidays:
            # Most days are no holiday. With weekdays too, files mean "Sundays and holidays".
            return days & Days(0 if own.is_rare else -1, frozenset(["HolidayTypes"]))
        return days

    @cached_property
    def _holidays(self) -> Days | None:
        """The dates assigned to day types that are nothing but public holidays, if there are any."""
        dates = [
            each.day
            for name, assignments in self._calendar.assignments.items()
            if (own := self._calendar.day_types.get(Key(name)))
            and own.properties
            and all(each.on_holidays and each.is_rare for each in own.properties)
            for each in assignments
            if each.day and each.available
        ]
        return any_of(map(self.on, dates)) if dates else None
