"""Linked trips: transfers of type 4 and 5, by which one vehicle works a trip after another.

A problem has no connection that is free of the turnaround, so linked trips are joined into one train.
"""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass

from locoroster.errors import InputError, refusal
from locoroster.importing.calendars.period import Period
from locoroster.importing.gtfs.departures import Departure
from locoroster.importing.gtfs.feed import Feed
from locoroster.importing.notes import Notes, some
from locoroster.importing.part import without_point
from locoroster.messages import Message, cause_of, counted
from locoroster.railway.problem import DAY
from locoroster.schemas.fields import shown
from locoroster.schemas.limits import MAX_FEED_ROWS, MAX_NAME_LENGTH

# A trip that leaves before the other arrives is the next day's. With a longer wait than this, it is a slip.
_LONGEST_WAIT = DAY // 2
# Of one train. A longer chain of links goes on as another.
_MOST_DAYS = 7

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
    following = _following(feed, trains, runs, period)
    continued = {run for run, _ in following.values()}
    # Trips linked in a ring have no first, so the ring is cut where it passes into the next day.
    in_rings = [run for run, later in following.values() if later]
    chains: dict[tuple[tuple[str, int], ...], list[int]] = defaultdict(list)
    done: set[_Run] = set()
    for first in (*(run for run in runs if run not in continued), *in_rings, *runs):
        run, later, legs = first, 0, []
        while run not in done and later <= _MOST_DAYS:
            done.add(run)
            legs.append((run[0], later))
            run, step = following.get(run, (run, 0))
            later += step
        if legs:
            chains[tuple(legs)].append(first[1])
    order, taken = {name: n for n, name in enumerate(trains)}, set(trains)
    joined = [Joined(_name(legs, taken), legs, days) for legs, days in chains.items()]
    if long := [each.name for each in joined if len(each.legs) > 1]:
        feed.notes.warn(
            feed.place("transfers.txt"),
            Message("trips_joined", trains=counted(len(long), "train"), names=some(long)),
        )
    return sorted(joined, key=lambda each: order[each.legs[0][0]])


def _following(
    feed: Feed, trains: Mapping[str, list[Departure]], runs: Mapping[_Run, Departure], period: Period
) -> dict[_Run, tuple[_Run, int]]:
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
            if a.trip.mode != b.trip.mode or (later and wait > _LONGEST_WAIT):
                unfit.append(f"{row}")
                continue
            for day in a.trip.days:
                # A repeating period's last day is followed by its first.
                then = (
                    day + later
                    if period.horizon == "once"
                    else period.days[(day + later - period.days[0]) % len(period.days)]
                )
                if runs.get((names[id(b)], then)) is b:
                    links.append((wait, row, (names[id(a)], day), (names[id(b)], then), later))
    following: dict[_Run, tuple[_Run, int]] = {}
    continued, branches = set(), []
    for _, row, run, then_run, later in sorted(links):
        if run not in following and then_run not in continued:
            following[run] = (then_run, later)
            continued.add(then_run)
        elif following.get(run) != (then_run, later):
            branches.append(f"{row}")
    for rows, code in ((unfit, "links_unfit"), (branches, "links_branch")):
        if rows:
            feed.notes.warn(feed.place("transfers.txt"), Message(code, rows=some(dict.fromkeys(rows))))
    return following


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
    names = [name for name, _ in legs]
    name = "+".join(names if len(names) <= 4 else [names[0], "...", names[-1]])[: MAX_NAME_LENGTH - 20]
    return free_name(name, taken)


def free_name(name: str, taken: set[str]) -> str:
    """Takes the name, with a number after it if need be."""
    found, number = name, 1
    while found in taken:
        number += 1
        found = f"{name}/{number}"
    taken.add(found)
    return found
