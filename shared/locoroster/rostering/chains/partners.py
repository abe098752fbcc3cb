"""Draws the nodes that a move joins: mostly near in place and time, and now and then far off."""

import numpy as np

from locoroster.jit.kernels import Ints, inlined, step
from locoroster.jit.randomness import draw_below, draw_small, one_in
from locoroster.rostering.chains.levels import levels_of
from locoroster.rostering.chains.state import UNNAMED, Chains, Events, Surroundings, next_hauling
from locoroster.rostering.model.nearness import near_stops, nearest_columns
from locoroster.rostering.model.network import DEAD, NONE, Extras, Network
from locoroster.rostering.model.resources import first_from

_NEAR_STATIONS, _NEAR_EVENTS, _NEAR_STOPS = 48, 16, 24
_THOROUGH_NODES = 60


def surroundings_of(net: Network, extras: Extras) -> Surroundings:
    nodes, metres = net.nodes, net.light_moves["metres"]
    usable = nodes["types"] != 0
    rides = np.flatnonzero(usable & (nodes["kind"] == DEAD))
    rides = rides[np.unique(nodes["run"][rides], return_index=True)[1]]
    arriving, leaving = np.flatnonzero(usable & (nodes["kind"] != DEAD)), np.flatnonzero(usable & net.hauling)
    stops = near_stops(net, _NEAR_STOPS)
    return Surroundings(
        _events(leaving, nodes["origin"], (nodes["departure"] - nodes["turnaround"]) % net.period, metres),
        _events(
            arriving, nodes["destination"], (nodes["departure"] + nodes["duration"]) % net.period, metres.T
        ),
        rides,
        nodes["departure"][rides],
        stops if len(stops) else np.zeros((len(metres), 0), np.int64),
        *levels_of(net, extras),
        thorough=bool(net.hauling.sum() <= _THOROUGH_NODES and len(extras.stops) <= _NEAR_STOPS),
    )


def _events(nodes: Ints, stations: Ints, times: Ints, metres: Ints) -> Events:
    nodes = nodes[np.lexsort((times[nodes], stations[nodes]))]
    served = np.unique(stations[nodes])
    first = np.searchsorted(stations[nodes], np.arange(len(metres) + 1))
    near = served[nearest_columns(metres[:, served], _NEAR_STATIONS)]
    return Events(nodes, times[nodes], first, np.ascontiguousarray(near))


@step
def likely_successor(chains: Chains, node: int) -> int:
    tally, place, events, run = (
        chains.tally,
        chains.places[node],
        chains.near.departures,
        chains.net.nodes[node],
    )
    if place.kept_next != NONE and one_in(tally, 4):
        return _any_mate(chains, place.kept_next)
    if chains.has_groups and place.kind < DEAD and one_in(tally, 3):
        mate = _any_mate(chains, node)
        following = chains.end if chains.places[mate].home == NONE else next_hauling(chains, mate)
        if following != chains.end:
            return _any_mate(chains, following)
    if place.kind == UNNAMED or (chains.near.thorough and one_in(tally, 2)):
        return int(events.nodes[draw_below(tally, len(events.nodes))])
    station = _near_station(chains, events, run.destination)
    time = run.departure + run.duration + chains.net.light_moves[run.destination, station].seconds
    return _event(chains, events, station, time, draw_small(tally, _NEAR_EVENTS))


@step
def likely_predecessor(chains: Chains, node: int) -> int:
    tally, events, run = chains.tally, chains.near.arrivals, chains.net.nodes[node]
    if len(chains.heads) and one_in(tally, 16):
        return int(chains.heads[draw_below(tally, len(chains.heads))])
    if chains.near.thorough and one_in(tally, 2):
        return int(events.nodes[draw_below(tally, len(events.nodes))])
    station = _near_station(chains, events, run.origin)
    time = run.departure - run.turnaround - chains.net.light_moves[station, run.origin].seconds
    return _event(chains, events, station, time + 1, -1 - draw_small(tally, _NEAR_EVENTS))


@inlined
def _any_mate(chains: Chains, node: int) -> int:
    place = chains.places[node]
    return int(place.first_mate + draw_below(chains.tally, place.first_rider - place.first_mate))


@inlined
def _near_station(chains: Chains, events: Events, station: int) -> int:
    rank = 0 if one_in(chains.tally, 4) else draw_small(chains.tally, events.near.shape[1])
    return int(events.near[station, rank])


@inlined
def _event(chains: Chains, events: Events, station: int, time: int, offset: int) -> int:
    """So many places on from the station's first event at or after the time. NONE if the plan has none."""
    first, last = events.first[station], events.first[station + 1]
    index = first_from(events.times, first, last, time % chains.net.period) + offset
    if chains.net.repeating:
        index = first + (index - first) % (last - first)
    return int(events.nodes[index]) if first <= index < last else NONE
