"""The sheets of exams, yards and charging. Each is a header row and then its rows."""

from collections.abc import Iterator
from datetime import date

from locoroster.exporting.cells import Cell, Row
from locoroster.ga.monitor import Document
from locoroster.sheets.labels import label, labels


def _day(entry: Document) -> Cell:
    if "date" in entry:
        return date.fromisoformat(entry["date"])
    return label(entry["weekday"]) if "weekday" in entry else int(entry["day"])


def _station(result: Document, use: Document) -> str:
    return str(result["station_names"].get(use["station"], use["station"]))


def _exam_clocks(result: Document) -> Iterator[Row]:
    yield labels(
        "locomotive", "depot", "exam", "km_left", "hours_left", "due", "due_by", "due_soon", "duties"
    )
    for each in result["exam_clocks"]:
        due = each["due"]
        yield [
            *(each[key] for key in ("locomotive", "depot", "exam", "km_left", "hours_left")),
            *((_day(due), label(due["by"])) if due else (None, None)),
            label("yes" if each["due_soon"] else "no"),
            ", ".join(each["duties"]),
        ]


def _exam_reserve(result: Document) -> Iterator[Row]:
    yield labels("type", "locomotives", "exam", "in_exams")
    for each in result["exam_reserve"]:
        first = [each["type"], each["locomotives"]]
        yield [*first, label("all"), each["reserve"]]
        yield from ([*first, exam, share] for exam, share in each["exams"].items())


def _yards(result: Document) -> Iterator[Row]:
    named = labels("locomotives") if "named_locomotives" in result else []
    yield [*labels("station", "night", "used", "limit", "length", "length_limit", "duties"), *named]
    for use in result["yards"]:
        yield [
            _station(result, use),
            use["night"] and _day(use["night"]),
            *(use[key] for key in ("count", "limit", "length", "length_limit")),
            *(", ".join(use[key]) for key in ("duties", "locomotives") if key in use),
        ]


def _charging(result: Document) -> Iterator[Row]:
    yield labels("station", "services", "charging_at_once", "day", "time")
    for each in result["charging"]:
        yield [_station(result, each), each["service"], each["count"], _day(each), each["time"]]


# By the part of a result that each tells.
FLEET_SHEETS = {
    "exam_clocks": _exam_clocks,
    "exam_reserve": _exam_reserve,
    "yards": _yards,
    "charging": _charging,
}
