"""What a plan holds: its problem, its roster, its locomotives and its history."""

from flask import Response, url_for
from flask.typing import ResponseReturnValue
from flask_smorest import Blueprint
from marshmallow import fields, validate
from werkzeug.exceptions import NotFound

from locoroster.exporting import WRITERS
from locoroster.ga.monitor import Document
from locoroster.jobs.plan_store import Head, PlanVersion
from locoroster.plans import views
from locoroster.plans.packing import StoredState, document_of, size_of
from locoroster.schemas.fields import Nearest, about
from locoroster.schemas.plans import MAX_VERSION
from locoroster.schemas.problem import ProblemSchema
from locoroster.schemas.replies.fields import ReplySchema, many, text, whole
from locoroster.schemas.replies.plans import HistoryEntrySchema, LocomotiveReportSchema
from locoroster.schemas.replies.results import CheckSchema
from locoroster_api import turns
from locoroster_api.access import owner
from locoroster_api.bodies import reply_of, written
from locoroster_api.computing.budget import require_room_for
from locoroster_api.computing.views import apart, computes
from locoroster_api.context import plans, waiters
from locoroster_api.job_schemas import MAX_PAGE
from locoroster_api.limits import HISTORY_PAGE_BYTES, MAX_WAIT_SECONDS
from locoroster_api.openapi import documented, header, reply, route
from locoroster_api.outputs import file_reply
from locoroster_api.plan_changes import state_at
from locoroster_api.queries import QuerySchema, query
from locoroster_api.routes.plans import ETAG, etag
from locoroster_api.routes.results import ResultQuerySchema

blueprint = Blueprint("plan_contents", __name__, url_prefix="/v1/plans", description="What a plan holds.")

_ERRORS = (401, 404, 409, 422, 503)
_LOCOMOTIVE = {"name": "name", "in": "path", "description": "The locomotive's `id`."}
_NO_ROOM = {"Retry-After": header("Seconds to pause, if too many callers wait for this one to be let wait.")}


class VersionQuerySchema(QuerySchema):
    version = fields.Integer(validate=validate.Range(1, MAX_VERSION), metadata=about("Default: the latest."))


class RosterQuerySchema(VersionQuerySchema, ResultQuerySchema):
    pass


class HistoryQuerySchema(QuerySchema):
    after = fields.Integer(
        load_default=0, validate=validate.Range(0, MAX_VERSION), metadata=about("Only later versions.")
    )
    limit = fields.Integer(
        load_default=50, validate=validate.Range(1, MAX_PAGE), metadata=about("The most entries in a page.")
    )
    wait = fields.Float(
        load_default=0,
        validate=validate.Range(0),
        metadata=about(f"Seconds to wait for a later version. More counts as {MAX_WAIT_SECONDS}."),
    )


class HistoryPageSchema(ReplySchema):
    version = whole("The plan's latest.")
    entries = many(HistoryEntrySchema, "Oldest first.")
    next = text("The path of the next page. Null on the last.", allow_none=True)


def _state(plan_id: str, asked: Document) -> tuple[Head, int, StoredState]:
    if "version" not in asked:
        head, state = plans().latest(owner(), plan_id)
        return head, head.version, state
    head = plans().head(owner(), plan_id)
    return head, asked["version"], state_at(head, asked["version"])


@route(blueprint, "GET", "/<plan_id>/problem")
@documented(
    blueprint, {200: reply("The problem.", ProblemSchema, headers=ETAG)}, _ERRORS, query=VersionQuerySchema
)
@computes
def get_plan_problem(plan_id: str) -> tuple[Response, dict[str, str]]:
    """Get what is left from now on, with each locomotive where it is"""
    _, version, state = _state(plan_id, query(VersionQuerySchema))
    return reply_of(apart(_problem, state, size=state.size)), etag(version)


def _problem(state: StoredState) -> bytes:
    return written(state.read()["problem"])


@route(blueprint, "GET", "/<plan_id>/roster")
@documented(
    blueprint,
    {200: {**file_reply("The roster, laid out and checked.", CheckSchema), "headers": ETAG}},
    _ERRORS,
    query=RosterQuerySchema,
)
@computes
def get_plan_roster(plan_id: str) -> tuple[Response, dict[str, str]]:
    """Get the roster from now on, with any rule that it breaks"""
    asked = query(RosterQuerySchema)
    head, version, state = _state(plan_id, asked)
    data = apart(_roster, state, head.name, asked, size=state.size)
    return reply_of(data, WRITERS[asked["format"]].media_type), etag(version)


def _roster(state: StoredState, name: str, asked: Document) -> bytes:
    check = views.roster_document(state.read(), name)
    require_room_for(check)
    return WRITERS[asked["format"]].write(check, asked["lang"], [asked["depot"]] if "depot" in asked else [])


@route(blueprint, "GET", "/<plan_id>/locomotives/<path:name>", _LOCOMOTIVE)
@documented(
    blueprint,
    {200: reply("The locomotive.", LocomotiveReportSchema, headers=ETAG)},
    _ERRORS,
    query=VersionQuerySchema,
)
@computes
def get_plan_locomotive(plan_id: str, name: str) -> tuple[Response, dict[str, str]]:
    """Get where a locomotive is, its clocks, what it has worked and what it is to work"""
    _, version, state = _state(plan_id, query(VersionQuerySchema))
    return reply_of(apart(_locomotive, state, name, version, size=state.size)), etag(version)


def _locomotive(stored: StoredState, name: str, version: int) -> bytes:
    state = stored.read()
    fleet = {each["id"]: each for each in state["problem"]["locomotives"]}
    if name not in fleet:
        raise NotFound(Nearest(fleet).unknown("locomotive", name))
    return written(views.locomotive_document(state, fleet[name], version))


@route(blueprint, "GET", "/<plan_id>/history")
@documented(
    blueprint,
    {200: reply("One page of the history.", HistoryPageSchema, headers=_NO_ROOM)},
    _ERRORS,
    query=HistoryQuerySchema,
)
def get_plan_history(plan_id: str) -> ResponseReturnValue:
    """Get how a plan came to be, at once or when there is more to tell"""
    asked = query(HistoryQuerySchema)
    head, after, headers = plans().head(owner(), plan_id), asked["after"], {}
    if asked["wait"] and head.version <= after:
        awaited = PlanVersion(owner(), plan_id, after)
        with turns.given_up():
            if not waiters().wait(awaited, min(asked["wait"], MAX_WAIT_SECONDS)):
                headers["Retry-After"] = "1"
        head = plans().head(owner(), plan_id)
    versions = range(after + 1, min(after + asked["limit"], head.version) + 1)
    entries, room = [], HISTORY_PAGE_BYTES
    for parts in plans().parts(owner(), plan_id, versions, ["entry"], HISTORY_PAGE_BYTES):
        if room > 0:
            room -= size_of(parts["entry"])
            entries.append(views.history_entry(document_of(parts["entry"])))
    after += len(entries)
    following = url_for(".get_plan_history", plan_id=plan_id, after=after, limit=asked["limit"])
    page = {"version": head.version, "entries": entries, "next": following if after < head.version else None}
    return page, headers
