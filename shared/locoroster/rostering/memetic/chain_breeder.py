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
from locoroster.rostering.memetic.subproblem import Subproblem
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
        self._has_rolled = False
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
        if paths is not None:
            self._starts["flow"], self._untried = bare_outline(*paths), ["flow"]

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

    def repair(self, duties: Duties, rng: np.random.Generator) -> Child:
        self._starts["reduction"] = outline_of(self.subproblem.net, duties)
        return self._restart("reduction", self.tuning.chain_efforts[0], rng, is_new=True)._replace(
            operator="repair"
        )

    def refitted(self, plan: Plan, net: Network, rng: np.random.Generator) -> Plan:
        search = ChainSearch(net, self._extras, self.tuning, self.subproblem.stopping)
        return search.improve(search.outline(plan), self._heating(self.tuning.chain_efforts[0], rng))

    def _mutant(self, rng: np.random.Generator) -> Child:
        own, tuning, flows, search = self.subproblem, self.tuning, self.flows, self._search
        least, most = tuning.chain_efforts
        effort = (
            min(least * tuning.chain_effort_growth ** min(own.children, 100), most)
            if own.open_measure
            else least
        )
        is_free = not own.net.repeating and not own.net.changes_first
        if self._untried:
            return self._restart(self._untried.pop(), max(effort, 2 * least), rng, is_new=True)
        if flows is not None and is_free and not ("flow" in self._starts or self._has_rolled):
            self._has_rolled, heating = True, self._heating(least, rng, tuning.repair_temperature, whole=True)
            return self._child("restart", heating, lambda: self._from(flows.rolling()))

        best, is_whole = own.best, len(own.net.nodes) <= tuning.chain_region_nodes
        moves: dict[Operator, float] = {"mutation": effort, "polish": effort / 4}
        if is_free or (self._starts and not own.net.changes_first):
            moves |= (
                {"restart": effort} if is_whole or len(own.net.nodes) <= 2 * tuning.chain_region_nodes else {}
            )
        if is_free and flows is not None and self._best_source() != "reduction":
            moves["window"] = effort / 2
        if is_free and not own.gap("uncovered") and best.count > max(1, self._least_count()):
            moves["retirement"] = effort
        operator = self._in_turn(tuning.chain_shares, moves)
        heating = self._heating(
            moves[operator],
            rng,
            {"polish": tuning.tie_temperature, "window": tuning.repair_temperature}.get(operator),
        )
        if operator == "restart":
            return self._restart(self._source(rng), effort, rng)
        if operator == "retirement":
            return self._retirement(self._heating(effort, rng, whole=True), rng)
        if operator == "window" and flows is not None:
            centre, share = self._centre(rng), between(rng, *tuning.window_shares)
            make = partial(self._with_window, flows, best, centre, share, heating)
            return Child(operator, heating.moves * WORK_PER_MOVE_OF_CHAINS, make)
        parent = own.parent(rng) if is_whole and operator == "mutation" else best
        return self._child(operator, heating, lambda: search.outline(parent))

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
        return trusted or sources[int(rng.integers(len(sources)))]

    def _restart(
        self, source: str | None, effort: float, rng: np.random.Generator, is_new: bool = False
    ) -> Child:
        own, search, start = self.subproblem, self._search, self._starts.get(source or "")
        heating = self._heating(effort, rng, self.tuning.repair_temperature if is_new else None, whole=True)
        if not (own.gap("uncovered") or own.net.repeating):
            least = min(self._least_count(), own.best.count)
            heating = replace(heating, most=int(rng.integers(least, max(least + 1, own.best.count))))

        def make() -> Plan:
            if start is None or source is None:
                return search.dispatched(own_types(own.net), heating)
            child = search.improve(start, heating)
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
        moves = heating.moves * len(nodes) // min(len(outline.homes), self.tuning.chain_region_nodes)
        heating = replace(heating, nodes=self._around(centre, 2 * len(nodes)), moves=2 * moves)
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
        penalty = between(rng, *tuning.chain_penalties) * max(1.0, heat)
        most = (
            None
            if own.gap("uncovered") or own.net.minimises_cost or own.net.changes_first or is_tiny
            else own.best.count
        )
        moves = min(int(effort * size), int(effort * tuning.chain_region_nodes * 2))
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
