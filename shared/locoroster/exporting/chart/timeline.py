"""Lays the duties of a document out as locomotive-days."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from locoroster.errors import refusal
from locoroster.ga.monitor import Document
from locoroster.messages import Message
from locoroster.railway.problem import DAY
from locoroster.results.roster_reading import duty_shifts

MAX_ROWS = 20_000

Kind = Literal["start", "train", "dead", "light", "stop", "slot_wait", "inspection", "wait", "overnight"]


class Span(NamedTuple):
    """A stretch of one duty. A wait or an overnight stop is a whole connection, light move and all;
    the start is likewise all that comes before the first train.
    """

    kind: Kind
    start: int
    end: int
    # Positions in the document. A connection has the leg of the train before it.
    duty: int
    leg: int
    runs: tuple[str, ...] = ()
    km_since_inspection: float = 0
    ends_duty: bool = False
    # Whether the span begins and ends in this row, and whether this is its longest piece.
    opens: bool = True
    closes: bool = True
    main: bool = True


@dataclass
class Row:
    """`day` counts from 0, and the times of its spans from its own midnight. It may go on for more days."""

    day: int
    spans: list[Span] = field(default_factory=list)
    km_at_midnight: float | None = None


def rotation_rows(
    document: Document, across: range, depots: Collection[str]
) -> list[tuple[Document, list[Row]]]:
    """The rotations of these depots with their rows. A named locomotive's is one row, `across` those days."""
    named = document.get("named_locomotives", ())
    found, room = [], MAX_ROWS - len(across) * sum(each["depot"] in depots for each in named)
    for rotation, spans in _rotation_spans(document, depots):
        days = range(0) if named else _rotation_days(rotation, spans)
        room -= len(days)
        if room < 0:
            break
        found.append((rotation, [_long_row(spans, across.start)] if named else _rows(spans, days)))
    if room < 0:
        raise refusal("format", Message("too_large_to_draw", limit=MAX_ROWS))
    return found


def _rotation_spans(document: Document, depots: Collection[str]) -> Iterator[tuple[Document, list[Span]]]:
    used_up = {each["id"]: each["km_since_inspection"] for each in document.get("named_locomotives", ())}
    for rotation, shifts in zip(document["rotations"], duty_shifts(document), strict=True):
        if rotation["depot"] not in depots:
            continue
        spans = []
        for position, shift in shifts:
            km = used_up.pop(rotation.get("locomotive"), 0.0)
            for span in _spans(document["duties"][position], position, km):
                spans.append(span._replace(start=span.start + shift, end=span.end + shift))
        yield rotation, spans


def _rotation_days(rotation: Document, spans: list[Span]) -> range:
    if rotation["cycle_days"] or not spans:
        return range(rotation["cycle_days"] or 0)
    return range(min(_days(span)[0] for span in spans), max(_days(span)[-1] for span in spans) + 1)


def _spans(duty: Document, position: int, km: float) -> Iterator[Span]:
    before = None
    for index, leg in enumerate(duty["legs"]):
        km_before, km = km, km + (0 if leg["kind"] == "dead" else leg["km"])
        runs = (leg["train"],) if "train" in leg else ()
        kind: Kind = "slot_wait" if leg["kind"] == "wait" else leg["kind"]
        last = index == len(duty["legs"]) - 1
        span = Span(kind, leg["start_seconds"], leg["end_seconds"], position, index, runs, km, last)
        if runs and before is None:
            yield Span("start", duty["start_seconds"], span.start, position, 0, (), km_before)
        elif runs and before is not None:
            yield _connection(before, span, km_before)
        before = span if runs else before
        yield span


def _connection(before: Span, after: Span, km: float) -> Span:
    return before._replace(
        kind="overnight" if after.start // DAY > before.start // DAY else "wait",
        start=before.end,
        end=max(before.end, after.start),
        runs=before.runs + after.runs,
        km_since_inspection=km,
    )


def _days(span: Span) -> range:
    return range(span.start // DAY, max(span.start, span.end - 1) // DAY + 1)


def _long_row(spans: list[Span], first_day: int) -> Row:
    shift = first_day * DAY
    shifted = (span._replace(start=span.start - shift, end=span.end - shift) for span in spans)
    row = Row(first_day, sorted(shifted, key=lambda span: span.start))
    _count_km([row])
    return row


def _rows(spans: list[Span], days: range) -> list[Row]:
    """What runs past a rotation's last day comes round to its first."""
    rows = [Row(day) for day in days]
    for span in spans:
        times = {day: (max(span.start - day * DAY, 0), min(span.end - day * DAY, DAY)) for day in _days(span)}
        longest = max(times, key=lambda day: times[day][1] - times[day][0])
        for day, (start, end) in times.items():
            opens, closes = day - 1 not in times, day + 1 not in times
            piece = span._replace(start=start, end=end, opens=opens, closes=closes, main=day == longest)
            rows[(day - days.start) % len(rows)].spans.append(piece)
    for row in rows:
        row.spans.sort(key=lambda span: span.start)
    _count_km(rows)
    return rows


def _count_km(rows: list[Row]) -> None:
    """A move counts in the day on which it sets out."""
    for row in rows:
        if row.spans:
            last = row.spans[-1]
            row.km_at_midnight = 0 if last.kind == "inspection" else last.km_since_inspection
