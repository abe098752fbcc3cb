"""Locomotives that each repeat one period's work, and a logbook of how each stands after each run.

Dispatch takes only a network without extras, in which each home is its own one base.
"""

from dataclasses import dataclass

import numpy as np

from locoroster.jit.kernels import Ints, Record, Records, fields, inlined, records, step
from locoroster.jit.structs import Struct
from locoroster.rostering.model.duty_limits import Segment, excess, merge
from locoroster.rostering.model.links import (
    Passage,
    connection,
    release,
    run_segment,
    segment_of,
    way_home,
    way_out,
)
from locoroster.rostering.model.network import NONE, Network, takes

# It stands for `count` locomotives if it is not free again one period after it first left its home.
LOCOMOTIVE = fields("home first last count next_of_home")
# `time` is the node's departure. `metres`, `seconds` and `runs` are of the duty so far, `light` of the way
# from the run before. `sound` while no rule has been broken, whether or not the locomotive can get home.
ENTRY = fields("node time locomotive next direct light metres seconds runs first_start sound")
# Three entries follow the nodes' own: two to try things in, and last, so that NONE finds it, a blank.
SCRAP, TRIAL = -3, -2


@dataclass(frozen=True, eq=False)
class Yard(Struct):
    locomotives: Records
    log: Records
    first_of_home: Ints  # The head of a list of each home's locomotives.
    spare: Ints  # The homes' and then the depots'.
    used: Ints  # One number: how many of `locomotives` are.


def empty_yard(net: Network, times: Ints) -> Yard:
    size = len(net.nodes)
    log = records(size + 3, ENTRY)
    log["node"][:size], log["time"][:size], log["next"] = np.arange(size), times, NONE
    log["node"][NONE], log["locomotive"][NONE], log["sound"][NONE] = NONE, NONE, True
    return Yard(
        locomotives=records(2 * size, LOCOMOTIVE),
        log=log,
        first_of_home=np.full(len(net.homes), NONE),
        spare=np.append(net.homes["fleet"], net.depots["limit"]),
        used=np.zeros(1, np.int64),
    )


@step
def enter(
    net: Network, yard: Yard, home: int, earlier: Record, node: int, direct: bool, entry: Record
) -> bool:
    """Write how a locomotive stands after one more run. Gives whether that step keeps the rules."""
    before, time = earlier.node, yard.log[node].time
    if direct:
        passage, so_far = connection(net, before, node, NONE), duty_so_far(earlier)
        if not passage.legal or earlier.time + net.nodes[before].duration + passage.seconds != time:
            return False
        light, legal = passage.metres, True
    else:
        passage, so_far = way_out(net, home, NONE, node), Segment(0, 0, 0)
        light, legal = min(passage.metres, net.far_metres), passage.legal
        if before != NONE:
            if net.counts_duties or _free_at(net, home, earlier) > time - passage.seconds:
                return False
            legal, light = legal and may_close(net, home, earlier), light + metres_home(net, home, before)
    entry.first_start = time - passage.seconds * legal if before == NONE else earlier.first_start
    entry.node, entry.time, entry.direct, entry.light = node, time, direct, light
    so_far = merge(merge(so_far, segment_of(passage)), run_segment(net, node))
    entry.metres, entry.seconds, entry.runs = so_far
    back = back_to(net, home, node)
    whole = merge(so_far, Segment(metres_home(net, home, node), back.seconds * back.legal, 0))
    legal = legal and takes(net, home, node) and excess(net, home, whole) == 0
    entry.sound = earlier.sound and legal
    return legal


@step
def hook(net: Network, yard: Yard, index: int, node: int, direct: bool) -> None:
    """The locomotive hauls this node after its last."""
    locomotive = yard.locomotives[index]
    enter(net, yard, locomotive.home, yard.log[locomotive.last], node, direct, yard.log[node])
    yard.log[node].locomotive = index
    if locomotive.last == NONE:
        locomotive.first = node
    else:
        yard.log[locomotive.last].next = node
    end_at(net, yard, index, node)


@step
def end_at(net: Network, yard: Yard, index: int, last: int) -> None:
    """The locomotive's work ends with this node; with NONE it has none."""
    locomotive = yard.locomotives[index]
    home, count = locomotive.home, count_of(net, locomotive.home, yard.log[last])
    yard.spare[home] -= count - locomotive.count
    yard.spare[len(net.homes) + net.homes[home].depot] -= count - locomotive.count
    locomotive.last, locomotive.count, yard.log[last].next = last, count, NONE
    if last == NONE:
        locomotive.first = NONE


@inlined
def call_out(yard: Yard, home: int) -> int:
    """A locomotive with no work yet."""
    index = yard.used[0]
    yard.used[0] += 1
    fresh = yard.locomotives[index]
    fresh.home, fresh.first, fresh.last = home, NONE, NONE
    fresh.next_of_home, yard.first_of_home[home] = yard.first_of_home[home], index
    return int(index)


@inlined
def count_of(net: Network, home: int, entry: Record) -> int:
    """What a locomotive whose work ends here adds to the count."""
    if entry.node == NONE:
        return 0
    if net.counts_duties:
        return 1
    return int((_free_at(net, home, entry) - entry.first_start - 1) // net.period + 1)


@inlined
def spare_at(net: Network, yard: Yard, home: int) -> int:
    return int(min(yard.spare[home], yard.spare[len(net.homes) + net.homes[home].depot]))


@inlined
def duty_so_far(entry: Record) -> Segment:
    return Segment(entry.metres, entry.seconds, entry.runs)


@inlined
def back_to(net: Network, home: int, node: int) -> Passage:
    return way_home(net, node, NONE, home, NONE)


@inlined
def metres_home(net: Network, home: int, node: int) -> int:
    """A later run may yet bring it nearer, so too long a way counts only as the longest allowed."""
    return min(back_to(net, home, node).metres, net.far_metres)


@inlined
def may_close(net: Network, home: int, entry: Record) -> bool:
    return bool(entry.node == NONE or back_to(net, home, entry.node).legal)


@step
def _free_at(net: Network, home: int, entry: Record) -> int:
    """After the inspection. Where the locomotive cannot get home, as if it were there."""
    back = back_to(net, home, entry.node)
    free = release(net, entry.node, back, home, NONE).time - back.seconds * (not back.legal)
    return int(free + entry.time - net.nodes[entry.node].departure)
