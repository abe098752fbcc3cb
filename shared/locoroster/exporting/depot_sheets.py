"""A sheet for each depot: what its locomotives do, day by day. It is for people, and is not read back."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from datetime import date, timedelta

from locoroster.exporting.cells import Row, worded
from locoroster.ga.monitor import Document
from locoroster.messages import Language
from locoroster.railway.problem import DAY, WEEKDAYS
from locoroster.results.result_reading import with_clock_seconds
from locoroster.results.roster_reading import duty_shifts, locomotive_label
from locoroster.sheets.labels import label, labels

# The reader of workbooks knows by the first heading that the sheet only reports.
_HEADINGS = (
    *("rotation", "locomotive", "type", "day", "duty", "leg", "train"),
    *("from", "departure", "to", "arrival", "km"),
)
_LONGEST_NAME = 31
_NOT_IN_A_NAME = re.compile("[][:*?/\\\\\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def depot_sheets(result: Document, taken: Collection[str], lang: Language) -> dict[str, list[Row]]:
    """`taken` is the names of the other sheets."""
    result = with_clock_seconds(result)
    rows: dict[str, list[Row]] = defaultdict(list)
    for rotation, shifts in zip(result["rotations"], duty_shifts(result), strict=True):
        rows[rotation["depot"]] += _rotation_rows(result, rotation, shifts)
    # Excel keeps the name History for itself.
    used = {name.casefold() for name in (*taken, "History")}
    return {
        _sheet_name(depot["id"], used): worded([labels(*_HEADINGS), *rows[depot["id"]]], lang)
        for depot in result["depots"]
    }


def _rotation_rows(result: Document, rotation: Document, shifts: list[tuple[int, int]]) -> Iterator[Row]:
    cycle = (rotation["cycle_days"] or 0) * DAY
    timed = [
        ((leg["start_seconds"] + shift) % cycle if cycle else leg["start_seconds"], position, leg)
        for position, shift in shifts
        for leg in result["duties"][position]["legs"]
    ]
    names = result["station_names"]
    for start, position, leg in sorted(timed, key=lambda each: each[0]):
        day, departure = divmod(start, DAY)
        arrival = (departure + leg["end_seconds"] - leg["start_seconds"]) % DAY
        yield [
            *(rotation["id"], locomotive_label(result, rotation, day), rotation["type"]),
            *(_day(result, leg, day), result["duties"][position]["id"], _kind(leg)),
            leg.get("train"),
            *(names.get(leg["from"], leg["from"]), timedelta(seconds=departure)),
            *(names.get(leg["to"], leg["to"]), timedelta(seconds=arrival), leg["km"]),
        ]


def _kind(leg: Document) -> str:
    return label("exam_named", exam=leg["exam"]) if "exam" in leg else label(f"leg_{leg['kind']}")


def _day(result: Document, leg: Document, day: int) -> str | int | date:
    if "date" in leg:
        return date.fromisoformat(leg["date"])
    return label(WEEKDAYS[day % 7]) if result["horizon"] == "weekly" else day + 1


def _sheet_name(depot: str, used: set[str]) -> str:
    """As near to the depot's name as Excel allows."""
    stem = _NOT_IN_A_NAME.sub("_", depot)
    number, suffix = 1, ""
    while (name := _cut(stem, _LONGEST_NAME - len(suffix)) + suffix).casefold() in used:
        number += 1
        suffix = f" ({number})"
    used.add(name.casefold())
    return name


def _cut(name: str, length: int) -> str:
    """Excel counts in UTF-16, and takes no apostrophe at either end."""
    return name.encode("utf-16-le")[: 2 * length].decode("utf-16-le", "ignore").strip("' ") or "_"
