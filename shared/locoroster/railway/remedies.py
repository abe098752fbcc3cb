"""Single changes that make a duty legal: a stop, an inspection, another slot or workshop, or an exam."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from locoroster.messages import Message
from locoroster.railway.duty_edits import cut
from locoroster.railway.problem import Problem
from locoroster.railway.roster import Duty, Roster, Stop
from locoroster.railway.track import Track
from locoroster.railway.trial import Changes, Trial, Verdict

_NEAREST_STATIONS = 4
# Those that leave the duty itself legal are held to rules that look at every run, the shortest first.
_MOST_WORK = 50_000
_LEAST_TRIED = 10
_MOST_OFFERED = 3

_Idea = tuple[Message, tuple[Duty, ...]]


class Remedy(NamedTuple):
    message: Message
    changes: Changes
    verdict: Verdict


class Remedies:
    def __init__(self, problem: Problem, roster: Roster, track: Track) -> None:
        self._problem, self._track, self._trial = problem, track, Trial(problem, roster, track)
        ids = {duty.id for duty in self._trial.roster}
        self._new_id = next(str(n) for n in count(len(ids) + 1) if str(n) not in ids)

    def of(self, position: int) -> list[Remedy]:
        """The best of those that rid the duty of its violations: legal ones, if there are any."""
        trial, duty = self._trial, self._trial.roster[position]
        own = (*self._stops(position), *self._endings(duty), *self._inspections(duty))
        ideas = [*((message, {position: duties}) for message, duties in own), *self._earlier_exams(position)]
        measured = ((trial.more_metres(changes), n) for n, (_, changes) in enumerate(ideas))
        shortest = sorted((metres, n) for metres, n in measured if metres is not None)
        most = max(_LEAST_TRIED, _MOST_WORK // sum(len(each.runs) + 10 for each in trial.roster))
        found = [
            Remedy(message, changes, trial.verdict(changes))
            for message, changes in (ideas[n] for _, n in shortest[:most])
            if trial.mends(position, changes)
        ]
        legal = [each for each in found if each.verdict.fault is None]
        return sorted(legal or found, key=lambda each: each.verdict.more_locomotives)[:_MOST_OFFERED]

    def _stops(self, position: int) -> Iterator[_Idea]:
        schedule = self._trial.schedules[position]
        duty = schedule.duty
        passages = (schedule.way_out, *(link.passage for link in schedule.connections), schedule.way_home)
        for before, passage in enumerate(passages if duty.runs else passages[1:]):
            others = tuple(stop for stop in duty.stops if stop.before != before)
            when = _when(duty, before)
            if passage and passage.stop:
                yield (
                    Message("remedy_no_stop", station=passage.stop.at, when=when),
                    (replace(duty, stops=others),),
                )
            if passage and self._problem.has_stops:
                for at, services in self._ways_to_stop(
                    duty, passage.moves[0].origin, passage.moves[-1].destination
                ):
                    stops = tuple(sorted((*others, Stop(before, at, services)), key=lambda stop: stop.before))
                    if services:
                        message = Message("remedy_stop", station=at, services=services, when=when)
                    else:
                        message = Message("remedy_stand", station=at, when=when)
                    yield message, (replace(duty, stops=stops),)

    def _ways_to_stop(
        self, duty: Duty, origin: str, destination: str
    ) -> Iterator[tuple[str, tuple[str, ...]]]:
        problem, track = self._problem, self._track.open_to(self._problem, duty.type)

        def nearest(stations: frozenset[str]) -> list[str]:
            # Both ways are found from the ends, so that two searches serve every station.
            ways = ((track.way(origin, at), track.way(destination, at), at) for at in stations)
            detours = sorted((there.metres + back.metres, at) for there, back, at in ways if there and back)
            return [at for _, at in detours[:_NEAREST_STATIONS]]

        needed = [service for service in problem.services if service.is_needed_by(duty.type)]
        for at in dict.fromkeys(at for service in needed for at in nearest(service.stations)):
            there = tuple(service.id for service in needed if at in service.stations)
            yield from ((at, services) for services in dict.fromkeys((*zip(there), there)))
        if problem.stabling or problem.yards:
            yield from ((at, ()) for at in nearest(frozenset(track.stations) - {destination}))

    def _endings(self, duty: Duty) -> Iterator[_Idea]:
        problem = self._problem
        for name in problem.depot_named[duty.depot].workshops or (None,):
            ended = replace(duty, to_workshop=name, open_end=False, slot=None, exam=None)
            place = name or duty.depot
            yield Message("remedy_end", place=place), (ended,)
            for slot in problem.workshop_named[name].slots if name else ():
                yield Message("remedy_slot", place=place, slot=slot.name), (replace(ended, slot=slot.name),)

    def _inspections(self, duty: Duty) -> Iterator[_Idea]:
        """In the course of the duty, which becomes two. A named locomotive may have one before it all."""
        problem = self._problem
        for before in range(0 if duty.locomotive else 1, len(duty.runs)):
            head, tail = cut(duty, before)
            tail = replace(tail, id=self._new_id, stops=tuple(stop for stop in tail.stops if stop.before))
            for name in problem.depot_named[duty.depot].workshops or (None,):
                for exam in (None, *self._exams(duty)):
                    first = replace(head, to_workshop=name, open_end=False, slot=None, exam=exam)
                    place, when = name or duty.depot, _when(duty, before)
                    if exam:
                        message = Message("remedy_exam", exam=exam, place=place, when=when)
                    else:
                        message = Message("remedy_inspection", place=place, when=when)
                    yield message, (first, replace(tail, from_workshop=name))

    def _earlier_exams(self, position: int) -> Iterator[tuple[Message, Changes]]:
        """In place of the inspection that comes before the duty."""
        roster = self._trial.roster
        duty = roster[position]
        for at in [at for at in range(position) if roster[at].locomotive == duty.locomotive][-1:]:
            for exam in self._exams(duty):
                place = roster[at].to_workshop or duty.depot
                message = Message("remedy_exam", exam=exam, place=place, when=_when(duty, 0))
                yield message, {at: (replace(roster[at], exam=exam, slot=None),)}

    def _exams(self, duty: Duty) -> list[str]:
        return [exam.id for exam in self._problem.exams if duty.locomotive and exam.is_needed_by(duty.type)]


def _when(duty: Duty, before: int) -> Message:
    return (
        Message("before_run", run=duty.runs[before])
        if before < len(duty.runs)
        else Message("on_the_way_home")
    )
