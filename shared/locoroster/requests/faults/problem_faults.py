"""Faults that lie between the fields of a problem.

These read the raw document and pass over what is malformed, so that they are listed together with the
faults of single fields and not only once those are mended.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import chain

from locoroster.errors import Fault
from locoroster.messages import Message
from locoroster.railway.problem import INSPECTION, WEEKDAYS
from locoroster.requests.faults.formation_faults import formation_faults, most_units
from locoroster.requests.faults.raw_document import (
    Raw,
    closure_entries,
    entries,
    listed_names,
    names,
    slot_entries,
)
from locoroster.requests.faults.time_faults import time_faults
from locoroster.schemas import limits
from locoroster.schemas.fields import REQUIRED, Nearest, shown

_Named = Iterable[tuple[str, str]]  # Paths, and the name at each.

_END_STATION_FIELDS = (
    ("trains", "from"),
    ("trains", "to"),
    ("depots", "station"),
    ("workshops", "station"),
    ("locomotives", "station"),
)


def cross_faults(document: Raw) -> Iterator[Fault]:
    for section in ("trains", "depots", "stations", "types", "workshops", "services", "exams", "locomotives"):
        yield from _duplicates(names(document, section, "id"))
    for path, workshop in entries(document, "workshops"):
        yield from _duplicates(names(workshop, "slots", "id", f"{path}."))
    yield from _unknown_ids(document)
    yield from _distances(document)
    yield from time_faults(document)
    yield from _services(document)
    yield from _exams(document)
    yield from _yards(document)
    yield from _fleet(document)
    yield from formation_faults(document)
    yield from _sizes(document)


def run_units(document: Raw) -> dict[str, int]:
    """The most locomotives that may haul each run, by the run's name."""
    units = {}
    for _, train in entries(document, "trains"):
        if isinstance(train.get("id"), str):
            needed = most_units(document, train)
            if document.get("horizon") == "weekly":
                days = train["days"] if isinstance(train.get("days"), list) else WEEKDAYS
                units.update({f"{train['id']}@{day}": needed for day in WEEKDAYS if day in days})
            else:
                units[train["id"]] = needed
    return units


def _duplicates(ids: _Named) -> Iterator[Fault]:
    first: dict[str, str] = {}
    for path, name in ids:
        if first.setdefault(name, path) != path:
            yield Fault(path, Message("duplicate_id", name=shown(name), path=first[name]))


def _ids(document: Raw, section: str) -> set[str]:
    return {name for _, name in names(document, section, "id")}


def _unknown(what: str, known: Collection[str], used: _Named) -> Iterator[Fault]:
    nearest = Nearest(sorted(known))
    for path, name in used:
        if name not in known:
            yield Fault(path, nearest.unknown(what, name))


def _end_stations(document: Raw) -> Iterator[tuple[str, str]]:
    for section, key in _END_STATION_FIELDS:
        yield from names(document, section, key)
    yield from listed_names(document, "services", "stations")


def _unknown_ids(document: Raw) -> Iterator[Fault]:
    if stations := _ids(document, "stations"):
        used = (
            *_end_stations(document),
            *names(document, "distances", "from"),
            *names(document, "distances", "to"),
            *names(document, "turnarounds", "station"),
        )
        yield from _unknown("station", stations, used)
    yield from _unknown(
        "workshop", _ids(document, "workshops"), listed_names(document, "depots", "workshops")
    )
    yield from _unknown("depot", _ids(document, "depots"), names(document, "locomotives", "depot"))
    yield from _unknown(
        "locomotive", _ids(document, "locomotives"), listed_names(document, "trains", "locomotives")
    )
    used_up = (
        (f"{path}.{key}", name)
        for path, locomotive in entries(document, "locomotives")
        for key in ("km", "hours")
        if isinstance(locomotive.get(key), Mapping)
        for name in locomotive[key]
        if isinstance(name, str)
    )
    yield from _unknown("service", {INSPECTION, *_ids(document, "services")}, used_up)


def _distances(document: Raw) -> Iterator[Fault]:
    first: dict[tuple[str, str], tuple[str, Raw]] = {}
    for path, entry in entries(document, "distances"):
        origin, destination = entry.get("from"), entry.get("to")
        if isinstance(origin, str) and isinstance(destination, str):
            other, listed = first.setdefault((origin, destination), (path, entry))
            if other != path and any(listed.get(key) != entry.get(key) for key in ("km", "minutes", "types")):
                yield Fault(
                    path,
                    Message(
                        "distance_differs", path=other, origin=shown(origin), destination=shown(destination)
                    ),
                )


def _services(document: Raw) -> Iterator[Fault]:
    for path, service in entries(document, "services"):
        if service.get("id") == INSPECTION:
            yield Fault(f"{path}.id", Message("reserved_service_id", name=shown(INSPECTION)))
        if service.get("km_per_minute") is not None and service.get("every_km") is None:
            yield Fault(f"{path}.km_per_minute", Message("needs_every_km"))


def _exams(document: Raw) -> Iterator[Fault]:
    clocks = (
        (f"{path}.exams", name)
        for path, locomotive in entries(document, "locomotives")
        if isinstance(locomotive.get("exams"), Mapping)
        for name in locomotive["exams"]
        if isinstance(name, str)
    )
    yield from _unknown(
        "exam", _ids(document, "exams"), chain(listed_names(document, "exams", "includes"), clocks)
    )
    yield from _unknown("workshop", _ids(document, "workshops"), listed_names(document, "exams", "workshops"))
    for path, name in names(document, "exams", "id"):
        if name in included_exams(document, name):
            yield Fault(
                f"{path.removesuffix('.id')}.includes", Message("exam_includes_itself", exam=shown(name))
            )


def included_exams(document: Raw, exam: str) -> frozenset[str]:
    """Those that it lists, those that they list, and so on."""
    ids = {path.partition(".")[0]: name for path, name in names(document, "exams", "id")}
    pairs = [
        (ids.get(path.partition(".")[0]), name) for path, name in listed_names(document, "exams", "includes")
    ]
    found: set[str] = set()
    while more := {lesser for greater, lesser in pairs if greater == exam or greater in found} - found:
        found |= more
    return frozenset(found)


def _yards(document: Raw) -> Iterator[Fault]:
    for path, station in entries(document, "stations"):
        yard = station.get("yard")
        if isinstance(yard, Mapping) and all(value is None for value in yard.values()):
            yield Fault(f"{path}.yard", Message("yard_without_limit"))


def _fleet(document: Raw) -> Iterator[Fault]:
    once, rules = document.get("horizon") == "once", document.get("rules")
    if not document.get("locomotives"):
        yield from (
            Fault(f"{path}.fleet", REQUIRED) for path, d in entries(document, "depots") if "fleet" not in d
        )
    elif not once:
        yield Fault("locomotives", Message("named_need_once"))
    if not once and isinstance(rules, Mapping) and rules.get("open_end") is True:
        yield Fault("rules.open_end", Message("needs_once"))


def _sizes(document: Raw) -> Iterator[Fault]:
    runs = sum(min(max(units, 1), limits.MAX_UNITS) for units in run_units(document).values())
    if runs > limits.MAX_RUNS:
        yield Fault("trains", Message("too_many_runs", n=runs, limit=limits.MAX_RUNS))
    ends = {name for _, name in _end_stations(document)}
    if len(ends) > limits.MAX_END_STATIONS:
        yield Fault("trains", Message("too_many_end_stations", n=len(ends), limit=limits.MAX_END_STATIONS))
    if named := {kind for _, kind in names(document, "locomotives", "type")}:
        section, types = "locomotives", named
    else:
        fleets = (depot.get("fleet") for _, depot in entries(document, "depots"))
        section, types = "depots", {kind for fleet in fleets if isinstance(fleet, Mapping) for kind in fleet}
    if len(types) > limits.MAX_TYPES:
        yield Fault(section, Message("too_many_types", n=len(types), limit=limits.MAX_TYPES))
    closures = sum(1 for _ in closure_entries(document))
    if closures > limits.MAX_CLOSURES:
        yield Fault("distances", Message("too_many_closures", n=closures, limit=limits.MAX_CLOSURES))
    slots = sum(1 for _ in slot_entries(document))
    if slots > limits.MAX_SLOTS:
        yield Fault("workshops", Message("too_many_slots", n=slots, limit=limits.MAX_SLOTS))
