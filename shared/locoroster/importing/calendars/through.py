"""Journeys of NeTEx or CIF that a vehicle works through, also from or to a call on another's way."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from locoroster.importing.calendars.journeys import Call, Journey
from locoroster.importing.calendars.period import Period
from locoroster.importing.calendars.portions import tell_through_trains, tell_vehicles_unknown
from locoroster.importing.calendars.vehicles import LONGEST_WAIT, through_name, vehicle_ways
from locoroster.importing.calendars.workings import through_line
from locoroster.importing.notes import Notes
from locoroster.railway.problem import DAY


class Link(NamedTuple):
    """Between two journeys' keys, on some `days` of the first or on all.

    Unless it is `certain` that the traction goes on, the trains are only named in a warning.
    """

    before: str
    after: str
    certain: bool = True
    days: Collection[int] | None = None


class _Piece(NamedTuple):
    """A journey, by its position, on one day from one of its calls to another."""

    journey: int
    day: int
    start: int
    end: int


# A journey, a day and a call.
_Point = tuple[int, int, int]
# A piece of a train: its journey, its first and last call, and the days by which it is later.
_Leg = tuple[int, int, int, int]


def through_journeys(
    journeys: Sequence[Journey], links: Iterable[Link], period: Period, place: str, notes: Notes
) -> list[Journey]:
    """The journeys with a train for each vehicle's way in place of those that are linked."""
    meetings, apart = _meetings(journeys, links, period)
    tell_vehicles_unknown(place, apart, notes)
    cuts: dict[tuple[int, int], set[int]] = defaultdict(set)
    for journey, day, call in (point for meeting in meetings for point in meeting[:2]):
        cuts[journey, day] |= {0, call, len(journeys[journey].calls) - 1}
    pieces = [_Piece(*run, *ends) for run, calls in cuts.items() for ends in pairwise(sorted(calls))]
    ending = {(each.journey, each.day, each.end): each for each in pieces}
    starting = {(each.journey, each.day, each.start): each for each in pieces}
    # A train's own vehicle stays with it, so these links come first.
    joints = [(piece, starting[point], 0) for point, piece in ending.items() if point in starting]
    joints += [(ending[before], starting[after], later) for before, after, later in meetings]
    ways, guessed = vehicle_ways(pieces, joints, place)
    uses = Counter(piece for way in ways for piece, _ in way)
    trains: dict[tuple[_Leg, ...], list[Journey]] = defaultdict(list)
    for way in ways:
        legs, day = _legs(way), way[0][0].day
        if not trains[legs] or day in trains[legs][-1].days:
            trains[legs].append(_joined(journeys, legs))
        train = trains[legs][-1]
        train.days.append(day)
        # A piece that several vehicles share does not say in which block this one is.
        blocks = (journeys[p.journey].blocks.get(p.day) for p, _ in way if uses[p] == 1)
        if block := next(filter(None, blocks), None):
            train.blocks[day] = block
    through = dict.fromkeys(own[0].name for legs, own in trains.items() if len(legs) > 1)
    tell_through_trains(place, through, dict.fromkeys(journeys[p.journey].name for p in guessed), notes)
    alone = (
        replace(each, days=[day for day in each.days if (number, day) not in cuts])
        for number, each in enumerate(journeys)
    )
    return [*(each for each in alone if each.days), *(train for own in trains.values() for train in own)]


def _meetings(
    journeys: Sequence[Journey], links: Iterable[Link], period: Period
) -> tuple[list[tuple[_Point, _Point, int]], list[tuple[str, str]]]:
    """Where each link leads from and to, and the names of the trains whose link cannot be kept."""
    on_day: dict[str, dict[int, int]] = defaultdict(dict)
    for number, journey in enumerate(journeys):
        on_day[journey.key].update(dict.fromkeys(journey.days, number))
    meetings, apart = [], []
    for link in links:
        for day, one in on_day[link.before].items():
            if link.days is not None and day not in link.days:
                continue
            others = [(later, period.later(day, later)) for later in (0, 1, -1)]
            fits = [
                (wait, (one, day, end), (other, then, start), later)
                for later, then in others
                if (other := on_day[link.after].get(then)) is not None
                for wait, end, start in _handovers(journeys[one], journeys[other], later)
            ]
            if fits and link.certain:
                meetings.append(min(fits)[1:])
            elif (other := min(fits)[2][0] if fits else on_day[link.after].get(day)) is not None:
                apart.append((journeys[one].name, journeys[other].name))
    return meetings, apart


def _handovers(before: Journey, after: Journey, later: int) -> Iterator[tuple[tuple[bool, int], int, int]]:
    """The calls at which one ends or the other starts, each pair with whether they differ, and the wait."""
    last = len(before.calls) - 1
    pairs = [(last, 0)]
    pairs += [(n, 0) for n in range(1, last) if before.calls[n].station == after.calls[0].station]
    pairs += [
        (last, n)
        for n in range(1, len(after.calls) - 1)
        if after.calls[n].station == before.calls[-1].station
    ]
    for end, start in pairs if before.mode == after.mode else ():
        arriving, leaving = before.calls[end], after.calls[start]
        if 0 <= (wait := leaving.departure + later * DAY - arriving.arrival) <= LONGEST_WAIT:
            yield (arriving.station != leaving.station, wait), end, start


def _legs(way: list[tuple[_Piece, int]]) -> tuple[_Leg, ...]:
    legs: list[_Leg] = []
    for piece, later in way:
        goes_on = bool(legs) and (legs[-1][0], *legs[-1][2:]) == (piece.journey, piece.start, later)
        legs.append((piece.journey, legs.pop()[1] if goes_on else piece.start, piece.end, later))
    return tuple(legs)


def _joined(journeys: Sequence[Journey], legs: Sequence[_Leg]) -> Journey:
    calls: list[Call] = []
    for number, start, end, later in legs:
        first, *rest = (
            call._replace(arrival=call.arrival + later * DAY, departure=call.departure + later * DAY)
            for call in journeys[number].calls[start : end + 1]
        )
        if calls and calls[-1].station == first.station:
            calls[-1] = calls[-1]._replace(departure=first.departure)
        else:
            # It may start a little way from where the last one ended, and the wait is no running time.
            calls.append(first._replace(arrival=first.departure, metres=0, measured=True))
        calls += rest
    own = [journeys[number] for number, *_ in legs]
    name, line = through_name([each.name for each in own]), through_line(each.line for each in own)
    return replace(own[0], name=name, line=line, calls=tuple(calls), days=[], blocks={})
