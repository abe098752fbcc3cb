"""Children by the annealing of chains: for dated plans, and for the rules that only it keeps."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from locoroster.jit.kernels import Ints
from locoroster.rostering.bounds.multipliers import first_weights, prove
from locoroster.rostering.bounds.relaxation import Relaxer
from locoroster.rostering.chains.outline import Outline, bare_outline, outline_of, with_paths, without_a_chain
from locoroster.rostering.chains.search import ChainSearch, Heating
from locoroster.rostering.flow.replanning import Paths
from locoroster.rostering.memetic.breeder import WORK_PER_MOVE_OF_CHAINS, Breeder, Child
from locoroster.rostering.memetic.chance import between, seed_from
from locoroster.rostering.memetic.common_day import common_day
from locoroster.rostering.memetic.flows import Flows
from locoroster.rostering.memetic.reductions import Reduction, with_formations_chosen
from locoroster.rostering.memetic.subproblem import Subproblem, standing
from locoroster.rostering.memetic.substitution import own_types
from locoroster.rostering.model.duties import Duties
from locoroster.rostering.model.network import Extras, Network
from locoroster.rostering.model.plan import Plan
from locoroster.rostering.tuning import Operator


class ChainBreeder(Breeder):
    def __init__(self, subproblem: Subproblem, extras: Extras) -> None:
        super().__init__(subproblem)
        self._extras = extras
        # By source, and the best child that each has had. The untried are owed one.
        self._starts: dict[str, Outline] = {}
        self._best_from: dict[str, tuple[float, ...]] = {}
        self._untried: list[str] = []
        self._sources: dict[int, str] = {}
        self._has_planned = False  # With the flow.
        self._is_free = not subproblem.net.repeating and not subproblem.net.changes_first
        self._is_one_region = subproblem.net.hauling.sum() <= self.tuning.chain_region_nodes
        # Of the rosters with a locomotive fewer than the best, the one that covers most.
        self._near_miss: Plan | None = None

    def prepare(self) -> bool:
        own, net = self.subproblem, self.subproblem.net
        self._search = ChainSearch(net, self._extras, self.tuning, own.stopping)
        self.scale, self._day = self._search.scale, None if net.repeating else common_day(net)
        if not net.counts_duties and "flow" not in self.tuning.switched_off:
            self.flows = Flows(own, self.scale)
            # A dispatcher needs the plan sooner than its bounds, which the proofs give later.
            if (self.flows.is_small or (net.repeating and self.flows.fits)) and not net.changes_first:
                self.welcome(self.flows.whole())
        if len(net.nodes) <= self.tuning.assignment_nodes or net.repeating:
            self.relaxer = Relaxer(net, own.stopping)
            if len(net.nodes) <= self.tuning.exact_nodes or net.repeating:
                prove(self.relaxer, own.bounds, first_weights(net, own.bounds))
        return True

    def welcome(self, paths: Paths | None) -> None:
        if paths is not None and self._trusts_the_flow:
            self._starts["flow"], self._untried, self._has_planned = bare_outline(*paths), ["flow"], True

    @property
    def _trusts_the_flow(self) -> bool:
        return self.flows is not None and (self.flows.knows_the_links or self._day is None)

    def first_children(self, rng: np.random.Generator) -> list[Child]:
        return [self._mutant(rng)] if self._starts else []

    def learn(self, child: Plan) -> None:
        best, miss = self.subproblem.best, self._near_miss
        if (source := self._sources.pop(id(child), None)) is not None:
            self._best_from[source] = min(child.rank, self._best_from.get(source, child.rank))
        if child.count < best.count and (
            miss is None or miss.count >= best.count or child.uncovered <= miss.uncovered
        ):
            self._near_miss = child

    def reductions(self) -> list[Reduction]:
        own = self.subproblem
        if own.net.changes_first:
            return []
        if not (own.net.repeating or own.net.counts_duties):
            return [] if self._day is None else [self._day]
        return [with_formations_chosen(own.net, self._starts["flow"].homes if self._starts else None)]

    def wants_reductions(self) -> bool:
        return not (self._is_free and "reduction" in self._best_from and self._best_source() == "flow")

    def repair(self, duties: Duties, rng: np.random.Generator) -> Child:
        self._starts["reduction"] = outline_of(self.subproblem.net, duties)
        return self._restart("reduction", self.tuning.chain_efforts[0], rng, is_new=True)._replace(
            operator="repair"
        )

    def refitted(self, plan: Plan, net: Network, rng: np.random.Generator) -> Plan:
        search = ChainSearch(net, self._extras, self.tuning, self.subproblem.stopping)
        return search.improve(search.outline(plan), self._heating(self.tuning.chain_efforts[0], rng))

    def _mutant(self, rng: np.random.Generator) -> Child:
        own, tuning, flows = self.subproblem, self.tuning, self.flows
        least, most = tuning.chain_efforts
        effort = min(least * tuning.chain_effort_growth ** min(own.children, 100), most)
        effort = effort if own.open_measure else least
        # A long annealing would keep a thread from the many short repairs that do better then.
        effort = min(effort, 3 * least) if self._lives_on_repairs else effort
        if self._untried:
            return self._restart(self._untried.pop(), max(effort, 2 * least), rng, is_new=True)
        if flows is not None and self._is_free and self._trusts_the_flow and not self._has_planned:
            self._has_planned, heating = (
                True,
                self._heating(least / 2, rng, tuning.repair_temperature, whole=True),
            )
            return self._tried("flow", heating, lambda: self._from(flows.rolling()))
        efforts = self._efforts(effort)
        operator, best = self._in_turn(tuning.chain_shares, efforts), own.best
        if operator == "restart":
            return self._restart(self._source(rng), effort, rng)
        if operator == "repair":
            # Some rosters of a day suit where the locomotives stand, and others do not.
            reduction, reduced = self.reduced[0]
            good = [
                each
                for each in (*reduced.population, *reduced.latest)
                if standing(each) == standing(reduced.best)
            ]
            return self.repair(reduction.expanded(good[int(rng.integers(len(good)))].duties), rng)
        if operator == "retirement":
            return self._retirement(self._heating(effort, rng, whole=True), rng)
        if operator == "window" and flows is not None:
            heating = self._heating(efforts[operator], rng, tuning.repair_temperature)
            make = partial(
                self._with_window,
                flows,
                best,
                self._centre(rng),
                between(rng, *tuning.window_shares),
                heating,
            )
            return Child(operator, heating.moves * WORK_PER_MOVE_OF_CHAINS, make)
        heating = self._heating(
            efforts[operator], rng, None if operator == "mutation" else tuning.tie_temperature
        )
        if operator == "regrouping":
            outline = self._search.outline(best)
            bare = bare_outline(outline.links["after"], outline.homes)
            return self._child(operator, replace(heating, inspects_freely=True), lambda: bare)
        parent = own.parent(rng) if self._is_one_region and operator == "mutation" else best
        return self._child(operator, heating, lambda: self._search.outline(parent))

    def _efforts(self, effort: float) -> dict[Operator, float]:
        """Of each operator that can be used now."""
        own, least = self.subproblem, self.tuning.chain_efforts[0]
        efforts: dict[Operator, float] = {"mutation": effort, "polish": effort / 4}
        if self._is_one_region and (self._is_free or (self._starts and not own.net.changes_first)):
            efforts["restart"] = effort
        if self._is_free and self.flows is not None and self.flows.knows_the_links:
            # To cover one more run may take many locomotives changing their work, which a flow sees at once.
            efforts["window"] = least / 4 if own.gap("uncovered") else effort / 2
        if self._is_free and not own.gap("uncovered") and own.best.count > max(1, self._least_count()):
            efforts["retirement"] = effort
        if self._lives_on_repairs:
            efforts["repair"] = least
        if own.best.measures["couplings"] and self._is_one_region:
            efforts["regrouping"] = least
        return efforts

    @property
    def _lives_on_repairs(self) -> bool:
        own = self.subproblem
        return self._best_source() == "reduction" and own.may_save and own.open_measure != "cost"

    def _least_count(self) -> int:
        """In money, fewer than the flow takes would hardly pay."""
        own = self.subproblem
        if own.net.minimises_cost:
            return len(self._starts["flow"].firsts) if "flow" in self._starts else own.best.count
        return int(own.bounds.least("count", {"uncovered": own.best.uncovered}))

    def _best_source(self) -> str | None:
        return min(self._best_from, key=self._best_from.__getitem__, default=None)

    def _source(self, rng: np.random.Generator) -> str | None:
        """None is the greedy choice."""
        sources = [*self._starts, *[None] * (not self.subproblem.net.repeating)]
        trusted = self._best_source() if rng.random() < self.tuning.trust_in_the_best_chains else None
        return trusted if trusted in self._starts else sources[int(rng.integers(len(sources)))]

    def _restart(
        self, source: str | None, effort: float, rng: np.random.Generator, is_new: bool = False
    ) -> Child:
        own, search, start = self.subproblem, self._search, self._starts.get(source or "")
        heating = self._heating(effort, rng, self.tuning.repair_temperature if is_new else None, whole=True)
        if not (own.gap("uncovered") or own.net.repeating):
            least = min(self._least_count(), own.best.count)
            heating = replace(heating, most=int(rng.integers(least, max(least + 1, own.best.count))))

        if start is None or source is None:
            return Child(
                "restart",
                heating.moves * WORK_PER_MOVE_OF_CHAINS,
                lambda: search.dispatched(own_types(own.net), heating),
            )
        return self._tried(source, heating, lambda: start)

    def _tried(self, source: str, heating: Heating, start: Callable[[], Outline]) -> Child:
        def make() -> Plan:
            child = self._search.improve(start(), heating)
            self._sources[id(child)] = source
            return child

        return Child("restart", heating.moves * WORK_PER_MOVE_OF_CHAINS, make)

    def _retirement(self, heating: Heating, rng: np.random.Generator) -> Child:
        """A locomotive is taken out, and the others must find room for its runs."""
        search, best, miss = self._search, self.subproblem.best, self._near_miss
        heating, rank = replace(heating, most=best.count - 1), int(rng.geometric(0.5)) - 1
        if miss is not None and miss.count < best.count and rng.random() < self.tuning.persistence:
            return self._child("retirement", heating, lambda: search.outline(miss))
        return self._child("retirement", heating, lambda: without_a_chain(search.outline(best), rank))

    def _with_window(self, flows: Flows, parent: Plan, centre: int, share: float, heating: Heating) -> Plan:
        outline = self._search.outline(parent)
        paths, nodes = flows.around(Paths(outline.links["after"], outline.homes), centre, share)
        if paths is None:
            return parent
        heating = replace(heating, nodes=self._around(centre, min(2 * len(nodes), len(outline.homes))))
        return self._search.improve(with_paths(outline, *paths), heating)

    def _from(self, paths: Paths | None) -> Outline:
        return self._search.outline(self.subproblem.best) if paths is None else bare_outline(*paths)

    def _child(self, operator: Operator, heating: Heating, start: Callable[[], Outline]) -> Child:
        return Child(
            operator, heating.moves * WORK_PER_MOVE_OF_CHAINS, lambda: self._search.improve(start(), heating)
        )

    def _heating(
        self, effort: float, rng: np.random.Generator, temperature: float | None = None, whole: bool = False
    ) -> Heating:
        own, tuning = self.subproblem, self.tuning
        size = int(own.net.hauling.sum())
        is_tiny = size <= tuning.tiny_nodes
        nodes = None
        if not whole and size > tuning.chain_region_nodes:
            nodes, size = (
                self._around(self._centre(rng), tuning.chain_region_nodes),
                tuning.chain_region_nodes,
            )
        heat = temperature or between(
            rng, *(tuning.tiny_temperatures if is_tiny else tuning.chain_temperatures)
        )
        # A start is legal but for a little, and too low a price would let that spread.
        low, high = tuning.chain_penalties
        penalty = between(rng, (low * high) ** 0.5 if temperature else low, high) * max(1.0, heat / 8)
        most = (
            None
            if own.gap("uncovered") or own.net.minimises_cost or own.net.changes_first or is_tiny
            else own.best.count
        )
        moves = int(effort * min(size, tuning.chain_region_nodes))
        return Heating(moves, heat, seed_from(rng), penalty, nodes, most)

    def _centre(self, rng: np.random.Generator) -> int:
        own = self.subproblem
        usable = own.usable[own.net.required[own.usable]]
        wanting = usable[np.isin(own.net.nodes["run"][usable], own.best.short_runs)]
        return int(
            rng.choice(wanting if len(wanting) and rng.random() < self.tuning.at_the_uncovered else usable)
        )

    def _around(self, centre: int, size: int) -> Ints:
        """The nodes nearest in time."""
        total = len(self.subproblem.net.nodes)
        first = (
            centre - size // 2
            if self.subproblem.net.repeating
            else min(max(0, centre - size // 2), total - size)
        )
        return np.unique(np.arange(first, first + size) % total)
