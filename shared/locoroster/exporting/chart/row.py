"""Draws one locomotive-day: times above the bars, stations below."""

from collections.abc import Iterator

from locoroster.exporting.chart import symbols
from locoroster.exporting.chart.axis import LEFT, NUMBER_SIZE, train_number
from locoroster.exporting.chart.highlights import numbered
from locoroster.exporting.chart.lane import Lane
from locoroster.exporting.chart.markup import Markup, element, joined, shortened, text, text_width
from locoroster.exporting.chart.stations import STATION_SIZE, station_name
from locoroster.exporting.chart.subject import Subject
from locoroster.exporting.chart.timeline import Row, Span
from locoroster.ga.monitor import Document
from locoroster.railway.problem import DAY
from locoroster.railway.violation import clock

_ABOVE, _ON, _BELOW = -10.5, 3.6, 18.5
_TIME_SIZE = 8.5
_WIDEST_LABEL = 84
# Labels may reach this far past midnight.
_OVERHANG = 14


class RowDrawing:
    def __init__(self, subject: Subject, row: Row) -> None:
        self._number = subject.word.number
        self._document, self._axis, self._highlights = subject.document, subject.axis, subject.highlights
        self._station_labels = subject.station_labels
        self._coupled = subject.coupled
        self._spans = row.spans
        self._above = Lane(LEFT - _OVERHANG, subject.axis.right + _OVERHANG)
        self._below = Lane(LEFT - _OVERHANG, subject.axis.right + _OVERHANG)

    def draw(self) -> Markup:
        """In order of depth, which is also the order in which labels get the room that there is."""
        trains = self._of("train", "dead")
        return element(
            "g",
            *map(self._connection, self._of("wait", "overnight")),
            *(symbols.wait(*self._ends(span)) for span in self._of("start")),
            *map(self._slot_wait, self._of("slot_wait")),
            *map(self._light, self._of("light")),
            *map(self._train, trains),
            *map(self._stop, self._of("stop")),
            *map(self._inspection, self._of("inspection")),
            *(self._duty_start(span) for span in self._of("start") if span.opens),
            *(mark for span in self._of("train") for mark in self._couplings(span)),
            element("g", *self._times(trains), font_size=_TIME_SIZE, fill=symbols.FAINT),
            element("g", *self._stations(), font_size=STATION_SIZE),
            *(label for span in self._of("inspection") for label in self._workshop(span)),
            *(flag for span in self._spans for flag in self._flags(span)),
            text_anchor="middle",
            font_size=NUMBER_SIZE,
        )

    def _connection(self, span: Span) -> Markup:
        left, right = self._ends(span)
        line = symbols.overnight if span.kind == "overnight" else symbols.wait
        parts = [element("title", " → ".join(span.runs)), symbols.hit_area(left, right), line(left, right)]
        if span.kind == "overnight" and span.main and right - left > 60:
            parts.append(symbols.moon(left + (right - left) * 0.7))
        return _group(span, f"connection {span.kind}", *parts)

    def _light(self, span: Span) -> Markup:
        left, right = self._ends(span)
        parts = [self._tooltip(span), symbols.light(left, right)]
        # On the side where the move would have been.
        if shift := self._leg(span).get("shift_minutes"):
            parts += [symbols.closed_line(left - 5)] * (shift > 0 and span.opens)
            parts += [symbols.closed_line(right + 5)] * (shift < 0 and span.closes)
        return _group(span, "light", *parts)

    def _couplings(self, span: Span) -> Iterator[Markup]:
        left, right = self._ends(span)
        if span.opens and self._coupled.changes(span.runs[0], "couple"):
            yield symbols.coupling(left, splits=False)
        if span.closes and self._coupled.changes(span.runs[0], "split"):
            yield symbols.coupling(right, splits=True)

    def _is_coupled(self, span: Span) -> bool:
        return span.kind == "train" and span.runs[0] in self._coupled.haulers

    def _stop(self, span: Span) -> Markup:
        services = self._leg(span)["services"]
        parts: list[str] = [self._tooltip(span), symbols.stop(*self._ends(span), served=bool(services))]
        if services:
            caption = shortened(" + ".join(services), NUMBER_SIZE, _WIDEST_LABEL)
            parts.append(self._caption(span, caption, symbols.SERVICE, 8))
        return _group(span, "stop", *parts)

    def _slot_wait(self, span: Span) -> Markup:
        left, right = self._ends(span)
        parts = (self._tooltip(span), symbols.hit_area(left, right), symbols.slot_wait(left, right))
        return _group(span, "slot-wait", *parts)

    def _workshop(self, span: Span) -> Iterator[Markup]:
        """Where there is no room for both, the slot says more: the station is already named."""
        duty = self._document["duties"][span.duty]
        names = [shortened(duty[key], STATION_SIZE, _WIDEST_LABEL) for key in ("to", "slot") if duty.get(key)]
        for label in (" · ".join(names), names[-1]) if names and span.main else ():
            width = text_width(label, STATION_SIZE)
            if (x := self._below.place(sum(self._ends(span)) / 2, width, width / 2)) is not None:
                yield text(x, _BELOW, label, font_style="italic", class_="workshop")
                return

    def _inspection(self, span: Span) -> Markup:
        left, right = self._ends(span)
        exam = self._leg(span).get("exam")
        parts: list[str] = [self._tooltip(span), symbols.inspection(left, right, exam is not None)]
        if exam is not None:
            parts.append(self._caption(span, shortened(exam, NUMBER_SIZE, _WIDEST_LABEL), "#fff", 10))
        elif span.main:
            km = self._number(span.km_since_inspection)
            parts.append(self._caption(span, f"{km} km", symbols.INK, 10))
        return _group(span, "inspection" + " exam" * (exam is not None), *parts)

    def _train(self, span: Span) -> Markup:
        changed = self._highlights.is_changed(span)
        number = shortened(train_number(self._leg(span)), NUMBER_SIZE, 2 * _WIDEST_LABEL)
        dead = span.kind == "dead"
        return _group(
            span,
            "train" + " dead" * dead + " changed" * changed,
            self._tooltip(span),
            (symbols.dead if dead else symbols.train)(*self._ends(span), changed),
            symbols.coupled(*self._ends(span)) if self._is_coupled(span) else "",
            self._caption(span, number, symbols.INK if changed or dead else "#fff", 2),
            font_weight=600,
        )

    def _caption(self, span: Span, caption: str, colour: str, padding: float) -> str:
        """On the bar if it fits, and else above it."""
        left, right = self._ends(span)
        middle, width = (left + right) / 2, text_width(caption, NUMBER_SIZE)
        if width + padding <= right - left:
            return text(middle, _ON, caption, fill=colour)
        x = self._above.place(middle, width, width / 2) if span.main else None
        return "" if x is None else text(x, _ABOVE, caption)

    def _duty_start(self, span: Span) -> Markup:
        left = self._axis.x(span.start)
        label = shortened(f"#{self._document['duties'][span.duty]['id']}", 9, _WIDEST_LABEL)
        width = text_width(label, 9)
        x = self._above.place(left - width / 2 - 1, width, width)
        name = "" if x is None else text(x, _ABOVE, label, font_size=9, font_weight=700)
        return element("g", symbols.duty_start(left - 6), name, class_="duty-start")

    def _times(self, trains: list[Span]) -> Iterator[Markup]:
        """Each within its own bar's ends, so that none is taken for a neighbour's. Departures come first."""
        width = text_width("00:00", _TIME_SIZE)
        for span in trains:
            left, right = self._ends(span)
            ends = [(left + width / 2, span.start)] * span.opens + [
                (right - width / 2, span.end)
            ] * span.closes
            for middle, seconds in ends[: int((right - left + 2) // (width + 2))]:
                if (x := self._above.place(middle, width, 3)) is not None:
                    yield text(x, _ABOVE, clock(seconds % DAY)[:5])

    def _stations(self) -> Iterator[Markup]:
        for middle, station in self._station_places():
            name = self._station_labels[station]
            width = text_width(name, STATION_SIZE)
            if (x := self._below.place(middle, width, width / 2 + 8)) is not None:
                yield text(x, _BELOW, name)

    def _station_places(self) -> list[tuple[float, str]]:
        """Where to name which station, those of trains first. A short stop is named once."""
        stops: list[tuple[bool, float, str]] = []
        for span in self._of("train", "dead", "light"):
            leg, (left, right) = self._leg(span), self._ends(span)
            for x, station in [(left, leg["from"])] * span.opens + [(right, leg["to"])] * span.closes:
                minor = span.kind == "light"
                close = 30 + text_width(self._station_labels[station], STATION_SIZE)
                if stops and stops[-1][2] == station and x == left and x - stops[-1][1] < close:
                    was_minor, earlier, _ = stops.pop()
                    # At the train's end if the other is a light move's.
                    x = (earlier + x) / 2 if minor == was_minor else earlier if minor else x
                    minor = minor and was_minor
                stops.append((minor, x, station))
        return [(x, station) for _, x, station in sorted(stops)]

    def _flags(self, span: Span) -> Iterator[Markup]:
        left, right = self._ends(span)
        if span.main and self._highlights.is_added(span):
            yield symbols.added((left + right) / 2)
        if numbers := self._highlights.violations(span):
            x = (left + right) / 2 if len(span.runs) == 2 else right + 8
            badge = symbols.broken(x, numbered(numbers)) if span.main else ""
            yield element(
                "g",
                joined((symbols.broken_outline(left, right), badge)),
                class_="violation",
                data_numbers=" ".join(map(str, numbers)),
            )

    def _tooltip(self, span: Span) -> Markup:
        leg = self._leg(span)
        start, end = (clock(leg[key] % DAY) for key in ("start_seconds", "end_seconds"))
        origin, destination = (station_name(self._document, leg[key]) for key in ("from", "to"))
        way = f"{origin} {start} → {destination} {end}"
        km = f"{self._number(leg['km'], 1)} km · Σ {self._number(span.km_since_inspection, 1)} km"
        work = [leg["exam"]] if "exam" in leg else leg.get("services", ())
        more = [self._coupled.formation(span.runs[0])] if self._is_coupled(span) else []
        if leg.get("shift_minutes"):
            line = "–".join(station_name(self._document, end) for end in leg["closed_line"])
            more.append(f"⛔ {line} {leg['shift_minutes']:+.0f} min")
        return element("title", " · ".join((*span.runs, *work, way, km, *more)))

    def _of(self, *kinds: str) -> list[Span]:
        return [span for span in self._spans if span.kind in kinds]

    def _ends(self, span: Span) -> tuple[float, float]:
        return self._axis.x(span.start), self._axis.x(span.end)

    def _leg(self, span: Span) -> Document:
        leg: Document = self._document["duties"][span.duty]["legs"][span.leg]
        return leg


def _group(span: Span, kind: str, *parts: str, **style: float) -> Markup:
    return element("g", *parts, class_=kind, data_leg=f"{span.duty}.{span.leg}", **style)
