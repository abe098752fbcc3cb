"""The trains that run on most days of a week or of a dated plan, as a daily network."""

from dataclasses import dataclass, replace

import numpy as np

from locoroster.jit.kernels import Ints
from locoroster.railway.problem import DAY
from locoroster.rostering.memetic.reductions import Reduction, is_steered, mended
from locoroster.rostering.model.amounts import COLUMN
from locoroster.rostering.model.duties import Duties
from locoroster.rostering.model.link_costs import links_of, priced
from locoroster.rostering.model.naming import with_slot
from locoroster.rostering.model.network import IN_MID_DUTY, NO_LIMIT, NONE, Network
from locoroster.rostering.model.objective import with_cheapest
from locoroster.rostering.model.optimistic import without_fleet_rules

# A train is part of the common day if it runs on more than half of the days, and on at least so many.
LEAST_DAYS = 3
# The day is used if such trains make up this share of the runs.
_COMMON_SHARE = 0.6


@dataclass(frozen=True)
class CommonDay(Reduction):
    # For each of its nodes, the real node on each day, or NONE. Likewise each of its bases' real one.
    on_each_day: Ints
    bases: Ints

    @property
    def is_every_day(self) -> bool:
        return self.on_each_day.size == len(self.real.nodes) and bool((self.on_each_day != NONE).all())

    def expanded(self, duties: Duties) -> Duties:
        """Each duty starts on every day, without the trains that do not run when it comes to them."""
        laps = priced(self.net, with_cheapest(self.net.prices), links_of(self.net, duties))["laps"][
            duties.nodes
        ]
        elapsed = np.cumsum(laps) - laps
        elapsed -= elapsed[duties.first[:-1]][duties.duty_of]
        ends, days, routes = duties.ends.copy(), self.on_each_day.shape[1], []
        ends["start"], ends["end"] = self.bases[ends["start"]], self.bases[ends["end"]]
        for start in range(0 if self.real.repeating else -elapsed.max(initial=0), days):
            day = start + elapsed
            nodes = self.on_each_day[duties.nodes, day % days]
            runs = (nodes != NONE) & (self.real.repeating | (day == day % days))
            shifted = Duties(
                ends, np.append(0, np.cumsum(runs))[duties.first], nodes[runs], duties.stops[runs]
            )
            routes += shifted.taking(np.flatnonzero(shifted.sizes)).routes()
        return mended(self.real, [with_slot(self.real, route) for route in routes])


def common_day(net: Network) -> CommonDay | None:
    has_weekly_rules = (
        net.repeating and net.extras is not None and len(net.extras.slots) + len(net.extras.nights) > 0
    )
    real = np.flatnonzero(net.nodes["kind"] < IN_MID_DUTY)
    if net.period == DAY or has_weekly_rules or is_steered(net) or (net.nodes["formations"] != NONE).any():
        return None
    nodes = net.nodes[real]
    day = nodes["departure"] // DAY - (0 if net.repeating else nodes["departure"][0] // DAY)
    days, unit = (
        net.period // DAY if net.repeating else day[-1] + 1,
        real - np.searchsorted(net.nodes["run"], nodes["run"]),
    )
    alike = ("train", "origin", "destination", "duration", "metres", "types")
    head = net.nodes[real - unit]
    sizes = np.bincount(net.nodes["run"])[nodes["run"]]
    keys = np.column_stack([nodes["departure"] % DAY, *(head[name] for name in alike), sizes])
    # A run's nodes are alike in all of that, and so may be two trains of one day.
    _, twin = np.unique(np.column_stack([day, keys]), axis=0, return_inverse=True)
    order = np.argsort(twin, kind="stable")
    place = np.empty_like(twin)
    place[order] = np.arange(len(twin)) - np.searchsorted(twin[order], twin[order])
    _, example, kind_of, times = np.unique(np.column_stack([keys, place]), True, True, True, axis=0)
    common = times >= max(LEAST_DAYS, days // 2 + 1)
    if times[common].sum() < _COMMON_SHARE * len(nodes):
        return None
    on_each_day = np.full((len(example), days), NONE)
    on_each_day[kind_of, day] = real
    plain = without_fleet_rules(net)
    daily = plain.nodes[real[example[common]]]
    daily["departure"] %= DAY
    daily["run"], daily["permit"] = np.cumsum(unit[example[common]] == 0) - 1, NONE
    daily["train"] = daily["barred_from"] = daily["barred_to"] = 0
    reduced, bases = _for_one_day(replace(plain, nodes=daily), days)
    return CommonDay(reduced, net, days, on_each_day[common], bases)


def _for_one_day(net: Network, days: int) -> tuple[Network, Ints]:
    """With one home for each depot and type, and workshops that are always open. Also gives its bases."""
    _, own, home_of = np.unique(net.homes[["depot", "type"]], True, True)
    kept = np.concatenate([np.arange(*net.homes[["first_base", "last_base"]][home].tolist()) for home in own])
    homes, bases, depots, prices = net.homes[own], net.bases[kept], net.depots.copy(), net.prices[own]
    homes["fleet"], homes["until"] = np.bincount(home_of, net.homes["fleet"]), NO_LIMIT
    bases["home"], bases["last_slot"] = home_of[bases["home"]], bases["first_slot"]
    homes["first_base"], homes["last_base"] = (
        np.searchsorted(bases["home"], np.arange(len(own)), side) for side in ("left", "right")
    )
    prices[:, COLUMN["counted"]] /= days
    if net.counts_duties:
        homes["fleet"] //= days
        depots["limit"] //= days
    extras = net.extras and replace(
        net.extras,
        need_limits=net.extras.need_limits[own],
        nights=net.extras.nights[:0],
        named=False,
        open_end=False,
    )
    changes = {
        "homes": homes,
        "bases": bases,
        "depots": depots,
        "prices": prices,
        "duty_limits": net.duty_limits[own],
    }
    return replace(net, **changes, extras=extras, period=DAY, repeating=True), kept
