"""What each part of a roster adds to the things that can be priced. All of them are sums over its links."""

from typing import NamedTuple

import numpy as np

from locoroster.jit.kernels import Floats, inlined
from locoroster.rostering.model.links import FIRST_EXAM, NOT_NEEDED, OPEN_END, Passage
from locoroster.rostering.model.network import DEAD, HAULED, IN_MID_DUTY, NONE, Extras, Network

# As a node's `usual` follower.
INSPECTION = -2


class Amounts(NamedTuple):
    uncovered: float
    counted: float  # Locomotives, or duties where the problem counts those.
    inspections: float
    runs: float
    train_metres: float
    dead_metres: float
    light_metres: float
    light_moves: float
    tight_seconds: float
    duty_seconds: float
    idle_seconds: float  # Between duties.
    stops: float  # And the services had there.
    service_cost: float  # And an exam's.
    lost_connections: float
    lost_ends: float  # Duties that no longer start, or end, with the same run at the same home.
    unusual_followers: float


AMOUNTS = len(Amounts._fields)
COLUMN = {name: column for column, name in enumerate(Amounts._fields)}
NO_PASSAGE = Passage(True, 0, 0, 0, 0, 0, NONE, 0, 0, 0)


def weights(**prices: float) -> Floats:
    """A price for each amount; 0 for those not named."""
    row = np.zeros(AMOUNTS)
    row[[COLUMN[name] for name in prices]] = list(prices.values())
    return row


@inlined
def price(prices: Floats, amounts: Amounts) -> float:
    """Written out, in the order of `Amounts`, which compiles to quicker code than a loop over a tuple."""
    return float(
        (prices[0] * amounts[0] + prices[1] * amounts[1] + prices[2] * amounts[2] + prices[3] * amounts[3])
        + (prices[4] * amounts[4] + prices[5] * amounts[5] + prices[6] * amounts[6] + prices[7] * amounts[7])
        + (prices[8] * amounts[8] + prices[9] * amounts[9] + prices[10] * amounts[10])
        + (prices[11] * amounts[11] + prices[12] * amounts[12] + prices[13] * amounts[13])
        + (prices[14] * amounts[14] + prices[15] * amounts[15])
    )


@inlined
def add_to(totals: Floats, amounts: Amounts) -> None:
    for column in range(AMOUNTS):
        totals[column] += amounts[column]


@inlined
def of_connection(net: Network, before: int, after: int, passage: Passage) -> Amounts:
    """A link carries the amounts of the node that it leaves."""
    first, second = net.nodes[before], net.nodes[after]
    tight = max(0, net.buffer_seconds - passage.spare_seconds) if first.kind <= DEAD else 0
    lost = int(first.kept_next != NONE and first.kept_next != second.run)
    lost_ends = int(first.kept_end != NONE) + int(second.kept_start != NONE)
    unusual = int(first.usual != NONE and first.usual != second.train)
    counted = 0 if net.counts_duties else passage.laps
    return _amounts(net, before, passage, (0, counted, 0), (tight, 0), (lost, lost_ends, unusual), 0.0)


@inlined
def of_ending(net: Network, last: int, back: Passage, home: int, slot: int, laps: int) -> Amounts:
    node = net.nodes[last]
    lost, lost_end = int(node.kept_next != NONE), int(node.kept_end != NONE and node.kept_end != home)
    # A named locomotive that no longer comes home leaves its next duty to another.
    lost_end = max(lost_end, int(node.kept_inspection == 1 and slot == OPEN_END))
    unusual = int(node.usual != NONE and node.usual != INSPECTION)
    counts = (0, 1 if net.counts_duties else laps, int(slot != OPEN_END and slot != NOT_NEEDED))
    driven = NO_PASSAGE if slot == OPEN_END else back
    return _amounts(net, last, driven, counts, (0, 0), (lost, lost_end, unusual), _of_exam(net.extras, slot))


@inlined
def of_starting(net: Network, first: int, out: Passage, home: int, laps: int, idle: int) -> Amounts:
    kept = net.nodes[first].kept_start
    changes = (0, int(kept != NONE and kept != home), 0)
    return _amounts(net, NONE, out, (0, 0 if net.counts_duties else laps, 0), (0, idle), changes, 0.0)


@inlined
def of_leaving_out(net: Network, node: int) -> Amounts:
    left = net.nodes[node]
    changes = (int(left.kept_next != NONE), int(left.kept_start != NONE) + int(left.kept_end != NONE), 0)
    return _amounts(net, NONE, NO_PASSAGE, (int(left.kind == HAULED), 0, 0), (0, 0), changes, 0.0)


@inlined
def starting_laps(net: Network, first: int, start: int) -> int:
    """For a duty taken by itself, which counts if it is out as the period ends, or is a named one's first."""
    return int(net.nodes[first].kind >= IN_MID_DUTY) - start // net.period


Triple = tuple[int, int, int]


@inlined
def _amounts(
    net: Network,
    node: int,
    passage: Passage,
    counts: Triple,
    seconds: tuple[int, int],
    changes: Triple,
    exam_cost: float,
) -> Amounts:
    (uncovered, counted, inspections), (tight, idle), (lost, lost_ends, unusual) = counts, seconds, changes
    runs = metres = dead_metres = duration = 0
    if node != NONE:
        run = net.nodes[node]
        runs, metres, dead_metres, duration = int(run.kind <= DEAD), run.metres, run.dead_metres, run.duration
    stops, service_cost = _of_stop(net.extras, passage.stop)
    return Amounts(
        float(uncovered),
        float(counted),
        float(inspections),
        float(runs),
        float(metres),
        float(dead_metres),
        float(passage.metres),
        float(passage.light_moves),
        float(tight),
        float(duration + passage.seconds),
        float(idle),
        float(stops),
        service_cost + exam_cost,
        float(lost),
        float(lost_ends),
        float(unusual),
    )


@inlined
def _of_exam(extras: Extras | None, slot: int) -> float:
    if extras is None:
        return 0.0
    return float(extras.fleet.exams[FIRST_EXAM - slot].cost) if slot <= FIRST_EXAM else 0.0


@inlined
def _of_stop(extras: Extras | None, stop: int) -> tuple[int, float]:
    if extras is None:
        return 0, 0.0
    if stop == NONE:
        return 0, 0.0
    count, services = 1, extras.stops[stop].services
    while services:
        count, services = count + (services & 1), services >> 1
    return count, extras.stops[stop].cost
