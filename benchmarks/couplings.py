"""The default search beside HiGHS on the fewest couplings of the cheapest fleet, with the same time limit.

Every total is the checker's. HiGHS has an exact model (see `couplings_mip`), so its bound holds for the
problem. It puts the fleet first by solving for it alone; the search is given a small price on couplings.

Units that end their duties together are one group, and so are those that start together. So where an
inspection takes no time, each run can be a duty and no coupling is counted. The second default problem shuts
that door: its inspection takes five hours.

python -m benchmarks.couplings FOLDER --seconds 60
"""

import argparse
import math
import multiprocessing
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

import locoroster
from benchmarks.couplings_mip import solve_with_highs
from benchmarks.trials import print_header, print_row, read_problem, solve_with_locoroster
from locoroster.ga.monitor import Document

PROBLEMS = ("amsterdam-vlissingen", "amsterdam-vlissingen:rules.inspection.minutes=300")


class Outcome(NamedTuple):
    uncovered: int
    fleet_cost: float
    units: int
    couplings: int
    duties: int


def checked(problem: Document, roster: Document) -> Outcome:
    check = locoroster.check(problem, {"duties": roster["duties"]})
    if broken := [each["message"] for each in check["violations"] if each["rule"] != "coverage"]:
        raise RuntimeError(f"An illegal roster: {broken[0]}")
    fleet_cost, couplings = check["cost_parts"]["locomotive"], check["couplings"]
    return Outcome(len(check["violations"]), fleet_cost, check["locomotives"], couplings, check["duty_count"])


def checked_peer(problem: Document, peer: Document) -> Outcome:
    """The model's own totals must be the checker's, or its bound would be of something else."""
    outcome = checked(problem, peer)
    if peer["duties"] and (
        outcome.uncovered
        or outcome.couplings != peer["couplings"]
        or not math.isclose(outcome.fleet_cost, peer["fleet_cost"], abs_tol=1e-4)
    ):
        raise RuntimeError(f"HiGHS counts {peer['fleet_cost']} and {peer['couplings']}, the check {outcome}")
    return outcome


def told(outcome: Outcome) -> list[object]:
    if outcome.units == 0:
        return ["no roster", "", ""]
    fleet = f"{outcome.fleet_cost:g} ({outcome.units})"
    uncovered = f", {outcome.uncovered} uncovered" * bool(outcome.uncovered)
    return [fleet + uncovered, outcome.couplings, outcome.duties]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("problems", nargs="*", default=PROBLEMS, metavar="NAME[:CHANGE]")
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--seeds", type=int, default=5, help="ours; HiGHS runs once")
    parser.add_argument("--price", type=float, default=0.01, help="of a coupling, for the search")
    arguments = parser.parse_args()
    if min(arguments.seeds, arguments.seconds, arguments.price) <= 0:
        parser.error("--seeds, --seconds and --price must be above 0")

    print_header(
        "Problem", "Solver", "Fleet cost (units)", "Couplings", "Duties", "Proof", "Ran", "Processor time"
    )
    for name in arguments.problems:
        problem = read_problem(arguments.folder, name)
        problem["costs"] = {**problem.get("costs", {}), "coupling": arguments.price}
        # HiGHS fixes its threads once for a process, and our search uses it too.
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            peer = pool.submit(solve_with_highs, problem, arguments.seconds, 1).result()
        search = peer["search"]
        proof = f"{search['status']}: at least {peer['bound']} couplings"
        times = [f"{search[clock]:.1f} s" for clock in ("seconds", "processor_seconds")]
        print_row([name, "HiGHS", *told(checked_peer(problem, peer)), proof, *times])
        for seed in range(1, arguments.seeds + 1):
            began = time.process_time()
            result = solve_with_locoroster(problem, arguments.seconds, seed)
            times = [f"{each:.1f} s" for each in (result["search"]["seconds"], time.process_time() - began)]
            proof = "Optimal" if result["optimal"] else f"costs at least {result['bound']['cost']:g} in all"
            print_row([name, f"Ours, seed {seed}", *told(checked(problem, result)), proof, *times])


if __name__ == "__main__":
    main()
