"""Why a run is uncovered. A reason is given only when it has been shown; otherwise it is `not_found`."""

import time
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, reduce
from itertools import combinations

import numpy as np

from locoroster.ga.monitor import Document
from locoroster.jit.kernels import Ints
from locoroster.messages import Message, message_fields
from locoroster.railway.problem import Problem, Run
from locoroster.railway.violation import km
from locoroster.rostering.lifts import lifts_for
from locoroster.rostering.model.compiler import Compiled
from locoroster.rostering.model.duties import Route, duties_of, joined
from locoroster.rostering.model.light_moves import Distances
from locoroster.rostering.model.network import NO_LIMIT, NO_WAY, Network
from locoroster.rostering.model.optimistic import needs_chains
from locoroster.rostering.model.plan import Plan
from locoroster.rostering.obstacles import covered_once_lifted, obstacle_to
from locoroster.rostering.reach import Reach, Reacher

# A result must not come late for the sake of its reasons; the runs not reached by then get `not_found`.
_SECONDS_TO_EXPLAIN = 1.0


class Explainer:
    def __init__(self, compiled: Compiled) -> None:
        self._compiled, self._problem, self._net = compiled, compiled.problem, compiled.network
        self._reaches: dict[int, list[Reach]] = {}
        self._impossible: dict[int, Document] = {}
        self._lifted: tuple[Ints, dict[int, str]] | None = None
        self._deadline = 0.0

    def explain(self, plan: Plan, fewest_uncovered: bool) -> list[Document]:
        """`fewest_uncovered` says that no roster covers more runs than this one."""
        self._deadline = time.monotonic() + _SECONDS_TO_EXPLAIN
        short = {self._compiled.runs[run].name for run in plan.short_runs.tolist()}
        entries, among_uncovered = [], Reacher(self._net, ~plan.covered)
        for run in (run for run in self._problem.runs if run.name in short) if short else ():
            nodes = self._compiled.nodes_of(run.name)
            missing = [node for node in nodes if not plan.covered[node]]
            reason = _plain_reason(self._problem, run) or self._impossible.get(missing[0])
            with suppress(TimeoutError):
                reason = reason or self._no_duty(run, missing[0]) or self._by_lifting(run, plan)
                reason = reason or self._no_locomotive(run, missing, plan, among_uncovered)
            reason = reason or _unexplained(run, fewest_uncovered)
            if has := len(nodes) - len(missing):
                partly = (
                    Message("partly_formed", has=has)
                    if run.formations
                    else Message("partly_covered", has=has, units=run.units)
                )
                reason = {**reason, "message": reason["message"].then(partly)}
            entries.append({"train": run.name, **reason, **message_fields(reason["message"])})
        return entries

    @cached_property
    def _all_out(self) -> Compiled:
        """With the depots whose availability lets nothing out. The nodes have the same numbers."""
        depots = self._problem.depots
        if all(depot.limit or not depot.held for depot in depots):
            return self._compiled
        return Compiled(
            replace(self._problem, depots=tuple(replace(d, availability=Fraction(1)) for d in depots))
        )

    @cached_property
    def _anyhow(self) -> Reacher:
        return Reacher(self._all_out.network)

    def _by_home(self, reacher: Reacher, node: int) -> Iterator[Reach]:
        return (self._reach(reacher, home, node) for home in range(len(self._all_out.homes.names)))

    def _reach(self, reacher: Reacher, home: int, node: int) -> Reach:
        if self._is_late():
            raise TimeoutError
        return reacher.reach(home, node)

    def _no_duty(self, run: Run, node: int) -> Document | None:
        if node not in self._reaches:
            self._reaches[node] = list(self._by_home(self._anyhow, node))
        by_home = dict(zip(self._all_out.homes.names, self._reaches[node], strict=True))
        if any(
            each.duty or not each.certain
            for home, each in by_home.items()
            if home in self._compiled.homes.number
        ):
            return None
        if closed := [home.depot for home, each in by_home.items() if each.duty]:
            return _nothing_lets_out(closed)
        if not all(each.certain for each in by_home.values()):
            return None
        own = [each for home, each in by_home.items() if run.takes(home.type)]
        if not any(each.gets_there for each in own):
            fails = Message("no_duty_reaches", run=run.name, station=run.origin)
        elif not any(each.gets_home for each in own):
            fails = Message("no_duty_returns", run=run.name, station=run.destination)
        else:
            fails = Message("no_duty_does_both", run=run.name)
        rules, cause = self._stopping_rules(run, node)
        message = fails.then(cause)
        self._impossible[node] = {"reason": "no_legal_duty", "message": message, "rules": rules}
        return self._impossible[node]

    def _stopping_rules(self, run: Run, node: int) -> tuple[list[str], Message | None]:
        def frees(net: Network) -> bool:
            return any(each.duty for each in self._by_home(Reacher(net), node))

        net = self._all_out.network
        lifts = lifts_for(net)
        if rules := [rule for rule, lift in lifts.items() if frees(lift(net))]:
            return rules, Message("without_a_rule", rules=[Message(f"rule_{rule}") for rule in rules])
        lawless = reduce(lambda lifted, lift: lift(lifted), lifts.values(), net)
        if not frees(lawless):
            if not frees(replace(lawless, max_light_metres=NO_WAY)):
                return [], None
            # The network's table leaves out a wide railway's longest moves.
            kinds = sorted(kind for kind in self._all_out.homes.types if run.takes(kind))
            if any(self._is_joined_to_a_depot(run, kind) for kind in kinds):
                return ["light_distance"], Message("depots_too_far")
            if self._is_joined_to_a_depot(run, None):
                return ["light_distance"], Message("lines_barred_to_types", types=kinds)
            return ["light_distance"], Message("no_way_to_depot")
        for first, second in combinations(lifts, 2):
            if frees(lifts[first](lifts[second](net))):
                one, other = Message(f"rule_{first}"), Message(f"rule_{second}")
                return [first, second], Message("without_two_rules", first=one, second=other)
        return [], Message("many_rules_in_the_way")

    def _is_joined_to_a_depot(self, run: Run, kind: str | None) -> bool:
        """By the distances that are open to a type, or by any."""
        homes, barring = self._all_out.homes, self._problem.distance_types
        ways = {
            pair: way
            for pair, way in self._problem.distances.items()
            if kind in (None, *barring.get(pair, [kind]))
        }
        places = [place.station for home, place in homes.bases if run.takes(homes.names[home].type)]
        number = {
            name: index for index, name in enumerate(dict.fromkeys([run.origin, run.destination, *places]))
        }
        joins = Distances(number, ways).best_light_moves()["metres"] < NO_WAY
        return any(joins[number[name], 0] and joins[number[run.destination], number[name]] for name in places)

    def _by_lifting(self, run: Run, plan: Plan) -> Document | None:
        """Shown by a roster that covers it too once one of the fleet's rules is lifted."""
        if not needs_chains(self._net):
            return None
        if self._lifted is None or not np.array_equal(self._lifted[0], plan.short_runs):
            self._lifted = plan.short_runs, covered_once_lifted(self._compiled, plan, self._is_late)
        rule = self._lifted[1].get(self._compiled.run_number[run.name])
        if rule == "fleet":
            depots = [each.id for each in self._problem.depots if any(map(run.takes, each.fleet))]
            return {
                "reason": rule,
                "message": Message("fleet_used_up", run=run.name, depots=depots),
                "depots": depots,
            }
        messages = {
            "exam": Message("kept_out_by_exams", run=run.name),
            "yard": Message("kept_out_by_yards", run=run.name),
        }
        return None if rule is None else {"reason": rule, "message": messages[rule]}

    def _no_locomotive(
        self, run: Run, missing: list[int], plan: Plan, among_uncovered: Reacher
    ) -> Document | None:
        """Shown by duties of uncovered runs that only the fleet, or only the balance, keeps out."""
        blocked: dict[str, list[str]] = {"balance": [], "fleet": []}
        for home, name in enumerate(self._compiled.homes.names if not run.formations else ()):
            has_any = self._reaches[missing[0]][self._all_out.homes.number[name]].duty
            if has_any and (added := self._duties_for(missing, home, plan, among_uncovered)):
                obstacle = obstacle_to(self._net, plan, joined([plan.duties, duties_of(added)]))
                if obstacle == "nothing":
                    return None
                blocked.get(obstacle, []).append(name.depot)
        if depots := list(dict.fromkeys(blocked["balance"])):
            message = Message("would_unbalance", run=run.name, depots=depots)
            return {"reason": "balance", "message": message, "depots": depots}
        if depots := list(dict.fromkeys(blocked["fleet"])):
            message = Message("fleet_used_up", run=run.name, depots=depots)
            return {"reason": "fleet", "message": message, "depots": depots}
        return None

    def _duties_for(self, missing: list[int], home: int, plan: Plan, reacher: Reacher) -> list[Route]:
        """Enough to give a run all its locomotives, or none."""
        added, usable = list[Route](), ~plan.covered
        for node in missing:
            if usable[node]:
                if (
                    duty := self._reach(Reacher(self._net, usable) if added else reacher, home, node).duty
                ) is None:
                    return []
                added.append(duty)
                usable[list(duty.nodes)] = False
        return added

    def _is_late(self) -> bool:
        return time.monotonic() > self._deadline


def _plain_reason(problem: Problem, run: Run) -> Document | None:
    held = [(d, kind) for d in problem.depots for kind, count in d.fleet.items() if count and run.takes(kind)]
    if not held:
        if not run.types:
            return {"reason": "no_type", "message": Message("no_locomotive_held", run=run.name)}
        return {
            "reason": "no_type",
            "message": Message("type_not_held", types=sorted(run.types), run=run.name),
        }
    stock = Counter[str]()
    for depot in problem.depots:
        stock.update(depot.fleet)
    if run.formations and not any(all(stock[kind] for kind, _ in each) for each in run.formations):
        return {"reason": "no_type", "message": Message("no_formation_held", run=run.name)}
    longest = max(problem.inspection_metres(kind) or NO_LIMIT for _, kind in held)
    if run.metres > longest:
        message = Message("run_beyond_inspection", run=run.name, km=km(run.metres), limit=km(longest))
        return {"reason": "inspection_distance", "message": message}
    return (
        None if any(depot.limit for depot, _ in held) else _nothing_lets_out([depot.id for depot, _ in held])
    )


def _nothing_lets_out(depots: list[str]) -> Document:
    depots = list(dict.fromkeys(depots))
    message = Message("none_available", depots=depots)
    return {"reason": "fleet", "message": message, "depots": depots}


def _unexplained(run: Run, fewest_uncovered: bool) -> Document:
    if fewest_uncovered:
        message = Message("competes_with_another", run=run.name)
        return {"reason": "conflict", "message": message}
    return {"reason": "not_found", "message": Message("no_place_found", run=run.name)}
