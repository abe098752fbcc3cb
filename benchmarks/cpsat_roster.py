"""The outside reference for rosters: a successor model on OR-Tools' CP-SAT.

Each run has one way in and one way out: a connection, or a depot. The home and each gauge's reading are
carried along each duty, and idle locomotives flow around the clock at each home. A run has its nearest
connections only. It knows no workshops, stops or named locomotives, and leaves no run uncovered.
"""

import time
from collections import defaultdict
from collections.abc import Callable
from itertools import groupby
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from locoroster.requests.problem_reader import load_problem
from locoroster.rostering.exact.graph import graph_of
from locoroster.rostering.model.compiler import Compiled
from locoroster.rostering.model.duties import Duties, duties_of, plain_route
from locoroster.rostering.model.naming import roster_of
from locoroster.rostering.model.nearness import homes_taking
from locoroster.rostering.model.network import NO_LIMIT, NONE, Network
from locoroster.rostering.model.plan import legal_plan
from locoroster.schemas.roster import dump_roster

_CONNECTIONS_PER_RUN = 60
# CP-SAT runs its full portfolio of strategies only from eight workers up, however few the cores.
_WORKERS = 8
_MOST_ARCS = 10_000_000

Choice = tuple[Any, Any]  # A variable, and the arc that it chooses.


class RosterModel:
    def __init__(self, net: Network) -> None:
        self.net, self.model, size = net, cp_model.CpModel(), len(net.nodes)
        graph = graph_of(net, np.arange(size), np.arange(len(net.homes)), _MOST_ARCS)
        if graph is None or net.extras is not None:
            raise ValueError("The problem is too large for this model, or has rules that it does not know.")
        ways, self.links = graph.arcs[graph.first[size] :], []
        self.starts, self.ends = (self._choices(ways[ways[side] == NONE]) for side in ("before", "after"))
        for node in range(size):
            arcs = graph.arcs[graph.first[node] : graph.first[node + 1]]
            nearest = np.argsort(arcs["metres"] + arcs["seconds"] * net.metres_per_second)[
                :_CONNECTIONS_PER_RUN
            ]
            self.links += self._choices(arcs[nearest])
        self.at_home = {
            (home, node): self.model.new_bool_var("")
            for node in range(size)
            for home in np.flatnonzero(homes_taking(net, node)).tolist()
        }
        self._cover()
        for gauge in range(len(net.limit_rates)):
            self._carry(gauge)
        light = sum(int(arc["metres"]) * made for made, arc in (*self.starts, *self.links, *self.ends))
        self.model.minimize((int(net.nodes["metres"].sum()) + 1) * self._count() + light)

    def _choices(self, arcs: Any) -> list[Choice]:
        return [(self.model.new_bool_var(""), arc) for arc in arcs]

    def _cover(self) -> None:
        model, ways_in, ways_out, homes = self.model, defaultdict(list), defaultdict(list), defaultdict(list)
        home = [model.new_int_var(0, len(self.net.homes) - 1, "") for _ in self.net.nodes]
        for made, arc in (*self.starts, *self.links, *self.ends):
            ways_in[arc["after"]].append(made)
            ways_out[arc["before"]].append(made)
            if arc["base"] == NONE:
                model.add(home[arc["after"]] == home[arc["before"]]).only_enforce_if(made)
            else:
                model.add_implication(made, self.at_home[arc["base"], max(arc["before"], arc["after"])])
        for (number, node), chosen in self.at_home.items():
            homes[node].append(chosen)
            model.add(home[node] == number).only_enforce_if(chosen)
        for node in range(len(self.net.nodes)):
            for choice in (ways_in, ways_out, homes):
                model.add_exactly_one(choice[node])

    def _carry(self, gauge: int) -> None:
        net, model, limits = self.net, self.model, self.net.duty_limits[:, gauge]
        metre, second, run = net.limit_rates[gauge].tolist()
        own = (metre * net.nodes["metres"] + second * net.nodes["duration"] + run).tolist()
        most = int(min(limits.max(), 10 * sum(own)))
        used = [model.new_int_var(least, max(least, most), "") for least in own]
        for made, arc in (*self.starts, *self.links, *self.ends):
            so_far = int(metre * arc["metres"] + second * arc["seconds"])
            so_far += 0 if arc["before"] == NONE else used[arc["before"]]
            if arc["after"] != NONE:
                model.add(used[arc["after"]] >= so_far + own[arc["after"]]).only_enforce_if(made)
            elif limits[arc["base"]] < NO_LIMIT:
                model.add(so_far <= int(limits[arc["base"]])).only_enforce_if(made)

    def _count(self) -> Any:
        net, model, terms, laps = self.net, self.model, defaultdict(list), defaultdict(list)
        if net.counts_duties:
            for made, arc in self.starts:
                terms[arc["base"]].append(made)
        else:
            self._circulate(terms)
            for made, arc in self.links:
                if arc["laps"]:
                    laps[arc["before"]].append(int(arc["laps"]) * made)
        # The total is stated over the links themselves, which gives the linear relaxation its strength.
        total = sum(sum(each) for each in (*terms.values(), *laps.values()))
        for (home, node), chosen in self.at_home.items():
            if node in laps:
                terms[home].append(here := model.new_int_var(0, int(net.homes[home].fleet), ""))
                model.add(here >= sum(laps[node])).only_enforce_if(chosen)
        for home, fleet in enumerate(net.homes["fleet"].tolist()):
            model.add(sum(terms[home]) <= fleet)
        for depot, limit in enumerate(net.depots["limit"].tolist()):
            model.add(sum(sum(terms[home]) for home in np.flatnonzero(net.homes["depot"] == depot)) <= limit)
        return total

    def _circulate(self, terms: dict[int, list[Any]]) -> None:
        net, events = self.net, defaultdict(list)
        for step, choices in ((-1, self.starts), (1, self.ends)):
            for made, arc in choices:
                terms[arc["base"]].append(step * int(arc["time"] // net.period) * made)
                events[arc["base"]].append((arc["time"] % net.period, -step, step * made))
        for home, own in events.items():
            moments: list[list[Any]] = [[]]
            for leaving, group in groupby(sorted(own, key=lambda event: event[:2]), lambda event: event[1]):
                moments[-1] += [flow for *_, flow in group]
                moments += [[]] * (leaving == 1)
            idle = [self.model.new_int_var(0, int(net.homes[home].fleet), "") for _ in moments]
            for index, flows in enumerate(moments):
                self.model.add(idle[index - 1] + sum(flows) == idle[index])
            terms[home].append(idle[-1])

    def duties(self, solver: Any) -> Duties:
        following = {arc["before"]: arc["after"] for made, arc in self.links if solver.value(made)}
        routes = []
        for arc in (arc for made, arc in self.starts if solver.value(made)):
            nodes = [arc["after"]]
            while nodes[-1] in following:
                nodes.append(following[nodes[-1]])
            routes.append(plain_route(arc["base"], nodes))
        return duties_of(routes)


def build(problem: dict[str, Any]) -> tuple[cp_model.CpModel, Callable[[Any], dict[str, Any]]]:
    """The model, and what reads a roster from its solver."""
    compiled = Compiled(load_problem(problem)[0])
    built = RosterModel(compiled.network)
    return built.model, lambda solver: dump_roster(
        roster_of(compiled, legal_plan(built.net, built.duties(solver)))
    )


def solve_with_cpsat(problem: dict[str, Any], seconds: float, seed: int) -> dict[str, Any]:
    """A complete roster or none. Building the model is not charged to the time."""
    (model, read), solver = build(problem), cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.random_seed = seconds, seed
    solver.parameters.num_workers = _WORKERS
    began = time.monotonic()
    found = read(solver) if solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE) else {"duties": []}
    return {**found, "search": {"seconds": time.monotonic() - began, "history": []}}
