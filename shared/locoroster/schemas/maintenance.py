"""The fields of workshops, services and named locomotives, each by itself."""

from marshmallow import fields

from locoroster.railway.problem import WEEKDAYS
from locoroster.schemas import limits
from locoroster.schemas.exams import ExamClockSchema
from locoroster.schemas.fields import (
    Amount,
    Choice,
    Items,
    Name,
    StrictSchema,
    Table,
    Whole,
    about,
    hours_field,
    km_field,
    minutes_field,
    price_field,
    station_field,
)
from locoroster.schemas.times import Time


class SlotSchema(StrictSchema):
    id = Name(required=True, metadata=about("Its name; under `weekly`, a duty names it as `id@mon`."))
    opens = Time(
        "When it opens. Under `once`, a slot with clock times comes every day, and one with dates once.",
        required=True,
        data_key="from",
        placeholder="22:00",
    )
    closes = Time(
        "When an inspection must be over. A clock time not after `from` is on the next day.",
        required=True,
        data_key="to",
        placeholder="04:00",
    )
    capacity = Whole(
        0, limits.MAX_FLEET, allow_none=True, metadata=about("Most duties inspected in one repetition.")
    )
    days = Items(Choice(WEEKDAYS), 1, len(WEEKDAYS), metadata=about("Under `weekly`. Default: every day."))


class WorkshopSchema(StrictSchema):
    id = Name(required=True, metadata=about("Its name in depots and duties."))
    station = station_field("Where it is.", required=True)
    slots = Items(
        fields.Nested(SlotSchema),
        0,
        limits.MAX_SLOTS,
        metadata=about("When it inspects. With none, it is always open and has no limit."),
    )


class ServiceSchema(StrictSchema):
    id = Name(required=True, metadata=about("Its name in stops, such as `fuel`."))
    stations = Items(
        Name(),
        1,
        limits.MAX_END_STATIONS,
        required=True,
        metadata=about("Where it can be had.", stations=True),
    )
    every_km = km_field("Most km between two of them.", low_allowed=False, allow_none=True)
    every_hours = hours_field("Most hours between two of them.", low_allowed=False, allow_none=True)
    minutes = minutes_field("Minutes that it takes.", load_default=0)
    km_per_minute = Amount(
        0.001,
        limits.MAX_KM,
        allow_none=True,
        metadata=about("Km of range given back for each further minute of the stay. Default: all at once."),
    )
    types = Items(Name(), 1, limits.MAX_TYPES, metadata=about("The types that need it. Default: all."))
    cost = price_field("one visit")


class LocomotiveSchema(StrictSchema):
    id = Name(required=True, metadata=about("Its number or name."))
    depot = Name(required=True, metadata=about("The id of its depot."))
    type = Name(required=True, metadata=about("Its type."))
    station = station_field("Where it is free.", required=True)
    free = Time("When it is free.", required=True, data_key="from", placeholder="2027-06-07T04:00")
    km = Table(
        km_field("Km."),
        limits.MAX_SERVICES + 1,
        metadata=about("Km used up by then, for `inspection` and for each service by its id."),
    )
    hours = Table(
        hours_field("Hours."),
        limits.MAX_SERVICES + 1,
        metadata=about("Hours used up by then, for `inspection` and for each service by its id."),
    )
    exams = Table(
        fields.Nested(ExamClockSchema),
        limits.MAX_EXAMS,
        metadata=about("What is used up by then of each exam, by its id."),
    )
    until = Time("It must be free again by then.", allow_none=True)
