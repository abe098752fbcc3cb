"""Distances, as a list or as a full or triangular matrix."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from locoroster.errors import refusal
from locoroster.importing.notes import Notes
from locoroster.importing.part import Entry, Json, Part
from locoroster.importing.station_names import Spelling, spelling
from locoroster.importing.tables.fleet import light_running_columns
from locoroster.importing.tables.grid import Grid, Row
from locoroster.importing.tables.headers import MOST_TITLE_ROWS
from locoroster.importing.tables.numbers import number_reader
from locoroster.importing.tables.table import (
    MINUTES,
    Fields,
    Table,
    is_note,
    is_total,
    tell_passed_over,
)
from locoroster.messages import Message, cause_of, figure
from locoroster.schemas.fields import shown
from locoroster.schemas.limits import MAX_DISTANCES

_NO_WAY = {"", "-", "--", "–", "—", "x", "X", "×", "/", "\\", "n/a", "N/A"}
_OTHER_UNIT = re.compile(r"\b(miles?|metres|meters|minutes)\b|英里|公尺|分鐘", re.IGNORECASE)


@dataclass(frozen=True)
class Matrix:
    """`stations` is the header, by the column of its figures. `labels` is the column that names the rows."""

    row: Row
    labels: int
    stations: dict[int, str]


def read_distance_list(table: Table) -> Part:
    km, minutes = table.column("km"), table.column("minutes")
    fields: Fields = {
        "from": (table.column("from"), str),
        "to": (table.column("to"), str),
        "km": (km, table.kilometres(km)),
        "minutes": (minutes, table.numbers(minutes, MINUTES)),
        **light_running_columns(table),
    }
    return Part(
        table.grid.name, {"distances": table.entries(fields, optional=("minutes", "types", "closed"))}
    )


def find_matrix(rows: list[Row]) -> Matrix | None:
    """A row of stations, most of which also start the rows below it."""
    for index, row in enumerate(rows[:MOST_TITLE_ROWS]):
        below = [each for each in rows[index + 1 : index + 1 + MOST_TITLE_ROWS] if not is_note(each)]
        if not below or sum(map(bool, row.cells)) < 2:
            continue
        labels = next(column for column, cell in enumerate(below[0].cells) if cell)
        starts = [spelling(each.cell(labels)).key for each in below]
        # Some programs leave out the corner cell.
        shift = int(spelling(row.cell(labels)).key == starts[0] and len(below[0].cells) > len(row.cells))
        stations = {c + shift: cell for c, cell in enumerate(row.cells) if cell and c + shift > labels}
        starts = [start for start in starts if not is_total(start)] or starts
        heads = {spelling(cell).key for cell in stations.values()}
        if len(heads) > 1 and 2 * len(heads.intersection(starts)) >= len(starts):
            return Matrix(row, labels, stations)
    return None


def read_matrix(grid: Grid, matrix: Matrix, notes: Notes) -> Json:
    """Gives each pair once where both directions agree, so that every shape of matrix reads the same."""
    rows = [row for row in grid.rows if row.number > matrix.row.number and not is_note(row)]
    heads = set(matrix.stations.values())
    rows = [row for row in rows if (label := row.cell(matrix.labels)) in heads or not is_total(label)]
    # A full matrix has each distance twice.
    if sum(cell not in _NO_WAY for row in rows for cell in row.cells) > 2 * MAX_DISTANCES:
        raise refusal(grid.name, Message("too_many_distances", limit=MAX_DISTANCES))
    kept = {matrix.row.number, *(row.number for row in rows)}
    passed = [row for row in grid.rows if row.number not in kept]
    tell_passed_over(grid, passed, notes)
    for row in (*passed, Row(matrix.row.number, matrix.row.cells[: min(matrix.stations)])):
        if unit := _OTHER_UNIT.search(" ".join(row.cells)):
            notes.fault(grid.place(row), Message("matrix_in_other_unit", unit=unit[0]))
    order: dict[Spelling, int] = {}
    for name in (*(row.cell(matrix.labels) for row in rows[:1]), *matrix.stations.values()):
        order.setdefault(_identity(name), len(order))
    ways: dict[tuple[int, int], Entry] = {}
    for entry in _figures(grid, matrix, rows, notes):
        origin, destination = (order.setdefault(_identity(entry[end]), len(order)) for end in ("from", "to"))
        if origin == destination and entry["km"]:
            notes.fault(entry.row, Message("distance_to_itself", name=shown(entry["to"])))
        elif origin != destination and ways.setdefault((origin, destination), entry)["km"] != entry["km"]:
            notes.fault(entry.row, Message("same_stations_differ", place=ways[origin, destination].row))
    return {"distances": list(_once_each(ways, notes))}


def _figures(grid: Grid, matrix: Matrix, rows: list[Row], notes: Notes) -> Iterator[Entry]:
    read = number_reader(
        (c for row in rows for c in row.cells[matrix.labels + 1 :]), grid.delimiter, "km|公里"
    )
    for row in rows:
        for column, cell in enumerate(row.cells):
            if column == matrix.labels or cell in _NO_WAY:
                continue
            try:
                if column not in matrix.stations or not row.cell(matrix.labels):
                    raise ValueError(Message("figure_without_station", value=shown(cell)))
                values = {"from": row.cell(matrix.labels), "to": matrix.stations[column], "km": read(cell)}
            except ValueError as error:
                notes.fault(grid.place(row, column), cause_of(error))
            else:
                yield Entry(values, grid.place(row, column))


def _once_each(ways: dict[tuple[int, int], Entry], notes: Notes) -> Iterator[Entry]:
    for (origin, destination), entry in ways.items():
        back = ways.get((destination, origin))
        if back is not None and back["km"] and not entry["km"]:
            notes.fault(entry.row, Message("zero_one_way", km=figure(back["km"])))
        elif back is None or back["km"] != entry["km"] or origin < destination:
            yield entry


def _identity(name: str) -> Spelling:
    return spelling(name)._replace(name="")
