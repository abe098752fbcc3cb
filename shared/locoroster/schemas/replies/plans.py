"""A plan, its history and its locomotives, as the service tells of them."""

from typing import Literal, get_args

from marshmallow import fields

from locoroster.railway.passage import LegKind
from locoroster.schemas.advance import EventSchema
from locoroster.schemas.replies.explanations import WorkChangeSchema
from locoroster.schemas.replies.fields import (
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
from locoroster.schemas.replies.results import ChangesSchema

EntryKind = Literal["created", "events", "roster", "timetable", "revert"]


class _StandingSchema(ReplySchema):
    version = whole("Counted from 1.")
    now = text("The time up to which the plan has been worked, as its problem writes times.")
    until = text("The time up to which it has trains.")
    valid = flag("Whether its roster breaks no rule and covers every run.")


class _OutcomeSchema(ReplySchema):
    runs = many(text(), "The runs that the events were taken to mean.", required=False)
    missed = many(text(), "The runs whose departure passed with nobody on them.", required=False)
    matched = fields.Dict(
        values=fields.Integer(),
        **described(
            "Of a revised timetable: the same trains, by `id`, `number` and `times`.", required=False
        ),
    )
    warnings = many(FaultSchema, "What the dispatcher should know.")


class PlanSchema(_StandingSchema):
    id = text("Names the plan in every other call.")
    name = text("The name that it was given.")
    uncovered = many(text(), "The runs that lack locomotives.")
    proposal = text("The id of the latest job that was asked to repair this version.", allow_none=True)


class ChangedPlanSchema(PlanSchema, _OutcomeSchema):
    changes = part(ChangesSchema, "Of a new roster. `locomotives` has the orders for each.", required=False)


class HistoryEntrySchema(_StandingSchema, _OutcomeSchema):
    kind = one_of(get_args(EntryKind), "What made the version.")
    at = text("When it was made: ISO 8601, in UTC.")
    by = text("Who made it, as they said.", allow_none=True)
    note = text("Why, as they said.", allow_none=True)
    events = many(EventSchema, "As they were reported.", required=False)
    orders = many(WorkChangeSchema, "To each locomotive whose work changed.", required=False)
    job = text("The id of the job that it came from, which may be gone by now.", required=False)
    start = text("The time from which the timetable was revised.", data_key="from", required=False)
    reverted_to = whole("The version that it repeats.", required=False)


class DatedLegSchema(ReplySchema):
    kind = one_of(get_args(LegKind), "`dead` is a ride in a train. `wait` is for a workshop's slot to open.")
    train = text("The run that is hauled or ridden.", required=False)
    services = many(text(), "Those had at a stop.", required=False)
    exam = text("The exam that takes the inspection's place.", required=False)
    origin = text("The station where it starts.", data_key="from")
    destination = text("The station where it ends.", data_key="to")
    departure = text("When it starts, with its date.")
    arrival = text("When it ends, with its date.")
    km = number("Its length in km.")


class LocomotiveReportSchema(ReplySchema):
    id = text("Its number or name.")
    depot = text("The id of its depot.")
    type = text("Its type.")
    version = whole("The plan's.")
    now = text("The plan's.")
    failed = flag("Whether it has failed, or is otherwise no longer to be had.")
    under_way = part(DatedLegSchema, "What it is doing at `now`. Null if it stands.", allow_none=True)
    station = text("Where it stands, or else where it will be free.")
    free = text("When it is free there. Its clocks are as they are then.", data_key="from")
    km = fields.Dict(values=fields.Float(), **described("Km since `inspection`, and since each service."))
    hours = fields.Dict(values=fields.Float(), **described("Hours likewise."))
    exams = fields.Dict(**described("The `km` and `hours` since each exam."))
    worked = many(DatedLegSchema, "What it has done in the seven days before `now`, or is finishing.")
    planned = many(DatedLegSchema, "What it is to do.")


class ExportedVersionSchema(ReplySchema):
    entry = text("Its entry in the history: JSON, packed with Zstandard, in Base64.")
    step = text("Its problem and roster likewise, for the most part as a difference from the last.")
    timetable = text("Likewise, the timetable that it brought.", required=False)


class PlanExportSchema(ReplySchema):
    format_version = whole("Of this document's layout.")
    id = text("The plan's.")
    name = text("The plan's.")
    version = whole("The last version of the whole export.")
    after = whole("The last version of the part before. 0 in the first.")
    versions = many(ExportedVersionSchema, "Those that follow, in order.")
    next = text("The path of the next part. Null on the last.", allow_none=True)
