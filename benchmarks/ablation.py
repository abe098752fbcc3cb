"""What each part of the default search earns: the same problems, with one part switched off.

python -m benchmarks.ablation FOLDER tra-53 tra-express tra-local --seconds 10
"""

import argparse
from itertools import product
from pathlib import Path
from statistics import median_low

from benchmarks.trials import (
    Standing,
    print_header,
    print_row,
    read_problem,
    standing_of,
    told,
    wins_and_losses,
)
from locoroster.ga.driver import drive
from locoroster.ga.monitor import Document, Monitor
from locoroster.requests.request import load_request
from locoroster.rostering.tuning import Tuning
from locoroster.solving.roster_method import roster_method
from locoroster.solving.warming import warm_for

SWITCHES = (
    "crossover",
    "restart",
    "gathering",
    "reassignment",
    "polish",
    "window",
    "retirement",
    "flow",
    "columns",
    "multipliers",
    "reductions",
)
VARIANTS = [*SWITCHES, "cbga"]


def solve_without(problem: Document, seconds: float, seed: int, variant: str) -> Document:
    options = {
        "algorithm": "cbga" if variant == "cbga" else "memetic",
        "time_limit_seconds": seconds,
        "seed": seed,
    }
    request = load_request({"problem": problem, "options": options})
    warm_for(request)
    tuning = Tuning(switched_off=frozenset([variant]))
    return drive(lambda: roster_method(request, tuning), request.options, Monitor())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("problems", nargs="+", metavar="NAME[:CHANGE]")
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--variants", nargs="+", choices=VARIANTS, default=VARIANTS)
    arguments = parser.parse_args()

    print_header("Problem", "Variant", "Median", "Worst", "Seeds on which the whole is better, worse")
    for name in arguments.problems:
        problem = read_problem(arguments.folder, name)
        found: dict[str, list[Standing]] = {variant: [] for variant in ("whole", *arguments.variants)}
        for seed, variant in product(range(1, arguments.seeds + 1), found):
            found[variant].append(standing_of(solve_without(problem, arguments.seconds, seed, variant)))
        for variant, rosters in found.items():
            record = wins_and_losses(found["whole"], rosters) * (variant != "whole")
            title = "no " * (variant in SWITCHES) + variant
            print_row([name, title, told(median_low(rosters)), told(max(rosters)), record])


if __name__ == "__main__":
    main()
