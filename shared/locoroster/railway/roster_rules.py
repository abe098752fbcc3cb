"""The rules that hold over a whole roster."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from locoroster.messages import Message
from locoroster.railway.formations import Haulers, is_short
from locoroster.railway.problem import Problem
from locoroster.railway.roster import Roster
from locoroster.railway.usage import DepotUse
from locoroster.railway.violation import Violation


def rider_violations(problem: Problem, roster: Roster, haulers: Haulers) -> Iterator[Violation]:
    riders = defaultdict(list)
    for duty in roster:
        for position in dict.fromkeys(duty.dead):
            if 0 <= position < len(duty.runs):
                riders[duty.runs[position]].append(duty.id)
    for name, duties in riders.items():
        run = problem.run_named[name]
        # A ride in a run with no place at all is the duty's own violation.
        if len(duties) > run.dead_places > 0:
            message = Message("too_many_dead", n=len(duties), run=name, limit=run.dead_places)
            yield Violation("dead", message, len(duties), run.dead_places, (name,), duties[-1])
        if is_short(run, types := haulers.get(name, ())):
            message = Message("dead_in_short_train", run=name).led_by(Message("in_duty", duty=duties[0]))
            yield Violation("dead", message, len(types), max(run.units, len(types) + 1), (name,), duties[0])


def connection_pin_violations(problem: Problem, roster: Roster) -> Iterator[Violation]:
    """A fixed pair binds once either run is hauled: leaving both out is a matter of coverage alone."""
    if not (problem.fixed or problem.forbidden):
        return
    made = {
        pair
        for duty in roster
        for position, pair in enumerate(pairwise(duty.runs))
        if duty.dead_positions.isdisjoint((position, position + 1))
    }
    duty_of = {name: duty.id for duty in roster for name in duty.hauled}
    for pair in problem.fixed:
        present = [name for name in pair if name in duty_of]
        if present and pair not in made:
            message = Message("fixed_connection_missing", after=pair[1], before=pair[0])
            yield Violation("connection", message, "missing", "fixed", pair, duty_of[present[0]])
    forbidden = set(problem.forbidden)
    for duty in roster:
        for pair in pairwise(duty.runs):
            if pair in forbidden:
                made_here = Message("forbidden_connection_made", before=pair[0], after=pair[1])
                message = made_here.led_by(Message("in_duty", duty=duty.id))
                yield Violation("connection", message, "made", "forbidden", pair, duty.id, duty.depot)


def fleet_violations(problem: Problem, uses: Sequence[DepotUse]) -> Iterator[Violation]:
    if problem.locomotives:
        return
    unit = Message(f"unit_{_counted(problem)}")
    for use in uses:
        depot = use.depot
        over = {kind: count for kind, count in use.counts.items() if count > depot.fleet.get(kind, 0)}
        # A depot of one type that is over both limits has one thing wrong, and the tighter limit tells it.
        if use.count > depot.limit and set(over) == set(use.counts) == set(depot.fleet) and len(over) == 1:
            over = {}
        for kind, count in over.items():
            held = depot.fleet.get(kind, 0)
            message = Message("type_fleet_exceeded", depot=depot.id, n=count, unit=unit, type=kind, held=held)
            yield Violation("fleet", message, count, held, depot=depot.id)
        if use.count > depot.limit:
            message = Message("fleet_exceeded", depot=depot.id, n=use.count, unit=unit, limit=depot.limit)
            yield Violation("fleet", message, use.count, depot.limit, depot=depot.id)


def balance_violations(problem: Problem, uses: Sequence[DepotUse]) -> Iterator[Violation]:
    tolerance = problem.rules.balance_tolerance
    if tolerance is None or problem.locomotives or not any(use.count for use in uses):
        return
    for use in uses:
        if use.imbalance > tolerance:
            share, held, limit = (
                round(100 * float(each), 1) for each in (use.share, use.fleet_share, tolerance)
            )
            message = Message(
                "out_of_balance",
                depot=use.depot.id,
                share=share,
                of=_counted(problem),
                held=held,
                limit=limit,
            )
            value = round(float(use.imbalance), 6)
            yield Violation("balance", message, value, float(tolerance), depot=use.depot.id)


def _counted(problem: Problem) -> str:
    return "duties" if problem.counts_duties else "locomotives"
