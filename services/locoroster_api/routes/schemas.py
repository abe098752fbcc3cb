"""The input files' JSON Schemas. They need no key, since an editor that fetches one has none to send."""

from flask.typing import ResponseReturnValue
from flask_smorest import Blueprint
from werkzeug.exceptions import NotFound

from locoroster.messages import Message
from locoroster.public.json_schemas import SCHEMAS, json_schema
from locoroster.schemas.replies.fields import ErrorSchema
from locoroster_api.openapi import documented, route
from locoroster_api.replies import PROBLEM_JSON

blueprint = Blueprint("schemas", __name__, description="For an editor to complete and check a file.")

_NAME = {
    "name": "name",
    "in": "path",
    "required": True,
    "description": "The kind of file: a roster problem, a roster, or a constraint problem.",
    "schema": {"type": "string", "enum": list(SCHEMAS)},
    "example": "problem",
}
_REPLIES = {
    200: {"description": "The schema.", "content": {"application/json": {"schema": {"type": "object"}}}},
    404: {"description": "There is no such schema.", "content": {PROBLEM_JSON: {"schema": ErrorSchema}}},
}


@route(blueprint, "GET", "/schemas/<name>.json", _NAME)
@documented(blueprint, _REPLIES, security=[])
def get_schema(name: str) -> ResponseReturnValue:
    """Get the JSON Schema of a problem or a roster"""
    if name not in SCHEMAS:
        raise NotFound(Message("no_such_schema", names=SCHEMAS))
    return json_schema(name)
