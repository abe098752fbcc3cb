"""Crossover by set partitioning. The constraints decide what a child inherits, so it is always legal."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from locoroster.rostering.exact.graph import graph_of_duties
from locoroster.rostering.exact.master import Master, weighted_stage
from locoroster.rostering.exact.partition import Budget, partition
from locoroster.rostering.exact.regions import solve_region
from locoroster.rostering.model.duties import Duties, Route, duties_of, joined
from locoroster.rostering.model.network import Network
from locoroster.rostering.model.plan import Plan, by_rank, legal_plan

# Parents are taken for as long as their duties that the first has not come to no more than so many nodes.
_MOST_NODES = 12_000
_MOST_DUTIES, _BRANCHES, _GRAIN = 250, 5, 1e-4


def best_of_their_links(
    net: Network,
    parents: Sequence[Plan],
    scale: float,
    nodes: int,
    rng: np.random.Generator,
    stopping: Callable[[], bool],
) -> Plan:
    """A region of the first parent is solved anew, by column generation over the parents' connections."""
    duties, _ = solve_region(net, parents, weighted_stage(net, scale), nodes, rng, stopping)
    return parents[0] if duties is None else min(parents[0], legal_plan(net, duties), key=by_rank)


def best_of_their_duties(
    net: Network, parents: Sequence[Plan], scale: float, stopping: Callable[[], bool]
) -> Plan:
    """It is no worse than the first parent. `scale` is what a typical light move costs."""
    best, offered, size = parents[0], dict[Route, None](), 0
    own = set(best.routes)
    for parent in parents[1:]:
        new = [route for route in parent.routes if route not in own and route not in offered]
        more = sum(len(route.nodes) for route in new)
        if size + more <= _MOST_NODES:
            offered, size = offered | dict.fromkeys(new), size + more
    if not offered:
        return best
    others, is_contested = duties_of(offered), np.zeros(len(net.nodes), bool)
    is_contested[others.nodes] = True
    is_open = np.bincount(best.duties.duty_of, is_contested[best.duties.nodes], len(best.duties)) > 0
    fixed, open_duties = (best.duties.taking(np.flatnonzero(each)) for each in (~is_open, is_open))
    choices, children, stage = joined([open_duties, others]), [best], weighted_stage(net, scale)
    if len(others) > _MOST_DUTIES:
        # The linear master is quick, and tells which duties are worth the integer one's time.
        linear = Master(net, graph_of_duties(net, choices), fixed, stage, integer=False)
        linear.add(choices)
        linear.highs.cbSimplexInterrupt.subscribe(lambda event: event.interrupt(stopping()))
        linear.highs.run()
        solution, first = linear.highs.getSolution(), linear.first_duty + len(open_duties)
        order = np.lexsort((solution.col_dual[first:], -np.array(solution.col_value[first:])))
        choices = joined([open_duties, others.taking(np.sort(order[:_MOST_DUTIES]))])

    def found(chosen: Duties) -> None:
        children.append(legal_plan(net, joined([fixed, chosen])))

    master = Master(net, graph_of_duties(net, choices), fixed, stage, integer=True)
    partition(
        master, choices, math.inf, _GRAIN, Budget(_BRANCHES, math.inf, stopping), found, len(open_duties)
    )
    return min(children, key=by_rank)
