"""Keeps clients that stall from holding the server's threads."""

import errno
import selectors
import socket
import time
from contextlib import suppress
from typing import Any

from gunicorn import util
from gunicorn.workers.gthread import ThreadWorker

from locoroster_api.limits import SLOWEST_BYTES_A_SECOND, STALL_SECONDS
from locoroster_api.refusals import refuse


class Stalled(ConnectionResetError):
    """As a reset, gunicorn closes the connection without a traceback in the log."""


class PacedSocket(socket.socket):
    """Waits for the client only while it has credit: waiting spends it, and bytes earn it back.

    A plain timeout would let a client hold a thread for ever by sending a byte now and then.
    """

    credit = float(STALL_SECONDS)

    def recv(self, size: int, flags: int = 0, /) -> bytes:
        # gunicorn sets a timeout of its own where it only drains what is left of a request.
        if self.gettimeout() is None:
            self._wait_until(selectors.EVENT_READ)
        data = super().recv(size, flags)
        self._earn(len(data))
        return data

    def sendall(self, data: Any, flags: int = 0, /) -> None:
        left = memoryview(data)
        while left:
            try:
                sent = self.send(left, flags | socket.MSG_DONTWAIT)
            except BlockingIOError:
                self._wait_until(selectors.EVENT_WRITE)
            else:
                self._earn(sent)
                left = left[sent:]

    def _wait_until(self, event: int) -> None:
        started = time.monotonic()
        with selectors.PollSelector() as selector:
            selector.register(self, event)
            ready = selector.select(max(self.credit, 0))
        self.credit -= time.monotonic() - started
        if not ready:
            raise Stalled(errno.ECONNRESET, "The client has stalled")

    def _earn(self, count: int) -> None:
        self.credit = min(self.credit + count / SLOWEST_BYTES_A_SECOND, STALL_SECONDS)


class PacedWorker(ThreadWorker):  # type: ignore[misc]
    def handle(self, conn: Any) -> Any:
        if not isinstance(conn.sock, PacedSocket):
            conn.sock = PacedSocket(fileno=conn.sock.detach())
        conn.sock.credit = STALL_SECONDS
        stays_open = super().handle(conn)
        if not stays_open:
            # gunicorn waits up to 2 s for the client to close its end, in the one thread that accepts
            # connections. Wait here instead, and leave it nothing to wait for.
            with suppress(OSError):
                util.close_graceful(conn.sock.dup())
                conn.sock.shutdown(socket.SHUT_RD)
        return stays_open

    def handle_error(self, req: Any, client: socket.socket, addr: Any, exc: BaseException) -> None:
        refuse(client, exc)
