"""The few best successors of each node, and how they are scored."""

from dataclasses import dataclass

import numpy as np

from locoroster.jit.kernels import Floats, Ints, step
from locoroster.jit.structs import Struct
from locoroster.rostering.model.network import NONE

NEVER = 2**62


@dataclass(frozen=True, eq=False)
class Scoring(Struct):
    """A link scores its cost, rounded down, less its successor's potential.

    No weight may be negative but an inspection's.
    """

    weights: Floats
    potential: Ints
    direct: bool = True
    inspected: bool = True


@dataclass(frozen=True, eq=False)
class Shortlist(Struct):
    """A row for each member, best first."""

    node: Ints
    score: Ints


def empty_shortlist(rows: int, width: int, below: Ints | int) -> Shortlist:
    found = Shortlist(np.full((rows, width), NONE), np.empty((rows, width), np.int64))
    found.score.T[:] = below
    return found


@step
def enter(found: Shortlist, row: int, node: int, score: int) -> None:
    place = 0
    while place < found.node.shape[1] - 1 and found.node[row, place] != node:
        place += 1
    if found.score[row, place] <= score:
        return
    while place > 0 and found.score[row, place - 1] > score:
        found.node[row, place] = found.node[row, place - 1]
        found.score[row, place] = found.score[row, place - 1]
        place -= 1
    found.node[row, place], found.score[row, place] = node, score
