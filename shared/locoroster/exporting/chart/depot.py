"""Draws a depot's part of the chart: its rotations, each a block of rows under the hours."""

from datetime import timedelta

from locoroster.exporting.chart import symbols
from locoroster.exporting.chart.highlights import numbered
from locoroster.exporting.chart.markup import Markup, element, joined, moved, shortened, text
from locoroster.exporting.chart.row import RowDrawing
from locoroster.exporting.chart.stack import MARGIN, Stack, dotted
from locoroster.exporting.chart.subject import Subject
from locoroster.exporting.chart.timeline import Row
from locoroster.ga.monitor import Document
from locoroster.railway.problem import WEEKDAYS
from locoroster.results.result_reading import counted
from locoroster.results.roster_reading import locomotive_label

ROW = 46
# The hours are repeated this often, so that they are in sight on any screen or sheet. Whole weeks.
ROWS_A_BLOCK = 14


class DepotDrawing:
    def __init__(self, subject: Subject) -> None:
        self._subject, self._word = subject, subject.word
        self._document, self._axis, self._highlights = subject.document, subject.axis, subject.highlights

    def draw(self, depot: Document, rotations: list[tuple[Document, list[Row]]]) -> Stack:
        stack = Stack()
        stack.add(32, self._banner(depot), class_="banner")
        for rotation, rows in rotations:
            stack.add(20, self._heading(rotation), class_="rotation")
            for first in range(0, len(rows), ROWS_A_BLOCK):
                block = rows[first : first + ROWS_A_BLOCK]
                stack.add(15, self._axis.hours(10), self._axis.grid(15, len(block) * ROW), class_="head")
                for row in block:
                    drawn = self._row(rotation, row)
                    stack.add(ROW, drawn, class_="row", data_rotation=rotation["id"], data_day=row.day)
                stack.add(4)
        stack.add(12)
        return stack

    def _banner(self, depot: Document) -> Markup:
        limit = self._word("limit", depot["limit"])
        locomotives, duties = (
            self._word("locomotives", depot["locomotives"]),
            self._word("duties", depot["duty_count"]),
        )
        by_duties = counted(self._document) == "duties"
        figures = dotted(duties, limit, locomotives) if by_duties else dotted(locomotives, limit, duties)
        name = element(
            "tspan", self._word("depot", shortened(depot["id"], 14, 400)), font_size=14, font_weight=700
        )
        parts = [
            element("rect", width=self._axis.width, height=30, fill=symbols.BAND),
            text(MARGIN, 20, name, element("tspan", figures, dx=16)),
        ]
        if numbers := self._highlights.depot_violations(depot["id"]):
            outline = symbols.broken_outline(3, self._axis.width - 3, 28)
            badge = symbols.broken(self._axis.width - 40, numbered(numbers))
            listed = " ".join(map(str, numbers))
            parts.append(moved(0, 15, outline, badge, class_="violation", data_numbers=listed))
        return joined(parts)

    def _heading(self, rotation: Document) -> Markup:
        name = element("tspan", self._word("rotation", rotation["id"]), font_weight=700)
        kind, locomotives = (
            shortened(rotation["type"], 12, 300),
            self._word("locomotives", rotation["locomotives"]),
        )
        right = self._axis.width - MARGIN
        lines = (text(right, 20, self._word("km_since")), text(right, 30, self._word("last_inspection")))
        km = element("g", *lines, font_size=9, fill=symbols.FAINT, text_anchor="end")
        return joined((text(MARGIN, 15, dotted(name, kind, locomotives)), km))

    def _row(self, rotation: Document, row: Row) -> Markup:
        km = "" if row.km_at_midnight is None else self._word.number(row.km_at_midnight)
        right = self._axis.width - MARGIN
        bars = RowDrawing(self._subject, row).draw()
        number = locomotive_label(self._document, rotation, row.day)
        day = text(MARGIN, -2, self._day(row.day), font_size=10.5)
        label = element("g", day, text(MARGIN, 10, number, font_size=9.5, font_weight=700), class_="label")
        figure = text(right, 4, km, text_anchor="end", font_size=10.5, class_="km")
        return joined((self._rule(), moved(0, 22, label, bars, figure)))

    def _rule(self) -> Markup:
        right = self._axis.width - MARGIN
        return element("path", d=f"M{MARGIN} 0H{right:.0f}m0 {ROW}H{MARGIN}", stroke=symbols.RULE)

    def _day(self, day: int) -> str:
        if self._document["horizon"] == "weekly":
            return self._word(WEEKDAYS[day % 7])
        if self._subject.first_date is not None:
            return (self._subject.first_date + timedelta(days=day)).isoformat()
        return self._word("day", day + 1)
