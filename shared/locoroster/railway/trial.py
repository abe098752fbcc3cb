"""Tries changes to a few duties of a roster, without laying the others out again."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from locoroster.railway.couplings import coupling_violations, formation_changes
from locoroster.railway.duty_rules import duty_violations
from locoroster.railway.exam_rules import exam_violations
from locoroster.railway.formations import formation_violations, hauling_types
from locoroster.railway.locomotive_rules import succession_violations
from locoroster.railway.problem import Problem
from locoroster.railway.roster import Duty, Roster
from locoroster.railway.roster_rules import balance_violations, connection_pin_violations, fleet_violations
from locoroster.railway.schedule import Schedule, schedule
from locoroster.railway.slots import slot_use
from locoroster.railway.stabling import stabling_use, stabling_violations
from locoroster.railway.track import Track
from locoroster.railway.usage import DepotUse, depot_use
from locoroster.railway.violation import Violation
from locoroster.railway.workshop_rules import capacity_violations, circulation_violations
from locoroster.railway.yards import yard_use, yard_violations

# The duties that take the place of the one at each position. The roster's length is the place after the last.
Changes = Mapping[int, tuple[Duty, ...]]


class Verdict(NamedTuple):
    """`fault` is the message of a violation that the change would add."""

    fault: str | None
    more_locomotives: int


class Trial:
    """The changes only pass runs from duty to duty, so a run of plain `units` stays as covered as it was."""

    def __init__(self, problem: Problem, roster: Roster, track: Track) -> None:
        self._problem, self._track = problem, track
        self.roster = tuple(duty if duty.id else replace(duty, id=str(n)) for n, duty in enumerate(roster, 1))
        self.schedules = [
            self._laid_out(*each) for each in zip(self.roster, _firsts(self.roster), strict=True)
        ]
        self._haulers = hauling_types(self.roster)
        uses = depot_use(problem, self.schedules)
        self.locomotives = sum(use.locomotives for use in uses)
        self._shared = _messages(self._shared_violations(self.schedules, uses))

    def verdict(self, changes: Changes) -> Verdict:
        schedules = self._changed(changes)
        before, after = ({id(each) for each in side} for side in (self.schedules, schedules))
        had = _messages(self._own_violations([each for each in self.schedules if id(each) not in after]))
        if added := _messages(self._own_violations([e for e in schedules if id(e) not in before])) - had:
            return Verdict(next(iter(added)), 0)
        if wrong := self._formation_fault(changes, schedules):
            return Verdict(wrong, 0)
        uses = depot_use(self._problem, schedules)
        added = _messages(self._shared_violations(schedules, uses)) - self._shared
        return Verdict(next(iter(added), None), sum(use.locomotives for use in uses) - self.locomotives)

    def more_metres(self, changes: Changes) -> int | None:
        """Quick, as it looks at the changed duties alone. None if one of them breaks a rule by itself."""
        more = 0
        for position, duties in changes.items():
            old = self.schedules[position]
            new = [self._laid_out(duty, old.first_of is not None and not n) for n, duty in enumerate(duties)]
            if any(self._own_violations(new)):
                return None
            more += sum(each.metres for each in new) - old.metres
        return more

    def mends(self, position: int, changes: Changes) -> bool:
        """Whether no violation is then laid to a duty, or to those that take its place."""
        ids = {duty.id for duty in changes.get(position, self.roster[position : position + 1])}
        schedules = self._changed(changes)
        own = self._own_violations([each for each in schedules if each.duty.id in ids])
        shared = self._shared_violations(schedules, depot_use(self._problem, schedules))
        return not any(each.duty in ids for each in chain(own, shared))

    def _formation_fault(self, changes: Changes, schedules: Sequence[Schedule]) -> str | None:
        """A run that was short may stay so, or nobody could build its formation one locomotive at a time."""
        names = dict.fromkeys(name for duties in changes.values() for duty in duties for name in duty.hauled)
        runs = [run for name in names if (run := self._problem.run_named[name]).formations]
        haulers = hauling_types(each.duty for each in schedules) if runs else {}
        for run in runs:
            had = {each.rule for each in formation_violations(run, self._haulers.get(run.name, ()))}
            for each in formation_violations(run, haulers[run.name]):
                if not had or (each.rule == "formation" and "formation" not in had):
                    return each.message
        return None

    def _changed(self, changes: Changes) -> list[Schedule]:
        entries: list[tuple[Duty, Schedule | None]] = []
        for position, old in enumerate(self.schedules):
            entries += (
                [(duty, None) for duty in changes[position]] if position in changes else [(old.duty, old)]
            )
        entries += [(duty, None) for duty in changes.get(len(self.schedules), ())]
        # A named locomotive's first duty is timed from where it stands, so one that has become first changes.
        return [
            old if old and first == (old.first_of is not None) else self._laid_out(duty, first)
            for (duty, old), first in zip(entries, _firsts([duty for duty, _ in entries]), strict=True)
        ]

    def _laid_out(self, duty: Duty, first: bool) -> Schedule:
        return schedule(self._problem, self._track, duty, first)

    def _own_violations(self, schedules: Sequence[Schedule]) -> Iterator[Violation]:
        return chain.from_iterable(duty_violations(self._problem, each) for each in schedules)

    def _shared_violations(
        self, schedules: Sequence[Schedule], uses: Sequence[DepotUse]
    ) -> Iterator[Violation]:
        problem = self._problem
        slots = slot_use(problem, ((each.opening, each.duty.id) for each in schedules if each.opening))
        binds = problem.rules.coupling_seconds or problem.stations_without_coupling
        return chain(
            coupling_violations(problem, formation_changes(problem, schedules) if binds else ()),
            connection_pin_violations(problem, tuple(each.duty for each in schedules)),
            succession_violations(problem, schedules),
            circulation_violations(problem, schedules),
            capacity_violations(problem, slots),
            stabling_violations(problem, stabling_use(problem, schedules)),
            exam_violations(problem, schedules),
            yard_violations(problem, yard_use(problem, schedules)),
            fleet_violations(problem, uses),
            balance_violations(problem, uses),
        )


def _firsts(duties: Sequence[Duty]) -> Iterator[bool]:
    begun: set[str | None] = {None}
    for duty in duties:
        yield duty.locomotive not in begun
        begun.add(duty.locomotive)


def _messages(violations: Iterator[Violation]) -> Counter[str]:
    return Counter(each.message for each in violations)
