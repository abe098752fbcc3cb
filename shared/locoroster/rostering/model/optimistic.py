"""Networks whose links are as good as any of the true one's, so that what holds of them is a bound."""

from dataclasses import replace

import numpy as np

from locoroster.rostering.model.network import NO_LIMIT, NO_WAY, NONE, Network


def has_exact_links(net: Network) -> bool:
    """Whether a link is the same for every type at any time, and no exam can take an inspection's place."""
    rules = net.fleet_rules
    return rules is None or not (len(rules.light_moves) or len(rules.turnarounds) or len(rules.exams))


def needs_chains(net: Network) -> bool:
    """Whether it has rules that only the search on chains keeps."""
    rules = net.fleet_rules
    if rules is None:
        return False
    limits_coupling = rules.coupling_seconds or not rules.may_couple.all()
    return bool(
        not has_exact_links(net)
        or len(rules.formations)
        or len(rules.yard_nights)
        or (net.has_multiple_working and (limits_coupling or (net.coupling_price and net.minimises_cost)))
    )


def suits_chains(net: Network) -> bool:
    """Where duties are counted they do not depend on one another, so a dated plan has no use for chains."""
    return needs_chains(net) or not (net.repeating or net.counts_duties)


def without_fleet_rules(net: Network, kind: int = NONE) -> Network:
    """Its light moves and turnarounds are this type's or, for NONE, the best of any."""
    if net.extras is None or not needs_chains(net):
        return net
    rules, bases, nodes = net.extras.fleet, net.bases.copy(), net.nodes.copy()
    if kind != NONE and len(rules.light_moves):
        traction = rules.tractions[kind]
        best = tuple(rules.best_light_moves[traction] for _ in net.best_light_moves)
        net = replace(net, light_moves=rules.light_moves[traction], best_light_moves=best)
    if kind != NONE and len(rules.turnarounds):
        nodes["turnaround"] = rules.turnarounds[kind].min(axis=1)[nodes["origin"]] * (nodes["turnaround"] > 0)
    if len(rules.exams):
        bases["last_slot"] = bases["first_slot"]
    nodes["formations"] = NONE
    unused = ("formations", "light_moves", "best_light_moves", "turnarounds", "exams", "yard_nights")
    lifted = replace(
        rules,
        may_couple=np.ones_like(rules.may_couple),
        coupling_seconds=0,
        **{name: getattr(rules, name)[:0] for name in unused},
    )
    assert net.extras is not None
    return replace(
        net,
        nodes=nodes,
        bases=bases,
        extras=replace(net.extras, fleet=lifted),
        coupling_price=0.0,
        inspection_seconds=min(net.inspection_seconds, int(rules.exams["seconds"].min(initial=NO_LIMIT))),
        buffer_seconds=net.buffer_seconds if has_exact_links(net) else _safe_buffer(net),
    )


def without_stops(net: Network, kind: int = NONE) -> Network:
    """Nor has it fleet rules."""
    net = without_fleet_rules(net, kind)
    if not net.best_light_moves:
        return net
    longest = min(2 * net.max_light_metres, NO_WAY - 1)
    return replace(
        net, light_moves=net.best_light_moves[0], max_light_metres=longest, buffer_seconds=_safe_buffer(net)
    )


def _safe_buffer(net: Network) -> int:
    """A slower connection can miss its train and wait a period, and so not be tight."""
    return 0 if net.repeating else net.buffer_seconds
