"""Clocks that outlive a duty. A locomotive that has any has a home to itself."""

import numpy as np

from locoroster.jit.kernels import Ints
from locoroster.rostering.model.amounts import COLUMN
from locoroster.rostering.model.duties import Duties, Evaluation
from locoroster.rostering.model.links import FIRST_EXAM
from locoroster.rostering.model.network import IN_MID_DUTY, FleetRules, Network


def exam_offenders(net: Network, duties: Duties, found: Evaluation) -> Ints:
    """Duties whose exam cannot be had, or else each locomotive's first that ends overdue."""
    rules = net.fleet_rules
    if rules is None or not len(rules.exams):
        return duties.nodes[:0]
    return np.array(_unavailable(net, rules, duties, found) or _overdue(net, rules, duties, found), np.int64)


def _unavailable(net: Network, rules: FleetRules, duties: Duties, found: Evaluation) -> list[int]:
    rows = np.flatnonzero(duties.ends["slot"] <= FIRST_EXAM)
    exam, base = FIRST_EXAM - duties.ends["slot"][rows], duties.ends["end"][rows]
    ends = found.times["free"][rows]
    begins, place = ends - rules.exams["seconds"][exam], net.bases["workshop"][base] * len(rules.exams) + exam
    under_way = (place == place[:, None]) & (begins <= begins[:, None]) & (begins[:, None] < ends)
    crowded = under_way.sum(axis=1) > rules.exams["capacity"][exam]
    return [*rows[~rules.exams_offered[base, exam]].tolist(), *rows[crowded][:1].tolist()]


def _overdue(net: Network, rules: FleetRules, duties: Duties, found: Evaluation) -> list[int]:
    times, firsts, clocks = found.times, net.nodes[duties.first_nodes], rules.clocks
    metres = found.amounts[:, [COLUMN["train_metres"], COLUMN["light_metres"]]].sum(axis=1).astype(np.int64)
    ends = times["start"] + found.amounts[:, COLUMN["duty_seconds"]].astype(np.int64)
    levels, since, overdue = np.zeros(len(clocks), np.int64), 0, dict[int, int]()
    for duty in np.lexsort((times["start"], firsts["kind"] < IN_MID_DUTY, times["home"])).tolist():
        home, slot = int(times[duty].home), duties.ends[duty].slot
        if firsts[duty].kind >= IN_MID_DUTY:
            levels, since = rules.clocks_used_up[firsts[duty].permit], times[duty].start
        levels = levels + clocks["per_metre"] * metres[duty] + clocks["per_second"] * (ends[duty] - since)
        if found.amounts[duty, COLUMN["runs"]] and (levels > rules.clock_limits[home]).any():
            overdue.setdefault(home, duty)
        since = ends[duty]
        if slot <= FIRST_EXAM:
            exam = rules.exams[FIRST_EXAM - slot]
            # They start again only when it is over.
            levels = np.where(exam.resets >> clocks["exam"] & 1, -clocks["per_second"] * exam.seconds, levels)
    return list(overdue.values())
