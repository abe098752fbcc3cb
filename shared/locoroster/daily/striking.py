"""One locomotive's duties, with runs struck out of them."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from itertools import chain

from locoroster.railway.checker import schedules_of
from locoroster.railway.duty_edits import ways_without
from locoroster.railway.duty_rules import duty_violations
from locoroster.railway.locomotive_rules import succession_violations
from locoroster.railway.problem import Locomotive, Problem
from locoroster.railway.roster import Duty
from locoroster.railway.track import Track

Work = dict[str, list[Duty]]


def work_of(problem: Problem, duties: Iterable[Duty]) -> Work:
    work: Work = {each.id: [] for each in problem.locomotives}
    for duty in duties:
        work[duty.locomotive or ""].append(duty)
    return work


def struck(
    problem: Problem, locomotive: Locomotive, duties: Sequence[Duty], names: Collection[str]
) -> list[Duty]:
    """A duty that is left with no train goes too, unless it takes the locomotive to its inspection."""
    kept: list[Duty] = []
    for duty in duties:
        had_trains = bool(duty.runs)
        for position in reversed([n for n, name in enumerate(duty.runs) if name in names]):
            duty, _ = ways_without(duty, position)[0]
        is_way_home = not kept and not duty.open_end and not (had_trains and problem.is_fresh(locomotive))
        if duty.runs or is_way_home:
            kept.append(replace(duty, from_workshop=kept[-1].to_workshop if kept else None))
    return kept


def made_legal(
    problem: Problem, track: Track, locomotive: Locomotive, duties: Sequence[Duty], may_go: Collection[str]
) -> list[Duty] | None:
    """Without as many of these runs as the locomotive's own rules ask. None if that is not enough."""
    while blamed := _first_fault(problem, track, duties):
        if not (name := next((name for name in blamed if name in may_go), None)):
            return None
        duties = struck(problem, locomotive, duties, [name])
    return list(duties)


def is_legal(problem: Problem, track: Track, duties: Sequence[Duty]) -> bool:
    return not _first_fault(problem, track, duties)


def _first_fault(problem: Problem, track: Track, duties: Sequence[Duty]) -> list[str]:
    """The runs that may be to blame, the likeliest first. Empty only if no rule is broken."""
    numbered = tuple(replace(duty, id=str(number)) for number, duty in enumerate(duties))
    schedules = list(schedules_of(problem, track, numbered))
    own = (violation for each in schedules for violation in duty_violations(problem, each))
    for violation in chain(own, succession_violations(problem, schedules)):
        return [*reversed(violation.runs), *reversed(duties[int(violation.duty or 0)].runs), ""]
    return []
