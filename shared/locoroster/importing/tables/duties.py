"""A roster as a table: a row for each duty with its trains across, or a row for each train."""

import re
from collections.abc import Callable
from typing import Any
from unicodedata import normalize

from locoroster.importing.part import Json, without_point
from locoroster.importing.rosters import SheetRoster
from locoroster.importing.tables.grid import Row
from locoroster.importing.tables.table import Table
from locoroster.messages import Message, cause_of
from locoroster.schemas.fields import shown
from locoroster.sheets.duty_cells import DUTY_COLUMNS, read_dead, read_names, read_stops
from locoroster.sheets.labels import is_label, label
from locoroster.sheets.roster_sheets import unguarded


def read_duties(table: Table) -> SheetRoster:
    """The order of rows and columns is the order of the trains. Times and km are worked out anew."""
    headed = {cell.casefold(): column for column, cell in enumerate(table.header.row.cells)}
    columns = {key: table.column(key) for key in ("depot", "type")}
    own = {key: label(heading).casefold() for key, heading in DUTY_COLUMNS.items()}
    columns |= {key: headed[heading] for key, heading in own.items() if heading in headed}
    named, leg = table.column("duty"), table.column("leg")
    duties: dict[str, Json] = {}
    places: dict[tuple[str, str], str] = {}
    for row in table.rows:
        trains, name = _trains(table, row), _text(table, row, named)
        kind = row.cell(leg).casefold()
        # A named locomotive may go straight to its inspection, in a duty with no trains.
        if not (trains or kind == "stop" or (name and row.cell(columns.get("locomotive")))):
            continue
        if not name:
            table.notes.fault(table.grid.place(row, named), Message("train_without_duty"))
            continue
        duty = duties.setdefault(normalize("NFKC", name), {"id": name, "depot": "", "type": "", "trains": []})
        for key, column in columns.items():
            _take_field(table, row, column, duty, key)
            places.setdefault((key, duty.get(key, "")), table.grid.place(row, column))
        if kind == "dead" and trains:
            duty.setdefault("dead", []).append(len(duty["trains"]))
        elif kind == "stop":
            _take_stop(table, row, headed, duty)
        for column, train in trains:
            duty["trains"].append(train)
            places.setdefault(("run", train), table.grid.place(row, column))
        _take_listed(table, row, headed, duty)
    for duty in duties.values():
        if "to" in duty and is_label(duty["to"], "open_end"):
            duty["to"] = None
    return SheetRoster([duty for duty in duties.values() if duty["trains"] or "locomotive" in duty], places)


def _take_field(table: Table, row: Row, column: int | None, duty: Json, key: str) -> None:
    """A duty's rows may each have it, and must then agree."""
    value, place = _text(table, row, column), table.grid.place(row, column)
    if value and not duty.get(key):
        duty[key] = value
    elif value and value.casefold() != duty[key].casefold():
        what = label(DUTY_COLUMNS[key]) if key in DUTY_COLUMNS else key
        table.notes.fault(
            place, Message("duty_differs", duty=shown(duty["id"]), what=what, value=shown(duty[key]))
        )
    elif duty.get(key) == "":
        table.notes.fault(place, Message("duty_lacks", duty=shown(duty["id"]), field=key))


def _take_stop(table: Table, row: Row, headed: dict[str, int], duty: Json) -> None:
    if not (station := _text(table, row, headed.get("stop at"))):
        table.notes.fault(table.grid.place(row, headed.get("stop at")), Message("stop_needs_station"))
    services = _parsed(table, row, headed.get("services"), read_names)
    duty.setdefault("stops", []).append({"before": len(duty["trains"]), "at": station, "services": services})


def _take_listed(table: Table, row: Row, headed: dict[str, int], duty: Json) -> None:
    """The cells Stops and Dead of a row that has the duty's trains across."""
    trains = len(duty["trains"])
    # A planner's own table may count each train's stops under that heading.
    if not row.cell(headed.get("stops")).isdecimal() and (
        stops := _parsed(table, row, headed.get("stops"), lambda cell: read_stops(cell, trains))
    ):
        duty["stops"] = stops
    if dead := _parsed(table, row, headed.get("dead"), lambda cell: read_dead(without_point(cell), trains)):
        duty["dead"] = sorted(dead)


def _parsed(table: Table, row: Row, column: int | None, read: Callable[[str], list[Any]]) -> list[Any]:
    try:
        return read(_text(table, row, column))
    except ValueError as error:
        table.notes.fault(table.grid.place(row, column), cause_of(error))
        return []


def _trains(table: Table, row: Row) -> list[tuple[int, str]]:
    columns, headings = table.header.columns["train"], table.header.row.cells
    if headings[columns[0]].casefold() == "trains":
        cell = _text(table, row, columns[0])
        names = re.split("[,;、，；]" if re.search("[,;、，；]", cell) else " ", cell)
        return [(columns[0], name.strip()) for name in names if name.strip()]
    if columns[-1] == len(headings) - 1:
        # A duty may have grown past the last heading.
        columns = [*columns, *range(len(headings), len(row.cells))]
    return [(column, _text(table, row, column)) for column in columns if row.cell(column)]


def _text(table: Table, row: Row, column: int | None) -> str:
    return unguarded(row.cell(column)) if table.grid.delimiter else str(row.cell(column))
