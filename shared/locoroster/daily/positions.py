"""Where a roster has put a locomotive by some time, what it has used up, and what is left of its work."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from locoroster.railway.passage import Leg, service_seconds
from locoroster.railway.problem import DAY, INSPECTION, Locomotive, Problem
from locoroster.railway.roster import Duty
from locoroster.railway.schedule import Schedule, schedule
from locoroster.railway.service_rules import can_get_home
from locoroster.railway.track import Track
from locoroster.railway.turnarounds import turnaround
from locoroster.schemas.limits import MAX_DAYS


@dataclass
class Setbacks:
    """What keeps a roster from having been worked as planned."""

    # Seconds, by run that has not left.
    delays: dict[str, int] = field(default_factory=dict)
    # The late and cancelled runs that have not left, whatever their times say.
    held: set[str] = field(default_factory=set)
    cancelled: set[str] = field(default_factory=set)
    # Locomotives that have failed or are out.
    stopped: set[str] = field(default_factory=set)
    # Runs that ended before their destinations.
    cut_short: set[str] = field(default_factory=set)
    # The locomotives that in fact took a run.
    taken_by: dict[str, frozenset[str]] = field(default_factory=dict)
    # Runs that nobody hauled, and that nobody can therefore have ridden in.
    missed: set[str] = field(default_factory=set)


class Progress(NamedTuple):
    """As in a `Position`, but the locomotive is as its last leg has left it."""

    locomotive: Locomotive
    worked: Sequence[tuple[Schedule, Sequence[Leg]]]
    duties: list[Duty]


@dataclass(frozen=True)
class Position:
    locomotive: Locomotive
    # Each duty that it has begun, with the legs that it has done or is finishing.
    worked: Sequence[tuple[Schedule, Sequence[Leg]]]
    duties: Sequence[Duty]
    # It has no work, and has stood past the last moment at which it could leave for its inspection.
    overdue: bool
    # It has only its line's short turnaround, which no first train gets, so it is taken to be free earlier.
    turns_on_its_line: bool = False


def progress(
    problem: Problem, locomotive: Locomotive, schedules: Sequence[Schedule], now: int, setbacks: Setbacks
) -> Progress:
    worked, left = [], [each.duty for each in schedules]
    for each in schedules:
        if not (legs := list(_legs_done(problem, each, now, setbacks))):
            break
        worked.append((each, legs))
        left.pop(0)
        if legs[-1].kind != "inspection":
            locomotive = _in_mid_duty(problem, locomotive, each.start, legs)
            left[:0] = _rest(each.duty, legs)
            break
        locomotive = replace(locomotive, station=legs[-1].origin, free=legs[-1].end, metres={}, seconds={})
    left[:1] = [replace(first, from_workshop=None) for first in left[:1]]
    return Progress(locomotive, worked, left)


def position(problem: Problem, track: Track, reached: Progress, now: int, setbacks: Setbacks) -> Position:
    locomotive, worked, left = reached
    has_train = bool(left and left[0].runs) and locomotive.id not in setbacks.stopped
    if has_train and not problem.is_fresh(locomotive) and left[0].runs[0] not in setbacks.cancelled:
        # One that is being coupled is free from when that began, or it could not keep its own train.
        run = problem.run_named[left[0].runs[0]]
        departure = run.departure + setbacks.delays.get(run.name, 0)
        coupling = departure - turnaround(problem, run.origin, locomotive.type)
        if coupling < locomotive.free and worked and _can_turn(*worked[-1], departure):
            early = locomotive.free - coupling
            used = {name: max(0, seconds - early) for name, seconds in locomotive.seconds.items()}
            return Position(replace(locomotive, free=coupling, seconds=used), worked, left, False, True)
        until = min(now, coupling) if run.origin == locomotive.station else now
        return Position(_aged(problem, locomotive, until, until - locomotive.free), worked, left, False)
    standing, overdue = stand_until(problem, track, locomotive, now)
    return Position(standing, worked, left, overdue and not left)


def _can_turn(planned: Schedule, done: Sequence[Leg], departure: int) -> bool:
    """Whether it has come off a train in time for the next of that duty, with nothing between them."""
    gone = sum(leg.run is not None for leg in done)
    if done[-1].run is None or gone > len(planned.connections):
        return False
    link = planned.connections[gone - 1]
    stays = link.passage.stop is None and link.before.destination == link.after.origin
    return stays and done[-1].end + link.turnaround <= departure


def stand_until(problem: Problem, track: Track, locomotive: Locomotive, time: int) -> tuple[Locomotive, bool]:
    """Its hours run, but only while it could still get home: past that, no plan could ever move it again.

    Also gives whether they have stopped so.
    """
    if time <= locomotive.free or problem.is_fresh(locomotive):
        return replace(locomotive, free=max(time, locomotive.free)), False
    duty = Duty(locomotive.depot, locomotive.type, (), locomotive=locomotive.id, open_end=True)
    idle = replace(schedule(problem, track, duty), first_of=locomotive, start=locomotive.free)

    def is_stranded_after(seconds: int) -> bool:
        stand = Leg("wait", locomotive.station, locomotive.station, idle.start, idle.start + seconds, 0)
        return not can_get_home(problem, replace(idle, legs=(stand,), end=stand.end))

    seconds = time - locomotive.free
    if overdue := is_stranded_after(seconds) and not is_stranded_after(0):
        seconds = bisect_left(range(seconds), True, key=is_stranded_after) - 1
    return _aged(problem, locomotive, time, seconds), overdue


def _aged(problem: Problem, locomotive: Locomotive, time: int, seconds: int) -> Locomotive:
    if time <= locomotive.free:
        return locomotive
    used = {name: locomotive.seconds.get(name, 0) + seconds for name in _limits(problem, locomotive)}
    return replace(locomotive, free=time, seconds={name: min(s, MAX_DAYS * DAY) for name, s in used.items()})


def _limits(problem: Problem, locomotive: Locomotive) -> list[str]:
    return [
        INSPECTION,
        *(service.id for service in problem.services if service.is_needed_by(locomotive.type)),
    ]


def _legs_done(problem: Problem, planned: Schedule, now: int, setbacks: Setbacks) -> Iterator[Leg]:
    bound_to_train = _has_set_out(problem, planned, now, setbacks)
    for leg in planned.legs:
        # Waiting for a slot is only standing: the inspection can still be planned otherwise.
        is_to_come = leg.end >= now if leg.kind == "wait" else leg.start >= now or leg.run in setbacks.held
        if is_to_come and not bound_to_train:
            return
        bound_to_train = bound_to_train and leg.run is None
        yield leg


def _has_set_out(problem: Problem, planned: Schedule, now: int, setbacks: Setbacks) -> bool:
    """Whether the duty has begun, and must therefore go on to haul its first train."""
    duty = planned.duty
    if not duty.runs or planned.resumed or planned.start >= now:
        return False
    return duty.runs[0] not in setbacks.cancelled and duty.locomotive not in setbacks.stopped


def _in_mid_duty(problem: Problem, locomotive: Locomotive, start: int, legs: Sequence[Leg]) -> Locomotive:
    names = _limits(problem, locomotive)
    metres = {name: locomotive.metres.get(name, 0) for name in names}
    since = {name: start - locomotive.seconds.get(name, 0) for name in names}
    for leg in legs:
        metres = {name: used + leg.own_metres for name, used in metres.items()}
        for service in (each for each in problem.services if each.id in leg.services):
            since[service.id] = over = leg.start + service_seconds(problem, leg.services)
            rate = service.metres_per_minute
            given_back = metres[service.id] if rate is None else math.floor(rate * (leg.end - over) / 60)
            metres[service.id] = max(0, metres[service.id] - given_back)
    end = legs[-1].end
    seconds = {name: min(max(0, end - since[name]), MAX_DAYS * DAY) for name in names}
    return replace(locomotive, station=legs[-1].destination, free=end, metres=metres, seconds=seconds)


def _rest(duty: Duty, done: Sequence[Leg]) -> list[Duty]:
    """What is left of a duty, if anything."""
    trains = [number for number, leg in enumerate(done) if leg.run is not None]
    gone = len(trains)
    has_stopped = any(leg.kind == "stop" for leg in done[trains[-1] if trains else 0 :])
    stops = (stop for stop in duty.stops if stop.before >= gone + has_stopped)
    rest = replace(
        duty,
        runs=duty.runs[gone:],
        stops=tuple(replace(stop, before=stop.before - gone) for stop in stops),
        dead=tuple(position - gone for position in duty.dead if position >= gone),
    )
    return [rest] if rest.runs or not rest.open_end else []
