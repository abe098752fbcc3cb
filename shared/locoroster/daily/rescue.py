"""When a train whose locomotive has failed on the way can go on."""

from dataclasses import replace

from locoroster.daily.striking import Work
from locoroster.railway.problem import Locomotive, Problem, Run
from locoroster.railway.roster import Duty
from locoroster.railway.schedule import schedule
from locoroster.railway.service_rules import can_get_home
from locoroster.railway.track import Track
from locoroster.railway.turnarounds import turnaround

# A locomotive that has no train of its own in the way is worth waiting so much longer for.
_WORTH_WAITING_SECONDS = 3600
# The time for a proposal to be made and accepted.
_NOTICE_SECONDS = 600


def rescue_time(problem: Problem, track: Track, work: Work, rest: Run) -> int | None:
    """`rest` leaves now. None if no locomotive could get there and haul it."""
    able = [
        (leaves, each)
        for each in problem.locomotives
        if (leaves := _soonest(problem, track, each, rest)) is not None
    ]
    if len(able) < rest.units:
        return None
    soonest = sorted(leaves for leaves, _ in able)[rest.units - 1]

    def is_spare_until(locomotive: Locomotive, time: int) -> bool:
        names = (name for duty in work[locomotive.id] for name in duty.runs)
        return all(problem.run_named[name].departure > time for name in names)

    free = (leaves for leaves, each in able if is_spare_until(each, leaves + 2 * rest.duration))
    return min((t for t in free if soonest <= t <= soonest + _WORTH_WAITING_SECONDS), default=soonest)


def _soonest(problem: Problem, track: Track, locomotive: Locomotive, rest: Run) -> int | None:
    way = track.open_to(problem, locomotive.type).way(locomotive.station, rest.origin)
    limit = problem.rules.max_light_metres
    if way is None or (limit is not None and way.metres > limit) or not rest.takes(locomotive.type):
        return None
    ready = max(locomotive.free, rest.departure + _NOTICE_SECONDS) + way.seconds
    leaves = -(-(ready + turnaround(problem, rest.origin, locomotive.type)) // 60) * 60
    if locomotive.until is not None and locomotive.until < leaves + rest.duration:
        return None
    alone = replace(problem, runs=(replace(rest, departure=leaves),), locomotives=(locomotive,))
    duty = Duty(locomotive.depot, locomotive.type, (rest.name,), locomotive=locomotive.id, open_end=True)
    return leaves if can_get_home(alone, schedule(alone, track, duty, first=True)) else None
