"""A roster under local search: a permutation of the nodes, whose duties may break their limits at a price.

Count and metres are both sums over its links, so a move is priced by the few links that it changes.
"""

from typing import NamedTuple

from locoroster.kernels import Ints, Record, Records, fields, inlined, step
from locoroster.rostering.network import (
    NONE,
    Network,
    back_metres,
    direct_laps,
    gap_seconds,
    hauls,
    inspection_laps,
    lead_seconds,
    light_metres,
    link_count,
    may_end,
    may_start,
    out_metres,
    trail_seconds,
)

# A link's `via` is the home of its inspection, or one of these.
DIRECT = NONE
UNCOVERED = -2
BARRED = 1e300  # The cost of a link that cannot be made.
MOST_CHANGES = 4
PACKED_TYPES = 7
MISFIT = 16.0  # The fault of a run under a wrong type. Heavy, since types once mixed are hard to sort out.

# A node and the link that leaves it. The `_before` fields are sums from its duty's first node, `head`.
# `misfits` has a byte for each of the first types, 1 if that type may not haul the node, so that one sum
# counts a stretch's misfits for them all. `weight` scales its duty's fault. The fields from `tail` to
# `broken_at`, and `fault`, hold only at a head.
PLACE = fields(
    "successor predecessor via laps active head metres_before seconds_before "
    "laps_before position misfits misfits_before "
    "tail size booked home count broken_at",
    "cost weight weight_before fault",
)
POOL = fields("count limit", "weight")
CHANGE = fields("before after via laps", "cost")
TALLY = fields(
    "random stays broken duties uncovered count excess touched made best_uncovered best_count",
    "cost weighted_excess imbalance unbalanced balance_weight penalty best_worth",
)


class Costs(NamedTuple):
    """In metres."""

    per_count: float
    per_lap: float  # Where duties are counted, time saved is room to join them.
    uncovered: float
    connection_kept: float
    end_kept: float
    imbalance: float
    far: int  # No light move is priced as longer than this, not even an impossible one.
    breach: float  # How many faults a locomotive too many at a depot weighs.


class Tour(NamedTuple):
    places: Records
    changes: Records  # The move being tried.
    tally: Record
    broken: Ints  # The heads of the duties with a fault.
    touched: Ints  # The heads of the duties that the move being tried would change.
    made: Ints  # The home and the count of each duty that it would make.
    pools: Records  # The homes' and then the depots'.
    costs: Costs


@inlined
def propose(net: Network, tour: Tour, slot: int, before: int, after: int, via: int) -> float:
    """Make this link a part of the next move. Gives what it would add to the cost, or BARRED."""
    costs, node = tour.costs, net.nodes[before]
    laps = 0
    if via == DIRECT:
        laps = direct_laps(net, before, after)
        if laps == NONE:
            return BARRED
        cost = light_metres(net, before, after) - costs.connection_kept * (
            node.kept_next == net.nodes[after].run
        )
    elif via == UNCOVERED:
        cost = costs.uncovered - node.metres
    else:
        laps = inspection_laps(net, before, after, via)
        cost = min(back_metres(net, via, before), costs.far) + min(out_metres(net, via, after), costs.far)
        cost -= costs.end_kept * (int(node.kept_end == via) + int(net.nodes[after].kept_start == via))
    cost += costs.per_count * link_count(net, laps, via >= 0) + costs.per_lap * laps
    change = tour.changes[slot]
    change.before, change.after, change.via, change.laps, change.cost = before, after, via, laps, cost
    return float(cost - tour.places[before].cost)


@inlined
def start_home(tour: Tour, node: int) -> int:
    return int(tour.places[tour.places[tour.places[node].head].predecessor].via)


@inlined
def end_home(tour: Tour, node: int) -> int:
    return int(tour.places[tour.places[node].head].home)


@inlined
def fault_of(
    net: Network, tour: Tour, homes: tuple[int, int], ends: tuple[int, int], between: tuple[int, int]
) -> float:
    """How badly a duty breaks its limits, about 1 a rule. `between` spans its first and last departures."""
    (start, end), (first, last), (metres, seconds) = homes, ends, between
    far, fault = tour.costs.far, 0.0
    if start != end:
        apart = net.ways[net.homes[end].station, net.homes[start].station].metres
        fault += 1.0 + 2.0 * min(apart, far) / far
    if not may_start(net, start, first):
        fault += 1.0
    if not may_end(net, end, last):
        fault += 1.0
    metres += (
        net.nodes[last].metres
        + min(out_metres(net, start, first), far)
        + min(back_metres(net, end, last), far)
    )
    if metres > net.homes[end].max_metres:
        fault += _overrun(metres, net.homes[end].max_metres, 6.0)
    seconds += lead_seconds(net, start, first) + trail_seconds(net, end, last)
    if seconds > net.limits.max_duty_seconds:
        fault += _overrun(seconds, net.limits.max_duty_seconds, 4.0)
    return fault


@inlined
def _overrun(value: int, limit: int, slope: float) -> float:
    """Steep past twice the limit, or it would pay to join duties without end, and each move would crawl."""
    over = value / (limit + 1) - 1.0
    return 0.7 + slope * over + 20.0 * max(0.0, over - 1.0) ** 2


@step
def commit(net: Network, tour: Tour, size: int) -> None:
    """Make the move. The depots' counts have been changed already, in weighing it."""
    places, touched = tour.places, tour.tally.touched
    for index in range(touched):
        unbook(tour, tour.touched[index])
    for slot in range(size):
        change = tour.changes[slot]
        place = places[change.before]
        tour.tally.cost += change.cost - place.cost
        place.successor, place.via, place.laps, place.cost = (
            change.after,
            change.via,
            change.laps,
            change.cost,
        )
        places[change.after].predecessor = change.before
    for index in range(touched + size):
        node = tour.touched[index] if index < touched else tour.changes[index - touched].after
        if not places[node].booked and places[places[node].predecessor].via != DIRECT:
            book(net, tour, node)


@step
def book(net: Network, tour: Tour, head: int) -> None:
    """Work out the duty that starts here, and add its fault to the tally."""
    places, duty = tour.places, tour.places[head]
    home = places[duty.predecessor].via
    node, metres, seconds, size, laps, misfits, packed = head, 0, 0, 0, 0, 0, 0
    weight = 0.0
    while True:
        place = places[node]
        place.head, place.metres_before, place.seconds_before = head, metres, seconds
        place.position, place.weight_before, weight = size, weight, weight + place.weight
        place.laps_before, place.misfits_before, packed = laps, packed, packed + place.misfits
        size, laps = size + 1, laps + place.laps
        misfits += home >= 0 and not hauls(net, home, node)
        if place.via != DIRECT:
            break
        metres += net.nodes[node].metres + light_metres(net, node, place.successor)
        seconds += gap_seconds(net, node, place.successor, place.laps)
        node = place.successor
    duty.tail, duty.size, duty.booked, duty.home, duty.fault = node, size, 1, places[node].via, 0.0
    if home == UNCOVERED:
        tour.tally.uncovered += 1
        return
    duty.count = link_count(net, laps, True)
    duty.fault = MISFIT * misfits + fault_of(net, tour, (home, duty.home), (head, node), (metres, seconds))
    duty.fault *= weight / size
    tour.tally.duties += 1
    if duty.fault > 0:
        tour.broken[tour.tally.broken], duty.broken_at = head, tour.tally.broken
        tour.tally.broken += 1


@inlined
def unbook(tour: Tour, head: int) -> None:
    duty = tour.places[head]
    duty.booked = 0
    if duty.home == UNCOVERED:
        tour.tally.uncovered -= 1
        return
    tour.tally.duties -= 1
    if duty.fault > 0:
        tour.tally.broken -= 1
        moved = tour.broken[duty.broken_at] = tour.broken[tour.tally.broken]
        tour.places[moved].broken_at = duty.broken_at


@inlined
def add_count(net: Network, tour: Tour, home: int, added: int) -> None:
    for index in (home, len(net.homes) + net.homes[home].depot):
        pool = tour.pools[index]
        more = max(0, pool.count + added - pool.limit) - max(0, pool.count - pool.limit)
        pool.count += added
        if more:
            tour.tally.excess += more
            # Exactly nothing when there is none: a high penalty would make much of a rounding error.
            tour.tally.weighted_excess = (tour.tally.weighted_excess + more * pool.weight) * (
                tour.tally.excess > 0
            )
    tour.tally.count += added


@inlined
def weigh_depots(net: Network, tour: Tour) -> None:
    """How far the depots' counts are from their shares, and how far beyond the tolerance."""
    if tour.costs.imbalance == 0 and net.limits.balance_tolerance >= 1:
        return
    tally, held = tour.tally, 0
    for depot in range(len(net.depots)):
        held += net.depots[depot].held
    tally.imbalance = tally.unbalanced = 0.0
    for depot in range(len(net.depots)):
        off = abs(
            tour.pools[len(net.homes) + depot].count - tally.count * net.depots[depot].held / max(1, held)
        )
        beyond = off - tally.count * net.limits.balance_tolerance
        tally.imbalance += off
        if beyond > 1e-9:
            tally.unbalanced += 0.5 + beyond


@inlined
def breaches(tour: Tour) -> float:
    """What is wrong with the depots, on the scale of a duty's fault."""
    return float(
        tour.costs.breach * (tour.tally.weighted_excess + tour.tally.balance_weight * tour.tally.unbalanced)
    )


@inlined
def worth(tour: Tour) -> float:
    return float(tour.tally.cost + tour.costs.imbalance * tour.tally.imbalance)
