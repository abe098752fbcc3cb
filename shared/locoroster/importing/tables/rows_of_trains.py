"""A timetable with a row for each train and a column for each station. Directions may stand side by side."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import takewhile

from locoroster.importing.notes import Notes, some
from locoroster.importing.part import Entry, Part, without_point
from locoroster.importing.tables.calls import Call
from locoroster.importing.tables.clocks import TimeReader
from locoroster.importing.tables.columns_of_trains import CLOCK, grid_part, station_of, times_in, unmarked
from locoroster.importing.tables.grid import Grid, Row, letters
from locoroster.importing.tables.headers import MOST_TITLE_ROWS, Mappings, field_of, km_per_unit, language_of
from locoroster.importing.tables.numbers import number_reader
from locoroster.importing.tables.table import Fields, names, tell_passed_over, whole
from locoroster.importing.tables.weekdays import days_reader
from locoroster.messages import Message, cause_of

_REMARK = re.compile(r"[(（\[]([^()（）\[\]]+)[)）\]]")
_TIMED_FIELDS = ("departure", "arrival", "minutes", "")
_MOST_COLUMNS = 2_000


@dataclass(frozen=True)
class Direction:
    """The columns from one heading for the trains' numbers to the next. `others` are those with no times."""

    train: int
    stations: dict[int, str]
    others: dict[int, str | None]

    def has_times(self, row: Row) -> bool:
        return any(CLOCK.match(unmarked(row.cell(column))) for column in self.stations)


def find_rows_of_trains(rows: list[Row], mappings: Mappings) -> bool:
    return any(_directions(rows, n, mappings) for n in range(min(len(rows), MOST_TITLE_ROWS)))


def read_rows_of_trains(grid: Grid, mappings: Mappings, notes: Notes) -> Part:
    blocks: list[tuple[Row, list[Direction], list[Row]]] = []
    passed = []
    for index, row in enumerate(grid.rows):
        if blocks and any(each.has_times(row) for each in blocks[-1][1]):
            blocks[-1][2].append(grid.spread(row))
        elif directions := _directions(grid.rows, index, mappings):
            blocks.append((row, directions, []))
        else:
            passed.append(row)
    tell_passed_over(grid, passed, notes)
    tables = [(header, each, rows) for header, directions, rows in blocks for each in directions]
    time = TimeReader(
        unmarked(row.cell(n)) for _, each, rows in tables for row in rows for n in each.stations
    )
    journeys, unread = [], dict[str, None]()
    for header, direction, rows in tables:
        own = [row for row in rows if direction.has_times(row)]
        fields = _details(grid, header, direction, own)
        used = {column for column, _ in fields.values()}
        unread |= {
            f"{letters(n)} ({header.cell(n)[:60]})": None
            for n in direction.others
            if n not in used and any(row.cell(n) for row in own)
        }
        for row in own:
            calls = list(_calls(grid, row, direction, time, notes))
            journeys.append((_train(grid, row, direction.train, fields, notes), calls))
    if unread:
        notes.warn(grid.name, Message("columns_not_used", columns=some(unread, 10)))
    return grid_part(grid, journeys, notes)


def _field(heading: str, mappings: Mappings) -> str | None:
    """A heading like `Remarks (days)` has its meaning in brackets."""
    if (mapped := mappings.field(heading)) is not None:
        return mapped
    return field_of(heading) or (field_of(remark[1]) if (remark := _REMARK.search(heading)) else None)


def _directions(rows: list[Row], index: int, mappings: Mappings) -> list[Direction]:
    """If this row is a header."""
    headings = rows[index].cells[:_MOST_COLUMNS]
    fields = [_field(cell, mappings) if cell else None for cell in headings]
    starts = [n for n, field in enumerate(fields) if field == "train"]
    if not starts:
        return []
    following = rows[index + 1 : index + 1 + MOST_TITLE_ROWS]
    # Up to the next header. One that is merged downwards repeats its heading in the first row.
    below = following[:1] + list(
        takewhile(lambda row: row.cell(starts[0]) != headings[starts[0]], following[1:])
    )
    found = []
    for start, end in zip(starts, [*starts[1:], len(headings) + 1], strict=False):
        stations: dict[int, str] = {}
        others: dict[int, str | None] = {}
        for n in range(0 if start == starts[0] else start + 1, end):
            field, heading = (fields[n], headings[n]) if n < len(headings) else (None, "")
            cells = [unmarked(cell) for row in below if (cell := row.cell(n))]
            # A station's second column, for its departures, may have no heading of its own.
            name = station_of(heading) or stations.get(n - 1, "")
            is_timed = any(map(CLOCK.match, cells)) or (field is None and bool(stations) and not cells)
            if (
                (n > start or (n < start and len(starts) == 1))
                and is_timed
                and name
                and field not in (*_TIMED_FIELDS, "km")
            ):
                stations[n] = name
            elif n != start:
                others[n] = field
        if _are_stations(direction := Direction(start, stations, others), below):
            found.append(direction)
    return found


def _are_stations(direction: Direction, below: list[Row]) -> bool:
    """Two columns of times under unknown headings may as well be a list's departures and arrivals."""
    stations = set(direction.stations.values())
    timed = [row for row in below if direction.has_times(row)]
    if len(stations) < 2 or not any(re.search(r"\d", row.cell(direction.train)) for row in timed):
        return False
    if any(CLOCK.match(name) or name.isdecimal() for name in stations):
        return False
    fields = direction.others.values()
    if {"departure", "arrival", "station"} & set(fields):
        return False
    unknown = sum(f is None and any(row.cell(n) for row in timed) for n, f in direction.others.items())
    return len(stations) > 2 or (unknown < 2 and not {"from", "to"} & set(fields))


def _details(grid: Grid, header: Row, direction: Direction, rows: list[Row]) -> Fields:
    column = {field: n for n, field in reversed(direction.others.items())}.get

    def cells(field: str) -> list[str]:
        return [row.cell(column(field)) for row in rows]

    km, units = (number_reader(cells(field), grid.delimiter, "km") for field in ("km", "units"))
    unit = partial(km_per_unit, header.cell(column("km")))
    return {
        "days": (column("days"), days_reader(cells("days"), language_of([header.cell(direction.train)]))),
        "types": (column("type"), names),
        "units": (column("units"), lambda cell: whole(units(cell))),
        "km": (column("km"), lambda cell: round(km(cell) * unit(), 3)),
        "line": (column("line"), str),
        "rotations": (column("rotation", column("duty")), names),
    }


def _train(grid: Grid, row: Row, number: int, fields: Fields, notes: Notes) -> Entry:
    train = Entry({"id": without_point(row.cell(number))}, grid.place(row, number))
    if not train["id"]:
        notes.fault(train.row, Message("times_without_train"))
    for key, (column, read) in fields.items():
        try:
            if cell := row.cell(column):
                train[key] = read(cell)
        except ValueError as error:
            notes.fault(grid.place(row, column), cause_of(error))
    return train


def _calls(grid: Grid, row: Row, direction: Direction, time: TimeReader, notes: Notes) -> Iterator[Call]:
    for column, station in direction.stations.items():
        if re.search(r"\d", cell := row.cell(column)):
            try:
                yield Call(grid.place(row, column), station, times_in(cell, time))
            except ValueError as error:
                notes.fault(grid.place(row, column), cause_of(error))
