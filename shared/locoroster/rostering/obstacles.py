"""Which rule over a whole roster keeps a run out of it. Each answer rests on a roster that covers the run."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from locoroster.rostering.chains.outline import outline_of
from locoroster.rostering.chains.search import ChainSearch, Heating
from locoroster.rostering.model.compiler import Compiled
from locoroster.rostering.model.duties import Duties
from locoroster.rostering.model.network import NO_LIMIT, Network
from locoroster.rostering.model.plan import Plan, legal_plan
from locoroster.rostering.tuning import Tuning

_MOVES_PER_RUN, _MOST_MOVES = 1_500, 30_000


def obstacle_to(net: Network, plan: Plan, duties: Duties) -> str:
    """`duties` are the plan's and some more. "nothing", "balance" or "fleet" if that alone bars them."""
    lifted = {"nothing": net, "fleet": _with_more(net, len(duties.nodes) - len(plan.duties.nodes))}
    lifted |= {"balance": replace(net, balance_tolerance=1.0)} if net.balance_tolerance < 1 else {}
    for name, each in lifted.items():
        found = legal_plan(each, duties)
        if len(found.duties) == len(duties) and found.uncovered < plan.uncovered:
            return name
    return "others"


def covered_once_lifted(compiled: Compiled, plan: Plan, stopping: Callable[[], bool]) -> dict[int, str]:
    """For each uncovered run that a short search covers without one rule, and not with it: that rule."""
    moves, found = min(_MOVES_PER_RUN * plan.uncovered, _MOST_MOVES), dict[int, str]()
    for rule, net in _lifted(compiled.network, plan):
        if stopping():
            break
        search, tuning = ChainSearch(net, net.extras or compiled.extras, Tuning(), stopping), Tuning()
        child = search.improve(
            outline_of(net, plan.duties),
            Heating(moves, tuning.repair_temperature, 0, tuning.chain_penalties[1]),
        )
        if np.isin(child.short_runs, plan.short_runs).all() and not child.overfull:
            found = dict.fromkeys(np.setdiff1d(plan.short_runs, child.short_runs).tolist(), rule) | found
    return {run: rule for run, rule in found.items() if rule != "nothing"}


def _lifted(net: Network, plan: Plan) -> Iterator[tuple[str, Network]]:
    yield "nothing", net
    assert net.extras is not None
    extras, rules = net.extras, net.extras.fleet
    if len(rules.exams):
        unlimited = np.full_like(rules.clock_limits, NO_LIMIT)
        yield "exam", replace(net, extras=replace(extras, fleet=replace(rules, clock_limits=unlimited)))
    if len(rules.yard_nights):
        unlimited = np.full_like(rules.yard_limits, NO_LIMIT)
        yield "yard", replace(net, extras=replace(extras, fleet=replace(rules, yard_limits=unlimited)))
    if len(rules.formations) and not net.named:
        yield "fleet", _with_more(net, int((net.hauling & ~plan.covered).sum()))


def _with_more(net: Network, runs: int) -> Network:
    """So many that each run could have locomotives of its own. They have no name and no exam due."""
    homes, depots, extras = net.homes.copy(), net.depots.copy(), net.extras
    more = runs * (2 + int(net.nodes["duration"].max() + net.inspection_seconds) // net.period)
    homes["fleet"] += more
    depots["limit"] += more * len(homes)
    if extras is not None and net.named:
        unlimited = np.full_like(extras.fleet.clock_limits, NO_LIMIT)
        extras = replace(extras, named=False, fleet=replace(extras.fleet, clock_limits=unlimited))
    return replace(net, homes=homes, depots=depots, extras=extras)
