"""Formations that contradict a train's other fields, or name a type that is not there."""

from collections.abc import Iterator, Mapping
from typing import Any

from locoroster.errors import Fault
from locoroster.messages import Message
from locoroster.requests.faults.raw_document import Raw, entries, names
from locoroster.schemas import limits
from locoroster.schemas.fields import Nearest

_IN_PLACE_OF = {"formations": ("units", "types", "needs"), "needs": ("units",)}


def formation_faults(document: Raw) -> Iterator[Fault]:
    known = {name for _, name in (*names(document, "types", "id"), *names(document, "locomotives", "type"))}
    for _, depot in entries(document, "depots"):
        if isinstance(depot.get("fleet"), Mapping):
            known.update(kind for kind in depot["fleet"] if isinstance(kind, str))
    nearest = Nearest(sorted(known))
    for path, train in entries(document, "trains"):
        for field in filter(train.__contains__, _IN_PLACE_OF):
            for other in filter(train.__contains__, _IN_PLACE_OF[field]):
                yield Fault(f"{path}.{other}", Message("replaced_by_field", field=field))
        for number, formation in _formations(train):
            place = f"{path}.formations[{number}]"
            if not formation:
                yield Fault(place, Message("may_not_be_empty"))
            elif (size := _size(formation)) > limits.MAX_UNITS:
                yield Fault(place, Message("formation_too_large", n=size, limit=limits.MAX_UNITS))
            for kind in formation:
                if isinstance(kind, str) and kind not in known:
                    yield Fault(place, nearest.unknown("type", kind))


def most_units(document: Raw, train: Raw) -> int:
    """The most locomotives that may haul a train."""
    if "formations" in train:
        return max((_size(formation) for _, formation in _formations(train)), default=1) or 1
    if "needs" in train:
        rules = document.get("rules")
        most = train.get("max_units", rules.get("max_units") if isinstance(rules, Mapping) else None)
        return most if isinstance(most, int) and most > 0 else limits.DEFAULT_MAX_UNITS
    given = train.get("units")
    return given if isinstance(given, int) else 0 if given == 0 else 1


def _formations(train: Raw) -> Iterator[tuple[int, Mapping[Any, Any]]]:
    listed = train.get("formations")
    if isinstance(listed, list | tuple) and len(listed) <= limits.MAX_FORMATIONS:
        for number, formation in enumerate(listed):
            if isinstance(formation, Mapping) and len(formation) <= limits.MAX_TYPES:
                yield number, formation


def _size(formation: Mapping[Any, Any]) -> int:
    counts = (count for count in formation.values() if isinstance(count, int | float))
    return sum(int(count) for count in counts if 0 < count <= limits.MAX_UNITS)
