"""What the chart, the spreadsheets and the printed summary all work out from a result or a check."""

from datetime import date, timedelta
from itertools import chain
from typing import Any
from zoneinfo import ZoneInfo

from locoroster.ga.monitor import Document
from locoroster.messages import figure
from locoroster.railway.problem import shown_by_clocks


def counted(document: Document) -> str:
    """What its depots' counts are of."""
    by_duties = document["objective"] == "duties" and "named_locomotives" not in document
    return "duties" if by_duties else "locomotives"


def cost_gap(result: Document) -> tuple[float, float] | None:
    """The most by which the cost may be above the least possible: the amount, and its share of the cost."""
    least = (result.get("bound") or {}).get("cost")
    if least is None or "cost" not in result:
        return None
    gap = max(0.0, result["cost"] - least)
    return gap, gap / result["cost"] if gap else 0.0


def day_label(entry: Document) -> str | int:
    day: str | int = entry.get("date") or entry.get("weekday") or entry["day"]
    return day


def opening_hours(slot: Document) -> str:
    """Like `22:00–04:00`. A slot that lasts more than a day keeps its hours past 24."""
    opens, closes = slot["from"], slot["to"]
    hours, _, rest = closes.partition(":")
    next_day = f"{int(hours) - 24:02}:{rest}"
    return f"{opens}–{next_day if 24 <= int(hours) < 48 and next_day <= opens else closes}"


def yard_figures(use: Document) -> list[tuple[float, float]]:
    """What is used and the limit: of the count, the length, or both."""
    pairs = ((use["count"], use["limit"]), (figure(use["length"]), use["length_limit"]))
    return [(used, figure(limit)) for used, limit in pairs if limit is not None]


def first_date(document: Document) -> date | None:
    legs = (leg for duty in document["duties"] for leg in duty["legs"])
    dated: Document = next(chain(legs, document.get("named_locomotives", ())), {})
    return date.fromisoformat(dated["date"]) - timedelta(days=dated["day"] - 1) if "date" in dated else None


def with_clock_seconds(document: Document) -> Document:
    """A copy whose seconds are what the clocks show, so that every day has 24 hours."""
    first = first_date(document) if "timezone" in document else None
    if first is None:
        return document
    zone = ZoneInfo(document["timezone"])

    def converted(entry: Document) -> dict[str, Any]:
        times = {key: at for key, at in entry.items() if key.endswith("_seconds") and at is not None}
        shown = {key: shown_by_clocks(zone, first, at) for key, at in times.items()}
        if "end_seconds" in shown:
            shown["end_seconds"] = max(shown["start_seconds"], shown["end_seconds"])
        return {**entry, **shown}

    duties = [{**converted(duty), "legs": list(map(converted, duty["legs"]))} for duty in document["duties"]]
    named = [
        converted(each) | ({"under_way": converted(each["under_way"])} if "under_way" in each else {})
        for each in document.get("named_locomotives", ())
    ]
    return {**converted(document), "duties": duties, **({"named_locomotives": named} if named else {})}
