"""What a notebook holds, as the plain values of a document. It imports no library whose values it takes."""

import os
from collections.abc import Mapping, Set
from datetime import date, time, timedelta
from decimal import Decimal
from fractions import Fraction
from typing import Any
from zoneinfo import ZoneInfo

from locoroster.railway.violation import clock

FilePath = str | os.PathLike[str]

_PLAIN = (str, int, float, bool, type(None))
# No document is this deep. Stopping here keeps a list that holds itself from exhausting the stack.
_DEEPEST = 40
# A table read from a file has numbers in these columns where the names happen to be digits.
_NAME_COLUMNS = ("id", "from", "to", "station", "depot", "type")
# And in these it has text, with commas between the names.
_LIST_COLUMNS = ("types", "days", "locomotives", "stations")


def plain(value: Any, depth: int = 0) -> Any:
    """A copy in JSON's own types. What it does not know it leaves, for a schema to refuse by its place."""
    if type(value) in _PLAIN or depth > _DEEPEST:
        return value
    if isinstance(value, Mapping):
        return {_unboxed(key): plain(each, depth + 1) for key, each in value.items()}
    if (records := _records(value)) is not None:
        return [_row(each) for each in plain(records, depth + 1)]
    if isinstance(value, Set):
        # A set's order differs between processes, and the same input must give the same roster.
        return plain(sorted(value, key=str), depth + 1)
    if isinstance(value, list | tuple) or getattr(value, "ndim", 0) > 0 or hasattr(value, "to_list"):
        return [plain(each, depth + 1) for each in value]
    return _single(_unboxed(value))


def _single(value: Any) -> Any:
    if type(value).__name__ in ("NAType", "NaTType"):
        return None
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, timedelta) and value >= timedelta(0) and not value.microseconds:
        return clock(int(value.total_seconds()))
    if isinstance(value, Decimal | Fraction):
        return float(value)
    return str(value) if isinstance(value, os.PathLike | ZoneInfo) else value


def _unboxed(value: Any) -> Any:
    """numpy's scalars as Python's own."""
    kind = getattr(getattr(value, "dtype", None), "kind", None)
    if kind is None:
        return value
    if kind in "mM":
        # In nanoseconds, `item` would give a bare number.
        return value.astype(f"{kind}8[us]").item()
    # By way of its digits, or a 32-bit 0.7 would become 0.699999988.
    return float(str(value)) if kind == "f" else value.item()


def _records(table: Any) -> Any:
    """The rows of a polars or a pandas table. None for anything else."""
    if hasattr(table, "to_dicts"):
        return table.to_dicts()
    if hasattr(table, "columns") and hasattr(table, "to_dict"):
        return (table.reset_index() if any(table.index.names) else table).to_dict("records")
    return None


def _row(cells: dict[str, Any]) -> dict[str, Any]:
    """An empty cell is a field left out. Only NaN differs from itself."""
    row = {column: cell for column, cell in cells.items() if cell is not None and cell == cell}
    for column, cell in row.items():
        if column in _NAME_COLUMNS:
            row[column] = _as_name(cell)
        elif column in _LIST_COLUMNS and isinstance(text := _as_name(cell), str):
            row[column] = [name.strip() for name in text.split(",")]
    return row


def _as_name(cell: Any) -> Any:
    return str(int(cell)) if type(cell) in (int, float) and cell % 1 == 0 else cell
