"""From the calls of trains, as a row for each stop or a grid lists them, to trains and the ways between."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from locoroster.importing.notes import Notes, some
from locoroster.importing.part import Entry, clock
from locoroster.importing.ways import Hop, ways_between
from locoroster.messages import Message
from locoroster.railway.problem import DAY
from locoroster.schemas.fields import shown
from locoroster.schemas.times import parse_time

# A time up to this much before the one above it is a misprint, and not the next day.
_SLIP_SECONDS = 3 * 3600


class Call(NamedTuple):
    """`times` are as a TimeReader gives them. `km` is the station's distance from some point of the line."""

    place: str
    station: str
    times: list[str]
    km: float | None = None
    # Days after the departure, where the table says.
    day: int = 0


def trains_of(journeys: Sequence[tuple[Entry, list[Call]]], name: str, notes: Notes) -> list[Entry]:
    """Gives each train its ends, times and km. Returns the distances from stop to stop."""
    hops, slips = [], []
    for train, calls in journeys:
        first, last = calls[0], calls[-1]
        if len(calls) < 2 or not first.times or not last.times:
            notes.fault(train.row, Message("needs_two_stops", train=shown(train["id"])))
            train.update(departure="", arrival="")
            continue
        departure, arrival = first.times[-1], last.times[0]
        if "T" not in departure + arrival:
            seconds, slip = _arrival(calls)
            arrival = clock(seconds)
            slips += [slip] if slip else []
        train.update({"from": first.station, "to": last.station, "departure": departure, "arrival": arrival})
        marks = [(call, call.km) for call in calls if call.km is not None]
        if first.km is None or last.km is None:
            train.calls = [call.station for call in calls[1:-1]]
            continue
        own = [Hop(a.station, b.station, round(abs(y - x) * 1000)) for (a, x), (b, y) in pairwise(marks)]
        train["km"] = sum(hop.metres for hop in own) / 1000
        hops += own
    if slips:
        notes.warn(name, Message("time_slips", names=some(slips)))
    return ways_between(hops, name)


def _arrival(calls: list[Call]) -> tuple[int, str]:
    """Counts the midnights on the way. Also gives the place of a time that runs backwards."""
    now, slip = parse_time(calls[0].times[-1]).seconds, ""
    for call in calls[1:]:
        for time in call.times[: 1 if call is calls[-1] else None]:
            if "T" in time:
                continue
            seconds = parse_time(time).seconds
            step = (seconds - now) % DAY
            if seconds > now + DAY:
                step = seconds - now
            elif step > DAY - _SLIP_SECONDS and len(calls) > 2 and call.day <= now // DAY:
                slip = slip or call.place
                continue
            now += step
        now += max(0, call.day - now // DAY) * DAY if call is calls[-1] else 0
    return now, slip
