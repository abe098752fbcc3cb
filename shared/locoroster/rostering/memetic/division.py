"""The search of one division: its population, its bounds, and the jobs that could better either.

A job is a function for any thread to run. It changes no population: it gives plans, which `receive` takes.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from locoroster.jit.kernels import Ints
from locoroster.rostering.bounds.multipliers import first_weights, prove, weights_for_few_changes
from locoroster.rostering.bounds.record import Bounds, caps_before
from locoroster.rostering.bounds.relaxation import Relaxer
from locoroster.rostering.local_search.search import Task
from locoroster.rostering.local_search.styles import Style
from locoroster.rostering.memetic.chance import seed_from
from locoroster.rostering.memetic.crossover import with_better_duties
from locoroster.rostering.memetic.gathering import standing, with_km_regained
from locoroster.rostering.memetic.guides import Guide, guide_from
from locoroster.rostering.memetic.mutation import (
    first_style,
    mutated,
    polished,
    restarted,
    with_the_relaxation,
)
from locoroster.rostering.memetic.population import survivors
from locoroster.rostering.memetic.quotas import draw_quotas
from locoroster.rostering.memetic.recipes import Recipe, Recipes, Situation
from locoroster.rostering.memetic.substitution import (
    has_substitution,
    own_types,
    pooled_types,
    types_as_in,
    types_that_save,
    without_dead_rides,
)
from locoroster.rostering.model.amounts import COLUMN
from locoroster.rostering.model.divisions import Part
from locoroster.rostering.model.duties import Duties
from locoroster.rostering.model.link_costs import links_of
from locoroster.rostering.model.network import NONE
from locoroster.rostering.model.objective import Measure, main_measures, weighted
from locoroster.rostering.model.plan import Plan, by_rank, legal_plan
from locoroster.rostering.reach import without_the_hopeless
from locoroster.rostering.tuning import HOLDING_THE_COUNT, Tuning

Job = Callable[[], list[Plan]]

_QUOTA_RATE = 0.6
_PATIENCE_FOR_A_SAVING = 16  # In children.
_MENDING, _MENDING_EFFORT = Style(0.08, HOLDING_THE_COUNT, packed=True), 200


class _Birth(NamedTuple):
    child: Plan
    gathered: Plan  # The child before any km were regained.
    recipe: Recipe


class Division:
    def __init__(self, part: Part, tuning: Tuning, stopping: Callable[[], bool]) -> None:
        self.part, self.net, self.tuning, self.stopping = part, part.net, tuning, stopping
        self.bounds = Bounds(part.net)
        self.population: list[Plan] = []
        self.guides: list[Guide] = []
        # The guide for a fleet that is too small, once that has been shown.
        self.scarce: Guide | None = None
        self.relaxer: Relaxer | None = None
        self.children = self.children_since_gain = self._children_at_saving = 0
        self.recipes, self._births = Recipes(part.net, tuning), dict[int, _Birth]()
        self._typed: dict[bool, Guide] = {}

    @property
    def best(self) -> Plan:
        return self.population[0]

    @property
    def open_measure(self) -> Measure | None:
        """The first in which the best may yet be beaten."""
        return next(
            (each for each in main_measures(self.net) if not self.bounds.is_met(self.best, each)), None
        )

    @property
    def stake(self) -> float:
        """How much may yet be gained, in money or metres. A run or a locomotive is as many light moves."""
        if (measure := self.open_measure) is None or not self.guides:
            return 0.0
        gap = self.best.measures[measure] - self.bounds.least(
            measure, caps_before(self.net, self.best, measure)
        )
        return gap * self._worth_of(measure)

    @property
    def may_save(self) -> bool:
        """Whether it could pay to work towards one locomotive fewer."""
        return self.open_measure in ("uncovered", "count", "cost") and not self.net.changes_first

    @property
    def is_saving(self) -> bool:
        """Whether the children have lately covered more or saved a locomotive, and may do so again."""
        is_recent = self.children - self._children_at_saving < _PATIENCE_FOR_A_SAVING
        return is_recent and self.may_save and self.open_measure != "cost"

    @property
    def work_done(self) -> float:
        return sum(self.recipes.operators.work.values())

    def receive(self, plans: Sequence[Plan]) -> None:
        before = self.population[:1]
        for plan in plans:
            if (birth := self._births.pop(id(plan), None)) is not None:
                self._learn(*birth)
            mixed = [plan]
            if self.tuning.crossover and self.guides and self.population and plan is not self.best:
                weights = self.guides[0].search.prices(_MENDING).weights
                better, other = sorted([self.best, plan], key=by_rank)
                mixed.append(with_better_duties(self.net, better, other, weights))
            self.population = survivors([*self.population, *mixed], self.tuning.population)
        if not before or self.best.rank < before[0].rank:
            self.children_since_gain = 0
        if before and standing(self.best) < standing(before[0]):
            self._children_at_saving = self.children

    def prepare(self) -> None:
        """Solves the relaxation, which gives bounds and tells the local search where to look."""
        if len(self.best.duties) or len(self.net.nodes) <= self.tuning.exact_nodes:
            self.net = without_the_hopeless(self.net, np.flatnonzero(~self.best.covered), self.stopping)
            self.bounds.note_hopeless(self.net)
        if not self.net.nodes["types"][self.net.required].any():
            return
        self.relaxer = relaxer = Relaxer(self.net, self.stopping)
        net, relaxation = self.net, None
        # A dispatcher needs the plan sooner than its bounds, which the proofs give later.
        if not (net.changes_first and net.named and len(net.nodes) > self.tuning.exact_nodes):
            relaxation = prove(relaxer, self.bounds, first_weights(net, self.bounds))
        if net.changes_first:
            relaxation = relaxer.relax(weighted(net, weights_for_few_changes(net)))
        if relaxation is not None:
            if ((relaxation.successor == NONE) & net.required & (net.nodes["types"] != 0)).any():
                prove(relaxer, self.bounds, {"uncovered": 1})
            self.guides.append(guide_from(net, relaxer, relaxation, self.tuning, self.stopping))

    def first_descent(self, number: int, rng: np.random.Generator) -> Job:
        """Where types can stand in for one another, each descent first chooses them in its own way."""
        (own_rng,), net, parent = rng.spawn(1), self.net, self.best

        def descend() -> list[Plan]:
            guide = self.guides[0]
            if has_substitution(net) and len(net.nodes) > self.tuning.exact_nodes and not net.changes_first:
                guide = self._with_types_chosen(parent, thrifty=number == 1) or guide
            style, seed = first_style(self.tuning, own_rng), seed_from(own_rng)
            task = Task(guide.links, guide.restart_nodes, self.tuning.first_effort, style, seed)
            return [guide.search.improve(task)]

        return descend

    def mending(self, duties: Duties, rng: np.random.Generator) -> Job:
        """For duties that are nearly right already."""
        search, seed = self.guides[0].search, seed_from(rng)

        def mend() -> list[Plan]:
            plan = legal_plan(self.net, duties)
            if plan.uncovered <= self.bounds.least("uncovered", {}) and plan.rank[:2] <= self.best.rank[:2]:
                return [plan]
            nodes = np.flatnonzero(self.net.nodes["types"])
            return [
                plan,
                search.improve(Task(links_of(self.net, duties), nodes, _MENDING_EFFORT, _MENDING, seed)),
            ]

        return mend

    def breeding(self, rng: np.random.Generator) -> Job:
        (own_rng,), now, nodes = rng.spawn(1), self._situation(rng), self.recipes.heated_nodes
        recipe, best = self.recipes.draw(now, self.children, rng), self.best
        operator, style, effort, parent, guide, quotas, _ = recipe
        # A narrowed network is only for a start: any type may stand in once there is a roster.
        search = self.guides[0].search if self._typed and not now.is_short else guide.search
        self.children, self.children_since_gain = self.children + 1, self.children_since_gain + 1

        def breed() -> list[Plan]:
            if operator == "restart":
                child = restarted(guide, style, effort, quotas, best, own_rng)
            elif operator == "polish":
                child = polished(search, best, effort * nodes, own_rng)
            elif operator == "reassignment":
                child = with_the_relaxation(search, parent, style, effort, own_rng)
            elif operator == "crossover":
                donors = [search.links(each) for each in now.population if each is not parent]
                donors += [each.links for each in now.guides]
                favouring = search.favouring(search.links(parent), donors)
                child = mutated(favouring, parent, style, effort, nodes, own_rng)
            else:
                child = mutated(search, parent, style, effort, nodes, own_rng)
            gathered = child
            if style.saving and standing(child) < standing(best):
                child = with_km_regained(search, child, style, effort * nodes // 2, seed_from(own_rng))
            # It is learnt from only when it is received, so that the threads' timing changes nothing.
            self._births[id(child)] = _Birth(child, gathered, recipe)
            return [child]

        return breed

    def _situation(self, rng: np.random.Generator) -> Situation:
        is_short = self.scarce is not None and not self.net.changes_first
        # The plain relaxation jumbles the types, so where they have been chosen it is no good start.
        guides = [self._typed[key] for key in sorted(self._typed)] or list(self.guides)
        if self.net.changes_first:
            guides = self.guides[:1]
        elif self.scarce is not None:
            guides = [self.scarce]
        return Situation(
            self.population, guides, is_short, self.open_measure, self.may_save, self._quotas(rng)
        )

    def _learn(self, child: Plan, gathered: Plan, recipe: Recipe) -> None:
        main, best, recipes = main_measures(self.net), self.best, self.recipes
        if recipe.style.saving:
            recipes.gathering.learn(gathered, best)
        recipes.note_coverage(recipe, child)
        if recipe.operator == "restart":
            recipes.note_restart(recipe.guide, child)
        if not recipe.moves:
            return
        gains = [(best.measures[each] - child.measures[each], each) for each in main]
        gain, measure = next(((gain, each) for gain, each in gains if gain), (0.0, main[-1]))
        # A gain in km is lost again when a locomotive is saved.
        worth = self._worth_of(measure) * (measure == self.open_measure or not self.is_saving)
        recipes.operators.learn(recipe.operator, max(0.0, gain) * worth, recipe.moves)
        is_better = child.rank[: len(main)] < recipe.parent.rank[: len(main)]
        if recipe.operator in ("mutation", "crossover", "restart") and is_better:
            recipes.styles.learn(recipe.style, is_great=gain > 0 and measure != main[-1])

    def _worth_of(self, measure: Measure) -> float:
        """In money or metres. One of anything else is as many light moves."""
        return 1.0 if measure in ("metres", "cost") else HOLDING_THE_COUNT * self.guides[0].search.scale

    def _quotas(self, rng: np.random.Generator) -> Ints | None:
        measure = self.open_measure
        if (
            self.net.balance_tolerance >= 1
            or measure not in ("uncovered", "count", "cost")
            or rng.random() > _QUOTA_RATE
        ):
            return None
        least = self.bounds.least("count", {"uncovered": self.bounds.least("uncovered", {})})
        return draw_quotas(self.net, int(least), self.best.count if measure == "count" else None, rng)

    def _with_types_chosen(self, parent: Plan, thrifty: bool) -> Guide | None:
        """The parent's choice is sure to fit the fleet. The relaxation's saves locomotives, if it fits."""
        net, measures = self.net, first_weights(self.net, self.bounds)
        net = without_dead_rides(net)
        own, table = own_types(net), weighted(net, measures)
        choices: list[Ints | None]
        if thrifty and not net.counts_duties:
            per_metre = float(table[:, COLUMN["light_metres"]].min())
            choices = [
                types_that_save(Relaxer(net, self.stopping), own, table, per_metre),
                pooled_types(net, own, table, self.stopping),
            ]
        else:
            choices = [types_as_in(net, own, parent)]
        relaxers = [
            Relaxer(net.with_nodes(types=types * (net.nodes["types"] != 0)), self.stopping)
            for types in choices
            if types is not None
        ]
        solved = [(found, relaxer) for relaxer in relaxers if (found := relaxer.relax(table)) is not None]
        if not solved:
            return None
        relaxation, relaxer = min(solved, key=lambda pair: pair[0].least)
        guide = guide_from(
            net.with_nodes(types=relaxer.net.nodes["types"]), relaxer, relaxation, self.tuning, self.stopping
        )
        self._typed[thrifty] = guide
        return guide
