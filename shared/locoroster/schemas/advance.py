"""What `advance` is asked: to what time, and what has happened."""

from collections.abc import Mapping
from typing import Any, ClassVar, Literal

from marshmallow import ValidationError, fields, validates_schema

from locoroster.messages import Message
from locoroster.schemas import limits
from locoroster.schemas.csp import Alternatives
from locoroster.schemas.exams import ExamClockSchema
from locoroster.schemas.fields import (
    REQUIRED,
    Amount,
    Choice,
    Items,
    Name,
    StrictSchema,
    Switch,
    Table,
    Whole,
    about,
    hours_field,
    km_field,
    shown,
    station_field,
)
from locoroster.schemas.times import Time

DEFAULT_DAYS = 7
MAX_EVENTS = 1_000

EventKind = Literal[
    "failed",
    "out",
    "spare",
    "late",
    "cancelled",
    "added",
    "slot_closed",
    "works",
    "back",
    "position",
    "worked",
    "terminated",
    "line_closed",
]

# The fields that each kind needs, and those that it may have. The command line takes them in this order.
EVENT_FIELDS: Mapping[EventKind, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "failed": (("locomotive",), ("station",)),
    "out": (("locomotive", "until"), ("station", "inspected")),
    "spare": (("locomotive", "depot", "type"), ("station", "start")),
    "late": (("train", "minutes"), ("left",)),
    "cancelled": (("train",), ()),
    "added": (("train", "from", "to", "departure", "arrival", "km"), ("types", "units")),
    "slot_closed": (("workshop",), ("slot", "until", "start")),
    "works": (("locomotive", "station", "start", "until"), ()),
    "back": (("locomotive",), ("station", "inspected")),
    "position": (("locomotive", "station"), ("km", "hours", "exams")),
    "worked": (("train", "locomotives"), ()),
    "terminated": (("train", "station"), ("at", "km")),
    "line_closed": (("from", "to", "until"), ("start",)),
}

_KINDS = "; ".join(
    f"`{kind}`: {', '.join([*needed, *(f'[{name}]' for name in optional)])}"
    for kind, (needed, optional) in EVENT_FIELDS.items()
)


class _Readings(Alternatives):
    """One amount, or one for each name."""

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Any:
        return self.shapes["table" if isinstance(value, Mapping) else "amount"].deserialize(value)


class _KmReadings(_Readings):
    shapes: ClassVar = {"amount": km_field("Km."), "table": Table(km_field("Km."), limits.MAX_SERVICES + 1)}


class _HourReadings(_Readings):
    shapes: ClassVar = {
        "amount": hours_field("Hours."),
        "table": Table(hours_field("Hours."), limits.MAX_SERVICES + 1),
    }


class EventSchema(StrictSchema):
    event = Choice(
        EVENT_FIELDS,
        required=True,
        metadata={
            **about(
                "What has happened. Each kind has its own fields, with the optional ones in brackets: "
                f"{_KINDS}."
            ),
            "x_fields": dict(EVENT_FIELDS),
        },
    )
    locomotive = Name(metadata=about("The id of a locomotive; for `spare`, a new one."))
    train = Name(
        metadata=about(
            "The id of a train; for `added`, a new one. `401` is the `401@DATE` under way or next."
        )
    )
    locomotives = Items(Name(), 1, limits.MAX_UNITS, metadata=about("The ids of those that took the train."))
    workshop = Name(metadata=about("The id of the workshop."))
    slot = Name(metadata=about("The id of the slot. Default: all of the workshop's."))
    depot = Name(metadata=about("The id of the spare's depot."))
    type = Name(metadata=about("The spare's type."))
    station = station_field("Where the locomotive is or will be free, the works are, or the train ended.")
    start = Time("When the visit or the closure begins, or the spare is free. Default: now.")
    until = Time("When the locomotive is free again, or the closure ends.")
    inspected = Switch(metadata=about("Whether the locomotive comes back inspected and serviced."))
    minutes = Amount(0, 7 * 24 * 60, low_allowed=False, metadata=about("Minutes that the train is late."))
    left = Switch(metadata=about("True if the train has left, though the delay would put that after now."))
    origin = station_field(
        "The station that the added train leaves, or one end of the line.", data_key="from"
    )
    destination = station_field("The station where it ends, or the other end.", data_key="to")
    departure = Time("When it leaves.")
    arrival = Time("When it arrives.")
    at = Time("When the train ended at the station. Default: now, or by its km if it has not left.")
    km = _KmReadings(
        metadata=about(
            "The train's length of run, in km. For `position`: km since the inspection, "
            "or a table of `inspection` and services.",
            unit="km",
        )
    )
    hours = _HourReadings(metadata=about("Hours since the inspection, or a table likewise.", unit="hours"))
    exams = Table(
        fields.Nested(ExamClockSchema),
        limits.MAX_EXAMS,
        metadata=about("What is used up of each exam, by its id."),
    )
    types = Items(Name(), 1, limits.MAX_TYPES, metadata=about("The types that may haul it. Default: any."))
    units = Whole(1, limits.MAX_UNITS, metadata=about("Locomotives that it needs. Default: 1."))

    @validates_schema(pass_original=True)
    def _has_the_fields_of_its_kind(
        self, data: Mapping[str, Any], given: Mapping[str, Any], **_: Any
    ) -> None:
        needed, optional = EVENT_FIELDS[data["event"]]
        stray = Message("not_a_field_of_event", event=data["event"], fields=(*needed, *optional))
        errors = {name: [REQUIRED] for name in needed if name not in given}
        errors |= {name: [stray] for name in given if name not in ("event", *needed, *optional)}
        if data["event"] != "position" and "km" not in errors and isinstance(data.get("km"), Mapping):
            errors["km"] = [Message("must_be_number", value=shown(data["km"]))]
        if errors:
            raise ValidationError(errors)


class AdvanceOptionsSchema(StrictSchema):
    to = Time("Now: the time to advance to.", required=True, midnight=True)
    days = Whole(
        1,
        limits.MAX_DAYS,
        allow_none=True,
        metadata=about(
            f"Dates of a repeating timetable to lay out, from that of `to`. Default: {DEFAULT_DAYS}.",
            placeholder=str(DEFAULT_DAYS),
        ),
    )
    events = Items(fields.Nested(EventSchema), 0, MAX_EVENTS, metadata=about("What has happened by then."))
