"""A timetable, repeating or dated, as the source of a dated problem's further trains."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from locoroster.daily.calendars import corrected
from locoroster.daily.dated_closures import dated_closures
from locoroster.daily.dated_slots import SPARE_DAYS, date_slots, days_open, repetitions, slot_id, with_slots
from locoroster.daily.dated_timetable import DatedTimetable
from locoroster.daily.layout import laid_out, numbered
from locoroster.daily.networks import with_network_of
from locoroster.daily.striking import Work, struck, work_of
from locoroster.errors import Fault, refusal
from locoroster.messages import Message
from locoroster.railway.checker import schedules_of
from locoroster.railway.problem import DAY, Closure, Problem, Slot, Workshop
from locoroster.requests.plan_reader import CheckedPlan, load_plan
from locoroster.requests.plan_times import dated_name, day_of
from locoroster.requests.same_trains import renamed
from locoroster.schemas.times import Moment


class Issue(NamedTuple):
    """A timetable in a dated problem's seconds. `work` is that of its own roster's locomotives."""

    trains: Problem
    work: Work
    warnings: list[Fault]


@dataclass(frozen=True)
class Timetable:
    """The documents are read only when they are needed. It is in force from `start`, or always."""

    problem: Any
    roster: Any = None
    start: Moment | None = None

    @cached_property
    def plan(self) -> CheckedPlan:
        plan = load_plan(self.problem, self.roster or {"duties": []})
        plan.require_legal()
        return plan

    def with_its_network(self, given: Mapping[str, Any]) -> Mapping[str, Any]:
        return with_network_of(given, self.problem, self.problem.get("calendar", {}))

    def on_dates(self, dated: Problem, days: int) -> Issue:
        """For at least so many of the problem's days."""
        own = self.plan.problem
        if dated.first_date is None or not (own.period or own.first_date):
            raise refusal("timetable", Message("timetable_needs_dates"))
        if own.period is None:
            return self._moved_to(dated)
        own = replace(own, timezone=dated.timezone)
        if self.plan.roster:
            trains, roster = laid_out(self.plan._replace(problem=own), dated.first_date, days)
            schedules = list(schedules_of(trains, self.plan.track, roster))
            roster = tuple(each.duty for each in date_slots(trains, schedules, 0, trains.workshop_named)[1])
        else:
            trains, roster = DatedTimetable(own, dated).trains(range(days)), ()
        trains, names, changed, warnings = corrected(self.problem, own, trains, days)
        work, gone = work_of(trains, renamed(roster, names)), changed.difference(trains.run_named)
        if gone:
            work = {each.id: struck(trains, each, work[each.id], gone) for each in trains.locomotives}
        return Issue(trains, work, warnings)

    def with_its_slots(self, dated: Problem, since: int, days: int) -> Problem:
        """And with its closed lines, for the time that the problem's own do not reach."""
        own, last_day = self.plan.problem, days + SPARE_DAYS

        def slots(workshop: Workshop) -> Iterator[Slot]:
            yield from workshop.slots
            names, source = {slot.name for slot in workshop.slots}, own.workshop_named.get(workshop.id)
            for slot in source.slots if source else ():
                if slot_id(own, slot) in names:
                    continue
                if own.period or slot.every_day:
                    later = repetitions(dated, own, slot, days_open(dated, slot, since, last_day))
                    yield from (each for each in later if each.name not in names)
                elif day_of(dated, opens := self._moved(dated, slot.opens)) <= last_day:
                    yield replace(slot, opens=opens, closes=opens + slot.closes - slot.opens)

        def moved(each: Closure) -> Closure:
            begins = each.begins if each.every_day else self._moved(dated, each.begins)
            return replace(each, begins=begins, ends=begins + each.ends - each.begins)

        closed = dated_closures(dated, own, since, last_day) if own.period else map(moved, own.closures)
        closures = dict.fromkeys(
            [*dated.closures, *(each for each in closed if each.between in dated.distances)]
        )
        return replace(with_slots(dated, map(slots, dated.workshops)), closures=tuple(closures))

    def _moved_to(self, dated: Problem) -> Issue:
        own, roster = self.plan.problem, self.plan.roster
        if roster and not own.locomotives:
            own, roster = numbered(self.plan, 0)
        runs = [replace(run, departure=self._moved(dated, run.departure)) for run in own.runs]
        # Files of one day each may call their trains alike.
        names = {
            run.name: dated_name(dated, run.name, day_of(dated, run.departure))
            for run in runs
            if "@" not in run.name
            and abs(dated.run_named.get(run.name, run).departure - run.departure) > DAY / 2
        }
        trains = replace(
            own,
            first_date=dated.first_date,
            timezone=dated.timezone,
            runs=tuple(replace(run, name=names.get(run.name, run.name)) for run in runs),
            fixed=tuple((names.get(a, a), names.get(b, b)) for a, b in own.fixed),
            forbidden=tuple((names.get(a, a), names.get(b, b)) for a, b in own.forbidden),
            train_metadata={names.get(name, name): each for name, each in own.train_metadata.items()},
        )
        return Issue(trains, work_of(trains, renamed(roster, names)), [])

    def _moved(self, dated: Problem, seconds: int) -> int:
        own = self.plan.problem
        assert own.first_date and dated.first_date
        later = (own.first_date - dated.first_date).days * DAY
        if own.timezone == dated.timezone:
            return seconds + dated.when_the_clocks_show(later)
        return dated.when_the_clocks_show(own.on_the_clocks(seconds) + later)
