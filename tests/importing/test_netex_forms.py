"""The many ways in which NeTEx says when and at what times a journey runs. 2024-01-01 is a Monday."""

import pytest

from locoroster.importing.importing import import_files
from locoroster.importing.sources import with_subfolders
from locoroster.public.files import sources
from tests.feeds import by_id, faults, imported, warned
from tests.published import LINE, NETEX, SHARED, delivery


def tag(name, *content, **attributes):
    listed = "".join(f' {key}="{value}"' for key, value in attributes.items())
    return f"<{name}{listed}>{''.join(map(str, content))}</{name}>"


def values(**children):
    return "".join(tag(name, value) for name, value in children.items())


def refs(**children):
    return "".join(tag(f"{name}Ref", ref=value) for name, value in children.items())


def span(first, last):
    return values(FromDate=f"2024-01-{first:02}T00:00:00", ToDate=f"2024-01-{last:02}T00:00:00")


def between(first, last):
    return tag("ValidBetween", span(first, last))


def condition(*content, name="AvailabilityCondition"):
    return tag("validityConditions", tag(name, span(1, 14), *content))


def day_type(name="t", *more, **properties):
    return tag("DayType", *more, tag("properties", tag("PropertyOfDay", values(**properties))), id=name)


def assigned(*content, to="t"):
    return tag("DayTypeAssignment", *content, refs(DayType=to))


def calls(way):
    words = way.split()
    times = (tag("Arrival", values(Time=time)) + tag("Departure", values(Time=time)) for time in words[1::2])
    return tag(
        "calls", *(tag("Call", refs(ScheduledStopPoint=s), t) for s, t in zip(words[::2], times, strict=True))
    )


def journey(*content, way="A 08:00:00 B 09:00:00", id="1", name="ServiceJourney", **attributes):
    return tag(name, *content, way and calls(way), id=id, **attributes)


def read(*records, **options):
    return imported({"n.xml": delivery(*records)}, **{"date": "2024-01-02"} | options)


def fortnight(*records):
    return read(*records, date="2024-01-01", until="2024-01-14")


def times(found):
    return {name: " ".join(line.split()[:4]) for name, line in by_id(found).items()}


OF_TYPE = tag("dayTypes", refs(DayType="t"))
TYPED, VALID = journey(OF_TYPE), between(1, 14)
PERIOD = tag("OperatingPeriod", span(1, 14), id="p")
ALL_PERIOD = PERIOD + assigned(refs(OperatingPeriod="p"))
DATES = "".join(tag("OperatingDay", values(CalendarDate=f"2024-01-0{n}"), id=f"d{n}") for n in (2, 4))
SATURDAYS = day_type(DaysOfWeek="Saturday")
VERSION = tag(
    "versions", tag("Version", values(StartDate="2024-01-03T00:00:00", EndDate="2024-01-04T00:00:00"))
)
SHARED_ONE = tag("AvailabilityCondition", span(2, 3), id="c", version="1")
SHARED_TWO = tag("AvailabilityCondition", span(5, 6), id="c", version="2")

CALENDARS = {
    "a frame": (
        tag("CompositeFrame", between(3, 9), tag("TimetableFrame", between(8, 20), journey(VALID))),
        [8, 9],
    ),
    "a frame's day types": (SATURDAYS + tag("TimetableFrame", condition(OF_TYPE), journey()), [6, 13]),
    "a frame's version": (tag("CompositeFrame", VERSION, journey(VALID)), [3, 4]),
    "conditions that a frame only holds": (
        tag("TimetableFrame", tag("contentValidityConditions", SHARED_ONE), journey(between(7, 8))),
        [7, 8],
    ),
    "a version of a condition": (
        SHARED_ONE
        + SHARED_TWO
        + journey(tag("validityConditions", tag("AvailabilityConditionRef", ref="c", version="1"))),
        [2, 3],
    ),
    "a condition that names its object": (
        tag("AvailabilityCondition", refs(ConditionedObject="1"), span(2, 3)) + journey(),
        [2, 3],
    ),
    "two conditions at once": (
        SHARED_TWO + SATURDAYS + journey(condition(refs(WithCondition="c"), OF_TYPE)),
        [6],
    ),
    "days taken away": (
        SATURDAYS
        + journey(
            tag("validityConditions", tag("AvailabilityCondition", span(1, 7), values(IsAvailable="false"))),
            OF_TYPE,
        ),
        [13],
    ),
    "operating days": (DATES + journey(condition(tag("operatingDays", refs(OperatingDay="d4")))), [4]),
    "a day type in place": (journey(condition(tag("dayTypes", SATURDAYS))), [6, 13]),
    "a week of marks": (journey(condition(values(Days="NYNNNNN"), name="ValidDuring")), [2, 9]),
    "bits that end early": (journey(condition(values(ValidDayBits="100000000000"))), [1, 13, 14]),
    "a notice's validity": (
        journey(between(1, 2), tag("noticeAssignments", tag("NoticeAssignment", between(5, 5)))),
        [1, 2],
    ),
    "a week of the month": (day_type(DaysOfWeek="Monday", WeeksOfMonth="2 5") + ALL_PERIOD + TYPED, [8]),
    "a day of the year": (day_type(DayOfYear="--01-06") + ALL_PERIOD + TYPED, [6]),
    "a day of the month": (day_type(DayOfMonth="---11") + ALL_PERIOD + TYPED, [11]),
    "a day type's validity": (day_type("t", between(7, 31), DaysOfWeek="Saturday") + TYPED, [13]),
    "a service calendar": (tag("ServiceCalendar", span(1, 7), tag("dayTypes", SATURDAYS)) + TYPED, [6]),
    "a date in a period taken away": (
        PERIOD
        + assigned(values(Date="2024-01-09"))
        + assigned(refs(OperatingPeriod="p"), values(isAvailable="false"))
        + TYPED,
        [9],
    ),
    "holidays that are dated": (
        day_type(DaysOfWeek="Saturday", HolidayTypes="NotHoliday")
        + ALL_PERIOD
        + TYPED
        + day_type("h", HolidayTypes="NationalHoliday")
        + assigned(values(Date="2024-01-06"), to="h"),
        [13],
    ),
    "a group of services": (
        SATURDAYS
        + journey()
        + tag(
            "GroupOfServices",
            OF_TYPE,
            tag("members", tag("GroupOfServicesMember", refs(ServiceJourney="1"))),
            id="g",
        ),
        [6, 13],
    ),
    "a dated journey by itself": (DATES + journey(refs(OperatingDay="d2"), name="DatedServiceJourney"), [2]),
    "a start on the day before": (journey(between(3, 3), values(DepartureDayOffset=-1)), [2]),
    "a start on the day after": (journey(between(3, 3), values(DepartureDayOffset=1)), [4]),
}


@pytest.mark.parametrize("form", CALENDARS)
def test_days_by(form):
    text, days = CALENDARS[form]
    found = fortnight(text)
    assert [train["departure"] for train in found.problem["trains"]] == [
        f"2024-01-{n:02}T08:00" for n in days
    ]
    assert "not understood" not in warned(found) and "HolidayTypes" not in warned(found)


@pytest.mark.parametrize(
    ("text", "told"),
    [
        (journey(VALID, values(OnlyWhenItRains="true")), "OnlyWhenItRains is not understood"),
        (journey(condition(tag("timebands", refs(Timeband="x")))), "timebands is not"),
        (journey(tag("validityConditions", VALID, tag("ValidityTrigger", id="x"))), "ValidityTrigger is not"),
        (day_type(Seasons="Summer") + ALL_PERIOD + TYPED, "Seasons is not"),
        (day_type(HolidayTypes="SchoolDay") + ALL_PERIOD + TYPED, "depend on holidays"),
        (journey(VALID).replace("<Call>", f"<Call>{between(1, 1)}", 1), "ValidBetween is not"),
        (tag("Line", between(20, 31), id="l") + journey(VALID, refs(Line="l")), "Line/ValidBetween is not"),
        (ALL_PERIOD + assigned(refs(OperatingDay="gone")) + TYPED, "lack gone"),
    ],
    ids=range(8),
)
def test_what_is_not_understood_is_named_and_its_journeys_counted(text, told):
    found = read(text)
    assert list(by_id(found)) == ["1"] and told in warned(found) and "1 journey" in warned(found)


def test_a_journey_only_on_undated_holidays_does_not_run_and_is_told():
    text = day_type(HolidayTypes="NationalHoliday") + ALL_PERIOD + TYPED
    found = read(text, journey(VALID, id="2"))
    assert list(by_id(found)) == ["2"] and "holidays" in warned(found)
    assert "holidays" in faults({"n.xml": delivery(text)})["n.xml"]


def test_a_higher_version_holds_while_it_is_valid_and_a_dated_journey_on_its_day():
    later = journey(between(3, 3), way="A 08:30:00 B 09:30:00", version="10")
    dated = tag(
        "DatedServiceJourney",
        values(DepartureTime="08:10:00"),
        refs(ServiceJourney="1", OperatingDay="d4"),
        id="x",
    )
    found = fortnight(DATES, later, journey(between(2, 5), version="9"), dated)
    assert {name: line[-5:] for name, line in times(found).items()} == {
        "1@2024-01-02": "09:00",
        "1@2024-01-03": "09:30",
        "1@2024-01-04": "09:10",
        "1@2024-01-05": "09:00",
    }
    found = read(
        journey(VALID, version="1"),
        journey(way="", version="2", modification="delete"),
        journey(VALID, id="2"),
    )
    assert list(by_id(found)) == ["2"] and "a later version is valid and does not run: 1" in warned(found)


def test_times_in_utc_follow_the_zone_s_summer_time():
    zone = tag("FrameDefaults", tag("DefaultLocale", values(TimeZone="Europe/Oslo")))
    spring = tag("ValidBetween", values(FromDate="2024-03-30T00:00:00"))
    text = tag("CompositeFrame", zone, journey(spring, way="A 07:00:00Z B 06:30:00-01:30"))
    trains = read(text, date="2024-03-30", until="2024-03-31").problem["trains"]
    assert [t["departure"][-5:] + t["arrival"][-6:] for t in trains] == ["08:00T09:00", "09:00T10:00"]


def timed_pattern(*more):
    points = (
        tag(
            "StopPointInJourneyPattern",
            refs(ScheduledStopPoint=stop),
            link and refs(OnwardTimingLink=link),
            id=f"p{stop}",
        )
        for stop, link in (("A", "AB"), ("B", "BD"), ("C", ""), ("D", ""))
    )
    links = (
        tag("TimingLink", values(Distance=20), refs(FromPoint=a, ToPoint=b), id=a + b)
        for a, b in ("AB", "BD")
    )
    return "".join(links) + tag("ServiceJourneyPattern", *more, tag("pointsInSequence", *points), id="p")


def run_times(name, *more, **minutes):
    own = (tag(name, *more, refs(TimingLink=link), values(RunTime=f"PT{n}M")) for link, n in minutes.items())
    return tag("runTimes", *own)


WAIT = tag("waitTimes", tag("JourneyWaitTime", refs(ScheduledStopPoint="B"), values(WaitTime="PT120S")))
DEMAND = tag("TimeDemandType", run_times("JourneyRunTime", AB=20, BD=30), WAIT, id="peak")


@pytest.mark.parametrize(
    ("shared", "own", "arrival"),
    [
        (timed_pattern() + DEMAND, "", "24:42"),
        (timed_pattern() + DEMAND, run_times("VehicleJourneyRunTime", AB=25), "24:47"),
        (
            timed_pattern(run_times("JourneyPatternRunTime", refs(TimeDemandType="peak"), AB=10, BD=10)),
            "",
            "24:10",
        ),
        (timed_pattern(), values(JourneyDuration="PT1H5M"), "24:55"),
    ],
    ids=range(4),
)
def test_times_from_a_departure(shared, own, arrival):
    start = values(DepartureTime="23:50:00") + refs(ServiceJourneyPattern="p", TimeDemandType="peak")
    assert times(read(shared, journey(VALID, start, own, way=""))) == {"1": f"A D 23:50 {arrival}"}


def group(name, *more, **children):
    return tag(f"{name}JourneyGroup", values(**children), *more, id="g")


@pytest.mark.parametrize(
    ("frequency", "starts"),
    [
        (
            group(
                "Headway",
                FirstDepartureTime="23:00:00",
                LastDepartureTime="00:00:00",
                ScheduledHeadwayInterval="PT30M",
            ),
            "23:00 23:30 24:00",
        ),
        (
            group(
                "Headway",
                FirstArrivalTime="10:00:00",
                LastArrivalTime="12:00:00",
                ScheduledHeadwayInterval="PT2H",
            ),
            "09:00 11:00",
        ),
        (
            group(
                "Rhythmical",
                tag("timebands", refs(Timeband="b")),
                FirstDepartureTime="06:00:00",
                LastDepartureTime="08:00:00",
            ),
            "06:20 07:20",
        ),
        (
            group(
                "Headway",
                FirstDepartureTime="06:00:00",
                LastDepartureTime="08:00:00",
                MaximumHeadwayInterval="PT1H",
            ),
            "",
        ),
    ],
    ids=range(4),
)
def test_departures_by_frequency(frequency, starts):
    found = read(
        tag("Timeband", values(StartTime="00:20:00"), id="b"),
        journey(VALID, tag("frequencyGroups", frequency), name="TemplateServiceJourney"),
        journey(VALID, id="2", way="B 01:00:00 A 02:00:00"),
    )
    assert list(by_id(found)) == ["2", *(f"1-{start}" for start in starts.split())]
    assert ("no fixed headway" in warned(found)) == (not starts)


def test_a_frame_s_unit_and_a_journey_s_own_route_give_its_km_mode_and_line():
    units = tag("FrameDefaults", values(DefaultSystemOfUnits="SiKilometresAndMetres"))
    bus = tag("Route", refs(Line="l"), id="r") + tag(
        "Line", values(PublicCode="X1", TransportMode="bus"), id="l"
    )
    found = read(
        tag("GeneralFrame", units, bus, journey(VALID, values(Distance=61), refs(Route="r"))),
        route_types="bus",
    )
    assert [(train["km"], train["line"]) for train in found.problem["trains"]] == [(61, "X1")]


SEATED = tag("ServiceJourneyInterchange", values(StaySeated="true"), refs(FromJourney="1", ToJourney="2"))
RULE = tag(
    "InterchangeRule",
    values(StaySeated="true"),
    tag("FeederFilter", refs(ServiceJourney="1")),
    tag("DistributorFilter", refs(ServiceJourney="2")),
)
MEETING = tag("JourneyMeeting", refs(FromJourney="1", ToJourney="2"), values(Reason="splitting"))


@pytest.mark.parametrize("link", [SEATED, RULE, MEETING], ids=range(3))
@pytest.mark.parametrize(
    ("way", "trains"),
    [
        ("C 09:02:00 D 10:00:00", {"1+2": "A D 08:00 10:00"}),
        ("B 08:33:00 D 10:00:00", {"1": "A C 08:00 09:00", "1+2": "A D 08:00 10:00"}),
        ("E 08:00:00 C 09:04:00 D 10:00:00", {"2": "E D 08:00 10:00", "1+2": "A D 08:00 10:00"}),
        ("E 08:10:00 B 08:35:00 D 10:00:00", {"1": "A C 08:00 09:00", "2": "E D 08:10 10:00"}),
    ],
    ids=["through", "divides", "joins", "both go on"],
)
def test_a_vehicle_stays_with_its_passengers(link, way, trains):
    found = read(
        journey(VALID, way="A 08:00:00 B 08:30:00 C 09:00:00"), journey(VALID, id="2", way=way), link
    )
    assert times(found) == trains
    assert ("rostered by itself: 1 and 2" in warned(found)) == ("1+2" not in trains)


def test_coupled_parts_are_named():
    def part(name):
        return tag("parts", tag("JourneyPart", refs(FromStopPoint="A", ToStopPoint="B"), id=name))

    couple = tag("JourneyPartCouple", refs(MainPart="x"), tag("journeyParts", refs(JourneyPart="y")), id="c")
    found = read(
        journey(VALID, part("x")), journey(VALID, part("y"), id="2", way="A 08:00:00 C 09:30:00"), couple
    )
    assert "1 and 2 between A and B" in warned(found)


def test_blocks_hold_on_their_own_days():
    found = read(
        SATURDAYS,
        journey(VALID, refs(Block="b"), id="2", way="B 10:00:00 A 11:00:00"),
        journey(VALID),
        tag("TrainBlock", OF_TYPE, tag("journeys", refs(ServiceJourney="1")), id="b"),
        week=True,
    )
    assert [duty["trains"] for duty in found.roster["duties"]] == [["1@sat", "2@sat"]]


def test_a_long_comment_and_folders_within_folders(tmp_path):
    plain = imported({"n.xml": NETEX}).problem
    assert imported({"n": NETEX.replace("\n", f"\n<!-- {'Terms. ' * 9000} -->", 1)}).problem == plain
    for folder, records in (("shared", SHARED), ("lines/rail", LINE)):
        (tmp_path / folder).mkdir(parents=True)
        (tmp_path / folder / "n.xml").write_text(delivery(*records), "utf-8")
    assert import_files(sources(with_subfolders([tmp_path]))).problem == plain
