"""Stops, and the calls that trips make at them."""

import sys
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

from locoroster.importing.gtfs.feed import Feed, count, real, seconds
from locoroster.importing.gtfs.trips import Selection
from locoroster.importing.notes import some
from locoroster.importing.part import without_point
from locoroster.messages import Message, counted
from locoroster.schemas.fields import shown

Point = tuple[float, float]

_FILE = "stop_times.txt"
_ON_DEMAND = (
    "location_group_id",
    "location_id",
    "start_pickup_drop_off_window",
    "end_pickup_drop_off_window",
)


@dataclass(frozen=True)
class Stop:
    """`station` is the stop's topmost parent: a locomotive turns at a station, not at a platform."""

    row: int
    station: str
    name: str
    point: Point | None


class Pattern(NamedTuple):
    """The way that many trips share. `marks` is each stop's shape_dist_traveled."""

    shape: str
    stops: tuple[str, ...]
    marks: tuple[float | None, ...]


@dataclass(frozen=True, slots=True)
class Journey:
    pattern: Pattern
    departure: int
    arrival: int
    # At each stop: its arrival and departure as written, and whether it is closed to passengers.
    calls: tuple[tuple[str, str, bool], ...] = field(compare=False)


class _Call(NamedTuple):
    sequence: int
    row: int
    stop: str
    arrival: str
    departure: str
    mark: float | None
    closed: bool


def read_stops(feed: Feed) -> dict[str, Stop]:
    file, rows = "stops.txt", {}
    optional = ("stop_name", "stop_lat", "stop_lon", "parent_station")
    for row, (stop, name, latitude, longitude, parent) in feed.rows(file, ("stop_id",), optional):
        if stop in rows:
            feed.notes.fault(feed.place(file, row, "stop_id"), Message("in_earlier_row", name=shown(stop)))
        rows[stop] = Stop(row, parent, name, _point(feed, row, latitude, longitude))
    for stop, own in rows.items():
        if own.station not in rows and without_point(own.station) in rows:
            rows[stop] = replace(own, station=without_point(own.station))
    stops = {}
    for stop, own in rows.items():
        station = stop
        # A boarding area belongs to a platform, and that to a station.
        for _ in range(2):
            station = rows[station].station if rows[station].station in rows else station
        stops[stop] = Stop(own.row, station, own.name, own.point or rows[station].point)
    if orphans := [stop for stop, own in rows.items() if own.station and own.station not in rows]:
        feed.notes.warn(feed.place(file), Message("parents_missing", names=some(orphans)))
    return stops


def read_journeys(feed: Feed, selection: Selection, stops: Mapping[str, Stop]) -> dict[str, Journey]:
    trips, calls = selection.trips, defaultdict(list)
    optional = (
        "arrival_time",
        "departure_time",
        "shape_dist_traveled",
        "pickup_type",
        "drop_off_type",
        *_ON_DEMAND,
    )
    # The column stop_id may be missing where every trip is on demand.
    rows = feed.rows(
        _FILE, ("trip_id", "stop_sequence"), ("stop_id", *optional), only=trips, known=selection.known
    )
    on_demand: dict[str, None] = {}
    for row, (trip, text, stop, arrival, departure, distance, on, off, *flexible) in rows:
        if any(flexible):
            on_demand[trip] = None
            continue
        sequence = feed.parsed(count, text, _FILE, row, "stop_sequence")
        mark = feed.parsed(real, distance, _FILE, row, "shape_dist_traveled") if distance else None
        if stop not in stops:
            feed.notes.fault(feed.place(_FILE, row, "stop_id"), Message("not_in_stops", name=shown(stop)))
        elif sequence is not None:
            texts = sys.intern(stop), sys.intern(arrival), sys.intern(departure)
            calls[trip].append(_Call(sequence, row, *texts, mark, "1" in (on, off)))
    feed.notes.stop_if_faulty()
    if on_demand:
        message = Message("on_demand_left_out", trips=counted(len(on_demand), "trip"), names=some(on_demand))
        feed.notes.warn(feed.place(_FILE), message)
        trips = {name: trip for name, trip in trips.items() if name not in on_demand}
    if short := [trip for trip in trips if len(calls[trip]) < 2]:
        message = Message("short_trips_left_out", n=len(short), names=some(short))
        feed.notes.warn(feed.place(_FILE), message)
    found = ((trip.id, _journey(feed, trip.shape, calls.pop(trip.id))) for trip in trips.values())
    return {trip: journey for trip, journey in found if journey}


def _journey(feed: Feed, shape: str, calls: list[_Call]) -> Journey | None:
    """Only the ends need times, so those between may be blank."""
    if len(calls) < 2:
        return None
    calls.sort(key=lambda call: call.sequence)
    for before, call in pairwise(calls):
        if before.sequence == call.sequence:
            feed.notes.fault(
                feed.place(_FILE, call.row, "stop_sequence"), Message("same_as_in_row", row=before.row)
            )
    first, last = calls[0], calls[-1]
    for call, column in ((first, "departure_time"), (last, "arrival_time")):
        if not (call.departure or call.arrival):
            message = Message("end_stop_needs_time")
            feed.notes.fault(feed.place(_FILE, call.row, column), message)
            return None
    departure = feed.parsed(seconds, first.departure or first.arrival, _FILE, first.row, "departure_time")
    arrival = feed.parsed(seconds, last.arrival or last.departure, _FILE, last.row, "arrival_time")
    if departure is None or arrival is None:
        return None
    pattern = Pattern(shape, tuple(call.stop for call in calls), tuple(call.mark for call in calls))
    return Journey(pattern, departure, arrival, tuple((c.arrival, c.departure, c.closed) for c in calls))


def _point(feed: Feed, row: int, latitude: str, longitude: str) -> Point | None:
    if not latitude and not longitude:
        return None
    north = feed.parsed(real, latitude, "stops.txt", row, "stop_lat") or 0
    east = feed.parsed(real, longitude, "stops.txt", row, "stop_lon") or 0
    if abs(north) > 90 or abs(east) > 180:
        feed.notes.fault(
            feed.place("stops.txt", row), Message("not_on_earth", latitude=latitude, longitude=longitude)
        )
    # Feeds write 0, 0 for a place that they do not know.
    return (north, east) if north or east else None
