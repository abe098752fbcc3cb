"""Each node's cheapest successors, found along the stations' timelines and not by trying every pair."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from locoroster.kernels import Ints, inlined, kernel, step
from locoroster.rostering.network import NONE, Network, direct_laps, link_count, may_end, may_start

NEVER = 2**62
_ROWS_BETWEEN_LOOKS = 2_000


class Timelines(NamedTuple):
    """The departures of a group of nodes: those from station s are `by_station[first[s]:first[s + 1]]`."""

    members: Ints
    by_station: Ints
    first: Ints
    nearest: np.ndarray[tuple[int, ...], np.dtype[np.int32]]  # From any station, the group's by distance.


class Prices(NamedTuple):
    """A link scores its count, metres and minutes at these prices, less its successor's potential."""

    per_count: int
    metre: int
    minute: int
    potential: Ints
    direct: bool = True
    inspected: bool = True
    mixing: int = 0  # For a link between runs that do not take the same types.


class Shortlist(NamedTuple):
    """A row for each member, best first. `via` is the home of an inspection, or NONE."""

    node: Ints
    score: Ints
    via: Ints


class _Scan(NamedTuple):
    lines: Timelines
    prices: Prices
    best_from_station: Ints  # The highest potential at or after each place in `by_station`...
    best_from_time: Ints  # ...and in `members`.


def groups(net: Network) -> list[Ints]:
    """Nodes that share no type with those of another group, however indirectly. Some have no type at all."""
    masks, mask_of = np.unique(net.nodes["types"], return_inverse=True)
    rows, bits = np.nonzero(masks[:, None] >> np.arange(63) & 1)
    size = len(masks) + 63
    _, labels = connected_components(coo_array((np.ones(len(rows)), (rows, bits + len(masks))), (size, size)))
    return [np.flatnonzero(labels[mask_of] == label) for label in np.unique(labels[: len(masks)])]


def metres_per_minute(net: Network) -> int:
    """In judging nearness, an hour's wait is as 6 km light. A bare cost matrix has no times to weigh."""
    return 100 if net.nodes["metres"].any() or net.ways["seconds"].any() else 0


def nearest_columns(metres: NDArray[np.integer], width: int) -> Ints:
    """The columns of each row's `width` least entries, in order; of equal ones the first."""
    columns = metres.shape[1]
    keys = metres.astype(np.int64, order="C") * columns + np.arange(columns)
    if width < columns:
        keys = np.partition(keys, width, axis=1)[:, :width]
    nearest: Ints = np.sort(keys, axis=1) % columns
    return nearest


def timelines(net: Network) -> list[Timelines]:
    return [_timelines(net, members) for members in groups(net)]


def _timelines(net: Network, members: Ints) -> Timelines:
    origins = net.nodes["origin"][members]
    order = np.argsort(origins, kind="stable")
    first = np.searchsorted(origins[order], np.arange(len(net.ways) + 1))
    stations = np.unique(origins).astype(np.int32)
    nearest = stations[np.argsort(net.ways["metres"][:, stations], axis=1, kind="stable")]
    return Timelines(members, members[order], first, np.ascontiguousarray(nearest))


def shortlist(
    net: Network,
    lines: Timelines,
    prices: Prices,
    width: int,
    stopping: Callable[[], bool],
    below: Ints | int = NEVER,
) -> Shortlist:
    """The `width` best successors of each member that score below `below`; NONE where there are fewer.

    If stopped, it leaves rows empty.
    """
    shape = (len(lines.members), width)
    found = Shortlist(np.full(shape, NONE), np.empty(shape, np.int64), np.full(shape, NONE))
    found.score.T[:] = below
    for first in range(0, len(lines.members), _ROWS_BETWEEN_LOOKS):
        if stopping():
            break
        _fill(net, lines, prices, found, (first, min(first + _ROWS_BETWEEN_LOOKS, len(lines.members))))
    return found


@kernel
def _fill(net: Network, lines: Timelines, prices: Prices, found: Shortlist, rows: tuple[int, int]) -> None:
    scan = _Scan(lines, prices, np.empty_like(lines.members), np.empty_like(lines.members))
    _best_from(prices.potential, lines.members, scan.best_from_time, 0, len(lines.members))
    for station in range(len(lines.first) - 1):
        low, high = lines.first[station], lines.first[station + 1]
        _best_from(prices.potential, lines.by_station, scan.best_from_station, low, high)
    for row in range(rows[0], rows[1]):
        for via in range(NONE if prices.direct else 0, len(net.homes) if prices.inspected else 0):
            if via == NONE or may_end(net, via, lines.members[row]):
                _scan_stations(net, scan, found, row, via)


@inlined
def _best_from(potential: Ints, nodes: Ints, best: Ints, low: int, high: int) -> None:
    highest = -NEVER
    for place in range(high - 1, low - 1, -1):
        best[place] = highest = max(highest, potential[nodes[place]])


@step
def _scan_stations(net: Network, scan: _Scan, found: Shortlist, row: int, via: int) -> None:
    lines, prices, period = scan.lines, scan.prices, net.limits.period
    node = net.nodes[lines.members[row]]
    station, ready, metres = node.destination, node.departure + node.duration, 0
    if via != NONE:
        station = net.homes[via].station
        back = net.ways[node.destination, station]
        ready += back.seconds + net.limits.inspection_seconds
        metres += back.metres
    laps = ready // period
    place = _first_at(net, lines.members, 0, len(lines.members), ready - laps * period)
    at_best = prices.per_count * link_count(net, laps + 1, via != NONE) - scan.best_from_time[0]
    if place < len(lines.members):
        at_best = min(
            at_best, prices.per_count * link_count(net, laps, via != NONE) - scan.best_from_time[place]
        )
    for rank in range(lines.nearest.shape[1]):
        origin = lines.nearest[station, rank]
        way = net.ways[station, origin]
        cost = prices.metre * (metres + way.metres)
        if way.metres > net.limits.max_light_metres or cost + at_best >= found.score[row, -1]:
            return
        _scan_departures(net, scan, found, (row, via, origin), ready + way.seconds, cost)


@inlined
def _scan_departures(
    net: Network, scan: _Scan, found: Shortlist, way: tuple[int, int, int], ready: int, cost: int
) -> None:
    row, via, origin = way
    lines, prices, period = scan.lines, scan.prices, net.limits.period
    before, low, high = lines.members[row], lines.first[origin], lines.first[origin + 1]
    arrival = net.nodes[before].departure + net.nodes[before].duration
    ready += net.nodes[lines.by_station[low]].turnaround
    laps = ready // period
    middle = _first_at(net, lines.by_station, low, high, ready - laps * period)
    for lap in range(laps, laps + 2):
        for place in range(middle if lap == laps else low, high if lap == laps else middle):
            after = lines.by_station[place]
            wait = net.nodes[after].departure + lap * period - arrival
            if via == NONE and (wait > net.limits.max_wait_seconds or (lap and not net.limits.repeating)):
                return
            if lap and not net.limits.repeating:
                wait = net.nodes[after].departure
            score = cost + prices.per_count * link_count(net, lap, via != NONE) + prices.minute * wait // 60
            if score - scan.best_from_station[place] >= found.score[row, -1]:
                break
            score += prices.mixing * (net.nodes[before].types != net.nodes[after].types)
            score -= prices.potential[after]
            if score < found.score[row, -1] and (
                direct_laps(net, before, after) != NONE if via == NONE else may_start(net, via, after)
            ):
                _enter(found, row, after, score, via)


@inlined
def _first_at(net: Network, nodes: Ints, low: int, high: int, time: int) -> int:
    while low < high:
        middle = (low + high) // 2
        if net.nodes[nodes[middle]].departure < time:
            low = middle + 1
        else:
            high = middle
    return low


@inlined
def _enter(found: Shortlist, row: int, node: int, score: int, via: int) -> None:
    place = 0
    while place < found.node.shape[1] - 1 and found.node[row, place] != node:
        place += 1
    if found.score[row, place] <= score:
        return
    while place > 0 and found.score[row, place - 1] > score:
        found.node[row, place] = found.node[row, place - 1]
        found.score[row, place] = found.score[row, place - 1]
        found.via[row, place] = found.via[row, place - 1]
        place -= 1
    found.node[row, place], found.score[row, place], found.via[row, place] = node, score, via
