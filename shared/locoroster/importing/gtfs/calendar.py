"""On which days each service runs."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from itertools import chain

from locoroster.errors import refusal
from locoroster.importing.calendars.period import weekday
from locoroster.importing.gtfs.feed import Feed, day_number
from locoroster.importing.part import without_point
from locoroster.messages import Message
from locoroster.schemas.fields import shown

_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_LAST_DAY = date.max.toordinal() - 7


@dataclass
class Service:
    first: int = 1
    last: int = 0
    weekdays: tuple[bool, ...] = (False,) * 7
    exceptions: dict[int, bool] = field(default_factory=dict)

    def runs_regularly(self, day: int) -> bool:
        return self.first <= day <= self.last and self.weekdays[weekday(day)]

    def runs(self, day: int) -> bool:
        return self.exceptions.get(day, self.runs_regularly(day))

    def runs_besides(self, day: int) -> bool:
        regular = range(self.first, self.last + 1) if any(self.weekdays) else ()
        return any(other != day and self.runs(other) for other in chain(self.exceptions, regular))


def read_services(feed: Feed) -> dict[str, Service]:
    if "calendar.txt" not in feed.files and "calendar_dates.txt" not in feed.files:
        raise refusal(feed.name, Message("no_calendar_file"))
    services: dict[str, Service] = defaultdict(Service)
    file = "calendar.txt"
    for row, (name, start, end, *flags) in feed.rows(
        file, ("service_id", "start_date", "end_date", *_WEEKDAYS)
    ):
        flags = [without_point(flag) for flag in flags]
        for column, flag in zip(_WEEKDAYS, flags, strict=True):
            if flag not in ("0", "1"):
                feed.notes.fault(feed.place(file, row, column), Message("not_0_or_1", value=shown(flag)))
        first = feed.parsed(day_number, start, file, row, "start_date") or 1
        last = feed.parsed(day_number, end, file, row, "end_date") or 0
        service = Service(first, min(last, _LAST_DAY), tuple(flag == "1" for flag in flags))
        if services.setdefault(name, service) != service:
            feed.notes.fault(feed.place(file, row, "service_id"), Message("in_earlier_row", name=shown(name)))
    file = "calendar_dates.txt"
    for row, (name, text, kind) in feed.rows(file, ("service_id", "date", "exception_type")):
        day = min(feed.parsed(day_number, text, file, row, "date") or 1, _LAST_DAY)
        if (kind := without_point(kind)) not in ("1", "2"):
            feed.notes.fault(
                feed.place(file, row, "exception_type"), Message("not_1_or_2", value=shown(kind))
            )
        elif services[name].exceptions.setdefault(day, kind == "1") != (kind == "1"):
            feed.notes.fault(
                feed.place(file, row), Message("contradicts_earlier_row", name=shown(name), date=text)
            )
    return dict(services)


def trains_by_day(services: Mapping[str, Service], trains: Mapping[str, int]) -> dict[int, int]:
    """Trains on the days around each change of service: the others repeat one of these weeks.

    Calendars that run to the year 9999 are common, so not every day is visited.
    """
    changes: dict[int, list[tuple[tuple[bool, ...], int]]] = defaultdict(list)
    extra: Counter[int] = Counter()
    for name, number in trains.items():
        service = services[name]
        if service.first <= service.last:
            changes[service.first].append((service.weekdays, number))
            changes[service.last + 1].append((service.weekdays, -number))
        for day, runs in service.exceptions.items():
            extra[day] += number * (runs - service.runs_regularly(day))
    days = {day + step for day in (*changes, *extra) for step in range(-7, 15) if 0 < day + step <= _LAST_DAY}
    regular, found = [0] * 7, {}
    for day in sorted(days):
        for weekdays, number in changes.get(day, ()):
            regular = [total + number * runs for total, runs in zip(regular, weekdays, strict=True)]
        if total := regular[weekday(day)] + extra[day]:
            found[day] = total
    return found
