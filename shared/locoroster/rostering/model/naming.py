"""Between a roster, which names things, and the network's duties."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product

import numpy as np

from locoroster.railway.roster import Duty, Roster, Stop
from locoroster.rostering.model.compiler import Compiled
from locoroster.rostering.model.duties import Route, duties_of, evaluate
from locoroster.rostering.model.homes import Home
from locoroster.rostering.model.links import FIRST_EXAM, NOT_NEEDED, OPEN_END, soonest_slot, way_home
from locoroster.rostering.model.network import DEAD, FRESH, IN_MID_DUTY, NONE, Network
from locoroster.rostering.model.plan import Plan


def roster_of(compiled: Compiled, plan: Plan, earlier: Roster = ()) -> Roster:
    """Where it can, a duty goes to the named locomotive that had its first run in the `earlier` roster."""
    if compiled.network.named:
        duties = _with_locomotives(compiled, plan, earlier)
    else:
        duties = [duty_of(compiled, route) for route in sorted(plan.routes, key=lambda r: (r.start, r.nodes))]
    return tuple(replace(duty, id=str(number)) for number, duty in enumerate(duties, 1))


def duty_of(compiled: Compiled, route: Route) -> Duty:
    nodes, bases = compiled.network.nodes, compiled.homes.bases
    kinds, runs = nodes["kind"][list(route.nodes)].tolist(), nodes["run"][list(route.nodes)].tolist()
    stands, is_open = kinds[0] >= IN_MID_DUTY, route.slot == OPEN_END
    stops = [route.stop_out, *route.stops[:-1], NONE if is_open else route.stops[-1]][stands:]
    home = compiled.homes.names[bases[route.start][0]]
    return Duty(
        home.depot,
        home.type,
        tuple(compiled.runs[run].name for run in runs[stands:]),
        from_workshop=None if stands else bases[route.start][1].id or None,
        to_workshop=None if is_open else bases[route.end][1].id or None,
        slot=compiled.slots[route.slot][1].name if route.slot >= 0 else None,
        stops=tuple(
            Stop(before, compiled.stops[stop][0], tuple(service.id for service in compiled.stops[stop][1]))
            for before, stop in enumerate(stops)
            if stop != NONE
        ),
        dead=tuple(position for position, kind in enumerate(kinds[stands:]) if kind == DEAD),
        open_end=is_open,
        exam=compiled.problem.exams[FIRST_EXAM - route.slot].id if route.slot <= FIRST_EXAM else None,
    )


def _with_locomotives(compiled: Compiled, plan: Plan, earlier: Roster) -> list[Duty]:
    nodes, times = compiled.network.nodes, plan.evaluation.times
    had = {name: duty.locomotive for duty in earlier for name in duty.runs}
    duties = [duty_of(compiled, route) for route in plan.routes]
    wanted = [had.get(duty.runs[0]) if duty.runs else None for duty in duties]
    stands = nodes["kind"][plan.duties.first_nodes] >= IN_MID_DUTY
    # Locomotives that stand somewhere come first, since one may be wanted at the moment when it is free.
    order = np.lexsort((times["start"], ~stands)).tolist()
    waiting: dict[int, list[tuple[int, str]]] = defaultdict(list)
    work: dict[str, list[Duty]] = {each.id: [] for each in compiled.problem.locomotives}
    promised = Counter((plan.routes[index].start, wanted[index]) for index in order if not stands[index])
    for index in order:
        route, duty = plan.routes[index], duties[index]
        if stands[index]:
            name = compiled.runs[nodes[route.nodes[0]].run].name
        else:
            promised[route.start, wanted[index]] -= 1
            ready = [each for each in waiting[route.start] if each[0] <= times[index].start]
            chosen = min(
                ready, key=lambda each: (each[1] != wanted[index], promised[route.start, each[1]] > 0, each)
            )
            waiting[route.start].remove(chosen)
            name = chosen[1]
        if route.slot != NOT_NEEDED:
            work[name].append(
                replace(duty, locomotive=name, from_workshop=duty.from_workshop if work[name] else None)
            )
        waiting[route.end].append((times[index].free, name))
    return [duty for own in work.values() for duty in own]


def routes_of(compiled: Compiled, roster: Roster) -> list[Route]:
    """Legal or not. A run that is unknown or taken too often is left out. An unknown home is NONE."""
    routes: list[Route] = []
    started = set()
    for duty, placed in zip(roster, _placed(compiled, roster), strict=True):
        stands = (
            NONE if duty.locomotive in started else compiled.locomotive_node.get(duty.locomotive or "", NONE)
        )
        started.add(duty.locomotive)
        routes += [
            each._replace(locomotive=duty.locomotive) for each in _routes(compiled, duty, placed, stands)
        ]
    return routes


def _routes(compiled: Compiled, duty: Duty, placed: dict[int, int], stands: int) -> Iterator[Route]:
    net, homes = compiled.network, compiled.homes
    home = homes.number.get(homes.of_locomotive.get(duty.locomotive or "", Home(duty.depot, duty.type)), NONE)
    bases = {place.id: base for base, (own, place) in enumerate(homes.bases) if own == home}
    start = end = next(iter(bases.values()), NONE)
    start, end = bases.get(duty.from_workshop or "", start), bases.get(duty.to_workshop or "", end)
    stop_at = {
        stop.before: compiled.stop_number.get((stop.at, frozenset(stop.services)), NONE)
        for stop in duty.stops
    }
    nodes = list(placed.values())
    stops = [stop_at.get(position, NONE) for position in (*placed, len(duty.runs))]
    if stands != NONE and net.nodes[stands].kind == FRESH and nodes:
        start = next(base for base in bases.values() if net.bases[base].station == net.nodes[stands].origin)
        yield Route(start, NONE, start, NOT_NEEDED, (stands,), (NONE,))
    elif stands != NONE:
        nodes, stops = [stands, *nodes], [NONE, *stops]
    if not nodes:
        return
    route = Route(start, stops[0], end, NONE, tuple(nodes), tuple(stops[1:]))
    if end == NONE:
        yield route
    elif duty.open_end and net.extras is not None and net.extras.open_end:
        yield _with_a_way_home(net, route, list(bases.values()))
    elif duty.exam in (exams := [each.id for each in compiled.problem.exams]) and net.named:
        yield route._replace(slot=FIRST_EXAM - exams.index(duty.exam))
    else:
        named = {
            compiled.slots[slot][1].name: slot
            for slot in range(net.bases[end].first_slot, net.bases[end].last_slot)
        }
        yield with_slot(net, route) if duty.slot not in named else route._replace(slot=named[duty.slot or ""])


def with_slot(net: Network, route: Route) -> Route:
    """With the slot that frees it soonest, if its base has any."""
    if net.bases[route.end].first_slot == net.bases[route.end].last_slot:
        return route._replace(slot=NONE)
    back = way_home(net, route.nodes[-1], route.stops[-1], route.end, NONE)
    return route._replace(slot=int(soonest_slot(net, route.nodes[-1], back, route.end, 0)))


def _with_a_way_home(net: Network, route: Route, bases: Sequence[int]) -> Route:
    stops = range(NONE, 0 if net.extras is None else len(net.extras.stops))
    ways = [
        route._replace(end=base, slot=OPEN_END, stops=(*route.stops[:-1], stop))
        for stop, base in product(stops, bases)
    ]
    return ways[int(evaluate(net, duties_of(ways)).times["legal"].argmax())]


def _placed(compiled: Compiled, roster: Roster) -> list[dict[int, int]]:
    """For each duty, the node at each position that has one."""
    free: dict[tuple[str, bool], list[int]] = {}
    placed: list[dict[int, int]] = [{} for _ in roster]
    # A pinned unit first takes the place where its pin holds; the others are alike.
    for pinned_only in (True, False) if compiled.problem.fixed else (False,):
        for duty, own in zip(roster, placed, strict=True):
            for position, name in enumerate(duty.runs):
                if name not in compiled.run_number or position in own:
                    continue
                key = (name, position in duty.dead)
                if key not in free:
                    free[key] = compiled.nodes_of(*key)
                fitting = [n for n in free[key] if not pinned_only or _pin_holds(compiled, n, duty, position)]
                if fitting:
                    own[position] = fitting[0]
                    free[key].remove(fitting[0])
    return [dict(sorted(own.items())) for own in placed]


def _pin_holds(compiled: Compiled, node: int, duty: Duty, position: int) -> bool:
    record = compiled.network.nodes[node]
    return any(
        0 <= neighbour < len(duty.runs) and pin == compiled.run_number.get(duty.runs[neighbour])
        for pin, neighbour in ((record.next_pin, position + 1), (record.previous_pin, position - 1))
    )


def keep_close_to(compiled: Compiled, roster: Roster) -> list[Route]:
    """Marks the roster's connections and ends in the network as worth keeping, and gives its routes."""
    net, routes = compiled.network, routes_of(compiled, roster)
    nodes, made = net.nodes, {pair for duty in roster for pair in pairwise(duty.runs)}
    for route in routes:
        home = NONE if route.start == NONE else net.bases[route.start].home
        nodes[route.nodes[0]].kept_start = nodes[route.nodes[-1]].kept_end = home
        nodes[route.nodes[-1]].kept_inspection = net.named and home != NONE and route.slot != OPEN_END
        for before, after in pairwise(route.nodes):
            names = (compiled.runs[nodes[before].run].name, compiled.runs[nodes[after].run].name)
            if names in made or nodes[before].kind == IN_MID_DUTY:
                nodes[before].kept_next = nodes[after].run
    return routes
