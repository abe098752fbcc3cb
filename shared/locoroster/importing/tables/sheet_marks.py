"""What openpyxl's streaming reader does not tell of a sheet: merged cells, and formulas with no value."""

import re
from bisect import bisect_right
from dataclasses import dataclass, field
from xml.parsers import expat

from locoroster.errors import refusal
from locoroster.importing.tables.grid import Row
from locoroster.messages import Message
from locoroster.schemas.limits import MAX_TABLE_CELLS

_WORTH_READING = re.compile(rb"[<:](mergeCell |f[ >/])")
_CELL = re.compile(r"\$?([A-Z]{1,3})\$?([0-9]{1,7})")

# A row's number, and a column from 0.
Position = tuple[int, int]


@dataclass
class SheetMarks:
    """`merged` has each range's first and last cell."""

    merged: list[tuple[Position, Position]] = field(default_factory=list)
    unsaved: dict[Position, str] = field(default_factory=dict)


def read_marks(xml: bytes, never_calculated: bool) -> SheetMarks:
    """A program that cannot calculate saves no value, or 0 for each and asks for a calculation on opening."""
    reader = _Reader()
    if _WORTH_READING.search(xml):
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = reader.start, reader.end
        parser.CharacterDataHandler = reader.text
        parser.Parse(xml, True)
    if never_calculated and not reader.has_results:
        reader.marks.unsaved |= reader.zeros
    return reader.marks


def fill_merged(name: str, rows: list[Row], marks: SheetMarks) -> dict[Position, int]:
    """Gives a merged cell's value to the rows below it, and returns how far each reaches to the right.

    Whether it holds for those columns too depends on the table: a title does not.
    """
    numbers, spans, work = [row.number for row in rows], {}, 0
    for (top, left), (bottom, right) in marks.merged:
        first, end = bisect_right(numbers, top) - 1, bisect_right(numbers, bottom)
        if first < 0 or numbers[first] != top or not (value := rows[first].cell(left)):
            continue
        for row in rows[first:end]:
            if (work := work + 1 + max(0, left - len(row.cells))) > MAX_TABLE_CELLS:
                raise refusal(name, Message("too_many_cells", limit=MAX_TABLE_CELLS))
            row.put(left, value)
            if right > left:
                spans[row.number, left] = right
    return spans


def _position(reference: str) -> Position | None:
    if not (match := _CELL.fullmatch(reference)):
        return None
    column = sum(26**place * (ord(letter) - ord("A") + 1) for place, letter in enumerate(match[1][::-1]))
    return int(match[2]), column - 1


class _Reader:
    def __init__(self) -> None:
        self.marks = SheetMarks()
        self.zeros: dict[Position, str] = {}
        self.has_results = False
        self._at, self._tag, self._is_text = (0, -1), "", False
        self._content: dict[str, str] = {}

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._tag = tag = tag.rpartition(":")[2]
        # Rows and cells need not say where they are.
        if tag == "row":
            self._at = (int(float(attributes.get("r", self._at[0] + 1))), -1)
        elif tag == "c":
            self._at = _position(attributes.get("r", "")) or (self._at[0], self._at[1] + 1)
            self._content, self._is_text = {}, attributes.get("t") in ("str", "inlineStr")
        elif tag in ("f", "v", "is"):
            self._content[tag] = ""
        elif tag == "mergeCell":
            first, _, last = map(_position, attributes.get("ref", "").partition(":"))
            if first and last:
                self.marks.merged.append((first, last))

    def text(self, text: str) -> None:
        if self._tag in self._content:
            self._content[self._tag] = (self._content[self._tag] + text)[:100]

    def end(self, tag: str) -> None:
        self._tag = ""
        if tag.rpartition(":")[2] == "c" and "f" in self._content:
            formula, value = f"={self._content['f']}", self._content.get("v", "").strip()
            if value == "0":
                self.zeros[self._at] = formula
            elif value or (self._is_text and len(self._content) > 1):
                self.has_results = True
            else:
                self.marks.unsaved[self._at] = formula
