"""The one way from a request to a result, for the library, the command line and the worker alike."""

import gc
from typing import Any

from locoroster.ga.driver import await_kernels, drive
from locoroster.ga.loop import Method
from locoroster.ga.monitor import Document, Monitor
from locoroster.requests.request import Request
from locoroster.solving.warming import warm_everything, warm_for


def method_for(request: Request) -> Method[Any]:
    """Imports only the kind asked for, since each has kernels to load."""
    if request.kind == "csp":
        from locoroster.csp.search.algorithms import ALGORITHMS

        return ALGORITHMS[request.options.algorithm](request.problem, request.options)
    if request.locks:
        from locoroster.solving.locked_method import locked_method

        return locked_method(request, request.locks)
    from locoroster.solving.roster_method import roster_method

    return roster_method(request)


def run(request: Request, monitor: Monitor | None = None, resume: Document | None = None) -> Document:
    """`resume` is an earlier best-so-far result of this request: the search goes on from there."""
    monitor = monitor or Monitor()
    if request.kind == "csp" or not request.keep_start:
        await_kernels(lambda: warm_for(request), monitor)
    return drive(lambda: method_for(request), request.options, monitor, resume)


def warm_up(every_rule: bool = False) -> None:
    """Compile or load the kernels. It leaves no thread behind and starts no HiGHS, so a fork may follow.

    Without `every_rule`, those for workshops, stops and named locomotives wait for a problem that has any.
    """
    warm_everything(every_rule)
    # Or each full collection would halt a job for 0.2 s, to walk through numba's and scipy's objects.
    gc.freeze()
