"""What all algorithms for constraint problems share: propagation first, one evaluation, a checked result."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from locoroster.csp.problem import Problem
from locoroster.csp.result import Refutation, result_document
from locoroster.csp.search.domains import Domains, compile_domains
from locoroster.csp.search.evaluation import COST, SCORE_COLUMNS, VIOLATED, VIOLATION, evaluate, new_sheet
from locoroster.csp.search.model import NONE, SLICE, compile_model
from locoroster.csp.search.oracle import Oracle
from locoroster.csp.search.tree import EXHAUSTED, Tree
from locoroster.ga.genes import Settings
from locoroster.ga.loop import Method
from locoroster.ga.monitor import Document
from locoroster.ga.options import Options
from locoroster.ga.selection import mu_plus_lambda
from locoroster.ga.state import SearchState
from locoroster.jit.kernels import Ints

_MOST_PROPAGATION = 50 * SLICE


@dataclass(frozen=True, eq=False)
class Candidate:
    """`rank` is the score, after a flag by which an island that has refuted the problem leads the others."""

    genes: Ints
    score: tuple[int, ...]
    fitness: tuple[float, ...]
    rank: tuple[int, ...]

    @property
    def cost(self) -> int | None:
        """None unless it is a solution."""
        return None if self.score[VIOLATED] else self.score[COST]


State = SearchState[Candidate]


class ConstraintMethod(Method[Candidate]):
    population: ClassVar[int]
    mutations: ClassVar[float]

    def __init__(self, problem: Problem, options: Options) -> None:
        self.problem, self.options = problem, options
        self.settings = Settings.of(options, len(problem.variables), self.population, self.mutations)
        self.random = np.random.default_rng(options.seed)
        self._oracle = Oracle(problem)
        self.model = compile_model(problem, self._oracle.question)
        self.sheet = new_sheet(self.model)
        self.domains = compile_domains([each.domain for each in problem.variables])
        self.refutation: Refutation | None = None
        self.least_cost = self._least_cost()
        self._batch = 2 * max(1, SLICE // self.model.effort())

    @property
    def evaluations(self) -> int:
        """Assignments scored so far, whether afresh or as a change to another."""
        return int(self.sheet.totals["evaluations"][0])

    @abstractmethod
    def founders(self, state: State) -> Iterator[Candidate]:
        """First individuals without end, from the propagated domains."""

    def first_population(self, state: State) -> Iterator[Candidate]:
        if (left := self.propagated(state)) is not None:
            self.domains = self._with_loose_variables_fixed(left)
            self.least_cost = self._least_cost()
        for count, individual in enumerate(self.founders(state), 1):
            yield individual
            if count == self.settings.size or self.proved(individual) or state.stopping():
                return

    def propagated(self, state: State) -> list[Sequence[int]] | None:
        """The values that may be in a solution. None, with a refutation, if a domain is emptied."""
        tree = Tree(self.model, self.domains)
        tree.start(np.arange(0), self.domains.spans["least"])
        if tree.explore(_MOST_PROPAGATION, state.stopping) == EXHAUSTED:
            emptied = int(tree.status["emptied"])
            self.refutation = Refutation(int(tree.place["culprit"]), None if emptied == NONE else emptied)
            return None
        return [
            tree.store.values_left(index, each.domain) for index, each in enumerate(self.problem.variables)
        ]

    def _with_loose_variables_fixed(self, domains: list[Sequence[int]]) -> Domains:
        """A variable in no constraint takes its best value. No crossover by constraint would reach it."""
        for variable in np.flatnonzero(self.model.variables["importance"] == 0):
            domains[variable] = [domains[variable][-1 if self.model.variables["cost"][variable] < 0 else 0]]
        return compile_domains(domains)

    def _least_cost(self) -> int:
        costs, spans = self.model.variables["cost"], self.domains.spans
        return int(np.minimum(costs * spans["least"], costs * spans["most"]).sum())

    def batches(self, rows: Ints, state: State) -> Iterator[Ints]:
        """Whole couples, few enough at a time that a stop is soon noticed."""
        for start in range(0, len(rows), self._batch):
            yield rows[start : start + self._batch]
            if state.stopping():
                return

    def scores(self, rows: Ints) -> Ints:
        scores = np.zeros((len(rows), SCORE_COLUMNS), np.int64)
        evaluate(self.model, self.sheet, rows, scores)
        return scores

    def fitness(self, score: Sequence[int]) -> tuple[float, ...]:
        return (score[VIOLATION], score[COST])

    def fittest(self, scores: Ints) -> Ints:
        """Indexes, in the order of `fitness`."""
        return np.lexsort((scores[:, COST], scores[:, VIOLATION]))

    def shortlist(self, scores: Ints) -> list[int]:
        """The children that could take a place, and the one that would be reported."""
        reported = np.lexsort(scores.T[::-1])[:1].tolist()
        return list(dict.fromkeys(self.fittest(scores)[: self.settings.places].tolist() + reported))

    def candidate(self, genes: Ints, score: Ints | None = None) -> Candidate:
        """With no `score`, it is evaluated and left on the sheet."""
        own = tuple((self.scores(genes.reshape(1, -1))[0] if score is None else score).tolist())
        return Candidate(genes, own, self.fitness(own), (int(self.refutation is None), *own))

    def select(self, population: Sequence[Candidate], children: Sequence[Candidate]) -> list[Candidate]:
        return mu_plus_lambda(population, children, self.settings.places)

    def adopt(self, result: Document) -> Candidate:
        values = [result["assignment"][each.name] for each in self.problem.variables]
        return self.candidate(np.array(values, np.int64))

    def proved(self, best: Candidate) -> bool:
        self._oracle.raise_any_error()
        return self.refutation is not None or best.cost == self.least_cost

    def figures(self, individual: Candidate) -> Document:
        return {"violated": individual.score[VIOLATED], "objective": self._objective(individual.score[COST])}

    def bound(self, best: Candidate) -> Document | None:
        return {"objective": self._objective(self.least_cost)} if self.problem.objective else None

    def _objective(self, cost: int) -> int | None:
        goal = self.problem.objective
        return None if goal is None else cost if goal.sense == "minimize" else -cost

    def result(self, individual: Candidate, search: Document) -> Document:
        optimal, refutation = self.proved(individual), self.refutation
        if refutation and search["stopped"] == "optimal":
            search = {**search, "stopped": "unsatisfiable"}
        result = result_document(self.problem, individual.genes.tolist(), optimal, refutation, search)
        checked = {"violated": len(result["violated"]), "objective": result["objective"]}
        if checked != self.figures(individual):
            raise RuntimeError(
                f"The search found {self.figures(individual)} and the check {checked}, so the result is "
                "withheld. A predicate must always give the same answer for the same values."
            )
        return result
