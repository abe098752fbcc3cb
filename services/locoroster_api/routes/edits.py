"""For editing a roster by hand: where a run may go, what would mend a duty, and the roster as a file."""

from typing import Any, cast

from flask import Response
from flask.typing import ResponseReturnValue
from flask_smorest import Blueprint
from marshmallow import fields

from locoroster.errors import InputError
from locoroster.exporting import WRITERS
from locoroster.ga.monitor import Document
from locoroster.public.library import check_documents
from locoroster.results.move_documents import moves_document, remedies_document
from locoroster.schemas import limits
from locoroster.schemas.assumptions import AssumptionSchema
from locoroster.schemas.fields import Choice, Items, Name, StrictSchema, Whole, about, load
from locoroster.schemas.problem import ProblemSchema
from locoroster.schemas.replies.fields import (
    CodedSchema,
    ReplySchema,
    described,
    flag,
    many,
    part,
    text,
    whole,
)
from locoroster.schemas.replies.results import CheckSchema
from locoroster.schemas.roster import DutySchema, RosterSchema
from locoroster_api import examples
from locoroster_api.bodies import answer_to_body
from locoroster_api.computing.budget import require_room_for
from locoroster_api.computing.views import computes
from locoroster_api.openapi import documented, reply, route
from locoroster_api.outputs import OutputQuerySchema, file_reply, with_assumptions
from locoroster_api.queries import query

blueprint = Blueprint("edits", __name__, url_prefix="/v1", description="Rosters edited by hand.")

_MOST_MENDED = 5
_ERRORS = (401, 413, 415, 422)
_EXAMPLE = cast(Document, examples.CHECKS["valid"]["value"])


class _RosterRequestSchema(StrictSchema):
    problem = fields.Nested(ProblemSchema, **described("The timetable, the depots and the rules."))
    roster = fields.Nested(RosterSchema, **described("The duties as they now stand."))


class MovesRequestSchema(_RosterRequestSchema):
    kind = Choice(
        ("move", "swap", "ride"),
        load_default="move",
        metadata=about(
            "`move` hands over this run. `swap` exchanges two locomotives' work from it on. "
            "`ride` puts one more locomotive into it, dead."
        ),
    )
    train = Name(longest=limits.MAX_NAME_LENGTH + 4, **described("The run's name."))
    duty = Whole(
        0,
        limits.MAX_RUNS,
        metadata=about("Its duty's position in the roster, from 0. None if it is uncovered."),
    )
    position = Whole(0, limits.MAX_RUNS, metadata=about("Its position in `trains`, if it is there twice."))


class RemediesRequestSchema(_RosterRequestSchema):
    duties = Items(
        Whole(0, limits.MAX_RUNS),
        1,
        _MOST_MENDED,
        **described("Positions, from 0, of duties with violations."),
    )


class ExportRequestSchema(_RosterRequestSchema):
    depots = Items(Name(), 0, limits.MAX_DEPOTS, metadata=about("Only these, in a table or a chart."))
    assumptions = Items(
        fields.Nested(AssumptionSchema), 0, limits.MAX_FAULTS, metadata=about("Of the import, to be shown.")
    )


class DutyChangeSchema(ReplySchema):
    position = whole("In the roster's `duties`. Their number means after the last.")
    duties = many(DutySchema, "What takes that duty's place: none, one or more.")


class MoveSchema(CodedSchema):
    rotation = text("The other locomotive's rotation. Null for a named one with no work.", allow_none=True)
    day = whole("The day of that rotation, from 1.")
    locomotive = text("Its name, where locomotives are named.", allow_none=True)
    legal = flag("Whether the change adds no violation, and the locomotive is free at that time.")
    message = text("If it is not legal, one cause.", allow_none=True)
    more_locomotives = whole("If it is legal, how many more the roster then needs. It may be negative.")
    changes = many(DutyChangeSchema, "To make the move, apply all of these at once.")


class MovesSchema(ReplySchema):
    moves = many(MoveSchema, "One for each other locomotive that could take part.")


class CauseSchema(CodedSchema):
    message = text("The violation, in words.")


class RemedySchema(CodedSchema):
    duty = whole("The position of the duty that it rids of its violations.")
    message = text("The change, in words.")
    legal = flag("Whether it adds no violation elsewhere.")
    fault = part(CauseSchema, "If it is not legal, one cause.", allow_none=True)
    more_locomotives = whole("How many more the roster then needs. It may be negative.")
    changes = many(DutyChangeSchema, "To make it, apply all of these at once.")


class RemediesSchema(ReplySchema):
    remedies = many(RemedySchema, "Up to three for each duty, the best first.")


@route(blueprint, "POST", "/moves")
@documented(
    blueprint,
    {200: reply("The moves, legal or not.", MovesSchema)},
    _ERRORS,
    body=MovesRequestSchema,
    examples={
        "move": {"summary": "Who else could take 103?", "value": {**_EXAMPLE, "train": "103", "duty": 0}}
    },
)
@computes
def list_moves() -> ResponseReturnValue:
    """List the ways to give a run to another locomotive"""
    return answer_to_body(_moves)


def _moves(sent: Any) -> Document:
    return moves_document(_body(MovesRequestSchema(), sent))


@route(blueprint, "POST", "/remedies")
@documented(
    blueprint,
    {200: reply("The changes that were found.", RemediesSchema)},
    _ERRORS,
    body=RemediesRequestSchema,
    examples={
        "remedies": {"summary": "What would mend the first duty?", "value": {**_EXAMPLE, "duties": [0]}}
    },
)
@computes
def list_remedies() -> ResponseReturnValue:
    """List the stops, inspections, slots and exams that would make a duty legal"""
    return answer_to_body(_remedies)


def _remedies(sent: Any) -> Document:
    return remedies_document(_body(RemediesRequestSchema(), sent))


_FILE = file_reply("The roster's check, in the format asked for.", CheckSchema)


@route(blueprint, "POST", "/exports")
@documented(
    blueprint,
    {200: _FILE},
    _ERRORS,
    body=ExportRequestSchema,
    examples=examples.CHECKS,
    query=OutputQuerySchema,
)
@computes
def export_roster() -> Response:
    """Check a roster, and write it in any format and language of a job's result"""
    asked = query(OutputQuerySchema)
    return answer_to_body(_exported, asked, media_type=WRITERS[asked["format"]].media_type)


def _exported(sent: Any, asked: Document) -> bytes:
    body = _body(ExportRequestSchema(), sent)
    check = with_assumptions(check_documents(body["problem"], body["roster"]), body.get("assumptions"))
    require_room_for(check)
    return WRITERS[asked["format"]].write(check, asked["lang"], body.get("depots", ()))


def _body(schema: StrictSchema, sent: Any) -> Document:
    """Leaves the problem and the roster to the library, which finds every fault in one pass."""
    for name in ("problem", "roster"):
        schema.load_fields[name] = fields.Raw(required=True)
    body, faults = load(schema, sent)
    if faults:
        raise InputError(faults)
    return body
