"""What is kept of the files of a delivery: its lines, patterns and journeys, its network and its calendar."""

from array import array
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple
from xml.etree.ElementTree import Element

from locoroster.errors import refusal
from locoroster.importing.netex.calendar import NOT_RUN, Calendar, Days
from locoroster.importing.netex.network import Network
from locoroster.importing.netex.values import in_order, number, own_id, ref, refs, seconds, text
from locoroster.importing.notes import Notes
from locoroster.importing.sources import Source
from locoroster.importing.xml_stream import read_records
from locoroster.messages import Message, cause_of
from locoroster.schemas.limits import MAX_FEED_ROWS

# Stands for a time that is not given.
UNTIMED = -(2**31)

_MODES = {
    **dict.fromkeys(("intercityRail", "urbanRail"), "rail"),
    "coach": "bus",
    "water": "ferry",
    "trolleyBus": "trolleybus",
    "cableway": "aerial_lift",
    "unknown": "",
}


class Line(NamedTuple):
    names: tuple[str, ...] = ()
    mode: str = ""


class Pattern(NamedTuple):
    """`points` are the ids of its stops within it, and `links` the link onward from each."""

    route: str
    points: tuple[str, ...]
    stops: tuple[str, ...]
    links: tuple[str, ...]
    metres: float | None


class ServiceJourney(NamedTuple):
    """`times` has an arrival and a departure for each of `points`, its pattern's or, `by_calls`, stops."""

    place: str
    names: tuple[str, str, str]
    line: str
    mode: str
    pattern: str
    points: tuple[str, ...]
    by_calls: bool
    times: "array[int]"
    metres: float | None
    days: Days
    # Why it is no train to roster, if so: a message's code, after `left_out_`.
    left_out: str


class Delivery:
    def __init__(self, files: Sequence[Source], encoding: str | None, notes: Notes) -> None:
        self.calendar, self.network = Calendar(), Network()
        self.lines: dict[str, Line] = {}
        self.routes: dict[str, str] = {}
        self.patterns: dict[str, Pattern] = {}
        self.numbers: dict[str, str] = {}
        self.journeys: dict[str, ServiceJourney] = {}
        self.operators: dict[str, None] = {}
        self.zone = ""
        self._notes, self._place, self._records = notes, "", 0
        self._shared: dict[tuple[str, ...], tuple[str, ...]] = {}
        self._readers: dict[str, Callable[[Element], None]] = {
            **self.calendar.readers,
            **self.network.readers,
            **dict.fromkeys(("Line", "FlexibleLine"), self._add_line),
            **dict.fromkeys(("JourneyPattern", "ServiceJourneyPattern", "ServicePattern"), self._add_pattern),
            **dict.fromkeys(("ServiceJourney", "TemplateServiceJourney", "DeadRun"), self._add_journey),
            "Route": self._add_route,
            "TrainNumber": self._add_number,
            "Operator": self._add_operator,
            "TimeZone": self._add_zone,
        }
        for file in files:
            with notes.gathering():
                read_records(file, self._readers, partial(self._take, file.name), encoding, notes)

    def _take(self, file: str, element: Element, line: int) -> None:
        self._place = f"{file}, line {line}"
        self._records += 1
        if self._records > MAX_FEED_ROWS:
            raise refusal(file, Message("too_many_records", limit=MAX_FEED_ROWS))
        try:
            if element.get("modification") != "delete" and element.get("status") != "inactive":
                self._readers[element.tag](element)
        except ValueError as error:
            self._notes.fault(self._place, cause_of(error).led_by(Message("in_element", element=element.tag)))

    def _add_line(self, element: Element) -> None:
        names = (own_id(element), *(text(element, path) for path in ("Name", "ShortName", "PublicCode")))
        self.lines[own_id(element)] = Line(names, _mode(element))

    def _add_route(self, element: Element) -> None:
        self.routes[own_id(element)] = ref(element, "LineRef", "FlexibleLineRef")

    def _add_number(self, element: Element) -> None:
        self.numbers[own_id(element)] = text(element, "ForProduction", "ForAdvertisement")

    def _add_operator(self, element: Element) -> None:
        self.operators[text(element, "Name")] = None

    def _add_zone(self, element: Element) -> None:
        self.zone = self.zone or (element.text or "").strip()

    def _add_pattern(self, element: Element) -> None:
        points = in_order(element.findall("pointsInSequence/*"))
        links = [ref(each, "ServiceLinkRef") for each in in_order(element.findall("linksInSequence/*"))]
        if len(links) != len(points) - 1:
            links = [ref(each, "OnwardServiceLinkRef") for each in points[:-1]]
        stops = tuple(ref(each, "ScheduledStopPointRef", "TimingPointRef") for each in points)
        route = ref(element, "RouteRef", "RouteView/LineRef")
        pattern = Pattern(route, tuple(map(own_id, points)), stops, (*links, ""), number(element, "Distance"))
        self.patterns[own_id(element)] = pattern

    def _add_journey(self, element: Element) -> None:
        points, times = _passings(element)
        own = own_id(element) or self._place
        self.journeys[own] = ServiceJourney(
            self._place,
            (
                [*refs(element, ".//TrainNumberRef"), ""][0],
                text(element, "PrivateCode", "privateCodes/PrivateCode", "PublicCode"),
                own,
            ),
            ref(element, "LineRef", "FlexibleLineRef", "LineView/LineRef"),
            _mode(element),
            ref(element, "JourneyPatternRef", "ServiceJourneyPatternRef", "ServicePatternRef"),
            self._shared.setdefault(points, points),
            element.find("passingTimes/TimetabledPassingTime") is None,
            times,
            number(element, "Distance"),
            self.calendar.days_of(element),
            _left_out(element),
        )


def _mode(element: Element) -> str:
    mode = text(element, "TransportMode")
    return _MODES.get(mode, mode)


def _passings(journey: Element) -> tuple[tuple[str, ...], "array[int]"]:
    points, times = [], []
    for each in journey.iterfind("passingTimes/TimetabledPassingTime"):
        points.append(
            next((c.get("ref", "") for c in each if c.tag.endswith("PointInJourneyPatternRef")), "")
        )
        times += [seconds(each, f"{end}Time", f"{end}DayOffset") for end in ("Arrival", "Departure")]
    for each in in_order(journey.findall("calls/*")) if not points else ():
        points.append(ref(each, "ScheduledStopPointRef", "ScheduledStopPointView/ScheduledStopPointRef"))
        times += [seconds(each, f"{end}/Time", f"{end}/DayOffset") for end in ("Arrival", "Departure")]
    return tuple(points), array("i", (UNTIMED if time is None else time for time in times))


def _left_out(journey: Element) -> str:
    if text(journey, "ServiceAlteration") in NOT_RUN:
        return "cancelled"
    if journey.tag == "DeadRun":
        return "dead_run"
    if journey.tag == "TemplateServiceJourney":
        return "by_frequency"
    return ""
