"""Results and checks. They are built by `locoroster.results.result`; a test holds the two together.

A field that results stored by an earlier version lack is not required.
"""

from typing import get_args

from marshmallow import fields

from locoroster.ga.options import Algorithm
from locoroster.railway.couplings import ChangeKind
from locoroster.railway.passage import LegKind
from locoroster.railway.problem import Horizon, Objective
from locoroster.railway.violation import Rule
from locoroster.schemas.replies.explanations import FleetProofSchema, WorkChangeSchema
from locoroster.schemas.replies.fields import (
    CodedSchema,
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

_SECONDS = "in seconds from the midnight that starts day 1"


class DaySchema(ReplySchema):
    day = whole("The timetable's first day is 1.")
    weekday = text("`mon` to `sun`, under `weekly`.", required=False)
    date = text("`YYYY-MM-DD`, where the timetable has dates.", required=False)


class LegSchema(DaySchema):
    kind = one_of(get_args(LegKind), "`dead` is a ride in a train. `wait` is for a workshop's slot to open.")
    train = text("The run that is hauled or ridden.", required=False)
    services = many(text(), "Those had at a stop.", required=False)
    exam = text("The exam that this inspection is.", required=False)
    closed_line = many(text(), "The two stations of a closed line that shifts a light move.", required=False)
    spare_minutes = number("Spare minutes before this run, with turnarounds or closures.", required=False)
    shift_minutes = number(
        "The minutes that it runs later for that or, if negative, earlier.", required=False
    )
    origin = text("The station where it starts.", data_key="from")
    destination = text("The station where it ends.", data_key="to")
    departure = text("`HH:MM` or `HH:MM:SS` on `day`, as the clocks show it.")
    arrival = text("From the same midnight, so hours may pass 24.")
    km = number("Its length in km.")
    start_seconds = whole(f"Its start, {_SECONDS}.")
    end_seconds = whole(f"Its end, {_SECONDS}.")


class ScheduledStopSchema(ReplySchema):
    before = whole("A position in `trains`, from 0. The number of trains means the way home.")
    at = text("The station.")
    services = many(text(), "The ids of the services. With none, the locomotive only stands there.")


class ScheduledDutySchema(ReplySchema):
    id = text("Its label in rotations and violations.")
    depot = text("The id of its depot.")
    type = text("The type of its locomotive.")
    trains = many(text(), "Run names, in order, dead rides included.")
    locomotive = text("The named locomotive that works it.", required=False)
    from_workshop = text("The workshop that it starts at.", data_key="from", required=False)
    to_workshop = text(
        "The workshop that inspects it. Null is an open end.", data_key="to", required=False, allow_none=True
    )
    slot = text("The slot of its inspection.", required=False)
    exam = text("The exam that takes the place of its inspection.", required=False)
    stops = many(ScheduledStopSchema, "Where it stops for services, or to stand.", required=False)
    dead = many(whole(), "The positions in `trains`, from 0, that it rides dead.", required=False)
    km = number("Km hauled and run light.")
    light_km = number("Km run light.")
    dead_km = number("Km ridden dead.", required=False)
    start_seconds = whole(f"Its start, {_SECONDS}.")
    end_seconds = whole(f"Its end, {_SECONDS}.")
    free_seconds = whole(f"When its inspection is over, {_SECONDS}. With an open end, its end.")
    legs = many(LegSchema, "All that the locomotive does, in order.")


class RotationDaySchema(DaySchema):
    trains = many(text(), "The runs that leave on this day, in order.")
    dead = many(text(), "Those of them that are ridden dead.", required=False)


class RotationSchema(ReplySchema):
    id = text("Its label.")
    locomotive = text("The named locomotive whose work it is.", required=False)
    depot = text("The id of its depot.")
    type = text("The type of its locomotives.")
    locomotives = whole("How many locomotives work it in turn.")
    cycle_days = whole("Days until it repeats. Null under `once`.", allow_none=True)
    duties = many(text(), "Duty ids, in the order in which a locomotive works them.")
    start_days = many(whole(), "The day of the rotation on which each duty starts.")
    days = many(RotationDaySchema, "The days on which a train leaves.")


class TypeUseSchema(ReplySchema):
    type = text("A type of locomotive.")
    count = whole("Locomotives or duties, by the objective.")
    limit = whole("Locomotives of this type that the depot holds.")


class DepotUseSchema(ReplySchema):
    id = text("The depot.")
    station = text("Where it is.")
    count = whole("Locomotives or duties, by the objective.")
    limit = whole("The most that `count` may be.")
    locomotives = whole("Locomotives needed.")
    duty_count = whole("Duties worked.")
    share = number("Its share of the count, 0 to 1.")
    fleet_share = number("Its share of the fleet held, 0 to 1.")
    types = many(TypeUseSchema, "The same by type.")


class SlotUseSchema(DaySchema):
    workshop = text("The workshop's id.")
    slot = text("The slot's name.")
    opens = text("`HH:MM` or `HH:MM:SS` on `day`.", data_key="from")
    closes = text("From the same midnight, so hours may pass 24.", data_key="to")
    count = whole("Duties inspected in this repetition.")
    limit = whole("The slot's capacity. Null is no limit.", allow_none=True)
    duties = many(text(), "Their ids.")


class NightSchema(DaySchema):
    count = whole("Locomotives standing there at `rules.stabling_time` on this day.")
    duties = many(text(), "The ids of their duties.")


class StablingUseSchema(ReplySchema):
    station = text("A station that limits stabling.")
    count = whole("The most locomotives standing there on any night.")
    limit = whole("The most that may.")
    nights = many(NightSchema, "The nights on which any does.")


class YardUseSchema(ReplySchema):
    station = text("A station with a yard.")
    night = part(
        DaySchema, "Its fullest: the nearest to either limit. Null if nothing stands there.", allow_none=True
    )
    count = whole("Locomotives standing there that night, at `rules.stabling_time`.")
    limit = whole("The most that may. Null is no limit.", allow_none=True)
    length = number("Their length together.")
    length_limit = number("The yard's. Null is no limit.", allow_none=True)
    duties = many(text(), "The duty that each is in or has ended, or else its first.")
    locomotives = many(text(), "Their names, where they have any.", required=False)


class ChargingSchema(DaySchema):
    station = text("Where locomotives charge, at a stop or during their inspection.")
    service = text("A service with `km_per_minute`.")
    count = whole("The most that charge at once. No rule limits it.")
    time = text("When so many first do: `HH:MM` or `HH:MM:SS` on `day`.")


class DueSchema(DaySchema):
    by = one_of(
        ("km", "hours"), "The limit reached first. By km, the day is a forecast at its type's km a day."
    )


class ExamLeftSchema(ReplySchema):
    locomotive = text("A named locomotive.")
    depot = text("The id of its depot.")
    exam = text("An exam that its type needs.")
    km_left = number("At the plan's end. Negative if overdue, and null with no limit.", allow_none=True)
    hours_left = number("Likewise.", allow_none=True)
    due = part(DueSchema, "When it falls due. Null if that cannot be told.", allow_none=True)
    due_soon = flag("Whether that is no later than a week after the plan's last arrival.")
    duties = many(text(), "The duties that end with it, or with an exam that includes it.")


class ExamReserveSchema(ReplySchema):
    type = text("A type of locomotive.")
    locomotives = whole("How many the roster needs.")
    reserve = number("How many more are in exams, on average, at the roster's km.")
    exams = fields.Dict(values=fields.Float(), **described("The reserve, by exam."))


class RideSchema(ReplySchema):
    train = text("The run's name.")
    origin = text("The station where it starts.", data_key="from")
    destination = text("The station where it ends.", data_key="to")
    start_seconds = whole(f"Its departure, {_SECONDS}.")
    end_seconds = whole(f"Its arrival, {_SECONDS}.")


class NamedLocomotiveSchema(DaySchema):
    id = text("Its number or name.")
    depot = text("The id of its depot.")
    type = text("Its type.")
    station = text("Where the plan finds it.")
    free = text("When it is first free: `HH:MM` or `HH:MM:SS` on `day`.", data_key="from")
    from_seconds = whole(f"The same, {_SECONDS}.")
    until_seconds = whole(f"When it must be free again, {_SECONDS}.", allow_none=True)
    under_way = part(
        RideSchema, "In a check: the train that it is on now, or has set out for.", required=False
    )
    km_since_inspection = number("Km used up when the plan finds it.")
    inspection_km = number("The most km between its inspections.", allow_none=True)


class CoupledGroupSchema(ReplySchema):
    duties = many(text(), "The ids of the duties whose locomotives stay together.")
    types = many(text(), "The type of each.")
    train = text("The run that they come from or go on to.", required=False)
    depot = text("Their depot, where their duties start or end here.", required=False)
    stop = text("The station of a stop on the way.", required=False)
    open_end = fields.Boolean(**described("Their duties end where the train does.", required=False))


class FormationChangeSchema(DaySchema):
    kind = one_of(get_args(ChangeKind), "`couple` is before the run, and `split` after it.")
    train = text("The run.")
    station = text("Where it starts or ends.")
    time = text("Its departure or arrival: `HH:MM` or `HH:MM:SS` on `day`.")
    at_seconds = whole(f"The same, {_SECONDS}.")
    couplings = whole("The groups less one.")
    groups = many(CoupledGroupSchema, "The parts that it is made of, or falls into.")


class CostPartsSchema(ReplySchema):
    locomotive = number("Of the locomotives needed.")
    inspection = number("Of the inspections.")
    train_km = number("Of the km hauled.")
    light_km = number("Of the km run light.")
    dead_km = number("Of the km ridden dead.")
    light_move = number("Of the light moves, whatever their length.")
    tight_minute = number("Of the tight minutes.")
    irregular_connection = number("Of the irregular connections.")
    coupling = number("Of the couplings.", required=False)
    service = number("Of the visits for services.")
    exam = number("Of the exams, on top of their price as inspections.", required=False)


class LayoutSchema(ReplySchema):
    name = text("The problem's.")
    horizon = one_of(get_args(Horizon), "The problem's.")
    timezone = text("The problem's, where its times have dates.", required=False)
    objective = one_of(get_args(Objective), "The problem's.")
    locomotives = whole("Locomotives needed.")
    duty_count = whole("Duties worked.")
    km = number("Km hauled and run light.")
    light_km = number("Km run light.")
    dead_km = number("Km ridden dead.", required=False)
    tight_minutes = number("Minutes by which connections are short of their buffer.", required=False)
    irregular_connections = whole("Times that a train has an unusual follower in a week.", required=False)
    couplings = whole("Times that locomotives are coupled before a run or split after it.", required=False)
    cost = number("In the currency of the prices, where any are given.", required=False)
    cost_parts = part(CostPartsSchema, "The cost, by the name of the price.", required=False)
    duties = many(ScheduledDutySchema, "Each is one locomotive's work between two inspections.")
    rotations = many(RotationSchema, "Which locomotive works what on which day.")
    depots = many(DepotUseSchema, "Each depot's use against its limit.")
    formation_changes = many(FormationChangeSchema, "The couplings, in order of time.", required=False)
    slots = many(
        SlotUseSchema, "Each repetition that is used, and the first of a slot that is not.", required=False
    )
    stabling = many(StablingUseSchema, "Each station's use against its limit.", required=False)
    yards = many(YardUseSchema, "Each yard on its fullest night.", required=False)
    charging = many(ChargingSchema, "The most that charge at once at each station.", required=False)
    exam_clocks = many(ExamLeftSchema, "What each named locomotive has left of each exam.", required=False)
    exam_reserve = many(ExamReserveSchema, "In place of that, without named locomotives.", required=False)
    named_locomotives = many(NamedLocomotiveSchema, "The named fleet, used or not.", required=False)
    station_names = fields.Dict(values=fields.String(), **described("Names for people, by station id."))
    train_metadata = fields.Dict(**described("Each train's `metadata`, by train id.", required=False))
    warnings = many(FaultSchema, "Doubts about the input.")


class ViolationSchema(CodedSchema):
    rule = one_of(get_args(Rule), "The rule that is broken.")
    message = text("What is wrong, in words.")
    value = fields.Raw(**described("In the unit in which the problem states the rule.", allow_none=True))
    limit = fields.Raw(**described("What the rule allows, in the same unit.", allow_none=True))
    runs = many(text(), "The runs concerned.")
    duty = text("The id of the duty concerned.", allow_none=True)
    depot = text("The id of the depot concerned.", allow_none=True)


class CheckSchema(LayoutSchema):
    now_seconds = whole(f"The now of a plan or of an advanced problem, {_SECONDS}.", required=False)
    valid = flag("Whether no rule is broken.")
    violations = many(ViolationSchema, "Every rule that is.")


class UnassignedSchema(CodedSchema):
    train = text("The run that is short of locomotives.")
    reason = text("The kind of reason, such as `fleet` or `no_legal_duty`.")
    rules = many(
        text(),
        "The rules in its way, named as in a check, such as `wait`, `service` or `slot`.",
        required=False,
    )
    depots = many(
        text(), "The depots whose locomotives could haul it, where the fleet is the reason.", required=False
    )
    message = text("The reason, in words.")


class BoundSchema(ReplySchema):
    unassigned = whole("Runs that any roster leaves uncovered.", required=False)
    count = whole("Locomotives or duties, by the objective.", allow_none=True)
    km = number("Km, for rosters of this count.", allow_none=True)
    cost = number(
        "Under the objective `cost`, for rosters that cover as many runs.", required=False, allow_none=True
    )


class DepotShortfallSchema(ReplySchema):
    depot = text("The depot's id.")
    type = text("A type of locomotive.")
    more = whole("How many more of them.")


class ShortfallSchema(CodedSchema):
    locomotives = whole("How many more in all.")
    depots = many(DepotShortfallSchema, "Where, and of which type.")
    message = text("The same, in words.")


class OperatorSchema(ReplySchema):
    name = text("A way to make a child, or `proofs`.")
    children = whole("The rosters that it made.")
    gains = whole("How many of them were a new best.")
    seconds = number("Its seconds, on all threads together.")


class SearchSchema(ReplySchema):
    algorithm = one_of(get_args(Algorithm), "The one that ran.")
    seed = whole("The seed of its random numbers.")
    generations = whole("Generations completed.")
    seconds = number("Seconds that it ran.")
    stopped = text(
        "`optimal`, `unsatisfiable`, `time_limit`, `max_generations` or `cancelled`. With locked duties, "
        "`rest_optimal` if the others cannot be bettered by themselves, and `given` if there are no others.",
        allow_none=True,
    )
    history = many(fields.Dict(), "The best, each time that it improved.")
    operators = many(part(OperatorSchema), "What each part of the default search did.", required=False)


class ChangesSchema(ReplySchema):
    kept = whole("Connections kept.")
    removed = many(many(text()), "Connections no longer made, as pairs of runs.")
    added = many(many(text()), "New connections, as pairs of runs.")
    changed_duties = many(text(), "The ids of the duties that are not as they were.")
    locomotives = many(WorkChangeSchema, "Each named locomotive whose work differs.", required=False)


class RosterResultSchema(LayoutSchema):
    format_version = whole("Of this document's layout.")
    kind = one_of(("roster",), "The kind of problem.")
    complete = flag("Whether every run is covered. The duties are legal either way.")
    unassigned = many(UnassignedSchema, "The runs left uncovered.")
    shortfall = part(
        ShortfallSchema, "Further locomotives that would cover those runs.", required=False, allow_none=True
    )
    bound = part(BoundSchema, "Proven lower limits.", allow_none=True)
    optimal = flag("True only when the bounds are met; a cost, to 0.01.")
    fleet_proof = part(FleetProofSchema, "Why not one fewer.", required=False)
    search = part(SearchSchema, "How it was found.")
    changes = part(ChangesSchema, "Against `options.start_from`.", required=False, allow_none=True)
