"""A caller's hold on a search: a progress callback, and Ctrl-C that stops it and keeps its best."""

import signal
import threading
from collections.abc import Callable
from types import FrameType
from typing import Self, cast

from locoroster import documents
from locoroster.ga.monitor import Document, Monitor, Progress
from locoroster.jobs.records import progress_document

# Returns true to stop the search.
OnProgress = Callable[[documents.Progress], bool | None]


class StopRequest:
    """While entered and `armed`, a first Ctrl-C only sets `made`. Any other interrupts as usual.

    It leaves alone a program that handles Ctrl-C itself, and does nothing outside the main thread.
    """

    def __init__(self, *, armed: bool) -> None:
        self.armed = armed
        self.made = False

    def __enter__(self) -> Self:
        self._previous = signal.getsignal(signal.SIGINT)
        # A shell starts a background command with Ctrl-C ignored, and `kill -INT` should still reach that.
        is_free = self._previous in (signal.default_int_handler, signal.SIG_IGN)
        self._listens = is_free and threading.current_thread() is threading.main_thread()
        if self._listens:
            signal.signal(signal.SIGINT, self._on_interrupt)
        return self

    def __exit__(self, *exception: object) -> None:
        if self._listens:
            signal.signal(signal.SIGINT, self._previous)

    def _on_interrupt(self, number: int, frame: FrameType | None) -> None:
        first = not self.made
        self.made = True
        if not (first and self.armed):
            raise KeyboardInterrupt


class CallbackMonitor(Monitor):
    def __init__(self, on_progress: OnProgress | None, stop: StopRequest) -> None:
        self._on_progress = on_progress
        self._stop = stop

    def on_progress(self, progress: Progress, result: Callable[[], Document | None]) -> None:
        # Until the search starts there is nothing to keep, so Ctrl-C need not wait for the compiler.
        self._stop.armed = progress.phase == "searching"
        if self._on_progress and self._on_progress(cast(documents.Progress, progress_document(progress))):
            self._stop.made = True

    def should_stop(self) -> bool:
        return self._stop.made
