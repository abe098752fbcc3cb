import json
import subprocess
import sys

import numpy as np
import pytest

import locoroster
from benchmarks.csp_problems import colouring, job_shop, knapsack, queens, random_binary
from locoroster.csp.search import method as method_module
from locoroster.examples import PLATFORMS, WORKSHOP
from locoroster.ga.genes import cut_and_cross
from locoroster.ga.loop import evolve
from locoroster.ga.monitor import Monitor
from locoroster.requests.request import load_request
from locoroster.solving import run
from tests.csp.problems import holds, linear, started, variables

ALGORITHMS = ["memetic", "cbga", "penalty", "repair"]
WIDE = {"min": 0, "max": 10**9}
CREEPING = {
    "variables": variables("xy", WIDE),
    "constraints": [linear("<", 0, x=1, y=-1), linear(">", 0, x=1, y=-1)],
}


def request_for(problem, **options):
    return load_request({"kind": "csp", "problem": problem, "options": options})


@pytest.mark.parametrize(
    "problem", [queens(100), colouring(7), random_binary(7)], ids=["queens", "colours", "binary"]
)
def test_the_default_solves_classic_problems(problem):
    result = locoroster.solve(problem, max_generations=300)
    assert all(holds(each, result["assignment"]) for each in problem["constraints"])
    assert (result["satisfied"], result["objective"], result["search"]["stopped"]) == (True, None, "optimal")


@pytest.mark.parametrize("seed", range(10))
def test_the_default_fills_a_knapsack_as_dynamic_programming_does(seed):
    problem = knapsack(seed)
    best = np.zeros(problem["constraints"][0]["value"] + 1, int)
    for name, weight in problem["constraints"][0]["terms"].items():
        best[weight:] = np.maximum(best[weight:], best[:-weight] + problem["objective"]["terms"][name])
    result = locoroster.solve(problem, max_generations=300)
    assert (result["objective"], result["optimal"]) == (best[-1], True)


@pytest.mark.parametrize(("example", "optimum"), [(PLATFORMS, 8380), (WORKSHOP, 22)])
def test_the_examples_are_solved_to_the_optimum_that_cp_sat_finds(example, optimum):
    result = locoroster.solve(json.loads(example.read_bytes()))
    assert (result["objective"], result["optimal"]) == (optimum, True)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_an_emptied_domain_is_a_proof_that_names_its_constraint(algorithm):
    table = {"name": "pairs", "type": "table", "variables": ["y", "z"], "allowed": [[1, 1]]}
    problem = {"variables": variables("xyz", [1, 2, 3]), "constraints": [linear(">=", 6, x=1, y=1), table]}
    result = locoroster.solve(problem, algorithm=algorithm)
    assert (result["proved_unsatisfiable"], result["satisfied"], result["optimal"]) == (True, False, False)
    assert (result["search"]["stopped"], result["search"]["generations"]) == ("unsatisfiable", 0)
    assert result["proof"]["constraint"] == 1
    assert "constraints[1] (pairs)" in result["proof"]["message"]


def test_the_proof_names_the_emptied_variable():
    problem = {"variables": variables("x", [1, 3]), "constraints": [linear("==", 2, x=1)]}
    assert locoroster.solve(problem)["proof"]["variable"] == "x"


def test_an_island_with_a_refutation_ranks_before_the_same_genes_without():
    method, state = started(queens(3))
    evolve(method, state)
    assert state.best.rank < started(queens(3))[0].candidate(state.best.genes).rank


def test_what_propagation_cannot_refute_only_the_default_proves():
    problem = queens(3)
    assert locoroster.solve(problem)["proof"]["constraint"] is None
    assert not locoroster.solve(problem, algorithm="cbga", max_generations=3)["proved_unsatisfiable"]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_with_no_constraints_each_variable_takes_its_best_value(algorithm):
    problem = {
        "variables": variables("xyz", WIDE),
        "objective": {"sense": "maximize", "terms": {"x": 2, "y": -1}},
    }
    result = locoroster.solve(problem, algorithm=algorithm)
    assert (result["objective"], result["optimal"]) == (2 * 10**9, True)


def test_wide_domains_are_not_searched_value_by_value():
    problem = {
        "variables": variables("abc", WIDE),
        "constraints": [
            {"type": "no_overlap", "variables": list("abc"), "durations": [10**8, 2 * 10**8, 3 * 10**8]},
            {"type": "all_different", "variables": list("abc")},
            {"type": "table", "variables": ["c"], "allowed": [[123_456_789], [777_777_777]]},
        ],
        "objective": {"sense": "minimize", "terms": {"a": 1, "b": 1, "c": 1}},
    }
    assert locoroster.solve(problem, max_generations=30)["objective"] == 2 * 123_456_789 + 3 * 10**8


def test_propagation_that_creeps_gives_up_and_claims_no_proof(monkeypatch):
    monkeypatch.setattr(method_module, "_MOST_PROPAGATION", 10**6)
    result = locoroster.solve(CREEPING, max_generations=1, population=2)
    assert (result["search"]["stopped"], len(result["violated"])) == ("max_generations", 1)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_stop_is_heeded_within_propagation(algorithm):
    method, state = started(CREEPING, algorithm=algorithm)
    state.stop("cancelled")
    assert len(list(method.first_population(state))) == 1
    assert method.domains.spans["size"].min() > 0.999 * 10**9


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_seed_repeats_and_a_resumed_search_is_no_worse(algorithm):
    problem, options = job_shop(3, 8, 8), {"algorithm": algorithm, "population": 4, "max_generations": 2}
    first, again = (locoroster.solve(problem, **options) for _ in range(2))
    assert first["assignment"] == again["assignment"]
    good = locoroster.solve(problem, max_generations=3)
    resumed = run(request_for(problem, **options), resume=good)
    assert resumed["satisfied"]
    assert resumed["objective"] <= good["objective"]


def test_an_immigrant_joins_the_population():
    problem = colouring(7)
    solution = locoroster.solve(problem)

    class Island(Monitor):
        def immigrants(self):
            return [solution]

    assert run(request_for(problem, algorithm="cbga"), Island())["assignment"] == solution["assignment"]


def test_a_result_that_the_plain_check_disputes_is_withheld():
    method, state = started(queens(4))
    individual = method.candidate(np.zeros(4, np.int64), np.zeros(3, np.int64))
    with pytest.raises(RuntimeError, match="withheld"):
        method.result(individual, state.snapshot()[1])


def test_a_predicate_works_as_a_constraint_on_ranges():
    triangle = {"type": "predicate", "variables": list("abc"), "test": lambda a, b, c: a * a + b * b == c * c}
    problem = {
        "variables": variables("abc", range(1, 30)),
        "constraints": [triangle, linear("==", np.int64(40), a=1, b=1, c=1), linear("<", 0, a=1, b=-1)],
    }
    assert locoroster.solve(problem)["assignment"] == {"a": 8, "b": 15, "c": 17}


def test_a_predicates_exception_reaches_the_caller():
    broken = {"type": "predicate", "variables": ["x"], "test": lambda x: 1 / x}
    with pytest.raises(ZeroDivisionError) as raised:
        locoroster.solve({"variables": variables("x", [0, 1]), "constraints": [broken]})
    assert raised.value.__notes__ == ["Raised by constraints[0] (predicate) on the values (0,)."]


@pytest.mark.parametrize(("crossover", "cuts"), [("one_point", {1}), ("two_point", {0, 2})])
def test_an_ordinary_crossover_cuts_as_often_as_it_says(crossover, cuts):
    children = cut_and_cross(np.tile([[0], [1]], (200, 12)), crossover, np.random.default_rng(1))
    assert set(abs(np.diff(children)).sum(axis=1).tolist()) == cuts
    assert (children[::2] + children[1::2] == 1).all()


@pytest.mark.parametrize("crossover", ["one_point", "two_point", "uniform"])
@pytest.mark.parametrize("algorithm", ["penalty", "repair"])
def test_the_baselines_improve_on_their_first_population(algorithm, crossover):
    result = locoroster.solve(knapsack(7), algorithm=algorithm, crossover=crossover, max_generations=15)
    first = [each for each in result["search"]["history"] if each["generation"] == 0][-1]
    assert result["satisfied"]
    assert result["objective"] > first["objective"]


def test_neither_kind_loads_the_others_kernels():
    script = """
import sys
from locoroster.examples import PLATFORMS, TRA_53
from locoroster.requests.json_input import read_json
from locoroster.requests.request import load_request
kind = sys.argv[1]
path, other = (PLATFORMS, "rostering") if kind == "csp" else (TRA_53, "csp.search")
problem = read_json(path.read_bytes(), "")
request = load_request({"kind": kind, "problem": problem, "options": {"algorithm": "cbga"}})
assert "numba" not in sys.modules
from locoroster.solving import method_for
method_for(request)
assert "numba" in sys.modules and f"locoroster.{other}" not in sys.modules
"""
    for kind in ("csp", "roster"):
        assert subprocess.run([sys.executable, "-c", script, kind], check=False).returncode == 0
