"""What chains share: locomotives, slots, places for the night, runs, and the groups that they run in.

Each function gives what it adds to the cost, with the penalties for whatever is then beyond its limit.
"""

from locoroster.jit.kernels import Record, inlined, step
from locoroster.rostering.chains.state import UNNAMED, Chains
from locoroster.rostering.model.couplings import AFTER, BEFORE
from locoroster.rostering.model.fleet import depots_off_their_shares
from locoroster.rostering.model.formations import NO_FORMATION, units_missing
from locoroster.rostering.model.link_costs import DIRECT, LEFT_OUT
from locoroster.rostering.model.links import FIRST_EXAM, connection_for
from locoroster.rostering.model.network import DEAD, NO_LIMIT, NONE
from locoroster.rostering.model.resources import nights_out
from locoroster.rostering.model.yards import stands_of, yard_nights

# A slight violation, since the rider can always run light instead.
_RIDING_IN_A_SHORT_RUN = 1 / 16


@inlined
def book(chains: Chains, node: int, sign: int) -> float:
    """Adds the node's link with 1, or takes it away with -1."""
    link = chains.links[node]
    if link.home == NONE:
        return 0.0
    added = sign * (link.cost + chains.tally.penalty * chains.places[node].weight * link.violation)
    if link.counted:
        added += _use(chains, link.home, sign * link.counted)
        added += _use(chains, len(chains.net.homes) + chains.net.homes[link.home].depot, sign * link.counted)
        added += _use(chains, len(chains.pools) - 1, sign * link.counted)
    if link.slot <= FIRST_EXAM:
        _note_exam(chains, node, sign)
    return float(added + (share(chains, link, sign) if shares_anything(chains, link) else 0.0))


@inlined
def shares_anything(chains: Chains, link: Record) -> bool:
    extras = chains.extras
    return bool(
        link.resource != NONE or chains.has_groups or len(extras.nights) or len(extras.fleet.yard_nights)
    )


@step
def share(chains: Chains, link: Record, sign: int) -> float:
    net, extras, added = chains.net, chains.extras, 0.0
    first, kind = len(net.homes) + len(net.depots), net.homes[link.home].type
    if link.resource != NONE:
        added += _use(chains, first + link.resource, sign)
    if link.end == DIRECT and len(extras.nights):
        passage = connection_for(net, kind, link.before, link.after, link.stop)
        for night in range(nights_out(net, net.extras, link.before, link.after, passage, chains.scratch)):
            added += _use(chains, first + chains.scratch[night], sign)
    nights = len(extras.fleet.yard_nights)
    if nights and (link.start != LEFT_OUT or chains.places[link.before].kind != UNNAMED):
        for stand in stands_of(net, extras, link.home, link):
            yard, since, until = yard_nights(net, extras, stand)
            for night in range(since, until):
                pool = first + len(extras.capacities) + 2 * (yard * nights + night % nights)
                added += _use(chains, pool, sign) + _use(chains, pool + 1, sign * extras.fleet.lengths[kind])
    if chains.has_groups:
        added += _join_group(chains, link.before, AFTER, link.key_after if sign > 0 else NONE, link.hurried)
        added += _join_group(chains, link.after, BEFORE, link.key_before if sign > 0 else NONE, link.hurried)
    return added


@inlined
def _use(chains: Chains, index: int, amount: int) -> float:
    pool = chains.pools[index]
    more = -excess_of(pool)
    pool.count += amount
    return float((more + excess_of(pool)) * pool.weight * chains.tally.penalty)


@inlined
def excess_of(pool: Record) -> float:
    over = pool.count - pool.most
    return max(1.0, float(over * pool.unit)) if over > 0 else 0.0


@inlined
def _join_group(chains: Chains, node: int, side: int, key: int, hurried: int) -> float:
    place = chains.places[node]
    if place.kind >= DEAD or place.first_rider - place.first_mate == 1:
        return 0.0
    couplings, barred = groups_of(chains, node, side)
    chains.sides[node, side, 0], chains.sides[node, side, 1] = key, hurried
    now, now_barred = groups_of(chains, node, side)
    penalty = chains.tally.penalty * chains.places[place.first_mate].weight
    return float((now - couplings) * chains.costs.coupling + (now_barred - barred) * penalty)


@step
def groups_of(chains: Chains, node: int, side: int) -> tuple[int, int]:
    """The couplings on one side of the node's run, and how many of them break a rule."""
    place, run, groups = chains.places[node], chains.net.nodes[node], 0
    barred = not chains.extras.fleet.may_couple[run.destination if side == AFTER else run.origin]
    for mate in range(place.first_mate, place.first_rider):
        key = chains.sides[mate, side, 0]
        is_new = key != NONE
        barred = barred or (is_new and chains.sides[mate, side, 1] == 1)
        for other in range(place.first_mate, mate):
            is_new = is_new and chains.sides[other, side, 0] != key
        groups += is_new
    return max(0, groups - 1), max(0, groups - 1) * barred


@step
def coverage_of(chains: Chains, node: int) -> tuple[float, float]:
    """The share of an uncovered run's price that the node's run costs, and how far it breaks rules."""
    net, place, counts = chains.net, chains.places[node], chains.counts
    formations, hauling, riding, unpinned = net.nodes[place.first_mate].formations, 0, 0, 0
    for kind in range(len(counts) if formations != NONE else 0):
        counts[kind] = 0
    for mate in range(place.first_mate, place.last_mate):
        home = chains.places[mate].home
        if home == NONE:
            unpinned += mate < place.first_rider and net.nodes[mate].next_pin != NONE
        elif mate >= place.first_rider:
            riding += 1
        else:
            hauling += 1
            counts[net.homes[home].type] += 1
    missing, broken = place.first_rider - place.first_mate - hauling, 1.0 * (hauling > 0 and unpinned > 0)
    if formations != NONE:
        missing = units_missing(chains.extras.fleet, formations, counts)
    if missing == NO_FORMATION:
        return 0.0, broken + 1
    if missing == 0:
        return 0.0, broken
    return 1 - chains.costs.partial_credit * hauling / (
        hauling + missing
    ), broken + _RIDING_IN_A_SHORT_RUN * riding


@inlined
def coverage_cost(chains: Chains, node: int) -> float:
    share, broken = coverage_of(chains, node)
    weight = chains.places[chains.places[node].first_mate].weight
    return float(share * chains.costs.uncovered + broken * chains.tally.penalty * weight)


@inlined
def balance_of(chains: Chains) -> tuple[float, float]:
    """What the depots' shares cost as a tie, and how far they are beyond the tolerance."""
    if chains.costs.imbalance == 0 and chains.net.balance_tolerance >= 1:
        return 0.0, 0.0
    off, beyond = depots_off_their_shares(chains.net, chains.pools, chains.pools[-1].count)
    return off * chains.costs.imbalance, beyond


@inlined
def _note_exam(chains: Chains, node: int, sign: int) -> None:
    tally, nodes = chains.tally, chains.exam_nodes
    tally.exams += sign
    if sign > 0:
        nodes[tally.exams - 1] = node
    for index in range(tally.exams * (sign < 0)):
        nodes[index] = nodes[tally.exams] if nodes[index] == node else nodes[index]


@step
def has_room_for_exam(chains: Chains, option: Record) -> bool:
    """The most are under way as one of them begins. An exam lasts as long wherever it is done."""
    exam, booked = chains.extras.fleet.exams[FIRST_EXAM - option.slot], chains.tally.exams
    for index in range(booked + 1 if exam.capacity < NO_LIMIT else 0):
        beginning = option if index == booked else chains.links[chains.exam_nodes[index]]
        if _is_under_way(chains, option, beginning, exam.seconds):
            others = 0
            for other in range(booked):
                others += _is_under_way(
                    chains, chains.links[chains.exam_nodes[other]], beginning, exam.seconds
                )
            if others >= exam.capacity:
                return False
    return True


@inlined
def _is_under_way(chains: Chains, link: Record, beginning: Record, seconds: int) -> bool:
    bases = chains.net.bases
    is_rival = link.slot == beginning.slot and bases[link.end].workshop == bases[beginning.end].workshop
    return bool(is_rival and link.free <= beginning.free < link.free + seconds)
