"""What a proposed move would do to a tour, and the making of it."""

from locoroster.jit.kernels import inlined, step
from locoroster.rostering.local_search.pools import add_count, add_resources, shared_violation, weigh_depots
from locoroster.rostering.local_search.tour import Tour, book, change, follow, link_into, scattering, unbook
from locoroster.rostering.model.link_costs import BARRED, DIRECT, copy_link, price_link
from locoroster.rostering.model.network import Network


@inlined
def propose(net: Network, tour: Tour, index: int) -> float:
    """Objective a change of the next move. Gives what it would add to the cost: about BARRED if barred."""
    link = change(tour, index)
    price_link(net, tour.weights, link)
    link.cost += scattering(net, tour, link)
    return float(link.cost - tour.links[link.before].cost)


@step
def consider(net: Network, tour: Tour, changes: int, added: float, allowance: float) -> bool:
    """Make the move, whose links add `added`, if in all it adds no more than `allowance`."""
    places, tally = tour.places, tour.tally
    room = allowance - added + tour.imbalance_price * tally.imbalance + tally.penalty * shared_violation(tour)
    # Most moves fail even if they were to mend every duty that they touch.
    mendable = 0.0
    for index in range(changes):
        one, other = (
            places[places[change(tour, index).before].head],
            places[places[change(tour, index).after].head],
        )
        mendable += tally.penalty * (one.violation + other.violation) + one.surcharge + other.surcharge
    if room + mendable < 0:
        return False
    room += _touch(net, tour, changes)
    room -= _penalties_after(net, tour, changes)
    if room < 0:
        return False
    _recount(net, tour, changes, 1)
    if room < tally.penalty * shared_violation(tour) + tour.imbalance_price * tally.imbalance:
        _recount(net, tour, changes, -1)
        return False
    _commit(net, tour, changes)
    return True


@inlined
def _touch(net: Network, tour: Tour, changes: int) -> float:
    """List the duties that the move would change. Gives what they are charged beyond their links' cost."""
    places, count, charged = tour.places, 0, 0.0
    for side in range(2 * changes):
        link = change(tour, side >> 1)
        if side & 1 and link.end >= 0:
            old = link_into(tour, link.after)
            if old.start == link.start and old.stop_out == link.stop_out:
                continue
        head = places[link.after if side & 1 else link.before].head
        if not _is_touched(tour, head, count):
            tour.touched[count] = head
            count += 1
            charged += tour.tally.penalty * places[head].violation + places[head].surcharge
    tour.tally.touched = count
    return charged


@inlined
def _is_touched(tour: Tour, head: int, count: int) -> bool:
    for index in range(count):  # noqa: SIM110 - numba has no generators
        if tour.touched[index] == head:
            return True
    return False


@inlined
def _penalties_after(net: Network, tour: Tour, changes: int) -> float:
    """What the duties that the move would make are charged. BARRED if a loop would have no inspection."""
    tally, charged, unvisited = tour.tally, 0.0, 0
    tally.made = 0
    for index in range(changes + tally.touched):
        if index < changes:
            entry = change(tour, index)
            unvisited += entry.end == DIRECT
            leads_in = _is_touched(tour, tour.places[entry.after].head, tally.touched)
        else:
            entry, leads_in = link_into(tour, tour.touched[index - changes]), True
            for other in range(changes):
                leads_in = leads_in and change(tour, other).after != entry.after
        if leads_in and entry.end >= 0:
            violation, surcharge, count, crossed = follow(net, tour, entry, changes)
            tour.made[tally.made, 0], tour.made[tally.made, 1] = net.bases[entry.start].home, count
            tally.made += 1
            charged, unvisited = charged + tally.penalty * violation + surcharge, unvisited - crossed
    return BARRED if unvisited else charged


@step
def _recount(net: Network, tour: Tour, changes: int, sign: int) -> None:
    for index in range(tour.tally.touched):
        duty = tour.places[tour.touched[index]]
        if duty.home >= 0:
            add_count(net, tour, duty.home, -sign * duty.count)
    for index in range(tour.tally.made):
        add_count(net, tour, tour.made[index, 0], sign * tour.made[index, 1])
    for index in range(changes):
        add_resources(net, net.extras, tour, tour.links[change(tour, index).before], -sign)
        add_resources(net, net.extras, tour, change(tour, index), sign)
    weigh_depots(net, tour)


@inlined
def _commit(net: Network, tour: Tour, changes: int) -> None:
    """The pools have been changed already."""
    places, touched = tour.places, tour.tally.touched
    for index in range(touched):
        unbook(net, tour, tour.touched[index])
    for index in range(changes):
        link = change(tour, index)
        tour.tally.cost += link.cost - tour.links[link.before].cost
        copy_link(link, tour.links[link.before])
        places[link.after].predecessor = link.before
    for index in range(touched + changes):
        node = tour.touched[index] if index < touched else change(tour, index - touched).after
        if not places[node].booked and link_into(tour, node).end != DIRECT:
            book(net, tour, node)
