"""How a locomotive gets from one place to the next without a train: directly, or by one stop."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

from locoroster.railway.problem import Problem, Service, Way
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

    @property
    def seconds(self) -> int:
        return self.way.seconds if self.way else 0

    def legs(self, start: int) -> list[Leg]:
        if self.origin == self.destination:
            return []
        metres = self.way.metres if self.way else 0
        return [Leg("light", self.origin, self.destination, start, start + self.seconds, metres)]


class Passage(NamedTuple):
    """One move, or two with a stop between them. `seconds` is the least time that it all takes."""

    moves: tuple[Move, ...]
    seconds: int
    stop: Stop | None = None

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


def service_seconds(problem: Problem, services: tuple[str, ...]) -> int:
    return sum(each.seconds for each in problem.services if each.id in services)


def _refill_seconds(service: Service) -> int:
    if service.metres_per_minute is None or service.every_metres is None:
        return 0
    return math.ceil(service.every_metres * 60 / service.metres_per_minute)
