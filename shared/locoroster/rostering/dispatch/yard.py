"""Locomotives that each repeat one period's work, and a logbook of how each stands after each run."""

from typing import NamedTuple

import numpy as np

from locoroster.kernels import Ints, Record, Records, fields, inlined, records, step
from locoroster.rostering.network import (
    NONE,
    Network,
    back_metres,
    direct_laps,
    gap_seconds,
    hauls,
    lead_seconds,
    light_metres,
    may_end,
    may_start,
    out_metres,
    trail_seconds,
)

# It stands for `count` locomotives if it is not free again one period after it first left its home.
LOCOMOTIVE = fields("home first last count next_of_home")
# `time` is the node's departure. `metres` and `duty_start` are of the duty so far, `light` of the way from
# the run before. `sound` while no rule has been broken, whether or not the locomotive can get home.
ENTRY = fields("node time locomotive next direct light metres duty_start first_start sound")
# Three entries follow the nodes' own: two to try things in, and last, so that NONE finds it, a blank.
SCRAP, TRIAL = -3, -2


class Yard(NamedTuple):
    locomotives: Records
    log: Records
    first_of_home: Ints  # The head of a list of each home's locomotives.
    spare: Ints  # The homes' and then the depots'.
    used: Ints  # One number: how many of `locomotives` are.
    far: int  # The longest light move. A way that is longer or impossible is reckoned as this.


def empty_yard(net: Network, times: Ints) -> Yard:
    size, ways = len(net.nodes), net.ways["metres"]
    log = records(size + 3, ENTRY)
    log["node"][:size], log["time"][:size], log["next"] = np.arange(size), times, NONE
    log["node"][NONE], log["locomotive"][NONE], log["sound"][NONE] = NONE, NONE, True
    return Yard(
        locomotives=records(2 * size, LOCOMOTIVE),
        log=log,
        first_of_home=np.full(len(net.homes), NONE),
        spare=np.append(net.homes["fleet"], net.depots["limit"]),
        used=np.zeros(1, np.int64),
        far=int(ways.max(initial=1000, where=ways <= net.limits.max_light_metres)),
    )


@step
def enter(
    net: Network, yard: Yard, home: int, earlier: Record, node: int, direct: bool, entry: Record
) -> bool:
    """Write how a locomotive stands after one more run. Gives whether that step keeps the rules."""
    before, time = earlier.node, yard.log[node].time
    if direct:
        laps = direct_laps(net, before, node)
        if laps == NONE or earlier.time + gap_seconds(net, before, node, laps) != time:
            return False
        light, duty_start, legal = light_metres(net, before, node), earlier.duty_start, hauls(net, home, node)
        metres = earlier.metres + light
    else:
        legal = may_start(net, home, node)
        light = metres = min(out_metres(net, home, node), yard.far)
        duty_start = time - lead_seconds(net, home, node) * legal
        if before != NONE:
            if net.limits.counts_duties or _free_at(net, home, earlier) > duty_start:
                return False
            legal = legal and may_close(net, home, earlier)
            light += way_home(net, yard, home, before)
    entry.first_start = duty_start if before == NONE else earlier.first_start
    entry.node, entry.time, entry.direct, entry.light = node, time, direct, light
    entry.metres, entry.duty_start = metres + net.nodes[node].metres, duty_start
    legal = legal and _within_limits(net, home, entry, way_home(net, yard, home, node))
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
    if net.limits.counts_duties:
        return 1
    return int((_free_at(net, home, entry) - entry.first_start - 1) // net.limits.period + 1)


@inlined
def spare_at(net: Network, yard: Yard, home: int) -> int:
    return int(min(yard.spare[home], yard.spare[len(net.homes) + net.homes[home].depot]))


@inlined
def way_home(net: Network, yard: Yard, home: int, node: int) -> int:
    return min(back_metres(net, home, node), yard.far)


@inlined
def may_close(net: Network, home: int, entry: Record) -> bool:
    return bool(entry.node == NONE or may_end(net, home, entry.node))


@inlined
def _within_limits(net: Network, home: int, entry: Record, back: int) -> bool:
    seconds = _free_at(net, home, entry) - net.limits.inspection_seconds - entry.duty_start
    return bool(entry.metres + back <= net.homes[home].max_metres and seconds <= net.limits.max_duty_seconds)


@inlined
def _free_at(net: Network, home: int, entry: Record) -> int:
    """After the inspection. Where the locomotive cannot get home, as if it were there."""
    node = entry.node
    trail = trail_seconds(net, home, node) if may_end(net, home, node) else net.nodes[node].duration
    return int(entry.time + trail + net.limits.inspection_seconds)
