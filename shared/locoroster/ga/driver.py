"""Runs a search on a thread of its own, so that progress keeps coming whatever the search is doing."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Generic

from locoroster.ga.loop import Method, evolve
from locoroster.ga.monitor import Document, Monitor, Progress
from locoroster.ga.options import Options
from locoroster.ga.selection import Member
from locoroster.ga.state import SearchState

_POLL_SECONDS = 0.05
_REPORT_SECONDS = 0.25
# Loading cached kernels takes less than this, and is not worth announcing.
_QUIET_LOAD_SECONDS = 1.5


def await_kernels(warm_up: Callable[[], None], monitor: Monitor) -> None:
    """Compile or load kernels, before any search's clock starts."""
    done = _in_background(warm_up)
    wait([done], _QUIET_LOAD_SECONDS)
    while not done.done():
        monitor.on_progress(Progress("compiling"), lambda: None)
        wait([done], _REPORT_SECONDS)
    done.result()


def drive(
    prepare: Callable[[], Method[Member]], options: Options, monitor: Monitor, resume: Document | None = None
) -> Document:
    """The result of a whole search. `prepare` runs on the search's clock."""
    return _Run(prepare, SearchState(options, resume), monitor).finish()


class _Run(Generic[Member]):
    def __init__(
        self, prepare: Callable[[], Method[Member]], state: SearchState[Member], monitor: Monitor
    ) -> None:
        self._prepare, self._state, self._monitor = prepare, state, monitor
        self._method: Method[Member] | None = None

    def finish(self) -> Document:
        done = _in_background(self._search)
        try:
            self._watch(done)
        finally:
            # Also when the caller is interrupted: no search may go on unwatched.
            self._state.stop("cancelled")
            wait([done])
        done.result()
        progress, build = self._now()
        result = build()
        if result is None:
            raise RuntimeError("The algorithm made no first population.")
        self._monitor.on_progress(progress, lambda: result)
        return result

    def _search(self) -> None:
        self._method = method = self._prepare()
        self._state.figures = method.figures
        try:
            evolve(method, self._state)
        finally:
            self._state.stop("cancelled")
            method.close()

    def _watch(self, done: Future[None]) -> None:
        next_report = 0.0
        while not done.done():
            if self._monitor.should_stop():
                self._state.stop("cancelled")
            if time.monotonic() >= next_report and not self._state.stopping():
                self._monitor.on_progress(*self._now())
                self._state.welcome(self._monitor.immigrants())
                next_report = time.monotonic() + _REPORT_SECONDS
            wait([done], _POLL_SECONDS)

    def _now(self) -> tuple[Progress, Callable[[], Document | None]]:
        best, search = self._state.snapshot()
        method, seconds, generation = self._method, search["seconds"], search["generations"]
        if best is None or method is None or not (search["stopped"] or method.is_presentable(best)):
            return Progress("searching", seconds, generation), lambda: None
        progress = Progress(
            "searching", seconds, generation, method.figures(best), method.bound(best), best.rank
        )
        return progress, lambda: method.result(best, search)


def _in_background(work: Callable[[], None]) -> Future[None]:
    """On a daemon thread, unlike an executor's, so that it never holds up the process's exit."""
    done: Future[None] = Future()

    def run() -> None:
        try:
            work()
            done.set_result(None)
        except BaseException as error:
            done.set_exception(error)

    threading.Thread(target=run, name="search", daemon=True).start()
    return done
