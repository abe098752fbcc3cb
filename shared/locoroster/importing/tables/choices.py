"""The choice of days and routes, for trains that come from tables. One that cannot be made is refused."""

from collections import Counter
from collections.abc import Sequence
from datetime import date

from locoroster.errors import refusal
from locoroster.importing.calendars.period import choose_period
from locoroster.importing.calendars.routes import RouteChoice
from locoroster.importing.notes import Notes
from locoroster.importing.options import ImportOptions
from locoroster.importing.part import Entry, Part, entries
from locoroster.messages import Message
from locoroster.schemas.fields import shown


def choose_trains(parts: Sequence[Part], options: ImportOptions, notes: Notes) -> None:
    holding = [part for part in parts if "trains" in part.document]
    trains = [train for part in holding for train in entries(part.document, "trains")]
    are_tables = bool(trains) and not any(part.native for part in holding)
    is_dated = are_tables and all("T" in train["departure"] for train in trains)
    can = dict.fromkeys(("date", "until", "week"), is_dated)
    can["week"] |= not options.date and bool(holding) and holding[0].document.get("horizon") == "weekly"
    can["routes"] = are_tables and any("line" in train for train in trains)
    for choice in options.feed_choices:
        if not can.get(choice):
            notes.fault(choice, Message("choice_needs_routes" if "route" in choice else "choice_needs_dates"))
    notes.stop_if_faulty()
    if options.routes:
        routes = RouteChoice(options)
        trains = [train for train in trains if routes.takes([train.get("line", "")], "")]
        routes.tell_unknown(notes)
        notes.stop_if_faulty()
    if is_dated and (options.date or options.week):
        by_day = Counter(map(_day, trains))
        period = choose_period(
            holding[0].name, by_day, lambda days: sum(by_day[d] for d in days), options, notes
        )
        trains = [train for train in trains if _day(train) in period.days]
    chosen = set(map(id, trains))
    for part in holding if are_tables else ():
        part.document["trains"] = [train for train in part.document["trains"] if id(train) in chosen]


def _day(train: Entry) -> int:
    """That under which the table lists it, even if it leaves after midnight."""
    try:
        return date.fromisoformat(train.listed_on or train["departure"][:10]).toordinal()
    except ValueError:
        raise refusal(train.row, Message("not_a_date", value=shown(train["departure"]))) from None
