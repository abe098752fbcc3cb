"""Lets a few requests work at a time, each only once its body is here.

The server has many threads, so that slow clients keep nobody waiting. Turns bound the connections to Redis.
A request has none while it waits, or while another process computes for it.
"""

import os
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from flask import g, request
from werkzeug.exceptions import BadRequest, RequestEntityTooLarge, RequestTimeout

from locoroster.messages import Message
from locoroster_api.limits import BODY_IN_MEMORY_BYTES, MAX_BODY_BYTES, STALL_SECONDS, TURNS
from locoroster_api.slow_clients import Stalled

_turns = threading.BoundedSemaphore(TURNS)


def begin() -> None:
    if request.method in ("POST", "PUT") and request.url_rule is not None:
        _receive_body()
    _turns.acquire()
    g.is_working = True


def end(_: BaseException | None = None) -> None:
    if g.pop("is_working", False):
        _turns.release()
    if (body := g.pop("body", None)) is not None:
        body.close()


@contextmanager
def given_up() -> Iterator[None]:
    """For a request that has only to wait: others work meanwhile."""
    _turns.release()
    try:
        yield
    finally:
        _turns.acquire()


def body_size() -> int:
    size: int = g.body.seek(0, os.SEEK_END) if "body" in g else 0
    return size


def body() -> bytes:
    g.body.seek(0)
    data: bytes = g.body.read()
    return data


def _receive_body() -> None:
    if (request.content_length or 0) > MAX_BODY_BYTES:
        raise RequestEntityTooLarge
    g.body = body = tempfile.SpooledTemporaryFile(BODY_IN_MEMORY_BYTES)  # noqa: SIM115 - `end` closes it
    while piece := _next_piece():
        body.write(piece)
        if body.tell() > MAX_BODY_BYTES:
            raise RequestEntityTooLarge
    if request.content_length not in (None, body.tell()):
        raise BadRequest(Message("body_broke_off"))


def _next_piece() -> bytes:
    try:
        piece: bytes = request.environ["wsgi.input"].read(BODY_IN_MEMORY_BYTES)
    except Stalled:
        raise RequestTimeout(Message("body_stalled", seconds=STALL_SECONDS)) from None
    except (OSError, ValueError):
        raise BadRequest(Message("body_malformed")) from None
    return piece
