"""Small constraint problems, and a brute force that reads the documents as the manual describes them."""

import operator
import random
from itertools import combinations, product

from locoroster.ga.state import SearchState
from locoroster.requests.request import load_request
from locoroster.solving import method_for

OPS = {"<": "lt", "<=": "le", "==": "eq", "!=": "ne", ">=": "ge", ">": "gt"}


def variables(names, domain):
    return [{"name": name, "domain": domain} for name in names]


def linear(op, value, **terms):
    return {"type": "linear", "terms": terms, "op": op, "value": value}


def started(problem, **options):
    """An algorithm on the problem, and the state of a search that has not begun."""
    request = load_request({"kind": "csp", "problem": problem, "options": options})
    return method_for(request), SearchState(request.options)


def values_of(variable):
    domain = variable["domain"]
    return sorted(domain) if isinstance(domain, list) else list(range(domain["min"], domain["max"] + 1))


def total(terms, assignment):
    return sum(coefficient * assignment[name] for name, coefficient in terms.items())


def holds(constraint, assignment):
    if constraint["type"] == "linear":
        return getattr(operator, OPS[constraint["op"]])(
            total(constraint["terms"], assignment), constraint["value"]
        )
    values = [assignment[name] for name in constraint["variables"]]
    if constraint["type"] == "predicate":
        return constraint["test"](*values)
    if constraint["type"] == "table":
        return (
            values in constraint["allowed"]
            if "allowed" in constraint
            else values not in constraint["forbidden"]
        )
    pairs = combinations(zip(values, constraint.get("offsets") or constraint["durations"], strict=True), 2)
    if constraint["type"] == "all_different":
        return all(a + da != b + db for (a, da), (b, db) in pairs)
    return all(a + da <= b or b + db <= a for (a, da), (b, db) in pairs)


def assignments(problem):
    names = [each["name"] for each in problem["variables"]]
    return [dict(zip(names, row, strict=True)) for row in product(*map(values_of, problem["variables"]))]


def solutions(problem):
    return [each for each in assignments(problem) if all(holds(c, each) for c in problem["constraints"])]


def random_problem(seed):
    draw = random.Random(seed)

    def domain():
        least = draw.randint(-3, 2)
        span = {"min": least, "max": least + draw.randint(0, 5)}
        return span if draw.random() < 0.5 else draw.sample(range(-4, 7), draw.randint(1, 5))

    named = {f"v{index}": {"name": f"v{index}", "domain": domain()} for index in range(draw.randint(2, 5))}

    def terms(names):
        return {name: draw.randint(-3, 3) for name in names}

    def constraint():
        scope = draw.sample(list(named), draw.randint(1, min(4, len(named))))
        rows = [list(row) for row in product(*(values_of(named[name]) for name in scope))]
        some_rows = [
            *draw.sample(rows, draw.randint(len(rows) // 3, len(rows) * 2 // 3 + 1)),
            [9] * len(scope),
        ]
        modulus = draw.randint(2, 4)
        kind, rest = draw.choice(
            [
                *[("linear", None)] * 2,
                ("all_different", {"offsets": [draw.randint(-1, 1) for _ in scope]}),
                ("no_overlap", {"durations": [draw.randint(0, 3) for _ in scope]}),
                ("table", {draw.choice(["allowed", "forbidden"]): some_rows}),
                ("predicate", {"test": lambda first, *others: (first * first + sum(others)) % modulus != 1}),
            ]
        )
        if rest is None:
            return linear(draw.choice(list(OPS)), draw.randint(-4, 4), **terms(scope))
        return {"type": kind, "variables": scope, **rest}

    problem = {
        "variables": list(named.values()),
        "constraints": [constraint() for _ in range(draw.randint(1, 5))],
    }
    if draw.random() < 0.7:
        problem["objective"] = {"sense": draw.choice(["minimize", "maximize"]), "terms": terms(named)}
    return problem
