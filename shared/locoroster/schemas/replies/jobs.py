"""A job, as the service tells of it."""

from typing import Any, Literal, get_args

from marshmallow import fields

from locoroster.ga.monitor import Phase
from locoroster.schemas.replies.fields import (
    CodedSchema,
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

Kind = Literal["roster", "csp"]
Status = Literal["queued", "running", "succeeded", "failed", "cancelled"]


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


class JobErrorSchema(CodedSchema):
    message = text("The cause, in words.")


def _moment(event: str, **settings: Any) -> fields.DateTime:
    return fields.DateTime(**described(f"When {event}: ISO 8601, in UTC.", **settings))


def passed_over() -> fields.List[Any]:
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
    warnings = passed_over()
