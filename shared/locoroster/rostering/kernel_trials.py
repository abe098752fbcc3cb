"""Each calls every kernel of one part of the search. None starts HiGHS, which a fork would break."""

import numpy as np

from locoroster.rostering.bounds.relaxation import Relaxer
from locoroster.rostering.chains.outline import outline_of
from locoroster.rostering.chains.search import ChainSearch, Heating
from locoroster.rostering.dispatch.first_duties import first_duties
from locoroster.rostering.exact.columns import varied
from locoroster.rostering.exact.graph import graph_of
from locoroster.rostering.exact.pricing import ReducedCosts, best_duties, every_duty
from locoroster.rostering.local_search.annealing import Annealing, Cooling, Objective
from locoroster.rostering.local_search.inspections import with_inspections
from locoroster.rostering.local_search.tour import Neighbours
from locoroster.rostering.model.couplings import find_keys
from locoroster.rostering.model.duties import duties_of
from locoroster.rostering.model.formations import count_missing
from locoroster.rostering.model.link_costs import duties_in, left_out_links, priced
from locoroster.rostering.model.nearness import near_homes, near_stops
from locoroster.rostering.model.network import Network
from locoroster.rostering.model.objective import weights_of, with_cheapest
from locoroster.rostering.model.plan import legal_plan
from locoroster.rostering.model.yards import fill_yards
from locoroster.rostering.reach import Reacher
from locoroster.rostering.tuning import Tuning


def _never() -> bool:
    return False


def annealing(net: Network) -> None:
    nodes = np.arange(len(net.nodes))
    near = Neighbours(nodes[:, None].astype(np.int32), near_homes(net, 1), near_stops(net, 1))
    tour = Annealing(net, near, Objective(with_cheapest(net.prices)), left_out_links(len(nodes)), 0)
    tour.run(nodes, Cooling(1, 1.0, 1.0, 1.0, 1.0, 1.0), _never)
    tour.simplify(nodes, 1.0)


def chains(net: Network) -> None:
    assert net.extras is not None
    ChainSearch(net, net.extras, Tuning(), _never).improve(
        outline_of(net, duties_of(())), Heating(1, 1.0, 0, 1.0)
    )


def reasons(net: Network) -> None:
    legal_plan(net, duties_in(left_out_links(len(net.nodes))))
    none = duties_of(())
    find_keys(net, none, *np.zeros((2, 2, 0), np.int64))
    if net.extras is not None:
        count_missing(net.extras.fleet, none.nodes, np.zeros((0, 0), np.int64), none.nodes)
        fill_yards(net, net.extras, left_out_links(0), none.nodes, none.nodes, np.zeros((0, 0, 0), np.int64))
    priced(net, with_cheapest(net.prices), left_out_links(0))
    Reacher(net).by_chains(0, 0)


def relaxation(net: Network) -> None:
    relaxer = Relaxer(net, _never)
    if (found := relaxer.relax(weights_of(net, "uncovered"))) is not None:
        priced(
            net, found.weights, with_inspections(net, found.weights, near_homes(net, 1), relaxer.links(found))
        )


def pricing(net: Network) -> None:
    size = len(net.nodes)
    if (graph := graph_of(net, np.arange(size), np.arange(len(net.homes)), 1000)) is not None:
        free = ReducedCosts(
            net.prices, np.zeros(size), np.zeros(len(net.capacities)), np.zeros(len(graph.arcs))
        )
        varied(best_duties(net, graph, free, 1.0, 1, False), size)
        every_duty(net, graph, free, 1.0, 1, 1)


def dispatch(net: Network) -> None:
    first_duties(net, near_homes(net, 1), net.nodes["types"], _never)
