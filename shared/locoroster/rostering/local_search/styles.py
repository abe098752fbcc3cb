"""How one annealing goes, and the prices that it works with."""

from dataclasses import dataclass

import numpy as np

from locoroster.jit.kernels import Floats, Ints
from locoroster.rostering.local_search.annealing import Objective
from locoroster.rostering.model.amounts import COLUMN, weights
from locoroster.rostering.model.network import NONE, Network
from locoroster.rostering.model.objective import with_cheapest

# The ties, in order, each as a share of a typical light move: too light to outweigh a metre.
TIES = {
    "lost_connections": 1e-5,
    "lost_ends": 7e-7,
    "couplings": 4e-7,
    "dead_metres": 3e-12,
    "unusual_followers": 5e-8,
    "tight_seconds": 1e-11,
    "exams": 2e-7,
    "inspections": 3e-8,
    "stops": 6e-9,
}
_BALANCE_TIE = 1e-7
_MOST_DEPOTS_WEIGHED = 30
# With `fewest_changes` a change sets the scale, and a typical light move costs only a small part of it.
_MOVES_PER_CHANGE, _LOST_CONNECTION, _LOST_END = 12.0, 1.0, 1 / 3
# An uncovered run costs as much as so many locomotives.
_COUNTS_PER_RUN = 8
# Where duties are counted, a period spent in them costs this share of one: time saved is room to join them.
_PACKING = 0.3
# Where a depot must have a given count, a period spent idle there costs so many typical light moves.
_IDLING = 3.0
_STRICT_VIOLATION = 20
# As a share of a locomotive's price. Dearer gathering would hardly be repaid by the one that it saves.
_MOST_GATHERING = 0.5
# However small the price of a light move is, temperatures are not much below these shares of other prices.
_SCALE_OF = {"counted": 1 / 150, "inspections": 1 / 25, "unusual_followers": 1 / 2, "light_moves": 1.0}


@dataclass(frozen=True)
class Style:
    """Temperature and prices are multiples of a typical light move."""

    temperature: float
    count_price: float
    # Set where locomotives are too few. Runs are then traded freely, at about the price of a light move.
    uncovered_price: float | None = None
    strict: bool = False  # Keeps to the depots' limits throughout, and would rather leave a run out.
    firm: bool = False  # Lets few duties have a violation, where those are hard to mend.
    legal: bool = False  # Lets none have one.
    packed: bool = False  # Where duties are counted, also saves time within them.
    region_nodes: int = 0  # How many nodes a mutation heats at a time.
    gathering: float = 0.0  # The price on idle time that is scattered over many waits.
    saving: bool = False  # That price holds to the end, since the aim is a locomotive fewer and not km.


def scale_of(net: Network, typical_metres: float) -> float:
    """What a typical step of the search costs."""
    return _typical_light_move(net, typical_metres) * (_MOVES_PER_CHANGE if net.changes_first else 1)


def _typical_light_move(net: Network, typical_metres: float) -> float:
    if not net.minimises_cost:
        return typical_metres
    money = net.prices.max(axis=0)
    others = [money[COLUMN[name]] * share for name, share in _SCALE_OF.items()]
    tight = money[COLUMN["tight_seconds"]] * net.buffer_seconds / 4
    return float(max(money[COLUMN["light_metres"]] * typical_metres, tight, *others)) or 1.0


def objective_for(net: Network, style: Style, scale: float, quotas: Ints | None = None) -> Objective:
    table = np.tile(weights(train_metres=style.uncovered_price is None, light_metres=1), (len(net.homes), 1))
    if net.minimises_cost:
        table = net.prices.copy()
    table += weights(**{name: tie for name, tie in TIES.items() if name in COLUMN}) * scale
    if net.changes_first:
        table += weights(lost_connections=_LOST_CONNECTION, lost_ends=_LOST_END) * scale
    if not net.minimises_cost:
        table[:, COLUMN["counted"]] = style.count_price * scale
    count = count_price(table)
    if net.changes_first and net.named and not net.minimises_cost:
        table[:, COLUMN["counted"]] = _LOST_END / 2 * scale
    longest = weights(
        light_metres=2 * net.impossible_metres, train_metres=net.nodes["metres"].max(), inspections=1
    )
    uncovered = (1 if style.strict else _COUNTS_PER_RUN) * max(count, scale) + float((table @ longest).max())
    table[:, COLUMN["uncovered"]] = (
        uncovered if style.uncovered_price is None else style.uncovered_price * scale
    )
    if style.packed and net.counts_duties and net.repeating:
        table[:, [COLUMN["duty_seconds"], COLUMN["idle_seconds"]]] = _PACKING * count / net.period
    if quotas is not None and net.repeating and not net.counts_duties:
        table[:, COLUMN["idle_seconds"]] = _IDLING * scale / net.period
    weighs_depots = 1 < len(net.depots) <= _MOST_DEPOTS_WEIGHED and not net.named
    violation = _STRICT_VIOLATION * uncovered / scale if style.strict else 1.0
    scattering = 0.0 if net.changes_first else min(style.gathering * scale, _MOST_GATHERING * count)
    return Objective(
        with_cheapest(table), _BALANCE_TIE * scale * weighs_depots, violation, quotas, scattering
    )


def count_price(table: Floats) -> float:
    return float(table[:, COLUMN["counted"]].max() + table[NONE, COLUMN["lost_connections"]])
