"""What some duties leave of a problem: the other runs, and the locomotives and the room for them."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from locoroster.railway.checker import Check, check_roster
from locoroster.railway.exam_rules import first_clocks
from locoroster.railway.formations import completions, hauling_types, size
from locoroster.railway.locks import positions_in
from locoroster.railway.problem import DAY, Depot, Locomotive, Problem, Run, Slot, Workshop, Yard
from locoroster.railway.remedies import Remedies
from locoroster.railway.roster import Duty, Roster
from locoroster.railway.track import Track
from locoroster.railway.usage import DepotUse, by_locomotive

# How far past the last departure a dated plan's inspections are looked for.
_DAYS_AFTER = 14
_MOST_MENDS = 8


def leftover_problem(problem: Problem, held: Check, others: Check) -> Problem:
    """`others` is of duties known to fit beside the `held` ones, so no limit is put below what they use."""
    duties = tuple(each.duty for each in held.schedules)
    runs = tuple(_runs(problem, duties))
    names, hauled = {run.name for run in runs}, {run.name for run in runs if run.units}
    made = {pair for duty in duties for pair in pairwise(duty.runs)}
    locomotives = tuple(_locomotives(problem, held))
    if problem.locomotives:
        depots = tuple(_named_fleet(depot, locomotives) for depot in problem.depots)
    else:
        depots = tuple(map(_depot, held.depots, others.depots))
    most = [
        {use.station: max(map(len, use.nights.values()), default=0) for use in check.stabling}
        for check in (held, others)
    ]
    return replace(
        problem,
        runs=runs,
        depots=depots,
        locomotives=locomotives,
        fixed=tuple(pair for pair in problem.fixed if pair not in made and hauled.issuperset(pair)),
        forbidden=tuple(pair for pair in problem.forbidden if names.issuperset(pair)),
        workshops=tuple(_workshop(problem, each, held) for each in problem.workshops),
        stabling={at: max(limit - most[0][at], most[1][at]) for at, limit in problem.stabling.items()},
        # Named locomotives stand in a yard whether they work or not, so the search still counts most.
        yards=problem.yards if problem.locomotives else dict(_yards(held)),
    )


def rejoined(held: Roster, rest: Roster) -> Roster:
    """A named locomotive goes on from the workshop where its held duties have left it."""
    left_at = {duty.locomotive: duty.to_workshop for duty in held if duty.locomotive is not None}
    duties = list(held)
    for duty in rest:
        slot = duty.slot and duty.slot.partition("\n")[0]
        duties.append(
            replace(duty, slot=slot, from_workshop=left_at.pop(duty.locomotive or "", duty.from_workshop))
        )
    duties.sort(key=lambda duty: duty.locomotive or "")
    return tuple(replace(duty, id=str(number)) for number, duty in enumerate(duties, 1))


def mended(problem: Problem, track: Track, held: Roster, roster: Roster) -> Check:
    """The check of the roster, once a few duties that clash with the held ones are changed or left out."""
    check = check_roster(problem, roster, track)
    for _ in range(_MOST_MENDS):
        fixed = set() if check.legal else set(positions_in(roster, held))
        if check.legal or (culprit := _culprit(check, fixed)) is None:
            break
        remedies = Remedies(problem, roster, track).of(culprit)
        legal = (each.changes for each in remedies if each.verdict.fault is None)
        changes = next((each for each in legal if fixed.isdisjoint(each)), {culprit: ()})
        roster = tuple(new for at, duty in enumerate(roster) for new in changes.get(at, (duty,)))
        check = check_roster(problem, roster, track)
    return check


def _culprit(check: Check, fixed: set[int | None]) -> int | None:
    """The position of a duty that is not held and has a part in a violation."""
    free = [(at, each.duty) for at, each in enumerate(check.schedules) if at not in fixed][::-1]
    for each in (each for each in check.violations if each.rule != "coverage"):
        ids = {each.duty, *each.message.params.get("duties", ())}
        for at, duty in free:
            is_of_its_depot = each.duty is None and each.depot == duty.depot
            if duty.id in ids or is_of_its_depot or not set(each.runs).isdisjoint(duty.runs):
                return at
    return None


def _runs(problem: Problem, duties: tuple[Duty, ...]) -> Iterator[Run]:
    haulers = hauling_types(duties)
    riders = Counter(name for duty in duties for n, name in enumerate(duty.runs) if n in duty.dead_positions)
    for run in problem.runs:
        types = haulers.get(run.name, ())
        left = replace(run, dead_places=max(0, run.dead_places - riders[run.name]))
        if types and run.formations:
            missing = tuple(tuple(sorted(each)) for each in completions(run, types))
            units = min(map(size, missing), default=0)
            left = replace(left, units=units, formations=missing if units else ())
        elif types:
            left = replace(left, units=max(0, run.units - len(types)))
        if left.units or left.dead_places:
            yield left


def _locomotives(problem: Problem, held: Check) -> Iterator[Locomotive]:
    """Each as its held duties leave it: inspected at a workshop, or out for good after an open end."""
    worked = by_locomotive(problem, held.schedules)
    for locomotive in problem.locomotives:
        if not (own := worked.get(locomotive.id)):
            yield locomotive
        elif not own[-1].duty.open_end:
            clocks, free = first_clocks(problem, locomotive), own[-1].free
            for schedule in own:
                clocks = [clock.after(schedule) for clock in clocks]
            yield replace(
                locomotive,
                station=own[-1].legs[-1].destination,
                free=free,
                metres={},
                seconds={},
                exam_metres={clock.exam.id: clock.metres for clock in clocks},
                exam_seconds={clock.exam.id: free - clock.since for clock in clocks},
            )


def _named_fleet(depot: Depot, locomotives: tuple[Locomotive, ...]) -> Depot:
    return replace(depot, fleet=Counter(each.type for each in locomotives if each.depot == depot.id))


def _depot(held: DepotUse, others: DepotUse) -> Depot:
    depot = held.depot
    fleet = {
        kind: max(count - held.counts.get(kind, 0), others.counts.get(kind, 0))
        for kind, count in depot.fleet.items()
    }
    limit, total = max(depot.limit - held.count, others.count), sum(fleet.values())
    return replace(depot, fleet=fleet, availability=Fraction(min(limit, total), total or 1))


def _workshop(problem: Problem, workshop: Workshop, held: Check) -> Workshop:
    own = [use for use in held.slots if use.opening.workshop == workshop.id and use.duties]
    taken = {(use.opening.slot.name, use.opening.opens): len(use.duties) for use in own}
    names = {name for name, _ in taken}

    def left(slot: Slot) -> Iterator[Slot]:
        if slot.capacity is None or slot.name not in names:
            yield slot
        elif not slot.every_day:
            yield replace(slot, capacity=slot.capacity - taken[slot.name, slot.opens])
        else:
            # Only some days' places are taken, so each day is a slot, under a name that `rejoined` undoes.
            times = [*(run.departure for run in problem.runs), *(each.free for each in problem.locomotives)]
            for day in range(min(times) // DAY - 1, max(times) // DAY + _DAYS_AFTER):
                opens, closes = (
                    problem.when_the_clocks_show(day * DAY + t) for t in (slot.opens, slot.closes)
                )
                yield Slot(
                    f"{slot.name}\n{day}", opens, closes, slot.capacity - taken.get((slot.name, opens), 0)
                )

    return replace(workshop, slots=tuple(each for slot in workshop.slots for each in left(slot)))


def _yards(held: Check) -> Iterator[tuple[str, Yard]]:
    for use in held.yards:
        count, length = use.yard.count, use.yard.length
        if count is not None:
            count = max(0, count - max((len(night.stands) for night in use.nights), default=0))
        if length is not None:
            length = max(Fraction(0), length - max((night.length for night in use.nights), default=0))
        yield use.station, Yard(count, length)
