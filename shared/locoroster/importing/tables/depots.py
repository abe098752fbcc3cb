"""Tables of depots and of stations."""

import re
from typing import Any

from locoroster.importing.assumptions import ANY_TYPE
from locoroster.importing.notes import some
from locoroster.importing.part import Entry, Part
from locoroster.importing.tables.fleet import is_marked
from locoroster.importing.tables.table import MINUTES, Fields, Table, is_total, names, whole
from locoroster.messages import Message
from locoroster.schemas.fields import shown

_STOCK = re.compile(r"(.+?) ?[:=×*：] ?(\d{1,9})")
# Marks the field of a column that is headed by a type's name.
_TYPE = "type:"


def read_depots(table: Table) -> Part:
    """A row for each depot and type, or for each depot with a column for each type or a list of them."""
    share, count = table.column("availability"), table.column("fleet", "units")
    percent, number = table.numbers(share, "%"), table.numbers(count)
    in_percent = "%" in table.header.row.cell(share)
    fields: Fields = {
        "id": (name := table.column("depot", "train", "name", "station"), table.ids(name)),
        "station": (table.column("station", "depot"), str),
        "type": (table.column("type"), str),
        "fleet": (count, lambda cell: _stock(cell) or whole(number(cell))),
        "availability": (share, lambda cell: _share(percent(cell), in_percent or "%" in cell)),
        "workshops": (table.column("workshop"), names),
    }
    if count is None:
        fields |= _type_columns(table, [column for column, _ in fields.values()])
    depots: dict[str, Entry] = {}
    for row in table.entries(fields, optional=set(fields) - {"id", "station", "fleet"}):
        depot = depots.setdefault(row["id"], Entry({"id": row["id"]}, row.row, row.columns))
        _add_row(depot, row, table)
    return Part(table.grid.name, {"depots": list(depots.values())})


def read_stations(table: Table) -> Part:
    minutes, stabling = table.column("turnaround"), table.column("stabling")
    fields: Fields = {
        "id": (table.column("station", "train"), str),
        "name": (table.column("name"), str),
        "turnaround_minutes": (minutes, table.numbers(minutes, MINUTES)),
        "coupling": (table.column("coupling"), is_marked),
        "stabling": (stabling, table.counts(stabling)),
    }
    count, length = table.column("yard"), table.column("yard_length")
    yard: Fields = {
        "count": (count, table.counts(count)),
        "length": (length, table.numbers(length, "m|公尺")),
    }
    stations = table.entries(fields | yard, optional={*fields, *yard} - {"id"})
    for station in stations:
        if limits := {key: station.pop(key) for key in yard if key in station}:
            station["yard"] = limits
    return Part(table.grid.name, {"stations": stations})


def _type_columns(table: Table, used: list[int | None]) -> Fields:
    found: Fields = {}
    for column in table.unread([*used, *table.header.columns.get("serial", ())]):
        heading = table.header.row.cell(column)
        if heading and not is_total(heading) and any(cell.isdecimal() for cell in table.cells(column)):
            if _TYPE + heading in found:
                table.notes.fault(
                    table.grid.place(table.header.row, column), Message("listed_twice", name=shown(heading))
                )
            found[_TYPE + heading] = (column, table.numbers(column))
    if found:
        listed = some([key.removeprefix(_TYPE) for key in found], 10)
        table.notes.warn(table.grid.name, Message("columns_as_types", columns=listed))
    return found


def _add_row(depot: Entry, row: Entry, table: Table) -> None:
    fleet = [(key.removeprefix(_TYPE), whole(count)) for key, count in row.items() if key.startswith(_TYPE)]
    if "fleet" in row:
        fleet += (
            row["fleet"] if isinstance(row["fleet"], list) else [(row.get("type", ANY_TYPE), row["fleet"])]
        )
    for key in ("station", "availability", "workshops"):
        if key in row and str(depot.setdefault(key, row[key])).casefold() != str(row[key]).casefold():
            table.notes.fault(row.place(key), Message("depot_differs", field=key, place=depot.row))
    # With no column for it, the fleet is left for a table of locomotives to give.
    counted = "fleet" in row.columns or any(key.startswith(_TYPE) for key in row.columns)
    held = depot.setdefault("fleet", {}) if counted else {}
    for kind, count in fleet:
        if kind in held:
            table.notes.fault(row.place("type"), Message("type_twice", name=shown(kind)))
        held[kind] = count


def _stock(cell: str) -> list[tuple[str, Any]]:
    """`E200: 12; E400: 18`, or nothing if the cell is not such a list."""
    matches = [_STOCK.fullmatch(each.strip()) for each in re.split("[,;、，；]", cell[:5000]) if each.strip()]
    return [(match[1], int(match[2])) for match in matches if match] if all(matches) else []


def _share(number: float, in_percent: bool) -> float:
    return round(number / 100, 9) if in_percent else number
