"""The outside reference for couplings: the cheapest fleet, then its fewest couplings, on HiGHS.

Each run has one of its formations. Units of each type go from a run straight to another, or end their duties
and join the station's stock, from which duties start. Each connection in use is a group, and so are the units
that a run gives to the stock or takes from it. A run's groups less one, on each side, are its couplings.

The model is exact, so its bound holds for the problem. It has only the connections too short for an
inspection, but that loses nothing: to end the duties at all longer ones takes no more units, costs nothing
and can only merge groups. A problem where this argument fails is refused. So it must repeat, and have:
- one depot, with one workshop that is always open at every station;
- no light moves or dead rides, and no price but those of units and couplings;
- no rule but the turnaround, the inspection's minutes, and a duty's hours that short connections cannot fill.
"""

import math
import time
from collections import Counter, defaultdict
from dataclasses import fields, replace
from graphlib import CycleError, TopologicalSorter
from itertools import combinations_with_replacement
from typing import Any

import highspy

from locoroster.ga.monitor import Document
from locoroster.railway.problem import Prices, Problem, Rules, Run
from locoroster.requests.problem_reader import load_problem

# From one run to the next, by name. `None` is the station's stock.
Link = tuple[str | None, str | None]

_FIELDS = {"runs", "depots", "rules", "name", "horizon", "objective", "workshops", "costs", "type_costs"}
_WITHOUT_EFFECT = {"station_names", "train_metadata", "type_lengths"}
_RULES = {"turnaround_seconds", "inspection_seconds", "max_duty_seconds"}


def _changed(given: Any, plain: Any) -> set[str]:
    return {each.name for each in fields(given) if getattr(given, each.name) != getattr(plain, each.name)}


def _refuse_what_is_not_modelled(problem: Problem) -> None:
    beyond = _changed(problem, Problem((), (), problem.rules)) - _FIELDS - _WITHOUT_EFFECT
    beyond |= _changed(problem.rules, Rules(0)) - _RULES
    depot = problem.depots[0]
    for kind in depot.fleet:
        beyond |= _changed(problem.prices(kind), Prices()) - {"locomotive", "coupling"}
    stations = {station for run in problem.runs for station in (run.origin, run.destination)}
    workshops = Counter(problem.workshop_stations(depot))
    others = {
        "a horizon of once": problem.period is None,
        "an objective other than cost": problem.objective != "cost",
        "several depots": len(problem.depots) > 1,
        "a station without exactly one workshop": any(workshops[station] != 1 for station in stations),
        "slots": any(workshop.slots for workshop in problem.workshops),
        "dead rides": any(run.dead_places or not run.units for run in problem.runs),
    }
    if beyond := beyond | {name for name, present in others.items() if present}:
        raise ValueError(f"The model does not have: {', '.join(sorted(beyond))}")


class CouplingModel:
    def __init__(self, problem: Problem) -> None:
        _refuse_what_is_not_modelled(problem)
        self.problem, self.depot, self.period = problem, problem.depots[0], problem.period or 0
        self.highs = highs = highspy.Highs()
        highs.silent()
        self.units: dict[Link, dict[str, Any]] = {}
        # The units of each type that are anywhere at the period's first instant: its fleet.
        self._fleet = {kind: highs.expr() for kind in self.depot.fleet}
        self.choices: list[Any] = []
        self._formations = {run.name: self._formations_of(run) for run in problem.runs}
        self._groups: dict[tuple[str | None, str], list[Any]] = defaultdict(list)

        waits = self._short_connections()
        self._refuse_long_duties(waits)
        for (before, after), wait in waits.items():
            self._link((before.name, after.name), (before.departure + before.duration + wait) // self.period)
        self._stocks()
        self._haul()
        for kind, fleet in self._fleet.items():
            highs.addConstr(fleet <= self.depot.fleet[kind])
        highs.addConstr(highs.qsum(self._fleet.values()) <= self.depot.limit)
        self.fleet_cost = highs.qsum(
            float(problem.prices(kind).locomotive) * fleet for kind, fleet in self._fleet.items()
        )
        self.couplings = highs.qsum(highs.qsum(groups) - 1 for groups in self._groups.values())

    def _formations_of(self, run: Run) -> list[Counter[str]]:
        if run.formations:
            listed = [Counter(dict(formation)) for formation in run.formations]
            return [formation for formation in listed if formation.keys() <= self.depot.fleet.keys()]
        kinds = filter(run.takes, self.depot.fleet)
        return [Counter(each) for each in combinations_with_replacement(kinds, run.units)]

    def _short_connections(self) -> dict[tuple[Run, Run], int]:
        """Each with its wait, from the arrival to the departure."""
        rules, waits = self.problem.rules, {}
        for before in self.problem.runs:
            ready = before.departure + before.duration + rules.turnaround_seconds
            for after in self.problem.runs:
                spare = (after.departure - ready) % self.period
                if after.origin == before.destination and spare < rules.inspection_seconds:
                    waits[before, after] = rules.turnaround_seconds + spare
        return waits

    def _refuse_long_duties(self, waits: dict[tuple[Run, Run], int]) -> None:
        earlier: dict[Run, list[Run]] = {run: [] for run in self.problem.runs}
        for before, after in waits:
            earlier[after].append(before)
        rules, longest = self.problem.rules, dict[Run, int]()
        try:
            for run in TopologicalSorter(earlier).static_order():
                leads = (longest[before] + waits[before, run] for before in earlier[run])
                longest[run] = max(leads, default=rules.turnaround_seconds) + run.duration
        except CycleError:
            raise ValueError("The model does not have: short connections that go round for ever") from None
        if max(longest.values()) > (rules.max_duty_seconds or math.inf):
            raise ValueError("The model does not have: a limit on a duty's hours that can bind")

    def _link(self, link: Link, periods: int) -> dict[str, Any]:
        """`periods` is how many beginnings of the period find a unit on this link, or on the run before."""
        highs, ends = self.highs, [self._formations[name] for name in link if name is not None]
        used, units = highs.addBinary(), {}
        for kind in self.depot.fleet:
            most = min(max((formation[kind] for formation in each), default=0) for each in ends)
            units[kind] = highs.addIntegral(ub=most)
            highs.addConstr(units[kind] <= most * used)
            self._fleet[kind] += periods * units[kind]
        most = min(max((formation.total() for formation in each), default=0) for each in ends)
        highs.addConstr(highs.qsum(units.values()) <= most * used)
        highs.addConstr(highs.qsum(units.values()) >= used)
        for name, side in zip(link, ("after", "before"), strict=True):
            if name is not None:
                self._groups[name, side].append(used)
        self.units[link] = units
        return units

    def _stocks(self) -> None:
        rules = self.problem.rules
        changes: dict[str, dict[int, list[tuple[int, dict[str, Any]]]]] = defaultdict(
            lambda: defaultdict(list)
        )
        for run in self.problem.runs:
            periods, free = divmod(run.departure + run.duration + rules.inspection_seconds, self.period)
            changes[run.destination][free].append((1, self._link((run.name, None), periods)))
            periods, start = divmod(run.departure - rules.turnaround_seconds, self.period)
            changes[run.origin][start].append((-1, self._link((None, run.name), -periods)))
        for at_station in changes.values():
            for kind in self.depot.fleet:
                stock = [self.highs.addVariable() for _ in at_station]
                for index, instant in enumerate(sorted(at_station)):
                    change = self.highs.qsum(sign * units[kind] for sign, units in at_station[instant])
                    self.highs.addConstr(stock[index] == stock[index - 1] + change)
                self._fleet[kind] += stock[-1]

    def _haul(self) -> None:
        highs = self.highs
        for name, formations in self._formations.items():
            chosen = [(formation, highs.addBinary()) for formation in formations]
            self.choices += [choice for _, choice in chosen]
            highs.addConstr(highs.qsum(choice for _, choice in chosen) == 1)
            for end, side in enumerate(("after", "before")):
                links = [units for link, units in self.units.items() if link[end] == name]
                # Implied for whole numbers, but it keeps the relaxation's couplings from going below 0.
                highs.addConstr(highs.qsum(self._groups[name, side]) >= 1)
                for kind in self.depot.fleet:
                    hauling = highs.qsum(formation[kind] * choice for formation, choice in chosen)
                    highs.addConstr(highs.qsum(units[kind] for units in links) == hauling)

    def minimise(self, objective: Any, seconds: float, seed: int, start: list[float]) -> list[float]:
        """The best values found: `start`, which may be empty, if there are no others."""
        highs = self.highs
        highs.setObjective(objective, highspy.ObjSense.kMinimize)
        options = {"time_limit": max(0.0, seconds), "random_seed": seed, "mip_rel_gap": 0.0}
        for option, value in options.items():
            highs.setOptionValue(option, value)
        if start:
            solution = highspy.HighsSolution()
            solution.col_value = start
            highs.setSolution(solution)
        highs.run()
        return list(highs.getSolution().col_value) if highs.getSolution().value_valid else start

    @property
    def status(self) -> str:
        return str(self.highs.modelStatusToString(self.highs.getModelStatus()))

    def duties(self, values: list[float]) -> list[Document]:
        following: dict[tuple[str | None, str], list[str | None]] = defaultdict(list)
        for (before, after), units in self.units.items():
            for kind, variable in units.items():
                following[before, kind] += [after] * round(values[variable.index])
        workshop_at = {self.problem.workshop_named[name].station: name for name in self.depot.workshops}
        duties = []
        for kind in self.depot.fleet:
            for name in following[None, kind]:
                runs = []
                while name is not None:
                    runs.append(self.problem.run_named[name])
                    name = following[name, kind].pop()
                duty: Document = {"depot": self.depot.id, "type": kind, "trains": [run.name for run in runs]}
                if workshop_at:
                    duty |= {"from": workshop_at[runs[0].origin], "to": workshop_at[runs[-1].destination]}
                duties.append(duty)
        return duties


def solve_with_highs(problem: Document, seconds: float, seed: int) -> Document:
    """A roster with a fleet proved the cheapest, or none. `bound` is on the couplings of all such rosters.

    Building the models is not charged to the time.
    """
    read = load_problem(problem)[0]
    model = CouplingModel(read)
    # A unit is inspected whenever it waits long enough, so the inspection's minutes never add to the fleet.
    # Without them there are no connections, and the model is a small flow.
    flow = CouplingModel(replace(read, rules=replace(read.rules, inspection_seconds=0)))
    began, processor_began = time.monotonic(), time.process_time()

    def left() -> float:
        return seconds - (time.monotonic() - began)

    formations = flow.minimise(flow.fleet_cost, left(), seed, [])
    status, cheapest, bound, values = flow.status, None, 0, list[float]()
    if status == "Optimal":
        cheapest = flow.highs.getObjectiveValue()
        model.highs.addConstr(model.fleet_cost <= cheapest + 1e-6)
        # The flow's formations give a first roster, which HiGHS is slow to find unaided.
        for choice, known in zip(model.choices, flow.choices, strict=True):
            model.highs.changeColBounds(choice.index, round(formations[known.index]), 1)
        values = model.minimise(model.couplings, left() / 4, seed, [])
        for choice in model.choices:
            model.highs.changeColBounds(choice.index, 0, 1)
        values = model.minimise(model.couplings, left(), seed, values)
        status = model.status
        bound = math.ceil(max(0.0, model.highs.getInfo().mip_dual_bound) - 1e-6)
    return {
        "duties": model.duties(values) if values else [],
        "fleet_cost": cheapest,
        "couplings": round(model.couplings.evaluate(values)) if values else None,
        "bound": bound,
        "search": {
            "seconds": time.monotonic() - began,
            "processor_seconds": time.process_time() - processor_began,
            "status": status,
        },
    }
