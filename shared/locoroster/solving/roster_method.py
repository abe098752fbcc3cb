"""A search for rosters as the generation loop wants it: from a request to a checked result."""

from collections.abc import Iterator, Sequence
from typing import Any

from locoroster.errors import Fault, InputError
from locoroster.ga.loop import Method
from locoroster.ga.monitor import Document
from locoroster.ga.optimality import COST_TOLERANCE, is_optimal
from locoroster.ga.selection import Member
from locoroster.ga.state import SearchState
from locoroster.messages import Message, message_fields
from locoroster.railway.checker import Check, check_roster
from locoroster.railway.track import Track
from locoroster.railway.violation import km
from locoroster.requests.request import RosterRequest
from locoroster.results.result import changes_document, roster_document
from locoroster.rostering.memetic.method import Memetic
from locoroster.rostering.model.compiler import Compiled
from locoroster.rostering.model.duties import duties_of
from locoroster.rostering.model.naming import keep_close_to, roster_of, routes_of
from locoroster.rostering.model.network import NONE
from locoroster.rostering.model.objective import depot_counts
from locoroster.rostering.model.plan import Plan, legal_plan
from locoroster.rostering.reasons import Explainer
from locoroster.rostering.search import Search
from locoroster.rostering.shortfall import Shortfall, find_shortfall
from locoroster.rostering.tuning import Tuning
from locoroster.schemas.roster import load_roster

# If runs are still uncovered by then, or at half time, it is worth asking what more locomotives would do.
_GENERATION_OF_SHORTFALL = 20


def roster_method(request: RosterRequest, tuning: Tuning | None = None) -> "RosterMethod[Any]":
    """Imports the report's algorithms only if asked for, since each has kernels to load."""
    compiled, options = Compiled(request.problem, request.fewest_changes), request.options
    net = compiled.network
    if options.algorithm == "cbga":
        from locoroster.rostering.cbga.cbga import ConstraintBasedRostering

        return RosterMethod(request, compiled, ConstraintBasedRostering(net, options))
    if options.algorithm in ("penalty", "repair"):
        from locoroster.rostering.cbga.baselines import PenaltyRostering, RepairRostering

        kind = PenaltyRostering if options.algorithm == "penalty" else RepairRostering
        return RosterMethod(request, compiled, kind(net, options))
    return RosterMethod(
        request,
        compiled,
        Memetic(net, compiled.extras, keep_close_to(compiled, request.start_from or ()), tuning),
    )


class RosterMethod(Method[Member]):
    def __init__(self, request: RosterRequest, compiled: Compiled, search: Search[Member]) -> None:
        self.request, self.compiled, self.search = request, compiled, search
        self._track = Track(request.problem.distances)
        self._explainer = Explainer(compiled)
        self._shortfall: Shortfall | None = None
        self._may_ask_for_more = isinstance(search, Memetic) and not request.problem.locomotives

    def first_population(self, state: SearchState[Member]) -> Iterator[Member]:
        yield from self.search.first_population(state)

    def breed(self, population: Sequence[Member], state: SearchState[Member]) -> Iterator[Member]:
        yield from self.search.breed(population, state)
        # A search with `max_generations` must not depend on the clock.
        is_late = state.options.max_generations is None and state.seconds >= state.seconds_left
        if is_late or state.generation >= _GENERATION_OF_SHORTFALL:
            self._look_for_shortfall(state)

    def conclude(self, state: SearchState[Member]) -> None:
        self._look_for_shortfall(state)

    def select(self, population: Sequence[Member], children: Sequence[Member]) -> list[Member]:
        return self.search.select(population, children)

    def proved(self, best: Member) -> bool:
        return self.search.proved(best)

    def close(self) -> None:
        self.search.close()

    def adopt(self, result: Document) -> Member:
        routes = (route for route in routes_of(self.compiled, load_roster(result)) if route.start != NONE)
        return self.search.individual_of(legal_plan(self.compiled.network, duties_of(routes)))

    def figures(self, individual: Member) -> Document:
        return self._figures(self.search.plan_of(individual).measures)

    def is_presentable(self, individual: Member) -> bool:
        return not self.search.plan_of(individual).overfull

    def bound(self, best: Member) -> Document:
        plan = self.search.plan_of(best)
        least = self.search.least(plan)
        return self._figures(
            {**least, "cost": min(plan.measures["cost"], float(least["cost"]) * 10_000 // 1 / 10_000)}
        )

    def result(self, individual: Member, search: Document) -> Document:
        problem, plan, start = self.request.problem, self.search.plan_of(individual), self.request.start_from
        if plan.overfull:
            raise InputError([Fault("stations", Message("yards_not_cleared"))])
        roster = roster_of(self.compiled, plan, start or ())
        check = check_roster(problem, roster, self._track)
        self._insist_on_agreement(plan, check)
        bound = self.bound(individual)
        findings = {
            "unassigned": self._explainer.explain(plan, bound["unassigned"] == plan.uncovered),
            "bound": bound,
            "optimal": is_optimal(self.figures(individual), bound),
            "search": search | ({"operators": used} if (used := self.search.operators()) else {}),
        }
        if start is not None:
            findings["changes"] = changes_document(start, roster, problem)
        if self._shortfall is not None and self._shortfall.uncovered < plan.uncovered:
            findings["shortfall"] = _shortfall_document(self._shortfall, plan.uncovered)
        return roster_document(problem, check, self.request.warnings, findings)

    def _figures(self, measures: Any) -> Document:
        figures = {
            "unassigned": int(measures["uncovered"]),
            "count": int(measures["count"]),
            "km": km(int(measures["metres"])),
        }
        return figures | ({"cost": measures["cost"]} if self.compiled.network.minimises_cost else {})

    def _insist_on_agreement(self, plan: Plan, check: Check) -> None:
        cost = float(check.cost) if self.compiled.network.minimises_cost else 0.0
        found = (len(check.uncovered), check.count, check.metres)
        same_cost = abs(cost - plan.measures["cost"]) <= COST_TOLERANCE / 10 + 1e-12 * cost
        if not check.legal or found != (plan.uncovered, plan.count, plan.metres) or not same_cost:
            broken = [each.message for each in check.violations if each.rule != "coverage"]
            raise RuntimeError(
                f"The checker refused the search's roster, so it is withheld: {broken or (*found, cost)}"
            )

    def _look_for_shortfall(self, state: SearchState[Member]) -> None:
        if not self._may_ask_for_more or state.best is None or state.stopping():
            return
        plan, net = self.search.plan_of(state.best), self.compiled.network
        if not plan.uncovered:
            return
        # A locomotive may need two places, as when its one duty lasts two days.
        room = 1 if plan.count > len(plan.duties) or plan.count < 4 else 0
        room += max((run.units for run in self.request.problem.runs), default=1) - 1
        at_a_limit = (plan.home_counts + room >= net.homes["fleet"]).any()
        if at_a_limit or (depot_counts(net, plan.home_counts) + room >= net.depots["limit"]).any():
            self._may_ask_for_more = False
            found = find_shortfall(self.request.problem, Tuning(), state.options.seed, state.stopping)
            if found and found.more and check_roster(found.problem, found.roster, self._track).legal:
                self._shortfall = found


def _shortfall_document(shortfall: Shortfall, uncovered: int) -> Document:
    total, gained = sum(shortfall.more.values()), uncovered - shortfall.uncovered
    places = [
        Message("more_at_depot", n=n, type=kind, depot=depot) for (depot, kind), n in shortfall.more.items()
    ]
    runs = Message("more_runs", n=gained) if shortfall.uncovered else Message("every_run")
    return {
        "locomotives": total,
        "depots": [
            {"depot": depot, "type": kind, "more": more} for (depot, kind), more in shortfall.more.items()
        ],
        **message_fields(Message("shortfall", n=total, runs=runs, places=places)),
    }
