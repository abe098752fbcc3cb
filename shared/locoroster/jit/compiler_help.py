"""numba compiles on one core, so a second process takes on some kernels and leaves them in the cache."""

import logging
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

import locoroster.jit.numba_loading  # noqa: F401

# isort: split
from numba.core.event import Event, Listener, install_listener

from locoroster.jit.kernels import has_cache
from locoroster.own_python import child_environment, module_command

log = logging.getLogger(__name__)


class Helper(Listener):  # type: ignore[misc]
    """Its process starts with the first kernel that is not found in the cache."""

    def __init__(self, module: str, chores: Sequence[str]) -> None:
        self._command = [*module_command(module), *chores]
        # An embedded or frozen Python has no interpreter to start.
        self._may_start = bool(chores) and has_cache() and bool(sys.executable) and not hasattr(sys, "frozen")
        self._process: subprocess.Popen[bytes] | None = None
        self._output = b""

    def on_start(self, event: Event) -> None:
        if self._may_start:
            self._may_start = False
            try:
                self._process = subprocess.Popen(
                    self._command,
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.STDOUT,
                    env=child_environment(),
                )
            except OSError as error:
                log.warning("No second process could be started, so compiling takes longer: %s", error)

    def on_end(self, event: Event) -> None:
        pass

    def wait(self) -> None:
        if self._process is not None and self._process.stdout is not None:
            self._output += self._process.stdout.read()
            self._process.wait()

    def dismiss(self) -> None:
        if self._process is None:
            return
        said = (self._output + self._process.communicate()[0]).decode(errors="replace").strip()
        status = self._process.returncode
        # Ctrl-C reaches it too, and is no failure.
        if status not in (0, -signal.SIGINT):
            message = "The process that helps to compile failed (status %d), so its part is done here.\n%s"
            log.warning(message, status, said)
        elif said and status == 0:
            log.warning("The process that helps to compile said: %s", said)


@contextmanager
def compiler_help(module: str, chores: Sequence[str]) -> Iterator[Helper]:
    """`module`, when run, must call `do_chores`."""
    helper = Helper(module, chores)
    try:
        with install_listener("numba:compile", helper):
            yield helper
    finally:
        helper.dismiss()


def do_chores(do: Callable[[str], None]) -> None:
    """The helper's process. It ends early if its parent dismisses it or dies: either closes its input."""

    def end_with_input() -> None:
        os.read(sys.stdin.fileno(), 1)
        os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=end_with_input, daemon=True).start()
    for chore in sys.argv[1:]:
        do(chore)
