"""Where a train's locomotives are coupled or split, and whether there is time and leave to do so."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from locoroster.messages import Message
from locoroster.railway.problem import Problem, Run
from locoroster.railway.schedule import Connection, Schedule
from locoroster.railway.violation import Violation, minutes

# `couple` is before a run, and `split` after it.
ChangeKind = Literal["couple", "split"]


class Hauler(NamedTuple):
    """A locomotive, by its duty and the run's position there."""

    schedule: Schedule
    position: int

    def connection(self, kind: ChangeKind) -> Connection | None:
        links, index = self.schedule.connections, self.position - (kind == "couple")
        return links[index] if 0 <= index < len(links) else None


class Neighbour(NamedTuple):
    """Where a locomotive comes from or goes to: a run, or else its depot. Those alike stay coupled."""

    run: str | None
    stop: str | None
    depot: str | None = None
    # A workshop, or the station where a named locomotive starts.
    place: str | None = None
    open_end: bool = False


class FormationChange(NamedTuple):
    run: Run
    kind: ChangeKind
    groups: dict[Neighbour, list[Hauler]]

    @property
    def station(self) -> str:
        return self.run.origin if self.kind == "couple" else self.run.destination

    @property
    def couplings(self) -> int:
        return len(self.groups) - 1


def formation_changes(problem: Problem, schedules: Sequence[Schedule]) -> tuple[FormationChange, ...]:
    hauled = Counter(name for schedule in schedules for name in schedule.duty.hauled)
    coupled: dict[str, list[Hauler]] = {name: [] for name, count in hauled.items() if count > 1}
    for schedule in schedules if coupled else ():
        for position, name in enumerate(schedule.duty.runs):
            if name in coupled and position not in schedule.duty.dead_positions:
                coupled[name].append(Hauler(schedule, position))
    changes = []
    kinds: tuple[ChangeKind, ...] = ("couple", "split")
    for name, haulers in coupled.items():
        for kind in kinds:
            groups = defaultdict(list)
            for hauler in haulers:
                groups[_neighbour(problem, hauler, kind)].append(hauler)
            if len(groups) > 1:
                changes.append(FormationChange(problem.run_named[name], kind, dict(groups)))
    return tuple(changes)


def _neighbour(problem: Problem, hauler: Hauler, kind: ChangeKind) -> Neighbour:
    schedule, duty, link = hauler.schedule, hauler.schedule.duty, hauler.connection(kind)
    passage = link.passage if link else schedule.way_out if kind == "couple" else schedule.way_home
    stop = passage.stop.at if passage and passage.stop else None
    if link:
        return Neighbour((link.before if kind == "couple" else link.after).name, stop)
    if passage is None:
        return Neighbour(None, None, duty.depot, open_end=True)
    if kind == "split":
        return Neighbour(None, stop, duty.depot, duty.to_workshop)
    return Neighbour(
        None, stop, duty.depot, passage.moves[0].origin if problem.locomotives else duty.from_workshop
    )


def coupling_violations(problem: Problem, changes: Sequence[FormationChange]) -> Iterator[Violation]:
    needed = problem.rules.coupling_seconds
    told: set[int] = set()
    for change in changes:
        haulers = [hauler for group in change.groups.values() for hauler in group]
        if change.station in problem.stations_without_coupling:
            message = Message(f"may_not_{change.kind}", run=change.run.name, station=change.station)
            last = haulers[-1].schedule.duty
            yield Violation("coupling", message, change.couplings, 0, (change.run.name,), last.id, last.depot)
        for hauler in haulers if needed else ():
            link, duty = hauler.connection(change.kind), hauler.schedule.duty
            # One connection may lie between a split and a coupling.
            if link and link.spare < needed and id(link) not in told:
                told.add(id(link))
                spare, runs = minutes(max(0, link.spare)), (link.before.name, link.after.name)
                message = Message(
                    "no_time_to_couple",
                    minutes=spare,
                    before=runs[0],
                    after=runs[1],
                    station=change.station,
                    needed=minutes(needed),
                ).led_by(Message("in_duty", duty=duty.id))
                yield Violation("coupling", message, spare, minutes(needed), runs, duty.id, duty.depot)
