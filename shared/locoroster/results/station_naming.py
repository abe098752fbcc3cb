"""A result or a check with its stations as people call them, for a table or a chart."""

from collections import Counter
from typing import Any

from locoroster.ga.monitor import Document
from locoroster.messages import Message, message_fields
from locoroster.messages.wording import text_of

# By the name of the value, since an id such as 1150 may be a train's too.
_STATION_VALUES = ("station", "origin", "destination")


def with_station_names(document: Document) -> Document:
    """In violations, reasons and stops. A stop keeps an id whose name would not be read back as it."""
    names = document.get("station_names")
    if not names:
        return document
    uses = Counter([*names, *(name for key, name in names.items() if name != key)])
    clear = {key: name for key, name in names.items() if uses[name] == 1}
    duties = [
        {**duty, "stops": [{**stop, "at": clear.get(stop["at"], stop["at"])} for stop in duty["stops"]]}
        if "stops" in duty
        else duty
        for duty in document["duties"]
    ]
    told: Document = {
        key: [_reworded(each, names) for each in document[key]]
        for key in ("violations", "unassigned")
        if key in document
    }
    return {**document, **told, "duties": duties}


def _reworded(entry: Document, names: dict[str, str]) -> Document:
    def named(value: Any, key: str = "") -> Any:
        if isinstance(value, dict):
            return {name: named(each, name) for name, each in value.items()}
        if isinstance(value, list):
            return [named(each) for each in value]
        return names.get(value, value) if key in _STATION_VALUES else value

    if (params := named(entry.get("params"))) == entry.get("params"):
        return entry
    return {
        **entry,
        **message_fields(Message.of(text_of("en", entry["code"], params), entry["code"], params)),
    }
