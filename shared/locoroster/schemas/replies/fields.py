"""What all replies share. A field is always present unless it says `required=False`."""

from collections.abc import Iterable
from typing import Any

from marshmallow import INCLUDE, Schema, fields, validate

from locoroster.schemas.limits import MAX_FAULTS


class ReplySchema(Schema):
    class Meta:
        # A later version may add fields, and clients must let it.
        unknown = INCLUDE


def described(description: str | None = None, **settings: Any) -> dict[str, Any]:
    return {"required": True, "metadata": {"description": description} if description else {}, **settings}


def text(description: str | None = None, **settings: Any) -> fields.String:
    return fields.String(**described(description, **settings))


def one_of(choices: Iterable[str], description: str | None = None) -> fields.String:
    return text(description, validate=validate.OneOf(list(choices)))


def whole(description: str | None = None, **settings: Any) -> fields.Integer:
    return fields.Integer(**described(description, **settings))


def number(description: str | None = None, **settings: Any) -> fields.Float:
    return fields.Float(**described(description, **settings))


def flag(description: str | None = None) -> fields.Boolean:
    return fields.Boolean(**described(description))


def part(schema: type[Schema], description: str | None = None, **settings: Any) -> fields.Nested:
    return fields.Nested(schema, **described(description, **settings))


def many(item: Any, description: str | None = None, **settings: Any) -> fields.List[Any]:
    """A list of a field's values or of a schema's objects."""
    inner = fields.Nested(item) if isinstance(item, type) else item
    return fields.List(inner, **described(description, **settings))


class CodedSchema(ReplySchema):
    """For whatever has a `message`. Results that an earlier version stored have no codes."""

    code = text("Names the message, whatever its language and wording.", required=False)
    params = fields.Dict(**described("The values in the message, by name.", required=False))


class FaultSchema(CodedSchema):
    path = text("Like `trains[17].arrival`; empty for the body as a whole.")
    message = text("The cause, in words.")


class ErrorSchema(CodedSchema):
    type = text("Always `about:blank`: the status says what kind of error it is.")
    title = text("The status's name.")
    status = whole("The HTTP status code.")
    detail = text("The cause, in words.")
    errors = many(FaultSchema, f"In a 422: the faults found, up to {MAX_FAULTS:,}.", required=False)
