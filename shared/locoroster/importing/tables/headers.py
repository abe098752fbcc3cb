"""Finds a table's header row, and what kind of table it heads."""

import re
import unicodedata
from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from locoroster.importing.tables.grid import Row
from locoroster.importing.tables.vocabulary import COMMON, LANGUAGES, MAPPED, Meanings, words_of
from locoroster.messages import Message

Kind = Literal[
    "roster",
    "trains",
    "stops",
    "distances",
    "depots",
    "stations",
    "workshops",
    "services",
    "exams",
    "locomotives",
    "types",
    "turnarounds",
    "substitutions",
]

# Title rows above the header.
MOST_TITLE_ROWS = 30

NEEDED: dict[Kind, tuple[str, ...]] = {
    "trains": ("train", "from", "to", "departure", "arrival"),
    "stops": ("train", "station", "departure", "arrival"),
    "distances": ("from", "to", "km"),
    "roster": ("duty", "depot", "type", "train"),
}

_KM_PER_UNIT = {
    **dict.fromkeys(("km", "kms", "公里", "キロ", "千米"), 1.0),
    **dict.fromkeys(("mi", "mile", "miles", "英里", "哩"), 1.609344),
    **dict.fromkeys(("m", "metres", "meters", "公尺", "米"), 0.001),
}
_REMARK = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_NUMBERED_TRAIN = re.compile(r"(train|車次)\d+")
_SINCE = re.compile(r"(km|hours)since.+")
_CLOCK = re.compile(r"\d:\d\d")
_MOST_HEADINGS = 20_000


class Mappings:
    """What the user has said that headings mean, and which of them have been met."""

    def __init__(self, fields: Mapping[str, str]) -> None:
        self._given = {_folded(heading): (heading, field) for heading, field in fields.items()}
        self.unmet = dict.fromkeys(fields)
        self._table = ""

    def within(self, table: str) -> "Mappings":
        """For one file or sheet, where `TABLE: HEADING` comes before what is said of the heading anywhere."""
        own = copy(self)
        own._table = table
        return own

    def field(self, heading: str) -> str | None:
        names = (f"{self._table}: {heading}", heading) if self._given else ()
        if (given := next(filter(None, (self._given.get(_folded(name)) for name in names)), None)) is None:
            return None
        self.unmet.pop(given[0], None)
        return given[1]


@dataclass(frozen=True)
class Headings:
    """`columns` lists every column that could be each field, so that a doubt can be told."""

    row: Row
    columns: dict[str, list[int]]
    ranks: dict[str, int]
    language: str


@dataclass(frozen=True)
class Header(Headings):
    kind: Kind


def find_header(rows: list[Row], mappings: Mappings) -> Header | None:
    seen = []
    for index in range(min(len(rows), MOST_TITLE_ROWS)):
        seen.append(found := headings_at(rows, index, mappings))
        if kind := _kind(found, _below(rows, index)):
            return Header(found.row, found.columns, found.ranks, found.language, kind)
    for found in seen:
        # A depot named for its station, and a column for each type.
        if set(found.columns) - {"workshop"} == {"depot"} and sum(map(bool, found.row.cells)) > 1:
            return Header(found.row, found.columns, found.ranks, found.language, "depots")
    return None


def headings_at(rows: list[Row], index: int, mappings: Mappings) -> Headings:
    """A row read as headings, in the language that explains most of them."""
    row, below = rows[index], _below(rows, index)
    mapped = {n: field for n, cell in enumerate(row.cells) if (field := mappings.field(cell)) is not None}
    words = {n: _word(cell) for n, cell in enumerate(row.cells[:_MOST_HEADINGS]) if cell and n not in mapped}

    def read(language: str, own: Meanings) -> Headings:
        meanings = {n: (field, MAPPED) for n, field in mapped.items() if field}
        meanings |= {n: found for n, word in words.items() if (found := _meaning(word, own))}
        return _headings(row, _stations_or_times(meanings, below), language)

    common = read("", {})
    gains = {
        language: sum(word in own and word not in COMMON for word in words.values())
        for language, own in LANGUAGES.items()
    }
    language = max(gains, key=lambda each: gains[each])
    # One word may be a column of the user's own that happens to mean something abroad.
    if gains[language] > (1 if _kind(common, below) else 0):
        return read(language, LANGUAGES[language])
    return common


def field_of(heading: str) -> str | None:
    """In any language."""
    word = _word(heading)
    return next((found[0] for own in LANGUAGES.values() if (found := _meaning(word, own))), None)


def language_of(headings: list[str]) -> str:
    words = {_word(heading) for heading in headings} - set(COMMON)
    return next((language for language, own in LANGUAGES.items() if words & set(own)), "")


def km_per_unit(heading: str) -> float:
    """Raises ValueError for a unit that is not known."""
    text = _folded(heading)
    last = ["", *re.findall(r"[^\W_]+", text)][-1]
    remark = _REMARK.search(text)
    if last not in _KM_PER_UNIT and remark:
        raise ValueError(Message("length_unit_unknown", unit=repr(remark[1])))
    return _KM_PER_UNIT.get(last, 1.0)


def _below(rows: list[Row], index: int) -> list[Row]:
    return rows[index + 1 : index + 1 + MOST_TITLE_ROWS]


def _kind(headings: Headings, below: list[Row]) -> Kind | None:
    found = set(headings.columns)
    timed, numbered = {"departure", "arrival"} & found, {"train", "serial"} & found
    if found >= set(NEEDED["roster"]) and ("leg" in found or not timed):
        return "roster"
    has_ends = found >= {"from", "to"}
    has_stops = numbered and {"station", "name"} & found and (timed or "minutes" in found)
    if has_stops and (
        _repeats_trains(headings, below)
        or (len(timed) == 2 and "station" in found and not {"from", "to"} & found)
    ):
        return "stops"
    # An unknown heading may be that of the trains' numbers, and is worth asking about.
    all_known = sum(map(len, headings.columns.values())) == sum(map(bool, headings.row.cells))
    if has_ends and len(timed) == 2 and (numbered or all_known or "rotation" in found):
        return "trains"
    if len(found & {"type", "replaces", "replaced_by"}) > 1 and not found & {"depot", "gives", *timed}:
        return "substitutions"
    if "exam" in found and {"every_km", "every_hours", "every_days"} & found and not timed:
        return "exams"
    if "workshop" in found and not {"duty", "depot"} & found and found & {"station", "slot", "from", "opens"}:
        return "workshops"
    if has_ends and "km" in found and not timed:
        return None if _has_times(below) else "distances"
    return None if timed or {"to", "duty"} & found else _kind_of_list(found)


def _kind_of_list(found: set[str]) -> Kind | None:
    numbered = {"train", "serial"} & found
    if {"type", "train"} & found and {"gives", "family", "inspection_km"} & found and "depot" not in found:
        return "types"
    if ({"turnaround", "type"} <= found and "depot" not in found) or (
        "same_line" in found and {"turnaround", "minutes"} & found
    ):
        return "turnarounds"
    has_locomotives = "locomotive" in found or (numbered and {"from", "free", "km_since"} & found)
    if has_locomotives and "type" in found and "fleet" not in found:
        return "locomotives"
    if "from" in found:
        return None
    has_range = {"every_km", "every_hours", "km_per_minute"} & found
    if has_range and "station" in found and (numbered or "service" in found):
        return "services"
    if "depot" in found and {"station", "type", "fleet", "units", "availability"} & found:
        return "depots"
    of_stations = {"turnaround", "stabling", "coupling", "yard", "yard_length"} & found
    if {"station", "train"} <= found or ("station" in found and {"fleet", "availability"} & found):
        return "stations" if of_stations else "depots"
    return "stations" if {"station", "train"} & found and (of_stations or "name" in found) else None


def _repeats_trains(headings: Headings, below: list[Row]) -> bool:
    """Whether a train goes on from one row to the next, with a time at each station."""
    columns = headings.columns
    train, station = (
        columns.get(a, columns.get(b, []))[0] for a, b in (("train", "serial"), ("station", "name"))
    )
    timed = {"departure", "arrival"} & set(columns)
    if not timed and not any(_CLOCK.search(row.cell(columns["minutes"][0])) for row in below):
        return False
    going_on = sum(
        b.cell(train) in ("", a.cell(train)) and b.cell(station) not in ("", a.cell(station))
        for a, b in pairwise(below)
    )
    return going_on > 0 and 3 * going_on >= len(below) - 1


def _has_times(below: list[Row]) -> bool:
    """Two columns of times make it a table of trains, whatever they are called."""
    return any(sum(bool(_CLOCK.search(cell)) for cell in row.cells) > 1 for row in below)


def _stations_or_times(meanings: dict[int, tuple[str, int]], below: list[Row]) -> dict[int, tuple[str, int]]:
    """In many languages, Departure heads the station as often as the time."""
    fields = {field for field, _ in meanings.values()}
    for column, (field, rank) in meanings.items():
        end = {"departure": "from", "arrival": "to"}.get(field)
        if end and rank != MAPPED and not {end, "station"} & fields:
            cells = [cell for row in below if (cell := row.cell(column))]
            if 2 * sum(not re.search(r"\d", cell) for cell in cells) > len(cells):
                meanings[column] = (end, rank)
    return meanings


def _headings(row: Row, meanings: Mapping[int, tuple[str, int]], language: str) -> Headings:
    ranks: dict[str, int] = {}
    for field, rank in meanings.values():
        ranks[field] = min(rank, ranks.get(field, rank))
    columns: dict[str, list[int]] = {field: [] for field in ranks}
    for column, (field, rank) in sorted(meanings.items()):
        if rank == ranks[field]:
            columns[field].append(column)
    return Headings(row, columns, ranks, language)


def _word(heading: str) -> str:
    words = words_of(heading)
    if words[:1] in (["needs"], ["gives"]):
        # The rest names what is needed.
        return words[0]
    if "".join(words) not in COMMON and len(words) > 1 and words[-1] in (*_KM_PER_UNIT, "kl", "uhr"):
        words = [each for each in words[:-1] if each not in ("in", "en", "i", "w")]
    return "".join(words)


def _meaning(word: str, own: Meanings) -> tuple[str, int] | None:
    if _NUMBERED_TRAIN.fullmatch(word):
        return "train", 0
    if since := _SINCE.fullmatch(word):
        return f"{since[1]}_since", 0
    return COMMON.get(word) or own.get(word)


def _folded(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())
