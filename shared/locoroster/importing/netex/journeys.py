"""A journey as it stands in the file. The profiles differ in which of its parts they use."""

import re
from array import array
from typing import NamedTuple
from xml.etree.ElementTree import Element

from locoroster.importing.netex.calendar import Calendar
from locoroster.importing.netex.conditions import Conditions
from locoroster.importing.netex.frames import Frame
from locoroster.importing.netex.values import (
    Key,
    Time,
    day,
    day_offset,
    duration,
    in_order,
    key,
    own_id,
    ref,
    refs,
    tags,
    text,
    time_of,
    unread,
)
from locoroster.railway.problem import DAY

JOURNEYS = (
    *("ServiceJourney", "VehicleJourney", "SpecialService", "DeadRun"),
    *("TemplateServiceJourney", "TemplateVehicleJourney"),
)
DATED_JOURNEYS = ("DatedServiceJourney", "DatedVehicleJourney", "NormalDatedVehicleJourney")
NOT_RUN = ("cancellation", "replaced")
# Stands for a time, or an offset from UTC, that is not given.
UNTIMED = -(2**31)

_MODES = {
    **dict.fromkeys(("intercityRail", "urbanRail"), "rail"),
    "coach": "bus",
    "water": "ferry",
    "trolleyBus": "trolleybus",
    "cableway": "aerial_lift",
    "unknown": "",
}
_READ = tags(
    "ValidBetween validityConditions dayTypes groupsOfServices ServiceAlteration DepartureTime "
    "DepartureDayOffset JourneyDuration TimeDemandTypeRef timeDemandTypes runTimes waitTimes passingTimes "
    "datedPassingTimes calls datedCalls frequencyGroups TemplateVehicleJourneyType Origin Destination "
    "Distance TransportMode LineRef FlexibleLineRef LineView RouteRef JourneyPatternRef "
    "ServiceJourneyPatternRef ServicePatternRef DeadRunJourneyPatternRef JourneyPatternView trainNumbers "
    "TrainNumberRef parts BlockRef TrainBlockRef OperatingDayRef OperatingDay UicOperatingPeriodRef "
    "UicOperatingPeriod ServiceJourneyRef VehicleJourneyRef JourneyRef"
)
# These bear on neither days nor times. Any other element is told of.
_OF_NO_ACCOUNT = tags(
    "TransportSubmode ExternalVehicleJourneyRef ExternalDatedVehicleJourneyRef TypeOfProductCategoryRef "
    "TypeOfServiceRef LinkSequenceProjectionRef LinkSequenceProjection Monitored AccessibilityAssessment "
    "journeyAccountings noticeAssignments occupancies OperatorRef OperatorView AuthorityRef "
    "FlexibleLineView DirectionType DirectionRef Print Dynamic VehicleTypeRef TrainRef CompoundTrainRef "
    "SimpleVehicleTypeRef OperationalContextRef CourseOfJourneysRef JourneyFrequencyGroupRef "
    "HeadwayJourneyGroupRef RhythmicalJourneyGroupRef facilities checkConstraints "
    "PassengerCarryingRequirementRef PassengerCarryingRequirementsView TrainSize equipments layovers "
    "trainComponentLabelAssignments vehicleJourneyStopAssignments projections sectionsInSequence "
    "TypeOfLinkSequenceRef DeadRunType Client DatedServiceJourneyRef DatedVehicleJourneyRef "
    "replacedJourneys DriverRef DestinationDisplayRef ServiceAlterationType"
)
_KNOWN = _READ | _OF_NO_ACCOUNT
_OF_CALL = tags(
    "ArrivalTime DepartureTime ArrivalDayOffset DepartureDayOffset DayOffset WaitingTime Time "
    "OnwardTimingLinkView TimingPointStatus TimeDemandTypeRef"
)
_BEARS_ON_TIME = re.compile("Time|Day|Date|[Vv]alid|Headway|Frequency")


class Times(NamedTuple):
    """An arrival and a departure for each of `points`: its pattern's or, `by_calls`, stops."""

    points: tuple[str, ...]
    by_calls: bool
    seconds: "array[int]"
    utc_offsets: "array[int] | None"


class ServiceJourney(NamedTuple):
    id: str
    version: str
    place: str
    frame: Frame
    # The reference to its train number, and its own code.
    number: str
    code: str
    line: str
    route: str
    mode: str
    pattern: Key
    times: Times
    # For want of `times`: when it leaves, by which run times it goes on, for how long, and between where.
    departure: Time | None
    demand: str
    duration: int | None
    ends: tuple[str, str]
    metres: float | None
    day_types: tuple[Key, ...]
    conditions: Conditions
    # Its one operating day or period, if it is a dated journey in its own right.
    dated: "Dated | None"
    block: str
    is_template: bool
    # Why it is no train to roster, if so: a message's code, after `left_out_`.
    left_out: str
    unread: tuple[str, ...]

    @property
    def start(self) -> int | None:
        """Its departure as written."""
        first = (each for each in (*self.times.seconds[1::-1], *self.times.seconds[2:]) if each != UNTIMED)
        return next(first, self.departure.seconds if self.departure else None)


class Dated(NamedTuple):
    """That a journey runs on a day or in a period, or that it does not."""

    id: str
    version: str
    day: int | str | None
    period: Key
    runs: bool
    block: str
    frame: Frame


def mode_of(element: Element) -> str:
    mode = text(element, "TransportMode", "LineView/TransportMode")
    return _MODES.get(mode, mode)


def read_dated(element: Element, frame: Frame, calendar: Calendar) -> Dated:
    if (period := element.find("UicOperatingPeriod")) is not None:
        calendar.readers[period.tag](period, frame)
    when = day(element, "OperatingDay/CalendarDate") or ref(element, "OperatingDayRef") or None
    calendar.note_start(when)
    return Dated(
        own_id(element),
        element.get("version", ""),
        when,
        key(element, "UicOperatingPeriodRef", "UicOperatingPeriod"),
        text(element, "ServiceAlteration") not in NOT_RUN,
        ref(element, "BlockRef", "TrainBlockRef"),
        frame,
    )


def read_journey(element: Element, place: str, frame: Frame, calendar: Calendar) -> ServiceJourney:
    times, doubts = _times(element)
    dated = read_dated(element, frame, calendar) if element.find("OperatingDayRef") is not None else None
    alteration = text(element, "ServiceAlteration", "ServiceAlterationType")
    if alteration not in ("", "planned", "extraJourney", *NOT_RUN):
        doubts.add("ServiceAlteration")
    return ServiceJourney(
        own_id(element) or place,
        element.get("version", ""),
        place,
        frame,
        [*refs(element, ".//TrainNumberRef"), ""][0],
        text(element, "PrivateCode", "privateCodes/PrivateCode", "PublicCode"),
        ref(element, "LineRef", "FlexibleLineRef", "LineView/LineRef"),
        ref(element, "RouteRef", "JourneyPatternView/RouteRef"),
        mode_of(element),
        key(
            element,
            *("JourneyPatternRef", "ServiceJourneyPatternRef", "ServicePatternRef"),
            *("JourneyPatternView/JourneyPatternRef", "JourneyPatternView/ServiceJourneyPatternRef"),
        ),
        times,
        time_of(element, "DepartureTime", "DepartureDayOffset"),
        ref(element, "TimeDemandTypeRef", "timeDemandTypes/TimeDemandTypeRef"),
        duration(element, "JourneyDuration"),
        (ref(element, "Origin/ScheduledStopPointRef"), ref(element, "Destination/ScheduledStopPointRef")),
        frame.distance(element),
        calendar.day_types_of(element, frame),
        calendar.conditions_of(element, frame),
        dated,
        ref(element, "BlockRef", "TrainBlockRef"),
        element.tag.startswith("Template"),
        _left_out(element, alteration),
        (*unread(element, _KNOWN), *sorted(doubts)),
    )


def _left_out(journey: Element, alteration: str) -> str:
    if alteration in NOT_RUN or journey.get("modification") == "delete":
        return "cancelled"
    if journey.get("status") == "inactive":
        return "inactive"
    return "dead_run" if journey.tag == "DeadRun" else ""


def _times(journey: Element) -> tuple[Times, set[str]]:
    """With the names of what else its calls say of days and times."""
    points, times = [], []
    passings = journey.findall("passingTimes/*") or journey.findall("datedPassingTimes/*")
    for each in passings:
        points.append(next((c.get("ref", "") for c in each if c.tag.endswith("InJourneyPatternRef")), ""))
        times += [time_of(each, f"{e}Time", f"{e}DayOffset", "DayOffset") for e in ("Arrival", "Departure")]
    calls = [] if any(times) else in_order(journey.findall("calls/*") or journey.findall("datedCalls/*"))
    if calls:
        points, times = [], []
    for each in calls:
        points.append(ref(each, "ScheduledStopPointRef", "ScheduledStopPointView/ScheduledStopPointRef"))
        times += [time_of(each, f"{end}/Time", f"{end}/DayOffset") for end in ("Arrival", "Departure")]
    tags = {child.tag for each in (*passings, *calls) for child in each}
    tags |= {c.tag for each in journey.iterfind("parts/*") for c in each if "alid" in c.tag}
    doubts = {tag[:60] for tag in tags - _OF_CALL if _BEARS_ON_TIME.search(tag) and not tag.endswith("Ref")}
    # The journey's own offset counts where its times do not have it already.
    first = next(filter(None, (*times[1::-1], *times[2:])), None)
    later = day_offset(journey, "DepartureDayOffset") * DAY if first and 0 <= first.seconds < DAY else 0
    offsets = [UNTIMED if time is None or time.utc_offset is None else time.utc_offset for time in times]
    found = Times(
        tuple(points),
        not passings or bool(calls),
        array("i", (UNTIMED if time is None else time.seconds + later for time in times)),
        array("i", offsets) if set(offsets) - {UNTIMED} else None,
    )
    return found, doubts
