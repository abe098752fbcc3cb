"""Children by the annealing of links, from the assignment relaxation: for a timetable that repeats."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from locoroster.jit.kernels import Ints
from locoroster.rostering.bounds.multipliers import first_weights, prove, weights_for_few_changes
from locoroster.rostering.bounds.relaxation import Relaxer
from locoroster.rostering.chains.search import ChainSearch, Heating
from locoroster.rostering.flow.replanning import Paths
from locoroster.rostering.local_search.search import Task
from locoroster.rostering.local_search.styles import Style
from locoroster.rostering.memetic.breeder import WORK_PER_MOVE_OF_CHAINS, Breeder, Child
from locoroster.rostering.memetic.chance import between, seed_from
from locoroster.rostering.memetic.common_day import common_day
from locoroster.rostering.memetic.flows import Flows
from locoroster.rostering.memetic.gathering import Gathering, with_km_regained
from locoroster.rostering.memetic.mutation import (
    Styles,
    first_style,
    mutated,
    polished,
    restarted,
    with_the_relaxation,
)
from locoroster.rostering.memetic.quotas import draw_quotas
from locoroster.rostering.memetic.reductions import Reduction, coupled_sets
from locoroster.rostering.memetic.relaxed_starts import Start, start_from
from locoroster.rostering.memetic.subproblem import Subproblem, standing
from locoroster.rostering.memetic.substitution import (
    has_substitution,
    own_types,
    types_as_in,
    without_dead_rides,
)
from locoroster.rostering.model.duties import Duties
from locoroster.rostering.model.link_costs import links_of
from locoroster.rostering.model.network import NONE, Extras, Network
from locoroster.rostering.model.objective import main_measures, weighted
from locoroster.rostering.model.plan import Plan, legal_plan
from locoroster.rostering.tuning import HOLDING_THE_COUNT, Operator

_REPAIR, _REPAIR_EFFORT = Style(0.08, HOLDING_THE_COUNT, packed=True), 200
_REFITTING, _REFITTING_EFFORT = Style(0.3, 25), 400
_EFFORT_OF_AN_ASSIGNMENT = 400  # It takes about as long as so many moves at each node.
# These two allow no violation, so their moves are quickly refused and leave nothing to mend.
_WORK_PER_MOVE: dict[Operator, float] = {"polish": 0.6, "gathering": 0.4}
# A child is ruined if it loses this share of its heated nodes. The more are, the fewer may break a rule.
_RUIN, _LEARNING_RATE, _MOST_CAUTION = 0.04, 0.4, 0.85


class Recipe(NamedTuple):
    operator: Operator
    style: Style
    effort: int
    parent: Plan
    start: Start
    quotas: Ints | None = None


class LinkBreeder(Breeder):
    def __init__(self, subproblem: Subproblem, extras: Extras | None) -> None:
        super().__init__(subproblem)
        self._extras, self._heated = extras, min(len(subproblem.net.nodes), self.tuning.region_nodes)
        # From the plain relaxation, and then from one with prices on the limits.
        self.starts: list[Start] = []
        # For a fleet that is too small, once that has been shown.
        self.scarce: Start | None = None
        self._typed: dict[int, Start] = {}
        self._tries: dict[Start, int] = {}
        self._best_from: dict[Start, tuple[float, ...]] = {}
        self._styles, self._gathering, self._ruined_share = Styles(self.tuning), Gathering(self.tuning), 0.0
        # For each child: itself, itself before any km were regained, and how it was made.
        self.births: dict[int, tuple[Plan, Plan, Recipe]] = {}
        self._chains: ChainSearch | None = None
        self._regrouped = 0
        self._flow_homes: Ints | None = None  # Until a child has tried its types.

    def prepare(self) -> bool:
        own, net = self.subproblem, self.subproblem.net
        self.relaxer = relaxer = Relaxer(net, own.stopping)
        relaxation = prove(relaxer, own.bounds, first_weights(net, own.bounds))
        if net.changes_first:
            relaxation = relaxer.relax(weighted(net, weights_for_few_changes(net)))
        if relaxation is None:
            return False
        if ((relaxation.successor == NONE) & net.required & (net.nodes["types"] != 0)).any():
            prove(relaxer, own.bounds, {"uncovered": 1})
        self.starts.append(start_from(net, relaxer, relaxation, self.tuning, own.stopping))
        self.scale = self.starts[0].search.scale
        if has_substitution(net) and not net.counts_duties and "flow" not in self.tuning.switched_off:
            self.flows = Flows(own, self.scale)
        if self._extras is not None and net.has_multiple_working:
            self._chains = ChainSearch(net, self._extras, self.tuning, own.stopping)
        return True

    def first_children(self, rng: np.random.Generator) -> list[Child]:
        return [self._first_child(number, own_rng) for number, own_rng in enumerate(rng.spawn(2))]

    def reductions(self) -> list[Reduction]:
        net = self.subproblem.net
        found = coupled_sets(net) or (common_day(net) if net.repeating else None)
        return [] if found is None else [found]

    def repair(self, duties: Duties, rng: np.random.Generator) -> Child:
        own, seed = self.subproblem, seed_from(rng)
        least, best = own.bounds.least("uncovered", {}), own.best

        def make() -> Plan:
            plan = legal_plan(own.net, duties)
            if plan.uncovered <= least and plan.rank[:2] <= best.rank[:2]:
                return plan
            task = Task(links_of(own.net, duties), own.usable, _REPAIR_EFFORT, _REPAIR, seed)
            return min(plan, self.starts[0].search.improve(task), key=lambda each: each.rank)

        return Child("repair", 0, make)

    def refitted(self, plan: Plan, net: Network, rng: np.random.Generator) -> Plan:
        search, nodes = self.starts[0].search, self.subproblem.usable
        task = Task(search.links(plan), nodes, _REFITTING_EFFORT, _REFITTING, seed_from(rng), hasty=True)
        return search.on(net).improve(task)

    def tidied(self, plan: Plan) -> Plan:
        return self.starts[0].search.tidied(plan)

    def welcome(self, paths: Paths | None) -> None:
        self._flow_homes = None if paths is None else paths.homes

    def learn(self, child: Plan) -> None:
        if (birth := self.births.pop(id(child), None)) is None:
            return
        (_, gathered, recipe), best = birth, self.subproblem.best
        if recipe.style.saving:
            self._gathering.learn(gathered, best)
        if recipe.operator == "mutation" and not recipe.style.legal:
            # Where a violation cannot be mended, as without light moves, whole duties are dropped.
            is_ruined = child.uncovered - recipe.parent.uncovered > _RUIN * self._heated
            self._ruined_share += _LEARNING_RATE * (is_ruined - self._ruined_share)
        if recipe.operator == "restart":
            self._best_from[recipe.start] = min(child.rank, self._best_from.get(recipe.start, child.rank))
        main = len(main_measures(self.subproblem.net))
        is_drawn = recipe.operator in ("mutation", "restart") and recipe.style.region_nodes
        if is_drawn and child.rank[:main] < recipe.parent.rank[:main]:
            self._styles.learn(recipe.style, is_great=child.rank[: main - 1] < best.rank[: main - 1])

    def _mutant(self, rng: np.random.Generator) -> Child:
        best, chains = self.subproblem.best, self._chains
        if chains is not None and self._is_time_to_regroup():
            self._regrouped, moves = self.subproblem.children, self.tuning.chain_efforts[0] * self._heated
            heating = Heating(
                moves, self.tuning.tie_temperature, seed_from(rng), self.tuning.chain_penalties[1]
            )
            return Child(
                "regrouping",
                moves * WORK_PER_MOVE_OF_CHAINS,
                lambda: chains.improve(chains.outline(best), heating),
            )
        if (homes := self._flow_homes) is not None:
            self._flow_homes = None
            return self._first_child(1, rng.spawn(1)[0], homes)
        (own_rng,), recipe = rng.spawn(1), self.recipe(rng)
        operator, style, effort, parent, start, quotas = recipe
        # A narrowed network is only for a start: any type may stand in once there is a roster.
        search = self.starts[0].search if self._typed and not self._is_short else start.search

        def make() -> Plan:
            if operator == "restart":
                child = restarted(start, style, effort, quotas, best, own_rng)
            elif operator == "polish":
                child = polished(search, best, effort * self._heated, own_rng)
            elif operator == "reassignment":
                child = with_the_relaxation(search, parent, style, effort, own_rng)
            else:
                child = mutated(search, parent, style, effort, self._heated, own_rng)
            gathered = child
            if style.saving and standing(child) < standing(best):
                child = with_km_regained(search, child, style, effort * self._heated // 2, seed_from(own_rng))
            self.births[id(child)] = (child, gathered, recipe)
            return child

        return Child(operator, self._work_of(operator, effort, start), make)

    def _is_time_to_regroup(self) -> bool:
        own = self.subproblem
        is_due = own.children - self._regrouped > self.tuning.children_per_regrouping
        return own.open_measure is None or (is_due and own.best.measures["couplings"] > 0)

    @property
    def _is_short(self) -> bool:
        return self.scarce is not None and not self.subproblem.net.changes_first

    def recipe(self, rng: np.random.Generator) -> Recipe:
        own, tuning, starts = self.subproblem, self.tuning, self._starts_in_use()
        start, quotas, measure = starts[int(rng.integers(len(starts)))], self._quotas(rng), own.open_measure
        if rng.random() < tuning.trust_in_the_best_start:
            start = min(starts, key=lambda each: self._best_from.get(each, ()))
        style = self._styles.draw(start.runs_per_locomotive * self._is_short, measure == "count", rng)
        # Once only ties are left, little effort is spent on them.
        age = min(own.children, 200) if measure else 0
        effort = int(min(tuning.first_effort * tuning.effort_growth**age, tuning.most_effort))
        saves = own.may_save and self._gathering.is_next(rng)

        # A start that the multipliers have newly given is tried at once, and twice if the fleet is short.
        if new := [
            each for each in starts[not self._is_short :] if self._tries.get(each, 0) <= self._is_short
        ]:
            self._tries[new[0]] = self._tries.get(new[0], 0) + 1
            style = style if self._is_short else first_style(tuning, rng)
            return Recipe(
                "restart", self._gathering.style(style, rng) if saves else style, 2 * effort, own.best, new[0]
            )
        if quotas is not None:
            return Recipe("restart", style, min(effort, 2 * tuning.first_effort), own.best, start, quotas)

        efforts = self._efforts(effort, rng)
        work = {each: self._work_of(each, effort, start) for each, effort in efforts.items()}
        operator, parent = self._in_turn(tuning.link_shares, work), own.parent(rng)
        if operator == "gathering" or (saves and operator != "polish"):
            style, parent = self._gathering.style(style, rng), self._gathering.parent(own.best)
        if operator == "gathering":
            style = replace(style, legal=True, uncovered_price=None)
        elif operator == "mutation" and rng.random() < min(self._ruined_share, _MOST_CAUTION):
            style = replace(style, legal=True, firm=True)
        return Recipe(operator, style, efforts[operator], parent, start)

    def _starts_in_use(self) -> list[Start]:
        if self.subproblem.net.changes_first:
            return self.starts[:1]
        if self.scarce is not None:
            return [self.scarce]
        # The plain relaxation jumbles the types, so where they have been chosen it is no good start.
        return [self._typed[key] for key in sorted(self._typed)] or list(self.starts)

    def _efforts(self, effort: int, rng: np.random.Generator) -> dict[Operator, int]:
        """Of each operator that can be used now."""
        own, first = self.subproblem, self.tuning.first_effort
        # Restarts differ much by luck, so several short ones often do better than one long one.
        efforts: dict[Operator, int] = {
            "restart": int(between(rng, min(effort, 3 * first), effort)),
            "mutation": effort,
        }
        if own.best.count and not own.net.changes_first:
            efforts["reassignment"] = min(effort, 2 * first)
        if not self._is_short:
            efforts["polish"] = effort // 2
        if own.may_save:
            efforts["gathering"] = 2 * effort
        return efforts

    def _work_of(self, operator: Operator, effort: int, start: Start) -> float:
        if operator == "reassignment":
            return (effort + _EFFORT_OF_AN_ASSIGNMENT) * len(self.subproblem.net.nodes)
        nodes = len(start.restart_nodes) if operator == "restart" else self._heated
        return effort * nodes * _WORK_PER_MOVE.get(operator, 1.0)

    def _quotas(self, rng: np.random.Generator) -> Ints | None:
        own = self.subproblem
        if own.net.balance_tolerance >= 1 or own.open_measure not in ("uncovered", "count", "cost"):
            return None
        if rng.random() > self.tuning.quota_rate:
            return None
        least = own.bounds.least("count", {"uncovered": own.bounds.least("uncovered", {})})
        return draw_quotas(own.net, int(least), own.best.count if own.open_measure == "count" else None, rng)

    def _first_child(self, number: int, rng: np.random.Generator, homes: Ints | None = None) -> Child:
        """Where types can stand in for one another, each first chooses them in its own way."""
        own, parent = self.subproblem, self.subproblem.best

        def make() -> Plan:
            start = self.starts[0]
            if (
                has_substitution(own.net)
                and len(own.net.nodes) > self.tuning.tiny_nodes
                and not own.net.changes_first
            ):
                start = self._with_types_chosen(number, parent.homes, homes) or start
            style, seed = first_style(self.tuning, rng), seed_from(rng)
            return start.search.improve(
                Task(start.links, start.restart_nodes, self.tuning.first_effort, style, seed)
            )

        return Child("restart", 0, make)

    def _with_types_chosen(self, number: int, parents: Ints, flows: Ints | None) -> Start | None:
        """By the nodes' homes. The parent's surely fit the fleet, and the flow's save most locomotives."""
        own = self.subproblem
        if number and self.flows is not None and self.flows.is_small and not self.flows.is_solved:
            flows = paths.homes if (paths := self.flows.whole()) else None
        net = without_dead_rides(own.net)
        types = types_as_in(net, own_types(net), parents if flows is None else flows)
        narrowed = net.with_nodes(types=types * (net.nodes["types"] != 0))
        relaxer = Relaxer(narrowed, own.stopping)
        if (relaxation := relaxer.relax(weighted(net, first_weights(own.net, own.bounds)))) is None:
            return None
        self._typed[number] = start = start_from(narrowed, relaxer, relaxation, self.tuning, own.stopping)
        return start
