"""Which links the local search tries."""

from collections.abc import Callable

import numpy as np

from locoroster.kernels import Ints
from locoroster.rostering.exact.relaxation import Relaxation
from locoroster.rostering.memetic.moves import Neighbours
from locoroster.rostering.network import NONE, Network
from locoroster.rostering.successors import Prices, metres_per_minute, nearest_columns, shortlist, timelines

_NEAR_HOMES = 4


def neighbours(
    net: Network, stopping: Callable[[], bool], relaxation: Relaxation | None = None
) -> Neighbours:
    """Successors near in place and time and, given a relaxation, those that it finds nearly free."""
    size = len(net.nodes)
    minute = metres_per_minute(net)
    plain = Prices(0, 1, minute, np.zeros(size, np.int64))
    lists = [(plain._replace(inspected=False), 12), (plain._replace(direct=False), 4)]
    if relaxation is not None:
        tight = Prices(relaxation.weights.count, 1, minute // 2, relaxation.potential)
        lists += [(tight._replace(inspected=False), 24), (tight._replace(direct=False), 8)]
    successors = np.empty((size, sum(width for _, width in lists)), np.int64)
    for group in timelines(net):
        successors[group.members] = np.hstack([shortlist(net, group, *each, stopping).node for each in lists])
    kept = net.nodes["kept_next"]
    if (kept != NONE).any():
        node = np.where(kept == NONE, NONE, np.searchsorted(net.nodes["run"], kept))
        node[net.nodes["types"][node] == 0] = NONE
        successors = np.column_stack([successors, node, node])
    return Neighbours(_filled(successors).astype(np.int32), near_homes(net))


def _filled(lists: Ints) -> Ints:
    """Gaps take the row's other entries in turn, or the row's own number where there are none."""
    lists = np.take_along_axis(lists, np.argsort(lists == NONE, axis=1, kind="stable"), axis=1)
    lengths = (lists != NONE).sum(axis=1)
    lists[lengths == 0, 0] = np.flatnonzero(lengths == 0)
    return np.take_along_axis(lists, np.arange(lists.shape[1]) % np.maximum(1, lengths)[:, None], axis=1)


def scarcity(net: Network) -> Ints:
    """A few metres for each home, so that of a depot's types the one with most to spare is tried first."""
    kinds, (masks, mask_of) = net.homes["type"], np.unique(net.nodes["types"], return_inverse=True)
    hauled = masks[:, None] >> np.arange(kinds.max() + 1) & 1
    demand = (np.bincount(mask_of, net.nodes["duration"]) / np.maximum(1, hauled.sum(axis=1))) @ hauled
    load = demand / np.maximum(1, np.bincount(kinds, net.homes["fleet"]))
    ranks: Ints = np.argsort(np.argsort(load, kind="stable"))[kinds]
    return ranks


def near_homes(net: Network, width: int = _NEAR_HOMES) -> Ints:
    """For each node, the homes that may haul it, nearest to its end first. The first fills a short row."""
    found, spare = np.zeros((len(net.nodes), min(width, len(net.homes))), np.int64), scarcity(net)
    for types in np.unique(net.nodes["types"][net.nodes["types"] != 0]):
        nodes = np.flatnonzero(net.nodes["types"] == types)
        homes = np.flatnonzero(types >> net.homes["type"] & 1)
        stations, station_of = np.unique(net.nodes["destination"][nodes], return_inverse=True)
        metres = net.ways["metres"][np.ix_(stations, net.homes["station"][homes])] + spare[homes]
        nearest = homes[nearest_columns(metres, width)]
        columns = np.arange(found.shape[1])
        found[nodes] = nearest[:, columns * (columns < len(homes))][station_of]
    return found
