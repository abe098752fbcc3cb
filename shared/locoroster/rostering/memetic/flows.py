"""What the flow does for a subproblem: it gives starts, plans windows anew, and proves bounds."""

import math
from collections import deque
from collections.abc import Iterator

import numpy as np

from locoroster.ga.optimality import COST_TOLERANCE
from locoroster.jit.kernels import Ints
from locoroster.rostering.bounds.record import Fact, caps_before
from locoroster.rostering.flow.commodities import commodities_of
from locoroster.rostering.flow.model import FlowModel, Window, whole_of
from locoroster.rostering.flow.replanning import Paths, replanned, window_of
from locoroster.rostering.flow.solver import FlowSolver, Relaxed, Stage
from locoroster.rostering.memetic.subproblem import Subproblem
from locoroster.rostering.model.amounts import COLUMN
from locoroster.rostering.model.network import IN_MID_DUTY, NO_LIMIT, NONE
from locoroster.rostering.model.objective import Measure, metre_unit
from locoroster.rostering.tuning import HOLDING_THE_COUNT

_ROUNDING = 1e-6
_GAP_WORTH_BRANCHING = 0.02
_WORTH_OF_ONE, _TRACE = 1e6, 0.02


class Flows:
    def __init__(self, subproblem: Subproblem, scale: float) -> None:
        self._subproblem, self._tuning = subproblem, subproblem.tuning
        self._net = net = subproblem.net
        self._commodities = commodities_of(net)
        runs = net.nodes[net.nodes["kind"] < IN_MID_DUTY]
        self._departures = runs["departure"][np.unique(runs["run"], return_index=True)[1]]
        # The programme has two rows for each run and each commodity that can be in it.
        events = sum(
            len(np.unique(runs["run"][runs["types"] >> each.type & 1 == 1])) for each in self._commodities
        )
        self._events_per_run = max(1.0, events / len(self._departures))
        self.is_small, self.fits = events <= self._tuning.window_events, events <= self._tuning.flow_events
        count = max(net.prices[:, COLUMN["counted"]].max() / scale * net.minimises_cost, HOLDING_THE_COUNT)
        aim: dict[Measure, float] = (
            {"cost": 1 / scale} if net.minimises_cost else {"count": 2 * count, "metres": 1 / scale}
        )
        self._weighted = Stage({"uncovered": 8 * count, **aim}, {})
        self._solver: FlowSolver | None = None
        # A timeline lets a locomotive wait for any time, so under these rules its links are often illegal.
        waits = (net.max_wait_seconds, net.overnight_depart_before, net.overnight_max_wait_seconds)
        self.knows_the_links = min(waits) == NO_LIMIT
        # Found beside the breeding, for the scheduler to hand on.
        self.finds: deque[Paths] = deque()

    @property
    def is_solved(self) -> bool:
        return self._solver is not None

    def whole(self) -> Paths | None:
        """None if it was stopped, as with the others."""
        self._solver = FlowSolver(
            FlowModel(self._net, self._commodities, whole_of(self._net)), self._subproblem.stopping
        )
        return self._planned(self._solver, self._nothing())

    def rolling(self) -> Paths | None:
        """A dated plan, a window at a time. The end of each is planned again with the next."""
        paths: Paths | None = self._nothing()
        size, first = self._runs_in_a_window(), 0
        while paths is not None and first < len(self._departures):
            until = self._time_of(first + size)
            window = window_of(
                self._net, paths, self._time_of(first), until, first + size < len(self._departures)
            )
            paths, first = self._replanned(window, paths), first + (size * 2 // 3 if window.goes_on else size)
        return paths

    def around(self, paths: Paths, node: int, share: float) -> tuple[Paths | None, Ints]:
        """Plans this share of a window anew, with the rest fixed. Also gives the nodes in it."""
        size = max(2, int(share * min(self._runs_in_a_window(), len(self._departures) // 2)))
        first = int(np.searchsorted(self._departures, self._net.nodes[node].departure)) - size // 2
        window = window_of(self._net, paths, self._time_of(first), self._time_of(first + size))
        return self._replanned(window, paths), window.nodes

    def prove(self, measure: Measure) -> Iterator[None]:
        """Among rosters that are as good as the best in the measures before this one."""
        net, own = self._net, self._subproblem
        caps: dict[Measure, float] = {
            name: cap for name, cap in caps_before(net, own.best, measure).items() if name != "changes"
        }
        unit = float(metre_unit(net)) if measure == "metres" else 1.0
        grain = COST_TOLERANCE / 4 if measure == "cost" else 1.0

        def note(least: float) -> None:
            whole = least - _ROUNDING if measure == "cost" else math.ceil(least - _ROUNDING) * unit
            own.bounds.add_fact(Fact(measure, whole, caps))

        solver = self._solver or (
            self._busiest() if measure in ("uncovered", "count") and not net.repeating else None
        )
        aim: dict[Measure, float] = {measure: 1 / unit}
        if is_counted := measure in ("uncovered", "count"):
            # Very many flows tie in a count, which stalls the simplex. A trace of km tells them apart.
            aim = {measure: _WORTH_OF_ONE, "metres": _TRACE * _WORTH_OF_ONE / own.bounds.most_metres}
        if solver is None or (relaxed := solver.relax(Stage(aim, caps))) is None:
            return
        note(relaxed.least / _WORTH_OF_ONE - _TRACE if is_counted else relaxed.least)
        is_near = relaxed.least * unit >= (1 - _GAP_WORTH_BRANCHING) * own.best.measures[measure]
        if (
            solver is self._solver
            and self.is_small
            and is_near
            and not is_counted
            and measure == own.open_measure
        ):
            for least in self._branching(solver, relaxed, measure, unit, grain):
                note(least)
                yield

    def _branching(
        self, solver: FlowSolver, relaxed: Relaxed, measure: Measure, unit: float, grain: float
    ) -> Iterator[float]:
        own = self._subproblem
        for moves, branches in self._tuning.flow_rounds:
            is_current = all(own.best.measures[name] == cap for name, cap in relaxed.stage.caps.items())
            if not is_current or own.bounds.is_met(own.best, measure) or own.stopping():
                return
            values, least = solver.better_than(
                relaxed, own.best.measures[measure] / unit, grain, moves, branches
            )
            if values is not None:
                self.finds.append(replanned(solver.model, values, self._nothing()))
            yield least - grain * (measure == "cost")
            if values is not None and solver.model.costs(relaxed.stage.aim) @ values <= least + grain:
                return

    def _busiest(self) -> FlowSolver:
        """The runs around the time when most are under way. Any roster needs what they alone do."""
        net, size = self._net, self._runs_in_a_window()
        runs = net.nodes[net.required]
        ended = np.searchsorted(np.sort(runs["departure"] + runs["duration"]), runs["departure"], "right")
        peak = runs["departure"][np.argmax(np.arange(len(runs)) - ended)]
        first = max(0, int(np.searchsorted(self._departures, peak)) - size // 2)
        within = (self._time_of(first) <= net.nodes["departure"]) & (
            net.nodes["departure"] < self._time_of(first + size)
        )
        nodes = np.flatnonzero(within & (net.nodes["kind"] < IN_MID_DUTY))
        window = Window(nodes, net.homes["fleet"], goes_on=True, begins_anywhere=True)
        return FlowSolver(FlowModel(net, self._commodities, window), self._subproblem.stopping)

    def _replanned(self, window: Window, paths: Paths) -> Paths | None:
        return self._planned(
            FlowSolver(FlowModel(self._net, self._commodities, window), self._subproblem.stopping), paths
        )

    def _planned(self, solver: FlowSolver, paths: Paths) -> Paths | None:
        relaxed = solver.relax(self._weighted)
        values = None if relaxed is None else solver.rounded(relaxed, self._tuning.flow_rounds[0][1])
        return None if values is None else replanned(solver.model, values, paths)

    def _runs_in_a_window(self) -> int:
        return max(3, int(self._tuning.window_events * 2 / 3 / self._events_per_run))

    def _time_of(self, run: int) -> int:
        return (
            0 if run <= 0 else int(self._departures[run]) if run < len(self._departures) else self._net.period
        )

    def _nothing(self) -> Paths:
        return Paths(*np.full((2, len(self._net.nodes)), NONE))
