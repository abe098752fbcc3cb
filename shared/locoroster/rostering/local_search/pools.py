"""Keeps count of what a tour's duties share, and of how far it is beyond the limits."""

from locoroster.jit.kernels import Record, inlined, step
from locoroster.rostering.local_search.tour import Tour
from locoroster.rostering.model.fleet import depots_off_their_shares
from locoroster.rostering.model.link_costs import DIRECT
from locoroster.rostering.model.links import connection, release, way_home
from locoroster.rostering.model.network import NONE, Extras, Network
from locoroster.rostering.model.resources import nights_out


@inlined
def outside(pool: Record) -> int:
    return int(max(0, pool.count - pool.most) + max(0, pool.least - pool.count))


@inlined
def _add(tour: Tour, index: int, added: int) -> None:
    pool, tally = tour.pools[index], tour.tally
    more = -outside(pool)
    pool.count += added
    more += outside(pool)
    if more:
        tally.excess += more
        # Exactly nothing when there is none: a high penalty would make much of a rounding error.
        tally.weighted_excess = tally.weighted_excess + more * pool.weight if tally.excess else 0.0


@step
def add_count(net: Network, tour: Tour, home: int, added: int) -> None:
    _add(tour, home, added)
    _add(tour, len(net.homes) + net.homes[home].depot, added)
    tour.tally.count += added


@inlined
def add_resources(net: Network, extras: Extras | None, tour: Tour, link: Record, sign: int) -> None:
    if extras is not None and len(extras.capacities):
        _add_resources(net, tour, link, sign)


@step
def _add_resources(net: Network, tour: Tour, link: Record, sign: int) -> None:
    first = len(net.homes) + len(net.depots)
    if link.end == DIRECT:
        passage = connection(net, link.before, link.after, link.stop)
        for night in range(nights_out(net, net.extras, link.before, link.after, passage, tour.nights)):
            _add(tour, first + tour.nights[night], sign)
    elif link.slot >= 0:
        back = way_home(net, link.before, link.stop, link.end, link.slot)
        resource = release(net, link.before, back, link.end, link.slot).resource
        if resource != NONE:
            _add(tour, first + resource, sign)


@step
def weigh_depots(net: Network, tour: Tour) -> None:
    """How far the depots' counts are from their shares, and how far beyond the tolerance."""
    if tour.imbalance_price == 0 and net.balance_tolerance >= 1:
        return
    tour.tally.imbalance, tour.tally.unbalanced = depots_off_their_shares(net, tour.pools, tour.tally.count)


@inlined
def shared_violation(tour: Tour) -> float:
    tally = tour.tally
    return float(tour.pool_violation * (tally.weighted_excess + tally.balance_weight * tally.unbalanced))
