"""A feed's days as trains, stations, distances and the operator's chains."""

from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from locoroster.errors import refusal
from locoroster.importing.calendars.period import Period, tell_differing_days
from locoroster.importing.calendars.portions import Halt, running_as_one, tell_portions
from locoroster.importing.calendars.workings import (
    Clocks,
    InBlock,
    Working,
    operators_chains,
    through_line,
    timetable_document,
)
from locoroster.importing.geometry import straight_metres
from locoroster.importing.gtfs.calendar import Service
from locoroster.importing.gtfs.departures import Departure, by_train
from locoroster.importing.gtfs.feed import Feed, seconds
from locoroster.importing.gtfs.lengths import Hops, measure
from locoroster.importing.gtfs.links import Joined, join_linked
from locoroster.importing.gtfs.stops import Journey, Pattern, Stop, read_journeys, read_stops
from locoroster.importing.gtfs.trips import read_trips
from locoroster.importing.notes import Notes, some
from locoroster.importing.options import ImportOptions
from locoroster.importing.part import Entry, Json, Part
from locoroster.importing.ways import Hop, ways_between
from locoroster.messages import Message
from locoroster.railway.problem import DAY
from locoroster.schemas.limits import MAX_NAME_LENGTH

_seconds = lru_cache(maxsize=4096)(seconds)


class Leg(NamedTuple):
    """A trip's part in a train. Its service day is so many days `later` than the train's."""

    departure: Departure
    later: int


@dataclass(frozen=True)
class Timetable:
    """`legs` has what each train was made from on its first day, for writing blocks back."""

    feed: Feed
    part: Part
    period: Period
    legs: dict[str, list[Leg]]
    services: Mapping[str, Service]


def read_timetable(feed: Feed, options: ImportOptions, notes: Notes) -> Timetable:
    selection = read_trips(feed, options)
    period, stops = selection.period, read_stops(feed)
    journeys = _moving(feed, read_journeys(feed, selection, stops))
    notes.stop_if_faulty()
    if not journeys:
        raise refusal(feed.place("stop_times.txt"), Message("no_trip_times"))
    hops = measure(feed, Counter(journey.pattern for journey in journeys.values()), stops)
    notes.stop_if_faulty()
    trains = by_train(selection.trips, journeys)
    joined = join_linked(feed, trains, period)
    legs = {each.name: [Leg(trains[name][0], later) for name, later in each.legs] for each in joined}
    workings = [_working(each.name, legs[each.name], each.days, stops, hops, feed) for each in joined]
    # A calendar has no use for these, and they would be worked out for each of its many days.
    if not period.is_calendar:
        on_day = {
            (name, day): each for name, group in trains.items() for each in group for day in each.trip.days
        }
        uses = Counter(
            (name, period.later(day, later)) for t in joined for name, later in t.legs for day in t.days
        )
        blocks = (dict(_blocks(train, on_day, uses, period)) for train in joined)
        workings = [replace(each, blocks=own) for each, own in zip(workings, blocks, strict=True)]
        _tell_portions(feed, trains, stops)
    if period.horizon == "daily":
        days = (selection.days_around[legs[each.name][0].departure.trip.likeness] for each in workings)
        tell_differing_days(
            period, ((w.name, w.metres, d) for w, d in zip(workings, days, strict=True)), notes
        )
    agencies = [row for _, row in feed.rows("agency.txt", (), ("agency_name", "agency_timezone"))]
    clocks = Clocks(next((zone for _, zone in agencies if zone), ""), "noon")
    served = dict.fromkeys(stops[stop].station for pattern in hops for stop in pattern.stops)
    document: Json = {
        "name": f"{some([name for name, _ in agencies if name], 3) or 'GTFS feed'}, {period}",
        **timetable_document(feed.name, workings, period, clocks, notes),
        "stations": [
            Entry({"id": s, "name": stops[s].name[:MAX_NAME_LENGTH]}, feed.place("stops.txt", stops[s].row))
            for s in served
        ],
        "distances": ways_between(_hops(hops, stops), feed.place("stop_times.txt")),
    }
    chains = operators_chains(workings, period, feed.place("trips.txt", column="block_id"))
    part = Part(feed.name, document, exact=True, chains=chains)
    return Timetable(feed, part, period, legs, selection.services)


def _moving(feed: Feed, journeys: dict[str, Journey]) -> dict[str, Journey]:
    """Mends two slips that real feeds have, and says so."""
    place = feed.place("stop_times.txt")
    if wrapped := [trip for trip, each in journeys.items() if each.arrival < each.departure]:
        feed.notes.warn(place, Message("arrives_next_day", names=some(wrapped)))
    if instant := [
        trip
        for trip, each in journeys.items()
        if (each.arrival - each.departure) % DAY == 0 >= each.arrival - each.departure
    ]:
        feed.notes.warn(place, Message("given_one_minute", names=some(instant)))
    for trip in (*wrapped, *instant):
        each = journeys[trip]
        journeys[trip] = replace(each, arrival=each.departure + ((each.arrival - each.departure) % DAY or 60))
    return journeys


def _working(
    name: str,
    legs: list[Leg],
    days: list[int],
    stops: Mapping[str, Stop],
    hops: Mapping[Pattern, Hops],
    feed: Feed,
) -> Working:
    first, (last, later) = legs[0].departure, legs[-1]
    patterns = [leg.departure.journey.pattern for leg in legs]
    metres = sum(sum(hops[pattern].metres) for pattern in patterns)
    for before, after in pairwise(patterns):
        # A linked trip may start a little way from where the last one ended.
        end, start = stops[before.stops[-1]], stops[after.stops[0]]
        if end.station != start.station and end.point and start.point:
            metres += round(straight_metres(np.array([end.point, start.point]))[0])
    ends = stops[patterns[0].stops[0]].station, stops[patterns[-1].stops[-1]].station
    times = first.seconds, last.arrival + later * DAY
    place, line = feed.place("trips.txt", first.trip.row), through_line(each.trip.line for each, _ in legs)
    number = first.trip.short_name and first.named(first.trip.short_name)
    return Working(name, *ends, *times, metres, first.trip.mode, days, place, line=line, number=number)


def _hops(hops: Mapping[Pattern, Hops], stops: Mapping[str, Stop]) -> Iterator[Hop]:
    for pattern, own in hops.items():
        stations = pairwise(stops[stop].station for stop in pattern.stops)
        yield from (
            Hop(*ends, metres, measured) for ends, metres, measured in zip(stations, *own, strict=True)
        )


def _blocks(
    train: Joined, on_day: Mapping[tuple[str, int], Departure], uses: Counter[tuple[str, int]], period: Period
) -> Iterator[tuple[int, InBlock]]:
    """A block is one vehicle's trips on one service day. A shared trip, or one by frequency, has more."""
    for day in train.days:
        for name, later in train.legs:
            start = on_day[run := (name, period.later(day, later))]
            if start.trip.block and not start.trip.starts and uses[run] == 1:
                yield day, InBlock(period.run_name(start.trip.block, run[1]), start.seconds)
                break


def _tell_portions(feed: Feed, trains: Mapping[str, list[Departure]], stops: Mapping[str, Stop]) -> None:
    pairs = running_as_one(
        (name, [day for each in group for day in each.trip.days], list(_halts(group[0].journey, stops)))
        for name, group in trains.items()
        if group[0].trip.mode == "rail" and not group[0].trip.starts
    )
    named = ((a, b, stops[x].name or x, stops[y].name or y) for a, b, x, y in pairs)
    tell_portions(feed.place("stop_times.txt"), named, feed.notes)


def _halts(journey: Journey, stops: Mapping[str, Stop]) -> Iterator[Halt]:
    for stop, (arrival, departure, closed) in zip(journey.pattern.stops, journey.calls, strict=True):
        # The times between a trip's ends may be blank.
        with suppress(ValueError):
            times = _seconds(arrival or departure), _seconds(departure or arrival)
            yield Halt(stops[stop].station, *times, closed)
