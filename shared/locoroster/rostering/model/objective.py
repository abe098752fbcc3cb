"""What makes one roster better than another: its measures, in order, and each one's weights."""

from collections.abc import Mapping
from typing import Literal

import numpy as np

from locoroster.jit.kernels import Floats, Ints
from locoroster.railway.problem import Prices
from locoroster.rostering.model.amounts import COLUMN, INSPECTION, weights
from locoroster.rostering.model.network import NO_WAY, NONE, Network

Measure = Literal[
    "uncovered", "count", "metres", "cost", "changes", "couplings", "dead", "imbalance", "irregular",
    "tight", "exams", "inspections", "stops",
]  # fmt: skip

_TIES: tuple[Measure, ...] = (
    "changes", "couplings", "dead", "imbalance", "irregular", "tight", "exams", "inspections", "stops",
)  # fmt: skip
_SUMS: dict[Measure, dict[str, float]] = {
    "uncovered": {"uncovered": 1},
    "count": {"counted": 1},
    "metres": {"train_metres": 1, "light_metres": 1},
    "dead": {"dead_metres": 1},
    "tight": {"tight_seconds": 1},
    "inspections": {"inspections": 1},
    "stops": {"stops": 1},
}


def main_measures(net: Network) -> tuple[Measure, ...]:
    """Those that bounds are proved for."""
    changes: tuple[Measure, ...] = ("changes",) if net.changes_first else ()
    if net.minimises_cost:
        return ("uncovered", *changes, "cost")
    # Named locomotives are there whether they work or not, so no plan is upset to stand one down.
    return (
        ("uncovered", *changes, "count", "metres")
        if net.named
        else ("uncovered", "count", *changes, "metres")
    )


def all_measures(net: Network) -> tuple[Measure, ...]:
    main = main_measures(net)
    ties = ("changes", "count", "metres", *_TIES[1:]) if net.minimises_cost else _TIES
    return (*main, *(measure for measure in ties if measure not in main))


def money_weights(prices: Prices) -> Floats:
    return weights(
        counted=float(prices.locomotive),
        inspections=float(prices.inspection),
        train_metres=float(prices.train_km / 1000),
        light_metres=float(prices.light_km / 1000),
        dead_metres=float(prices.dead_km / 1000),
        light_moves=float(prices.light_move),
        tight_seconds=float(prices.tight_minute / 60),
        service_cost=1,
        unusual_followers=float(prices.irregular_connection),
    )


def weights_of(net: Network, measure: Measure) -> Floats:
    """By home and amount. A measure that is no sum of amounts, such as imbalance, has none."""
    if measure == "cost":
        table = net.prices.copy()
        table[:, COLUMN["unusual_followers"]] = 0
        return table
    terms = _SUMS.get(measure, {})
    if measure == "changes":
        terms = {"lost_connections": connection_weight(net), "lost_ends": 1}
    return np.tile(weights(**terms), (len(net.homes), 1))


def weighted(net: Network, measures: Mapping[Measure, float]) -> Floats:
    return np.asarray(sum(weight * weights_of(net, measure) for measure, weight in measures.items()))


def with_cheapest(table: Floats) -> Floats:
    """Adds a last row, which NONE finds, for links whose home is not known: each amount's lowest price."""
    return np.vstack([table, table.min(axis=0)])


def irregularity_price(net: Network) -> float:
    return float(net.prices[:, COLUMN["unusual_followers"]].max(initial=0))


def connection_weight(net: Network) -> int:
    """As a change, a connection lost outweighs all duties that start or end elsewhere than before."""
    return int((net.nodes["kept_start"] != NONE).sum() + (net.nodes["kept_end"] != NONE).sum()) + 1


def metre_unit(net: Network) -> int:
    """Every roster's metres are a multiple of this, which lets a bound be rounded up further."""
    rules = net.fleet_rules
    metres = (rules.light_moves if rules and len(rules.light_moves) else net.light_moves)["metres"]
    return int(np.gcd.reduce(np.append(metres[metres < NO_WAY], net.nodes["metres"]))) or 1


def share_gaps(net: Network, home_counts: Ints) -> Floats:
    """Each depot's share of the count, less its share of the fleet."""
    held = net.depots["held"]
    gaps: Floats = depot_counts(net, home_counts) / max(1, home_counts.sum()) - held / max(1, held.sum())
    return gaps


def depot_counts(net: Network, home_counts: Ints) -> Ints:
    return np.bincount(net.homes["depot"], home_counts, len(net.depots)).astype(np.int64)


def regularity(net: Network, nodes: Ints, following: Ints) -> tuple[int, Ints]:
    """The irregular connections of these nodes, and each train's commonest follower or NONE."""
    trains = net.nodes["train"]
    size = int(trains.max(initial=0)) + 1
    usual = np.full(size, NONE)
    hauled = net.hauling[nodes]
    if not hauled.any():
        return 0, usual
    followers = np.where(following == NONE, INSPECTION, trains[following])[hauled]
    pairs, counts = np.unique(trains[nodes[hauled]] * (size + 2) + followers + 2, return_counts=True)
    train, follower = np.divmod(pairs, size + 2)
    order = np.lexsort((-counts, train))
    train, follower, counts = train[order], follower[order] - 2, counts[order]
    place = np.arange(len(train)) - np.searchsorted(train, train)
    usual[train[place == 0]] = follower[place == 0]
    return int(counts[place >= units_of_trains(net)[train]].sum()), usual


def units_of_trains(net: Network) -> Ints:
    nodes = net.nodes[net.required]
    units = np.zeros(int(net.nodes["train"].max(initial=0)) + 1, np.int64)
    units[nodes["train"]] = np.bincount(nodes["run"])[nodes["run"]]
    return units
