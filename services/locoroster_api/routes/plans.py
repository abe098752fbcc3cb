"""Make, list, change and delete the plans in force."""

import logging
from collections.abc import Callable
from typing import Any

from flask import url_for
from flask.typing import ResponseReturnValue
from flask_smorest import Blueprint
from marshmallow import fields, validate

from locoroster.errors import fault_document
from locoroster.ga.monitor import Document
from locoroster.schemas import plans as schemas
from locoroster.schemas.fields import about
from locoroster.schemas.replies.fields import ReplySchema, many, text
from locoroster.schemas.replies.jobs import JobSchema
from locoroster.schemas.replies.plans import ChangedPlanSchema, PlanSchema
from locoroster_api import examples, plan_changes, request_ids
from locoroster_api.access import owner
from locoroster_api.computing.views import computes
from locoroster_api.context import plans
from locoroster_api.job_schemas import MAX_PAGE, AcceptedJobSchema
from locoroster_api.openapi import View, documented, header, reply, route
from locoroster_api.queries import QuerySchema, query

log = logging.getLogger(__name__)

blueprint = Blueprint("plans", __name__, url_prefix="/v1/plans", description="What a railway is working to.")

ETAG = {"ETag": header("The plan's version, in quotes.")}
LOCATION = {"Location": header("Where to find what was made.")}
IDEMPOTENCY_KEY = {
    "name": "Idempotency-Key",
    "in": "header",
    **header("The same key with the same body gets its first answer again."),
}
_IF_MATCH = {"name": "If-Match", "in": "header", **header('The version that you have seen, like `"7"`.')}
_WITH_BODY = (401, 409, 413, 415, 422)


class PlanPageQuerySchema(QuerySchema):
    limit = fields.Integer(
        load_default=50, validate=validate.Range(1, MAX_PAGE), metadata=about("The most plans in a page.")
    )
    cursor = fields.Integer(
        validate=validate.Range(1, 10**13), metadata=about("As the previous page's `next` has it.")
    )


class PlanPageSchema(ReplySchema):
    plans = many(PlanSchema, "Newest first.")
    next = text("The path of the next page. Null on the last.", allow_none=True)


def etag(version: int) -> dict[str, str]:
    return {"ETag": f'"{version}"'}


def _making_a_version(method: str, part: str, call: plan_changes.Call) -> Callable[[View], View]:
    describe = documented(
        blueprint,
        {200: reply("The plan, at its new version.", ChangedPlanSchema, headers=ETAG)},
        errors=(*_WITH_BODY, 404, 412, 428),
        body=call.schema,
        examples=examples.PLANS[part],
        parameters=[{**_IF_MATCH, "required": True}, IDEMPOTENCY_KEY],
    )
    return lambda view: route(blueprint, method, f"/<plan_id>/{part}")(describe(computes(view)))


def _changed(plan_id: str, call: plan_changes.Call) -> ResponseReturnValue:
    plan = plan_changes.change(plan_id, call)
    _log("Plan changed", plan["id"], version=plan["version"])
    return plan, etag(plan["version"])


def _log(message: str, plan_id: str, **more: Any) -> None:
    log.info(message, extra={"plan": plan_id, "request_id": request_ids.current(), **more})


@route(blueprint, "POST", "")
@documented(
    blueprint,
    {201: reply("The plan is stored.", ChangedPlanSchema, headers=ETAG | LOCATION)},
    errors=_WITH_BODY,
    body=schemas.NewPlanSchema,
    examples=examples.PLANS["new"],
    parameters=[IDEMPOTENCY_KEY],
)
@computes
def create_plan() -> ResponseReturnValue:
    """Put a roster in force

    A repeating one is laid out on dates, and kept as the timetable from which the plan is topped up.
    """
    plan = plan_changes.create()
    _log("Plan made", plan["id"])
    return plan, 201, {"Location": url_for(".get_plan", plan_id=plan["id"]), **etag(plan["version"])}


@route(blueprint, "GET", "")
@documented(
    blueprint, {200: reply("One page of plans.", PlanPageSchema)}, (401, 422, 503), query=PlanPageQuerySchema
)
def list_plans() -> Document:
    """List plans, newest first"""
    asked = query(PlanPageQuerySchema)
    heads, cursor = plans().page(owner(), asked["limit"], asked.get("cursor"))
    following = cursor and url_for(".list_plans", limit=asked["limit"], cursor=cursor)
    return {"plans": [head.document() for head in heads], "next": following}


@route(blueprint, "GET", "/<plan_id>")
@documented(blueprint, {200: reply("The plan.", PlanSchema, headers=ETAG)}, errors=(401, 404, 409, 503))
def get_plan(plan_id: str) -> ResponseReturnValue:
    """Get how a plan stands"""
    head = plans().head(owner(), plan_id)
    return head.document(), etag(head.version)


@route(blueprint, "DELETE", "/<plan_id>")
@documented(blueprint, {204: {"description": "The plan is gone."}}, errors=(401, 404, 503))
def delete_plan(plan_id: str) -> ResponseReturnValue:
    """Remove a plan and its history"""
    plans().delete(owner(), plan_id)
    _log("Plan deleted", plan_id)
    return "", 204


@_making_a_version("POST", "events", plan_changes.EVENTS)
def report_events(plan_id: str) -> ResponseReturnValue:
    """Advance a plan to now, and say what has happened

    The roster is still as planned, so the plan may no longer be valid.
    """
    return _changed(plan_id, plan_changes.EVENTS)


@route(blueprint, "POST", "/<plan_id>/proposals")
@documented(
    blueprint,
    {202: reply("The job is stored.", AcceptedJobSchema, headers=LOCATION)},
    errors=(*_WITH_BODY, 404, 412),
    body=schemas.ProposalRequestSchema,
    examples=examples.PLANS["proposals"],
    parameters=[_IF_MATCH, IDEMPOTENCY_KEY],
)
@computes
def ask_for_proposal(plan_id: str) -> ResponseReturnValue:
    """Start a job that repairs the roster with the fewest changes

    Nothing in force changes. Deleting the job drops the proposal.
    """
    job, warnings = plan_changes.propose(plan_id)
    _log("Accepted", plan_id, job=job.id, status=job.status)
    accepted = {**JobSchema().dump(job), "warnings": list(map(fault_document, warnings))}
    return accepted, 202, {"Location": url_for("jobs.get_job", job_id=job.id)}


@_making_a_version("POST", "roster", plan_changes.ROSTER)
def put_roster_in_force(plan_id: str) -> ResponseReturnValue:
    """Accept a proposal or an edited roster"""
    return _changed(plan_id, plan_changes.ROSTER)


@_making_a_version("PUT", "timetable", plan_changes.TIMETABLE)
def revise_timetable(plan_id: str) -> ResponseReturnValue:
    """Replace the trains from some time on

    Those that are the same trains keep their locomotives.
    """
    return _changed(plan_id, plan_changes.TIMETABLE)


@_making_a_version("POST", "revert", plan_changes.REVERT)
def revert_plan(plan_id: str) -> ResponseReturnValue:
    """Have an earlier version again, as the next"""
    return _changed(plan_id, plan_changes.REVERT)
