"""`penalty` and `repair`: the report's ordinary GAs (section 3), on the genes and selection of `cbga`."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import ClassVar

from locoroster.ga.genes import Settings, cut_and_cross, mutate, pair_off
from locoroster.ga.options import Crossover, Options
from locoroster.ga.selection import mu_plus_lambda
from locoroster.ga.state import SearchState
from locoroster.jit.kernels import Ints
from locoroster.rostering.cbga.evaluation import COUNT, LEGAL_SLOTS, METRES, OVER_FLEET, UNCOVERED
from locoroster.rostering.cbga.gene_method import Candidate, GeneMethod
from locoroster.rostering.cbga.mending import mend
from locoroster.rostering.model.network import Network
from locoroster.rostering.model.plan import Plan

# In units of the count. Above 1, covering a run is worth a duty of its own.
_PENALTY = 3


class _OrdinaryRostering(GeneMethod):
    population: ClassVar[int]
    mutations: ClassVar[float]

    def __init__(self, net: Network, options: Options) -> None:
        super().__init__(net, options)
        self.settings = Settings.of(options, len(self.net.nodes), self.population, self.mutations)
        self._crossover: Crossover = options.crossover or "uniform"

    def appraise(self, genes: Ints) -> list[int]:
        return self.score(genes)

    def fitness(self, score: list[int]) -> tuple[float, ...]:
        return tuple(score[:LEGAL_SLOTS])

    def candidate(self, genes: Ints, score: list[int], plan: Plan | None = None) -> Candidate:
        return replace(super().candidate(genes, score, plan), fitness=self.fitness(score))

    def first_population(self, state: SearchState[Candidate]) -> Iterator[Candidate]:
        for _ in range(self.settings.size):
            genes = self.encoding.draw_individual(self.random)
            yield self.candidate(genes, self.appraise(genes))
            if state.stopping():
                return

    def breed(self, population: Sequence[Candidate], state: SearchState[Candidate]) -> list[Candidate]:
        parents = pair_off([each.genes for each in population], self.random)
        children = cut_and_cross(parents, self._crossover, self.random)
        mutate(children, self.settings.mutation_rate, self.encoding, self.random)
        scored = [(genes, self.appraise(genes)) for genes in children if not state.stopping()]
        scored.sort(key=lambda child: self.fitness(child[1]))
        return [self.candidate(genes.copy(), score) for genes, score in scored[: self.settings.places]]

    def select(self, population: Sequence[Candidate], children: Sequence[Candidate]) -> list[Candidate]:
        return mu_plus_lambda(population, children, self.settings.places)


class PenaltyRostering(_OrdinaryRostering):
    population, mutations = 20, 4.0

    def fitness(self, score: list[int]) -> tuple[float, ...]:
        return (score[COUNT] + _PENALTY * (score[UNCOVERED] + score[OVER_FLEET]), score[METRES])


class RepairRostering(_OrdinaryRostering):
    population, mutations = 20, 0.5

    def appraise(self, genes: Ints) -> list[int]:
        """Mends `genes` in place."""
        score = self.score(genes)
        if not score[UNCOVERED]:
            return score
        nodes, slots = (self.random.permutation(len(each)) for each in (genes, self.encoding.slots))
        self.evaluations += mend(self.net, self.decoder, genes, nodes, slots)
        return self.score(genes)
