"""How many more locomotives would cover the runs that a short fleet leaves."""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from locoroster.jit.kernels import Ints
from locoroster.railway.problem import Depot, Objective, Problem
from locoroster.railway.roster import Roster
from locoroster.rostering.memetic.breeder import Breeder
from locoroster.rostering.memetic.method import breeder_for
from locoroster.rostering.memetic.subproblem import Subproblem
from locoroster.rostering.model.compiler import Compiled
from locoroster.rostering.model.duties import duties_of
from locoroster.rostering.model.homes import Home
from locoroster.rostering.model.naming import roster_of
from locoroster.rostering.model.network import Network
from locoroster.rostering.model.objective import depot_counts
from locoroster.rostering.model.plan import Plan, legal_plan
from locoroster.rostering.tuning import Tuning

_TRIES = 4


@dataclass(frozen=True)
class Shortfall:
    """`roster` is one of `problem`, which has the locomotives added."""

    more: dict[tuple[str, str], int]
    problem: Problem
    roster: Roster
    uncovered: int


def find_shortfall(
    problem: Problem, tuning: Tuning, seed: int, stopping: Callable[[], bool]
) -> Shortfall | None:
    """Enough, and as few as a short search finds; not proved to be the fewest."""
    plenty = sum(run.units for run in problem.runs)
    ample = tuple(_with_more(depot, dict.fromkeys(_held(depot), plenty), plenty) for depot in problem.depots)
    objective: Objective = "duties" if problem.counts_duties else "locomotives"
    rules = replace(problem.rules, balance_tolerance=None)
    compiled = Compiled(replace(problem, depots=ample, rules=rules, objective=objective))
    net, rng = compiled.network, np.random.default_rng(seed)
    if not len(net.homes):
        return None
    own = Subproblem(net, legal_plan(net, duties_of(())), tuning, stopping)
    own.set_aside_the_hopeless()
    breeder = breeder_for(own, compiled.extras)
    if not (own.has_work and breeder.prepare()):
        return None
    own.receive([(breeder.first_children(rng) or [breeder.next_child(rng)])[0].make()])
    if stopping():
        return None

    fleet = np.array([problem.depot_named[home.depot].fleet[home.type] for home in compiled.homes.names])
    limits = np.array([depot.limit for depot in problem.depots])
    plan = _evened_out(breeder, own.best, fleet, limits, rng)
    used = dict(zip(compiled.homes.names, plan.home_counts.tolist(), strict=True))
    depots = tuple(
        _with_more(
            depot,
            {kind: max(0, used.get(Home(depot.id, kind), 0) - held) for kind, held in _held(depot).items()},
            count,
        )
        for depot, count in zip(problem.depots, depot_counts(net, plan.home_counts).tolist(), strict=True)
    )
    more = {
        (new.id, kind): added
        for old, new in zip(problem.depots, depots, strict=True)
        for kind, added in (Counter(new.fleet) - Counter(old.fleet)).items()
    }
    return Shortfall(more, replace(problem, depots=depots), roster_of(compiled, plan), plan.uncovered)


def _held(depot: Depot) -> dict[str, int]:
    return {kind: held for kind, held in depot.fleet.items() if held and depot.availability}


def _with_more(depot: Depot, more: dict[str, int], out: int) -> Depot:
    """And with more again of the first of these types, if availability would not let `out` of them out."""
    fleet = {kind: held + more.get(kind, 0) for kind, held in depot.fleet.items()}
    if more:
        fleet[max(more, key=more.__getitem__)] += max(
            0, math.ceil(out / depot.availability) - sum(fleet.values())
        )
    return replace(depot, fleet=fleet)


def _evened_out(breeder: Breeder, plan: Plan, fleet: Ints, limits: Ints, rng: np.random.Generator) -> Plan:
    """Moves work from depots that would need more locomotives to those that have some to spare."""

    def lacking(counts: Ints) -> int:
        over = depot_counts(net, np.maximum(0, counts - fleet))
        return int(np.maximum(over, depot_counts(net, counts) - limits).sum())

    net, share = breeder.subproblem.net, 1.0
    for _ in range(_TRIES):
        counts = plan.home_counts
        over, spare = (
            np.maximum(0, counts - fleet),
            np.maximum(0, np.minimum(fleet, limits[net.homes["depot"]]) - counts),
        )
        cut = np.zeros_like(over)
        for kind in np.unique(net.homes["type"]):
            for _ in range(math.ceil(share * spare[net.homes["type"] == kind].sum())):
                left = (over - cut) * (net.homes["type"] == kind)
                cut[left.argmax()] += left.any()
        if not cut.any():
            break
        tighter = _limited(net, fleet + over - cut, np.maximum(limits, depot_counts(net, counts - cut)))
        found = breeder.refitted(plan, tighter, rng)
        if found.uncovered <= plan.uncovered and lacking(found.home_counts) < lacking(counts):
            plan = found
        else:
            share /= 2
    return plan


def _limited(net: Network, fleet: Ints, limits: Ints) -> Network:
    homes, depots = net.homes.copy(), net.depots.copy()
    homes["fleet"], depots["limit"] = fleet, limits
    return replace(net, homes=homes, depots=depots)
