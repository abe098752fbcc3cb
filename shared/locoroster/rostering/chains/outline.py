"""Between a roster's duties and its chains."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from locoroster.jit.kernels import Ints, Records, records
from locoroster.rostering.chains.state import UNPLACED
from locoroster.rostering.model.duties import ENDS, Duties, Route, chains, evaluate
from locoroster.rostering.model.link_costs import DIRECT, LEFT_OUT, left_out_links, links_of, priced
from locoroster.rostering.model.links import OPEN_END
from locoroster.rostering.model.nearness import near_homes
from locoroster.rostering.model.network import IN_MID_DUTY, NONE, Network
from locoroster.rostering.model.objective import with_cheapest


@dataclass(frozen=True, eq=False)
class Outline:
    """Who hauls what. Each node has its home, or NONE, and its link, whose `after` is NONE at a chain's end.

    The link into a chain's first node, if any is known, is in `entries`.
    """

    homes: Ints
    links: Records
    entries: Records

    @property
    def firsts(self) -> Ints:
        """Of the chains that do not close on themselves."""
        used = np.flatnonzero(self.homes != NONE)
        return np.setdiff1d(used, self.links["after"][used])


def bare_outline(following: Ints, homes: Ints) -> Outline:
    """With no inspections and no stops: labelling will place them."""
    links = left_out_links(len(homes))
    links["after"], links["end"] = following, UNPLACED
    return Outline(homes, links, links.copy())


def with_paths(outline: Outline, following: Ints, homes: Ints) -> Outline:
    """The links that stay as they were keep their inspections and stops."""
    links, entries = outline.links.copy(), outline.entries.copy()
    rehomed = homes != outline.homes
    links["end"][rehomed | (following != links["after"])] = entries["end"][rehomed] = UNPLACED
    links["after"] = following
    return Outline(homes, links, entries)


def without_a_chain(outline: Outline, rank: int) -> Outline:
    """Of a dated plan's chains in order of their length, the one of this rank is left out."""
    first, nodes = chains(outline.links["after"], np.flatnonzero(outline.homes != NONE))
    chosen, homes = np.argsort(np.diff(first), kind="stable")[rank % (len(first) - 1)], outline.homes.copy()
    homes[nodes[first[chosen] : first[chosen + 1]]] = NONE
    return with_paths(outline, outline.links["after"], homes)


def outline_of(net: Network, duties: Duties) -> Outline:
    found = evaluate(net, duties)
    links = priced(net, with_cheapest(net.prices), links_of(net, duties, found))
    homes, entries = np.full(len(links), NONE), bare_outline(links["after"], links["after"]).entries
    homes[duties.nodes] = found.times["home"][duties.duty_of]
    if not net.repeating:
        parting = np.flatnonzero((links["end"] >= 0) & (links["laps"] > 0))
        firsts = links["after"][parting]
        entries[firsts] = links[parting]
        entries["end"][firsts], entries["slot"][firsts], entries["stop"][firsts] = LEFT_OUT, NONE, NONE
        links["after"][parting], links["start"][parting], links["stop_out"][parting] = NONE, LEFT_OUT, NONE
    return Outline(homes, links, entries)


def outline_as_named(net: Network, routes: Sequence[Route]) -> Outline:
    """Each locomotive's duties stay one chain, even if it has dropped out. A spare can then take them all."""
    outline, lasts = bare_outline(*np.full((2, len(net.nodes)), NONE)), dict[str | None, int]()
    homes, links, near = outline.homes, outline.links, near_homes(net, 1)[:, 0]
    for route in routes:
        nodes, before = list(route.nodes), lasts.get(route.locomotive, NONE)
        home = near[nodes[0]] if route.start == NONE else net.bases[route.start].home
        if before != NONE and before < nodes[0] and net.nodes[nodes[0]].kind < IN_MID_DUTY:
            link, home = links[before], homes[before]
            link.after, link.start, link.stop_out = nodes[0], link.end, route.stop_out
            link.end = UNPLACED if link.slot == OPEN_END else link.end
        homes[nodes], lasts[route.locomotive] = home, nodes[-1]
        links["after"][nodes[:-1]], links["stop"][nodes] = nodes[1:], route.stops
        links["end"][nodes[:-1]] = links["start"][nodes[:-1]] = DIRECT
        if route.start != NONE and net.bases[route.end].home == home:
            links[nodes[-1]].end, links[nodes[-1]].slot = route.end, route.slot
    _end_in_time(net, outline)
    return outline


def _end_in_time(net: Network, outline: Outline) -> None:
    """What a locomotive would haul after it must be free again becomes a chain of its own."""
    links, until = outline.links, net.homes["until"][outline.homes]
    arrivals = np.append(net.nodes["departure"] + net.nodes["duration"], 0)
    is_last = (arrivals[links["after"]] > until) & (
        (arrivals[:-1] <= until) | (net.nodes["kind"] >= IN_MID_DUTY)
    )
    links["after"][is_last], links["end"][is_last] = NONE, UNPLACED


def duties_from(net: Network, links: Records) -> Duties:
    """The links are the search's own, so those of the unnamed heads come after the network's."""
    size, booked = len(net.nodes), np.flatnonzero(links["home"] != NONE)
    used = booked[(booked < size) & (links["end"][booked] != LEFT_OUT)]
    first, nodes = chains(np.where(links["end"][:size] == DIRECT, links["after"][:size], NONE), used)
    entry = np.zeros(len(links), np.int64)
    entry[links["after"][booked]] = booked
    firsts, lasts, ends = nodes[first[:-1]], nodes[first[1:] - 1], records(len(first) - 1, ENDS)
    stands = net.nodes["kind"][firsts] >= IN_MID_DUTY
    ends["end"], ends["slot"] = links["end"][lasts], links["slot"][lasts]
    ends["start"] = np.where(stands, ends["end"], links["start"][entry[firsts]])
    ends["stop_out"] = np.where(stands, NONE, links["stop_out"][entry[firsts]])
    return Duties(ends, first, nodes, links["stop"][nodes])
