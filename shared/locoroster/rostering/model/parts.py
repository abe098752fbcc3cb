"""Parts of a problem that have nothing to do with one another."""

from dataclasses import dataclass, replace

import numpy as np

from locoroster.jit.kernels import Ints
from locoroster.rostering.model.components import components
from locoroster.rostering.model.duties import Duties
from locoroster.rostering.model.network import NONE, Network

_TYPE_BITS = 63
# A smaller problem is solved exactly as a whole, with the ties between its depots.
_LEAST_NODES_TO_DIVIDE = 60


def groups(net: Network) -> list[Ints]:
    """Nodes that share no type with those of another group, however indirectly. Some have no type at all."""
    masks, mask_of = np.unique(net.nodes["types"], return_inverse=True)
    rows, bits = np.nonzero(masks[:, None] >> np.arange(_TYPE_BITS) & 1)
    labels = components(len(masks) + _TYPE_BITS, rows, bits + len(masks))
    return [np.flatnonzero(labels[mask_of] == label) for label in np.unique(labels[: len(masks)])]


@dataclass(frozen=True)
class Part:
    """Some of a network's nodes as a network of their own, with the same homes and bases."""

    net: Network
    nodes: Ints
    whole_size: int

    def own(self, duties: Duties) -> Duties:
        """Those of the whole network's duties that lie in this part, in its numbers."""
        numbers = np.full(self.whole_size, NONE)
        numbers[self.nodes] = np.arange(len(self.nodes))
        return duties.taking(np.flatnonzero(numbers[duties.first_nodes] != NONE)).renumbered(numbers)

    def in_the_whole(self, duties: Duties) -> Duties:
        return duties.renumbered(self.nodes)


def part_of(net: Network, nodes: Ints) -> Part:
    return Part(replace(net, nodes=net.nodes[nodes]), nodes, len(net.nodes))


def independent_parts(net: Network) -> list[Part]:
    """A part for each group of types, unless they share some limit. Runs of no type are in none."""
    held = np.bincount(net.homes["depot"], net.homes["fleet"], len(net.depots))
    shared = (held > net.depots["limit"]).any() or net.balance_tolerance < 1 or len(net.capacities)
    rules = net.fleet_rules
    shared = shared or (rules is not None and len(rules.yard_nights) + len(rules.exams) > 0)
    found = [nodes for nodes in groups(net) if net.nodes["types"][nodes[0]]]
    if shared or len(net.nodes) < _LEAST_NODES_TO_DIVIDE or len(found) < 2:
        return [Part(net, np.arange(len(net.nodes)), len(net.nodes))]
    parts = [part_of(net, nodes) for nodes in found]
    return [replace(part, net=_with_own_fleet(part.net)) for part in parts]


def _with_own_fleet(net: Network) -> Network:
    homes, depots = net.homes.copy(), net.depots.copy()
    homes["fleet"] *= np.bitwise_or.reduce(net.nodes["types"]) >> homes["type"] & 1
    depots["limit"] = depots["held"] = np.bincount(homes["depot"], homes["fleet"], len(depots))
    return replace(net, homes=homes, depots=depots)
