"""Advance a roster, try it with delays or explain its fleet: at once, with no job."""

from collections.abc import Callable
from typing import Any, cast

from flask.typing import ResponseReturnValue
from flask_smorest import Blueprint
from marshmallow import INCLUDE, Schema, fields

from locoroster.daily.advancing import advance_document
from locoroster.errors import InputError
from locoroster.ga.monitor import Document
from locoroster.schemas.advance import AdvanceOptionsSchema
from locoroster.schemas.analysis import DelayOptionsSchema, ExplanationOptionsSchema
from locoroster.schemas.fields import StrictSchema, about, load
from locoroster.schemas.problem import ProblemSchema
from locoroster.schemas.replies.questions import AdvanceSchema, DelayTrialSchema, ExplanationSchema
from locoroster.schemas.roster import RosterSchema
from locoroster_api import examples
from locoroster_api.bodies import answer_to_body
from locoroster_api.computing.budget import will_add
from locoroster_api.computing.views import computes
from locoroster_api.openapi import View, documented, reply, route
from locoroster_api.routes.checks import CheckRequestSchema

blueprint = Blueprint(
    "questions", __name__, url_prefix="/v1", description="Daily running, delays and proofs."
)

_PLAN = cast(Document, examples.CHECKS["valid"]["value"])
_LATE = {"event": "late", "train": "103", "minutes": 25}


class AdvanceRequestSchema(CheckRequestSchema, AdvanceOptionsSchema):
    timetable = fields.Nested(
        ProblemSchema, metadata=about("A problem from whose trains a dated one is topped up to `days`.")
    )
    timetable_roster = fields.Nested(
        RosterSchema,
        metadata=about("The `timetable`'s roster, which the locomotives follow on the new days."),
    )


class DelayTrialRequestSchema(CheckRequestSchema, DelayOptionsSchema):
    pass


class ExplanationRequestSchema(CheckRequestSchema, ExplanationOptionsSchema):
    pass


class _PlanSchema(StrictSchema):
    """Leaves both parts, and every other field, to the library."""

    class Meta:
        unknown = INCLUDE

    problem = fields.Raw(required=True)
    roster = fields.Raw(required=True)


def _question(
    path: str, body: type[Schema], answer: dict[str, Any], **example: Any
) -> Callable[[View], View]:
    shown = {"example": {"summary": example.pop("summary"), "value": {**_PLAN, **example}}}
    describe = documented(blueprint, {200: answer}, errors=(401, 413, 415, 422), body=body, examples=shown)
    return lambda view: route(blueprint, "POST", path)(describe(computes(view)))


def _parts(sent: Any) -> tuple[Any, Any, Document]:
    parts, faults = load(_PlanSchema(), sent)
    if faults:
        raise InputError(faults)
    return parts.pop("problem"), parts.pop("roster"), parts


def _advanced(sent: Any) -> Document:
    return advance_document(*_parts(sent), will_add)


def _tried(sent: Any) -> Document:
    # Loaded late, as is the next, so that a process that is never asked does without numpy and scipy.
    from locoroster.analysis.delays import delay_trial_document

    return delay_trial_document(*_parts(sent))


def _explained(sent: Any) -> Document:
    from locoroster.analysis.explanation import explanation_document

    return explanation_document(*_parts(sent))


@_question(
    "/advances",
    AdvanceRequestSchema,
    reply("What is left.", AdvanceSchema),
    summary="Lay a daily roster out on three dates. It is noon on the first, and 103 will be late",
    to="2027-06-07T12:00",
    days=3,
    events=[_LATE],
)
def advance_roster() -> ResponseReturnValue:
    """Carry a roster forward to a time, and say what has happened"""
    return answer_to_body(_advanced)


@_question(
    "/delay-trials",
    DelayTrialRequestSchema,
    reply("The trial.", DelayTrialSchema),
    summary="One run in five loses half an hour on average",
    share=0.2,
    mean_minutes=30,
)
def try_delays() -> ResponseReturnValue:
    """Measure how random delays pass from train to train through a roster's locomotives"""
    return answer_to_body(_tried, needs=["locoroster.analysis.delays"])


@_question(
    "/explanations",
    ExplanationRequestSchema,
    reply("The reasons.", ExplanationSchema),
    summary="The proof, and trains that might move by up to 15 minutes",
    retime_minutes=15,
)
def explain_fleet() -> ResponseReturnValue:
    """Tell why a roster does not have one locomotive fewer"""
    return answer_to_body(_explained, needs=["locoroster.analysis.explanation"])
