"""Times as a problem writes them."""

import functools
import re
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from typing import Any, Self
from zoneinfo import ZoneInfo, available_timezones

from marshmallow import ValidationError, fields

from locoroster.messages import Message, cause_of
from locoroster.railway.problem import DAY
from locoroster.schemas.fields import Nearest, Pattern, about, shown

_CLOCK = re.compile(r"([0-9]{1,3}):([0-9]{2})(?::([0-9]{2}))?")
# The minus is escaped because a browser's `pattern` demands it.
_DATED = re.compile(
    r"[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}(?::[0-9]{2})?(?:Z|[+\-][0-9]{2}:[0-5][0-9])?"
)
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
_FORMS = "`HH:MM[:SS]`, whose hours may pass 24, or under `once` a local `YYYY-MM-DDTHH:MM[:SS]`."


@dataclass(frozen=True)
class Moment:
    """Seconds from midnight or, if dated, from the calendar's first day. `offset` is from UTC, if written."""

    seconds: int
    dated: bool = False
    offset: int | None = None


def parse_time(text: object) -> Moment:
    """Raises ValueError with the cause."""
    if isinstance(text, str) and (match := _CLOCK.fullmatch(text)):
        hours, minutes, seconds = (int(part or 0) for part in match.groups())
        if minutes > 59 or seconds > 59:
            raise ValueError(Message("minutes_past_59", value=shown(text)))
        return Moment(hours * 3600 + minutes * 60 + seconds)
    if isinstance(text, str) and _DATED.fullmatch(text):
        try:
            moment = datetime.fromisoformat(text)
        except ValueError as error:
            raise ValueError(Message("not_a_date_and_time", value=shown(text), cause=error)) from None
        if not 1800 <= moment.year <= 9000:
            raise ValueError(Message("year_out_of_range", value=shown(text)))
        seconds = moment.toordinal() * DAY + moment.hour * 3600 + moment.minute * 60 + moment.second
        return Moment(seconds, True, None if moment.tzinfo is None else _offset(moment))
    raise ValueError(Message("not_a_time", value=shown(text)))


def duration(departure: Moment, arrival: Moment) -> int:
    """A clock arrival before its departure is on the next day."""
    seconds = arrival.seconds - departure.seconds
    return seconds % DAY if seconds < 0 and not departure.dated else seconds


def in_zone(moment: Moment, zone: ZoneInfo | None) -> Moment:
    """A dated time in UTC, so that differences are true lengths. Raises ValueError with what it is."""
    if not moment.dated or (zone is None and moment.offset is None):
        return moment
    if zone is None:
        raise ValueError(Message("offset_needs_zone"))
    if moment.offset is not None:
        return Moment(moment.seconds - moment.offset, True)
    local = _datetime(moment.seconds).replace(tzinfo=zone)
    before, after = _offset(local), _offset(local.replace(fold=1))
    if before < after:
        raise ValueError(Message("skipped_by_clocks", zone=zone.key))
    if before > after:
        first, second = (local.replace(fold=fold).isoformat()[19:] for fold in (0, 1))
        raise ValueError(Message("repeated_by_clocks", zone=zone.key, first=first, second=second))
    return Moment(moment.seconds - before, True)


@dataclass(frozen=True)
class Calendar:
    """Counts seconds from the midnight before a problem's first train."""

    first_date: date | None = None
    midnight: int = 0

    @classmethod
    def around(cls, first: Moment, zone: ZoneInfo | None) -> Self:
        """Here and in `seconds`, a moment is one that `in_zone` gave."""
        if not first.dated:
            return cls()
        day = _datetime(first.seconds).replace(tzinfo=UTC).astimezone(zone or UTC).date()
        return cls(day, day.toordinal() * DAY - _offset(datetime.combine(day, time(), zone or UTC)))

    def seconds(self, moment: Moment) -> int:
        return moment.seconds - self.midnight if moment.dated else moment.seconds


def _datetime(seconds: int) -> datetime:
    return datetime.fromordinal(seconds // DAY) + timedelta(seconds=seconds % DAY)


def _offset(moment: datetime) -> int:
    return round((moment.utcoffset() or timedelta()).total_seconds())


@functools.cache
def _zone_names() -> frozenset[str]:
    # `localtime` is whatever this machine is set to, and would differ between an API and its workers.
    return frozenset(available_timezones() - {"localtime"})


def zone_named(name: object) -> ZoneInfo:
    """Raises ValueError with the cause."""
    if isinstance(name, str) and name in _zone_names():
        return ZoneInfo(name)
    hint = Nearest(sorted(_zone_names()), likeness=0.6).hint(name) if isinstance(name, str) else None
    raise ValueError(Message("not_a_zone", name=shown(name)).then(hint or Message("write_a_zone")))


class Zone(fields.String):
    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Any:
        try:
            return zone_named(value)
        except ValueError as error:
            raise ValidationError(cause_of(error)) from None


class Date(Pattern):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(_DATE.pattern, "2027-06-07", **kwargs)

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> str:
        text = super()._deserialize(value, attr, data)
        try:
            parse_time(f"{text}T00:00")
        except ValueError as error:
            raise ValidationError(cause_of(error)) from None
        return text


class Time(fields.String):
    def __init__(
        self,
        description: str,
        *,
        of_day: bool = False,
        midnight: bool = False,
        placeholder: str | None = None,
        **kwargs: Any,
    ) -> None:
        """With `midnight`, a date alone will do."""
        shapes = (_CLOCK, *(() if of_day else (_DATED,)), *((_DATE,) if midnight else ()))
        pattern = f"^({'|'.join(each.pattern for each in shapes)})$"
        forms = "`HH:MM[:SS]`." if of_day else _FORMS + " A date alone is its midnight." * midnight
        metadata = about(
            f"{description} {forms}", unit="clock" if of_day else "time", placeholder=placeholder
        )
        super().__init__(metadata={"pattern": pattern, **metadata}, **kwargs)
        self._of_day, self._midnight = of_day, midnight

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Any:
        try:
            is_date = self._midnight and isinstance(value, str) and _DATE.fullmatch(value)
            moment = parse_time(f"{value}T00:00" if is_date else value)
        except ValueError as error:
            raise ValidationError(cause_of(error)) from None
        if self._of_day and moment.seconds > DAY:
            raise ValidationError(Message("not_a_time_of_day", value=shown(value)))
        return moment
