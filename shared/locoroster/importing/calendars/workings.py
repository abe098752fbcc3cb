"""Trains with their days, as a daily, weekly or dated problem."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from locoroster.importing.calendars.period import Period, weekday
from locoroster.importing.notes import Notes, some
from locoroster.importing.part import Entry, Estimate, Json, clock
from locoroster.messages import Message, cause_of
from locoroster.railway.problem import WEEKDAYS
from locoroster.schemas.times import zone_named


@dataclass(frozen=True)
class Working:
    """Its times are seconds from the start of each of its days."""

    name: str
    origin: str
    destination: str
    departure: int
    arrival: int
    metres: int
    mode: str
    days: list[int]
    place: str
    # Where its metres are rough: how they were found, and the stations between its ends.
    estimate: Estimate | None = None
    calls: tuple[str, ...] = ()


@dataclass(frozen=True)
class Clocks:
    """GTFS counts the seconds that pass `from_noon` less 12 hours. The others give what the clocks show."""

    zone: str
    from_noon: bool = False


def timetable_document(
    name: str, workings: Sequence[Working], period: Period, clocks: Clocks, notes: Notes
) -> Json:
    """The problem's horizon and trains, and its time zone if it is dated."""
    modes = Counter(working.mode for working in workings)
    if len(modes) > 1:
        listed = some([f"{mode} ({number:,})" for mode, number in modes.most_common()], 12)
        notes.warn(name, Message("types_by_route", modes=listed))
    document: Json = {"horizon": period.horizon, "trains": []}
    dates = _Dates(name, clocks, notes) if period.horizon == "once" else None
    for working in workings:
        train = {
            "id": working.name,
            "from": working.origin,
            "to": working.destination,
            "departure": clock(working.departure),
            "arrival": clock(working.arrival),
            "km": working.metres / 1000,
            **({"types": [working.mode]} if len(modes) > 1 else {}),
        }
        if period.horizon == "weekly":
            train["days"] = [WEEKDAYS[each] for each in sorted(map(weekday, working.days))]
        for day in sorted(working.days) if dates else period.days[:1]:
            own = {"id": period.run_name(working.name, day), **dates.times(working, day)} if dates else {}
            document["trains"].append(entry := Entry(train | own, working.place))
            if working.estimate:
                entry.estimate, entry.calls = working.estimate, list(working.calls)
    if dates and dates.zone:
        document["timezone"] = clocks.zone
    return document


class _Dates:
    def __init__(self, name: str, clocks: Clocks, notes: Notes) -> None:
        self._from_noon = clocks.from_noon
        self.zone: ZoneInfo | None = None
        try:
            self.zone = zone_named(clocks.zone)
        except ValueError as error:
            cause = cause_of(error) if clocks.zone else Message("names_no_zone")
            notes.warn(name, cause.then(Message("clocks_never_change")))

    def times(self, working: Working, day: int) -> Json:
        departure, arrival = (self._instant(day, seconds) for seconds in (working.departure, working.arrival))
        if arrival <= departure:
            # It leaves in the hour that the clocks skip.
            arrival = departure + timedelta(seconds=working.arrival - working.departure)
        return {"departure": self._stamp(departure), "arrival": self._stamp(arrival)}

    def _instant(self, day: int, seconds: int) -> datetime:
        midnight = datetime.fromordinal(day).replace(tzinfo=self.zone or UTC)
        if self._from_noon:
            return midnight.replace(hour=12).astimezone(UTC) + timedelta(hours=-12, seconds=seconds)
        return (midnight + timedelta(seconds=seconds)).astimezone(UTC)

    def _stamp(self, instant: datetime) -> str:
        """With its offset only where the clocks show the time twice."""
        local = instant.astimezone(self.zone or UTC)
        twice = local.utcoffset() != local.replace(fold=1 - local.fold).utcoffset()
        return (local if twice else local.replace(tzinfo=None)).isoformat(
            timespec="seconds" if local.second else "minutes"
        )
