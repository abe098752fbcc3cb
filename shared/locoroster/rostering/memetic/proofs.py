"""The work beside the breeding that raises the bounds: the flow, multipliers and column generation."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from locoroster.ga.options import Options
from locoroster.rostering.bounds.multipliers import tightened
from locoroster.rostering.bounds.record import caps_before
from locoroster.rostering.exact.graph import graph_of
from locoroster.rostering.exact.prover import Prover
from locoroster.rostering.exact.regions import has_short_duties, solve_regions
from locoroster.rostering.memetic.breeder import Breeder
from locoroster.rostering.memetic.link_breeder import LinkBreeder
from locoroster.rostering.memetic.relaxed_starts import Start, start_from
from locoroster.rostering.model.amounts import COLUMN
from locoroster.rostering.model.duties import Duties
from locoroster.rostering.model.network import NONE
from locoroster.rostering.model.objective import Measure, main_measures
from locoroster.rostering.model.optimistic import has_exact_links, needs_chains
from locoroster.rostering.model.plan import Plan, by_rank, legal_plan

# The most arcs of a whole subproblem's graph, and the most of them times its homes.
_MOST_ARCS, _MOST_ARCS_OF_ALL_HOMES = 1_500_000, 12_000_000
_MOST_STOPS_TRIED = 200_000_000
# Multipliers are sought again only after so many more children, since each time takes many assignments.
_CHILDREN_PER_PRICING, _FREE_PRICINGS = 8, 2
# For a start with too few locomotives, leaving out a run costs as much as so many of the longest light moves.
_MOVES_PER_RUN = 20
# Regions are solved one after another as long as they gain. After so many have failed, each further failure
# makes the next wait for one more child.
_FREE_FAILURES = 3


class Proofs:
    """One thread at a time takes its steps."""

    def __init__(self, breeder: Breeder, seconds_left: Callable[[], float], options: Options) -> None:
        self._breeder, self.seconds_left, self._seed = breeder, seconds_left, options.seed
        self._subproblem = subproblem = breeder.subproblem
        self.stopping = subproblem.stopping
        # The master prices a link alike for every type. It may leave out other rules, and still give a bound.
        self._has_columns = (
            has_exact_links(subproblem.net) and "columns" not in subproblem.tuning.switched_off
        )
        self._finds: deque[Plan] = deque()
        self.steps_taken, self.seconds_taken = 0, 0.0
        self._own_best = subproblem.best
        self._priced: set[tuple[object, ...]] = set()
        self._pricing: Iterator[None] | None = None
        self._prover: Prover | None = None
        proves = self._has_columns and options.seeks_proof
        self._proving: Iterator[None] | None = self._prove() if proves else None
        self._regions: Iterator[None] | None = None
        self._failed_regions, self._next_region = -_FREE_FAILURES, 2
        self._scarce: Start | None = None
        self._start: Start | None = None

    @property
    def finished(self) -> bool:
        return self._prover is not None and self._prover.finished

    @property
    def is_proving(self) -> bool:
        return self._proving is not None

    @property
    def has_work(self) -> bool:
        return bool(self._pricing or self._proof_is_due() or self._next_to_price() or self._region_is_due())

    def step(self) -> None:
        self.steps_taken += 1
        if self._pricing is None and (measure := self._next_to_price()):
            self._pricing = self._price_limits(measure)
        if self._pricing is not None:
            self._pricing = _advanced(self._pricing)
        elif self._proving is not None and self._proof_is_due():
            self._proving = _advanced(self._proving)
        elif self._region_is_due():
            subproblem = self._subproblem
            scale, nodes = self._breeder.scale, subproblem.tuning.exact_region_nodes
            self._failed_regions += 1
            self._regions = _advanced(
                self._regions or solve_regions(subproblem.net, self, scale, nodes, self._seed)
            )
            self._next_region = subproblem.children + max(0, self._failed_regions)

    def deliver(self) -> list[Plan]:
        """Gives the breeder its new starts, and the caller the rosters. For the scheduler's thread."""
        breeder = self._breeder
        if isinstance(breeder, LinkBreeder):
            breeder.scarce, breeder.starts[1:] = self._scarce, [self._start] if self._start else []
        while breeder.flows is not None and breeder.flows.finds:
            breeder.welcome(breeder.flows.finds.popleft())
        return [self._finds.popleft() for _ in range(len(self._finds))]

    @property
    def has_finds(self) -> bool:
        return bool(self._finds)

    def population(self) -> Sequence[Plan]:
        bred = self._subproblem.population
        return bred if bred[0].rank <= self._own_best.rank else [self._own_best, *bred]

    def hand_in(self, duties: Duties) -> None:
        plan = self._breeder.tidied(legal_plan(self._subproblem.net, duties))
        if self._proving is None and plan.rank[:3] < self.population()[0].rank[:3]:
            self._failed_regions = -_FREE_FAILURES
        self._own_best = min(self._own_best, plan, key=by_rank)
        self._finds.append(plan)

    def _proof_is_due(self) -> bool:
        """A large proof takes long, and begins anew with each locomotive saved. So it waits for that."""
        subproblem = self._subproblem
        is_small = len(subproblem.net.nodes) <= subproblem.tuning.exact_nodes
        return self._proving is not None and (is_small or not subproblem.is_saving)

    def _region_is_due(self) -> bool:
        subproblem = self._subproblem
        if self._proving is not None or subproblem.is_saving:
            return False
        wanted = (
            self._has_columns
            and not needs_chains(subproblem.net)
            and not self.finished
            and subproblem.open_measure is not None
        )
        return wanted and has_short_duties(subproblem.best) and self._next_region <= subproblem.children

    def _prove(self) -> Iterator[None]:
        net, tuning, best = self._subproblem.net, self._subproblem.tuning, self._subproblem.best
        size, homes = len(net.nodes), np.flatnonzero(net.homes["fleet"])
        short_duties = len(best.duties.nodes) <= tuning.short_duty * len(best.duties)
        if size > (tuning.exact_nodes_in_short_duties if short_duties else tuning.exact_nodes):
            return
        if net.extras is not None and not (
            net.extras.has_every_stop and size**2 * len(net.extras.stops) <= _MOST_STOPS_TRIED
        ):
            return
        graph = graph_of(net, np.arange(size), homes, min(_MOST_ARCS, _MOST_ARCS_OF_ALL_HOMES // len(homes)))
        if graph is not None:
            self._prover = Prover(net, graph, self._subproblem.bounds, self, self._seed)
            yield from self._prover.steps()

    def _next_to_price(self) -> Measure | None:
        """The first open measure whose caps are new."""
        subproblem = self._subproblem
        if (
            len(self._priced)
            >= _FREE_PRICINGS
            + (self._breeder.flows is not None)
            + subproblem.children // _CHILDREN_PER_PRICING
        ):
            return None
        best, measures = subproblem.best, main_measures(subproblem.net)
        # A flow takes long, and its other bounds are of no use once one more run is covered.
        if self._breeder.flows is not None and subproblem.gap("uncovered") and subproblem.is_saving:
            measures = measures[:1]
        for measure in measures:
            if (
                measure != "changes"
                and not subproblem.bounds.is_met(best, measure)
                and self._key(measure) not in self._priced
            ):
                return measure
        return None

    def _key(self, measure: Measure) -> tuple[object, ...]:
        caps = caps_before(self._subproblem.net, self._subproblem.best, measure)
        return (measure, caps.get("uncovered"), caps.get("count"))

    def _price_limits(self, measure: Measure) -> Iterator[None]:
        subproblem = self._subproblem
        flows, relaxer = self._breeder.flows, self._breeder.relaxer
        if flows is not None and flows.fits and not flows.is_solved:
            if (paths := flows.whole()) is not None and not subproblem.net.changes_first:
                flows.finds.append(paths)
            return
        self._priced.add(self._key(measure))
        net, best = subproblem.net, subproblem.best
        if flows is not None:
            yield from flows.prove(measure)
        if (
            relaxer is None
            or "multipliers" in subproblem.tuning.switched_off
            or subproblem.bounds.is_met(best, measure)
        ):
            return
        caps = caps_before(net, best, measure)
        strongest = yield from tightened(relaxer, subproblem.bounds, {measure: 1}, caps, best)
        if strongest is None or self.stopping() or not isinstance(self._breeder, LinkBreeder):
            return
        if measure == subproblem.open_measure == "count" and not net.counts_duties:
            # A count hardly guides a search. The km at the lowest count that is not ruled out do.
            caps["count"] = subproblem.bounds.least("count", caps)
            strongest = (
                yield from tightened(relaxer, subproblem.bounds, {"metres": 1}, caps, best)
            ) or strongest
        weights = strongest.weights[NONE]
        if measure == "uncovered" and weights[COLUMN["counted"]] > 0:
            # Light moves cost nothing in that bound, so its roster is no start.
            aim: dict[Measure, float] = {"uncovered": 1, "metres": 1 / (_MOVES_PER_RUN * net.far_metres)}
            if found := (yield from tightened(relaxer, subproblem.bounds, aim, {}, best)):
                self._scarce = start_from(net, relaxer, found, subproblem.tuning, self.stopping)
        elif measure == subproblem.open_measure != "uncovered" and (
            weights[COLUMN["inspections"]] < 0 or weights[COLUMN["duty_seconds"]] > 0
        ):
            self._start = start_from(net, relaxer, strongest, subproblem.tuning, self.stopping)


def _advanced(steps: Iterator[None]) -> Iterator[None] | None:
    """None once there are no more."""
    return steps if next(steps, False) is None else None
