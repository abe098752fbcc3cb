"""The schedules and associations of a set of files, with updates applied, and those in force on each day."""

import re
import sys
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TypeVar

from locoroster.errors import refusal
from locoroster.importing.calendars.window import Window
from locoroster.importing.cif.records import day_number, records
from locoroster.importing.cif.updates import in_order
from locoroster.importing.notes import Notes
from locoroster.importing.sources import Source
from locoroster.messages import Message, cause_of
from locoroster.schemas.fields import shown
from locoroster.schemas.limits import MAX_FEED_ROWS

# On one day, a cancellation goes before a new schedule, an overlay and the permanent one.
_PRECEDENCE = "CNOP"
_MODES = {"B": "bus", "5": "bus", "S": "ferry", "4": "ferry"}
_MODES_BY_CATEGORY = {"BR": "bus", "BS": "bus", "SS": "ferry"}
_MULTIPLE_UNITS = ("DEM", "DMU", "EML", "EMU", "EPU", "HST")
_DAYS_LATER = {"N": 1, "P": -1}


@dataclass(slots=True)
class Dated:
    """`file` and `line` are where its record stands. Those with one `subject` overlay one another."""

    subject: str
    file: int
    line: int
    first: int
    last: int
    weekdays: str
    kind: str


@dataclass(slots=True)
class Schedule(Dated):
    """Its subject is the train's UID."""

    mode: str
    headcode: str
    power: str
    # Why it is no train to roster, if so: a message's code, after `left_out_`.
    left_out: str
    # One of a train's paths to several yards or terminals.
    alternative: bool
    not_on_holidays: bool
    operator: str = ""

    @property
    def is_multiple_unit(self) -> bool:
        return self.power in _MULTIPLE_UNITS


@dataclass(slots=True)
class Association(Dated):
    """Its days are those of the `main` train, and the `other` one's are so many `later`."""

    main: str
    other: str
    category: str
    later: int
    location: str


_Record = TypeVar("_Record", bound=Dated)
# By subject, first day and kind, which is how an update names what it revises or deletes.
_Held = dict[tuple[str, int, str], list[_Record]]


class Schedules:
    def __init__(self, files: Sequence[Source], notes: Notes) -> None:
        self.files = in_order(files, notes)
        self.names: dict[str, str] = {}
        self._schedules: _Held[Schedule] = {}
        self._associations: _Held[Association] = {}
        self._records = 0
        for number, file in enumerate(self.files):
            self._read(number, file, notes)
        self.all = _by_precedence(self._schedules)
        self.associations = _by_precedence(self._associations)

    def _read(self, number: int, file: Source, notes: Notes) -> None:
        schedule, kinds = None, set()
        for line, record in records(file):
            try:
                if (kind := record[:2]) in ("HD", "ZZ"):
                    kinds.add(kind)
                elif kind == "BS":
                    _apply(self._schedules, schedule := _schedule(record, number, line), record[2])
                elif kind == "BX" and schedule:
                    schedule.operator = sys.intern(record[11:13].strip())
                elif kind in ("TI", "TA"):
                    # An amendment may give the timing point a new code.
                    for code in {record[2:9].strip(), record[72:79].strip() * (kind == "TA")} - {""}:
                        self.names[code] = record[18:44].strip()
                elif kind == "AA":
                    _apply(self._associations, _association(record, number, line), record[2])
            except ValueError as error:
                notes.fault(f"{file.name}, line {line}", cause_of(error))
            self._records += kind in ("BS", "AA")
            if max(self._records, len(self.names)) > MAX_FEED_ROWS:
                raise refusal(file.name, Message("too_many_of_one_kind", limit=MAX_FEED_ROWS))
        if kinds == {"HD"}:
            notes.fault(file.name, Message("cif_cut_short"))


def days_in_force(by_precedence: Iterable[Dated], window: Window) -> list[int]:
    span = cache(window.span)
    settled: dict[str, int] = defaultdict(int)
    masks = []
    for each in by_precedence:
        own = span(each.first, each.last, each.weekdays)
        masks.append(0 if each.kind == "C" else own & ~settled[each.subject])
        settled[each.subject] |= own
    return masks


def _by_precedence(held: _Held[_Record]) -> list[_Record]:
    found = (each for own in held.values() for each in own)
    return sorted(found, key=lambda each: (_PRECEDENCE.index(each.kind), -each.first))


def _apply(held: _Held[_Record], record: _Record, transaction: str) -> None:
    earlier = held.get(key := (record.subject, record.first, record.kind))
    if transaction == "D":
        held.pop(key, None)
    elif earlier and earlier[-1].file == record.file and transaction == "N":
        # Within one file, two new ones that start together are for different days of the week.
        earlier.append(record)
    else:
        held[key] = [record]


def _schedule(record: str, file: int, line: int) -> Schedule:
    category, headcode, characteristics = record[30:32].strip(), record[32:36].strip(), record[60:66]
    mode = _MODES_BY_CATEGORY.get(category) or _MODES.get(record[29], "rail")
    # Without a category, the train's class tells: class 0 is a light locomotive.
    is_light = category == "ZZ" or (not category and mode == "rail" and headcode.startswith("0"))
    return Schedule(
        record[3:9],
        file,
        line,
        *_days(record, 9),
        mode,
        sys.intern(headcode),
        sys.intern(record[50:53].strip()) if mode == "rail" else "",
        "light_engine" if is_light else "as_required" if "Q" in characteristics else "",
        "Y" in characteristics,
        record[28] != " ",
    )


def _association(record: str, file: int, line: int) -> Association:
    trains, location = (record[3:9], record[9:15]), record[37:44].strip()
    later = _DAYS_LATER.get(record[36], 0)
    subject = "".join((*trains, location))
    return Association(subject, file, line, *_days(record, 15), *trains, record[34:36], later, location)


def _days(record: str, at: int) -> tuple[int, int, str, str]:
    """The first and last day, the weekdays and the kind. A deletion gives only the first and the kind."""
    weekdays, kind = record[at + 12 : at + 19], record[79]
    if kind not in _PRECEDENCE:
        raise ValueError(Message("not_a_schedule_kind", value=shown(kind)))
    first = _day(record[at : at + 6])
    if record[2] == "D":
        return first, first, "", kind
    if not re.fullmatch("[01]{7}", weekdays):
        raise ValueError(Message("not_seven_days", value=shown(weekdays)))
    return first, _day(record[at + 6 : at + 12]), sys.intern(weekdays), kind


def _day(text: str) -> int:
    try:
        return day_number(text)
    except ValueError:
        raise ValueError(Message("not_a_cif_date", value=shown(text))) from None
