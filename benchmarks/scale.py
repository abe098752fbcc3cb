"""How time and memory to the first complete roster grow with a generated railway's size.

python -m benchmarks.scale
"""

import argparse
import time

import numpy as np

from benchmarks.networks import railway
from benchmarks.trials import COMPLETE, Until, print_header, print_row, trial
from locoroster.ga.monitor import Document
from locoroster.requests.request import load_request

CASES = {
    "plain": {},
    "substitution": {"substitution": True},
    "tight": {"tight": True},
    "tight, substitution": {"tight": True, "substitution": True},
    "weekly": {"weekly": True},
    "weekly, tight": {"weekly": True, "tight": True},
}


def first_complete_roster(problem: Document, seconds: float, seed: int) -> Document:
    from locoroster.solving import run, warm_up

    warm_up()  # As a worker does before its first job.
    options = {"time_limit_seconds": seconds, "seed": seed}
    return run(
        load_request({"problem": problem, "options": options}), Until(lambda best: best["unassigned"] == 0)
    )


def measure(problem: Document, limit: float, seed: int) -> tuple[float, float, float]:
    """Seconds on the search's clock, the same with the problem's validation before it, and megabytes."""
    began = time.perf_counter()
    load_request({"problem": problem})
    validation = time.perf_counter() - began
    found = trial(first_complete_roster, problem, limit, seed)
    seconds = found.seconds_to(COMPLETE)
    return seconds, validation + seconds, found.megabytes


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--runs", type=int, nargs=2, default=[2_000, 20_000])
    parser.add_argument("--seeds", type=int, default=5, help="each has a railway of its own")
    parser.add_argument("--seconds", type=float, default=120)
    parser.add_argument("--cases", nargs="+", choices=CASES, default=list(CASES))
    arguments = parser.parse_args()

    print_header(
        "Case",
        *(f"{runs:,} runs" for runs in arguments.runs),
        "Slowest",
        "Time grows",
        "With validation",
        "Memory grows",
    )
    for case in arguments.cases:
        # The sizes take turns, so that a drift in the machine's speed meets both alike.
        seeds = range(1, arguments.seeds + 1)
        figures = np.array(
            [
                [
                    measure(railway(runs, seed, **CASES[case]), arguments.seconds, seed)
                    for runs in arguments.runs
                ]
                for seed in seeds
            ]
        )
        small, large = np.median(figures, axis=0)
        sizes = (
            f"{seconds:.3f} s ({whole:.2f} s), {megabytes:.0f} MB"
            for seconds, whole, megabytes in (small, large)
        )
        print_row(
            [case, *sizes, f"{figures[:, 1, 0].max():.2f} s", *(f"{ratio:.1f}×" for ratio in large / small)]
        )


if __name__ == "__main__":
    main()
