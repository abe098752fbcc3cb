"""A dated problem whose trains are replaced, from some time on, by another issue of its timetable."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from locoroster.daily.so_far import read_so_far
from locoroster.daily.striking import struck, work_of
from locoroster.daily.timetables import Timetable
from locoroster.daily.topping_up import with_runs, without_runs
from locoroster.daily.writing import bytes_on_dates, problem_document
from locoroster.errors import Fault, refusal
from locoroster.ga.monitor import Document
from locoroster.messages import Message
from locoroster.railway.problem import DAY, Run
from locoroster.requests.plan_reader import CheckedPlan, load_plan
from locoroster.requests.plan_times import day_of, seconds_at, written_time
from locoroster.requests.same_trains import renamed, same_trains, train_of
from locoroster.schemas.roster import dump_roster


class Revision(NamedTuple):
    problem: Document
    left: CheckedPlan
    start: str
    matched: dict[str, int]
    warnings: list[Fault]


def revised(
    given: Mapping[str, Any], plan: CheckedPlan, timetable: Timetable, will_add: Callable[[int], None]
) -> Revision:
    """The same trains keep their locomotives, whatever rule that breaks. Raises InputError."""
    assert timetable.start is not None
    problem, so_far = plan.problem, read_so_far(given, plan.problem)
    now, last_day = so_far.now or 0, max(day_of(problem, run.departure) for run in problem.runs)
    start = max(now, seconds_at(problem, timetable.start, "from"))
    until = so_far.until or problem.when_the_clocks_show((last_day + 1) * DAY)
    days = max(last_day + 1, day_of(problem, until))
    will_add(bytes_on_dates(timetable.plan.problem, days))
    issue = timetable.on_dates(
        without_runs(problem, {r.name for r in problem.runs if r.departure >= start}), days
    )

    # A train that was due earlier is still here only if it is late. One that has set out stays as it is.
    earlier = {run.name for run in issue.trains.runs if run.departure < start}
    kept = {run.name for run in problem.runs if run.departure < start or _is_visit(run)}
    kept |= earlier | set(so_far.departed)
    set_out = [
        Run(name, each.train["from"], each.train["to"], each.departure, each.arrival - each.departure, 0)
        for name, each in so_far.departed.items()
        if each.departure >= start
    ]
    old = [run for run in problem.runs if run.name not in kept]
    new = [run for run in issue.trains.runs if run.departure >= start]
    matches = same_trains(
        (train_of(problem, run) for run in (*set_out, *old)), (train_of(issue.trains, run) for run in new)
    )
    was = {name: before for before, name in matches.names.items()}
    added = [
        run if run.departure < until else _as_far_as_needed(run, problem.run_named[was[run.name]])
        for run in new
        if (run.departure < until or run.name in was) and kept.isdisjoint((run.name, was.get(run.name)))
    ]
    names = {run.name: matches.names[run.name] for run in old if run.name in matches.names}
    left = with_runs(without_runs(problem, {run.name for run in old}), issue.trains, added)
    if not left.runs:
        raise refusal("from", Message("no_train_left", time=written_time(problem, start)))
    gone = {run.name for run in old if names.get(run.name) not in left.run_named}
    work = work_of(problem, plan.roster)
    duties = (duty for each in problem.locomotives for duty in struck(problem, each, work[each.id], gone))
    document = problem_document(timetable.with_its_network(given), problem, left)
    document["so_far"]["until"] = written_time(problem, until)
    read_back = load_plan(document, dump_roster(renamed(tuple(duties), names)))
    warnings = [Fault("from", matches.message), *issue.warnings]
    return Revision(document, read_back, written_time(problem, start), matches.counts, warnings)


def _is_visit(run: Run) -> bool:
    """To the works, which no timetable lists."""
    return bool(run.locomotives) and not run.metres


def _as_far_as_needed(run: Run, before: Run) -> Run:
    """A train after the last day is there only for the locomotives that need it to get home."""
    return replace(run, units=before.units, formations=before.formations, types=before.types)
