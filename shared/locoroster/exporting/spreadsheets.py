"""CSV and xlsx files, in which users' text stays text."""

import csv
import io
from collections.abc import Collection
from datetime import date, timedelta
from typing import Any

from locoroster.errors import refusal
from locoroster.exporting.cells import Row
from locoroster.exporting.chart.markup import text_width
from locoroster.exporting.depot_sheets import depot_sheets
from locoroster.exporting.sheets import all_sheets, main_sheet
from locoroster.ga.monitor import Document
from locoroster.messages import Language, Message
from locoroster.results.depot_view import of_depots
from locoroster.results.roster_reading import assumptions
from locoroster.sheets.labels import label
from locoroster.sheets.roster_sheets import guarded

_MOST_COLUMNS = 16_384
_MOST_CHARACTERS = 32_767
_WIDEST_PIXELS = 600
# Measuring every cell of a large sheet takes longer than writing it.
_ROWS_MEASURED = 200
_A4 = 9
_STYLES: dict[str, dict[str, Any]] = {
    "heading": {"bold": True, "bottom": 1, "bg_color": "#EEF2F6"},
    # A cell formatted as text stays text, and keeps its leading zeros, when it is edited.
    "text": {"num_format": "@"},
    "date": {"num_format": "yyyy-mm-dd"},
    "minute": {"num_format": "hh:mm"},
    "second": {"num_format": "hh:mm:ss"},
}


def csv_bytes(result: Document, lang: Language = "en", depots: Collection[str] = ()) -> bytes:
    text = io.StringIO()
    rows = main_sheet(of_depots(result, depots), lang)
    csv.writer(text).writerows([guarded(c) if isinstance(c, str) else c for c in row] for row in rows)
    # Without the byte-order mark, Excel reads the file in the machine's own code page.
    return text.getvalue().encode("utf-8-sig", errors="backslashreplace")


def xlsx_bytes(result: Document, lang: Language = "en", depots: Collection[str] = ()) -> bytes:
    # Loaded late: most commands write no workbook.
    from xlsxwriter import Workbook

    result = of_depots(result, depots)
    sheets = all_sheets(result, lang)
    if "duties" in result:
        sheets |= depot_sheets(result, sheets, lang)
    caution = label("only_if_assumed").text_in(lang) if assumptions(result) else ""
    data = io.BytesIO()
    with Workbook(data, {"in_memory": True}) as workbook:
        styles = {name: workbook.add_format(style) for name, style in _STYLES.items()}
        for number, (name, rows) in enumerate(sheets.items()):
            sheet = workbook.add_worksheet(name)
            _fill(sheet, rows, styles)
            _set_up_print(sheet, result.get("name") or "", caution)
            # The first sheet is the summary, not a list.
            if number:
                sheet.autofilter(0, 0, len(rows) - 1, len(rows[0]) - 1)
    return data.getvalue()


def _fill(sheet: Any, rows: list[Row], styles: dict[str, Any]) -> None:
    if len(rows[0]) > _MOST_COLUMNS:
        raise refusal("format", Message("too_many_columns"))
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            if isinstance(cell, str):
                _write_text(
                    sheet, (row, column), cell[:_MOST_CHARACTERS], styles["text" if row else "heading"]
                )
            elif isinstance(cell, timedelta):
                sheet.write_datetime(row, column, cell, styles["second" if cell.seconds % 60 else "minute"])
            elif isinstance(cell, date):
                sheet.write_datetime(row, column, cell, styles["date"])
            elif cell is not None:
                sheet.write_number(row, column, cell)
    sheet.freeze_panes(1, 0)
    # XlsxWriter's own autofit takes Chinese for half its width.
    for column, heading in enumerate(rows[0]):
        cells = [row[column] for row in rows[1:_ROWS_MEASURED] if column < len(row)]
        # The heading shares its cell with the filter's button.
        pixels = max([_pixels(heading) + 24, *map(_pixels, cells)])
        sheet.set_column_pixels(column, column, min(pixels + 10, _WIDEST_PIXELS))


def _pixels(cell: object) -> int:
    return round(text_width(str(cell or "")[:100], 15))


def _set_up_print(sheet: Any, title: str, caution: str) -> None:
    sheet.set_landscape()
    sheet.set_paper(_A4)
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)
    sheet.hide_gridlines(0)
    # In a page's header, & begins a code.
    shown = "".join(filter(str.isprintable, title))[:100].replace("&", "&&")
    sheet.set_header(f"&L{shown}&R&A")
    sheet.set_footer(f"&L{caution}&R&P / &N")


def _write_text(sheet: Any, place: tuple[int, int], text: str, style: Any) -> None:
    text = text.encode(errors="backslashreplace").decode()
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take this for markup of its own and leave it unescaped. In pieces it is escaped.
        sheet.write_rich_string(*place, text[0], text[1], text[2:], style)
    else:
        sheet.write_string(*place, text, style)
