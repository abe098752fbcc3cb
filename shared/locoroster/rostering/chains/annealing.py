"""Simulated annealing of chains. A rule may be broken at a price, which grows for as long as it stays so."""

import math
from dataclasses import dataclass

from locoroster.jit.kernels import Floats, Ints, Records, inlined, kernel, step
from locoroster.jit.randomness import draw_below
from locoroster.jit.structs import Struct
from locoroster.rostering.chains.booking import (
    balance_of,
    coverage_of,
    excess_of,
    groups_of,
    share,
    shares_anything,
)
from locoroster.rostering.chains.loading import dispatch, load
from locoroster.rostering.chains.moves import propose
from locoroster.rostering.chains.relinking import attempt, begin_move
from locoroster.rostering.chains.state import Chains, previous_hauling
from locoroster.rostering.model.link_costs import DIRECT
from locoroster.rostering.model.network import DEAD, HAULED, NONE

_FOCUS_PER_NODE = 10  # In percent, so that a few nodes in trouble do not take every move.


@dataclass(frozen=True, eq=False)
class Work(Struct):
    """The temperature falls geometrically. After each sweep, what still breaks a rule weighs more."""

    active: Ints  # The nodes at which moves are tried.
    moves: int
    sweep_moves: int
    first_temperature: float
    last_temperature: float
    growth: float
    heaviest: float
    hope: float
    ends_when_legal: bool
    focus: int  # The percentage of moves that are tried where a rule is broken or a run uncovered.
    allowances: Floats
    troubled: Ints
    best: Records  # The links of the best legal roster seen.
    # For a greedy start. Otherwise it is empty.
    own_types: Ints


@kernel
def anneal(chains: Chains, work: Work, first_move: int, last_move: int) -> None:
    """It also loads the chains, the first time: a kernel of its own would compile the labelling again."""
    tally = chains.tally
    if tally.move == 0:
        dispatch(chains, work.own_types)
        load(chains)
    _survey(chains, work, 1.0)
    for done in range(first_move, last_move, work.sweep_moves):
        temperature = work.first_temperature * math.pow(
            work.last_temperature / work.first_temperature, done / work.moves
        )
        for _ in range(work.sweep_moves):
            node = work.active[draw_below(tally, len(work.active))]
            if tally.troubled and draw_below(tally, 100) < min(work.focus, _FOCUS_PER_NODE * tally.troubled):
                node = work.troubled[draw_below(tally, tally.troubled)]
            begin_move(chains)
            with_rides = propose(chains, node) and len(chains.near.rides) > 0
            if tally.junctions or tally.dropped:
                allowance = temperature * work.allowances[draw_below(tally, len(work.allowances))]
                hope = work.hope * work.allowances[draw_below(tally, len(work.allowances))]
                attempt(chains, allowance, hope, with_rides)
        _survey(chains, work, work.growth)
        if work.ends_when_legal and tally.legal:
            return


@step
def _survey(chains: Chains, work: Work, growth: float) -> None:
    """Adds up the cost, lists the nodes in trouble, and keeps the roster if it is legal and the best."""
    tally, places = chains.tally, chains.places
    cost, beyond = balance_of(chains)
    uncovered, is_crowded, tally.troubled = 0, False, 0
    tally.balance_weight = _weighed(work, tally.balance_weight, beyond > 0, growth)
    for pool in chains.pools:
        is_crowded = is_crowded or pool.count > pool.most
        pool.weight = _weighed(work, pool.weight, excess_of(pool) > 0, growth)
    tally.legal = not is_crowded and beyond == 0
    short = broken = False
    for node in range(chains.end):
        place, link = places[node], chains.links[node]
        if node == place.first_mate:
            short, broken, couplings = _survey_run(chains, node)
            uncovered, cost = uncovered + short, cost + couplings * chains.costs.coupling
        is_out = place.home == NONE
        cost += place.left_out_cost if is_out else link.cost
        place.troubled = broken or (
            not is_out and (link.duty_violation > 0 or (is_crowded and _crowds(chains, node)))
        )
        place.weight = _weighed(work, place.weight, place.troubled == 1, growth)
        tally.legal = tally.legal and not place.troubled
        is_wanted = is_out and short and place.kind < DEAD and chains.net.nodes[node].types != 0
        if is_wanted or (not is_out and (place.troubled or _has_changed(chains, node))):
            work.troubled[tally.troubled] = previous_hauling(chains, node) if place.kind == DEAD else node
            tally.troubled += 1
    tally.uncovered, tally.cost = uncovered, cost
    if tally.legal and (uncovered, cost) < (tally.best_uncovered, tally.best_cost):
        tally.best_uncovered, tally.best_cost = uncovered, cost
        for node in range(chains.end):
            work.best[node] = chains.links[node]


@inlined
def _weighed(work: Work, weight: float, is_broken: bool, growth: float) -> float:
    return min(weight * growth, work.heaviest) if is_broken else max(1.0, weight * (3 + 1 / growth) / 4)


@inlined
def _survey_run(chains: Chains, node: int) -> tuple[bool, bool, int]:
    """Whether the run that begins with this node is short, whether it breaks a rule, and its couplings."""
    place = chains.places[node]
    if place.kind != HAULED:
        return False, False, 0
    share, broken = coverage_of(chains, node)
    couplings = 0
    for side in range(2 if place.first_rider - place.first_mate > 1 else 0):
        made, barred = groups_of(chains, node, side)
        couplings, broken = couplings + made, broken + barred
    return share > 0, broken > 0, couplings


@inlined
def _crowds(chains: Chains, node: int) -> bool:
    """Whether the node's link has a part in something that is beyond its limit."""
    net, link = chains.net, chains.links[node]
    for pool in (link.home, len(net.homes) + net.homes[link.home].depot):
        if link.counted and excess_of(chains.pools[pool]) > 0:
            return True
    if not shares_anything(chains, link):
        return False
    share(chains, link, -1)
    return bool(share(chains, link, 1) >= chains.tally.penalty)


@inlined
def _has_changed(chains: Chains, node: int) -> bool:
    """From the roster that is to be changed as little as can be."""
    link, run = chains.links[node], chains.net.nodes[node]
    goes_on_to = chains.net.nodes[link.after].run if link.end == DIRECT else NONE
    return bool(chains.net.changes_first and goes_on_to != run.kept_next)
