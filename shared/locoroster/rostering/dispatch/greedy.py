"""One pass over the departures: each run gets the handiest locomotive near its origin.

Where none can take it within the rules, one takes it all the same, and the violation is mended later.
"""

from dataclasses import dataclass

import numpy as np

from locoroster.jit.kernels import Ints, Record, fields, inlined, kernel, record, step
from locoroster.jit.structs import Struct
from locoroster.rostering.dispatch.yard import (
    TRIAL,
    Yard,
    call_out,
    count_of,
    enter,
    hook,
    may_close,
    metres_home,
    spare_at,
)
from locoroster.rostering.model.duty_limits import Segment, wear
from locoroster.rostering.model.nearness import nearest_columns
from locoroster.rostering.model.network import NONE, Network, takes

# Prices, in longest light moves. Each outweighs those before it.
_INSPECTION, _COUNT, _STAND_IN, _STRANDED, _VIOLATION = 1.0, 3.0, 4.0, 8.0, 20.0
_WAY_HOME = 0.5  # The weight of the way home, which a later run may yet shorten.
_FURTHER = 0.2  # How much farther than the best offer's price it is worth asking.
# Limits on the search around one run, so that the work stays linear in wide and in busy railways alike.
_STATIONS_ASKED, _OFFERS_FROM_A_LIST = 64, 24

# One way to haul the node in hand. A `locomotive` of NONE is one not yet called out.
_OFFER = fields("locomotive home direct", "price")


@dataclass(frozen=True, eq=False)
class _Lists(Struct):
    """Nodes whose locomotives have stood for `rest` seconds, the latest first. Some have left since."""

    first: Ints
    next: Ints
    rest: int


@dataclass(frozen=True, eq=False)
class _Desk(Struct):
    nearest: Ints  # For each station, the others by the length of the way from them.
    homes: Ints  # Those at station s are `homes[first_home[s]:first_home[s + 1]]`.
    first_home: Ints
    at_station: _Lists
    of_home: _Lists
    last_resort: Ints  # A home for each node.
    preferred: Ints  # The types to try first for each node.
    best: Record


def assign(net: Network, yard: Yard, last_resort: Ints, preferred: Ints) -> None:
    size, stations = len(net.nodes), len(net.light_moves)
    by_station = np.argsort(net.bases["station"], kind="stable")
    turnaround = int(net.nodes["turnaround"].min())
    inspection = net.inspection_seconds + turnaround
    desk = _Desk(
        nearest=nearest_columns(net.light_moves["metres"].T, _STATIONS_ASKED),
        homes=by_station,
        first_home=np.searchsorted(net.bases["station"][by_station], np.arange(stations + 1)),
        at_station=_Lists(np.full(stations, NONE), np.full(size, NONE), turnaround),
        of_home=_Lists(np.full(len(net.homes), NONE), np.full(size, NONE), inspection),
        last_resort=last_resort.copy(),
        preferred=preferred.copy(),
        best=record(_OFFER),
    )
    nodes = np.flatnonzero(net.nodes["types"])
    times = yard.log["time"][nodes]
    arrivals = times + net.nodes["duration"][nodes]
    _assign(net, yard, desk, *(nodes[np.argsort(each, kind="stable")] for each in (times, arrivals)))


@kernel
def _assign(net: Network, yard: Yard, desk: _Desk, by_departure: Ints, by_arrival: Ints) -> None:
    turned = rested = 0
    for node in by_departure:
        time = yard.log[node].time
        while _has_stood(net, yard, by_arrival[turned], time - desk.at_station.rest):
            _push(desk.at_station, net.nodes[by_arrival[turned]].destination, by_arrival[turned])
            turned += 1
        while _has_stood(net, yard, by_arrival[rested], time - desk.of_home.rest):
            _push(
                desk.of_home,
                yard.locomotives[yard.log[by_arrival[rested]].locomotive].home,
                by_arrival[rested],
            )
            rested += 1
        _ask_around(net, yard, desk, node)
        best = desk.best
        index = call_out(yard, best.home) if best.locomotive == NONE else best.locomotive
        hook(net, yard, index, node, best.direct == 1)


@inlined
def _has_stood(net: Network, yard: Yard, node: int, since: int) -> bool:
    return bool(yard.log[node].time + net.nodes[node].duration <= since)


@inlined
def _push(lists: _Lists, which: int, node: int) -> None:
    lists.next[node], lists.first[which] = lists.first[which], node


@inlined
def _ask_around(net: Network, yard: Yard, desk: _Desk, node: int) -> None:
    origin = net.nodes[node].origin
    desk.best.price = np.inf
    for rank in range(desk.nearest.shape[1]):
        station = desk.nearest[origin, rank]
        metres = net.light_moves[station, origin].metres
        if metres > net.max_light_metres or (
            metres and metres > (desk.best.price + _FURTHER) * net.far_metres
        ):
            break
        _ask(net, yard, desk, node, station, True)
        for place in range(desk.first_home[station], desk.first_home[station + 1]):
            home = desk.homes[place]
            if takes(net, home, node):
                _ask(net, yard, desk, node, home, False)
                _offer(net, yard, desk, node, (home, 0), yard.log[NONE])
    if desk.best.price > _COUNT:
        _offer(net, yard, desk, node, (desk.last_resort[node], 0), yard.log[NONE])


@step
def _ask(net: Network, yard: Yard, desk: _Desk, node: int, which: int, direct: bool) -> None:
    lists = desk.at_station if direct else desk.of_home
    previous, last, offers = NONE, lists.first[which], 0
    while last != NONE and offers < _OFFERS_FROM_A_LIST:
        earlier = yard.log[last]
        if earlier.next == NONE:
            home, previous = yard.locomotives[earlier.locomotive].home, last
            offers += takes(net, home, node) and _offer(net, yard, desk, node, (home, int(direct)), earlier)
        elif previous == NONE:
            lists.first[which] = lists.next[last]
        else:
            lists.next[previous] = lists.next[last]
        last = lists.next[last]


@step
def _offer(net: Network, yard: Yard, desk: _Desk, node: int, how: tuple[int, int], earlier: Record) -> bool:
    """Keep it if it is the cheapest so far. Gives whether it is an offer at all."""
    (home, direct), index, trial = how, earlier.locomotive, yard.log[TRIAL]
    legal = enter(net, yard, home, earlier, node, direct == 1, trial)
    if not legal and index != NONE:
        return False
    metres = trial.light + _WAY_HOME * metres_home(net, home, node)
    price, more = _VIOLATION * (not legal), count_of(net, home, trial)
    if index != NONE:
        more -= yard.locomotives[index].count
        metres -= _WAY_HOME * metres_home(net, home, earlier.node)
        # An inspection for which there is time now may spare one when there is none.
        waited = trial.time - earlier.time - net.nodes[earlier.node].duration
        worn = wear(net, home, Segment(earlier.metres, earlier.seconds + waited, earlier.runs))
        price -= _INSPECTION * min(worn, 1.0) * (not direct)
    price += metres / net.far_metres + _COUNT * more + _VIOLATION * (more > max(0, spare_at(net, yard, home)))
    price += _STRANDED * (may_close(net, home, earlier) - may_close(net, home, trial))
    price += _STAND_IN * (1 - (desk.preferred[node] >> net.homes[home].type & 1))
    best = desk.best
    if price < best.price:
        best.locomotive, best.home, best.direct, best.price = index, home, direct, price
    return True
