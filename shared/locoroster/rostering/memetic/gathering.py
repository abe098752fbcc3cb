"""The line of children that gather idle time into long waits, until a whole locomotive is idle.

They pay for that in km, so the population would not keep them. The latest is kept here instead.
"""

from dataclasses import replace

import numpy as np

from locoroster.rostering.local_search.search import LocalSearch, Task
from locoroster.rostering.local_search.styles import Style
from locoroster.rostering.memetic.chance import between
from locoroster.rostering.memetic.subproblem import standing
from locoroster.rostering.model.plan import Plan, by_rank
from locoroster.rostering.tuning import Tuning

# With each child that saves nothing, the rate falls by this much of its way to the lowest.
_FALL = 0.07
_KM_TEMPERATURE = 0.15
_COUNT_PRICE = 4  # At least, as a multiple of the price on scattered idle time.


class Gathering:
    def __init__(self, tuning: Tuning) -> None:
        self._lowest_rate, self._highest_rate = tuning.gathering_rates
        self._rate, self._prices = self._highest_rate, tuning.gathering_prices
        self._is_on = "gathering" not in tuning.switched_off
        self._latest: Plan | None = None

    def is_next(self, rng: np.random.Generator) -> bool:
        return self._is_on and rng.random() < self._rate

    def style(self, drawn: Style, rng: np.random.Generator) -> Style:
        """Few duties may break a rule. If many could, that would be the cheapest way to gather idle time."""
        price = between(rng, *self._prices)
        count = drawn.count_price if drawn.uncovered_price else max(drawn.count_price, _COUNT_PRICE * price)
        return replace(drawn, gathering=price, count_price=count, firm=True, legal=False, saving=True)

    def parent(self, best: Plan) -> Plan:
        return best if self._latest is None or standing(best) < standing(self._latest) else self._latest

    def learn(self, child: Plan, best: Plan) -> None:
        if standing(child) <= standing(self.parent(best)):
            self._latest = child
        # Where money decides, a locomotive is saved only if that pays.
        saved = standing(child) < standing(best) and child.rank < best.rank
        self._rate = self._highest_rate if saved else self._rate - _FALL * (self._rate - self._lowest_rate)


def with_km_regained(search: LocalSearch, child: Plan, style: Style, moves: int, seed: int) -> Plan:
    nodes = np.flatnonzero(search.net.nodes["types"])
    plain = Style(_KM_TEMPERATURE, style.count_price, legal=True, packed=style.packed)
    task = Task(search.links(child), nodes, moves // len(nodes) + 1, plain, seed)
    return min(child, search.improve(task), key=by_rank)
