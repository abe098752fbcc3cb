import copy
import random

import pytest

from locoroster import InputError
from locoroster.requests.request import load_request
from locoroster.schemas import limits
from tests.csp.problems import linear, variables

XY = ["x", "y"]
PROBLEM = {
    "variables": [{"name": "x", "domain": [1, 3, 7]}, {"name": "y", "domain": {"min": 0, "max": 9}}],
    "constraints": [
        linear(">", 12, x=1, y=2),
        {"type": "all_different", "variables": XY, "offsets": [0, 1]},
        {"type": "table", "variables": XY, "forbidden": [[3, 5]]},
        {"type": "no_overlap", "variables": XY, "durations": [2, 4]},
    ],
    "objective": {"sense": "minimize", "terms": {"y": 1}},
}


def faults(problem, kind="csp", **options):
    with pytest.raises(InputError) as raised:
        load_request({"kind": kind, "problem": problem, "options": options})
    return {fault.path: fault.message for fault in raised.value.faults}


def constrained(constraint):
    return {**PROBLEM, "constraints": [constraint]}


@pytest.mark.parametrize(
    ("constraint", "place", "cause"),
    [
        (linear("<", 1, xx=1), ".terms.xx", "no variable 'xx'. Did you mean 'x'?"),
        (linear("<", 1), ".terms", "empty"),
        (linear("=", 1, x=1), ".op", "one of"),
        (linear("<", 1.5, x=1), ".value", "whole number"),
        (linear("<", 1, x=True), ".terms.x", "a number"),
        (linear("<", 1, x=2**63), ".terms.x", "at most"),
        (linear("<", 1, x=2**50, y=2**50), ".terms", "overflow"),
        ({"type": "all_different", "variables": ["x", "z"]}, ".variables[1]", "no variable"),
        ({"type": "all_different", "variables": ["x", "x"]}, ".variables[1]", "twice"),
        ({"type": "all_different", "variables": XY, "offsets": [1]}, ".offsets", "2, not 1"),
        ({"type": "all_different", "variables": XY, "offset": [1, 2]}, ".offset", "Did you mean 'offsets'?"),
        ({"type": "table", "variables": XY, "allowed": [[1, 2], [1]]}, ".allowed[1]", "2, not 1"),
        ({"type": "table", "variables": XY, "allowed": [[1, "2"]]}, ".allowed[0][1]", "a number"),
        ({"type": "table", "variables": XY}, "", "either"),
        ({"type": "table", "variables": XY, "allowed": [], "forbidden": []}, "", "not both"),
        ({"type": "table", "variables": XY, "allowed": [[1, 2]] * 100_001}, ".allowed", "limit is 100,000"),
        ({"type": "no_overlap", "variables": XY, "durations": [1, -1]}, ".durations[1]", "negative"),
        ({"type": "predicate", "variables": XY, "test": "lambda x, y: True"}, ".test", "only the library"),
        ({"type": "sum"}, ".type", "one of linear"),
    ],
)
def test_a_bad_constraint_is_named(constraint, place, cause):
    ((path, message),) = faults(constrained(constraint)).items()
    assert path == f"constraints[0]{place}"
    assert cause in message


@pytest.mark.parametrize(
    ("domain", "cause"),
    [
        ([], "empty"),
        ({"min": 2, "max": 1}, "empty"),
        ({"min": 0, "max": 10**9 + 1}, "limit is 1,000,000,000"),
        (list(range(100_001)), "limit is 100,000"),
        (range(0, 10**30, 2), "limit is 100,000"),
        ("1..5", "list of integers"),
    ],
)
def test_a_bad_domain_is_named(domain, cause):
    assert cause in faults({"variables": variables("x", domain)})["variables[0].domain"]


def test_every_fault_is_told_at_once():
    problem = {
        "variables": [*variables("xx", [1]), *variables("y", [])],
        "constraints": [linear("<", 1, z=1)],
        "objective": {"sense": "least", "terms": {"w": 1}},
    }
    assert set(faults(problem, seed=-1, fewest_changes=True, crossover="uniform")) == {
        *("variables[1].name", "variables[2].domain", "constraints[0].terms.z"),
        *(
            "objective.sense",
            "objective.terms.w",
            "options.seed",
            "options.fewest_changes",
            "options.crossover",
        ),
    }


def test_an_objective_that_could_overflow_is_refused_just_past_the_limit():
    def problem(value):
        return {"variables": [*variables("x", [-value]), *variables("y", [1])], "objective": goal}

    goal = {"sense": "maximize", "terms": {"x": 1, "y": 1}}
    load_request({"kind": "csp", "problem": problem(limits.MAX_INTEGER - 1)})
    assert "overflow" in faults(problem(limits.MAX_INTEGER))["objective.terms"]


def test_sizes_are_refused_before_any_item_is_read():
    assert set(faults({"variables": [None] * (limits.MAX_VARIABLES + 1)})) == {"variables"}
    assert set(faults({**PROBLEM, "constraints": [None] * (limits.MAX_CONSTRAINTS + 1)})) == {"constraints"}
    assert set(faults({"variables": variables("x" * 30, [None] * 100_000)})) == {"variables[20]"}
    assert (
        "pairs" in faults(constrained({"type": "no_overlap", "durations": [None] * 7000}))["constraints[0]"]
    )


def test_a_population_too_large_for_the_variables_is_refused():
    problem = {"variables": variables(map(str, range(10_001)), [0])}
    assert set(faults(problem, population=1000)) == {"options.population"}


def test_a_forgotten_kind_is_pointed_out():
    assert set(faults(PROBLEM, kind="roster")) == {"kind"}


def test_a_damaged_problem_is_taken_or_refused_but_never_crashes():
    draw, refused = random.Random(1), 0
    junk = [None, True, -1, 1.5, float("nan"), float("inf"), 10**400, "", "\ud800", [], [[]], {}, {"x": []}]
    for _ in range(700):
        problem = parent = copy.deepcopy(PROBLEM)
        while True:
            key = draw.choice(list(parent) if isinstance(parent, dict) else range(len(parent)))
            if not isinstance(parent[key], dict | list) or draw.random() < 0.2:
                break
            parent = parent[key]
        parent[key] = draw.choice(junk)
        try:
            load_request({"kind": "csp", "problem": problem})
        except InputError as error:
            refused += all(fault.path and str(fault).encode() for fault in error.faults)
    assert refused > 600
