"""Chooses how each child of a division is made, and learns from how it turned out."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from locoroster.jit.kernels import Ints
from locoroster.rostering.local_search.styles import Style
from locoroster.rostering.memetic.chance import between
from locoroster.rostering.memetic.gathering import Gathering
from locoroster.rostering.memetic.guides import Guide
from locoroster.rostering.memetic.mutation import Styles, first_style
from locoroster.rostering.memetic.operators import Operator, Operators, usual_shares
from locoroster.rostering.model.network import Network
from locoroster.rostering.model.objective import Measure
from locoroster.rostering.model.plan import Plan
from locoroster.rostering.tuning import Tuning

_TOURNAMENT = 3
_TRUST_IN_THE_BEST_GUIDE = 0.6
# A guide that the multipliers have newly given is started from at once: so many times if the fleet is short.
_TRIES_OF_A_GUIDE = 2
_EFFORT_OF_AN_ASSIGNMENT = 400  # It takes about as long as so many moves at each node.
_FROM_A_PARENT = ("mutation", "crossover")
# A child is ruined if it loses this share of its heated nodes. The more are, the fewer may break a rule.
_RUIN, _LEARNING_RATE, _MOST_CAUTION = 0.04, 0.4, 0.85
_OLDEST = 200  # In children. The effort has long stopped growing by then.


class Situation(NamedTuple):
    population: Sequence[Plan]
    guides: Sequence[Guide]
    is_short: bool  # Of locomotives. Its one guide is then for that.
    open_measure: Measure | None
    may_save: bool
    quotas: Ints | None  # If given, the child is a restart that keeps to them.


class Recipe(NamedTuple):
    operator: Operator
    style: Style
    effort: int
    parent: Plan
    guide: Guide
    quotas: Ints | None = None
    moves: int = 0  # 0 where the operator was not drawn, so that the child says nothing of it.


class Recipes:
    def __init__(self, net: Network, tuning: Tuning) -> None:
        self._tuning, self._size, self._changes_first = tuning, len(net.nodes), net.changes_first
        self.heated_nodes = min(len(net.nodes), tuning.region_nodes)
        self.operators, self.gathering = Operators(usual_shares(tuning)), Gathering(tuning)
        self.styles = Styles(tuning)
        self._tries, self._ruined_share = Counter[Guide](), 0.0
        self._best_from: dict[Guide, tuple[float, ...]] = {}

    def draw(self, now: Situation, children: int, rng: np.random.Generator) -> Recipe:
        tuning, best = self._tuning, now.population[0]
        guide = now.guides[int(rng.integers(len(now.guides)))]
        if rng.random() < _TRUST_IN_THE_BEST_GUIDE:
            guide = min(now.guides, key=lambda each: self._best_from.get(each, ()))
        style = self.styles.draw(guide.runs_per_locomotive * now.is_short, now.open_measure == "count", rng)
        # Once only ties are left, little effort is spent on them.
        age = min(children, _OLDEST) if now.open_measure else 0
        effort = int(min(tuning.first_effort * tuning.effort_growth**age, tuning.most_effort))
        saves = now.may_save and self.gathering.is_next(rng)

        if new := [each for each in now.guides[not now.is_short :] if self._tries[each] < _TRIES_OF_A_GUIDE]:
            self._tries[new[0]] += 1 if now.is_short else _TRIES_OF_A_GUIDE
            style = style if now.is_short else first_style(tuning, rng)
            style = self.gathering.style(style, rng) if saves else style
            return self._unchosen(Recipe("restart", style, 2 * effort, best, new[0]))
        if now.quotas is not None:
            effort = min(effort, 2 * tuning.first_effort)
            return self._unchosen(Recipe("restart", style, effort, best, guide, now.quotas))

        efforts = self._efforts(now, effort, rng)
        moves = {each: self._moves(each, effort, guide) for each, effort in efforts.items()}
        operator = self.operators.choose(moves)
        parent = now.population[min(rng.integers(len(now.population), size=_TOURNAMENT))]
        if operator == "gathering" or (saves and operator != "polish"):
            style, parent = self.gathering.style(style, rng), self.gathering.parent(best)
        if operator == "gathering":
            style = replace(style, legal=True, uncovered_price=None)
        elif operator in _FROM_A_PARENT and rng.random() < min(self._ruined_share, _MOST_CAUTION):
            style = replace(style, legal=True, firm=True)
        return Recipe(operator, style, efforts[operator], parent, guide, None, moves[operator])

    def note_coverage(self, recipe: Recipe, child: Plan) -> None:
        """Where a breach cannot be mended, as without light moves, whole duties are dropped."""
        if recipe.operator in _FROM_A_PARENT and not recipe.style.legal:
            is_ruined = child.uncovered - recipe.parent.uncovered > _RUIN * self.heated_nodes
            self._ruined_share += _LEARNING_RATE * (is_ruined - self._ruined_share)

    def note_restart(self, guide: Guide, child: Plan) -> None:
        self._best_from[guide] = min(child.rank, self._best_from.get(guide, child.rank))

    def _efforts(self, now: Situation, effort: int, rng: np.random.Generator) -> dict[Operator, int]:
        """Of each operator that can be used now."""
        tuning = self._tuning
        # Restarts differ much by luck, so several short ones often do better than one long one.
        restart = int(between(rng, min(effort, 3 * tuning.first_effort), effort))
        efforts: dict[Operator, int] = {"restart": restart, "mutation": effort}
        if tuning.crossover and len(now.population) > 1:
            efforts["crossover"] = effort
        if tuning.crossover and now.population[0].count and not self._changes_first:
            efforts["reassignment"] = min(effort, 2 * tuning.first_effort)
        if tuning.local_search and not now.is_short:
            efforts["polish"] = effort // 2
        if tuning.local_search and tuning.gathering and now.may_save:
            efforts["gathering"] = 2 * effort
        return efforts

    def _moves(self, operator: Operator, effort: int, guide: Guide) -> int:
        if operator == "reassignment":
            return (effort + _EFFORT_OF_AN_ASSIGNMENT) * self._size
        return effort * (len(guide.restart_nodes) if operator == "restart" else self.heated_nodes)

    def _unchosen(self, recipe: Recipe) -> Recipe:
        self.operators.spend(recipe.operator, self._moves(recipe.operator, recipe.effort, recipe.guide))
        return recipe
