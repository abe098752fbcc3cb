"""`memetic` on a bare network. It knows no names, so a benchmark can hand it a cost matrix."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

import numpy as np

from locoroster.ga.loop import Method
from locoroster.ga.state import SearchState
from locoroster.rostering.bounds import Bounds, Fact, Weights
from locoroster.rostering.dispatch.first_layout import first_layout
from locoroster.rostering.exact.relaxation import lexicographic, relax
from locoroster.rostering.memetic.breeder import Breeder
from locoroster.rostering.memetic.crossover import cross
from locoroster.rostering.memetic.exact_lane import ExactLane
from locoroster.rostering.memetic.local_search import LocalSearch, Style, Task
from locoroster.rostering.memetic.neighbours import near_homes
from locoroster.rostering.memetic.patching import patched
from locoroster.rostering.memetic.population import survivors
from locoroster.rostering.memetic.starts import mended, without_the_hopeless
from locoroster.rostering.memetic.substitution import (
    has_substitution,
    narrowed,
    own_types,
    types_as_in,
    types_that_save,
)
from locoroster.rostering.network import NONE, Network
from locoroster.rostering.plan import Plan, Route, layout_of
from locoroster.rostering.settle import settle

Item = TypeVar("Item")

_POPULATION = 8
_HOMES_ASKED = 24
# Moves per node to mend a user's roster, and in all: on the largest railways, soon matters more than good.
_QUICK_EFFORT, _QUICK_MOVES = 150, 1_200_000
# Once count and metres are proved, the generations that ties get: alone, and while the prover works on them.
_PATIENCE_FOR_TIES = (6, 30)
_GENERATION_OF_SECOND_BOUND = 4


@dataclass(frozen=True)
class Parts:
    """Switched off only to measure what each part earns, and to compile some without the others."""

    crossover: bool = True
    local_search: bool = True
    recombination: bool = True


class Memetic(Method[Plan]):
    parts = Parts()

    def __init__(
        self, net: Network, bounds: Bounds, start: Sequence[Route] = (), changes_first: bool = False
    ) -> None:
        self._net, self._bounds, self._start, self._changes_first = net, bounds, start, changes_first
        self._breeder: Breeder | None = None
        self._exact: ExactLane | None = None
        self._pool: ThreadPoolExecutor | None = None
        self._size = _POPULATION
        self._unimproved = 0
        self._best_rank: tuple[float, ...] = ()

    def first_population(self, state: SearchState[Plan]) -> Iterator[Plan]:
        options = state.options
        self._size = options.population or _POPULATION
        self._rng = np.random.default_rng([options.seed, state.generation])
        self._pool = ThreadPoolExecutor(options.threads, "breeder")
        self._exact = ExactLane(self._net, self._bounds, state, self.proved)
        if self._start or not self._net.nodes["types"].any():
            yield settle(self._net, layout_of(len(self._net.nodes), self._start), self._changes_first)
        if self._net.nodes["types"].any():
            yield from self._quick_rosters(state)
        if not self._net.nodes["types"].any():
            self._bounds.add_fact(Fact("uncovered", int(self._net.nodes["run"][-1]) + 1))
        else:
            yield from self._relaxed_rosters(state)

    def breed(self, population: Sequence[Plan], state: SearchState[Plan]) -> list[Plan]:
        breeder, exact, options = self._breeder, self._exact, state.options
        if breeder is None or exact is None:
            return []
        if self._best_rank == () and self.parts.recombination:
            exact.start(population)
        self._unimproved = self._unimproved + 1 if population[0].rank == self._best_rank else 0
        self._best_rank = population[0].rank
        if state.generation == _GENERATION_OF_SECOND_BOUND:
            self._bound_metres_above_least_count(population[0], state)

        lanes = max(1, options.threads - exact.takes_a_thread)
        # With a number of generations set, the roster must not depend on the threads that happen to be free.
        count = options.offspring or (2 if options.max_generations is not None else lanes)
        children = self._mutants(breeder, population, count, lanes, state)
        children += exact.trade(sorted([*population, *children], key=lambda plan: plan.rank))
        best = min(population[0], *children, key=lambda plan: plan.rank)
        for donor in [population[0], *children] if self.parts.crossover else ():
            if donor is not best and not state.stopping():
                ahead = [g.members for g in breeder.groups if g.standing(donor) < g.standing(best)]
                best = cross(
                    self._net, best, donor, (np.isin(np.arange(len(self._net.nodes)), g) for g in ahead)
                )
        return [*children, best]

    def select(self, population: Sequence[Plan], children: Sequence[Plan]) -> list[Plan]:
        return survivors([*population, *children], self._size)

    def proved(self, best: Plan) -> bool:
        exact = self._exact
        if exact is not None and exact.finished:
            return True
        uncovered, count, _ = self._bounds.beside(best)
        if (uncovered, count) != (best.uncovered, best.count):
            return False
        if self._changes_first or best.count == 0:
            return best.changes == 0 or best.count == 0
        patience = _PATIENCE_FOR_TIES[exact is not None and exact.busy]
        no_ties = best.changes == 0 and (best.imbalance == 0 or bool(self._start))
        return self._is_optimal(best) and (no_ties or self._unimproved >= patience)

    def close(self) -> None:
        if self._pool is not None:
            self._pool.shutdown()
        if self._exact is not None:
            self._exact.close()

    def _mutants(
        self, breeder: Breeder, population: Sequence[Plan], count: int, lanes: int, state: SearchState[Plan]
    ) -> list[Plan]:
        """Copies of parents, shaken and improved by local search."""
        parents = [population[min(self._rng.integers(len(population), size=3))] for _ in range(count)]
        # Ties take little effort, and the search ends when they have had their generations.
        age = 0 if self._is_optimal(population[0]) else state.generation
        tasks = [breeder.task(parent, age, state.options.mutation_rate, self._rng) for parent in parents]
        found = list(self._in_lanes(partial(self._improve, breeder.search), tasks, lanes))
        for parent, task, plans in zip(parents, tasks, found, strict=True):
            if any(plan.rank[:3] < parent.rank[:3] for plan in plans):
                breeder.learn(task.style)
        return [plan for plans in found for plan in plans]

    def _is_optimal(self, plan: Plan) -> bool:
        return not self._changes_first and self._bounds.beside(plan) == (
            plan.uncovered,
            plan.count,
            plan.metres,
        )

    def _quick_rosters(self, state: SearchState[Plan]) -> Iterator[Plan]:
        """In time linear in the runs, so that even the largest problem soon has a roster."""
        net, seed = self._net, state.options.seed
        if self._start:
            search = LocalSearch(net, self._changes_first, state.stopping)
            start, nodes = mended(net, self._start, search.near.homes), np.flatnonzero(net.nodes["types"])
            effort = max(_QUICK_EFFORT // 3, min(_QUICK_EFFORT, _QUICK_MOVES // len(net.nodes)))
            yield from self._improve(search, Task(start, nodes, effort, Style(0.05, 25), seed))
        else:
            layout = first_layout(net, near_homes(net, _HOMES_ASKED), own_types(net), state.stopping)
            for each in patched(net, layout, self._improve, seed, state.stopping):
                yield settle(net, each, self._changes_first)
        uncovered = np.flatnonzero(self._best(state).layout.home == NONE)
        self._net = without_the_hopeless(net, uncovered, state.stopping)

    def _relaxed_rosters(self, state: SearchState[Plan]) -> Iterator[Plan]:
        """One in each of two lanes, each from a breeder of its own where the types have to be chosen."""
        net, parent, rngs = self._net, self._best(state), self._rng.spawn(2)
        choosing = has_substitution(net)
        if not choosing:
            self._breeder = self._prepare(net, state)

        def descend(lane: int) -> list[Plan]:
            breeder = self._with_types_chosen(parent, lane == 1, state) if choosing else self._breeder
            if breeder is None or self.proved(parent):
                return []
            start = settle(breeder.net, parent.layout, self._changes_first)
            plans = breeder.descend(start, partial(self._improve, breeder.search), rngs[lane])
            if state.options.max_generations is None:
                state.offer(plans[-1])
            return plans

        def work(job: int) -> list[Plan]:
            if job < len(rngs):
                return descend(job)
            self._breeder = self._prepare(net, state)
            return []

        for plans in self._in_lanes(work, range(len(rngs) + choosing), state.options.threads):
            yield from plans

    def _with_types_chosen(self, parent: Plan, thrifty: bool, state: SearchState[Plan]) -> Breeder | None:
        """The parent's choice is sure to fit the fleet. The relaxation's saves locomotives, if it fits."""
        net = self._net
        if not thrifty or net.limits.counts_duties:
            return self._prepare(narrowed(net, types_as_in(net, parent.layout)), state)
        types = types_that_save(net, lexicographic(self._bounds.most_metres), state.stopping)
        breeder = None if types is None else self._prepare(narrowed(net, types), state)
        return breeder if breeder and breeder.fleet_may_do else None

    def _prepare(self, net: Network, state: SearchState[Plan]) -> Breeder | None:
        """Solves the relaxation, which gives bounds and tells the local search where to look."""
        relaxation = relax(net, lexicographic(self._bounds.most_metres), state.stopping)
        if relaxation is None:
            return None
        if net is self._net:
            self._bounds.add_floor(relaxation.weights, relaxation.least)
            if (relaxation.successor == NONE).any():
                self._add_floor(Weights(uncovered=1, count=0, metre=0), state)
        search = LocalSearch(net, self._changes_first, state.stopping, relaxation)
        return None if state.stopping() else Breeder(net, search, relaxation)

    def _add_floor(self, weights: Weights, state: SearchState[Plan]) -> None:
        if relaxation := relax(self._net, weights, state.stopping):
            self._bounds.add_floor(weights, relaxation.least)

    def _bound_metres_above_least_count(self, best: Plan, state: SearchState[Plan]) -> None:
        """The first relaxation bounds the metres only at its own count; one with a cheap count does above."""
        if self._breeder and best.count > sum(group.least_count for group in self._breeder.groups):
            light = best.metres - int(self._net.nodes["metres"][best.layout.home != NONE].sum())
            self._add_floor(
                replace(lexicographic(self._bounds.most_metres), count=light // (2 * best.count)), state
            )

    def _improve(self, search: LocalSearch, task: Task) -> list[Plan]:
        return search.improve(task) if self.parts.local_search else [search.plan(task.start)]

    def _in_lanes(
        self, work: Callable[[Item], list[Plan]], items: Sequence[Item], lanes: int
    ) -> Iterable[list[Plan]]:
        return map(work, items) if lanes == 1 or self._pool is None else self._pool.map(work, items)

    @staticmethod
    def _best(state: SearchState[Plan]) -> Plan:
        if state.best is None:
            raise RuntimeError("No roster has been offered yet.")
        return state.best
