"""A process that forks one more for each call. The API's own has threads, so it cannot fork safely.

The fork server of `multiprocessing` would start a new interpreter, which imports from the working folder.
"""

import gc
import importlib
import os
import pickle
import selectors
import signal
import socket
import traceback
from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack, suppress
from typing import Any, NoReturn

from werkzeug.exceptions import HTTPException

from locoroster.errors import InputError

WATCH_SECONDS = 0.25
# A check makes a great many objects and next to no cycles: looking for them took a quarter of its time.
_SELDOM = 200_000
# Stream sockets keep no boundaries, so every order has one length.
_ORDER_BYTES = 256


class Ended(Exception):
    """The process ended with no answer. `status` is its exit status, or a signal's number negated."""

    def __init__(self, status: int) -> None:
        super().__init__(f"The computing process ended with status {status}.")
        self.status = status


class Lost(Exception):
    """The fork server has been killed."""


class ForkServer:
    """To be made while the process has only one thread. The server ends with that process."""

    def __init__(self, not_inherited: Iterable[int]) -> None:
        self._orders, theirs = socket.socketpair()
        if os.fork() == 0:
            try:
                self._orders.close()
                for descriptor in not_inherited:
                    os.close(descriptor)
                _serve(theirs)
            finally:
                os._exit(0)
        theirs.close()

    def call(self, function: Callable[[], Any], modules: Sequence[str], watch: Callable[[], None]) -> Any:
        """What the function returns or raises. `watch` is called meanwhile, and ends the work by raising.

        The server imports `modules` first, so that only their first caller waits for them.
        """
        with ExitStack() as stack:
            # The call and its answer go over the channel. Closing the leash ends the process.
            channel, their_channel = map(stack.enter_context, socket.socketpair())
            leash, their_leash = map(stack.enter_context, socket.socketpair())
            order = " ".join(modules).encode().ljust(_ORDER_BYTES)
            try:
                socket.send_fds(self._orders, [order], [their_channel.fileno(), their_leash.fileno()])
            except OSError:
                raise Lost from None
            their_channel.close()
            their_leash.close()
            with suppress(ConnectionError, EOFError, pickle.UnpicklingError):
                channel.sendall(pickle.dumps(function))
                with selectors.PollSelector() as selector:
                    selector.register(channel, selectors.EVENT_READ)
                    while not selector.select(WATCH_SECONDS):
                        watch()
                value, error = pickle.load(stack.enter_context(channel.makefile("rb")))
                if error:
                    raise error
                return value
            with suppress(OSError):
                leash.shutdown(socket.SHUT_WR)
                if status := leash.recv(16):
                    raise Ended(int(status))
            raise Lost


def _serve(orders: socket.socket) -> None:
    signal.set_wakeup_fd(-1)
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    signal.signal(signal.SIGPROF, signal.SIG_DFL)
    # A signal to the whole group is for the API, which first finishes the requests that it has.
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT):
        signal.signal(number, signal.SIG_IGN)
    # Its threads would each reserve memory, and spin on the request's time.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    selector = selectors.PollSelector()
    selector.register(orders, selectors.EVENT_READ)
    children: dict[int, int] = {}
    while True:
        for key, _ in selector.select():
            if key.fd in children:
                selector.unregister(key.fd)
                _reap(children.pop(key.fd), key.fd)
                continue
            order, descriptors, *_ = socket.recv_fds(orders, _ORDER_BYTES, 2)
            if not order:
                for leash, child in children.items():
                    _reap(child, leash)
                return
            for module in order.decode().split():
                importlib.import_module(module)
            channel, leash = descriptors
            # Or the child's collector would touch, and so copy, all the memory that it shares.
            gc.freeze()
            if (child := os.fork()) == 0:
                _answer(channel, (orders.fileno(), leash, *children))
            os.close(channel)
            children[leash] = child
            selector.register(leash, selectors.EVENT_READ)


def _reap(child: int, leash: int) -> None:
    # Until it is waited for, its id cannot pass to another process, and an earlier end keeps its status.
    os.kill(child, signal.SIGKILL)
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    with suppress(OSError):
        os.write(leash, str(status).encode())
    os.close(leash)


def _answer(descriptor: int, not_inherited: Iterable[int]) -> NoReturn:
    try:
        for each in not_inherited:
            os.close(each)
        gc.set_threshold(_SELDOM)
        channel = socket.socket(fileno=descriptor)
        channel.sendall(_outcome(pickle.load(channel.makefile("rb"))))
    finally:
        os._exit(0)


def _outcome(function: Callable[[], Any]) -> bytes:
    try:
        return pickle.dumps((function(), None))
    except (InputError, HTTPException) as refusal:
        error: Exception = refusal
    except MemoryError:
        error = MemoryError()
    except Exception:
        # An exception loses its traceback on the way.
        error = RuntimeError(traceback.format_exc())
    return pickle.dumps((None, error))
