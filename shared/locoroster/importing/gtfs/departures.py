"""The starts of the trips chosen, and the trains that they make."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from locoroster.importing.gtfs.stops import Journey
from locoroster.importing.gtfs.trips import Trip
from locoroster.importing.part import clock

_NAMES: tuple[Callable[[Trip], str], ...] = (
    lambda trip: trip.short_name or trip.undated_id,
    lambda trip: trip.undated_id,
    lambda trip: trip.id,
)


@dataclass(frozen=True)
class Departure:
    """One start of a trip. `shift` is how much later than its stop times a trip by frequency runs."""

    trip: Trip
    journey: Journey
    shift: int = 0

    @property
    def seconds(self) -> int:
        return self.journey.departure + self.shift

    @property
    def arrival(self) -> int:
        return self.journey.arrival + self.shift

    def named(self, name: str) -> str:
        return f"{name}-{clock(self.seconds)}" if self.trip.starts else name


def by_train(trips: Mapping[str, Trip], journeys: Mapping[str, Journey]) -> dict[str, list[Departure]]:
    """A train is called by its number where that is its alone, and otherwise by its trip_id.

    Many feeds have a trip for each day of the week; trips alike in all but their days are one train.
    """
    departures = [each for trip, journey in journeys.items() for each in _starts(trips[trip], journey)]
    trains = _told_apart(departures, _NAMES, {each.named(each.trip.id) for each in departures}, set())
    return dict(sorted(trains.items(), key=lambda item: (item[1][0].seconds, item[0])))


def _told_apart(
    departures: list[Departure], names: Sequence[Callable[[Trip], str]], ids: set[str], used: set[str]
) -> dict[str, list[Departure]]:
    """By the first of these names, and by the next where that would put different trains together."""
    named = defaultdict(list)
    for each in departures:
        named[each.named(names[0](each.trip))].append(each)
    trains, rest = {}, []
    for name, group in named.items():
        days = [day for each in group for day in each.trip.days]
        alike = len({(each.journey, each.shift, each.trip.mode) for each in group}) == 1
        taken = name in used or (name in ids and all(each.named(each.trip.id) != name for each in group))
        if len(names) == 1 or (alike and len(days) == len(set(days)) and not taken):
            trains[name] = group
        else:
            rest += group
    return trains | _told_apart(rest, names[1:], ids, {*used, *trains}) if rest else trains


def _starts(trip: Trip, journey: Journey) -> list[Departure]:
    starts = sorted({start for span in trip.starts for start in span}) or [journey.departure]
    return [Departure(trip, journey, start - journey.departure) for start in starts]
