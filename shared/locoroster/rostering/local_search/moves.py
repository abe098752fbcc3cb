"""The moves of the local search. Each gives some nodes one another's successors."""

from locoroster.jit.kernels import inlined
from locoroster.rostering.local_search.choices import propose_any, propose_through, random_below
from locoroster.rostering.local_search.evaluation import consider, propose
from locoroster.rostering.local_search.tour import Tour, change
from locoroster.rostering.model.link_costs import BARRED, DIRECT, LEFT_OUT, set_link
from locoroster.rostering.model.network import Network

_LONGEST_LOOK_AHEAD = 100
# Of so many draws, those below each number go to that kind of move.
_MOVE_DUTY, _LEAVE_OUT, _SHIFT, _RELINK, _SWAP_TWO, _DRAWS = 2, 3, 6, 9, 42, 64
_IMPOSSIBLE = BARRED / 2


@inlined
def try_move(net: Network, tour: Tour, node: int, allowance: float) -> None:
    """Make one move at this node, if it adds no more than `allowance` to the cost."""
    kind, links, places = random_below(tour, _DRAWS), tour.links, tour.places
    other, changes, added = _any_successor(tour, node), 1, BARRED
    if kind < _MOVE_DUTY:
        changes, added = _move_duty(net, tour, node)
    elif kind < _LEAVE_OUT:
        changes, added = _leave_out_next(net, tour, node, node, 0)
    elif kind < _SHIFT:
        changes, added = 2, _shift_inspection(net, tour, node)
    elif kind < _RELINK or other == links[node].after:
        added = propose_any(net, tour, 0, node, links[node].after)
    elif places[places[other].predecessor].active:
        added = propose_any(net, tour, 0, node, other)
        if added >= _IMPOSSIBLE:
            return
        if kind < _SWAP_TWO:
            changes, added = (
                2,
                added + propose_any(net, tour, 1, places[other].predecessor, links[node].after),
            )
        elif links[other].end == LEFT_OUT and other != node and kind & 1:
            changes, more = _leave_out_next(net, tour, node, other, 1)
            added += more
        else:
            changes, added = 3, added + _swap_three(net, tour, node, other)
    if (
        added < _IMPOSSIBLE
        and not consider(net, tour, changes, added, allowance)
        and _RELINK <= kind < _SWAP_TWO
    ):
        _swap_back_later(net, tour, changes, added, allowance)


@inlined
def _any_successor(tour: Tour, node: int) -> int:
    return int(tour.near.successors[node, random_below(tour, tour.near.successors.shape[1])] + 0)


@inlined
def _shift_inspection(net: Network, tour: Tour, node: int) -> float:
    """The inspection before or after the node's duty comes after the node instead.

    In two moves the roster would be a locomotive worse in between, or far beyond a limit.
    """
    places, links = tour.places, tour.links
    duty = places[places[node].head]
    old = links[duty.tail if random_below(tour, 2) else duty.predecessor]
    if links[node].end != DIRECT or not places[old.before].active:
        return BARRED
    set_link(change(tour, 0), old.before, old.after, DIRECT)
    added = propose(net, tour, 0)
    if added >= _IMPOSSIBLE:
        return BARRED
    return added + propose_through(net, tour, 1, node, links[node].after, old)


@inlined
def _swap_back_later(net: Network, tour: Tour, changes: int, added: float, allowance: float) -> None:
    """Two locomotives that trade work, and trade back when they next meet, still end at their own depots."""
    places, links, first = tour.places, tour.links, change(tour, 0)
    node, rival = first.before, places[first.after].predecessor
    own, theirs = places[places[node].head], places[places[rival].head]
    if changes != 2 or links[node].end != DIRECT or links[rival].end != DIRECT:
        return
    if (
        places[node].head == places[rival].head
        or added - tour.tally.penalty * (own.violation + theirs.violation) > allowance
    ):
        return
    one, two = links[node].after, first.after
    two_ahead = net.nodes[two].departure + first.laps * net.period - net.nodes[node].departure
    two_ahead += places[node].seconds_before - places[two].seconds_before
    for _ in range(_LONGEST_LOOK_AHEAD):
        if places[one].active and places[two].active:
            more = propose_through(net, tour, 2, one, links[two].after, links[two])
            if more < _IMPOSSIBLE:
                more += propose_through(net, tour, 3, two, links[one].after, links[one])
            if (
                more < _IMPOSSIBLE
                and random_below(tour, 4)
                and consider(net, tour, 4, added + more, allowance)
            ):
                return
        next_one, next_two = links[one].after, links[two].after
        one_is_earlier = places[next_one].seconds_before <= places[next_two].seconds_before + two_ahead
        if links[one].end == DIRECT and (links[two].end != DIRECT or one_is_earlier):
            one = next_one
        elif links[two].end == DIRECT:
            two = next_two
        else:
            return


@inlined
def _swap_three(net: Network, tour: Tour, node: int, other: int) -> float:
    second = tour.places[other].predecessor
    taken = _any_successor(tour, second)
    third = tour.places[taken].predecessor
    if third in (node, second) or not tour.places[third].active:
        return BARRED
    added = propose_any(net, tour, 1, third, tour.links[node].after)
    return added if added >= _IMPOSSIBLE else added + propose_any(net, tour, 2, second, taken)


@inlined
def _leave_out_next(net: Network, tour: Tour, node: int, last: int, changes: int) -> tuple[int, float]:
    """The next one or two nodes are left out, and `last` leads on to what followed them."""
    added, following = 0.0, tour.links[node].after
    for _ in range(1 + random_below(tour, 2)):
        if following == node or not tour.places[following].active:
            return changes, BARRED
        set_link(change(tour, changes), following, following, LEFT_OUT)
        added += propose(net, tour, changes)
        following, changes = tour.links[following].after, changes + 1
    return changes + 1, added + propose_any(net, tour, changes, last, following)


@inlined
def _move_duty(net: Network, tour: Tour, node: int) -> tuple[int, float]:
    """Take a duty out of its rotation, into another or one of its own."""
    places, links = tour.places, tour.links
    first = places[node].head
    last, earlier = places[first].tail, places[first].predecessor
    if links[last].end == LEFT_OUT or not (places[last].active and places[earlier].active):
        return 0, BARRED
    later = places[_any_successor(tour, last)].head
    host = places[later].predecessor
    if links[host].end >= 0 and places[host].active and host != last and host != earlier:
        added = propose_through(net, tour, 0, last, later, links[host])
        added += propose_through(net, tour, 1, host, first, links[host])
        if not net.repeating:
            change(tour, 1).start = change(tour, 0).end
            added += -change(tour, 1).cost + links[host].cost + propose(net, tour, 1)
        changes = 2
    else:
        home = tour.near.homes[last, random_below(tour, tour.near.homes.shape[1])]
        model = change(tour, 3)
        set_link(model, last, first, net.homes[home].first_base)
        model.laps = 0
        added, changes = propose_through(net, tour, 0, last, first, model), 1
    if earlier != last:
        added += propose_through(net, tour, changes, earlier, links[last].after, links[earlier])
        changes += 1
    return changes, added
