"""A duty's locomotive, workshops, slot, stops and dead rides as cells of a spreadsheet, and back.

Both sheets have `DUTY_COLUMNS`. On Duties, Stops reads `2: Junction (fuel, check); home: Port` and Dead
reads `1, 3`, where a number is that of a Train column. On Legs, a stop and a dead ride are rows: their Leg
is `stop` or `dead`, and a stop's row has Stop at and Services. A name with any of `,;:()"` is in quotes.
"""

import json
import re
from collections.abc import Iterable, Mapping
from typing import Any

from locoroster.messages import Language
from locoroster.schemas.fields import shown

DUTY_COLUMNS = {"locomotive": "Locomotive", "from": "From workshop", "to": "To workshop", "slot": "Slot"}
# Under To workshop, for `"to": null`.
OPEN_END: Mapping[Language, str] = {"en": "(open end)", "zh-Hant": "(不回段)"}

_HOME: Mapping[Language, str] = {"en": "home", "zh-Hant": "回段"}
_ANY_HOME = "|".join(_HOME.values())
_PLAIN = r'[^,;:()"\s](?:[^,;:()"]*[^,;:()"\s])?'
_NAME = rf'(?:"(?:[^"\\]|\\.)*"|{_PLAIN})'
_NAMES = rf"{_NAME}(?:\s*,\s*{_NAME})*"
_STOP = re.compile(
    rf"\s*([0-9]{{1,6}}|{_ANY_HOME})\s*:\s*({_NAME})\s*(?:\(\s*({_NAMES})\s*\)\s*)?(?:;|$)", re.I
)


def duty_cell(duty: Mapping[str, Any], key: str, lang: Language = "en") -> str | None:
    """`key` is one of `DUTY_COLUMNS`, `stops` or `dead`."""
    if key not in duty:
        return None
    if key == "stops":
        return "; ".join(_stop_text(stop, len(duty["trains"]), lang) for stop in duty[key])
    if key == "dead":
        return ", ".join(str(position + 1) for position in duty[key])
    return OPEN_END[lang] if duty[key] is None else str(duty[key])


def names_cell(names: Iterable[str]) -> str:
    return ", ".join(map(_quoted, names))


def read_names(cell: str) -> list[str]:
    """Raises ValueError with the cause, as do the other two."""
    if cell.strip() and not re.fullmatch(_NAMES, cell.strip()):
        raise ValueError(f"{shown(cell)} is not a list of names with commas between them.")
    return [_unquoted(name) for name in re.findall(_NAME, cell)]


def read_stops(cell: str, trains: int) -> list[dict[str, Any]]:
    """`trains` is how many the duty has."""
    stops, position, cell = [], 0, cell.strip()
    while position < len(cell):
        match = _STOP.match(cell, position)
        if match is None:
            raise ValueError(f"{shown(cell[position:])} is not a stop. Write 2: Port (fuel), or home: Port.")
        number, at, services = match.groups("")
        before = trains if number.casefold() in _HOME.values() else _position(number, trains)
        stops.append({"before": before, "at": _unquoted(at), "services": read_names(services)})
        position = match.end()
    return stops


def read_dead(cell: str, trains: int) -> list[int]:
    return [_position(number, trains) for number in cell.replace(",", " ").split()]


def _position(number: str, trains: int) -> int:
    if not re.fullmatch("[0-9]{1,6}", number) or not 1 <= int(number) <= trains:
        raise ValueError(f"{shown(number)} is not the number of one of the duty's {trains} Train columns.")
    return int(number) - 1


def _stop_text(stop: Mapping[str, Any], trains: int, lang: Language) -> str:
    services = f" ({names_cell(stop['services'])})" if stop["services"] else ""
    return (
        f"{_HOME[lang] if stop['before'] == trains else stop['before'] + 1}: {_quoted(stop['at'])}{services}"
    )


def _quoted(name: str) -> str:
    return name if re.fullmatch(_PLAIN, name) else json.dumps(name, ensure_ascii=False)


def _unquoted(name: str) -> str:
    try:
        return str(json.loads(name)) if name.startswith('"') else name
    except ValueError:
        raise ValueError(f"{shown(name)} is not a name: within quotes, write a backslash twice.") from None
