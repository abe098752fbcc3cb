"""Several files as one problem, and rules laid over it."""

from collections.abc import Sequence
from typing import Any

from locoroster.importing.notes import Notes, some
from locoroster.importing.part import Entry, Json, Part, entries
from locoroster.messages import Message

# The fields by which an entry is known again.
_KEYS = {
    "trains": ("id",),
    "depots": ("id",),
    "stations": ("id",),
    "types": ("id",),
    "workshops": ("id",),
    "services": ("id",),
    "exams": ("id",),
    "locomotives": ("id",),
    "distances": ("from", "to"),
}
# The deepest object of a problem is `rules.inspection`.
_DEPTH = 2


def json_part(name: str, document: Json) -> Part:
    marked = dict(document)
    for section in _KEYS:
        if isinstance(document.get(section), list):
            marked[section] = [
                Entry(each, f"{name}, {section}[{index}]", {key: f".{key}" for key in each})
                if isinstance(each, dict)
                else each
                for index, each in enumerate(document[section])
            ]
    return Part(name, marked, native=True, exact=True)


def joined(parts: Sequence[Part], notes: Notes) -> Json:
    """Lists follow one another, and anything else must agree."""
    whole: Json = {}
    for part in parts:
        for key, value in part.document.items():
            if isinstance(value, list) and isinstance(whole.get(key), list):
                # One table may name stations or workshops, and another give their stabling or slots.
                if key in ("stations", "workshops", "types"):
                    _lay_entries(whole, part.document, key)
                else:
                    whole[key] = [*whole[key], *value]
            elif whole.setdefault(key, value) != value and key not in ("name", "$schema"):
                notes.fault(part.name, Message("differs_from_earlier_file", field=key))
    return whole


def lay_over(whole: Json, rules: Part, notes: Notes) -> None:
    for key, value in rules.document.items():
        if key in _KEYS and isinstance(value, list) and isinstance(whole.get(key), list):
            _lay_entries(whole, rules.document, key)
            if key == "depots":
                _keep_listed_depots(whole, rules, notes)
        else:
            whole[key] = _overlaid(whole.get(key), value, _DEPTH)


def _overlaid(under: Any, over: Any, depth: int) -> Any:
    if depth and isinstance(under, dict) and isinstance(over, dict):
        return {**under, **{key: _overlaid(under.get(key), value, depth - 1) for key, value in over.items()}}
    return over


def _lay_entries(whole: Json, over: Json, section: str) -> None:
    known = {_identity(entry, section): entry for entry in entries(whole, section)}
    added = []
    for entry in over[section]:
        # Taken out, so that an id listed twice stays twice and is refused as such.
        under = known.pop(_identity(entry, section), None) if isinstance(entry, Entry) else None
        if under is None:
            added.append(entry)
        else:
            under.update({key: _laid_field(key, under.get(key), value) for key, value in entry.items()})
            under.overlaid = entry
    whole[section] = [*whole[section], *added]


def _laid_field(key: str, under: Any, over: Any) -> Any:
    """Slots are merged by id, and prices, a yard, clocks and what a type gives by name.."""
    if key == "slots" and over and isinstance(under, list) and isinstance(over, list):
        slots = list(under)
        places = {_slot_id(slot): place for place, slot in enumerate(slots) if _slot_id(slot)}
        for slot in over:
            if (place := places.pop(_slot_id(slot), None)) is None:
                slots.append(slot)
            else:
                slots[place] = {**slots[place], **slot}
        return slots
    return _overlaid(under, over, 2) if key in ("costs", "yard", "km", "hours", "exams", "gives") else over


def _slot_id(slot: Any) -> str:
    return slot["id"] if isinstance(slot, dict) and isinstance(slot.get("id"), str) else ""


def _keep_listed_depots(whole: Json, rules: Part, notes: Notes) -> None:
    listed = {_identity(depot, "depots") for depot in entries(rules.document, "depots")}
    gone = {id(d): str(d.get("id")) for d in entries(whole, "depots") if _identity(d, "depots") not in listed}
    if gone:
        whole["depots"] = [depot for depot in whole["depots"] if id(depot) not in gone]
        notes.warn(rules.name, Message("depots_replaced", names=some(gone.values())))


def _identity(entry: Entry, section: str) -> tuple[str | None, ...]:
    return tuple(entry[key] if isinstance(entry.get(key), str) else None for key in _KEYS[section])
