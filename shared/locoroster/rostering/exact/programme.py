"""Builds a linear programme for HiGHS, a variable and a row at a time."""

from collections.abc import Mapping

import highspy
import numpy as np
from scipy.sparse import csc_array

from locoroster.jit.kernels import Floats

INFINITY = highspy.kHighsInf
Terms = Mapping[int, float]


class Programme:
    """What is added reaches HiGHS at the next `flush`, all at once, which is far quicker."""

    def __init__(self, integer: bool) -> None:
        self.highs, self.integer = highspy.Highs(), integer
        self.highs.setOptionValue("output_flag", False)
        self.highs.setOptionValue("threads", 1)
        self._variables: list[tuple[float, bool]] = []
        self._rows: list[tuple[Terms, float, float]] = []
        self.variable_count = self.row_count = 0

    def variable(self, upper: float = INFINITY, whole: bool = False) -> int:
        self._variables.append((upper, whole))
        self.variable_count += 1
        return self.variable_count - 1

    def row(self, terms: Terms, lower: float, upper: float) -> int:
        self._rows.append(({variable: value for variable, value in terms.items() if value}, lower, upper))
        self.row_count += 1
        return self.row_count - 1

    def flush(self) -> None:
        first, count = self.highs.getNumCol(), len(self._variables)
        self.highs.addVars(count, np.zeros(count), np.array([upper for upper, _ in self._variables], float))
        self._make_whole(first + np.flatnonzero([whole for _, whole in self._variables]))
        starts = np.cumsum([0, *(len(terms) for terms, _, _ in self._rows)], dtype=np.int32)
        variables = np.array([each for terms, _, _ in self._rows for each in terms], np.int32)
        values = np.array([each for terms, _, _ in self._rows for each in terms.values()], float)
        lower, upper = np.array([row[1:] for row in self._rows], float).reshape(-1, 2).T.copy()
        self.highs.addRows(len(self._rows), lower, upper, len(values), starts[:-1], variables, values)
        self._variables, self._rows = [], []

    def add_columns(self, matrix: csc_array, costs: Floats) -> None:
        count, first = len(costs), self.highs.getNumCol()
        upper = np.full(count, 1 if self.integer else INFINITY, float)
        self.highs.addCols(
            count, costs, np.zeros(count), upper, matrix.nnz, matrix.indptr[:-1], matrix.indices, matrix.data
        )
        self._make_whole(first + np.arange(count))
        self.variable_count += count

    def minimise(self, terms: Terms) -> None:
        self.highs.changeColsCost(
            len(terms), np.array(list(terms), np.int32), np.array(list(terms.values()), float)
        )

    def _make_whole(self, variables: np.ndarray) -> None:
        if self.integer and len(variables):
            self.highs.changeColsIntegrality(
                len(variables), variables.astype(np.int32), np.ones(len(variables), np.uint8)
            )
