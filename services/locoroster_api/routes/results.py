"""A job's result, in the format asked for."""

from typing import Any

from flask import Response
from flask_smorest import Blueprint
from marshmallow import fields

from locoroster.exporting import WRITERS
from locoroster.ga.monitor import Document
from locoroster.jobs.records import StoredResult
from locoroster.messages import Message
from locoroster.schemas.fields import Name, about
from locoroster.schemas.replies.csp_results import ConstraintResultSchema
from locoroster.schemas.replies.results import RosterResultSchema
from locoroster_api.access import owner
from locoroster_api.bodies import reply_of
from locoroster_api.computing.views import apart, computes
from locoroster_api.context import ledger
from locoroster_api.openapi import documented, route
from locoroster_api.outputs import ASSUMPTIONS_KEY, OutputQuerySchema, file_reply, with_assumptions
from locoroster_api.queries import query
from locoroster_api.replies import no_result

blueprint = Blueprint("results", __name__, url_prefix="/v1/jobs", description="What jobs have found.")


class ResultQuerySchema(OutputQuerySchema):
    depot = Name(metadata=about("The id of the one depot that a table, a workbook or a chart is to hold."))
    confirmed = fields.List(
        fields.Integer(),
        metadata=about("Positions, from 0, among the result's assumptions, of those to leave out."),
    )


_EITHER_KIND = {"oneOf": [RosterResultSchema, ConstraintResultSchema]}
_RESULT = file_reply("The result; the best so far unless the job has succeeded.", _EITHER_KIND)


@route(blueprint, "GET", "/<job_id>/result")
@documented(
    blueprint,
    {200: _RESULT},
    errors=(401, 404, 409, 422, 503),
    query=ResultQuerySchema,
)
@computes
def get_result(job_id: str) -> Response:
    """Get a job's result, or its best so far"""
    asked = query(ResultQuerySchema)
    stored = ledger().stored_result(owner(), job_id)
    if stored.entry is None:
        raise no_result(Message("the_job"), stored.status)
    assumptions = (ledger().job(owner(), job_id).metadata or {}).get(ASSUMPTIONS_KEY)
    data = apart(_written, stored, assumptions, asked, size=len(stored.entry))
    return reply_of(data, WRITERS[asked["format"]].media_type)


def _written(stored: StoredResult, assumptions: Any, asked: Document) -> bytes:
    depots = [asked["depot"]] if "depot" in asked else []
    result = with_assumptions(stored.read() or {}, assumptions)
    if confirmed := asked.get("confirmed"):
        assumed = [each for each in result.get("warnings", ()) if each.get("code") == "assumption"]
        gone = [each for position, each in enumerate(assumed) if position in confirmed]
        result = {**result, "warnings": [each for each in result.get("warnings", ()) if each not in gone]}
    return WRITERS[asked["format"]].write(result, asked["lang"], depots)
