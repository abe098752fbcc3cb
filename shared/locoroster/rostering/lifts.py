"""A network without one of its rules, to find out which rule stands in a run's way."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from locoroster.rostering.model.network import NO_LIMIT, NO_WAY, NONE, Network

Lift = Callable[[Network], Network]


def lifts_for(net: Network) -> dict[str, Lift]:
    """By the checker's name for each rule."""
    lifts: dict[str, Lift] = {
        "connection": lambda net: net.with_nodes(
            next_pin=NONE, previous_pin=NONE, barred_from=0, barred_to=0
        ),
        "light_distance": lambda net: replace(_without_rows(net, "light_moves"), max_light_metres=NO_WAY - 1),
        **{rule: partial(_without_limit, limit) for limit, rule in enumerate(net.limit_rules)},
        "wait": _with(max_wait_seconds=NO_LIMIT),
        "overnight": _with(overnight_depart_before=NO_LIMIT, overnight_max_wait_seconds=NO_LIMIT),
        "type": lambda net: net.with_nodes(types=-1),
        "turnaround": _without_turnarounds,
    }
    if net.extras is not None:
        lifts |= {"service": _without_services, "slot": _without_slots, "locomotive": _with_any_locomotive}
    return lifts


def _with(**limits: Any) -> Lift:
    return lambda net: replace(net, **limits)


def _without_limit(limit: int, net: Network) -> Network:
    limits = net.duty_limits.copy()
    limits[:, limit] = NO_LIMIT
    return replace(net, duty_limits=limits)


def _without_turnarounds(net: Network) -> Network:
    return _without_rows(net, "turnarounds").with_nodes(turnaround=0)


def _without_rows(net: Network, *tables: str) -> Network:
    if net.extras is None:
        return net
    rules = replace(net.extras.fleet, **{name: getattr(net.extras.fleet, name)[:0] for name in tables})
    return replace(net, extras=replace(net.extras, fleet=rules))


def _without_services(net: Network) -> Network:
    extras = net.extras and replace(net.extras, need_limits=np.full_like(net.extras.need_limits, NO_LIMIT))
    return replace(net, extras=extras)


def _without_slots(net: Network) -> Network:
    bases = net.bases.copy()
    bases["last_slot"] = bases["first_slot"]
    return replace(net, bases=bases)


def _with_any_locomotive(net: Network) -> Network:
    homes = net.homes.copy()
    homes["until"] = NO_LIMIT
    return replace(net, homes=homes).with_nodes(permit=np.where(net.hauling, NONE, net.nodes["permit"]))
