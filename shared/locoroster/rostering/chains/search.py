"""Improves a roster's chains: heat them, let them cool, and mend what is still broken."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from locoroster.jit.kernels import Ints
from locoroster.rostering.chains.annealing import Work, anneal
from locoroster.rostering.chains.outline import Outline, bare_outline, duties_from, outline_of
from locoroster.rostering.chains.partners import surroundings_of
from locoroster.rostering.chains.setup import chains_of
from locoroster.rostering.chains.state import Chains, Costs
from locoroster.rostering.local_search.annealing import ALLOWANCES
from locoroster.rostering.local_search.styles import TIES, Style, objective_for, scale_of
from locoroster.rostering.model.amounts import COLUMN
from locoroster.rostering.model.network import DEAD, NO_LIMIT, NONE, Extras, Network
from locoroster.rostering.model.plan import Plan, by_rank, legal_plan
from locoroster.rostering.tuning import HOLDING_THE_COUNT, Tuning

_MOVES_BETWEEN_LOOKS = 4_000
_SWEEP_MOVES = (50, 2_000)
_FORBIDDING = 4  # A penalty of so many runs' price.
_LEAST_TROUBLED = 16
_STATIONS_FOR_THE_SCALE = 8
_METRES_IF_NONE_ARE_LIGHT = 1000.0


@dataclass(frozen=True)
class Heating:
    """Temperatures and prices are multiples of a typical light move."""

    moves: int
    temperature: float
    seed: int
    penalty: float
    nodes: Ints | None = None  # Where the moves are tried, if not everywhere.
    # No locomotive is taken on beyond this count, even if a run is then left out.
    most: int | None = None
    # Locomotives that end their duties together are one group, so a free inspection can save a coupling.
    # One alone seldom does, so this puts in every one that costs nothing.
    inspects_freely: bool = False


class ChainSearch:
    def __init__(self, net: Network, extras: Extras, tuning: Tuning, stopping: Callable[[], bool]) -> None:
        self.net, self._extras, self._tuning, self.stopping = net, extras, tuning, stopping
        self._with_extras = replace(net, extras=extras)
        self._near = near = surroundings_of(self._with_extras, extras)
        ends = net.nodes["destination"][net.hauling]
        light = net.light_moves["metres"][ends[:, None], near.departures.near[ends, :_STATIONS_FOR_THE_SCALE]]
        light = light[(light > 0) & (light <= net.max_light_metres)]
        self.scale = scale_of(net, float(np.median(light)) if len(light) else _METRES_IF_NONE_ARE_LIGHT)

    def outline(self, plan: Plan) -> Outline:
        return outline_of(self.net, plan.duties)

    def dispatched(self, own_types: Ints, heating: Heating) -> Plan:
        nothing = np.full(len(self.net.nodes), NONE)
        return self._anneal(bare_outline(nothing, nothing), heating, own_types)

    def improve(self, outline: Outline, heating: Heating) -> Plan:
        return self._anneal(outline, heating, np.zeros(0, np.int64))

    def _anneal(self, outline: Outline, heating: Heating, own_types: Ints) -> Plan:
        net, tuning, scale, costs = self._with_extras, self._tuning, self.scale, self._costs(heating)
        chains = chains_of(net, self._extras, self._near, costs, outline, heating.seed)
        tally, usable = chains.tally, np.flatnonzero((net.nodes["types"] != 0) & (net.nodes["kind"] != DEAD))
        active = usable if heating.nodes is None else np.intersect1d(heating.nodes, usable)
        heat, tally.penalty = heating.temperature * scale, heating.penalty * scale
        work = Work(
            active=active if len(active) else usable,
            moves=heating.moves,
            sweep_moves=int(np.clip(len(usable) // 2, *_SWEEP_MOVES)),
            first_temperature=heat,
            last_temperature=min(heat / tuning.cooling, tuning.chain_temperatures[0] * scale),
            growth=tuning.penalty_growth,
            heaviest=tuning.heaviest_weight,
            hope=tuning.hope * scale,
            ends_when_legal=False,
            focus=tuning.focus[net.changes_first],
            allowances=ALLOWANCES,
            troubled=np.zeros(len(chains.places), np.int64),
            best=chains.links.copy(),
            own_types=own_types,
        )
        anneal(chains, work, 0, 0)
        if heating.most is not None:
            count = chains.pools[-1]
            count.most, count.unit = max(heating.most, count.count), NO_LIMIT
        self._run(chains, work, tuning.penalty_rise)
        cold = replace(work, first_temperature=work.last_temperature)
        # Now a rule is kept even at the price of a locomotive, and in the end of a run.
        while not (tally.legal or self.stopping() or tally.penalty > _FORBIDDING * costs.uncovered):
            tally.penalty *= tuning.mending_rise
            moves = tuning.mending_moves * (int(tally.troubled) + _LEAST_TROUBLED) + heating.moves // 64
            self._run(chains, replace(cold, moves=moves, focus=100, ends_when_legal=True), 1.0)
        if tally.legal:
            tally.penalty = _FORBIDDING * costs.uncovered
            quench = replace(
                cold, moves=heating.moves // 16, last_temperature=tuning.quench * scale, hope=0.0
            )
            self._run(replace(chains, costs=replace(costs, partial_credit=0.0)), quench, 1.0)
        found = [] if tally.best_uncovered > len(net.nodes) else [work.best]
        found += [] if tally.legal and found else [chains.links]
        return min((legal_plan(self.net, duties_from(net, links)) for links in found), key=by_rank)

    def _run(self, chains: Chains, work: Work, rise: float) -> None:
        """The penalty grows by `rise` over the whole run."""
        batch = max(1, _MOVES_BETWEEN_LOOKS // work.sweep_moves) * work.sweep_moves
        for done in range(0, work.moves, batch):
            if self.stopping() or (work.ends_when_legal and chains.tally.legal):
                return
            anneal(chains, work, done, min(done + batch, work.moves))
            chains.tally.penalty *= rise ** (min(batch, work.moves - done) / work.moves)

    def _costs(self, heating: Heating) -> Costs:
        net, scale = self.net, self.scale
        objective = objective_for(net, Style(heating.temperature, HOLDING_THE_COUNT), scale)
        amounts = objective.weights[:NONE].copy()
        uncovered = float(amounts[:, COLUMN["uncovered"]].max())
        amounts[:, [COLUMN["uncovered"], COLUMN["unusual_followers"]]] = 0
        amounts[:, COLUMN["inspections"]] -= 2 * TIES["inspections"] * scale * heating.inspects_freely
        coupling = net.coupling_price * net.minimises_cost + TIES["couplings"] * scale
        return Costs(
            amounts,
            uncovered,
            self._tuning.partial_credit,
            coupling,
            TIES["exams"] * scale,
            objective.imbalance,
            scale,
        )
