"""A legal roster and its worth, and the way there from any duties: by leaving out those that break a rule."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from locoroster.jit.kernels import Flags, Floats, Ints
from locoroster.railway.problem import DAY
from locoroster.rostering.model.amounts import COLUMN
from locoroster.rostering.model.couplings import couplings_of
from locoroster.rostering.model.duties import Duties, Evaluation, Route, evaluate, left_out_amounts
from locoroster.rostering.model.exams import exam_offenders
from locoroster.rostering.model.fleet import at_the_peak, comings, home_counts, is_balanced
from locoroster.rostering.model.formations import formations_of
from locoroster.rostering.model.links import FIRST_EXAM, NOT_NEEDED
from locoroster.rostering.model.network import DEAD, NONE, Network
from locoroster.rostering.model.objective import (
    Measure,
    all_measures,
    connection_weight,
    depot_counts,
    irregularity_price,
    regularity,
    share_gaps,
    weights_of,
)
from locoroster.rostering.model.yards import overfull_yards


@dataclass(frozen=True, eq=False)
class Plan:
    """Made by `legal_plan`, which sees to it that every rule but coverage holds."""

    duties: Duties
    evaluation: Evaluation
    covered: Flags
    short_runs: Ints
    home_counts: Ints
    measures: dict[Measure, float]
    rank: tuple[float, ...]
    # Named locomotives stand in yards even with no duty. While too many do, the plan is not legal after all.
    overfull: int = 0

    @property
    def fitness(self) -> tuple[float, ...]:
        return self.rank

    @property
    def uncovered(self) -> int:
        return int(self.measures["uncovered"])

    @property
    def count(self) -> int:
        return int(self.measures["count"])

    @property
    def metres(self) -> int:
        return int(self.measures["metres"])

    @cached_property
    def routes(self) -> list[Route]:
        return self.duties.routes()

    @cached_property
    def homes(self) -> Ints:
        """For each node; NONE if it is left out."""
        homes = np.full(len(self.covered), NONE)
        homes[self.duties.nodes] = self.evaluation.times["home"][self.duties.duty_of]
        return homes

    @cached_property
    def following(self) -> Ints:
        following = np.full(len(self.covered), NONE)
        following[self.duties.nodes] = self.duties.following
        return following


def by_rank(plan: Plan) -> tuple[float, ...]:
    return plan.rank


def legal_plan(net: Network, duties: Duties) -> Plan:
    """No node may be in two of the duties."""
    found = evaluate(net, duties)
    dropped = np.flatnonzero(found.times["legal"] == 0)
    while True:
        if len(dropped):
            kept = np.setdiff1d(np.arange(len(duties)), dropped)
            duties, found = duties.taking(kept), found.taking(kept)
        if len(riders := _riding_in_a_short_run(net, duties, found)):
            # To drop their duties would leave more runs short, and so on through the roster.
            duties = _without(duties, riders)
            found = evaluate(net, duties)
            dropped = np.flatnonzero(found.times["legal"] == 0)
            continue
        counts = home_counts(net, duties, found)
        dropped = next((rows for rows in _offenders(net, duties, found, counts) if len(rows)), dropped[:0])
        if not len(dropped):
            return _measured(net, duties, found, counts)


def offending_duties(net: Network, duties: Duties) -> Ints:
    """Those that break a rule by themselves, and those that `legal_plan` would first drop for each other."""
    found = evaluate(net, duties)
    shared = _offenders(net, duties, found, home_counts(net, duties, found))
    return np.concatenate([np.flatnonzero(found.times["legal"] == 0), *shared])


def _measured(net: Network, duties: Duties, found: Evaluation, counts: Ints) -> Plan:
    covered = _covered(net, duties)
    totals: Floats = found.amounts.sum(axis=0) + left_out_amounts(net, np.flatnonzero(~covered)).sum(axis=0)
    amount = dict(zip(COLUMN, totals.tolist(), strict=True))
    weekly = net.repeating and net.period > DAY
    irregular = regularity(net, duties.nodes, duties.following)[0] if weekly else 0
    short, couplings = formations_of(net, duties, found).short_runs, couplings_of(net, duties).made
    cost = (
        _cost(net, found, counts)
        + irregular * irregularity_price(net)
        + couplings * net.coupling_price * net.minimises_cost
    )
    measures: dict[Measure, float] = {
        "uncovered": len(short),
        "count": int(counts.sum()),
        "metres": amount["train_metres"] + amount["light_metres"],
        "cost": round(cost, 6),
        "changes": amount["lost_connections"] * connection_weight(net) + amount["lost_ends"],
        "couplings": couplings,
        "dead": amount["dead_metres"],
        "imbalance": 0 if net.named else round(float(np.abs(share_gaps(net, counts)).sum()), 9),
        "irregular": irregular,
        "tight": amount["tight_seconds"],
        "exams": int((duties.ends["slot"] <= FIRST_EXAM).sum()),
        "inspections": amount["inspections"],
        "stops": amount["stops"],
    }
    rank = [measures[each] for each in all_measures(net)]
    overfull = overfull_yards(net, duties, found).excess
    rank[0] += overfull * len(net.nodes)
    return Plan(duties, found, covered, short, counts, measures, tuple(rank), overfull)


def _cost(net: Network, found: Evaluation, counts: Ints) -> float:
    if not net.minimises_cost:
        return 0.0
    prices = weights_of(net, "cost")
    fleet = float(prices[:, COLUMN["counted"]] @ counts)
    prices[:, COLUMN["counted"]] = 0
    return fleet + float((prices[found.times["home"]] * found.amounts).sum())


def _covered(net: Network, duties: Duties) -> Flags:
    covered = np.zeros(len(net.nodes), bool)
    covered[duties.nodes] = True
    return covered


def _offenders(net: Network, duties: Duties, found: Evaluation, counts: Ints) -> Iterator[Ints]:
    """For each rule that holds over a whole roster, the duties to leave out next for its sake."""
    if net.extras is not None:
        yield _over_capacity(net, duties, found)
        yield _out_of_circulation(net, duties, found)
        yield formations_of(net, duties, found).offenders
        yield couplings_of(net, duties).offenders
        yield exam_offenders(net, duties, found)
    homes, depots = found.times["home"], net.homes["depot"]
    over_fleet, over_limit = counts - net.homes["fleet"], depot_counts(net, counts) - net.depots["limit"]
    for group, over in ((homes, over_fleet), (depots[homes], over_limit)):
        crowded = np.flatnonzero(over > 0)
        smallest = [_smallest(duties, at_the_peak(net, found, group == each), over[each]) for each in crowded]
        yield np.concatenate([crowded[:0], *smallest])
    if not is_balanced(net, gaps := share_gaps(net, counts), counts):
        yield _smallest(duties, at_the_peak(net, found, depots[homes] == gaps.argmax()), 1)
    yield _missing_a_pin(net, duties)
    if net.named:
        yield _fresh_and_unused(net, duties, found)
    yield overfull_yards(net, duties, found).offenders


def _smallest(duties: Duties, rows: Ints, count: int) -> Ints:
    return rows[np.argsort(duties.sizes[rows], kind="stable")[:count]]


def _over_capacity(net: Network, duties: Duties, found: Evaluation) -> Ints:
    duty, resource = found.uses.T
    over = np.bincount(resource, minlength=len(net.capacities)) - net.capacities
    smallest = [_smallest(duties, duty[resource == each], over[each]) for each in np.flatnonzero(over > 0)]
    return np.concatenate([duty[:0], *smallest])


def _out_of_circulation(net: Network, duties: Duties, found: Evaluation) -> Ints:
    """Duties that start where no locomotive comes free for them."""
    if net.named:
        events = comings(net, duties, found)
        too_early = np.flatnonzero(events.out > 0)
        return events.duty[too_early[np.unique(events.base[too_early], return_index=True)[1]]]
    start, end, size = duties.ends["start"], duties.ends["end"], len(net.bases)
    short = (np.bincount(start, minlength=size) - np.bincount(end, minlength=size)) * net.repeating
    # One that ends where there are too many mends two bases at once.
    leaving = (short[start] > 0) & (start != end)
    best = leaving & (short[end] < 0)
    return _smallest(duties, np.flatnonzero(best if best.any() else leaving), 1)


def _riding_in_a_short_run(net: Network, duties: Duties, found: Evaluation) -> Ints:
    """Their places in `duties.nodes`."""
    riding = np.flatnonzero(net.nodes["kind"][duties.nodes] == DEAD)
    if not len(riding):
        return riding
    short = formations_of(net, duties, found).short_runs
    return riding[np.isin(net.nodes["run"][duties.nodes[riding]], short)]


def _without(duties: Duties, places: Ints) -> Duties:
    sizes = duties.sizes - np.bincount(duties.duty_of[places], minlength=len(duties))
    first = np.append(0, np.cumsum(sizes))
    shorter = Duties(duties.ends, first, np.delete(duties.nodes, places), np.delete(duties.stops, places))
    return shorter.taking(np.flatnonzero(sizes))


def _fresh_and_unused(net: Network, duties: Duties, found: Evaluation) -> Ints:
    """A locomotive that only stands at its workshop has no duty, and so is not counted."""
    events = comings(net, duties, found)
    for place in np.flatnonzero(duties.ends["slot"][events.duty] == NOT_NEEDED)[::-1]:
        if (events.out[place:][events.base[place:] == events.base[place]] < 0).all():
            return events.duty[place : place + 1]
    return events.duty[:0]


def _missing_a_pin(net: Network, duties: Duties) -> Ints:
    """A duty that hauls a run whose fixed connection is not made."""
    runs, pins = net.nodes["run"], net.nodes["next_pin"]
    hauling, hauled = net.hauling[duties.nodes], runs[duties.nodes]
    goes_on_to = np.where(
        (duties.following != NONE) & net.hauling[duties.following], runs[duties.following], NONE
    )
    for node in np.flatnonzero(~_covered(net, duties) & (pins != NONE)):
        touched = hauling & ((hauled == runs[node]) | (hauled == pins[node]))
        if touched.any() and not (hauling & (hauled == runs[node]) & (goes_on_to == pins[node])).any():
            return duties.duty_of[np.flatnonzero(touched)[:1]]
    return duties.duty_of[:0]
