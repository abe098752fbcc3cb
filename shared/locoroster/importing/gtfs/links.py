"""Linked trips: transfers of type 4 and 5, by which one vehicle works a trip after another."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass

from locoroster.errors import InputError, refusal
from locoroster.importing.calendars.period import Period
from locoroster.importing.calendars.portions import tell_through_trains
from locoroster.importing.calendars.vehicles import LONGEST_WAIT, through_name, vehicle_ways
from locoroster.importing.gtfs.departures import Departure
from locoroster.importing.gtfs.feed import Feed
from locoroster.importing.notes import Notes, some
from locoroster.importing.part import without_point
from locoroster.messages import Message, cause_of
from locoroster.railway.problem import DAY
from locoroster.schemas.fields import shown
from locoroster.schemas.limits import MAX_FEED_ROWS

# A train's name and its service day.
_Run = tuple[str, int]


@dataclass(frozen=True)
class Joined:
    """`legs` are the names of its parts, each with the days by which its service day is later."""

    name: str
    legs: tuple[tuple[str, int], ...]
    days: list[int]


def is_link(transfer_type: str) -> bool:
    return without_point(transfer_type.strip()) in ("4", "5")


def paired(
    arriving: Sequence[Departure], leaving: Sequence[Departure]
) -> Iterator[tuple[Departure, Departure, int]]:
    """The starts of two linked trips, one to one, and the days by which the second is later."""
    if len(arriving) == len(leaving) == 1:
        yield arriving[0], leaving[0], max(0, math.ceil((arriving[0].arrival - leaving[0].seconds) / DAY))
        return
    # By frequency, each start continues the last arrival before it that is not yet spoken for.
    waiting, arrivals = list[Departure](), sorted(arriving, key=lambda each: each.arrival)
    seen = 0
    for start in sorted(leaving, key=lambda each: each.seconds):
        arrived = bisect_left(arrivals, start.seconds + 1, key=lambda each: each.arrival)
        waiting += arrivals[seen:arrived]
        seen = arrived
        if waiting:
            yield waiting.pop(), start, 0


def join_linked(feed: Feed, trains: Mapping[str, list[Departure]], period: Period) -> list[Joined]:
    """Every train, in the order given. One without links has itself as its only leg."""
    runs = {(name, day): each for name, group in trains.items() for each in group for day in each.trip.days}
    place = feed.place("transfers.txt")
    if not (links := _following(feed, trains, runs, period)):
        days = {name: [day for each in group for day in each.trip.days] for name, group in trains.items()}
        return [Joined(name, ((name, 0),), list(dict.fromkeys(own))) for name, own in days.items() if own]
    ways, guessed = vehicle_ways(runs, links, place)
    chains: dict[tuple[tuple[str, int], ...], dict[int, None]] = defaultdict(dict)
    for way in ways:
        chains[tuple((name, later) for (name, _), later in way)][way[0][0][1]] = None
    order, taken = {name: n for n, name in enumerate(trains)}, set(trains)
    joined = [Joined(_name(legs, taken), legs, list(days)) for legs, days in chains.items()]
    through = [each.name for each in joined if len(each.legs) > 1]
    tell_through_trains(place, through, dict.fromkeys(name for name, _ in guessed), feed.notes)
    return sorted(joined, key=lambda each: order[each.legs[0][0]])


def _following(
    feed: Feed, trains: Mapping[str, list[Departure]], runs: Mapping[_Run, Departure], period: Period
) -> list[tuple[_Run, _Run, int]]:
    starts, names = defaultdict(list), {}
    for name, group in trains.items():
        for each in group:
            starts[each.trip.id].append(each)
            names[id(each)] = name
    links, unfit, work = [], [], 0
    for row, before, after in _links(feed):
        if before not in starts or after not in starts:
            continue
        if (work := work + len(starts[before]) + len(starts[after])) > MAX_FEED_ROWS:
            raise refusal(feed.place("transfers.txt"), Message("too_many_links", limit=MAX_FEED_ROWS))
        for a, b, later in paired(starts[before], starts[after]):
            wait = b.seconds + later * DAY - a.arrival
            if a.trip.mode != b.trip.mode or (later and wait > LONGEST_WAIT):
                unfit.append(f"{row}")
                continue
            for day in a.trip.days:
                then = period.later(day, later)
                if runs.get((names[id(b)], then)) is b:
                    links.append((wait, row, (names[id(a)], day), (names[id(b)], then), later))
    if unfit:
        feed.notes.warn(feed.place("transfers.txt"), Message("links_unfit", rows=some(dict.fromkeys(unfit))))
    return [link[2:] for link in sorted(links)]


def _links(feed: Feed) -> list[tuple[int, str, str]]:
    """Transfers are mostly for passengers, so a fault among them is told and does not cost the feed."""
    file, lenient, links = "transfers.txt", copy(feed), []
    lenient.notes = Notes()
    try:
        for row, (kind, before, after) in lenient.rows(
            file, ("transfer_type",), ("from_trip_id", "to_trip_id")
        ):
            if is_link(kind) and before and after:
                links.append((row, before, after))
            elif is_link(kind):
                lenient.notes.fault(feed.place(file, row), Message("link_needs_trips"))
            elif without_point(kind) not in ("", "0", "1", "2", "3"):
                lenient.notes.fault(
                    feed.place(file, row, "transfer_type"), Message("not_0_to_5", value=shown(kind))
                )
        lenient.notes.stop_if_faulty()
    except InputError as error:
        for fault in error.faults[:5]:
            feed.notes.warn(fault.path, cause_of(fault.message).then(Message("rostered_apart")))
    return links


def _name(legs: Sequence[tuple[str, int]], taken: set[str]) -> str:
    if len(legs) == 1:
        return legs[0][0]
    return free_name(through_name([name for name, _ in legs]), taken)


def free_name(name: str, taken: set[str]) -> str:
    """Takes the name, with a number after it if need be."""
    found, number = name, 1
    while found in taken:
        number += 1
        found = f"{name}/{number}"
    taken.add(found)
    return found
