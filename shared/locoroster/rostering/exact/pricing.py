"""Finds legal duties whose reduced cost is below a limit: the best few, or every one.

Labels are carried forward in time, and one that another beats in cost and in all that it has used is
dropped. For a proof, a duty may take a node on two days unless it is watched, which only lowers the bound.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from locoroster.jit.kernels import (
    Flags,
    Floats,
    Ints,
    Records,
    fields,
    inlined,
    kernel,
    record,
    records,
    step,
)
from locoroster.jit.structs import Struct
from locoroster.rostering.exact.graph import Graph, passage_of
from locoroster.rostering.exact.labels import COUNTERS, LABEL, SCRATCH, Labels, extend, keep
from locoroster.rostering.model.amounts import (
    COLUMN,
    of_connection,
    of_ending,
    of_starting,
    price,
    starting_laps,
)
from locoroster.rostering.model.duties import ENDS, Duties
from locoroster.rostering.model.network import NO_LIMIT, NONE, Network, takes
from locoroster.rostering.model.resources import nights_out, room_for_nights
from locoroster.rostering.model.services import new_levels

_FRAME = fields("arc cursor", "cost")
_COUNTED = COLUMN["counted"]
# Beyond so many laps, a bound on the rest of a duty is not worth working out.
_MOST_LAPS = 8
_LABELS_PER_PLACE, _MOST_LABELS = 6, 3_000_000
_NODES_PER_DUTY, _NODES_PER_BEST_DUTY = 24, 150
_LISTING_EFFORT, _EFFORT_PER_DUTY = 3_000_000, 600
# Pricing cannot be interrupted, and where few labels beat one another it would go on for many minutes.
# So many comparisons of labels take a few seconds.
_MOST_COMPARISONS = 1_000_000_000


@dataclass(frozen=True, eq=False)
class ReducedCosts(Struct):
    weights: Floats  # By home and amount.
    node: Floats  # Infinite for one that may not be used.
    resource: Floats
    base_time: (
        Floats  # For each way out or home, in the graph's order: the price of a locomotive there and then.
    )
    # Those that no duty may take twice, each with a bit of its own.
    watched: Ints | None = None


class Found(NamedTuple):
    """`complete`: nothing was passed over, so that to have found none proves that there is none."""

    duties: Duties
    costs: Floats
    complete: bool


@dataclass(frozen=True, eq=False)
class _Search(Struct):
    graph: Graph
    prices: ReducedCosts
    labels: Labels
    connection_costs: Floats  # Without the laps, whose price differs by home.
    # By laps left and member: the least that the rest of a duty can cost, limits aside.
    completion: Floats
    bounded: bool
    limit: float
    repeats: bool
    found: Duties
    found_costs: Floats
    stack: Records
    on_stack: Flags
    nights: Ints


def best_duties(
    net: Network, graph: Graph, prices: ReducedCosts, limit: float, width: int, repeats: bool
) -> Found:
    """The best to end at each node for each home, keeping `width` labels at a node."""
    return _price(net, graph, prices, (limit, width, repeats), len(graph.members) * len(graph.homes), False)


def every_duty(
    net: Network, graph: Graph, prices: ReducedCosts, limit: float, width: int, most: int
) -> Found:
    return _price(net, graph, prices, (limit, width, True), most, True)


def _price(
    net: Network, graph: Graph, prices: ReducedCosts, how: tuple[float, int, bool], most: int, every: bool
) -> Found:
    (limit, width, repeats), size, laps = how, len(graph.members), _most_laps(net, graph)
    room = min(_MOST_LABELS, SCRATCH + 1000 + size * width * _LABELS_PER_PLACE)
    labels = Labels(
        records=np.empty(room, np.dtype((np.record, LABEL))),
        levels=np.empty((room, len(new_levels(net))), np.int64),
        lists=np.empty((size, width), np.int64),
        sizes=np.zeros(size, np.int64),
        counters=record(COUNTERS),
        costs=np.empty(len(graph.arcs)),
        watched=np.zeros(len(net.nodes), np.int64) if prices.watched is None else prices.watched,
        most_runs=size if laps > _MOST_LAPS else NO_LIMIT,
    )
    longest = size * (laps + 1) if laps <= _MOST_LAPS else size
    per_duty = min(longest, _NODES_PER_DUTY if every else _NODES_PER_BEST_DUTY)
    places = np.empty((2, per_duty * most + longest), np.int64)
    search = _Search(
        graph=graph,
        prices=replace(prices, watched=None),
        labels=labels,
        connection_costs=np.empty(graph.first[size]),
        completion=np.full((laps + 1 if laps <= _MOST_LAPS else 1, size), -np.inf),
        bounded=laps <= _MOST_LAPS,
        limit=float(limit),
        repeats=repeats,
        found=Duties(records(most, ENDS), np.zeros(most + 1, np.int64), places[0], places[1]),
        found_costs=np.empty(most),
        stack=records(longest + 2, _FRAME),
        on_stack=np.zeros(size, bool),
        nights=np.zeros(room_for_nights(net), np.int64),
    )
    counters, priced_at = labels.counters, None
    counters.complete, counters.effort = 1, _LISTING_EFFORT + _EFFORT_PER_DUTY * most
    counters.comparisons_left = _MOST_COMPARISONS
    for position, home in enumerate(graph.homes.tolist()):
        own = np.delete(prices.weights[home], _COUNTED)
        _label(net, search, position, priced_at is None or not np.array_equal(own, priced_at))
        (_list_every if every else _list_best)(net, search, position)
        priced_at = own
    count = int(counters.duties)
    return Found(search.found.taking(np.arange(count)), search.found_costs[:count], bool(counters.complete))


def _most_laps(net: Network, graph: Graph) -> int:
    timed = net.limit_rates["per_second"] > 0
    seconds = (net.duty_limits[graph.homes][:, timed] // net.limit_rates["per_second"][timed]).min(
        axis=1, initial=NO_LIMIT
    )
    return int(seconds.max() // net.period + 1) if net.repeating else 0


@kernel
def _label(net: Network, search: _Search, position: int, anew: bool) -> None:
    graph, labels = search.graph, search.labels
    home, size = graph.homes[position], len(graph.members)
    _price_arcs(net, search, position, anew)
    if search.bounded:
        _bound_completion(search, position)
    labels.counters.labels = SCRATCH
    for member in range(size):
        labels.sizes[member] = 0
    outs = (1 + 2 * position) * size
    for index in range(graph.first[outs], graph.first[outs + size]):
        _try(net, search, home, NONE, index)
    waiting = True
    while waiting:
        waiting = False
        for member in range(size):
            place = 0
            while place < labels.sizes[member]:
                if labels.counters.comparisons_left < 0:
                    labels.counters.complete = 0
                    return
                source = labels.lists[member, place]
                place += 1
                if not labels.records[source].extended:
                    labels.records[source].extended, waiting, place = 1, net.repeating, 0
                    room = search.limit - labels.records[source].cost
                    left = max(0, len(search.completion) - 1 - labels.records[source].laps)
                    for index in range(graph.first[member], graph.first[member + 1]):
                        if (
                            labels.costs[index]
                            + search.completion[left, graph.place[graph.arcs[index].after]]
                            < room
                        ):
                            _try(net, search, home, source, index)


@step
def _try(net: Network, search: _Search, home: int, source: int, index: int) -> None:
    graph, labels = search.graph, search.labels
    arc, new = graph.arcs[index], labels.counters.labels
    member, label = graph.place[arc.after], labels.records[new]
    if not extend(net, graph, labels, home, (source, new), index):
        return
    if (
        not label.cost + search.completion[max(0, len(search.completion) - 1 - label.laps), member]
        < search.limit
    ):
        return
    while source != NONE and label.laps and not search.repeats:
        if graph.arcs[labels.records[source].arc].after == arc.after:
            labels.counters.complete = 0
            return
        source = labels.records[source].parent
    keep(net, labels, home, member)


@inlined
def _price_arcs(net: Network, search: _Search, position: int, anew: bool) -> None:
    graph, prices, costs = search.graph, search.prices, search.labels.costs
    home, size = graph.homes[position], len(graph.members)
    weights, per_lap = prices.weights[home], 0.0 if net.counts_duties else prices.weights[home, _COUNTED]
    for index in range(graph.first[size]):
        arc = graph.arcs[index]
        if anew:
            passage = passage_of(net, arc)
            cost = price(weights, of_connection(net, arc.before, arc.after, passage)) - per_lap * arc.laps
            for night in range(nights_out(net, net.extras, arc.before, arc.after, passage, search.nights)):
                cost += prices.resource[search.nights[night]]
            search.connection_costs[index] = cost + prices.node[arc.after]
        costs[index] = (
            search.connection_costs[index] + per_lap * arc.laps if takes(net, home, arc.after) else np.inf
        )
    for index in range(graph.first[(1 + 2 * position) * size], graph.first[(3 + 2 * position) * size]):
        arc = graph.arcs[index]
        passage, cost = passage_of(net, arc), prices.base_time[index - graph.first[size]]
        if arc.before == NONE:
            laps = starting_laps(net, arc.after, arc.time)
            cost += (
                price(weights, of_starting(net, arc.after, passage, home, laps, 0)) + prices.node[arc.after]
            )
        else:
            cost += price(
                weights, of_ending(net, arc.before, passage, home, arc.slot, arc.time // net.period)
            )
        costs[index] = cost + (0.0 if arc.resource == NONE else prices.resource[arc.resource])


@inlined
def _bound_completion(search: _Search, position: int) -> None:
    graph, costs, size = search.graph, search.labels.costs, len(search.graph.members)
    for left in range(len(search.completion)):
        for member in range(size - 1, -1, -1):
            least, ways_home = np.inf, (2 + 2 * position) * size + member
            for index in range(graph.first[ways_home], graph.first[ways_home + 1]):
                least = min(least, costs[index])
            for index in range(graph.first[member], graph.first[member + 1]):
                arc = graph.arcs[index]
                if arc.laps <= left:
                    least = min(
                        least, costs[index] + search.completion[left - arc.laps, graph.place[arc.after]]
                    )
            search.completion[left, member] = least


@kernel
def _list_best(net: Network, search: _Search, position: int) -> None:
    graph, labels, size = search.graph, search.labels, len(search.graph.members)
    for member in range(size):
        least, best, ending, ways_home = search.limit, NONE, NONE, (2 + 2 * position) * size + member
        for index in range(graph.first[ways_home], graph.first[ways_home + 1]):
            for place in range(labels.sizes[member]):
                source = labels.lists[member, place]
                if labels.records[source].cost + labels.costs[index] >= least:
                    break
                if extend(net, graph, labels, graph.homes[position], (source, 0), index):
                    least, best, ending = labels.records[0].cost, source, index
        depth, search.stack[0].arc = 0, ending
        while best != NONE and depth < len(search.stack) - 1:
            depth += 1
            search.stack[depth].arc, best = labels.records[best].arc, labels.records[best].parent
        if best != NONE:
            labels.counters.complete = 0
        elif depth:
            _note(search, depth, least)


@kernel
def _list_every(net: Network, search: _Search, position: int) -> None:
    """Depth first, backwards from each way home, only as long as some label leads into what has been laid."""
    graph, labels, stack, size = search.graph, search.labels, search.stack, len(search.graph.members)
    home, ways_home = graph.homes[position], (2 + 2 * position) * size
    for ending in range(graph.first[ways_home], graph.first[ways_home + size]):
        depth, index = -1, ending
        while labels.counters.complete:
            if index != NONE:
                member, frame = graph.place[graph.arcs[index].before], stack[depth + 1]
                frame.arc, frame.cursor = index, graph.first_into[member]
                frame.cost = labels.costs[index] + (stack[depth].cost if depth >= 0 else 0.0)
                if not search.on_stack[member] and _is_reached(net, search, home, depth + 1):
                    depth, search.on_stack[member] = depth + 1, True
                    _note_starts(net, search, position, depth)
            if depth < 0:
                break
            member, index = graph.place[graph.arcs[stack[depth].arc].before], NONE
            if stack[depth].cursor < graph.first_into[member + 1]:
                index = graph.into[stack[depth].cursor]
                stack[depth].cursor += 1
            else:
                depth, search.on_stack[member] = depth - 1, False


@inlined
def _is_reached(net: Network, search: _Search, home: int, depth: int) -> bool:
    labels, frame = search.labels, search.stack[depth]
    member = search.graph.place[search.graph.arcs[frame.arc].before]
    for place in range(labels.sizes[member]):
        source = labels.lists[member, place]
        if not labels.records[source].cost + frame.cost < search.limit:
            break
        if _goes_through(net, search, home, source, depth):
            return True
    return False


@inlined
def _note_starts(net: Network, search: _Search, position: int, depth: int) -> None:
    graph, frame = search.graph, search.stack[depth]
    ways_out = (1 + 2 * position) * len(graph.members) + graph.place[graph.arcs[frame.arc].before]
    for index in range(graph.first[ways_out], graph.first[ways_out + 1]):
        cost, search.stack[depth + 1].arc = frame.cost + search.labels.costs[index], index
        if cost < search.limit and _goes_through(net, search, graph.homes[position], NONE, depth + 1):
            _note(search, depth + 1, cost)


@step
def _goes_through(net: Network, search: _Search, home: int, source: int, depth: int) -> bool:
    counters = search.labels.counters
    counters.effort -= 1
    counters.complete *= counters.effort > 0
    for level in range(depth, -1, -1):
        if not extend(
            net, search.graph, search.labels, home, (source, level % SCRATCH), search.stack[level].arc
        ):
            return False
        source = level % SCRATCH
    return True


@step
def _note(search: _Search, depth: int, cost: float) -> None:
    """The duty on the stack, whose way home is at the bottom."""
    found, counters, arcs = search.found, search.labels.counters, search.graph.arcs
    if counters.duties == len(found.ends) or counters.nodes + depth > len(found.nodes):
        counters.complete = 0
        return
    ends, out, back = found.ends[counters.duties], arcs[search.stack[depth].arc], arcs[search.stack[0].arc]
    ends.start, ends.stop_out, ends.end, ends.slot = out.base, out.stop, back.base, back.slot
    for level in range(depth - 1, -1, -1):
        arc = arcs[search.stack[level].arc]
        found.nodes[counters.nodes], found.stops[counters.nodes] = arc.before, arc.stop
        counters.nodes += 1
    search.found_costs[counters.duties] = cost
    counters.duties += 1
    found.first[counters.duties] = counters.nodes
