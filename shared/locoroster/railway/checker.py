"""The judge of every roster. It shares no rule code with the search, so that each tests the other."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from locoroster.railway.costs import cost_parts, irregular_connections, tight_seconds
from locoroster.railway.couplings import FormationChange, coupling_violations, formation_changes
from locoroster.railway.duty_rules import duty_violations
from locoroster.railway.exam_rules import exam_violations
from locoroster.railway.formations import coverage_violations, hauling_types, is_short
from locoroster.railway.locomotive_rules import succession_violations
from locoroster.railway.problem import Problem
from locoroster.railway.roster import Roster
from locoroster.railway.roster_rules import (
    balance_violations,
    connection_pin_violations,
    fleet_violations,
    rider_violations,
)
from locoroster.railway.schedule import Schedule, schedule
from locoroster.railway.slots import SlotUse, slot_use
from locoroster.railway.stabling import StablingUse, stabling_use, stabling_violations
from locoroster.railway.track import Track
from locoroster.railway.usage import DepotUse, depot_use
from locoroster.railway.violation import Violation
from locoroster.railway.workshop_rules import capacity_violations, circulation_violations
from locoroster.railway.yards import YardUse, yard_use, yard_violations


@dataclass(frozen=True)
class Check:
    schedules: tuple[Schedule, ...]
    depots: tuple[DepotUse, ...]
    hauled: Counter[str]
    uncovered: tuple[str, ...]
    violations: tuple[Violation, ...]
    slots: tuple[SlotUse, ...]
    stabling: tuple[StablingUse, ...]
    yards: tuple[YardUse, ...]
    tight_seconds: int
    irregular_connections: int
    couplings: int
    formation_changes: tuple[FormationChange, ...]
    cost_parts: Mapping[str, Fraction]

    @property
    def valid(self) -> bool:
        return not self.violations

    @property
    def legal(self) -> bool:
        """Nothing is wrong but that some runs lack locomotives."""
        return len(self.violations) == len(self.uncovered)

    @property
    def locomotives(self) -> int:
        return sum(use.locomotives for use in self.depots)

    @property
    def count(self) -> int:
        return sum(use.count for use in self.depots)

    @property
    def metres(self) -> int:
        return sum(each.metres for each in self.schedules)

    @property
    def light_metres(self) -> int:
        return sum(each.light_metres for each in self.schedules)

    @property
    def dead_metres(self) -> int:
        return sum(each.dead_metres for each in self.schedules)

    @property
    def cost(self) -> Fraction:
        return sum(self.cost_parts.values(), Fraction(0))


def check_roster(problem: Problem, roster: Roster, track: Track | None = None) -> Check:
    """The roster must name only runs and depots of the problem. Duties without an id are numbered from 1."""
    roster = tuple(duty if duty.id else replace(duty, id=str(n)) for n, duty in enumerate(roster, 1))
    schedules = tuple(schedules_of(problem, track or Track(problem.distances), roster))
    uses = depot_use(problem, schedules)
    slots = slot_use(problem, ((each.opening, each.duty.id) for each in schedules if each.opening))
    stabling = stabling_use(problem, schedules)
    yards = yard_use(problem, schedules)
    haulers, changes = hauling_types(roster), formation_changes(problem, schedules)
    violations = (
        *coverage_violations(problem, haulers),
        *(violation for each in schedules for violation in duty_violations(problem, each)),
        *connection_pin_violations(problem, roster),
        *rider_violations(problem, roster, haulers),
        *coupling_violations(problem, changes),
        *succession_violations(problem, schedules),
        *circulation_violations(problem, schedules),
        *capacity_violations(problem, slots),
        *stabling_violations(problem, stabling),
        *exam_violations(problem, schedules),
        *yard_violations(problem, yards),
        *fleet_violations(problem, uses),
        *balance_violations(problem, uses),
    )
    irregular = irregular_connections(problem, roster)
    couplings = sum(change.couplings for change in changes)
    return Check(
        schedules=schedules,
        depots=uses,
        hauled=Counter({name: len(types) for name, types in haulers.items()}),
        uncovered=tuple(run.name for run in problem.runs if is_short(run, haulers.get(run.name, ()))),
        violations=violations,
        slots=slots,
        stabling=stabling,
        yards=yards,
        tight_seconds=tight_seconds(problem, schedules),
        irregular_connections=irregular,
        couplings=couplings,
        formation_changes=changes,
        cost_parts=cost_parts(problem, schedules, uses, irregular, couplings),
    )


def schedules_of(problem: Problem, track: Track, roster: Roster) -> Iterator[Schedule]:
    begun: set[str | None] = set()
    for duty in roster:
        yield schedule(problem, track, duty, first=duty.locomotive not in begun)
        begun.add(duty.locomotive)
