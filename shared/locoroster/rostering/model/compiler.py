"""From a problem to its network."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache, cached_property
from itertools import count
from operator import attrgetter
from typing import Any

import numpy as np

from locoroster.jit.kernels import Ints, Records, records
from locoroster.railway.problem import DAY, Locomotive, Problem, Run
from locoroster.rostering.model.amounts import AMOUNTS
from locoroster.rostering.model.duty_limits import limits_of, or_no_limit
from locoroster.rostering.model.extras import ExtrasCompiler, has_extras, refill_seconds, stops_of
from locoroster.rostering.model.fleet_compiler import FleetCompiler, best_of, most_units
from locoroster.rostering.model.homes import Homes
from locoroster.rostering.model.network import (
    BASE,
    DEAD,
    DEPOT,
    EXTRA,
    FRESH,
    HAULED,
    HOME,
    IN_MID_DUTY,
    NO_LIMIT,
    NO_WAY,
    NONE,
    ONCE_PERIOD,
    Extras,
    Network,
    blank_nodes,
    longest_allowed,
)
from locoroster.rostering.model.objective import money_weights

# With more stations than this, a stop can be only at those where something else happens too.
_MOST_STATIONS_FOR_STOPS = 600


class Compiled:
    """A problem's network, and the names of its parts.

    A named locomotive's place at the start is a run of no length here, under the locomotive's id.
    """

    def __init__(self, problem: Problem, changes_first: bool = False) -> None:
        self.problem, self.homes = problem, Homes(problem)
        self._runs = (*problem.runs, *map(_standing, problem.locomotives))
        self._order = np.lexsort((self._column("duration") > 0, self._column("departure")))
        self._station: dict[str, int] = defaultdict(count().__next__)
        self._permits: list[frozenset[str]] = [frozenset([each.id]) for each in problem.locomotives]
        fleet = FleetCompiler(problem, self.homes)
        nodes = self._nodes(fleet)
        self._pin(nodes)
        barred = self._bar(nodes)
        has_every_stop = self._number_other_stations()
        self.stops = stops_of(problem, list(self._station))

        rules = problem.rules
        max_light_metres = min(or_no_limit(rules.max_light_metres), NO_WAY - 1)
        ways = fleet.ways(self._station, NO_WAY if rules.open_end else max_light_metres)
        shift, days = self._calendar(nodes, ways.longest_seconds)
        nodes["departure"] += shift
        extras = ExtrasCompiler(problem, self.homes, shift, days)
        self.slots, types = extras.slots, [home.type for home in self.homes.names]
        rates, duty_limits, limit_rules = limits_of(problem, types)
        self._extras: Callable[[], Extras] = lambda: extras.compile(
            self._station,
            self.stops,
            self._permits,
            has_every_stop,
            fleet.compile(self._station, ways, shift, days),
        )
        self.network = Network(
            nodes=nodes,
            homes=self._homes(shift),
            bases=self._bases(extras),
            depots=self._depots(),
            light_moves=best_of(ways.light_moves),
            barred=barred,
            limit_rates=rates,
            duty_limits=duty_limits,
            limit_rules=limit_rules,
            prices=np.array([money_weights(problem.prices(kind)) for kind in types]).reshape(-1, AMOUNTS),
            extras=self._extras() if has_extras(problem) else None,
            best_light_moves=(best_of(ways.best_light_moves),) if problem.has_stops else (),
            period=problem.period or ONCE_PERIOD,
            repeating=problem.period is not None,
            counts_duties=problem.counts_duties,
            minimises_cost=problem.objective == "cost",
            changes_first=changes_first,
            inspection_seconds=rules.inspection_seconds,
            max_light_metres=max_light_metres,
            far_metres=longest_allowed(ways.light_moves, max_light_metres),
            impossible_metres=longest_allowed(ways.light_moves, NO_WAY - 1) + 1000,
            max_wait_seconds=or_no_limit(rules.max_wait_seconds),
            overnight_depart_before=or_no_limit(rules.overnight_depart_before),
            overnight_max_wait_seconds=or_no_limit(rules.overnight_max_wait_seconds),
            buffer_seconds=rules.buffer_seconds,
            coupling_price=float(problem.costs.coupling) if problem.costs else 0.0,
            balance_tolerance=(
                1.0
                if rules.balance_tolerance is None or problem.locomotives
                else float(rules.balance_tolerance)
            ),
        )

    @cached_property
    def extras(self) -> Extras:
        """Also for a network that does without them."""
        return self.network.extras or self._extras()

    @cached_property
    def runs(self) -> list[Run]:
        """By the number that nodes have for them, which is the order of departure."""
        return [self._runs[index] for index in self._order.tolist()]

    @cached_property
    def run_number(self) -> dict[str, int]:
        real = len(self.problem.runs)
        return {self._runs[index].name: n for n, index in enumerate(self._order.tolist()) if index < real}

    @cached_property
    def stop_number(self) -> dict[tuple[str, frozenset[str]], int]:
        return {(at, frozenset(each.id for each in own)): n for n, (at, own) in enumerate(self.stops)}

    @cached_property
    def locomotive_node(self) -> dict[str, int]:
        nodes = self.network.nodes
        standing = np.flatnonzero(nodes["kind"] >= IN_MID_DUTY).tolist()
        return {self.runs[nodes["run"][node]].name: node for node in standing}

    def nodes_of(self, name: str, dead: bool = False) -> list[int]:
        return self._nodes_of(self.network.nodes, self.run_number[name], dead)

    @cached_property
    def _first_node(self) -> Ints:
        return np.append(0, np.cumsum(self._sizes[self._order]))

    def _nodes_of(self, nodes: Records, run: int, dead: bool = False) -> list[int]:
        own = range(*self._first_node[run : run + 2])
        return [node for node in own if (nodes[node].kind == DEAD) == dead]

    def _column(self, field: str, number: Callable[[Any], int] = int) -> Ints:
        """In the problem's own order, as the runs lie in memory: any other is several times slower."""
        return np.fromiter(map(number, map(attrgetter(field), self._runs)), np.int64, len(self._runs))

    def _nodes(self, fleet: FleetCompiler) -> Records:
        @cache
        def type_bits(types: frozenset[str] | None) -> int:
            return sum(1 << bit for kind, bit in self.homes.types.items() if types is None or kind in types)

        problem = self.problem
        columns = {name: self._column(name) for name in ("departure", "duration", "metres")}
        columns["types"] = self._column("types", type_bits)
        for end in ("origin", "destination"):
            columns[end] = self._column(end, self._station.__getitem__)
        turnarounds = fleet.turnarounds(self._station).min(axis=(0, 2))
        columns |= {"turnaround": turnarounds[columns["origin"]], **self._clocks(columns["departure"])}
        trains: dict[str, int] = defaultdict(count().__next__)
        weekly = problem.horizon == "weekly"
        columns["train"] = np.array(
            [trains[problem.train_of(run)] for run in self._runs] if weekly else self._order * 0
        )
        columns |= fleet.columns(self._runs)
        if problem.locomotives:
            self._add_named(columns)

        fewest = units = self._column("units")
        if "formations" in columns:
            units = np.array([most_units(run) for run in self._runs])
        # A locomotive is in one train at a time, so more places than locomotives are of no use.
        self._sizes = units + np.minimum(self._column("dead_places"), problem.fleet_held)
        run_of = np.repeat(np.arange(len(units)), self._sizes[self._order])
        nodes = blank_nodes(len(run_of))
        nodes["run"] = run_of
        for name, column in columns.items():
            nodes[name] = column[self._order[run_of]]
        place = np.arange(len(nodes)) - self._first_node[run_of]
        nodes["kind"][place >= fewest[self._order[run_of]]] = EXTRA
        dead = np.flatnonzero(place >= units[self._order[run_of]])
        nodes["dead_metres"][dead] = nodes["metres"][dead]
        for name, value in {"kind": DEAD, "metres": 0, "permit": NONE, "types": type_bits(None)}.items():
            nodes[name][dead] = value
        return nodes

    def _clocks(self, departures: Ints) -> dict[str, Ints]:
        problem = self.problem
        if problem.timezone is None:
            return {"clock": departures % DAY, "until_midnight": DAY - departures % DAY}
        shown = np.array([problem.on_the_clocks(time) for time in departures.tolist()])
        midnight = cache(problem.when_the_clocks_show)
        midnights = np.array([midnight((day + 1) * DAY) for day in (shown // DAY).tolist()])
        return {"clock": shown % DAY, "until_midnight": midnights - departures}

    def _add_named(self, columns: dict[str, Ints]) -> None:
        problem, real = self.problem, len(self.problem.runs)
        asked = list(dict.fromkeys(run.locomotives for run in problem.runs if run.locomotives is not None))
        permit = {names: len(self._permits) + index for index, names in enumerate(asked)}
        own = range(len(problem.locomotives))
        self._permits += asked
        columns["permit"] = np.array([*(permit.get(run.locomotives, NONE) for run in problem.runs), *own])  # type: ignore[arg-type]
        columns["kind"] = np.array([HAULED] * real + [self._kind_of(each) for each in problem.locomotives])
        columns["turnaround"][real:], columns["until_midnight"][real:] = 0, NO_LIMIT

    def _kind_of(self, locomotive: Locomotive) -> int:
        home = self.homes.number[self.homes.of_locomotive[locomotive.id]]
        at_a_base = any(
            own == home and place.station == locomotive.station for own, place in self.homes.bases
        )
        return FRESH if at_a_base and not (locomotive.metres or locomotive.seconds) else IN_MID_DUTY

    def _pin(self, nodes: Records) -> None:
        """A run's units are alike, so any of them may be the one that makes a fixed connection.

        Once they are told apart by what follows them they are no longer alike, and a pin on the way in is
        then held by the earlier run alone.
        """
        following, preceding = defaultdict(list), defaultdict(list)
        for before, after in dict.fromkeys(self.problem.fixed):
            following[self.run_number[before]].append(self.run_number[after])
            preceding[self.run_number[after]].append(self.run_number[before])
        for run, pins in following.items():
            nodes["next_pin"][self._nodes_of(nodes, run)[: len(pins)]] = pins
        for run, pins in preceding.items():
            if run not in following or most_units(self.runs[run]) == 1:
                nodes["previous_pin"][self._nodes_of(nodes, run)[: len(pins)]] = pins

    def _bar(self, nodes: Records) -> Ints:
        forbidden = {(self.run_number[a], self.run_number[b]) for a, b in self.problem.forbidden}
        pairs = np.array(sorted(forbidden), np.int64).reshape(-1, 2)
        nodes["barred_from"] = np.searchsorted(pairs[:, 0], nodes["run"], "left")
        nodes["barred_to"] = np.searchsorted(pairs[:, 0], nodes["run"], "right")
        return pairs[:, 1].copy()

    def _number_other_stations(self) -> bool:
        """Gives whether every station where a locomotive could stop now has a number."""
        problem = self.problem
        others = [workshop.station for _, workshop in self.homes.bases]
        others += [name for service in problem.services for name in sorted(service.stations)]
        others += [name for closure in problem.closures for name in closure.between]
        between = sorted({name for pair in problem.distances for name in pair}) if problem.has_stops else []
        has_room = len({*self._station, *others, *between}) <= _MOST_STATIONS_FOR_STOPS
        for name in (*others, *(between if has_room else ())):
            self._station[name]
        return has_room or not problem.has_stops

    def _calendar(self, nodes: Records, longest_move: int) -> tuple[int, range]:
        """Under `once`, a shift that puts every duty's start after 0, and the days that a duty can reach."""
        problem = self.problem
        if problem.period is not None or not len(nodes):
            return 0, range(0)
        stay = sum(service.seconds + refill_seconds(service) for service in problem.services)
        margin = 2 * longest_move + stay + int(nodes["turnaround"].max())
        margin += max((each.seconds for each in problem.turnarounds), default=0)
        margin += sum(each.ends - each.begins for each in problem.closures)
        first = (int(nodes["departure"].min()) - margin) // DAY - 1
        last = (int((nodes["departure"] + nodes["duration"]).max()) + margin) // DAY + 1
        return -first * DAY, range(first - 1, last + 2)

    def _homes(self, shift: int) -> Records:
        depots = {depot.id: index for index, depot in enumerate(self.problem.depots)}
        until = {each.id: each.until for each in self.problem.locomotives}
        owners: Sequence[int] = [home for home, _ in self.homes.bases]
        homes = records(len(self.homes.names), HOME)
        homes["first_base"] = np.searchsorted(owners, np.arange(len(homes)))
        homes["last_base"] = np.searchsorted(owners, np.arange(len(homes)), "right")
        for row, (home, fleet) in zip(homes, self.homes.fleets.items(), strict=True):
            row.depot, row.type, row.fleet = depots[home.depot], self.homes.types[home.type], fleet
            row.until = or_no_limit(until.get(home.locomotive or "")) + shift
        return homes

    def _bases(self, extras: ExtrasCompiler) -> Records:
        bases, slots = records(len(self.homes.bases), BASE), cache(extras.slot_range)
        # A depot's own station is a workshop of that depot alone.
        workshops: dict[tuple[str, str], int] = defaultdict(count().__next__)
        bases[:] = [
            (
                home,
                self._station[place.station],
                *slots(place.id),
                workshops[place.id, "" if place.id else self.homes.names[home].depot],
            )
            for home, place in self.homes.bases
        ]
        return bases

    def _depots(self) -> Records:
        depots = records(len(self.problem.depots), DEPOT)
        depots[:] = [(depot.limit, depot.held) for depot in self.problem.depots]
        return depots


def _standing(locomotive: Locomotive) -> Run:
    station = locomotive.station
    return Run(locomotive.id, station, station, locomotive.free, 0, 0, frozenset([locomotive.type]))
