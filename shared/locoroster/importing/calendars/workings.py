"""Trains with their days, as a daily, weekly or dated problem."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from typing import Literal, NamedTuple
from zoneinfo import ZoneInfo

from locoroster.importing.calendars.period import Period, weekday
from locoroster.importing.notes import Notes, some
from locoroster.importing.part import Chain, Entry, Estimate, Json, clock
from locoroster.messages import Message, cause_of
from locoroster.railway.problem import DAY, WEEKDAYS
from locoroster.requests.same_trains import NUMBER_KEY
from locoroster.schemas.limits import MAX_NAME_LENGTH
from locoroster.schemas.times import zone_named


class InBlock(NamedTuple):
    """The operator's block of a run. Its runs are worked in the order of their positions."""

    block: str
    position: int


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
    line: str = ""
    # The kind of traction that it is timed for, which is then its type.
    traction: str = ""
    blocks: Mapping[int, InBlock] = field(default_factory=dict)
    # The public one, where its format tells that from an id.
    number: str = ""


@dataclass(frozen=True)
class Clocks:
    """What a timetable's times are, on a night when the clocks change.

    NeTEx gives what the `clocks` show. GTFS counts the seconds that pass from `noon` less 12 hours,
    and CIF keeps the clock of the `departure` throughout.
    """

    zone: str
    counted_from: Literal["clocks", "noon", "departure"] = "clocks"


def line_names(names: Mapping[str, str]) -> dict[str, str]:
    """For each line's id, its public name if no other line has it, and else that id."""
    uses = Counter(name for line, public in names.items() for name in {line, public})
    return {line: public if public and uses[public] == 1 else line for line, public in names.items()}


def through_line(lines: Iterable[str]) -> str:
    """Of a train that runs over several, the same in both directions."""
    return "+".join(sorted(set(lines) - {""}))


def operators_chains(workings: Iterable[Working], period: Period, place: str) -> list[Chain]:
    blocks = defaultdict(list)
    for working in workings:
        for day in working.days:
            if found := working.blocks.get(day):
                blocks[found.block].append((found.position, period.run_name(working.name, day)))
    return [Chain(block, [name for _, name in sorted(runs)], place) for block, runs in blocks.items()]


def timetable_document(
    name: str, workings: Sequence[Working], period: Period, clocks: Clocks, notes: Notes
) -> Json:
    """The problem's horizon and trains, and its time zone if it is dated."""
    modes = Counter(working.mode for working in workings)
    if len(modes) > 1:
        listed = some([f"{mode} ({number:,})" for mode, number in modes.most_common()], 12)
        notes.warn(name, Message("types_by_route", modes=listed))
    document: Json = {"horizon": period.horizon, "trains": []}
    dates = _Dates(name, clocks, notes) if period.horizon == "once" and not period.is_calendar else None
    for working in workings:
        train = {
            "id": working.name,
            "from": working.origin,
            "to": working.destination,
            "departure": clock(working.departure),
            "arrival": clock(working.arrival),
            "km": working.metres / 1000,
        }
        if types := list(filter(None, (working.traction, working.mode if len(modes) > 1 else ""))):
            train["types"] = types
        if working.line:
            train["line"] = working.line[:MAX_NAME_LENGTH]
        if working.number not in ("", working.name):
            train["metadata"] = {NUMBER_KEY: working.number[:MAX_NAME_LENGTH]}
        if period.is_calendar:
            # They are the dates on which it leaves, which may be after those of its service.
            offsets = {day - period.days[0] + working.departure // DAY for day in working.days}
            train["dates"] = "".join("01"[day in offsets] for day in range(max(offsets, default=0) + 1))
        if period.horizon == "weekly":
            train["days"] = [WEEKDAYS[each] for each in sorted(map(weekday, working.days))]
        for day in sorted(working.days) if dates else period.days[:1]:
            own = {"id": period.run_name(working.name, day), **dates.times(working, day)} if dates else {}
            document["trains"].append(entry := Entry(train | own, working.place))
            entry.number = working.number
            if working.estimate:
                entry.estimate, entry.calls = working.estimate, list(working.calls)
    if period.is_calendar:
        document["from"] = datetime.fromordinal(period.days[0]).date().isoformat()
    if dates and dates.zone:
        document["timezone"] = clocks.zone
    return document


class _Dates:
    def __init__(self, name: str, clocks: Clocks, notes: Notes) -> None:
        self._counted_from = clocks.counted_from
        self.zone: ZoneInfo | None = None
        try:
            self.zone = zone_named(clocks.zone)
        except ValueError as error:
            cause = cause_of(error) if clocks.zone else Message("names_no_zone")
            notes.warn(name, cause.then(Message("clocks_never_change")))

    def times(self, working: Working, day: int) -> Json:
        departure, arrival = (self._instant(day, seconds) for seconds in (working.departure, working.arrival))
        # By the clocks, it arrives before it leaves if that is in the hour that they skip.
        if arrival <= departure or self._counted_from == "departure":
            arrival = departure + timedelta(seconds=working.arrival - working.departure)
        return {"departure": self._stamp(departure), "arrival": self._stamp(arrival)}

    def _instant(self, day: int, seconds: int) -> datetime:
        midnight = datetime.fromordinal(day).replace(tzinfo=self.zone or UTC)
        if self._counted_from == "noon":
            return midnight.replace(hour=12).astimezone(UTC) + timedelta(hours=-12, seconds=seconds)
        return (midnight + timedelta(seconds=seconds)).astimezone(UTC)

    def _stamp(self, instant: datetime) -> str:
        """With its offset only where the clocks show the time twice."""
        local = instant.astimezone(self.zone or UTC)
        twice = local.utcoffset() != local.replace(fold=1 - local.fold).utcoffset()
        return (local if twice else local.replace(tzinfo=None)).isoformat(
            timespec="seconds" if local.second else "minutes"
        )
