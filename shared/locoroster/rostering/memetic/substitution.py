"""Where types can stand in for one another, the choice of a type for each run.

The local search is poor at sorting out types that it has mixed. So the choice is made first, and the search
then runs on a narrowed network in which no types overlap. Its rosters are the whole problem's too.
"""

import numpy as np

from locoroster.jit.kernels import Ints
from locoroster.rostering.model.network import DEAD, NONE, Network


def own_types(net: Network) -> Ints:
    """Each type is kept for one class of runs: a class that takes it and is shortest of locomotives."""
    masks, class_of = np.unique(net.nodes["types"], return_inverse=True)
    takes = (masks[:, None] >> np.arange(net.homes["type"].max() + 1) & 1).astype(bool)
    work = np.bincount(class_of, net.nodes["duration"])
    fleets = np.bincount(net.homes["type"], net.homes["fleet"])
    given, own = np.zeros(len(masks)), np.zeros_like(masks)
    for kind in np.argsort(takes.sum(axis=0), kind="stable").tolist():
        if len(wanting := np.flatnonzero(takes[:, kind])):
            neediest = wanting[
                np.lexsort((takes[wanting].sum(axis=1), given[wanting] / (1 + work[wanting])))[0]
            ]
            given[neediest] += fleets[kind]
            own[neediest] |= 1 << kind
            takes[:, kind] = False
    types: Ints = np.where(own == 0, masks, own)[class_of]
    return types


def has_substitution(net: Network) -> bool:
    masks = np.unique(net.nodes["types"])
    return bool(((masks[:, None] >> np.arange(63) & 1).sum(axis=0) > 1).any())


def without_dead_rides(net: Network) -> Network:
    """A dead ride takes any type, so a relaxation would change a locomotive's type on the way."""
    return net.with_nodes(types=net.nodes["types"] * (net.nodes["kind"] != DEAD))


def types_as_in(net: Network, own: Ints, homes: Ints) -> Ints:
    """Own types, but for the nodes that a stand-in has among these homes, which so stay legal."""
    used = 1 << net.homes["type"][homes]
    return np.where((homes == NONE) | (own & used != 0), own, used)
