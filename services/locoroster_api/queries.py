"""The query string. A parameter that the route does not know is passed over, and the reply says so."""

from collections.abc import Callable
from itertools import islice
from typing import Any
from urllib.parse import quote

from flask import Response, current_app, request
from marshmallow import EXCLUDE, Schema, fields

from locoroster.errors import Fault, InputError
from locoroster.messages import Message
from locoroster.schemas.fields import Nearest, load

# Proxies refuse a reply whose headers pass a few kilobytes.
_MOST_WARNINGS = 10
_LONGEST_NAME = 60


class QuerySchema(Schema):
    class Meta:
        unknown = EXCLUDE


def declare(view: Callable[..., Any], schema: type[Schema]) -> None:
    vars(view)["query_parameters"] = tuple(field.data_key or name for name, field in schema().fields.items())


def query(schema: type[Schema]) -> dict[str, Any]:
    """The query string, read by the schema. A list is a parameter repeated, or has commas between."""
    reader = schema()
    given: dict[str, Any] = request.args.to_dict()
    for name, field in reader.fields.items():
        if isinstance(field, fields.List) and name in given:
            given[name] = ",".join(request.args.getlist(name)).split(",")
    values, faults = load(reader, given)
    if faults:
        raise InputError(faults)
    return values


def unknown_parameters() -> list[Fault]:
    known = getattr(current_app.view_functions.get(request.endpoint or ""), "query_parameters", None)
    if known is None or not request.args:
        return []
    nearest = Nearest(known, likeness=0.6)
    return [
        # Percent-encoded as it came, so that it is safe in a header.
        Fault(f"?{quote(name)[:_LONGEST_NAME]}", Message("unknown_parameter").then(nearest.hint(name)))
        for name in islice((name for name in request.args if name not in known), _MOST_WARNINGS)
    ]


def tell_of_unknown(response: Response) -> Response:
    """In a header, since a workbook or a chart has no room for it. 299 is the code for a lasting warning."""
    for warning in unknown_parameters():
        response.headers.add("Warning", f'299 - "{warning}"')
    return response
