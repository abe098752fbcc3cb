"""The table of light moves between the stations where runs end, by way of all the others."""

from collections.abc import Mapping

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from locoroster.kernels import Records, records
from locoroster.railway.problem import Pair, Way
from locoroster.rostering.network import NO_WAY, WAY

# Metres and seconds share one weight, so that of two equally short chains the quicker is taken.
_SECONDS_PER_METRE = 2**26
_SOURCES_AT_ONCE = 256
_STATIONS_IN_SIGHT, _SAMPLES = 128, 8


def ways_between(ends: Mapping[str, int], distances: Mapping[Pair, Way], longest: int) -> Records:
    """On a wide railway, a way that is far beyond the `longest` allowed is given as impossible."""
    listed = {(b, a): way for (a, b), way in distances.items()} | dict(distances)
    station = dict(ends)
    for origin, _ in listed:
        station.setdefault(origin, len(station))
    links = [(station[a], station[b], way.metres, way.seconds) for (a, b), way in listed.items()]
    origins, destinations, metres, seconds = np.array(links, np.int64).reshape(-1, 4).T
    weights = (metres * _SECONDS_PER_METRE + seconds).astype(float)
    graph = csr_array(
        (weights, (origins.astype(np.int32), destinations.astype(np.int32))), (len(station),) * 2
    )

    limit = max(_sight(graph, len(ends)), (longest + 1) * _SECONDS_PER_METRE)
    ways = records((len(ends), len(ends)), WAY)
    ways["metres"] = NO_WAY
    for first in range(0, len(ends), _SOURCES_AT_ONCE):
        sources = np.arange(first, min(first + _SOURCES_AT_ONCE, len(ends)))
        chains = dijkstra(graph, indices=sources, limit=limit)[:, : len(ends)]
        rows, columns = np.nonzero(chains < NO_WAY * _SECONDS_PER_METRE)
        found = np.divmod(chains[rows, columns].astype(np.int64), _SECONDS_PER_METRE)
        ways["metres"][first + rows, columns], ways["seconds"][first + rows, columns] = found
    direct = (origins < len(ends)) & (destinations < len(ends)) & (origins != destinations)
    ways["metres"][origins[direct], destinations[direct]] = metres[direct]
    ways["seconds"][origins[direct], destinations[direct]] = seconds[direct]
    return ways


def _sight(graph: csr_array, ends: int) -> float:
    """How far to look. The search steers by ways that are too long to take, but only by the nearer ones."""
    if ends <= _STATIONS_IN_SIGHT:
        return np.inf
    chains = dijkstra(graph, indices=np.linspace(0, ends - 1, _SAMPLES).astype(int))[:, :ends]
    return float(np.sort(np.sort(chains, axis=1)[:, _STATIONS_IN_SIGHT])[_SAMPLES // 2])
