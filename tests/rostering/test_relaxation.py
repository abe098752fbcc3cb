"""The relaxation looks at few links. Its bound holds only if none that it passed over was cheaper."""

from itertools import count

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from benchmarks.networks import railway
from locoroster.formats.problem_reader import load_problem
from locoroster.rostering import network
from locoroster.rostering.bounds import Bounds, Weights
from locoroster.rostering.compiler import Compiled
from locoroster.rostering.exact.relaxation import relax
from tests.random_problems import random_problem


def cheapest_link(net, weights, a, b):
    costs = [weights.uncovered - weights.metre * net.nodes[a].metres] if a == b else [np.inf]
    if (laps := network.direct_laps(net, a, b)) != network.NONE:
        costs.append(
            weights.count * network.link_count(net, laps, False)
            + weights.metre * network.light_metres(net, a, b)
        )
    for home in range(len(net.homes)):
        if network.may_end(net, home, a) and network.may_start(net, home, b):
            added = network.link_count(net, network.inspection_laps(net, a, b, home), True)
            metres = network.back_metres(net, home, a) + network.out_metres(net, home, b)
            costs.append(weights.count * added + weights.metre * metres)
    return min(costs)


@pytest.mark.parametrize("seed", range(16))
def test_it_equals_the_assignment_over_all_pairs(seed):
    net = Compiled(load_problem(random_problem(seed, runs=45))[0]).network
    weights = [Weights(10**10, 10**8, 1), Weights(10**6, 30_000, 1), Weights(1, 0, 0)][seed % 3]
    nodes = range(len(net.nodes))
    costs = np.array([[cheapest_link(net, weights, a, b) for b in nodes] for a in nodes], float)
    least = costs[linear_sum_assignment(costs)].sum() + weights.metre * net.nodes["metres"].sum()
    assert relax(net, weights, lambda: False).least == least


def test_stopped_at_any_moment_it_gives_the_true_bound_or_none():
    net, weights = Compiled(load_problem(railway(300))[0]).network, Weights(10**10, 10**8, 1)
    least = relax(net, weights, lambda: False).least
    for patience in count():
        looks = count()
        if relaxation := relax(net, weights, lambda: next(looks) >= patience):  # noqa: B023 - used at once
            break
    assert patience > 5
    assert relaxation.least == least


@pytest.mark.parametrize(("departure", "at_once"), [("00:39", 2), ("00:40", 1)])
def test_before_any_relaxation_the_runs_under_way_at_once_bound_the_count(departure, at_once):
    trains = [
        {"id": "1", "from": "A", "to": "A", "departure": "23:00", "arrival": "00:30", "km": 50},
        {"id": "2", "from": "A", "to": "A", "departure": departure, "arrival": "02:00", "km": 50},
    ]
    depots = [{"id": "A", "station": "A", "fleet": {"E": 2}}]
    problem, _ = load_problem({"trains": trains, "depots": depots, "rules": {"turnaround_minutes": 10}})
    assert Bounds(Compiled(problem).network).count(0) == at_once
