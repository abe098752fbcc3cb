"""What each further locomotive buys, in light km or in buffers.

A search with a price on a locomotive finds the point of the curve where its slope is that price. After
the two ends, each search takes the slope between two neighbours, and so finds any point below their line.
"""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any, Literal

from locoroster.analysis.delays import delay_trial_document
from locoroster.analysis.retimings import Solve
from locoroster.ga.monitor import Document
from locoroster.requests.plan_reader import load_plan
from locoroster.results.result import check_document
from locoroster.schemas.roster import dump_roster

Measure = Literal["light_km", "tight_minutes"]

# In units of the measure. The dearest is more than any locomotive saves, and the cheapest only breaks ties.
_DEAREST, _CHEAPEST = 100_000, 0.1
# Against buffers light km must still cost something, or the locomotives would wander.
_PRICES: Mapping[Measure, Mapping[str, float]] = {
    "light_km": {"light_km": 1},
    "tight_minutes": {"tight_minute": 1, "light_km": 0.01},
}


def tradeoff(
    problem: Mapping[str, Any], measure: Measure, searches: int, solve: Solve, options: Document
) -> list[Document]:
    """The rosters found that cover most and that no other beats, fewest locomotives first."""
    types = [{key: kind[key] for key in kind if key != "costs"} for kind in problem.get("types", ())]
    services = [{key: each[key] for key in each if key != "cost"} for each in problem.get("services", ())]
    unpriced = {**problem, "objective": "cost", "types": types, "services": services}
    found: list[Document] = []
    tried: set[tuple[int, int]] = set()
    prices: list[tuple[float, Document | None]] = [(_DEAREST, None), (_CHEAPEST, None)]
    while prices and len(found) < searches:
        price, start = prices.pop(0)
        costs = {**_PRICES[measure], "locomotive": round(price, 3)}
        result = solve({**unpriced, "costs": costs}, **options | ({"start_from": start} if start else {}))
        found.append(_point(problem, result))
        if result["search"]["stopped"] == "cancelled":
            break
        gaps = [
            (a, b)
            for a, b in pairwise(_best(found, measure))
            if _width(a, b) > 1 and _ends(a, b) not in tried
        ]
        if gaps and not prices:
            # The first few locomotives buy most, so the gap with the largest saving is looked into first.
            fewer, more = max(gaps, key=lambda gap: gap[0][measure] - gap[1][measure])
            tried.add(_ends(fewer, more))
            prices.append(((fewer[measure] - more[measure]) / _width(fewer, more), fewer["roster"]))
    return _best(found, measure)


def _ends(fewer: Document, more: Document) -> tuple[int, int]:
    return fewer["locomotives"], more["locomotives"]


def _width(fewer: Document, more: Document) -> int:
    return int(more["locomotives"] - fewer["locomotives"])


def _point(problem: Mapping[str, Any], result: Document) -> Document:
    """Its cost is at the problem's own prices."""
    plan = load_plan(problem, result)
    check = check_document(plan.problem, plan.check, ())
    return {
        **{key: check[key] for key in ("locomotives", "light_km", "tight_minutes", "cost") if key in check},
        "uncovered": len(plan.check.uncovered),
        "passed_minutes": delay_trial_document(problem, result, {})["passed_minutes"],
        "optimal": result["optimal"],
        "roster": dump_roster(plan.roster),
    }


def _best(points: list[Document], measure: Measure) -> list[Document]:
    fewest = min(point["uncovered"] for point in points)
    best: list[Document] = []
    for point in sorted(points, key=lambda point: (point["locomotives"], point[measure])):
        if point["uncovered"] == fewest and (not best or point[measure] < best[-1][measure]):
            best.append(point)
    return best
