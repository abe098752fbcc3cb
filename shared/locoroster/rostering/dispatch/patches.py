"""Local search around what is broken alone: its cost follows how much that is, not the railway's size."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from locoroster.jit.kernels import Flags, Ints
from locoroster.rostering.bounds.successors import timelines
from locoroster.rostering.local_search.neighbours import neighbours
from locoroster.rostering.local_search.search import LocalSearch, Task
from locoroster.rostering.local_search.styles import Style
from locoroster.rostering.model.duties import Duties, evaluate, joined
from locoroster.rostering.model.fleet import home_counts, is_balanced
from locoroster.rostering.model.link_costs import links_of
from locoroster.rostering.model.network import NONE, Network
from locoroster.rostering.model.objective import depot_counts, share_gaps
from locoroster.rostering.model.parts import Part, part_of
from locoroster.rostering.tuning import Tuning

# What a round leaves over gets more room and more moves per node in the next.
_ROUNDS, _GROWTH = 6, 1.5
_NODES_PER_VIOLATION, _EFFORT = 100, 100
# Moves in all. A fleet that is too small is broken everywhere, and no patch would mend it.
_BUDGET_PER_NODE, _LEAST_BUDGET = 300, 500_000
_STYLE = Style(0.3, 25, strict=True)
_SLOW_PATCH = 2_000  # So many nodes take a while, and the legal duties so far are better than no roster.
_NEXT_DOOR_METRES = 10_000


def patched(
    net: Network, duties: Duties, tuning: Tuning, seed: int, stopping: Callable[[], bool]
) -> Iterator[Duties]:
    """At least one set of duties; the last is the best."""
    budget, most = max(_LEAST_BUDGET, _BUDGET_PER_NODE * len(net.nodes)), None
    for turn in range(_ROUNDS):
        patch, effort = (
            _patch(net, duties, int(_NODES_PER_VIOLATION * _GROWTH**turn)),
            int(_EFFORT * _GROWTH**turn),
        )
        if patch is None or (budget := budget - effort * len(patch.nodes)) < 0 or stopping():
            break
        # Not under a rule on balance: duties are then left out one at a time, which is slow itself.
        if turn == 0 and len(patch.nodes) > _SLOW_PATCH and net.balance_tolerance >= 1:
            yield duties
        part = patch.net
        search = LocalSearch(part, neighbours(part, timelines(part), stopping), tuning, stopping)
        start, nodes = links_of(part, patch.own(duties)), np.flatnonzero(part.nodes["types"])
        plan = search.improve(Task(start, nodes, effort, _STYLE, seed + turn, hasty=True))
        elsewhere = duties.taking(np.flatnonzero(~np.isin(duties.first_nodes, patch.nodes)))
        whole = joined([elsewhere, patch.in_the_whole(plan.duties)])
        if most is None or len(whole.nodes) >= most:
            duties, most = whole, len(whole.nodes)
            yield duties
    if most is None:
        yield duties


def _patch(net: Network, duties: Duties, nodes_per_violation: int) -> Part | None:
    """Some homes' work, with only the locomotives that the others can spare. None if all is well."""
    found = evaluate(net, duties)
    counts, home_of = home_counts(net, duties, found), np.full(len(net.nodes), NONE)
    home_of[duties.nodes] = found.times["home"][duties.duty_of]
    full_depots = depot_counts(net, counts) > net.depots["limit"]
    crowded = (counts > net.homes["fleet"]) | full_depots[net.homes["depot"]]
    homes_used, one_duty_each = np.unique(found.times["home"], return_index=True)
    uncovered = (home_of == NONE) & (net.nodes["types"] != 0)
    broken = found.times["legal"] == 0
    broken[one_duty_each[crowded[homes_used]]] = True
    trouble = np.append(duties.first_nodes[broken], np.flatnonzero(uncovered))
    if not len(trouble) and is_balanced(net, share_gaps(net, counts), counts):
        return None
    # A depot's share depends on all the others, so a rule on balance leaves no part to itself.
    if net.balance_tolerance < 1:
        return part_of(net, np.arange(len(net.nodes)))

    chosen = _homes_near(net, home_of, trouble, nodes_per_violation)
    homes, depots, elsewhere = net.homes.copy(), net.depots.copy(), counts * ~chosen
    homes["fleet"] -= elsewhere
    depots["limit"] -= depot_counts(net, elsewhere)
    nodes = np.flatnonzero(np.where(home_of == NONE, uncovered, chosen[home_of]))
    return part_of(replace(net, homes=homes, depots=depots), nodes)


def _homes_near(net: Network, home_of: Ints, trouble: Ints, nodes_per_violation: int) -> Flags:
    """The troubled nodes' own homes, and those of a fitting type whose work lies nearest to them."""
    covered = np.flatnonzero(home_of != NONE)
    sizes = np.bincount(home_of[covered], minlength=len(net.homes))
    chosen = np.isin(np.arange(len(net.homes)), home_of[trouble])
    for types in np.unique(net.nodes["types"][trouble]):
        alike = net.nodes[trouble[net.nodes["types"][trouble] == types]]
        metres = net.light_moves["metres"][np.union1d(alike["origin"], alike["destination"])].min(axis=0)
        nearness = 1 / (_NEXT_DOOR_METRES + metres[net.nodes["origin"][covered]])
        pull = np.bincount(home_of[covered], nearness, len(net.homes)) / np.maximum(1, sizes)
        fitting = np.flatnonzero(types >> net.homes["type"] & 1)
        order = fitting[np.argsort(-pull[fitting], kind="stable")]
        chosen[order[: np.searchsorted(np.cumsum(sizes[order]), nodes_per_violation * len(alike)) + 1]] = True
    return chosen
