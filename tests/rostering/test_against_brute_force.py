"""The search and the checker share no rule code, so each is the other's test."""

import random
from itertools import islice

import pytest

from locoroster import solve
from locoroster.railway.checker import check_roster
from locoroster.railway.duty_rules import duty_violations
from locoroster.railway.schedule import schedule
from locoroster.railway.track import Track
from locoroster.requests.problem_reader import load_problem
from locoroster.rostering.model.compiler import Compiled
from locoroster.rostering.model.duties import duties_of, evaluate
from locoroster.rostering.model.naming import roster_of, routes_of
from locoroster.rostering.model.plan import legal_plan
from locoroster.schemas.roster import load_roster
from tests.random_problems import random_problem
from tests.rostering.brute_force import every_duty, legal_duties, legal_rosters, standing
from tests.rostering.real_rules import FEATURES, draw, mixed_problem, real_problem, tiny_mixed_problem


def order_for(problem):
    return (lambda check: (len(check.uncovered), check.cost)) if problem.objective == "cost" else standing


def assert_bound_is_true(problem, result, reached, checks):
    bound, as_many = (
        result["bound"],
        [each for each in checks if len(each.uncovered) <= len(reached.uncovered)],
    )
    assert bound["unassigned"] <= min(len(each.uncovered) for each in checks)
    assert bound["count"] <= min(each.count for each in as_many)
    assert bound["km"] * 1000 <= min(each.metres for each in as_many if each.count == reached.count) + 1e-6
    assert bound.get("cost", 0) <= min(each.cost for each in as_many) + 1e-9
    if result["optimal"]:
        assert_is_best(problem, reached, checks, 3)


def assert_is_best(problem, reached, checks, measures=None):
    order = order_for(problem)
    assert order(reached)[:measures] == pytest.approx(min(map(order, checks))[:measures], abs=0.01, rel=0)


def assert_reasons_are_true(problem, result, checks):
    held = {name for duty in legal_duties(problem) for name in duty.hauled}
    for entry in result["unassigned"]:
        if entry["reason"] in ("no_type", "inspection_distance", "no_legal_duty"):
            # A pin is broken by the roster, not by a duty: then no legal roster may cover the run.
            covered = any(entry["train"] not in each.uncovered for each in checks)
            assert not covered if problem.fixed else entry["train"] not in held
        elif entry["reason"] == "balance":
            assert problem.rules.balance_tolerance is not None
        elif entry["reason"] == "fleet" and "Availability" not in entry["message"]:
            assert entry["train"] in held
        assert entry["reason"] != "not_found"


def assert_solves(document, seed):
    problem, _ = load_problem(document)
    checks = legal_rosters(problem)
    for generations in (0, 60):
        result = solve(document, max_generations=generations, seed=seed)
        check = check_roster(problem, load_roster(result))
        assert check.legal
        assert_bound_is_true(problem, result, check, checks)
    assert_is_best(problem, check, checks)
    assert result["optimal"]
    assert_reasons_are_true(problem, result, checks)


@pytest.mark.parametrize("seed", [*range(50), 1069, 1237])
def test_the_search_finds_and_proves_the_optimum(seed):
    assert_solves(random_problem(seed, runs=5 if seed % 5 == 0 or seed > 1000 else 4), seed)


@pytest.mark.parametrize("seed", range(700, 706))
def test_likewise_with_seven_runs(seed):
    document = random_problem(seed, runs=7)
    document["rules"]["inspection"]["every_km"] = 300
    document.pop("types", None)
    document["depots"] = [{**document["depots"][0], "fleet": {"E": 5}}]
    assert_solves(document, seed)


@pytest.mark.parametrize("seed", range(40))
def test_likewise_under_the_rules_of_a_real_railway(seed):
    assert_solves(real_problem(seed), seed)


@pytest.mark.parametrize("seed", range(45))
def test_likewise_with_formations_exams_and_yards_though_it_may_lack_a_proof(seed):
    document = tiny_mixed_problem(seed)
    problem, _ = load_problem(document)
    checks, result = legal_rosters(problem), solve(document, max_generations=15, seed=seed)
    check = check_roster(problem, load_roster(result))
    assert_bound_is_true(problem, result, check, checks)
    assert_is_best(problem, check, checks, 5)


@pytest.mark.parametrize("seed", range(500, 530))
def test_larger_rosters_with_those_pass_the_checker(seed):
    document = mixed_problem(seed, 14)
    result = solve(document, max_generations=1, seed=seed)
    assert check_roster(load_problem(document)[0], load_roster(result)).legal


@pytest.mark.parametrize("seed", range(200, 212))
@pytest.mark.parametrize("fewest_changes", [False, True])
def test_replanning_keeps_as_many_connections_as_can_be_kept(seed, fewest_changes):
    document = random_problem(seed, runs=4)
    problem, _ = load_problem(document)
    checks = legal_rosters(problem)
    complete_first = sorted(checks, key=lambda check: len(check.uncovered))
    start = tuple(each.duty for each in random.Random(seed).choice(complete_first[:30]).schedules)
    duties = [{"depot": duty.depot, "type": duty.type, "trains": list(duty.runs)} for duty in start]

    def order(check):
        uncovered, count, metres, lost, *_ = standing(check, start)
        return (uncovered, count, lost) if fewest_changes else (uncovered, count, metres, lost)

    result = solve(document, start_from={"duties": duties}, fewest_changes=fewest_changes, max_generations=60)
    check = check_roster(problem, load_roster(result))
    assert order(check) == min(map(order, checks))
    assert_bound_is_true(problem, result, check, checks)


@pytest.mark.parametrize("seed", range(300, 340))
def test_network_and_checker_agree_on_short_duties(seed):
    rng = random.Random(seed)
    document = random_problem(seed, runs=4) if seed % 4 == 0 else real_problem(seed)
    document.pop("connections", None)
    document["rules"].pop("balance_tolerance", None)
    problem, _ = load_problem(document)
    compiled, track = Compiled(problem), Track(problem.distances)
    homes = {home[:2] for home in compiled.homes.names}
    duties = [each for each in islice(every_duty(problem), 1500) if (each[0].depot, each[0].type) in homes]
    duties = [(duty, first) for duty, first in duties if first or not duty.locomotive]
    for duty, first in rng.sample(duties, min(60, len(duties))):
        routes = duties_of(routes_of(compiled, (duty,)))
        laid_out = schedule(problem, track, duty, first)
        check, plan = check_roster(problem, (duty,), track), legal_plan(compiled.network, routes)
        if not first:
            assert evaluate(compiled.network, routes).times["legal"].all() != any(
                duty_violations(problem, laid_out)
            )
        if plan.count and duty.dead and not check.legal:
            # Nobody hauls the train that it rides in, so the plan runs light there.
            (kept,) = roster = roster_of(compiled, plan)
            assert (kept.hauled, len(kept.dead)) == (duty.hauled, 0)
            check = check_roster(problem, roster, track)
        assert (plan.count, plan.metres) == ((check.count, check.metres) if check.legal else (0, 0))


@pytest.mark.parametrize("seed", range(400, 424))
def test_larger_rosters_pass_the_checker_with_the_searchs_own_totals(seed):
    rng = random.Random(seed)
    document = (
        draw(rng, set(rng.sample(FEATURES, 5)), 16, "ABC") if seed % 3 else random_problem(seed, runs=20)
    )
    for depot in document["depots"]:
        depot.update(
            {"fleet": {kind: 4 * held for kind, held in depot["fleet"].items()}} if "fleet" in depot else {}
        )
    result = solve(document, max_generations=1, seed=seed)
    check = check_roster(load_problem(document)[0], load_roster(result))
    assert check.legal
    assert result["search"]["history"][-1]["count"] == check.count
    assert result["search"]["history"][-1]["km"] == check.metres / 1000
