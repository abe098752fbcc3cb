"""Tables of types and of turnarounds, and the columns for formations, needs and closed lines."""

import re
from collections import Counter
from typing import Any

from locoroster.importing.part import Entry, Json, Part, without_point
from locoroster.importing.tables.clocks import TimeReader
from locoroster.importing.tables.table import MINUTES, Fields, Table, names, whole
from locoroster.importing.tables.vocabulary import MAPPED, words_of
from locoroster.importing.tables.weekdays import read_days
from locoroster.messages import Message
from locoroster.schemas.fields import shown

_MARKED = ("1", "x", "y", "yes", "true", "j", "ja", "✓", "○", "●", "是")
_UNMARKED = ("0", "-", ".", "n", "no", "false", "nein", "否")
_LONGEST_CELL = 5000
_COUNTED = re.compile(r"(\d{1,9}) ?(?:[×*]|x ) ?(.+)|(\d{1,9})x(\S+)")
_AMOUNT = re.compile(r"([^:=：]+)[:=：] ?(\d{1,12}(?:\.\d{1,9})?)|(\d{1,12}(?:\.\d{1,9})?) (\D.*)")
_MAYBE_THOUSANDS = re.compile(r",|[1-9]\d{0,2}\.\d{3}\b")
_DATE = r"\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d\d?[ -][A-Za-z]{3,9}[ -]\d{4}"
_TIME = rf"(?:(?:{_DATE})[T ])?\d{{1,3}}:\d\d(?::\d\d)?"
_CLOSURE = re.compile(rf"(\D*)({_TIME}) ?(?:[-–—~]|to) ?({_TIME})")


def is_marked(cell: str) -> bool:
    if (mark := without_point(cell).casefold()) not in (*_MARKED, *_UNMARKED):
        raise ValueError(Message("not_a_mark", value=shown(cell)))
    return mark in _MARKED


def read_types(table: Table) -> Part:
    # Length is a heading of km too. Here its unit does not matter.
    length, km = table.column("km"), table.column("inspection_km", "every_km")
    fields: Fields = {
        "id": (table.column("type", "train"), str),
        "family": (family := table.column("family"), table.ids(family)),
        "length": (length, table.numbers(length, "m")),
        "inspection_km": (km, table.kilometres(km)),
        **_amount_columns(table, "gives"),
    }
    types = table.entries(fields, optional=set(fields) - {"id"})
    gather_amounts(types, "gives")
    return Part(table.grid.name, {"types": types})


def read_turnarounds(table: Table) -> Part:
    minutes = table.column("turnaround", "minutes")
    fields: Fields = {
        "station": (table.column("station"), str),
        "type": (table.column("type"), str),
        "same_line": (table.column("same_line"), is_marked),
        "minutes": (minutes, table.numbers(minutes, MINUTES)),
    }
    return Part(table.grid.name, {"turnarounds": table.entries(fields, optional=set(fields) - {"minutes"})})


def formation_columns(table: Table) -> Fields:
    """Of a table of trains. `gather_amounts` must follow."""
    units, length = table.column("max_units"), table.column("max_length")
    return {
        "formations": (table.column("formations"), _formations),
        "max_units": (units, table.counts(units)),
        "max_length": (length, table.numbers(length, "m")),
        "line": (table.column("line"), str),
        **_amount_columns(table, "needs"),
    }


def light_running_columns(table: Table) -> Fields:
    """Of a list of distances. A column headed Type or Traction may as well describe the line."""
    types = table.column("only_types")
    if types is None and "type" in table.header.columns:
        column = table.header.columns["type"][0]
        is_meant = (
            table.header.ranks["type"] == MAPPED or words_of(table.header.row.cell(column))[-1] == "types"
        )
        types = column if is_meant else None
    closed = table.column("closed")
    time = TimeReader(
        each for cell in table.cells(closed) for each in re.findall(_TIME, cell[:_LONGEST_CELL])
    )
    return {
        "types": (types, names),
        "closed": (closed, lambda cell: _closures(cell, table.header.language, time)),
    }


def gather_amounts(entries: list[Entry], field: str) -> None:
    """From the columns like `needs seats` to one object."""
    for entry in entries:
        for key in [key for key in entry if key.startswith(f"{field}.")]:
            entry.setdefault(field, {})[key.removeprefix(f"{field}.")] = whole(entry.pop(key))
            entry.columns = {field: entry.columns.get(key, ""), **entry.columns}


def greatest_needs(stops: list[Entry]) -> Json:
    """A train keeps its formation from end to end, so its busiest stretch decides."""
    gather_amounts(stops, "needs")
    needs: dict[str, float] = {}
    for name, amount in (pair for stop in stops for pair in stop.get("needs", {}).items()):
        needs[name] = max(amount, needs.get(name, 0))
    return {"needs": needs} if needs else {}


def _amount_columns(table: Table, field: str) -> Fields:
    """One column that lists them, or one for each with its name in the heading."""
    found: Fields = {}
    for column in table.header.columns.get(field, ()):
        heading = table.header.row.cell(column).lower()
        # A heading like Seats, which the user has said holds needs, is the name itself.
        is_name = table.header.ranks[field] == MAPPED or heading.startswith(field)
        named = is_name and heading.removeprefix(field).strip(" :_.-()[]")
        key = f"{field}.{named}" if named else field
        if key in found:
            table.notes.fault(table.grid.place(table.header.row, column), Message("same_as_earlier_column"))
        found[key] = (column, table.numbers(column) if named else _amounts)
    return found


def _amounts(cell: str) -> dict[str, float]:
    """`first: 47; second: 340`, or `2400 tonnes`. Names are in lower case, so that two tables agree."""
    found = {}
    for part in names(cell[:_LONGEST_CELL], ";、；，\n"):
        if (match := _AMOUNT.fullmatch(part)) is None or _MAYBE_THOUSANDS.search(part):
            raise ValueError(Message("not_amounts", value=shown(cell)))
        if (name := (match[1] or match[4]).strip().lower()) in found:
            raise ValueError(Message("listed_twice", name=shown(name)))
        found[name] = whole(float(match[2] or match[3]))
    return found


def _formations(cell: str) -> list[dict[str, int]]:
    """`Vectron; 2 × Class 66; Long + Short`."""
    found = []
    for formation in names(re.sub(" (or|oder) |或", ";", cell[:_LONGEST_CELL]), ",;/|、，；\n"):
        counts: Counter[str] = Counter()
        for part in names(formation, "+＋"):
            match = _COUNTED.fullmatch(part)
            counts[(match[2] or match[4]).strip() if match else part] += (
                int(match[1] or match[3]) if match else 1
            )
        found.append(dict(counts))
    return found


def _closures(cell: str, language: str, time: TimeReader) -> list[Json]:
    """`01:00-04:30; Sat, Sun 22:00-05:00`, or with dates."""
    found: list[dict[str, Any]] = []
    for part in names(cell[:_LONGEST_CELL], ";；\n"):
        if (match := _CLOSURE.fullmatch(part)) is None:
            raise ValueError(Message("not_closures", value=shown(part)))
        days = {"days": read_days(match[1].strip(), language)} if match[1].strip() else {}
        found.append({"from": time(match[2]), "to": time(match[3]), **days})
    return found
