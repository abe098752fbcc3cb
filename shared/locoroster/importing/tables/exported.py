"""A table that was exported in another language, with its own words back in English for the reader."""

import re
from dataclasses import replace
from functools import cache

from locoroster.importing.tables.grid import Grid, Row
from locoroster.messages import LANGUAGES, Language
from locoroster.messages.catalogue import entries
from locoroster.sheets.labels import label

_TRANSLATED = LANGUAGES[1:]


def workbook_in_english(grids: list[Grid]) -> list[Grid]:
    """An exported workbook is known by its fingerprint, and a sheet copied out of one by its headings."""
    first_cells = {row.cell(0) for grid in grids for row in grid.rows[:30]}
    for lang in LANGUAGES:
        if label("fingerprint").text_in(lang) in first_cells:
            return [table_in_english(grid) if lang == "en" else _translated(grid, lang) for grid in grids]
    return [table_in_english(grid) for grid in grids]


def table_in_english(grid: Grid) -> Grid:
    """Any table but the sheets Duties and Legs stays as it is."""
    headings = grid.rows[0].cells if grid.rows else []
    for lang in _TRANSLATED:
        *first, leg, light = (
            label(key).text_in(lang) for key in ("duty", "depot", "type", "leg", "light_km")
        )
        if headings[:3] == first and {leg, light} & {*headings}:
            return _translated(grid, lang)
    return grid


@cache
def english_words(lang: Language, of_legs: bool = False) -> dict[str, str]:
    """By their translations. The kinds of leg stand apart, since one may be called as a heading is."""
    keys = (code.removeprefix("sheet_") for code, source in entries("en").items() if _is_word(code, source))
    return {label(key).text_in(lang): str(label(key)) for key in keys if key.startswith("leg_") == of_legs}


def _is_word(code: str, source: str) -> bool:
    return code.startswith("sheet_") and "$" not in source


def _translated(grid: Grid, lang: Language) -> Grid:
    first, *rows = grid.rows
    headings = [_heading(cell, lang) for cell in first.cells]
    if headings[0] == label("summary"):
        rows = [_with_word(row, 0, english_words(lang)) for row in rows]
    elif label("leg") in headings:
        rows = [_with_word(row, headings.index(label("leg")), english_words(lang, True)) for row in rows]
    return replace(grid, rows=[Row(first.number, headings), *rows])


def _heading(cell: str, lang: Language) -> str:
    if number := re.search("[0-9]{1,6}", cell):
        train = label("numbered_train", n=int(number[0]))
        return str(train) if train.text_in(lang) == cell else cell
    return english_words(lang).get(cell, cell)


def _with_word(row: Row, column: int, words: dict[str, str]) -> Row:
    return Row(
        row.number, [words.get(cell, cell) if at == column else cell for at, cell in enumerate(row.cells)]
    )
