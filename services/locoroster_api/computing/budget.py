"""The budget of work, as the process that computes for a request keeps it."""

import resource
import signal
import sys
import time
from typing import Any

from locoroster.errors import refusal
from locoroster.messages import Message
from locoroster_api import limits

ELSEWHERE = Message("use_the_command")


def seconds_for(size: int, scale: float) -> float:
    """The processor time for a request that reads or lays out so many bytes."""
    seconds = limits.WORK_SECONDS + limits.WORK_SECONDS_A_MIB * size / 2**20
    return scale * min(seconds, limits.MOST_WORK_SECONDS)


class Budget:
    """Once the time is used up, the system ends the process with SIGPROF, whatever code is running."""

    def __init__(self, size: int, scale: float, most_seconds: float = sys.maxsize) -> None:
        self._size, self._scale, self._most_seconds = size, scale, most_seconds
        self._largest_document = limits.REPLY_BYTES + limits.REPLY_GROWTH * size

    def begin(self) -> None:
        global _current
        _current = self
        _, most = resource.getrlimit(resource.RLIMIT_DATA)
        # macOS does not count mapped memory toward this limit.
        if sys.platform == "linux" and not 0 <= most <= limits.WORK_MEMORY_BYTES:
            resource.setrlimit(resource.RLIMIT_DATA, (limits.WORK_MEMORY_BYTES, most))
        self._set_timer()

    def add(self, size: int) -> None:
        self.require_room(size)
        self._size += size
        self._set_timer()

    def require_room(self, size: int) -> None:
        if size > self._largest_document:
            cause = Message("reply_too_large", mib=round(self._largest_document / 2**20), advice=ELSEWHERE)
            raise refusal("", cause)

    def _set_timer(self) -> None:
        seconds = min(seconds_for(self._size, self._scale), self._most_seconds)
        signal.setitimer(signal.ITIMER_PROF, max(seconds - time.process_time(), 0.001))


_current: Budget


def will_add(size: int) -> None:
    """So many bytes are about to be laid out. They earn time, unless they are too many: InputError."""
    _current.add(size)


def require_room_for(document: Any) -> None:
    """Raises InputError if it would be too large when written.

    In memory a name or a train's metadata stands once, however often it is used. Written, it is repeated.
    """
    size, level = 0, [document]
    while level:
        below: list[Any] = []
        for value in level:
            if type(value) is str:
                size += len(value)
            elif isinstance(value, dict):
                size += sum(map(len, value))
                below += value.values()
            elif isinstance(value, list | tuple):
                below += value
        # Quotes, a comma and a colon, or the digits of a number.
        size += 5 * len(level)
        _current.require_room(size)
        level = below
