"""`memetic`: the report's GA with local search on its children, and tree search beside it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from locoroster.csp.result import Refutation
from locoroster.csp.search.cbga import ConstraintBased
from locoroster.csp.search.local_search import LocalSearch
from locoroster.csp.search.method import Candidate, State
from locoroster.csp.search.model import Model, compile_model
from locoroster.csp.search.relaxation import Cut, objective_cut
from locoroster.csp.search.tree import EXHAUSTED, LEAF, Tree
from locoroster.ga.genes import mutate, pair_off
from locoroster.ga.selection import by_fitness
from locoroster.jit.kernels import Ints

# The work of each part of a generation, in checks of the whole problem, within limits.
_CHECKS_PER_TURN = 100
_LEAST_TURN, _MOST_TURN = 20_000, 50_000_000
# The work that a search is charged for the Python around it.
_OVERHEAD = 10_000
_LONGEST_WALK = 32
_NEIGHBOURHOODS_PER_TURN = 4
_RESTART_GROWTH = 1.5


class Memetic(ConstraintBased):
    population, mutations = 8, 3.0

    _turn = 0
    _walks = 0
    _turns_to_restart = 0
    _restart_interval = 1.0
    # How many variables a neighbourhood frees, and how much better than the best it is asked to be.
    _freed = 8.0
    _stride = 1

    @cached_property
    def _local_search(self) -> LocalSearch:
        return LocalSearch(self.model, self.domains, self.sheet, self.random)

    @cached_property
    def _cut(self) -> Cut | None:
        return objective_cut(self.model, self.domains)

    @cached_property
    def _model_with_cut(self) -> Model:
        if self._cut is None:
            return self.model
        constraints = (*self.problem.constraints, self._cut.constraint())
        return compile_model(replace(self.problem, constraints=constraints), self.model.question)

    @cached_property
    def _prices(self) -> Ints:
        """What a unit more of each variable costs, with its effect on linear constraints where known."""
        return self._cut.prices if self._cut else self.model.variables["cost"]

    @cached_property
    def _scout(self) -> Tree:
        return Tree(self._model_with_cut, self.domains, self._cut)

    @cached_property
    def _prover(self) -> Tree:
        return Tree(self._model_with_cut, self.domains, self._cut)

    @property
    def evaluations(self) -> int:
        return super().evaluations + int(self._scout.place["nodes"] + self._prover.place["nodes"])

    def founders(self, state: State) -> Iterator[Candidate]:
        """Each is built gene by gene, with all constraints propagated, as far as a turn's work goes."""
        self._turn = min(max(_CHECKS_PER_TURN * self.model.effort(), _LEAST_TURN), _MOST_TURN)
        if self._cut:
            self.least_cost = max(self.least_cost, self._cut.least_cost(self.domains))
        while True:
            genes = self.domains.draw_individual(self.random)
            self._scout.start(self.random.permutation(len(genes)), self._greedy(genes))
            if not self.refutation and self._scout.explore(self._turn // 2, state.stopping) != EXHAUSTED:
                genes = self._scout.genes()
            yield self._improved(genes, None, self._turn, state)

    def breed(self, population: Sequence[Candidate], state: State) -> list[Candidate]:
        children = []
        for _ in range(self.settings.places):
            children.append(self._child(population, state))
            state.offer(children[-1])
            if self.proved(children[-1]) or state.stopping():
                return children
        best = state.best or children[0]
        if best.cost is not None:
            children += self._search_near(best, state)
        return children + self._search_tree(min([best, *children], key=by_fitness), state)

    def select(self, population: Sequence[Candidate], children: Sequence[Candidate]) -> list[Candidate]:
        """No twins, or so small a population would soon be one individual."""
        new = {child.genes.tobytes(): child for child in children}
        for parent in population:
            new.pop(parent.genes.tobytes(), None)
        return super().select(population, list(new.values()))

    def _child(self, population: Sequence[Candidate], state: State) -> Candidate:
        couple = [population[index] for index in self.random.choice(len(population), 2, replace=False)]
        parents = pair_off([each.genes for each in couple], self.random)
        mutate(parents, self.settings.mutation_rate, self.domains, self.random)
        living = self.children_of(parents)
        # Every second walk is twice as long, every fourth four times, and so on: some need to be long.
        self._walks += 1
        work = self._turn * min(self._walks & -self._walks, _LONGEST_WALK)
        return self._improved(living[0].genes if living else parents[0], couple[0].cost, work, state)

    def _improved(self, genes: Ints, ceiling: int | None, work: int, state: State) -> Candidate:
        start = self.candidate(genes)
        state.offer(start)
        if state.stopping() or start.cost == self.least_cost:
            return start
        return self.candidate(self._local_search.improve(work, ceiling, state.stopping))

    def _greedy(self, genes: Ints) -> Ints:
        """With each variable that has a price at its cheapest value."""
        costs, spans = self._prices, self.domains.spans
        return np.where(costs == 0, genes, np.where(costs > 0, spans["least"], spans["most"]))

    def _search_near(self, best: Candidate, state: State) -> list[Candidate]:
        """Frees a few variables of the best solution, and searches them for a better one."""
        found: list[Candidate] = []
        tree, count = self._scout, len(best.genes)
        end = tree.status["work"] + self._turn
        while (
            tree.status["work"] < end
            and best.cost is not None
            and not (self.proved(best) or state.stopping())
        ):
            order, kept = self._related_last(), count - min(count, round(self._freed))
            wanted = best.genes.copy()
            wanted[order[kept:]] = self._greedy(self.domains.draw_individual(self.random))[order[kept:]]
            tree.start(order, wanted, kept=kept)
            tree.seek_below(max(best.cost - self._stride, self.least_cost) + 1)
            outcome = tree.explore(self._turn // _NEIGHBOURHOODS_PER_TURN, state.stopping)
            tree.status["work"] += _OVERHEAD
            if outcome == LEAF and (leaf := self.candidate(tree.genes())).rank < best.rank:
                found.append(best := leaf)
                state.offer(best)
                self._stride *= 2
            elif self._stride > 1:
                self._stride //= 2
            else:
                self._freed = min(max(2, self._freed * (1.05 if outcome == EXHAUSTED else 0.9)), count)
        return found

    def _related_last(self) -> Ints:
        """The variables in random order; every other time, with those of a few constraints at the end."""
        lots = self.random.random(len(self.model.variables))
        if self.random.random() < 0.5:
            by_constraint = self.random.random(len(self.model.constraints))
            np.maximum.at(
                lots, self.model.terms["variable"], 1 + by_constraint[self.model.terms["constraint"]]
            )
            lots += self.random.random(len(lots)) * 1e-9
        return np.argsort(lots)

    def _search_tree(self, best: Candidate, state: State) -> list[Candidate]:
        """A turn of the complete search, which starts afresh ever more rarely. Its end is a proof."""
        found: list[Candidate] = []
        tree = self._prover
        if self._turns_to_restart == 0:
            self._restart_interval *= _RESTART_GROWTH
            self._turns_to_restart = int(self._restart_interval)
            tree.start(self.random.permutation(len(best.genes)), self._greedy(best.genes))
        self._turns_to_restart -= 1
        end = tree.status["work"] + 2 * self._turn
        while tree.status["work"] < end and not (self.proved(best) or state.stopping()):
            tree.seek_below(best.cost)
            outcome = tree.explore(end - tree.status["work"], state.stopping)
            if outcome == LEAF:
                tree.status["work"] += _OVERHEAD
                if (leaf := self.candidate(tree.genes())).rank < best.rank:
                    found.append(best := leaf)
                    state.offer(best)
            elif outcome == EXHAUSTED:
                self._conclude(best)
                found.append(self.candidate(best.genes))
                break
        return found

    def _conclude(self, best: Candidate) -> None:
        if self._prover.status["overflowed"]:
            self._turns_to_restart = 0
        elif best.cost is None:
            self.refutation = Refutation()
        else:
            self.least_cost = best.cost
