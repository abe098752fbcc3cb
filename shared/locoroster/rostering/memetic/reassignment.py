"""Crosses a roster with the relaxation: of its very many best assignments, the child is the nearest.

Annealing seldom finds a gain that needs many links changed at once. The assignment finds them all, and by
keeping the parent's other links it breaks few limits.
"""

import numpy as np

from locoroster.jit.kernels import Records
from locoroster.rostering.bounds.relaxation import Relaxer
from locoroster.rostering.local_search.inspections import with_inspections
from locoroster.rostering.local_search.search import LocalSearch
from locoroster.rostering.local_search.styles import Style
from locoroster.rostering.memetic.relaxed_starts import HOMES_ASKED
from locoroster.rostering.memetic.substitution import has_substitution, without_dead_rides
from locoroster.rostering.model.amounts import weights
from locoroster.rostering.model.link_costs import DIRECT, LEFT_OUT, predecessors
from locoroster.rostering.model.nearness import near_homes
from locoroster.rostering.model.network import NONE, Network
from locoroster.rostering.model.plan import Plan

# The assignment's costs are whole numbers. A typical light move is scaled to this.
_TYPICAL_COST = 1e5


def reassigned(search: LocalSearch, parent: Plan, style: Style, change_price: float) -> Records | None:
    """Its links, which may break limits. `change_price` is in typical light moves. None if stopped."""
    net, own, prices = search.net, search.links(parent), search.prices(style).weights
    table = prices[:NONE] / search.scale + weights(lost_connections=change_price, lost_ends=change_price)
    relaxer = Relaxer(_keeping(net, parent, own), search.stopping)
    if (relaxation := relaxer.relax(table * _TYPICAL_COST)) is None:
        return None
    homes = near_homes(net, HOMES_ASKED)
    links = relaxer.links(relaxation, homes)
    # The relaxation knows nothing of stops, and of slots only the soonest.
    same = (links["after"] == own["after"]) & (links["end"] == own["end"]) & (links["start"] == own["start"])
    links[same] = own[same]
    return with_inspections(net, prices, homes, links)


def _keeping(net: Network, parent: Plan, links: Records) -> Network:
    """With the parent as the roster to stay close to. Its runs keep their types, which would be jumbled."""
    ends, starts = links["end"], links["start"][predecessors(links)]
    types = without_dead_rides(net).nodes["types"]
    if has_substitution(net):
        types = np.where(ends == LEFT_OUT, types, 1 << net.homes["type"][parent.homes])
    return net.with_nodes(
        types=types,
        kept_next=np.where(ends == DIRECT, net.nodes["run"][links["after"]], NONE),
        kept_end=np.where(ends >= 0, net.bases["home"][np.maximum(ends, 0)], NONE),
        kept_start=np.where(starts >= 0, net.bases["home"][np.maximum(starts, 0)], NONE),
    )
