"""Every error as an RFC 9457 problem."""

import logging
from collections.abc import Iterable
from http import HTTPStatus

import redis
from flask import Flask, Response, jsonify, request
from werkzeug.exceptions import Conflict, HTTPException, RequestEntityTooLarge

from locoroster.errors import Fault, InputError, fault_document, refusal
from locoroster.ga.monitor import Document
from locoroster.jobs.ledger import KeyReused, QueueFull, UnknownJob
from locoroster.jobs.plan_store import LaterFormat, PlanFull, Stale, TooManyPlans, UnknownPlan
from locoroster.jobs.records import UNFINISHED
from locoroster.messages import Message, message_fields
from locoroster.schemas.limits import MAX_FAULTS
from locoroster.schemas.replies.jobs import Status
from locoroster_api import context, request_ids
from locoroster_api.limits import RETRY_AFTER_SECONDS

log = logging.getLogger(__name__)

PROBLEM_JSON = "application/problem+json"
FULL_QUEUE_RETRY_SECONDS = 30


def no_result(job: Message, status: Status) -> Conflict:
    return Conflict(Message("no_result_yet" if status in UNFINISHED else "no_result", job=job, status=status))


def register(app: Flask) -> None:
    app.register_error_handler(InputError, _bad_input)
    app.register_error_handler(UnknownJob, _unknown_job)
    for refused in (UnknownPlan, Stale, TooManyPlans, PlanFull, LaterFormat):
        app.register_error_handler(refused, _plan_refused)
    app.register_error_handler(KeyReused, _key_reused)
    app.register_error_handler(QueueFull, _queue_full)
    app.register_error_handler(redis.RedisError, _redis_trouble)
    app.register_error_handler(RequestEntityTooLarge, _too_large)
    app.register_error_handler(HTTPException, _http_error)


def problem_document(status: int, detail: str, faults: Iterable[Fault] = ()) -> Document:
    body = {"type": "about:blank", "title": HTTPStatus(status).phrase, "status": status}
    body |= {"detail" if key == "message" else key: value for key, value in message_fields(detail).items()}
    if errors := [fault_document(fault) for fault in faults]:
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
        detail = Message("too_many_faults", limit=MAX_FAULTS)
        return problem(422, detail, error.faults[:MAX_FAULTS])
    return problem(422, Message("has_faults", n=count), error.faults)


def _unknown_job(_: UnknownJob) -> Response:
    return problem(404, Message("no_such_job"))


def _plan_refused(error: Exception) -> Response:
    match error:
        case UnknownPlan():
            return problem(404, Message("no_such_plan"))
        case Stale():
            return problem(412, Message("plan_has_changed"))
        case TooManyPlans():
            return problem(409, Message("too_many_plans", limit=context.settings().max_plans))
        case PlanFull():
            return problem(409, Message("history_full", mib=context.settings().max_plan_mib))
    return problem(409, Message("later_format"))


def _key_reused(_: KeyReused) -> Response:
    return _bad_input(refusal("Idempotency-Key", Message("key_reused")))


def _queue_full(_: QueueFull) -> Response:
    limit = context.settings().max_queued_jobs
    response = problem(429, Message("queue_full", limit=limit))
    response.headers["Retry-After"] = str(FULL_QUEUE_RETRY_SECONDS)
    return response


def _redis_trouble(error: redis.RedisError) -> Response:
    if isinstance(error, redis.TimeoutError):
        context.begin_respite()
    if not isinstance(error, context.Respite):
        log.warning("Redis failed a request: %s", error, extra={"request_id": request_ids.current()})
    cause = Message("store_full" if isinstance(error, redis.OutOfMemoryError) else "store_not_available")
    response = problem(503, cause.then(Message("try_shortly")))
    response.headers["Retry-After"] = str(RETRY_AFTER_SECONDS)
    return response


def _too_large(error: RequestEntityTooLarge) -> Response:
    if error.description != RequestEntityTooLarge.description:
        return _http_error(error)
    return problem(413, Message("body_too_large", limit=request.max_content_length))


def _http_error(error: HTTPException) -> Response:
    response = problem(error.code or 500, error.description or error.name)
    response.headers.extend(header for header in error.get_headers() if header[0] != "Content-Type")
    return response
