"""What a period, a validity condition or a day type says of days, as it stands in the file."""

import re
from datetime import date
from typing import NamedTuple
from xml.etree.ElementTree import Element

from locoroster.importing.calendars.window import EVERY_WEEKDAY
from locoroster.importing.netex.values import Key, day, flag, key, key_of, ref, tags, text, unread
from locoroster.messages import Message
from locoroster.schemas.fields import shown

CONDITIONS = ("ValidBetween", "AvailabilityCondition", "ValidDuring", "SimpleAvailabilityCondition")
# These depend on events or parameters, and name no days.
OTHER_CONDITIONS = ("ValidityCondition", "ValidityTrigger", "ValidityRuleParameter")

_DAY_NAMES = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_WEEKDAYS = {name: {n} for n, name in enumerate(_DAY_NAMES)} | {
    "weekdays": set(range(5)),
    "weekend": {5, 6},
    "everyday": set(range(7)),
    "none": set(),
}
_OF_CONDITION = tags(
    "FromDate ToDate FromOperatingDayRef ToOperatingDayRef FromDateRef ToDateRef ValidDayBits DaysOfWeek "
    "Days IsAvailable isAvailable dayTypes DayTypeRef operatingDays ConditionedObjectRef WithConditionRef "
    "ServiceCalendarRef HolidayType Season"
)
_OF_PROPERTY = tags("DaysOfWeek WeeksOfMonth MonthOfYear DayOfMonth DayOfYear CountryRef Crowding")
# The values by which a property holds on every day.
_ALWAYS = {
    "HolidayTypes": {"AnyDay"},
    "Seasons": {"Perennially"},
    "Tides": {"AllTides"},
    "DayEvent": {"anyDay", "normalDay"},
}
_PUBLIC_HOLIDAYS = {"AnyHoliday", "NationalHoliday", "RegionalHoliday", "LocalHoliday"}
_SPECIAL_DAYS = {*_PUBLIC_HOLIDAYS, "EveOfHoliday", "HolidayDisplacementDay"}
_ORDINARY_DAYS = {"NotHoliday", "WorkingDay"}


class Condition(NamedTuple):
    """All its parts hold together. A day is its number or the id of an operating day."""

    first: int | str | None = None
    last: int | str | None = None
    # A 0 or a 1 for each day from the first.
    bits: str = ""
    weekdays: str = EVERY_WEEKDAY
    day_types: tuple[Key, ...] = ()
    operating_days: tuple[int | str, ...] = ()
    also: Key | None = None
    available: bool = True
    unread: tuple[str, ...] = ()

    @property
    def picks_days(self) -> bool:
        """Whether it says more than for how long something is valid."""
        return bool(self.bits or self.day_types or self.operating_days or self.weekdays != EVERY_WEEKDAY)


# An element's own, and references to shared ones.
Conditions = tuple[Condition | Key, ...]


class Property(NamedTuple):
    """All its parts hold together. A day type holds where any of its properties does."""

    weekdays: str = EVERY_WEEKDAY
    weeks: frozenset[int] = frozenset()
    month: int = 0
    day: int = 0
    holidays: frozenset[str] = frozenset()
    unread: tuple[str, ...] = ()

    def holds_in_month(self, when: date) -> bool:
        in_week = not self.weeks or (when.day + 6) // 7 in self.weeks
        return in_week and self.month in (0, when.month) and self.day in (0, when.day)

    @property
    def on_holidays(self) -> bool:
        return bool(self.holidays) and self.holidays <= _PUBLIC_HOLIDAYS

    @property
    def off_holidays(self) -> bool:
        return bool(self.holidays) and self.holidays <= _ORDINARY_DAYS

    @property
    def is_rare(self) -> bool:
        """Whether all that it says is that the day is a special one."""
        plain = self[:4] == Property()[:4]
        return plain and bool(self.holidays) and self.holidays <= _SPECIAL_DAYS


def is_condition_ref(tag: str) -> bool:
    return tag.endswith("Ref") and tag.removesuffix("Ref") in (*CONDITIONS, *OTHER_CONDITIONS)


def own_conditions(element: Element) -> list[Element]:
    """Those further in are about something else, such as a notice."""
    return [*element.findall("ValidBetween"), *element.findall("validityConditions/*")]


def read_condition(element: Element) -> Condition:
    """Also of an operating period."""
    if element.tag not in CONDITIONS and not element.tag.endswith("OperatingPeriod"):
        return Condition(unread=(element.tag[:60],))
    bits = text(element, "ValidDayBits").replace(" ", "")
    if not re.fullmatch("[01]*", bits):
        raise ValueError(Message("not_day_bits", value=shown(bits)))
    also = key(element, "WithConditionRef")
    return Condition(
        day(element, "FromDate") or ref(element, "FromOperatingDayRef", "FromDateRef") or None,
        day(element, "ToDate") or ref(element, "ToOperatingDayRef", "ToDateRef") or None,
        bits,
        _weekdays(element),
        tuple(map(key_of, (*element.findall("dayTypes/*"), *element.findall("DayTypeRef")))),
        tuple(day(each, "CalendarDate") or key_of(each).id for each in element.iterfind("operatingDays/*")),
        also if also.id else None,
        flag(element, "IsAvailable", "isAvailable", default=True),
        unread(element, _OF_CONDITION),
    )


def read_property(element: Element) -> Property:
    stated = {tag: set(text(element, tag).split()) for tag in _ALWAYS}
    limiting = {tag for tag, values in stated.items() if values and values.isdisjoint(_ALWAYS[tag])}
    weeks = text(element, "WeeksOfMonth").split()
    if wrong := set(weeks) - {*"12345", "EveryWeek"}:
        raise ValueError(Message("field_not_a_number", field="WeeksOfMonth", value=shown(min(wrong))))
    month, of_month = _numbers(element, "DayOfYear", 2)
    return Property(
        _weekdays(element),
        frozenset(() if "EveryWeek" in weeks else map(int, weeks)),
        month or _numbers(element, "MonthOfYear", 1)[0],
        of_month or _numbers(element, "DayOfMonth", 1)[0],
        frozenset(stated["HolidayTypes"] if "HolidayTypes" in limiting else ()),
        (*sorted(limiting - {"HolidayTypes"}), *unread(element, {*_OF_PROPERTY, *_ALWAYS})),
    )


def _numbers(element: Element, path: str, count: int) -> list[int]:
    """Of a month like `--03`, a day like `---15` or both like `--03-15`. Zeros if there is none."""
    if not (found := text(element, path)):
        return [0] * count
    if not (match := re.match("-*" + "-".join(["([0-9][0-9]?)"] * count), found)):
        raise ValueError(Message("field_not_a_number", field=path, value=shown(found)))
    return [int(each) for each in match.groups()]


def _weekdays(element: Element) -> str:
    if marks := text(element, "Days"):
        if not re.fullmatch("[YN]{7}", marks):
            raise ValueError(Message("not_a_weekday", value=shown(marks)))
        return marks.translate(str.maketrans("YN", "10"))
    names = [name for each in element.iterfind("DaysOfWeek") for name in (each.text or "").split()]
    if unknown := [name for name in names if name.lower() not in _WEEKDAYS]:
        raise ValueError(Message("not_a_weekday", value=shown(unknown[0])))
    days = {n for name in names for n in _WEEKDAYS[name.lower()]}
    return "".join("01"[n in days] for n in range(7)) if names else EVERY_WEEKDAY
