"""How each named locomotive's work has changed, in words that can be read out over the telephone."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import timedelta
from itertools import groupby
from typing import NamedTuple

from locoroster.ga.monitor import Document
from locoroster.messages import Message, message_fields
from locoroster.railway.passage import Leg
from locoroster.railway.problem import DAY, WEEKDAYS, Locomotive, Problem
from locoroster.railway.roster import Duty, Roster
from locoroster.railway.schedule import schedule
from locoroster.railway.track import Track
from locoroster.railway.violation import clock

# More trains in a row than this are told by their first and last.
_MOST_LISTED = 2


class _Step(NamedTuple):
    """A run, with all that the locomotive does since the one before. After its last run there may be none."""

    after: str | None
    legs: tuple[Leg, ...]

    @property
    def run(self) -> str | None:
        return self.legs[-1].run

    @property
    def plan(self) -> tuple[object, ...]:
        """Times follow from the trains, except an inspection's, which waits for its slot."""
        return tuple(
            (
                leg.kind,
                leg.origin,
                leg.destination,
                leg.run,
                leg.services,
                leg.exam,
                leg.kind == "wait" and leg.end,
            )
            for leg in self.legs
        )


def work_changes(problem: Problem, start: Roster, roster: Roster) -> list[Document]:
    """An entry for each locomotive whose work differs."""
    teller = _Teller(problem, start)
    old, new = teller.duties, _by_locomotive(problem, roster)
    changed = (each for each in problem.locomotives if old[each.id] != new[each.id])
    return [entry for each in changed if (entry := teller.tell(each, new[each.id]))]


def _by_locomotive(problem: Problem, roster: Roster) -> dict[str | None, list[Duty]]:
    duties = defaultdict(list)
    for duty in roster:
        if duty.depot in problem.depot_named:
            duties[duty.locomotive].append(duty)
    return duties


class _Teller:
    def __init__(self, problem: Problem, start: Roster) -> None:
        self._problem, self._track = problem, Track(problem.distances)
        self.duties = _by_locomotive(problem, start)
        self._old_steps: dict[str, list[_Step]] = {}
        self._planned_for: dict[str | None, list[str]] = defaultdict(list)
        for duty in start:
            for name in duty.runs if duty.locomotive in problem.locomotive_named else ():
                self._planned_for[name].append(duty.locomotive or "")

    def tell(self, locomotive: Locomotive, duties: Sequence[Duty]) -> Document | None:
        old, new = self._old(locomotive.id), self._steps(duties)
        before = [name for duty in self.duties[locomotive.id] for name in duty.runs]
        after = [name for duty in duties for name in duty.runs]
        had, has = set(before), set(after)
        sentences: list[Message] = []
        for is_kept, names in groupby(before, has.__contains__):
            if not is_kept:
                sentences += self._given_up(list(names))
        as_planned = {step.plan for step in old}
        stretches = [
            (same, list(steps)) for same, steps in groupby(new, lambda step: step.plan in as_planned)
        ]
        for number, (is_same, steps) in enumerate(stretches):
            if not is_same:
                sentences += self._new_work(locomotive, steps)
            elif number:
                sentences.append(Message("then_as_planned"))
            elif sentences and len(stretches) == 1 and steps[-1].plan == old[-1].plan:
                sentences.append(Message("otherwise_as_planned"))
        old_end, new_end = (steps[-1].plan if steps else None for steps in (old, new))
        if old_end != new_end and not (new and new[-1].run is None):
            sentences.append(self._standing(locomotive, new))
        if not sentences:
            return None
        return {
            "locomotive": locomotive.id,
            "removed": [name for name in before if name not in has],
            "added": [name for name in after if name not in had],
            **message_fields(Message("work_changed", locomotive=locomotive.id).then(*sentences)),
        }

    def _old(self, locomotive: str) -> list[_Step]:
        if locomotive not in self._old_steps:
            self._old_steps[locomotive] = self._steps(self.duties[locomotive])
        return self._old_steps[locomotive]

    def _steps(self, duties: Sequence[Duty]) -> list[_Step]:
        steps, legs, last = [], [], None
        for number, duty in enumerate(duties):
            for leg in schedule(self._problem, self._track, self._known_part(duty), first=number == 0).legs:
                legs.append(leg)
                if leg.run is not None:
                    steps.append(_Step(last, tuple(legs)))
                    legs, last = [], leg.run
        return [*steps, _Step(last, tuple(legs))] if legs else steps

    def _known_part(self, duty: Duty) -> Duty:
        """An earlier roster may name runs that have since left the timetable."""
        kept = [n for n, name in enumerate(duty.runs) if name in self._problem.run_named]
        if len(kept) == len(duty.runs):
            return duty
        moved = {old: new for new, old in enumerate([*kept, len(duty.runs)])}
        return replace(
            duty,
            runs=tuple(duty.runs[n] for n in kept),
            stops=tuple(
                replace(stop, before=moved[stop.before]) for stop in duty.stops if stop.before in moved
            ),
            dead=tuple(moved[n] for n in duty.dead if n in moved),
        )

    def _given_up(self, names: Sequence[str]) -> Iterator[Message]:
        def is_cancelled(name: str) -> bool:
            run = self._problem.run_named.get(name)
            return run is None or not (run.units or run.dead_places)

        for cancelled, group in groupby(names, is_cancelled):
            listed = list(group)
            if cancelled:
                yield from (Message("order_cancelled", train=self._train(name)) for name in listed)
            elif len(listed) > _MOST_LISTED:
                first, last = self._train(listed[0]), self._train(listed[-1])
                yield Message("order_drop_many", n=len(listed), first=first, last=last)
            else:
                yield Message("order_drop", trains=map(self._train, listed))

    def _new_work(self, locomotive: Locomotive, steps: Sequence[_Step]) -> Iterator[Message]:
        after = None if steps[0].after is None else self._train(steps[0].after)
        position = 0
        while position < len(steps):
            step = steps[position]
            owner, further = self._taken_over(locomotive, steps[position:])
            orders = [order for leg in step.legs if (order := self._order(leg))]
            work = (
                Message("orders_instead", orders=orders, other=owner)
                if owner
                else Message("orders", orders=orders)
            )
            if position:
                yield Message("order_then", work=work)
            else:
                yield (
                    Message("order_after", train=after, work=work)
                    if after
                    else Message("order_first", work=work)
                )
            if further > _MOST_LISTED:
                position += further
                last = self._train(steps[position].run or "")
                yield Message("order_follow", other=owner, n=further, train=last)
            position += 1

    def _taken_over(self, locomotive: Locomotive, steps: Sequence[_Step]) -> tuple[str | None, int]:
        """Whose train the first step was, and how many of the next are just as that locomotive had them."""
        owners = self._planned_for.get(steps[0].run, [])
        if locomotive.id in owners or len(owners) != 1:
            return None, 0
        theirs = {(step.after, step.plan) for step in self._old(owners[0]) if step.run}
        differing = (n for n, step in enumerate(steps[1:]) if (step.after, step.plan) not in theirs)
        return owners[0], next(differing, len(steps) - 1)

    def _order(self, leg: Leg) -> Message | None:
        here, there = self._place(leg.origin), self._place(leg.destination)
        match leg.kind:
            case "train":
                return Message("order_haul", train=self._train(leg.run or ""), origin=here, destination=there)
            case "dead":
                return Message(
                    "order_ride_dead", train=self._train(leg.run or ""), origin=here, destination=there
                )
            case "light":
                return Message("order_run_light", origin=here, destination=there, time=self._when(leg.start))
            case "stop" if leg.services:
                return Message("order_service", station=here, services=leg.services, time=self._when(leg.end))
            case "stop":
                return Message("order_stop", station=here, time=self._when(leg.end))
            case "inspection" if leg.exam:
                return Message("order_exam", exam=leg.exam, station=here, time=self._when(leg.start))
            case "inspection":
                return Message("order_inspection", station=here, time=self._when(leg.start))
        return None

    def _standing(self, locomotive: Locomotive, steps: Sequence[_Step]) -> Message:
        if not steps:
            return Message("order_stay", station=self._place(locomotive.station))
        last = steps[-1].legs[-1]
        return Message(
            "order_stay_after", train=self._train(last.run or ""), station=self._place(last.destination)
        )

    def _train(self, name: str) -> Message:
        run = self._problem.run_named.get(name)
        if run is None:
            return Message("train_named", train=name)
        # The day is said with the time, so a name like 401@2027-06-07 need not repeat it.
        number, at, day = name.rpartition("@")
        is_dated = at and len(day) == len("YYYY-MM-DD") and day.replace("-", "").isdigit()
        return Message("train_at", train=number if is_dated else name, time=self._when(run.departure))

    def _when(self, seconds: int) -> Message:
        day, time = divmod(self._problem.on_the_clocks(seconds), DAY)
        minute = clock(time - time % 60)
        if self._problem.first_date is None:
            return Message("day_at", day=day + 1, time=minute)
        date = self._problem.first_date + timedelta(days=day)
        return Message("date_at", weekday=WEEKDAYS[date.weekday()], day=date.day, time=minute)

    def _place(self, station: str) -> str:
        return self._problem.station_names.get(station, station)
