"""Locked duties: those that every roster of a problem must have just as they are."""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from dataclasses import replace

from locoroster.messages import Message
from locoroster.railway.problem import Problem
from locoroster.railway.roster import Duty, Roster
from locoroster.railway.violation import Violation


def positions_in(roster: Roster, wanted: Roster) -> list[int | None]:
    """Where a roster has each of the duties. A slot that either leaves open fits any."""
    free: dict[Duty, list[int]] = defaultdict(list)
    for position, duty in enumerate(roster):
        free[replace(duty, slot=None)].append(position)
    found = []
    for duty in wanted:
        alike = free[replace(duty, slot=None)]
        fitting = [at for at in alike if None in (duty.slot, roster[at].slot) or roster[at].slot == duty.slot]
        found.append(min(fitting, key=lambda at: roster[at].slot != duty.slot, default=None))
        if found[-1] is not None:
            alike.remove(found[-1])
    return found


def without_duties(roster: Roster, gone: Roster) -> Roster:
    positions = set(positions_in(roster, gone))
    return tuple(duty for position, duty in enumerate(roster) if position not in positions)


def lock_violations(locked: Roster, roster: Roster) -> Iterator[Violation]:
    for duty, position in zip(locked, positions_in(roster, locked), strict=True):
        if position is None:
            message = Message("locked_duty_missing", depot=duty.depot, runs=duty.runs)
            yield Violation("connection", message, "missing", "locked", duty.runs, None, duty.depot)


def with_locked(roster: Roster, locked: Roster) -> tuple[Roster, list[int]]:
    """The roster with every locked duty in it, and their positions. Those that it lacked come last."""
    duties, positions = list(roster), []
    for duty, position in zip(locked, positions_in(roster, locked), strict=True):
        positions.append(len(duties) if position is None else position)
        if position is None:
            duties.append(duty)
        elif duty.slot is not None:
            duties[position] = replace(duties[position], slot=duty.slot)
    return tuple(duties), positions


def held_duties(problem: Problem, locked: Roster, start: Roster) -> Roster:
    """The locked duties, and those of `start` without which they could not be worked."""
    roster, positions = with_locked(start, locked)
    held = set(positions)
    while more := set(_needed_by(roster, held)) - held or set(_way_back(problem, roster, held)):
        held |= more
    return tuple(roster[position] for position in sorted(held))


def _needed_by(roster: Roster, held: set[int]) -> Iterator[int]:
    """A named locomotive's earlier duties, and those that haul a train in which a held one rides."""
    latest = {roster[position].locomotive: position for position in sorted(held)}
    ridden = {name for at in held for n, name in enumerate(roster[at].runs) if n in roster[at].dead_positions}
    for position, duty in enumerate(roster):
        is_earlier = duty.locomotive is not None and position < latest.get(duty.locomotive, 0)
        if is_earlier or not ridden.isdisjoint(duty.hauled):
            yield position


def _way_back(problem: Problem, roster: Roster, held: set[int]) -> Iterable[int]:
    """The fewest duties that take one locomotive from a workshop where too many end to one that lacks it."""
    if problem.period is None:
        return ()
    surplus: dict[tuple[str, str, str | None], int] = defaultdict(int)
    for duty in (roster[position] for position in sorted(held)):
        surplus[duty.depot, duty.type, duty.to_workshop] += 1
        surplus[duty.depot, duty.type, duty.from_workshop] -= 1
    ways: dict[tuple[str, str, str | None], list[int]] = {base: [] for base, n in surplus.items() if n > 0}
    waiting = deque(ways)
    while waiting:
        if surplus[base := waiting.popleft()] < 0:
            return ways[base]
        for position, duty in enumerate(roster):
            end = (duty.depot, duty.type, duty.to_workshop)
            if position not in held and (*end[:2], duty.from_workshop) == base and end not in ways:
                ways[end] = [*ways[base], position]
                waiting.append(end)
    return ()
