"""The calls of the schedules chosen, and the stations that they are at."""

import math
import sys
from collections import defaultdict
from collections.abc import Container, Iterator, Mapping
from typing import NamedTuple

from locoroster.errors import refusal
from locoroster.importing.calendars.journeys import Call
from locoroster.importing.cif.records import records, seconds
from locoroster.importing.notes import Notes
from locoroster.importing.sources import Source
from locoroster.messages import Message
from locoroster.railway.problem import DAY
from locoroster.schemas.fields import shown
from locoroster.schemas.limits import MAX_FEED_ROWS

# A time this much before the last is a slip in the file. Any more, and midnight has passed.
_SLIP_SECONDS = 3600


class Station(NamedTuple):
    """A large station has several timing points. `point` is in metres on the national grid."""

    id: str
    name: str
    point: tuple[int, int] | None


def read_calls(
    file: Source, wanted: Mapping[int, str], notes: Notes
) -> Iterator[tuple[int, list[Call], bool]]:
    """The working times of the schedules that start on these lines, and whether their traction changes.

    `wanted` has each one's power type.
    """
    start, calls, kept, begun, changes = 0, list[Call](), 0, False, False
    for line, record in records(file):
        kind = record[:2]
        if start and kind == "CR":
            changes |= record[30:33].strip() not in ("", wanted[start])
        elif start and kind == "LI":
            # Of its six activities, L is a stop to change locomotives.
            changes |= "L " in record[42:54] and "L " in (record[n : n + 2] for n in range(42, 54, 2))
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
            yield start, calls, changes
            start = 0
        if kind == "BS" and line in wanted:
            start, calls, begun, changes = line, [], False, False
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


def read_stations(file: Source) -> dict[str, Station]:
    """From the master station names: a code of three letters, and grid references in hundreds of metres."""
    by_code = defaultdict(list)
    for _, record in records(file):
        if record[0] == "A" and "FILE-SPEC" not in record:
            by_code[record[49:52].strip() or record[36:43]].append(record)
    stations: dict[str, Station] = {}
    for own in by_code.values():
        # An interchange status of 9 marks a station's further timing points.
        main = min(own, key=lambda record: record[35] == "9")
        east, north = main[52:57], main[58:63]
        known = (east + north).isascii() and (east + north).isdecimal() and int(east) and int(north)
        point = (100 * int(east), 100 * int(north)) if known else None
        station = Station(main[36:43].strip(), main[5:35].strip(), point)
        stations |= {record[36:43].strip(): station for record in own}
    return stations


def located(calls: list[Call], stations: Mapping[str, Station], needed: Container[str]) -> tuple[Call, ...]:
    """Junctions have no coordinates, so a straight line leads from each station to the next.

    Of the junctions, only those `needed` are kept.
    """
    if not stations:
        return tuple(calls)
    found = []
    last: tuple[int, int] | None = None
    for call in calls:
        station = stations.get(call.station, Station(call.station, "", None))
        if station.point or call is calls[0] or call is calls[-1]:
            metres = math.dist(last, station.point) if last and station.point else None
            found.append(call._replace(station=station.id, metres=metres))
            last = station.point
        elif call.station in needed:
            found.append(call._replace(station=station.id, metres=0))
    return tuple(found)
