"""Check a roster at once, with no job."""

from typing import Any

from flask.typing import ResponseReturnValue
from flask_smorest import Blueprint
from marshmallow import fields

from locoroster.errors import InputError
from locoroster.exporting import WRITERS
from locoroster.public.library import check_documents
from locoroster.schemas.fields import Choice, StrictSchema, about, load
from locoroster.schemas.problem import ProblemSchema
from locoroster.schemas.replies.fields import described
from locoroster.schemas.replies.results import CheckSchema
from locoroster.schemas.roster import RosterSchema
from locoroster_api import examples
from locoroster_api.bodies import JSON, answer_to_body
from locoroster_api.computing.budget import require_room_for
from locoroster_api.computing.views import computes
from locoroster_api.openapi import documented, reply, route
from locoroster_api.queries import QuerySchema, query

blueprint = Blueprint("checks", __name__, url_prefix="/v1/checks", description="Rosters held to the rules.")


class CheckRequestSchema(StrictSchema):
    problem = fields.Nested(ProblemSchema, **described("The timetable, the depots and the rules."))
    roster = fields.Nested(RosterSchema, **described("The duties to check. A whole result will do."))


class _EnvelopeSchema(StrictSchema):
    """Leaves both parts to the library."""

    problem = fields.Raw(required=True)
    roster = fields.Raw(required=True)


class CheckQuerySchema(QuerySchema):
    format = Choice(("json", "svg"), load_default="json", metadata=about("`svg` gives the check as a chart."))


_CHART = WRITERS["svg"]
_CHECK = reply("The check, whether or not the roster is valid.", CheckSchema)
_CHECK["content"][_CHART.media_type] = {"schema": {"type": "string"}}


@route(blueprint, "POST", "")
@documented(
    blueprint,
    {200: _CHECK},
    errors=(401, 413, 415, 422),
    body=CheckRequestSchema,
    examples=examples.CHECKS,
    query=CheckQuerySchema,
)
@computes
def check_roster() -> ResponseReturnValue:
    """Check a roster against every rule of its problem"""
    as_chart = query(CheckQuerySchema)["format"] == "svg"
    return answer_to_body(_checked, as_chart, media_type=_CHART.media_type if as_chart else JSON)


def _checked(body: Any, as_chart: bool) -> Any:
    parts, faults = load(_EnvelopeSchema(), body)
    if "problem" in parts and "roster" in parts:
        try:
            check = check_documents(parts["problem"], parts["roster"])
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(faults)
    if not as_chart:
        return check
    require_room_for(check)
    return _CHART.write(check)
