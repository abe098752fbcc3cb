"""Which links the local search tries."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from locoroster.jit.kernels import Ints
from locoroster.rostering.bounds.relaxation import Relaxation, nearness_scoring
from locoroster.rostering.bounds.shortlists import Scoring
from locoroster.rostering.bounds.successors import Timeline, shortlist
from locoroster.rostering.local_search.tour import Neighbours
from locoroster.rostering.model.amounts import COLUMN
from locoroster.rostering.model.nearness import near_homes, near_stops
from locoroster.rostering.model.network import NONE, Network

_NEAR_HOMES, _NEAR_STOPS = 4, 8
# How many successors are reached directly, and how many through an inspection.
_NEAREST, _NEARLY_FREE = (12, 4), (24, 8)


def neighbours(
    net: Network, lines: list[Timeline], stopping: Callable[[], bool], relaxation: Relaxation | None = None
) -> Neighbours:
    """Successors near in place and time and, given a relaxation, those that it finds nearly free."""
    near = nearness_scoring(net)
    scorings = [(near, _NEAREST)]
    if relaxation is not None:
        # Many links are free. Of those, the ones with a short wait leave most room.
        waiting = near.weights.copy() * relaxation.weights[NONE, COLUMN["light_metres"]] / 2
        waiting[:, COLUMN["light_metres"]] = 0
        scorings.append((Scoring(relaxation.weights + waiting, relaxation.potential), _NEARLY_FREE))
    lists = [
        (replace(scoring, direct=direct, inspected=not direct), width)
        for scoring, widths in scorings
        for direct, width in zip((True, False), widths, strict=True)
    ]
    successors = np.empty((len(net.nodes), sum(width for _, width in lists)), np.int64)
    for line in lines:
        successors[line.members] = np.hstack([shortlist(net, line, *each, stopping).node for each in lists])
    kept, runs = net.nodes["kept_next"], net.nodes["run"]
    if (kept != NONE).any():
        node = np.minimum(np.searchsorted(runs, kept), len(runs) - 1)
        node[(runs[node] != kept) | (net.nodes["types"][node] == 0)] = NONE
        successors = np.column_stack([successors, node, node])
    return Neighbours(
        _filled(successors).astype(np.int32), near_homes(net, _NEAR_HOMES), near_stops(net, _NEAR_STOPS)
    )


def _filled(lists: Ints) -> Ints:
    """Gaps take the row's other entries in turn, or the row's own number where there are none."""
    lists = np.take_along_axis(lists, np.argsort(lists == NONE, axis=1, kind="stable"), axis=1)
    lengths = (lists != NONE).sum(axis=1)
    lists[lengths == 0, 0] = np.flatnonzero(lengths == 0)
    return np.take_along_axis(lists, np.arange(lists.shape[1]) % np.maximum(1, lengths)[:, None], axis=1)
