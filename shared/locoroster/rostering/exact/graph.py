"""Every way to begin, continue and end a duty among some nodes, but for those that another way beats."""

from dataclasses import dataclass

import numpy as np

from locoroster.jit.kernels import Ints, Record, Records, fields, inlined, kernel, records, step
from locoroster.jit.structs import Struct
from locoroster.rostering.model.duties import Duties, evaluate
from locoroster.rostering.model.links import (
    NOT_NEEDED,
    OPEN_END,
    Passage,
    connection,
    release,
    way_home,
    way_out,
)
from locoroster.rostering.model.network import FRESH, NONE, Extras, Network, takes
from locoroster.rostering.model.resources import nights_out, room_for_nights

# A way out has no `before`, and a way home no `after`. `time` is then the duty's start, or when its
# locomotive is free. `resource` is its slot's or, for a connection, any night's that it takes.
ARC = fields("after laps metres seconds before base slot stop time resource")
_FIRST_ROOM = 20_000


@dataclass(frozen=True, eq=False)
class Graph(Struct):
    """Of n `members`, the connections from the i-th are `arcs[first[i]:first[i + 1]]`.

    For home h and member i, the ways out are at `first[(1 + 2h) n + i]`, and the ways home n places on.
    """

    members: Ints
    place: Ints  # Of each node among the members.
    homes: Ints
    first: Ints
    arcs: Records
    # The connections again, by the member that they lead to.
    first_into: Ints
    into: Ints


@dataclass(frozen=True, eq=False)
class _Draft(Struct):
    members: Ints
    homes: Ints
    first: Ints
    arcs: Records
    nights: Ints
    best_moves: Records
    # Whether it may pay to lose time, by a stop that is good for nothing else.
    delay_may_pay: bool


def graph_of(net: Network, members: Ints, homes: Ints, most_arcs: int) -> Graph | None:
    """None if it would have more arcs than so many."""
    size, room = len(members), min(_FIRST_ROOM, most_arcs)
    delay_may_pay = bool(
        len(net.capacities) or net.balance_tolerance < 1 or (net.repeating and net.buffer_seconds)
    )
    best_moves, nights = (*net.best_light_moves, net.light_moves)[0], np.zeros(room_for_nights(net), np.int64)
    first = np.zeros((1 + 2 * len(homes)) * size + 1, np.int64)
    while not _connect(
        net, draft := _Draft(members, homes, first, records(room, ARC), nights, best_moves, delay_may_pay)
    ):
        if room >= most_arcs:
            return None
        room = min(6 * room, most_arcs)
    place = np.full(len(net.nodes), NONE)
    place[members] = np.arange(size)
    return _indexed(members, place, homes, first, draft.arcs[: first[-1]].copy())


def with_only(graph: Graph, following: Ints) -> Graph:
    """The connections that some row of `following` makes. A duty may still begin and end at any node."""
    arcs = graph.arcs
    kept = (arcs["base"] != NONE) | (following[:, arcs["before"]] == arcs["after"]).any(axis=0)
    return _indexed(
        graph.members, graph.place, graph.homes, np.append(0, np.cumsum(kept))[graph.first], arcs[kept]
    )


def _indexed(members: Ints, place: Ints, homes: Ints, first: Ints, arcs: Records) -> Graph:
    goals = place[arcs["after"][: first[len(members)]]]
    into = np.argsort(goals, kind="stable")
    return Graph(
        members, place, homes, first, arcs, np.searchsorted(goals[into], np.arange(len(members) + 1)), into
    )


def graph_of_duties(net: Network, duties: Duties) -> Graph:
    """Only their nodes and their ways out and home, which is all that an integer master asks for."""
    members, times, size = np.unique(duties.nodes), evaluate(net, duties).times, len(duties)
    place, arcs = np.full(len(net.nodes), NONE), records(2 * size, ARC)
    place[members] = np.arange(len(members))
    arcs["before"], arcs["after"] = (
        np.append([NONE] * size, duties.last_nodes),
        np.append(duties.first_nodes, [NONE] * size),
    )
    arcs["base"], arcs["time"] = (
        np.append(duties.ends["start"], duties.ends["end"]),
        np.append(times["start"], times["free"]),
    )
    arcs["slot"][size:] = duties.ends["slot"]
    return Graph(
        members, place, members[:0], np.zeros(len(members) + 1, np.int64), arcs, members[:0], members[:0]
    )


@step
def passage_of(net: Network, arc: Record) -> Passage:
    if arc.before == NONE:
        return way_out(net, arc.base, arc.stop, arc.after)
    if arc.after == NONE:
        return way_home(net, arc.before, arc.stop, arc.base, arc.slot)
    return connection(net, arc.before, arc.after, arc.stop)


@kernel
def _connect(net: Network, draft: _Draft) -> bool:
    size, count = len(draft.members), 0
    for row in range(len(draft.first) - 1):
        node, block = draft.members[row % size], row // size
        if block == 0:
            for after in draft.members:
                count = _add(net, draft, count, (node, after, NONE, NONE))
        elif takes(net, draft.homes[(block - 1) // 2], node):
            home = net.homes[draft.homes[(block - 1) // 2]]
            for base in range(home.first_base, home.last_base):
                if block % 2:
                    count = _add(net, draft, count, (NONE, node, base, NONE))
                else:
                    count = _add_endings(net, net.extras, draft, count, node, base)
        if count >= len(draft.arcs) - 1:
            return False
        draft.first[row + 1] = count
    return True


@inlined
def _add_endings(net: Network, extras: Extras | None, draft: _Draft, count: int, node: int, base: int) -> int:
    first, last = net.bases[base].first_slot, net.bases[base].last_slot
    if first == last:
        count = _add(net, draft, count, (node, NONE, base, NONE))
    if extras is not None:
        for slot in range(first, last):
            count = _add(net, draft, count, (node, NONE, base, slot))
        if extras.open_end:
            count = _add(net, draft, count, (node, NONE, base, OPEN_END))
        if net.nodes[node].kind == FRESH:
            count = _add(net, draft, count, (node, NONE, base, NOT_NEEDED))
    return count


@step
def _add(net: Network, draft: _Draft, count: int, kind: tuple[int, int, int, int]) -> int:
    """The arcs of one kind, which differ only in their stop. Gives the new number of arcs."""
    if count >= len(draft.arcs) - 1:
        return count
    first = count
    count += _fill(net, draft, draft.arcs[count], kind, NONE)
    return _add_stops(net, net.extras, draft, (first, count), kind)


@step
def _fill(net: Network, draft: _Draft, arc: Record, kind: tuple[int, int, int, int], stop: int) -> bool:
    arc.before, arc.after, arc.base, arc.slot = kind
    arc.stop, arc.resource = stop, NONE
    passage = passage_of(net, arc)
    arc.laps, arc.metres, arc.seconds = passage.laps, passage.metres, passage.seconds
    if arc.before == NONE:
        arc.time = net.nodes[arc.after].departure - passage.seconds
    elif arc.after == NONE:
        legal, arc.time, arc.resource = release(net, arc.before, passage, arc.base, arc.slot)
        return legal
    elif passage.legal and nights_out(net, net.extras, arc.before, arc.after, passage, draft.nights):
        arc.resource = draft.nights[0]
    return passage.legal


@inlined
def _add_stops(
    net: Network, extras: Extras | None, draft: _Draft, span: tuple[int, int], kind: tuple[int, int, int, int]
) -> int:
    first, count = span
    if extras is None:
        return count
    before, after, base, _ = kind
    origin = net.bases[base].station if before == NONE else net.nodes[before].destination
    goal = net.bases[base].station if after == NONE else net.nodes[after].origin
    direct, best = net.light_moves[origin, goal], draft.best_moves[origin, goal]
    if base == NONE and not net.repeating:
        arrival = net.nodes[before].departure + net.nodes[before].duration
        if arrival + best.seconds + net.nodes[after].turnaround > net.nodes[after].departure:
            return count
    is_best = direct.metres <= min(best.metres, net.max_light_metres) and direct.seconds <= best.seconds
    for stop in range(len(extras.stops)):
        if count >= len(draft.arcs) - 1 or (
            extras.stops[stop].services == 0 and is_best and not draft.delay_may_pay
        ):
            continue
        if _fill(net, draft, draft.arcs[count], kind, stop):
            count = _keep_unless_beaten(net, extras, draft.arcs, first, count)
    return count


@step
def _keep_unless_beaten(net: Network, extras: Extras, arcs: Records, first: int, new: int) -> int:
    for other in range(first, new):
        if _beats(net, extras, arcs[other], arcs[new]):
            return new
    kept = first
    for other in range(first, new + 1):
        if other == new or not _beats(net, extras, arcs[new], arcs[other]):
            arcs[kept] = arcs[other]
            kept += 1
    return kept


@step
def _beats(net: Network, extras: Extras, arc: Record, other: Record) -> bool:
    """Whether every duty with the other would be as legal, and no dearer, with this one."""
    services = 0 if arc.stop == NONE else extras.stops[arc.stop].services
    if services != (0 if other.stop == NONE else extras.stops[other.stop].services) or arc.laps != other.laps:
        return False
    if arc.metres > other.metres or arc.seconds > other.seconds:
        return False
    if arc.resource != NONE and (arc.base == NONE or arc.resource != other.resource):
        return False
    if arc.base != NONE and net.balance_tolerance < 1 and arc.time != other.time:
        return False
    ours, theirs = passage_of(net, arc), passage_of(net, other)
    if ours.light_moves > theirs.light_moves or ours.spare_seconds < theirs.spare_seconds:
        return False
    if services == 0:
        return True
    for need in extras.needs:
        if services >> need.service & 1:
            on_the_way = need.per_metre * (ours.first_metres - theirs.first_metres)
            on_the_way += need.per_second * (ours.first_seconds - theirs.first_seconds)
            in_all = need.per_metre * (ours.metres - theirs.metres) + need.per_second * (
                ours.seconds - theirs.seconds
            )
            if on_the_way > 0 or in_all > on_the_way:
                return False
    return True
