"""What a route that computes is written with: `@computes` on its view, and `apart` within that."""

import math
import signal
import socket
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial, wraps
from typing import Any, TypeVar, cast

from flask import current_app, g, request
from werkzeug.exceptions import BadRequest, ServiceUnavailable

from locoroster.errors import refusal
from locoroster.messages import Message
from locoroster_api import context, limits, turns
from locoroster_api.computing.budget import ELSEWHERE, Budget, seconds_for
from locoroster_api.computing.fork_server import WATCH_SECONDS, Ended, ForkServer, Lost
from locoroster_api.computing.lanes import Lane

View = TypeVar("View", bound=Callable[..., Any])
Value = TypeVar("Value")

_main_lane, _quick_lane = Lane(limits.COMPUTING_AT_ONCE), Lane(1)


class _NotQuick(Exception):
    """The request needs more time than the quick lane gives."""


def computes(view: View) -> View:
    """While others fill the main lane, the view gets a brief try in the quick one, so small requests pass.

    It may therefore be called twice, and must change nothing before its last `apart`.
    """

    @wraps(view)
    def in_its_turn(**arguments: Any) -> Any:
        size = turns.body_size()
        deadline = time.monotonic() + seconds_for(size, context.settings().work_scale)
        with _main_lane.ticket() as ticket:
            if size <= limits.LARGE_BODY_BYTES and not _main_lane.admits(ticket):
                with _quick_lane.ticket() as quick, suppress(_NotQuick):
                    _wait(lambda s: _main_lane.admits(ticket) or _quick_lane.admits(quick, s), deadline)
                    if not _main_lane.admits(ticket):
                        g.most_seconds = limits.QUICK_SECONDS
                        return view(**arguments)
            _wait(partial(_main_lane.admits, ticket), deadline)
            g.most_seconds = math.inf
            return view(**arguments)

    return cast(View, in_its_turn)


def apart(function: Callable[..., Value], *arguments: Any, size: int, needs: Sequence[str] = ()) -> Value:
    """Calls a module's own function in another process, which has no request and no Redis.

    `size` is the bytes that it is to read, and `needs` the modules that it would import late.
    """
    scale = context.settings().work_scale
    call = partial(_within, Budget(size, scale, g.most_seconds), function, *arguments)
    server: ForkServer = current_app.extensions["fork_server"]
    try:
        with turns.given_up():
            return cast(Value, server.call(call, needs, _require_caller))
    except Ended as end:
        if end.status != -signal.SIGPROF:
            raise
        if g.most_seconds < math.inf:
            raise _NotQuick from None
        spent = Message("processor_seconds", seconds=round(float(seconds_for(size, scale)), 1))
    except MemoryError:
        spent = Message("memory_mib", mib=limits.WORK_MEMORY_BYTES // 2**20)
    except Lost:
        current_app.extensions["retire"]()
        raise _busy(Message("being_replaced")) from None
    cause = Message("too_much_work", spent=spent, advice=ELSEWHERE)
    raise refusal("", cause)


def _within(budget: Budget, function: Callable[..., Value], *arguments: Any) -> Value:
    budget.begin()
    return function(*arguments)


def _wait(is_admitted: Callable[[float], bool], deadline: float) -> None:
    if is_admitted(0):
        return
    with turns.given_up():
        while not is_admitted(WATCH_SECONDS):
            _require_caller()
            if time.monotonic() > deadline:
                raise _busy(Message("busy"))


def _busy(cause: Message) -> ServiceUnavailable:
    return ServiceUnavailable(cause.then(Message("try_shortly")), retry_after=limits.RETRY_AFTER_SECONDS)


def _require_caller() -> None:
    with suppress(ConnectionError):
        try:
            # Not the socket's own method, which would wait for the client.
            if socket.socket.recv(
                request.environ["gunicorn.socket"], 1, socket.MSG_PEEK | socket.MSG_DONTWAIT
            ):
                return
        except BlockingIOError:
            return
    raise BadRequest(Message("caller_gone"))
