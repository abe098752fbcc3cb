"""The trains of the days chosen. The files are read twice, so that only these trains' stops are held."""

import math
import sys
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from locoroster.errors import refusal
from locoroster.importing.calendars.journeys import Call, Journey, journeys_part, tell_left_out
from locoroster.importing.calendars.routes import RouteChoice
from locoroster.importing.calendars.window import Window, choose_days
from locoroster.importing.cif.records import records, seconds
from locoroster.importing.cif.schedules import Schedules
from locoroster.importing.notes import Notes, some
from locoroster.importing.options import ImportOptions
from locoroster.importing.part import Part
from locoroster.importing.sources import Source
from locoroster.messages import Message, counted
from locoroster.railway.problem import DAY
from locoroster.schemas.fields import shown
from locoroster.schemas.limits import MAX_FEED_ROWS

_ZONE = "Europe/London"
# A time this much before the last is a slip in the file. Any more, and midnight has passed.
_SLIP_SECONDS = 3600


class _Station(NamedTuple):
    """A large station has several timing points. `point` is in metres on the national grid."""

    id: str
    name: str
    point: tuple[int, int] | None


def read_cif(
    files: Sequence[Source], station_files: Sequence[Source], options: ImportOptions, notes: Notes
) -> Part:
    schedules, choice = Schedules(files, notes), RouteChoice(options)
    name = schedules.files[0].name
    taken = [each.kind != "C" and choice.takes([each.operator], each.mode) for each in schedules.all]
    choice.tell_unknown(notes)
    notes.stop_if_faulty()

    def masks_in(window: Window) -> list[int]:
        return [
            mask if take else 0 for mask, take in zip(schedules.days_in_force(window), taken, strict=True)
        ]

    period, window, masks = choose_days(
        name, (each.first for each in schedules.all), masks_in, options, notes
    )
    of_train: dict[str, int] = defaultdict(int)
    chosen = {}
    for schedule, mask in zip(schedules.all, masks, strict=True):
        of_train[schedule.uid] |= mask
        if mask and (days := window.days(mask, period.days)):
            chosen[schedule.file, schedule.line] = (schedule, days)
    stations = {code: station for file in station_files for code, station in _stations(file).items()}
    journeys, left_out = [], defaultdict(list)
    for number, file in enumerate(schedules.files):
        for line, calls in _calls(file, {line for own, line in chosen if own == number}, notes):
            schedule, days = chosen[number, line]
            if len(calls) < 2:
                left_out["without_stops"].append(schedule.uid)
                continue
            around = set(window.days(of_train[schedule.uid], period.around))
            place = f"{file.name}, line {line}"
            journeys.append(
                Journey(schedule.uid, place, schedule.mode, _located(calls, stations), days, around)
            )
    notes.stop_if_faulty()
    tell_left_out(name, left_out, notes)
    _tell_portions(name, schedules.associations, {journey.name for journey in journeys}, notes)
    names = schedules.names | {station.id: station.name for station in stations.values()}
    return journeys_part(name, "CIF schedules", journeys, names, period, _ZONE, notes)


def _calls(file: Source, wanted: set[int], notes: Notes) -> Iterator[tuple[int, list[Call]]]:
    """The working times of the schedules that start on these lines."""
    start, calls, kept, begun = 0, list[Call](), 0, False
    for line, record in records(file):
        kind = record[:2]
        if start and kind in ("LO", "LI", "LT"):
            try:
                calls.append(_call(record, calls[-1].departure if calls else 0))
            except ValueError as error:
                notes.fault(f"{file.name}, line {line}", Message("not_a_cif_time", value=shown(str(error))))
            if (kept := kept + 1) > MAX_FEED_ROWS:
                raise refusal(file.name, Message("too_many_stops", limit=MAX_FEED_ROWS))
            if kind != "LO" and not begun:
                notes.fault(f"{file.name}, line {start}", Message("schedule_without_origin"))
            begun = True
        if start and kind in ("LT", "BS", "ZZ"):
            if calls and kind != "LT":
                notes.fault(f"{file.name}, line {start}", Message("schedule_without_end"))
            yield start, calls
            start = 0
        if kind == "BS" and line in wanted:
            start, calls, begun = line, [], False
    if start:
        notes.fault(f"{file.name}, line {start}", Message("schedule_without_end"))


def _call(record: str, now: int) -> Call:
    if record[:2] != "LI":
        texts = (record[10:15],) * 2
    else:
        texts = (record[10:15], record[15:20]) if record[10:15].strip() else (record[20:25],) * 2
    times = []
    for text in texts:
        step = (seconds(text) - now) % DAY
        now += 0 if step > DAY - _SLIP_SECONDS and record[:2] != "LO" else step
        times.append(now)
    # The eighth character only tells a train's second visit from its first.
    return Call(sys.intern(record[2:9].strip()), times[0], times[1])


def _stations(file: Source) -> dict[str, _Station]:
    """From the master station names: a code of three letters, and grid references in hundreds of metres."""
    by_code = defaultdict(list)
    for _, record in records(file):
        if record[0] == "A" and "FILE-SPEC" not in record:
            by_code[record[49:52].strip() or record[36:43]].append(record)
    stations: dict[str, _Station] = {}
    for own in by_code.values():
        # An interchange status of 9 marks a station's further timing points.
        main = min(own, key=lambda record: record[35] == "9")
        east, north = main[52:57], main[58:63]
        known = (east + north).isascii() and (east + north).isdecimal() and int(east) and int(north)
        point = (100 * int(east), 100 * int(north)) if known else None
        station = _Station(main[36:43].strip(), main[5:35].strip(), point)
        stations |= {record[36:43].strip(): station for record in own}
    return stations


def _located(calls: list[Call], stations: Mapping[str, _Station]) -> tuple[Call, ...]:
    """Junctions have no coordinates, so a straight line leads from each station to the next."""
    if not stations:
        return tuple(calls)
    found = []
    last: tuple[int, int] | None = None
    for call in calls:
        station = stations.get(call.station, _Station(call.station, "", None))
        if station.point or call is calls[0] or call is calls[-1]:
            metres = math.dist(last, station.point) if last and station.point else None
            found.append(call._replace(station=station.id, metres=metres))
            last = station.point
    return tuple(found)


def _tell_portions(name: str, associations: list[tuple[str, str]], trains: set[str], notes: Notes) -> None:
    if pairs := dict.fromkeys(
        Message("both", first=a, second=b) for a, b in associations if a in trains and b in trains
    ):
        notes.warn(
            name, Message("trains_join_or_divide", pairs=counted(len(pairs), "pair"), names=some(pairs))
        )
