"""The sheets of an xlsx workbook as text, each cell as near as may be to what its user saw."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from typing import Any

from locoroster.errors import InputError, refusal
from locoroster.importing.notes import Notes
from locoroster.importing.part import clock
from locoroster.importing.tables.grid import Grid, Number, Unsaved, filled_rows
from locoroster.importing.tables.sheet_marks import SheetMarks, fill_merged, read_marks
from locoroster.messages import Message
from locoroster.schemas.limits import MAX_TABLE_CELLS

_ZERO_PADDED = re.compile(r"0{2,20}")
_TYPED_CLOCK = re.compile(r'[0#]?0(\\:|":"|:)00')
_CALCULATE_ON_OPENING = re.compile(rb"fullCalcOnLoad=.(1|true)")
_ESCAPED_CONTROL = re.compile(r"_x(00[01][0-9A-F])_")


def read_grids(name: str, data: bytes, notes: Notes) -> list[Grid]:
    # Loaded late: most commands read no workbook.
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings():
            # They are about styles and extensions, which are not read.
            warnings.simplefilter("ignore")
            workbook = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            return _grids(name, workbook, zipfile.ZipFile(io.BytesIO(data)), notes)
    except InputError:
        raise
    except Exception as error:  # openpyxl lets out whatever its XML and zip readers raise.
        raise refusal(name, Message("damaged_workbook", cause=str(error)[:100])) from None


def _grids(name: str, workbook: Any, archive: zipfile.ZipFile, notes: Notes) -> list[Grid]:
    grids, cells = [], 0
    main = "xl/workbook.xml"
    never_calculated = main in archive.namelist() and bool(_CALCULATE_ON_OPENING.search(archive.read(main)))
    for sheet in workbook.worksheets:
        place = f"{name}, sheet {sheet.title}"
        if sheet.sheet_state != "visible":
            notes.warn(place, Message("hidden_sheet"))
            continue
        # Some programs state a wrong size, and the rows beyond it would be lost.
        sheet.reset_dimensions()
        marks = read_marks(archive.read(sheet._worksheet_path), never_calculated)
        if rows := list(filled_rows(place, _texts(sheet, marks, workbook.epoch))):
            grids.append(Grid(place, rows, spans=fill_merged(place, rows, marks)))
            cells += rows[-1].number + sum(len(row.cells) for row in rows)
        if cells > MAX_TABLE_CELLS:
            raise refusal(name, Message("too_many_cells", limit=MAX_TABLE_CELLS))
    return grids


def _texts(sheet: Any, marks: SheetMarks, epoch: datetime) -> Iterator[list[str]]:
    for number, row in enumerate(sheet.iter_rows(), 1):
        formulas = (marks.unsaved.get((number, column)) for column in range(len(row)))
        yield [Unsaved(f) if f else _text(cell, epoch) for f, cell in zip(formulas, row, strict=True)]


def _text(cell: Any, epoch: datetime) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str | bool):
        return _ESCAPED_CONTROL.sub(lambda match: chr(int(match[1], 16)), str(value))
    if isinstance(value, int | float):
        return _number(value, cell.number_format or "")
    if isinstance(value, time):
        value = datetime.combine(date.min, value) - datetime.min
    if isinstance(value, datetime) and value - epoch < timedelta(days=32):
        # A time past 24:00 in a clock's format. Excel's 1900 has a 29 February, so its days are one off.
        value = value - epoch - timedelta(days=epoch.year == 1899)
    if isinstance(value, timedelta):
        return clock(round(value.total_seconds()))
    if isinstance(value, datetime):
        return (value + timedelta(milliseconds=500)).isoformat(timespec="seconds")
    return str(value)


def _number(value: float, style: str) -> str:
    if value == int(value) and _ZERO_PADDED.fullmatch(style):
        return f"{int(value):0{len(style)}}"
    if value == int(value) and _TYPED_CLOCK.fullmatch(style):
        return f"{int(value) // 100}:{int(value) % 100:02}"
    if style.endswith("0.00") and value == round(value, 2):
        return Number(f"{value:.2f}")
    return Number(f"{value:.15g}")
