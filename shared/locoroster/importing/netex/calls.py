"""A journey's calls: its stations, with their times on the delivery's clocks and the lengths between."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from locoroster.importing.calendars.journeys import Call
from locoroster.importing.netex.delivery import Delivery, Pattern
from locoroster.importing.netex.journeys import UNTIMED, ServiceJourney
from locoroster.messages import Message
from locoroster.railway.problem import DAY
from locoroster.schemas.fields import shown
from locoroster.schemas.times import zone_named

# A time this much before the last is a slip in the file. Any more, and a day's offset was left out.
_SLIP_SECONDS = 3600
# Calendars may begin in the year 1, before which no time can be told.
_EARLIEST_DAY = 400


class _Route(NamedTuple):
    """Its stops, the links onward, and for some positions among the stops an arrival and a departure."""

    stops: Sequence[str]
    links: Sequence[str]
    positions: Sequence[int]
    seconds: Sequence[int]


class CallFinder:
    def __init__(self, delivery: Delivery) -> None:
        self._delivery = delivery
        self._hop = cache(delivery.network.hop)
        self._zone: tzinfo | None = None
        with suppress(ValueError):
            self._zone = zone_named(delivery.zone)

    def corrections(self, journey: ServiceJourney, day: int) -> tuple[int, ...]:
        """What to add on this day to each time with an offset from UTC. Empty if none changes."""
        times: Sequence[int] = journey.times.seconds
        offsets: Sequence[int] | None = journey.times.utc_offsets
        if not _is_timed(journey) and journey.departure and journey.departure.utc_offset is not None:
            times, offsets = [journey.departure.seconds], [journey.departure.utc_offset]
        if not offsets:
            return ()
        if self._zone is None:
            # With no zone named, the first offset met is taken for the local one.
            first = next(offset for offset in offsets if offset != UNTIMED)
            self._zone = timezone(timedelta(seconds=max(-DAY + 1, min(first, DAY - 1))))
        midnight, found = datetime.fromordinal(max(day, _EARLIEST_DAY)).replace(tzinfo=UTC), []
        for time, offset in zip(times, offsets, strict=True):
            if offset == UNTIMED:
                found.append(0)
            else:
                local = (midnight + timedelta(seconds=time - offset)).astimezone(self._zone).utcoffset()
                found.append(int((local or timedelta()).total_seconds()) - offset)
        return tuple(found) if any(found) else ()

    def calls(self, journey: ServiceJourney, corrections: tuple[int, ...]) -> tuple[Call, ...]:
        """Only those with a time. Raises ValueError with the cause."""
        pattern = self._delivery.patterns.get(journey.pattern)
        if _is_timed(journey):
            stops, links, positions, seconds = self._as_written(journey, pattern)
            seconds = [a + b for a, b in zip(seconds, corrections, strict=True)] if corrections else seconds
        else:
            stops, links, positions, seconds = self._from_departure(journey, pattern, sum(corrections[:1]))
        calls: list[Call] = []
        last = -1
        for position, at in sorted((position, 2 * n) for n, position in enumerate(positions)):
            if not (times := [time for time in seconds[at : at + 2] if time != UNTIMED]):
                continue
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
        stated = journey.metres or (pattern.metres if pattern else None)
        return tuple(_stretched(calls, stated) if stated and not all(c.measured for c in calls) else calls)

    def _as_written(self, journey: ServiceJourney, pattern: Pattern | None) -> _Route:
        points, by_calls, seconds, _ = journey.times
        in_turn = range(len(points))
        if pattern:
            places = {point: n for n, point in enumerate(pattern.points)}
            if len(places) == len(pattern.points) and all(point in places for point in points):
                return _Route(pattern.stops, pattern.links, [places[point] for point in points], seconds)
            if points in (pattern.stops, pattern.points, ("",) * len(pattern.stops)):
                return _Route(pattern.stops, pattern.links, in_turn, seconds)
        if by_calls and all(points):
            return _Route(points, [""] * len(points), in_turn, seconds)
        code = "times_do_not_fit" if pattern else "no_such_pattern"
        raise ValueError(Message(code, pattern=shown(journey.pattern.id)))

    def _from_departure(self, journey: ServiceJourney, pattern: Pattern | None, correction: int) -> _Route:
        """By its run and wait times, and else by how long it takes in all."""
        if journey.departure is None:
            return _Route((), (), (), ())
        if journey.pattern.id and not pattern and not all(journey.ends):
            raise ValueError(Message("no_such_pattern", pattern=shown(journey.pattern.id)))
        start = journey.departure.seconds + correction
        if pattern and (route := self._by_run_times(journey, pattern, start)):
            return route
        stops = (
            pattern.stops if pattern else (journey.times.by_calls and journey.times.points) or journey.ends
        )
        if not journey.duration or len(stops) < 2 or not (stops[0] and stops[-1]):
            return _Route((), (), (), ())
        links = pattern.links if pattern else [""] * len(stops)
        return _Route(stops, links, (0, len(stops) - 1), (start, start, start + journey.duration, UNTIMED))

    def _by_run_times(self, journey: ServiceJourney, pattern: Pattern, now: int) -> _Route | None:
        """A timing link may pass stops that are no timing points. None if one has no run time."""
        known, stops = self._delivery.run_times, pattern.stops
        owners = (f"{journey.id} {journey.version}", journey.pattern.id, "")
        positions, seconds = [0], [now, now]
        while (here := positions[-1]) < len(stops) - 1:
            for there in range(here + 1, len(stops)):
                links = known.links.get((stops[here], stops[there]), [])
                # A link that the files do not define is taken to lead to the next stop.
                own = pattern.timings[here]
                fits = not known.defined.intersection(own) or not set(links).isdisjoint(own)
                timed = (*own, *links) if fits else links
                if (run := known.find("RunTime", owners, journey.demand, timed)) is not None:
                    break
            else:
                return None
            wait = known.find("WaitTime", owners, journey.demand, (pattern.points[there], stops[there])) or 0
            positions.append(there)
            seconds += [seconds[-1] + run, seconds[-1] + run + wait]
        return _Route(stops, pattern.links, positions, seconds)


def _is_timed(journey: ServiceJourney) -> bool:
    return len(journey.times.seconds) - journey.times.seconds.count(UNTIMED) > 1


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
