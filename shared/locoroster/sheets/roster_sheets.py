"""What the writer and the reader of a roster's spreadsheets agree on."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from typing import Any

from locoroster.sheets.duty_cells import DUTY_COLUMNS, duty_cell

# A spreadsheet runs a CSV cell that starts so. The apostrophe is here so that the guard can be taken off.
_GUARDED = ("=", "+", "-", "@", "'", "＝", "＋", "－", "＠")


def guarded(text: str) -> str:
    return f"'{text}" if text.startswith(_GUARDED) or text[:1].isspace() else text


def unguarded(text: str) -> str:
    return text[1:].strip() if text.startswith("'") and guarded(text[1:]) == text else text


def fingerprint(duties: Iterable[Mapping[str, Any]]) -> str:
    """A workbook lists its roster twice. This tells which of the two is still as it was exported."""
    names = sorted(
        [" ".join(name.split()) for name in (duty["depot"], duty["type"], *duty["trains"], *_further(duty))]
        for duty in duties
    )
    return "R" + hashlib.sha256(json.dumps(names).encode()).hexdigest()[:16]


def _further(duty: Mapping[str, Any]) -> list[str]:
    """Nothing for a plain duty, so that workbooks from before these fields keep their fingerprints."""
    return [f"{key}={duty_cell(duty, key)}" for key in (*DUTY_COLUMNS, "stops", "dead") if key in duty]
