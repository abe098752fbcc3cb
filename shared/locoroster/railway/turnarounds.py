"""The time that a locomotive needs before a train."""

from locoroster.railway.passage import Passage
from locoroster.railway.problem import Problem, Run


def turnaround(problem: Problem, station: str, locomotive_type: str, same_line: bool = False) -> int:
    for row in problem.turnarounds:
        if (
            row.station in (None, station)
            and row.type in (None, locomotive_type)
            and row.same_line in (None, same_line)
        ):
            return row.seconds
    return problem.turnaround_at(station)


def turnaround_between(
    problem: Problem, locomotive_type: str, before: Run, between: Passage, after: Run
) -> int:
    stays = between.stop is None and before.destination == after.origin
    same_line = stays and before.line is not None and before.line == after.line
    return turnaround(problem, after.origin, locomotive_type, same_line)


def least_turnaround(problem: Problem, run: Run) -> int:
    """Whichever locomotive hauls or rides in the run, and whatever it did before. Proofs rest on this."""
    if not problem.turnarounds:
        return problem.turnaround_at(run.origin)
    held = {kind for depot in problem.depots for kind in depot.fleet}
    types = held if run.dead_places or run.types is None else held & run.types
    lines = (False,) if run.line is None else (False, True)
    return min(turnaround(problem, run.origin, kind, same) for kind in types or ("",) for same in lines)
