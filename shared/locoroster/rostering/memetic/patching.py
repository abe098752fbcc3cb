"""Local search around a layout's faults alone: its cost follows their number, not the railway's size."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from locoroster.kernels import Flags, Ints
from locoroster.rostering.memetic.links import links_of
from locoroster.rostering.memetic.local_search import LocalSearch, Style, Task
from locoroster.rostering.network import NONE, Network
from locoroster.rostering.plan import FIRST, HOME, LEGAL, Layout, Plan, duty_table
from locoroster.rostering.settle import depot_counts, home_counts, is_balanced

Improve = Callable[[LocalSearch, Task], list[Plan]]

# What a round leaves over gets more room and more moves per node in the next.
_ROUNDS, _GROWTH = 6, 1.5
_NODES_PER_FAULT, _EFFORT = 100, 100
# Moves in all. A fleet that is too small has faults everywhere, and no patch would mend them.
_BUDGET_PER_NODE, _LEAST_BUDGET = 300, 500_000
_STYLE = Style(0.3, 25, strict=True)
_SLOW_PATCH = 2_000  # So many nodes take a while, and the legal duties so far are better than no roster.
_NEXT_DOOR_METRES = 10_000


@dataclass(frozen=True)
class _Patch:
    """Some homes' work as a network of its own. The other homes keep only the locomotives they can spare."""

    nodes: Ints
    net: Network
    layout: Layout

    def sewn_into(self, whole: Layout, part: Layout) -> Layout:
        following, home = whole.following.copy(), whole.home.copy()
        following[self.nodes] = np.where(part.following == NONE, NONE, self.nodes[part.following])
        home[self.nodes] = part.home
        return Layout(following, home)


def patched(
    net: Network, layout: Layout, improve: Improve, seed: int, stopping: Callable[[], bool]
) -> Iterator[Layout]:
    """At least one layout; the last is the best."""
    budget, fewest = max(_LEAST_BUDGET, _BUDGET_PER_NODE * len(net.nodes)), None
    for turn in range(_ROUNDS):
        patch = _patch(net, layout, int(_NODES_PER_FAULT * _GROWTH**turn))
        effort = int(_EFFORT * _GROWTH**turn)
        if patch is None or (budget := budget - effort * len(patch.nodes)) < 0 or stopping():
            break
        # Not under a rule on balance: settling that leaves out one duty at a time, and is slow itself.
        if turn == 0 and len(patch.nodes) > _SLOW_PATCH and net.limits.balance_tolerance >= 1:
            yield layout
        part = patch.net
        search = LocalSearch(part, False, stopping)
        nodes = np.flatnonzero(part.nodes["types"])
        plans = improve(
            search, Task(links_of(part, patch.layout), nodes, effort, _STYLE, seed + turn, hasty=True)
        )
        sewn = patch.sewn_into(layout, min(plans, key=lambda plan: plan.rank).layout)
        uncovered = int((sewn.home == NONE).sum())
        if fewest is None or uncovered <= fewest:
            layout, fewest = sewn, uncovered
            yield layout
    if fewest is None:
        yield layout


def _patch(net: Network, layout: Layout, nodes_per_fault: int) -> _Patch | None:
    """None if there is no fault."""
    table = duty_table(net, layout)
    counts = home_counts(net, table)
    full_depots = depot_counts(net, counts) > net.depots["limit"]
    crowded = (counts > net.homes["fleet"]) | full_depots[net.homes["depot"]]
    homes_used, one_duty_each = np.unique(table[:, HOME], return_index=True)
    uncovered = (layout.home == NONE) & (net.nodes["types"] != 0)
    faulty = table[:, LEGAL] == 0
    faulty[one_duty_each[crowded[homes_used]]] = True
    faults = np.append(table[faulty, FIRST], np.flatnonzero(uncovered))
    if not len(faults) and is_balanced(net, counts):
        return None
    # A depot's share depends on all the others, so a rule on balance leaves no part to itself.
    if net.limits.balance_tolerance < 1:
        return _Patch(np.arange(len(net.nodes)), net, layout)

    chosen = _homes_near(net, layout, faults, nodes_per_fault)
    nodes = np.flatnonzero(np.where(layout.home == NONE, uncovered, chosen[layout.home]))
    homes, depots, elsewhere = net.homes.copy(), net.depots.copy(), counts * ~chosen
    homes["fleet"] -= elsewhere
    depots["limit"] -= depot_counts(net, elsewhere)
    following = layout.following[nodes]
    return _Patch(
        nodes,
        net._replace(nodes=net.nodes[nodes], homes=homes, depots=depots),
        Layout(np.where(following == NONE, NONE, np.searchsorted(nodes, following)), layout.home[nodes]),
    )


def _homes_near(net: Network, layout: Layout, faults: Ints, nodes_per_fault: int) -> Flags:
    """The faults' own homes, and those of a fitting type whose work lies nearest to them."""
    covered = np.flatnonzero(layout.home != NONE)
    sizes = np.bincount(layout.home[covered], minlength=len(net.homes))
    chosen = np.isin(np.arange(len(net.homes)), layout.home[faults])
    for types in np.unique(net.nodes["types"][faults]):
        alike = net.nodes[faults[net.nodes["types"][faults] == types]]
        metres = net.ways["metres"][np.union1d(alike["origin"], alike["destination"])].min(axis=0)
        nearness = 1 / (_NEXT_DOOR_METRES + metres[net.nodes["origin"][covered]])
        pull = np.bincount(layout.home[covered], nearness, len(net.homes)) / np.maximum(1, sizes)
        fitting = np.flatnonzero(types >> net.homes["type"] & 1)
        order = fitting[np.argsort(-pull[fitting], kind="stable")]
        chosen[order[: np.searchsorted(np.cumsum(sizes[order]), nodes_per_fault * len(alike)) + 1]] = True
    return chosen
