"""Problems whose rules bind, by their worst seed. Every roster is checked.

python -m benchmarks.binding FOLDER [NAME...]
"""

import argparse
import math
import resource
from pathlib import Path
from statistics import median
from typing import NamedTuple

import locoroster
from benchmarks.trials import Until, print_header, print_row, read_problem
from locoroster.ga.monitor import Document
from locoroster.requests.request import load_request
from locoroster.solving import run


class Goal(NamedTuple):
    """A run stops once it is this good. With no figures it goes on until it has a proof or no time."""

    seconds: float
    uncovered: float = -1
    count: float = math.inf


GOALS = {
    "binding/balance": Goal(10),
    "binding/shuttle": Goal(10, 0, 5),
    "binding/weekly-53": Goal(30, 0, 24),
    "binding/weekly-express": Goal(30, 0, 67),
    "binding/short-fleet": Goal(60, 105),
    "binding/local-too-few": Goal(60, 42),
    "binding/local-no-light": Goal(60, 84),
    "binding/express-mixed": Goal(60, 2, 69),
    "binding/local-short": Goal(60, 2, 126),
    "binding/local-nightly": Goal(60, 0, 127),
    "binding/local-duties": Goal(60),
    "binding/week-short": Goal(180, 0, 214),
    "binding/romania": Goal(180, 12, 374),
    "binding/freight-home": Goal(180),
    "tra-express": Goal(60),
    "tra-local": Goal(60),
    "tra-week": Goal(60),
    "tra-local-workshops": Goal(60, 0, 128),
    "freight-month": Goal(300),
}


def solve_until(problem: Document, goal: Goal, seed: int) -> Document:
    request = load_request(
        {"problem": problem, "options": {"time_limit_seconds": goal.seconds, "seed": seed}}
    )
    result = run(request, Until(lambda best: (best["unassigned"], best["count"]) <= goal[1:]))
    if broken := [v for v in locoroster.check(problem, result)["violations"] if v["rule"] != "coverage"]:
        raise SystemExit(f"An illegal roster: {broken[0]['message']}")
    return result


def standing(figures: Document) -> tuple[float, ...]:
    return figures["unassigned"], figures.get("cost", 0), figures["count"], figures["km"]


def told(figures: Document) -> str:
    uncovered, cost, count, km = standing(figures)
    return (f"{cost:,.0f}" if cost else f"{count} / {km:,.1f}") + f", {uncovered} uncovered" * bool(uncovered)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*", metavar="NAME", help="default: all")
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--seconds", type=float, help="default: each problem's own")
    arguments = parser.parse_args()

    print_header(
        "Problem", "Worst", "Median", "Its bound", "Proved", "Longest run", "Median run", "MB so far"
    )
    for path, goal in GOALS.items():
        if arguments.names and Path(path).name not in arguments.names:
            continue
        problem, goal = (
            read_problem(arguments.folder, path),
            goal._replace(seconds=arguments.seconds or goal.seconds),
        )
        results = [solve_until(problem, goal, seed + 1) for seed in range(arguments.seeds)]
        results.sort(key=lambda result: standing(result["search"]["history"][-1]))
        seconds = [result["search"]["seconds"] for result in results]
        print_row(
            [
                Path(path).name,
                *(told(results[place]["search"]["history"][-1]) for place in (-1, len(results) // 2)),
                told(results[-1]["bound"]),
                f"{sum(result['optimal'] for result in results)} of {len(results)}",
                *(f"{each:.1f} s" for each in (max(seconds), median(seconds))),
                resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024,
            ]
        )


if __name__ == "__main__":
    main()
