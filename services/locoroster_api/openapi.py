"""Decorators that tie a route to its entry in the OpenAPI document."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from flask_smorest import Blueprint
from marshmallow import Schema, fields

from locoroster.importing.options import ImportOptionsSchema
from locoroster.schemas.replies.fields import ErrorSchema
from locoroster_api import queries, request_ids
from locoroster_api.limits import MAX_REQUEST_ID_LENGTH
from locoroster_api.replies import PROBLEM_JSON

View = TypeVar("View", bound=Callable[..., Any])

ERRORS = {
    401: "Keys are set, and the request has no valid one.",
    403: "No keys are set, and the request may come from another site's page.",
    404: "There is no such job, plan or locomotive.",
    408: "The body stopped arriving.",
    409: "The job has no result or is a proposal for another version, or a limit on plans is reached.",
    412: "Somebody else has changed the plan since the version in `If-Match`. Nothing has changed.",
    413: "The body is too large.",
    415: "The body is not of the right type.",
    422: "Bad input, or more work than one request may take. `errors` lists every fault.",
    428: "The request has no `If-Match`.",
    429: "Too many requests, or too many jobs queued. Try again after `Retry-After` seconds.",
    503: "Redis is away or full, or the service is busy computing. Try again after `Retry-After` seconds.",
}


def header(description: str) -> dict[str, Any]:
    return {"description": description, "schema": {"type": "string"}}


_REQUEST_ID = {
    "name": request_ids.HEADER,
    "in": "header",
    **header(f"Your name for this call in the logs: up to {MAX_REQUEST_ID_LENGTH} ASCII characters."),
}
_EVERY_REPLY = {
    request_ids.HEADER: header("The id that you sent, or else a new one."),
    "Warning": header("One for each query parameter that is unknown, and was passed over."),
}
_RETRY_AFTER = {"Retry-After": header("Seconds to wait before trying again.")}


def leave_forms_blank(converter: Any, field: fields.Field[Any], **kwargs: Any) -> dict[str, Any]:
    """Swagger UI would fill an upload's optional fields with the word "string", and tick its switches."""
    if not isinstance(field.parent, ImportOptionsSchema) or field.required:
        return {}
    return {"examples": [False if isinstance(field, fields.Boolean) else ""]}


def reply(description: str, schema: type[Schema], **more: Any) -> dict[str, Any]:
    return {"description": description, "content": {"application/json": {"schema": schema}}, **more}


def documented(
    blueprint: Blueprint,
    replies: dict[int, dict[str, Any]],
    errors: tuple[int, ...] = (),
    body: type[Schema] | None = None,
    *,
    examples: dict[str, dict[str, Any]] | None = None,
    query: type[Schema] = Schema,
    parameters: Sequence[dict[str, Any]] = (),
    **more: Any,
) -> Callable[[View], View]:
    """Describes only. Input is read by the library's own gate, which finds every fault in one pass.

    A JSON `body` needs `examples`, which a test sends. A parameter that is not in `query` gets a warning.
    """
    responses = dict(replies)
    # Whatever needs a key passes the same guards, and so does whatever has a body.
    guards = [*((403, 429) if 401 in errors else ()), *((408, 503) if 413 in errors else ())]
    for status in sorted({*errors, *guards}):
        responses[status] = {
            "description": ERRORS[status],
            "content": {PROBLEM_JSON: {"schema": ErrorSchema}},
            "headers": _RETRY_AFTER if status in (429, 503) else {},
        }
    for status, response in responses.items():
        responses[status] = {**response, "headers": {**response.get("headers", {}), **_EVERY_REPLY}}
    if body is not None:
        content = {"application/json": {"schema": body, "examples": examples or {}}}
        more["requestBody"] = {"required": True, "content": content}
    more["parameters"] = [{"in": "query", "schema": query}, *parameters, _REQUEST_ID]

    def decorate(view: View) -> View:
        described: View = blueprint.doc(operationId=view.__name__, responses=responses, **more)(view)
        queries.declare(described, query)
        return described

    return decorate


def route(blueprint: Blueprint, method: str, rule: str, *in_path: dict[str, Any]) -> Callable[[View], View]:
    """flask-smorest's own decorator, with a type."""
    owned = (kind for kind in ("job", "plan") if f"<{kind}_id>" in rule)
    ids = ({"name": f"{kind}_id", "in": "path", "description": f"The {kind}'s `id`."} for kind in owned)
    parameters = [*in_path, *ids]
    decorator: Callable[[View], View] = blueprint.route(rule, methods=[method], parameters=parameters)
    return decorator
