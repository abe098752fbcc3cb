"""Tries a move: joins the runs anew, labels the duties around them, and takes it back if it is too dear."""

from locoroster.jit.kernels import inlined, step
from locoroster.rostering.chains.booking import balance_of, book, coverage_cost
from locoroster.rostering.chains.labelling import label
from locoroster.rostering.chains.rides import best_ride, least_cost, may_follow
from locoroster.rostering.chains.state import Chains, is_head
from locoroster.rostering.chains.windows import add_window
from locoroster.rostering.model.link_costs import BARRED
from locoroster.rostering.model.network import DEAD, NONE, takes

_IMPOSSIBLE = BARRED / 2
# A rotation that is longer than this is not given to another home as a whole.
_LONGEST_ROTATION = 200


@inlined
def begin_move(chains: Chains) -> None:
    tally = chains.tally
    tally.move, tally.narrow = tally.move + 1, 0
    tally.moved = tally.junctions = tally.planned = tally.dropped = tally.window = tally.windows = 0


@step
def attempt(chains: Chains, allowance: float, hope: float, with_rides: bool) -> bool:
    """Makes the `junctions` and leaves out the `dropped`, if that adds no more than `allowance` to the cost.

    Labelling takes long, so it is tried only if the move would pass were its maintenance to gain `hope`.
    """
    tally, places = chains.tally, chains.places
    for index in range(tally.junctions):
        if not may_follow(chains, chains.junctions[index].before, chains.junctions[index].after):
            return False
    tally.tried += 1
    added, room = 0.0, allowance + hope
    for index in range(tally.junctions + tally.dropped):
        node = (
            chains.junctions[index].before
            if index < tally.junctions
            else chains.dropped[index - tally.junctions]
        )
        if places[node].home != NONE and places[node].kind != DEAD:
            room += _cut(chains, node)
            while places[places[node].next].kind == DEAD:
                node = places[node].next
                room, added = room + _cut(chains, node), added + set_home(chains, node, NONE)
    for index in range(tally.dropped):
        added += set_home(chains, chains.dropped[index], NONE)
    for index in range(tally.junctions):
        junction = chains.junctions[index]
        if junction.after != chains.end and places[junction.after].home == NONE:
            added += set_home(chains, junction.after, junction.home)
            room -= 0.0 if takes(chains.net, junction.home, junction.after) else BARRED
    for index in range(tally.junctions):
        if room >= added:
            cost, riding = _plan(chains, index, with_rides)
            room, added = room - cost, added + riding
    added += _relink(chains) if room >= added else BARRED
    if added < _IMPOSSIBLE and settle(chains, allowance - added):
        tally.made += 1
        return True
    for index in range(tally.moved):
        saved = chains.saved_places[index]
        place = places[saved.node]
        place.next, place.previous, place.home = saved.next, saved.previous, saved.home
    return False


@inlined
def _cut(chains: Chains, node: int) -> float:
    """The most that could be gained by the link's going."""
    link, place = chains.links[node], chains.places[node]
    at_stake = link.at_stake + (place.troubled and not link.at_stake)
    coupled = chains.has_groups * 2 * chains.costs.coupling
    return float(link.cost + coupled + chains.tally.penalty * place.weight * at_stake)


@inlined
def remember(chains: Chains, node: int) -> None:
    place, tally = chains.places[node], chains.tally
    if place.moved != tally.move:
        saved = chains.saved_places[tally.moved]
        saved.node, saved.next, saved.previous, saved.home = node, place.next, place.previous, place.home
        place.moved, tally.moved = tally.move, tally.moved + 1


@step
def set_home(chains: Chains, node: int, home: int) -> float:
    """NONE leaves the node out. Gives what that adds to the cost, its links aside."""
    place = chains.places[node]
    remember(chains, node)
    place.changed, leaves = chains.tally.move, int(home == NONE) - int(place.home == NONE)
    if not leaves and chains.net.nodes[node].formations == NONE:
        place.home = home
        return 0.0
    before = coverage_cost(chains, node)
    place.home = home
    return float(coverage_cost(chains, node) - before + leaves * place.left_out_cost)


@step
def _plan(chains: Chains, index: int, with_rides: bool) -> tuple[float, float]:
    """Lists a junction's links, with each ride that makes it cheaper. Gives their cost, and the rides'."""
    junction, tally, riding = chains.junctions[index], chains.tally, 0.0
    before, home, ahead = junction.before, junction.home, chains.rides_ahead
    waiting, total = 1, 0.0
    ahead[0].after, ahead[0].cost = junction.after, least_cost(chains, before, junction.after, home)
    while waiting:
        top, ride = ahead[waiting - 1], NONE
        if (
            with_rides
            and waiting < len(ahead)
            and tally.planned + len(ahead) + tally.junctions < len(chains.planned)
        ):
            ride, there, on = best_ride(chains, before, top.after, home, top.cost)
        if ride == NONE:
            link = chains.planned[tally.planned]
            link.before, link.after, link.home = before, top.after, home
            tally.planned, before, total, waiting = (
                tally.planned + 1,
                top.after,
                total + top.cost,
                waiting - 1,
            )
        else:
            riding += set_home(chains, ride, home)
            top.cost, ahead[waiting].after, ahead[waiting].cost = on, ride, there
            waiting += 1
    return total, riding


@inlined
def _relink(chains: Chains) -> float:
    """What follows a junction goes over to the home before it, up to the next node of that home."""
    tally, places, added = chains.tally, chains.places, 0.0
    for link in chains.planned[: tally.planned]:
        remember(chains, link.before)
        remember(chains, link.after)
        places[link.before].next, places[link.after].previous = link.after, link.before
        places[link.before].changed = tally.move
    for link in chains.planned[: tally.planned]:
        node, steps = link.after, 0
        while node != chains.end and places[node].home != link.home:
            steps += chains.net.repeating
            if steps > _LONGEST_ROTATION or not takes(chains.net, link.home, node):
                return BARRED
            added, node = added + set_home(chains, node, link.home), places[node].next
            # A ride was given its home when it was chosen, which says nothing of what comes after it.
            while places[node].kind == DEAD and places[node].home == link.home:
                node = places[node].next
    for saved in chains.saved_places[: tally.moved]:
        place = places[saved.node]
        if place.home != NONE and saved.node != chains.end:
            follows = is_head(chains, saved.node) or places[place.previous].home == place.home
            if not follows or (place.next != chains.end and places[place.next].home != place.home):
                return BARRED
    return added


@step
def settle(chains: Chains, allowance: float) -> bool:
    """Labels the duties around each changed link. If that is too dear, their links stay as they were."""
    tally, places = chains.tally, chains.places
    for index in range(tally.moved):
        node = chains.saved_places[index].node
        is_open = places[node].changed == tally.move and places[node].windowed != tally.move
        if is_open and places[node].home != NONE and not add_window(chains, node):
            return False
    tally.labelled += 1
    linked = size = tally.window
    for index in range(tally.moved):
        node = chains.saved_places[index].node
        if places[node].home == NONE and node != chains.end:
            chains.window[size], size = node, size + 1
    allowance, least = allowance + _balance_cost(chains), 0.0
    for position in range(size):
        node = chains.window[position]
        chains.saved_links[position] = chains.links[node]
        allowance -= book(chains, node, -1)
        chains.links[node].home = NONE
        least += chains.rows[chains.window_rows[position]].least if position < linked else 0.0
    for index in range(tally.windows):
        first, last = chains.window_first[index], chains.window_first[index + 1]
        slack = allowance - least
        for position in range(first, last):
            least -= chains.rows[chains.window_rows[position]].least
        allowance -= label(chains, first, last, slack) if slack >= 0 else BARRED
    if allowance >= _balance_cost(chains):
        return True
    for position in range(linked):
        book(chains, chains.window[position], -1)
    for position in range(size):
        chains.links[chains.window[position]] = chains.saved_links[position]
        book(chains, chains.window[position], 1)
    return False


@inlined
def _balance_cost(chains: Chains) -> float:
    tie, beyond = balance_of(chains)
    return float(tie + beyond * chains.tally.penalty * chains.tally.balance_weight)
