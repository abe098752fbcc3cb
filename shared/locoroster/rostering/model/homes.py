"""A problem's homes and bases, with their names."""

from collections import Counter
from typing import NamedTuple

from locoroster.railway.problem import Locomotive, Problem, Workshop


class Home(NamedTuple):
    depot: str
    type: str
    # A named locomotive that no other can stand in for has a home to itself.
    locomotive: str | None = None


class Homes:
    def __init__(self, problem: Problem) -> None:
        asked_for = (
            {name for run in problem.runs for name in run.locomotives or ()} if problem.locomotives else ()
        )
        self.of_locomotive = {
            each.id: _home_of(problem, each, each.id in asked_for) for each in problem.locomotives
        }
        fleets = Counter(self.of_locomotive.values()) or {
            Home(depot.id, kind): held
            for depot in problem.depots
            for kind, held in depot.fleet.items()
            if held and depot.limit
        }
        depots = {depot.id: index for index, depot in enumerate(problem.depots)}
        self.fleets = dict(sorted(fleets.items(), key=lambda entry: depots[entry[0].depot]))
        self.names = list(self.fleets)
        self.number = {home: index for index, home in enumerate(self.names)}
        self.types = {kind: bit for bit, kind in enumerate(dict.fromkeys(home.type for home in self.names))}
        # A base is a home's number and a workshop. A depot's own station is a workshop with no id.
        self.bases = [
            (index, workshop)
            for index, home in enumerate(self.names)
            for workshop in _workshops(problem, home)
        ]


def _home_of(problem: Problem, locomotive: Locomotive, asked_for: bool) -> Home:
    has_clocks = any(exam.is_needed_by(locomotive.type) for exam in problem.exams)
    is_special = asked_for or has_clocks or locomotive.until is not None
    return Home(locomotive.depot, locomotive.type, locomotive.id if is_special else None)


def _workshops(problem: Problem, home: Home) -> list[Workshop]:
    depot = problem.depot_named[home.depot]
    return [problem.workshop_named[name] for name in depot.workshops] or [Workshop("", depot.station)]
