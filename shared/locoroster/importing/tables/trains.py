"""A table with a row for each train."""

import re
from contextlib import suppress
from datetime import date, datetime, timedelta

from locoroster.importing.notes import Notes
from locoroster.importing.part import Entry, Part, TypeColumn, clock
from locoroster.importing.tables.clocks import TimeReader, on_date
from locoroster.importing.tables.fleet import formation_columns, gather_amounts, is_marked
from locoroster.importing.tables.naming import name_by_date, name_by_weekdays, name_unnumbered, take_rotations
from locoroster.importing.tables.table import Fields, Table, names
from locoroster.importing.tables.vocabulary import MAPPED
from locoroster.importing.tables.weekdays import LANGUAGES, days_reader, read_days
from locoroster.messages import Message, cause_of
from locoroster.railway.problem import DAY, WEEKDAYS
from locoroster.schemas.fields import shown
from locoroster.schemas.times import parse_time

_SAME_DAY = re.compile(r"same( day)?|[當当][日天]|당일", re.IGNORECASE)
_NEXT_DAY = re.compile(r"next( day)?|[次翌隔][日天]|익일|folgetag", re.IGNORECASE)
_MOST_HEADINGS = 200
_DAY_NUMBER = re.compile(r"(day ?|[jd] ?\+ ?|\+ ?)?(\d)", re.IGNORECASE)


def read_trains(table: Table) -> Part:
    departure, arrival, km = table.column("departure"), table.column("arrival"), table.column("km")
    time = TimeReader(table.cells(departure, arrival))
    details = train_details(table)
    fields: Fields = {
        "id": (table.column("train", "serial"), str),
        "from": (table.column("from"), str),
        "to": (table.column("to"), str),
        "departure": (departure, time),
        "arrival": (arrival, time),
        "km": (km, table.kilometres(km)),
        **details,
        "arrival_day": (table.column("arrival_day"), str),
    }
    flags = {} if "days" in table.header.columns else _columns_of_days(table)
    trains = table.entries(fields | flags, optional={*details, *flags, "arrival_day"} - {"date"})
    for train in trains if flags else ():
        train["days"] = [day for day in WEEKDAYS if train.pop(day, False)]
        if not train["days"]:
            table.notes.fault(train.row, Message("runs_on_no_day"))
    if not flags and not {"days", "date"} & set(table.header.columns):
        _tell_unread_days(table, [column for column, _ in fields.values()])
    elif "arrival_day" in table.header.columns and set(table.cells(table.column("days"))) == {"1"}:
        message = Message("all_on_day_one")
        table.notes.warn(table.grid.name, message)
    arrival_days = _ArrivalDays(table, trains)
    for train in trains:
        if km is None:
            train.calls = []
        try:
            arrival_days.apply(train)
        except ValueError as error:
            table.notes.fault(train.place("arrival_day"), cause_of(error))
    if km is not None and len(trains) == len(table.rows):
        _compare_total(table, trains, km)
    return trains_part(table, trains)


def train_details(table: Table) -> Fields:
    """What any table of trains may say besides their stations and times."""
    day, units, dead = table.column("date"), table.column("units"), table.column("dead_places")
    return {
        "types": (table.column("type"), names),
        "days": (days := table.column("days"), table.weekdays(days)),
        "units": (units, table.counts(units)),
        "dead_places": (dead, table.counts(dead)),
        "locomotives": (table.column("hauled_by"), names),
        **formation_columns(table),
        "rotations": (table.column("rotation", "duty"), names),
        "date": (day, TimeReader(table.cells(day)).day),
    }


def trains_part(table: Table, trains: list[Entry]) -> Part:
    gather_amounts(trains, "needs")
    for train in trains:
        if "date" in train:
            _put_on_date(train, train.pop("date"))
    if not {"train", "serial"} & set(table.header.columns):
        table.notes.warn(table.grid.name, Message("trains_unnumbered"))
        name_unnumbered(trains)
    part = part_of(table.grid.name, trains, table.notes)
    rank = table.header.ranks.get("type", MAPPED)
    if rank != MAPPED and any("types" in train for train in trains):
        column = table.header.columns["type"][0]
        place = f"{table.grid.name}, column {table.label(column)}"
        part.type_column = TypeColumn(place, table.header.row.cell(column), doubtful=rank == 1)
    return part


def part_of(name: str, trains: list[Entry], notes: Notes) -> Part:
    """Dates make its horizon `once`, and weekdays `weekly`."""
    horizon = ""
    if any("T" in train["departure"] for train in trains):
        horizon = "once"
        notes.warn(name, Message("dates_mean_once"))
        name_by_date(trains)
    elif any("days" in train for train in trains):
        horizon = "weekly"
        name_by_weekdays(trains, name, notes)
    document = {"horizon": horizon, "trains": trains} if horizon else {"trains": trains}
    return Part(name, document, chains=take_rotations(trains, horizon, name))


def _columns_of_days(table: Table) -> Fields:
    """A column for each day of the week, with a mark where the train runs."""
    for language in (table.header.language, *LANGUAGES):
        found: Fields = {}
        for column, heading in enumerate(table.header.row.cells[:_MOST_HEADINGS]):
            with suppress(ValueError):
                if heading.rstrip(".").isalpha() and len(days := read_days(heading, language, ())) == 1:
                    found[days[0]] = (column, is_marked)
        if len(found) == len(WEEKDAYS):
            return found
    return {}


def _tell_unread_days(table: Table, used: list[int | None]) -> None:
    for column in table.unread(used):
        cells = set(table.cells(column)) - {""}
        with suppress(ValueError):
            days = [read_days(cell, table.header.language, ()) for cell in cells if len(cell) > 1]
            if (
                len(days) == len(cells)
                and any(len(own) < len(WEEKDAYS) for own in days)
                and not any(map(str.isdecimal, cells))
            ):
                table.notes.warn(
                    f"{table.grid.name}, column {table.label(column)}",
                    Message("days_not_read", heading=table.header.row.cell(column)[:60]),
                )


class _ArrivalDays:
    """The day of arrival as a weekday, a date, the days after the departure, or the journey's day from 1."""

    def __init__(self, table: Table, trains: list[Entry]) -> None:
        cells = [train["arrival_day"] for train in trains if "arrival_day" in train]
        self._weekdays = days_reader([*cells, *table.cells(table.column("days"))], table.header.language)
        self._dates = TimeReader(cells)
        self._first = self._counted_from(table, trains) if cells else None

    def apply(self, train: Entry) -> None:
        if (cell := train.pop("arrival_day", None)) is None:
            return
        if not _DAY_NUMBER.fullmatch(cell):
            with suppress(ValueError):
                day = self._dates.day(cell)
                train["arrival"] = on_date(day, train["arrival"])
                return
        if "T" in train["arrival"]:
            return
        if "T" in train["departure"]:
            train["date"], train["departure"] = train["departure"].split("T")
        leaves, arrives = (parse_time(train[key]).seconds for key in ("departure", "arrival"))
        arrives = arrives % DAY + self._days_later(cell, train) * DAY
        if arrives <= leaves:
            raise ValueError(Message("arrives_before_leaving", value=shown(cell)))
        train["arrival"] = clock(arrives)

    def _days_later(self, cell: str, train: Entry) -> int:
        if _SAME_DAY.fullmatch(cell) or _NEXT_DAY.fullmatch(cell):
            return int(bool(_NEXT_DAY.fullmatch(cell)))
        if (number := _DAY_NUMBER.fullmatch(cell)) and ("+" in cell or self._first is not None):
            return int(number[2]) - (0 if "+" in cell else self._first or 0)
        if number and "days" not in train:
            raise ValueError(Message("ambiguous_day_number", value=shown(cell)))
        days = (
            [WEEKDAYS[date.fromisoformat(train["date"]).weekday()]] if "date" in train else train.get("days")
        )
        if not days:
            raise ValueError(Message("arrival_needs_departure_day"))
        arrivals = set(self._weekdays(cell))
        fits = [n for n in range(7) if {WEEKDAYS[(WEEKDAYS.index(d) + n) % 7] for d in days} == arrivals]
        if len(fits) != 1:
            raise ValueError(Message("ambiguous_arrival_day", value=shown(cell)))
        return fits[0]

    @staticmethod
    def _counted_from(table: Table, trains: list[Entry]) -> int | None:
        """Whether a bare number counts from 0 or from 1, if the table shows it."""
        numbers = [
            (int(match[2]), bool(match[1]), train["arrival"] <= train["departure"])
            for train in trains
            if (match := _DAY_NUMBER.fullmatch(cell := train.get("arrival_day", ""))) and "+" not in cell
        ]
        heading = table.header.row.cell(table.column("arrival_day"))
        if "offset" in heading.lower() or any(n == 0 or (n == 1 and wraps) for n, _, wraps in numbers):
            # Beside weekdays by number, a Sunday's train that arrives on day 1 shows nothing.
            return None if _numbers_weekdays(table) and all(n for n, _, _ in numbers) else 0
        if _numbers_weekdays(table):
            return None
        # Counted from 0, some train would have a 0, or one that passes a single midnight a 1.
        shown_by_both = any(n == 1 for n, _, _ in numbers) and any(n == 2 and w for n, _, w in numbers)
        return 1 if shown_by_both or any(worded for _, worded, _ in numbers) else None


def _numbers_weekdays(table: Table) -> bool:
    cells = set(table.cells(table.column("days")))
    return all(len(cell) == 1 and cell in "1234567" for cell in cells)


def _put_on_date(train: Entry, day: str) -> None:
    departure, arrival = on_date(day, train["departure"]), on_date(day, train["arrival"])
    if arrival < departure and "T" not in train["arrival"]:
        arrival = on_date((datetime.fromisoformat(day) + timedelta(days=1)).isoformat(), train["arrival"])
    train.update(departure=departure, arrival=arrival)
    train.listed_on = day


def _compare_total(table: Table, trains: list[Entry], column: int) -> None:
    """A total that differs is the one sign that rows were lost on the way here."""
    total = sum(train["km"] for train in trains)
    for row in table.totals[-1:]:
        with suppress(ValueError):
            if abs((stated := table.kilometres(column)(row.cell(column))) - total) > 0.5:
                message = Message("total_differs", stated=round(float(stated), 1), km=round(float(total), 1))
                table.notes.warn(table.grid.place(row, column), message)
