"""The first rows of each table, and what its columns are taken for, however faulty the rest is."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice

from locoroster.importing.notes import Notes
from locoroster.importing.options import ImportOptions
from locoroster.importing.part import Json
from locoroster.importing.sorting import Other, sort_out
from locoroster.importing.sources import Source
from locoroster.importing.tables.columns_of_trains import find_columns_of_trains
from locoroster.importing.tables.distances import find_matrix
from locoroster.importing.tables.exported import table_in_english
from locoroster.importing.tables.grid import Grid, Row, delimited_rows
from locoroster.importing.tables.headers import MOST_TITLE_ROWS, Mappings, find_header, headings_at
from locoroster.importing.tables.rows_of_trains import find_rows_of_trains
from locoroster.importing.tables.unknown_columns import nearest_header
from locoroster.importing.tables.vocabulary import FIELDS
from locoroster.importing.tables.workbook import read_grids
from locoroster.importing.text import decode
from locoroster.schemas.limits import MAX_FILE_BYTES

_HEAD_CHARACTERS = 2**18
_MOST_TABLES, _MOST_COLUMNS, _MOST_ROWS, _LONGEST_CELL = 50, 100, 3, 200


def table_previews(files: Sequence[Source], options: ImportOptions) -> list[Json]:
    """A file that cannot be read has none. An import tells why."""
    notes, mappings, room = Notes(), Mappings(options.columns), MAX_FILE_BYTES
    previews: list[Json] = []
    for other in sort_out(files, notes)[1]:
        if other.stray or other.source.base_name.endswith(".json") or len(previews) >= _MOST_TABLES:
            continue
        with notes.gathering():
            data = other.source.read()
            if (room := room - max(len(data), other.unpacked)) < 0:
                break
            for readings in _tables(other, data, options.encoding, notes):
                previews += _preview(readings, mappings.within(readings[0].name))
    return previews[:_MOST_TABLES]


def _tables(other: Other, data: bytes, encoding: str | None, notes: Notes) -> Iterator[list[Grid]]:
    """For each table, the ways to read it: one for a sheet, and one for each delimiter that a text has."""
    name = other.source.name
    if other.unpacked:
        yield from ([table_in_english(grid)] for grid in read_grids(name, data, notes))
        return
    text = decode(data, name, encoding, notes)[:_HEAD_CHARACTERS]
    if delimiters := [each for each in "\t;,|" if each in text]:
        heads = (list(islice(delimited_rows(name, text, each), 2 * MOST_TITLE_ROWS)) for each in delimiters)
        yield [table_in_english(Grid(name, rows)) for rows in heads]


def _preview(readings: list[Grid], mappings: Mappings) -> Iterator[Json]:
    for grid in readings:
        if header := find_header(grid.rows, mappings):
            yield _document(grid, grid.rows.index(header.row), mappings, kind=header.kind, missing=[])
            return
    # These have no headings that could mean anything else.
    finders: tuple[Callable[[list[Row]], object], ...] = (
        find_matrix,
        find_columns_of_trains,
        partial(find_rows_of_trains, mappings=mappings),
    )
    if any(find(grid.rows) for find in finders for grid in readings):
        return
    if miss := nearest_header(readings, mappings):
        heads = ((grid, at) for grid in readings for at in range(min(len(grid.rows), MOST_TITLE_ROWS)))
        wanted = list(miss[0].headings[:2])
        for grid, at in heads:
            if [cell[:_LONGEST_CELL] for cell in grid.rows[at].cells if cell][:2] == wanted:
                yield _document(grid, at, mappings, kind=None, missing=list(miss[0].missing))
                return


def _document(grid: Grid, at: int, mappings: Mappings, **verdict: object) -> Json:
    headings = headings_at(grid.rows, at, mappings)
    fields = {column: name for name, columns in headings.columns.items() for column in columns}
    columns = range(min(len(headings.row.cells), _MOST_COLUMNS))
    first, *rows = (
        [row.cell(n)[:_LONGEST_CELL] for n in columns] for row in grid.rows[at : at + 1 + _MOST_ROWS]
    )
    return {
        "name": grid.name,
        **verdict,
        "headings": first,
        "fields": [fields.get(column, "") for column in columns],
        "choices": list(FIELDS),
        "rows": rows,
    }
