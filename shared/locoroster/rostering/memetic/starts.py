"""Duties to start from that come from elsewhere: a user's roster, or a day's laid over the week."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from locoroster.jit.kernels import Ints
from locoroster.railway.problem import DAY
from locoroster.rostering.model.amounts import COLUMN
from locoroster.rostering.model.duties import Duties, Route, duties_of, evaluate, joined
from locoroster.rostering.model.link_costs import links_of, priced
from locoroster.rostering.model.links import connection
from locoroster.rostering.model.naming import with_slot
from locoroster.rostering.model.nearness import near_homes
from locoroster.rostering.model.network import NONE, Network
from locoroster.rostering.model.objective import with_cheapest

_DAYS = 7
# A train is part of the common day if it runs on so many days.
# The day is used if such trains make up this share of the runs.
_COMMON_DAYS, _COMMON_SHARE = 4, 0.6


def mended(net: Network, routes: Sequence[Route]) -> Duties:
    """Cut where a connection no longer holds. What else they break is left to the search."""
    bases = net.homes["first_base"][near_homes(net, 1)[:, 0]] if any(r.start == NONE for r in routes) else ()

    def pieces(route: Route) -> Iterator[Route]:
        kept = [
            (node, stop) for node, stop in zip(route.nodes, route.stops, strict=True) if net.nodes[node].types
        ]
        nodes, stops = tuple(node for node, _ in kept), tuple(stop for _, stop in kept)
        links = enumerate(zip(nodes, nodes[1:], stops, strict=False), 1)
        cuts = [place for place, link in links if not connection(net, *link).legal]
        for low, high in pairwise([0, *cuts, len(nodes)] if nodes else []):
            piece = route._replace(nodes=nodes[low:high], stops=stops[low:high])
            if route.start == NONE:
                piece = with_slot(
                    net, piece._replace(start=int(bases[piece.nodes[-1]]), end=int(bases[piece.nodes[-1]]))
                )
            if high < len(nodes):
                piece = with_slot(net, piece._replace(end=piece.start, stops=(*piece.stops[:-1], NONE)))
            yield piece._replace(stop_out=NONE) if low else piece

    known = duties_of(route for route in routes if route.start != NONE)
    legal = evaluate(net, known).times["legal"] == 1
    doubtful = [
        *known.taking(np.flatnonzero(~legal)).routes(),
        *(route for route in routes if route.start == NONE),
    ]
    return joined(
        [
            known.taking(np.flatnonzero(legal)),
            duties_of(piece for route in doubtful for piece in pieces(route)),
        ]
    )


@dataclass(frozen=True)
class CommonDay:
    """The trains that run on most days of a week, as a daily network."""

    net: Network
    week: Network
    # For each of its nodes, the week's node on each day, or NONE.
    in_the_week: Ints

    @property
    def is_every_day(self) -> bool:
        return self.in_the_week.size == len(self.week.nodes) and bool((self.in_the_week != NONE).all())

    def over_the_week(self, duties: Duties) -> Duties:
        """Each duty starts on every day, without the trains that do not run when it comes to them."""
        laps = priced(self.net, with_cheapest(self.net.prices), links_of(self.net, duties))["laps"][
            duties.nodes
        ]
        elapsed = np.cumsum(laps) - laps
        elapsed -= elapsed[duties.first[:-1]][duties.duty_of]
        routes = []
        for day in range(_DAYS):
            nodes = self.in_the_week[duties.nodes, (day + elapsed) % _DAYS]
            first = np.append(0, np.cumsum(nodes != NONE))[duties.first]
            shifted = Duties(duties.ends, first, nodes[nodes != NONE], duties.stops[nodes != NONE])
            routes += shifted.taking(np.flatnonzero(shifted.sizes)).routes()
        return mended(self.week, routes)


def common_day(net: Network) -> CommonDay | None:
    nodes = net.nodes
    has_weekly_rules = net.extras is not None and (len(net.extras.slots) or len(net.extras.nights))
    is_steered = (nodes["next_pin"] != NONE).any() or (nodes["kept_start"] != NONE).any()
    if not net.repeating or net.period == DAY or has_weekly_rules or is_steered:
        return None
    unit = np.arange(len(nodes)) - np.searchsorted(nodes["run"], nodes["run"])
    keys = (nodes["departure"] % DAY, nodes["train"], unit)
    _, example, kind_of, days = np.unique(np.column_stack(keys), True, True, True, axis=0)
    in_the_week = np.full((len(example), _DAYS), NONE)
    in_the_week[kind_of, nodes["departure"] // DAY] = np.arange(len(nodes))
    common = days >= _COMMON_DAYS
    if days[common].sum() < _COMMON_SHARE * len(nodes):
        return None
    daily = nodes[example[common]]
    daily["departure"] %= DAY
    daily["run"] = np.cumsum(unit[example[common]] == 0) - 1
    daily["train"] = daily["barred_from"] = daily["barred_to"] = 0
    homes, depots, prices = net.homes.copy(), net.depots.copy(), net.prices.copy()
    prices[:, COLUMN["counted"]] /= _DAYS
    if net.counts_duties:
        homes["fleet"] //= _DAYS
        depots["limit"] //= _DAYS
    day = replace(net, nodes=daily, homes=homes, depots=depots, prices=prices, period=DAY)
    return CommonDay(day, net, in_the_week[common])
