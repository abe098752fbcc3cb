"""What the search's own parts promise one another."""

import random
from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np
import pytest

from locoroster.requests.problem_reader import load_problem
from locoroster.rostering.local_search.annealing import Annealing, Cooling
from locoroster.rostering.local_search.styles import Style
from locoroster.rostering.memetic.crossover import best_of_their_duties
from locoroster.rostering.memetic.link_breeder import LinkBreeder, Recipe
from locoroster.rostering.memetic.population import survivors
from locoroster.rostering.memetic.reassignment import reassigned
from locoroster.rostering.memetic.subproblem import Subproblem
from locoroster.rostering.model.amounts import AMOUNTS, Amounts, price
from locoroster.rostering.model.compiler import Compiled
from locoroster.rostering.model.components import components
from locoroster.rostering.model.duties import duties_of, evaluate
from locoroster.rostering.model.duty_limits import Segment, merge
from locoroster.rostering.model.link_costs import DIRECT, LEFT_OUT, duties_in
from locoroster.rostering.model.plan import by_rank, legal_plan
from locoroster.rostering.tuning import Tuning
from tests.problems import tra_53
from tests.rostering.real_rules import FEATURES, draw


def never():
    return False


def prepared(document):
    net = Compiled(load_problem(document)[0]).network
    subproblem = Subproblem(net, legal_plan(net, duties_of(())), Tuning(first_effort=60), never)
    subproblem.set_aside_the_hopeless()
    breeder = LinkBreeder(subproblem, None)
    breeder.prepare()
    return breeder


@pytest.fixture(scope="module")
def bred():
    """The 53 trains, and some rosters of them."""
    breeder, rng = prepared(tra_53()), np.random.default_rng(1)
    return breeder, [breeder.first_children(rng)[0].make() for _ in range(12)]


def test_merging_segments_is_associative():
    rng = random.Random(1)
    for _ in range(100):
        a, b, c = (Segment(*(rng.randrange(10**6) for _ in Segment._fields)) for _ in range(3))
        assert merge(merge(a, b), c) == merge(a, merge(b, c))
        assert merge(a, b) != a


def test_every_amount_is_priced():
    amounts, prices = Amounts(*range(1, AMOUNTS + 1)), 3.0 ** np.arange(AMOUNTS)
    assert price(prices, amounts) == np.dot(prices, amounts)


@pytest.mark.parametrize("seed", range(20))
def test_after_any_moves_the_running_totals_equal_a_recount(seed):
    rng = random.Random(seed)
    features = {FEATURES[seed % len(FEATURES)], *rng.sample(FEATURES, 3)} if seed % 5 else set()
    breeder = prepared(draw(rng, features - {"named"}, runs=24, stations="ABC"))
    start, net = breeder.starts[0], breeder.subproblem.net
    prices, heat = start.search.prices(Style(1, 6, gathering=seed % 3)), start.search.scale
    annealing = Annealing(net, start.search.near, prices, start.links, seed)
    # With no ceiling above the penalty, the violations' weights stay 1, as they are in a recount.
    annealing.run(
        np.flatnonzero(net.nodes["types"]), Cooling(6000, 9 * heat, 3 * heat, heat, heat, heat), never
    )
    links = annealing.current()
    assert sorted(links["after"]) == list(range(len(links)))
    assert (links != start.links).any()

    if seed % 2:
        annealing.stop_gathering()
        prices = replace(prices, scattering=0)
    moved, recounted = annealing.tour, Annealing(net, start.search.near, prices, links, 0).tour
    for name in ("cost", "count", "uncovered", "duties", "broken", "excess", "imbalance"):
        assert moved.tally[name] == pytest.approx(recounted.tally[name], rel=1e-7, abs=1e-6), name
    assert (moved.pools["count"] == recounted.pools["count"]).all()
    duties = duties_in(links)
    unbroken = moved.places["violation"][duties.first_nodes] == 0
    legal = evaluate(net, duties).times["legal"] == 1
    assert (unbroken == legal).all()


def test_a_reassigned_child_is_made_of_duties_and_keeps_its_parents_connections_if_changes_are_dear(bred):
    breeder, plans = bred
    search, style, changes = breeder.starts[0].search, Style(1, 150), np.zeros(2)
    for parent in plans:
        own = search.links(parent)
        for index, change_price in enumerate((0.001, 1e4)):
            child = reassigned(search, parent, style, change_price)
            assert sorted(child["after"]) == list(range(53))
            assert len(duties_in(child).nodes) == (child["end"] != LEFT_OUT).sum()
            changes[index] += (child["after"] != own["after"])[own["end"] == DIRECT].sum()
    assert changes[0] > changes[1] == 0


def test_a_crossover_is_the_best_roster_of_its_parents_duties(bred):
    breeder, plans = bred
    net = breeder.subproblem.net
    for pair in pairwise(plans):
        parents = sorted(pair, key=by_rank)
        child = best_of_their_duties(net, parents, breeder.scale, never)
        assert set(child.routes) <= {*parents[0].routes, *parents[1].routes}
        assert child.rank[:3] <= min(each.rank[:3] for each in mixtures(net, *parents))
    everyone = sorted(plans, key=by_rank)
    assert best_of_their_duties(net, everyone, breeder.scale, never).rank[:3] < everyone[0].rank[:3]


def mixtures(net, one, other):
    """Duties that share a run are inherited together, and each such group may come from either parent."""
    following = np.append(one.following, other.following)
    linked = np.flatnonzero(following >= 0)
    group = components(len(net.nodes), linked % len(net.nodes), following[linked])
    differing = sorted({group[route.nodes[0]] for route in set(one.routes) ^ set(other.routes)})[:6]
    for size in range(len(differing) + 1):
        for chosen in combinations(differing, size):
            own = [route for route in one.routes if group[route.nodes[0]] not in chosen]
            yield legal_plan(net, duties_of(own + [r for r in other.routes if group[r.nodes[0]] in chosen]))


def test_selection_keeps_the_best_drops_copies_and_holds_its_size(bred):
    _, plans = bred
    for size in (1, 4):
        kept = survivors([*plans, *plans], size)
        assert len(kept) == size
        assert kept[0].rank == min(plan.rank for plan in plans)
        assert [plan.rank for plan in kept] == sorted(plan.rank for plan in kept)
        assert len({(plan.following.tobytes(), plan.homes.tobytes()) for plan in kept}) == size


def test_mutations_keep_to_the_rules_more_often_once_violations_have_cost_coverage(bred):
    def legal_share(ruins):
        breeder, rng = prepared(tra_53()), np.random.default_rng(1)
        own, empty = breeder.subproblem, legal_plan(breeder.subproblem.net, duties_of(()))
        own.receive(bred[1][:1])
        own.population = own.population[:1]
        for _ in range(5):
            child = empty if ruins else own.best
            recipe = Recipe("mutation", Style(1, 6), 1, own.best, breeder.starts[0])
            breeder.births[id(child)] = (child, child, recipe)
            breeder.learn(child)
        drawn = [breeder.recipe(rng) for _ in range(400)]
        return np.mean([each.style.legal for each in drawn if each.operator == "mutation"])

    assert legal_share(ruins=False) < 0.3
    assert legal_share(ruins=True) > 0.6
