"""What a problem that is left remembers: its now, and the trains that have lately left.

An event about such a train puts it back, with its locomotives at its origin. It is then like any other.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from locoroster.daily.positions import Position
from locoroster.daily.striking import Work
from locoroster.ga.monitor import Document
from locoroster.railway.duty_edits import inserted
from locoroster.railway.problem import DAY, Locomotive, Problem, Run
from locoroster.railway.roster import Duty
from locoroster.railway.turnarounds import turnaround
from locoroster.requests.plan_times import seconds_at
from locoroster.requests.problem_reader import load_problem
from locoroster.schemas.times import duration, parse_time

# For so long after it was due, a missed train can still be said to be late, or to have been worked.
MISSED_KEPT_SECONDS = DAY


@dataclass(frozen=True)
class Departed:
    """With the locomotives that are on it, or have done nothing since. A missed one has none."""

    train: Document
    departure: int
    arrival: int
    hauling: Sequence[str] = ()
    dead: Sequence[str] = ()

    @property
    def locomotives(self) -> tuple[str, ...]:
        return (*self.hauling, *self.dead)

    def document(self) -> Document:
        aboard = {"locomotives": sorted(self.hauling), "dead": sorted(self.dead)}
        return {"train": self.train, **{key: names for key, names in aboard.items() if names}}


@dataclass(frozen=True)
class SoFar:
    now: int | None = None
    until: int | None = None
    departed: Mapping[str, Departed] = field(default_factory=dict)


def read_so_far(given: Mapping[str, Any], problem: Problem) -> SoFar:
    """`given` has passed its schema."""
    if "so_far" not in given or problem.period is not None:
        return SoFar()
    own = given["so_far"]

    def time(text: str) -> int:
        return seconds_at(problem, parse_time(text), "so_far")

    def departed(entry: Document) -> Departed:
        leaves, arrives = (entry["train"][key] for key in ("departure", "arrival"))
        arrival = (
            time(arrives)
            if problem.first_date
            else time(leaves) + duration(*map(parse_time, (leaves, arrives)))
        )
        return Departed(
            entry["train"], time(leaves), arrival, entry.get("locomotives", ()), entry.get("dead", ())
        )

    trains = {entry["train"]["id"]: departed(entry) for entry in own.get("departed", ())}
    return SoFar(time(own["now"]), time(own["until"]) if "until" in own else None, trains)


def put_back(
    given: Mapping[str, Any], problem: Problem, work: Work, trains: Sequence[Departed]
) -> tuple[Problem, Work]:
    if not trains:
        return problem, work
    alone = {
        key: value
        for key, value in given.items()
        if key not in ("connections", "locked", "distances", "so_far")
    }
    read, _ = load_problem({**alone, "trains": [each.train for each in trains]})
    runs, fleet, work = dict(problem.run_named), dict(problem.locomotive_named), dict(work)
    for each, run in zip(trains, read.runs, strict=True):
        runs[run.name] = run = replace(run, departure=each.departure)
        # Somebody may have edited the problem since.
        for name in (n for n in each.locomotives if n in fleet and fleet[n].station == run.destination):
            locomotive = fleet[name] = _before(problem, fleet[name], run, name in each.dead)
            idle = Duty(locomotive.depot, locomotive.type, (), locomotive=name, open_end=True)
            first, *later = work[name] or [idle]
            work[name] = [replace(inserted(first, 0, run.name, name in each.dead), slot=first.slot), *later]
    metadata = {**problem.train_metadata, **read.train_metadata}
    return replace(
        problem, runs=tuple(runs.values()), locomotives=tuple(fleet.values()), train_metadata=metadata
    ), work


def _before(problem: Problem, locomotive: Locomotive, run: Run, is_dead: bool) -> Locomotive:
    ready = run.departure - turnaround(problem, run.origin, locomotive.type)
    metres, seconds = 0 if is_dead else run.metres, locomotive.free - ready
    earlier = replace(
        locomotive,
        station=run.origin,
        free=ready,
        metres=less(locomotive.metres, metres),
        seconds=less(locomotive.seconds, seconds),
        exam_metres=less(locomotive.exam_metres, metres),
        exam_seconds=less(locomotive.exam_seconds, seconds),
    )
    fresh = replace(earlier, metres={}, seconds={})
    is_unused = not any((*earlier.metres.values(), *earlier.seconds.values()))
    return fresh if is_unused and problem.is_fresh(fresh) else earlier


def less(used: Mapping[str, int], amount: int) -> dict[str, int]:
    return {name: max(0, each - amount) for name, each in used.items()}


def departed_by(
    now: int,
    earlier: Mapping[str, Departed],
    worked: Problem,
    positions: Sequence[Position],
    missed: Collection[str],
    left: Problem,
    write: Callable[[Run], Document],
) -> list[Departed]:
    """`earlier` are those that were not put back, and `worked` has the runs as events have left them."""
    last_train = {
        name: (train, name in each.dead) for train, each in earlier.items() for name in each.locomotives
    }
    hauling: dict[str, list[str]] = defaultdict(list)
    dead: dict[str, list[str]] = defaultdict(list)
    for each in positions:
        name, after_events = each.locomotive.id, left.locomotive_named[each.locomotive.id]
        last = each.worked[-1][1][-1] if each.worked else None
        train, is_dead = (last.run, last.kind == "dead") if last else last_train.get(name, (None, False))
        is_still_there = (after_events.station, after_events.free) == (
            each.locomotive.station,
            each.locomotive.free,
        )
        if train and is_still_there and not left.is_fresh(after_events):
            (dead if is_dead else hauling)[train].append(name)

    def entry(name: str) -> Departed:
        if not (each := earlier.get(name)):
            run = worked.run_named[name]
            each = Departed(write(run), run.departure, run.departure + run.duration)
        train = each.train
        # Which locomotives may haul it says nothing more, once it has left or some are bound to it.
        if (
            (hauling[name] or dead[name])
            and train["km"]
            and (each.departure < now or train.get("units", 1) > 1 or "formations" in train)
        ):
            train = {key: value for key, value in train.items() if key != "locomotives"}
        return replace(each, train=train, hauling=hauling[name], dead=dead[name])

    names = {*hauling, *dead, *missed, *(name for name, each in earlier.items() if not each.locomotives)}
    # The rest of a train that has failed on its way is in the problem under the same name.
    entries = (entry(name) for name in sorted(names) if name in earlier or _has_left(name, worked, left))
    return [each for each in entries if each.locomotives or each.arrival + MISSED_KEPT_SECONDS > now]


def _has_left(name: str, worked: Problem, left: Problem) -> bool:
    run = worked.run_named[name]
    return run.duration > 0 and left.run_named.get(name, run).departure == run.departure
