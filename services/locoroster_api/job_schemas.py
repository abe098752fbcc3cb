"""What the routes of jobs take, and the replies that only they give."""

from typing import ClassVar, get_args

from marshmallow import fields, validate

from locoroster.schemas.csp import Alternatives, ConstraintProblemSchema
from locoroster.schemas.fields import Choice, Name, OwnData, StrictSchema, about
from locoroster.schemas.options import OptionsSchema
from locoroster.schemas.problem import ProblemSchema
from locoroster.schemas.replies.fields import (
    FaultSchema,
    ReplySchema,
    many,
    text,
)
from locoroster.schemas.replies.jobs import JobSchema, Kind, Status, passed_over
from locoroster_api.limits import MAX_METADATA_BYTES, MAX_WAIT_SECONDS
from locoroster_api.queries import QuerySchema

MAX_PAGE = 200


class _EitherProblem(Alternatives):
    shapes: ClassVar = {"roster": fields.Nested(ProblemSchema), "csp": fields.Nested(ConstraintProblemSchema)}


class JobRequestSchema(StrictSchema):
    # With no default, which a generated client would send beside `based_on`.
    kind = Choice(get_args(Kind), metadata=about("What `problem` is: `roster`, the default, or `csp`."))
    problem = _EitherProblem(
        metadata=about("Of the kind that `kind` names. Required, unless `based_on` is given.")
    )
    options = fields.Nested(OptionsSchema, allow_none=True, metadata=about("The search's settings."))
    name = Name(
        shortest=0,
        longest=2000,
        allow_none=True,
        metadata=about("Your name for the job. By default the problem's."),
    )
    metadata = OwnData(
        MAX_METADATA_BYTES,
        allow_none=True,
        metadata=about(f"Your own, kept and given back with the job: up to {MAX_METADATA_BYTES:,} bytes."),
    )
    based_on = Name(
        allow_none=True,
        metadata=about(
            "In place of `problem`: the id of a job of yours, whose problem and roster to start from."
        ),
    )
    changes = fields.Dict(
        allow_none=True,
        error_messages={"invalid": "Must be an object."},
        metadata=about(
            "With `based_on`: part of a problem, to lay over that job's as an import's rules are."
        ),
    )


class JobQuerySchema(QuerySchema):
    wait = fields.Float(
        load_default=0,
        validate=validate.Range(0),
        metadata=about(
            f"Seconds to wait for the job's end before answering. More counts as {MAX_WAIT_SECONDS}."
        ),
    )


class PageQuerySchema(QuerySchema):
    limit = fields.Integer(
        load_default=50, validate=validate.Range(1, MAX_PAGE), metadata=about("The most jobs in a page.")
    )
    cursor = fields.Integer(
        validate=validate.Range(1, 10**13), metadata=about("As the previous page's `next` has it.")
    )
    status = fields.List(
        Choice(get_args(Status)), metadata=about("Only jobs that have one of these statuses.")
    )


class AcceptedJobSchema(JobSchema):
    warnings = many(FaultSchema, "Doubts about the input.")


class JobPageSchema(ReplySchema):
    jobs = many(JobSchema, "Newest first.")
    next = text("The path of the next page. Null on the last.", allow_none=True)
    warnings = passed_over()
