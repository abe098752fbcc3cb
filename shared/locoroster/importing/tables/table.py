"""A grid under its header: rows of data, told from titles, notes and totals."""

import re
from collections.abc import Callable, Collection, Iterator
from typing import Any

from locoroster.errors import refusal
from locoroster.importing.notes import Notes, some
from locoroster.importing.part import Entry, caseless
from locoroster.importing.tables.durations import with_clock_times, with_day_fractions
from locoroster.importing.tables.grid import Grid, Row, Unsaved, letters, require_value
from locoroster.importing.tables.headers import Header, km_per_unit
from locoroster.importing.tables.numbers import number_reader
from locoroster.importing.tables.weekdays import days_reader
from locoroster.messages import Message, cause_of
from locoroster.schemas.fields import shown
from locoroster.schemas.limits import MAX_DISTANCES

# For each field of an entry: its column, if the table has one, and the reader of its cells.
Fields = dict[str, tuple[int | None, Callable[[str], Any]]]

MINUTES = "min|分鐘|分"
HOURS = "h"

_FRACTIONAL = re.compile(r"\d+[.,](\d+)")
_TOTAL = re.compile(
    r"\W*(((grand |sub)?totals?|sum|summe|gesamt|totale|totaal|razem|suma|summa)\b"
    "|總|总|合計|合计|小計|共計|합계)",
    re.IGNORECASE,
)
# A lone train number is a row cut short, not a note.
_NOTE = re.compile(r"^[#*※`]|[:：]|\w \w|[^\x00-\x7f]{5}")


def names(cell: str, separators: str = ",;/|、，；") -> list[str]:
    return [name.strip() for name in re.split(f"[{separators}]", cell) if name.strip()]


def whole(number: float) -> float:
    """Anything but a whole number is left for the problem's schema to refuse."""
    return int(number) if number.is_integer() else number


def is_total(cell: str) -> bool:
    return bool(_TOTAL.match(cell))


def is_note(row: Row) -> bool:
    filled = [cell for cell in row.cells if cell]
    return len(filled) == 1 and (isinstance(filled[0], Unsaved) or bool(_NOTE.search(filled[0])))


def tell_passed_over(grid: Grid, rows: list[Row], notes: Notes) -> None:
    if rows:
        listed = [f"{row.number} ({shown(' '.join(filter(None, row.cells)))})" for row in rows]
        notes.warn(grid.name, Message("rows_passed_over", rows=some(listed)))


class Table:
    def __init__(self, grid: Grid, header: Header, notes: Notes) -> None:
        self.grid, self.header, self.notes = grid, header, notes
        self.rows: list[Row] = []
        self.totals: list[Row] = []
        passed, headed = [], {column for column, cell in enumerate(header.row.cells) if cell}
        for row in grid.rows:
            if row.number > header.row.number and self._is_total(row):
                self.totals.append(row)
                passed.append(row)
            elif row.number > header.row.number and not is_note(row) and row.cells != header.row.cells:
                self.rows.append(grid.spread(row, headed))
            elif row is not header.row:
                passed.append(row)
        tell_passed_over(grid, passed, notes)
        self._drop_points()

    def column(self, *fields: str) -> int | None:
        """The column of the first of these fields that the table has."""
        for field in fields:
            if columns := self.header.columns.get(field):
                if len(columns) > 1:
                    both = Message("both", first=self.label(columns[0]), second=self.label(columns[1]))
                    self.notes.fault(
                        self.grid.place(self.header.row), Message("columns_say_the_same", columns=both)
                    )
                return columns[0]
        return None

    def label(self, column: int) -> str:
        heading = self.header.row.cell(column)[:60]
        return f"{letters(column)} ({heading})" if heading else letters(column)

    def cells(self, *columns: int | None) -> Iterator[str]:
        return (row.cell(column) for row in self.rows for column in columns)

    def numbers(self, column: int | None, unit: str = "") -> Callable[[str], float]:
        read = number_reader(self.cells(column), self.grid.delimiter, unit)
        if unit == MINUTES:
            read, doubt = with_day_fractions(read, dict.fromkeys(self.cells(column)))
            if doubt:
                self.notes.warn(self.grid.place(self.header.row, column), doubt)
        return with_clock_times(read, 3600 if unit == HOURS else 60) if unit in (MINUTES, HOURS) else read

    def weekdays(self, column: int | None) -> Callable[[str], list[str]]:
        return days_reader(self.cells(column), self.header.language)

    def ids(self, column: int | None) -> Callable[[str], str]:
        """For a name that stands in several rows: its first spelling, whatever the letter case."""
        first: dict[str, str] = {}
        for cell in dict.fromkeys(self.cells(column)):
            first.setdefault(caseless(cell), cell)
        bare: dict[str, str] = {}
        for key, name in first.items():
            if (other := bare.setdefault(key.strip(" .,;:"), name)) != name and name and other:
                message = Message("similar_names", name=shown(name), other=shown(other))
                self.notes.warn(self.grid.place(self.header.row, column), message)
        return lambda cell: first[caseless(cell)]

    def counts(self, column: int | None) -> Callable[[str], float]:
        read = self.numbers(column)
        return lambda cell: whole(read(cell))

    def kilometres(self, column: int | None) -> Callable[[str], float]:
        try:
            factor = 1.0 if column is None else km_per_unit(self.header.row.cell(column))
        except ValueError as error:
            self.notes.fault(self.grid.place(self.header.row, column), cause_of(error))
            factor = 1.0
        read = self.numbers(column, "km|公里" if factor == 1 else "")
        return lambda cell: round(read(cell) * factor, 3)

    def entries(self, fields: Fields, optional: Collection[str]) -> list[Entry]:
        """An entry for each sound row. Every other row, and every column left unread, is told."""
        present = {key: (column, read) for key, (column, read) in fields.items() if column is not None}
        places = {key: f", column {self.label(column)}" for key, (column, _) in present.items()}
        self.tell_unread({column for column, _ in present.values()})
        # A train has many stops, so only the limit on cells bounds those.
        if len(self.rows) > MAX_DISTANCES and self.header.kind != "stops":
            raise refusal(self.grid.name, Message("too_many_rows", n=len(self.rows), limit=MAX_DISTANCES))
        if not self.rows:
            self.notes.fault(self.grid.place(self.header.row), Message("header_without_rows"))
        found = []
        for row in filter(self._fits, self.rows):
            entry, sound = Entry({}, self.grid.place(row), places), True
            for key, (column, read) in present.items():
                try:
                    if cell := row.cell(column):
                        entry[key] = read(require_value(cell))
                    elif key not in optional:
                        raise ValueError(Message("empty"))
                except ValueError as error:
                    self.notes.fault(entry.place(key), cause_of(error))
                    sound = False
            if sound:
                found.append(entry)
        return found

    def unread(self, used: Collection[int | None]) -> list[int]:
        filled = {column for row in self.rows for column, cell in enumerate(row.cells) if cell}
        return [column for column in sorted(filled) if column not in used]

    def tell_unread(self, used: Collection[int | None]) -> None:
        if unread := self.unread(used):
            self.notes.warn(
                self.grid.name, Message("columns_not_used", columns=some([self.label(c) for c in unread], 10))
            )

    def _drop_points(self) -> None:
        """In a column with no other decimals, `401.0` is what a program made of 401."""
        if self.header.kind == "roster":
            # Its names are matched to the problem's, which may have the point.
            return
        for column in {column for columns in self.header.columns.values() for column in columns}:
            decimals = {
                match[1] for cell in set(self.cells(column)) if (match := _FRACTIONAL.fullmatch(cell))
            }
            if decimals == {"0"}:
                for row in self.rows:
                    if _FRACTIONAL.fullmatch(row.cell(column)):
                        row.cells[column] = row.cells[column][:-2]

    def _fits(self, row: Row) -> bool:
        """In a delimited file, a cell too many has shifted the others, as 221,5 does between commas."""
        if self.grid.delimiter and len(row.cells) > (width := len(self.header.row.cells)):
            message = Message(
                "row_too_wide", n=len(row.cells), width=width, delimiter=repr(self.grid.delimiter)
            )
            self.notes.fault(self.grid.place(row, width), message)
            return False
        return True

    def _is_total(self, row: Row) -> bool:
        filled = [cell for cell in row.cells if cell and not isinstance(cell, Unsaved)]
        words = [cell for cell in filled if not re.fullmatch(r"[\d.,' ]+(km)?", cell)]
        sparse = len(filled) < sum(map(bool, self.header.row.cells)) and len(words) == 1
        return sparse and self.header.kind != "roster" and is_total(words[0])
