"""What the calls on a plan take."""

from collections.abc import Mapping
from typing import Any

from marshmallow import Schema, fields

from locoroster.errors import Fault, InputError
from locoroster.messages import Message
from locoroster.schemas import limits
from locoroster.schemas.advance import DEFAULT_DAYS, AdvanceOptionsSchema
from locoroster.schemas.fields import REQUIRED, Name, StrictSchema, Whole, about, load
from locoroster.schemas.options import OptionsSchema
from locoroster.schemas.problem import ProblemSchema
from locoroster.schemas.roster import RosterSchema
from locoroster.schemas.times import Time

MAX_VERSION = 10**9
# These have gates of their own, which also find the faults between their fields.
_READ_LATER = ("problem", "roster", "options")


class _SignedSchema(StrictSchema):
    by = Name(shortest=0, allow_none=True, metadata=about("Who does this, for the history."))
    note = Name(shortest=0, longest=2000, allow_none=True, metadata=about("Why, for the history."))


class _TimetableSchema(_SignedSchema):
    job = Name(metadata=about("The id of a job of yours, in place of `problem` and `roster`."))
    problem = fields.Nested(ProblemSchema, metadata=about("The timetable, the depots and the rules."))
    roster = fields.Nested(RosterSchema, metadata=about("A legal roster for it. Runs may be uncovered."))


class NewPlanSchema(_TimetableSchema):
    name = Name(required=True, metadata=about("Your name for the plan."))
    start = Time(
        "The plan's first now. A repeating roster needs it; a dated one starts at its beginning.",
        data_key="from",
        midnight=True,
    )
    days = Whole(
        1,
        limits.MAX_DAYS,
        allow_none=True,
        metadata=about(f"Dates to keep laid out from the timetable. Default: {DEFAULT_DAYS}."),
    )


class PlanEventsSchema(AdvanceOptionsSchema, _SignedSchema):
    days = Whole(
        1,
        limits.MAX_DAYS,
        allow_none=True,
        metadata=about("Dates to top up to, from that of `to`. Default: the plan's own."),
    )


class ProposalRequestSchema(StrictSchema):
    options = fields.Nested(
        OptionsSchema,
        allow_none=True,
        metadata=about("A job's, but for `start_from`. By default a short search for the fewest changes."),
    )


class PlanRosterSchema(_SignedSchema):
    job = Name(metadata=about("The id of a proposal, in place of `roster`."))
    roster = fields.Nested(RosterSchema, metadata=about("A roster for the plan's problem as it now is."))


class RevisedTimetableSchema(_TimetableSchema):
    start = Time(
        "Trains that leave from then on are replaced.", required=True, data_key="from", midnight=True
    )


class RevertSchema(_SignedSchema):
    version = Whole(1, MAX_VERSION, required=True, metadata=about("The version to have again."))


def load_call(schema: Schema, body: Any, or_job: tuple[str, ...] = ()) -> dict[str, Any]:
    """Documents within it are passed on unread. The fields `or_job` are needed unless `job` is given."""
    if not isinstance(body, Mapping):
        raise InputError([Fault("", Message("must_be_object"))])
    later = {name: body[name] for name in _READ_LATER if name in body and name in schema.fields}
    asked, faults = load(schema, {name: value for name, value in body.items() if name not in later})
    if "job" in body:
        faults += (Fault(name, Message("not_with_job")) for name in later)
    else:
        faults += (Fault(name, REQUIRED.then(Message("or_a_job"))) for name in or_job if name not in later)
    if faults:
        raise InputError(faults)
    return asked | later
