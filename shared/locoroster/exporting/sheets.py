"""A result or a check as tables, each a header row and then its rows."""

from collections.abc import Iterator, Mapping
from functools import partial

from locoroster.exporting.cells import Cell, Label, LegKind, Phrase, Row, worded
from locoroster.ga.monitor import Document
from locoroster.messages import Language, label_in
from locoroster.results.result_reading import COST_LABELS, cost_gap, counted, day_label
from locoroster.results.roster_reading import assumptions
from locoroster.sheets.duty_cells import DUTY_COLUMNS, duty_cell, names_cell
from locoroster.sheets.roster_sheets import FINGERPRINT_LABEL, fingerprint

_SUMMARY = {
    "name": "Name",
    "horizon": "Horizon",
    "objective": "Objective",
    "locomotives": "Locomotives",
    "duty_count": "Duties",
    "km": "km",
    "light_km": "Light km",
    "complete": "Complete",
    "valid": "Valid",
    "satisfied": "Satisfied",
    "optimal": "Proved optimal",
}
# Left out where they are 0.
_FURTHER_TOTALS = {
    "dead_km": "Dead km",
    "tight_minutes": "Tight minutes",
    "irregular_connections": "Irregular connections",
}


def main_sheet(result: Document, lang: Language = "en") -> list[Row]:
    """The one table that says most, for a format that holds only one. Any assumptions get a last column."""
    rows = list(_legs(result) if "duties" in result else _assignment(result))
    if assumed := " ".join(assumptions(result)):
        for row, cell in zip(rows, ("Assumption", assumed), strict=False):
            row.append(cell)
    return worded(rows, lang)


def all_sheets(result: Document, lang: Language = "en") -> dict[str, list[Row]]:
    sheets = _english_sheets(result)
    if lang != "en":
        # English has one word for the sheet and for the number of duties.
        sheets["Summary"] = [
            [Label("Duty count"), *r[1:]] if r[0] == "Duties" else r for r in sheets["Summary"]
        ]
    return {label_in(lang, name): worded(rows, lang) for name, rows in sheets.items()}


def _english_sheets(result: Document) -> dict[str, list[Row]]:
    if "duties" not in result:
        return {"Summary": list(_summary(result)), "Assignment": list(_assignment(result))}
    tables = {
        "Summary": _summary,
        "Duties": _duties,
        "Legs": _legs,
        "Rotations": _rotations,
        "Depots": _depots,
    }
    optional = {
        "slots": ("Slot use", _slots),
        "stabling": ("Stabling use", _stabling),
        "named_locomotives": ("Locomotive use", _locomotives),
    }
    tables.update(sheet for key, sheet in optional.items() if key in result)
    sheets = {name: list(table(result)) for name, table in tables.items()}
    if remarks := list(_remarks(result)):
        sheets["Remarks"] = [["Remark", "About", "Message"], *remarks]
    return sheets


def _summary(result: Document) -> Iterator[Row]:
    yield ["Summary", "Value"]
    yield from ([Label(str(label)), value] for label, value in _figures(result))
    for each in assumptions(result):
        yield [Label("Assumption"), each]


def _summary_value(result: Document, key: str) -> Cell:
    value: Cell = result[key]
    if key == "optimal" and value and assumptions(result):
        return Label("only under the assumptions")
    if isinstance(value, bool):
        return Label(("no", "yes")[value])
    return Label(value) if key in ("horizon", "objective") and isinstance(value, str) else value


def _figures(result: Document) -> Iterator[Row]:
    for key, label in _SUMMARY.items():
        if result.get(key) is not None:
            yield [label, _summary_value(result, key)]
    for key, value in (result.get("bound") or {}).items():
        yield [f"Proven lower limit on {key}", value]
    if "duties" in result:
        yield [FINGERPRINT_LABEL, fingerprint(result["duties"])]
    yield from ([label, result[key]] for key, label in _FURTHER_TOTALS.items() if result.get(key))
    yield from _costs(result)
    if shortfall := result.get("shortfall"):
        yield ["More locomotives needed", shortfall["locomotives"]]
        yield from ([f"More {each['type']} at {each['depot']}", each["more"]] for each in shortfall["depots"])


def _costs(result: Document) -> Iterator[Row]:
    if "cost_parts" in result:
        yield ["Cost", result["cost"]]
        yield from ([f"Cost of {label}", result["cost_parts"][key]] for key, label in COST_LABELS.items())
    if gap := cost_gap(result):
        yield ["Cost above the least possible, at most", round(gap[0], 2)]
        yield ["The same, in % of the cost", round(100 * gap[1], 2)]


def _assignment(result: Document) -> Iterator[Row]:
    yield ["Variable", "Value"]
    yield from ([name, value] for name, value in (result.get("assignment") or {}).items())


def _day(entry: Document) -> Cell:
    return Label(entry["weekday"]) if "weekday" in entry else day_label(entry)


def _columns_used(result: Document, columns: Mapping[str, str]) -> dict[str, str]:
    """A roster gets only the columns that its rules call for."""
    return {key: label for key, label in columns.items() if any(key in duty for duty in result["duties"])}


def _duty_cell(duty: Document, key: str) -> Cell:
    return Phrase(partial(duty_cell, duty, key)) if key in duty else None


def _duties(result: Document) -> Iterator[Row]:
    longest = max((len(duty["trains"]) for duty in result["duties"]), default=1) or 1
    more = _columns_used(result, {**DUTY_COLUMNS, "stops": "Stops", "dead": "Dead"})
    trains = (f"Train {n + 1}" for n in range(longest))
    yield ["Duty", "Depot", "Type", "km", "Light km", "Hours", *more.values(), *trains]
    for duty in result["duties"]:
        hours = round((duty["end_seconds"] - duty["start_seconds"]) / 3600, 2)
        yield [
            *(duty["id"], duty["depot"], duty["type"], duty["km"], duty["light_km"], hours),
            *(_duty_cell(duty, key) for key in more),
            *duty["trains"],
        ]


def _legs(result: Document) -> Iterator[Row]:
    names = result.get("station_names", {})
    more = _columns_used(result, DUTY_COLUMNS)
    of_stops = ("Stop at", "Services") if any("stops" in duty for duty in result["duties"]) else ()
    yield [
        *("Duty", "Depot", "Type", "Leg", "Train", "From", "To", "Day", "Departure", "Arrival", "km"),
        *more.values(),
        *of_stops,
    ]
    for duty in result["duties"]:
        for leg in duty["legs"]:
            stop = (
                (leg["from"], names_cell(leg["services"]) or None) if leg["kind"] == "stop" else (None, None)
            )
            yield [
                *(duty["id"], duty["depot"], duty["type"], LegKind(leg["kind"]), leg.get("train")),
                *(names.get(leg[end], leg[end]) for end in ("from", "to")),
                *(_day(leg), leg["departure"], leg["arrival"], leg["km"]),
                *(_duty_cell(duty, key) for key in more),
                *stop[: len(of_stops)],
            ]


def _rotations(result: Document) -> Iterator[Row]:
    named = ["Locomotive"] if "named_locomotives" in result else []
    yield ["Rotation", "Depot", "Type", "Locomotives", "Day of rotation", "Day", "Trains", *named]
    for rotation in result["rotations"]:
        first = [rotation[key] for key in ("id", "depot", "type", "locomotives")]
        last = [rotation.get("locomotive")] if named else []
        for day in rotation["days"]:
            yield [*first, day["day"], _day(day), Phrase(partial(_trains_of_day, day)), *last]


def _trains_of_day(day: Document, lang: Language) -> str:
    dead = day.get("dead", ())
    return ", ".join(f"{name} ({label_in(lang, 'dead')})" if name in dead else name for name in day["trains"])


def _slots(result: Document) -> Iterator[Row]:
    yield ["Workshop", "Slot", "Day", "Opens", "Closes", "Used", "Limit", "Duties"]
    for use in result["slots"]:
        when = (_day(use), use["from"], use["to"])
        yield [use["workshop"], use["slot"], *when, use["count"], use["limit"], ", ".join(use["duties"])]


def _stabling(result: Document) -> Iterator[Row]:
    yield ["Station", "Night", "Used", "Limit", "Duties"]
    for use in result["stabling"]:
        station = result["station_names"].get(use["station"], use["station"])
        yield [station, Label("fullest"), use["count"], use["limit"]]
        for night in use["nights"]:
            yield [station, _day(night), night["count"], use["limit"], ", ".join(night["duties"])]


def _locomotives(result: Document) -> Iterator[Row]:
    yield ["Locomotive", "Depot", "Type", "Found at", "Day", "Time", "km to inspection", "Duties"]
    duties = {rotation.get("locomotive"): rotation["duties"] for rotation in result["rotations"]}
    for each in result["named_locomotives"]:
        limit = each["inspection_km"]
        yield [
            *(each["id"], each["depot"], each["type"]),
            *(result["station_names"].get(each["station"], each["station"]), _day(each), each["from"]),
            None if limit is None else round(limit - each["km_since_inspection"], 3),
            ", ".join(duties.get(each["id"], ())),
        ]


def _depots(result: Document) -> Iterator[Row]:
    yield ["Depot", "Station", "Type", f"Used ({counted(result)})", "Limit", "Share", "Share of fleet"]
    for depot in result["depots"]:
        first = [depot["id"], result.get("station_names", {}).get(depot["station"], depot["station"])]
        yield [*first, Label("all"), depot["count"], depot["limit"], depot["share"], depot["fleet_share"]]
        yield from ([*first, kind["type"], kind["count"], kind["limit"]] for kind in depot["types"])


def _remarks(result: Document) -> Iterator[Row]:
    yield from ([Label("uncovered"), run["train"], run["message"]] for run in result.get("unassigned", ()))
    if shortfall := result.get("shortfall"):
        yield [Label("shortfall"), None, shortfall["message"]]
    yield from ([Label("violation"), each["rule"], each["message"]] for each in result.get("violations", ()))
    yield from ([Label("warning"), each["path"], each["message"]] for each in result.get("warnings", ()))
