"""The ways that a locomotive can take when it runs light."""

import heapq
from collections import defaultdict
from collections.abc import Iterator, Mapping

from locoroster.errors import refusal
from locoroster.messages import Message
from locoroster.railway.closures import Crossing
from locoroster.railway.problem import Pair, Problem, Way

_WITHIN_A_STATION = Way(0, 0)


class Track:
    """The distance listed, else its reverse, else the shortest chain (of equal ones, the quickest)."""

    def __init__(self, distances: Mapping[Pair, Way], most_steps: int | None = None) -> None:
        """With `most_steps`, raises InputError once so many distances have been tried for chains."""
        self._most_steps, self._steps = most_steps, 0
        self._listed: dict[str, dict[str, Way]] = defaultdict(dict)
        for (origin, destination), way in distances.items():
            self._listed[origin][destination] = way
            self._listed[destination].setdefault(origin, way)
        self._searches: dict[str, tuple[dict[str, Way], list[tuple[int, int, str]]]] = {}
        self._whole = self
        self._of_type: dict[str, Track] = {}
        self._crossings: tuple[object, dict[Pair, list[Crossing]]] = ((), {})

    def open_to(self, problem: Problem, locomotive_type: str) -> "Track":
        """The part that a type may run light over."""
        if not problem.distance_types:
            return self
        known = self._whole._of_type
        if locomotive_type not in known:
            barred = {pair for pair, types in problem.distance_types.items() if locomotive_type not in types}
            part = Track({pair: way for pair, way in problem.distances.items() if pair not in barred})
            part._whole = self._whole
            known[locomotive_type] = part
        return known[locomotive_type]

    def barred_line(self, origin: str, destination: str) -> Pair | None:
        """The first distance that this part of the track lacks, on the way that the whole would give."""
        whole = self._whole
        if whole is self or whole.way(origin, destination) is None:
            return None
        lacking = ((a, b) for a, ways in whole._listed.items() for b in ways if b not in self._listed[a])
        met = (
            (enters, line) for line in list(lacking) for enters in whole._entering(origin, destination, line)
        )
        return min(met, default=(0, None))[1]

    def crossings(self, problem: Problem, origin: str, destination: str) -> list[Crossing]:
        """The closures that a move, which must have a way, can meet."""
        # A repeating problem and its layout on dates share their track, but not their closures.
        if self._crossings[0] is not problem.closures:
            self._crossings = (problem.closures, {})
        known = self._crossings[1]
        if (origin, destination) not in known:
            known[origin, destination] = [
                Crossing(closure, enters, enters + self._listed[a][b].seconds)
                for closure in problem.closures
                for a, b in (closure.between, closure.between[::-1])
                for enters in self._entering(origin, destination, (a, b))
            ]
        return known[origin, destination]

    def _entering(self, origin: str, destination: str, line: Pair) -> Iterator[int]:
        """The seconds after which a move enters a line, if it does. It is on all chains that are as short."""
        a, b = line
        if origin == destination or a == b or b not in self._listed[a]:
            return
        if destination in self._listed[origin]:
            if line == (origin, destination):
                yield 0
            return
        whole, before, on = self._chain(origin, destination), self._chain(origin, a), self._listed[a][b]
        if whole and before and before.metres + on.metres <= whole.metres:
            rest = Way(whole.metres - before.metres - on.metres, whole.seconds - before.seconds - on.seconds)
            if self._chain(b, destination) == rest:
                yield before.seconds

    @property
    def stations(self) -> list[str]:
        """Those that a distance touches."""
        return [station for station, ways in self._listed.items() if ways]

    def way(self, origin: str, destination: str) -> Way | None:
        if origin == destination:
            return _WITHIN_A_STATION
        return self._listed[origin].get(destination) or self._chain(origin, destination)

    def _chain(self, origin: str, destination: str) -> Way | None:
        # Most light moves are short, so each station's search goes only as far as it has been asked to.
        settled, frontier = self._searches.setdefault(origin, ({}, [(0, 0, origin)]))
        while frontier and destination not in settled:
            metres, seconds, station = heapq.heappop(frontier)
            if station in settled:
                continue
            settled[station] = Way(metres, seconds)
            self._whole._count_steps(len(self._listed[station]))
            for neighbour, way in self._listed[station].items():
                if neighbour not in settled:
                    heapq.heappush(frontier, (metres + way.metres, seconds + way.seconds, neighbour))
        return settled.get(destination)

    def _count_steps(self, steps: int) -> None:
        self._steps += steps
        if self._most_steps is not None and self._steps > self._most_steps:
            cause = Message("too_many_steps", limit=self._most_steps)
            raise refusal("distances", cause)
