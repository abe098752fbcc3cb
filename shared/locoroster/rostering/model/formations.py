"""Whether the locomotives that haul a run are one of its formations."""

from typing import NamedTuple

import numpy as np

from locoroster.jit.kernels import Ints, inlined, kernel
from locoroster.rostering.model.duties import Duties, Evaluation
from locoroster.rostering.model.network import NONE, FleetRules, Network

NO_FORMATION = -1


@inlined
def units_missing(rules: FleetRules, formations: int, counts: Ints) -> int:
    """The fewest that would make a formation of these, which are counted by type. Or else NO_FORMATION."""
    fewest = NO_FORMATION
    for row in range(rules.first_formation[formations], rules.first_formation[formations + 1]):
        missing, fits = 0, True
        for kind in range(len(counts)):
            missing += rules.formations[row, kind] - counts[kind]
            fits = fits and rules.formations[row, kind] >= counts[kind]
        if fits and (fewest == NO_FORMATION or missing < fewest):
            fewest = missing
    return fewest


class Formed(NamedTuple):
    short_runs: Ints
    # A duty in each run whose locomotives are no part of any formation.
    offenders: Ints


def formations_of(net: Network, duties: Duties, found: Evaluation) -> Formed:
    runs, lists, rules = net.nodes["run"], net.nodes["formations"], net.fleet_rules
    wanting = net.required & (lists == NONE)
    wanting[duties.nodes] = False
    if rules is None or not len(rules.formations):
        return Formed(np.unique(runs[wanting]), runs[:0])
    chosen = np.flatnonzero(net.required & (lists != NONE))
    own, first = np.unique(runs[chosen], return_index=True)
    places = np.flatnonzero(net.hauling[duties.nodes] & (lists[duties.nodes] != NONE))
    duty, row = duties.duty_of[places], np.searchsorted(own, runs[duties.nodes[places]])
    counts, missing = np.zeros((len(own), rules.formations.shape[1]), np.int64), np.zeros_like(own)
    np.add.at(counts, (row, net.homes["type"][found.times["home"][duty]]), 1)
    count_missing(rules, lists[chosen[first]], counts, missing)
    wrong = missing[row] == NO_FORMATION
    offenders = duty[wrong][np.unique(row[wrong], return_index=True)[1]]
    return Formed(np.union1d(runs[wanting], own[missing != 0]), offenders)


@kernel
def count_missing(rules: FleetRules, lists: Ints, counts: Ints, missing: Ints) -> None:
    for run in range(len(lists)):
        missing[run] = units_missing(rules, lists[run], counts[run])
