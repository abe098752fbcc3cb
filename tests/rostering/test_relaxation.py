"""The relaxation looks at few links. Its bound holds only if none that it passed over was cheaper."""

import random
from itertools import count

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from benchmarks.networks import railway
from locoroster.jit.kernels import records
from locoroster.requests.problem_reader import load_problem
from locoroster.rostering.bounds.record import Bounds
from locoroster.rostering.bounds.relaxation import Relaxer, _make_cheapest
from locoroster.rostering.model.compiler import Compiled
from locoroster.rostering.model.duties import left_out_amounts
from locoroster.rostering.model.link_costs import BARRED, LINK
from locoroster.rostering.model.objective import weighted, with_cheapest
from tests.random_problems import random_problem
from tests.rostering.real_rules import FEATURES, draw

LEXICOGRAPHIC = {"uncovered": 10**10, "count": 10**8, "metres": 1}


@pytest.mark.parametrize("seed", range(30))
def test_it_equals_the_assignment_over_all_pairs(seed):
    rng = random.Random(seed)
    document = (
        draw(rng, set(rng.sample(FEATURES, 4)), 30, "ABC") if seed % 2 else random_problem(seed, runs=45)
    )
    relaxer = Relaxer(Compiled(load_problem(document)[0]).network, lambda: False)
    measures = [LEXICOGRAPHIC, {"uncovered": 10**6, "count": 30_000, "metres": 1}, {"uncovered": 1}][seed % 3]
    net, size = relaxer.net, len(relaxer.net.nodes)
    table, links = with_cheapest(weighted(net, measures)), records(size * size, LINK)
    links["before"], links["after"] = np.divmod(np.arange(size * size), size)
    _make_cheapest(net, table, np.arange(len(net.homes))[None], links, records(1, LINK))
    costs = np.where(links["cost"] < BARRED, links["cost"], np.inf).reshape(size, size)
    np.fill_diagonal(costs, np.minimum(costs.diagonal(), left_out_amounts(net, np.arange(size)) @ table[-1]))
    assert relaxer.relax(table[:-1]).least == costs[linear_sum_assignment(costs)].sum()


def test_stopped_at_any_moment_it_gives_the_true_bound_or_none():
    net = Compiled(load_problem(railway(300))[0]).network
    weights = weighted(net, LEXICOGRAPHIC)
    least = Relaxer(net, lambda: False).relax(weights).least
    for patience in count():
        looks = count()
        if relaxation := Relaxer(net, lambda: next(looks) >= patience).relax(weights):  # noqa: B023 - used at once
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
    assert Bounds(Compiled(problem).network).least("count", {"uncovered": 0}) == at_once
