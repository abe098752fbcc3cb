"""Tells what a table has and lacks, so that a person or a program can say what its columns mean."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from locoroster.errors import Fault
from locoroster.importing.notes import some
from locoroster.importing.tables.grid import Grid
from locoroster.importing.tables.headers import (
    MOST_TITLE_ROWS,
    NEEDED,
    Headings,
    Kind,
    Mappings,
    headings_at,
)
from locoroster.messages import Message

_MOST_HEADINGS = 200
_OF_TRAINS = ("km", "type", "days", "arrival_day", "date", "units")
_OPTIONAL = {"trains": _OF_TRAINS, "stops": ("sequence", *_OF_TRAINS), "distances": ("minutes",)}


@dataclass(frozen=True)
class UnknownColumns(Fault):
    """`found` has the heading of each field that was recognised. `missing` and `optional` are fields."""

    file: str = ""
    table: str = "trains"
    headings: tuple[str, ...] = ()
    found: dict[str, str] = field(default_factory=dict, hash=False)
    missing: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()


def nearest_header(grids: Iterable[Grid], mappings: Mappings) -> tuple[UnknownColumns, bool] | None:
    """The row that is most like a header, under any delimiter, and whether it has most of what it needs."""
    misses = []
    for grid in grids:
        for index in range(min(len(grid.rows), MOST_TITLE_ROWS)):
            headings = headings_at(grid.rows, index, mappings.within(grid.name))
            width = sum(map(bool, headings.row.cells))
            for kind, needed in NEEDED.items():
                lacking = _missing(headings, kind)
                fit = len(needed) - 2 * len(lacking)
                if lacking and width > 1 and (fit > 0 or kind == "trains"):
                    misses.append(((fit > 0, fit if fit > 0 else 0, width), grid, headings, kind))
    if not misses:
        return None
    (near, _, _), grid, headings, kind = max(misses, key=lambda miss: miss[0])
    opening = Message("looks_like_header" if near else "may_be_table")
    place = grid.place(headings.row) if near else grid.name
    return lacking_columns(grid, headings, kind, place, opening), near


def lacking_columns(
    grid: Grid, headings: Headings, kind: Kind, place: str, opening: Message
) -> UnknownColumns:
    cells = headings.row.cells
    found = {name: cells[columns[0]][:200] for name, columns in headings.columns.items()}
    known = {column for columns in headings.columns.values() for column in columns}
    unknown = [cell for column, cell in enumerate(cells) if cell and column not in known]
    missing = _missing(headings, kind)
    message = Message(
        "columns",
        opening=opening,
        kind=Message(f"table_of_{kind}"),
        missing=missing,
        found=some([f"{name} ({heading})" for name, heading in found.items()], 10) or Message("none"),
        unknown=some(unknown, 10) or Message("none"),
        example=[*missing, "train"][0],
    )
    listed = tuple(cell[:200] for cell in cells[:_MOST_HEADINGS] if cell)
    return UnknownColumns(place, message, grid.name, kind, listed, found, missing, _OPTIONAL.get(kind, ()))


def _missing(headings: Headings, kind: Kind) -> tuple[str, ...]:
    found = {*headings.columns, *(["train"] if "serial" in headings.columns and kind != "roster" else [])}
    return tuple(name for name in NEEDED[kind] if name not in found)
