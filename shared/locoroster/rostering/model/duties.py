"""Any number of duties as arrays, and what each comes to."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from locoroster.jit.kernels import Floats, Ints, Records, fields, inlined, kernel, records
from locoroster.jit.structs import Struct
from locoroster.rostering.model.amounts import (
    AMOUNTS,
    add_to,
    of_connection,
    of_ending,
    of_leaving_out,
    of_starting,
    starting_laps,
)
from locoroster.rostering.model.duty_limits import excess, merge
from locoroster.rostering.model.links import (
    connection_for,
    release,
    run_segment,
    segment_of,
    way_home,
    way_out,
)
from locoroster.rostering.model.network import NONE, Network, takes
from locoroster.rostering.model.resources import nights_out, room_for_nights
from locoroster.rostering.model.services import begin_duty, new_levels, overdue, travel, use_up

ENDS = fields("start stop_out end slot")
# `start` is within the period in which the first run departs, or just before it.
TIMES = fields("legal home start free")


class Route(NamedTuple):
    """One duty. `stops` has the stop after each node, the last of them on the way home."""

    start: int
    stop_out: int
    end: int
    slot: int
    nodes: tuple[int, ...]
    stops: tuple[int, ...]
    # In a user's roster: the locomotive that it names.
    locomotive: str | None = None


def plain_route(base: int, nodes: Sequence[int]) -> Route:
    return Route(base, NONE, base, NONE, tuple(nodes), (NONE,) * len(nodes))


@dataclass(frozen=True, eq=False)
class Duties(Struct):
    """The nodes and stops of duty d are at `first[d]:first[d + 1]`."""

    ends: Records
    first: Ints
    nodes: Ints
    stops: Ints

    def __len__(self) -> int:
        return len(self.ends)

    @cached_property
    def sizes(self) -> Ints:
        return np.diff(self.first)

    @cached_property
    def duty_of(self) -> Ints:
        """For each entry of `nodes`."""
        return np.repeat(np.arange(len(self)), self.sizes)

    @property
    def first_nodes(self) -> Ints:
        return self.nodes[self.first[:-1]]

    @property
    def last_nodes(self) -> Ints:
        return self.nodes[self.first[1:] - 1]

    @cached_property
    def following(self) -> Ints:
        """For each entry of `nodes`, the next node of its duty, or NONE."""
        following = np.roll(self.nodes, -1)
        following[self.first[1:] - 1] = NONE
        return following

    def routes(self) -> list[Route]:
        nodes, stops, first = self.nodes.tolist(), self.stops.tolist(), self.first.tolist()
        return [
            Route(start, stop_out, end, slot, tuple(nodes[low:high]), tuple(stops[low:high]))
            for (start, stop_out, end, slot), low, high in zip(
                self.ends.tolist(), first, first[1:], strict=False
            )
        ]

    def taking(self, chosen: Ints) -> "Duties":
        sizes = self.sizes[chosen]
        first = np.append(0, np.cumsum(sizes))
        places = np.arange(first[-1]) + np.repeat(self.first[chosen] - first[:-1], sizes)
        return Duties(self.ends[chosen], first, self.nodes[places], self.stops[places])

    def renumbered(self, new_numbers: Ints) -> "Duties":
        return Duties(self.ends, self.first, new_numbers[self.nodes], self.stops)


def duties_of(routes: Iterable[Route]) -> Duties:
    routes = list(routes)
    ends = records(len(routes), ENDS)
    ends[:] = [route[:4] for route in routes]
    return Duties(
        ends,
        np.cumsum([0, *(len(route.nodes) for route in routes)]),
        np.array([node for route in routes for node in route.nodes], np.int64),
        np.array([stop for route in routes for stop in route.stops], np.int64),
    )


def joined(parts: Sequence[Duties]) -> Duties:
    ends = records(sum(map(len, parts)), ENDS)
    ends[:] = np.concatenate([part.ends for part in parts])
    return Duties(
        ends,
        np.append(0, np.cumsum(np.concatenate([part.sizes for part in parts]))),
        np.concatenate([part.nodes for part in parts]),
        np.concatenate([part.stops for part in parts]),
    )


def chains(following: Ints, used: Ints) -> tuple[Ints, Ints]:
    """`first` and `nodes` for the duties that these nodes make, given each one's next node or NONE."""
    is_first = np.zeros(len(following), bool)
    is_first[used] = True
    onward = following[used]
    is_first[onward[onward != NONE]] = False
    starts = np.flatnonzero(is_first)
    first, nodes = np.zeros(len(starts) + 1, np.int64), np.empty(len(used), np.int64)
    _follow(following, starts, first, nodes)
    return first, nodes[: first[-1]]


def plain_duties(following: Ints, bases: Ints) -> Duties:
    """From each node's next and its base, or NONE: duties with no stops that end where they start."""
    first, nodes = chains(following, np.flatnonzero(bases != NONE))
    ends = records(len(first) - 1, ENDS)
    ends["start"] = ends["end"] = bases[nodes[first[:-1]]]
    ends["stop_out"] = ends["slot"] = NONE
    return Duties(ends, first, nodes, np.full(len(nodes), NONE))


@kernel
def _follow(following: Ints, starts: Ints, first: Ints, nodes: Ints) -> None:
    for duty in range(len(starts)):
        node, place = starts[duty], first[duty]
        while node != NONE:
            nodes[place] = node
            node, place = following[node], place + 1
        first[duty + 1] = place


@dataclass(frozen=True, eq=False)
class Evaluation(Struct):
    times: Records
    amounts: Floats
    # A duty and a resource in each row, once for each time that it is used.
    uses: Ints

    def taking(self, chosen: Ints) -> "Evaluation":
        new_number = np.full(len(self.times), NONE)
        new_number[chosen] = np.arange(len(chosen))
        uses = np.column_stack([new_number[self.uses[:, 0]], self.uses[:, 1]])
        return Evaluation(self.times[chosen], self.amounts[chosen], uses[uses[:, 0] != NONE])


@dataclass(frozen=True, eq=False)
class _Scratch(Struct):
    levels: Ints
    nights: Ints


def evaluate(net: Network, duties: Duties) -> Evaluation:
    scratch = _Scratch(new_levels(net), np.empty(room_for_nights(net), np.int64))
    room = len(duties) + len(duties.nodes) if len(net.capacities) else 0
    while True:
        amounts = np.zeros((len(duties), AMOUNTS))
        found = Evaluation(records(len(duties), TIMES), amounts, np.empty((room, 2), np.int64))
        if (needed := _evaluate(net, duties, found, scratch)) <= room:
            return Evaluation(found.times, amounts, found.uses[:needed])
        room = needed


def left_out_amounts(net: Network, nodes: Ints) -> Floats:
    amounts = np.zeros((len(nodes), AMOUNTS))
    _leave_out(net, nodes, amounts)
    return amounts


@kernel
def _leave_out(net: Network, nodes: Ints, amounts: Floats) -> None:
    for row in range(len(nodes)):
        add_to(amounts[row], of_leaving_out(net, nodes[row]))


@kernel
def _evaluate(net: Network, duties: Duties, found: Evaluation, scratch: _Scratch) -> int:
    levels, uses = scratch.levels, 0
    for duty in range(len(duties.ends)):
        ends, times, amounts = duties.ends[duty], found.times[duty], found.amounts[duty]
        home, node, last = (
            net.bases[ends.start].home,
            duties.nodes[duties.first[duty]],
            duties.first[duty + 1] - 1,
        )
        out = way_out(net, ends.start, ends.stop_out, node)
        times.home, times.start = home, net.nodes[node].departure - out.seconds
        add_to(amounts, of_starting(net, node, out, home, starting_laps(net, node, times.start), 0))
        segment, passage = begin_duty(net, net.extras, levels, node), out
        legal, broken, laps = net.bases[ends.end].home == home, 0.0, 0
        for place in range(duties.first[duty], last + 1):
            node = duties.nodes[place]
            legal = legal and passage.legal and takes(net, home, node)
            broken += travel(net, net.extras, levels, home, passage)
            use_up(net.extras, levels, net.nodes[node].metres, net.nodes[node].duration)
            segment = merge(merge(segment, segment_of(passage)), run_segment(net, node))
            if place < last:
                after = duties.nodes[place + 1]
                passage = connection_for(net, net.homes[home].type, node, after, duties.stops[place])
                laps += passage.laps
                add_to(amounts, of_connection(net, node, after, passage))
                for night in range(nights_out(net, net.extras, node, after, passage, scratch.nights)):
                    uses = _note_use(found, uses, duty, scratch.nights[night])
        back = way_home(net, node, duties.stops[last], ends.end, ends.slot)
        free = release(net, node, back, ends.end, ends.slot)
        uses = _note_use(found, uses, duty, free.resource)
        add_to(amounts, of_ending(net, node, back, home, ends.slot, free.time // net.period))
        broken += travel(net, net.extras, levels, home, back) + overdue(net.extras, levels, home)
        broken += excess(net, home, merge(segment, segment_of(back)))
        times.free, times.legal = free.time + laps * net.period, legal and free.legal and broken == 0
    return uses


@inlined
def _note_use(found: Evaluation, uses: int, duty: int, resource: int) -> int:
    if resource != NONE and uses < len(found.uses):
        found.uses[uses, 0], found.uses[uses, 1] = duty, resource
    return uses + (resource != NONE)
