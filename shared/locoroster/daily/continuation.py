"""Carries each locomotive on into newly added days, as the repeating roster would."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from locoroster.daily.dated_slots import date_slots
from locoroster.daily.layout import laid_out, open_ended
from locoroster.railway.checker import schedules_of
from locoroster.railway.formations import most_units
from locoroster.railway.problem import Problem
from locoroster.railway.roster import Duty
from locoroster.requests.plan_reader import CheckedPlan
from locoroster.requests.plan_times import day_of

# A locomotive's duties from one on, and a position in the runs of that one.
_Place = tuple[Sequence[Duty], int]


def continued(
    problem: Problem, work: Sequence[Sequence[Duty]], repeating: CheckedPlan
) -> list[Sequence[Duty]]:
    """Each goes on from its last train as the repeating roster does, while those trains have nobody else.

    That may break a limit where an earlier plan has moved an inspection, which the next search mends.
    """
    places = _places(problem, repeating)
    room = Counter({run.name: most_units(run) + run.dead_places for run in problem.runs})
    room.subtract(name for duties in work for duty in duties for name in duty.runs)
    result: list[Sequence[Duty]] = []
    for duties in work:
        # A last duty that ends with an exam must not be run on past it.
        if duties and duties[-1].runs and not duties[-1].exam and (choices := places[duties[-1].runs[-1]]):
            last = duties[-1]
            place = max(choices, key=lambda each: _likeness(each[0][0], last))
            choices.remove(place)
            longer = list(_while_there_is_room(_joined(last, *place), len(last.runs), room))
            if sum(len(duty.runs) for duty in longer) > len(last.runs):
                duties = [*duties[:-1], *(_with_its_slot(problem, duty) for duty in longer)]
        result.append(duties)
    return result


def _places(problem: Problem, repeating: CheckedPlan) -> dict[str, list[_Place]]:
    """Where each run stands in the repeating roster, laid out on the problem's dates."""
    assert problem.first_date is not None
    days = day_of(problem, max(run.departure for run in problem.runs)) + 1
    dated, roster = laid_out(repeating, problem.first_date, days)
    schedules = list(schedules_of(dated, repeating.track, roster))
    by_locomotive = defaultdict(list)
    for each in date_slots(dated, schedules, 0, dated.workshop_named)[1]:
        by_locomotive[each.duty.locomotive].append(each.duty)
    places: dict[str, list[_Place]] = defaultdict(list)
    for duties in by_locomotive.values():
        for number, duty in enumerate(duties):
            onward = duties[number:]
            for position, name in enumerate(duty.runs):
                places[name].append((onward, position))
    return places


def _likeness(model: Duty, duty: Duty) -> tuple[bool, ...]:
    """To choose among the locomotives of one train."""
    return model.locomotive == duty.locomotive, model.type == duty.type, model.depot == duty.depot


def _joined(last: Duty, onward: Sequence[Duty], position: int) -> list[Duty]:
    model, kept = onward[0], len(last.runs)
    shift = kept - position - 1
    joined = replace(
        model,
        id=last.id,
        from_workshop=last.from_workshop,
        runs=(*last.runs, *model.runs[position + 1 :]),
        stops=(
            *(stop for stop in last.stops if stop.before < kept),
            *(replace(stop, before=stop.before + shift) for stop in model.stops if stop.before > position),
        ),
        dead=(*last.dead, *(each + shift for each in model.dead if each > position)),
    )
    return [
        replace(d, locomotive=last.locomotive, depot=last.depot, type=last.type)
        for d in (joined, *onward[1:])
    ]


def _while_there_is_room(duties: Sequence[Duty], already_its_own: int, room: Counter[str]) -> Iterator[Duty]:
    for duty in duties:
        for position in range(already_its_own, len(duty.runs)):
            if room[duty.runs[position]] <= 0:
                yield from [open_ended(duty, position)] if position else []
                return
            room[duty.runs[position]] -= 1
        yield duty
        already_its_own = 0


def _with_its_slot(problem: Problem, duty: Duty) -> Duty:
    """A slot with no capacity may have no dates in the problem."""
    workshop = problem.workshop_named.get(duty.to_workshop or "")
    names = {slot.name for slot in workshop.slots} if workshop else set()
    undated = (duty.slot or "").rpartition("@")[0]
    return duty if duty.slot in names else replace(duty, slot=undated if undated in names else None)
