"""How a locomotive gets from one place to the next without a train: directly, or by one stop."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

from locoroster.railway.closures import shift
from locoroster.railway.problem import Pair, Problem, Service, Way
from locoroster.railway.roster import Stop
from locoroster.railway.track import Track

LegKind = Literal["train", "light", "inspection", "dead", "stop", "wait"]


@dataclass(frozen=True, slots=True)
class Leg:
    """`dead` is a ride in a train, and `wait` is the time at a workshop until its slot opens."""

    kind: LegKind
    origin: str
    destination: str
    start: int
    end: int
    metres: int
    run: str | None = None
    services: tuple[str, ...] = ()
    # The closed line for which a light move runs so many seconds later or, if negative, earlier.
    closed_line: Pair | None = None
    shift: int = 0
    # An exam is an inspection with a name.
    exam: str | None = None

    @property
    def own_metres(self) -> int:
        """What counts toward the locomotive's limits."""
        return 0 if self.kind == "dead" else self.metres


class Move(NamedTuple):
    """One with no way takes no time, so that the rest of its duty can still be checked."""

    origin: str
    destination: str
    way: Way | None
    # As in a leg. With a closed line and no shift, it never gets through.
    closed_line: Pair | None = None
    shift: int = 0

    @property
    def seconds(self) -> int:
        """The shift counts."""
        return self.way.seconds + abs(self.shift) if self.way else 0

    @property
    def is_possible(self) -> bool:
        return self.way is not None and (self.closed_line is None or self.shift != 0)

    def legs(self, start: int) -> list[Leg]:
        if self.origin == self.destination:
            return []
        metres = self.way.metres if self.way else 0
        times = start + max(self.shift, 0), start + self.seconds + min(self.shift, 0)
        return [
            Leg(
                "light", self.origin, self.destination, *times, metres, None, (), self.closed_line, self.shift
            )
        ]


class Passage(NamedTuple):
    """One move, or two with a stop between them. `seconds` is the least time that it all takes."""

    moves: tuple[Move, ...]
    seconds: int
    stop: Stop | None = None

    @property
    def shifted_seconds(self) -> int:
        return sum(abs(move.shift) for move in self.moves)

    def legs(self, start: int, due: int | None = None) -> list[Leg]:
        """With `due`, a stop lasts until the locomotive must leave it to be at its destination by then."""
        if self.stop is None:
            return self.moves[0].legs(start)
        there, onward = self.moves
        leaves = max(start + self.seconds, start if due is None else due) - onward.seconds
        at = self.stop.at
        stay = Leg("stop", at, at, start + there.seconds, leaves, 0, services=self.stop.services)
        return [*there.legs(start), stay, *onward.legs(leaves)]


def passage(
    problem: Problem, track: Track, ends: tuple[str, str], stop: Stop | None, *, refills: bool = False
) -> Passage:
    """`refills` is for the way out or home, where no next train sets the length of the stay."""
    origin, destination = ends
    if stop is None:
        move = Move(origin, destination, track.way(origin, destination))
        return Passage((move,), move.seconds)
    there = Move(origin, stop.at, track.way(origin, stop.at))
    onward = Move(stop.at, destination, track.way(stop.at, destination))
    stay = service_seconds(problem, stop.services)
    if refills:
        stay += max(
            (_refill_seconds(each) for each in problem.services if each.id in stop.services), default=0
        )
    return Passage((there, onward), there.seconds + stay + onward.seconds, stop)


def around_closures(
    problem: Problem, track: Track, plain: Passage, *, start: int | None = None, due: int | None = None
) -> Passage:
    """Its moves are shifted later from `start`, or earlier from `due`. With both, a stop lies between."""
    if not problem.closures:
        return plain
    first, last = plain.moves[0], plain.moves[-1]
    stay = plain.seconds - sum(move.seconds for move in plain.moves)
    if start is not None:
        first = _shifted(problem, track, first, start, later=True)
    if due is not None:
        last = _shifted(problem, track, last, due - last.seconds, later=False)
    if plain.stop is None:
        move = last if start is None else first
        return Passage((move,), move.seconds)
    if start is None and due is not None:
        first = _shifted(problem, track, first, due - last.seconds - stay - first.seconds, later=False)
    elif start is not None and due is None:
        last = _shifted(problem, track, last, start + first.seconds + stay, later=True)
    return Passage((first, last), first.seconds + stay + last.seconds, plain.stop)


def _shifted(problem: Problem, track: Track, move: Move, start: int, *, later: bool) -> Move:
    if move.way is None:
        return move
    seconds, met = shift(problem, track.crossings(problem, move.origin, move.destination), start, later=later)
    return move if met is None else move._replace(closed_line=met.between, shift=seconds or 0)


def service_seconds(problem: Problem, services: tuple[str, ...]) -> int:
    return sum(each.seconds for each in problem.services if each.id in services)


def _refill_seconds(service: Service) -> int:
    if service.metres_per_minute is None or service.every_metres is None:
        return 0
    return math.ceil(service.every_metres * 60 / service.metres_per_minute)
