"""Portions that a timetable lists as whole trains, though they run as one for a part of the way."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from locoroster.importing.notes import Notes, some
from locoroster.messages import Message, counted

# Two trains may well leave and reach neighbouring stations in the same minute, but not ones so far apart.
_TELLING_SECONDS = 15 * 60
# Of the trains at one place and time. A week may have one for each day and portion.
_MOST_COMPARED = 30


class Halt(NamedTuple):
    """`closed` is whether passengers may not board or may not alight."""

    station: str
    arrival: int
    departure: int
    closed: bool = False


@dataclass
class _Stretch:
    origin: str
    destination: str = ""
    hops: int = 0
    telling: bool = False


def running_as_one(
    trains: Iterable[tuple[str, Collection[int], Sequence[Halt]]],
) -> list[tuple[str, str, str, str]]:
    """Of trains with their days: the pairs that keep the same times, and between which stations."""
    seen: dict[tuple[object, ...], list[tuple[int, bool, bool]]] = defaultdict(list)
    stretches: dict[tuple[int, int], _Stretch] = {}
    known: list[tuple[str, frozenset[int], object]] = []
    for number, (name, days, halts) in enumerate(trains):
        if len(halts) < 2:
            halts = ()
        ends = halts and (halts[0].station, halts[0].departure, halts[-1].station, halts[-1].arrival)
        known.append((name, frozenset(days), ends))
        for a, b in pairwise(halts):
            alike = seen[a.station, a.departure, b.station, b.arrival]
            for other, *closed in alike:
                # Trains that are the same from end to end are told of as copies.
                if known[other][2] != ends and not known[other][1].isdisjoint(days):
                    stretch = stretches.setdefault((other, number), _Stretch(a.station))
                    stretch.destination = b.station
                    stretch.hops += 1
                    stretch.telling |= closed != [a.closed, b.closed]
                    stretch.telling |= b.arrival - a.departure >= _TELLING_SECONDS
            if len(alike) < _MOST_COMPARED:
                alike.append((number, a.closed, b.closed))
    return [
        (known[one][0], known[other][0], stretch.origin, stretch.destination)
        for (one, other), stretch in stretches.items()
        if stretch.telling or stretch.hops > 1
    ]


def tell_portions(place: str, pairs: Iterable[tuple[str, str, str, str]], notes: Notes) -> None:
    if told := dict.fromkeys(
        Message("portions_between", first=first, second=second, origin=origin, destination=destination)
        for first, second, origin, destination in pairs
    ):
        notes.warn(place, Message("run_as_one", pairs=counted(len(told), "pair"), names=some(told, 10)))


def tell_vehicles_unknown(place: str, pairs: Iterable[tuple[str, str]], notes: Notes) -> None:
    if told := dict.fromkeys(Message("both", first=first, second=second) for first, second in pairs):
        notes.warn(
            place, Message("trains_join_or_divide", pairs=counted(len(told), "pair"), names=some(told, 10))
        )


def tell_through_trains(place: str, names: Collection[str], guessed: Collection[str], notes: Notes) -> None:
    if names:
        notes.warn(place, Message("trips_joined", trains=counted(len(names), "train"), names=some(names)))
    if guessed:
        notes.warn(place, Message("vehicles_guessed", names=some(guessed, 10)))
