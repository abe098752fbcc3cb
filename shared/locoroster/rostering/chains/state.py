"""A roster as chains: the runs of each locomotive in order, whatever inspections lie between.

In a timetable that repeats, a chain is a rotation and closes on itself. In one that runs once it leads from
a head, which is a named locomotive or stands for an unnamed one, to the one node that ends all chains.
"""

from dataclasses import dataclass

from locoroster.jit.kernels import Floats, Ints, Record, Records, fields, inlined
from locoroster.jit.structs import Struct
from locoroster.rostering.model.network import DEAD, FRESH, IN_MID_DUTY, Extras, Network

# Two more kinds of node, which only this search has.
UNNAMED, END = FRESH + 1, FRESH + 2
# As a link's `end`: nothing is known of it but the nodes that it joins.
UNPLACED = -3

# A node that is left out has the home NONE. Its run's nodes are `first_mate:last_mate`, and those that ride
# dead begin at `first_rider`. `moved`, `changed`, `windowed` and `kept` hold the number of the last move in
# which the node was so. `weight` scales its violations.
PLACE = fields(
    "next previous home kind first_mate first_rider last_mate kept_next moved changed windowed kept troubled",
    "weight left_out_cost",
)
# One way to make a link, with the fields of the model's LINK. `end` is LEFT_OUT if no duty ends before it,
# and `start` if none starts after it. Options of one `group` do the same maintenance. `at_stake` is the
# violation that another link here might mend.
OPTION = fields(
    "before after end slot stop start stop_out laps home counted resource free group "
    "key_after key_before hurried",
    "cost violation duty_violation at_stake",
)
# A list of options for a link, and the cost of the cheapest.
ROW = fields("after home count", "least")
# What an option does to a level: it adds `until`, takes off `relief`, and adds `since`.
EFFECT = fields("until relief since")
# Something that a locomotive uses up: of a duty's limit, of a service's `need` or of an `exam`'s clock.
LEVEL = fields("per_metre per_second per_run need exam")
# What locomotives share. One too many is an excess of `unit`.
POOL = fields("count most", "unit weight")
LABEL = fields("parent option", "cost")
JUNCTION = fields("before after source home")
# A node that a junction has yet to reach, and the least cost of the link into it.
AHEAD = fields("after", "cost")
SAVED_PLACE = fields("node next previous home")
# In a `narrow` move only the changed links are labelled anew.
TALLY = fields(
    "random move moved junctions planned dropped window windows exams loading narrow troubled legal "
    "uncovered best_uncovered tried labelled made",
    "penalty balance_weight cost best_cost",
)


@dataclass(frozen=True, eq=False)
class Events(Struct):
    """Departures or arrivals by station and time, with the stations nearest to each that have any."""

    nodes: Ints
    times: Ints
    first: Ints
    near: Ints


@dataclass(frozen=True, eq=False)
class Surroundings(Struct):
    """Where moves look. It depends on the network alone."""

    departures: Events
    arrivals: Events
    # A node of each run that has dead places, in order of departure, and when that is.
    rides: Ints
    ride_times: Ints
    stops: Ints  # The nearest to each station.
    levels: Records
    limits: Ints  # By home and level.
    # A small problem can afford options that seldom matter.
    thorough: bool


@dataclass(frozen=True, eq=False)
class Costs(Struct):
    amounts: Floats  # By home.
    uncovered: float
    # The share of that which a run saves by having all but none of its locomotives.
    partial_credit: float
    coupling: float
    exam: float
    imbalance: float
    typical: float  # Of a light move.


@dataclass(frozen=True, eq=False)
class Chains(Struct):
    net: Network  # With the heads and the end as further nodes.
    extras: Extras
    near: Surroundings
    costs: Costs
    heads: Ints
    end: int
    tally: Record
    places: Records
    links: Records  # The option in force, for each node.
    # The homes', the depots', the resources', the yards' and last the whole count.
    pools: Records
    # By node and side: its coupling key or NONE, and whether that connection has no time for a coupling.
    sides: Ints
    has_groups: bool
    exam_nodes: Ints
    # Two rows for each node: of the link that it has, and of one that is being tried.
    rows: Records
    options: Records
    effects: Records
    # The move being tried, and what would take it back.
    junctions: Records
    planned: Records
    rides_ahead: Records
    dropped: Ints
    saved_places: Records
    saved_links: Records
    # The nodes whose links are labelled anew, each with its row, and where each window of them begins.
    window: Ints
    window_rows: Ints
    window_first: Ints
    labels: Records
    label_levels: Ints
    # By position and level: up to this value it cannot reach its limit any more.
    harmless: Ints
    scratch: Ints
    counts: Ints  # By type.


@inlined
def is_head(chains: Chains, node: int) -> bool:
    return bool(chains.places[node].kind >= IN_MID_DUTY)


@inlined
def next_hauling(chains: Chains, node: int) -> int:
    """Dead rides are passed over. A rotation of nothing else is never made."""
    node = chains.places[node].next
    while chains.places[node].kind == DEAD:
        node = chains.places[node].next
    return int(node)


@inlined
def previous_hauling(chains: Chains, node: int) -> int:
    node = chains.places[node].previous
    while chains.places[node].kind == DEAD:
        node = chains.places[node].previous
    return int(node)
