import gzip

import pytest

from locoroster.schemas import limits
from tests.feeds import by_id, faults, imported, warned, zipped
from tests.published import LINE, NETEX, SHARED, UP, delivery, journey

DAY = {"1": "Ås Dal 06:00 06:30 23.12", "2": "Dal Ås 23:50 24:20 24"}


def week(*records):
    found = imported({"n.xml": delivery(*SHARED, *LINE, *records)}, date="2024-01-01", week=True)
    return {name: train.split(" ", 5)[5] for name, train in by_id(found).items()}


def test_a_day_has_stations_times_and_km_by_the_geometry():
    found = imported({"n.xml": NETEX})
    assert by_id(found) == DAY
    assert "busiest day: 2024-01-02" in warned(found) and "30 km against 11" in warned(found)
    assert {"from": "Bø", "to": "Ås", "km": 12} in found.problem["distances"]


@pytest.mark.parametrize(
    "files",
    [
        {
            "n.zip": zipped(
                {"line.xml": delivery(*LINE), "_shared.xml": delivery(*SHARED), "terms.txt": "Free"}
            )
        },
        {"n.xml.gz": gzip.compress(NETEX.replace("\n", "").encode())},
        {"n.xml": NETEX.replace("UTF-8", "ISO-8859-1").encode("latin-1")},
        {"n.xml": NETEX.encode("utf-16")},
    ],
)
def test_however_it_is_packed_or_encoded(files):
    assert by_id(imported(files)) == DAY


def test_packed_files_are_held_to_the_limit_together(monkeypatch):
    monkeypatch.setattr(limits, "MAX_FEED_BYTES", len(NETEX) + 100)
    files = {name: gzip.compress(NETEX.encode()) for name in ("a.gz", "b.gz")}
    assert "Unpacks to more" in faults(files)["a.gz"]


def test_every_profile_s_calendar():
    condition = "<FromDate>2024-01-02T00:00:00</FromDate><ValidDayBits>0101</ValidDayBits>"
    assert week(
        journey(3, "up", UP, '<dayTypes><DayTypeRef ref="uic"/></dayTypes>'),
        f'<UicOperatingPeriod id="u">{condition}</UicOperatingPeriod>',
        '<DayTypeAssignment><OperatingPeriodRef ref="u"/><DayTypeRef ref="uic"/></DayTypeAssignment>',
        journey(4, "up", UP, '<validityConditions><AvailabilityConditionRef ref="v"/></validityConditions>'),
        f'<AvailabilityCondition id="v">{condition.replace("0101", "10001")}</AvailabilityCondition>',
        journey(5, "up", UP, ""),
        '<OperatingDay id="d"><CalendarDate>2024-01-04</CalendarDate></OperatingDay>',
        '<DatedServiceJourney><ServiceJourneyRef ref="j5"/><OperatingDayRef ref="d"/></DatedServiceJourney>',
        "<DatedServiceJourney><ServiceAlteration>cancellation</ServiceAlteration>"
        '<ServiceJourneyRef ref="j2"/><OperatingDayRef ref="d"/></DatedServiceJourney>',
    ) == {"1": "tue wed thu fri", "2": "tue wed fri", "3": "wed fri", "4": "tue sat", "5": "thu"}


def test_a_cancelled_journey_is_left_out_and_told():
    text = NETEX.replace("<PrivateCode>2", "<ServiceAlteration>replaced</ServiceAlteration><PrivateCode>2")
    found = imported({"n.xml": text})
    assert list(by_id(found)) == ["1"] and "1 journey marked cancelled or replaced: 2" in warned(found)


def test_calls_and_stop_places():
    calls = (
        '<Call order="2"><ScheduledStopPointRef ref="y"/><Arrival><Time>09:00:00</Time>'
        "<DayOffset>1</DayOffset>"
        '</Arrival></Call><Call order="1"><ScheduledStopPointRef ref="x"/><Departure><Time>08:00:00</Time>'
        "</Departure></Call>"
    )
    places = (
        f'<StopPlace id="{stop.upper()}"><Name>{stop}</Name><Centroid><Location>'
        "<Longitude>8</Longitude><Latitude>"
        f'{north}</Latitude></Location></Centroid><quays><Quay id="q{stop}"/></quays></StopPlace>'
        f'<PassengerStopAssignment><ScheduledStopPointRef ref="{stop}"/><QuayRef ref="q{stop}"/>'
        "</PassengerStopAssignment>"
        for stop, north in (("x", 50), ("y", 60))
    )
    days = '<dayTypes><DayTypeRef ref="work"/></dayTypes>'
    own = f'<ServiceJourney id="9">{days}<calls>{calls}</calls></ServiceJourney>'
    found = imported({"n.xml": delivery(*SHARED, *places, own)})
    assert by_id(found) == {"9": "X Y 08:00 33:00 1112"} and "straight lines" in warned(found)


def test_routes_and_dates_are_chosen_as_for_gtfs():
    assert by_id(imported({"n.xml": NETEX}, routes="r1", route_types="2")) == DAY
    assert "no 'bus'" in faults({"n.xml": NETEX}, route_types="bus")["route_types"]
    assert "2024-01-02 to 2024-01-31" in faults({"n.xml": NETEX}, date="2030-01-01")["date"]
    assert (
        imported({"n.xml": NETEX}, date="2024-01-02", until="2024-01-03").problem["timezone"] == "Europe/Oslo"
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (NETEX.replace("\n<Pub", '\n<!DOCTYPE a [<!ENTITY e "text">]><Pub'), "DOCTYPE"),
        (NETEX.replace("Bø", "&e;"), "undefined entity"),
        (delivery("<a>" * 70, "</a>" * 70), "64 levels"),
        (delivery("<Line><Name>", "x" * (2**24 + 2**19), "</Name></Line>"), "a record of more than"),
        (NETEX[:-40], "not well-formed"),
        (NETEX.replace("06:30:00", "half six"), "ArrivalTime 'half six' is not a time"),
        (NETEX.replace('Ref ref="down"', 'Ref ref="gone"'), "no journey pattern 'gone'"),
        (delivery(*LINE), "lack work, so days are missing from 2 journeys"),
        (delivery(*SHARED), "no ServiceJourney"),
    ],
    ids=range(9),
)
def test_refusals_name_their_cause(text, cause):
    (message,) = faults({"n.xml": text}).values()
    assert cause in message
