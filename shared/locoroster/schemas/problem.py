"""The fields of a roster problem, each by itself."""

from typing import get_args

from marshmallow import Schema, fields

from locoroster.railway.problem import WEEKDAYS, Horizon, Objective
from locoroster.schemas import limits
from locoroster.schemas.assumptions import AssumptionSchema
from locoroster.schemas.exams import ExamSchema, YardSchema
from locoroster.schemas.fields import (
    Amount,
    Choice,
    Items,
    Name,
    OwnData,
    Pattern,
    StrictSchema,
    Switch,
    Table,
    Whole,
    about,
    hours_field,
    km_field,
    minutes_field,
    price_field,
    schema_address_field,
    share_field,
    station_field,
)
from locoroster.schemas.fleet import ClosureSchema, TurnaroundSchema, amounts_field, length_field
from locoroster.schemas.maintenance import LocomotiveSchema, ServiceSchema, WorkshopSchema
from locoroster.schemas.roster import RosterSchema
from locoroster.schemas.times import Date, Time, Zone


def _pairs(description: str) -> Items:
    pair = Items(Name(longest=limits.MAX_NAME_LENGTH + 4), 2, 2)
    return Items(pair, 0, limits.MAX_RUNS, metadata=about(description))


def _section(schema: type[Schema], most: int, description: str, *, required: bool = False) -> Items:
    return Items(fields.Nested(schema), int(required), most, required=required, metadata=about(description))


class TrainSchema(StrictSchema):
    id = Name(required=True, metadata=about("Its number or name."))
    origin = station_field("The station that it leaves.", required=True, data_key="from")
    destination = station_field("The station where it ends.", required=True, data_key="to")
    departure = Time("When it leaves.", required=True)
    arrival = Time("When it arrives. A clock time before the departure is on the next day.", required=True)
    km = km_field("Its length of run, in km.", required=True)
    types = Items(Name(), 1, limits.MAX_TYPES, metadata=about("The types that may haul it. Default: any."))
    days = Items(Choice(WEEKDAYS), 1, len(WEEKDAYS), metadata=about("Under `weekly`. Default: every day."))
    units = Whole(
        0,
        limits.MAX_UNITS,
        load_default=1,
        metadata=about("Locomotives needed; 0 if somebody else hauls it."),
    )
    formations = Items(
        Table(Whole(1, limits.MAX_UNITS), limits.MAX_TYPES),
        1,
        limits.MAX_FORMATIONS,
        metadata=about("The ways to work it, each as counts by type. In place of `types` and `units`."),
    )
    needs = amounts_field("What its locomotives must give together, such as seats. In place of `units`.")
    max_units = Whole(
        1, limits.MAX_UNITS, metadata=about("With `needs`: most locomotives. Default: `rules.max_units`.")
    )
    max_length = length_field("With `needs`: their greatest length. Default: `rules.max_length`.")
    line = Name(metadata=about("Its line or route, for `turnarounds`."))
    dead_places = Whole(
        0,
        limits.MAX_DEAD_PLACES,
        metadata=about("Locomotives that may ride in it unpowered. Default: `rules.dead_places`."),
    )
    locomotives = Items(
        Name(), 1, limits.MAX_LOCOMOTIVES, metadata=about("The only named locomotives that may haul it.")
    )
    metadata = OwnData(
        limits.MAX_METADATA_BYTES, metadata=about("Your own. Results give it back in `train_metadata`.")
    )


class DepotSchema(StrictSchema):
    id = Name(required=True, metadata=about("Its name in duties."))
    station = station_field("Where it is.", required=True)
    fleet = Table(
        Whole(0, limits.MAX_FLEET),
        limits.MAX_TYPES,
        metadata=about("Locomotives held, by type. Required unless the problem names its `locomotives`."),
    )
    availability = share_field("The share of the fleet that may be out.", load_default=1)
    workshops = Items(
        Name(),
        0,
        limits.MAX_WORKSHOPS,
        metadata=about("The workshops that inspect its locomotives. Default: its own station, always open."),
    )


class DistanceSchema(StrictSchema):
    origin = station_field("A station.", required=True, data_key="from")
    destination = station_field(
        "A station. The way back is the same unless listed.", required=True, data_key="to"
    )
    km = km_field("The length of a light move, in km.", required=True)
    minutes = minutes_field("Minutes that it takes. Default: at `rules.light_speed_kmh`.")
    types = Items(
        Name(), 0, limits.MAX_TYPES, metadata=about("The only types that run light over it. Default: all.")
    )
    closed = _section(ClosureSchema, limits.MAX_CLOSURES, "When no light move is on it, in either direction.")


class StationSchema(StrictSchema):
    id = Name(required=True, metadata=about("Its name elsewhere in the problem."))
    name = Name(shortest=0, metadata=about("Its name for people."))
    turnaround_minutes = minutes_field("Minutes before a train that leaves here, in place of the rule's.")
    coupling = Switch(load_default=True, metadata=about("Whether trains may be coupled and split here."))
    stabling = Whole(
        0,
        limits.MAX_FLEET,
        allow_none=True,
        metadata=about("Most locomotives that may stand here within a duty at `rules.stabling_time`."),
    )
    yard = fields.Nested(
        YardSchema,
        allow_none=True,
        metadata=about("The most that may stand here at `rules.stabling_time`, between duties too."),
    )


class TypeCostsSchema(StrictSchema):
    locomotive = price_field("each locomotive needed, for the period or the whole dated plan")
    inspection = price_field("each inspection")
    train_km = price_field("each km that a locomotive hauls")
    light_km = price_field("each km that a locomotive runs light")
    dead_km = price_field("each km that a locomotive rides dead")
    light_move = price_field("each light move between two different stations")
    tight_minute = price_field("each minute by which a connection is short of `rules.buffer_minutes`")


class CostsSchema(TypeCostsSchema):
    irregular_connection = price_field("each time, under `weekly`, that a train has an unusual follower")
    coupling = price_field("each coupling or splitting of a train's locomotives")


class TypeSchema(StrictSchema):
    id = Name(required=True, metadata=about("Its name in fleets and trains."))
    inspection_km = km_field(
        "Most km in a duty, in place of `rules.inspection.every_km`.", low_allowed=False, allow_none=True
    )
    gives = amounts_field("What one gives toward a train's `needs`.")
    length = length_field("The length of one, in any unit that all lengths share. Default: 0.")
    family = Name(metadata=about("Types of one family can work coupled. Default: its own id."))
    costs = fields.Nested(TypeCostsSchema, metadata=about("Prices that replace the problem's for this type."))


class ConnectionsSchema(StrictSchema):
    fixed = _pairs("Pairs of runs that one locomotive must haul one directly after the other.")
    forbidden = _pairs("Pairs of runs that must not follow each other directly in a duty.")


class InspectionSchema(StrictSchema):
    every_km = km_field("Most km in a duty, light moves included.", low_allowed=False, allow_none=True)
    minutes = minutes_field("Minutes that the inspection after each duty takes.", load_default=0)


class OvernightSchema(StrictSchema):
    depart_before = Time(
        "After a night, the next train leaves strictly before this time of day.", of_day=True, allow_none=True
    )
    max_wait_minutes = minutes_field("Most minutes from an arrival to a departure next day.", allow_none=True)


class RulesSchema(StrictSchema):
    turnaround_minutes = minutes_field("Minutes of coupling and checks before every train.", required=True)
    light_speed_kmh = Amount(
        1,
        1000,
        load_default=75,
        metadata=about("Km/h of a light move whose distance has no `minutes`.", unit="speed"),
    )
    max_light_km = km_field("Most km of a single light move.", allow_none=True)
    max_wait_minutes = minutes_field("Most minutes from an arrival to the next departure.", allow_none=True)
    max_duty_hours = hours_field(
        "Most hours from a duty's start to its end. Null is no limit.",
        low_allowed=False,
        load_default=72,
        allow_none=True,
    )
    inspection = fields.Nested(InspectionSchema, allow_none=True, metadata=about("What ends each duty."))
    overnight = fields.Nested(
        OvernightSchema, allow_none=True, metadata=about("Limits on connections to a later calendar day.")
    )
    balance_tolerance = share_field(
        "Most that a depot's share of the count may differ from its share of the fleet.", allow_none=True
    )
    stabling_time = Time(
        "The time of day at which stabling and yards are counted. Default: 03:00.",
        of_day=True,
        placeholder="03:00",
    )
    dead_places = Whole(
        0,
        limits.MAX_DEAD_PLACES,
        load_default=0,
        metadata=about("Locomotives that may ride unpowered in a train with no `dead_places` of its own."),
    )
    max_units = Whole(
        1,
        limits.MAX_UNITS,
        load_default=limits.DEFAULT_MAX_UNITS,
        metadata=about("Most locomotives in a train with `needs`."),
    )
    max_length = length_field("Their greatest length together.", allow_none=True)
    coupling_minutes = minutes_field(
        "Spare minutes that a connection needs where a train is coupled or split.", load_default=0
    )
    buffer_minutes = minutes_field("Spare minutes that a connection should have.", load_default=0)
    open_end = Switch(
        load_default=False,
        metadata=about("Under `once`: a locomotive's last duty may end where its last train does."),
    )


class DepartedSchema(StrictSchema):
    train = fields.Nested(TrainSchema, required=True, metadata=about("As it ran."))
    locomotives = Items(
        Name(), 0, limits.MAX_LOCOMOTIVES, metadata=about("Its haulers. With none, it was missed.")
    )
    dead = Items(Name(), 0, limits.MAX_DEAD_PLACES, metadata=about("Those that rode dead in it."))


class SoFarSchema(StrictSchema):
    now = Time("The time up to which the problem has been worked.", required=True)
    until = Time("The time up to which its timetable has been laid out.")
    types = Items(Name(), 0, limits.MAX_RUNS, metadata=about("Further types that a spare may have."))
    departed = _section(
        DepartedSchema,
        limits.MAX_RUNS,
        "Each locomotive's last train if it has done nothing since, and missed ones.",
    )


def _dates() -> Pattern:
    return Pattern(
        "[01]{0,1000}",
        "1111100",
        required=True,
        metadata=about("For each date from the calendar's first, 1 if it leaves then, or 0."),
    )


class TrainDatesSchema(StrictSchema):
    id = Name(required=True, metadata=about("The id of one of the problem's trains."))
    dates = _dates()


class OtherTrainSchema(TrainSchema):
    dates = _dates()


class CalendarSchema(StrictSchema):
    first = Date(required=True, data_key="from", metadata=about("Its first date, as `YYYY-MM-DD`."))
    trains = _section(TrainDatesSchema, limits.MAX_RUNS, "A train that is not listed runs as it repeats.")
    other_trains = _section(OtherTrainSchema, limits.MAX_RUNS, "Those that run only on other dates.")
    stations = _section(StationSchema, limits.MAX_STATIONS, "Those that only they need.")
    distances = _section(DistanceSchema, limits.MAX_DISTANCES, "Likewise.")


class ProblemSchema(StrictSchema):
    schema_address = schema_address_field()
    name = Name(shortest=0, longest=2000, load_default="", metadata=about("Free text."))
    horizon = Choice(
        get_args(Horizon),
        load_default="daily",
        metadata=about("A `daily` or `weekly` timetable repeats for ever; under `once` it does not."),
    )
    objective = Choice(
        get_args(Objective),
        load_default="locomotives",
        metadata=about("What to have least of, once as many runs as possible are covered."),
    )
    timezone = Zone(
        allow_none=True,
        metadata=about("The IANA time zone of dated times, like `Europe/Oslo`.", placeholder="Asia/Taipei"),
    )
    trains = _section(TrainSchema, limits.MAX_RUNS, "The timetable.", required=True)
    depots = _section(DepotSchema, limits.MAX_DEPOTS, "Who holds the locomotives.", required=True)
    distances = _section(DistanceSchema, limits.MAX_DISTANCES, "The ways for a locomotive running light.")
    stations = _section(StationSchema, limits.MAX_STATIONS, "When given, it must hold every station used.")
    types = _section(TypeSchema, limits.MAX_TYPES, "Types of locomotive with limits or prices of their own.")
    turnarounds = _section(
        TurnaroundSchema,
        limits.MAX_TURNAROUNDS,
        "The first row that fits wins over a station's and the rule's.",
    )
    workshops = _section(WorkshopSchema, limits.MAX_WORKSHOPS, "Where and when locomotives are inspected.")
    services = _section(ServiceSchema, limits.MAX_SERVICES, "Lighter work within a duty, such as fuel.")
    exams = _section(ExamSchema, limits.MAX_EXAMS, "Maintenance whose clock outlives a duty.")
    locomotives = _section(
        LocomotiveSchema, limits.MAX_LOCOMOTIVES, "Under `once`: the whole fleet, by name."
    )
    connections = fields.Nested(ConnectionsSchema, metadata=about("Connections decided beforehand."))
    locked = fields.Nested(RosterSchema, metadata=about("Duties that every roster must have as they are."))
    assumptions = _section(
        AssumptionSchema, limits.MAX_FAULTS, "What an import made up. Results repeat it among their warnings."
    )
    costs = fields.Nested(CostsSchema, metadata=about("Prices, all in one currency. Each is 0 by default."))
    calendar = fields.Nested(
        CalendarSchema,
        metadata=about("Of a repeating timetable: the trains of each date, for laying it out."),
    )
    so_far = fields.Nested(
        SoFarSchema, metadata=about("Written by `advance`, for the next. A search passes it over.")
    )
    rules = fields.Nested(RulesSchema, required=True, metadata=about("A limit left out is no limit."))
