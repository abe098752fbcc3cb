"""Tables of workshops with their slots, of services, and of locomotives."""

import re
from functools import partial

from locoroster.importing.part import Entry, Part
from locoroster.importing.tables.clocks import TimeReader
from locoroster.importing.tables.exams import ClockColumns
from locoroster.importing.tables.table import HOURS, MINUTES, Fields, Table, names
from locoroster.messages import Message

_SINCE = re.compile(r"since[\W_]+(?:(?:the[\W_]+)?last[\W_]+)?(.+)", re.IGNORECASE)


def read_workshops(table: Table) -> Part:
    """A row for each workshop, or for each of its slots."""
    opens, closes = (
        table.column("opens", "from", "departure"),
        table.column("closes", "to", "arrival", "until"),
    )
    time, capacity = TimeReader(table.cells(opens, closes)), table.column("capacity")
    slot: Fields = {
        "id": (table.column("slot", "train"), str),
        "from": (opens, time),
        "to": (closes, time),
        "capacity": (capacity, table.counts(capacity)),
        "days": (days := table.column("days"), table.weekdays(days)),
    }
    fields: Fields = {
        "workshop": (named := table.column("workshop"), table.ids(named)),
        "station": (table.column("station"), str),
    }
    workshops: dict[str, Entry] = {}
    for row in table.entries(fields | slot, optional=("station", *slot)):
        name, places = row.pop("workshop"), {**row.columns, "id": row.columns["workshop"]}
        workshop = workshops.setdefault(name, Entry({"id": name}, row.row, places))
        if (station := row.pop("station", None)) and workshop.setdefault("station", station) != station:
            table.notes.fault(row.place("station"), Message("workshop_differs", place=workshop.row))
        if row:
            slots = workshop.setdefault("slots", [])
            row.setdefault("id", str(len(slots) + 1))
            slots.append(row)
    return Part(table.grid.name, {"workshops": list(workshops.values())})


def read_services(table: Table) -> Part:
    """A row for each service, or for each station at which it can be had."""
    km, minutes = table.column("every_km"), table.column("minutes")
    fields: Fields = {
        "id": (named := table.column("service", "train", "serial"), table.ids(named)),
        "stations": (table.column("station"), partial(names, separators=",;、，；")),
        "every_km": (km, table.kilometres(km)),
        "minutes": (minutes, table.numbers(minutes, MINUTES)),
        "types": (table.column("type"), names),
    }
    for key, unit in (("every_hours", HOURS), ("km_per_minute", ""), ("cost", "")):
        fields[key] = (column := table.column(key), table.numbers(column, unit))
    services: dict[str, Entry] = {}
    for row in table.entries(fields, optional=set(fields) - {"id", "stations"}):
        if (service := services.setdefault(row["id"], row)) is not row:
            service["stations"] += row.pop("stations")
            for key, value in row.items():
                if service.setdefault(key, value) != value:
                    table.notes.fault(
                        row.place(key), Message("service_differs", field=key, place=service.row)
                    )
    return Part(table.grid.name, {"services": list(services.values())})


def read_locomotives(table: Table) -> Part:
    """With a time from which each is free they are named locomotives. Without, they are only counted."""
    free, until = table.column("free", "from", "date", "availability"), table.column("until")
    time = TimeReader(table.cells(free, until))
    fields: Fields = {
        "id": (table.column("locomotive", "train", "serial"), str),
        "depot": (depot := table.column("depot"), table.ids(depot)),
        "type": (table.column("type"), str),
    }
    if free is None:
        return Part(table.grid.name, stock=table.entries(fields, optional=("depot",)))
    fields |= {"station": (table.column("station"), str), "from": (free, time), "until": (until, time)}
    used = _used_up(table)
    clocks = ClockColumns(table, [column for column, _ in (fields | used).values()])
    locomotives = table.entries(fields | used | clocks.fields, optional=("until", *used, *clocks.fields))
    for locomotive in locomotives:
        clocks.take_cells(locomotive)
        for key in used:
            if key in locomotive:
                unit, _, what = key.partition(".")
                locomotive.setdefault(unit, {})[what] = locomotive.pop(key)
    return Part(table.grid.name, {"horizon": "once", "locomotives": locomotives}, settle=clocks.settle)


def _used_up(table: Table) -> Fields:
    """Columns like `km since inspection` and `hours since fuel`. Bare km are since the inspection."""
    found: Fields = {}
    for unit in ("km", "hours"):
        columns = table.header.columns
        for column in columns.get(f"{unit}_since") or columns.get(unit, []):
            what = (
                match[1].strip() if (match := _SINCE.search(table.header.row.cell(column))) else "inspection"
            )
            key = f"{unit}.{'inspection' if what.lower() == 'inspection' else what}"
            if key in found:
                table.notes.fault(
                    table.grid.place(table.header.row, column), Message("same_as_earlier_column")
                )
            found[key] = (column, table.numbers(column, "km" if unit == "km" else HOURS))
    return found
