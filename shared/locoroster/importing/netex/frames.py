"""Frames and service calendars, whose validity and defaults hold for all that is in them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from locoroster.importing.netex.conditions import Condition
from locoroster.importing.netex.values import Key, number


@dataclass(eq=False)
class Frame:
    outer: "Frame | None" = None
    id: str = ""
    conditions: list[Condition | Key] = field(default_factory=list)
    # The periods of its `Version`s, by which the Dutch profile dates a delivery.
    versions: list[Condition] = field(default_factory=list)
    # Of a service calendar, its own dates. Of a frame, those of the calendar that it holds.
    calendar: Condition | None = None
    is_calendar: bool = False
    zone: str = ""
    metres_per_unit: int = 0

    def outwards(self) -> Iterator["Frame"]:
        frame: Frame | None = self
        while frame:
            yield frame
            frame = frame.outer

    def distance(self, element: Element) -> float | None:
        """In metres."""
        stated = number(element, "Distance")
        return stated and stated * next((f.metres_per_unit for f in self.outwards() if f.metres_per_unit), 1)


Reader = Callable[[Element, Frame], None]


def is_frame(element: Element) -> bool:
    return element.tag.endswith("Frame") or element.tag == "ServiceCalendar"


def is_withdrawn(element: Element) -> bool:
    return element.get("modification") == "delete" or element.get("status") == "inactive"
