"""A table with a row for each stop of each train."""

import re
from collections.abc import Callable
from itertools import accumulate, pairwise

from locoroster.importing.part import Entry, Part
from locoroster.importing.tables.calls import Call, trains_of
from locoroster.importing.tables.clocks import TimeReader
from locoroster.importing.tables.fleet import greatest_needs
from locoroster.importing.tables.headers import field_of
from locoroster.importing.tables.table import Fields, Table
from locoroster.importing.tables.trains import train_details, trains_part
from locoroster.importing.tables.vocabulary import MAPPED
from locoroster.messages import Message
from locoroster.schemas.fields import shown


def read_stops(table: Table) -> Part:
    arrival, departure = _of_each_stop(table, "arrival"), _of_each_stop(table, "departure")
    if arrival is None and departure is None:
        departure = table.column("minutes")
    km, sequence = (
        table.column("km"),
        table.column("sequence", *(["serial"] * ("train" in table.header.columns))),
    )
    time, details = TimeReader(table.cells(arrival, departure)), train_details(table)
    day = table.column("arrival_day")
    # Beside each stop, a Day of 1, 1, 2 counts the days of the journey.
    if table.header.ranks.get("days") == 1 and _counts_days(table, details["days"][0]):
        day = details.pop("days")[0]
    fields: Fields = {
        "id": (table.column("train", "serial"), str),
        "station": (table.column("station", "name"), str),
        "sequence": (sequence, table.numbers(sequence)),
        "arrival": (arrival, _or_blank(time)),
        "departure": (departure, _or_blank(time)),
        "km": (km, _or_blank(table.kilometres(km))),
        "day": (day, table.counts(day)),
        **details,
    }
    groups = _by_train(table.entries(fields, optional=set(fields) - {"station", "sequence"}), table)
    if km is not None:
        _add_up_legs(groups, table, km)
    journeys = []
    for stops in groups:
        needs = greatest_needs(stops)
        values = {key: stops[0][key] for key in ("id", *details) if key in stops[0]} | needs
        journeys.append((Entry(values, stops[0].row, stops[0].columns), [_call(s, stops[0]) for s in stops]))
    distances = trains_of(journeys, table.grid.name, table.notes)
    part = trains_part(table, [train for train, _ in journeys if train["departure"]])
    part.implied_distances = distances
    return part


def _of_each_stop(table: Table, field: str) -> int | None:
    """The train's own times may stand beside its stops', headed alike. They change only with the train."""
    header = table.header
    known = {column for own in header.columns.values() for column in own}
    # Beside the best heading for the field, a lesser one or one of another language may be the stops' own.
    lesser = [n for n, cell in enumerate(header.row.cells) if n not in known and field_of(cell) == field]
    columns: list[int] = [
        *header.columns.get(field, ()),
        *(lesser if header.ranks.get(field, MAPPED) != MAPPED else ()),
    ]

    def changes(column: int | None) -> int:
        return sum(a != b for a, b in pairwise(filter(None, table.cells(column))))

    if len(columns) > 1:
        trains = changes(table.column("train", "serial"))
        if len(own := [column for column in columns if changes(column) > trains]) == 1:
            return own[0]
    return table.column(field)


def _or_blank(read: Callable[[str], object]) -> Callable[[str], object]:
    """Timetables put a dash or a word where a train starts, ends or passes."""
    return lambda cell: read(cell) if re.search(r"\d", cell) else None


def _counts_days(table: Table, column: int | None) -> bool:
    cells = [cell for cell in table.cells(column) if cell]
    return bool(cells) and cells[0] in ("0", "1") and all(len(c) == 1 and c.isdecimal() for c in cells)


def _call(stop: Entry, first: Entry) -> Call:
    times = [stop[key] for key in ("arrival", "departure") if stop.get(key)]
    day = int(stop["day"] - first["day"]) if "day" in stop and "day" in first else 0
    return Call(stop.row, stop["station"], times, stop.get("km"), min(day, 40))


def _by_train(stops: list[Entry], table: Table) -> list[list[Entry]]:
    """A train's number may stand in its first row only. It starts anew for each date or list of days."""
    trains: dict[tuple[str, str], list[Entry]] = {}
    key = None
    for before, stop in zip([None, *stops], stops, strict=False):
        days = " ".join(stop.get("days", ()))
        if "id" in stop and not (key and before and stop["id"] == key[0] and not _starts_anew(before, stop)):
            key = (stop["id"], stop.get("date") or _date_of(stop) or days)
        if key is None:
            table.notes.fault(stop.place("id"), Message("stop_without_train"))
        else:
            trains.setdefault(key, []).append(stop)
    for (name, _), own in trains.items():
        if "sequence" in own[0]:
            own.sort(key=lambda stop: stop["sequence"])
            for before, stop in pairwise(own):
                if before["sequence"] == stop["sequence"]:
                    message = Message("stop_number_twice", train=shown(name), place=before.row)
                    table.notes.fault(stop.place("sequence"), message)
        own[0]["id"] = name
    return list(trains.values())


def _starts_anew(before: Entry, stop: Entry) -> bool:
    # Past midnight a train's days may change too, but not at a station where it only leaves.
    if "days" in stop and stop["days"] != before.get("days") and not stop.get("arrival"):
        return "arrival" in stop.columns
    if "sequence" in stop:
        return bool(stop["sequence"] <= before["sequence"])
    return not before.get("departure") and not stop.get("arrival")


def _date_of(stop: Entry) -> str:
    time: str = stop.get("departure") or ""
    return time[:10] if "T" in time else ""


def _add_up_legs(trains: list[list[Entry]], table: Table, column: int) -> None:
    """The km beside a stop are from the start or a line's zero if they only rise or fall, or else a leg's."""
    for stops in trains:
        if stops[0].get("km") is None and any(stop.get("km") for stop in stops):
            stops[0]["km"] = 0.0
    marks = [[stop["km"] for stop in stops if stop.get("km") is not None] for stops in trains]
    steady = [_is_steady(own) for own in marks if len(own) > 2]
    place = f"{table.grid.name}, column {table.label(column)}"
    if 2 * sum(steady) > len(steady) or not steady:
        if odd := [s[0] for s, own in zip(trains, marks, strict=True) if _turns(own)]:
            for stop in odd:
                table.notes.warn(stop.place("km"), Message("km_rise_and_fall", train=shown(stop["id"])))
        return
    table.notes.warn(place, Message("km_from_stop_before"))
    for stops in trains:
        for stop, km in zip(stops, accumulate(each.get("km") or 0 for each in stops), strict=True):
            stop["km"] = km if stop is not stops[0] or len(stops) < 2 else 0.0


def _is_steady(marks: list[float]) -> bool:
    return not _turns(marks) and 2 * sum(a != b for a, b in pairwise(marks)) > len(marks) - 1


def _turns(marks: list[float]) -> bool:
    return len({a < b for a, b in pairwise(marks) if a != b}) > 1
