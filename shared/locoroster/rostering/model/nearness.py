"""What lies near a node. It only steers the searches, and decides no rule."""

import numpy as np
from numpy.typing import NDArray

from locoroster.jit.kernels import Flags, Ints
from locoroster.rostering.model.network import NONE, Network


def nearest_columns(metres: NDArray[np.integer], width: int) -> Ints:
    """The columns of each row's `width` least entries, in order; of equal ones the first."""
    columns = metres.shape[1]
    keys = metres.astype(np.int64, order="C") * columns + np.arange(columns)
    if width < columns:
        keys = np.partition(keys, width, axis=1)[:, :width]
    nearest: Ints = np.sort(keys, axis=1) % columns
    return nearest


def homes_taking(net: Network, node: int) -> Flags:
    record = net.nodes[node]
    fitting: Flags = record.types >> net.homes["type"] & 1 == 1
    return (
        fitting
        if net.extras is None or record.permit == NONE
        else fitting & net.extras.permits[record.permit]
    )


def near_homes(net: Network, width: int) -> Ints:
    """For each node, the homes that may take it, nearest to its end first. The first fills a short row."""
    found, spare = np.zeros((len(net.nodes), min(width, len(net.homes))), np.int64), _scarcity(net)
    _, class_of = np.unique(net.nodes["types"], return_inverse=True)
    class_of = class_of * (net.nodes["permit"].max() + 2) + net.nodes["permit"]
    for each in np.unique(class_of):
        nodes = np.flatnonzero(class_of == each)
        if len(homes := np.flatnonzero(homes_taking(net, nodes[0]))):
            stations, station_of = np.unique(net.nodes["destination"][nodes], return_inverse=True)
            to_bases = net.light_moves["metres"][np.ix_(stations, net.bases["station"])]
            metres = np.minimum.reduceat(to_bases, net.homes["first_base"], axis=1)[:, homes] + spare[homes]
            columns = np.arange(found.shape[1])
            found[nodes] = homes[nearest_columns(metres, width)][:, columns * (columns < len(homes))][
                station_of
            ]
    return found


def _scarcity(net: Network) -> Ints:
    """A few metres for each home, so that of a depot's types the one with most to spare is tried first."""
    kinds, (masks, mask_of) = net.homes["type"], np.unique(net.nodes["types"], return_inverse=True)
    hauled = masks[:, None] >> np.arange(kinds.max() + 1) & 1
    demand = (np.bincount(mask_of, net.nodes["duration"]) / np.maximum(1, hauled.sum(axis=1))) @ hauled
    load = demand / np.maximum(1, np.bincount(kinds, net.homes["fleet"]))
    ranks: Ints = np.argsort(np.argsort(load, kind="stable"))[kinds]
    return ranks


def near_stops(net: Network, width: int) -> Ints:
    """For each station, the nearest stops. Those without services come last, unless stabling is limited."""
    if net.extras is None or not len(stops := net.extras.stops):
        return np.zeros((0, 0), np.int64)
    metres = net.light_moves["metres"][:, stops["station"]].astype(np.int64)
    idle = (stops["services"] == 0) * (1 if len(net.extras.nights) else 4 * net.far_metres)
    return nearest_columns(metres + idle, width)


def nearest_nodes(net: Network, centres: Ints, among: Ints, size: int, metres_a_second: float) -> Ints:
    """Those nearest in place and time to any of the centres."""
    apart = np.full(len(among), np.inf)
    departures, destinations = net.nodes["departure"][among], net.nodes["destination"][among]
    for centre in net.nodes[centres]:
        later = (departures - centre.departure) % net.period
        metres = net.light_moves["metres"][centre.destination, destinations]
        apart = np.minimum(apart, metres + metres_a_second * np.minimum(later, net.period - later))
    return among[np.argsort(apart, kind="stable")[:size]]
