"""A roster under local search: a permutation of the nodes, which may break limits at a price.

The cost is a sum over the links, so a move is priced by the few that it changes. How far a duty breaks its
limits, its violation, is worked out from running sums, in time that does not grow with the duty.
"""

from dataclasses import dataclass

import numpy as np

from locoroster.jit.kernels import Floats, Ints, Record, Records, fields, inlined, step
from locoroster.jit.structs import Struct
from locoroster.rostering.model.amounts import of_connection, price
from locoroster.rostering.model.duty_limits import Segment, excess, merge
from locoroster.rostering.model.link_costs import DIRECT, LEFT_OUT
from locoroster.rostering.model.links import connection, release, run_segment, segment_of, way_home, way_out
from locoroster.rostering.model.network import HAULED, NONE, Extras, Network, takes
from locoroster.rostering.model.services import begin_duty, overdue, travel, use_up

MOST_CHANGES = 4
# The violation of a run under a wrong type. Heavy, since types once mixed are hard to sort out.
_WRONG_TYPE = 16.0

# `head` is the first node of the node's duty, and the `_before` fields are sums from there. A piece is a
# stretch of a duty that has no stop and whose nodes take the same homes; its first node knows its last.
# `weight` scales the duty's violation. The fields from `tail` on hold only at a head.
PLACE = fields(
    "predecessor active head piece piece_last position metres_before seconds_before runs_before laps_before "
    "tail size booked home count broken_at",
    "weight weight_before violation surcharge",
)
# Something that duties share: a home's or a depot's locomotives, or a resource.
POOL = fields("count least most", "weight")
TALLY = fields(
    "random stays broken duties uncovered count excess touched made best_uncovered best_count",
    "cost weighted_excess imbalance unbalanced balance_weight penalty best_worth scattering_price",
)


@dataclass(frozen=True, eq=False)
class Neighbours(Struct):
    """For each node, likely successors and the homes nearest to its end; for each station, near stops."""

    successors: np.ndarray[tuple[int, ...], np.dtype[np.int32]]
    homes: Ints
    stops: Ints


@dataclass(frozen=True, eq=False)
class Tour(Struct):
    links: Records  # Each node's, and then those of the move being tried.
    places: Records
    tally: Record
    pools: Records  # The homes', the depots' and the resources'.
    near: Neighbours
    weights: Floats
    prices_differ: bool  # By home.
    imbalance_price: float
    lap_seconds: int
    pool_violation: float  # What one too many in a pool weighs, beside a duty's broken limit.
    broken: Ints  # The heads of the duties with a violation.
    touched: Ints  # The heads of the duties that the move being tried would change.
    made: Ints  # The home and the count of each duty that it would make.
    levels: Ints
    nights: Ints


@inlined
def change(tour: Tour, index: int) -> Record:
    return tour.links[len(tour.places) + index]


@inlined
def link_into(tour: Tour, node: int) -> Record:
    return tour.links[tour.places[node].predecessor]


@inlined
def scattering(net: Network, tour: Tour, link: Record) -> float:
    """A cost that is highest for a wait of half a lap, so that idle time gathers in a few long waits.

    A locomotive can be saved once one wait lasts a whole lap. Without this, no step towards that gains.
    """
    if tour.tally.scattering_price == 0 or link.end == LEFT_OUT:
        return 0.0
    first = net.nodes[link.before]
    wait = net.nodes[link.after].departure + link.laps * tour.lap_seconds - first.departure - first.duration
    share = min(1.0, wait / tour.lap_seconds)
    return float(tour.tally.scattering_price * share * (1 - share))


@step
def follow(net: Network, tour: Tour, entry: Record, changes: int) -> tuple[float, float, int, int]:
    """Follows the duty that a link leads into, as it would be after so many changes.

    Gives its violation, what its own home's prices add to its cost, its count, and how many of the changes
    are connections within it.
    """
    places, extras, node, home = tour.places, net.extras, entry.after, net.bases[entry.start].home
    passage = way_out(net, entry.start, entry.stop_out, node)
    violation = 0.0 if passage.legal else 1.0
    segment = begin_duty(net, extras, tour.levels, node)
    surcharge, weight, size, laps, crossed = 0.0, 0.0, 0, 0, 0
    while True:
        here = places[node]
        last = index = places[here.piece].piece_last
        for proposed in range(len(places), len(places) + changes):
            other = places[tour.links[proposed].before]
            if other.piece == here.piece and here.position <= other.position <= places[last].position:
                last, index = tour.links[proposed].before, proposed
        link, there = tour.links[index], places[last]
        between = Segment(
            there.metres_before - here.metres_before,
            there.seconds_before - here.seconds_before,
            there.runs_before - here.runs_before,
        )
        stretch, nodes = merge(between, run_segment(net, last)), there.position - here.position + 1
        violation += travel(net, extras, tour.levels, home, passage)
        violation += 0.0 if takes(net, home, node) else _WRONG_TYPE * nodes
        use_up(extras, tour.levels, stretch.metres, stretch.seconds)
        segment = merge(merge(segment, segment_of(passage)), stretch)
        size, weight = size + nodes, weight + there.weight_before - here.weight_before + there.weight
        laps += there.laps_before - here.laps_before + link.laps
        if link.end != DIRECT:
            break
        node, crossed = link.after, crossed + (index >= len(places))
        passage = connection(net, last, node, link.stop)
        surcharge += _surcharge(net, extras, tour, link, home)
    passage = way_home(net, last, link.stop, link.end, link.slot)
    violation += 0.0 if release(net, last, passage, link.end, link.slot).legal else 1.0
    violation += travel(net, extras, tour.levels, home, passage) + overdue(extras, tour.levels, home)
    violation += excess(net, home, merge(segment, segment_of(passage)))
    if net.bases[link.end].home != home:
        apart = net.light_moves[net.bases[link.end].station, net.bases[entry.start].station].metres
        violation += 1.0 + 2.0 * min(apart, net.impossible_metres) / net.impossible_metres
    return violation * weight / size, surcharge, 1 if net.counts_duties else laps, crossed


@inlined
def _surcharge(net: Network, extras: Extras | None, tour: Tour, link: Record, home: int) -> float:
    """A connection's cost is at the lowest prices of any home."""
    if extras is None:
        return 0.0
    if not tour.prices_differ:
        return 0.0
    passage = connection(net, link.before, link.after, link.stop)
    own = price(tour.weights[home], of_connection(net, link.before, link.after, passage))
    return float(own + scattering(net, tour, link) - link.cost)


@step
def book(net: Network, tour: Tour, head: int) -> None:
    """Work out the duty that starts here, and add it to the tally."""
    places, duty, tally = tour.places, tour.places[head], tour.tally
    node, piece, segment, size, laps, weight = head, head, Segment(0, 0, 0), 0, 0, 0.0
    while True:
        place, link = places[node], tour.links[node]
        place.head, place.piece, place.position, places[piece].piece_last = head, piece, size, node
        place.metres_before, place.seconds_before, place.runs_before = segment
        place.laps_before, place.weight_before = laps, weight
        size, laps, weight = size + 1, laps + link.laps, weight + place.weight
        if link.end != DIRECT:
            break
        this, following = net.nodes[node], net.nodes[link.after]
        wait = following.departure + link.laps * net.period - this.departure - this.duration
        light = net.light_moves[this.destination, following.origin].metres + 0
        segment = merge(merge(segment, run_segment(net, node)), Segment(light, wait, 0))
        alike = this.types == following.types and this.permit == following.permit
        node = link.after
        piece = piece if alike and link.stop == NONE and not tour.prices_differ else node
    duty.tail, duty.size, duty.booked, duty.home, duty.violation, duty.surcharge = (
        node,
        size,
        1,
        LEFT_OUT,
        0.0,
        0.0,
    )
    if link.end == LEFT_OUT:
        tally.uncovered += net.nodes[head].kind == HAULED
        return
    entry = link_into(tour, head)
    duty.violation, duty.surcharge, duty.count, _ = follow(net, tour, entry, 0)
    duty.home = net.bases[entry.start].home
    tally.duties, tally.cost = tally.duties + 1, tally.cost + duty.surcharge
    if duty.violation > 0:
        tour.broken[tally.broken], duty.broken_at = head, tally.broken
        tally.broken += 1


@inlined
def unbook(net: Network, tour: Tour, head: int) -> None:
    duty, tally = tour.places[head], tour.tally
    duty.booked = 0
    if duty.home == LEFT_OUT:
        tally.uncovered -= net.nodes[head].kind == HAULED
        return
    tally.duties, tally.cost = tally.duties - 1, tally.cost - duty.surcharge
    if duty.violation > 0:
        tally.broken -= 1
        moved = tour.broken[duty.broken_at] = tour.broken[tally.broken]
        tour.places[moved].broken_at = duty.broken_at


@inlined
def worth(tour: Tour) -> float:
    return float(tour.tally.cost + tour.imbalance_price * tour.tally.imbalance)
