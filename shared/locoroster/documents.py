"""The documents as types, for an editor and a type checker. At run time each is a plain dict.

What each field means is in the JSON Schemas and the OpenAPI document, and a test holds these types to them.
Those with a field called `from` cannot be written as classes.
"""

from typing import Any, Literal, NotRequired, TypedDict

from locoroster.csp.problem import Sense
from locoroster.ga.monitor import Phase
from locoroster.ga.options import Algorithm, Crossover
from locoroster.jobs.records import Status
from locoroster.railway.problem import Horizon, Objective
from locoroster.railway.violation import Rule
from locoroster.requests.request import Kind
from locoroster.schemas.advance import EventKind

# A roster problem.


Train = TypedDict(
    "Train",
    {
        "id": str,
        "from": str,
        "to": str,
        "departure": str,
        "arrival": str,
        "km": float,
        "types": NotRequired[list[str]],
        "days": NotRequired[list[Literal["mon", "tue", "wed", "thu", "fri", "sat", "sun"]]],
        "units": NotRequired[int],
        "dead_places": NotRequired[int],
        "locomotives": NotRequired[list[str]],
        "metadata": NotRequired[dict[str, Any]],
    },
)


class Depot(TypedDict):
    id: str
    station: str
    fleet: NotRequired[dict[str, int]]
    availability: NotRequired[float]
    workshops: NotRequired[list[str]]


Distance = TypedDict(
    "Distance",
    {
        "from": str,
        "to": str,
        "km": float,
        "minutes": NotRequired[float],
    },
)


class Station(TypedDict):
    id: str
    name: NotRequired[str]
    turnaround_minutes: NotRequired[float]
    stabling: NotRequired[int | None]


class TypeCosts(TypedDict):
    locomotive: NotRequired[float]
    inspection: NotRequired[float]
    train_km: NotRequired[float]
    light_km: NotRequired[float]
    dead_km: NotRequired[float]
    light_move: NotRequired[float]
    tight_minute: NotRequired[float]


class LocomotiveType(TypedDict):
    id: str
    inspection_km: NotRequired[float | None]
    costs: NotRequired[TypeCosts]


Slot = TypedDict(
    "Slot",
    {
        "id": str,
        "from": str,
        "to": str,
        "capacity": NotRequired[int | None],
        "days": NotRequired[list[Literal["mon", "tue", "wed", "thu", "fri", "sat", "sun"]]],
    },
)


class Workshop(TypedDict):
    id: str
    station: str
    slots: NotRequired[list[Slot]]


class Service(TypedDict):
    id: str
    stations: list[str]
    every_km: NotRequired[float | None]
    every_hours: NotRequired[float | None]
    minutes: NotRequired[float]
    km_per_minute: NotRequired[float | None]
    types: NotRequired[list[str]]
    cost: NotRequired[float]


Locomotive = TypedDict(
    "Locomotive",
    {
        "id": str,
        "depot": str,
        "type": str,
        "station": str,
        "from": str,
        "km": NotRequired[dict[str, float]],
        "hours": NotRequired[dict[str, float]],
        "until": NotRequired[str | None],
    },
)


class Connections(TypedDict):
    fixed: NotRequired[list[list[str]]]
    forbidden: NotRequired[list[list[str]]]


class Costs(TypeCosts):
    irregular_connection: NotRequired[float]


class Inspection(TypedDict):
    every_km: NotRequired[float | None]
    minutes: NotRequired[float]


class Overnight(TypedDict):
    depart_before: NotRequired[str | None]
    max_wait_minutes: NotRequired[float | None]


class Rules(TypedDict):
    turnaround_minutes: float
    light_speed_kmh: NotRequired[float]
    max_light_km: NotRequired[float | None]
    max_wait_minutes: NotRequired[float | None]
    max_duty_hours: NotRequired[float | None]
    inspection: NotRequired[Inspection | None]
    overnight: NotRequired[Overnight | None]
    balance_tolerance: NotRequired[float | None]
    stabling_time: NotRequired[str]
    dead_places: NotRequired[int]
    buffer_minutes: NotRequired[float]
    open_end: NotRequired[bool]


_WithSchemaAddress = TypedDict("_WithSchemaAddress", {"$schema": NotRequired[str]})


class Problem(_WithSchemaAddress):
    name: NotRequired[str]
    horizon: NotRequired[Horizon]
    objective: NotRequired[Objective]
    timezone: NotRequired[str | None]
    trains: list[Train]
    depots: list[Depot]
    distances: NotRequired[list[Distance]]
    stations: NotRequired[list[Station]]
    types: NotRequired[list[LocomotiveType]]
    workshops: NotRequired[list[Workshop]]
    services: NotRequired[list[Service]]
    locomotives: NotRequired[list[Locomotive]]
    connections: NotRequired[Connections]
    costs: NotRequired[Costs]
    rules: Rules


# A roster, and a job's options.


class Stop(TypedDict):
    before: int
    at: str
    services: NotRequired[list[str]]


Duty = TypedDict(
    "Duty",
    {
        "id": NotRequired[Any],
        "depot": str,
        "type": str,
        "trains": list[str],
        "from": NotRequired[str | None],
        "to": NotRequired[str | None],
        "slot": NotRequired[str | None],
        "stops": NotRequired[list[Stop]],
        "dead": NotRequired[list[int]],
        "locomotive": NotRequired[str | None],
    },
)


class Roster(TypedDict):
    duties: list[Duty]


class Options(TypedDict):
    algorithm: NotRequired[Algorithm]
    seed: NotRequired[int]
    time_limit_seconds: NotRequired[float]
    max_generations: NotRequired[int | None]
    islands: NotRequired[int]
    threads: NotRequired[int]
    start_from: NotRequired[Roster | None]
    fewest_changes: NotRequired[bool]
    population: NotRequired[int | None]
    offspring: NotRequired[int | None]
    mutation_rate: NotRequired[float | None]
    crossover: NotRequired[Crossover | None]


# A constraint problem.


class Range(TypedDict):
    min: int
    max: int


class Variable(TypedDict):
    name: str
    domain: list[int] | Range


class LinearConstraint(TypedDict):
    name: NotRequired[str]
    type: Literal["linear"]
    terms: dict[str, int]
    op: Literal["<", "<=", "==", "!=", ">=", ">"]
    value: int


class AllDifferentConstraint(TypedDict):
    name: NotRequired[str]
    variables: list[str]
    type: Literal["all_different"]
    offsets: NotRequired[list[int]]


class TableConstraint(TypedDict):
    name: NotRequired[str]
    variables: list[str]
    type: Literal["table"]
    allowed: NotRequired[list[list[int]]]
    forbidden: NotRequired[list[list[int]]]


class NoOverlapConstraint(TypedDict):
    name: NotRequired[str]
    variables: list[str]
    type: Literal["no_overlap"]
    durations: list[int]


class ConstraintObjective(TypedDict):
    sense: Sense
    terms: dict[str, int]


class ConstraintProblem(_WithSchemaAddress):
    name: NotRequired[str]
    variables: list[Variable]
    constraints: NotRequired[
        list[LinearConstraint | AllDifferentConstraint | TableConstraint | NoOverlapConstraint]
    ]
    objective: NotRequired[ConstraintObjective | None]


# Results and checks.


class CostParts(TypedDict):
    locomotive: float
    inspection: float
    train_km: float
    light_km: float
    dead_km: float
    light_move: float
    tight_minute: float
    irregular_connection: float
    service: float


class ScheduledStop(TypedDict):
    before: int
    at: str
    services: list[str]


Leg = TypedDict(
    "Leg",
    {
        "day": int,
        "weekday": NotRequired[str],
        "date": NotRequired[str],
        "kind": Literal["train", "light", "inspection", "dead", "stop", "wait"],
        "train": NotRequired[str],
        "services": NotRequired[list[str]],
        "from": str,
        "to": str,
        "departure": str,
        "arrival": str,
        "km": float,
        "start_seconds": int,
        "end_seconds": int,
    },
)


ScheduledDuty = TypedDict(
    "ScheduledDuty",
    {
        "id": str,
        "depot": str,
        "type": str,
        "trains": list[str],
        "locomotive": NotRequired[str],
        "from": NotRequired[str],
        "to": NotRequired[str | None],
        "slot": NotRequired[str],
        "stops": NotRequired[list[ScheduledStop]],
        "dead": NotRequired[list[int]],
        "km": float,
        "light_km": float,
        "dead_km": NotRequired[float],
        "start_seconds": int,
        "end_seconds": int,
        "free_seconds": int,
        "legs": list[Leg],
    },
)


class RotationDay(TypedDict):
    day: int
    weekday: NotRequired[str]
    date: NotRequired[str]
    trains: list[str]
    dead: NotRequired[list[str]]


class Rotation(TypedDict):
    id: str
    locomotive: NotRequired[str]
    depot: str
    type: str
    locomotives: int
    cycle_days: int | None
    duties: list[str]
    start_days: list[int]
    days: list[RotationDay]


class TypeUse(TypedDict):
    type: str
    count: int
    limit: int


class DepotUse(TypedDict):
    id: str
    station: str
    count: int
    limit: int
    locomotives: int
    duty_count: int
    share: float
    fleet_share: float
    types: list[TypeUse]


SlotUse = TypedDict(
    "SlotUse",
    {
        "day": int,
        "weekday": NotRequired[str],
        "date": NotRequired[str],
        "workshop": str,
        "slot": str,
        "from": str,
        "to": str,
        "count": int,
        "limit": int | None,
        "duties": list[str],
    },
)


class Night(TypedDict):
    day: int
    weekday: NotRequired[str]
    date: NotRequired[str]
    count: int
    duties: list[str]


class StablingUse(TypedDict):
    station: str
    count: int
    limit: int
    nights: list[Night]


NamedLocomotive = TypedDict(
    "NamedLocomotive",
    {
        "day": int,
        "weekday": NotRequired[str],
        "date": NotRequired[str],
        "id": str,
        "depot": str,
        "type": str,
        "station": str,
        "from": str,
        "from_seconds": int,
        "until_seconds": int | None,
        "km_since_inspection": float,
        "inspection_km": float | None,
    },
)


class Remark(TypedDict):
    path: str
    message: str


class Layout(TypedDict):
    name: str
    horizon: Horizon
    timezone: NotRequired[str]
    objective: Objective
    locomotives: int
    duty_count: int
    km: float
    light_km: float
    dead_km: NotRequired[float]
    tight_minutes: NotRequired[float]
    irregular_connections: NotRequired[int]
    cost: NotRequired[float]
    cost_parts: NotRequired[CostParts]
    duties: list[ScheduledDuty]
    rotations: list[Rotation]
    depots: list[DepotUse]
    slots: NotRequired[list[SlotUse]]
    stabling: NotRequired[list[StablingUse]]
    named_locomotives: NotRequired[list[NamedLocomotive]]
    station_names: dict[str, str]
    train_metadata: NotRequired[dict[str, Any]]
    warnings: list[Remark]


class Unassigned(TypedDict):
    train: str
    reason: str
    rules: NotRequired[list[str]]
    depots: NotRequired[list[str]]
    message: str


class DepotShortfall(TypedDict):
    depot: str
    type: str
    more: int


class Shortfall(TypedDict):
    locomotives: int
    depots: list[DepotShortfall]
    message: str


class Bound(TypedDict):
    unassigned: NotRequired[int]
    count: int | None
    km: float | None
    cost: NotRequired[float | None]


class Search(TypedDict):
    algorithm: Algorithm
    seed: int
    generations: int
    seconds: float
    stopped: str | None
    history: list[dict[str, Any]]


ProofTrain = TypedDict(
    "ProofTrain",
    {
        "train": str,
        "from": str,
        "to": str,
        "day": int,
        "weekday": NotRequired[str],
        "date": NotRequired[str],
        "departure": str,
        "arrival": str,
        "units": int,
    },
)


class ProofGroup(TypedDict):
    types: list[str]
    locomotives: int
    moment: str | None
    moment_seconds: int | None
    trains: list[ProofTrain]


class FleetProof(TypedDict):
    kind: Literal["moment", "trains", "km", "bound", "none"]
    count: int
    message: str
    groups: list[ProofGroup]


class WorkChange(TypedDict):
    locomotive: str
    removed: list[str]
    added: list[str]
    message: str


class Changes(TypedDict):
    kept: int
    removed: list[list[str]]
    added: list[list[str]]
    changed_duties: list[str]
    locomotives: NotRequired[list[WorkChange]]


class RosterResult(Layout):
    format_version: int
    kind: Literal["roster"]
    complete: bool
    unassigned: list[Unassigned]
    shortfall: NotRequired[Shortfall | None]
    bound: Bound | None
    optimal: bool
    fleet_proof: NotRequired[FleetProof]
    search: Search
    changes: NotRequired[Changes | None]


class Violation(TypedDict):
    rule: Rule
    message: str
    value: Any
    limit: Any
    runs: list[str]
    duty: str | None
    depot: str | None


class Check(Layout):
    valid: bool
    violations: list[Violation]


class ViolatedConstraint(TypedDict):
    constraint: int
    type: str
    name: str | None


class Proof(TypedDict):
    constraint: int | None
    variable: str | None
    message: str


class ConstraintResult(TypedDict):
    format_version: int
    kind: Literal["csp"]
    name: str
    satisfied: bool
    violated: list[int]
    violations: list[ViolatedConstraint]
    objective: int | None
    optimal: bool
    proved_unsatisfiable: bool
    proof: Proof | None
    assignment: dict[str, int]
    search: Search
    warnings: list[Remark]


# Questions about a problem and a roster.


Event = TypedDict(
    "Event",
    {
        "event": EventKind,
        "locomotive": NotRequired[str],
        "train": NotRequired[str],
        "workshop": NotRequired[str],
        "slot": NotRequired[str],
        "depot": NotRequired[str],
        "type": NotRequired[str],
        "station": NotRequired[str],
        "start": NotRequired[str],
        "until": NotRequired[str],
        "inspected": NotRequired[bool],
        "minutes": NotRequired[float],
        "left": NotRequired[bool],
        "from": NotRequired[str],
        "to": NotRequired[str],
        "departure": NotRequired[str],
        "arrival": NotRequired[str],
        "km": NotRequired[float],
        "types": NotRequired[list[str]],
        "units": NotRequired[int],
    },
)


class Advance(TypedDict):
    problem: Problem
    start_from: Roster
    warnings: NotRequired[list[Remark]]


class PassedDelay(TypedDict):
    before: str
    after: str
    spare_minutes: float
    inspection: bool
    passed_minutes: float
    share: float


class DelayTrial(TypedDict):
    share: float
    mean_minutes: float
    trials: int
    seed: int
    own_minutes: float
    passed_minutes: float
    late_departures: float
    connections: list[PassedDelay]


class RetimedTrain(TypedDict):
    id: str
    minutes: int
    departure: str
    arrival: str


class Suggestion(TypedDict):
    trains: list[RetimedTrain]


class Explanation(TypedDict):
    locomotives: int
    fleet_proof: FleetProof
    suggestions: NotRequired[list[Suggestion]]


class Retiming(Suggestion):
    """A suggestion with the checked roster that confirms it."""

    locomotives: int
    km: float
    light_km: float
    roster: Roster


class ConfirmedExplanation(Explanation):
    """What `explain` gives."""

    retimings: NotRequired[list[Retiming]]


# Jobs.


class Progress(TypedDict):
    phase: Phase
    seconds: float
    generation: int
    best: dict[str, Any] | None
    bound: dict[str, Any] | None


class Failure(TypedDict):
    message: str


class Job(TypedDict):
    id: str
    status: Status
    kind: Kind
    name: str | None
    metadata: dict[str, Any] | None
    based_on: str | None
    request_id: str | None
    created_at: str
    started_at: str | None
    finished_at: str | None
    attempts: int
    islands_started: int
    cancel_requested: bool
    progress: Progress | None
    error: Failure | None
    warnings: NotRequired[list[Remark]]


class Case(TypedDict):
    """One entry of what `compare` gives."""

    change: str
    result: RosterResult
