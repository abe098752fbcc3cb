"""Gives cbga, penalty and repair the same tuning: one grid, on seeds that the comparison does not use.

Run from the repository's root: python -m benchmarks.claim_tuning
"""

import argparse
from collections import defaultdict
from itertools import product

from scipy.stats import rankdata

from benchmarks.claim_runs import PROBLEMS, optimum_of, run_ga
from locoroster.requests.request import kind_of

GRID = list(product((20, 100), (0.5, 1.5, 4.0)))  # Population, and mutated genes in an individual.
SEEDS = {"csp": (101, 102), "roster": (101, 102, 103, 104)}


def standing(problem, trace):
    """Lower is better: faults, then the objective, then the time at which it was reached."""
    seconds, _, faults, objective = trace[-1]
    maximised = kind_of(problem) == "csp" and problem.get("objective", {}).get("sense") == "maximize"
    return faults, (objective or 0) * (-1 if maximised else 1), seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("algorithms", nargs="*", default=["cbga", "penalty", "repair"])
    parser.add_argument("--seconds", type=float, default=0.5)
    arguments = parser.parse_args()
    for algorithm in arguments.algorithms:
        places = defaultdict(list)
        for make in PROBLEMS.values():
            kind = kind_of(make(0))
            for seed in SEEDS[kind]:
                problem, standings = make(seed), []
                genes, optimum = len(problem.get("variables") or problem["trains"]), optimum_of(problem)
                for population, mutations in GRID:
                    options = {"algorithm": algorithm, "seed": seed, "time_limit_seconds": arguments.seconds}
                    options |= {"population": population, "mutation_rate": mutations / genes}
                    standings.append(standing(problem, run_ga(problem, options, optimum)))
                places[kind].append(rankdata([sorted(standings).index(each) for each in standings]))
        for kind, found in places.items():
            means = zip(GRID, sum(found) / len(found), strict=True)
            print(algorithm, kind, "mean place:", ", ".join(f"{each}: {mean:.1f}" for each, mean in means))


if __name__ == "__main__":
    main()
