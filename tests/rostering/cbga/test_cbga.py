import json
import random
from itertools import permutations

import numpy as np
import pytest

import locoroster
from locoroster.examples import TRA_53, TRA_53_PUBLISHED
from locoroster.ga.genes import Children, mutate
from locoroster.ga.state import SearchState
from locoroster.railway.checker import check_roster
from locoroster.railway.roster import Duty
from locoroster.requests.request import load_request
from locoroster.rostering.cbga.evaluation import COUNT, LEGAL_SLOTS, METRES, SCORE_COLUMNS, UNCOVERED
from locoroster.rostering.cbga.operators import cross, judge, pick_slots
from locoroster.rostering.model.naming import roster_of
from locoroster.solving import run
from locoroster.solving.roster_method import roster_method


def tra_53(**changes):
    return {**json.loads(TRA_53.read_bytes()), "objective": "duties", **changes}


def request_for(problem, **options):
    return load_request({"problem": problem, "options": {"algorithm": "cbga", **options}})


def method_for(problem, **options):
    whole = roster_method(request_for(problem, **options))
    vars(whole.search).update(whole=whole, request=whole.request, compiled=whole.compiled)
    return whole.search


def published(method):
    """The published roster as genes, and each train's place among them."""
    plan = method.whole.adopt(json.loads(TRA_53_PUBLISHED.read_bytes())).plan
    node = {name: method.compiled.nodes_of(name)[0] for name in method.compiled.run_number}
    return method.encoding.genes_of(plan, method.random), node


def small_problem(seed, trains, fleet):
    draw = random.Random(seed)
    horizon = draw.choice(["daily", "weekly", "once"])

    def train(number):
        leaves = draw.randrange(24)
        return {
            "id": str(number),
            "from": draw.choice("ABC"),
            "to": draw.choice("ABC"),
            "departure": f"{leaves:02}:00",
            "arrival": f"{leaves + draw.randint(1, 4):02}:00",
            "km": draw.randint(20, 100),
            **({"days": [draw.choice(["sun", "mon", "tue"])]} if horizon == "weekly" else {}),
            **({"types": [draw.choice("EF")]} if draw.random() < 0.2 else {}),
        }

    return {
        "horizon": horizon,
        "objective": draw.choice(["duties", "locomotives"]),
        "stations": [{"id": name} for name in "ABC"],
        "types": [{"id": "E"}, {"id": "F", "inspection_km": 250}],
        "trains": [train(number) for number in range(trains)],
        "depots": [{"id": name, "station": name, "fleet": held} for name, held in fleet.items()],
        "distances": [{"from": "A", "to": "B", "km": 30}, {"from": "B", "to": "C", "km": 45}],
        "rules": {
            "turnaround_minutes": 30,
            "max_light_km": 50,
            "max_duty_hours": draw.choice([20, 72]),
            "inspection": {"every_km": 450, "minutes": 90},
            "overnight": {"depart_before": "16:00", "max_wait_minutes": 1000},
        },
    }


def test_crossover_gives_the_children_of_figures_5_2_to_5_4():
    # The figures show trains 1, 2, 3, 52 and 53.
    parents = np.array([[17, 18, 23, 18, 15], [21, 17, 18, 23, 18]])
    children = cross(parents, np.array([18]))
    assert [children.genes(parents, child).tolist() for child in range(len(children.locus))] == [
        [17, 17, 23, 18, 15],
        [21, 18, 18, 23, 18],
        [17, 18, 23, 23, 15],
        [21, 17, 18, 18, 18],
    ]
    assert children.gene.tolist() == [17, 18, 23, 18]  # The locomotives that must still have a legal duty.


def test_each_locomotive_of_the_first_parent_is_as_likely_to_be_picked():
    parents = np.tile([[0, 0, 0, 0, 1], [2, 2, 2, 2, 2]], (2000, 1))
    picked = np.bincount(pick_slots(parents, 3, np.random.default_rng(1)), minlength=3)
    assert 900 < picked[0] < 1100
    assert picked[2] == 0


def test_locomotives_1_to_21_are_nandiaos_and_22_to_41_kaohsiungs():
    for objective in ("duties", "locomotives"):
        method = method_for(tra_53(objective=objective))
        depots = [method.compiled.homes.names[home][0] for home in method.encoding.slots["home"]]
        assert depots == ["Nandiao"] * 21 + ["Kaohsiung"] * 20


def test_the_published_genes_decode_to_the_published_roster_though_not_in_clock_order():
    method = method_for(tra_53())
    genes, _ = published(method)
    score = method.score(genes)
    assert (score[UNCOVERED], score[COUNT], score[LEGAL_SLOTS]) == (0, 23, 23)
    assert score[METRES] <= 16_904_700
    roster = roster_of(method.compiled, method.plan_of(method.candidate(genes, score)))
    assert ("407", "416", "517", "418") in [duty.runs for duty in roster]


def test_a_child_lives_by_the_locomotive_that_gained_the_train_alone():
    method = method_for(tra_53())
    genes, node = published(method)
    # 549 and 502 are a legal duty, so is neither by itself, and 475 to 428 have no room for 502.
    pair, full = genes[node["549"]], genes[node["475"]]
    broken = genes.copy()
    broken[node["502"]] = full
    parents = np.array([broken, genes])
    children = Children(np.array([0, 1]), np.array([node["502"]] * 2), np.array([pair, full]))
    parents[0, node["539"]] = genes[node["552"]]  # A fault elsewhere does not count against it.
    lives, scores = np.zeros(2, bool), np.zeros((2, SCORE_COLUMNS), np.int64)
    judge(method.net, method.decoder, parents, children, lives, scores)
    assert lives.tolist() == [True, False]
    assert scores[0].tolist() == method.score(children.genes(parents, 0))
    assert scores[0, UNCOVERED] > 0


def test_mutation_reaches_every_value_of_a_domain_and_no_other():
    problem = tra_53()
    problem["trains"][0]["types"] = ["E400"]
    method = method_for(problem)
    parents = np.zeros((1000, 53), np.int64)
    mutate(parents, 1.0, method.encoding, method.random)
    nodes = {name: method.compiled.nodes_of(name) for name in method.compiled.run_number}
    assert set(parents[:, nodes["401"][0]]) == set(range(21))
    assert set(parents[:, nodes["405"][0]]) == set(range(41))


def test_every_individual_is_partly_feasible_and_no_place_in_the_population_worsens():
    method = method_for(tra_53(), population=30)
    state = SearchState(method.request.options)
    first = population = method.select(list(method.first_population(state)), [])
    for _ in range(30):
        assert all(method.score(each.genes)[LEGAL_SLOTS] for each in population)
        assert all(tuple(method.score(each.genes)[:LEGAL_SLOTS]) == each.fitness for each in population)
        before, population = population, method.select(population, method.breed(population, state))
        assert all(new.fitness <= old.fitness for new, old in zip(population, before, strict=True))
    assert population[-1].fitness < first[0].fitness


@pytest.mark.parametrize("seed", range(25))
def test_decoding_finds_the_best_order_that_the_checker_allows(seed):
    problem = small_problem(seed, 5, {"B": {"E": 50, "F": 50}})
    method = method_for({**problem, "objective": "duties"})
    model = method.request.problem
    checks = (
        check_roster(model, (Duty("B", "E", order, "1"),))
        for size in range(1, 6)
        for order in permutations(model.run_named, size)
    )
    best = min(((len(each.uncovered), each.metres) for each in checks if each.legal), default=(5, 0))
    method.encoding.slots["homes"] = 1  # Type E alone.
    score = method.score(np.zeros(5, np.int64))
    assert (score[UNCOVERED], score[METRES]) == best


@pytest.mark.parametrize("seed", range(40))
def test_the_score_agrees_with_the_checker_and_the_result_is_legal(seed):
    problem = small_problem(seed, 14, {"A": {"E": 2, "F": 1}, "C": {"F": 2}})
    method = method_for(problem)
    for _ in range(10):
        genes = method.encoding.draw_individual(method.random)
        candidate = method.candidate(genes, method.score(genes))
        check = check_roster(method.request.problem, roster_of(method.compiled, method.plan_of(candidate)))
        assert check.legal
        assert candidate.rank[:3] == (len(check.uncovered), check.count, check.metres)


def test_one_locomotive_works_several_duties_in_a_day():
    trips = [
        {"id": f"T{hour}", "departure": f"{hour}:00", "arrival": f"{hour + 1}:00"} for hour in (10, 14, 18)
    ]
    problem = {
        "trains": [{**trip, "from": "A", "to": "A", "km": 80} for trip in trips],
        "depots": [{"id": "A", "station": "A", "fleet": {"E": 1}}],
        "rules": {"turnaround_minutes": 10, "inspection": {"every_km": 100}},
    }
    result = locoroster.solve(problem, algorithm="cbga", max_generations=20)
    assert (result["complete"], result["duty_count"], result["locomotives"]) == (True, 3, 1)


def test_with_no_locomotive_every_run_is_uncovered():
    problem = tra_53(depots=[{"id": "N", "station": "Nandiao", "fleet": {"E200": 1}, "availability": 0.5}])
    result = locoroster.solve(problem, algorithm="cbga", max_generations=2, population=4)
    assert (len(result["unassigned"]), result["duties"]) == (53, [])


def test_the_same_seed_and_generations_give_the_same_roster():
    first, again, other = (
        locoroster.solve(tra_53(), algorithm="cbga", seed=seed, max_generations=40)["duties"]
        for seed in (5, 5, 6)
    )
    assert first == again != other


def test_a_resumed_search_is_no_worse():
    earlier = run(request_for(tra_53(objective="locomotives"), max_generations=150))
    later = run(request_for(tra_53(objective="locomotives"), max_generations=151), resume=earlier)
    worth = [(len(each["unassigned"]), each["locomotives"], each["km"]) for each in (later, earlier)]
    assert worth[0] <= worth[1]
    assert later["search"]["generations"] == 151
