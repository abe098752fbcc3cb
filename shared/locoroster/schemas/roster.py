"""A roster as `check` and `start_from` take it. A whole result is one, so other fields are passed over."""

from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

from marshmallow import EXCLUDE, ValidationError, fields, validates_schema

from locoroster.errors import Fault, InputError
from locoroster.messages import Message
from locoroster.railway.problem import Problem
from locoroster.railway.roster import Duty, Roster, Stop
from locoroster.schemas.fields import Items, Name, Nearest, StrictSchema, Whole, about, load
from locoroster.schemas.limits import MAX_FAULTS, MAX_NAME_LENGTH, MAX_RUNS, MAX_SERVICES


class StopSchema(StrictSchema):
    class Meta:
        unknown = EXCLUDE

    before = Whole(
        0,
        MAX_RUNS,
        required=True,
        metadata=about("A position in `trains`, from 0. The number of trains means the way home."),
    )
    at = Name(required=True, metadata=about("The station."))
    services = Items(
        Name(), 0, MAX_SERVICES, metadata=about("The ids of the services. With none, it only stands there.")
    )


class DutySchema(StrictSchema):
    class Meta:
        unknown = EXCLUDE

    id = fields.Raw(allow_none=True, metadata=about("A label for the duty in violations."))
    depot = Name(required=True, metadata=about("The id of its depot."))
    type = Name(required=True, metadata=about("The type of its locomotive."))
    trains = Items(
        Name(longest=MAX_NAME_LENGTH + 4),
        0,
        MAX_RUNS,
        required=True,
        metadata=about("Run names, in order. Only a named locomotive's first duty may have none."),
    )
    from_workshop = Name(
        data_key="from",
        allow_none=True,
        metadata=about("Where its depot has workshops: the one it starts at."),
    )
    to_workshop = Name(
        data_key="to", allow_none=True, metadata=about("The workshop that inspects it. Null is an open end.")
    )
    slot = Name(
        longest=MAX_NAME_LENGTH + 4,
        allow_none=True,
        metadata=about("The slot of its inspection. Default: the one that frees it soonest."),
    )
    exam = Name(allow_none=True, metadata=about("The exam that takes the place of its inspection."))
    stops = Items(fields.Nested(StopSchema), 0, MAX_RUNS, metadata=about("At most one at each position."))
    dead = Items(
        Whole(0, MAX_RUNS),
        0,
        MAX_RUNS,
        metadata=about("The positions in `trains`, from 0, that it rides dead."),
    )
    locomotive = Name(
        allow_none=True, metadata=about("Where the problem names locomotives: the one that works it.")
    )

    @validates_schema
    def _needs_trains(self, data: Mapping[str, Any], **_: Any) -> None:
        if not data["trains"] and data.get("locomotive") is None:
            raise ValidationError(Message("may_not_be_empty"), "trains")


class RosterSchema(StrictSchema):
    class Meta:
        unknown = EXCLUDE

    duties = Items(
        fields.Nested(DutySchema),
        0,
        MAX_RUNS,
        required=True,
        metadata=about("Each is one locomotive's work between two inspections."),
    )


def roster_from(data: Mapping[str, Any]) -> Roster:
    return tuple(map(_duty, data["duties"]))


def _duty(data: Mapping[str, Any]) -> Duty:
    stops = (
        Stop(stop["before"], stop["at"], tuple(stop.get("services", ()))) for stop in data.get("stops", ())
    )
    return Duty(
        depot=data["depot"],
        type=data["type"],
        runs=tuple(data["trains"]),
        id=_label(data.get("id")),
        from_workshop=data.get("from_workshop"),
        to_workshop=data.get("to_workshop"),
        slot=data.get("slot"),
        exam=data.get("exam"),
        stops=tuple(sorted(stops, key=lambda stop: stop.before)),
        dead=tuple(sorted(set(data.get("dead", ())))),
        locomotive=data.get("locomotive"),
        open_end="to_workshop" in data and data["to_workshop"] is None,
    )


def dump_roster(roster: Roster) -> dict[str, Any]:
    """The least document that `load_roster` reads as this roster."""
    return {"duties": [dump_duty(duty) for duty in roster]}


def dump_duty(duty: Duty) -> dict[str, Any]:
    optional = {
        "locomotive": duty.locomotive,
        "from": duty.from_workshop,
        "to": duty.to_workshop,
        "slot": duty.slot,
        "exam": duty.exam,
        "stops": [{"before": s.before, "at": s.at, "services": list(s.services)} for s in duty.stops],
        "dead": list(duty.dead),
    }
    return {
        **({"id": duty.id} if duty.id else {}),
        "depot": duty.depot,
        "type": duty.type,
        "trains": list(duty.runs),
        **{key: value for key, value in optional.items() if value},
        **({"to": None} if duty.open_end else {}),
    }


def load_roster(document: Any) -> Roster:
    data, faults = load(RosterSchema(), document, "roster")
    if faults:
        raise InputError(faults)
    return roster_from(data)


def unknown_names(problem: Problem, roster: Roster, path: str) -> Iterator[Fault]:
    return islice(_unknown_names(problem, roster, path), MAX_FAULTS + 1)


def _unknown_names(problem: Problem, roster: Roster, path: str) -> Iterator[Fault]:
    depots, runs = Nearest(problem.depot_named), Nearest(problem.run_named)
    for index, duty in enumerate(roster):
        here = f"{path}.duties[{index}]"
        if duty.depot not in problem.depot_named:
            yield Fault(f"{here}.depot", depots.unknown("depot", duty.depot))
        for position, name in enumerate(duty.runs):
            if name not in problem.run_named:
                yield Fault(f"{here}.trains[{position}]", runs.unknown("run", name))


def _label(value: object) -> str:
    text = str(value) if isinstance(value, str | int | float) else ""
    return text[:MAX_NAME_LENGTH].encode(errors="replace").decode()
