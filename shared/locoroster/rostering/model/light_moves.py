"""The table of light moves between the stations that matter, by way of all the others."""

from collections.abc import Mapping

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from locoroster.jit.kernels import Flags, Ints, Records, records
from locoroster.railway.problem import Pair, Way
from locoroster.rostering.model.network import LIGHT_MOVE, NO_WAY

# Metres and seconds share one weight, so that of two equally short chains the quicker is taken.
_SECONDS_PER_METRE = 2**26
_SOURCES_AT_ONCE = 256
_STATIONS_IN_SIGHT, _SAMPLES = 128, 8


class Distances:
    def __init__(self, stations: Mapping[str, int], distances: Mapping[Pair, Way]) -> None:
        listed = {(b, a): way for (a, b), way in distances.items()} | dict(distances)
        number = dict(stations)
        for origin, _ in listed:
            number.setdefault(origin, len(number))
        rows = [(number[a], number[b], way.metres, way.seconds) for (a, b), way in listed.items()]
        self._origins, self._goals, self._metres, self._seconds = np.array(rows, np.int64).reshape(-1, 4).T
        self._wanted, self._known = len(stations), len(number)

    def light_moves(self, longest: int) -> Records:
        moves, size = self.chains(longest), self._wanted
        direct = (self._origins < size) & (self._goals < size) & (self._origins != self._goals)
        moves["metres"][self._origins[direct], self._goals[direct]] = self._metres[direct]
        moves["seconds"][self._origins[direct], self._goals[direct]] = self._seconds[direct]
        return moves

    def chains(self, longest: int) -> Records:
        """On a wide railway, one that is far beyond the `longest` move allowed is given as impossible."""
        size, graph = self._wanted, self._graph(self._metres * _SECONDS_PER_METRE + self._seconds)
        limit = max(self._sight(graph), (longest + 1) * _SECONDS_PER_METRE)
        moves = records((size, size), LIGHT_MOVE)
        moves["metres"] = NO_WAY
        for first in range(0, size, _SOURCES_AT_ONCE):
            sources = np.arange(first, min(first + _SOURCES_AT_ONCE, size))
            chains = dijkstra(graph, indices=sources, limit=limit)[:, :size]
            rows, columns = np.nonzero(chains < NO_WAY * _SECONDS_PER_METRE)
            found = np.divmod(chains[rows, columns].astype(np.int64), _SECONDS_PER_METRE)
            moves["metres"][first + rows, columns], moves["seconds"][first + rows, columns] = found
        return moves

    def best_light_moves(self) -> Records:
        """The fewest metres and, by whatever chain, the fewest seconds: no way by a stop does better."""
        moves = records((self._wanted, self._wanted), LIGHT_MOVE)
        for name, lengths, impossible in (("metres", self._metres, NO_WAY), ("seconds", self._seconds, 0)):
            chains = dijkstra(self._graph(lengths), indices=np.arange(self._wanted))[:, : self._wanted]
            moves[name] = np.where(chains < NO_WAY, chains, impossible)
        return moves

    def listed(self) -> Flags:
        listed = np.zeros((self._known, self._known), bool)
        listed[self._origins, self._goals] = True
        return listed[: self._wanted, : self._wanted]

    def _graph(self, lengths: Ints) -> csr_array:
        ends = (self._origins.astype(np.int32), self._goals.astype(np.int32))
        return csr_array((lengths.astype(float), ends), (self._known, self._known))

    def _sight(self, graph: csr_array) -> float:
        """How far to look. The search steers by moves that are too long to make, but only the nearer."""
        if self._wanted <= _STATIONS_IN_SIGHT:
            return np.inf
        samples = np.linspace(0, self._wanted - 1, _SAMPLES).astype(int)
        chains = dijkstra(graph, indices=samples)[:, : self._wanted]
        return float(np.sort(np.sort(chains, axis=1)[:, _STATIONS_IN_SIGHT])[_SAMPLES // 2])
