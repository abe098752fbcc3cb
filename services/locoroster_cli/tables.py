"""A roster's document as tables for a terminal."""

from collections.abc import Iterable, Iterator, Sequence

from rich import box
from rich.table import Table

from locoroster.ga.monitor import Document
from locoroster.railway.problem import DAY, WEEKDAYS
from locoroster.railway.violation import clock
from locoroster.results.result_reading import (
    counted,
    day_label,
    opening_hours,
    with_clock_seconds,
    yard_figures,
)
from locoroster_cli.terminal import plain


def table(title: str, headers: Sequence[str], rows: Iterable[Sequence[object]]) -> Table:
    """A header that ends in `>` makes a column of figures, set flush right."""
    made = Table(
        title=title, title_justify="left", box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True
    )
    for header in headers:
        # Folded, never cut short: half a train number is another train's.
        made.add_column(
            header.rstrip(">"), justify="right" if header.endswith(">") else "left", overflow="fold"
        )
    for row in rows:
        made.add_row(*map(plain, row))
    return made


def roster_tables(roster: Document) -> Iterator[Table]:
    yield from (duties_table(roster), rotations_table(roster), depots_table(roster))
    if "slots" in roster:
        yield _slots_table(roster)
    if "stabling" in roster:
        rows = ((use["station"], _used(use)) for use in roster["stabling"])
        yield table("Stabling", ["Station", "On the fullest night>"], rows)
    yield from _fleet_tables(roster)


def _fleet_tables(roster: Document) -> Iterator[Table]:
    if yards := [_yard_row(use) for use in roster.get("yards", ()) if use["night"]]:
        yield table("Yards in use", ["Station", "Fullest night", "Used>"], yards)
    if peaks := [
        (each["station"], each["service"], each["count"], f"{_day(each)} {each['time']}")
        for each in roster.get("charging", ())
    ]:
        yield table("Charging", ["Station", "Service", "Most at once>", "First at"], peaks)
    if clocks := [_clock_row(each) for each in roster.get("exam_clocks", ())]:
        headers = ["Locomotive", "Exam", "Had in duties", "km left>", "Hours left>", "Due"]
        yield table("Exams at the plan's end", headers, clocks)
    if reserves := [
        (e["type"], e["locomotives"], f"{e['reserve']:.2f}") for e in roster.get("exam_reserve", ())
    ]:
        yield table("Exam reserve", ["Type", "Roster needs>", "In exams, on average>"], reserves)


def _day(entry: Document) -> str:
    day = day_label(entry)
    return day if isinstance(day, str) else f"day {day}"


def _yard_row(use: Document) -> Sequence[str]:
    figures = [f"{used} of {limit}" for used, limit in yard_figures(use)]
    figures[-1] += " in length" * (use["length_limit"] is not None)
    return use["station"], _day(use["night"]), ", ".join(figures)


def _clock_row(each: Document) -> Sequence[str]:
    left = ("" if each[key] is None else f"{each[key]:,.0f}" for key in ("km_left", "hours_left"))
    due = f"{'about ' * (each['due']['by'] == 'km')}{_day(each['due'])}" if each["due"] else ""
    return (
        each["locomotive"],
        each["exam"],
        ", ".join(each["duties"]),
        *left,
        due + ", soon" * each["due_soon"],
    )


def duties_table(roster: Document) -> Table:
    duties = with_clock_seconds(roster)["duties"]
    named = "named_locomotives" in roster
    away = any("to" in duty for duty in duties)
    rows = (
        (
            duty["id"],
            *[duty.get("locomotive", "")] * named,
            duty["depot"],
            duty["type"],
            *_out_and_back(duty, roster["horizon"]),
            ", ".join(_work(duty)),
            *[_inspected_at(duty)] * away,
            f"{duty['km']:,.1f}",
            f"{duty['light_km']:,.1f}",
        )
        for duty in duties
    )
    headers = ["Duty", *["Locomotive"] * named, "Depot", "Type", "Out", "Back", "Trains (departure)"]
    return table("Duties", [*headers, *["Inspected at"] * away, "km>", "Light>"], rows)


def _work(duty: Document) -> Iterator[str]:
    for leg in duty["legs"]:
        if "train" in leg:
            yield f"{leg['train']} ({leg['departure']}{', dead' * (leg['kind'] == 'dead')})"
        elif leg["kind"] == "stop":
            yield f"[{' + '.join(leg['services']) or 'stands'} at {leg['from']}]"
        elif "exam" in leg:
            yield f"[exam {leg['exam']}]"


def _inspected_at(duty: Document) -> str:
    if duty.get("to", "") is None:
        return "open end"
    return ", ".join(duty[key] for key in ("to", "slot") if key in duty) or str(duty["depot"])


def rotations_table(roster: Document) -> Table:
    rows = (
        (
            each["id"],
            each["depot"],
            each["type"],
            each.get("locomotive", each["locomotives"]),
            ", ".join(each["duties"]),
        )
        for each in roster["rotations"]
    )
    return table("Rotations", ["Rotation", "Depot", "Type", "Locomotives>", "Duties in turn"], rows)


def _slots_table(roster: Document) -> Table:
    rows = (
        (use["workshop"], use["slot"], day_label(use), opening_hours(use), _used(use))
        for use in roster["slots"]
    )
    return table("Slots", ["Workshop", "Slot", "Day", "Open", "Used>"], rows)


def _used(use: Document) -> str:
    return str(use["count"]) if use["limit"] is None else f"{use['count']} of {use['limit']}"


def depots_table(roster: Document) -> Table:
    rows = (
        (
            depot["id"],
            f"{depot['count']} of {depot['limit']}",
            ", ".join(f"{each['type']}: {each['count']} of {each['limit']}" for each in depot["types"]),
            f"{depot['share']:.0%}",
            f"{depot['fleet_share']:.0%}",
        )
        for depot in roster["depots"]
    )
    count = f"{counted(roster).capitalize()}>"
    return table("Depots", ["Depot", count, "By type", "Share>", "Share of fleet>"], rows)


def _out_and_back(duty: Document, horizon: str) -> tuple[str, str]:
    day, out = divmod(duty["start_seconds"], DAY)
    nights, back = divmod(duty["end_seconds"] - day * DAY, DAY)
    when = ""
    if horizon == "weekly":
        when = f"{WEEKDAYS[day % 7]} "
    elif horizon == "once":
        when = f"day {day + 1} "
    return when + clock(out - out % 60), clock(back - back % 60) + (f"+{nights}" if nights else "")
