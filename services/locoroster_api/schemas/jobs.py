"""Jobs, going in and coming out."""

from typing import Any, ClassVar, get_args

from marshmallow import fields, validate

from locoroster.ga.monitor import Phase
from locoroster.jobs.records import Status
from locoroster.requests.request import Kind
from locoroster.schemas.csp import Alternatives, ConstraintProblemSchema
from locoroster.schemas.fields import Choice, Name, OwnData, StrictSchema, about
from locoroster.schemas.options import OptionsSchema
from locoroster.schemas.problem import ProblemSchema
from locoroster_api.limits import MAX_METADATA_BYTES, MAX_WAIT_SECONDS
from locoroster_api.queries import QuerySchema
from locoroster_api.schemas.common import (
    FaultSchema,
    ReplySchema,
    described,
    flag,
    many,
    number,
    one_of,
    part,
    text,
    whole,
)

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


class ProgressSchema(ReplySchema):
    phase = one_of(get_args(Phase), "A worker that is new first compiles the search.")
    seconds = number("Seconds spent searching, over all attempts.")
    generation = whole("How many generations have been bred.")
    best = fields.Dict(
        **described(
            "Rosters: `unassigned`, `count` and `km`. Constraint problems: `violated` and `objective`.",
            allow_none=True,
        )
    )
    bound = fields.Dict(
        **described(
            "Proven limits. Rosters: `count` and `km`. Constraint problems: `objective`.", allow_none=True
        )
    )


class JobErrorSchema(ReplySchema):
    message = text("The cause, in words.")


def _moment(event: str, **settings: Any) -> fields.DateTime:
    return fields.DateTime(**described(f"When {event}: ISO 8601, in UTC.", **settings))


def _passed_over() -> fields.List[Any]:
    return many(FaultSchema, "Unknown query parameters, if there were any.", required=False)


class JobSchema(ReplySchema):
    id = text("Names the job in every other call.")
    status = one_of(get_args(Status), "It ends as `succeeded`, `failed` or `cancelled`.")
    kind = one_of(get_args(Kind), "Of its problem.")
    name = text("The name that it was given, or else the problem's.", allow_none=True)
    metadata = fields.Dict(**described("Your own data, as it was sent.", allow_none=True))
    based_on = text("The id of the job that it started from, which may be gone by now.", allow_none=True)
    request_id = text("Of the call that submitted it. Every log line of the job has it.", allow_none=True)
    created_at = _moment("it was accepted")
    started_at = _moment("a worker first took it", allow_none=True)
    finished_at = _moment("it ended", allow_none=True)
    attempts = whole("How often a worker has taken the job, or the island of it that was taken most often.")
    islands_started = whole("How many of `options.islands` have had a worker.")
    cancel_requested = flag("True from a cancel on, while the worker may still be storing its best.")
    progress = part(ProgressSchema, "How far the search has come.", allow_none=True)
    error = part(JobErrorSchema, "Why the job failed.", allow_none=True)
    warnings = _passed_over()


class AcceptedJobSchema(JobSchema):
    warnings = many(FaultSchema, "Doubts about the input.")


class JobPageSchema(ReplySchema):
    jobs = many(JobSchema, "Newest first.")
    next = text("The path of the next page. Null on the last.", allow_none=True)
    warnings = _passed_over()
