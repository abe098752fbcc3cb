"""What a delivery says of days: operating days and periods, day types and their assignments, conditions."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple
from xml.etree.ElementTree import Element

from locoroster.importing.netex.conditions import (
    Condition,
    Conditions,
    Property,
    is_condition_ref,
    own_conditions,
    read_condition,
    read_property,
)
from locoroster.importing.netex.frames import Frame, Reader
from locoroster.importing.netex.values import Key, Versions, day, flag, key, key_of, own_id, ref, tags, unread

_OF_DAY_TYPE = tags("ValidBetween validityConditions properties EarliestTime DayLength")
_OF_ASSIGNMENT = tags(
    "ValidBetween validityConditions Date OperatingDayRef OperatingPeriodRef UicOperatingPeriodRef "
    "DayTypeRef FareDayTypeRef ServiceCalendarRef isAvailable IsAvailable"
)


class DayType(NamedTuple):
    properties: tuple[Property, ...]
    conditions: Conditions
    frame: Frame
    unread: tuple[str, ...]


class Assignment(NamedTuple):
    """With neither a day nor a period, it holds as long as it is valid, or its calendar is."""

    day: int | str | None
    period: Key
    available: bool
    conditions: Conditions
    frame: Frame
    unread: tuple[str, ...]


class Calendar:
    def __init__(self) -> None:
        self.days: dict[str, int] = {}
        self.periods: Versions[Condition] = Versions()
        self.conditions: Versions[Condition] = Versions()
        self.day_types: Versions[DayType] = Versions()
        self.assignments: dict[str, list[Assignment]] = defaultdict(list)
        # By the id of what they name as their object.
        self.attached: dict[str, list[Condition]] = defaultdict(list)
        # Days on which something begins, to know in which years to look.
        self._starts: list[int] = []
        self._unnamed = count()
        self.readers: dict[str, Reader] = {
            "OperatingDay": self._add_day,
            **dict.fromkeys(("OperatingPeriod", "UicOperatingPeriod"), self._add_period),
            **dict.fromkeys(("DayType", "FareDayType", "OrganisationDayType"), self._add_day_type),
            "DayTypeAssignment": self._add_assignment,
        }

    def starts(self) -> Iterator[int]:
        yield from self.days.values()
        yield from self._starts

    def note_start(self, when: int | str | None) -> None:
        if isinstance(when, int):
            self._starts.append(when)

    def conditions_of(self, element: Element, frame: Frame) -> Conditions:
        return tuple(self.condition(each, frame) for each in own_conditions(element))

    def condition(self, element: Element, frame: Frame) -> Condition | Key:
        """What stands in it in full may be referred to from elsewhere, and so is kept by its id."""
        if is_condition_ref(element.tag):
            return key_of(element)
        self.day_types_of(element, frame)
        for each in element.iterfind("operatingDays/OperatingDay"):
            self._add_day(each, frame)
        found = read_condition(element)
        self.note_start(found.first or found.last)
        if own_id(element):
            self.conditions.add(element, found)
        return found

    def day_types_of(self, element: Element, frame: Frame) -> tuple[Key, ...]:
        own = element.findall("dayTypes/*")
        for each in (each for each in own if not each.tag.endswith("Ref")):
            if not own_id(each):
                each.set("id", f"#{next(self._unnamed)}")
            self._add_day_type(each, frame)
        return tuple(map(key_of, own))

    def _add_day(self, element: Element, _: Frame) -> None:
        if found := day(element, "CalendarDate"):
            self.days[own_id(element)] = found

    def _add_period(self, element: Element, _: Frame) -> None:
        self.periods.add(element, period := read_condition(element))
        self.note_start(period.first)

    def _add_day_type(self, element: Element, frame: Frame) -> None:
        properties = tuple(map(read_property, element.iterfind("properties/PropertyOfDay")))
        conditions = self.conditions_of(element, frame)
        self.day_types.add(element, DayType(properties, conditions, frame, unread(element, _OF_DAY_TYPE)))

    def _add_assignment(self, element: Element, frame: Frame) -> None:
        assignment = Assignment(
            day(element, "Date") or ref(element, "OperatingDayRef") or None,
            key(element, "OperatingPeriodRef", "UicOperatingPeriodRef"),
            flag(element, "isAvailable", "IsAvailable", default=True),
            self.conditions_of(element, frame),
            frame,
            unread(element, _OF_ASSIGNMENT),
        )
        self.note_start(assignment.day)
        self.assignments[ref(element, "DayTypeRef", "FareDayTypeRef")].append(assignment)
