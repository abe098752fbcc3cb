"""How many locomotives some duties need, and which duty each works next."""

from dataclasses import dataclass

import numpy as np

from locoroster.jit.kernels import Flags, Ints, Records, step
from locoroster.rostering.model.amounts import COLUMN
from locoroster.rostering.model.duties import Duties, Evaluation
from locoroster.rostering.model.links import OPEN_END
from locoroster.rostering.model.network import IN_MID_DUTY, NONE, Network

_ROUNDING, _ROUNDING_OF_COUNTS = 1e-12, 1e-9
# A depot beyond the tolerance weighs this, and one more for each locomotive beyond.
_LEAST_UNBALANCE = 0.5


@dataclass(frozen=True)
class Comings:
    """Locomotives leaving bases (+1) and coming free there (-1), by base and then time within the period."""

    duty: Ints
    base: Ints
    step: Ints
    # How many more have left the base than have come, after each.
    out: Ints
    # By base: the locomotives that must stand there as the period begins.
    stock: Ints


def comings(net: Network, duties: Duties, found: Evaluation) -> Comings:
    leaving = np.flatnonzero(net.nodes["kind"][duties.first_nodes] < IN_MID_DUTY)
    coming = np.flatnonzero(duties.ends["slot"] != OPEN_END)
    duty, step = np.append(leaving, coming), np.repeat([1, -1], [len(leaving), len(coming)])
    base = np.append(duties.ends["start"][leaving], duties.ends["end"][coming])
    time = np.append(found.times["start"][leaving], found.times["free"][coming]) % net.period
    order = np.lexsort((step, time, base))
    duty, base, step = duty[order], base[order], step[order]
    total = np.cumsum(step)
    out = total - (total - step)[np.searchsorted(base, base)]
    stock = np.zeros(len(net.bases), np.int64)
    np.maximum.at(stock, base, out)
    return Comings(duty, base, step, out, stock)


def home_counts(net: Network, duties: Duties, found: Evaluation) -> Ints:
    counts = np.bincount(found.times["home"], found.amounts[:, COLUMN["counted"]], len(net.homes))
    if not net.counts_duties:
        counts = counts + np.bincount(net.bases["home"], comings(net, duties, found).stock, len(net.homes))
    return counts.astype(np.int64)


def next_duties(net: Network, duties: Duties, found: Evaluation) -> Ints:
    """A permutation of the duties that needs the fewest locomotives: at each base, first in, first out."""
    events = comings(net, duties, found)
    starts, start_base = events.duty[events.step > 0], events.base[events.step > 0]
    frees, free_base = events.duty[events.step < 0], events.base[events.step < 0]
    place = np.arange(len(frees)) - np.searchsorted(free_base, free_base)
    taken = np.searchsorted(start_base, free_base) + events.stock[free_base] + place
    in_time = taken < np.searchsorted(start_base, free_base, "right")
    following = np.full(len(duties), NONE)
    following[frees[in_time]] = starts[taken[in_time]]
    # The others go on in the next period, to the duties that the stock served in this one.
    ending = np.flatnonzero(following == NONE)
    starting = np.setdiff1d(np.arange(len(duties)), following)
    ending = ending[np.lexsort((found.times["free"][ending] % net.period, duties.ends["end"][ending]))]
    order = np.lexsort((found.times["start"][starting] % net.period, duties.ends["start"][starting]))
    following[ending] = starting[order]
    return following


def is_balanced(net: Network, gaps: np.ndarray, counts: Ints) -> bool:
    return bool(not counts.any() or np.abs(gaps).max() <= net.balance_tolerance + _ROUNDING)


@step
def depots_off_their_shares(net: Network, pools: Records, count: int) -> tuple[float, float]:
    """By how many locomotives, and how far beyond the tolerance. The depots' pools follow the homes'."""
    held, imbalance, unbalanced = 0, 0.0, 0.0
    for depot in range(len(net.depots)):
        held += net.depots[depot].held
    for depot in range(len(net.depots)):
        off = abs(pools[len(net.homes) + depot].count - count / max(1, held) * net.depots[depot].held)
        beyond = off - count * net.balance_tolerance
        imbalance += off
        unbalanced += _LEAST_UNBALANCE + beyond if beyond > _ROUNDING_OF_COUNTS else 0.0
    return imbalance, unbalanced


def at_the_peak(net: Network, found: Evaluation, among: Flags) -> Ints:
    """Of some duties, those that are out when most of them are."""
    rows = np.flatnonzero(among)
    if net.counts_duties or not len(rows):
        return rows
    start, free = found.times["start"][rows], found.times["free"][rows]
    starts, frees = np.sort(start % net.period), np.sort(free % net.period)
    peak = starts[np.argmax(np.arange(len(rows)) - np.searchsorted(frees, starts, "right"))]
    out = rows[(peak - start) % net.period < free - start]
    return out if len(out) else rows
