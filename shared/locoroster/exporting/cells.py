"""The cells of a sheet. Only those that are messages or phrases are translated, never a name."""

from collections.abc import Callable, Iterable, Sequence
from datetime import date, timedelta
from typing import Self

from locoroster.messages import Language, Message

# A timedelta is a time of day.
Cell = str | float | date | timedelta | None
Row = Sequence[Cell]


class Phrase(str):
    """Our own words among names. It reads as English, and `told` gives it in any language."""

    told: Callable[[Language], str | None]

    def __new__(cls, told: Callable[[Language], str | None]) -> Self:
        phrase = super().__new__(cls, told("en"))
        phrase.told = told
        return phrase


def worded(rows: Iterable[Row], lang: Language) -> list[Row]:
    def said(cell: Cell) -> Cell:
        if isinstance(cell, Phrase):
            return cell.told(lang)
        return cell.text_in(lang) if isinstance(cell, Message) else cell

    return list(rows) if lang == "en" else [[said(cell) for cell in row] for row in rows]
