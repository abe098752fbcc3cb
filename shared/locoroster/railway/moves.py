"""The ways to give a run to another locomotive by hand, each judged by the checker's rules."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import Literal, NamedTuple

from locoroster.messages import Message
from locoroster.railway.duty_edits import cut, inserted, joined, ways_without
from locoroster.railway.passage import Leg
from locoroster.railway.problem import DAY, Problem
from locoroster.railway.roster import Duty, Roster, Stop
from locoroster.railway.schedule import Schedule
from locoroster.railway.track import Track
from locoroster.railway.trial import Changes, Trial, Verdict
from locoroster.railway.usage import by_depot_and_type, rotations_of

Kind = Literal["move", "swap", "ride"]


@dataclass(frozen=True)
class Move:
    """The locomotive is a named one, or the one that works `day`, from 0, of rotation number `rotation`."""

    rotation: int | None
    day: int
    locomotive: str | None
    changes: Changes
    verdict: Verdict


class _Ride(NamedTuple):
    """A run as one locomotive works it: its times, its duty's position, and its own in that duty."""

    start: int
    end: int
    duty: int
    position: int
    leg: Leg


class _Place(NamedTuple):
    """A locomotive at `time`, when the picked run leaves: the last run that it began, and its next."""

    rotation: int | None
    day: int
    locomotive: str | None
    time: int
    before: _Ride | None
    after: _Ride | None


class Mover:
    """`source` is the picked run's duty and its position there, or None for a run that is uncovered."""

    def __init__(
        self, problem: Problem, roster: Roster, track: Track, run: str, source: tuple[int, int] | None
    ) -> None:
        self._problem, self._run, self._source = problem, problem.run_named[run], source
        self._trial = Trial(problem, roster, track)
        self._roster = self._trial.roster
        ids = {duty.id for duty in self._roster}
        self._new_id = next(str(n) for n in count(len(ids) + 1) if str(n) not in ids)

    @property
    def work(self) -> int:
        """Each locomotive's move is held to rules that look at every run."""
        return max(self._trial.locomotives, len(self._problem.locomotives)) * sum(
            len(d.runs) for d in self._roster
        )

    def moves(self, kind: Kind) -> Iterator[Move]:
        """For each other locomotive that could take part, the best way."""
        for place in self._places():
            last = place.before
            if last and (last.duty, last.position) == self._source and last.start == place.time:
                continue
            ways = list(self._swaps(place) if kind == "swap" else self._handovers(place, kind == "ride"))
            if not ways:
                continue
            if kind != "swap" and (other := self._in_the_way(place)):
                # In a repeating timetable the checker would let the run wait a period, which nobody meant.
                changes, verdict = ways[0], Verdict(Message("locomotive_is_busy", run=other), 0)
            elif kind == "ride" and (full := self._lack_of_room()):
                changes, verdict = ways[0], Verdict(full, 0)
            else:
                tried = ((way, self._trial.verdict(way)) for way in ways)
                changes, verdict = min(
                    tried, key=lambda each: (bool(each[1].fault), each[1].more_locomotives)
                )
            yield Move(place.rotation, place.day, place.locomotive, changes, verdict)

    def _places(self) -> Iterator[_Place]:
        problem, period, schedules = self._problem, self._problem.period, self._trial.schedules
        positions = {id(each): position for position, each in enumerate(schedules)}
        groups = by_depot_and_type(schedules).values()
        rotations = ((group, rotation) for group in groups for rotation in rotations_of(problem, group))
        for number, (group, rotation) in enumerate(rotations, 1):
            cycle = period and period * rotation.locomotives
            rides = sorted(
                ride
                for index, start in zip(rotation.duties, rotation.starts, strict=True)
                for ride in _rides(group[index], positions[id(group[index])], start, cycle)
            )
            name = group[rotation.duties[0]].duty.locomotive if problem.locomotives else None
            for turn in range(rotation.locomotives):
                time = self._run.departure + turn * (period or 0)
                day = problem.on_the_clocks(time) // DAY
                yield _Place(number, day, name, time, *_around(rides, time, cycle))
        working = {duty.locomotive for duty in self._roster}
        time = self._run.departure
        for spare in (each for each in problem.locomotives if each.id not in working):
            yield _Place(None, problem.on_the_clocks(time) // DAY, spare.id, time, None, None)

    def _in_the_way(self, place: _Place) -> str | None:
        if place.before and place.before.end > place.time:
            return place.before.leg.run
        if place.after and place.after.start < place.time + self._run.duration:
            return place.after.leg.run
        return None

    def _lack_of_room(self) -> Message | None:
        """For one more locomotive riding dead. That a run has no place at all is a duty's own violation."""
        run = self._run
        riders = 1 + sum(duty.runs.count(run.name) - duty.hauled.count(run.name) for duty in self._roster)
        is_full = riders > run.dead_places > 0
        return Message("too_many_dead", n=riders, run=run.name, limit=run.dead_places) if is_full else None

    def _gaps(self, place: _Place) -> Iterator[tuple[int, int]]:
        """Where in which duty the locomotive is. Between two duties, either will do."""
        before, after = place.before, place.after
        gaps = [(before.duty, before.position + 1)] if before else []
        gaps += [(after.duty, after.position)] if after else []
        return (gap for gap in dict.fromkeys(gaps) if not self._source or gap[0] != self._source[0])

    def _handovers(self, place: _Place, rides: bool) -> Iterator[Changes]:
        """Those that keep every stop come first, and so win among equals."""
        if self._source is None:
            yield from self._insertions(place, {}, rides, None)
            return
        source, position = self._source
        dead, ways = position in self._roster[source].dead, ways_without(self._roster[source], position)
        carried = [(duty, stop) for duty, stop in ways if stop]
        for duty, stop in (*carried, *((duty, None) for duty, _ in ways)):
            yield from self._insertions(place, {source: self._kept(duty, source)}, dead, stop)

    def _insertions(self, place: _Place, left: Changes, dead: bool, stop: Stop | None) -> Iterator[Changes]:
        for target, position in self._gaps(place):
            yield {**left, target: (inserted(self._roster[target], position, self._run.name, dead, stop),)}
        if fresh := self._new_duty(place):
            duty, target = inserted(fresh[0], 0, self._run.name, dead, stop), fresh[1]
            # A named locomotive's duties are listed in the order worked.
            there = left.get(target, self._roster[target : target + 1])
            yield {**left, target: (duty, *there)}

    def _new_duty(self, place: _Place) -> tuple[Duty, int] | None:
        """An empty duty for a locomotive that is between duties, and its position in the roster."""
        before, after = place.before, place.after
        if before and before.position + 1 < len(self._roster[before.duty].runs):
            return None
        if neighbour := before or after:
            like = self._roster[neighbour.duty]
            home = like.to_workshop if before else like.from_workshop
            position = neighbour.duty + bool(before)
            return Duty(
                like.depot, like.type, (), self._new_id, home, home, locomotive=like.locomotive
            ), position
        if (spare := self._problem.locomotive_named.get(place.locomotive or "")) is None:
            return None
        is_open = self._problem.rules.open_end
        home = None if is_open else next(iter(self._problem.depot_named[spare.depot].workshops), None)
        duty = Duty(
            spare.depot, spare.type, (), self._new_id, None, home, locomotive=spare.id, open_end=is_open
        )
        return duty, len(self._roster)

    def _swaps(self, place: _Place) -> Iterator[Changes]:
        if self._source is None:
            return
        source, station = self._source[0], self._run.origin
        before, after = place.before, place.after
        is_there = (before and before.leg.destination == station) or (after and after.leg.origin == station)
        gaps = list(self._gaps(place)) if is_there and not (before and before.end > place.time) else []
        # Or the other locomotive has left first, while this one stood there too.
        since = place.time - self._standing_seconds(*self._source)
        if before and before.leg.origin == station and before.start >= since and before.duty != source:
            gaps.append((before.duty, before.position))
        own = cut(self._roster[source], self._source[1])
        for target, position in gaps:
            other = cut(self._roster[target], position)
            changes = {
                source: self._kept(joined(own[0], other[1]), source),
                target: self._kept(joined(other[0], own[1]), target),
            }
            # Two whole duties of one depot and type would only exchange their ids.
            if {*changes[source], *changes[target]} != {self._roster[source], self._roster[target]}:
                yield self._with_later_duties_swapped(changes, source, target)

    def _standing_seconds(self, duty: int, position: int) -> int:
        """How long the picked run's locomotive has been in from its last run of the same duty."""
        return self._trial.schedules[duty].connections[position - 1].wait if position else 0

    def _with_later_duties_swapped(
        self, changes: dict[int, tuple[Duty, ...]], one: int, other: int
    ) -> Changes:
        """Named locomotives exchange all the rest of their work, not only that of these two duties."""
        if self._roster[one].locomotive == self._roster[other].locomotive:
            return changes
        for giver, taker in ((one, other), (other, one)):
            like = self._roster[taker]
            for position, duty in enumerate(self._roster[giver + 1 :], giver + 1):
                if duty.locomotive == self._roster[giver].locomotive:
                    changes[position] = ()
                    changes[taker] += (
                        replace(duty, depot=like.depot, type=like.type, locomotive=like.locomotive),
                    )
        return changes

    def _kept(self, duty: Duty, position: int) -> tuple[Duty, ...]:
        """An empty duty goes, unless it is a first that leads to an exam, or to an inspection before work."""
        later = any(each.locomotive == duty.locomotive for each in self._roster[position + 1 :])
        was = self._trial.schedules[position]
        is_needed = (was.resumed and later and not duty.open_end) or (was.first_of and duty.exam)
        return (duty,) if duty.runs or is_needed else ()


def _rides(schedule: Schedule, duty: int, start: int, cycle: int | None) -> Iterator[_Ride]:
    for position, leg in enumerate(leg for leg in schedule.legs if leg.run is not None):
        time = leg.start - schedule.start + start
        time = time % cycle if cycle else time
        yield _Ride(time, time + leg.end - leg.start, duty, position, leg)


def _around(rides: Sequence[_Ride], time: int, cycle: int | None) -> tuple[_Ride | None, _Ride | None]:
    if cycle and rides:
        last, first = rides[-1], rides[0]
        rides = [
            last._replace(start=last.start - cycle, end=last.end - cycle),
            *rides,
            first._replace(start=first.start + cycle, end=first.end + cycle),
        ]
    begun = sum(ride.start <= time for ride in rides)
    return rides[begun - 1] if begun else None, rides[begun] if begun < len(rides) else None
