"""A timetable as it is printed: stations down the side, and a column for each train."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from locoroster.importing.notes import Notes, some
from locoroster.importing.part import Entry, Part, without_point
from locoroster.importing.tables.calls import Call, trains_of
from locoroster.importing.tables.clocks import TimeReader
from locoroster.importing.tables.grid import Grid, Row
from locoroster.importing.tables.headers import MOST_TITLE_ROWS, field_of, km_per_unit, language_of
from locoroster.importing.tables.numbers import number_reader
from locoroster.importing.tables.table import tell_passed_over
from locoroster.importing.tables.trains import part_of
from locoroster.importing.tables.weekdays import days_reader
from locoroster.messages import Message, cause_of
from locoroster.railway.problem import DAY
from locoroster.schemas.fields import shown
from locoroster.schemas.times import parse_time

CLOCK = re.compile(r"\d\d?[:h.：]\d\d(?!\d)|0\.\d{5}")
_ZERO = ["00:00"]
_NEAR_MIDNIGHT = 3 * 3600
_DIGITS = re.compile(r"[012]?\d[0-5]\d")
_NUMBER = re.compile(r"[\d.,]+")
_MARKS = r"arr|dep|an|ab|ank|avg|afg|arrive|depart|[adopv]|着|発|到|開|开|发|發|도착|출발"
_MARK = re.compile(rf"\(?({_MARKS})\.?\)?", re.IGNORECASE)
# A lone capital may be part of the name.
_MARKED_NAME = re.compile(rf"(.+?) \(?((?i:arr|dep)|{_MARKS})\.?\)?")
_MARKED_TIME = re.compile(rf"^({_MARKS})\.? ?(?=\d)|(?<=\d) ?(arr|dep|an|ab|d|着|発)$")


@dataclass(frozen=True)
class Layout:
    """`header` has the trains' numbers, from column `first` on."""

    header: Row
    stations: int
    km: int | None
    first: int
    # Whether times are bare digits, like 615.
    bare: bool

    def has_times(self, row: Row) -> bool:
        return _has_times(row, self.first, self.bare)


def find_columns_of_trains(rows: list[Row]) -> Layout | None:
    bare = not any(_has_times(row, 1, False) for row in rows[: 2 * MOST_TITLE_ROWS])
    start = next(
        (n for n, row in enumerate(rows[: MOST_TITLE_ROWS + 1]) if n and _has_times(row, 1, bare)), None
    )
    if start is None:
        return None
    body = [row for row in rows[start : start + MOST_TITLE_ROWS] if _has_times(row, 1, bare)]
    above = [row for row in rows[:start] if any(re.search(r"\d", cell) for cell in row.cells[1:])]
    labelled = [row for row in above if any(field_of(cell) == "train" for cell in row.cells[:3])]
    if not above or len(body) < 2:
        return None
    header = (labelled or [max(above, key=lambda row: sum(map(bool, row.cells)))])[0]
    first = next(n for n, cell in enumerate(header.cells) if n and re.search(r"\d", cell))
    km = next(
        (n for row in rows[:start] for n, c in enumerate(row.cells[:first]) if field_of(c) == "km"), None
    )
    named = [
        column for column in range(first) if column != km and any(_is_name(row.cell(column)) for row in body)
    ]
    # Two columns of names are the ends of a train in each row.
    if len(named) != 1 or any(_is_name(cell) and len(cell) > 7 for cell in body[0].cells[first:]):
        return None
    return Layout(header, named[0], km, first, bare)


def read_columns_of_trains(grid: Grid, layout: Layout, notes: Notes) -> Part:
    blocks, passed = _blocks(grid, layout)
    tell_passed_over(grid, passed, notes)
    timed = [row for _, rows in blocks for row in rows if layout.has_times(row)]
    time = TimeReader(unmarked(cell) for row in timed for cell in row.cells[layout.first :])
    kms = _kilometres(grid, layout, timed, notes)
    journeys = []
    for header, rows in blocks:
        calls: dict[int, list[Call]] = {}
        days, station, km = None, "", None
        for row in rows:
            if not layout.has_times(row):
                days = grid.spread(row)
                continue
            name = station_of(row.cell(layout.stations)) or station
            station, km = name, kms.get(row.number, km if name == station else None)
            for column, cell in enumerate(row.cells[layout.first :], layout.first):
                if re.search(r"\d", cell):
                    try:
                        times = times_in(cell, time)
                    except ValueError as error:
                        notes.fault(grid.place(row, column), cause_of(error))
                    else:
                        calls.setdefault(column, []).append(Call(grid.place(row, column), name, times, km))
        read = days_reader(
            days.cells[layout.first :] if days else (), language_of(days.cells[:3] if days else [])
        )
        for column, own in sorted(calls.items()):
            journeys.append((_train(grid, header, days, column, read, notes), own))
    return grid_part(grid, journeys, notes)


def grid_part(grid: Grid, journeys: list[tuple[Entry, list[Call]]], notes: Notes) -> Part:
    """From each train's calls in the order of the grid's stations, which may be against its direction."""
    _drop_zeros(grid, journeys, notes)
    upwards = []
    for train, calls in journeys:
        if _runs_upwards(calls):
            calls.reverse()
            upwards.append(train["id"])
    if upwards:
        notes.warn(grid.name, Message("read_upwards", names=some(upwards)))
    # A column of nothing but zeros is no train.
    journeys = [(train, _merged(calls)) for train, calls in journeys if calls]
    distances = trains_of(journeys, grid.name, notes)
    part = part_of(grid.name, [train for train, _ in journeys if train["departure"]], notes)
    part.implied_distances = distances
    return part


def times_in(cell: str, time: TimeReader) -> list[str]:
    return [time(unmarked(each)) for each in re.split(" ?/ ?", cell)]


def _drop_zeros(grid: Grid, journeys: list[tuple[Entry, list[Call]]], notes: Notes) -> None:
    """Some timetables put 00:00 where a train does not stop. That shows where it cannot be midnight."""

    def may_be_midnight(calls: list[Call]) -> bool:
        times = [parse_time(t).seconds % DAY for call in calls if call.times != _ZERO for t in call.times]
        stations = {call.station for call in calls if call.times == _ZERO}
        return len(stations) == 1 and any(min(time, DAY - time) <= _NEAR_MIDNIGHT for time in times)

    with_zeros = [(train, calls) for train, calls in journeys if any(call.times == _ZERO for call in calls)]
    impossible = [calls for _, calls in with_zeros if not may_be_midnight(calls)]
    # With two stations only, it may still be a long run from or to midnight.
    if not any(len(calls) > 2 for calls in impossible):
        return
    doubtful = [train["id"] for train, calls in with_zeros if may_be_midnight(calls)]
    for _, calls in with_zeros:
        calls[:] = [call for call in calls if call.times != _ZERO]
    advice = Message("zero_may_be_midnight", names=some(doubtful)) if doubtful else None
    notes.warn(grid.name, Message("zero_is_no_stop").then(advice))


def _has_times(row: Row, first: int, bare: bool) -> bool:
    cells = [unmarked(cell) for cell in row.cells[first:] if re.search(r"\d", cell)]
    if not bare:
        return any(CLOCK.match(cell) for cell in cells)
    # Digits may as well be trains' numbers, but those have no station beside them.
    label = next((cell for cell in row.cells if cell and not _NUMBER.fullmatch(cell)), "")
    return bool(label) and not field_of(label) and any(_DIGITS.fullmatch(cell) for cell in cells)


def unmarked(cell: str) -> str:
    """A time without the `a` or `d` beside it. After a 12-hour time, `a` and `p` would mean more."""
    return _MARKED_TIME.sub("", cell)


def _is_name(cell: str) -> bool:
    return bool(cell) and not _NUMBER.fullmatch(cell) and not (_MARK.fullmatch(cell) and not cell.isupper())


def station_of(cell: str) -> str:
    if _MARK.fullmatch(cell) and not cell.isupper():
        return ""
    return match[1] if (match := _MARKED_NAME.fullmatch(cell)) else cell


def _blocks(grid: Grid, layout: Layout) -> tuple[list[tuple[Row, list[Row]]], list[Row]]:
    """Each header with its rows of times and days, since the other direction often stands below."""
    blocks: list[tuple[Row, list[Row]]] = []
    passed = []
    for row in grid.rows:
        fields = {field_of(cell) for cell in row.cells[: layout.first]}
        like_header = row.cells[: layout.first] == layout.header.cells[: layout.first] or "train" in fields
        numbered = any(re.search(r"\d", cell) for cell in row.cells[layout.first :])
        timed = layout.has_times(row)
        if row is layout.header or (blocks and blocks[-1][1] and like_header and numbered and not timed):
            blocks.append((row, []))
        elif blocks and (timed or "days" in fields):
            blocks[-1][1].append(row)
        elif numbered or not row.cell(layout.stations) or len(row.cells) > layout.first or not blocks:
            passed.append(row)
    return blocks, passed


def _kilometres(grid: Grid, layout: Layout, rows: list[Row], notes: Notes) -> dict[int, float]:
    found = {}
    read = number_reader((row.cell(layout.km) for row in rows), grid.delimiter, "km")
    for row in rows:
        if re.search(r"\d", cell := row.cell(layout.km)):
            try:
                found[row.number] = read(cell) * km_per_unit(layout.header.cell(layout.km))
            except ValueError as error:
                notes.fault(grid.place(row, layout.km), cause_of(error))
    return found


def _train(
    grid: Grid, header: Row, days: Row | None, column: int, read: Callable[[str], list[str]], notes: Notes
) -> Entry:
    train = Entry({"id": without_point(header.cell(column))}, grid.place(header, column))
    if not train["id"]:
        notes.fault(train.row, Message("times_without_train"))
    if days and days.cell(column):
        try:
            train["days"] = read(days.cell(column))
        except ValueError as error:
            notes.fault(
                grid.place(days, column),
                cause_of(error).led_by(Message("in_train", train=shown(train["id"]))),
            )
    return train


def _runs_upwards(calls: list[Call]) -> bool:
    seconds = [parse_time(call.times[0]).seconds for call in calls]
    down = sum((b - a) % DAY for a, b in pairwise(seconds))
    up = sum((a - b) % DAY for a, b in pairwise(seconds))
    # With two times only, a night's run reads as a short one upwards, so that needs a clear margin.
    return (3 if len(calls) == 2 else 1) * up < down


def _merged(calls: list[Call]) -> list[Call]:
    """One call for a station's two rows."""
    merged: list[Call] = []
    for call in calls:
        if merged and merged[-1].station == call.station:
            merged[-1] = merged[-1]._replace(times=[*merged[-1].times, *call.times])
        else:
            merged.append(call)
    return merged
