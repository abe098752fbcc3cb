"""A GTFS feed again, with `block_id` filled from a roster."""

import csv
import io
import re
import shutil
import zipfile
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import IO

from locoroster.errors import refusal
from locoroster.exporting.gtfs_copies import Copies
from locoroster.exporting.gtfs_services import Record, Services, padded
from locoroster.ga.monitor import Document
from locoroster.importing.gtfs.departures import Departure
from locoroster.importing.gtfs.feed import Feed
from locoroster.importing.gtfs.timetable import Leg, Timetable
from locoroster.messages import Message
from locoroster.railway.problem import DAY


def require_blocks(timetable: Timetable | None, problem: Document, path: str) -> Timetable:
    """Refuses what blocks cannot say, so that it can be refused before a search."""
    if timetable is None:
        raise refusal(path, Message("blocks_need_feed"))
    if len(timetable.period.days) > 1 or problem.get("horizon") == "weekly":
        raise refusal(path, Message("blocks_need_one_day"))
    if any(train.get("units", 1) > 1 for train in problem["trains"]):
        raise refusal(path, Message("blocks_need_one_unit"))
    return timetable


def feed_with_blocks(timetable: Timetable, result: Document) -> bytes:
    """`result` may be a check. On every other day, the feed keeps its trips and their blocks."""
    feed = timetable.feed
    blocks = _blocks(result, timetable, _free_prefix(feed))
    departures = defaultdict(list)
    for each in {_key(d): d for legs in timetable.legs.values() for d, _ in legs}.values():
        departures[each.trip.id].append(each)
    services = Services(timetable, [own[0].trip for own in departures.values()])
    copies = Copies(feed, departures, services)
    made = {"trips.txt": _trips(feed.records("trips.txt"), copies, services, blocks)}
    if services.of_other_days:
        made["calendar_dates.txt"] = services.calendar_dates()
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in {**feed.files, **made}:
            entry = name if name.endswith(".txt") else feed.files[name].name[-len(name) :]
            with archive.open(entry, "w") as target:
                if records := made.get(name) or copies.rewritten(name):
                    _write(target, records)
                else:
                    with feed.files[name].open() as stream:
                        shutil.copyfileobj(stream, target)
    return data.getvalue()


def _blocks(result: Document, timetable: Timetable, prefix: str) -> dict[tuple[str, int], str]:
    """A block is one locomotive's trains of one service day, whatever inspections lie between them."""
    duties, blocks = {duty["id"]: duty for duty in result["duties"]}, dict[tuple[str, int], str]()
    for rotation in result["rotations"]:
        cycle = rotation["cycle_days"]
        for name, start_day in zip(rotation["duties"], rotation["start_days"], strict=True):
            duty = duties[name]
            for hauled in (leg for leg in duty["legs"] if leg["kind"] == "train"):
                legs: list[Leg] = timetable.legs.get(hauled["train"], [])
                for departure, later in legs:
                    # A trip at 25:10 belongs to the day before the one on which it leaves.
                    service_day = (hauled["start_seconds"] - legs[0].departure.seconds) // DAY + later
                    day = start_day - 1 + service_day - duty["start_seconds"] // DAY
                    number = (day % cycle if cycle else later) + 1
                    # A trip that two vehicles share has one block_id, and its links tell of the other.
                    blocks.setdefault(_key(departure), f"{prefix}{rotation['id']}-{number}")
    return blocks


def _key(departure: Departure) -> tuple[str, int]:
    return departure.trip.id, departure.shift


def _free_prefix(feed: Feed) -> str:
    """Trips that were not rostered keep their blocks, and the new ones must not join them."""
    taken = {block for _, (_, block) in feed.rows("trips.txt", ("trip_id",), ("block_id",))}
    numbers = {match[1] for block in taken if (match := re.fullmatch(r"(\d+-|)R\d+-\d+", block))}
    return next(
        prefix for prefix in ("", *(f"{n + 2}-" for n in range(len(numbers)))) if prefix not in numbers
    )


def _trips(
    records: Iterator[Record], copies: Copies, services: Services, blocks: Mapping[tuple[str, int], str]
) -> Iterator[Record]:
    header = next(records)
    header += [] if "block_id" in header else ["block_id"]
    yield header
    trip, service, block = map(header.index, ("trip_id", "service_id", "block_id"))
    for record in padded(records, len(header)):
        if not (departures := copies.departures.get(name := record[trip].strip())):
            yield record
            continue
        copy = list(record)
        if name in copies.kept:
            record[service], copy[service] = (
                services.of_other_days[record[service].strip()],
                services.of_the_day,
            )
            yield record
        for departure in departures:
            copy[trip], copy[block] = copies.trip_id(departure), blocks.get(_key(departure), "")
            yield list(copy)


def _write(target: IO[bytes], records: Iterable[Record]) -> None:
    with io.TextIOWrapper(target, "utf-8", newline="") as text:
        csv.writer(text).writerows(records)
