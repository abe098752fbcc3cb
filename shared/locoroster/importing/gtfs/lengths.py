"""The metres from stop to stop: by shape_dist_traveled, else along the shape, else in a straight line."""

import math
from array import array
from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from locoroster.importing.geometry import Floats, metres_along, straight_metres, without_wild_points
from locoroster.importing.gtfs.feed import Feed, count, real
from locoroster.importing.gtfs.stops import Pattern, Stop
from locoroster.importing.notes import some
from locoroster.importing.part import without_point
from locoroster.messages import Message, counted

_UNITS = {"metres": 1.0, "kilometres": 1000.0, "miles": 1609.344, "feet": 0.3048}
# Track against the straight line. The range spans less than a mile to a km, so at most one unit fits.
_LEAST_DETOUR, _MOST_DETOUR = 0.95, 1.52
# Stops times shape points, for one pattern and for all: beyond these, fitting would take minutes.
_MOST_FITTED, _MOST_FITTED_IN_ALL = 4_000_000, 500_000_000


class Hops(NamedTuple):
    """From each stop to the next. `measured` is false where the straight line had to do."""

    metres: list[int]
    measured: list[bool]


def measure(feed: Feed, trips: Counter[Pattern], stops: Mapping[str, Stop]) -> dict[Pattern, Hops]:
    """`trips` counts the trips of each pattern."""
    points = {p: np.array([stops[s].point or (math.nan, math.nan) for s in p.stops]) for p in trips}
    straight = {pattern: straight_metres(points[pattern]) for pattern in trips}
    track = _by_marks(feed, straight)
    on_shapes = defaultdict(list)
    for pattern in trips:
        if pattern.shape and pattern not in track:
            on_shapes[pattern.shape].append(points[pattern])
    shapes = _read_shapes(feed, {shape: np.concatenate(own) for shape, own in on_shapes.items()})
    budget, found = _MOST_FITTED_IN_ALL, {}
    for pattern, line in straight.items():
        if pattern not in track and np.isnan(line).any():
            for stop in {stops[name].row for name in pattern.stops if stops[name].point is None}:
                feed.notes.fault(feed.place("stops.txt", stop), Message("no_coordinates"))
            continue
        work = len(shapes.get(pattern.shape, ())) * len(pattern.stops)
        if pattern not in track and 0 < work <= min(budget, _MOST_FITTED):
            budget -= work
            along = metres_along(shapes[pattern.shape], points[pattern])
            # Far shorter than the straight line: the stops are not in the shape's order.
            track[pattern] = np.where(along >= 0.8 * line - 200, along, np.nan)
        metres = track.get(pattern, np.full_like(line, np.nan))
        measured = ~np.isnan(metres)
        found[pattern] = Hops([round(each) for each in np.where(measured, metres, line)], measured.tolist())
    if rough := sum(trips[pattern] for pattern, hops in found.items() if not all(hops.measured)):
        feed.notes.warn(
            feed.name,
            Message("km_by_coordinates", trips=counted(rough, "trip")),
        )
    return found


def _by_marks(feed: Feed, straight: Mapping[Pattern, Floats]) -> dict[Pattern, Floats]:
    marked = {p: hops for p, line in straight.items() if (hops := _marked_hops(p, line)) is not None}
    if not marked:
        return {}
    place = feed.place("stop_times.txt", column="shape_dist_traveled")
    # Hop by hop, the straight line is near the track.
    hops, lines = np.concatenate(list(marked.values())), np.concatenate([straight[p] for p in marked])
    usable = lines > 0
    ratio = float(np.median(hops[usable] / lines[usable])) if usable.any() else math.nan
    for unit, metres in _UNITS.items():
        if _LEAST_DETOUR <= ratio * metres <= _MOST_DETOUR:
            feed.notes.warn(place, Message("unit_by_coordinates", unit=Message(f"unit_{unit}")))
            # A feed put together from several may change its unit from trip to trip.
            return {p: h * metres for p, h in marked.items() if not _at_odds(h * metres, straight[p])}
    feed.notes.warn(place, Message("fits_no_unit"))
    return {}


def _at_odds(metres: Floats, line: Floats) -> bool:
    return bool(metres.sum() < 0.8 * line.sum() or metres.sum() > 10 * line.sum() > 0)


def _marked_hops(pattern: Pattern, line: Floats) -> Floats | None:
    """Blank marks between the ends are filled in proportion to the straight lines."""
    marks = np.array(pattern.marks, dtype=float)
    given = ~np.isnan(marks)
    if not (marks[-1] > marks[0] and (np.diff(marks[given]) >= 0).all()):
        return None
    along = np.concatenate(([0], np.cumsum(np.nan_to_num(line) + 1e-3)))
    hops: Floats = np.diff(np.interp(along, along[given], marks[given]))
    return hops


def _read_shapes(feed: Feed, wanted: Mapping[str, Floats]) -> dict[str, Floats]:
    """`wanted` has the stops of each shape's trips."""
    if not wanted:
        return {}
    file, columns = "shapes.txt", ("shape_id", "shape_pt_sequence", "shape_pt_lat", "shape_pt_lon")
    points: dict[str, array[float]] = defaultdict(lambda: array("d"))
    for row, (shape, *texts) in feed.rows(file, columns, only={*wanted, *(f"{s}.0" for s in wanted)}):
        own = points[without_point(shape)]
        for parse, text, column in zip((count, real, real), texts, columns[1:], strict=True):
            own.append(feed.parsed(parse, text, file, row, column) or 0)
        own.append(row)
    shapes, wild = {}, []
    for shape, values in points.items():
        table = np.array(values).reshape(-1, 4)
        table = table[np.argsort(table[:, 0])]
        kept = without_wild_points(table[:, 1:3], wanted.get(shape, table[:0, 1:3]))
        wild += table[~kept, 3].tolist()
        if kept.sum() > 1:
            shapes[shape] = table[kept, 1:3]
    if wild:
        rows = some([f"{row:.0f}" for row in sorted(wild)])
        feed.notes.warn(
            feed.place(file), Message("wild_shape_points", points=counted(len(wild), "point"), rows=rows)
        )
    return shapes
