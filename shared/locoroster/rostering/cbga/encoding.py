"""What a gene can hold. The report calls it a locomotive; it stands for one duty, so here it is a slot."""

import numpy as np

from locoroster.jit.kernels import Ints, Records, fields, records
from locoroster.rostering.model.network import NONE, Network
from locoroster.rostering.model.plan import Plan

# A slot's depot has the homes from `first_home` on, `homes` of them. `home` is the one tried first.
SLOT = fields("first_home homes home types")


class Encoding:
    """Slots are numbered from 0, depot after depot."""

    def __init__(self, net: Network) -> None:
        self.slots = _slots(net)
        self._types = net.nodes["types"]

    def draw(self, nodes: Ints, random: np.random.Generator) -> Ints:
        """For each node, any value of its domain: the slots of the depots that hold a type for it."""
        genes = random.integers(len(self.slots), size=len(nodes))
        # A node that no depot can haul has no domain to keep to, and stays uncovered wherever it is put.
        waiting = np.flatnonzero(self._types[nodes])
        while len(waiting := waiting[self._types[nodes[waiting]] & self.slots["types"][genes[waiting]] == 0]):
            genes[waiting] = random.integers(len(self.slots), size=len(waiting))
        return genes

    def draw_individual(self, random: np.random.Generator) -> Ints:
        return self.draw(np.arange(len(self._types)), random)

    def genes_of(self, plan: Plan, random: np.random.Generator) -> Ints:
        """Each duty takes a free slot of its depot, of its own type if there is one. The rest is drawn."""
        genes = self.draw_individual(random)
        free = np.ones(len(self.slots), bool)
        first, beyond = self.slots["first_home"], self.slots["first_home"] + self.slots["homes"]
        for home, nodes in ((route.start, route.nodes) for route in plan.routes):
            fit = (free & (first <= home) & (home < beyond)) * (1 + (self.slots["home"] == home))
            if fit.any():
                genes[list(nodes)] = slot = fit.argmax()
                free[slot] = False
        return genes


def _slots(net: Network) -> Records:
    """A depot's limit; where locomotives are counted, times the runs that there are per locomotive."""
    limits = net.depots["limit"]
    turns = 1 if net.counts_duties else max(1, len(net.nodes) // max(1, limits.sum()))
    depots = [
        _depot_slots(
            net, np.flatnonzero(net.homes["depot"] == depot), min(limits[depot] * turns, len(net.nodes))
        )
        for depot in np.unique(net.homes["depot"])
    ]
    # With no locomotive anywhere, genes still need a value: a slot with no home.
    rows = [row for depot in depots for row in depot] or [(0, 0, NONE, 0)]
    slots = records(len(rows), SLOT)
    slots[:] = rows
    return slots


def _depot_slots(net: Network, homes: Ints, count: int) -> list[tuple[int, ...]]:
    """The types share the slots as they share the fleet."""
    held = np.cumsum(net.homes["fleet"][homes])
    choices = homes[np.searchsorted(held, np.arange(count) * held[-1] // count, "right")]
    types = (1 << net.homes["type"][homes]).sum()
    return [(homes[0], len(homes), home, types) for home in choices]
