"""Minutes and hours, of which a spreadsheet makes times of day or fractions of a day."""

import re
from collections.abc import Callable, Collection
from contextlib import suppress

from locoroster.importing.notes import some
from locoroster.messages import Message, figure

_CLOCK = re.compile(r"(\d{1,5})[:：]([0-5]\d)(?:[:：]([0-5]\d))?")
_LONG_FRACTION = re.compile(r"\d[.,](\d{3,})|\d[.,]\d+[eE]-\d\d?")
_MINUTES_A_DAY = 1440

Reader = Callable[[str], float]


def with_clock_times(read: Reader, seconds_per_unit: int) -> Reader:
    """`1:30` is an hour and a half, in the column's unit."""

    def duration(cell: str) -> float:
        if not (match := _CLOCK.fullmatch(cell)):
            return read(cell)
        return (int(match[1]) * 3600 + int(match[2]) * 60 + int(match[3] or 0)) / seconds_per_unit

    return duration


def with_day_fractions(read: Reader, cells: Collection[str]) -> tuple[Reader, Message | None]:
    """For a column of minutes, with what to tell. Nobody writes 0.0417 minutes, but 0.5 may be meant."""
    values = {}
    for cell in cells:
        with suppress(ValueError):
            values[cell] = read(cell)
    small = {cell: value for cell, value in values.items() if 0 < value < 1}
    if not any(map(_LONG_FRACTION.fullmatch, small)):
        only_small = small and all(value < 1 for value in values.values())
        return read, Message("minutes_below_one", values=some(small)) if only_small else None
    fractions = {
        cell: _minutes(cell, value)
        for cell, value in values.items()
        if cell in small or _LONG_FRACTION.fullmatch(cell)
    }
    told = [Message("read_as", given=cell, name=figure(minutes)) for cell, minutes in fractions.items()]
    message = Message("minutes_as_fractions", values=some(told))
    return lambda cell: fractions[cell] if cell in fractions else read(cell), message


def _minutes(cell: str, days: float) -> float:
    """Saved with few decimals, it misses its whole minute by a little."""
    minutes, match = days * _MINUTES_A_DAY, _LONG_FRACTION.fullmatch(cell)
    rounding = _MINUTES_A_DAY * 0.5001 * 10 ** -len(match[1] or "000000") if match else 0
    return float(round(minutes)) if abs(minutes - round(minutes)) <= rounding else round(minutes * 60) / 60
