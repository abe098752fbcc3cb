"""Carries each locomotive on into newly added days, as the timetable's own roster would."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice

from locoroster.daily.layout import open_ended
from locoroster.daily.striking import Work, is_legal, made_legal, struck
from locoroster.railway.formations import most_units
from locoroster.railway.problem import Locomotive, Problem
from locoroster.railway.roster import Duty
from locoroster.railway.track import Track

# So many locomotives are tried for work that nobody's last train leads to.
_MOST_TRIED = 4

# A locomotive's duties from one on, and a position in the runs of that one.
_Place = tuple[Sequence[Duty], int]


def continued(
    problem: Problem,
    track: Track,
    work: Work,
    model: Work,
    new: Collection[str],
    beyond: Collection[str],
    last_trains: Mapping[str, str],
) -> Work:
    """Each goes on from its last train as in the `model`, without any `new` run that would break a rule.

    What is then left of the model's duties goes to those that have not gone on. The runs `beyond` the
    last day are taken only to get home. `last_trains` is for locomotives that have no work left.
    """
    planner = _Continuation(problem, track, work, new, beyond)
    places: dict[str, list[_Place]] = defaultdict(list)
    for duties in model.values():
        for number, duty in enumerate(duties):
            for position, name in enumerate(duty.runs):
                places[name].append((duties[number:], position))
    waiting = [
        each for each in problem.locomotives if not planner.go_on(each, places, last_trains.get(each.id))
    ]
    for duties in model.values():
        for number, duty in enumerate(duties):
            if duty.runs and planner.room[duty.runs[0]] > 0 and duty.runs[0] not in beyond:
                waiting = planner.hand_out(duties[number:], waiting)
    return planner.work


class _Continuation:
    def __init__(
        self, problem: Problem, track: Track, work: Work, new: Collection[str], beyond: Collection[str]
    ) -> None:
        self._problem, self._track, self._beyond = problem, track, beyond
        self.work = dict(work)
        runs = (problem.run_named[name] for name in new)
        self.room = Counter({run.name: most_units(run) + run.dead_places for run in runs})
        self.room.subtract(name for duties in work.values() for duty in duties for name in duty.runs)

    def go_on(self, locomotive: Locomotive, places: dict[str, list[_Place]], last_train: str | None) -> bool:
        idle = Duty(locomotive.depot, locomotive.type, (last_train or "",), locomotive=locomotive.id)
        *earlier, last = self.work[locomotive.id] or [idle]
        # A last duty that ends with an exam must not be run on past it.
        if (
            not last.runs
            or last.exam
            or _is_gone(locomotive, last is idle)
            or not (choices := places[last.runs[-1]])
        ):
            return False
        place = max(choices, key=lambda each: _likeness(each[0][0], last))
        choices.remove(place)
        longer = [*earlier, *self._with_room(_joined(last, *place), len(last.runs))]
        return self._take(
            locomotive, struck(self._problem, locomotive, longer, idle.runs) if last is idle else longer
        )

    def hand_out(self, duties: Sequence[Duty], waiting: list[Locomotive]) -> list[Locomotive]:
        """To one of those waiting, which is first inspected where they start. Gives those still waiting."""
        model = duties[0]
        able = (
            each
            for each in waiting
            if (each.depot, each.type) == (model.depot, model.type) and each.until is None
        )
        start = self._problem.run_named[model.runs[0]].departure
        ranked = sorted(
            ((self._last_arrival(each), each) for each in able),
            key=lambda each: (each[1].id != model.locomotive, each[0]),
        )
        for locomotive in islice((each for arrival, each in ranked if arrival < start), _MOST_TRIED):
            own = list(self.work[locomotive.id])
            if not own and not self._problem.is_fresh(locomotive):
                own = [Duty(locomotive.depot, locomotive.type, (), locomotive=locomotive.id, open_end=True)]
            if own and own[-1].open_end:
                own[-1] = replace(own[-1], open_end=False, to_workshop=model.from_workshop)
            theirs = self._with_room([replace(duty, id="", locomotive=locomotive.id) for duty in duties], 0)
            if self._take(
                locomotive, struck(self._problem, locomotive, [*own, *theirs], ()), must_be_legal=True
            ):
                return [each for each in waiting if each is not locomotive]
        return waiting

    def _last_arrival(self, locomotive: Locomotive) -> int:
        runs = (
            self._problem.run_named[name] for duty in self.work[locomotive.id][-1:] for name in duty.runs[-1:]
        )
        return max((run.departure + run.duration for run in runs), default=locomotive.free)

    def _take(self, locomotive: Locomotive, longer: list[Duty], must_be_legal: bool = False) -> bool:
        """Work that events have upset stays as planned, for a proposal to mend."""
        before = self.work[locomotive.id]
        own = {name for duty in before for name in duty.runs}
        added = [name for duty in longer for name in duty.runs if name not in own]
        if must_be_legal or is_legal(self._problem, self._track, before):
            longer = made_legal(self._problem, self._track, locomotive, longer, set(added)) or []
            added = [name for duty in longer for name in duty.runs if name not in own]
        if added:
            self.work[locomotive.id] = longer
            self.room.subtract(added)
        return bool(added)

    def _with_room(self, duties: Sequence[Duty], already_its_own: int) -> Iterator[Duty]:
        for duty in duties:
            if not already_its_own and (not duty.runs or duty.runs[0] in self._beyond):
                return
            for position in range(already_its_own, len(duty.runs)):
                if self.room[duty.runs[position]] <= 0:
                    yield from [open_ended(duty, position)] if position else []
                    return
            yield _with_its_slot(self._problem, duty)
            already_its_own = 0


def _is_gone(locomotive: Locomotive, is_idle: bool) -> bool:
    return is_idle and locomotive.until is not None


def _likeness(model: Duty, duty: Duty) -> tuple[bool, ...]:
    """To choose among the locomotives of one train."""
    return model.locomotive == duty.locomotive, model.type == duty.type, model.depot == duty.depot


def _joined(last: Duty, onward: Sequence[Duty], position: int) -> list[Duty]:
    model, kept = onward[0], len(last.runs)
    shift = kept - position - 1
    joined = replace(
        model,
        id=last.id,
        from_workshop=last.from_workshop,
        runs=(*last.runs, *model.runs[position + 1 :]),
        stops=(
            *(stop for stop in last.stops if stop.before < kept),
            *(replace(stop, before=stop.before + shift) for stop in model.stops if stop.before > position),
        ),
        dead=(*last.dead, *(each + shift for each in model.dead if each > position)),
    )
    return [
        replace(d, locomotive=last.locomotive, depot=last.depot, type=last.type)
        for d in (joined, *onward[1:])
    ]


def _with_its_slot(problem: Problem, duty: Duty) -> Duty:
    """A slot with no capacity may have no dates in the problem."""
    workshop = problem.workshop_named.get(duty.to_workshop or "")
    names = {slot.name for slot in workshop.slots} if workshop else set()
    undated = (duty.slot or "").rpartition("@")[0]
    return duty if duty.slot in names else replace(duty, slot=undated if undated in names else None)
