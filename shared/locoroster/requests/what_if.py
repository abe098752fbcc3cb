"""Changes to a problem, written like `rules.turnaround_minutes=30,45` or `depots[North].fleet.E200-=2`."""

import copy
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import product
from typing import Any

from locoroster.errors import refusal
from locoroster.messages import Message, cause_of
from locoroster.railway.violation import clock
from locoroster.schemas.fields import Nearest, shown
from locoroster.schemas.limits import MAX_DAYS
from locoroster.schemas.times import parse_time

_STEP = re.compile(r"\[([^\]]+)\]|([^.\[\]]+)")
_EDIT = re.compile(r"\s*((?:\[[^\]]+\]|[^=\[\]])+?)\s*([+-]?=)\s*(.+?)\s*")
_MOST_CASES = 100


@dataclass(frozen=True)
class Edit:
    path: str
    operator: str
    value: str

    def __str__(self) -> str:
        return f"{self.path}{self.operator}{self.value}"


def cases(problem: Any, change: str) -> Iterator[tuple[str, Any]]:
    """Each case's name and problem. Edits joined by `;` apply together; listed values make a case each."""
    choices = [_alternatives(text, change) for text in change.split(";")]
    for number, edits in enumerate(product(*choices)):
        if number == _MOST_CASES:
            raise refusal(change, Message("too_many_cases", limit=_MOST_CASES))
        changed = copy.deepcopy(problem)
        for edit in edits:
            try:
                _apply(changed, edit)
            except ValueError as error:
                raise refusal(str(edit), cause_of(error)) from None
        yield "; ".join(map(str, edits)), changed


def _alternatives(text: str, change: str) -> list[Edit]:
    match = _EDIT.fullmatch(text)
    if match is None or not _STEP.search(match[1]):
        raise refusal(change, Message("not_a_change"))
    path, operator, values = match.groups()
    listed = [values] if values[0] in '[{"' else values.split(",")
    return [Edit(path, operator, value.strip()) for value in listed]


def _apply(problem: Any, edit: Edit) -> None:
    *steps, last = (bracketed or bare for bracketed, bare in _STEP.findall(edit.path))
    holder = problem
    for step in steps:
        key = _key(holder, step)
        if isinstance(holder, dict) and holder.get(key) is None:
            holder[key] = {}
        holder = holder[key]
    key = _key(holder, last)
    present = holder[key] if isinstance(holder, list) else holder.get(key)
    value = _value(edit.value)
    if present is None and (value is None or edit.operator != "="):
        raise ValueError(
            Message("nothing_to_change", name=shown(last)).then(Nearest(list(map(str, holder))).hint(last))
        )
    if value is None:
        del holder[key]
    elif edit.operator == "=":
        holder[key] = edit.value if isinstance(present, str) and not isinstance(value, str) else value
    else:
        holder[key] = _shifted(present, value, -1 if edit.operator == "-=" else 1)


def _key(holder: Any, step: str) -> Any:
    """In a list, a step is an entry's id."""
    if isinstance(holder, dict):
        return step
    if not isinstance(holder, list):
        raise ValueError(Message("has_no_field", value=shown(holder), name=shown(step)))
    ids = [entry.get("id") if isinstance(entry, dict) else None for entry in holder]
    if step not in ids:
        raise ValueError(
            Message("no_entry_with_id", name=shown(step)).then(
                Nearest([i for i in ids if isinstance(i, str)]).hint(step)
            )
        )
    return ids.index(step)


def _value(text: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return text


def _shifted(present: Any, amount: Any, sign: int) -> Any:
    """A time moves by so many minutes."""
    if isinstance(amount, bool) or not isinstance(amount, int | float) or not abs(amount) < 1e12:
        raise ValueError(Message("not_a_number", value=shown(amount)))
    if isinstance(present, int | float):
        return round(present + sign * amount, 9)
    moment = parse_time(present)
    seconds = moment.seconds + round(sign * amount * 60)
    if moment.dated and abs(amount) <= MAX_DAYS * 24 * 60:
        moved = datetime.fromisoformat(present) + timedelta(seconds=seconds - moment.seconds)
        return moved.isoformat(timespec="seconds" if moved.second else "minutes")
    if moment.dated or seconds < 0:
        raise ValueError(Message("cannot_be_shifted", value=shown(present)))
    return clock(seconds)
