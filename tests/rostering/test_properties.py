"""What the search's own parts promise one another."""

import random
from dataclasses import replace

import numpy as np
import pytest

from locoroster.requests.problem_reader import load_problem
from locoroster.rostering.local_search.annealing import Annealing, Cooling
from locoroster.rostering.local_search.styles import Style
from locoroster.rostering.memetic.crossover import with_better_duties
from locoroster.rostering.memetic.division import Division
from locoroster.rostering.memetic.population import survivors
from locoroster.rostering.memetic.reassignment import reassigned
from locoroster.rostering.memetic.recipes import Recipe, Recipes, Situation
from locoroster.rostering.model.amounts import AMOUNTS, Amounts, price
from locoroster.rostering.model.compiler import Compiled
from locoroster.rostering.model.divisions import part_of
from locoroster.rostering.model.duties import duties_of, evaluate
from locoroster.rostering.model.gauges import Segment, merge
from locoroster.rostering.model.link_costs import DIRECT, LEFT_OUT, duties_in
from locoroster.rostering.model.plan import legal_plan
from locoroster.rostering.tuning import Tuning
from tests.problems import tra_53
from tests.rostering.real_rules import FEATURES, draw


def never():
    return False


def prepared(document):
    net = Compiled(load_problem(document)[0]).network
    division = Division(part_of(net, np.arange(len(net.nodes))), Tuning(first_effort=60), never)
    division.receive([legal_plan(net, duties_of(()))])
    division.prepare()
    return division


@pytest.fixture(scope="module")
def bred():
    """The 53 trains, and some rosters of them."""
    division, rng = prepared(tra_53()), np.random.default_rng(1)
    return division, [division.first_descent(0, rng)()[0] for _ in range(12)]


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
    division = prepared(draw(rng, features, runs=24, stations="ABC"))
    guide, net = division.guides[0], division.net
    prices, heat = guide.search.prices(Style(1, 6, gathering=seed % 3)), guide.search.scale
    annealing = Annealing(net, guide.search.near, prices, guide.links, seed)
    # With no ceiling above the penalty, the breaches' weights stay 1, as they are in a recount.
    annealing.run(
        np.flatnonzero(net.nodes["types"]), Cooling(6000, 9 * heat, 3 * heat, heat, heat, heat), never
    )
    links = annealing.current()
    assert sorted(links["after"]) == list(range(len(links)))
    assert (links != guide.links).any()

    if seed % 2:
        annealing.stop_gathering()
        prices = replace(prices, scattering=0)
    moved, recounted = annealing.tour, Annealing(net, guide.search.near, prices, links, 0).tour
    for name in ("cost", "count", "uncovered", "duties", "broken", "excess", "imbalance"):
        assert moved.tally[name] == pytest.approx(recounted.tally[name], rel=1e-7, abs=1e-6), name
    assert (moved.pools["count"] == recounted.pools["count"]).all()
    duties = duties_in(links)
    unbroken = moved.places["breach"][duties.first_nodes] == 0
    legal = evaluate(net, duties).times["legal"] == 1
    # A tour also knows of a duty that no named locomotive is there for.
    assert (unbroken <= legal).all() if net.named else (unbroken == legal).all()


def test_a_reassigned_child_is_made_of_duties_and_keeps_its_parents_connections_if_changes_are_dear(bred):
    division, plans = bred
    search, style, changes = division.guides[0].search, Style(1, 150), np.zeros(2)
    for parent in plans:
        own = search.links(parent)
        for index, change_price in enumerate((0.001, 1e4)):
            child = reassigned(search, parent, style, change_price)
            assert sorted(child["after"]) == list(range(53))
            assert len(duties_in(child).nodes) == (child["end"] != LEFT_OUT).sum()
            changes[index] += (child["after"] != own["after"])[own["end"] == DIRECT].sum()
    assert changes[0] > changes[1] == 0


def test_a_crossover_tries_the_links_of_its_donors_half_of_the_time(bred):
    division, plans = bred
    search = division.guides[0].search
    parent, *donors = map(search.links, plans[:3])
    tried, usual = search.favouring(parent, donors).near.successors, search.near.successors
    offered = [
        {each["after"][node] for each in donors if each["end"][node] != LEFT_OUT} - {parent["after"][node]}
        for node in range(53)
    ]
    assert any(offered)
    for node, theirs in enumerate(offered):
        general, favoured = np.split(tried[node], 2)
        assert list(general) == list(usual[node])
        assert set(favoured) == (theirs or set(usual[node]))


def test_taking_a_donors_better_duties_never_worsens_a_roster_and_sometimes_betters_it(bred):
    division, plans = bred
    weights = division.guides[0].search.prices(Style(1, 6)).weights
    pairs = [
        (parent, with_better_duties(division.net, parent, donor, weights))
        for parent in plans
        for donor in plans
    ]
    assert all(child.rank <= parent.rank for parent, child in pairs)
    assert any(child.rank < parent.rank for parent, child in pairs)
    assert all(len(set(child.duties.nodes)) == len(child.duties.nodes) for _, child in pairs)


def test_selection_keeps_the_best_drops_copies_and_holds_its_size(bred):
    _, plans = bred
    for size in (1, 4):
        kept = survivors([*plans, *plans], size)
        assert len(kept) == size
        assert kept[0].rank == min(plan.rank for plan in plans)
        assert [plan.rank for plan in kept] == sorted(plan.rank for plan in kept)
        assert len({(plan.following.tobytes(), plan.homes.tobytes()) for plan in kept}) == size


def test_mutations_keep_to_the_rules_more_often_once_breaches_have_cost_coverage(bred):
    division, plans = bred
    now = Situation(plans, division.guides[:1], False, "metres", False, None)

    def legal_share(child):
        recipes, rng = Recipes(division.net, Tuning()), np.random.default_rng(1)
        for _ in range(5):
            recipes.note_coverage(Recipe("mutation", Style(1, 6), 1, plans[0], now.guides[0]), child)
        drawn = [recipes.draw(now, 0, rng) for _ in range(400)]
        return np.mean([each.style.legal for each in drawn if each.operator == "mutation"])

    assert legal_share(plans[0]) < 0.3
    assert legal_share(legal_plan(division.net, duties_of(()))) > 0.6
