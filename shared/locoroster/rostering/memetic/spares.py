"""What a dispatcher does first when a named locomotive drops out: hand its work to a spare.

The local search is slow to find that, since all of the locomotive's duties must change their home at once.
"""

from collections.abc import Iterator

import numpy as np

from locoroster.jit.kernels import Ints
from locoroster.rostering.model.duties import Duties, Route, duties_of, evaluate, joined
from locoroster.rostering.model.fleet import comings
from locoroster.rostering.model.links import NOT_NEEDED, OPEN_END
from locoroster.rostering.model.naming import with_slot
from locoroster.rostering.model.nearness import near_homes
from locoroster.rostering.model.network import FRESH, IN_MID_DUTY, NONE, Network


def with_spares(net: Network, duties: Duties) -> Duties:
    """What the duties still break is left to the search."""
    idle = np.setdiff1d(
        np.flatnonzero((net.nodes["kind"] == FRESH) & (net.nodes["types"] != 0)), duties.nodes
    )
    base_of = _bases_stood_at(net, idle)
    legal = evaluate(net, duties).times["legal"] == 1
    broken = duties.taking(np.flatnonzero(~legal)).routes()
    handed_on = [each for route in broken for each in _handed_on(net, route, np.unique(base_of))]
    duties = joined([duties.taking(np.flatnonzero(legal)), duties_of(handed_on)])
    wanted = comings(net, duties, evaluate(net, duties)).stock
    called_out = [
        Route(base, NONE, base, NOT_NEEDED, (node,), (NONE,))
        for base in np.flatnonzero(wanted).tolist()
        for node in idle[base_of == base][: wanted[base]].tolist()
    ]
    return joined([duties, duties_of(called_out)])


def _bases_stood_at(net: Network, fresh: Ints) -> Ints:
    is_own = net.bases["home"] == near_homes(net, 1)[fresh]
    bases: Ints = (is_own & (net.bases["station"] == net.nodes["origin"][fresh, None])).argmax(axis=1)
    return bases


def _handed_on(net: Network, route: Route, with_a_spare: Ints) -> Iterator[Route]:
    """As it is, unless it would be legal for a spare. The nearest to its own base is asked first."""
    stands_first = int(net.nodes[route.nodes[0]].kind >= IN_MID_DUTY)
    work = route._replace(nodes=route.nodes[stands_first:], stops=route.stops[stands_first:], stop_out=NONE)
    if not work.nodes:
        return
    metres = net.light_moves["metres"][net.bases["station"][with_a_spare], net.bases[route.start].station]
    offers = [
        work._replace(start=base, end=base)
        for base in with_a_spare[np.argsort(metres, kind="stable")].tolist()
    ]
    offers = [offer if offer.slot == OPEN_END else with_slot(net, offer) for offer in offers]
    legal = np.flatnonzero(evaluate(net, duties_of(offers)).times["legal"])
    if len(legal):
        yield offers[legal[0]]
    else:
        # A locomotive that cannot even go home in time only stands in the search's way.
        alone = with_slot(net, route._replace(nodes=route.nodes[:1], stops=(NONE,)))
        yield route if not stands_first or evaluate(net, duties_of([alone])).times["legal"][0] else work
