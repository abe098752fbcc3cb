"""Rosters with duties that may not change. The search works on what they leave, and never sees them."""

import threading
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from locoroster.ga.loop import Method
from locoroster.ga.monitor import Document
from locoroster.ga.optimality import is_optimal
from locoroster.ga.state import SearchState
from locoroster.messages import Message, cause_of, message_fields, message_of
from locoroster.railway.checker import Check, check_roster
from locoroster.railway.leftover import leftover_problem, mended, rejoined
from locoroster.railway.locks import without_duties
from locoroster.railway.roster import Roster, connections
from locoroster.railway.track import Track
from locoroster.railway.violation import km
from locoroster.requests.lock_reader import Locks
from locoroster.requests.request import RosterRequest
from locoroster.results.proof_results import proof_document
from locoroster.results.result import changes_document, money, roster_document
from locoroster.rostering.model.naming import roster_of
from locoroster.schemas.roster import load_roster
from locoroster.solving.roster_method import roster_method


class _Whole(NamedTuple):
    """A legal roster with the held duties, and the search's individual for the rest if it is of one."""

    check: Check
    source: Any = None

    @property
    def roster(self) -> Roster:
        return tuple(each.duty for each in self.check.schedules)


@dataclass(frozen=True)
class _Given:
    fitness: tuple[float, ...] = (0,)
    rank: tuple[float, ...] = (0,)


def locked_method(request: RosterRequest, locks: Locks) -> Method[Any]:
    problem = request.problem
    if request.keep_start:
        return GivenRoster(request, locks.legal)
    others = check_roster(problem, without_duties(locks.legal, locks.held))
    left = leftover_problem(problem, check_roster(problem, locks.held), others)
    if not left.fleet_held or not any(run.units for run in left.runs):
        return GivenRoster(request, locks.legal)
    start = request.start_from and without_duties(request.start_from, locks.held)
    return AroundLocks(request, locks, replace(request, problem=left, start_from=start, locks=None))


class GivenRoster(Method[Any]):
    """There is nothing to search for: the result is one legal roster."""

    _stop_reason = "given"

    def __init__(self, request: RosterRequest, roster: Roster) -> None:
        self._request, self._track = request, Track(request.problem.distances)
        self._best = _Whole(check_roster(request.problem, roster, self._track))

    def first_population(self, state: SearchState[Any]) -> Iterable[Any]:
        return [_Given()]

    def breed(self, population: Sequence[Any], state: SearchState[Any]) -> Iterable[Any]:
        return []

    def select(self, population: Sequence[Any], children: Sequence[Any]) -> list[Any]:
        return list(population)

    def adopt(self, result: Document) -> Any:
        return _Given()

    def proved(self, best: Any) -> bool:
        return True

    def figures(self, individual: Any) -> Document:
        return self._figures(self._best.check)

    def bound(self, best: Any) -> Document | None:
        return self._bound(self._best.check)

    def result(self, individual: Any, search: Document) -> Document:
        request, best = self._request, self._best
        bound, reasons = self._bound(best.check), self._reasons(best, search)
        left_out = {"reason": "given", **message_fields(Message("left_uncovered_as_given"))}
        findings = {
            "unassigned": [{"train": name, **reasons.get(name, left_out)} for name in best.check.uncovered],
            "bound": bound,
            "optimal": bound is not None and is_optimal(self._figures(best.check), bound),
            "search": {**search, "stopped": self._stop_reason} if search["stopped"] == "optimal" else search,
        }
        if request.start_from is not None and not request.keep_start:
            findings["changes"] = changes_document(request.start_from, best.roster, request.problem)
        return roster_document(request.problem, best.check, request.warnings, findings)

    def _reasons(self, whole: _Whole, search: Document) -> dict[str, Document]:
        return {}

    def _figures(self, check: Check) -> Document:
        figures = {"unassigned": len(check.uncovered), "count": check.count, "km": km(check.metres)}
        return figures | ({"cost": money(check.cost)} if self._request.problem.objective == "cost" else {})

    def _bound(self, check: Check) -> Document | None:
        """Only what holds for every roster of the timetable. The search's bounds are of another problem."""
        problem = self._request.problem
        if check.uncovered or problem.objective == "cost":
            return None
        hauled = sum(run.metres * run.units for run in problem.runs)
        return {"unassigned": 0, "count": proof_document(problem, check, None)["count"], "km": km(hauled)}


class AroundLocks(GivenRoster):
    """Each best roster of the rest is put together with the held duties, and counts if the whole is legal."""

    _stop_reason = "rest_optimal"

    def __init__(self, request: RosterRequest, locks: Locks, rest: RosterRequest) -> None:
        super().__init__(request, locks.legal)
        self._held, self._rest = locks.held, roster_method(rest)
        self._latest, self._guard = None, threading.Lock()

    def first_population(self, state: SearchState[Any]) -> Iterable[Any]:
        return self._rest.first_population(state)

    def breed(self, population: Sequence[Any], state: SearchState[Any]) -> Iterable[Any]:
        return self._rest.search.breed(population, state)

    def select(self, population: Sequence[Any], children: Sequence[Any]) -> list[Any]:
        return self._rest.select(population, children)

    def adopt(self, result: Document) -> Any:
        roster = load_roster(result)
        self._consider(roster, None)
        gone = {id(duty) for duty in roster} - {id(duty) for duty in without_duties(roster, self._held)}
        rest = [entry for entry, duty in zip(result["duties"], roster, strict=True) if id(duty) not in gone]
        return self._rest.adopt({"duties": rest})

    def proved(self, best: Any) -> bool:
        return self._rest.proved(best)

    def close(self) -> None:
        self._rest.close()

    def figures(self, individual: Any) -> Document:
        """The loop asks for those of each new best, so none is missed."""
        if individual is not self._latest:
            self._latest, rest = individual, self._rest
            roster = roster_of(rest.compiled, rest.search.plan_of(individual), rest.request.start_from or ())
            self._consider(rejoined(self._held, roster), individual)
        return super().figures(individual)

    def _consider(self, roster: Roster, source: Any) -> None:
        # The threads that search and report share the track, which remembers its ways.
        with self._guard:
            check = mended(self._request.problem, self._track, self._held, roster)
            found = _Whole(check, source)
            if check.legal and self._rank(found) <= self._rank(self._best):
                self._best = found

    def _rank(self, whole: _Whole) -> tuple[Any, ...]:
        request, check = self._request, whole.check
        lost = (connections(request.start_from or ()) - connections(whole.roster)).total()
        first = lost if request.fewest_changes else 0
        worth = (
            (first, check.cost) if request.problem.objective == "cost" else (check.count, first, check.metres)
        )
        return (len(check.uncovered), *worth, lost)

    def _reasons(self, whole: _Whole, search: Document) -> dict[str, Document]:
        if whole.source is None or not whole.check.uncovered:
            return {}
        caution = Message("with_locked_set_aside")
        return {
            each["train"]: {**each, **message_fields(cause_of(message_of(each)).then(caution))}
            for each in self._rest.result(whole.source, search)["unassigned"]
        }
