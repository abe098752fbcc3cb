"""Times that are each well formed, but do not fit the horizon, the time zone or one another."""

from collections.abc import Iterator
from zoneinfo import ZoneInfo

from locoroster.errors import Fault
from locoroster.railway.problem import DAY, WEEKDAYS
from locoroster.requests.faults.raw_document import Raw, entries, slot_entries
from locoroster.schemas import limits
from locoroster.schemas.times import Moment, duration, in_zone, parse_time, zone_named

_ALL_OR_NONE = "Either every time has a date or none has."
_TOO_FAR = f"Is more than {limits.MAX_DAYS} days from the first train listed."


def time_faults(document: Raw) -> Iterator[Fault]:
    yield from _days(document)
    try:
        zone = None if document.get("timezone") is None else zone_named(document["timezone"])
    except ValueError:
        return
    times = _Times(document.get("horizon") == "once", zone)
    for path, train in entries(document, "trains"):
        yield from times.of_train(path, train)
    for path, slot in slot_entries(document):
        yield from times.of_slot(path, slot)
    for path, locomotive in entries(document, "locomotives"):
        yield from times.of_locomotive(path, locomotive)


class _Times:
    def __init__(self, once: bool, zone: ZoneInfo | None) -> None:
        self._once, self._zone = once, zone
        self._first: Moment | None = None

    def of_train(self, path: str, train: Raw) -> list[Fault]:
        moments, faults = self._read(path, train, ("departure", "arrival"))
        if faults or len(moments) < 2:
            return faults
        departure, arrival = moments.values()
        first = self._first = self._first or departure
        if not first.dated == departure.dated == arrival.dated:
            return [
                Fault(f"{path}.{'arrival' if departure.dated == first.dated else 'departure'}", _ALL_OR_NONE)
            ]
        if duration(departure, arrival) <= 0:
            return [Fault(f"{path}.arrival", f"Must be after the departure, {train['departure']}.")]
        return [Fault(f"{path}.arrival", _TOO_FAR)] if self._is_far(arrival) else []

    def of_slot(self, path: str, slot: Raw) -> list[Fault]:
        moments, faults = self._read(path, slot, ("from", "to"))
        if faults or len(moments) < 2:
            return faults
        opens, closes = moments.values()
        if opens.dated != closes.dated:
            return [Fault(f"{path}.to", "Either both of a slot's times have a date or neither has.")]
        if not opens.dated:
            return []
        if closes.seconds <= opens.seconds:
            return [Fault(f"{path}.to", f"Must be after the slot opens, {slot['from']}.")]
        return self._unlike_the_trains(path, moments)

    def of_locomotive(self, path: str, locomotive: Raw) -> list[Fault]:
        moments, faults = self._read(path, locomotive, ("from", "until"))
        return faults or self._unlike_the_trains(path, moments)

    def _read(self, path: str, entry: Raw, keys: tuple[str, str]) -> tuple[dict[str, Moment], list[Fault]]:
        """What is no time at all is left to the schema."""
        moments, faults = {}, []
        for key in keys:
            try:
                moment = parse_time(entry.get(key))
            except ValueError:
                continue
            if moment.dated and not self._once:
                return {}, [Fault(f"{path}.{key}", 'A time may have a date only when the horizon is "once".')]
            try:
                moments[key] = in_zone(moment, self._zone)
            except ValueError as error:
                faults.append(Fault(f"{path}.{key}", f"{entry[key]} {error}"))
        return moments, faults

    def _unlike_the_trains(self, path: str, moments: dict[str, Moment]) -> list[Fault]:
        faults = []
        for key, moment in moments.items():
            if self._first and moment.dated != self._first.dated:
                had = (
                    "have dates, so this needs one" if self._first.dated else "have no dates, so this may not"
                )
                faults.append(Fault(f"{path}.{key}", f"The trains' times {had}."))
            elif key != "until" and self._is_far(moment):
                faults.append(Fault(f"{path}.{key}", _TOO_FAR))
        return faults

    def _is_far(self, moment: Moment) -> bool:
        return self._first is not None and abs(moment.seconds - self._first.seconds) > limits.MAX_DAYS * DAY


def _days(document: Raw) -> Iterator[Fault]:
    for path, entry in (*entries(document, "trains"), *slot_entries(document)):
        days = entry.get("days")
        if days is not None and document.get("horizon") != "weekly":
            yield Fault(f"{path}.days", 'Days apply only when the horizon is "weekly".')
        elif isinstance(days, list):
            yield from (
                Fault(f"{path}.days", f"Lists {day} twice.") for day in WEEKDAYS if days.count(day) > 1
            )
