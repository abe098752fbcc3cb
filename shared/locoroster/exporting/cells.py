"""The cells of a sheet. Only headings and cells marked as our own words are translated, never a name."""

from collections.abc import Callable, Iterable
from datetime import date, timedelta
from typing import Self

from locoroster.messages import Language, chinese, label_in

# A timedelta is a time of day.
Cell = str | float | date | timedelta | None
Row = list[Cell]


class Label(str):
    __slots__ = ()


class LegKind(str):
    __slots__ = ()


class Phrase(str):
    """Our own words among names. It reads as English, and `told` gives it in any language."""

    told: Callable[[Language], str | None]

    def __new__(cls, told: Callable[[Language], str | None]) -> Self:
        phrase = super().__new__(cls, told("en"))
        phrase.told = told
        return phrase


def worded(rows: Iterable[Row], lang: Language) -> list[Row]:
    """The first row is the headings."""
    headings, *body = rows
    if lang == "en":
        return [headings, *body]
    kinds = chinese("labels")["legs"]
    labels = {cell: label_in(lang, cell) for cell in {c for row in body for c in row if isinstance(c, Label)}}

    def said(cell: Cell) -> Cell:
        if isinstance(cell, Phrase):
            return cell.told(lang)
        return labels[cell] if isinstance(cell, Label) else kinds[cell] if isinstance(cell, LegKind) else cell

    return [[label_in(lang, str(cell)) for cell in headings], *([said(cell) for cell in row] for row in body)]
