"""What a roster costs, and the two measures of its quality that can be priced."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from fractions import Fraction
from itertools import zip_longest

from locoroster.railway.problem import Problem
from locoroster.railway.roster import Roster
from locoroster.railway.schedule import Schedule
from locoroster.railway.usage import DepotUse, by_depot_and_type

COST_PARTS = (
    "locomotive",
    "inspection",
    "train_km",
    "light_km",
    "dead_km",
    "light_move",
    "tight_minute",
    "irregular_connection",
    "coupling",
    "service",
    "exam",
)


def tight_seconds(problem: Problem, schedules: Sequence[Schedule]) -> int:
    buffer = problem.rules.buffer_seconds
    if not buffer:
        return 0
    spares = (link.spare for each in schedules for link in each.connections)
    return sum(max(0, buffer - max(0, spare)) for spare in spares)


def irregular_connections(problem: Problem, roster: Roster) -> int:
    if problem.horizon != "weekly":
        return 0
    # `None` is an inspection.
    followers: dict[tuple[str, int], Counter[str | None]] = defaultdict(Counter)
    for duty in roster:
        runs = [problem.run_named[name] for name in duty.runs]
        for position, (run, after) in enumerate(zip_longest(runs, runs[1:])):
            if position not in duty.dead_positions:
                follower = None if after is None else problem.train_of(after)
                followers[problem.train_of(run), run.units][follower] += 1
    return sum(
        counts.total() - sum(times for _, times in counts.most_common(units))
        for (_, units), counts in followers.items()
    )


def cost_parts(
    problem: Problem, schedules: Sequence[Schedule], uses: Sequence[DepotUse], irregular: int, couplings: int
) -> dict[str, Fraction]:
    """By the name of the price."""
    parts = dict.fromkeys(COST_PARTS, Fraction(0))
    if problem.costs is None:
        return parts
    needed = {use.depot.id: use.type_locomotives for use in uses}
    for (depot, kind), group in by_depot_and_type(schedules).items():
        prices = problem.prices(kind)
        for part, amount in {"locomotive": needed[depot][kind], **_amounts(problem, group)}.items():
            parts[part] += getattr(prices, part) * amount
    parts["irregular_connection"] = problem.costs.irregular_connection * irregular
    parts["coupling"] = problem.costs.coupling * couplings
    visits = Counter(name for each in schedules for leg in each.legs for name in leg.services)
    parts["service"] += sum(service.cost * visits[service.id] for service in problem.services)
    parts["exam"] += sum(each.exam.cost for each in schedules if each.exam)
    return parts


def _amounts(problem: Problem, schedules: Sequence[Schedule]) -> dict[str, Fraction | int]:
    legs: Counter[str] = Counter()
    metres: Counter[str] = Counter()
    for schedule in schedules:
        for leg in schedule.legs:
            legs[leg.kind] += 1
            metres[leg.kind] += leg.metres
    return {
        "inspection": legs["inspection"],
        **{f"{kind}_km": Fraction(metres[kind], 1000) for kind in ("train", "light", "dead")},
        "light_move": legs["light"],
        "tight_minute": Fraction(tight_seconds(problem, schedules), 60),
    }
