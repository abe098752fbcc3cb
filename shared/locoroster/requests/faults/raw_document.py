"""A problem document before its schema has passed it. Whatever is malformed or too long is passed over."""

from collections.abc import Iterator, Mapping
from typing import Any

from locoroster.schemas import limits

Raw = Mapping[str, Any]

_MOST = {
    "trains": limits.MAX_RUNS,
    "depots": limits.MAX_DEPOTS,
    "distances": limits.MAX_DISTANCES,
    "stations": limits.MAX_STATIONS,
    "types": limits.MAX_TYPES,
    "closed": limits.MAX_CLOSURES,
    "turnarounds": limits.MAX_TURNAROUNDS,
    "workshops": limits.MAX_WORKSHOPS,
    "slots": limits.MAX_SLOTS,
    "services": limits.MAX_SERVICES,
    "exams": limits.MAX_EXAMS,
    "includes": limits.MAX_EXAMS,
    "locomotives": limits.MAX_LOCOMOTIVES,
}


def entries(holder: Raw, section: str, prefix: str = "") -> Iterator[tuple[str, Raw]]:
    """Each object of a list, with its path."""
    listed = holder.get(section)
    if isinstance(listed, list | tuple) and len(listed) <= _MOST[section]:
        for index, entry in enumerate(listed):
            if isinstance(entry, Mapping):
                yield f"{prefix}{section}[{index}]", entry


def slot_entries(document: Raw) -> Iterator[tuple[str, Raw]]:
    for path, workshop in entries(document, "workshops"):
        yield from entries(workshop, "slots", f"{path}.")


def closure_entries(document: Raw) -> Iterator[tuple[str, Raw]]:
    for path, distance in entries(document, "distances"):
        if "closed" in distance:
            yield from entries(distance, "closed", f"{path}.")


def names(holder: Raw, section: str, key: str, prefix: str = "") -> Iterator[tuple[str, str]]:
    """The text under one key of each object, with its path."""
    for path, entry in entries(holder, section, prefix):
        if isinstance(entry.get(key), str):
            yield f"{path}.{key}", entry[key]


def listed_names(document: Raw, section: str, key: str) -> Iterator[tuple[str, str]]:
    """Each text of the list under one key of each object, with its path."""
    for path, entry in entries(document, section):
        listed = entry.get(key)
        if isinstance(listed, list | tuple) and len(listed) <= _MOST[key]:
            yield from (
                (f"{path}.{key}[{n}]", name) for n, name in enumerate(listed) if isinstance(name, str)
            )
