"""JSON bodies: a request's, read in bounded memory, and a reply's."""

import json
import tempfile
from collections.abc import Callable, Sequence
from typing import Any

from flask import Response, request
from werkzeug.exceptions import RequestEntityTooLarge, UnsupportedMediaType
from werkzeug.wsgi import FileWrapper

from locoroster.errors import refusal
from locoroster.messages import Message
from locoroster.requests.json_input import read_json
from locoroster_api import turns
from locoroster_api.computing.budget import require_room_for
from locoroster_api.computing.views import apart
from locoroster_api.limits import BODY_IN_MEMORY_BYTES, MAX_JSON_VALUES, MAX_NESTING

JSON = "application/json"


def answer_to_body(
    function: Callable[..., Any], *arguments: Any, media_type: str = JSON, needs: Sequence[str] = ()
) -> Response:
    """The function gets the request's JSON and the arguments, and gives the reply's document or bytes."""
    data = json_data()
    return reply_of(apart(_answered, function, data, *arguments, size=len(data), needs=needs), media_type)


def json_data() -> bytes:
    if not request.is_json:
        raise UnsupportedMediaType(Message("send_json"))
    return turns.body()


def reply_of(data: bytes, media_type: str = JSON) -> Response:
    """A large one waits on disk for its client, which may be slow."""
    if len(data) <= BODY_IN_MEMORY_BYTES:
        return Response(data, mimetype=media_type)
    file = tempfile.TemporaryFile()  # noqa: SIM115 - closed with the response
    file.write(data)
    file.seek(0)
    pieces = FileWrapper(file, BODY_IN_MEMORY_BYTES)
    return Response(pieces, mimetype=media_type, headers={"Content-Length": str(len(data))})


def _answered(function: Callable[..., Any], data: bytes, *arguments: Any) -> bytes:
    answer = function(parsed(data), *arguments)
    return answer if isinstance(answer, bytes) else written(answer)


def written(document: Any) -> bytes:
    require_room_for(document)
    return json.dumps(document, separators=(",", ":")).encode() + b"\n"


def parsed(data: bytes) -> Any:
    # Every value follows one of these. Those within text count too, which errs on the safe side.
    if sum(data.count(mark) for mark in (b",", b"[", b"{")) > MAX_JSON_VALUES:
        raise RequestEntityTooLarge(Message("body_has_too_many_values", limit=MAX_JSON_VALUES))
    body = read_json(data, "")
    if _is_too_deep(body):
        raise refusal("", Message("body_too_deep", limit=MAX_NESTING))
    return body


def _is_too_deep(body: Any) -> bool:
    level: list[Any] = [[body]]
    for _ in range(MAX_NESTING + 1):
        level = [
            inner
            for outer in level
            for inner in (outer.values() if isinstance(outer, dict) else outer)
            if isinstance(inner, dict | list)
        ]
    return bool(level)
