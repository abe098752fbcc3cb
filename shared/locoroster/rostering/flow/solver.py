"""Solves a flow: the linear programme by pricing in its moves, and then whole numbers on the best of them."""

import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import highspy
import numpy as np

from locoroster.jit.kernels import Flags, Floats, Ints
from locoroster.rostering.flow.model import FlowModel
from locoroster.rostering.model.objective import Measure

# The programme starts with each arrival's and each departure's cheapest moves, so many of them.
_FIRST_MOVES = 4
_MOVES_PER_ROUND = 3_000
_TOLERANCE = 1e-6
_DUAL, _PRIMAL = 1, 4  # HiGHS's numbers for its simplex strategies.
_NEARLY_WHOLE = 0.9
_COSTLY_ROUNDING = 1.0  # A dive's costs are in typical light moves.


class Stage(NamedTuple):
    aim: Mapping[Measure, float]
    caps: Mapping[Measure, float]


class Relaxed(NamedTuple):
    """No flow costs less than `least`, nor one that uses a column less than that plus its reduced cost."""

    stage: Stage
    least: float
    values: Floats
    reduced_costs: Floats


class Whole(NamedTuple):
    values: Ints | None
    least: float


class FlowSolver:
    def __init__(self, model: FlowModel, stopping: Callable[[], bool]) -> None:
        self.model, self._stopping = model, stopping
        self._is_move = np.zeros(len(model.lower), bool)
        for layer in model.layers:
            self._is_move[layer.move_columns] = True
        self._columns = np.flatnonzero(~self._is_move | self._cheapest_moves())
        self._first_columns = len(self._columns)
        self._highs: highspy.Highs | None = None

    def relax(self, stage: Stage) -> Relaxed | None:
        """None if it was stopped. Each stage starts from the last one's basis, which is still feasible."""
        is_first = self._highs is None
        self._highs = highs = self._highs or self._programme(self._columns, stage, False)
        highs.setOptionValue("simplex_strategy", _DUAL if is_first else _PRIMAL)
        every = np.arange(len(self._columns), dtype=np.int32)
        highs.changeColsCost(len(every), every, self.model.costs(stage.aim)[self._columns])
        highs.changeColsBounds(len(every), every, self.model.lower[self._columns], self._upper(self._columns))
        lower, upper = self.model.row_limits(stage.caps)
        highs.changeRowsBounds(len(lower), np.arange(len(lower), dtype=np.int32), lower, upper)
        return self._priced_out(highs, stage)

    def rounded(self, relaxed: Relaxed, branches: int) -> Ints | None:
        """A good whole flow, by a dive: round some values, and solve again. What is left is branched on."""
        highs, model, stage, is_counted = self._highs, self.model, relaxed.stage, False
        assert highs is not None
        highs.setOptionValue("simplex_strategy", _DUAL)
        while len(fractional := model.choices[_part(relaxed.values[model.choices]) > 0]):
            counts = (model.matrix @ relaxed.values)[model.count_rows]
            if (parts := _part(counts)).any() and not is_counted:
                # Once a locomotive is paid for, the runs have room to be rounded in.
                row, most = int(model.count_rows[parts.argmax()]), model.row_limits(stage.caps)[1]
                highs.changeRowBounds(row, math.ceil(counts[parts.argmax()]), most[row])
                deeper = self._priced_out(highs, stage)
            else:
                ranked = fractional[np.argsort(-_part(relaxed.values[fractional]), kind="stable")]
                sure, is_counted = int((_part(relaxed.values[ranked]) > _NEARLY_WHOLE).sum()), True
                deeper = self._rounding(highs, relaxed, ranked[: max(1, sure)])
            if deeper is None:
                break
            relaxed = deeper
        if not _part(relaxed.values).any():
            return relaxed.values.round().astype(np.int64)
        chosen = (relaxed.values > _TOLERANCE) | ~self._is_move
        return self._branch(stage, np.flatnonzero(chosen), math.inf, 0.0, branches).values

    def _rounding(self, highs: highspy.Highs, relaxed: Relaxed, chosen: Ints) -> Relaxed | None:
        """Up, unless that costs much and rounding the first of them down costs less."""
        places, costs = (
            np.searchsorted(self._columns[: self._first_columns], chosen),
            self.model.costs(relaxed.stage.aim),
        )
        _, _, _, lower, upper, _ = highs.getCols(len(places), np.sort(places).astype(np.int32))
        first, places = places[0] == np.sort(places), np.sort(places).astype(np.int32)
        values = relaxed.values[self._columns[places]]

        def within(low: Floats, high: Floats) -> tuple[float, Relaxed | None]:
            highs.changeColsBounds(len(places), places, low, high)
            found = self._priced_out(highs, relaxed.stage)
            return math.inf if found is None else float(costs @ (found.values - relaxed.values)), found

        added, up = within(np.ceil(values), upper)
        if added <= _COSTLY_ROUNDING:
            return up
        other, down = within(lower, np.where(first, np.floor(values), upper))
        return down if other <= added else within(np.ceil(values), upper)[1]

    def _priced_out(self, highs: highspy.Highs, stage: Stage) -> Relaxed | None:
        model, costs = self.model, self.model.costs(stage.aim)
        lower, upper = model.row_limits(stage.caps)
        while not self._stopping():
            highs.run()
            status = highs.getModelStatus()
            if status == highspy.HighsModelStatus.kInfeasible and len(self._columns) < len(costs):
                self._add(np.setdiff1d(np.arange(len(costs)), self._columns), costs)
                continue
            if status != highspy.HighsModelStatus.kOptimal:
                break
            solution = highs.getSolution()
            duals = np.array(solution.row_dual)
            reduced, is_out = costs - model.matrix.T @ duals, self._is_move.copy()
            is_out[self._columns] = False
            if len(wanted := np.flatnonzero(is_out & (reduced < -_TOLERANCE))):
                self._add(wanted[np.argsort(reduced[wanted], kind="stable")[:_MOVES_PER_ROUND]], costs)
                continue
            # Any duals give a bound in this way, so it does not rest on the solver's tolerances.
            binding = np.where(duals > 0, lower, upper)
            duals[np.isinf(binding)] = binding[np.isinf(binding)] = 0
            reduced = costs - model.matrix.T @ duals
            least = duals @ binding + reduced @ np.where(reduced > 0, model.lower, model.upper)
            return Relaxed(stage, float(least), self._spread(self._columns, solution.col_value), reduced)
        return None

    def better_than(self, relaxed: Relaxed, beat: float, grain: float, moves: int, branches: int) -> Whole:
        """Among the so many moves of lowest reduced cost. The bound is for all flows, and at most `beat`."""
        reduced, reach = relaxed.reduced_costs, beat - grain / 2 - relaxed.least
        hopeful = np.sort(reduced[self._is_move & (reduced <= reach)])
        reach = float(hopeful[moves]) if len(hopeful) > moves else math.inf
        chosen = np.where(self._is_move, reduced < reach, True) & (
            reduced <= beat - grain / 2 - relaxed.least
        )
        chosen |= (relaxed.values > _TOLERANCE) | (self.model.lower > 0)
        found = self._branch(relaxed.stage, np.flatnonzero(chosen), beat, grain, branches)
        return Whole(found.values, max(relaxed.least, min(found.least, relaxed.least + reach)))

    def _branch(self, stage: Stage, columns: Ints, beat: float, grain: float, branches: int) -> Whole:
        highs = self._programme(columns, stage, True)
        settings = {
            "objective_bound": beat - 0.9 * grain,
            "mip_rel_gap": 0.0 if grain else 1e-5,
            "mip_abs_gap": 0.9 * grain,
            "mip_max_nodes": branches,
            "mip_heuristic_run_feasibility_jump": False,
        }
        for name, value in settings.items():
            highs.setOptionValue(name, value)
        highs.run()
        status, info, values = highs.getModelStatus(), highs.getInfo(), None
        if status == highspy.HighsModelStatus.kInfeasible:
            return Whole(None, beat)
        if info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible:
            values = self._spread(columns, highs.getSolution().col_value).round().astype(np.int64)
        is_sound = status in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kSolutionLimit)
        return Whole(values, min(beat, info.mip_dual_bound) if is_sound else -math.inf)

    def _programme(self, columns: Ints, stage: Stage, integer: bool) -> highspy.Highs:
        model, matrix, highs = self.model, self.model.matrix[:, columns], highspy.Highs()
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("threads", 1)
        highs.passModel(
            len(columns),
            matrix.shape[0],
            matrix.nnz,
            int(highspy.MatrixFormat.kColwise),
            int(highspy.ObjSense.kMinimize),
            0.0,
            model.costs(stage.aim)[columns],
            model.lower[columns],
            self._upper(columns),
            *model.row_limits(stage.caps),
            matrix.indptr[:-1],
            matrix.indices,
            matrix.data,
            np.full(len(columns), int(integer), np.int32),
        )
        stopping = self._stopping

        def look(event: Any) -> None:
            event.interrupt(stopping())

        (highs.cbMipInterrupt if integer else highs.cbSimplexInterrupt).subscribe(look)
        return highs

    def _upper(self, columns: Ints) -> Floats:
        """The rows limit the moves already."""
        return np.where(self._is_move[columns], np.inf, self.model.upper[columns])

    def _add(self, columns: Ints, costs: Floats) -> None:
        assert self._highs is not None
        matrix, lower = self.model.matrix[:, columns], self.model.lower[columns]
        self._highs.addCols(
            len(columns),
            costs[columns],
            lower,
            self._upper(columns),
            matrix.nnz,
            matrix.indptr[:-1],
            matrix.indices,
            matrix.data,
        )
        self._columns = np.append(self._columns, columns)

    def _spread(self, columns: Ints, values: list[float]) -> Floats:
        spread = np.zeros(len(self._is_move))
        spread[columns] = values
        return spread

    def _cheapest_moves(self) -> Flags:
        cheapest, measures = np.zeros_like(self._is_move), self.model.measures
        for layer in self.model.layers:
            columns = layer.move_columns
            for event in (layer.moves.arrival, layer.moves.departure):
                order = np.lexsort((measures["metres"][columns], measures["cost"][columns], event))
                rank = np.arange(len(order)) - np.searchsorted(event[order], event[order])
                cheapest[columns[order[rank < _FIRST_MOVES]]] = True
        return cheapest


def _part(values: Floats) -> Floats:
    """What each has above a whole number."""
    parts: Floats = np.where(np.abs(values - values.round()) < _TOLERANCE, 0.0, values % 1)
    return parts
