"""Lays a duty out in time, whether or not it is legal."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from locoroster.railway.passage import Leg, LegKind, Passage, around_closures, passage
from locoroster.railway.problem import Exam, Locomotive, Problem, Run
from locoroster.railway.roster import Duty, Stop
from locoroster.railway.slots import Opening, first_opening
from locoroster.railway.track import Track
from locoroster.railway.turnarounds import turnaround, turnaround_between


class Connection(NamedTuple):
    """From one run to the next. `ready` is the earliest that the locomotive could leave."""

    before: Run
    after: Run
    left: int
    passage: Passage
    ready: int
    departure: int
    turnaround: int

    @property
    def spare(self) -> int:
        return self.departure - self.ready

    @property
    def wait(self) -> int:
        return self.departure - self.left - self.before.duration


@dataclass(frozen=True)
class Schedule:
    """With an open end there is no `way_home`, and `free` is `end`, though it never comes free."""

    duty: Duty
    way_out: Passage | None
    way_home: Passage | None
    connections: tuple[Connection, ...]
    legs: tuple[Leg, ...]
    start: int
    end: int
    free: int
    opening: Opening | None
    # The named locomotive whose first duty this is, and whether the duty finds it in mid-duty.
    first_of: Locomotive | None
    resumed: bool
    # Before its first train.
    turnaround: int
    # The part that its type may run light over.
    track: Track = field(compare=False, repr=False)
    exam: Exam | None = None

    @cached_property
    def metres(self) -> int:
        return sum(leg.metres for leg in self.legs if leg.kind != "dead")

    @property
    def light_metres(self) -> int:
        return sum(leg.metres for leg in self.legs if leg.kind == "light")

    @property
    def dead_metres(self) -> int:
        return sum(leg.metres for leg in self.legs if leg.kind == "dead")


def connect(
    problem: Problem, track: Track, before: Run, left: int, plain: Passage, after: Run, turnaround: int
) -> Connection:
    """The connection to `after` from `before`, which departed at `left`."""
    arrival = left + before.duration
    between = around_closures(problem, track, plain, start=arrival)
    ready = arrival + between.seconds + turnaround
    period = problem.period
    departure = after.departure if period is None else ready + (after.departure - ready) % period
    if plain.stop and problem.closures:
        # The move on from a stop is timed from the train, which is only now known.
        between = around_closures(problem, track, plain, start=arrival, due=departure - turnaround)
        ready = arrival + between.seconds + turnaround
    return Connection(before, after, left, between, ready, departure, turnaround)


def schedule(problem: Problem, track: Track, duty: Duty, first: bool = False) -> Schedule:
    """In a repeating timetable, the repetition that starts within the first period.

    `first` is for the first duty of a named locomotive, which starts where that stands.
    """
    track = track.open_to(problem, duty.type)
    named = problem.locomotive_named.get(duty.locomotive or "")
    first_of = named if first else None
    resumed = first_of is not None and not problem.is_fresh(first_of)
    stops = {stop.before: stop for stop in reversed(duty.stops)}
    place = first_of.station if first_of else _station(problem, duty, duty.from_workshop)
    start = end = named.free if named else 0
    way_out, way_home, opening = None, None, None
    first_turnaround = 0
    legs: list[Leg] = []
    connections: list[Connection] = []

    if duty.runs:
        run = problem.run_named[duty.runs[0]]
        way_out = passage(problem, track, (place, run.origin), stops.get(0), refills=not resumed)
        first_turnaround = turnaround(problem, run.origin, duty.type)
        due = run.departure - first_turnaround
        way_out = around_closures(problem, track, way_out, start=start if resumed else None, due=due)
        lead = way_out.seconds + first_turnaround
        if not resumed:
            start = (
                run.departure - lead if problem.period is None else (run.departure - lead) % problem.period
            )
        departure = run.departure if resumed else start + lead
        legs += way_out.legs(start, departure - first_turnaround)
        legs.append(_ride(duty, 0, run, departure))
        for position, link in enumerate(_connections(problem, track, duty, departure, stops), 1):
            connections.append(link)
            legs += link.passage.legs(legs[-1].end, link.departure - link.turnaround)
            legs.append(_ride(duty, position, link.after, link.departure))
        place, end = legs[-1].destination, legs[-1].end

    if not duty.open_end:
        home = _station(problem, duty, duty.to_workshop)
        way_home = passage(problem, track, (place, home), stops.get(len(duty.runs)), refills=True)
        way_home = around_closures(problem, track, way_home, start=end)
        legs += way_home.legs(end)
    end = free = max((leg.end for leg in legs), default=end)
    exam = None if duty.open_end else exam_named(problem, duty.exam)
    if exam:
        free = end + exam.seconds
        legs.append(Leg("inspection", home, home, end, free, 0, exam=exam.id))
    elif not duty.open_end:
        if workshop := problem.workshop_named.get(duty.to_workshop or ""):
            opening = first_opening(problem, workshop, duty.slot, end)
        legs += _inspection(problem, home, end, opening)
        free = legs[-1].end
    return Schedule(
        duty=duty,
        way_out=way_out,
        way_home=way_home,
        connections=tuple(connections),
        legs=tuple(legs),
        start=start,
        end=end,
        free=free,
        opening=opening,
        first_of=first_of,
        resumed=resumed,
        turnaround=first_turnaround,
        track=track,
        exam=exam,
    )


def _connections(
    problem: Problem, track: Track, duty: Duty, left: int, stops: dict[int, Stop]
) -> Iterator[Connection]:
    before = problem.run_named[duty.runs[0]]
    for position, name in enumerate(duty.runs[1:], 1):
        after = problem.run_named[name]
        between = passage(problem, track, (before.destination, after.origin), stops.get(position))
        needed = turnaround_between(problem, duty.type, before, between, after)
        connection = connect(problem, track, before, left, between, after, needed)
        yield connection
        before, left = after, connection.departure


def exam_named(problem: Problem, name: str | None) -> Exam | None:
    return next((exam for exam in problem.exams if exam.id == name), None)


def _station(problem: Problem, duty: Duty, workshop: str | None) -> str:
    return (problem.workshop_named.get(workshop or "") or problem.depot_named[duty.depot]).station


def _ride(duty: Duty, position: int, run: Run, departure: int) -> Leg:
    kind: LegKind = "dead" if duty.dead and position in duty.dead_positions else "train"
    return Leg(kind, run.origin, run.destination, departure, departure + run.duration, run.metres, run.name)


def _inspection(problem: Problem, station: str, arrival: int, opening: Opening | None) -> list[Leg]:
    begins = arrival if opening is None else max(arrival, opening.opens)
    wait = [Leg("wait", station, station, arrival, begins, 0)] if begins > arrival else []
    return [*wait, Leg("inspection", station, station, begins, begins + problem.rules.inspection_seconds, 0)]
