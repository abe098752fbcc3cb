"""The files of a feed, read row by row."""

import csv
import io
import re
from collections.abc import Callable, Container, Iterator, Sequence
from datetime import date
from itertools import chain
from operator import itemgetter
from typing import TypeVar

from locoroster.errors import refusal
from locoroster.importing.code_pages import ADVICE, code_page
from locoroster.importing.notes import Notes
from locoroster.importing.part import without_point
from locoroster.importing.sources import Source, refuse_larger
from locoroster.importing.text import unicode_encoding, whole_lines
from locoroster.messages import Message
from locoroster.schemas.fields import shown
from locoroster.schemas.limits import MAX_FEED_BYTES, MAX_FEED_LINES, MAX_FEED_ROWS

Value = TypeVar("Value")

_CORE = ("stop_times.txt", "trips.txt")
_WITH_NAMES = ("stops.txt", "routes.txt", "agency.txt")
_OPTIONAL = (
    "agency.txt",
    "calendar.txt",
    "calendar_dates.txt",
    "frequencies.txt",
    "shapes.txt",
    "transfers.txt",
)
_SNIFFED_BYTES = 2**22
_LONGEST_LINE = 2**16
_TIME = re.compile(r"(\d{1,3}):([0-5]\d)(?::([0-5]\d))?")


def holds_feed(files: Sequence[Source]) -> bool:
    names = {each.base_name for each in files}
    return "stop_times.txt" in names or {"trips.txt", "routes.txt"} <= names


def feed_files(name: str, files: Sequence[Source], whole_folder: bool) -> list[Source]:
    """Those in the topmost folder that has a feed. Among loose files, only the text files are its own."""
    folders = sorted({each.folder for each in files if each.base_name in _CORE}, key=_depth)
    if len(folders) > 1 and _depth(folders[0]) == _depth(folders[1]):
        raise refusal(name, Message("two_feeds", first=folders[0], second=folders[1]))
    own = [each for each in files if each.folder == folders[0]]
    return [each for each in own if whole_folder or each.base_name.endswith((".txt", ".geojson"))]


def _depth(folder: str) -> int:
    return folder.count("/") + bool(folder)


class Feed:
    def __init__(self, name: str, files: list[Source], encoding: str | None, notes: Notes) -> None:
        refuse_larger(name, files, MAX_FEED_BYTES)
        self.name, self.notes = name, notes
        self.files: dict[str, Source] = {}
        for file in files:
            if self.files.setdefault(file.base_name, file) is not file and file.base_name.endswith(".txt"):
                raise refusal(name, Message("file_twice", file=file.base_name))
        self._stated = encoding
        self._encodings: dict[str, str] = {}

    def place(self, file: str, row: int | None = None, column: str = "") -> str:
        name = self.files[file].name if file in self.files else f"{self.name}/{file}"
        return name + (f", row {row}" if row else "") + (f", column {column}" if column else "")

    def records(self, file: str) -> Iterator[list[str]]:
        """Every row as it stands, but for the header's case and spaces."""
        source = self.files[file]
        with source.open() as stream:
            lines = self._lines(file, io.TextIOWrapper(stream, self._encoding(file), newline=""))
            first = next((line for line in lines if line.strip()), "").lstrip("\ufeff")
            reader = csv.reader(
                chain([first], lines), delimiter=max(",;\t", key=first.count), skipinitialspace=True
            )
            try:
                yield [heading.strip().lower() for heading in next(reader, [])]
                yield from reader
            except csv.Error as error:
                raise refusal(self.place(file, reader.line_num), Message("open_quote", cause=error)) from None

    def rows(
        self,
        file: str,
        needed: Sequence[str],
        optional: Sequence[str] = (),
        only: Container[str] | None = None,
        known: Container[str] | None = None,
    ) -> Iterator[tuple[int, list[str]]]:
        """Each row's number and these columns; with `only`, of the rows whose first column is in it.

        With `known`, the first row that is left out and is not in it either gets a warning.
        """
        if file not in self.files:
            if file in _OPTIONAL:
                return
            raise refusal(self.name, Message("feed_lacks_file", file=file))
        records = self.records(file)
        header = next(records)
        if header and (missing := [column for column in needed if column not in header]):
            raise refusal(self.place(file, 1), Message("lacks_columns", columns=missing))
        width = len(header)
        columns = [header.index(name) if name in header else width for name in (*needed, *optional)]
        pick, kept = itemgetter(*columns), 0
        for number, cells in enumerate(records, 2):
            if len(cells) != width:
                if any(cell.strip() for cell in cells[width:]):
                    self.notes.fault(
                        self.place(file, number), Message("wrong_cell_count", n=len(cells), width=width)
                    )
                    continue
                cells = cells[:width] + [""] * (width - len(cells))
            cells.append("")
            if only is not None and (key := cells[columns[0]].strip()) not in only:
                if known is not None and key not in known and any(cells):
                    message = Message("row_of_unknown", name=shown(key))
                    self.notes.warn(self.place(file, number, needed[0]), message)
                    known = None
                continue
            if any(values := [cell.strip() for cell in pick(cells)]):
                if (kept := kept + 1) > MAX_FEED_ROWS:
                    raise refusal(self.place(file), Message("too_many_feed_rows", limit=MAX_FEED_ROWS))
                yield number, values

    def parsed(
        self, parse: Callable[[str], Value], text: str, file: str, row: int, column: str
    ) -> Value | None:
        try:
            return parse(text)
        except ValueError:
            self.notes.fault(self.place(file, row, column), Message(_EXPECTED[parse], value=shown(text)))
            return None

    def _encoding(self, file: str) -> str:
        if file not in self._encodings:
            self._encodings[file] = unicode_encoding(self._head(file)) or self._code_page(file)
        return self._encodings[file]

    def _code_page(self, file: str) -> str:
        """One for the whole feed, since a file with a single name in it cannot show its own."""
        if not self._stated:
            heads = (self._head(each) for each in dict.fromkeys((*_WITH_NAMES, file)) if each in self.files)
            sample = b"\n".join(head for head in heads if not unicode_encoding(head))
            self._stated = code_page(sample, self.place(file), self.notes)
        return self._stated

    def _head(self, file: str) -> bytes:
        return whole_lines(self.files[file].head(_SNIFFED_BYTES), _SNIFFED_BYTES)

    def _lines(self, file: str, text: io.TextIOWrapper) -> Iterator[str]:
        try:
            for _ in range(MAX_FEED_LINES + 1):
                if not (line := text.readline(_LONGEST_LINE)):
                    return
                if len(line) == _LONGEST_LINE:
                    raise refusal(self.place(file), Message("line_too_long", limit=_LONGEST_LINE))
                yield line
        except UnicodeError:
            raise refusal(
                self.place(file), Message("not_all_in_encoding", encoding=text.encoding, advice=ADVICE)
            ) from None
        raise refusal(self.place(file), Message("too_many_lines", limit=MAX_FEED_LINES))


def seconds(text: str) -> int:
    if not (match := _TIME.fullmatch(text)):
        raise ValueError(text)
    return int(match[1]) * 3600 + int(match[2]) * 60 + int(match[3] or 0)


def day_number(text: str) -> int:
    if not re.fullmatch(r"\d{4}-?\d\d-?\d\d", text := without_point(text)):
        raise ValueError(text)
    return date.fromisoformat(text).toordinal()


def count(text: str) -> int:
    if not 0 <= (value := int(text if text.isdecimal() else re.sub(r"\.0+$", "", text))) < 2**53:
        raise ValueError(text)
    return value


def real(text: str) -> float:
    if not abs(value := float(text)) < 1e12:
        raise ValueError(text)
    return value


_EXPECTED: dict[Callable[[str], object], str] = {
    seconds: "not_a_gtfs_time",
    day_number: "not_a_gtfs_date",
    count: "not_a_count",
    real: "not_a_number",
}
