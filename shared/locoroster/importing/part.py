"""What one file or sheet gives towards a problem, and where in it each entry stands."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Literal

from locoroster.errors import Fault
from locoroster.messages import cause_of

Json = dict[str, Any]
Estimate = Literal["line", "time"]

_ENTRY_PATH = re.compile(
    r"\b(trains|depots|distances|stations|types|workshops|services|exams|locomotives|turnarounds)\[(\d+)\]"
    r"(?:\.slots\[(\d+)\])?(?:\.(\w+))?"
)


class Entry(dict[str, Any]):
    """An entry of one of a problem's lists that knows its row, and the column of each of its fields."""

    __slots__ = ("calls", "columns", "estimate", "listed_on", "number", "overlaid", "row")

    def __init__(self, values: Mapping[str, Any], row: str, columns: Mapping[str, str] | None = None) -> None:
        super().__init__(values)
        self.row = row
        self.columns = columns or {}
        self.overlaid: Entry | None = None
        # Of a train that still needs its km: the stations between its ends.
        self.calls: list[str] | None = None
        # Of a train whose km are rough, for want of distances: whether by a straight line or by its time.
        self.estimate: Estimate | None = None
        # Of a train in a feed: its public number, if it has one.
        self.number = ""
        # Of a train in a table with a column of dates: its date there.
        self.listed_on = ""

    def place(self, key: str | None = None) -> str:
        if self.overlaid is not None and key in self.overlaid:
            return self.overlaid.place(key)
        return self.row + self.columns.get(key or "", "")


@dataclass(frozen=True)
class Chain:
    """Runs that an operator has one vehicle work in turn."""

    name: str
    runs: list[str]
    place: str


@dataclass(frozen=True)
class TypeColumn:
    """A column taken for locomotive types. A `doubtful` heading may as well mean the kind of train.

    Without a heading, the types are a published timetable's own, and its reader has told of them.
    """

    place: str
    heading: str
    doubtful: bool


@dataclass
class Part:
    name: str
    document: Json = field(default_factory=dict)
    # Written as a problem: it gets no assumptions.
    native: bool = False
    # Its stations are ids from a program, not names from a person.
    exact: bool = False
    roster: Any = None
    chains: list[Chain] = field(default_factory=list)
    # The ways between its trains' stops, for the pairs that no table of distances lists.
    implied_distances: list[Entry] = field(default_factory=list)
    # A second code for a station, to be replaced unless the distances know it.
    aliases: Mapping[str, str] = field(default_factory=dict)
    # Locomotives that are listed without a time, and so only count towards a fleet.
    stock: list[Entry] = field(default_factory=list)
    type_column: TypeColumn | None = None
    # For a table of something else: what it lacks to be one of trains.
    not_trains: Fault | None = None
    # Of a day or a week of a published timetable: its trains on other dates.
    calendar: Json | None = None
    # Reads into the whole problem what only the other files give a meaning to.
    settle: Callable[[Json], None] | None = None


def placed(fault: Fault, document: Json) -> Fault:
    """A fault of the problem, told by file, row and column in place of `trains[17].arrival`."""

    def place(match: re.Match[str]) -> str:
        entries = document.get(match[1])
        if isinstance(entries, list) and int(match[2]) < len(entries):
            entry = entries[int(match[2])]
            if match[3] and isinstance(entry, Entry) and isinstance(entry.get("slots"), list):
                entry = entry["slots"][int(match[3])]
            if isinstance(entry, Entry):
                # A field that is missing has no column to be known by.
                lacking = match[4] and match[4] not in entry and match[4] not in entry.columns
                return f"{entry.row}, field {match[4]}" if lacking else entry.place(match[4])
        return match[0]

    match = _ENTRY_PATH.match(fault.path)
    path = fault.path if match is None or place(match) == match[0] else place(match)
    return replace(
        fault, path=path, message=cause_of(fault.message).with_texts(partial(_ENTRY_PATH.sub, place))
    )


def plain(document: Json) -> Json:
    return {
        key: [plain(each) if isinstance(each, Entry) else each for each in value]
        if isinstance(value, list)
        else value
        for key, value in document.items()
    }


def entries(document: Json, section: str) -> list[Entry]:
    """Passes over what is malformed, which the problem's schema tells of later."""
    found = document.get(section)
    return [each for each in found if isinstance(each, Entry)] if isinstance(found, list) else []


def caseless(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold()


def without_point(text: str) -> str:
    """Programs that hold every number as a float save 401 as `401.0`."""
    return text[:-2] if text.endswith(".0") and text[:-2].isdecimal() else text


def clock(seconds: int) -> str:
    hours, rest = divmod(seconds, 3600)
    return f"{hours:02}:{rest // 60:02}" + (f":{rest % 60:02}" if rest % 60 else "")
