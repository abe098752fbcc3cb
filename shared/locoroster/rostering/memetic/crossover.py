"""Crossover by whole duties, so that every child is legal and none is worse than its parent."""

import numpy as np

from locoroster.jit.kernels import Floats
from locoroster.rostering.model.amounts import COLUMN
from locoroster.rostering.model.components import components
from locoroster.rostering.model.duties import joined
from locoroster.rostering.model.network import NONE, Network
from locoroster.rostering.model.plan import Plan, by_rank, legal_plan

_TRIED_SINGLY = 4


def with_better_duties(net: Network, parent: Plan, donor: Plan, weights: Floats) -> Plan:
    """The parent, with each of the donor's duties that makes it better.

    A duty brings along all that share nodes with it in either roster, so every child's duties are legal.
    This is how gains made in different places at the same time come together.
    """
    size = len(net.nodes)
    following = np.append(parent.following, donor.following)
    linked = np.flatnonzero(following != NONE)
    part_of = components(size, linked % size, following[linked])
    gains = np.bincount(part_of, _cost_by_node(net, parent, weights) - _cost_by_node(net, donor, weights))
    better = np.argsort(-gains, kind="stable")[: np.count_nonzero(gains > 0)]
    child = parent
    for parts in (better, *(better[:_TRIED_SINGLY, None] if len(better) > 1 else ())):
        own, theirs = (np.isin(part_of[plan.duties.first_nodes], parts) for plan in (child, donor))
        if theirs.any() and not own.all():
            duties = joined(
                [child.duties.taking(np.flatnonzero(~own)), donor.duties.taking(np.flatnonzero(theirs))]
            )
            child = min(child, legal_plan(net, duties), key=by_rank)
    return child


def _cost_by_node(net: Network, plan: Plan, weights: Floats) -> Floats:
    """A duty's cost lies on its first node. Locomotives cannot be laid on single duties."""
    found = plan.evaluation
    costs: Floats = (net.required & ~plan.covered) * weights[NONE, COLUMN["uncovered"]]
    amounts = found.amounts.copy()
    amounts[:, COLUMN["counted"]] *= net.counts_duties
    costs[plan.duties.first_nodes] += (weights[found.times["home"]] * amounts).sum(axis=1)
    return costs
