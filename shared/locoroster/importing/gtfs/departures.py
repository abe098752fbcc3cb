"""The starts of the trips chosen, and the trains that they make."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from locoroster.importing.gtfs.stops import Journey
from locoroster.importing.gtfs.trips import Trip
from locoroster.importing.part import clock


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
    numbered = defaultdict(list)
    for each in departures:
        numbered[each.named(each.trip.short_name or each.trip.id)].append(each)
    own_ids = {each.named(each.trip.id) for each in departures}
    trains = {}
    for number, group in numbered.items():
        days = [day for each in group for day in each.trip.days]
        alike = len({(each.journey, each.shift, each.trip.mode) for each in group}) == 1
        taken = number in own_ids and all(each.named(each.trip.id) != number for each in group)
        if alike and len(days) == len(set(days)) and not taken:
            trains[number] = group
        else:
            trains.update({each.named(each.trip.id): [each] for each in group})
    return dict(sorted(trains.items(), key=lambda item: (item[1][0].seconds, item[0])))


def _starts(trip: Trip, journey: Journey) -> list[Departure]:
    starts = sorted({start for span in trip.starts for start in span}) or [journey.departure]
    return [Departure(trip, journey, start - journey.departure) for start in starts]
