"""A roster in about linear time, so that even the largest problem soon has one."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from locoroster.rostering.bounds.successors import timelines
from locoroster.rostering.chains.outline import outline_as_named, outline_of
from locoroster.rostering.chains.search import ChainSearch, Heating
from locoroster.rostering.dispatch.first_duties import first_duties
from locoroster.rostering.dispatch.patches import patched
from locoroster.rostering.local_search.neighbours import neighbours
from locoroster.rostering.local_search.search import LocalSearch, Task
from locoroster.rostering.local_search.styles import Style
from locoroster.rostering.memetic.common_day import common_day
from locoroster.rostering.memetic.reductions import mended
from locoroster.rostering.memetic.relaxed_starts import HOMES_ASKED
from locoroster.rostering.memetic.substitution import own_types
from locoroster.rostering.model.duties import Duties, Route, duties_of
from locoroster.rostering.model.link_costs import links_of
from locoroster.rostering.model.naming import with_slot
from locoroster.rostering.model.nearness import near_homes
from locoroster.rostering.model.network import NONE, Extras, Network
from locoroster.rostering.model.optimistic import suits_chains, without_fleet_rules, without_stops
from locoroster.rostering.model.plan import Plan, legal_plan
from locoroster.rostering.tuning import Tuning

# Moves per node to mend a user's roster, and in all: on the largest railways, soon matters more than good.
_EFFORT, _MOST_EFFORT, _MOVES = 150, 1_000, 1_200_000
_CHAIN_MOVES, _REPAIRS = (20, 60_000), 4
_MENDING = Style(0.05, 25)


def least_nodes_to_dispatch(has_extras: bool) -> int:
    """A smaller problem's relaxation is solved as soon, and it then needs no dispatcher compiled."""
    return 2_000 if has_extras else 150


def is_dispatched(net: Network) -> bool:
    is_large = len(net.nodes) >= least_nodes_to_dispatch(net.extras is not None)
    return is_large and (net.repeating or net.counts_duties)


def first_rosters(
    net: Network,
    extras: Extras | None,
    start: Sequence[Route],
    tuning: Tuning,
    seed: int,
    stopping: Callable[[], bool],
) -> Iterator[Plan]:
    """At least one."""
    can_search = net.nodes["types"][net.required].any()
    if start or not can_search or not is_dispatched(net):
        yield legal_plan(net, duties_of(route for route in start if route.start != NONE))
    if not can_search:
        return
    if extras is not None and suits_chains(net):
        search, moves = (
            ChainSearch(net, extras, tuning, stopping),
            min(_CHAIN_MOVES[0] * len(net.nodes), _CHAIN_MOVES[1]),
        )
        heating = Heating(moves, tuning.repair_temperature, seed, tuning.chain_penalties[1])
        if start:
            given = outline_as_named(net, start) if net.named else outline_of(net, mended(net, start))
            moves = min(_MOST_EFFORT * len(net.nodes), _MOVES // _REPAIRS)
            # A repair is quick and depends much on luck.
            for number in range(_REPAIRS if net.changes_first else 1):
                if not (number and stopping()):
                    yield search.improve(given, replace(heating, moves=moves, seed=seed * _REPAIRS + number))
        elif is_dispatched(net):
            *_, duties = _dispatched(without_fleet_rules(net), tuning, seed, stopping)
            yield search.improve(outline_of(net, mended(net, duties.routes())), heating)
        elif not net.repeating:
            yield search.dispatched(own_types(net), heating)
    elif start:
        yield _repaired(net, start, tuning, seed, stopping)
    elif is_dispatched(net):
        day = None if "reductions" in tuning.switched_off else common_day(net)
        if day is not None and day.is_every_day and net.repeating:
            for duties in _dispatched(day.net, tuning, seed, stopping):
                yield legal_plan(net, day.expanded(legal_plan(day.net, duties).duties))
        else:
            yield from (legal_plan(net, duties) for duties in _dispatched(net, tuning, seed, stopping))


def _repaired(
    net: Network, start: Sequence[Route], tuning: Tuning, seed: int, stopping: Callable[[], bool]
) -> Plan:
    plain = without_stops(net)
    search = LocalSearch(net, neighbours(plain, timelines(plain), stopping), tuning, stopping)
    effort = max(_EFFORT // 3, min(_EFFORT, _MOVES // len(net.nodes)))
    links, nodes = links_of(net, mended(net, start)), np.flatnonzero(net.nodes["types"])
    if net.changes_first:
        nodes = search.around_the_unsettled(links)
        effort = max(effort, min(_MOST_EFFORT, _MOVES // 3 // len(nodes)))
    return search.improve(Task(links, nodes, effort, _MENDING, seed))


def _dispatched(net: Network, tuning: Tuning, seed: int, stopping: Callable[[], bool]) -> Iterator[Duties]:
    """The dispatcher knows no extras. The patches put in the stops that its duties lack."""
    plain = (
        net
        if net.extras is None
        else replace(net, extras=None).with_nodes(types=net.nodes["types"] * net.required)
    )
    duties = first_duties(plain, near_homes(plain, HOMES_ASKED), own_types(plain), stopping)
    if net.extras is not None and len(net.extras.slots):
        duties = duties_of(with_slot(net, route) for route in duties.routes())
    return patched(net, duties, tuning, seed, stopping)
