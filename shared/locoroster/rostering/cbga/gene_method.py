"""What every GA on the report's genes shares: its individuals, and the way to and from a roster."""

from dataclasses import dataclass

import numpy as np

from locoroster.ga.options import Options
from locoroster.jit.kernels import Ints
from locoroster.rostering.bounds.record import Bounds, least_in_all
from locoroster.rostering.cbga.encoding import Encoding
from locoroster.rostering.cbga.evaluation import (
    IMBALANCE,
    LEGAL_SLOTS,
    OVER_FLEET,
    SCORE_COLUMNS,
    UNCOVERED,
    evaluate,
    new_decoder,
)
from locoroster.rostering.model.duties import plain_duties
from locoroster.rostering.model.network import Network
from locoroster.rostering.model.objective import Measure
from locoroster.rostering.model.plan import Plan, legal_plan
from locoroster.rostering.search import Search


@dataclass(frozen=True, eq=False)
class Candidate:
    """`plan` is set only where the roster to report is not simply what the genes decode to."""

    genes: Ints
    fitness: tuple[float, ...]
    rank: tuple[float, ...]
    plan: Plan | None = None


class GeneMethod(Search[Candidate]):
    def __init__(self, net: Network, options: Options) -> None:
        self.net, self._bounds = net, Bounds(net)
        self.encoding = Encoding(self.net)
        self.decoder = new_decoder(self.net, self.encoding.slots)
        self.random = np.random.default_rng(options.seed)
        self.evaluations = 0

    def score(self, genes: Ints) -> list[int]:
        score = np.zeros(SCORE_COLUMNS, np.int64)
        evaluate(self.net, self.decoder, genes, score)
        self.evaluations += 1
        return list(map(int, score))

    def candidate(self, genes: Ints, score: list[int], plan: Plan | None = None) -> Candidate:
        if plan is None and score[OVER_FLEET]:
            plan = self._decoded(genes)
        rank = (plan.uncovered, plan.count, plan.metres) if plan else score[UNCOVERED:IMBALANCE]
        return Candidate(genes, tuple(score[:LEGAL_SLOTS]), (*rank, score[IMBALANCE]), plan)

    def least(self, plan: Plan) -> dict[Measure, float]:
        return least_in_all([self._bounds], plan.uncovered, plan.count)

    def individual_of(self, plan: Plan) -> Candidate:
        genes = self.encoding.genes_of(plan, self.random)
        return self.candidate(genes, self.score(genes), plan)

    def plan_of(self, individual: Candidate) -> Plan:
        return individual.plan or self._decoded(individual.genes)

    def _decoded(self, genes: Ints) -> Plan:
        # A decoder of its own, since the thread that reports comes here too.
        decoder = new_decoder(self.net, self.encoding.slots)
        evaluate(self.net, decoder, genes, np.zeros(SCORE_COLUMNS, np.int64))
        return legal_plan(self.net, plain_duties(decoder.following, decoder.home))
