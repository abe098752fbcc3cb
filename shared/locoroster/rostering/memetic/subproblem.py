"""Some runs that are rostered by themselves: their population, and what is proved of them."""

from collections import deque
from collections.abc import Callable, Sequence

import numpy as np

from locoroster.jit.kernels import Ints
from locoroster.rostering.bounds.record import Bounds, caps_before
from locoroster.rostering.memetic.population import survivors
from locoroster.rostering.model.network import Network
from locoroster.rostering.model.objective import Measure, main_measures
from locoroster.rostering.model.plan import Plan
from locoroster.rostering.reach import without_the_hopeless
from locoroster.rostering.tuning import Tuning


def standing(plan: Plan) -> tuple[int, int]:
    return plan.uncovered, plan.count


class Subproblem:
    def __init__(self, net: Network, first: Plan, tuning: Tuning, stopping: Callable[[], bool]) -> None:
        self.net, self.tuning, self.stopping = net, tuning, stopping
        self.bounds = Bounds(net)
        self.population = [first]  # Best first.
        # The latest children, whether they lived or not. Even a poor one may have a good duty to pass on.
        self.latest: deque[Plan] = deque(maxlen=tuning.latest_children)
        self.children = self.children_since_gain = self._children_at_saving = 0

    @property
    def best(self) -> Plan:
        return self.population[0]

    @property
    def usable(self) -> Ints:
        return np.flatnonzero(self.net.nodes["types"])

    @property
    def has_work(self) -> bool:
        return bool(self.net.nodes["types"][self.net.required].any())

    @property
    def open_measure(self) -> Measure | None:
        """The first in which the best may yet be beaten."""
        return next(
            (each for each in main_measures(self.net) if not self.bounds.is_met(self.best, each)), None
        )

    @property
    def may_save(self) -> bool:
        """Whether it could pay to work towards one locomotive fewer."""
        return self.open_measure in ("uncovered", "count", "cost") and not self.net.changes_first

    @property
    def children_since_saving(self) -> int:
        return self.children - self._children_at_saving

    @property
    def is_saving(self) -> bool:
        """Whether the children have lately covered more or saved a locomotive, and may do so again."""
        is_recent = self.children_since_saving < self.tuning.patience_for_a_saving
        return is_recent and self.may_save and self.open_measure != "cost"

    def gap(self, measure: Measure) -> float:
        return self.best.measures[measure] - self.bounds.least(
            measure, caps_before(self.net, self.best, measure)
        )

    def set_aside_the_hopeless(self) -> None:
        if len(self.best.duties) or len(self.net.nodes) <= self.tuning.exact_nodes:
            self.net = without_the_hopeless(self.net, np.flatnonzero(~self.best.covered), self.stopping)
            self.bounds.note_hopeless(self.net)

    def parent(self, rng: np.random.Generator) -> Plan:
        return self.population[int(rng.integers(len(self.population), size=self.tuning.tournament).min())]

    def receive(self, plans: Sequence[Plan]) -> bool:
        """Gives whether one of them is the new best."""
        before = self.best
        self.latest.extend(plans)
        self.population = (
            survivors([*self.population, *plans], self.tuning.population) if plans else self.population
        )
        if self.best.rank < before.rank:
            self.children_since_gain = 0
        if standing(self.best) < standing(before):
            self._children_at_saving = self.children
        return self.best.rank < before.rank
