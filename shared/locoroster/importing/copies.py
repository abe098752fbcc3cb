"""Leaves out the copies of identical trains, for a timetable too large to mend by hand."""

from locoroster.importing.notes import Notes, some
from locoroster.importing.part import Json, entries
from locoroster.messages import Message, counted
from locoroster.railway.problem import WEEKDAYS

_SAME = ("from", "to", "departure", "arrival", "types", "locomotives")


def drop_copies(document: Json, notes: Notes) -> None:
    """`document` has passed its schema. In a week, a copy stays on the days that the first does not run."""
    covered: dict[str, set[str]] = {}
    kept, dropped = [], []
    for train in entries(document, "trains"):
        taken = covered.setdefault(repr([train.get(key) for key in _SAME]), set())
        days = train.get("days", WEEKDAYS) if train.get("units") != 0 else ()
        left = [day for day in days if day not in taken]
        taken.update(days)
        if len(left) < len(days):
            dropped.append(train["id"])
            train["days"] = left
        if left or not days:
            kept.append(train)
    document["trains"] = kept
    if dropped:
        notes.warn(
            "drop_copies",
            Message("copies_left_out", trains=counted(len(dropped), "train"), names=some(dropped)),
        )
