"""A duty's locomotive, workshops, slot, exam, stops and dead rides as cells of a spreadsheet, and back.

Both sheets have `DUTY_COLUMNS`. On Duties, Stops reads `2: Junction (fuel, check); home: Port` and Dead
reads `1, 3`, where a number is that of a Train column. On Legs, a stop and a dead ride are rows: their Leg
is `stop` or `dead`, and a stop's row has Stop at and Services. A name with any of `,;:()"` is in quotes.
"""

import json
import re
from collections.abc import Iterable, Mapping
from typing import Any

from locoroster.messages import Language, Message
from locoroster.schemas.fields import shown
from locoroster.sheets.labels import is_label, label

# Each one's label, by its field.
DUTY_COLUMNS = {
    "locomotive": "locomotive",
    "from": "from_workshop",
    "to": "to_workshop",
    "slot": "slot",
    "exam": "exam",
}

_PLAIN = r'[^,;:()"\s](?:[^,;:()"]*[^,;:()"\s])?'
_NAME = rf'(?:"(?:[^"\\]|\\.)*"|{_PLAIN})'
_NAMES = rf"{_NAME}(?:\s*,\s*{_NAME})*"
_STOP = re.compile(rf"\s*([^:]{{1,40}}):\s*({_NAME})\s*(?:\(\s*({_NAMES})\s*\)\s*)?(?:;|$)")


def duty_cell(duty: Mapping[str, Any], key: str, lang: Language = "en") -> str | None:
    """`key` is one of `DUTY_COLUMNS`, `stops` or `dead`."""
    if key not in duty:
        return None
    if key == "stops":
        return "; ".join(_stop_text(stop, len(duty["trains"]), lang) for stop in duty[key])
    if key == "dead":
        return ", ".join(str(position + 1) for position in duty[key])
    return label("open_end").text_in(lang) if duty[key] is None else str(duty[key])


def names_cell(names: Iterable[str]) -> str:
    return ", ".join(map(_quoted, names))


def read_names(cell: str) -> list[str]:
    """Raises ValueError with the cause, as do the other two."""
    if cell.strip() and not re.fullmatch(_NAMES, cell.strip()):
        raise ValueError(Message("not_names", value=shown(cell)))
    return [_unquoted(name) for name in re.findall(_NAME, cell)]


def read_stops(cell: str, trains: int) -> list[dict[str, Any]]:
    """`trains` is how many the duty has."""
    stops, position, cell = [], 0, cell.strip()
    while position < len(cell):
        match = _STOP.match(cell, position)
        number, at, services = (each.strip() for each in match.groups("")) if match else ("", "", "")
        if match is None or not (number.isdecimal() or is_label(number, "home")):
            raise ValueError(Message("not_a_stop", value=shown(cell[position:])))
        before = _position(number, trains) if number.isdecimal() else trains
        stops.append({"before": before, "at": _unquoted(at), "services": read_names(services)})
        position = match.end()
    return stops


def read_dead(cell: str, trains: int) -> list[int]:
    return [_position(number, trains) for number in cell.replace(",", " ").split()]


def _position(number: str, trains: int) -> int:
    if not re.fullmatch("[0-9]{1,6}", number) or not 1 <= int(number) <= trains:
        raise ValueError(Message("not_a_train_column", value=shown(number), n=trains))
    return int(number) - 1


def _stop_text(stop: Mapping[str, Any], trains: int, lang: Language) -> str:
    services = f" ({names_cell(stop['services'])})" if stop["services"] else ""
    before = label("home").text_in(lang) if stop["before"] == trains else stop["before"] + 1
    return f"{before}: {_quoted(stop['at'])}{services}"


def _quoted(name: str) -> str:
    return name if re.fullmatch(_PLAIN, name) else json.dumps(name, ensure_ascii=False)


def _unquoted(name: str) -> str:
    try:
        return str(json.loads(name)) if name.startswith('"') else name
    except ValueError:
        raise ValueError(Message("bad_backslash", value=shown(name))) from None
