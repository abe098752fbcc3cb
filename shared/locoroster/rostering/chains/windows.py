"""The stretches of chain that a move has to label anew: whole duties around each link that it changed.

An inspection that stays as it is bounds a window, since every level starts again there. An exam's clocks do
not, so where there are exams a window is a whole chain.
"""

from locoroster.jit.kernels import inlined, step
from locoroster.jit.randomness import draw_below, one_in
from locoroster.rostering.chains.options import only_option, options_for, way_of
from locoroster.rostering.chains.state import UNPLACED, Chains, is_head
from locoroster.rostering.model.link_costs import BARRED
from locoroster.rostering.model.network import NONE


@step
def add_window(chains: Chains, changed: int) -> bool:
    """False if some link in it cannot be made at all."""
    tally, places = chains.tally, chains.places
    node, duties = _first_node(chains, changed), 1 + (not one_in(tally, 4))
    if node == NONE:
        return False
    if not is_head(chains, node):
        _keep(chains, places[node].previous)
    left = NONE
    while True:
        place = places[node]
        place.windowed, after = tally.move, place.next
        is_bound = _is_bound(chains, node)
        left = duties if node == changed or (left != NONE and place.changed == tally.move) else left
        left -= is_bound and left != NONE
        closes = places[after].windowed == tally.move or left == 0
        row = _keep(chains, node) if closes else _row_of(chains, node)
        chains.window[tally.window], chains.window_rows[tally.window] = node, row
        tally.window += 1
        if not chains.rows[row].count:
            return False
        if closes or after == chains.end:
            tally.windows += 1
            chains.window_first[tally.windows] = tally.window
            return True
        node = after


@inlined
def _is_bound(chains: Chains, node: int) -> bool:
    is_unchanged = chains.places[node].changed != chains.tally.move
    return bool(is_unchanged and chains.links[node].end >= 0 and not len(chains.extras.fleet.exams))


@inlined
def _first_node(chains: Chains, changed: int) -> int:
    places, first, node, duties = chains.places, NONE, changed, 1 + draw_below(chains.tally, 2)
    while True:
        before = places[node].previous
        if is_head(chains, node) or places[before].windowed == chains.tally.move:
            return node
        if _is_bound(chains, before):
            first, duties = node, duties - 1
        if duties == 0 or before == changed:
            return first if first != NONE else _cut_open(chains, changed)
        node = before


@step
def _cut_open(chains: Chains, start: int) -> int:
    """A rotation in which no inspection stays gets one where that adds least. Gives the node after it."""
    tally, node, best, least = chains.tally, start, (NONE, NONE), BARRED
    while True:
        row = _row_of(chains, node)
        for index in range(chains.rows[row].count):
            option = chains.options[row, index]
            added = option.cost - chains.rows[row].least + tally.penalty * option.violation
            added += chains.costs.typical * draw_below(tally, 16) / 16
            if option.end >= 0 and added < least:
                best, least = (row, index), added
        node = chains.places[node].next
        if node == start:
            break
    if least == BARRED:
        return NONE
    option = chains.options[best[0], best[1]]
    place = chains.places[option.before]
    only_option(chains, option.before, place.next, place.home, way_of(option))
    place.kept = tally.move
    return int(place.next)


@step
def _keep(chains: Chains, node: int) -> int:
    place = chains.places[node]
    if place.kept != chains.tally.move:
        only_option(chains, node, place.next, place.home, way_of(chains.links[node]))
        place.kept = chains.tally.move
    return 2 * node + 1


@inlined
def _row_of(chains: Chains, node: int) -> int:
    place = chains.places[node]
    if chains.tally.narrow and place.changed != chains.tally.move:
        return _keep(chains, node)
    row = given_row(chains, node) if chains.tally.loading else NONE
    if row != NONE:
        return row
    return options_for(chains, node, place.next, place.home, place.changed == chains.tally.move)


@step
def given_row(chains: Chains, node: int) -> int:
    """A roster that is loaded keeps each link that is legal as given. NONE for any other."""
    place, link = chains.places[node], chains.links[node]
    if link.end == UNPLACED or link.after != place.next:
        return NONE
    row = only_option(chains, node, place.next, place.home, way_of(link))
    return row if chains.rows[row].count and not chains.options[row, 0].violation else NONE
