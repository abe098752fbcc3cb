"""A roster as a permutation: every node has one link to its successor, and the cost is the links' sum."""

import numpy as np

from locoroster.jit.kernels import Floats, Ints, Record, Records, fields, inlined, kernel, records, step
from locoroster.rostering.model.amounts import (
    AMOUNTS,
    of_connection,
    of_ending,
    of_leaving_out,
    of_starting,
    price,
)
from locoroster.rostering.model.duties import ENDS, Duties, Evaluation, chains, evaluate
from locoroster.rostering.model.fleet import next_duties
from locoroster.rostering.model.links import (
    NOT_NEEDED,
    OPEN_END,
    connection,
    release,
    rest,
    soonest_slot,
    way_home,
    way_out,
)
from locoroster.rostering.model.network import FRESH, IN_MID_DUTY, NONE, Extras, Network, takes

# `end` is the base where the duty ends, and `start` where the next begins; or else it is one of these.
DIRECT = NONE
LEFT_OUT = -2  # The node is its own successor.
LINK = fields("before after end slot stop start stop_out laps", "cost")
BARRED = 1e300  # The cost of a link that cannot be made.
# The ways for a duty to end at a base, for `slot_for`.
INSPECTED, OPEN, ALREADY_THERE = range(3)
NO_SUCH_ENDING = -9


@inlined
def set_link(link: Record, before: int, after: int, base: int) -> None:
    link.before, link.after, link.end, link.start = before, after, base, base
    link.slot = link.stop = link.stop_out = NONE


@inlined
def copy_link(source: Record, goal: Record) -> None:
    goal.before, goal.after, goal.end, goal.slot = source.before, source.after, source.end, source.slot
    goal.stop, goal.start, goal.stop_out = source.stop, source.start, source.stop_out
    goal.laps, goal.cost = source.laps, source.cost


@step
def price_link(net: Network, weights: Floats, link: Record) -> bool:
    """Fills in its laps and cost, and gives whether it keeps the rules.

    `weights` has a row for each home, and a last one for a connection, whose home is not known.
    A connection that breaks a rule is BARRED. A way home or out that does has a cost all the same.
    """
    before, after = link.before, link.after
    if link.end == LEFT_OUT:
        link.laps, link.cost = 0, price(weights[NONE], of_leaving_out(net, before))
        return True
    if link.end == DIRECT:
        passage = connection(net, before, after, link.stop)
        link.laps, link.cost = passage.laps, BARRED
        if passage.legal:
            link.cost = price(weights[NONE], of_connection(net, before, after, passage))
        return passage.legal
    ending, starting = net.bases[link.end].home, net.bases[link.start].home
    back = way_home(net, before, link.stop, link.end, link.slot)
    free, out = (
        release(net, before, back, link.end, link.slot),
        way_out(net, link.start, link.stop_out, after),
    )
    goes_on = link.end == link.start and net.nodes[after].kind < IN_MID_DUTY
    link.laps, idle = rest(net, free.time, net.nodes[after].departure - out.seconds, goes_on)
    link.cost = price(weights[ending], of_ending(net, before, back, ending, link.slot, link.laps))
    link.cost += price(weights[starting], of_starting(net, after, out, starting, 0, idle))
    fits = takes(net, ending, before) and takes(net, starting, after)
    return free.legal and out.legal and fits and has_a_locomotive(net, net.extras, link)


@inlined
def has_a_locomotive(net: Network, extras: Extras | None, link: Record) -> bool:
    """Where the locomotives are named, a new one's work must begin where that one stands."""
    if extras is None:
        return True
    return bool(not extras.named or link.laps == 0 or net.nodes[link.after].kind >= IN_MID_DUTY)


@inlined
def slot_for(net: Network, extras: Extras | None, link: Record, ending: int, passed_over: int) -> int:
    """The `slot` of a link that ends its duty in this way, or NO_SUCH_ENDING."""
    if extras is None:
        return NONE if ending == INSPECTED else NO_SUCH_ENDING
    return _slot_for(net, extras, link, ending, passed_over)


@step
def _slot_for(net: Network, extras: Extras, link: Record, ending: int, passed_over: int) -> int:
    if ending == OPEN:
        return OPEN_END if extras.open_end else NO_SUCH_ENDING
    if ending == ALREADY_THERE:
        return NOT_NEEDED if net.nodes[link.before].kind == FRESH else NO_SUCH_ENDING
    back = way_home(net, link.before, link.stop, link.end, NONE)
    return soonest_slot(net, link.before, back, link.end, passed_over)


@step
def cheapest_inspection(net: Network, weights: Floats, homes: Ints, best: Record, trial: Record) -> None:
    """Makes `best` the cheapest legal link between its nodes by a base of these homes, or else BARRED."""
    best.cost = BARRED
    for home in homes:
        first, last = net.homes[home].first_base, net.homes[home].last_base
        for end in range(first, last):
            set_link(trial, best.before, best.after, end)
            for ending in range(ALREADY_THERE + 1):
                trial.slot = slot_for(net, net.extras, trial, ending, 0)
                for start in range(first, last if trial.slot != NO_SUCH_ENDING else first):
                    trial.start = start
                    possible = start == end or not net.repeating
                    if possible and price_link(net, weights, trial) and trial.cost < best.cost:
                        copy_link(trial, best)


def left_out_links(size: int) -> Records:
    links = records(size, LINK)
    links["before"] = links["after"] = np.arange(size)
    links["end"] = links["start"] = LEFT_OUT
    links["slot"] = links["stop"] = links["stop_out"] = NONE
    return links


def links_of(net: Network, duties: Duties, found: Evaluation | None = None) -> Records:
    """Joins the duties so that they need the fewest locomotives. Their connections must be legal."""
    links, last = left_out_links(len(net.nodes)), duties.last_nodes
    links["after"][duties.nodes], links["stop"][duties.nodes] = duties.following, duties.stops
    links["end"][duties.nodes] = links["start"][duties.nodes] = DIRECT
    following = next_duties(net, duties, found or evaluate(net, duties))
    links["after"][last] = duties.first_nodes[following]
    for name in ("end", "slot"):
        links[name][last] = duties.ends[name]
    links["start"][last] = duties.ends["end"] if net.repeating else duties.ends["start"][following]
    links["stop_out"][last] = duties.ends["stop_out"][following]
    return links


def duties_in(links: Records) -> Duties:
    following = np.where(links["end"] == DIRECT, links["after"], NONE)
    first, nodes = chains(following, np.flatnonzero(links["end"] != LEFT_OUT))
    leading_in, last = predecessors(links)[nodes[first[:-1]]], nodes[first[1:] - 1]
    ends = records(len(last), ENDS)
    for name, link in (("start", leading_in), ("stop_out", leading_in), ("end", last), ("slot", last)):
        ends[name] = links[name][link]
    return Duties(ends, first, nodes, links["stop"][nodes])


def predecessors(links: Records) -> Ints:
    before = np.empty(len(links), np.int64)
    before[links["after"]] = np.arange(len(links))
    return before


def link_amounts(net: Network, links: Records) -> Floats:
    """The links' totals by home, with a last row for those whose home is not known."""
    totals = np.zeros((len(net.homes) + 1, AMOUNTS))
    ending = links["end"] >= 0
    homes = np.where(ending, net.bases["home"][links["end"] * ending], NONE)
    for column in range(AMOUNTS):
        unit = np.zeros((len(totals), AMOUNTS))
        unit[:, column] = 1
        np.add.at(totals[:, column], homes, priced(net, unit, links)["cost"])
    return totals


def priced(net: Network, weights: Floats, links: Records) -> Records:
    """A copy with the laps and costs filled in."""
    links = links.copy()
    _price_all(net, weights, links)
    return links


@kernel
def _price_all(net: Network, weights: Floats, links: Records) -> None:
    for link in links:
        price_link(net, weights, link)
