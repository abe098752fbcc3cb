"""An operator's own chains as a roster, to compare with."""

from collections.abc import Sequence
from functools import cache

from locoroster.importing.part import Chain, Json
from locoroster.railway.problem import Problem, Run
from locoroster.railway.track import Track

_UNREACHABLE = 10**12


def roster_of(chains: Sequence[Chain], problem: Problem) -> Json:
    """A chain has no depot or type, so it gets the nearest depot that holds a type for its first run."""
    track = Track(problem.distances)
    stock = [(depot, kind) for depot in problem.depots for kind in depot.fleet]

    def metres(origin: str, destination: str) -> int:
        way = track.way(origin, destination)
        return _UNREACHABLE if way is None else way.metres

    @cache
    def home(origin: str, destination: str, types: frozenset[str] | None) -> tuple[str, str]:
        costs = (
            (
                bool(types and kind not in types),
                metres(d.station, origin) + metres(d.station, destination),
                d.id,
                kind,
            )
            for d, kind in stock
        )
        return min(costs, default=(0, 0, problem.depots[0].id, "none"))[2:]

    duties = []
    for chain in chains:
        runs: list[Run] = [problem.run_named[name] for name in chain.runs if name in problem.run_named]
        if runs:
            depot, kind = home(runs[0].origin, runs[-1].destination, runs[0].types)
            duties.append({"id": chain.name, "depot": depot, "type": kind, "trains": [r.name for r in runs]})
    return {"duties": duties}
