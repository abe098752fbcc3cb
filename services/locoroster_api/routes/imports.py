"""Uploaded files: to a problem, and a GTFS feed back with its blocks."""

import io
from collections.abc import Callable

from flask import Response, request
from flask.typing import ResponseReturnValue
from flask_smorest import Blueprint
from marshmallow import fields
from werkzeug.exceptions import UnsupportedMediaType
from werkzeug.wrappers import Request

import locoroster
from locoroster.errors import Fault, InputError, fault_document, refusal
from locoroster.exporting.gtfs_blocks import feed_with_blocks, require_blocks
from locoroster.importing.importing import doubts_of, import_files
from locoroster.importing.options import ImportOptions, ImportOptionsSchema, load_import_options
from locoroster.importing.sources import PACKED_MARKS, Source
from locoroster.importing.tables.previews import table_previews
from locoroster.messages import Message, message_of
from locoroster.schemas.replies.fields import FaultSchema, ReplySchema, described, many, text
from locoroster.schemas.roster import load_roster
from locoroster_api import turns
from locoroster_api.bodies import reply_of, written
from locoroster_api.computing.views import apart, computes
from locoroster_api.limits import MAX_BODY_BYTES, PACKED_GROWTH
from locoroster_api.openapi import documented, reply, route

blueprint = Blueprint("imports", __name__, url_prefix="/v1", description="The files that railways have.")

_FORM = "multipart/form-data"
_ZIP = "application/zip"


class UploadSchema(ImportOptionsSchema):
    files = many(
        fields.String(metadata={"format": "binary"}),
        "Tables, workbooks, GTFS, NeTEx, CIF, Taiwan Railway's open data, a problem or a roster.",
    )
    rules = fields.String(
        **described("Part of a problem to lay over them: JSON text or a file.", required=False)
    )


class ImportWarningSchema(FaultSchema):
    code = text("Its kind: `assumption` where depots, rules or km were made up.", required=False)


class ImportSchema(ReplySchema):
    problem = fields.Dict(
        **described("Ready for a job. Null if the files hold only a roster.", allow_none=True)
    )
    warnings = many(
        ImportWarningSchema, "What was assumed, guessed or passed over, and doubts about the problem."
    )
    roster = fields.Dict(
        **described("If the files hold one: the operator's blocks or a roster sheet.", required=False)
    )


class TablePreviewSchema(ReplySchema):
    name = text("The file, or the sheet.")
    kind = text("What it is read as, such as `trains`. Null if its headings are not known.", allow_none=True)
    missing = many(text(), "Then, the fields that it seems to lack.")
    headings = many(text(), "Of its columns.")
    fields_ = many(text(), "What each column is taken for. Empty if it is not read.", data_key="fields")
    choices = many(text(), "What a column may be said to hold, in `columns`.")
    rows = many(many(text()), "The first three.")


class TablePreviewsSchema(ReplySchema):
    tables = many(TablePreviewSchema, "Those with headings. A feed's own files are not among them.")


_UPLOAD = {"required": True, "content": {_FORM: {"schema": UploadSchema}}}
_ERRORS = (401, 413, 415, 422)


@route(blueprint, "POST", "/imports")
@documented(blueprint, {200: reply("What the files hold.", ImportSchema)}, _ERRORS, requestBody=_UPLOAD)
@computes
def import_uploads() -> ResponseReturnValue:
    """Turn a railway's files into a problem

    In a 422, a table whose headings are not known has a fault with the `code` `columns`. It also has `file`,
    `table` (its likely kind), `headings` (all of them), `found` (the heading of each field recognised), and
    the fields that are `missing` and `optional`. Send the files again with `columns` to say what they mean.
    """
    return reply_of(_of_upload(_imported))


def _imported(form: Request) -> bytes:
    imported = import_files(*_upload(form))
    warnings = [fault_document(each) for each in (*imported.warnings, *doubts_of(imported))]
    found = {"problem": imported.problem, "warnings": warnings}
    if imported.roster is None:
        return written(found)
    load_roster(imported.roster)
    return written({**found, "roster": imported.roster})


@route(blueprint, "POST", "/tables")
@documented(blueprint, {200: reply("The tables.", TablePreviewsSchema)}, _ERRORS, requestBody=_UPLOAD)
@computes
def preview_tables() -> ResponseReturnValue:
    """Show the first rows of each uploaded table, and what an import takes its columns for"""
    return reply_of(_of_upload(_previews))


def _previews(form: Request) -> bytes:
    files, _, options = _upload(form)
    return written({"tables": table_previews(files, options)})


@route(blueprint, "POST", "/blocks")
@documented(
    blueprint,
    {200: {"description": "The feed.", "content": {_ZIP: {"schema": {"type": "string"}}}}},
    _ERRORS,
    requestBody=_UPLOAD,
)
@computes
def write_blocks() -> Response:
    """Fill a GTFS feed's block_id from a roster, both uploaded as for an import"""
    return reply_of(_of_upload(_with_blocks), _ZIP)


def _with_blocks(form: Request) -> bytes:
    imported = import_files(*_upload(form))
    timetable = require_blocks(imported.timetable, imported.problem, "files")
    if imported.roster is None:
        raise refusal("files", Message("no_roster_in_files"))
    check = locoroster.check(imported.problem, imported.roster)
    if broken := [each for each in check["violations"] if each["rule"] != "coverage"]:
        raise InputError(Fault("roster", message_of(each)) for each in broken)
    return feed_with_blocks(timetable, check)


def _of_upload(function: Callable[[Request], bytes]) -> bytes:
    if request.mimetype != _FORM:
        raise UnsupportedMediaType(Message("send_a_form", type=_FORM))
    data = turns.body()
    # A part's content follows an empty line.
    is_packed = any(b"\r\n\r\n" + mark in data for mark in PACKED_MARKS)
    size = len(data) * (PACKED_GROWTH if is_packed else 1)
    return apart(_on_form, function, request.content_type, data, size=size)


def _on_form(function: Callable[[Request], bytes], content_type: str, data: bytes) -> bytes:
    environment = {
        "CONTENT_TYPE": content_type,
        "CONTENT_LENGTH": str(len(data)),
        "wsgi.input": io.BytesIO(data),
    }
    form = Request(environment)
    form.max_form_memory_size = MAX_BODY_BYTES
    return function(form)


def _upload(form: Request) -> tuple[list[Source], list[Source], ImportOptions]:
    files: list[Source] = []
    rules: list[Source] = []
    for field, upload in form.files.items(multi=True):
        # A browser sends an empty part for a file that was not chosen.
        if (data := upload.read()) or upload.filename:
            (rules if field == "rules" else files).append(Source.of((upload.filename or field)[-200:], data))
    rules += [Source.of("rules.json", each.encode()) for each in form.form.getlist("rules") if each.strip()]
    if not files:
        raise refusal("files", Message("files_required"))
    texts = {name: values for name, values in form.form.lists() if name != "rules"}
    return files, rules, load_import_options(texts)
