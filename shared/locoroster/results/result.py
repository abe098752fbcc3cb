"""A checked roster as a document."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from locoroster.errors import Fault, fault_document
from locoroster.ga.monitor import Document
from locoroster.messages import message_fields
from locoroster.railway.checker import Check
from locoroster.railway.passage import Leg
from locoroster.railway.problem import DAY, Problem
from locoroster.railway.roster import Roster, connections
from locoroster.railway.rotations import Rotation
from locoroster.railway.schedule import Schedule
from locoroster.railway.usage import DepotUse, by_depot_and_type, rotations_of
from locoroster.railway.violation import Violation, km, minutes
from locoroster.results.coupling_results import formation_change_documents
from locoroster.results.exam_results import exam_parts, exam_warnings
from locoroster.results.proof_results import proof_document
from locoroster.results.resource_results import day_document, on_the_clocks, resources
from locoroster.results.work_changes import work_changes
from locoroster.schemas.roster import dump_duty

FORMAT_VERSION = 1


def check_document(problem: Problem, check: Check, warnings: Iterable[Fault]) -> Document:
    return {
        "valid": check.valid,
        **_totals(problem, check),
        "violations": [_violation(each) for each in check.violations],
        **_layout(problem, check, warnings),
    }


def _violation(violation: Violation) -> Document:
    return {**vars(violation), **message_fields(violation.message), "runs": list(violation.runs)}


def roster_document(
    problem: Problem, check: Check, warnings: Iterable[Fault], findings: Document
) -> Document:
    """`findings` is what only the search knows: `unassigned`, `bound`, `optimal`, `search` and the like."""
    return {
        "format_version": FORMAT_VERSION,
        "kind": "roster",
        **_totals(problem, check),
        "complete": not check.uncovered,
        **findings,
        "fleet_proof": proof_document(problem, check, findings.get("bound")),
        **_layout(problem, check, warnings),
    }


def changes_document(start: Roster, roster: Roster, problem: Problem | None = None) -> Document:
    """How a roster differs from the one that its search started from; with named locomotives, for each."""
    before, after = connections(start), connections(roster)
    # A duty that left its slot open is not changed by being given one.
    unchanged = set(start)
    return {
        "kept": (before & after).total(),
        "removed": [list(pair) for pair in (before - after).elements()],
        "added": [list(pair) for pair in (after - before).elements()],
        "changed_duties": [
            duty.id for duty in roster if unchanged.isdisjoint((duty, replace(duty, slot=None)))
        ],
        **({"locomotives": work_changes(problem, start, roster)} if problem and problem.locomotives else {}),
    }


def _totals(problem: Problem, check: Check) -> Document:
    return {
        "name": problem.name,
        "horizon": problem.horizon,
        **({"timezone": problem.timezone.key} if problem.timezone and problem.first_date else {}),
        "objective": problem.objective,
        "locomotives": check.locomotives,
        "duty_count": len(check.schedules),
        "km": km(check.metres),
        "light_km": km(check.light_metres),
        "dead_km": km(check.dead_metres),
        "tight_minutes": minutes(check.tight_seconds),
        "irregular_connections": check.irregular_connections,
        "couplings": check.couplings,
        **_cost(problem, check),
    }


def money(amount: Fraction) -> float:
    """A cost as documents give it."""
    return float(round(amount, 6))


def _cost(problem: Problem, check: Check) -> Document:
    if problem.costs is None and problem.objective != "cost":
        return {}
    parts = {name: money(amount) for name, amount in check.cost_parts.items()}
    return {"cost": money(check.cost), "cost_parts": parts}


def _layout(problem: Problem, check: Check, warnings: Iterable[Fault]) -> Document:
    visited = {end for each in check.schedules for leg in each.legs for end in (leg.origin, leg.destination)}
    visited.update(
        problem.stabling, problem.yards, (locomotive.station for locomotive in problem.locomotives)
    )
    names = problem.station_names
    shown = {names[key] for key in visited if key in names}
    return {
        "duties": [_duty(problem, each) for each in check.schedules],
        "rotations": [{"id": f"R{n}", **each} for n, each in enumerate(_rotations(problem, check), 1)],
        "depots": [_depot(use) for use in check.depots],
        **formation_change_documents(problem, check),
        **resources(problem, check),
        **exam_parts(problem, check),
        # With their namesakes, so that a reader can tell which names stand for one station.
        "station_names": {key: name for key, name in names.items() if key in visited or name in shown},
        **({"train_metadata": dict(problem.train_metadata)} if problem.train_metadata else {}),
        "warnings": [fault_document(each) for each in (*warnings, *exam_warnings(problem, check))],
    }


def _duty(problem: Problem, schedule: Schedule) -> Document:
    return {
        **dump_duty(schedule.duty),
        **({"slot": schedule.opening.slot.name} if schedule.opening else {}),
        "km": km(schedule.metres),
        "light_km": km(schedule.light_metres),
        **({"dead_km": km(schedule.dead_metres)} if schedule.duty.dead else {}),
        "start_seconds": schedule.start,
        "end_seconds": schedule.end,
        "free_seconds": schedule.free,
        "legs": _legs(problem, schedule),
    }


def _legs(problem: Problem, schedule: Schedule) -> list[Document]:
    legs = [_leg(problem, leg) for leg in schedule.legs]
    if problem.turnarounds or problem.closures:
        rides = [leg for leg in legs if "train" in leg]
        for leg, link in zip(rides[1:], schedule.connections, strict=True):
            leg["spare_minutes"] = minutes(link.spare)
    return legs


def _leg(problem: Problem, leg: Leg) -> Document:
    day, departure, arrival = on_the_clocks(problem, leg.start, leg.end)
    return {
        "kind": leg.kind,
        **({} if leg.run is None else {"train": leg.run}),
        **({"services": list(leg.services)} if leg.kind == "stop" else {}),
        **({} if leg.exam is None else {"exam": leg.exam}),
        **(
            {"closed_line": list(leg.closed_line), "shift_minutes": minutes(leg.shift)}
            if leg.closed_line
            else {}
        ),
        "from": leg.origin,
        "to": leg.destination,
        **day,
        "departure": departure,
        "arrival": arrival,
        "km": km(leg.metres),
        "start_seconds": leg.start,
        "end_seconds": leg.end,
    }


def _rotations(problem: Problem, check: Check) -> Iterator[Document]:
    for (depot, kind), group in by_depot_and_type(check.schedules).items():
        for rotation in rotations_of(problem, group):
            cycle_days = None if problem.period is None else rotation.locomotives * problem.period // DAY
            named = group[rotation.duties[0]].duty.locomotive if problem.locomotives else None
            yield {
                **({} if named is None else {"locomotive": named}),
                "depot": depot,
                "type": kind,
                "locomotives": rotation.locomotives,
                "cycle_days": cycle_days,
                "duties": [group[index].duty.id for index in rotation.duties],
                "start_days": [problem.on_the_clocks(start) // DAY + 1 for start in rotation.starts],
                "days": _days(problem, group, rotation, cycle_days),
            }


def _days(
    problem: Problem, group: Sequence[Schedule], rotation: Rotation, cycle: int | None
) -> list[Document]:
    """The trains that one locomotive takes out on each day of its rotation on which it has any."""
    departures = defaultdict(list)
    for index, start in zip(rotation.duties, rotation.starts, strict=True):
        for leg in group[index].legs:
            if leg.run is not None:
                elapsed = leg.start - group[index].start + start
                day = problem.on_the_clocks(elapsed) // DAY
                departures[day % cycle if cycle else day].append((elapsed - day * DAY, leg.run, leg.kind))
    return [_rotation_day(problem, day, sorted(departures[day])) for day in sorted(departures)]


def _rotation_day(problem: Problem, day: int, departures: Sequence[tuple[int, str, str]]) -> Document:
    dead = [name for _, name, kind in departures if kind == "dead"]
    trains = [name for _, name, _ in departures]
    return {**day_document(problem, day), "trains": trains, **({"dead": dead} if dead else {})}


def _depot(use: DepotUse) -> Document:
    depot = use.depot
    return {
        "id": depot.id,
        "station": depot.station,
        "count": use.count,
        "limit": depot.limit,
        "locomotives": use.locomotives,
        "duty_count": use.duties,
        "share": round(float(use.share), 4),
        "fleet_share": round(float(use.fleet_share), 4),
        "types": [
            {"type": kind, "count": use.counts.get(kind, 0), "limit": depot.fleet.get(kind, 0)}
            for kind in {**depot.fleet, **use.counts}
        ],
    }
