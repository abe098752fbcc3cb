"""The parts of a result that explain it: why not one locomotive fewer, and whose work has changed."""

from locoroster.schemas.replies.fields import CodedSchema, ReplySchema, many, one_of, text, whole


class ProofTrainSchema(ReplySchema):
    train = text("The run.")
    origin = text("The station that it leaves.", data_key="from")
    destination = text("The station where it ends.", data_key="to")
    day = whole("The day on which it leaves, from 1. A repeating run may be listed for more than one.")
    weekday = text("`mon` to `sun`, under `weekly`.", required=False)
    date = text("`YYYY-MM-DD`, where the timetable has dates.", required=False)
    departure = text("`HH:MM` or `HH:MM:SS` on `day`.")
    arrival = text("From the same midnight, so hours may pass 24.")
    units = whole("Locomotives that it takes.")


class ProofGroupSchema(ReplySchema):
    types = many(text(), "The types that may haul these trains. No other group has any of them.")
    locomotives = whole("Locomotives that the trains take.")
    moment = text("When all are under way or being coupled. Null if they never all are.", allow_none=True)
    moment_seconds = whole("The same, in seconds from the midnight that starts day 1.", allow_none=True)
    trains = many(ProofTrainSchema, "No two of them can share a locomotive.")


class FleetProofSchema(CodedSchema):
    kind = one_of(
        ("moment", "trains", "km", "bound", "none"),
        "What proves that none can be saved: the `groups`, each at a `moment` or as `trains` that cannot "
        "reach one another; the trains' `km` against a duty's; only the search's `bound`; or `none`.",
    )
    count = whole(
        "Locomotives or duties, by the objective, that can be seen to be needed without the search."
    )
    message = text("The same, in words.")
    groups = many(ProofGroupSchema, "One for each set of types that can stand in for one another.")


class WorkChangeSchema(CodedSchema):
    locomotive = text("The id of a named locomotive.")
    removed = many(text(), "The runs that it no longer works.")
    added = many(text(), "The runs that are new to it.")
    message = text("All that changes for it, in words to read out.")
