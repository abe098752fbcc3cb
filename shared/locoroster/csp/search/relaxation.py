"""Propagation looks at one sum at a time. This adds the objective and the linear constraints up into one."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csr_array, vstack

from locoroster.csp.problem import Linear
from locoroster.csp.search.domains import Domains
from locoroster.csp.search.model import BETWEEN, NO_LIMIT, Model
from locoroster.jit.kernels import Floats, Ints

# The linear programme cannot be interrupted, so it must be small.
_MOST_TERMS = 20_000
_MOST_ITERATIONS = 3_000
_SCALE = 4096


@dataclass(frozen=True)
class Cut:
    """In every solution, the sum of `prices` times the values is at most `_SCALE` * cost + `constant`."""

    prices: Ints
    constant: int

    def constraint(self) -> Linear:
        """With no ceiling yet."""
        scope = np.flatnonzero(self.prices)
        return Linear(None, tuple(scope.tolist()), tuple(self.prices[scope].tolist()), "<=", NO_LIMIT)

    def ceiling(self, cost: int) -> int:
        return max(-NO_LIMIT, min(_SCALE * cost + self.constant, NO_LIMIT))

    def least_cost(self, domains: Domains) -> int:
        least = int(
            np.minimum(self.prices * domains.spans["least"], self.prices * domains.spans["most"]).sum()
        )
        return -((self.constant - least) // _SCALE)


def objective_cut(model: Model, domains: Domains) -> Cut | None:
    """The multipliers are rounded and the rest is exact, so the cut is true even if they are poor."""
    sums = model.constraints[:-1]
    linear = np.flatnonzero(sums["kind"] == BETWEEN)
    size = (sums["end"] - sums["first"])[linear].sum() + len(model.variables)
    if not (len(linear) and model.variables["cost"].any()) or size > _MOST_TERMS:
        return None
    prices = Counter({index: _SCALE * cost for index, cost in enumerate(model.variables["cost"].tolist())})
    constant = 0
    for number, multiplier in zip(linear, _multipliers(model, domains, linear).tolist(), strict=False):
        each, times = sums[number], round(_SCALE * multiplier)
        limit = int(each["high"] if times > 0 else each["low"])
        if abs(limit) != NO_LIMIT:
            constant += times * limit
            for _, variable, coefficient in model.terms[each["first"] : each["end"]].tolist():
                prices[variable] += times * coefficient
    largest = np.maximum(abs(domains.spans["least"]), abs(domains.spans["most"])).tolist()
    if sum(abs(price) * (largest[index] + 1) for index, price in prices.items()) > NO_LIMIT >> 4:
        return None
    return Cut(np.array(list(prices.values()), np.int64), constant)


def _multipliers(model: Model, domains: Domains, linear: Ints) -> Floats:
    """The relaxation's duals, above zero for a sum that presses on its upper limit. Empty if it fails."""
    terms, sums = model.terms, model.constraints[linear]
    shape = len(model.constraints), len(model.variables)
    rows = csr_array((terms["number"].astype(float), (terms["constraint"], terms["variable"])), shape)[linear]
    limits = np.concatenate([sums["high"], -sums["low"]])
    limited = np.flatnonzero(limits != NO_LIMIT)
    solved = linprog(
        model.variables["cost"],
        vstack([rows, -rows], format="csr")[limited],
        limits[limited],
        bounds=np.column_stack([domains.spans["least"], domains.spans["most"]]),
        method="highs-ds",
        options={"maxiter": _MOST_ITERATIONS},
    )
    if not solved.success:
        return np.zeros(0)
    duals = np.zeros((2, len(linear)))
    duals.flat[limited] = solved.ineqlin.marginals
    multipliers: Floats = duals[1] - duals[0]
    return multipliers
