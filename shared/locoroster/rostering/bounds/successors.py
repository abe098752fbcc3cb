"""Each node's cheapest successors, found along the stations' timelines and not by trying every pair."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from locoroster.jit.kernels import Ints, Records, inlined, kernel, records
from locoroster.jit.structs import Struct
from locoroster.rostering.bounds.shortlists import NEVER, Scoring, Shortlist, empty_shortlist, enter
from locoroster.rostering.bounds.through_bases import add_through_bases
from locoroster.rostering.model.amounts import COLUMN
from locoroster.rostering.model.link_costs import DIRECT, LINK, price_link, set_link
from locoroster.rostering.model.network import NONE, Network
from locoroster.rostering.model.parts import groups

_ROWS_BETWEEN_LOOKS = 2_000
_COUNTED, _LIGHT, _TRAIN = COLUMN["counted"], COLUMN["light_metres"], COLUMN["train_metres"]
_DUTY = COLUMN["duty_seconds"]


@dataclass(frozen=True, eq=False)
class Timeline(Struct):
    """The departures of a group of nodes: those from station s are `by_station[first[s]:first[s + 1]]`."""

    members: Ints
    by_station: Ints
    first: Ints
    # From any station, those of the group by distance.
    nearest: np.ndarray[tuple[int, ...], np.dtype[np.int32]]


@dataclass(frozen=True, eq=False)
class _Scan(Struct):
    line: Timeline
    scoring: Scoring
    found: Shortlist
    # The highest potential at or after each place in `by_station`, and in `members`.
    best_from_station: Ints
    best_from_time: Ints
    link: Records


class _Source(NamedTuple):
    """Where and when a locomotive is ready, what that has cost, and the least that more will cost."""

    station: int
    ready: int
    cost: float
    per_metre: float
    per_second: float
    per_lap: float


def timelines(net: Network) -> list[Timeline]:
    return [_timeline(net, members) for members in groups(net)]


def _timeline(net: Network, members: Ints) -> Timeline:
    origins = net.nodes["origin"][members]
    order = np.argsort(origins, kind="stable")
    first = np.searchsorted(origins[order], np.arange(len(net.light_moves) + 1))
    stations = np.unique(origins).astype(np.int32)
    nearest = stations[np.argsort(net.light_moves["metres"][:, stations], axis=1, kind="stable")]
    return Timeline(members, members[order], first, np.ascontiguousarray(nearest))


def shortlist(
    net: Network,
    line: Timeline,
    scoring: Scoring,
    width: int,
    stopping: Callable[[], bool],
    below: Ints | int = NEVER,
) -> Shortlist:
    """The `width` best successors of each member that score below `below`; NONE where there are fewer.

    If stopped, it leaves rows empty.
    """
    size = len(line.members)
    found = empty_shortlist(size, width, below)
    if scoring.inspected:
        add_through_bases(net, line.members, scoring, found, stopping)
    scan = _Scan(line, scoring, found, np.empty(size, np.int64), np.empty(size, np.int64), records(1, LINK))
    for first in range(0, size if scoring.direct else 0, _ROWS_BETWEEN_LOOKS):
        if stopping():
            break
        _fill(net, scan, first, min(first + _ROWS_BETWEEN_LOOKS, size))
    return found


@kernel
def _fill(net: Network, scan: _Scan, first_row: int, last_row: int) -> None:
    line, scoring = scan.line, scan.scoring
    if first_row == 0:
        _best_from(scoring.potential, line.members, scan.best_from_time, 0, len(line.members))
        for station in range(len(line.first) - 1):
            low, high = line.first[station], line.first[station + 1]
            _best_from(scoring.potential, line.by_station, scan.best_from_station, low, high)
    weights = scoring.weights[NONE]
    per_lap = 0.0 if net.counts_duties else weights[_COUNTED]
    for row in range(first_row, last_row):
        node = net.nodes[line.members[row]]
        set_link(scan.link[0], line.members[row], NONE, DIRECT)
        cost = weights[_TRAIN] * node.metres + weights[_DUTY] * node.duration
        ready = node.departure + node.duration
        _scan_stations(
            net, scan, row, _Source(node.destination, ready, cost, weights[_LIGHT], weights[_DUTY], per_lap)
        )


@inlined
def _best_from(potential: Ints, nodes: Ints, best: Ints, low: int, high: int) -> None:
    highest = -NEVER
    for place in range(high - 1, low - 1, -1):
        best[place] = highest = max(highest, potential[nodes[place]])


@inlined
def _scan_stations(net: Network, scan: _Scan, row: int, source: _Source) -> None:
    line, laps = scan.line, source.ready // net.period
    place = _first_at(net, line.members, 0, len(line.members), source.ready - laps * net.period)
    at_best = math.floor(source.per_lap * (laps + 1)) - scan.best_from_time[0] if net.repeating else NEVER
    if place < len(line.members):
        at_best = min(at_best, math.floor(source.per_lap * laps) - scan.best_from_time[place])
    for rank in range(line.nearest.shape[1]):
        origin = line.nearest[source.station, rank]
        move = net.light_moves[source.station, origin]
        cost = source.cost + source.per_metre * move.metres
        if move.metres > net.max_light_metres or math.floor(cost) + at_best >= scan.found.score[row, -1]:
            return
        _scan_departures(net, scan, row, source, (origin, move.seconds + 0), cost)


@inlined
def _scan_departures(
    net: Network, scan: _Scan, row: int, source: _Source, to: tuple[int, int], cost: float
) -> None:
    line, scoring, link, worst = scan.line, scan.scoring, scan.link[0], scan.found.score[row]
    low, high, ready = line.first[to[0]], line.first[to[0] + 1], source.ready + to[1]
    # The last node here may be a named locomotive, which has no turnaround; but then nothing leads to it.
    ready += max(net.nodes[line.by_station[low]].turnaround, net.nodes[line.by_station[high - 1]].turnaround)
    laps = ready // net.period
    middle = _first_at(net, line.by_station, low, high, ready - laps * net.period)
    for lap in range(laps, laps + 2 if net.repeating else 1):
        for place in range(middle if lap == laps else low, high if lap == laps else middle):
            after = line.by_station[place]
            wait = net.nodes[after].departure + lap * net.period - source.ready
            least = math.floor(cost + source.per_lap * lap + source.per_second * wait)
            if least - scan.best_from_station[place] >= worst[-1]:
                break
            link.after = after
            if least - scoring.potential[after] < worst[-1] and price_link(net, scoring.weights, link):
                score = math.floor(link.cost) - scoring.potential[after]
                enter(scan.found, row, after, score)


@inlined
def _first_at(net: Network, nodes: Ints, low: int, high: int, time: int) -> int:
    while low < high:
        middle = (low + high) // 2
        if net.nodes[nodes[middle]].departure < time:
            low = middle + 1
        else:
            high = middle
    return low
