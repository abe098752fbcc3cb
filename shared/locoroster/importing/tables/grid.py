"""A sheet or a delimited file as rows of text."""

import csv
import io
import re
import unicodedata
from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from locoroster.errors import refusal
from locoroster.messages import Message
from locoroster.schemas.fields import shown
from locoroster.schemas.limits import MAX_TABLE_CELLS

_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff]")
# How exports keep a spreadsheet from dropping leading zeros.
_TEXT_FORMULA = re.compile(r'="([^"]*)"')
_MOST_ROWS = 2**20
_WIDEST_SPAN = 2**10
_SPREADSHEET_ERROR = re.compile(r"#(REF!|N/A|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!|BEZUG!|WERT!|NV)")


class Number(str):
    """A workbook's number, whose point is a decimal point beyond doubt."""


class Unsaved(str):
    """A formula whose value the workbook does not hold."""


class Row(NamedTuple):
    number: int
    cells: list[str]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    def put(self, column: int, cell: str) -> None:
        self.cells.extend([""] * (column + 1 - len(self.cells)))
        self.cells[column] = cell


@dataclass(frozen=True)
class Grid:
    """Only the rows that hold something. `delimiter` is empty for a workbook's sheet."""

    name: str
    rows: list[Row]
    delimiter: str = ""
    # For a merged cell's row number and first column, its last column.
    spans: Mapping[tuple[int, int], int] = field(default_factory=dict)

    def spread(self, row: Row, columns: Container[int] | None = None) -> Row:
        """With the value of each merged cell in all of these columns that it covers."""
        for first, cell in list(enumerate(row.cells)) if self.spans else ():
            for column in range(first + 1, min(self.spans.get((row.number, first), 0) + 1, _WIDEST_SPAN)):
                if columns is None or column in columns:
                    row.put(column, cell)
        return row

    def place(self, row: Row, column: int | None = None) -> str:
        return f"{self.name}, row {row.number}" + ("" if column is None else f", column {letters(column)}")


def letters(column: int) -> str:
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def tidy(cell: str) -> str:
    if isinstance(cell, Number | Unsaved):
        return cell
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", _INVISIBLE.sub("", cell))
    return " ".join(cell.split())


def require_value(cell: str) -> str:
    """Raises ValueError for a formula that has given none."""
    if isinstance(cell, Unsaved):
        raise ValueError(Message("formula_without_value", formula=shown(cell)))
    if cell.startswith("#") and _SPREADSHEET_ERROR.fullmatch(cell):
        raise ValueError(Message("formula_failed", value=str(cell)))
    return cell


def filled_rows(name: str, rows: Iterable[Iterable[str]]) -> Iterator[Row]:
    count = 0
    for number, raw in enumerate(rows, 1):
        cells = [cell and tidy(cell) for cell in raw]
        count += len(cells)
        if count > MAX_TABLE_CELLS or number > _MOST_ROWS:
            raise refusal(name, Message("too_many_cells_or_rows", cells=MAX_TABLE_CELLS, rows=_MOST_ROWS))
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(number, cells)


def _unwrapped(cell: str) -> str:
    match = _TEXT_FORMULA.fullmatch(cell) if cell.startswith("=") else None
    return match[1] if match else cell


def delimited_rows(name: str, text: str, delimiter: str) -> Iterator[Row]:
    if text.count(delimiter) > MAX_TABLE_CELLS:
        raise refusal(name, Message("too_many_cells", limit=MAX_TABLE_CELLS))
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    try:
        yield from filled_rows(name, (map(_unwrapped, row) for row in reader))
    except csv.Error as error:
        raise refusal(f"{name}, line {reader.line_num}", Message("not_a_table", cause=error)) from None
