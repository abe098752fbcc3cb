"""Everything that stands at a station overnight, within a duty or between two."""

from typing import NamedTuple

import numpy as np

from locoroster.jit.kernels import Ints, Record, Records, inlined, kernel, step
from locoroster.rostering.model.duties import Duties, Evaluation
from locoroster.rostering.model.link_costs import DIRECT, LEFT_OUT, links_of, priced
from locoroster.rostering.model.links import OPEN_END, connection_for, release, way_home, way_out
from locoroster.rostering.model.network import IN_MID_DUTY, NONE, Extras, Network
from locoroster.rostering.model.objective import with_cheapest
from locoroster.rostering.model.resources import Stand, nights_before, stands_between


@step
def stands_of(net: Network, extras: Extras, home: int, link: Record) -> tuple[Stand, Stand]:
    """Where a link has its locomotive stand. With no duty on one side, `end` or `start` is LEFT_OUT."""
    rules, node = extras.fleet, net.nodes[link.before]
    if link.end == DIRECT:
        passage = connection_for(net, net.homes[home].type, link.before, link.after, link.stop)
        return stands_between(net, extras, link.before, link.after, passage)
    station, since, until = node.destination, node.departure + node.duration, rules.plan_ends + 1
    if link.end >= 0 and link.slot != OPEN_END:
        back = way_home(net, link.before, link.stop, link.end, link.slot)
        station, since = net.bases[link.end].station, since + back.seconds
        until = max(until, release(net, link.before, back, link.end, link.slot).time)
    if link.start >= 0:
        out = way_out(net, link.start, link.stop_out, link.after)
        until = net.nodes[link.after].departure - out.seconds + link.laps * net.period
        if link.end == LEFT_OUT:
            station, since = net.bases[link.start].station, rules.plan_begins
    return (station, since, until), (station, since, since)


@inlined
def yard_nights(net: Network, extras: Extras, stand: Stand) -> tuple[int, int, int]:
    """The yard, and the range of nights, counted on through later periods."""
    yard, nights = extras.fleet.yard_at[stand[0]], extras.fleet.yard_nights
    if yard == NONE:
        return NONE, 0, 0
    return yard, nights_before(net, nights, stand[1]), nights_before(net, nights, stand[2])


class Overfull(NamedTuple):
    excess: int  # How many nights of yards are.
    # For each such, a duty that leaves its locomotive there.
    offenders: Ints


def overfull_yards(net: Network, duties: Duties, found: Evaluation) -> Overfull:
    if net.extras is None or not len(net.extras.fleet.yard_nights):
        return Overfull(0, duties.nodes[:0])
    rules, (links, homes, duty) = net.extras.fleet, _standing_links(net, duties, found)
    used = np.zeros((len(rules.yard_limits), len(rules.yard_nights), 3), np.int64)
    used[:, :, 2] = NONE
    fill_yards(net, net.extras, links, homes, duty, used)
    over = (used[:, :, :2] > rules.yard_limits[:, None]).any(axis=2)
    last = used[:, :, 2][over]
    return Overfull(int(over.sum()), np.unique(last[last != NONE]))


def _standing_links(net: Network, duties: Duties, found: Evaluation) -> tuple[Records, Ints, Ints]:
    """With each one's home and duty. Under `once`, a link from one locomotive to the next is cut in two."""
    links = priced(net, with_cheapest(net.prices), links_of(net, duties, found))
    duty = np.full(len(links), NONE)
    duty[duties.nodes] = duties.duty_of
    if net.repeating:
        return links[duties.nodes], found.times["home"][duties.duty_of], duties.duty_of
    parting = np.flatnonzero((links["end"] >= 0) & (links["laps"] > 0))
    starts = links[parting[net.nodes["kind"][links["after"][parting]] < IN_MID_DUTY]]
    starts["end"], links["start"][parting] = LEFT_OUT, LEFT_OUT
    kept = np.flatnonzero((duty != NONE) | (net.nodes["kind"] >= IN_MID_DUTY))
    links = np.concatenate([links[kept], starts]).astype(links.dtype)
    links["laps"], duty = 0, np.append(duty[kept], duty[starts["after"]])
    # An unused named locomotive has one type, and any home of that type will do.
    of_its_type = (net.nodes["types"][links["before"], None] >> net.homes["type"] & 1).argmax(axis=1)
    return links, np.where(duty == NONE, of_its_type, np.append(found.times["home"], 0)[duty]), duty


@kernel
def fill_yards(net: Network, extras: Extras, links: Records, homes: Ints, duty: Ints, used: Ints) -> None:
    """`used` has, by yard and night, the count, the length and one of the duties."""
    for index in range(len(links)):
        for stand in stands_of(net, extras, homes[index], links[index]):
            yard, first, last = yard_nights(net, extras, stand)
            for night in range(first, last):
                here = used[yard, night % used.shape[1]]
                here[0] += 1
                here[1] += extras.fleet.lengths[net.homes[homes[index]].type]
                here[2] = max(here[2], duty[index])
