"""What a junction between two runs costs before any maintenance, and the dead rides that make it cheaper."""

from locoroster.jit.kernels import inlined, step
from locoroster.jit.randomness import draw_below
from locoroster.rostering.chains.booking import coverage_of
from locoroster.rostering.chains.options import options_for
from locoroster.rostering.chains.state import UNNAMED, Chains, is_head
from locoroster.rostering.model.amounts import of_connection, price
from locoroster.rostering.model.link_costs import BARRED
from locoroster.rostering.model.links import connection_for
from locoroster.rostering.model.network import DEAD, NO_WAY, NONE
from locoroster.rostering.model.resources import first_from

_MOST_RIDES_LOOKED_AT = 96


@inlined
def may_follow(chains: Chains, before: int, after: int) -> bool:
    """Whether the times and types leave any hope."""
    first, second = chains.net.nodes[before], chains.net.nodes[after]
    if after == chains.end or first.kind == UNNAMED:
        return True
    in_order = first.departure + first.duration <= second.departure and (
        before < after or is_head(chains, before)
    )
    return bool(first.types & second.types and (chains.net.repeating or in_order))


@step
def least_cost(chains: Chains, before: int, after: int, home: int) -> float:
    net = chains.net
    if not may_follow(chains, before, after):
        return BARRED
    if after != chains.end and not is_head(chains, before):
        passage = connection_for(net, net.homes[home].type, before, after, NONE)
        if passage.legal:
            return price(chains.costs.amounts[home], of_connection(net, before, after, passage))
        if passage.laps and not (net.repeating or chains.near.thorough):
            return BARRED
    return float(chains.rows[options_for(chains, before, after, home, True)].least)


@step
def best_ride(chains: Chains, before: int, after: int, home: int, direct: float) -> tuple[int, float, float]:
    """A free dead place or NONE, with the costs before and after it."""
    net, best = chains.net, (NONE, direct, 0.0)
    origin, goal = _ends(chains, before, after, home)
    shortest = net.light_moves[origin, goal].metres + 0 if direct < BARRED else NO_WAY
    first, count = _rides_between(chains, before, after) if shortest else (0, 0)
    for index in range(first, first + count):
        ride = chains.near.rides[index % len(chains.near.rides)]
        run = net.nodes[ride]
        if (
            net.light_moves[origin, run.origin].metres + net.light_moves[run.destination, goal].metres
            < shortest
        ):
            there = least_cost(chains, before, ride, home)
            on = least_cost(chains, ride, after, home) if there < best[1] + best[2] else BARRED
            place = _free_place(chains, ride) if there + on < best[1] + best[2] else NONE
            if place != NONE:
                best = (place, there, on)
    return best


@inlined
def any_ride(chains: Chains, before: int, after: int) -> int:
    """It may lead to a workshop or a stop, which `best_ride` does not look for."""
    first, count = _rides_between(chains, before, after)
    if not count:
        return NONE
    return _free_place(
        chains, chains.near.rides[(first + draw_below(chains.tally, count)) % len(chains.near.rides)]
    )


@inlined
def _ends(chains: Chains, before: int, after: int, home: int) -> tuple[int, int]:
    """The stations. A chain begins or ends at the nearest base, or where it is if its end is open."""
    net, own = chains.net, chains.net.homes[home]
    origin, goal = net.nodes[before].destination, net.nodes[after].origin
    if after == chains.end and (chains.extras.open_end or is_head(chains, before)):
        return origin, origin
    if after != chains.end and chains.places[before].kind != UNNAMED:
        return origin, goal
    station, nearest = origin if after == chains.end else goal, net.bases[own.first_base].station
    for base in range(own.first_base, own.last_base):
        if (
            net.light_moves[station, net.bases[base].station].metres
            < net.light_moves[station, nearest].metres
        ):
            nearest = net.bases[base].station
    return (origin, nearest) if after == chains.end else (nearest, goal)


@step
def _rides_between(chains: Chains, before: int, after: int) -> tuple[int, int]:
    """The first, and how many."""
    net, times = chains.net, chains.near.ride_times
    arrival = (net.nodes[before].departure + net.nodes[before].duration) % net.period
    first = first_from(times, 0, len(times), arrival)
    last = (
        len(times)
        if after == chains.end
        else first_from(times, 0, len(times), net.nodes[after].departure + 1)
    )
    last += len(times) * (net.repeating and net.nodes[after].departure < arrival)
    count = max(0, min(last - first, _MOST_RIDES_LOOKED_AT))
    return last - count if is_head(chains, before) else first, count


@inlined
def _free_place(chains: Chains, ride: int) -> int:
    for place in range(ride, chains.places[ride].last_mate):
        if chains.places[place].home == NONE and chains.places[place].kind == DEAD:
            return NONE if coverage_of(chains, ride)[0] else place
    return NONE
