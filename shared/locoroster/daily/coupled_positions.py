"""Keeps `advance` from parting locomotives that are to stay coupled.

The problem that is left knows only where each stands. Two that would go on together from one train then
seem to be coupled anew, if they are of different depots or only one of them has set out for that train.
Where that is not allowed, they are taken to have worked their next train too.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from locoroster.daily.hindrances import as_worked
from locoroster.daily.positions import Position, Setbacks, position
from locoroster.railway.checker import schedules_of
from locoroster.railway.couplings import coupling_violations, formation_changes
from locoroster.railway.problem import Locomotive, Problem
from locoroster.railway.schedule import Schedule
from locoroster.railway.track import Track


def positions_at(
    problem: Problem,
    track: Track,
    work: Mapping[str, Sequence[Schedule]],
    now: int,
    setbacks: Setbacks,
) -> list[Position]:
    def position_of(locomotive: Locomotive, bound_to: set[str]) -> Position:
        """It is taken to have hauled any of the runs that it is `bound_to`, and all that comes before."""
        schedules = work[locomotive.id]
        bound = (
            leg for each in schedules for leg in each.legs if leg.kind == "train" and leg.run in bound_to
        )
        done_by = max([now, *(leg.start + 1 for leg in bound)])
        return position(
            problem, track, as_worked(problem, track, locomotive, schedules, done_by, setbacks), now, setbacks
        )

    def positions(bound_to: set[str]) -> list[Position]:
        return [position_of(each, bound_to) for each in problem.locomotives]

    bound_to: set[str] = set()
    found = positions(bound_to)
    if not (problem.rules.coupling_seconds or problem.stations_without_coupling):
        return found
    schedules = [each for own in work.values() for each in own]
    # A coupling that the plan had is its own affair, and so is a train that events have upset.
    exempt = {each.run.name for each in formation_changes(problem, schedules) if each.kind == "couple"}
    exempt.update(setbacks.held)
    exempt.update(
        name for each in schedules if each.duty.locomotive in setbacks.stopped for name in each.duty.runs
    )
    while parted := _wrongly_coupled(problem, track, found) - exempt - bound_to:
        bound_to |= parted
        found = positions(bound_to)
    return found


def _wrongly_coupled(problem: Problem, track: Track, positions: Sequence[Position]) -> set[str]:
    left = replace(problem, locomotives=tuple(each.locomotive for each in positions))
    rest = tuple(duty for each in positions for duty in each.duties)
    changes = formation_changes(left, list(schedules_of(left, track, rest)))
    return {
        each.run.name for each in changes if each.kind == "couple" and any(coupling_violations(left, [each]))
    }
