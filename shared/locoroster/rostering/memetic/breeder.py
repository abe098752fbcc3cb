"""What makes a subproblem's children. There is one kind for each local search."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

import numpy as np

from locoroster.rostering.bounds.relaxation import Relaxer
from locoroster.rostering.exact.regions import has_short_duties
from locoroster.rostering.flow.replanning import Paths
from locoroster.rostering.memetic.crossover import best_of_their_duties, best_of_their_links
from locoroster.rostering.memetic.flows import Flows
from locoroster.rostering.memetic.reductions import Reduction
from locoroster.rostering.memetic.subproblem import Subproblem
from locoroster.rostering.model.duties import Duties
from locoroster.rostering.model.network import Network
from locoroster.rostering.model.optimistic import needs_chains
from locoroster.rostering.model.plan import Plan
from locoroster.rostering.tuning import Operator, Shares

WORK_PER_MOVE_OF_CHAINS = 8
_WORK_OF_A_CROSSOVER = 4_000_000


class Child(NamedTuple):
    """`make` is for any thread to run, and changes no population. `work` is about so many moves of links."""

    operator: Operator
    work: float
    make: Callable[[], Plan]


class Breeder(ABC):
    # What a typical light move costs. It is known once the breeder is prepared.
    scale: float

    def __init__(self, subproblem: Subproblem) -> None:
        self.subproblem, self.tuning = subproblem, subproblem.tuning
        self.relaxer: Relaxer | None = None
        self.flows: Flows | None = None
        self._work: Counter[Operator] = Counter()
        self._crossed_at = 0
        # Its reduced problems, once they are being solved.
        self.reduced: list[tuple[Reduction, Subproblem]] = []

    @abstractmethod
    def prepare(self) -> bool:
        """False if it was stopped before it could breed."""

    @abstractmethod
    def first_children(self, rng: np.random.Generator) -> list[Child]:
        """Those that the population must have before any other is made."""

    @abstractmethod
    def reductions(self) -> list[Reduction]:
        """Simpler problems whose rosters would be good starts."""

    @abstractmethod
    def repair(self, duties: Duties, rng: np.random.Generator) -> Child:
        """For duties that are nearly right already."""

    @abstractmethod
    def refitted(self, plan: Plan, net: Network, rng: np.random.Generator) -> Plan:
        """For a network with smaller fleets."""

    @abstractmethod
    def _mutant(self, rng: np.random.Generator) -> Child: ...

    def next_child(self, rng: np.random.Generator) -> Child:
        own = self.subproblem
        own.children, own.children_since_gain = own.children + 1, own.children_since_gain + 1
        is_due = own.children - self._crossed_at > self.tuning.children_per_crossover
        # The master knows no clock that outlives a duty, so nearly every child would be overdue.
        is_due &= own.net.fleet_rules is None or not len(own.net.fleet_rules.exams)
        if is_due and len(own.population) > 1 and "crossover" not in self.tuning.switched_off:
            self._crossed_at, parents = own.children, [*own.population, *reversed(own.latest)]
            # While mutations still save locomotives, they would soon undo what the slower crossover gains.
            is_stuck = (
                own.open_measure is not None
                and own.children_since_saving > self.tuning.children_per_crossover
            )
            return Child(
                "crossover",
                _WORK_OF_A_CROSSOVER * is_stuck,
                partial(self._crossed, parents, is_stuck, rng.spawn(1)[0]),
            )
        return self._mutant(rng)

    def _crossed(self, parents: list[Plan], is_worth_it: bool, rng: np.random.Generator) -> Plan:
        own = self.subproblem
        child = best_of_their_duties(own.net, parents, self.scale, own.stopping)
        if has_short_duties(child) and not needs_chains(own.net) and is_worth_it:
            nodes = self.tuning.crossover_nodes
            child = best_of_their_links(own.net, [child, *parents], self.scale, nodes, rng, own.stopping)
        return self.tidied(child)

    def learn(self, child: Plan) -> None:  # noqa: B027 - not every breeder learns
        """Called as a child is received, so that the threads' timing changes nothing."""

    def welcome(self, paths: Paths | None) -> None:  # noqa: B027 - nor can every one use a flow
        """A flow that the proofs have found."""

    def wants_reductions(self) -> bool:
        """Whether better rosters of them would still be of use."""
        return True

    def tidied(self, plan: Plan) -> Plan:
        """Without the inspections and stops that can go at no cost."""
        return plan

    def _in_turn(self, shares: Shares, work: Mapping[Operator, float]) -> Operator:
        """Of the operators that can be used now, each with the work of one child: the one furthest behind."""
        usable = [each for each in work if shares[each] and each not in self.tuning.switched_off] or [
            "mutation"
        ]
        steps = {each: work[each] / (shares[each] or 1) for each in usable}
        chosen = min(usable, key=lambda each: self._work[each] + steps[each] / 2)
        # One that could not be used has no claim to the time that it missed.
        for each in shares.keys() - usable:
            self._work[each] = max(self._work[each], self._work[chosen])
        self._work[chosen] += int(steps[chosen])
        return chosen
