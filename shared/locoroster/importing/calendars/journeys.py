"""The journeys of a NeTEx or CIF timetable as part of a problem."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from locoroster.errors import refusal
from locoroster.importing.calendars.period import Period, tell_differing_days
from locoroster.importing.calendars.workings import Clocks, Working, timetable_document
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


def journeys_part(
    name: str,
    title: str,
    journeys: Sequence[Journey],
    station_names: Mapping[str, str],
    period: Period,
    zone: str,
    notes: Notes,
) -> Part:
    if not journeys:
        raise refusal(name, Message("no_train_times"))
    workings, hops = [], []
    for own_name, journey, days in _named(journeys):
        hops += (own := list(_hops(journey.calls)))
        workings.append(_working(own_name, journey, days, own))
    if instant := [j.name for j in journeys if j.calls[-1].arrival <= j.calls[0].departure]:
        notes.warn(name, Message("given_one_minute", names=some(instant)))
    workings.sort(key=lambda working: (working.departure, working.name))
    if period.horizon == "daily":
        lengths = ((j.name, j.calls[-1].arrival - j.calls[0].departure, j.days_around) for j in journeys)
        tell_differing_days(period, lengths, notes)
    document = {
        "name": f"{title[:200]}, {period}",
        **timetable_document(name, workings, period, Clocks(zone), notes),
    }
    stations = dict.fromkeys(call.station for journey in journeys for call in journey.calls)
    document["stations"] = [
        Entry({"id": each, "name": station_names.get(each, "")[:MAX_NAME_LENGTH]}, name) for each in stations
    ]
    return Part(name, document, exact=True, implied_distances=ways_between(hops, name))


def tell_left_out(name: str, reasons: Mapping[str, list[str]], notes: Notes) -> None:
    for reason, names in reasons.items():
        notes.warn(
            name, Message(f"left_out_{reason}", journeys=counted(len(names), "journey"), names=some(names))
        )


def _named(journeys: Sequence[Journey]) -> Iterator[tuple[str, Journey, list[int]]]:
    """Journeys alike in all but their days are one train. Others with one name are told apart by a number."""
    alike: dict[object, list[tuple[Journey, list[int]]]] = defaultdict(list)
    for journey in journeys:
        found = alike[journey.name, journey.mode, journey.calls]
        if found and set(found[-1][1]).isdisjoint(journey.days):
            found[-1][1].extend(journey.days)
        else:
            found.append((journey, list(journey.days)))
    taken, seen = {journey.name for journey in journeys}, Counter[str]()
    for journey, days in (each for found in alike.values() for each in found):
        seen[journey.name] += 1
        name = journey.name
        while seen[journey.name] > 1 and (name := f"{journey.name}/{seen[journey.name]}") in taken:
            seen[journey.name] += 1
        yield name, journey, days


def _working(name: str, journey: Journey, days: list[int], hops: list[Hop]) -> Working:
    first, *between, last = journey.calls
    times = first.departure, max(last.arrival, first.departure + 60)
    metres = sum(hop.metres for hop in hops)
    working = Working(name, first.station, last.station, *times, metres, journey.mode, days, journey.place)
    if all(hop.measured for hop in hops):
        return working
    by_time = any(call.metres is None for call in (*between, last))
    return replace(working, estimate="time" if by_time else "line", calls=tuple(c.station for c in between))


def _hops(calls: Sequence[Call]) -> Iterator[Hop]:
    for before, call in pairwise(calls):
        by_time = max(0, call.arrival - before.departure) * ASSUMED_KMH / 3.6
        metres = by_time if call.metres is None else call.metres
        yield Hop(before.station, call.station, round(metres), call.measured)
