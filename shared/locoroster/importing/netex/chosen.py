"""The journeys of the routes chosen, each with its number, line and mode."""

from array import array
from typing import NamedTuple

from locoroster.importing.calendars.routes import RouteChoice
from locoroster.importing.netex.delivery import Delivery, Line
from locoroster.importing.netex.journeys import UNTIMED, ServiceJourney
from locoroster.importing.netex.values import Time
from locoroster.railway.problem import DAY


class Taken(NamedTuple):
    """A journey of the routes chosen. `starts` are its times by frequency, if it runs so."""

    journey: ServiceJourney
    number: str
    line: str
    mode: str
    starts: list[tuple[range, bool]] | None

    @property
    def left_out(self) -> str:
        return self.journey.left_out or ("by_frequency" if self.starts == [] else "")

    @property
    def days_early(self) -> int:
        """By how many days it starts before its operating day, under which it cannot be listed then."""
        return max(0, -((self.journey.start or 0) // DAY))


def inherited(delivery: Delivery, dated: ServiceJourney, regular_id: str) -> ServiceJourney:
    """A dated journey states only what differs from the regular one."""
    if regular_id not in delivery.journeys:
        return dated
    regular = delivery.journeys[regular_id][-1]
    times = dated.times
    if not times.points and dated.departure and regular.start is not None:
        later = dated.departure.seconds - regular.start
        seconds = (each if each == UNTIMED else each + later for each in regular.times.seconds)
        times = regular.times._replace(seconds=array("i", seconds))
    return dated._replace(
        number=dated.number or regular.number,
        code=regular.code or dated.code or regular.id,
        line=dated.line or regular.line,
        route=dated.route or regular.route,
        mode=dated.mode or regular.mode,
        pattern=dated.pattern if dated.pattern.id else regular.pattern,
        times=times,
        demand=dated.demand or regular.demand,
        duration=dated.duration or regular.duration,
        metres=dated.metres or regular.metres,
        block=dated.block or regular.block,
    )


def take(delivery: Delivery, journey: ServiceJourney, choice: RouteChoice) -> Taken | None:
    route = route_of(delivery, journey)
    name = journey.line or delivery.routes.get(route, route)
    line = delivery.lines.get(name, Line((name,)))
    if not choice.takes(line.names, mode := journey.mode or line.mode or "rail"):
        return None
    number = (delivery.numbers.get(journey.number) or journey.code or journey.id)[-150:]
    starts = delivery.frequencies.starts(
        (journey.id, journey.version), journey.is_template, journey.start or 0
    )
    if starts and journey.departure is None:
        journey = journey._replace(departure=Time(starts[0][0].start))
    return Taken(journey, number, name, mode, starts)


def route_of(delivery: Delivery, journey: ServiceJourney) -> str:
    return journey.route or (pattern.route if (pattern := delivery.patterns.get(journey.pattern)) else "")
