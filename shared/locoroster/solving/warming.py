"""Compiles or loads just the kernels that a request needs, by calling them on a tiny problem."""

import functools
from collections import Counter
from collections.abc import Callable
from typing import Any, get_args

from locoroster.ga.options import Algorithm
from locoroster.jit.compiler_help import compiler_help
from locoroster.railway.problem import DAY, Problem
from locoroster.requests.request import Request, load_request

_TRAINS = [
    {"id": "1", "from": "A", "to": "A", "departure": "08:00", "arrival": "09:00", "km": 50},
    {"id": "2", "from": "B", "to": "B", "departure": "10:00", "arrival": "11:00", "km": 50},
]
_ROSTER = {
    "trains": _TRAINS,
    "depots": [{"id": "A", "station": "A", "fleet": {"E": 2}}],
    "rules": {"turnaround_minutes": 10},
}
_WITH_EXTRAS = {**_ROSTER, "services": [{"id": "fuel", "stations": ["A"], "every_km": 100}]}
# It has no solution, which propagation alone does not show.
_CONSTRAINTS = {
    "variables": [{"name": name, "domain": [0, 2]} for name in "xyz"],
    "constraints": [{"type": "all_different", "variables": list("xyz")}],
}
_ALGORITHMS: tuple[Algorithm, ...] = get_args(Algorithm)


def warm_for(request: Request) -> None:
    if request.kind == "csp":
        _warm([f"csp {request.options.algorithm}"], [])
    elif request.options.algorithm != "memetic":
        _warm([f"roster {request.options.algorithm}"], ["plain reasons"])
    else:
        from locoroster.rostering.memetic.first_roster import least_nodes_to_dispatch
        from locoroster.rostering.model.extras import has_extras
        from locoroster.rostering.model.fleet_compiler import has_fleet_rules, most_units

        problem = request.problem
        kind, units = "extras" if has_extras(problem) else "plain", [most_units(run) for run in problem.runs]
        by_links = problem.period is not None or problem.counts_duties
        by_chains = not by_links or has_fleet_rules(problem) or max(units, default=0) > 1
        nodes = sum(units) + sum(min(run.dead_places, problem.fleet_held) for run in problem.runs)
        large = by_links and nodes >= least_nodes_to_dispatch(kind == "extras")
        here = (
            [f"{kind} annealing"] * (by_links or _has_days_alike(problem))
            + ["extras chains"] * by_chains
            + ["plain dispatch"] * large
        )
        _warm(here, [f"{kind} reasons", f"{kind} relaxation", f"{kind} pricing"])


def _has_days_alike(problem: Problem) -> bool:
    """Whether a dated plan may have a common day, which is solved as a timetable that repeats."""
    from locoroster.rostering.memetic.common_day import LEAST_DAYS

    days = Counter((run.origin, run.destination, run.departure % DAY) for run in problem.runs)
    return 2 * sum(count for count in days.values() if count >= LEAST_DAYS) > len(problem.runs)


def warm_everything(every_rule: bool) -> None:
    kinds = ("plain", "extras") if every_rule else ("plain",)
    here = [f"{kind} {part}" for kind in kinds for part in ("annealing", "reasons")]
    beside = [f"{kind} {part}" for kind in kinds for part in ("relaxation", "pricing")]
    beside += ["extras chains"]
    here += ["plain dispatch", *(f"roster {name}" for name in _ALGORITHMS if name != "memetic")]
    _warm(here, [*beside, *(f"csp {name}" for name in _ALGORITHMS)])


def _warm(here: list[str], beside: list[str]) -> None:
    """Whatever of the second list is not in the cache yet is compiled by another process meanwhile."""
    with compiler_help("locoroster.solving", beside) as helper:
        for chore in here:
            do_chore(chore)
        helper.wait()
    for chore in beside:
        do_chore(chore)


@functools.cache
def do_chore(chore: str) -> None:
    kind, part = chore.split()
    if kind == "csp":
        from locoroster.csp.search.algorithms import ALGORITHMS

        request = _trial(_CONSTRAINTS, "csp", part)
        ALGORITHMS[request.options.algorithm](request.problem, request.options).warm_up(request.options)
    elif kind == "roster":
        from locoroster.solving.roster_method import roster_method

        request = _trial(_ROSTER, "roster", part)
        roster_method(request).warm_up(request.options)
    else:
        from locoroster.rostering import kernel_trials
        from locoroster.rostering.model.compiler import Compiled

        call: Callable[[Any], None] = getattr(kernel_trials, part)
        call(
            Compiled(
                _trial(_WITH_EXTRAS if kind == "extras" else _ROSTER, "roster", "memetic").problem
            ).network
        )


def _trial(problem: dict[str, Any], kind: str, algorithm: str) -> Any:
    options = {"algorithm": algorithm, "max_generations": 2, "time_limit_seconds": 3600}
    return load_request({"kind": kind, "problem": problem, "options": options})
