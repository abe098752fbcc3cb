"""Requests that are not HTTP enough to reach the application get its kind of error all the same."""

import json
import logging
import socket
from contextlib import suppress
from http import HTTPStatus

from gunicorn.http import errors

from locoroster_api import limits
from locoroster_api.replies import PROBLEM_JSON, problem_document

log = logging.getLogger(__name__)

_LONGEST_DETAIL = 200
_KNOWN = {
    errors.LimitRequestLine: (414, f"The address may have at most {limits.MAX_REQUEST_LINE_BYTES:,} bytes."),
    errors.LimitRequestHeaders: (
        431,
        f"There may be at most {limits.MAX_HEADERS} headers, each of {limits.MAX_HEADER_BYTES:,} bytes.",
    ),
    errors.ExpectationFailed: (417, "The only expectation that is met is 100-continue."),
    errors.UnsupportedTransferCoding: (501, "The only transfer coding that is read is chunked."),
}
_MALFORMED = (
    errors.ParseException,
    errors.InvalidChunkSize,
    errors.ChunkMissingTerminator,
    errors.InvalidChunkExtension,
)
_OUR_FAULT = (errors.InvalidResponseHeader, errors.InvalidResponseHeaderName, errors.ConfigurationProblem)


def refuse(client: socket.socket, error: BaseException) -> None:
    if type(error) in _KNOWN:
        status, detail = _KNOWN[type(error)]
    elif isinstance(error, _MALFORMED) and not isinstance(error, _OUR_FAULT):
        status, detail = 400, f"Not valid HTTP. {str(error)[:_LONGEST_DETAIL]}"
    else:
        status, detail = 500, "The request could not be answered."
        log.error("A request failed outside the application", exc_info=error)
    body = json.dumps(problem_document(status, detail))
    head = (
        f"HTTP/1.1 {status} {HTTPStatus(status).phrase}\r\nConnection: close\r\nContent-Type: {PROBLEM_JSON}"
    )
    with suppress(OSError):
        client.sendall(f"{head}\r\nConnection: close\r\nContent-Length: {len(body)}\r\n\r\n{body}".encode())
