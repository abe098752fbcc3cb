"""A table that was exported in Chinese, with its own words back in English for the reader."""

from dataclasses import replace

from locoroster.importing.tables.grid import Grid, Row
from locoroster.messages import chinese
from locoroster.sheets.roster_sheets import FINGERPRINT_LABEL


def workbook_in_english(grids: list[Grid]) -> list[Grid]:
    """An exported workbook is known by its fingerprint, and a sheet copied out of one by its headings."""
    label = chinese("labels")["sheets"][FINGERPRINT_LABEL]
    is_exported = any(row.cell(0) == label for grid in grids for row in grid.rows[:30])
    return [_translated(grid) if is_exported else table_in_english(grid) for grid in grids]


def table_in_english(grid: Grid) -> Grid:
    """Any table but the sheets Duties and Legs stays as it is."""
    labels, headings = chinese("labels")["sheets"], grid.rows[0].cells if grid.rows else []
    is_roster = headings[:3] == [labels[heading] for heading in ("Duty", "Depot", "Type")]
    return _translated(grid) if is_roster and {labels["Leg"], labels["Light km"]} & {*headings} else grid


def _translated(grid: Grid) -> Grid:
    labels, kinds = (
        {told: english for english, told in chinese("labels")[section].items()}
        for section in ("sheets", "legs")
    )
    first, *rows = grid.rows
    headings = [labels.get(cell, cell) for cell in first.cells]
    if headings[0] == "Summary":
        rows = [_with_word(row, 0, labels) for row in rows]
    elif "Leg" in headings:
        rows = [_with_word(row, headings.index("Leg"), kinds) for row in rows]
    return replace(grid, rows=[Row(first.number, headings), *rows])


def _with_word(row: Row, column: int, words: dict[str, str]) -> Row:
    return Row(
        row.number, [words.get(cell, cell) if at == column else cell for at, cell in enumerate(row.cells)]
    )
