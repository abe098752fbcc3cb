"""Puts inspections into a bare permutation: where one is free or needed, and one in every cycle."""

from dataclasses import dataclass

import numpy as np

from locoroster.jit.kernels import Flags, Floats, Ints, Records, inlined, kernel, records
from locoroster.jit.structs import Struct
from locoroster.rostering.model.duty_limits import Segment, merge, wear
from locoroster.rostering.model.link_costs import (
    BARRED,
    DIRECT,
    INSPECTED,
    LEFT_OUT,
    LINK,
    cheapest_inspection,
    copy_link,
    price_link,
    set_link,
    slot_for,
)
from locoroster.rostering.model.links import connection, run_segment, segment_of
from locoroster.rostering.model.network import Network

# A cut may cost a locomotive that the local search would save, so only a duty that is this many times
# too long gets one, unless duties are what is counted.
_LEEWAY = 4.0


@dataclass(frozen=True, eq=False)
class _Options(Struct):
    weights: Floats
    homes: Ints
    # For each node, the best link to its successor that has an inspection, and what that adds to the cost.
    inspected: Records
    extra: Floats
    seen: Flags
    scratch: Records


def with_inspections(net: Network, weights: Floats, near_homes: Ints, links: Records) -> Records:
    """Each link that is DIRECT may become an inspection. The others stay as they are."""
    size, links = len(links), links.copy()
    options = _Options(
        weights, near_homes, links.copy(), np.zeros(size), links["end"] == LEFT_OUT, records(1, LINK)
    )
    _inspect(net, options, links)
    return links


@kernel
def _inspect(net: Network, options: _Options, links: Records) -> None:
    for node in range(len(links)):
        if links[node].end == DIRECT:
            _weigh_inspection(net, options, links, node)
    for start in range(len(links)):
        node, cheapest, inspected = start, start, options.seen[start]
        while not options.seen[node]:
            options.seen[node], inspected = True, inspected or links[node].end != DIRECT
            cheapest = node if options.extra[node] < options.extra[cheapest] else cheapest
            node = links[node].after
        if not inspected:
            copy_link(options.inspected[cheapest], links[cheapest])
    for node in range(len(links)):
        if links[node].end >= 0:
            _cut_to_size(net, options, links, links[node].after)


@inlined
def _weigh_inspection(net: Network, options: _Options, links: Records, node: int) -> None:
    link, best = links[node], options.inspected[node]
    price_link(net, options.weights, link)
    cheapest_inspection(net, options.weights, options.homes[node], best, options.scratch[0])
    options.extra[node] = best.cost - link.cost
    if best.cost == BARRED:
        set_link(best, node, link.after, net.homes[options.homes[node, 0]].first_base)
        best.slot = slot_for(net, net.extras, best, INSPECTED, 0)
    if options.extra[node] <= 0:
        copy_link(best, link)


@inlined
def _cut_to_size(net: Network, options: _Options, links: Records, first: int) -> None:
    """Whenever a duty is past a limit, it is inspected where that adds least in its later half."""
    node, cheapest, segment = first, first, Segment(0, 0, 0)
    while links[node].end == DIRECT:
        after = links[node].after
        passage = connection(net, node, after, links[node].stop)
        segment = merge(merge(segment, run_segment(net, node)), segment_of(passage))
        worn = wear(net, options.homes[node, 0], segment) / (1.0 if net.counts_duties else _LEEWAY)
        if worn < 0.5 or options.extra[node] <= options.extra[cheapest]:
            cheapest = node
        if worn > 1:
            copy_link(options.inspected[cheapest], links[cheapest])
            after = cheapest = links[cheapest].after
            segment = Segment(0, 0, 0)
        node = after
