"""A label is a duty so far: where it is, what it has cost, and what it has used up."""

from dataclasses import dataclass

from locoroster.jit.kernels import Floats, Ints, Record, Records, fields, inlined, step
from locoroster.jit.structs import Struct
from locoroster.rostering.exact.graph import Graph, passage_of
from locoroster.rostering.model.duty_limits import Segment, merge, reading
from locoroster.rostering.model.links import run_segment
from locoroster.rostering.model.network import NO_LIMIT, NONE, Extras, Network
from locoroster.rostering.model.services import begin_duty, overdue, travel, use_up

LABEL = fields("arc parent laps metres seconds runs extended taken", "cost")
COUNTERS = fields("labels duties nodes complete effort comparisons_left")
# Two labels to try things in come before those that are kept.
SCRATCH = 2


@dataclass(frozen=True, eq=False)
class Labels(Struct):
    records: Records
    levels: Ints  # By label and need.
    # For each member, the labels that no other beats.
    lists: Ints
    sizes: Ints
    counters: Record
    costs: Floats  # Of each arc, with the node that it leads to.
    # Without a limit on its time, a duty that may repeat nodes could go on for ever. Its runs then end it.
    most_runs: int
    # For each node a bit of its own, or none. A label's `taken` has those of its nodes, and none comes twice.
    watched: Ints


@step
def extend(net: Network, graph: Graph, labels: Labels, home: int, ends: tuple[int, int], index: int) -> bool:
    """Writes label `ends[1]` as label `ends[0]` after one more arc. Gives whether it keeps the limits."""
    (source, goal), arc = ends, graph.arcs[index]
    label, earlier = labels.records[goal], labels.records[source]
    if source == NONE:
        segment, cost, laps = begin_duty(net, net.extras, labels.levels[goal], arc.after), 0.0, 0
    else:
        segment, cost, laps = (
            Segment(earlier.metres, earlier.seconds, earlier.runs),
            earlier.cost,
            earlier.laps,
        )
    segment, taken = (
        merge(segment, Segment(arc.metres, arc.seconds, 0)),
        0 if source == NONE else earlier.taken,
    )
    if arc.after != NONE:
        if taken & labels.watched[arc.after]:
            return False
        segment, taken = merge(segment, run_segment(net, arc.after)), taken | labels.watched[arc.after]
    for limit in range(len(net.limit_rates)):
        if reading(net, limit, segment) > net.duty_limits[home, limit]:
            return False
    label.metres, label.seconds, label.runs = segment
    label.arc, label.parent, label.extended, label.taken = index, source, 0, taken
    label.laps, label.cost = laps + arc.laps, cost + labels.costs[index]
    return segment.runs <= labels.most_runs and _is_serviced(net, net.extras, labels, home, ends, arc)


@inlined
def _is_serviced(
    net: Network, extras: Extras | None, labels: Labels, home: int, ends: tuple[int, int], arc: Record
) -> bool:
    if extras is None:
        return True
    levels, broken = labels.levels[ends[1]], 0.0
    for need in range(len(levels) if ends[0] != NONE else 0):
        levels[need] = labels.levels[ends[0], need]
    if arc.stop == NONE:
        use_up(extras, levels, arc.metres, arc.seconds)
    else:
        broken = travel(net, extras, levels, home, passage_of(net, arc))
    if arc.after != NONE:
        use_up(extras, levels, net.nodes[arc.after].metres, net.nodes[arc.after].duration)
    return broken + overdue(extras, levels, home) == 0


@inlined
def keep(net: Network, labels: Labels, home: int, member: int) -> None:
    """Puts the newest label into the member's list, cheapest first, unless one there is as good."""
    counters, listed, records = labels.counters, labels.lists[member], labels.records
    new, size, place = counters.labels, labels.sizes[member], 0
    counters.comparisons_left -= size
    while place < size and records[listed[place]].cost <= records[new].cost:
        if _uses_no_more(net, labels, home, listed[place], new):
            return
        place += 1
    kept = place
    for other in range(place, size):
        if not _uses_no_more(net, labels, home, new, listed[other]):
            listed[kept] = listed[other]
            kept += 1
    if kept == len(listed) or new == len(records) - 1:
        counters.complete = 0
        labels.sizes[member], kept = kept, min(kept, len(listed) - 1)
        if place > kept or new == len(records) - 1:
            return
    for other in range(kept, place, -1):
        listed[other] = listed[other - 1]
    listed[place], labels.sizes[member], counters.labels = new, kept + 1, new + 1


@inlined
def _uses_no_more(net: Network, labels: Labels, home: int, one: int, other: int) -> bool:
    ours, theirs = labels.records[one], labels.records[other]
    more = Segment(ours.metres - theirs.metres, ours.seconds - theirs.seconds, ours.runs - theirs.runs)
    for limit in range(len(net.limit_rates)):
        if reading(net, limit, more) > 0 and net.duty_limits[home, limit] < NO_LIMIT:
            return False
    if ours.taken & ~theirs.taken or (more.runs > 0 and labels.most_runs < NO_LIMIT):
        return False
    return _needs_no_more(net.extras, labels, home, one, other)


@inlined
def _needs_no_more(extras: Extras | None, labels: Labels, home: int, one: int, other: int) -> bool:
    if extras is not None:
        for need in range(len(extras.needs)):
            if (
                labels.levels[one, need] > labels.levels[other, need]
                and extras.need_limits[home, need] < NO_LIMIT
            ):
                return False
    return True
