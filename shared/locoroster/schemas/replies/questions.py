"""The answers to questions about a problem and a roster, beside a check."""

from marshmallow import fields

from locoroster.schemas.problem import ProblemSchema
from locoroster.schemas.replies.explanations import FleetProofSchema
from locoroster.schemas.replies.fields import (
    FaultSchema,
    ReplySchema,
    described,
    flag,
    many,
    number,
    part,
    text,
    whole,
)
from locoroster.schemas.replies.results import RosterResultSchema
from locoroster.schemas.roster import RosterSchema

_EACH_PERIOD = "on average in a period, or in the whole dated plan"


class AdvanceSchema(ReplySchema):
    problem = fields.Nested(
        ProblemSchema, **described("What is left, with each locomotive where it then is.")
    )
    start_from = fields.Nested(RosterSchema, **described("The rest of the roster. Events do not change it."))
    runs = many(text(), "The runs that the events were taken to mean, if any.", required=False)
    warnings = many(FaultSchema, "What the dispatcher should know, if anything.", required=False)


class PassedDelaySchema(ReplySchema):
    before = text("The run that arrives late.")
    after = text("The locomotive's next run.")
    spare_minutes = number("Minutes of delay that the connection absorbs.")
    inspection = flag("Whether an inspection lies between the two.")
    passed_minutes = number("Minutes that it passes on, on average.")
    share = number("The share of the trials in which it passes on any.")


class DelayTrialSchema(ReplySchema):
    share = number("The share of runs that lose time of their own.")
    mean_minutes = number("Minutes that such a run loses on average.")
    trials = whole("Repetitions made.")
    seed = whole("The seed of the delays.")
    own_minutes = number(f"Minutes that the runs lose of their own, {_EACH_PERIOD}.")
    passed_minutes = number(f"Minutes by which runs leave late for want of a locomotive, {_EACH_PERIOD}.")
    late_departures = number(f"Runs that leave late so, {_EACH_PERIOD}.")
    connections = many(PassedDelaySchema, "Those that pass on most, the worst first.")


class RetimedTrainSchema(ReplySchema):
    id = text("The train's.")
    minutes = whole("Minutes by which to move it: later, or if negative, earlier.")
    departure = text("Its departure then, as a problem writes it.")
    arrival = text("Its arrival then.")


class SuggestionSchema(ReplySchema):
    trains = many(RetimedTrainSchema, "One to three trains, to be moved together.")


class ExplanationSchema(ReplySchema):
    locomotives = whole("Locomotives that the roster needs.")
    fleet_proof = part(FleetProofSchema, "Why not one fewer.")
    suggestions = many(
        SuggestionSchema,
        "With `retime_minutes`: each alone would save a locomotive if time were the only limit. To confirm "
        "one, post a job `based_on` the result's, with each `id` and its new times in `changes.trains`.",
        required=False,
    )


class RetimingSchema(SuggestionSchema):
    locomotives = whole("Locomotives needed once the trains are moved.")
    km = number("Km hauled and run light.")
    light_km = number("Km run light.")
    roster = part(RosterSchema, "The checked roster that confirms the saving.")


class ConfirmedExplanationSchema(ExplanationSchema):
    retimings = many(RetimingSchema, "The suggestions that a search has confirmed.", required=False)


class CaseSchema(ReplySchema):
    change = text("What differs from the problem as given.")
    result = part(RosterResultSchema, "The result with that change.")
