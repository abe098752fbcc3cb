"""`cbga`: the report's constraint-based genetic algorithm, with nothing added."""

from collections.abc import Iterator, Sequence

import numpy as np

from locoroster.csp.search.crossover import cross, judge
from locoroster.csp.search.evaluation import VIOLATED
from locoroster.csp.search.method import Candidate, ConstraintMethod, State
from locoroster.csp.search.model import SLICE
from locoroster.csp.search.tree import Tree
from locoroster.ga.genes import mutate, pair_off
from locoroster.jit.kernels import Ints

# It may be that no constraint can hold, so drawing again must end.
_MOST_DRAWS = 20


class ConstraintBased(ConstraintMethod):
    population, mutations = 100, 1.5

    def founders(self, state: State) -> Iterator[Candidate]:
        tree = Tree(self.model, self.domains)
        while True:
            yield self._partly_feasible(tree, state)

    def _partly_feasible(self, tree: Tree, state: State) -> Candidate:
        """Random genes, of which those of one constraint are propagated and backtracked until it holds."""
        count = len(self.problem.constraints)
        individual = None
        for constraint in self.random.choice(count, min(count, _MOST_DRAWS), replace=False):
            scope = self.model.scope(constraint)
            tree.start(
                self.random.permutation(scope), self.domains.draw_individual(self.random), only=constraint
            )
            tree.explore(SLICE + 20 * len(scope) ** 2, state.stopping)
            individual = self.candidate(tree.genes())
            if individual.score[VIOLATED] < count or state.stopping():
                break
        return individual or self.candidate(self.domains.draw_individual(self.random))

    def breed(self, population: Sequence[Candidate], state: State) -> list[Candidate]:
        parents = pair_off([each.genes for each in population], self.random)
        mutate(parents, self.settings.mutation_rate, self.domains, self.random)
        return [child for couples in self.batches(parents, state) for child in self.children_of(couples)]

    def children_of(self, parents: Ints) -> list[Candidate]:
        """The best of those that live. Each couple crosses on one constraint, all equally likely."""
        picked = self.random.integers(len(self.problem.constraints), size=len(parents) // 2)
        children = cross(self.model, parents, picked)
        lives, scores = judge(self.model, self.sheet, parents, children)
        living = np.flatnonzero(lives)
        best = living[self.shortlist(scores[living])]
        return [self.candidate(children.genes(parents, child), scores[child]) for child in best]
