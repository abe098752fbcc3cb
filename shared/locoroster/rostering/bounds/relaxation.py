"""Without the limits on a duty and a depot, a roster is an assignment of successors: a bound and a start."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from locoroster.jit.kernels import Floats, Ints, Records, kernel, records
from locoroster.rostering.bounds.assignment import Arcs, Matching, augment
from locoroster.rostering.bounds.shortlists import Scoring, Shortlist
from locoroster.rostering.bounds.successors import Timeline, shortlist, timelines
from locoroster.rostering.model.amounts import weights
from locoroster.rostering.model.duties import left_out_amounts
from locoroster.rostering.model.link_costs import (
    BARRED,
    DIRECT,
    LINK,
    cheapest_inspection,
    copy_link,
    left_out_links,
    price_link,
    set_link,
)
from locoroster.rostering.model.nearness import near_homes
from locoroster.rostering.model.network import NONE, Network
from locoroster.rostering.model.objective import with_cheapest
from locoroster.rostering.model.optimistic import without_stops

_FIRST_ARCS = 12
_ARCS_PER_ROUND = 6
# Links through a depot are many to price and seldom cheaper. They wait until one row in so many has others.
_ROWS_PER_CHEAPER_LINK = 200
_EFFORT_BETWEEN_LOOKS = 10_000_000
_HOMES_OF_FIRST_ARCS = 3


@dataclass(frozen=True)
class Relaxation:
    """`least` is the lowest cost of any roster at these weights. A node left out has the successor NONE."""

    weights: Floats
    least: int
    successor: Ints
    paid: Ints
    potential: Ints


class Relaxer:
    def __init__(self, net: Network, stopping: Callable[[], bool]) -> None:
        self.net, self._stopping = without_stops(net), stopping
        self.timelines = timelines(self.net)

    @cached_property
    def _nearest(self) -> list[Shortlist]:
        near = nearness_scoring(self.net)
        return [shortlist(self.net, line, near, _FIRST_ARCS, self._stopping) for line in self.timelines]

    def relax(self, home_weights: Floats) -> Relaxation | None:
        """None if stopped before the end."""
        size, table = len(self.net.nodes), with_cheapest(home_weights)
        matching = Matching(*np.full((2, size), NONE), *np.zeros((2, size), np.int64))
        scoring = Scoring(table, matching.potential)
        left_out = np.floor(left_out_amounts(self.net, np.arange(size)) @ table[NONE]).astype(np.int64)
        for line, nearest in zip(self.timelines, self._nearest, strict=True):
            own = np.stack([line.members, line.members, left_out[line.members]])
            if not self._solve(
                line, np.hstack([own, self._priced(line, nearest, scoring)]), matching, scoring
            ):
                return None
        unused = (matching.column_of == np.arange(size)) & (matching.paid == left_out)
        successor = np.where(unused, NONE, matching.column_of)
        return Relaxation(table, sum(matching.paid.tolist()), successor, matching.paid, matching.potential)

    def links(self, relaxation: Relaxation, homes: Ints | None = None) -> Records:
        """Its links as it has priced them or, given each node's `homes`, through those only."""
        links = left_out_links(len(self.net.nodes))
        used = links[relaxation.successor != NONE]
        used["after"] = relaxation.successor[used["before"]]
        homes = np.arange(len(self.net.homes))[None] if homes is None else homes
        _make_cheapest(self.net, relaxation.weights, homes, used, records(1, LINK))
        links[used["before"]] = used
        return links

    def _solve(self, line: Timeline, arcs: Ints, matching: Matching, scoring: Scoring) -> bool:
        members, free, stopping = line.members, line.members, self._stopping
        while len(free):
            if not _match(_by_row(arcs, len(self.net.nodes)), matching, free, stopping):
                return False
            slack = matching.paid[members] - matching.potential[matching.column_of[members]]
            cheaper = shortlist(
                self.net, line, replace(scoring, inspected=False), _ARCS_PER_ROUND, stopping, slack
            )
            if (cheaper.node[:, 0] != NONE).sum() * _ROWS_PER_CHEAPER_LINK <= len(
                members
            ) or not self.net.repeating:
                cheaper = shortlist(self.net, line, scoring, _ARCS_PER_ROUND, stopping, slack)
            if stopping():  # A list cut short must not pass for proof that no link is cheaper.
                return False
            rows, places = np.nonzero(cheaper.node != NONE)
            after = cheaper.node[rows, places]
            costs = cheaper.score[rows, places] + matching.potential[after]
            arcs = np.hstack([arcs, np.stack([members[rows], after, costs])])
            free = members[cheaper.node[:, 0] != NONE]
            matching.row_of[matching.column_of[free]] = NONE
            matching.column_of[free] = NONE
        return True

    def _priced(self, line: Timeline, found: Shortlist, scoring: Scoring) -> Ints:
        """Arcs as rows of node, successor and cost. One that is too dear does no harm."""
        rows, places = np.nonzero(found.node != NONE)
        links = records(len(rows), LINK)
        links["before"], links["after"] = line.members[rows], found.node[rows, places]
        _make_cheapest(self.net, scoring.weights, self._near_homes, links, records(1, LINK))
        links = links[links["cost"] < BARRED]
        costs = np.floor(links["cost"]).astype(np.int64)
        return np.stack([links["before"], links["after"], costs])

    @cached_property
    def _near_homes(self) -> Ints:
        return near_homes(self.net, _HOMES_OF_FIRST_ARCS)


def nearness_scoring(net: Network) -> Scoring:
    second = net.metres_per_second
    row = weights(light_metres=1, duty_seconds=second, idle_seconds=second)
    return Scoring(np.tile(row, (len(net.homes) + 1, 1)), np.zeros(len(net.nodes), np.int64))


@kernel
def _make_cheapest(net: Network, table: Floats, homes: Ints, links: Records, scratch: Records) -> None:
    """`homes` has a row for each node, or one for all."""
    trial = scratch[0]
    for link in links:
        cheapest_inspection(net, table, homes[link.before % len(homes)], link, trial)
        set_link(trial, link.before, link.after, DIRECT)
        if price_link(net, table, trial) and trial.cost <= link.cost:
            copy_link(trial, link)
        elif link.cost == BARRED:
            set_link(link, link.before, link.after, DIRECT)


def _match(arcs: Arcs, matching: Matching, free: Ints, stopping: Callable[[], bool]) -> bool:
    free = np.random.default_rng(0).permutation(free)
    while len(free) and not stopping():
        free = free[augment(arcs, matching, free, _EFFORT_BETWEEN_LOOKS) :]
    return not len(free)


def _by_row(arcs: Ints, size: int) -> Arcs:
    rows, columns, costs = arcs[:, np.argsort(arcs[0], kind="stable")]
    return Arcs(np.searchsorted(rows, np.arange(size + 1)), columns.copy(), costs.copy())
