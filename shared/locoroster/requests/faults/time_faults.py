"""Times that are each well formed, but do not fit the horizon, the time zone or one another."""

from collections.abc import Iterator
from zoneinfo import ZoneInfo

from locoroster.errors import Fault
from locoroster.messages import Message, cause_of
from locoroster.railway.problem import DAY, WEEKDAYS
from locoroster.requests.faults.raw_document import Raw, closure_entries, entries, slot_entries
from locoroster.schemas import limits
from locoroster.schemas.times import Moment, duration, in_zone, parse_time, zone_named

_ALL_OR_NONE = Message("dates_on_all_or_none")
_TOO_FAR = Message("far_from_first_train", limit=limits.MAX_DAYS)


def time_faults(document: Raw) -> Iterator[Fault]:
    yield from _days(document)
    try:
        zone = None if document.get("timezone") is None else zone_named(document["timezone"])
    except ValueError:
        return
    times = _Times(document.get("horizon") == "once", zone)
    for path, train in entries(document, "trains"):
        yield from times.of_train(path, train)
    for path, slot in (*slot_entries(document), *closure_entries(document)):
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
            return [Fault(f"{path}.arrival", Message("not_after_departure", time=train["departure"]))]
        return [Fault(f"{path}.arrival", _TOO_FAR)] if self._is_far(arrival) else []

    def of_slot(self, path: str, slot: Raw) -> list[Fault]:
        moments, faults = self._read(path, slot, ("from", "to"))
        if faults or len(moments) < 2:
            return faults
        opens, closes = moments.values()
        if opens.dated != closes.dated:
            return [Fault(f"{path}.to", Message("slot_dates_on_both"))]
        if not opens.dated:
            return []
        if closes.seconds <= opens.seconds:
            return [Fault(f"{path}.to", Message("not_after_opening", time=slot["from"]))]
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
                return {}, [Fault(f"{path}.{key}", Message("date_needs_once"))]
            try:
                moments[key] = in_zone(moment, self._zone)
            except ValueError as error:
                faults.append(
                    Fault(f"{path}.{key}", cause_of(error).led_by(Message("the_time", time=entry[key])))
                )
        return moments, faults

    def _unlike_the_trains(self, path: str, moments: dict[str, Moment]) -> list[Fault]:
        faults = []
        for key, moment in moments.items():
            if self._first and moment.dated != self._first.dated:
                faults.append(
                    Fault(f"{path}.{key}", Message("needs_date" if self._first.dated else "may_have_no_date"))
                )
            elif key != "until" and self._is_far(moment):
                faults.append(Fault(f"{path}.{key}", _TOO_FAR))
        return faults

    def _is_far(self, moment: Moment) -> bool:
        return self._first is not None and abs(moment.seconds - self._first.seconds) > limits.MAX_DAYS * DAY


def _days(document: Raw) -> Iterator[Fault]:
    for path, entry in (*entries(document, "trains"), *slot_entries(document), *closure_entries(document)):
        days = entry.get("days")
        if days is not None and document.get("horizon") != "weekly":
            yield Fault(f"{path}.days", Message("days_need_weekly"))
        elif isinstance(days, list):
            yield from (
                Fault(f"{path}.days", Message("listed_twice", name=day))
                for day in WEEKDAYS
                if days.count(day) > 1
            )
