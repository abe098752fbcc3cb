"""Every error as an RFC 9457 problem."""

import logging
from collections.abc import Iterable
from dataclasses import asdict
from http import HTTPStatus

import redis
from flask import Flask, Response, jsonify, request
from werkzeug.exceptions import Conflict, HTTPException, RequestEntityTooLarge

from locoroster.errors import Fault, InputError
from locoroster.ga.monitor import Document
from locoroster.jobs.ledger import KeyReused, QueueFull, UnknownJob
from locoroster.jobs.records import UNFINISHED
from locoroster.schemas.limits import MAX_FAULTS
from locoroster.schemas.replies.jobs import Status
from locoroster_api import context, request_ids
from locoroster_api.limits import RETRY_AFTER_SECONDS

log = logging.getLogger(__name__)

PROBLEM_JSON = "application/problem+json"
FULL_QUEUE_RETRY_SECONDS = 30


def no_result(job: str, status: Status) -> Conflict:
    return Conflict(f"{job} has no result{' yet' if status in UNFINISHED else ''}: its status is {status}.")


def register(app: Flask) -> None:
    app.register_error_handler(InputError, _bad_input)
    app.register_error_handler(UnknownJob, _unknown_job)
    app.register_error_handler(KeyReused, _key_reused)
    app.register_error_handler(QueueFull, _queue_full)
    app.register_error_handler(redis.RedisError, _redis_trouble)
    app.register_error_handler(RequestEntityTooLarge, _too_large)
    app.register_error_handler(HTTPException, _http_error)


def problem_document(status: int, detail: str, faults: Iterable[Fault] = ()) -> Document:
    body = {"type": "about:blank", "title": HTTPStatus(status).phrase, "status": status, "detail": detail}
    if errors := [asdict(fault) for fault in faults]:
        body["errors"] = errors
    return body


def problem(status: int, detail: str, faults: Iterable[Fault] = ()) -> Response:
    response = jsonify(problem_document(status, detail, faults))
    response.status_code = status
    response.content_type = PROBLEM_JSON
    return response


def _bad_input(error: InputError) -> Response:
    count = len(error.faults)
    if count > MAX_FAULTS:
        detail = f"The request has more than {MAX_FAULTS:,} faults. These are the first."
        return problem(422, detail, error.faults[:MAX_FAULTS])
    return problem(422, f"The request has {count} fault{'' if count == 1 else 's'}.", error.faults)


def _unknown_job(_: UnknownJob) -> Response:
    return problem(404, "There is no such job. It may have been deleted, or have expired.")


def _key_reused(_: KeyReused) -> Response:
    return _bad_input(InputError([Fault("Idempotency-Key", "Was used before, with another body.")]))


def _queue_full(_: QueueFull) -> Response:
    limit = context.settings().max_queued_jobs
    response = problem(429, f"The queue is full: {limit:,} jobs may wait. Try again later.")
    response.headers["Retry-After"] = str(FULL_QUEUE_RETRY_SECONDS)
    return response


def _redis_trouble(error: redis.RedisError) -> Response:
    if isinstance(error, redis.TimeoutError):
        context.begin_respite()
    if not isinstance(error, context.Respite):
        log.warning("Redis failed a request: %s", error, extra={"request_id": request_ids.current()})
    cause = "is full" if isinstance(error, redis.OutOfMemoryError) else "is not available"
    response = problem(503, f"The job store {cause}. Try again shortly.")
    response.headers["Retry-After"] = str(RETRY_AFTER_SECONDS)
    return response


def _too_large(error: RequestEntityTooLarge) -> Response:
    if error.description != RequestEntityTooLarge.description:
        return _http_error(error)
    return problem(413, f"The body may have at most {request.max_content_length:,} bytes.")


def _http_error(error: HTTPException) -> Response:
    response = problem(error.code or 500, error.description or error.name)
    response.headers.extend(header for header in error.get_headers() if header[0] != "Content-Type")
    return response
