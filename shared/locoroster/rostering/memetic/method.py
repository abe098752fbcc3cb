"""`memetic`: a population for each subproblem, bred on the threads, and their best rosters put together."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import compress

import numpy as np

from locoroster.ga.monitor import Document
from locoroster.ga.options import Options
from locoroster.ga.state import SearchState
from locoroster.rostering.bounds.record import Bounds, least_in_all
from locoroster.rostering.memetic.breeder import Breeder
from locoroster.rostering.memetic.chain_breeder import ChainBreeder
from locoroster.rostering.memetic.first_roster import first_rosters
from locoroster.rostering.memetic.link_breeder import LinkBreeder
from locoroster.rostering.memetic.scheduler import Birth, Scheduler, SubproblemSearch, bear
from locoroster.rostering.memetic.subproblem import Subproblem
from locoroster.rostering.model.duties import Route, joined
from locoroster.rostering.model.network import Extras, Network
from locoroster.rostering.model.objective import Measure
from locoroster.rostering.model.optimistic import suits_chains
from locoroster.rostering.model.parts import Part, independent_parts
from locoroster.rostering.model.plan import Plan, by_rank, legal_plan
from locoroster.rostering.search import Search
from locoroster.rostering.tuning import Shares, Tuning


def breeder_for(subproblem: Subproblem, extras: Extras | None) -> Breeder:
    if extras is not None and suits_chains(subproblem.net):
        return ChainBreeder(subproblem, subproblem.net.extras or extras)
    return LinkBreeder(subproblem, subproblem.net.extras or extras)


class Memetic(Search[Plan]):
    def __init__(
        self,
        net: Network,
        extras: Extras | None = None,
        start: Sequence[Route] = (),
        tuning: Tuning | None = None,
    ) -> None:
        """The annealing of chains needs `extras`, even if the network does without."""
        self._net, self._extras, self._start, self._tuning = net, extras, start, tuning or Tuning()
        self._whole_bounds = Bounds(net)
        self._parts: list[tuple[Part, Subproblem]] = []
        self._scheduler: Scheduler | None = None
        self._whole: tuple[list[Plan], Plan] | None = None
        self._records: dict[str, Counter[str]] = defaultdict(Counter)

    def first_population(self, state: SearchState[Plan]) -> Iterator[Plan]:
        net, options = self._net, state.options
        self._tuning = tuning = _as_asked(self._tuning, options)
        rng = np.random.default_rng([options.seed, state.generation])
        self._scheduler = scheduler = Scheduler(state, tuning, rng)
        first = state.best
        for plan in first_rosters(net, self._extras, self._start, tuning, options.seed, state.stopping):
            first = min(first or plan, plan, key=by_rank)
            # An empty roster is only the last resort: a caller who sees one may stop the search on it.
            if len(plan.duties):
                yield plan
        assert first is not None
        if not state.stopping() and net.nodes["types"][net.required].any():
            self._divide(first, state)
            searches = [SubproblemSearch(own, breeder_for(own, self._extras)) for _, own in self._parts]
            searches = list(compress(searches, scheduler.pool.map(SubproblemSearch.prepare, searches)))
            children = [(each, child) for each in searches for child in each.breeder.first_children(rng)]
            for birth in scheduler.pool.map(lambda pair: bear(*pair), children):
                self._receive(birth)
                if len((first := min(first, self._together(), key=by_rank)).duties):
                    yield first
            for search in searches:
                scheduler.add(search)
        yield first

    def breed(self, population: Sequence[Plan], state: SearchState[Plan]) -> list[Plan]:
        """Each child joins its subproblem's population, and so does whatever the proofs have found."""
        assert self._scheduler is not None
        for birth in self._scheduler.next_births():
            self._receive(birth)
        for search in self._scheduler.searches:
            if search.proofs is not None and (finds := search.proofs.deliver()):
                self._records["proofs"].update(
                    children=len(finds), gains=int(search.subproblem.receive(finds))
                )
        return [self._together()] if self._parts else []

    def select(self, population: Sequence[Plan], children: Sequence[Plan]) -> list[Plan]:
        """Another island's roster joins the populations in parts, and is a parent at the next crossover."""
        for child in children:
            if self._whole is not None and child is not self._whole[1]:
                for part, own in self._parts:
                    own.receive([legal_plan(own.net, part.own(child.duties))])
        return [min([*population, *children], key=by_rank)]

    def proved(self, best: Plan) -> bool:
        if not self._parts or self._scheduler is None:
            return not self._net.nodes["types"][self._net.required].any()
        searches = {each.subproblem: each for each in self._scheduler.searches}
        return not self._scheduler.has_finds and all(
            searches[own].rests if own in searches else own.open_measure is None for _, own in self._parts
        )

    def close(self) -> None:
        if self._scheduler is not None:
            self._scheduler.close()

    def plan_of(self, individual: Plan) -> Plan:
        return individual

    def individual_of(self, plan: Plan) -> Plan:
        return plan

    def least(self, plan: Plan) -> dict[Measure, float]:
        found = least_in_all([self._whole_bounds], plan.uncovered, plan.count)
        if divided := [own.bounds for _, own in self._parts]:
            typeless = self._net.required & (self._net.nodes["types"] == 0)
            outside = len(np.unique(self._net.nodes["run"][typeless])) if len(divided) > 1 else 0
            summed = least_in_all(divided, plan.uncovered - outside, plan.count)
            summed["uncovered"] += outside
            found = {measure: max(value, summed[measure]) for measure, value in found.items()}
        return found

    def operators(self) -> list[Document]:
        records = {name: dict(record) for name, record in list(self._records.items())}
        searches = self._scheduler.searches if self._scheduler else []
        if proving := sum(each.proofs.seconds_taken for each in searches if each.proofs):
            records["proofs"] = records.get("proofs", {}) | {"milliseconds": round(1000 * proving)}
        return [
            {
                "name": name,
                "children": own.get("children", 0),
                "gains": own.get("gains", 0),
                "seconds": own.get("milliseconds", 0) / 1000,
            }
            for name, own in sorted(records.items())
        ]

    def _receive(self, birth: Birth) -> None:
        birth.search.breeder.learn(birth.child)
        is_best = birth.search.subproblem.receive([birth.child])
        self._records[birth.operator].update(
            children=1, gains=int(is_best), milliseconds=round(1000 * birth.seconds)
        )

    def _divide(self, first: Plan, state: SearchState[Plan]) -> None:
        parts, tuning = independent_parts(self._net), self._tuning
        largest, found = max(len(part.nodes) for part in parts), []
        for part in parts:
            # Beside a large subproblem a small one can afford more effort from the start.
            times = min(tuning.head_start, largest // len(part.nodes)) if largest > tuning.region_nodes else 1
            own = replace(tuning, first_effort=times * tuning.first_effort)
            found.append(
                (
                    part,
                    Subproblem(part.net, legal_plan(part.net, part.own(first.duties)), own, state.stopping),
                )
            )
        self._parts = found

    def _together(self) -> Plan:
        bests = [own.best for _, own in self._parts]
        if self._whole is None or any(new is not old for new, old in zip(bests, self._whole[0], strict=True)):
            duties = joined([part.in_the_whole(own.best.duties) for part, own in self._parts])
            self._whole = bests, legal_plan(self._net, duties)
        return self._whole[1]


def _as_asked(tuning: Tuning, options: Options) -> Tuning:
    """`mutation_rate` is the share of restarts, beside mutations of a parent."""
    tuning = replace(tuning, population=options.population or tuning.population)
    if (rate := options.mutation_rate) is None:
        return tuning

    def shared(shares: Shares) -> Shares:
        both = shares["restart"] + shares["mutation"]
        return {**shares, "restart": rate * both, "mutation": (1 - rate) * both}

    return replace(tuning, link_shares=shared(tuning.link_shares), chain_shares=shared(tuning.chain_shares))
