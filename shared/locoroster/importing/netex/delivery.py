"""What is kept of the files of a delivery: its lines, patterns and journeys, its network and its calendar."""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple
from xml.etree.ElementTree import Element

from locoroster.errors import refusal
from locoroster.importing.netex.calendar import Calendar
from locoroster.importing.netex.conditions import CONDITIONS, OTHER_CONDITIONS, Condition, Conditions
from locoroster.importing.netex.frames import Frame, Reader, is_frame, is_withdrawn
from locoroster.importing.netex.journeys import (
    DATED_JOURNEYS,
    JOURNEYS,
    Dated,
    ServiceJourney,
    mode_of,
    read_dated,
    read_journey,
)
from locoroster.importing.netex.network import Network
from locoroster.importing.netex.timing import Frequencies, RunTimes
from locoroster.importing.netex.values import Key, Versions, day, in_order, own_id, ref, refs, text
from locoroster.importing.netex.vehicles import Vehicles
from locoroster.importing.notes import Notes
from locoroster.importing.sources import Source
from locoroster.importing.xml_stream import read_records
from locoroster.messages import Message, cause_of
from locoroster.schemas.limits import MAX_FEED_ROWS

# What these mean depends on the element that they stand in.
_BY_PLACE = frozenset(
    (
        *(tag + end for tag in (*CONDITIONS, *OTHER_CONDITIONS) for end in ("", "Ref")),
        *("FromDate", "ToDate", "Version", "TimeZone", "DefaultSystemOfUnits"),
    )
)
_OWN_TIMES = ("passingTimes", "datedPassingTimes", "calls", "datedCalls", "DepartureTime")


class Line(NamedTuple):
    names: tuple[str, ...] = ()
    mode: str = ""
    public: str = ""


class Pattern(NamedTuple):
    """`points` are the ids of its stops within it. From each, `links` lead on, timed under `timings`."""

    route: str
    points: tuple[str, ...]
    stops: tuple[str, ...]
    links: tuple[str, ...]
    timings: tuple[tuple[str, ...], ...]
    metres: float | None


class Delivery:
    def __init__(self, files: Sequence[Source], encoding: str | None, notes: Notes) -> None:
        self.calendar, self.network = Calendar(), Network()
        self.run_times, self.frequencies, self.vehicles = RunTimes(), Frequencies(), Vehicles(self.calendar)
        self.lines: dict[str, Line] = {}
        self.routes: dict[str, str] = {}
        self.patterns: Versions[Pattern] = Versions()
        self.numbers: dict[str, str] = {}
        # Each journey's versions, in the order of the files.
        self.journeys: dict[str, list[ServiceJourney]] = defaultdict(list)
        self.dated: dict[str, list[Dated]] = defaultdict(list)
        # Dated journeys with times of their own, each with the id of the journey that it stands in for.
        self.retimed: list[tuple[ServiceJourney, str]] = []
        self.groups_of: dict[str, list[str]] = defaultdict(list)
        self.group_days: dict[str, tuple[Key, ...]] = {}
        # Of each version of a line, a route or a pattern.
        self.validities: dict[str, list[Conditions]] = defaultdict(list)
        self.operators: dict[str, None] = {}
        self.zone = ""
        self._notes, self._place, self._records = notes, "", 0
        self._frames: dict[Element, Frame] = {}
        self._outermost = Frame()
        self._shared: dict[tuple[str, ...], tuple[str, ...]] = {}
        self._readers: dict[str, Reader] = {
            **self.calendar.readers,
            **self.network.readers,
            **self.frequencies.readers,
            **self.vehicles.readers,
            **dict.fromkeys(("Line", "FlexibleLine"), self._add_line),
            **dict.fromkeys(("JourneyPattern", "ServiceJourneyPattern", "ServicePattern"), self._add_pattern),
            **dict.fromkeys(JOURNEYS, self._add_journey),
            **dict.fromkeys(DATED_JOURNEYS, self._add_dated),
            "Route": self._add_route,
            "GroupOfServices": self._add_group,
            "TimingLink": self._add_timing_link,
            "TimeDemandType": lambda element, _: self.run_times.add(element, "", own_id(element)),
            "TrainNumber": self._add_number,
            "Operator": self._add_operator,
        }
        wanted = {*self._readers, *_BY_PLACE}
        for file in files:
            with notes.gathering():
                read_records(file, wanted, partial(self._take, file.name), encoding, notes)

    def _take(self, file: str, element: Element, line: int, around: Sequence[Element]) -> None:
        self._place = f"{file}, line {line}"
        self._records += 1
        if self._records > MAX_FEED_ROWS:
            raise refusal(file, Message("too_many_records", limit=MAX_FEED_ROWS))
        frame = self._outermost
        for each in filter(is_frame, around):
            if is_withdrawn(each):
                if element.tag not in JOURNEYS:
                    return
                element.set("status", "inactive")
            if each not in self._frames:
                self._frames[each] = Frame(frame, own_id(each), is_calendar=each.tag == "ServiceCalendar")
            frame = self._frames[each]
        try:
            if is_withdrawn(element) and element.tag not in JOURNEYS:
                return
            if element.tag in _BY_PLACE:
                self._add_by_place(element, frame, around)
            else:
                self._readers[element.tag](element, frame)
        except ValueError as error:
            self._notes.fault(self._place, cause_of(error).led_by(Message("in_element", element=element.tag)))

    def _add_by_place(self, element: Element, frame: Frame, around: Sequence[Element]) -> None:
        # The way to it from its frame.
        path = ""
        for each in around:
            path = "" if is_frame(each) else f"{path}{each.tag}/"
        value = (element.text or "").strip()
        if element.tag == "TimeZone":
            self.zone = self.zone or value
            frame.zone = value if path.startswith("FrameDefaults/") else frame.zone
        elif element.tag == "DefaultSystemOfUnits":
            frame.metres_per_unit = 1000 if value == "SiKilometresAndMetres" else 1
        elif element.tag == "Version":
            span = Condition(day(element, "StartDate"), day(element, "EndDate"))
            if path == "versions/" and any(span[:2]) and text(element, "VersionType") != "point":
                frame.versions.append(span)
                self.calendar.note_start(span.first)
        elif element.tag in ("FromDate", "ToDate"):
            if frame.is_calendar and frame.outer and not path:
                self.calendar.note_start(when := day(element, "."))
                span = frame.calendar or Condition()
                span = span._replace(first=when) if element.tag == "FromDate" else span._replace(last=when)
                frame.calendar = frame.outer.calendar = span
        else:
            condition = self.calendar.condition(element, frame)
            if (about := ref(element, "ConditionedObjectRef")) and isinstance(condition, Condition):
                self.calendar.attached[about].append(condition)
            elif path in ("", "validityConditions/"):
                frame.conditions.append(condition)

    def _add_line(self, element: Element, frame: Frame) -> None:
        names = (own_id(element), *(text(element, path) for path in ("Name", "ShortName", "PublicCode")))
        public = text(element, "PublicCode", "ShortName", "Name")
        self.lines[own_id(element)] = Line(names, mode_of(element), public)
        self._add_validity(element, frame)

    def _add_route(self, element: Element, frame: Frame) -> None:
        self.routes[own_id(element)] = ref(element, "LineRef", "FlexibleLineRef")
        self._add_validity(element, frame)

    def _add_validity(self, element: Element, frame: Frame) -> None:
        self.validities[own_id(element)].append(self.calendar.conditions_of(element, frame))

    def _add_number(self, element: Element, _: Frame) -> None:
        self.numbers[own_id(element)] = text(element, "ForProduction", "ForAdvertisement")

    def _add_operator(self, element: Element, _: Frame) -> None:
        self.operators[text(element, "Name")] = None

    def _add_group(self, element: Element, frame: Frame) -> None:
        self.group_days[own_id(element)] = self.calendar.day_types_of(element, frame)
        for each in element.iterfind("members//*"):
            if each.tag.endswith("JourneyRef"):
                self.groups_of[ref(each, ".")].append(own_id(element))

    def _add_timing_link(self, element: Element, frame: Frame) -> None:
        self.network.add_link(element, frame)
        self.run_times.add_link(element)

    def _add_pattern(self, element: Element, frame: Frame) -> None:
        points, listed = (in_order(element.findall(f"{each}InSequence/*")) for each in ("points", "links"))
        onward = [[ref(each, "OnwardServiceLinkRef"), ref(each, "OnwardTimingLinkRef")] for each in points]
        for kind in ("ServiceLinkRef", "TimingLinkRef"):
            own = [each for each in listed if each.find(kind) is not None]
            for names, each in zip(onward, own if len(own) == len(points) - 1 else (), strict=False):
                names[kind == "TimingLinkRef"] = ref(each, kind)
                names.append(own_id(each))
        for each in (element, *points, *listed):
            self.run_times.add(each, own_id(element))
        pattern = Pattern(
            ref(element, "RouteRef", "RouteView/LineRef"),
            tuple(map(own_id, points)),
            tuple(ref(each, "ScheduledStopPointRef", "TimingPointRef") for each in points),
            tuple(names[0] or names[1] for names in onward),
            tuple(tuple(filter(None, reversed(names))) for names in onward),
            frame.distance(element),
        )
        self.patterns.add(element, pattern)
        self._add_validity(element, frame)

    def _add_journey(self, element: Element, frame: Frame) -> None:
        journey = self._journey(element, frame)
        self.journeys[journey.id].append(journey)

    def _add_dated(self, element: Element, frame: Frame) -> None:
        dated = read_dated(element, frame, self.calendar)
        regular = ref(element, "ServiceJourneyRef", "VehicleJourneyRef", "JourneyRef")
        if dated.runs and (not regular or any(element.find(tag) is not None for tag in _OWN_TIMES)):
            self.retimed.append((self._journey(element, frame)._replace(dated=dated), regular))
            dated = dated._replace(runs=False)
        self.dated[regular].append(dated)

    def _journey(self, element: Element, frame: Frame) -> ServiceJourney:
        journey = read_journey(element, self._place, frame, self.calendar)
        self.run_times.add(element, f"{journey.id} {journey.version}")
        self.frequencies.add_journey(element, (journey.id, journey.version), frame)
        self.vehicles.add_journey(element, journey.id, frame)
        for group in refs(element, "groupsOfServices/*"):
            self.groups_of[journey.id].append(group)
        points = self._shared.setdefault(journey.times.points, journey.times.points)
        return journey._replace(times=journey.times._replace(points=points))
