"""The one way from a request to a result, for the library, the command line and the worker alike."""

import functools
import gc
from contextlib import nullcontext
from itertools import product
from typing import Any, get_args

from locoroster.compiler_help import compiler_help, do_chore
from locoroster.formats.request import Kind, Request, load_request
from locoroster.ga.driver import await_kernels, drive
from locoroster.ga.loop import Method
from locoroster.ga.monitor import Document, Monitor
from locoroster.ga.options import Algorithm

_DEFAULT: tuple[Kind, Algorithm] = ("roster", "memetic")

# Small, yet they call every kernel.
_TRIAL_PROBLEMS: dict[Kind, Document] = {
    # The second train is out of any depot's reach, so needs a reason.
    "roster": {
        "trains": [
            {"id": "1", "from": "A", "to": "A", "departure": "08:00", "arrival": "09:00", "km": 50},
            {"id": "2", "from": "B", "to": "B", "departure": "10:00", "arrival": "11:00", "km": 50},
        ],
        "depots": [{"id": "A", "station": "A", "fleet": {"E": 2}}],
        "rules": {"turnaround_minutes": 10},
    },
    # It has no solution, which propagation alone does not show.
    "csp": {
        "variables": [{"name": name, "domain": [0, 2]} for name in "xyz"],
        "constraints": [{"type": "all_different", "variables": list("xyz")}],
    },
}


def method_for(request: Request) -> Method[Any]:
    """Imports only the kind asked for, since each has kernels to load."""
    if request.kind == "csp":
        from locoroster.csp.search.algorithms import ALGORITHMS

        return ALGORITHMS[request.options.algorithm](request.problem, request.options)
    from locoroster.rostering import search

    return search.method_for(request)


def run(request: Request, monitor: Monitor | None = None, resume: Document | None = None) -> Document:
    """`resume` is an earlier best-so-far result of this request: the search goes on from there."""
    monitor = monitor or Monitor()
    await_kernels(lambda: warm(request.kind, request.options.algorithm), monitor)
    return drive(lambda: method_for(request), request.options, monitor, resume)


def warm_up() -> None:
    """Compile or load every kernel. It leaves no thread behind and starts no HiGHS, so a fork may follow."""
    with compiler_help(__name__, "others") as helper:
        warm(*_DEFAULT)
        helper.wait()
    _warm_the_others()
    # Or each full collection would halt a job for 0.2 s, to walk through numba's and scipy's objects.
    gc.freeze()


@functools.cache
def warm(kind: Kind, algorithm: Algorithm) -> None:
    """Compile or load the kernels of one algorithm."""
    request = _trial(kind, algorithm)
    with compiler_help(__name__, "all-but-annealing") if (kind, algorithm) == _DEFAULT else nullcontext():
        method_for(request).warm_up(request.options)


def _trial(kind: Kind, algorithm: Algorithm) -> Request:
    options = {"algorithm": algorithm, "max_generations": 2, "time_limit_seconds": 3600}
    return load_request({"kind": kind, "problem": _TRIAL_PROBLEMS[kind], "options": options})


def _warm_the_others() -> None:
    for kind, algorithm in product(_TRIAL_PROBLEMS, get_args(Algorithm)):
        if (kind, algorithm) != _DEFAULT:
            warm(kind, algorithm)


def _warm_all_but_annealing() -> None:
    from locoroster.rostering.memetic.method import Memetic, Parts

    Memetic.parts = Parts(local_search=False)
    request = _trial(*_DEFAULT)
    method_for(request).warm_up(request.options)


if __name__ == "__main__":
    do_chore({"others": _warm_the_others, "all-but-annealing": _warm_all_but_annealing})
