"""Where annealing starts afresh: a relaxation's roster, with a local search that knows its cheap links."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from locoroster.jit.kernels import Ints, Records
from locoroster.rostering.bounds.relaxation import Relaxation, Relaxer
from locoroster.rostering.local_search.inspections import with_inspections
from locoroster.rostering.local_search.neighbours import neighbours
from locoroster.rostering.local_search.search import LocalSearch
from locoroster.rostering.model.amounts import COLUMN
from locoroster.rostering.model.nearness import near_homes
from locoroster.rostering.model.network import NONE, Network
from locoroster.rostering.tuning import Tuning

HOMES_ASKED = 24


@dataclass(frozen=True, eq=False)
class Start:
    search: LocalSearch
    links: Records
    # Where locomotives are too few: how many runs one of them is worth.
    runs_per_locomotive: float = 0.0

    @cached_property
    def restart_nodes(self) -> Ints:
        net = self.search.net
        if net.changes_first:
            return self.search.around_the_unsettled(self.links)
        return np.flatnonzero(net.nodes["types"])


def start_from(
    net: Network, relaxer: Relaxer, relaxation: Relaxation, tuning: Tuning, stopping: Callable[[], bool]
) -> Start:
    homes, weights = near_homes(net, HOMES_ASKED), relaxation.weights
    links = with_inspections(net, weights, homes, relaxer.links(relaxation, homes))
    near = neighbours(relaxer.net, relaxer.timelines, stopping, relaxation)
    worth = weights[NONE, COLUMN["counted"]] / max(1.0, weights[NONE, COLUMN["uncovered"]])
    return Start(LocalSearch(net, near, tuning, stopping), links, float(worth))
