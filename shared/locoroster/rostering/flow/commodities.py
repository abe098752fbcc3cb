"""The types as the flow sees them: what each may haul, and what its moves take and cost at the least."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from locoroster.jit.kernels import Floats, Ints
from locoroster.rostering.model.amounts import COLUMN
from locoroster.rostering.model.network import NO_LIMIT, NO_WAY, Network
from locoroster.rostering.model.optimistic import without_stops


@dataclass(frozen=True, eq=False)
class Commodity:
    """Types that differ in nothing that the flow knows. Moves are by station and station; NO_WAY is none."""

    type: int  # One of them.
    homes: Ints
    turnarounds: Ints  # By node.
    prices: Floats  # By amount.
    metres: Ints
    seconds: Ints
    # A connection with less spare time than this is sure to be charged as tight.
    tight_below: Ints
    metres_out: Ints  # By station, from the nearest base.
    metres_home: Ints


def commodities_of(net: Network) -> list[Commodity]:
    alike: dict[bytes, list[int]] = defaultdict(list)
    for kind in np.unique(net.homes["type"][net.homes["fleet"] > 0]).tolist():
        alike[_signature(net, kind)].append(kind)
    return [_commodity(net, kinds) for kinds in alike.values()]


def _signature(net: Network, kind: int) -> bytes:
    rules, homes = net.fleet_rules, np.flatnonzero(net.homes["type"] == kind)
    masks = np.unique(net.nodes["types"][net.hauling])
    parts = [masks >> kind & 1, _prices(net, homes), _base_stations(net, homes)]
    if rules is not None:
        parts += [rules.tractions[[kind]], rules.turnarounds[kind : kind + 1]]
    # A whole rotation has one type, so it could not be shared out between two fleets afterwards.
    if net.repeating or (rules is not None and rules.formations[:, kind].any()):
        parts.append(np.array([kind]))
    return b"|".join(each.tobytes() for each in parts)


def _base_stations(net: Network, homes: Ints) -> Ints:
    return np.unique(net.bases["station"][np.isin(net.bases["home"], homes)])


def _commodity(net: Network, kinds: list[int]) -> Commodity:
    own, homes = without_stops(net, kinds[0]), np.flatnonzero(np.isin(net.homes["type"], kinds))
    possible = own.light_moves["metres"] <= own.max_light_metres
    metres, seconds = (
        np.where(possible, own.light_moves[name], NO_WAY).astype(np.int64) for name in ("metres", "seconds")
    )
    bases = _base_stations(net, homes)
    # By way of an inspection a locomotive has two light moves, and no connection that could be tight.
    by_base, inspected = metres.copy(), np.full_like(seconds, NO_WAY)
    for base in bases:
        np.minimum(by_base, metres[:, base, None] + metres[base], out=by_base)
        np.minimum(inspected, seconds[:, base, None] + seconds[base] + own.inspection_seconds, out=inspected)
    prices = _prices(net, homes)
    is_charged = not net.repeating and prices[COLUMN["tight_seconds"]] > 0
    return Commodity(
        kinds[0],
        homes,
        own.nodes["turnaround"],
        prices,
        by_base,
        np.minimum(seconds, inspected),
        np.clip(inspected - seconds, 0, net.buffer_seconds * is_charged),
        metres[bases].min(axis=0),
        metres[:, bases].min(axis=1),
    )


def _prices(net: Network, homes: Ints) -> Floats:
    prices: Floats = net.prices[homes].min(axis=0) * net.minimises_cost
    if net.minimises_cost and not (net.extras is not None and net.extras.open_end):
        upkeep = min(_upkeep(net, home) for home in homes.tolist())
        prices[[COLUMN["train_metres"], COLUMN["light_metres"]]] += upkeep
    return prices


def _upkeep(net: Network, home: int) -> float:
    """The least that inspections and services cost for each metre.

    A duty has one inspection, which also does every service. So a part of its price may stand for one visit
    of a service, and each range run then costs at least that part. What is left goes to the duty's own km.
    """
    left, extras = net.prices[home, COLUMN["inspections"]], net.extras
    longest = net.duty_limits[home, net.limit_rates["per_metre"] > 0].min(initial=NO_LIMIT)
    services = []
    if extras is not None:
        for need, limit in zip(extras.needs, extras.need_limits[home], strict=True):
            alone = extras.stops["cost"][extras.stops["services"] == 1 << need.service]
            if need.per_metre and 0 < limit < longest:
                services.append((limit, alone.min(initial=left)))
    rate = 0.0
    for limit, price in sorted(services):
        rate, left = rate + min(price, left) / limit, left - min(price, left)
    return float(rate + left / max(1, longest))
