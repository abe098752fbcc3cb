"""The trips that run on the days chosen."""

import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from locoroster.importing.calendars.period import Period, choose_period
from locoroster.importing.gtfs.calendar import Service, read_services, trains_by_day
from locoroster.importing.gtfs.feed import Feed, count, seconds
from locoroster.importing.gtfs.routes import Route, read_routes
from locoroster.importing.notes import some
from locoroster.importing.options import ImportOptions
from locoroster.importing.part import without_point
from locoroster.messages import Message
from locoroster.schemas.fields import shown

_OF_ONE_DATE = re.compile(r"(?<=.)@\d{4}-\d\d-\d\d$")


@dataclass(slots=True)
class Trip:
    """`starts` are the departures of a trip that runs by frequency."""

    id: str
    row: int
    service: str
    mode: str
    line: str
    short_name: str
    block: str
    shape: str
    starts: list[range]
    # Many feeds have a trip for each day. This tells the same train on another, without reading its times.
    likeness: tuple[str, ...]
    days: list[int] = field(default_factory=list)

    @property
    def undated_id(self) -> str:
        """Writing one day's blocks copies a trip as `11@2027-03-01`. That is still train 11."""
        return _OF_ONE_DATE.sub("", self.id)

    @property
    def trains(self) -> int:
        return sum(map(len, self.starts)) or 1


@dataclass(frozen=True)
class Selection:
    """`trips` are those chosen, by id. `known` has the id of every trip in the feed."""

    trips: dict[str, Trip]
    known: set[str]
    period: Period
    # For each likeness, the days around the period on which such a trip runs.
    days_around: Mapping[tuple[str, ...], set[int]]
    services: Mapping[str, Service]


def read_trips(feed: Feed, options: ImportOptions) -> Selection:
    services, routes = read_services(feed), read_routes(feed, options)
    feed.notes.stop_if_faulty()
    known: set[str] = set()
    trips = list(_trips(feed, routes, services, known))
    feed.notes.stop_if_faulty()
    trains: Counter[str] = Counter()
    for trip in trips:
        trains[trip.service] += trip.trains

    def runs_in(span: range) -> int:
        return sum(number * sum(map(services[name].runs, span)) for name, number in trains.items())

    period = choose_period(feed.name, trains_by_day(services, trains), runs_in, options, feed.notes)
    days = {name: [day for day in period.days if services[name].runs(day)] for name in trains}
    around = {name: {day for day in period.around if services[name].runs(day)} for name in trains}
    days_around: dict[tuple[str, ...], set[int]] = defaultdict(set)
    for trip in trips:
        trip.days = days[trip.service]
        if period.horizon == "daily" and around[trip.service]:
            days_around[trip.likeness] |= around[trip.service]
    return Selection({trip.id: trip for trip in trips if trip.days}, known, period, days_around, services)


def _trips(
    feed: Feed, routes: Mapping[str, Route | None], services: Mapping[str, Service], seen: set[str]
) -> Iterator[Trip]:
    file, starts = "trips.txt", _frequencies(feed)
    undated = []
    optional = ("trip_short_name", "block_id", "shape_id", "direction_id", "trip_headsign")
    for row, (name, route, service, short, block, shape, *heading) in feed.rows(
        file, ("trip_id", "route_id", "service_id"), optional
    ):
        if name in seen or not name:
            feed.notes.fault(feed.place(file, row, "trip_id"), Message("empty_or_repeated", name=shown(name)))
        elif route not in routes:
            feed.notes.fault(feed.place(file, row, "route_id"), Message("not_in_routes", name=shown(route)))
        elif (chosen := routes[route]) and service not in services:
            undated.append(name)
        elif chosen:
            short, shape = without_point(short), without_point(shape)
            likeness = (route, short, *map(sys.intern, heading))
            yield Trip(name, row, service, *chosen, short, block, shape, starts.get(name, []), likeness)
        seen.add(name)
    if undated:
        feed.notes.warn(feed.place(file), Message("service_without_calendar", names=some(undated)))


def _frequencies(feed: Feed) -> dict[str, list[range]]:
    file, starts = "frequencies.txt", defaultdict(list)
    for row, (trip, start, end, headway) in feed.rows(
        file, ("trip_id", "start_time", "end_time", "headway_secs")
    ):
        first = feed.parsed(seconds, start, file, row, "start_time")
        last = feed.parsed(seconds, end, file, row, "end_time")
        step = feed.parsed(count, headway, file, row, "headway_secs")
        if first is None or last is None or step is None:
            continue
        if step == 0 or last < first:
            feed.notes.fault(feed.place(file, row), Message("bad_frequency"))
        else:
            # The end is not a departure, unless it is also the start.
            starts[trip].append(range(first, max(last, first + 1), step))
    return starts
