"""Services for one day's blocks. A trip has one block_id for all its days, so that day is split off."""

from collections.abc import Collection, Iterator
from datetime import date

from locoroster.importing.gtfs.links import free_name
from locoroster.importing.gtfs.timetable import Timetable
from locoroster.importing.gtfs.trips import Trip

Record = list[str]

_COLUMNS = ("service_id", "date", "exception_type")
_ADDED, _REMOVED = "1", "2"


class Services:
    def __init__(self, timetable: Timetable, rostered: Collection[Trip]) -> None:
        self._feed, day = timetable.feed, timetable.period.days[0]
        self.date = date.fromordinal(day)
        ids, taken = {trip.id for trip in rostered}, set(timetable.services)
        shared = set()
        for _, (trip, service) in self._feed.rows("trips.txt", ("trip_id", "service_id")):
            taken.add(service)
            if trip not in ids:
                shared.add(service)
        self.of_the_day = free_name(f"blocks@{self.date}", taken)
        # For each service that has other days too, the one that has only those. Trips that were not
        # rostered keep the day, so a service that has any of them is copied.
        self.of_other_days = {
            name: free_name(f"{name}-not@{self.date}", taken) if name in shared else name
            for name in dict.fromkeys(trip.service for trip in rostered)
            if timetable.services[name].runs_besides(day)
        }

    def calendar_dates(self) -> Iterator[Record]:
        """A service that loses the day has one exception for it, in place of any that gave it the day."""
        file, written = "calendar_dates.txt", f"{self.date:%Y%m%d}"
        records = self._feed.records(file) if file in self._feed.files else iter(())
        header = next(records, None) or list(_COLUMNS)
        yield header
        service, day = header.index("service_id"), header.index("date")
        for record in padded(records, len(header)):
            name = record[service].strip()
            if (other := self.of_other_days.get(name)) != name:
                yield record
            if other and record[day].strip().replace("-", "")[:8] != written:
                yield [*record[:service], other, *record[service + 1 :]]
        added = [(self.of_the_day, written, _ADDED)]
        for row in (*added, *((name, written, _REMOVED) for name in self.of_other_days.values())):
            cells = dict(zip(_COLUMNS, row, strict=True))
            yield [cells.get(column, "") for column in header]


def padded(records: Iterator[Record], width: int) -> Iterator[Record]:
    return (record[:width] + [""] * (width - len(record)) for record in records if any(record))
