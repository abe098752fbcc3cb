"""The ways to make a child by annealing, and the styles in which they do it."""

from collections import deque
from dataclasses import replace

import numpy as np

from locoroster.jit.kernels import Ints
from locoroster.rostering.local_search.search import LocalSearch, Task
from locoroster.rostering.local_search.styles import Style
from locoroster.rostering.memetic.chance import between, seed_from
from locoroster.rostering.memetic.reassignment import reassigned
from locoroster.rostering.memetic.relaxed_starts import Start
from locoroster.rostering.memetic.subproblem import standing
from locoroster.rostering.model.plan import Plan
from locoroster.rostering.tuning import HOLDING_THE_COUNT, Tuning

_STYLES_REMEMBERED = 6
# How often a new style is each of these.
_STRICT, _FIRM, _PACKED, _TRADING_RUNS, _LEGAL, _GATHERING = 0.35, 0.55, 0.75, 0.8, 0.2, 0.5
_FIRST_TEMPERATURES, _RESTART_TEMPERATURES, _MENDING_TEMPERATURES = (0.2, 0.5), (0.15, 0.7), (0.008, 0.12)
# What it costs the relaxation to change one of the parent's links.
_CHANGE_PRICES = (0.002, 0.1)
# What a region's shape may be: how much a second apart weighs beside a metre, as a multiple of the usual.
_SHAPES = (0.1, 100)
# Polishing is most often at a temperature that only the ties feel.
_AMONG_TIES, _POLISH_TEMPERATURES = 0.6, (0.003, 0.08)
_TRIES_TO_COMPLETE, _FEW_RUNS, _COMPLETING_NODES = 8, 4, (60, 250)
_LEAST_POLISH = 100


class Styles:
    """No style suits every railway, so those that have lately done well are used most."""

    def __init__(self, tuning: Tuning) -> None:
        self._tuning = tuning
        self._successes: deque[Style] = deque(maxlen=_STYLES_REMEMBERED)

    def learn(self, style: Style, is_great: bool) -> None:
        """A great success is one in coverage or count."""
        style = replace(style, gathering=0.0, saving=False) if style.saving else style
        self._successes.extend([style] * (_STYLES_REMEMBERED // 2 if is_great else 1))

    def draw(self, runs_per_locomotive: float, count_is_open: bool, rng: np.random.Generator) -> Style:
        tuning = self._tuning
        if self._successes and rng.random() < tuning.loyalty:
            style = self._successes[rng.integers(len(self._successes))]
            heat = float(np.clip(style.temperature * between(rng, 0.7, 1.5), *tuning.temperatures))
            return replace(style, temperature=heat)
        strict, firm, packed, trading, legal, gathers = (
            rng.random(6) < (_STRICT, _FIRM, _PACKED, _TRADING_RUNS, _LEGAL, _GATHERING)
        ).tolist()
        heat = between(rng, *tuning.temperatures)
        size = int(min(between(rng, tuning.least_region_nodes, 2 * tuning.region_nodes), tuning.region_nodes))
        if runs_per_locomotive and trading:
            run = between(rng, *tuning.uncovered_prices)
            return Style(
                heat,
                run * runs_per_locomotive * between(rng, *tuning.locomotive_markups),
                run,
                firm=firm,
                legal=legal,
                packed=packed,
                region_nodes=size,
            )
        return Style(
            heat,
            float(rng.choice(tuning.open_count_prices if count_is_open else tuning.count_prices)),
            None,
            strict,
            firm,
            legal and firm,
            packed,
            size,
            between(rng, *tuning.light_gathering_prices)
            * (gathers and "gathering" not in tuning.switched_off),
        )


def first_style(tuning: Tuning, rng: np.random.Generator) -> Style:
    heat, price = between(rng, *_FIRST_TEMPERATURES), between(rng, *tuning.light_gathering_prices)
    return Style(
        heat, HOLDING_THE_COUNT, packed=True, gathering=price * ("gathering" not in tuning.switched_off)
    )


def restarted(
    start: Start, style: Style, effort: int, quotas: Ints | None, best: Plan, rng: np.random.Generator
) -> Plan:
    """A child that would be the best but for a few runs left out is worth some more work on those."""
    style = replace(style, temperature=between(rng, *_RESTART_TEMPERATURES), strict=False, legal=False)
    search = start.search
    nodes = start.restart_nodes if quotas is None else np.flatnonzero(search.net.nodes["types"])
    child = search.improve(Task(start.links, nodes, effort, style, seed_from(rng), quotas))
    for _ in range(_TRIES_TO_COMPLETE if quotas is None and style.uncovered_price is None else 0):
        if not (0 < child.uncovered - best.uncovered <= _FEW_RUNS and child.rank[1:] < best.rank[1:]):
            break
        size = int(between(rng, *_COMPLETING_NODES))
        style = Style(between(rng, *_RESTART_TEMPERATURES), HOLDING_THE_COUNT, region_nodes=size)
        child = mutated(search, child, style, effort, size, rng)
    return child


def mutated(
    search: LocalSearch, parent: Plan, style: Style, effort: int, nodes: int, rng: np.random.Generator
) -> Plan:
    """Region after region, until about so many nodes have been heated. A child that is no worse goes on."""
    net, child = search.net, parent
    usable = np.flatnonzero(net.nodes["types"])
    size = min(style.region_nodes, len(usable))
    kept = False
    for _ in range(max(1, round(nodes / size))):
        links, wanting = search.links(parent), usable[net.required[usable] & ~parent.covered[usable]]
        if net.changes_first and not len(wanting):
            wanting = search.unsettled(links)
        centre = rng.choice(
            wanting if len(wanting) and rng.random() < search.tuning.at_the_uncovered else usable, 1
        )
        region = search.region(links, centre, size, net.metres_per_second * between(rng, *_SHAPES))
        child = search.improve(Task(links, region, effort, style, seed_from(rng), hasty=size < nodes))
        if _goes_on(child, parent, style):
            parent, kept = child, True
        if search.stopping():
            break
    return parent if kept else child


def polished(search: LocalSearch, best: Plan, moves: int, rng: np.random.Generator) -> Plan:
    """A walk among rosters that are as good. Very many are, and some of them lie next to a better one."""
    nodes = np.flatnonzero(search.net.nodes["types"])
    heat = (
        search.tuning.tie_temperature if rng.random() < _AMONG_TIES else between(rng, *_POLISH_TEMPERATURES)
    )
    style = Style(heat, HOLDING_THE_COUNT, legal=True, packed=bool(rng.random() < _PACKED))
    return search.improve(
        Task(search.links(best), nodes, max(_LEAST_POLISH, moves // len(nodes)), style, seed_from(rng))
    )


def with_the_relaxation(
    search: LocalSearch, parent: Plan, style: Style, effort: int, rng: np.random.Generator
) -> Plan:
    """Mended with little heat, or the gain would be undone, and by way of many violations."""
    if (links := reassigned(search, parent, style, between(rng, *_CHANGE_PRICES))) is None:
        return parent
    gentle = replace(style, temperature=between(rng, *_MENDING_TEMPERATURES), strict=False, legal=False)
    gentle = gentle if style.saving else replace(gentle, firm=False, gathering=0.0)
    nodes = np.flatnonzero(search.net.nodes["types"])
    return search.improve(Task(links, nodes, effort, gentle, seed_from(rng)))


def _goes_on(child: Plan, parent: Plan, style: Style) -> bool:
    """Gathering idle time costs km, so then only coverage and count are compared."""
    return standing(child) <= standing(parent) if style.saving else child.rank <= parent.rank
