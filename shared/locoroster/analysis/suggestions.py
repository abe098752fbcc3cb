"""Trains that might save a locomotive if they were moved by some minutes."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from locoroster.ga.monitor import Document
from locoroster.railway.chains import Chains, Gaps, chain_work, departures_unrolled
from locoroster.railway.fleet_proof import TypeGroup, type_groups
from locoroster.railway.problem import DAY, Problem, Run
from locoroster.railway.turnarounds import least_turnaround
from locoroster.railway.violation import clock
from locoroster.requests.plan_reader import CheckedPlan
from locoroster.requests.plan_times import seconds_at, written_time
from locoroster.schemas.times import duration, parse_time

MOST_SUGGESTIONS = 12
# A timetable may need every locomotive at several times of day, and each takes a train of its own to relieve.
MOST_TRAINS_MOVED = 3
# Each retiming that is weighed takes a flow of its own. The work is in the steps of `chain_work`.
_MOST_WORK = 20_000_000
_MOST_WEIGHED = 300
# With few stations, listing the departures takes longer than joining them.
_WORK_A_DEPARTURE = 50


class _Move(NamedTuple):
    train: str
    minutes: int


def suggestions(document: Mapping[str, Any], plan: CheckedPlan, most_minutes: int) -> list[Document]:
    """Each saves a locomotive when time alone is the limit. Those that move least come first."""
    work = chain_work(plan.problem) + _WORK_A_DEPARTURE * departures_unrolled(plan.problem)
    affordable = min(_MOST_WEIGHED, _MOST_WORK // work)
    if not affordable:
        return []
    problem, gaps, groups = plan.problem, Gaps(plan.problem), type_groups(plan.problem, plan.check.hauled)
    if sum(Chains(problem, gaps, group, shared=False).count for group in groups) < plan.check.locomotives:
        # Time is not what holds this roster back unless its inspections are counted too.
        problem = _with_inspections(plan)
    trains = {train["id"]: train for train in document["trains"]}
    found = {
        frozenset(moves): moves
        for group in groups
        for moves in _Retimer(gaps, group, most_minutes, affordable // len(groups)).savings(problem)
    }
    least_first = sorted(found.values(), key=lambda moves: (len(moves), sum(abs(m.minutes) for m in moves)))
    written = ([_retimed_train(problem, trains[m.train], m.minutes) for m in moves] for moves in least_first)
    return [{"trains": each} for each in written if all(each)][:MOST_SUGGESTIONS]


class _Retimer:
    def __init__(self, gaps: Gaps, group: TypeGroup, most_minutes: int, flows: int) -> None:
        self._gaps, self._group, self._most_minutes, self._flows_left = gaps, group, most_minutes, flows

    def savings(self, problem: Problem) -> Iterator[tuple[_Move, ...]]:
        chains, settled = self._chains(problem), set()
        for move in self._moves(problem, chains):
            if move.train not in settled and (moves := self._completed(problem, chains, (move,))):
                settled.add(move.train)
                yield moves

    def _completed(self, problem: Problem, before: Chains, moves: tuple[_Move, ...]) -> tuple[_Move, ...]:
        """With whatever further moves it takes to save a chain, or nothing. The last is not yet made."""
        moved = _moved(problem, moves[-1])
        after = self._chains(moved)
        if after.count < before.count:
            return moves
        if after.count > before.count or len(moves) == MOST_TRAINS_MOVED or not after.is_tight_before(before):
            return ()
        taken = {move.train for move in moves}
        further = (each for each in self._moves(moved, after) if each.train not in taken)
        return next(filter(None, (self._completed(moved, after, (*moves, each)) for each in further)), ())

    def _chains(self, problem: Problem) -> Chains:
        self._flows_left -= 1
        return Chains(problem, self._gaps, self._group, shared=False)

    def _moves(self, problem: Problem, chains: Chains) -> Iterator[_Move]:
        """A connection that is just missed is made if its first train is earlier, or its second later."""
        for minutes, too_late, too_soon in chains.near_misses(self._most_minutes):
            earlier = {_Move(problem.train_of(run), -minutes) for run in too_late}
            for move in sorted(earlier | {_Move(problem.train_of(run), minutes) for run in too_soon}):
                if self._flows_left <= 0:
                    return
                yield move


def _starting(problem: Problem, run: Run, departure: int) -> Run:
    return replace(run, departure=departure % problem.period if problem.period else departure)


def _moved(problem: Problem, move: _Move) -> Problem:
    runs = (
        _starting(problem, run, run.departure + move.minutes * 60)
        if problem.train_of(run) == move.train
        else run
        for run in problem.runs
    )
    return replace(problem, runs=tuple(runs))


def _with_inspections(plan: CheckedPlan) -> Problem:
    """The first run of each duty takes in the way out, and the last the way home and the inspection."""
    problem, runs = plan.problem, dict(plan.problem.run_named)
    for schedule in plan.check.schedules:
        rides = [leg for leg in schedule.legs if leg.run]
        first, last = (runs[leg.run or ""] for leg in (rides[0], rides[-1])) if rides else (None, None)
        if last and plan.check.hauled[last.name] == 1 and rides[-1].kind == "train":
            longer = last.duration + schedule.free - rides[-1].end
            runs[last.name] = replace(last, destination=schedule.legs[-1].destination, duration=longer)
        if (
            first
            and plan.check.hauled[first.name] == 1
            and rides[0].kind == "train"
            and schedule.first_of is None
        ):
            run = replace(runs[first.name], origin=schedule.legs[0].origin)
            sooner = rides[0].start - schedule.start - least_turnaround(problem, run)
            run = replace(run, duration=max(1, run.duration + sooner))
            runs[run.name] = _starting(problem, run, run.departure - sooner)
    return replace(problem, runs=tuple(runs.values()))


def _retimed_train(problem: Problem, train: Mapping[str, Any], minutes: int) -> Document | None:
    """`None` where it would have to leave on a day before its own."""
    departure, arrival = (parse_time(train[key]) for key in ("departure", "arrival"))
    if departure.dated:
        times = [
            written_time(problem, seconds_at(problem, t, "") + minutes * 60) for t in (departure, arrival)
        ]
    else:
        leaves = departure.seconds + minutes * 60
        leaves = leaves % DAY if problem.horizon == "daily" else leaves
        if leaves < 0:
            return None
        times = [clock(leaves), clock(leaves + duration(departure, arrival))]
    return {"id": train["id"], "minutes": minutes, "departure": times[0], "arrival": times[1]}
