"""A feed's days as trains, stations, distances and the operator's chains."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from locoroster.errors import refusal
from locoroster.importing.calendars.period import Period, tell_differing_days
from locoroster.importing.calendars.workings import Clocks, Working, timetable_document
from locoroster.importing.geometry import straight_metres
from locoroster.importing.gtfs.departures import Departure, by_train
from locoroster.importing.gtfs.feed import Feed
from locoroster.importing.gtfs.lengths import Hops, measure
from locoroster.importing.gtfs.links import join_linked
from locoroster.importing.gtfs.stops import Journey, Pattern, Stop, read_journeys, read_stops
from locoroster.importing.gtfs.trips import read_trips
from locoroster.importing.notes import Notes, some
from locoroster.importing.options import ImportOptions
from locoroster.importing.part import Chain, Entry, Json, Part
from locoroster.importing.ways import Hop, ways_between
from locoroster.messages import Message, counted, figure
from locoroster.railway.problem import DAY
from locoroster.schemas.limits import MAX_NAME_LENGTH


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
    on_day = {(name, day): each for name, group in trains.items() for each in group for day in each.trip.days}
    legs, workings, blocks = {}, [], []
    for train in join_linked(feed, trains, period):
        legs[train.name] = [Leg(trains[name][0], later) for name, later in train.legs]
        workings.append(_working(train.name, legs[train.name], train.days, stops, hops, feed))
        blocks += [(on_day[train.legs[0][0], day], workings[-1], day) for day in train.days]
    if period.horizon == "daily":
        days = (selection.days_around[legs[each.name][0].departure.trip.likeness] for each in workings)
        tell_differing_days(
            period, ((w.name, w.metres, d) for w, d in zip(workings, days, strict=True)), notes
        )
    agencies = [row for _, row in feed.rows("agency.txt", (), ("agency_name", "agency_timezone"))]
    clocks = Clocks(next((zone for _, zone in agencies if zone), ""), from_noon=True)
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
    part = Part(feed.name, document, exact=True, chains=_chains(feed, blocks, period))
    return Timetable(feed, part, period, legs)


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
        journeys[trip] = each._replace(arrival=each.departure + ((each.arrival - each.departure) % DAY or 60))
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
    return Working(
        name, *ends, *times, metres, first.trip.mode, days, feed.place("trips.txt", first.trip.row)
    )


def _hops(hops: Mapping[Pattern, Hops], stops: Mapping[str, Stop]) -> Iterator[Hop]:
    for pattern, own in hops.items():
        stations = pairwise(stops[stop].station for stop in pattern.stops)
        yield from (
            Hop(*ends, metres, measured) for ends, metres, measured in zip(stations, *own, strict=True)
        )


def _chains(feed: Feed, runs: list[tuple[Departure, Working, int]], period: Period) -> list[Chain]:
    """A block is one vehicle's trips on one service day. A trip by frequency takes many vehicles."""
    blocks = defaultdict(list)
    for start, working, day in runs:
        if start.trip.block and not start.trip.starts:
            blocks[period.run_name(start.trip.block, day)].append(
                (period.run_name(working.name, day), working)
            )
    if blocks:
        covered = sum(map(len, blocks.values()))
        feed.notes.warn(
            feed.place("trips.txt", column="block_id"),
            Message(
                "operator_blocks", blocks=counted(len(blocks), "block"), covered=covered, runs=len(runs)
            ).then(_tightest_turn(blocks.values())),
        )
    return [Chain(block, [name for name, _ in held]) for block, held in blocks.items()]


def _tightest_turn(blocks: Iterable[list[tuple[str, Working]]]) -> Message | None:
    """Under a longer turnaround than this, a check has the operator's vehicle wait for the next day."""
    turns = [b.departure - a.arrival for block in blocks for (_, a), (_, b) in pairwise(block)]
    return Message("tightest_turn", minutes=figure(min(turns) / 60)) if turns else None
