"""A problem as arrays. It holds the rules' figures; the modules beside it say what they mean.

A node is one locomotive's part in a run, so a run with two units has two. A home is a depot and a type.
A base is a place where a home's locomotives are inspected: its depot's station, or one of its workshops.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from locoroster.jit.kernels import Flags, Floats, Ints, Records, fields, inlined, records
from locoroster.jit.structs import Struct

NONE = -1
NO_WAY = 2**30  # The metres of a light move that is impossible.
NO_LIMIT = 2**50
# A timetable that runs once is given a period so long that only the step from a locomotive's last duty to
# another's first crosses its end. Such crossings, the laps, then count locomotives on every horizon.
ONCE_PERIOD = 2**40

# The kinds of node. All but the first may be left out. EXTRA is a place that only a run's larger formations
# fill. The last two are named locomotives where they stand.
HAULED, EXTRA, DEAD, IN_MID_DUTY, FRESH = range(5)

# `types` has a bit for each type that may take the node, and `permit` narrows that to some homes.
# `next_pin` and `previous_pin` are the runs that must follow and precede it, and
# `barred[barred_from:barred_to]` those that may not follow. `kept_next`, `kept_start` and `kept_end` are its
# next run and its homes in the roster to stay close to; `kept_inspection`, that it had one there and no open
# end. `usual` is the train that follows its own most often. `formations` numbers its run's list of them.
NODE = fields(
    "departure duration origin destination turnaround types metres kind run until_midnight clock "
    "next_pin previous_pin barred_from barred_to kept_next kept_start kept_end "
    "kept_inspection dead_metres train usual permit line formations"
)
# Its bases are `first_base:last_base`. Its locomotives must be free again by `until`.
HOME = fields("depot type fleet first_base last_base until")
BASE = fields("home station first_slot last_slot workshop")
DEPOT = fields("limit held")
LIGHT_MOVE = np.dtype([("metres", "i4"), ("seconds", "i4")])
# What a duty uses up of a limit for each metre, second and run.
LIMIT_RATES = fields("per_metre per_second per_run")
# A station with a choice of its services, which are bits. `refill_seconds` is the longest whole refill.
STOP = fields("station services types seconds refill_seconds", "cost")
# One limit of a service. Each second of a stay gives back `gain / gain_seconds`; with no `gain`, all at once.
NEED = fields("service per_metre per_second gain gain_seconds")
# A slot's repetitions within the period are `first:last`, in order.
SLOT = fields("first last")
REPETITION = fields("opens resource")
# One direction of a closed distance.
CLOSURE = fields("origin goal begins ends every_day")
# `resets` has a bit for each exam whose clocks start again.
EXAM = fields("seconds capacity resets", "cost")
# One limit of an exam.
CLOCK = fields("exam per_metre per_second")


@dataclass(frozen=True, eq=False)
class FleetRules(Struct):
    """Formations, coupling, what depends on the type, exams and yards. A rule not in use has no rows."""

    # The formations of list f are the rows `first_formation[f]:first_formation[f + 1]`, with a count for each
    # type. A last column counts the types that no depot holds.
    first_formation: Ints
    formations: Ints
    may_couple: Flags  # By station.
    coupling_seconds: int
    # Types of one traction have the same distances open to them.
    tractions: Ints  # By type.
    light_moves: Records  # By traction, station and station.
    best_light_moves: Records  # Likewise, where there are stops.
    closures: Records
    # Likewise, where there are closures: the shortest chains, and whether a distance is listed instead.
    chains: Records
    listed: Flags
    turnarounds: Ints  # By type, station, and whether the line is the same.
    exams: Records
    exams_offered: Flags  # By base and exam.
    clocks: Records
    clock_limits: Ints  # By home and clock.
    clocks_used_up: Ints  # By a named locomotive's permit and clock.
    # By station: its yard's number, or NONE. By yard: the most locomotives, and the most length.
    yard_at: Ints
    yard_limits: Ints
    lengths: Ints  # By type.
    yard_nights: Ints
    # Under `once`, idle locomotives stand in yards from the plan's beginning to its end.
    plan_begins: int
    plan_ends: int


@dataclass(frozen=True, eq=False)
class Extras(Struct):
    """The rules that most problems do without. Those problems get kernels that know nothing of them."""

    stops: Records
    needs: Records
    need_limits: Ints  # By home and need.
    slots: Records
    repetitions: Records
    latest_starts: Ints  # Of an inspection in each repetition.
    nights: Ints  # The moments within the period at which stabling is counted.
    stabling: Ints  # For each station, the resource of its first night, or NONE.
    capacities: Ints  # By resource.
    permits: Flags  # By permit and home.
    # By a named locomotive's permit: the metres and seconds since its inspection, and each need's level.
    used_up: Ints
    named: bool
    open_end: bool
    # False where there are so many stations that some were left out of `stops`.
    has_every_stop: bool
    fleet: FleetRules


@dataclass(frozen=True, eq=False)
class Network(Struct):
    nodes: Records  # In order of departure. A run's are together, the hauled ones first.
    homes: Records
    bases: Records
    depots: Records
    light_moves: Records  # By station and station.
    barred: Ints
    limit_rates: Records
    duty_limits: Ints  # By home and limit.
    limit_rules: tuple[str, ...]
    # By home and amount, in money. They matter only if `minimises_cost`.
    prices: Floats
    extras: Extras | None
    # No light move with a stop is shorter or quicker than these. Empty where there are no stops.
    best_light_moves: tuple[Records, ...]
    period: int
    repeating: bool
    counts_duties: bool
    minimises_cost: bool
    changes_first: bool
    inspection_seconds: int
    max_light_metres: int
    # The longest light move allowed.
    far_metres: int
    # A search may hold an impossible move for a while, and counts it as this long.
    impossible_metres: int
    max_wait_seconds: int = NO_LIMIT
    overnight_depart_before: int = NO_LIMIT
    overnight_max_wait_seconds: int = NO_LIMIT
    buffer_seconds: int = 0
    balance_tolerance: float = 1.0
    coupling_price: float = 0.0
    # In judging what is near, an hour's wait is as 6 km light.
    metres_per_second: float = 6000 / 3600

    @property
    def named(self) -> bool:
        return self.extras is not None and self.extras.named

    @property
    def capacities(self) -> Ints:
        return np.zeros(0, np.int64) if self.extras is None else self.extras.capacities

    @property
    def required(self) -> Flags:
        """The nodes without which a run is uncovered."""
        required: Flags = self.nodes["kind"] == HAULED
        return required

    @property
    def hauling(self) -> Flags:
        hauling: Flags = self.nodes["kind"] < DEAD
        return hauling

    @cached_property
    def has_multiple_working(self) -> bool:
        """Whether any run may be hauled by more than one locomotive."""
        return bool((np.diff(self.nodes["run"][self.hauling]) == 0).any())

    @property
    def fleet_rules(self) -> FleetRules | None:
        return None if self.extras is None else self.extras.fleet

    @property
    def whole_fleet(self) -> int:
        held = np.bincount(self.homes["depot"], self.homes["fleet"], len(self.depots))
        return int(np.minimum(held, self.depots["limit"]).sum())

    @property
    def lap_seconds(self) -> int:
        """The period or, where the timetable runs once, about its length."""
        if self.repeating:
            return self.period
        return int(np.ptp(self.nodes["departure"]) + self.nodes["duration"].max() + 1)

    def with_nodes(self, **columns: Ints | int) -> "Network":
        nodes = self.nodes.copy()
        for name, column in columns.items():
            nodes[name] = column
        return replace(self, nodes=nodes)


def blank_nodes(count: int) -> Records:
    nodes = records(count, NODE)
    for name in ("next_pin", "previous_pin", "kept_next", "kept_start", "kept_end", "usual", "permit"):
        nodes[name] = NONE
    nodes["line"] = nodes["formations"] = NONE
    nodes["until_midnight"] = NO_LIMIT
    return nodes


def longest_allowed(light_moves: Records, limit: int) -> int:
    metres = light_moves["metres"]
    return int(metres.max(initial=1000, where=metres <= limit))


@inlined
def takes(net: Network, home: int, node: int) -> bool:
    """Whether the home's locomotives may haul or ride the node."""
    of_its_type = net.nodes[node].types >> net.homes[home].type & 1 == 1
    return bool(of_its_type and _is_permitted(net.extras, home, net.nodes[node].permit))


@inlined
def _is_permitted(extras: Extras | None, home: int, permit: int) -> bool:
    if extras is None:
        return True
    return bool(permit == NONE or extras.permits[permit, home])
