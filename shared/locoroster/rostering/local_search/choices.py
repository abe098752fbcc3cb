"""Random choices of how a proposed link is made: directly or through which base, slot and stops."""

from locoroster.jit.kernels import Record, inlined, step
from locoroster.jit.randomness import draw_below
from locoroster.rostering.local_search.evaluation import propose
from locoroster.rostering.local_search.tour import Tour, change, link_into
from locoroster.rostering.model.link_costs import (
    ALREADY_THERE,
    DIRECT,
    INSPECTED,
    LEFT_OUT,
    NO_SUCH_ENDING,
    OPEN,
    set_link,
    slot_for,
)
from locoroster.rostering.model.network import FRESH, HAULED, IN_MID_DUTY, NONE, Extras, Network

# In sixteenths: how often a new link has an inspection, when none, one or both of those it replaces had.
_INSPECTED = (1, 8, 13)
_LEFT_OUT, _LEFT_OUT_IF_OPTIONAL, _ANOTHER_HOME, _ANOTHER_START = 4, 14, 2, 8
_SAME_BASE, _OPEN_END, _ALREADY_THERE, _LATER_SLOT = 12, 12, 14, 4


@inlined
def random_below(tour: Tour, limit: int) -> int:
    return draw_below(tour.tally, limit)


@inlined
def _in_sixteen(tour: Tour, chance: int) -> bool:
    return random_below(tour, 16) < chance


@step
def propose_any(net: Network, tour: Tour, index: int, before: int, after: int) -> float:
    """Propose a link, most often of the same kind as those it replaces, and through a home that fits."""
    link, old_out, old_in = change(tour, index), tour.links[before], link_into(tour, after)
    inspections = int(old_out.end >= 0) + int(old_in.end >= 0)
    if after == old_out.after:
        inspections = 1 if inspections else 2
    set_link(link, before, after, DIRECT)
    if before == after and _in_sixteen(
        tour, _LEFT_OUT if net.nodes[before].kind == HAULED else _LEFT_OUT_IF_OPTIONAL
    ):
        link.end = link.start = LEFT_OUT
    elif (
        before == after
        or _in_sixteen(tour, _INSPECTED[inspections])
        or _cannot_connect(net, net.extras, link)
    ):
        _choose_bases(net, tour, link)
    else:
        _choose_stops(net, net.extras, tour, link)
    return propose(net, tour, index)


@step
def propose_through(net: Network, tour: Tour, index: int, before: int, after: int, model: Record) -> float:
    """Propose a link that ends or goes on as `model` does."""
    link = change(tour, index)
    set_link(link, before, after, model.end)
    link.start = model.start
    if model.end >= 0 and not net.repeating and link_into(tour, after).end >= 0 and model.laps:
        link.start = link_into(tour, after).start
    _choose_stops(net, net.extras, tour, link)
    return propose(net, tour, index)


@inlined
def _cannot_connect(net: Network, extras: Extras | None, link: Record) -> bool:
    if extras is None:
        return False
    return bool(net.nodes[link.before].kind == FRESH or net.nodes[link.after].kind >= IN_MID_DUTY)


@inlined
def _choose_bases(net: Network, tour: Tour, link: Record) -> None:
    places = tour.places
    own, theirs = places[places[link.before].head].home, NONE
    ending = tour.links[places[places[link.after].head].tail].end
    if ending >= 0:
        theirs = net.bases[ending].home
    if own < 0 or _in_sixteen(tour, _ANOTHER_HOME):
        own = _any_home(net, tour, link.before)
    if theirs < 0 or _in_sixteen(tour, _ANOTHER_HOME):
        theirs = own if theirs < 0 else _any_home(net, tour, link.after)
    stands_there = net.nodes[link.after].kind >= IN_MID_DUTY
    if stands_there or (not net.repeating and _in_sixteen(tour, _ANOTHER_START)):
        # Another locomotive works the next duty, so each side can keep its own home.
        link.end = _any_base(net, net.extras, tour, own, tour.links[link.before].end)
        theirs = tour.near.homes[link.after, 0] if stands_there else theirs
        link.start = _any_base(net, net.extras, tour, theirs, link_into(tour, link.after).start)
    else:
        first = random_below(tour, 2)
        before = tour.links[link.before].end if random_below(tour, 2) else link_into(tour, link.after).start
        link.end = link.start = _any_base(net, net.extras, tour, own if first else theirs, before)
    _choose_stops(net, net.extras, tour, link)


@inlined
def _any_home(net: Network, tour: Tour, node: int) -> int:
    if random_below(tour, 4):
        return int(tour.near.homes[node, random_below(tour, tour.near.homes.shape[1])])
    return random_below(tour, len(net.homes))


@inlined
def _any_base(net: Network, extras: Extras | None, tour: Tour, home: int, before: int) -> int:
    """One of the home's, and most often the one that was used before."""
    if extras is None:
        return home
    first, last = net.homes[home].first_base, net.homes[home].last_base
    if first <= before < last and _in_sixteen(tour, _SAME_BASE):
        return before
    return int(first + random_below(tour, last - first))


@inlined
def _choose_stops(net: Network, extras: Extras | None, tour: Tour, link: Record) -> None:
    if extras is not None and link.end != LEFT_OUT:
        _choose_stops_and_slot(net, extras, tour, link)


@step
def _choose_stops_and_slot(net: Network, extras: Extras, tour: Tour, link: Record) -> None:
    old_out, old_in = tour.links[link.before], link_into(tour, link.after)
    came_by = old_in.stop if old_in.end == DIRECT else old_in.stop_out
    here, there = net.nodes[link.before].destination, net.nodes[link.after].origin
    if link.end == DIRECT:
        if random_below(tour, 2):
            link.stop = _any_stop(tour, old_out.stop if old_out.stop != NONE else came_by, here)
        else:
            link.stop = _any_stop(tour, came_by if came_by != NONE else old_out.stop, there)
        return
    if net.nodes[link.after].kind < IN_MID_DUTY:
        link.stop_out = _any_stop(tour, old_in.stop_out, there)
    ending = INSPECTED
    if net.nodes[link.before].kind == FRESH:
        ending = ALREADY_THERE if _in_sixteen(tour, _ALREADY_THERE) else INSPECTED
    elif link.end != link.start or net.nodes[link.after].departure <= net.nodes[link.before].departure:
        ending = OPEN if extras.open_end and _in_sixteen(tour, _OPEN_END) else INSPECTED
    if ending != ALREADY_THERE:
        link.stop = _any_stop(tour, old_out.stop if old_out.end >= 0 else NONE, here)
    passed_over = 0
    while _in_sixteen(tour, _LATER_SLOT):
        passed_over += 1
    slot = slot_for(net, extras, link, ending, passed_over)
    link.slot = NONE if slot == NO_SUCH_ENDING else slot


@inlined
def _any_stop(tour: Tour, before: int, station: int) -> int:
    """Half of the time the stop that there was; else none, or one of the nearest."""
    width = tour.near.stops.shape[1]
    if width == 0 or random_below(tour, 2):
        return before
    if random_below(tour, 2):
        return NONE
    return int(tour.near.stops[station, random_below(tour, 1 + random_below(tour, width))])
