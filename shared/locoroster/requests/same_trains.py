"""Which trains of two issues of a timetable are the same train."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import timedelta
from typing import Any, NamedTuple

from locoroster.messages import Message
from locoroster.railway.problem import DAY, WEEKDAYS, Problem, Run
from locoroster.railway.roster import Roster
from locoroster.schemas.times import parse_time

# In a train's `metadata`: its public number, where its id is something else.
NUMBER_KEY = "number"


class Train(NamedTuple):
    """`day` is a date or a weekday, and the times are by the clocks, from that day's midnight."""

    name: str
    number: str
    day: str | None = None
    # Its ends, its departure and its arrival, if they are known.
    timing: tuple[str, str, int, int] | None = None


_WAYS: Mapping[str, Callable[[Train], Hashable]] = {
    "id": lambda train: train.name,
    "number": lambda train: (train.number, train.day),
    "times": lambda train: train.timing and (train.day, train.timing),
}


@dataclass(frozen=True)
class Matches:
    # The new name of each old train that was found.
    names: dict[str, str]
    counts: dict[str, int]
    gone: int

    @property
    def message(self) -> Message:
        by_id, by_number, by_times = (self.counts[way] for way in _WAYS)
        return Message("trains_matched", id=by_id, number=by_number, times=by_times, gone=self.gone)


def same_trains(old: Iterable[Train], new: Iterable[Train]) -> Matches:
    """By id, or else by number and day, or else by stations and times. Each is matched at most once."""
    before, after = ({train.name: train for train in trains} for trains in (old, new))
    names, counts = {}, dict.fromkeys(_WAYS, 0)
    for way, key in _WAYS.items():
        alike, rivals = defaultdict(list), Counter(map(key, before.values()))
        for train in after.values():
            alike[key(train)].append(train)
        for train in list(before.values()):
            found = alike.get(key(train)) if key(train) else None
            # A number that several trains have on one day does not say which is which.
            if found and (way != "number" or len(found) == rivals[key(train)] == 1):
                names[before.pop(train.name).name] = after.pop(found.pop(0).name).name
                counts[way] += 1
    return Matches(names, counts, len(before))


def train_of(problem: Problem, run: Run) -> Train:
    day, departure = divmod(problem.on_the_clocks(run.departure), DAY)
    arrival = problem.on_the_clocks(run.departure + run.duration) - day * DAY
    if problem.first_date is not None:
        label = str(problem.first_date + timedelta(days=day))
    else:
        label = WEEKDAYS[day % 7] if problem.horizon == "weekly" else str(day + 1)
    number = _number(run.name, problem.train_metadata.get(problem.train_of(run)))
    return Train(run.name, number, label, (run.origin, run.destination, departure, arrival))


def renamed(roster: Roster, names: Mapping[str, str]) -> Roster:
    return tuple(replace(duty, runs=tuple(names.get(name, name) for name in duty.runs)) for duty in roster)


def matched_start(problem: Problem, roster: Roster, document: Mapping[str, Any]) -> Matches | None:
    """For a roster that names runs which the problem lacks. A whole result also tells numbers and times."""
    names = dict.fromkeys(name for duty in roster for name in duty.runs)
    if all(name in problem.run_named for name in names):
        return None
    metadata, timed = document.get("train_metadata"), dict(_timings(document, problem))

    def train(name: str) -> Train:
        own, at, day = name.rpartition("@")
        its = (metadata.get(name) or metadata.get(own)) if isinstance(metadata, Mapping) else None
        return Train(name, _number(name, its), *timed.get(name, (day if at else "1", None)))

    return same_trains(map(train, names), (train_of(problem, run) for run in problem.runs))


def _number(name: str, metadata: object) -> str:
    given = metadata.get(NUMBER_KEY) if isinstance(metadata, Mapping) else None
    return str(given) if isinstance(given, str | int) else name.rpartition("@")[0] or name


def _timings(
    result: Mapping[str, Any], problem: Problem
) -> Iterator[tuple[str, tuple[str, tuple[str, str, int, int]]]]:
    """No schema has judged a result's legs, so what is malformed is passed over."""
    for legs in (duty.get("legs") for duty in result["duties"]):
        for leg in legs if isinstance(legs, list) else ():
            try:
                departure, arrival = (parse_time(leg[key]).seconds for key in ("departure", "arrival"))
                day = 1 if problem.horizon == "daily" else leg.get("date") or leg.get("weekday") or leg["day"]
                yield str(leg["train"]), (str(day), (str(leg["from"]), str(leg["to"]), departure, arrival))
            except (LookupError, TypeError, ValueError):
                continue
