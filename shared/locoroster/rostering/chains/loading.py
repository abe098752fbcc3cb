"""The first chains: as given, or made greedily. Each is then labelled from end to end."""

from locoroster.jit.kernels import Ints, inlined, step
from locoroster.rostering.chains.booking import coverage_cost, coverage_of
from locoroster.rostering.chains.options import options_for
from locoroster.rostering.chains.relinking import begin_move, remember, settle
from locoroster.rostering.chains.rides import least_cost
from locoroster.rostering.chains.state import UNNAMED, Chains, is_head
from locoroster.rostering.chains.windows import given_row
from locoroster.rostering.model.amounts import COLUMN
from locoroster.rostering.model.link_costs import BARRED
from locoroster.rostering.model.links import connection_for
from locoroster.rostering.model.network import DEAD, NONE, takes

_COUNTED, _LIGHT_METRES, _TRAIN_METRES = COLUMN["counted"], COLUMN["light_metres"], COLUMN["train_metres"]
# The locomotives that the greedy choice asks in turn. The last are slow to ask.
_DIRECTLY, _IDLE, _BY_ANY_WAY = range(3)
# In typical light moves: what the greedy choice charges for an hour's wait, and for a type that stands in.
_WAITING, _STANDING_IN = 0.05, 2.0


@step
def dispatch(chains: Chains, own_types: Ints) -> None:
    """Gives each run of a dated plan in turn the handiest locomotive. Maintenance is left aside."""
    places, lasts = chains.places, chains.window
    for index in range(len(chains.heads)):
        lasts[index] = chains.heads[index]
    for node in range(len(own_types)):
        if places[node].kind < DEAD and chains.net.nodes[node].types and coverage_of(chains, node)[0]:
            best, least = NONE, BARRED
            for among in (_DIRECTLY, _IDLE, _BY_ANY_WAY):
                if best == NONE or least > chains.costs.amounts[places[lasts[best]].home, _COUNTED]:
                    other, cost = _handiest(chains, node, own_types[node], among, least)
                    best, least = (other, cost) if cost < least else (best, least)
            if best != NONE:
                before, place = lasts[best], places[node]
                places[before].next, place.previous, place.next = node, before, chains.end
                place.home, lasts[best] = places[before].home, node


@step
def _handiest(chains: Chains, node: int, types: int, among: int, least: float) -> tuple[int, float]:
    net, place, run, best, tried = chains.net, chains.places[node], chains.net.nodes[node], NONE, NONE
    short, typical = coverage_cost(chains, node), chains.costs.typical
    for index in range(len(chains.heads)):
        before = chains.window[index]
        last, home = net.nodes[before], chains.places[before].home
        if (
            is_head(chains, before) != (among == _IDLE)
            or not takes(net, home, node)
            or (last.kind == UNNAMED and home == tried)
        ):
            continue
        tried, cost = home, typical * _STANDING_IN * (types >> net.homes[home].type & 1 == 0)
        if last.kind != UNNAMED:
            move, wait = (
                net.light_moves[last.destination, run.origin],
                run.departure - last.departure - last.duration,
            )
            cost += typical * _WAITING * wait / 3600
            too_far = move.metres > 2 * net.max_light_metres or wait < move.seconds
            if too_far or cost + move.metres * chains.costs.amounts[home, _LIGHT_METRES] > least:
                continue
        if among == _DIRECTLY and not connection_for(net, net.homes[home].type, before, node, NONE).legal:
            continue
        # A link's cost has the run before it, which is hauled whatever is chosen here.
        place.home, cost = home, cost - last.metres * chains.costs.amounts[home, _TRAIN_METRES]
        is_part = coverage_of(chains, node)[1] == 0 or run.formations == NONE
        cost += (
            least_cost(chains, before, node, home)
            + (coverage_cost(chains, node) - short + chains.costs.uncovered) / 64
        )
        place.home = NONE
        if cost < least and is_part:
            best, least = index, cost
    return best, least


@step
def load(chains: Chains) -> None:
    """A run that its chain cannot reach is left out."""
    places, tally = chains.places, chains.tally
    tally.loading = 1
    for head in chains.heads:
        _drop_the_unreachable(chains, head)
    for first in range(len(places)):
        if (
            chains.links[first].home == NONE
            and places[first].home != NONE
            and (chains.net.repeating or is_head(chains, first))
        ):
            begin_move(chains)
            node = first
            while node != chains.end and places[node].changed != tally.move:
                remember(chains, node)
                places[node].changed, node = tally.move, places[node].next
            if not settle(chains, BARRED / 4):
                for saved in chains.saved_places[is_head(chains, first) : tally.moved]:
                    places[saved.node].home = NONE
                places[first].next = chains.end
    tally.loading = 0


@inlined
def _drop_the_unreachable(chains: Chains, head: int) -> None:
    places, node, home = chains.places, head, chains.places[head].home
    while places[node].next != chains.end:
        after = places[node].next
        is_given = given_row(chains, node) != NONE
        if takes(chains.net, home, after) and (
            is_given or chains.rows[options_for(chains, node, after, home, True)].count
        ):
            node = after
        else:
            places[node].next, places[after].home = places[after].next, NONE
            places[places[after].next].previous = node
