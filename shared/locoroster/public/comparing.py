"""What a problem needs as it is, and with each of some changes."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from locoroster.documents import Case
from locoroster.errors import Fault, InputError, refusal
from locoroster.ga.monitor import Document
from locoroster.messages import Message
from locoroster.public.arguments import ProblemInput, request_body
from locoroster.public.library import search_here
from locoroster.public.watching import CallbackMonitor, OnProgress, StopRequest
from locoroster.requests.request import load_request
from locoroster.requests.what_if import cases

if TYPE_CHECKING:
    from locoroster.client import Client

AS_GIVEN = "as given"


def compare(
    problem: ProblemInput,
    changes: str | Iterable[str],
    *,
    client: "Client | None" = None,
    on_progress: OnProgress | None = None,
    **options: Any,
) -> list[Case]:
    """Solve a roster problem as it is and with each change, like `rules.turnaround_minutes=30,45`.

    Here, one case after another; with a `client`, as jobs side by side. The time limit is each case's.
    An interrupt, or true from `on_progress`, stops them all and gives what there is. Raises InputError.
    """
    bodies = case_bodies(request_body(problem, options), [changes] if isinstance(changes, str) else changes)
    results: list[Any] = []
    if client is not None:
        from locoroster.client.jobs import solve_all

        results = solve_all(client, list(bodies.values()), on_progress)
    else:
        with StopRequest(armed=False) as stop:
            for body in bodies.values():
                if not stop.made:
                    results.append(search_here(load_request(body), CallbackMonitor(on_progress, stop)))
    return [{"change": name, "result": each} for name, each in zip(bodies, results, strict=False) if each]


def case_bodies(base: Document, changes: Iterable[str]) -> dict[str, Document]:
    """Every case is read before any is solved, so that a slip in the last does not come after minutes."""
    if base["kind"] != "roster":
        raise refusal("", Message("compare_needs_roster"))
    load_request(base)
    bodies = {AS_GIVEN: base}
    faults: list[Fault] = []
    for change in changes:
        try:
            bodies |= {name: {**base, "problem": problem} for name, problem in cases(base["problem"], change)}
        except InputError as error:
            faults += error.faults
    for name, body in bodies.items():
        try:
            load_request(body)
        except InputError as error:
            faults += [
                Fault(name, Message("placed", path=f.path, cause=f.message) if f.path else f.message)
                for f in error.faults
            ]
    if faults:
        raise InputError(faults)
    return bodies
