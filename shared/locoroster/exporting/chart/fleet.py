"""Draws a depot's named locomotives: a row for each, across all the dates."""

from collections.abc import Iterator, Sequence

from locoroster.exporting.chart import symbols
from locoroster.exporting.chart.axis import LEFT, NUMBER_SIZE
from locoroster.exporting.chart.depot import ROW, ROWS_A_BLOCK, DepotDrawing
from locoroster.exporting.chart.markup import Markup, element, joined, moved, shortened, text, text_width
from locoroster.exporting.chart.row import RowDrawing
from locoroster.exporting.chart.stack import MARGIN, Stack
from locoroster.exporting.chart.stations import STATION_SIZE
from locoroster.exporting.chart.timeline import Row
from locoroster.ga.monitor import Document
from locoroster.railway.problem import DAY

_HEAD = 44
# Of the fleet, or `None` for duties that name no locomotive of this depot.
_Entry = tuple[Document | None, str, Row]


class FleetDrawing(DepotDrawing):
    def draw(self, depot: Document, rotations: list[tuple[Document, list[Row]]]) -> Stack:
        entries = list(self._entries(depot, rotations))
        stack = Stack()
        stack.add(32, self._banner(depot), class_="banner")
        for first in range(0, len(entries), ROWS_A_BLOCK):
            block = entries[first : first + ROWS_A_BLOCK]
            height = len(block) * ROW
            stack.add(_HEAD, self._head(), self._axis.grid(_HEAD, height), self._now(height), class_="head")
            for entry in block:
                stack.add(ROW, self._locomotive(*entry), class_="row", data_locomotive=entry[1])
            stack.add(4)
        stack.add(12)
        return stack

    def _entries(self, depot: Document, rotations: Sequence[tuple[Document, list[Row]]]) -> Iterator[_Entry]:
        work = {(each.get("locomotive") or each["id"], each["type"]): rows[0] for each, rows in rotations}
        for each in self._document["named_locomotives"]:
            if each["depot"] == depot["id"]:
                yield each, each["id"], work.pop((each["id"], each["type"]), Row(self._axis.days.start))
        yield from ((None, name, row) for (name, _), row in work.items())

    def _head(self) -> Markup:
        axis = self._axis
        dates = (
            text(axis.x(number * DAY) + 4, 24, self._day(day), font_size=11, font_weight=700)
            for number, day in enumerate(axis.days)
        )
        sides = (
            text(x, y, self._word(key), text_anchor=anchor)
            for x, anchor in ((MARGIN, "start"), (axis.width - MARGIN, "end"))
            for y, key in ((28, "km_to"), (38, "next_inspection"))
        )
        return joined((*dates, axis.hours(_HEAD - 5), element("g", *sides, font_size=9, fill=symbols.FAINT)))

    def _now(self, height: float) -> Markup:
        x = self._x(self._subject.now)
        name = text(
            x, 10, self._word("now"), font_size=10, font_weight=700, text_anchor="middle", fill=symbols.NOW
        )
        return element("g", symbols.now(x, 13, _HEAD - 13 + height), name, class_="now")

    def _locomotive(self, named: Document | None, name: str, row: Row) -> Markup:
        label = text(MARGIN, -2, shortened(name, 11, LEFT - MARGIN - 16), font_size=11, font_weight=700)
        parts = [element("g", element("title", name), label, class_="locomotive label")]
        if named is not None:
            parts += [*self._unavailable(named), *self._under_way(named), *self._km_left(named, row)]
            if not row.spans or row.spans[0].start > self._offset(named["from_seconds"]) + 3 * 3600:
                station = self._subject.station_labels[named["station"]]
                parts.append(text(self._x(named["from_seconds"]) + 4, 4, station, font_size=STATION_SIZE))
        return joined((self._rule(), moved(0, 22, *parts, RowDrawing(self._subject, row).draw())))

    def _unavailable(self, named: Document) -> Iterator[Markup]:
        until = self._axis.right if named["until_seconds"] is None else self._x(named["until_seconds"])
        for left, right in (
            (self._x(self._subject.now), self._x(named["from_seconds"])),
            (until, self._axis.right),
        ):
            if right > left:
                yield element("g", symbols.unavailable(left, right), class_="unavailable")

    def _under_way(self, named: Document) -> Iterator[Markup]:
        if ride := named.get("under_way"):
            left, right = self._x(ride["start_seconds"]), self._x(ride["end_seconds"])
            number = ride["train"].rpartition("@")[0] or ride["train"]
            fits = text_width(number, NUMBER_SIZE) + 2 <= right - left
            look: Document = {"font_size": NUMBER_SIZE, "font_weight": 600, "text_anchor": "middle"}
            caption = text(
                (left + right) / 2,
                4 if fits else -10,
                shortened(number, NUMBER_SIZE, 80),
                fill="#fff" if fits else symbols.INK,
                **look,
            )
            yield element(
                "g", element("title", ride["train"]), symbols.train(left, right), caption, class_="under-way"
            )

    def _km_left(self, named: Document, row: Row) -> Iterator[Markup]:
        """As the plan finds it, and as it leaves it."""
        if (limit := named["inspection_km"]) is not None:
            first = named["km_since_inspection"]
            last = first if row.km_at_midnight is None else row.km_at_midnight
            yield text(MARGIN, 12, self._word.number(limit - first), font_size=10.5, class_="km label")
            right = self._axis.width - MARGIN
            yield text(
                right, 4, self._word.number(limit - last), text_anchor="end", font_size=10.5, class_="km"
            )

    def _offset(self, seconds: int) -> int:
        return seconds - self._axis.days.start * DAY

    def _x(self, seconds: int) -> float:
        return min(max(self._axis.x(self._offset(seconds)), LEFT), self._axis.right)
