"""Improves a part of a roster: heat it, let it cool, and mend what is still broken."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from locoroster.jit.kernels import Floats, Ints, Records
from locoroster.rostering.local_search.annealing import Annealing, Cooling, Objective
from locoroster.rostering.local_search.styles import Style, count_price, objective_for, scale_of
from locoroster.rostering.local_search.tour import Neighbours
from locoroster.rostering.model.amounts import COLUMN
from locoroster.rostering.model.link_costs import DIRECT, LEFT_OUT, duties_in, links_of, predecessors
from locoroster.rostering.model.nearness import nearest_nodes
from locoroster.rostering.model.network import NONE, Network
from locoroster.rostering.model.objective import regularity
from locoroster.rostering.model.plan import Plan, by_rank, legal_plan, offending_duties
from locoroster.rostering.tuning import HOLDING_THE_COUNT, Tuning

_RESCUE_NODES = 60
_LEAST_RESCUE_EFFORT = 200
_MOST_PENALTY = 4  # In typical light moves. Beyond it only the violations that stay weigh more.
_PENALTY_WHEN_GATHERING = 0.3  # Or this share of the price on scattered idle time, if that is more.
_NODES_AROUND_A_CHANGE = 40
# A depot this far over its limit is not mended in a hurry.
_HOPELESS_EXCESS = 0.02
_METRES_IF_NONE_ARE_LIGHT = 1000.0
_TIDY = Style(0.0, HOLDING_THE_COUNT, legal=True)


@dataclass(frozen=True)
class Task:
    start: Records
    nodes: Ints
    effort: int
    style: Style
    seed: int
    quotas: Ints | None = None
    hasty: bool = False  # Makes no attempt to mend depots that are far over their limits.


class LocalSearch:
    def __init__(self, net: Network, near: Neighbours, tuning: Tuning, stopping: Callable[[], bool]) -> None:
        self.net, self.near, self.tuning, self.stopping = net, near, tuning, stopping
        light = net.light_moves["metres"][
            net.nodes["destination"][:, None], net.nodes["origin"][near.successors]
        ]
        light = light[(light > 0) & (light <= net.max_light_metres)]
        self.scale = scale_of(net, float(np.median(light)) if len(light) else _METRES_IF_NONE_ARE_LIGHT)

    def improve(self, task: Task) -> Plan:
        plan, whole = self._anneal(task)
        if whole or task.style.legal or task.hasty or task.quotas is not None:
            return plan
        # Duties have been dropped, or runs were traded cheaply. Put back as many as the rules allow.
        left_out = np.flatnonzero(~plan.covered & (self.net.nodes["types"] != 0))
        style = replace(task.style, legal=True, temperature=task.style.temperature / 2)
        style = replace(style, count_price=style.count_price / 4) if style.uncovered_price else style
        again = Task(
            self.links(plan), np.union1d(task.nodes, left_out), task.effort // 3 + 1, style, task.seed + 1
        )
        return min(plan, self._anneal(again)[0], key=by_rank)

    def on(self, net: Network) -> "LocalSearch":
        """The same search under other limits."""
        return LocalSearch(net, self.near, self.tuning, self.stopping)

    def tidied(self, plan: Plan) -> Plan:
        """Without the inspections, stops and services that can go at no cost."""
        prices = self.prices(_TIDY)
        annealing = Annealing(self.net, self.near, prices, self.links(plan), 0)
        annealing.simplify(plan.duties.nodes, _forbidding(prices))
        return min(plan, legal_plan(self.net, duties_in(annealing.current())), key=by_rank)

    def links(self, plan: Plan) -> Records:
        return links_of(self.net, plan.duties, plan.evaluation)

    def prices(self, style: Style, quotas: Ints | None = None) -> Objective:
        return objective_for(self.net, style, self.scale, quotas)

    def region(self, links: Records, centres: Ints, size: int, metres_a_second: float) -> Ints:
        """About `size` nodes: those nearest in place and time to any of the centres."""
        usable = np.flatnonzero(self.net.nodes["types"])
        if size >= len(usable):
            return usable
        chosen = np.zeros(len(links), bool)
        chosen[nearest_nodes(self.net, centres, usable, size * 2 // 3, metres_a_second)] = True
        # Out to the next inspection, where there is room: a duty can then be changed as a whole.
        goes_on = links["end"] == DIRECT
        while chosen.sum() < size and not chosen[ahead := links["after"][chosen & goes_on]].all():
            chosen[ahead] = True
        return np.flatnonzero(chosen)

    def around(self, links: Records, duty_of: Ints, nodes: Ints, size: int) -> Ints:
        """The duties of these nodes, and as many as there is room for of those that could take their work."""
        own = np.flatnonzero(np.isin(duty_of, duty_of[nodes]))
        rivals = duty_of[predecessors(links)[self.near.successors[own]].ravel()]
        ranked = np.argsort(-np.bincount(rivals), kind="stable")[: len(np.unique(rivals))]
        room = np.cumsum(np.bincount(duty_of)[ranked]) <= size
        found = np.union1d(own, np.flatnonzero(np.isin(duty_of, ranked[room])))
        return np.intersect1d(found, np.flatnonzero(self.net.nodes["types"]))

    def unsettled(self, links: Records) -> Ints:
        """The nodes that are left out, are in a duty that breaks a rule, or go on otherwise than before."""
        net, duties = self.net, duties_in(links)
        goes_on_to = np.where(links["end"] == DIRECT, net.nodes["run"][links["after"]], NONE)
        found = (goes_on_to != net.nodes["kept_next"]) | (net.required & (links["end"] == LEFT_OUT))
        found[duties.first_nodes[offending_duties(net, duties)]] = True
        return np.flatnonzero(found & (net.nodes["types"] != 0))

    def around_the_unsettled(self, links: Records) -> Ints:
        """Where a roster is to stay as it is, the only part worth any time."""
        net, duties, duty_of = self.net, duties_in(links), np.arange(len(links))
        usable, unsettled = np.flatnonzero(net.nodes["types"]), self.unsettled(links)
        if not len(unsettled):
            return usable
        duty_of[duties.nodes] = duties.first_nodes[duties.duty_of]
        return self.around(links, duty_of, unsettled, _NODES_AROUND_A_CHANGE * (2 + len(unsettled)))

    def _anneal(self, task: Task) -> tuple[Plan, bool]:
        """Also gives whether the roster that it ended with needed no duty dropped, at the true prices."""
        style, scale, tuning = task.style, self.scale, self.tuning
        prices = self.prices(style, task.quotas)
        net = self._with_usual_followers(task.start)
        annealing = Annealing(net, self.near, prices, task.start, task.seed)
        active, forbidding = _with_way_in(task.start, task.nodes), _forbidding(prices)
        moves, heat = task.effort * len(task.nodes) + 1, style.temperature * scale
        cold = heat / tuning.cooling
        most = max(_MOST_PENALTY * scale, _PENALTY_WHEN_GATHERING * prices.scattering)
        if style.legal:
            cooling = Cooling(moves, heat, cold, math.inf, forbidding, forbidding)
        else:
            least, share = (most, tuning.broken_share / 4) if style.firm else (heat, tuning.broken_share)
            # A violation made for a small gain would have to be mended by changes.
            least, share = (most, 0.0) if net.changes_first else (least, share)
            cooling = Cooling(moves, heat, cold, least, most, 3 * self._dear(prices.weights), share)
        annealing.run(active, cooling, self.stopping)
        partial = list(self._rescue(annealing, task, active, prices))
        if style.gathering and not style.saving:
            annealing.stop_gathering()
        quench = Cooling(moves // 8 + 1, cold, tuning.quench * scale, math.inf, forbidding, forbidding)
        annealing.run(active, quench, self.stopping)
        annealing.simplify(active, forbidding)

        last, best, tally = annealing.current(), annealing.best(), annealing.tour.tally
        plan = legal_plan(self.net, duties_in(last))
        if best is not None and not (
            annealing.legal
            and (tally.uncovered, tally.count) <= (tally.best_uncovered, tally.best_count)
            and tally.cost <= tally.best_worth
        ):
            plan = min(plan, legal_plan(self.net, duties_in(best)), key=by_rank)
        # Violations that are handed on can multiply, so an earlier stage may have lost less by them.
        earlier = [] if annealing.legal else [legal_plan(self.net, duties_in(links)) for links in partial]
        return min([plan, *earlier], key=by_rank), annealing.legal and style.uncovered_price is None

    def _dear(self, table: Floats) -> float:
        return max(count_price(table), _MOST_PENALTY * self.scale)

    def _rescue(self, annealing: Annealing, task: Task, active: Ints, prices: Objective) -> Iterator[Records]:
        """What is left is mended at the price of metres or the count if it can be, and else of coverage.

        Yields the links before each stage.
        """
        scale, tally, dear = self.scale, annealing.tour.tally, self._dear(prices.weights)
        for effort, ceiling in ((1, 3 * dear), (2, 10 * dear), (1, _forbidding(prices))):
            if not annealing.legal and not (task.hasty and tally.excess > _HOPELESS_EXCESS * tally.count):
                yield annealing.current()
                nodes = self._around_violations(annealing, active)
                tries = len(nodes) * effort * max(_LEAST_RESCUE_EFFORT, task.effort // 3) + 1
                cooling = Cooling(tries, scale / 2, scale / 10, scale, _MOST_PENALTY * scale, ceiling)
                annealing.run(nodes, cooling, self.stopping)

    def _around_violations(self, annealing: Annealing, active: Ints) -> Ints:
        tour, homes = annealing.tour, self.net.homes
        pools, head = tour.pools, tour.places["head"]
        over = pools["count"] > pools["most"]
        if tour.tally.unbalanced or pools["least"].any() or over[len(homes) + len(self.net.depots) :].any():
            return active
        crowded = np.flatnonzero(over[: len(homes)] | over[len(homes) + homes["depot"]])
        is_broken = np.isin(head, tour.broken[: tour.tally.broken]) | np.isin(
            tour.places["home"][head], crowded
        )
        links, room = annealing.current(), _RESCUE_NODES * (1 + tour.tally.broken) + 3 * is_broken.sum()
        return _with_way_in(links, self.around(links, head, np.flatnonzero(is_broken), room))

    def _with_usual_followers(self, links: Records) -> Network:
        """Irregularity cannot be summed over links, so each link that differs from the commonest follower
        is charged. That never undercounts.
        """
        net = self.net
        if not net.nodes["train"].any():
            return net
        used = np.flatnonzero(links["end"] >= DIRECT)
        _, usual = regularity(net, used, np.where(links["end"] == DIRECT, links["after"], NONE)[used])
        return net.with_nodes(usual=np.where(net.required, usual[net.nodes["train"]], NONE))


def _forbidding(prices: Objective) -> float:
    """A penalty at which no violation is worth anything that a move could gain."""
    return 8 * float(max(prices.weights[:, COLUMN["uncovered"]].max(), count_price(prices.weights)))


def _with_way_in(links: Records, nodes: Ints) -> Ints:
    """A duty's start and home are set by the link that leads to it, so that one must be free as well."""
    earlier = predecessors(links)[nodes]
    return np.union1d(nodes, earlier[links["end"][earlier] >= 0])
