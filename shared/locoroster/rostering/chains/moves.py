"""The moves. Each lists the junctions that it would make between runs, and the runs to be left out."""

from locoroster.jit.kernels import inlined, step
from locoroster.jit.randomness import draw_below, draw_small, one_in
from locoroster.rostering.chains.partners import likely_predecessor, likely_successor
from locoroster.rostering.chains.rides import any_ride
from locoroster.rostering.chains.state import UNNAMED, Chains, is_head, next_hauling, previous_hauling
from locoroster.rostering.model.network import NONE, takes

# Of so many draws, those below each number go to that kind of move.
_RELABEL, _LEAVE_OUT, _REHOME, _ROTATE_TAILS, _SWAP_TAILS, _DRAWS = 2, 3, 4, 10, 20, 32
LONGEST_STRETCH = 8
_LONGEST_LOOK_AHEAD = 24


@step
def propose(chains: Chains, node: int) -> bool:
    """Lists a move at this node, or none. Gives whether its dead rides are still to be chosen."""
    tally, kind = chains.tally, draw_below(chains.tally, _DRAWS)
    if chains.places[node].home == NONE:
        _insert(chains, likely_predecessor(chains, node), node)
    elif kind < _RELABEL:
        # Where all is well it seldom gains, and it always takes a labelling.
        return bool(chains.places[node].troubled or one_in(tally, 8)) and _relabel(chains, node)
    elif kind < _LEAVE_OUT:
        _leave_out(chains, node)
    elif kind < _REHOME and chains.net.repeating:
        home = draw_below(tally, len(chains.net.homes))
        _join(chains, node, next_hauling(chains, node), home)
    else:
        other = _partner(chains, node)
        if other in (NONE, node):
            return True
        if kind < _ROTATE_TAILS:
            _rotate_tails(chains, node, other)
        elif kind < _SWAP_TAILS:
            _take_over(chains, node, other, chains.places[node].home)
            _take_over(chains, other, node, chains.places[other].home)
        else:
            _exchange_stretches(chains, node, other)
        if chains.has_groups and not one_in(tally, 3):
            _with_their_groups(chains)
    return True


@inlined
def _join(chains: Chains, before: int, after: int, home: int) -> None:
    junction = chains.junctions[chains.tally.junctions]
    junction.before, junction.after, junction.home, junction.source = before, after, home, NONE
    chains.tally.junctions += 1


@inlined
def _take_over(chains: Chains, node: int, source: int, home: int) -> None:
    """The node goes on to what followed the source."""
    _join(chains, node, next_hauling(chains, source), home)
    chains.junctions[chains.tally.junctions - 1].source = source


@step
def _partner(chains: Chains, node: int) -> int:
    """A node in some chain that could trade its successor with this one's. Or else NONE."""
    following = next_hauling(chains, node)
    if following != chains.end and one_in(chains.tally, 2):
        other = likely_predecessor(chains, following)
        return other if other != NONE and chains.places[other].home != NONE else NONE
    wanted = likely_successor(chains, node)
    if wanted == NONE:
        return NONE
    if chains.places[wanted].home != NONE:
        return previous_hauling(chains, wanted)
    if not chains.tally.junctions:
        _insert(chains, node, wanted)
    return NONE


@inlined
def _relabel(chains: Chains, node: int) -> bool:
    home, following = chains.places[node].home, next_hauling(chains, node)
    chains.tally.narrow = chains.net.repeating and one_in(chains.tally, 2)
    if not len(chains.near.rides) or one_in(chains.tally, 4):
        _join(chains, node, following, home)
        return one_in(chains.tally, 2)
    ride = any_ride(chains, node, following)
    if ride != NONE:
        _join(chains, node, ride, home)
        _join(chains, ride, following, home)
    return one_in(chains.tally, 2)


@inlined
def _drop(chains: Chains, node: int) -> int:
    chains.dropped[chains.tally.dropped] = node
    chains.tally.dropped += 1
    return next_hauling(chains, node)


@inlined
def _leave_out(chains: Chains, node: int) -> None:
    before = node if is_head(chains, node) else previous_hauling(chains, node)
    after = next_hauling(chains, before)
    for _ in range(1 + draw_small(chains.tally, LONGEST_STRETCH)):
        if after == before:
            _drop(chains, before)  # The whole rotation.
            return
        after = after if after == chains.end else _drop(chains, after)
    _join(chains, before, after, chains.places[before].home)


@step
def _insert(chains: Chains, before: int, node: int) -> None:
    """A node that is left out, and maybe some more after it, in a chain or as a rotation of their own."""
    tally, places = chains.tally, chains.places
    is_alone = chains.net.repeating and one_in(tally, 8)
    if not is_alone and (before == NONE or places[before].home == NONE):
        return
    home = draw_below(tally, len(chains.net.homes)) if is_alone else places[before].home
    _join(chains, node if is_alone else before, node, home)
    last = node
    for _ in range(draw_small(tally, LONGEST_STRETCH)):
        more = _free_mate(chains, likely_successor(chains, last))
        if more != NONE and not _is_joined(chains, more):
            _join(chains, last, more, home)
            last = more
    if is_alone:
        chains.junctions[0].before = last
        return
    after = next_hauling(chains, before)
    if one_in(tally, 2):
        other = likely_successor(chains, last)
        if other != NONE and places[other].home != NONE and other != after:
            source = previous_hauling(chains, other)
            _take_over(chains, last, source, home)
            _take_over(chains, source, before, places[source].home)
            return
    for _ in range(LONGEST_STRETCH):
        laps = chains.links[before].laps - _laps_to(chains, before, node)
        if (
            after == before
            or after == chains.end
            or (_can_meet(chains, last, after, laps) and not one_in(tally, 8))
        ):
            break
        after = _drop(chains, after)
    _join(chains, last, after, home)


@inlined
def _free_mate(chains: Chains, node: int) -> int:
    if node != NONE:
        for mate in range(chains.places[node].first_mate, chains.places[node].first_rider):
            if chains.places[mate].home == NONE:
                return mate
    return NONE


@inlined
def _is_joined(chains: Chains, node: int) -> bool:
    for junction in chains.junctions[: chains.tally.junctions]:
        if node == junction.before or node == junction.after:
            return True
    return False


@inlined
def _rotate_tails(chains: Chains, one: int, two: int) -> None:
    """Three locomotives pass their later work round."""
    _take_over(chains, one, two, chains.places[one].home)
    three = _partner(chains, two)
    if three in (NONE, two, one):
        three = two
    else:
        _take_over(chains, two, three, chains.places[two].home)
    _take_over(chains, three, one, chains.places[three].home)


@step
def _exchange_stretches(chains: Chains, one: int, two: int) -> None:
    """Two locomotives trade work, and trade back when they next can. One of the stretches may be empty."""
    net, homes = chains.net, (chains.places[one].home, chains.places[two].home)
    first, second = next_hauling(chains, one), next_hauling(chains, two)
    # The stretches end at `x` and `y`. Each node's lap says in which period it lies.
    lap_two = _laps_to(chains, one, second) - _laps_to(chains, two, second)
    x, y, lap_x, lap_y = one, two, 0, lap_two
    gives, takes_on = (
        _can_meet(chains, two, first, _laps_to(chains, one, first) - lap_two),
        _can_meet(chains, one, second, _laps_to(chains, one, second)),
    )
    for _ in range(_LONGEST_LOOK_AHEAD):
        next_x, next_y = next_hauling(chains, x), next_hauling(chains, y)
        next_lap_x, next_lap_y = lap_x + _laps_to(chains, x, next_x), lap_y + _laps_to(chains, y, next_y)
        to_y, from_y = (two, lap_two) if x == one else (x, lap_x), (one, 0) if y == two else (y, lap_y)
        back = _can_meet(chains, to_y[0], next_y, next_lap_y - to_y[1]) and _can_meet(
            chains, from_y[0], next_x, next_lap_x - from_y[1]
        )
        if back and (x != one or y != two) and not one_in(chains.tally, 4):
            if y != two:
                _take_over(chains, one, two, homes[0])
            if x != one:
                _take_over(chains, two, one, homes[1])
            _take_over(chains, from_y[0], x, homes[0])
            _take_over(chains, to_y[0], y, homes[1])
            return
        x_goes_on = (
            gives
            and next_x != chains.end
            and next_x != two
            and next_x != one
            and takes(net, homes[1], next_x)
        )
        y_goes_on = (
            takes_on
            and next_y != chains.end
            and next_y != one
            and next_y != two
            and takes(net, homes[0], next_y)
        )
        if x_goes_on and y_goes_on:
            later = (
                net.nodes[next_x].departure
                - net.nodes[next_y].departure
                + (next_lap_x - next_lap_y) * net.period
            )
            x_goes_on = later <= 0
        if x_goes_on:
            x, lap_x = next_x, next_lap_x
        elif y_goes_on:
            y, lap_y = next_y, next_lap_y
        else:
            return


@inlined
def _spare_seconds(chains: Chains, before: int, after: int) -> int:
    first, second = chains.net.nodes[before], chains.net.nodes[after]
    needed = chains.net.light_moves[first.destination, second.origin].seconds + second.turnaround
    return int(second.departure - first.departure - first.duration - needed)


@inlined
def _laps_to(chains: Chains, before: int, after: int) -> int:
    return (
        max(0, -(_spare_seconds(chains, before, after) // chains.net.period)) if chains.net.repeating else 0
    )


@inlined
def _can_meet(chains: Chains, before: int, after: int, laps: int) -> bool:
    if after == chains.end or chains.places[before].kind == UNNAMED:
        return True
    return _spare_seconds(chains, before, after) + laps * chains.net.period >= 0


@step
def _with_their_groups(chains: Chains) -> None:
    """The same move for the locomotives that run coupled with these, as long as each has another."""
    tally, junctions, size = chains.tally, chains.junctions, chains.tally.junctions
    while size and tally.junctions + size <= len(junctions):
        first = tally.junctions
        for index in range(size):
            twin = _twin(chains, junctions[index].before)
            if twin == NONE:
                tally.junctions = first
                return
            _join(chains, twin, NONE, NONE)
        for index in range(size):
            for other in range(size):
                if junctions[other].before == junctions[index].source:
                    junctions[first + index].after = next_hauling(chains, junctions[first + other].before)
                # The home that the first of each pair goes to is that of one of the first two.
                if (
                    other < 2
                    and junctions[other].home == junctions[index].home
                    and (index == other or index >= 2)
                ):
                    junctions[first + index].home = chains.places[junctions[first + other].before].home
            if junctions[first + index].home == NONE:
                junctions[first + index].home = chains.places[junctions[first + index].before].home


@inlined
def _twin(chains: Chains, node: int) -> int:
    """Another in the same run that goes on to the same run, and is not yet moved."""
    place, runs = chains.places[node], chains.net.nodes
    for mate in range(place.first_mate, place.first_rider):
        is_free = chains.places[mate].home != NONE
        for junction in chains.junctions[: chains.tally.junctions]:
            is_free = is_free and junction.before != mate
        if is_free and runs[next_hauling(chains, mate)].run == runs[next_hauling(chains, node)].run:
            return mate
    return NONE
