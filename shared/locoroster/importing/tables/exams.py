"""A table of exams, and the columns of a fleet sheet that say how long ago each was had."""

import re
from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from typing import NamedTuple

from locoroster.importing.notes import some
from locoroster.importing.part import Entry, Json, Part, entries
from locoroster.importing.tables.clocks import TimeReader
from locoroster.importing.tables.table import MINUTES, Fields, Table, names
from locoroster.importing.tables.vocabulary import words_of
from locoroster.messages import Message, cause_of
from locoroster.railway.problem import INSPECTION

# The ways to say how long ago, in a heading's words with a space between them.
_HEADINGS = {
    "km": r"km seit (.+)|(.+?) ?後里程",
    "hours": r"stunden seit (.+)|(.+?) ?後時數",
    "days": r"(?:days since|tage seit) (.+)|(.+?) ?後天數",
    "odometer": r"(?:km|odometer|mileage) at (.+)",
    "date": r"(?:date of|last|letzte) (.+)|(.+) (?:date|done)|上次 ?(.+?) ?(?:日期)?",
}
# What a heading may have around an id.
_FILLER = re.compile(r"\b(the|last|date|of|exam|examination|frist|letzte[rn]?)\b|定期檢修|級?檢修?")


def read_exams(table: Table) -> Part:
    km, capacity = table.column("every_km"), table.column("capacity")
    fields: Fields = {
        "id": (table.column("exam"), str),
        "every_km": (km, table.kilometres(km)),
        "every_hours": _in_either_unit(table, "every_hours", "h", "every_days", "d|days?|天", 24),
        "minutes": _in_either_unit(table, "minutes", MINUTES, "takes_hours", "h", 60),
        "types": (table.column("type"), names),
        "workshops": (table.column("workshop"), names),
        "includes": (table.column("includes"), names),
        "capacity": (capacity, table.counts(capacity)),
        "cost": (cost := table.column("cost"), table.numbers(cost)),
    }
    return Part(table.grid.name, {"exams": table.entries(fields, optional=set(fields) - {"id", "minutes"})})


def _in_either_unit(
    table: Table, field: str, unit: str, larger: str, larger_unit: str, factor: int
) -> tuple[int | None, Callable[[str], float]]:
    if (column := table.column(field)) is not None:
        return column, table.numbers(column, unit)
    read = table.numbers(column := table.column(larger), larger_unit)
    return column, lambda cell: round(read(cell) * factor, 6)


class _Column(NamedTuple):
    number: int
    measure: str
    what: str


class ClockColumns:
    """Whether `Last B` is an exam's or only the planner's own note is known once every file is read."""

    def __init__(self, table: Table, taken: Sequence[int | None]) -> None:
        self._table, self._odometer = table, table.column("odometer")
        self._columns = [found for n in table.unread([*taken, self._odometer]) for found in self._meaning(n)]
        self._numbers = [each.number for each in self._columns]
        if self._odometer is not None and any(each.measure == "odometer" for each in self._columns):
            self._numbers.append(self._odometer)
        self._rows: list[tuple[Entry, dict[int, str]]] = []

    def _meaning(self, number: int) -> Iterator[_Column]:
        heading = " ".join(words_of(self._table.header.row.cell(number)))
        for measure, pattern in _HEADINGS.items():
            if (match := re.fullmatch(pattern, heading)) and (
                measure != "odometer" or self._odometer is not None
            ):
                yield _Column(number, measure, next(filter(None, match.groups())))
                return

    @property
    def fields(self) -> Fields:
        return {_key(number): (number, lambda cell: cell) for number in self._numbers}

    def take_cells(self, row: Entry) -> None:
        self._rows.append((row, {n: row.pop(_key(n)) for n in self._numbers if _key(n) in row}))

    def settle(self, document: Json) -> None:
        """Puts each reading under the exam that its heading names."""
        exams, services = (
            [each["id"] for each in entries(document, section) if isinstance(each.get("id"), str)]
            for section in ("exams", "services")
        )
        others = [INSPECTION, *services]
        fleet = {
            each["id"]: each for each in entries(document, "locomotives") if isinstance(each.get("id"), str)
        }
        unknown = []
        for column in self._columns:
            if (name := _named(column.what, exams, others)) in exams and name:
                self._read(column, name, fleet)
            else:
                unknown.append(self._table.label(column.number))
        if unknown:
            self._table.notes.warn(
                self._table.grid.name, Message("columns_not_used", columns=some(unknown, 10))
            )
        for row, _ in self._rows:
            _move_to_exams(fleet[row["id"]], exams, others)

    def _read(self, column: _Column, name: str, fleet: dict[str, Entry]) -> None:
        table, number = self._table, column.number
        unit = "km" if column.measure in ("km", "odometer") else "hours"
        amount, odometer = table.numbers(number, "km|h|d|days?"), table.numbers(self._odometer, "km")
        time = TimeReader(table.cells(number))
        for row, cells in ((row, cells) for row, cells in self._rows if number in cells):
            try:
                if column.measure == "date":
                    used = _hours_between(time, cells[number], row["from"])
                elif column.measure == "odometer":
                    used = odometer(cells.get(self._odometer or 0, "")) - amount(cells[number])
                else:
                    used = amount(cells[number]) * (24 if column.measure == "days" else 1)
                if used < 0:
                    raise ValueError(Message("clock_runs_backwards"))
                if isinstance(held := fleet[row["id"]].setdefault(unit, {}), dict):
                    # Of two columns for one clock, the larger reading is the safe one.
                    held[name] = max(round(used, 6), held.get(name, 0))
            except ValueError as error:
                table.notes.fault(row.place(_key(number)), cause_of(error))


def _key(column: int) -> str:
    return f"column {column}"


def _hours_between(time: TimeReader, cell: str, free: str) -> float:
    """A date with no time counts from its first midnight, which errs on the safe side."""
    # Refuses what is only a time of day.
    time.day(cell)
    if "T" not in free:
        raise ValueError(Message("date_needs_dated_from"))
    had, now = (datetime.fromisoformat(each).replace(tzinfo=None) for each in (time(cell), free))
    return (now - had).total_seconds() / 3600


def _named(what: str, exams: Sequence[str], others: Sequence[str]) -> str | None:
    """`B`, `b exam` and `the last exam B` all name B. With one exam, so does a bare `exam`."""
    ids = [*others, *exams]
    if what in ids:
        return what
    for form in (_spaced, _bare):
        if len(found := [name for name in ids if form(name) == form(what)]) == 1:
            return found[0]
    return (
        exams[0]
        if len(exams) == 1 and not _bare(what) and re.search("exam|frist|定期", _spaced(what))
        else None
    )


def _bare(text: str) -> str:
    return "".join(_FILLER.sub(" ", _spaced(text)).split())


def _spaced(text: str) -> str:
    return " ".join(words_of(text))


def _move_to_exams(locomotive: Entry, exams: Sequence[str], others: Sequence[str]) -> None:
    """What is left in `km` and `hours` puts it in mid-duty, so they go when they are emptied."""
    for unit in ("km", "hours"):
        if not isinstance(used := locomotive.get(unit), dict) or not isinstance(
            locomotive.get("exams", {}), dict
        ):
            continue
        for what in list(used):
            if (name := _named(what, exams, others)) in exams and name not in others:
                clock, reading = locomotive.setdefault("exams", {}).setdefault(name, {}), used.pop(what)
                if isinstance(clock, dict):
                    clock.setdefault(unit, reading)
        if not used:
            del locomotive[unit]
