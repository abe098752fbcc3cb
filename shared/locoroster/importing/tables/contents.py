"""What a delimited file or a workbook holds."""

from collections.abc import Callable, Container, Iterator
from functools import partial
from itertools import islice

from locoroster.errors import Fault, InputError, refusal
from locoroster.importing.notes import Notes, Unrecognised
from locoroster.importing.part import Part
from locoroster.importing.tables.columns_of_trains import find_columns_of_trains, read_columns_of_trains
from locoroster.importing.tables.depots import read_depots, read_stations
from locoroster.importing.tables.distances import find_matrix, read_distance_list, read_matrix
from locoroster.importing.tables.duties import read_duties
from locoroster.importing.tables.exams import read_exams
from locoroster.importing.tables.exported import table_in_english, workbook_in_english
from locoroster.importing.tables.fleet import read_turnarounds, read_types
from locoroster.importing.tables.grid import Grid, Row, delimited_rows, require_value
from locoroster.importing.tables.headers import MOST_TITLE_ROWS, Kind, Mappings, find_header
from locoroster.importing.tables.maintenance import read_locomotives, read_services, read_workshops
from locoroster.importing.tables.rows_of_trains import find_rows_of_trains, read_rows_of_trains
from locoroster.importing.tables.stops import read_stops
from locoroster.importing.tables.substitutions import read_substitutions
from locoroster.importing.tables.table import Table, is_note, is_total
from locoroster.importing.tables.trains import read_trains
from locoroster.importing.tables.unknown_columns import lacking_columns, nearest_header
from locoroster.importing.tables.workbook import read_grids
from locoroster.messages import Message, cause_of
from locoroster.sheets.labels import label, labels
from locoroster.sheets.roster_sheets import fingerprint

_DELIMITERS = "\t;,|"
_HEAD_CHARACTERS = 2**18
_READERS: dict[Kind, Callable[[Table], Part]] = {
    "trains": read_trains,
    "stops": read_stops,
    "distances": read_distance_list,
    "depots": read_depots,
    "stations": read_stations,
    "workshops": read_workshops,
    "services": read_services,
    "exams": read_exams,
    "locomotives": read_locomotives,
    "types": read_types,
    "substitutions": read_substitutions,
    "turnarounds": read_turnarounds,
}
_UNKNOWN = Message("no_known_header")


def read_delimited(name: str, text: str, mappings: Mappings, notes: Notes) -> Part:
    """The delimiter is the one under which a header shows: counting would trip over decimal commas."""
    mappings = mappings.within(name)
    heads = [
        Grid(
            name, list(islice(delimited_rows(name, text[:_HEAD_CHARACTERS], each), 2 * MOST_TITLE_ROWS)), each
        )
        for each in _DELIMITERS
        if each in text[:_HEAD_CHARACTERS]
    ]
    by_header, by_rows = (partial(find, mappings=mappings) for find in (find_header, find_rows_of_trains))
    finders: tuple[Callable[[list[Row]], object], ...] = (
        by_header,
        find_matrix,
        by_rows,
        find_columns_of_trains,
    )
    for find in finders:
        for head in heads:
            if find(table_in_english(head).rows):
                grid = Grid(name, list(delimited_rows(name, text, head.delimiter)), head.delimiter)
                if part := _read(table_in_english(grid), mappings, notes):
                    return part
    raise _unknown(name, heads, mappings)


def read_workbook(name: str, data: bytes, mappings: Mappings, notes: Notes) -> Iterator[Part]:
    grids = workbook_in_english(read_grids(name, data, notes))
    exported = next(
        (r.cell(1) for g in grids for r in g.rows[:30] if r.cell(0) == label("fingerprint")), None
    )
    parts, unread = [], []
    for grid in grids:
        if exported and _only_reports(grid):
            continue
        if part := _read(grid, mappings.within(grid.name), notes):
            parts.append(part)
        elif (miss := nearest_header([grid], mappings)) and miss[1]:
            notes.add_faults([miss[0]])
        else:
            notes.warn(grid.name, Message("no_header_in_sheet"))
            unread.append(Part(grid.name, not_trains=miss and miss[0]))
    if not parts:
        raise _unknown(name, grids, mappings)
    yield from (part for part in parts if part.roster is None)
    if rosters := [part for part in parts if part.roster is not None]:
        yield _edited(rosters, exported, notes)
    else:
        yield from unread


def _read(grid: Grid, mappings: Mappings, notes: Notes) -> Part | None:
    header, matrix = find_header(grid.rows, mappings), find_matrix(grid.rows)
    # A matrix may well have a station called Depot, and a grid the headings Station and Train 1.
    if not header or header.kind in ("depots", "stations"):
        if matrix and (not header or matrix.row == header.row):
            _require_values(grid, notes)
            return Part(grid.name, read_matrix(grid, matrix, notes))
        if find_rows_of_trains(grid.rows, mappings):
            _require_values(grid, notes)
            return read_rows_of_trains(grid, mappings, notes)
        if not (header and "depot" in header.columns) and (layout := find_columns_of_trains(grid.rows)):
            _require_values(grid, notes)
            return read_columns_of_trains(grid, layout, notes)
    if not header:
        return None
    table = Table(grid, header, notes)
    if header.kind == "roster":
        _require_values(grid, notes, {column for own in header.columns.values() for column in own})
        return Part(grid.name, roster=read_duties(table))
    part = _READERS[header.kind](table)
    if "trains" not in part.document:
        opening = Message("read_as_other_table", kind=Message(f"table_of_{header.kind}"))
        part.not_trains = lacking_columns(grid, header, "trains", grid.place(header.row), opening)
    return part


def _require_values(grid: Grid, notes: Notes, columns: Container[int] | None = None) -> None:
    """For the layouts whose cells are not read as a table's entries. A formula alone in its row is a note."""
    for row in (row for row in grid.rows if not is_note(row) and not any(map(is_total, row.cells[:3]))):
        for column, cell in enumerate(row.cells):
            try:
                if columns is None or column in columns:
                    require_value(cell)
            except ValueError as error:
                notes.fault(grid.place(row, column), cause_of(error))


def _unknown(name: str, grids: list[Grid], mappings: Mappings) -> InputError:
    fault, near = nearest_header(grids, mappings) or (Fault(name, _UNKNOWN), False)
    return InputError([fault]) if near else Unrecognised([fault])


def _only_reports(grid: Grid) -> bool:
    """A sheet of an exported workbook that follows from the roster and is no part of it."""
    headings = grid.rows[0].cells
    marks = (
        labels("used", "limit", "duties"),
        labels("found_at", "duties"),
        labels("share_of_fleet"),
        labels("shunting", "duties"),
        labels("km_left"),
        labels("in_exams"),
        labels("charging_at_once"),
    )
    return headings[0] in labels("summary", "rotation", "remark") or any(
        {*each} <= {*headings} for each in marks
    )


def _edited(rosters: list[Part], exported: str | None, notes: Notes) -> Part:
    versions = {fingerprint(part.roster.duties): part for part in reversed(rosters)}
    edited = [part for version, part in versions.items() if version != exported]
    if len(edited) > 1:
        raise refusal(edited[0].name, Message("rosters_differ", other=edited[1].name))
    if edited and len(versions) > 1:
        notes.warn(edited[0].name, Message("edited_sheet_read"))
    return edited[0] if edited else rosters[0]
