"""The annealing of chains prices its moves as the model does."""

import random

import numpy as np
import pytest

from locoroster.requests.problem_reader import load_problem
from locoroster.rostering.chains import search as search_module
from locoroster.rostering.chains.outline import duties_from, outline_of
from locoroster.rostering.chains.search import ChainSearch, Heating
from locoroster.rostering.model.compiler import Compiled
from locoroster.rostering.model.couplings import couplings_of
from locoroster.rostering.model.duties import duties_of, evaluate, left_out_amounts
from locoroster.rostering.model.plan import legal_plan
from locoroster.rostering.tuning import Tuning
from tests.rostering.real_rules import mixed_problem


@pytest.mark.parametrize("seed", range(60))
def test_after_any_moves_the_costs_and_violations_equal_a_recount(seed, monkeypatch):
    compiled = Compiled(load_problem(mixed_problem(seed, random.Random(seed).randint(8, 40)))[0])
    net, anneal, looks = compiled.network, search_module.anneal, []

    def checked(chains, work, first, last):
        anneal(chains, work, first, last)
        if last and len(looks) < 6:
            looks.append(chains.tally.made)
            assert_equals_a_recount(net, chains)

    monkeypatch.setattr(search_module, "anneal", checked)
    search = ChainSearch(net, compiled.extras, Tuning(), lambda: False)
    search.improve(outline_of(net, duties_of(())), Heating(12_000, 40, seed, 60))
    assert looks[-1] > 0


def assert_equals_a_recount(net, chains):
    duties = duties_from(net, chains.links)
    found, booked = evaluate(net, duties), chains.links[chains.links["home"] >= 0]
    assert len(set(duties.nodes)) == len(duties.nodes) == (booked["end"] != -2).sum()
    assert chains.pools[-1].count == booked["counted"].sum()
    assert (chains.pools["count"] >= 0).all()
    if chains.tally.legal:
        plan = legal_plan(net, duties)
        # A fresh locomotive that another at its workshop could stand in for is not counted.
        assert plan.covered[duties.nodes[net.hauling[duties.nodes]]].all() or net.balance_tolerance < 1
        assert plan.overfull == 0
    if not booked["violation"].any():
        assert found.times["legal"].all()
    elif not len(chains.extras.fleet.exams):
        assert not found.times["legal"].all()
    if not net.repeating and not (duties.ends["slot"] <= -10).any() and not chains.costs.imbalance:
        prices, left_out = chains.costs.amounts, np.setdiff1d(np.arange(len(net.nodes)), duties.nodes)
        amounts = found.amounts.copy()
        amounts[:, 1] *= net.counts_duties
        cost = (prices[found.times["home"]] * amounts).sum() + (
            left_out_amounts(net, left_out) @ prices[0]
        ).sum()
        cost += 0 if net.counts_duties else prices[booked["home"], 1] @ booked["counted"]
        cost += couplings_of(net, duties).made * chains.costs.coupling
        assert chains.tally.cost == pytest.approx(cost, rel=1e-9, abs=1e-6)
