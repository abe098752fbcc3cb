"""Between the chains of a roster and a flow that plans some of their runs anew."""

from typing import NamedTuple

import numpy as np

from locoroster.jit.kernels import Ints
from locoroster.rostering.flow.model import FlowModel, Window
from locoroster.rostering.flow.paths import paths_of
from locoroster.rostering.model.nearness import near_homes
from locoroster.rostering.model.network import IN_MID_DUTY, NONE, Network


class Paths(NamedTuple):
    """For each node, the next of its chain and its home. Either may be NONE."""

    following: Ints
    homes: Ints


def window_of(net: Network, paths: Paths, since: int, until: int, goes_on: bool = False) -> Window:
    """The runs that depart within a span of a dated plan. With `goes_on`, nothing after it is kept."""
    following, homes = paths
    departures, stands, used = net.nodes["departure"], net.nodes["kind"] >= IN_MID_DUTY, homes != NONE
    earlier, later = (departures < since) & ~stands, (departures >= until) & ~stands
    into = np.full(len(homes), NONE)
    into[following[used & (following != NONE)]] = np.flatnonzero(used & (following != NONE))
    at_work = stands & used & np.append(earlier, False)[following]
    coming = np.flatnonzero(used & earlier & ~np.append(earlier, False)[following])
    leaving = np.flatnonzero(used & later & ~np.append(later, False)[into] & (not goes_on))
    spare = np.maximum(0, net.homes["fleet"] - np.bincount(homes[coming], minlength=len(net.homes)))
    return Window(np.flatnonzero(~earlier & ~later & ~at_work), spare, coming, leaving, homes, goes_on)


def replanned(model: FlowModel, values: Ints, paths: Paths) -> Paths:
    """With the window's as the flow has them."""
    following, homes = paths
    net, window, (planned, layers) = model.net, model.window, paths_of(model, values)
    changed, following, used = np.append(window.nodes, window.coming), following.copy(), homes != NONE
    following[changed], used[window.nodes] = planned[changed], layers[window.nodes] != NONE
    nodes, spare, found = np.flatnonzero(used), net.homes["fleet"].copy(), np.full(len(homes), NONE)
    firsts = np.setdiff1d(nodes, following[nodes])
    # Those whose home is settled take it first. What is then left is in rotations.
    is_new = np.isin(firsts, window.nodes) & (net.nodes["kind"][firsts] < IN_MID_DUTY)
    successors, own = following.tolist(), near_homes(net, 1)[:, 0]
    for first in [
        *firsts[~is_new].tolist(),
        *firsts[is_new].tolist(),
        *(nodes.tolist() if net.repeating else ()),
    ]:
        if found[first] != NONE:
            continue
        chain = [first]
        while (node := successors[chain[-1]]) not in (NONE, first):
            chain.append(node)
        home = own[first] if net.nodes[first].kind >= IN_MID_DUTY else homes[first]
        if first in window.nodes and net.nodes[first].kind < IN_MID_DUTY:
            home = _nearest_home(net, model.layers[layers[first]].commodity.homes, spare, np.array(chain))
        found[chain], spare[home] = home, spare[home] - 1
    return Paths(following, found)


def _nearest_home(net: Network, homes: Ints, spare: Ints, chain: Ints) -> int:
    """Of those that have a locomotive left, the one that the chain's ends and stations lie nearest to."""
    stations = np.append(net.nodes[chain[0]].origin, net.nodes["destination"][chain])
    to_bases = net.light_moves["metres"][np.ix_(stations, net.bases["station"])]
    metres = np.minimum.reduceat(to_bases, net.homes["first_base"], axis=1)[:, homes].astype(float)
    apart = metres[0] + metres[-1] + metres.mean(axis=0)
    return int(homes[np.lexsort((-spare[homes], apart, spare[homes] <= 0))[0]])
