"""Lengths on the Earth. Points are rows of latitude and longitude, in degrees."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

_EARTH_METRES = 6_371_008.8
# A stop further from a shape than this is not on it.
_OFF_SHAPE_METRES = 500
# Between these, a step is a jump if it is ten times the line's usual one.
_LEAST_JUMP_METRES, _SURE_JUMP_METRES = 2_000, 50_000
_MOST_WILD_POINTS, _MOST_JUMPS = 10, 1_000


def straight_metres(points: Floats) -> Floats:
    """From each point to the next, by the great circle."""
    north, east = np.radians(points).T
    half = (
        np.sin(np.diff(north) / 2) ** 2
        + np.cos(north[:-1]) * np.cos(north[1:]) * np.sin(np.diff(east) / 2) ** 2
    )
    metres: Floats = 2 * _EARTH_METRES * np.arcsin(np.sqrt(np.clip(half, 0, 1)))
    return metres


def without_wild_points(line: Floats, stops: Floats) -> NDArray[np.bool_]:
    """Which points to keep: not those at 0, 0, nor a few that lie a long jump out and a long jump back."""
    kept: NDArray[np.bool_] = (line[:, 0] != 0) | (line[:, 1] != 0)
    places = np.flatnonzero(kept)
    if len(places) < 3:
        return kept
    steps = straight_metres(line[places])
    jumps = np.flatnonzero(steps > np.clip(10 * np.median(steps), _LEAST_JUMP_METRES, _SURE_JUMP_METRES))
    for out, back in pairwise(jumps[:_MOST_JUMPS]):
        between = places[out + 1 : back + 1]
        if len(between) > _MOST_WILD_POINTS or not kept[places[out]]:
            continue
        skipped = straight_metres(line[places[[out, back + 1]]])[0]
        # A train that runs out to a stop and back makes the same figure.
        to_stops = straight_metres(np.stack(np.broadcast_arrays(line[between[0]], stops), 1).reshape(-1, 2))[
            ::2
        ]
        if skipped < min(steps[out], steps[back]) / 3 and not (to_stops < _LEAST_JUMP_METRES).any():
            kept[between] = False
    return kept


def metres_along(shape: Floats, stops: Floats) -> Floats:
    """From each stop to the next along the shape, or NaN where either is off it.

    A shape may run on past the trip's ends, pass a stop twice, or be drawn from the far end.
    """
    steps = straight_metres(shape)
    gaps, shares = (
        np.array(each) for each in zip(*(_onto_segments(shape, stop) for stop in stops), strict=True)
    )
    marks = np.cumsum(steps) - steps + shares * steps
    rows = np.arange(len(stops))
    fits = (_in_order(gaps), gaps.shape[1] - 1 - _in_order(gaps[:, ::-1]))
    segments = min(fits, key=lambda each: round(np.minimum(gaps[rows, each], 2 * _OFF_SHAPE_METRES).sum()))
    on_shape = np.where(gaps[rows, segments] <= _OFF_SHAPE_METRES, marks[rows, segments], np.nan)
    return np.abs(np.diff(on_shape))


def _onto_segments(shape: Floats, stop: Floats) -> tuple[Floats, Floats]:
    """The stop's metres from each segment, and how far along each its nearest point lies, from 0 to 1."""
    north = np.radians(shape[:, 0] - stop[0]) * _EARTH_METRES
    east = np.radians((shape[:, 1] - stop[1] + 180) % 360 - 180) * _EARTH_METRES * np.cos(np.radians(stop[0]))
    up, across = np.diff(north), np.diff(east)
    shares = np.clip(-(north[:-1] * up + east[:-1] * across) / np.maximum(up**2 + across**2, 1e-9), 0, 1)
    return np.sqrt((north[:-1] + shares * up) ** 2 + (east[:-1] + shares * across) ** 2), shares


def _in_order(gaps: Floats) -> NDArray[np.intp]:
    """A segment for each stop, never going back, with the least gap in all."""
    # Capped, so that a stop far off the shape does not drag the others with it.
    costs = np.minimum(gaps, 2 * _OFF_SHAPE_METRES)
    for stop in range(1, len(costs)):
        costs[stop] += np.minimum.accumulate(costs[stop - 1])
    segments, end = np.empty(len(costs), np.intp), costs.shape[1]
    for stop in reversed(range(len(costs))):
        segments[stop] = np.argmin(costs[stop, :end])
        end = segments[stop] + 1
    return segments
