"""The settings of the questions that can be asked about a roster."""

from locoroster.schemas.fields import Amount, StrictSchema, Whole, about, share_field


class DelayOptionsSchema(StrictSchema):
    share = share_field("The share of runs that lose time of their own.", load_default=0.2)
    mean_minutes = Amount(
        0,
        24 * 60,
        load_default=10,
        metadata=about("Minutes that such a run loses on average, exponentially.", unit="minutes"),
    )
    trials = Whole(1, 10_000, load_default=200, metadata=about("Repetitions. A large timetable gets fewer."))
    seed = Whole(
        0, 2**32 - 1, load_default=0, metadata=about("The same seed gives every roster the same delays.")
    )


class ExplanationOptionsSchema(StrictSchema):
    retime_minutes = Whole(
        0,
        180,
        load_default=0,
        metadata=about(
            "Also look for trains that would save a locomotive if moved by up to so many minutes.",
            unit="minutes",
        ),
    )
