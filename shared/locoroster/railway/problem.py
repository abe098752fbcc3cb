"""A roster problem. Times are whole seconds from the horizon's first midnight; lengths are whole metres."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, timedelta
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal
from zoneinfo import ZoneInfo

DAY = 86_400
WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
# Beside the ids of services, in what a named locomotive has used up.
INSPECTION = "inspection"

Horizon = Literal["daily", "weekly", "once"]
Objective = Literal["locomotives", "duties", "cost"]
Pair = tuple[str, str]
# Types with their counts, in order of name.
Formation = tuple[tuple[str, int], ...]

PERIODS: Mapping[Horizon, int | None] = {"daily": DAY, "weekly": 7 * DAY, "once": None}


@dataclass(frozen=True)
class Run:
    """A train on one day. In a repeating timetable it departs within the first period."""

    name: str
    origin: str
    destination: str
    departure: int
    duration: int
    metres: int
    types: frozenset[str] | None = None
    units: int = 1
    dead_places: int = 0
    # The only named locomotives that may haul it.
    locomotives: frozenset[str] | None = None
    # The ways to work it. With any, `types` has every type in them and `units` is the smallest one's size.
    formations: tuple[Formation, ...] = ()
    line: str | None = None

    def takes(self, locomotive_type: str) -> bool:
        return self.types is None or locomotive_type in self.types


@dataclass(frozen=True)
class Depot:
    id: str
    station: str
    fleet: Mapping[str, int]
    availability: Fraction = Fraction(1)
    # With none, its locomotives are inspected at its own station, which is always open.
    workshops: tuple[str, ...] = ()

    @property
    def held(self) -> int:
        return sum(self.fleet.values())

    @property
    def limit(self) -> int:
        return math.floor(self.availability * self.held)


@dataclass(frozen=True)
class Slot:
    """Named like a run. In a repeating timetable it opens within the first period."""

    name: str
    opens: int
    closes: int
    capacity: int | None = None
    # Under `once`: it comes every day, and its times are what the clocks show, from that day's midnight.
    every_day: bool = False


@dataclass(frozen=True)
class Workshop:
    id: str
    station: str
    # With none, it is always open.
    slots: tuple[Slot, ...] = ()


@dataclass(frozen=True)
class Service:
    id: str
    stations: frozenset[str]
    every_metres: int | None = None
    every_seconds: int | None = None
    seconds: int = 0
    # The range given back for each minute of a stay. `None` is all of it at once.
    metres_per_minute: Fraction | None = None
    types: frozenset[str] | None = None
    cost: Fraction = Fraction(0)

    def is_needed_by(self, locomotive_type: str) -> bool:
        return self.types is None or locomotive_type in self.types


@dataclass(frozen=True)
class Exam:
    """Maintenance whose clock outlives a duty."""

    id: str
    seconds: int
    every_metres: int | None = None
    every_seconds: int | None = None
    types: frozenset[str] | None = None
    workshops: frozenset[str] | None = None
    # Every lesser exam that it also does, however indirectly.
    includes: frozenset[str] = frozenset()
    capacity: int | None = None
    cost: Fraction = Fraction(0)

    def is_needed_by(self, locomotive_type: str) -> bool:
        return self.types is None or locomotive_type in self.types


@dataclass(frozen=True)
class Yard:
    """The most that may stand at a station for the night."""

    count: int | None = None
    length: Fraction | None = None


@dataclass(frozen=True)
class Turnaround:
    """`None` fits anything."""

    seconds: int
    station: str | None = None
    type: str | None = None
    same_line: bool | None = None


@dataclass(frozen=True)
class Closure:
    """No light move is on the distance between two stations then, in either direction. Timed like a slot."""

    between: Pair
    begins: int
    ends: int
    every_day: bool = False


@dataclass(frozen=True)
class Prices:
    locomotive: Fraction = Fraction(0)
    inspection: Fraction = Fraction(0)
    train_km: Fraction = Fraction(0)
    light_km: Fraction = Fraction(0)
    dead_km: Fraction = Fraction(0)
    light_move: Fraction = Fraction(0)
    tight_minute: Fraction = Fraction(0)
    irregular_connection: Fraction = Fraction(0)
    coupling: Fraction = Fraction(0)


@dataclass(frozen=True)
class Locomotive:
    """Where and when it is free, and what it has used up by then: of "inspection", and of each service."""

    id: str
    depot: str
    type: str
    station: str
    free: int
    metres: Mapping[str, int] = field(default_factory=dict)
    seconds: Mapping[str, int] = field(default_factory=dict)
    until: int | None = None
    # Likewise of each exam.
    exam_metres: Mapping[str, int] = field(default_factory=dict)
    exam_seconds: Mapping[str, int] = field(default_factory=dict)


@dataclass(frozen=True)
class Way:
    """The length and time of a light move."""

    metres: int
    seconds: int


@dataclass(frozen=True)
class Rules:
    """`None` is no limit."""

    turnaround_seconds: int
    max_duty_seconds: int | None = 72 * 3600
    max_light_metres: int | None = None
    max_wait_seconds: int | None = None
    inspection_metres: int | None = None
    inspection_seconds: int = 0
    overnight_depart_before: int | None = None
    overnight_max_wait_seconds: int | None = None
    balance_tolerance: Fraction | None = None
    stabling_time: int = 3 * 3600
    buffer_seconds: int = 0
    open_end: bool = False
    coupling_seconds: int = 0


@dataclass(frozen=True)
class Problem:
    runs: tuple[Run, ...]
    depots: tuple[Depot, ...]
    rules: Rules
    name: str = ""
    horizon: Horizon = "daily"
    objective: Objective = "locomotives"
    distances: Mapping[Pair, Way] = field(default_factory=dict)
    station_names: Mapping[str, str] = field(default_factory=dict)
    station_turnarounds: Mapping[str, int] = field(default_factory=dict)
    type_inspection_metres: Mapping[str, int] = field(default_factory=dict)
    fixed: tuple[Pair, ...] = ()
    forbidden: tuple[Pair, ...] = ()
    first_date: date | None = None
    timezone: ZoneInfo | None = None
    workshops: tuple[Workshop, ...] = ()
    services: tuple[Service, ...] = ()
    stabling: Mapping[str, int] = field(default_factory=dict)
    # `None` when no price at all is given. A type's own prices are complete: the others are filled in.
    costs: Prices | None = None
    type_costs: Mapping[str, Prices] = field(default_factory=dict)
    # With these, each depot's `fleet` counts its named locomotives, and its availability is 1.
    locomotives: tuple[Locomotive, ...] = ()
    # The caller's own, by train id.
    train_metadata: Mapping[str, Any] = field(default_factory=dict)
    type_lengths: Mapping[str, Fraction] = field(default_factory=dict)
    stations_without_coupling: frozenset[str] = frozenset()
    # Of the `distances` that only some types may run light over.
    distance_types: Mapping[Pair, frozenset[str]] = field(default_factory=dict)
    closures: tuple[Closure, ...] = ()
    turnarounds: tuple[Turnaround, ...] = ()
    exams: tuple[Exam, ...] = ()
    yards: Mapping[str, Yard] = field(default_factory=dict)

    @property
    def period(self) -> int | None:
        return PERIODS[self.horizon]

    @property
    def counts_duties(self) -> bool:
        """Whether the count is duties. Otherwise it is locomotives."""
        return self.objective == "duties" and not self.locomotives

    @property
    def has_stops(self) -> bool:
        """Without services, stabling or yards a duty has no stops, or they would get round `max_light_km`."""
        return bool(self.services or self.stabling or self.yards)

    @cached_property
    def workshop_named(self) -> Mapping[str, Workshop]:
        return {workshop.id: workshop for workshop in self.workshops}

    @cached_property
    def locomotive_named(self) -> Mapping[str, Locomotive]:
        return {locomotive.id: locomotive for locomotive in self.locomotives}

    @cached_property
    def run_named(self) -> Mapping[str, Run]:
        return {run.name: run for run in self.runs}

    @cached_property
    def depot_named(self) -> Mapping[str, Depot]:
        return {depot.id: depot for depot in self.depots}

    @cached_property
    def fleet_held(self) -> int:
        return sum(depot.held for depot in self.depots)

    def fleet_share(self, depot: Depot) -> Fraction:
        return Fraction(depot.held, self.fleet_held or 1)

    def workshop_stations(self, depot: Depot) -> list[str]:
        """Where its locomotives are inspected."""
        return [self.workshop_named[name].station for name in depot.workshops] or [depot.station]

    def is_fresh(self, locomotive: Locomotive) -> bool:
        """Whether it stands inspected at a workshop of its own. Any other is in mid-duty."""
        at_home = locomotive.station in self.workshop_stations(self.depot_named[locomotive.depot])
        return at_home and not locomotive.metres and not locomotive.seconds

    def turnaround_at(self, station: str) -> int:
        return self.station_turnarounds.get(station, self.rules.turnaround_seconds)

    def inspection_metres(self, locomotive_type: str) -> int | None:
        return self.type_inspection_metres.get(locomotive_type, self.rules.inspection_metres)

    def prices(self, locomotive_type: str) -> Prices:
        return self.type_costs.get(locomotive_type) or self.costs or Prices()

    def train_of(self, run: Run) -> str:
        return run.name.rpartition("@")[0] if self.horizon == "weekly" else run.name

    def on_the_clocks(self, seconds: int) -> int:
        """What the clocks show at a time, as seconds from the first midnight with days of 24 hours."""
        if self.timezone is None or self.first_date is None:
            return seconds
        return shown_by_clocks(self.timezone, self.first_date, seconds)

    def when_the_clocks_show(self, shown: int) -> int:
        """The reverse. Where the clocks skip a time or show it twice, it is read as before the change."""
        if self.timezone is None or self.first_date is None:
            return shown
        midnight = datetime.combine(self.first_date, time(), self.timezone)
        return round((midnight + timedelta(seconds=shown)).timestamp() - midnight.timestamp())


def shown_by_clocks(zone: ZoneInfo, first_date: date, seconds: int) -> int:
    midnight = datetime.combine(first_date, time(), zone)
    local = (midnight.astimezone(UTC) + timedelta(seconds=seconds)).astimezone(zone)
    return round((local.replace(tzinfo=None) - midnight.replace(tzinfo=None)).total_seconds())
