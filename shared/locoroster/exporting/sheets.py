"""A result or a check as tables, each a header row and then its rows."""

from collections.abc import Iterator, Mapping
from functools import partial

from locoroster.exporting.cells import Cell, Phrase, Row, worded
from locoroster.exporting.coupling_sheet import coupling_rows
from locoroster.exporting.fleet_sheets import FLEET_SHEETS
from locoroster.ga.monitor import Document
from locoroster.messages import Language, Message
from locoroster.railway.costs import COST_PARTS
from locoroster.results.result_reading import cost_gap, counted, day_label
from locoroster.results.roster_reading import assumptions
from locoroster.sheets.duty_cells import DUTY_COLUMNS, duty_cell, names_cell
from locoroster.sheets.labels import label, labels
from locoroster.sheets.roster_sheets import fingerprint

_SUMMARY = (
    *("name", "horizon", "objective", "locomotives", "duty_count", "km", "light_km"),
    *("complete", "valid", "satisfied", "optimal"),
)
# Told only where there are some.
_FURTHER_TOTALS = ("dead_km", "tight_minutes", "irregular_connections", "couplings")


def main_sheet(result: Document, lang: Language = "en") -> list[Row]:
    """The one table that says most, for a format that holds only one. Any assumptions get a last column."""
    rows = list(_legs(result) if "duties" in result else _assignment(result))
    if assumed := " ".join(assumptions(result)):
        rows[:2] = ([*row, cell] for row, cell in zip(rows, (label("assumption"), assumed), strict=False))
    return worded(rows, lang)


def all_sheets(result: Document, lang: Language = "en") -> dict[str, list[Row]]:
    tables = {"summary": _summary, "assignment": _assignment}
    if "duties" in result:
        tables = {
            "summary": _summary,
            "duties": _duties,
            "legs": _legs,
            "rotations": _rotations,
            "depots": _depots,
        }
        optional = {"slots": _slots, "stabling": _stabling, "named_locomotives": _locomotives}
        tables |= {key: table for key, table in (optional | FLEET_SHEETS).items() if key in result}
        tables |= {"couplings": coupling_rows} if result.get("formation_changes") else {}
    sheets = {key: list(table(result)) for key, table in tables.items()}
    if "duties" in result and (remarks := list(_remarks(result))):
        sheets["remarks"] = [labels("remark", "about", "message"), *remarks]
    return {label(key).text_in(lang): worded(rows, lang) for key, rows in sheets.items()}


def _summary(result: Document) -> Iterator[Row]:
    yield labels("summary", "value")
    yield from _figures(result)
    yield from ([label("assumption"), each] for each in assumptions(result))


def _summary_value(result: Document, key: str) -> Cell:
    value: Cell = result[key]
    if key == "optimal" and value and assumptions(result):
        return label("only_if_assumed")
    if isinstance(value, bool):
        return label("yes" if value else "no")
    return label(f"{key}_{value}") if key in ("horizon", "objective") and isinstance(value, str) else value


def _figures(result: Document) -> Iterator[Row]:
    for key in _SUMMARY:
        if result.get(key) is not None:
            yield [label(key), _summary_value(result, key)]
    yield from ([label(f"bound_{key}"), value] for key, value in (result.get("bound") or {}).items())
    if "duties" in result:
        yield [label("fingerprint"), fingerprint(result["duties"])]
    yield from ([label(key), result[key]] for key in _FURTHER_TOTALS if result.get(key))
    yield from _costs(result)
    if shortfall := result.get("shortfall"):
        yield [label("more_needed"), shortfall["locomotives"]]
        for each in shortfall["depots"]:
            yield [label("more_at_depot", type=each["type"], depot=each["depot"]), each["more"]]


def _costs(result: Document) -> Iterator[Row]:
    if "cost_parts" in result:
        yield [label("cost"), result["cost"]]
        # A stored result lacks the parts that came after it.
        for key in filter(result["cost_parts"].__contains__, COST_PARTS):
            yield [label("cost_of", part=Message(f"priced_{key}")), result["cost_parts"][key]]
    if gap := cost_gap(result):
        yield [label("cost_gap"), round(gap[0], 2)]
        yield [label("cost_gap_percent"), round(100 * gap[1], 2)]


def _assignment(result: Document) -> Iterator[Row]:
    yield labels("variable", "value")
    yield from ([name, value] for name, value in (result.get("assignment") or {}).items())


def _day(entry: Document) -> Cell:
    return label(entry["weekday"]) if "weekday" in entry else day_label(entry)


def _columns_used(result: Document, columns: Mapping[str, str]) -> dict[str, str]:
    """A roster gets only the columns that its rules call for."""
    return {key: label(own) for key, own in columns.items() if any(key in duty for duty in result["duties"])}


def _duty_cell(duty: Document, key: str) -> Cell:
    return Phrase(partial(duty_cell, duty, key)) if key in duty else None


def _duties(result: Document) -> Iterator[Row]:
    longest = max((len(duty["trains"]) for duty in result["duties"]), default=1) or 1
    more = _columns_used(result, {**DUTY_COLUMNS, "stops": "stops", "dead": "dead"})
    trains = (label("numbered_train", n=n + 1) for n in range(longest))
    yield [*labels("duty", "depot", "type", "km", "light_km", "hours"), *more.values(), *trains]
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
    of_stops = labels("stop_at", "services") if any("stops" in duty for duty in result["duties"]) else []
    yield [
        *labels("duty", "depot", "type", "leg", "train", "from", "to", "day", "departure", "arrival", "km"),
        *more.values(),
        *of_stops,
    ]
    for duty in result["duties"]:
        stops = _stop_stations(duty)
        for leg in duty["legs"]:
            stop = (
                (next(stops), names_cell(leg["services"]) or None) if leg["kind"] == "stop" else (None, None)
            )
            yield [
                *(duty["id"], duty["depot"], duty["type"], label(f"leg_{leg['kind']}"), leg.get("train")),
                *(names.get(leg[end], leg[end]) for end in ("from", "to")),
                *(_day(leg), leg["departure"], leg["arrival"], leg["km"]),
                *(_duty_cell(duty, key) for key in more),
                *stop[: len(of_stops)],
            ]


def _stop_stations(duty: Document) -> Iterator[str]:
    """As the duty names them, for each leg that is a stop. Of two at one position, the first is made."""
    listed = {stop["before"]: stop["at"] for stop in reversed(duty.get("stops", ()))}
    position = 0
    for leg in duty["legs"]:
        position += "train" in leg
        if leg["kind"] == "stop":
            yield listed[position]


def _rotations(result: Document) -> Iterator[Row]:
    named = ["locomotive"] if "named_locomotives" in result else []
    yield labels("rotation", "depot", "type", "locomotives", "day_of_rotation", "day", "trains", *named)
    for rotation in result["rotations"]:
        first = [rotation[key] for key in ("id", "depot", "type", "locomotives")]
        last = [rotation.get("locomotive")] if named else []
        for day in rotation["days"]:
            yield [*first, day["day"], _day(day), Phrase(partial(_trains_of_day, day)), *last]


def _trains_of_day(day: Document, lang: Language) -> str:
    dead, mark = day.get("dead", ()), label("dead_mark").text_in(lang)
    return ", ".join(f"{name} ({mark})" if name in dead else name for name in day["trains"])


def _slots(result: Document) -> Iterator[Row]:
    yield labels("workshop", "slot", "day", "opens", "closes", "used", "limit", "duties")
    for use in result["slots"]:
        when = (_day(use), use["from"], use["to"])
        yield [use["workshop"], use["slot"], *when, use["count"], use["limit"], ", ".join(use["duties"])]


def _stabling(result: Document) -> Iterator[Row]:
    yield labels("station", "night", "used", "limit", "duties")
    for use in result["stabling"]:
        station = result["station_names"].get(use["station"], use["station"])
        yield [station, label("fullest"), use["count"], use["limit"]]
        for night in use["nights"]:
            yield [station, _day(night), night["count"], use["limit"], ", ".join(night["duties"])]


def _locomotives(result: Document) -> Iterator[Row]:
    yield labels("locomotive", "depot", "type", "found_at", "day", "time", "km_to_inspection", "duties")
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
    yield labels("depot", "station", "type", f"used_{counted(result)}", "limit", "share", "share_of_fleet")
    for depot in result["depots"]:
        first = [depot["id"], result.get("station_names", {}).get(depot["station"], depot["station"])]
        yield [*first, label("all"), depot["count"], depot["limit"], depot["share"], depot["fleet_share"]]
        yield from ([*first, kind["type"], kind["count"], kind["limit"]] for kind in depot["types"])


def _closed_lines(result: Document) -> Iterator[Row]:
    names = result.get("station_names", {})
    for duty in result["duties"]:
        for leg in (leg for leg in duty["legs"] if leg.get("shift_minutes")):
            origin, destination = (names.get(end, end) for end in leg["closed_line"])
            line, shift = (
                Message("line_between", origin=origin, destination=destination),
                leg["shift_minutes"],
            )
            if shift > 0:
                told = label("runs_later", time=leg["departure"], minutes=shift, line=line)
            else:
                told = label("runs_earlier", time=leg["departure"], minutes=-shift, line=line)
            yield [label("closed_line"), duty["id"], told]


def _remarks(result: Document) -> Iterator[Row]:
    yield from ([label("uncovered"), run["train"], run["message"]] for run in result.get("unassigned", ()))
    if shortfall := result.get("shortfall"):
        yield [label("shortfall"), None, shortfall["message"]]
    yield from ([label("violation"), each["rule"], each["message"]] for each in result.get("violations", ()))
    yield from _closed_lines(result)
    yield from ([label("warning"), each["path"], each["message"]] for each in result.get("warnings", ()))
