"""Column generation on a few duties at a time, with the rest of the roster fixed."""

from collections.abc import Callable, Generator, Iterator, Sequence

import numpy as np

from locoroster.jit.kernels import Ints
from locoroster.rostering.exact.columns import Columns
from locoroster.rostering.exact.graph import graph_of, with_only
from locoroster.rostering.exact.master import Stage, weighted_stage
from locoroster.rostering.exact.prover import Host
from locoroster.rostering.model.duties import Duties, Route, duties_of, joined
from locoroster.rostering.model.nearness import nearest_nodes
from locoroster.rostering.model.network import NONE, Network
from locoroster.rostering.model.plan import Plan

_MOST_ARCS = 300_000
_MOST_ROUNDS, _MOST_NODES_PER_DUTY = 60, 20
# A region grows while the master finishes in less than half of those rounds, and otherwise shrinks.
_GROWTH = 1.15


def has_short_duties(plan: Plan) -> bool:
    """Pricing a longer duty takes too long for a region to be worth it."""
    sizes = plan.duties.sizes
    return bool(
        sizes.max(initial=0) <= 3 * _MOST_NODES_PER_DUTY and sizes.sum() <= _MOST_NODES_PER_DUTY * len(sizes)
    )


def solve_regions(net: Network, host: Host, scale: float, nodes: float, seed: int) -> Iterator[None]:
    """Yields after each region, for ever. `scale` is what a typical light move costs."""
    rng, stage = np.random.default_rng(seed), weighted_stage(net, scale)
    while not host.stopping():
        duties, rounds = solve_region(net, host.population()[:1], stage, int(nodes), rng, host.stopping)
        if duties is not None:
            host.hand_in(duties)
        nodes = min(len(net.nodes), nodes * _GROWTH if rounds < _MOST_ROUNDS / 2 else nodes / _GROWTH)
        yield


def solve_region(
    net: Network,
    plans: Sequence[Plan],
    stage: Stage,
    nodes: int,
    rng: np.random.Generator,
    stopping: Callable[[], bool],
) -> tuple[Duties | None, int]:
    """Better duties than the first plan's, if it finds any, and its rounds of pricing.

    Given more than one plan, it makes only connections that one of them makes.
    """
    best, (free, members) = plans[0], _region(net, plans[0], nodes, rng)
    fixed = best.duties.taking(np.setdiff1d(np.arange(len(best.duties)), free))
    homes = (
        np.unique(best.evaluation.times["home"][free]) if len(free) else np.flatnonzero(net.homes["fleet"])
    )
    if (graph := graph_of(net, members, homes, _MOST_ARCS)) is None:
        return None, _MOST_ROUNDS
    if len(plans) > 1:
        graph = with_only(graph, np.array([plan.following for plan in plans]))
    master = Columns(net, graph, fixed, stage, stopping)
    master.add(best.duties.taking(free).routes())
    master.solve()
    beat = master.value - 1e-6
    rounds = sum(1 for _ in zip(range(_MOST_ROUNDS), master.generate(proving=False), strict=False))
    routes = _outcome(master.dive(rng, beat))
    return None if routes is None else joined([fixed, duties_of(routes)]), rounds


def _outcome(steps: Generator[None, None, list[Route] | None]) -> list[Route] | None:
    while True:
        try:
            next(steps)
        except StopIteration as end:
            return end.value  # type: ignore[no-any-return]


def _region(net: Network, plan: Plan, size: int, rng: np.random.Generator) -> tuple[Ints, Ints]:
    """The duties that pass nearest to some place and time, and their nodes with those left out nearby."""
    usable = np.flatnonzero(net.nodes["types"])
    wanting = usable[net.required[usable] & ~plan.covered[usable]]
    centre = rng.choice(wanting if len(wanting) and rng.random() < 0.5 else usable, 1)
    near = nearest_nodes(net, centre, usable, size, net.metres_per_second * 10 ** rng.uniform(-1, 2))
    duty_of = np.full(len(net.nodes), NONE)
    duty_of[plan.duties.nodes] = plan.duties.duty_of
    duties = duty_of[near[plan.covered[near]]]
    duties = duties[np.sort(np.unique(duties, return_index=True)[1])]
    free = duties[: max(2, np.searchsorted(np.cumsum(plan.duties.sizes[duties]), size))]
    return free, np.union1d(plan.duties.taking(free).nodes, near[~plan.covered[near]][: size // 2])
