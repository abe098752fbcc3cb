"""Where types can stand in for one another, the choice of a type for each run.

The local search is poor at sorting out types that it has mixed. So the choice is made first, and the search
then runs on a narrowed network in which no types overlap. Its rosters are the whole problem's too.
"""

from collections.abc import Callable

import numpy as np

from locoroster.jit.kernels import Floats, Ints
from locoroster.railway.problem import DAY
from locoroster.rostering.bounds.relaxation import Relaxation, Relaxer
from locoroster.rostering.dispatch.first_duties import quietest_time
from locoroster.rostering.model.components import components
from locoroster.rostering.model.link_costs import priced
from locoroster.rostering.model.nearness import near_homes
from locoroster.rostering.model.network import DEAD, NONE, Network
from locoroster.rostering.model.plan import Plan

# More than a stand-in is likely to save in light moves, so that it is used only to save a locomotive.
_MIXING_METRES = 200_000
_MOST_POOLINGS = 6


def own_types(net: Network) -> Ints:
    """Each type is kept for one class of runs: a class that takes it and is shortest of locomotives."""
    masks, class_of = np.unique(net.nodes["types"], return_inverse=True)
    takes = (masks[:, None] >> np.arange(net.homes["type"].max() + 1) & 1).astype(bool)
    work = np.bincount(class_of, net.nodes["duration"])
    fleets = np.bincount(net.homes["type"], net.homes["fleet"])
    given, own = np.zeros(len(masks)), np.zeros_like(masks)
    for kind in np.argsort(takes.sum(axis=0), kind="stable").tolist():
        if len(wanting := np.flatnonzero(takes[:, kind])):
            neediest = wanting[np.lexsort((takes[wanting].sum(axis=1), given[wanting] / work[wanting]))[0]]
            given[neediest] += fleets[kind]
            own[neediest] |= 1 << kind
            takes[:, kind] = False
    types: Ints = np.where(own == 0, masks, own)[class_of]
    return types


def has_substitution(net: Network) -> bool:
    masks = np.unique(net.nodes["types"])
    return bool(((masks[:, None] >> np.arange(63) & 1).sum(axis=0) > 1).any())


def without_dead_rides(net: Network) -> Network:
    """A dead ride takes any type, so a relaxation would change a locomotive's type on the way."""
    return net.with_nodes(types=net.nodes["types"] * (net.nodes["kind"] != DEAD))


def types_as_in(net: Network, own: Ints, plan: Plan) -> Ints:
    """Own types, but for the runs that a stand-in hauls in this plan, which so stays legal."""
    used = 1 << net.homes["type"][plan.homes]
    return np.where(~plan.covered | (own & used != 0), own, used)


def types_that_save(relaxer: Relaxer, own: Ints, weights: Floats, per_metre: float) -> Ints | None:
    """Own types, but for a day's work that the relaxation mixes to save a locomotive. None if stopped."""
    net, relaxation = relaxer.net, relaxer.relax(weights, round(_MIXING_METRES * per_metre))
    if relaxation is None:
        return None
    size, departures = len(net.nodes), net.nodes["departure"] - quietest_time(net, DAY)
    before = np.flatnonzero(relaxation.successor != NONE)
    after = relaxation.successor[before]
    laps = priced(net, relaxation.weights, relaxer.links(relaxation, near_homes(net, 3)))["laps"][before]
    same_day = departures[before] // DAY == (departures[after] + laps * net.period) // DAY
    day_of = components(size, before[same_day], after[same_day])
    days = day_of.max() + 1

    fitting, claimed = np.full(days, -1), np.zeros(days, np.int64)
    np.bitwise_and.at(fitting, day_of, net.nodes["types"])
    np.maximum.at(claimed, day_of, own & fitting[day_of])
    shared = np.where(claimed == 0, fitting, claimed)[day_of]
    return np.where(shared == 0, own, shared)


def pooled_types(net: Network, own: Ints, weights: Floats, stopping: Callable[[], bool]) -> Ints | None:
    """Own types, but a type that can do all of another's work takes as much of it as its fleet has room for.

    One large pool needs fewer locomotives than two small ones. None if no type can, or if stopped.
    """
    allowed, types = net.nodes["types"], own.copy()
    masks = np.unique(own[own != 0]).tolist()
    pairs = [
        (taker, giver)
        for taker in masks
        for giver in masks
        if taker != giver and (allowed[own == giver] & taker == taker).all()
    ]
    for _ in range(_MOST_POOLINGS if pairs else 0):
        relaxer, before = Relaxer(net.with_nodes(types=types), stopping), types.copy()
        if (relaxation := relaxer.relax(weights)) is None:
            return None
        work_of, counts = _work_of_each_locomotive(relaxer, relaxation)
        for taker, giver in pairs:
            spare = (
                net.homes["fleet"][taker >> net.homes["type"] & 1 == 1].sum() - counts[before == taker].sum()
            )
            given = (types == giver) & (own == giver)
            sizes = np.bincount(work_of[given], net.nodes["duration"][given] + 1)
            smallest = np.argsort(sizes, kind="stable")[(sizes == 0).sum() :][: max(0, spare)]
            moved = given & np.isin(work_of, smallest)
            types[moved], before[moved] = taker, taker
        if (types == relaxer.net.nodes["types"]).all():
            break
    return types if pairs else None


def _work_of_each_locomotive(relaxer: Relaxer, relaxation: Relaxation) -> tuple[Ints, Ints]:
    """For each node, the number of its locomotive's work in one period, and the locomotives that it adds."""
    net, size = relaxer.net, len(relaxer.net.nodes)
    links = priced(net, relaxation.weights, relaxer.links(relaxation, near_homes(net, 3)))
    going_on = links[links["laps"] == 0]
    return components(size, going_on["before"], going_on["after"]), links["laps"]
