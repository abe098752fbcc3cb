"""The journeys of a NeTEx or CIF timetable as part of a problem."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

from locoroster.errors import Fault, InputError
from locoroster.importing.calendars.period import Period, tell_differing_days
from locoroster.importing.calendars.workings import (
    Clocks,
    InBlock,
    Working,
    operators_chains,
    timetable_document,
)
from locoroster.importing.notes import Notes, some
from locoroster.importing.part import Entry, Part
from locoroster.importing.ways import Hop, ways_between
from locoroster.messages import Message, counted
from locoroster.schemas.limits import MAX_NAME_LENGTH

# The default speed of a light move, so that one then takes as long as the trains do.
ASSUMED_KMH = 75


class Call(NamedTuple):
    """`metres` are from the call before, if known, and `measured` if they are along the track."""

    station: str
    arrival: int
    departure: int
    metres: float | None = None
    measured: bool = False


@dataclass(frozen=True)
class Journey:
    """`days` are those of the period, and `days_around` those on which the train runs in any form."""

    name: str
    place: str
    mode: str
    calls: tuple[Call, ...]
    days: list[int]
    days_around: set[int]
    # What the files' links know it by.
    key: str = ""
    line: str = ""
    traction: str = ""
    blocks: dict[int, InBlock] = field(default_factory=dict)


def journeys_part(
    name: str,
    title: str,
    journeys: Sequence[Journey],
    station_names: Mapping[str, str],
    period: Period,
    clocks: Clocks,
    notes: Notes,
) -> Part:
    workings, hops = [], []
    for journey in _named(journeys, period):
        hops += (own := list(_hops(journey.calls)))
        workings.append(_working(journey, own))
    if instant := [j.name for j in journeys if j.calls[-1].arrival <= j.calls[0].departure]:
        notes.warn(name, Message("given_one_minute", names=some(instant)))
    workings.sort(key=lambda working: (working.departure, working.name))
    if period.horizon == "daily":
        lengths = ((j.name, j.calls[-1].arrival - j.calls[0].departure, j.days_around) for j in journeys)
        tell_differing_days(period, lengths, notes)
    document = {
        "name": f"{title[:200]}, {period}",
        **timetable_document(name, workings, period, clocks, notes),
    }
    stations = dict.fromkeys(call.station for journey in journeys for call in journey.calls)
    document["stations"] = [
        Entry({"id": each, "name": station_names.get(each, "")[:MAX_NAME_LENGTH]}, name) for each in stations
    ]
    chains = operators_chains(workings, period, name)
    return Part(name, document, exact=True, chains=chains, implied_distances=ways_between(hops, name))


def left_out_messages(reasons: Mapping[str, list[str]]) -> list[Message]:
    return [
        Message(f"left_out_{reason}", journeys=counted(len(names), "journey"), names=some(names))
        for reason, names in reasons.items()
    ]


@contextmanager
def explained(name: str, causes: Callable[[], list[Message]]) -> Iterator[None]:
    """A refusal for want of trains comes with what was left out, since warnings are not shown beside it."""
    try:
        yield
    except InputError as error:
        raise InputError([*error.faults, *(Fault(name, cause) for cause in causes())]) from None


def _named(journeys: Sequence[Journey], period: Period) -> Iterator[Journey]:
    """Journeys alike in all but their days are one train. Others with one name are told apart by a number.

    Where each run has its date in its name, only those of one day need that.
    """
    alike: dict[object, list[Journey]] = defaultdict(list)
    for journey in journeys:
        found = alike[journey.name, journey.mode, journey.line, journey.traction, journey.calls]
        if found and set(found[-1].days).isdisjoint(journey.days):
            found[-1].days.extend(journey.days)
        else:
            found.append(replace(journey, days=list(journey.days), blocks={}))
        found[-1].blocks.update({day: journey.blocks[day] for day in journey.days if day in journey.blocks})
    taken, seen = {journey.name for journey in journeys}, Counter[str]()
    days_taken: dict[str, set[int]] = defaultdict(set)
    for journey in (each for found in alike.values() for each in found):
        if period.horizon == "once" and days_taken[journey.name].isdisjoint(journey.days):
            days_taken[journey.name].update(journey.days)
            seen[journey.name] = seen[journey.name] or 1
            yield journey
            continue
        seen[journey.name] += 1
        name = journey.name
        while seen[journey.name] > 1 and (name := f"{journey.name}/{seen[journey.name]}") in taken:
            seen[journey.name] += 1
        yield replace(journey, name=name)


def _working(journey: Journey, hops: list[Hop]) -> Working:
    first, *between, last = journey.calls
    times = first.departure, max(last.arrival, first.departure + 60)
    way = first.station, last.station, *times, sum(hop.metres for hop in hops)
    working = Working(
        journey.name,
        *way,
        journey.mode,
        journey.days,
        journey.place,
        line=journey.line,
        traction=journey.traction,
        blocks=journey.blocks,
    )
    if all(hop.measured for hop in hops):
        return working
    by_time = any(call.metres is None for call in (*between, last))
    return replace(working, estimate="time" if by_time else "line", calls=tuple(c.station for c in between))


def _hops(calls: Sequence[Call]) -> Iterator[Hop]:
    for before, call in pairwise(calls):
        by_time = max(0, call.arrival - before.departure) * ASSUMED_KMH / 3.6
        metres = by_time if call.metres is None else call.metres
        yield Hop(before.station, call.station, round(metres), call.measured)
