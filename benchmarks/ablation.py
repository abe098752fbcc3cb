"""What each part of the default search earns: the same problems, with one part switched off.

python -m benchmarks.ablation FOLDER tra-53 tra-express tra-local --seconds 10
"""

import argparse
import math
from itertools import product
from pathlib import Path
from statistics import median
from unittest.mock import patch

import locoroster
from benchmarks.trials import COMPLETE, median_trial, print_header, print_row, read_problem, told, trial
from locoroster.ga.monitor import Document
from locoroster.rostering.memetic.local_search import Style
from locoroster.rostering.memetic.method import Parts

# What stands in for what, under `locoroster.rostering`.
SWITCHES: dict[str, tuple[str, object]] = {
    "crossover": ("memetic.method.Memetic.parts", Parts(crossover=False)),
    "local-search": ("memetic.method.Memetic.parts", Parts(local_search=False)),
    "recombination": ("memetic.method.Memetic.parts", Parts(recombination=False)),
    "styles": ("memetic.breeder.Breeder._style", lambda *_: Style(0.3, 25, packed=True)),
    "handovers": ("dispatch.first_layout.hand_over", lambda *_: None),
    "patches": ("memetic.patching._ROUNDS", 0),
    "choice-of-types": ("memetic.method.has_substitution", lambda _: False),
}
VARIANTS = ["whole", *SWITCHES, "cbga"]


def solve_without(problem: Document, seconds: float, seed: int, variant: str) -> Document:
    if variant in SWITCHES:
        target, stand_in = SWITCHES[variant]
        patch(f"locoroster.rostering.{target}", stand_in).start()
    algorithm = "cbga" if variant == "cbga" else "memetic"
    return locoroster.solve(problem, algorithm=algorithm, time_limit_seconds=seconds, seed=seed)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("problems", nargs="+", metavar="NAME[:CHANGE]")
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--variants", nargs="+", choices=VARIANTS, default=VARIANTS)
    arguments = parser.parse_args()

    print_header("Problem", "Variant", "Median", "Complete at", "Proved at")
    for name, variant in product(arguments.problems, arguments.variants):
        problem, seeds = read_problem(arguments.folder, name), range(1, arguments.seeds + 1)
        trials = [trial(solve_without, problem, arguments.seconds, seed, variant) for seed in seeds]
        complete = median(each.seconds_to(COMPLETE) for each in trials)
        proved = median(each.seconds if each.optimal else math.inf for each in trials)
        times = (f"{seconds:.2f} s" * math.isfinite(seconds) for seconds in (complete, proved))
        print_row(
            [name, "no " * (variant in SWITCHES) + variant, told(median_trial(trials).standing), *times]
        )


if __name__ == "__main__":
    main()
