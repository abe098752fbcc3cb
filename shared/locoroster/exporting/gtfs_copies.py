"""Copies of trips, in every file of the feed that names them.

A trip by frequency needs one for each start, and a trip that also runs on other days one for this day.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import product

from locoroster.errors import refusal
from locoroster.exporting.gtfs_services import Record, Services, padded
from locoroster.importing.gtfs.departures import Departure
from locoroster.importing.gtfs.feed import Feed, seconds
from locoroster.importing.gtfs.links import free_name, is_link, paired
from locoroster.messages import Message
from locoroster.schemas.limits import MAX_FEED_ROWS

_Row = dict[str, str]

_TIME_COLUMNS = ("arrival_time", "departure_time")


class Copies:
    def __init__(self, feed: Feed, departures: Mapping[str, list[Departure]], services: Services) -> None:
        self._feed, self._services = feed, services
        self.departures = {trip: sorted(own, key=lambda each: each.shift) for trip, own in departures.items()}
        # These stay as they are for their other days, beside their copies.
        self.kept = {
            trip for trip, own in departures.items() if own[0].trip.service in services.of_other_days
        }
        self._expanded = {
            trip: own for trip, own in self.departures.items() if own[0].trip.starts or trip in self.kept
        }
        taken = {trip for _, (trip, _) in feed.rows("trips.txt", ("trip_id",), ("block_id",))}
        self._ids = {
            (trip, each.shift): free_name(self._named(trip, each), taken)
            for trip, own in self._expanded.items()
            for each in own
        }
        self._attributions = self._attribution_ids()
        if self._expanded:
            calls = feed.rows("stop_times.txt", ("trip_id",), ("stop_sequence",))
            _refuse_too_many(
                sum(len(self._expanded[trip]) - 1 for _, (trip, _) in calls if trip in self._expanded)
            )

    def trip_id(self, departure: Departure) -> str:
        return self._ids.get((departure.trip.id, departure.shift), departure.trip.id)

    def rewritten(self, file: str) -> Iterator[Record] | None:
        """The file's records, or None if it can stay as it is."""
        changes = {
            "calendar.txt": self._calendar,
            "stop_times.txt": self._stop_time,
            "frequencies.txt": self._frequency,
            "transfers.txt": self._transfer,
            "attributions.txt": self._attribution,
            "translations.txt": self._translation,
        }
        return self._records(file, changes[file]) if self._expanded and file in changes else None

    def _records(self, file: str, change: Callable[[_Row], Iterable[_Row]]) -> Iterator[Record]:
        """`change` gives the cells that differ, for each copy of a row."""
        records = self._feed.records(file)
        yield (header := next(records))
        added = 0
        for record in padded(records, len(header)):
            added -= 1
            for cells in change(defaultdict(str, zip(header, map(str.strip, record), strict=True))):
                _refuse_too_many(added := added + 1)
                yield [cells.get(column, cell) for column, cell in zip(header, record, strict=True)]

    def _named(self, name: str, departure: Departure) -> str:
        return departure.named(name) + (f"@{self._services.date}" if departure.trip.id in self.kept else "")

    def _original(self, trip: str) -> list[_Row]:
        """The row unchanged, unless the trip's copies take its place."""
        return [{}] if trip in self.kept or trip not in self._expanded else []

    def _copies(self, row: _Row, column: str) -> list[_Row]:
        copies = ({column: self.trip_id(each)} for each in self._expanded.get(row[column], ()))
        return [*self._original(row[column]), *copies]

    def _calendar(self, row: _Row) -> Iterable[_Row]:
        other = self._services.of_other_days.get(row["service_id"], row["service_id"])
        return [{}] if other == row["service_id"] else [{}, {"service_id": other}]

    def _stop_time(self, row: _Row) -> Iterable[_Row]:
        yield from self._original(row["trip_id"])
        for each in self._expanded.get(row["trip_id"], ()):
            times = {column: _later(row[column], each.shift) for column in _TIME_COLUMNS}
            yield {"trip_id": self.trip_id(each), **(times if each.shift else {})}

    def _frequency(self, row: _Row) -> Iterable[_Row]:
        return self._original(row["trip_id"])

    def _transfer(self, row: _Row) -> Iterable[_Row]:
        before, after = ends = row["from_trip_id"], row["to_trip_id"]
        if is_link(row["transfer_type"]) and all(trip in self.departures for trip in ends):
            pairs = list(paired(self.departures[before], self.departures[after]))
            # A link into the next service day leads from a copy to an original, and the other way round.
            if not any(later for _, _, later in pairs):
                own = ({"from_trip_id": self.trip_id(a), "to_trip_id": self.trip_id(b)} for a, b, _ in pairs)
                return [*([{}] if self.kept.issuperset(ends) else []), *own]
        return (a | b for a, b in product(self._copies(row, "from_trip_id"), self._copies(row, "to_trip_id")))

    def _attribution(self, row: _Row) -> Iterable[_Row]:
        copies, ids = self._copies(row, "trip_id"), self._attributions.get(row["attribution_id"])
        return (
            [copy | {"attribution_id": own} for copy, own in zip(copies, ids, strict=False)]
            if ids
            else copies
        )

    def _translation(self, row: _Row) -> Iterable[_Row]:
        if row["table_name"] == "attributions" and row["record_id"] in self._attributions:
            return [{"record_id": own} for own in self._attributions[row["record_id"]]]
        return self._copies(row, "record_id") if row["table_name"] in ("trips", "stop_times") else [{}]

    def _attribution_ids(self) -> dict[str, list[str]]:
        """An attribution of such a trip needs an id of its own for each copy."""
        if not self._expanded or "attributions.txt" not in self._feed.files:
            return {}
        rows = [row for _, row in self._feed.rows("attributions.txt", (), ("attribution_id", "trip_id"))]
        taken = {own for own, _ in rows}
        if sum(len(self._expanded.get(trip, ())) for _, trip in rows) > MAX_FEED_ROWS:
            raise refusal("frequencies.txt", Message("expands_too_far", limit=MAX_FEED_ROWS))
        return {
            own: [own] * (trip in self.kept)
            + [free_name(self._named(own, each), taken) for each in self._expanded[trip]]
            for own, trip in rows
            if own and trip in self._expanded
        }


def _later(time: str, shift: int) -> str:
    with suppress(ValueError):
        hours, rest = divmod(max(0, seconds(time) + shift), 3600)
        return f"{hours:02}:{rest // 60:02}:{rest % 60:02}"
    return time


def _refuse_too_many(rows_added: int) -> None:
    if rows_added > MAX_FEED_ROWS:
        raise refusal("frequencies.txt", Message("expands_too_far", limit=MAX_FEED_ROWS))
