"""What a delivery says of vehicles: blocks, journeys that one works through, and parts that run coupled."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple
from xml.etree.ElementTree import Element

from locoroster.importing.calendars.through import Link
from locoroster.importing.netex.calendar import Calendar
from locoroster.importing.netex.conditions import Conditions
from locoroster.importing.netex.frames import Frame, Reader
from locoroster.importing.netex.values import Key, flag, own_id, ref, refs, text


class Block(NamedTuple):
    day_types: tuple[Key, ...]
    conditions: Conditions
    frame: Frame


class _Part(NamedTuple):
    journey: str
    ends: tuple[str, str]


class Vehicles:
    def __init__(self, calendar: Calendar) -> None:
        self._calendar = calendar
        self.blocks: dict[str, list[Block]] = defaultdict(list)
        # By the id of a journey or a dated journey, the blocks that list it.
        self.listed_in: dict[str, list[str]] = defaultdict(list)
        self.links: list[tuple[Link, Conditions]] = []
        self._parts: dict[str, _Part] = {}
        self._couples: dict[str, dict[str, None]] = defaultdict(dict)
        self.readers: dict[str, Reader] = {
            **dict.fromkeys(("Block", "TrainBlock"), self._add_block),
            **dict.fromkeys(("ServiceJourneyInterchange", "InterchangeRule"), self._add_interchange),
            "JourneyMeeting": self._add_meeting,
            "JourneyPart": lambda element, _: self._add_part(element, ref(element, "ParentJourneyRef")),
            "JourneyPartCouple": self._add_couple,
        }

    def add_journey(self, element: Element, journey: str, frame: Frame) -> None:
        for part in element.iterfind("parts/JourneyPart"):
            self._add_part(part, journey)
        for name in refs(element, "parts/JourneyPartRef"):
            self._parts.setdefault(name, _Part(journey, ("", "")))
        for each in element.iter("ServiceJourneyInterchange"):
            self._add_interchange(each, frame)

    def coupled(self) -> Iterator[tuple[str, str, str, str]]:
        """Two journeys, and the stop points between which they run as one."""
        for names in self._couples.values():
            parts = [self._parts[name] for name in names if name in self._parts]
            for one, other in pairwise(parts):
                yield one.journey, other.journey, *max(one.ends, other.ends)

    def _add_block(self, element: Element, frame: Frame) -> None:
        days = self._calendar.day_types_of(element, frame), self._calendar.conditions_of(element, frame)
        self.blocks[own_id(element)].append(Block(*days, frame))
        for journey in refs(element, "journeys/*"):
            self.listed_in[journey].append(own_id(element))

    def _add_interchange(self, element: Element, frame: Frame) -> None:
        if flag(element, "StaySeated", default=False):
            self._add_link(element, frame, certain=True)

    def _add_meeting(self, element: Element, frame: Frame) -> None:
        """With no reason, it may be a train that runs through as well as a connection for passengers."""
        reasons = set(text(element, "Reason").split())
        if not reasons or reasons & {"joining", "splitting"}:
            self._add_link(element, frame, certain=bool(reasons))

    def _add_link(self, element: Element, frame: Frame, *, certain: bool) -> None:
        before = ref(element, "FromJourneyRef", "FromServiceJourneyRef", "FeederFilter/ServiceJourneyRef")
        after = ref(element, "ToJourneyRef", "ToServiceJourneyRef", "DistributorFilter/ServiceJourneyRef")
        if before and after:
            self.links.append((Link(before, after, certain), self._calendar.conditions_of(element, frame)))

    def _add_part(self, element: Element, journey: str) -> None:
        name = own_id(element) or f"#{len(self._parts)}"
        journey = journey or self._parts.get(name, _Part("", ("", ""))).journey
        self._parts[name] = _Part(journey, (ref(element, "FromStopPointRef"), ref(element, "ToStopPointRef")))
        if couple := ref(element, "JourneyPartCoupleRef"):
            self._couples[couple][name] = None

    def _add_couple(self, element: Element, _: Frame) -> None:
        parts = (ref(element, "MainPartRef"), *refs(element, "journeyParts/*"))
        self._couples[own_id(element)].update(dict.fromkeys(parts))
