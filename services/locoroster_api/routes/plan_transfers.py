"""Move a plan from one service to another, with its history, in parts of a size that a request can hold."""

import json
import uuid
from contextlib import suppress

from flask import Response, request, url_for
from flask.typing import ResponseReturnValue
from flask_smorest import Blueprint
from marshmallow import fields, validate

from locoroster.errors import refusal
from locoroster.ga.monitor import Document
from locoroster.jobs.plan_store import Idempotency, Stale
from locoroster.messages import Message
from locoroster.plans import archive
from locoroster.schemas.fields import about
from locoroster.schemas.plans import MAX_VERSION
from locoroster.schemas.replies.fields import ReplySchema, whole
from locoroster.schemas.replies.plans import PlanExportSchema, PlanSchema
from locoroster_api.access import owner
from locoroster_api.bodies import json_data, parsed, reply_of
from locoroster_api.computing.budget import will_add
from locoroster_api.computing.views import apart, computes
from locoroster_api.context import plans
from locoroster_api.limits import EXPORT_PART_BYTES, EXPORT_PART_VERSIONS, PACKED_GROWTH
from locoroster_api.openapi import documented, header, reply, route
from locoroster_api.queries import query
from locoroster_api.routes.plan_contents import VersionQuerySchema
from locoroster_api.routes.plans import ETAG, LOCATION, etag

blueprint = Blueprint("plan_transfers", __name__, url_prefix="/v1", description="Plans moved whole.")

_IMPORT_KEY = {
    "name": "Idempotency-Key",
    "in": "header",
    **header("Names the import, and is the same for each of its parts. One of a single part needs none."),
}


class ExportQuerySchema(VersionQuerySchema):
    after = fields.Integer(
        load_default=0,
        validate=validate.Range(0, MAX_VERSION),
        metadata=about("As the previous part's `next` has it."),
    )


class ImportProgressSchema(ReplySchema):
    version = whole("The last version that has arrived.")


@route(blueprint, "GET", "/plans/<plan_id>/export")
@documented(
    blueprint, {200: reply("One part.", PlanExportSchema)}, (401, 404, 409, 422, 503), query=ExportQuerySchema
)
def export_plan(plan_id: str) -> Response:
    """Get a plan with its history, for an import"""
    asked, head = query(ExportQuerySchema), plans().head(owner(), plan_id)
    after, last = asked["after"], asked.get("version", head.version)
    if not after < last <= head.version:
        raise refusal("version", Message("no_such_version", latest=head.version))
    versions = range(after + 1, min(after + EXPORT_PART_VERSIONS, last) + 1)
    found = plans().whole_versions(owner(), plan_id, versions, EXPORT_PART_BYTES)
    following = url_for(".export_plan", plan_id=plan_id, after=after + len(found), version=last)
    part = archive.exported(head.id, head.name, last, after, found)
    return reply_of(json.dumps({**part, "next": following if after + len(found) < last else None}).encode())


@route(blueprint, "POST", "/plan-imports")
@documented(
    blueprint,
    {
        201: reply(
            "The plan is whole. It keeps its id, unless you have that.", PlanSchema, headers=ETAG | LOCATION
        ),
        202: reply("Send the next part within an hour.", ImportProgressSchema),
    },
    errors=(401, 409, 413, 415, 422),
    body=PlanExportSchema,
    parameters=[_IMPORT_KEY],
)
@computes
def import_plan() -> ResponseReturnValue:
    """Take an exported plan, a part at a time"""
    data = json_data()
    export = apart(_export, data, size=len(data))
    after, last = export["after"], export["after"] + len(export["versions"])
    key = request.headers.get("Idempotency-Key")
    if not key and (after or last < export["version"]):
        raise refusal("Idempotency-Key", Message("import_needs_key"))
    call = Idempotency(key or uuid.uuid4().hex, f"{export['id']}/{export['version']}")
    arrived, (state,) = plans().importing(owner(), call)
    if arrived < last and not plans().created_by(owner(), call):
        if arrived != after:
            raise refusal("after", Message("import_out_of_order", arrived=arrived))
        size = PACKED_GROWTH * (len(data) + len(state or b""))
        part = apart(archive.imported, export, state or b"", will_add, size=size)
        _require_timetables(part, after, call)
        # The same part may have been sent twice at once.
        with suppress(Stale):
            plans().take(owner(), export, part, call)
    if not (plan_id := plans().created_by(owner(), call)):
        return {"version": max(arrived, last)}, 202
    head = plans().head(owner(), plan_id)
    return (
        head.document(),
        201,
        {"Location": url_for("plans.get_plan", plan_id=plan_id), **etag(head.version)},
    )


def _export(data: bytes) -> Document:
    return archive.read_export(parsed(data))


def _require_timetables(part: archive.ImportedPart, after: int, call: Idempotency) -> None:
    brought = [version for version, parts in enumerate(part.versions, after + 1) if "timetable" in parts]
    if not all(plans().importing(owner(), call, [v for v in part.timetables if v not in brought])[1][1:]):
        raise refusal("versions", Message("export_damaged"))
