"""Why a run is uncovered. A reason is given only when it has been shown; otherwise it is `not_found`."""

import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np

from locoroster.ga.monitor import Document
from locoroster.kernels import Flags
from locoroster.railway.checker import Check
from locoroster.railway.problem import Problem, Run
from locoroster.railway.roster_rules import balance_violations, fleet_violations
from locoroster.railway.schedule import schedule
from locoroster.railway.track import Track
from locoroster.railway.usage import depot_use
from locoroster.railway.violation import km
from locoroster.rostering.compiler import Compiled
from locoroster.rostering.network import NO_LIMIT, NO_WAY, NONE, Network
from locoroster.rostering.plan import Plan
from locoroster.rostering.reach import Reach, reach

# A result must not come late for the sake of its reasons; the runs not reached by then get `not_found`.
_SECONDS_TO_EXPLAIN = 1.0


def _with_limits(**limits: Any) -> Callable[[Network], Network]:
    return lambda net: net._replace(limits=net.limits._replace(**limits))


def _without_inspections(net: Network) -> Network:
    homes = net.homes.copy()
    homes["max_metres"] = NO_LIMIT
    return net._replace(homes=homes)


def _without_pins(net: Network) -> Network:
    nodes = net.nodes.copy()
    nodes["next_pin"] = nodes["previous_pin"] = NONE
    nodes["barred_to"] = nodes["barred_from"]
    return net._replace(nodes=nodes)


def _with_any_type(net: Network) -> Network:
    nodes = net.nodes.copy()
    nodes["types"] = -1
    return net._replace(nodes=nodes)


def _without_turnarounds(net: Network) -> Network:
    nodes = net.nodes.copy()
    nodes["turnaround"] = 0
    return net._replace(nodes=nodes)


_LIFTS: dict[str, Callable[[Network], Network]] = {
    "connection": _without_pins,
    "light_distance": _with_limits(max_light_metres=NO_WAY - 1),
    "inspection_distance": _without_inspections,
    "duty_length": _with_limits(max_duty_seconds=NO_LIMIT),
    "wait": _with_limits(max_wait_seconds=NO_LIMIT),
    "overnight": _with_limits(overnight_depart_before=NO_LIMIT, overnight_max_wait_seconds=NO_LIMIT),
    "type": _with_any_type,
    "turnaround": _without_turnarounds,
}


class Explainer:
    def __init__(self, compiled: Compiled, track: Track) -> None:
        self._compiled, self._track = compiled, track
        self._problem, self._net = compiled.problem, compiled.network
        self._everything = np.ones(len(self._net.nodes), bool)
        self._reaches: dict[int, list[Reach]] = {}
        self._impossible: dict[int, Document] = {}
        self._deadline = 0.0

    def explain(self, plan: Plan, check: Check, fewest_uncovered: bool) -> list[Document]:
        """`fewest_uncovered` says that no roster covers more runs than this one."""
        self._deadline = time.monotonic() + _SECONDS_TO_EXPLAIN
        uncovered = plan.layout.home == NONE
        entries = []
        for name in check.uncovered:
            run = self._problem.run_named[name]
            node = next(node for node in self._compiled.nodes_of[name] if uncovered[node])
            reason = _plain_reason(self._problem, run) or self._impossible.get(node)
            with suppress(TimeoutError):
                reason = (
                    reason or self._no_duty(run, node) or self._no_locomotive(run, node, uncovered, check)
                )
            reason = reason or _unexplained(run, fewest_uncovered)
            if has := check.hauled[name]:
                reason = {
                    **reason,
                    "message": f"{reason['message']} It has {has} of its {run.units} locomotives.",
                }
            entries.append({"train": name, **reason})
        return entries

    def _by_home(self, net: Network, node: int, usable: Flags) -> Iterator[Reach]:
        return (self._reach(net, home, node, usable) for home in range(len(net.homes)))

    def _reach(self, net: Network, home: int, node: int, usable: Flags) -> Reach:
        if time.monotonic() > self._deadline:
            raise TimeoutError
        return reach(net, home, node, usable)

    def _no_duty(self, run: Run, node: int) -> Document | None:
        if node not in self._reaches:
            self._reaches[node] = list(self._by_home(self._net, node, self._everything))
        reaches = self._reaches[node]
        if any(each.duty or not each.certain for each in reaches):
            return None
        own = [each for (_, kind), each in zip(self._compiled.homes, reaches, strict=True) if run.takes(kind)]
        if not any(each.gets_there for each in own):
            fails = f"reaches {run.name} at {run.origin}"
        elif not any(each.gets_home for each in own):
            fails = f"brings the locomotive of {run.name} home from {run.destination}"
        else:
            fails = f"both reaches {run.name} and brings its locomotive home"
        rules, cause = self._stopping_rules(run, node)
        reason = {
            "reason": "no_legal_duty",
            "message": f"No legal duty {fails}. {cause}".strip(),
            "rules": rules,
        }
        self._impossible[node] = reason
        return reason

    def _stopping_rules(self, run: Run, node: int) -> tuple[list[str], str]:
        def frees(net: Network) -> bool:
            return any(each.duty for each in self._by_home(net, node, self._everything))

        if rules := [rule for rule, lift in _LIFTS.items() if frees(lift(self._net))]:
            return rules, f"There would be one without the {' or the '.join(rules)} rule."
        if not frees(self._lawless):
            if frees(_with_limits(max_light_metres=NO_WAY)(self._lawless)):
                # The network's table leaves out a wide railway's longest ways; the track knows them.
                if self._is_joined_to_a_depot(run):
                    return ["light_distance"], "Its depots are too far away for a light move."
                return ["light_distance"], "No listed distances join it to a depot, for a light move."
            return [], ""
        for first, second in combinations(_LIFTS, 2):
            if frees(_LIFTS[first](_LIFTS[second](self._net))):
                return [first, second], f"There would be one without both the {first} and the {second} rule."
        return [], "More than two rules stand in the way."

    def _is_joined_to_a_depot(self, run: Run) -> bool:
        depots = self._problem.depot_named
        stations = {depots[name].station for name, kind in self._compiled.homes if run.takes(kind)}
        way = self._track.way
        return any(way(station, run.origin) and way(run.destination, station) for station in stations)

    @cached_property
    def _lawless(self) -> Network:
        net = self._net
        for lift in _LIFTS.values():
            net = lift(net)
        return net

    def _no_locomotive(self, run: Run, node: int, uncovered: Flags, check: Check) -> Document | None:
        """Shown by a duty of uncovered runs that only the fleet, or the balance, keeps out of the roster."""
        blocked: dict[str, list[str]] = {"fleet": [], "balance": []}
        for home, anyhow in enumerate(self._reaches[node]):
            duty = self._reach(self._net, home, node, uncovered).duty if anyhow.duty else None
            if duty is None:
                continue
            added = schedule(self._problem, self._track, self._compiled.roster([(home, duty)])[0])
            uses = depot_use(self._problem, (*check.schedules, added))
            if any(fleet_violations(self._problem, uses)):
                blocked["fleet"].append(added.duty.depot)
            elif any(balance_violations(self._problem, uses)):
                blocked["balance"].append(added.duty.depot)
            else:
                return None
        if depots := list(dict.fromkeys(blocked["balance"])):
            message = f"A duty for {run.name} from {' or '.join(depots)} would put the depots out of balance."
            return {"reason": "balance", "message": message, "depots": depots}
        if depots := list(dict.fromkeys(blocked["fleet"])):
            message = (
                f"There is a legal duty for {run.name}, but the fleet is used up at {' and '.join(depots)}."
            )
            return {"reason": "fleet", "message": message, "depots": depots}
        return None


def _plain_reason(problem: Problem, run: Run) -> Document | None:
    held = [(d, kind) for d in problem.depots for kind, count in d.fleet.items() if count and run.takes(kind)]
    if not held:
        kinds = " or ".join(sorted(run.types)) if run.types else "any locomotive"
        return {"reason": "no_type", "message": f"No depot holds {kinds}, which {run.name} needs."}
    longest = max(problem.inspection_metres(kind) or NO_LIMIT for _, kind in held)
    if run.metres > longest:
        message = f"{run.name} runs {km(run.metres)} km, and an inspection is due every {km(longest)} km."
        return {"reason": "inspection_distance", "message": message}
    if not any(depot.limit for depot, _ in held):
        depots = list(dict.fromkeys(depot.id for depot, _ in held))
        message = f"Availability lets no locomotive out of {' or '.join(depots)}."
        return {"reason": "fleet", "message": message, "depots": depots}
    return None


def _unexplained(run: Run, fewest_uncovered: bool) -> Document:
    if fewest_uncovered:
        message = f"No roster covers more runs: {run.name} could at best take the place of another."
        return {"reason": "conflict", "message": message}
    return {"reason": "not_found", "message": f"No place for {run.name} was found. There may be one."}
