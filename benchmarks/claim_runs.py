"""One run of one solver on one problem, on one thread, timed by the processor's clock."""

import functools
import json
import time

from ortools.sat.python import cp_model

import locoroster
from benchmarks import cpsat_roster, csp_cpsat, csp_problems
from locoroster.examples import TRA_53
from locoroster.ga.loop import evolve
from locoroster.ga.state import SearchState
from locoroster.requests.csp_reader import load_constraint_problem
from locoroster.requests.request import kind_of, load_request
from locoroster.solving import method_for

# Where a problem is random, each seed has an instance of its own.
PROBLEMS = {
    "53 trains": lambda seed: {**json.loads(TRA_53.read_bytes()), "objective": "duties"},
    "100 queens": lambda seed: csp_problems.queens(100),
    "30 queens in pairs": lambda seed: csp_problems.queens_in_pairs(30),
    "4-colouring": csp_problems.colouring,
    "random binary": csp_problems.random_binary,
    "job shop": csp_problems.job_shop,
    "knapsack": csp_problems.knapsack,
}


class Recorder(SearchState):
    """Notes each better individual as (seconds, evaluations, faults, objective), and stops at `optimum`."""

    def __init__(self, request, optimum):
        super().__init__(request.options)
        self.began, self.optimum, self.trace = time.process_time(), optimum, []
        self.method = method_for(request)

    @property
    def seconds(self):
        return time.process_time() - self.began

    def offer(self, individual):
        if self.best is None or individual.rank < self.best.rank:
            self.best, figures = individual, self.method.figures(individual)
            if "count" in figures:
                faults, objective = figures["unassigned"], figures["count"]
            else:
                # Degrees, not constraints: 100 queens have only three of those.
                faults, objective = individual.score[1], figures["objective"]
            self.trace.append(
                (
                    self.seconds,
                    getattr(getattr(self.method, "search", self.method), "evaluations", None),
                    faults,
                    objective,
                )
            )
            if not faults and objective == self.optimum:
                self.stop("cancelled")


def run_ga(problem, options, optimum):
    _warm(kind_of(problem), options["algorithm"])
    options = {**options, "threads": 1}
    request = load_request({"kind": kind_of(problem), "problem": problem, "options": options})
    state = Recorder(request, optimum)
    evolve(state.method, state)
    state.method.close()
    state.method.result(*state.snapshot())  # Raises unless the independent check agrees.
    return state.trace


def run_cpsat(problem, options, optimum):
    """Building the model is not timed. Its evaluations are branches."""
    model, read = (csp_cpsat if kind_of(problem) == "csp" else cpsat_roster).build(problem)
    solver, trace, began = cp_model.CpSolver(), [], time.process_time()
    solver.parameters.num_workers, solver.parameters.random_seed = 1, options["seed"]
    solver.parameters.max_time_in_seconds = options["time_limit_seconds"]

    class Note(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self):
            objective = round(self.objective_value) if "objective" in problem else None
            trace.append((time.process_time() - began, self.num_branches, 0, objective))
            if objective == optimum:
                self.stop_search()

    solver.solve(model, Note())
    if trace and not _is_valid(problem, read(solver)):
        raise RuntimeError("The check refused CP-SAT's solution.")
    return trace


def _is_valid(problem, solution):
    if kind_of(problem) == "roster":
        return locoroster.check(problem, solution)["valid"]
    return not load_constraint_problem(problem).violated(solution)


def optimum_of(problem):
    """Proved by CP-SAT with no limit on time. For the 53 trains, by `locoroster solve --objective duties`."""
    if kind_of(problem) == "roster":
        return 20
    if "objective" not in problem:
        return None
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    if solver.solve(csp_cpsat.build(problem)[0]) != cp_model.OPTIMAL:
        raise RuntimeError("CP-SAT proved no optimum.")
    return round(solver.objective_value)


@functools.cache
def _warm(kind, algorithm):
    problem = csp_problems.knapsack(0, 5) if kind == "csp" else PROBLEMS["53 trains"](0)
    locoroster.solve(problem, algorithm=algorithm, time_limit_seconds=0.2, threads=1)
