"""Simpler problems that are solved beside the real one, and whose rosters are laid over it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import ClassVar

import numpy as np

from locoroster.jit.kernels import Ints
from locoroster.rostering.model.duties import Duties, Route, duties_of, evaluate, joined
from locoroster.rostering.model.links import connection_for
from locoroster.rostering.model.naming import with_slot
from locoroster.rostering.model.nearness import near_homes
from locoroster.rostering.model.network import EXTRA, HAULED, NONE, Network
from locoroster.rostering.model.optimistic import without_fleet_rules


def mended(net: Network, routes: Sequence[Route]) -> Duties:
    """Cut where a connection no longer holds. What else they break is left to the search."""
    bases = net.homes["first_base"][near_homes(net, 1)[:, 0]] if any(r.start == NONE for r in routes) else ()

    def pieces(route: Route) -> Iterator[Route]:
        kept = [
            (node, stop) for node, stop in zip(route.nodes, route.stops, strict=True) if net.nodes[node].types
        ]
        nodes, stops = tuple(node for node, _ in kept), tuple(stop for _, stop in kept)
        links = enumerate(zip(nodes, nodes[1:], stops, strict=False), 1)
        kind = NONE if route.start == NONE else net.homes[net.bases[route.start].home].type
        cuts = [place for place, link in links if not connection_for(net, kind, *link).legal]
        for low, high in pairwise([0, *cuts, len(nodes)] if nodes else []):
            piece = route._replace(nodes=nodes[low:high], stops=stops[low:high])
            if route.start == NONE:
                piece = with_slot(
                    net, piece._replace(start=int(bases[piece.nodes[-1]]), end=int(bases[piece.nodes[-1]]))
                )
            if high < len(nodes):
                piece = with_slot(net, piece._replace(end=piece.start, stops=(*piece.stops[:-1], NONE)))
            yield piece._replace(stop_out=NONE) if low else piece

    known = duties_of(route for route in routes if route.start != NONE)
    legal = evaluate(net, known).times["legal"] == 1
    doubtful = [
        *known.taking(np.flatnonzero(~legal)).routes(),
        *(route for route in routes if route.start == NONE),
    ]
    return joined(
        [
            known.taking(np.flatnonzero(legal)),
            duties_of(piece for route in doubtful for piece in pieces(route)),
        ]
    )


@dataclass(frozen=True)
class Reduction:
    """As it stands, its nodes are the real problem's."""

    net: Network
    real: Network
    times: int  # How often a gain in it is made in the real one.

    # Whether its rosters lose nothing by being expanded, so that the real problem can wait for them.
    is_faithful: ClassVar[bool] = False

    def expanded(self, duties: Duties) -> Duties:
        return mended(self.real, duties.routes())


def with_formations_chosen(net: Network, homes: Ints | None) -> Reduction:
    """Without the fleet's rules. A run has the types of these homes or, with none, its smallest formation."""
    kinds, types, rules = net.nodes["kind"].copy(), net.nodes["types"].copy(), net.fleet_rules
    chosen = net.hauling & (net.nodes["formations"] != NONE) & (types != 0)
    for run in np.unique(net.nodes["run"][chosen]).tolist() if rules is not None else ():
        assert rules is not None
        nodes = np.arange(*np.searchsorted(net.nodes["run"], [run, run + 1]))
        nodes, own = nodes[net.hauling[nodes]], net.nodes[nodes[0]].formations
        ways = rules.formations[rules.first_formation[own] : rules.first_formation[own + 1]]
        counts = ways[np.lexsort((ways.sum(axis=1), ways[:, -1]))[0], :-1]
        if homes is not None and (hauling := homes[nodes][homes[nodes] != NONE]).size:
            counts = np.bincount(net.homes["type"][hauling])
        units = np.repeat(np.arange(len(counts)), counts)
        types[nodes], kinds[nodes] = 0, EXTRA
        types[nodes[: len(units)]], kinds[nodes[: len(units)]] = 1 << units, HAULED
    return Reduction(without_fleet_rules(net).with_nodes(kind=kinds, types=types), net, 1)


@dataclass(frozen=True)
class CoupledSets(Reduction):
    """Every run needs a multiple of `times` locomotives, and so many that stay together are one."""

    is_faithful = True
    firsts: Ints  # For each of its nodes, the first of the real ones.

    def expanded(self, duties: Duties) -> Duties:
        return joined([duties.renumbered(self.firsts + unit) for unit in range(self.times)])


def coupled_sets(net: Network) -> CoupledSets | None:
    hauled = np.flatnonzero(net.required)
    _, alike = np.unique(net.nodes[hauled][["run", "types"]], return_counts=True)
    size = int(np.gcd.reduce(alike))
    if size < 2 or is_steered(net):
        return None
    homes, depots, extras = net.homes.copy(), net.depots.copy(), net.extras
    homes["fleet"] //= size
    depots["limit"] //= size
    extras = extras and replace(extras, capacities=extras.capacities // size)
    sets = replace(net, nodes=net.nodes[hauled[::size]], homes=homes, depots=depots, extras=extras)
    return CoupledSets(sets, net, size, hauled[::size]) if sets.whole_fleet else None


def is_steered(net: Network) -> bool:
    return bool((net.nodes["next_pin"] != NONE).any() or (net.nodes["kept_start"] != NONE).any())
