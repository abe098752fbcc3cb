"""A delay trial: how random delays pass from train to train through the locomotives."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from locoroster.ga.monitor import Document
from locoroster.railway.problem import DAY, Run
from locoroster.railway.schedule import Schedule
from locoroster.railway.usage import by_depot_and_type, rotations_of
from locoroster.railway.violation import minutes
from locoroster.requests.plan_reader import CheckedPlan, load_question
from locoroster.schemas.analysis import DelayOptionsSchema

# A repeating timetable runs for at least this long before it is measured, so that it does not start on time.
_WARM_UP_SECONDS = 3 * DAY
_MOST_DRAWS = 2_000_000
_CONNECTIONS_LISTED = 20


class _Handover(NamedTuple):
    """One locomotive going from a run to its next, which leaves `laps` periods later."""

    before: str
    after: str
    laps: int
    spare_seconds: int
    inspected: bool


def delay_trial_document(problem: Any, roster: Any, options: Mapping[str, Any]) -> Document:
    """Raises InputError, also for a roster that breaks a rule."""
    plan, asked = load_question(problem, roster, DelayOptionsSchema(), options)
    plan.require_legal()
    runs, period = sorted(plan.problem.runs, key=lambda run: (run.departure, run.name)), plan.problem.period
    trials = max(1, min(asked["trials"], _MOST_DRAWS // len(runs)))
    feeding: dict[str, list[_Handover]] = defaultdict(list)
    for each in _handovers(plan):
        feeding[each.after].append(each)

    rng = np.random.default_rng(asked["seed"])
    row = {run.name: number for number, run in enumerate(runs)}
    arrives_late: list[Any] = []
    for lap in range(1 + (-(-_WARM_UP_SECONDS // period) if period else 0)):
        shape = (len(runs), trials)
        own = (rng.random(shape) < asked["share"]) * rng.exponential(asked["mean_minutes"], shape)
        arrives_late.append(own.copy())
        passed: dict[_Handover, Any] = {}
        for run in runs:
            if handovers := [each for each in feeding[run.name] if each.laps <= lap]:
                late = np.array(
                    [arrives_late[lap - h.laps][row[h.before]] - h.spare_seconds / 60 for h in handovers]
                )
                leaves_late, culprit = np.maximum(late.max(axis=0), 0), late.argmax(axis=0)
                arrives_late[lap][row[run.name]] += leaves_late
                for number, each in enumerate(handovers):
                    passed[each] = passed.get(each, 0) + leaves_late * (culprit == number)

    worked = [row[run.name] for run in runs if plan.check.hauled[run.name]]
    worst = sorted(passed, key=lambda each: -passed[each].sum())[:_CONNECTIONS_LISTED]
    return {
        **asked,
        "trials": trials,
        "own_minutes": _mean(own[worked].sum(axis=0)),
        "passed_minutes": _mean(sum(passed.values())),
        "late_departures": _mean(sum(delays > 0 for delays in passed.values())),
        "connections": [
            {
                "before": each.before,
                "after": each.after,
                "spare_minutes": minutes(each.spare_seconds),
                "inspection": each.inspected,
                "passed_minutes": _mean(passed[each]),
                "share": _mean(passed[each] > 0),
            }
            for each in worst
            if passed[each].any()
        ],
    }


def _mean(values: Any) -> float:
    return round(float(np.mean(values)), 3)


def _handovers(plan: CheckedPlan) -> Iterator[_Handover]:
    period = plan.problem.period

    def laps(before: Run, after: Run, between_departures: int) -> int:
        return (before.departure + between_departures - after.departure) // period if period else 0

    # Time that coupling or splitting takes is not spare.
    shunted = {
        id(hauler.connection(change.kind))
        for change in plan.check.formation_changes
        for haulers in change.groups.values()
        for hauler in haulers
    }
    for schedule in plan.check.schedules:
        for link in schedule.connections:
            later = laps(link.before, link.after, link.departure - link.left)
            spare = link.spare - plan.problem.rules.coupling_seconds * (id(link) in shunted)
            yield _Handover(link.before.name, link.after.name, later, spare, False)
    for done, following, shift in _duties_in_turn(plan):
        last, first = ([leg for leg in each.legs if leg.run][n] for each, n in ((done, -1), (following, 0)))
        before, after = (plan.problem.run_named[leg.run or ""] for leg in (last, first))
        # The wait for a slot absorbs a delay too. A locomotive that is later still is inspected on arrival.
        inspection = done.exam.seconds if done.exam else plan.problem.rules.inspection_seconds
        spare = following.start + shift - done.end - inspection
        yield _Handover(
            before.name, after.name, laps(before, after, first.start + shift - last.start), spare, True
        )


def _duties_in_turn(plan: CheckedPlan) -> Iterator[tuple[Schedule, Schedule, int]]:
    """Each duty with its locomotive's next, and what to add to the times of that."""
    period = plan.problem.period
    for group in by_depot_and_type(plan.check.schedules).values():
        for rotation in rotations_of(plan.problem, group):
            worked = [group[n] for n in rotation.duties]
            for done, following in zip(worked, worked[1:] + worked[:1] * bool(period), strict=False):
                if done.duty.runs:
                    yield (
                        done,
                        following,
                        -((following.start - done.free) // period) * period if period else 0,
                    )
