"""What the readers of events share: the names and times in an event, held against the problem."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

from locoroster.errors import Fault, InputError, refusal
from locoroster.messages import Message
from locoroster.railway.problem import Problem
from locoroster.railway.track import Track
from locoroster.requests.plan_times import seconds_at
from locoroster.schemas.fields import Nearest

Event = Mapping[str, Any]


class EventReader:
    """Each step of a reader raises InputError with all its faults."""

    def __init__(self, events: Sequence[Event], problem: Problem, track: Track, now: int) -> None:
        self._events, self._problem, self._track, self._now = events, problem, track, now
        self.warnings: list[Fault] = []
        self._stations = {
            *track.stations,
            *problem.station_names,
            *(end for run in problem.runs for end in (run.origin, run.destination)),
            *(station for depot in problem.depots for station in problem.workshop_stations(depot)),
            *(locomotive.station for locomotive in problem.locomotives),
        }

    def _apply(self, handlers: Mapping[str, Callable[[str, Event], None]]) -> None:
        faults: list[Fault] = []
        for index, event in enumerate(self._events):
            try:
                if event["event"] in handlers:
                    handlers[event["event"]](f"events[{index}]", event)
            except InputError as error:
                faults += error.faults
        if faults:
            raise InputError(faults)

    def _station(self, path: str, event: Event, key: str = "station", written: str = "station") -> str | None:
        if key in event:
            require_known(f"{path}.{written}", "station", event[key], self._stations)
        return event.get(key)

    def _time(self, path: str, event: Event, key: str) -> int:
        return seconds_at(self._problem, event[key], f"{path}.{key}") if key in event else self._now

    def _warn(self, path: str, message: Message) -> None:
        self.warnings.append(Fault(path, message))


def require(holds: bool, path: str, otherwise: Message) -> None:
    if not holds:
        raise refusal(path, otherwise)


def require_known(path: str, what: str, name: str, known: Collection[str]) -> None:
    if name not in known:
        raise refusal(path, Nearest(sorted(known)[:5000]).unknown(what, name))
