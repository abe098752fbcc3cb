"""One solver on one problem, in a process of its own so that its peak memory is its own."""

import json
import math
import multiprocessing
import resource
import sys
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import locoroster
from locoroster.ga.monitor import Document, Monitor, Progress
from locoroster.requests.what_if import cases

Standing = tuple[int, int, float]  # Runs uncovered, count and km.
COMPLETE: Standing = (0, 2**31, math.inf)  # Any complete roster is as good as this.


@dataclass(frozen=True)
class Trial:
    """The figures are the checker's, not the solver's."""

    standing: Standing
    bound: Document | None
    optimal: bool
    seconds: float
    history: list[Document]
    megabytes: float

    def seconds_to(self, standing: Standing) -> float:
        """When it first had something as good."""
        reached = (h["seconds"] for h in self.history if (h["unassigned"], h["count"], h["km"]) <= standing)
        return float(next(reached, math.inf))


class Until(Monitor):
    """Stops a search once its best is good enough."""

    def __init__(self, enough: Callable[[Document], bool]) -> None:
        self._enough, self._reached = enough, False

    def on_progress(self, progress: Progress, result: Callable[[], Document | None]) -> None:
        self._reached = progress.best is not None and self._enough(progress.best)

    def should_stop(self) -> bool:
        return self._reached


def trial(solver: Callable[..., Document], problem: Document, *arguments: Any) -> Trial:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_trial, solver, problem, arguments).result()


def solve_with_locoroster(problem: Document, seconds: float, seed: int) -> Document:
    return locoroster.solve(problem, time_limit_seconds=seconds, seed=seed)


def read_problem(folder: Path, name: str) -> Document:
    """`NAME` or `NAME:CHANGE`, from `NAME.json`. A change is written as for `locoroster compare`."""
    stem, _, change = name.partition(":")
    problem: Document = json.loads((folder / f"{stem}.json").read_bytes())
    return next(cases(problem, change))[1] if change else problem


def standing_of(result: Document) -> Standing:
    count = result["duty_count" if result["objective"] == "duties" else "locomotives"]
    return len(result["unassigned"]), count, result["km"]


def wins_and_losses(own: Sequence[Standing], others: Sequence[Standing]) -> str:
    """Seed by seed."""
    pairs = list(zip(own, others, strict=True))
    return f"{sum(a < b for a, b in pairs)}, {sum(a > b for a, b in pairs)}"


def median_trial(trials: Sequence[Trial]) -> Trial:
    return sorted(trials, key=lambda each: each.standing)[len(trials) // 2]


def told(standing: Standing) -> str:
    uncovered, count, km = standing
    if count == 0:
        return "no roster"
    return f"{count} / {km:,.1f}" + f", {uncovered} uncovered" * bool(uncovered)


def print_header(*titles: str) -> None:
    print_row(titles)
    print_row("---" for _ in titles)


def print_row(cells: Iterable[object]) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def _trial(solver: Callable[..., Document], problem: Document, arguments: Sequence[Any]) -> Trial:
    result = solver(problem, *arguments)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    check = locoroster.check(problem, result)
    if broken := [each["message"] for each in check["violations"] if each["rule"] != "coverage"]:
        raise RuntimeError(f"{solver.__name__} gave an illegal roster: {broken[0]}")
    count = check["duty_count" if check["objective"] == "duties" else "locomotives"]
    search = result["search"]
    standing = (len(check["violations"]), count, check["km"])
    return Trial(
        standing,
        result.get("bound"),
        result.get("optimal", False),
        search["seconds"],
        search["history"],
        peak,
    )
