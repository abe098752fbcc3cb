"""Each node's cheapest successors by way of an inspection.

Such a link is an arrival at a base and a departure from it, which cost the same whatever they are joined to.
So one sweep back through the base's period, keeping the best departures so far, serves every arrival.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from locoroster.jit.kernels import Ints, Record, Records, fields, inlined, kernel, records
from locoroster.jit.structs import Struct
from locoroster.rostering.bounds.shortlists import NEVER, Scoring, Shortlist, empty_shortlist, enter
from locoroster.rostering.model.amounts import COLUMN, of_ending, of_starting, price
from locoroster.rostering.model.link_costs import (
    ALREADY_THERE,
    LINK,
    NO_SUCH_ENDING,
    has_a_locomotive,
    set_link,
    slot_for,
)
from locoroster.rostering.model.links import release, way_home, way_out
from locoroster.rostering.model.network import IN_MID_DUTY, NONE, Network, takes

_COUNTED, _IDLE = COLUMN["counted"], COLUMN["idle_seconds"]
# `moment` orders the sweep. An arrival has its member's `row`; a departure has NONE.
_EVENT = fields("moment node row score")
# The best departures: those yet to come at this base, and those that can be reached with one more lap.
_STILL_TO_COME, _AFTER_A_LAP = range(2)


@dataclass(frozen=True, eq=False)
class _Sweep(Struct):
    members: Ints
    scoring: Scoring
    found: Shortlist
    departures: Shortlist
    events: Records
    link: Records


def add_through_bases(
    net: Network, members: Ints, scoring: Scoring, found: Shortlist, stopping: Callable[[], bool]
) -> None:
    events, link = records((ALREADY_THERE + 2) * len(members), _EVENT), records(1, LINK)
    types = np.bitwise_or.reduce(net.nodes["types"][members])
    for home in net.homes[types >> net.homes["type"] & 1 == 1]:
        if stopping():
            return
        departures = empty_shortlist(2, found.node.shape[1], NEVER)
        sweep, bases = _Sweep(members, scoring, found, departures, events, link), []
        for base in range(home["first_base"], home["last_base"]):
            own = events[: _list_events(net, sweep, base)]
            own = own[np.argsort(-own["moment"])]
            # Where the timetable runs once, another locomotive may start from any of the home's bases.
            bases.append((base, own))
            if net.repeating:
                _match(net, sweep, *bases.pop())
                departures.node[:], departures.score[:] = NONE, NEVER
        for base, own in bases:
            _match(net, sweep, base, own)


@kernel
def _list_events(net: Network, sweep: _Sweep, base: int) -> int:
    home, link, count = net.bases[base].home, sweep.link[0], 0
    weights = sweep.scoring.weights[home]
    for row in range(len(sweep.members)):
        node = sweep.members[row]
        if not takes(net, home, node):
            continue
        set_link(link, node, node, base)
        out, link.laps = way_out(net, base, NONE, node), 1
        if out.legal:
            start = net.nodes[node].departure - out.seconds
            laps = start // net.period if net.repeating else 0
            start -= laps * net.period
            cost = price(weights, of_starting(net, node, out, home, -laps, start))
            score = math.floor(cost) - sweep.scoring.potential[node]
            if has_a_locomotive(net, net.extras, link):
                enter(sweep.departures, _AFTER_A_LAP, node, score)
            if net.nodes[node].kind < IN_MID_DUTY:
                count += _note(sweep.events[count], 2 * start + 1, node, NONE, score)
        for ending in range(ALREADY_THERE + 1):
            slot = slot_for(net, net.extras, link, ending, 0)
            if slot != NO_SUCH_ENDING:
                back = way_home(net, node, NONE, base, slot)
                free = release(net, node, back, base, slot)
                if free.legal:
                    laps = free.time // net.period if net.repeating else 0
                    time = free.time - laps * net.period
                    cost = price(weights, of_ending(net, node, back, home, slot, laps))
                    count += _note(sweep.events[count], 2 * time, node, row, math.floor(cost))
    return count


@inlined
def _note(event: Record, moment: int, node: int, row: int, score: int) -> int:
    event.moment, event.node, event.row, event.score = moment, node, row, score
    return 1


@kernel
def _match(net: Network, sweep: _Sweep, base: int, events: Records) -> None:
    weights, departures = sweep.scoring.weights[net.bases[base].home], sweep.departures
    per_lap = 0.0 if net.counts_duties else weights[_COUNTED]
    for place in range(departures.node.shape[1]):
        departures.node[_STILL_TO_COME, place], departures.score[_STILL_TO_COME, place] = NONE, NEVER
    for event in events:
        if event.row == NONE:
            enter(departures, _STILL_TO_COME, event.node, event.score)
            continue
        for lap in range(2):
            # A departure's score has the idle time from the period's start.
            idle = lap * net.period - event.moment // 2 if net.repeating or not lap else 0
            arrival = event.score + math.floor(lap * per_lap + weights[_IDLE] * idle)
            for place in range(departures.node.shape[1]):
                after = departures.node[lap, place]
                if (
                    after == NONE
                    or arrival + departures.score[lap, place] >= sweep.found.score[event.row, -1]
                ):
                    break
                enter(sweep.found, event.row, after, arrival + departures.score[lap, place])
