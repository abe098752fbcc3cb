"""The assignment problem on a sparse graph, by shortest augmenting paths.

scipy's solver would do, but it gives no potentials and cannot go on from an earlier solution, and pricing
in new arcs needs both.
"""

from dataclasses import dataclass

import numpy as np

from locoroster.jit.kernels import Ints, inlined, kernel
from locoroster.jit.structs import Struct
from locoroster.rostering.model.network import NONE

_FAR = 2**62


@dataclass(frozen=True, eq=False)
class Arcs(Struct):
    """Those of row r are at `first[r]:first[r + 1]`. Every row needs one to the column of its own number."""

    first: Ints
    column: Ints
    cost: Ints


@dataclass(frozen=True, eq=False)
class Matching(Struct):
    """Each matched row's arc is its cheapest once the columns' potentials are taken off."""

    column_of: Ints
    row_of: Ints
    paid: Ints
    potential: Ints


@dataclass(frozen=True, eq=False)
class _Paths(Struct):
    distance: Ints
    row: Ints
    arc: Ints
    reached: Ints
    heap: Ints
    place: Ints


def augment(arcs: Arcs, matching: Matching, rows: Ints, effort: int) -> int:
    """Match free rows until about `effort` arcs have been looked at. Gives how many were matched."""
    size = len(matching.row_of)
    return _augment(arcs, matching, _Paths(np.full(size, _FAR), *np.full((5, size), NONE)), rows, effort)


@kernel
def _augment(arcs: Arcs, matching: Matching, paths: _Paths, rows: Ints, effort: int) -> int:
    for done in range(len(rows)):
        effort -= _match(arcs, matching, paths, rows[done])
        if effort < 0:
            return done + 1
    return len(rows)


@inlined
def _match(arcs: Arcs, matching: Matching, paths: _Paths, free_row: int) -> int:
    row, base, reached, waiting, effort = free_row, 0, 0, 0, 0
    end, end_distance = NONE, _FAR
    while True:
        effort += arcs.first[row + 1] - arcs.first[row]
        for arc in range(arcs.first[row], arcs.first[row + 1]):
            column = arcs.column[arc]
            distance = base + arcs.cost[arc] - matching.potential[column]
            if distance >= paths.distance[column] or distance >= end_distance:
                continue
            if paths.distance[column] == _FAR:
                paths.reached[reached], paths.place[column] = column, NONE
                reached += 1
            paths.distance[column], paths.row[column], paths.arc[column] = distance, row, arc
            if matching.row_of[column] == NONE:
                end, end_distance = column, distance
            elif paths.place[column] == NONE:
                _rise(paths, column, waiting)
                waiting += 1
            else:
                _rise(paths, column, paths.place[column])
        if waiting == 0 or paths.distance[paths.heap[0]] >= end_distance:
            break
        nearest = paths.heap[0]
        waiting -= 1
        _sink(paths, paths.heap[waiting], waiting)
        row = matching.row_of[nearest]
        base = paths.distance[nearest] - matching.paid[row] + matching.potential[nearest]

    for index in range(reached):
        column = paths.reached[index]
        matching.potential[column] += min(0, paths.distance[column] - end_distance)
        paths.distance[column] = _FAR
    while end != NONE:
        row = paths.row[end]
        matching.row_of[end], matching.paid[row] = row, arcs.cost[paths.arc[end]]
        matching.column_of[row], end = end, matching.column_of[row]
    return int(effort)


@inlined
def _rise(paths: _Paths, column: int, place: int) -> None:
    while place > 0 and paths.distance[paths.heap[(place - 1) // 2]] > paths.distance[column]:
        _put(paths, paths.heap[(place - 1) // 2], place)
        place = (place - 1) // 2
    _put(paths, column, place)


@inlined
def _sink(paths: _Paths, column: int, size: int) -> None:
    place = 0
    while 2 * place + 1 < size:
        child = 2 * place + 1
        if child + 1 < size and paths.distance[paths.heap[child + 1]] < paths.distance[paths.heap[child]]:
            child += 1
        if paths.distance[paths.heap[child]] >= paths.distance[column]:
            break
        _put(paths, paths.heap[child], place)
        place = child
    _put(paths, column, place)


@inlined
def _put(paths: _Paths, column: int, place: int) -> None:
    paths.heap[place], paths.place[column] = column, place
