"""So many requests at a time, in the order in which they came."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager


class Lane:
    def __init__(self, width: int) -> None:
        self._width = width
        self._changed = threading.Condition()
        # Those that have a place come first.
        self._queue: list[object] = []

    @contextmanager
    def ticket(self) -> Iterator[object]:
        """For a place in the queue, and in time in the lane."""
        ticket = object()
        with self._changed:
            self._queue.append(ticket)
        try:
            yield ticket
        finally:
            with self._changed:
                self._queue.remove(ticket)
                self._changed.notify_all()

    def admits(self, ticket: object, within_seconds: float = 0) -> bool:
        with self._changed:
            return self._changed.wait_for(lambda: ticket in self._queue[: self._width], within_seconds)
