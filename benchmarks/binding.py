"""What a run of a stated length reaches, by its worst seed. Every roster is checked.

python -m benchmarks.binding FOLDER [NAME...]
"""

import argparse
import resource
from collections.abc import Callable
from pathlib import Path
from statistics import median

import locoroster
from benchmarks.trials import print_header, print_row, read_problem
from locoroster.ga.monitor import Document

SECONDS = {
    "tra-express": 10,
    "tra-local": 10,
    "tra-week": 30,
    "tra-local-workshops": 10,
    "binding/balance": 10,
    "binding/shuttle": 10,
    "binding/weekly-53": 5,
    "binding/weekly-express": 5,
    "binding/short-fleet": 15,
    "binding/local-too-few": 10,
    "binding/local-no-light": 10,
    "binding/express-mixed": 10,
    "binding/local-short": 15,
    "binding/local-nightly": 10,
    "binding/local-duties": 20,
    "binding/week-short": 15,
    "binding/romania": 20,
    "binding/freight-home": 20,
    "fleet/freight-week": 30,
    "fleet/freight-week-named": 30,
    "freight-month": 40,
    "freight-400": 5,
    "long-plan": 60,
    "fleet/amsterdam-vlissingen": 20,
    "fleet/local-pairs": 15,
    "fleet/freight-heavy": 20,
    "fleet/exams-53": 30,
    "fleet/local-yards": 10,
}


def first_freight(folder: Path) -> Document:
    month = read_problem(folder, "freight-month")
    return {**month, "trains": month["trains"][:400]}


def long_plan(folder: Path) -> Document:
    """26 days, with just the named locomotives that a good roster of the day has, wherever it has them."""
    day = read_problem(folder, "tra-local-workshops")
    roster = locoroster.solve(day, time_limit_seconds=20)
    return dict(locoroster.advance(day, roster, "2027-05-03T00:00", 26)["problem"])


MADE: dict[str, Callable[[Path], Document]] = {"freight-400": first_freight, "long-plan": long_plan}


def solved(problem: Document, seconds: float, seed: int) -> Document:
    result = dict(locoroster.solve(problem, time_limit_seconds=seconds, seed=seed))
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
        "Problem", "Limit", "Worst", "Best", "Worst's bound", "Proved", "Median run", "Couplings", "MB so far"
    )
    for path, own_seconds in SECONDS.items():
        if arguments.names and Path(path).name not in arguments.names:
            continue
        problem = MADE[path](arguments.folder) if path in MADE else read_problem(arguments.folder, path)
        seconds = arguments.seconds or own_seconds
        results = [solved(problem, seconds, seed + 1) for seed in range(arguments.seeds)]
        results.sort(key=lambda result: standing(result["search"]["history"][-1]))
        print_row(
            [
                Path(path).name,
                f"{seconds:g} s",
                *(told(results[place]["search"]["history"][-1]) for place in (-1, 0)),
                told(results[-1]["bound"]),
                f"{sum(result['optimal'] for result in results)} of {len(results)}",
                f"{median(result['search']['seconds'] for result in results):.1f} s",
                max(result.get("couplings", 0) for result in results),
                resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024,
            ]
        )


if __name__ == "__main__":
    main()
