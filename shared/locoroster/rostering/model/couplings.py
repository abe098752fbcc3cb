"""Where the locomotives of a run are coupled or split.

On each side of a run, those with the same key are one group. The groups less one are its couplings there.
"""

from typing import NamedTuple

import numpy as np

from locoroster.jit.kernels import Ints, inlined, kernel
from locoroster.rostering.model.duties import Duties
from locoroster.rostering.model.links import OPEN_END, Passage, connection_for
from locoroster.rostering.model.network import FRESH, IN_MID_DUTY, NONE, Extras, Network

BEFORE, AFTER = range(2)


@inlined
def key_of_connection(net: Network, home: int, other: int, stop: int) -> int:
    """`other` is the node at the connection's far end."""
    node = net.nodes[other]
    if node.kind >= IN_MID_DUTY:
        return _key_at_a_depot(net, home, node.origin, stop)
    return _key(net, net.extras, 2 * node.run, stop)


@inlined
def key_of_start(net: Network, extras: Extras | None, base: int, stop: int) -> int:
    """A named locomotive's first duty starts at no workshop, so there the station counts instead."""
    place = net.bases[base]
    if extras is not None and extras.named:
        return _key_at_a_depot(net, place.home, place.station, stop)
    return _key_at_a_depot(net, place.home, place.workshop, stop)


@inlined
def key_of_end(net: Network, base: int, slot: int, stop: int) -> int:
    place = net.bases[base]
    if slot == OPEN_END:
        return _key_at_a_depot(net, place.home, NONE, NONE)
    return _key_at_a_depot(net, place.home, place.workshop, stop)


@inlined
def is_too_quick(net: Network, extras: Extras | None, before: int, passage: Passage) -> bool:
    """Whether a connection has no time for a coupling."""
    if extras is None:
        return False
    return bool(
        net.nodes[before].kind < IN_MID_DUTY and passage.spare_seconds < extras.fleet.coupling_seconds
    )


@inlined
def _key_at_a_depot(net: Network, home: int, place: int, stop: int) -> int:
    return _key(net, net.extras, 2 * ((place + 1) * len(net.depots) + net.homes[home].depot) + 1, stop)


@inlined
def _key(net: Network, extras: Extras | None, neighbour: int, stop: int) -> int:
    key = neighbour * (len(net.light_moves) + 1)
    if extras is not None and stop != NONE:
        return int(key + 1 + extras.stops[stop].station)
    return key


class Coupled(NamedTuple):
    made: int
    # A duty at each change of group that the station or the time does not allow.
    offenders: Ints


def couplings_of(net: Network, duties: Duties) -> Coupled:
    if not net.has_multiple_working:
        return Coupled(0, duties.nodes[:0])
    keys, hurried = np.zeros((2, 2, len(duties.nodes)), np.int64)
    find_keys(net, duties, keys, hurried)
    places = np.flatnonzero(net.hauling[duties.nodes])
    nodes, count, offenders = net.nodes[duties.nodes[places]], 0, []
    for side, station in ((BEFORE, "origin"), (AFTER, "destination")):
        order = np.lexsort((keys[side, places], nodes["run"]))
        run, key = nodes["run"][order], keys[side, places[order]]
        changing = run[1:][(run[1:] == run[:-1]) & (key[1:] != key[:-1])]
        count += len(changing)
        if (rules := net.fleet_rules) is not None:
            barred = (hurried[side, places] == 1) | ~rules.may_couple[nodes[station]]
            wrong = np.flatnonzero(barred & np.isin(nodes["run"], changing))
            offenders += duties.duty_of[places[wrong[np.unique(nodes["run"][wrong], True)[1]]]].tolist()
    return Coupled(count, np.array(offenders, np.int64))


@kernel
def find_keys(net: Network, duties: Duties, keys: Ints, hurried: Ints) -> None:
    """Both are by side, and place in `duties.nodes`."""
    for duty in range(len(duties.ends)):
        ends, first, last = duties.ends[duty], duties.first[duty], duties.first[duty + 1] - 1
        home = net.bases[ends.start].home
        keys[BEFORE, first] = key_of_start(net, net.extras, ends.start, ends.stop_out)
        keys[AFTER, last] = key_of_end(net, ends.end, ends.slot, duties.stops[last])
        for place in range(first, last if net.nodes[duties.nodes[first]].kind != FRESH else first):
            before, after, stop = duties.nodes[place], duties.nodes[place + 1], duties.stops[place]
            keys[AFTER, place] = key_of_connection(net, home, after, stop)
            keys[BEFORE, place + 1] = key_of_connection(net, home, before, stop)
            passage = connection_for(net, net.homes[home].type, before, after, stop)
            hurried[AFTER, place] = hurried[BEFORE, place + 1] = is_too_quick(
                net, net.extras, before, passage
            )
