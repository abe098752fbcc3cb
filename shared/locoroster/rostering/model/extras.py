"""Compiles stops, slots, stabling and named locomotives."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from typing import Any

import numpy as np

from locoroster.jit.kernels import Ints, table
from locoroster.railway.problem import DAY, Problem, Service, Slot
from locoroster.rostering.model.fleet_compiler import has_fleet_rules, nights_of
from locoroster.rostering.model.homes import Homes
from locoroster.rostering.model.network import (
    NEED,
    NO_LIMIT,
    NONE,
    REPETITION,
    SLOT,
    STOP,
    Extras,
    FleetRules,
)

# A gain is exact for stays of up to so many seconds, and its products still fit in 64 bits.
_FINEST_GAIN = 40_000_000


def has_extras(problem: Problem) -> bool:
    return bool(
        problem.has_stops
        or problem.locomotives
        or problem.rules.open_end
        or (problem.type_costs and problem.objective == "cost")
        or any(depot.workshops for depot in problem.depots)
        or any(run.dead_places for run in problem.runs)
        or has_fleet_rules(problem)
    )


def stops_of(problem: Problem, stations: Sequence[str]) -> list[tuple[str, tuple[Service, ...]]]:
    """Each station with each choice of its services, none at all among them."""
    if not problem.has_stops:
        return []
    offered = {name: [each for each in problem.services if name in each.stations] for name in stations}
    return [
        (name, choice)
        for name, services in offered.items()
        for size in range(len(services) + 1)
        for choice in combinations(services, size)
    ]


class ExtrasCompiler:
    """Times in the network are the problem's plus `shift`. `days` are those that a dated plan can reach."""

    def __init__(self, problem: Problem, homes: Homes, shift: int, days: range) -> None:
        self._problem, self._homes, self._shift, self._days = problem, homes, shift, days
        self._capacities: list[int] = []
        used = {workshop.id: workshop for _, workshop in homes.bases}
        self.slots = [(workshop.id, slot) for workshop in used.values() for slot in workshop.slots]
        self._needs = list(_needs(problem.services))

    def slot_range(self, workshop: str) -> tuple[int, int]:
        own = [index for index, (name, _) in enumerate(self.slots) if name == workshop]
        return (own[0], own[-1] + 1) if own else (0, 0)

    def compile(
        self,
        station: Mapping[str, int],
        stops: Sequence[tuple[str, tuple[Service, ...]]],
        permits: Sequence[frozenset[str]],
        has_every_stop: bool,
        fleet: FleetRules,
    ) -> Extras:
        """The first permits are the named locomotives' own, in order."""
        problem, homes = self._problem, self._homes
        repetitions = [list(self._repetitions(slot)) for _, slot in self.slots]
        ends = np.cumsum([0, *map(len, repetitions)])
        flat = [each for slot in repetitions for each in slot]
        nights = nights_of(problem, self._shift, self._days)[: None if problem.stabling else 0]
        stabling = np.full(len(station), NONE)
        for name, places in problem.stabling.items():
            if name in station:
                stabling[station[name]] = len(self._capacities)
                self._capacities += [places] * len(nights)
        allowed = np.zeros((len(permits), len(homes.names)), bool)
        for row, names in zip(allowed, permits, strict=True):
            row[
                [homes.number[homes.of_locomotive[name]] for name in names if name in homes.of_locomotive]
            ] = True
        limits = [
            [
                limit if _is_for(problem.services[need[0]], home.type) else NO_LIMIT
                for need, limit in self._needs
            ]
            for home in homes.names
        ]
        return Extras(
            stops=table(STOP, [self._stop(station[name], services) for name, services in stops]),
            needs=table(NEED, [need for need, _ in self._needs]),
            need_limits=np.array(limits, np.int64).reshape(len(homes.names), len(self._needs)),
            slots=table(SLOT, list(pairwise(ends))),
            repetitions=table(REPETITION, [(opens, resource) for opens, _, resource in flat]),
            latest_starts=np.array([latest for _, latest, _ in flat], np.int64),
            nights=nights,
            stabling=stabling,
            capacities=np.array(self._capacities, np.int64),
            permits=allowed,
            used_up=self._used_up(),
            named=bool(problem.locomotives),
            open_end=problem.rules.open_end and problem.period is None,
            has_every_stop=has_every_stop,
            fleet=fleet,
        )

    def _stop(self, station: int, services: Sequence[Service]) -> tuple[Any, ...]:
        types = self._homes.types
        return (
            station,
            sum(1 << self._problem.services.index(service) for service in services),
            sum(1 << bit for kind, bit in types.items() if all(_is_for(each, kind) for each in services)),
            sum(service.seconds for service in services),
            max(map(refill_seconds, services), default=0),
            float(sum(service.cost for service in services)),
        )

    def _repetitions(self, slot: Slot) -> Iterator[tuple[int, int, int]]:
        """When each opens, the latest that an inspection can start in it, and its resource."""
        problem, spans = self._problem, [(slot.opens, slot.closes)]
        if slot.every_day:
            shown: Callable[[int], int] = problem.when_the_clocks_show
            spans = [(shown(day * DAY + slot.opens), shown(day * DAY + slot.closes)) for day in self._days]
        for opens, closes in spans:
            latest = closes - problem.rules.inspection_seconds
            if latest >= opens and (problem.period or latest + self._shift >= 0):
                move = -(latest // problem.period) * problem.period if problem.period else self._shift
                self._capacities += [] if slot.capacity is None else [slot.capacity]
                yield (
                    opens + move,
                    latest + move,
                    NONE if slot.capacity is None else len(self._capacities) - 1,
                )

    def _used_up(self) -> Ints:
        names = [(self._problem.services[need[0]].id, need[1]) for need, _ in self._needs]
        rows = [
            [
                (each.metres if by_metres else each.seconds).get(name, 0)
                for name, by_metres in (("inspection", 1), ("inspection", 0), *names)
            ]
            for each in self._problem.locomotives
        ]
        return np.array(rows, np.int64).reshape(len(rows), 2 + len(names))


def refill_seconds(service: Service) -> int:
    if not service.metres_per_minute or service.every_metres is None:
        return 0
    return math.ceil(service.every_metres * 60 / service.metres_per_minute)


def _needs(services: Sequence[Service]) -> Iterator[tuple[tuple[int, int, int, int, int], int]]:
    for index, service in enumerate(services):
        if service.every_metres is not None:
            gain = _just_below((service.metres_per_minute or Fraction(0)) / 60)
            yield (index, 1, 0, gain.numerator, gain.denominator), service.every_metres
        if service.every_seconds is not None:
            yield (index, 0, 1, 0, 1), service.every_seconds


def _just_below(rate: Fraction) -> Fraction:
    """The nearest coarse fraction that is no larger. Its multiples round down to the same whole numbers."""
    near = rate.limit_denominator(_FINEST_GAIN)
    if near <= rate:
        return near
    # Its neighbour below, in the Farey sequence.
    denominator = pow(near.numerator, -1, near.denominator)
    denominator += (_FINEST_GAIN - denominator) // near.denominator * near.denominator
    return Fraction((near.numerator * denominator - 1) // near.denominator, denominator)


def _is_for(service: Service, locomotive_type: str) -> bool:
    return service.types is None or locomotive_type in service.types
