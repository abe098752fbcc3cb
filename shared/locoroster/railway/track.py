"""The ways that a locomotive can take when it runs light."""

import heapq
from collections import defaultdict
from collections.abc import Mapping

from locoroster.errors import refusal
from locoroster.messages import Message
from locoroster.railway.problem import Pair, Way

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
            self._count_steps(len(self._listed[station]))
            for neighbour, way in self._listed[station].items():
                if neighbour not in settled:
                    heapq.heappush(frontier, (metres + way.metres, seconds + way.seconds, neighbour))
        return settled.get(destination)

    def _count_steps(self, steps: int) -> None:
        self._steps += steps
        if self._most_steps is not None and self._steps > self._most_steps:
            cause = Message("too_many_steps", limit=self._most_steps)
            raise refusal("distances", cause)
