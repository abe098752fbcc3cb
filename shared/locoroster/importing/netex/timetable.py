"""The trains of the days chosen, from the files of a delivery."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import pairwise

from locoroster.errors import refusal
from locoroster.importing.calendars.journeys import Call, Journey, journeys_part, tell_left_out
from locoroster.importing.calendars.routes import RouteChoice
from locoroster.importing.calendars.window import Window, choose_days
from locoroster.importing.netex.delivery import UNTIMED, Delivery, Line, ServiceJourney
from locoroster.importing.notes import Notes, some
from locoroster.importing.options import ImportOptions
from locoroster.importing.part import Part
from locoroster.importing.sources import Source
from locoroster.messages import Message, cause_of, counted
from locoroster.railway.problem import DAY
from locoroster.schemas.fields import shown

# A time this much before the last is a slip in the file. Any more, and a day's offset was left out.
_SLIP_SECONDS = 3600


def read_netex(name: str, files: Sequence[Source], options: ImportOptions, notes: Notes) -> Part:
    delivery, choice = Delivery(files, options.encoding, notes), RouteChoice(options)
    notes.stop_if_faulty()
    if not delivery.journeys:
        raise refusal(name, Message("no_service_journey"))
    taken, left_out = [], defaultdict(list)
    for own, journey in delivery.journeys.items():
        line = _line(delivery, journey)
        if choice.takes(line.names, mode := journey.mode or line.mode or "rail"):
            if delivery.calendar.is_dated(own, journey.days):
                taken.append((own, journey, mode))
            else:
                left_out["undated"].append(_number(delivery, journey))
    choice.tell_unknown(notes)
    notes.stop_if_faulty()
    if left_out and not taken:
        raise refusal(name, Message("no_journey_dated"))

    def masks_in(window: Window) -> list[int]:
        days_of = delivery.calendar.masks(window)
        return [0 if journey.left_out else days_of(own, journey.days) for own, journey, _ in taken]

    period, window, masks = choose_days(name, delivery.calendar.starts(), masks_in, options, notes)
    of_train: dict[object, int] = defaultdict(int)
    for (_, journey, _), mask in zip(taken, masks, strict=True):
        for likeness in _likenesses(delivery, journey):
            of_train[likeness] |= mask
    journeys, days_of, stops = [], delivery.calendar.masks(window), _Stops(delivery)
    for own, journey, mode in taken:
        if not (days := window.days(days_of(own, journey.days), period.days)):
            continue
        number = _number(delivery, journey)
        try:
            calls = () if journey.left_out else stops.calls(journey)
        except ValueError as error:
            notes.fault(journey.place, cause_of(error))
            continue
        if len(calls) < 2:
            left_out[journey.left_out or "without_times"].append(number)
            continue
        by_number, by_times = (of_train[each] for each in _likenesses(delivery, journey))
        around = set(window.days(by_number | by_times, period.around))
        journeys.append(Journey(number, journey.place, mode, calls, days, around))
    notes.stop_if_faulty()
    tell_left_out(name, left_out, notes)
    _tell_of_links(name, delivery, notes)
    title = some([each for each in delivery.operators if each], 3) or "NeTEx timetable"
    return journeys_part(name, title, journeys, delivery.network.names, period, delivery.zone, notes)


def _line(delivery: Delivery, journey: ServiceJourney) -> Line:
    route = pattern.route if (pattern := delivery.patterns.get(journey.pattern)) else ""
    line = journey.line or delivery.routes.get(route, route)
    return delivery.lines.get(line, Line((line,)))


def _number(delivery: Delivery, journey: ServiceJourney) -> str:
    number, code, own = journey.names
    return (delivery.numbers.get(number) or code or own)[-150:]


def _likenesses(delivery: Delivery, journey: ServiceJourney) -> tuple[object, object]:
    """A train that has a journey for each day is known by its number, or else by its times."""
    return _number(delivery, journey), (journey.line, *journey.times[:2], *journey.times[-2:])


class _Stops:
    def __init__(self, delivery: Delivery) -> None:
        self._delivery = delivery
        self._hop = cache(delivery.network.hop)

    def calls(self, journey: ServiceJourney) -> tuple[Call, ...]:
        """Only those with a time. Raises ValueError with the cause."""
        stops, links, positions, stated = self._route(journey)
        calls: list[Call] = []
        last = -1
        for position, at in sorted((position, 2 * n) for n, position in enumerate(positions)):
            times = [time for time in journey.times[at : at + 2] if time != UNTIMED]
            if not times:
                continue
            if not calls and times[-1] < 0:
                raise ValueError(Message("starts_day_before"))
            arrival = _after(calls[-1].departure, times[0]) if calls else times[-1]
            hops = (
                [self._hop(stops[n], stops[n + 1], links[n]) for n in range(last, position)] if calls else []
            )
            metres = None if any(m is None for m, _ in hops) else sum(m or 0 for m, _ in hops)
            station = self._delivery.network.station(stops[position])
            calls.append(
                Call(station, arrival, _after(arrival, times[-1]), metres, all(ok for _, ok in hops))
            )
            last = position
        return tuple(_stretched(calls, stated) if stated and not all(c.measured for c in calls) else calls)

    def _route(
        self, journey: ServiceJourney
    ) -> tuple[Sequence[str], Sequence[str], Sequence[int], float | None]:
        """Its stops, the links onward, where each of its times belongs, and its stated length."""
        pattern, in_turn = self._delivery.patterns.get(journey.pattern), range(len(journey.points))
        if pattern:
            places = {point: n for n, point in enumerate(pattern.points)}
            metres = journey.metres or pattern.metres
            if len(places) == len(pattern.points) and all(point in places for point in journey.points):
                return pattern.stops, pattern.links, [places[point] for point in journey.points], metres
            if journey.points in (pattern.stops, ("",) * len(pattern.stops)):
                return pattern.stops, pattern.links, in_turn, metres
        if journey.by_calls and all(journey.points):
            return journey.points, [""] * len(in_turn), in_turn, journey.metres
        if pattern:
            raise ValueError(Message("times_do_not_fit", pattern=shown(journey.pattern)))
        raise ValueError(Message("no_such_pattern", pattern=shown(journey.pattern)))


def _after(now: int, time: int) -> int:
    if time >= now - _SLIP_SECONDS:
        return max(now, time)
    return now + (time - now) % DAY


def _stretched(calls: list[Call], metres: float) -> list[Call]:
    """Shares out a journey's own length, where its links have none."""
    shares = [0.0, *(call.metres or 0 for call in calls[1:])]
    if not all(shares[1:]):
        shares = [0.0, *(b.arrival - a.departure + 1 for a, b in pairwise(calls))]
    total = sum(shares)
    # Under a metre a second, it is in km or no length at all.
    if not total or metres < calls[-1].arrival - calls[0].departure:
        return calls
    return [
        c._replace(metres=metres * share / total, measured=True)
        for c, share in zip(calls, shares, strict=True)
    ]


def _tell_of_links(name: str, delivery: Delivery, notes: Notes) -> None:
    if odd := delivery.network.at_odds:
        stated, drawn = (sum(each) / 1000 for each in zip(*odd.values(), strict=True))
        notes.warn(
            name,
            Message(
                "distance_at_odds", links=counted(len(odd), "link"), stated=round(stated), drawn=round(drawn)
            ),
        )
    if wild := sorted(delivery.network.wild):
        notes.warn(name, Message("wild_link_points", links=some(wild)))
