"""Crossover by set partitioning: the child is the best legal roster made of its parents' duties."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from locoroster.rostering.exact.graph import graph_of_duties
from locoroster.rostering.exact.master import Master, weighted_stage
from locoroster.rostering.exact.partition import Budget, partition
from locoroster.rostering.model.duties import Duties, Route, duties_of, joined
from locoroster.rostering.model.network import Network
from locoroster.rostering.model.plan import Plan, by_rank, legal_plan

# Parents are taken for as long as their duties that the first has not come to no more than so many nodes.
_MOST_NODES = 12_000
_BRANCHES, _GRAIN = 20, 1e-4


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
    choices, children = joined([open_duties, others]), [best]

    def found(chosen: Duties) -> None:
        children.append(legal_plan(net, joined([fixed, chosen])))

    master = Master(net, graph_of_duties(net, choices), fixed, weighted_stage(net, scale), integer=True)
    partition(
        master, choices, math.inf, _GRAIN, Budget(_BRANCHES, math.inf, stopping), found, len(open_duties)
    )
    return min(children, key=by_rank)
