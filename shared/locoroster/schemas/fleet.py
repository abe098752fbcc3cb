"""The fields of closed lines and turnarounds, and the limits on a train's formation."""

from typing import Any

from locoroster.railway.problem import WEEKDAYS
from locoroster.schemas import limits
from locoroster.schemas.fields import (
    Amount,
    Choice,
    Items,
    Name,
    StrictSchema,
    Switch,
    Table,
    about,
    minutes_field,
    station_field,
)
from locoroster.schemas.times import Time


def amounts_field(description: str) -> Table:
    return Table(Amount(0, limits.MAX_AMOUNT), limits.MAX_NEEDS, metadata=about(description))


def length_field(description: str, **kwargs: Any) -> Amount:
    return Amount(0, limits.MAX_AMOUNT, metadata=about(description), **kwargs)


class ClosureSchema(StrictSchema):
    begins = Time(
        "When it closes. Under `once`, a closure with clock times comes every day, and one with dates once.",
        required=True,
        data_key="from",
    )
    ends = Time(
        "When it opens again. A clock time not after `from` is on the next day.", required=True, data_key="to"
    )
    days = Items(Choice(WEEKDAYS), 1, len(WEEKDAYS), metadata=about("Under `weekly`. Default: every day."))


class TurnaroundSchema(StrictSchema):
    minutes = minutes_field("Minutes before the next train.", required=True)
    station = station_field("Where the next train starts. Default: anywhere.")
    type = Name(metadata=about("The locomotive's type. Default: any."))
    same_line = Switch(
        allow_none=True,
        metadata=about(
            "Whether both trains have the same `line`, with no light move or stop between. Default: either."
        ),
    )
