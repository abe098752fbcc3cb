"""The integer master: the best roster that can be made of some given duties."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import highspy
import numpy as np

from locoroster.rostering.exact.master import Master
from locoroster.rostering.model.duties import Duties


class Budget(NamedTuple):
    """Nodes bound the work repeatably; the other two only keep the search's own limits."""

    nodes: int
    seconds: float
    stopping: Callable[[], bool]


def partition(
    master: Master,
    duties: Duties,
    beat: float,
    grain: float,
    budget: Budget,
    found: Callable[[Duties], None],
    known: int = 0,
) -> float:
    """Hands each better roster to `found`. Gives a bound, at most `beat`, on rosters of these duties.

    A roster counts as better only by a `grain` or more. The first `known` duties, if any, make a roster.
    """
    master.add(duties)
    highs = master.highs
    settings = {
        "objective_bound": beat - 0.9 * grain,
        "mip_rel_gap": 0.0,
        "mip_abs_gap": 0.9 * grain,
        "mip_feasibility_tolerance": 1e-6 if grain >= 1 else 1e-9,
        "mip_max_nodes": budget.nodes,
        "time_limit": budget.seconds,
        # On these models the following take longer than they save, and heed no interrupt meanwhile.
        "presolve": "off",
        "mip_detect_symmetry": False,
        "mip_find_analytic_centre": False,
        "mip_heuristic_run_feasibility_jump": False,
        "mip_heuristic_run_rins": False,
        "mip_heuristic_run_rens": False,
        "mip_heuristic_run_root_reduced_cost": False,
        "mip_pscost_minreliable": 1,
    }
    for name, value in settings.items():
        highs.setOptionValue(name, value)

    if known:
        columns = master.first_duty + np.arange(len(duties), dtype=np.int32)
        highs.setSolution(len(duties), columns, 1.0 * (np.arange(len(duties)) < known))

    def report(event: Any) -> None:
        shares = np.asarray(event.data_out.mip_solution)[master.first_duty :][: len(duties)]
        found(duties.taking(np.flatnonzero(shares > 0.5)))

    highs.cbMipImprovingSolution.subscribe(report)
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(budget.stopping()))
    highs.run()
    status, least = highs.getModelStatus(), highs.getInfo().mip_dual_bound
    if status == highspy.HighsModelStatus.kInfeasible:
        return beat
    out_of_nodes = status == highspy.HighsModelStatus.kSolutionLimit
    if status == highspy.HighsModelStatus.kOptimal or (out_of_nodes and math.isfinite(least)):
        return float(min(beat, least))
    return -math.inf
