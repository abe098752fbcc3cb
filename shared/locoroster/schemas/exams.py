"""The fields of exams, of a locomotive's exam clocks and of yards, each by itself."""

from typing import Any

from locoroster.schemas import limits
from locoroster.schemas.fields import (
    Amount,
    Items,
    Name,
    StrictSchema,
    Whole,
    about,
    minutes_field,
    price_field,
)


def _km(description: str, **kwargs: Any) -> Amount:
    return Amount(0, limits.MAX_EXAM_KM, metadata=about(description, unit="km"), **kwargs)


def _hours(description: str, **kwargs: Any) -> Amount:
    return Amount(0, limits.MAX_EXAM_DAYS * 24, metadata=about(description, unit="hours"), **kwargs)


class ExamSchema(StrictSchema):
    id = Name(required=True, metadata=about("Its name in duties and in locomotives' clocks, such as `B`."))
    minutes = minutes_field("Minutes that it takes, in place of the inspection's.", required=True)
    every_km = _km("Most km between two of them.", low_allowed=False, allow_none=True)
    every_hours = _hours("Most hours between two of them, idle or not.", low_allowed=False, allow_none=True)
    types = Items(Name(), 1, limits.MAX_TYPES, metadata=about("The types that need it. Default: all."))
    workshops = Items(
        Name(), 1, limits.MAX_WORKSHOPS, metadata=about("The workshops that can do it. Default: all.")
    )
    includes = Items(Name(), 0, limits.MAX_EXAMS, metadata=about("The lesser exams that it also does."))
    capacity = Whole(
        0, limits.MAX_FLEET, allow_none=True, metadata=about("Most under way at once, at each workshop.")
    )
    cost = price_field("one, on top of the inspection's")


class ExamClockSchema(StrictSchema):
    km = _km("Km run since the last one. Default: 0.")
    hours = _hours("Hours since the last one was over. Default: 0.")


class YardSchema(StrictSchema):
    count = Whole(0, limits.MAX_FLEET, allow_none=True, metadata=about("Most locomotives."))
    length = Amount(
        0,
        limits.MAX_YARD_LENGTH,
        allow_none=True,
        metadata=about("Most length of them together, in the unit of `types[].length`."),
    )
