"""The functions that the package offers, on documents as the API takes and gives them."""

from collections.abc import Mapping
from typing import Any, overload

from locoroster.csp.graph import ConstraintGraph, graph_of
from locoroster.documents import Check, ConstraintProblem, ConstraintResult, Problem, RosterResult
from locoroster.errors import Fault
from locoroster.ga.monitor import Document, Monitor
from locoroster.messages import Message
from locoroster.public.arguments import ProblemInput, RosterInput, problem_from, request_body, roster_from
from locoroster.public.watching import CallbackMonitor, OnProgress, StopRequest
from locoroster.railway.graph import run_scopes
from locoroster.requests.csp_reader import load_constraint_problem
from locoroster.requests.plan_reader import load_plan
from locoroster.requests.problem_reader import load_problem
from locoroster.requests.request import Request, kind_of, load_request
from locoroster.results.result import check_document
from locoroster.results.under_way import with_now


@overload
def solve(problem: Problem, *, on_progress: OnProgress | None = None, **options: Any) -> RosterResult: ...
@overload
def solve(
    problem: ConstraintProblem, *, on_progress: OnProgress | None = None, **options: Any
) -> ConstraintResult: ...
@overload
def solve(problem: ProblemInput, *, on_progress: OnProgress | None = None, **options: Any) -> Any: ...
def solve(problem: ProblemInput, *, on_progress: OnProgress | None = None, **options: Any) -> Any:
    """Solve a problem in this process. The options are a job's. Raises InputError for bad input.

    `on_progress` is called a few times a second. True from it, or an interrupt, stops the search and gives
    its best so far.
    """
    request = load_request(request_body(problem, options))
    with StopRequest(armed=False) as stop:
        return search_here(request, CallbackMonitor(on_progress, stop))


def search_here(request: Request, monitor: Monitor) -> Document:
    if request.options.islands > 1:
        request.warnings.append(Fault("options.islands", Message("islands_need_service")))
    # Loaded late: those who only check, like the API, should not pay for numba and HiGHS.
    from locoroster.solving import run

    return run(request, monitor)


@overload
def check(problem: Problem, roster: RosterInput) -> Check: ...
@overload
def check(problem: ProblemInput, roster: RosterInput) -> Any: ...
def check(problem: ProblemInput, roster: RosterInput) -> Any:
    """Check a roster against every rule of its problem. Raises InputError for bad input."""
    document = problem_from(problem)
    return check_documents(document, roster_from(roster, document))


def check_documents(problem: Mapping[str, Any], roster: Mapping[str, Any]) -> dict[str, Any]:
    """`check` for a server, which must not take a text for the path of a file."""
    plan = load_plan(problem, roster)
    return with_now(check_document(plan.problem, plan.check, plan.warnings), problem, plan.problem)


def graph(problem: ProblemInput) -> ConstraintGraph:
    """The VC table and dual graph of either kind of problem. Raises InputError for bad input."""
    document = problem_from(problem)
    if kind_of(document) == "csp":
        return graph_of(load_constraint_problem(document))
    model, _ = load_problem(document)
    names, scopes = zip(*run_scopes(model), strict=True)
    return ConstraintGraph(tuple(run.name for run in model.runs), names, scopes)
