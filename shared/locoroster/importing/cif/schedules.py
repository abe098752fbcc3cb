"""The schedules of a set of files, with updates applied, and the one in force for each train and day."""

import re
import sys
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from locoroster.errors import refusal
from locoroster.importing.calendars.window import Window
from locoroster.importing.cif.records import day_number, records
from locoroster.importing.notes import Notes
from locoroster.importing.sources import Source
from locoroster.messages import Message, cause_of
from locoroster.schemas.fields import shown
from locoroster.schemas.limits import MAX_FEED_ROWS

# On one day, a cancellation goes before a new schedule, an overlay and the permanent one.
_PRECEDENCE = "CNOP"
_MODES = {"B": "bus", "5": "bus", "S": "ferry", "4": "ferry"}
_BUS_CATEGORIES = ("BR", "BS")


@dataclass(slots=True)
class Schedule:
    """`file` and `line` are where its BS record stands."""

    uid: str
    file: int
    line: int
    first: int
    last: int
    weekdays: str
    kind: str
    mode: str
    operator: str = ""


class Schedules:
    def __init__(self, files: Sequence[Source], notes: Notes) -> None:
        """A full extract comes first, and then its updates by their dates."""
        headers = [next(records(file))[1] for file in files]
        updates = [header.startswith("HD") and header[46] == "U" for header in headers]
        order = sorted(range(len(files)), key=lambda n: (updates[n], _issued(headers[n])))
        self.files = [files[n] for n in order]
        self.names: dict[str, str] = {}
        self.associations: list[tuple[str, str]] = []
        self._held: dict[tuple[str, int, str], Schedule] = {}
        for number, file in enumerate(self.files):
            self._read(number, file, notes)
        if all(updates):
            message = Message("update_without_extract")
            notes.warn(self.files[0].name, message)
        self.all = sorted(self._held.values(), key=lambda each: (_PRECEDENCE.index(each.kind), -each.first))

    def days_in_force(self, window: Window) -> list[int]:
        span = cache(window.span)
        settled: dict[str, int] = defaultdict(int)
        masks = []
        for schedule in self.all:
            own = span(schedule.first, schedule.last, schedule.weekdays)
            masks.append(0 if schedule.kind == "C" else own & ~settled[schedule.uid])
            settled[schedule.uid] |= own
        return masks

    def _read(self, number: int, file: Source, notes: Notes) -> None:
        schedule, kinds = None, set()
        for line, record in records(file):
            if (kind := record[:2]) in ("HD", "ZZ"):
                kinds.add(kind)
            elif kind == "BS":
                try:
                    schedule = self._apply(record, number, line)
                except ValueError as error:
                    notes.fault(f"{file.name}, line {line}", cause_of(error))
            elif kind == "BX" and schedule:
                schedule.operator = sys.intern(record[11:13].strip())
            elif kind in ("TI", "TA"):
                self.names[record[2:9].strip()] = record[18:44].strip()
            elif kind == "AA" and record[34:36] in ("JJ", "VV"):
                self.associations.append((record[3:9], record[9:15]))
            if max(len(self._held), len(self.names), len(self.associations)) > MAX_FEED_ROWS:
                raise refusal(file.name, Message("too_many_of_one_kind", limit=MAX_FEED_ROWS))
        if kinds == {"HD"}:
            notes.fault(file.name, Message("cif_cut_short"))

    def _apply(self, record: str, file: int, line: int) -> Schedule | None:
        uid, kind, weekdays = record[3:9], record[79], record[21:28]
        if kind not in _PRECEDENCE:
            raise ValueError(Message("not_a_schedule_kind", value=shown(kind)))
        first = _day(record[9:15])
        if record[2] == "D":
            self._held.pop((uid, first, kind), None)
            return None
        if not re.fullmatch("[01]{7}", weekdays):
            raise ValueError(Message("not_seven_days", value=shown(weekdays)))
        mode = "bus" if record[30:32] in _BUS_CATEGORIES else _MODES.get(record[29], "rail")
        schedule = Schedule(uid, file, line, first, _day(record[15:21]), sys.intern(weekdays), kind, mode)
        earlier = self._held.get(key := (uid, first, kind))
        # Within one file, two new schedules that start together are for different days of the week.
        if earlier and earlier.file == file and record[2] == "N":
            key = (uid, first, f"{kind}{line}")
        self._held[key] = schedule
        return schedule


def _day(text: str) -> int:
    try:
        return day_number(text)
    except ValueError:
        raise ValueError(Message("not_a_cif_date", value=shown(text))) from None


def _issued(header: str) -> str:
    """The header has it as DDMMYY and HHMM."""
    return header[26:28] + header[24:26] + header[22:24] + header[28:32]
