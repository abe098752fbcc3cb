"""`penalty` and `repair`: the ordinary GAs of the report's section 3, with the selection of `cbga`."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from locoroster.csp.search.evaluation import COST, SCORE_COLUMNS, VIOLATION
from locoroster.csp.search.local_search import LocalSearch
from locoroster.csp.search.method import Candidate, ConstraintMethod, State
from locoroster.ga.genes import cut_and_cross, mutate, pair_off
from locoroster.jit.kernels import Ints

# A unit of violation costs this many times the objective's largest coefficient.
_PENALTY = 2.0


class _Ordinary(ConstraintMethod):
    def appraise(self, rows: Ints, state: State) -> Ints:
        return self.scores(rows)

    def founders(self, state: State) -> Iterator[Candidate]:
        while True:
            rows = self.domains.draw_individual(self.random).reshape(1, -1)
            yield self.candidate(rows[0], self.appraise(rows, state)[0])

    def breed(self, population: Sequence[Candidate], state: State) -> list[Candidate]:
        parents = pair_off([each.genes for each in population], self.random)
        children = cut_and_cross(parents, self.options.crossover or "uniform", self.random)
        mutate(children, self.settings.mutation_rate, self.domains, self.random)
        scores = np.concatenate([self.appraise(rows, state) for rows in self.batches(children, state)])
        return [self.candidate(children[child].copy(), scores[child]) for child in self.shortlist(scores)]


class Penalty(_Ordinary):
    population, mutations = 100, 0.5

    @cached_property
    def _weight(self) -> float:
        return _PENALTY * max(1, int(abs(self.model.variables["cost"]).max()))

    def fitness(self, score: Sequence[int]) -> tuple[float, ...]:
        return (score[COST] + self._weight * score[VIOLATION],)

    def fittest(self, scores: Ints) -> Ints:
        return np.argsort(scores[:, COST] + self._weight * scores[:, VIOLATION], kind="stable")


class Repair(_Ordinary):
    population, mutations = 100, 1.5

    @cached_property
    def _mender(self) -> LocalSearch:
        return LocalSearch(self.model, self.domains, self.sheet, self.random)

    def appraise(self, rows: Ints, state: State) -> Ints:
        """Mends the rows in place, with a step for each unit of violation and at most one a gene."""
        scores = np.zeros((len(rows), SCORE_COLUMNS), np.int64)
        for index in range(len(rows)):
            row = rows[index : index + 1]
            scores[index] = self.scores(row)
            if scores[index, VIOLATION] and not state.stopping():
                row[0] = self._mender.mend(min(scores[index, VIOLATION], row.size), state.stopping)
                scores[index] = self.scores(row)
        return scores
