"""A roster problem's constraints on the report's genes: one variable a run, holding its locomotive.

Only those whose variables are known beforehand are here. The rules of a duty hold whichever runs share a
locomotive, so they have no column in a VC table.
"""

from collections.abc import Iterator

from locoroster.railway.problem import DAY, WEEKDAYS, Problem
from locoroster.railway.turnarounds import least_turnaround
from locoroster.railway.violation import clock

Scope = tuple[str, tuple[int, ...]]


def run_scopes(problem: Problem) -> Iterator[Scope]:
    """Each constraint's name, and the indexes of its runs."""
    yield from _simultaneous(problem)
    for depot in problem.depots:
        held = {kind for kind, count in depot.fleet.items() if count}
        runs = (index for index, run in enumerate(problem.runs) if (run.types or held) & held)
        yield f"fleet of {depot.id}", tuple(runs)
    indexes = {run.name: index for index, run in enumerate(problem.runs)}
    for kind, pairs in (("fixed", problem.fixed), ("forbidden", problem.forbidden)):
        for before, after in pairs:
            yield f"{kind} {before} to {after}", tuple(sorted({indexes[before], indexes[after]}))


def _simultaneous(problem: Problem) -> Iterator[Scope]:
    """The largest sets of runs under way or being coupled at once, which need different locomotives."""
    period = problem.period
    events = []
    for index, run in enumerate(problem.runs):
        if not run.units:
            continue
        start, end = run.departure - least_turnaround(problem, run), run.departure + run.duration
        if period:
            start, end = start % period, start % period + min(end - start, period)
        for shift in (-period, 0, period) if period else (0,):
            if end > start:
                events += [(start + shift, True, index), (end + shift, False, index)]
    under_way: set[int] = set()
    last_start = None
    for time, starts, index in sorted(events):
        if starts:
            under_way.add(index)
            last_start = time
            continue
        if last_start is not None and len(under_way) > 1 and (not period or 0 <= last_start < period):
            yield f"at once {_moment(problem, last_start)}", tuple(sorted(under_way))
        under_way.remove(index)
        last_start = None


def _moment(problem: Problem, seconds: int) -> str:
    day, time = divmod(seconds, DAY)
    return {"daily": "", "weekly": f"{WEEKDAYS[day % 7]} ", "once": f"day {day + 1} "}[
        problem.horizon
    ] + clock(time)
