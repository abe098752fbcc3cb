"""Limits, prices and depots' fields that cannot bind, or that are passed over."""

from collections.abc import Iterator, Mapping
from typing import Any

from locoroster.errors import Fault
from locoroster.messages import Message
from locoroster.railway.problem import Problem
from locoroster.railway.turnarounds import least_turnaround
from locoroster.railway.violation import minutes

Given = Mapping[str, Any]


def rule_traps(problem: Problem, given: Given) -> Iterator[Fault]:
    yield from _waits(problem)
    yield from _replaced_everywhere(problem, given)
    yield from _prices(problem)
    yield from _named_fleet(problem, given) if problem.locomotives else _unnamed_fleet(problem, given)


def _waits(problem: Problem) -> Iterator[Fault]:
    wait, overnight = problem.rules.max_wait_seconds, problem.rules.overnight_max_wait_seconds
    if wait is not None and overnight is not None and overnight > wait:
        yield Fault(
            "rules.overnight.max_wait_minutes", Message("overnight_wait_undone", minutes=minutes(wait))
        )
    for field, limit in (("max_wait_minutes", wait), ("overnight.max_wait_minutes", overnight)):
        if limit and all(least_turnaround(problem, run) > limit for run in problem.runs):
            yield Fault(f"rules.{field}", Message("wait_below_turnaround"))


def _replaced_everywhere(problem: Problem, given: Given) -> Iterator[Fault]:
    rules, distances = given["rules"], given.get("distances", ())
    held = {kind for depot in problem.depots for kind in depot.fleet}
    for path, is_idle, other in (
        (
            "rules.inspection.every_km",
            problem.rules.inspection_metres and held and held <= problem.type_inspection_metres.keys(),
            "types[].inspection_km",
        ),
        (
            "rules.light_speed_kmh",
            "light_speed_kmh" in rules and distances and all("minutes" in each for each in distances),
            "distances[].minutes",
        ),
        (
            "rules.dead_places",
            rules.get("dead_places") and all("dead_places" in each for each in given["trains"]),
            "trains[].dead_places",
        ),
    ):
        if is_idle:
            yield Fault(path, Message("replaced_everywhere", field=other))


def _prices(problem: Problem) -> Iterator[Fault]:
    prices = [each for each in (problem.costs, *problem.type_costs.values()) if each]
    tight_is_priced = any(each.tight_minute for each in prices)
    for price, is_idle, needed in (
        ("tight_minute", not problem.rules.buffer_seconds, "rules.buffer_minutes"),
        ("irregular_connection", problem.horizon != "weekly", "horizon: weekly"),
        ("dead_km", not any(run.dead_places for run in problem.runs), "dead_places"),
    ):
        if is_idle and any(getattr(each, price) for each in prices):
            yield Fault(f"costs.{price}", Message("price_never_paid", field=needed))
    if problem.objective == "cost" and prices and problem.rules.buffer_seconds and not tight_is_priced:
        yield Fault("rules.buffer_minutes", Message("buffer_not_priced"))


def _named_fleet(problem: Problem, given: Given) -> Iterator[Fault]:
    passed_over = ["objective"] * (problem.objective == "duties")
    passed_over += ["rules.balance_tolerance"] * (given["rules"].get("balance_tolerance") is not None)
    for index, (depot, entry) in enumerate(zip(problem.depots, given["depots"], strict=True)):
        fleet = {kind: count for kind, count in entry.get("fleet", {}).items() if count}
        passed_over += [f"depots[{index}].fleet"] * bool(fleet and fleet != depot.fleet)
        passed_over += [f"depots[{index}].availability"] * (entry.get("availability", 1) != 1)
    yield from (Fault(path, Message("passed_over_with_names")) for path in passed_over)
    # Under `once` each train is one run.
    for index, run in enumerate(problem.runs):
        if run.locomotives and not any(run.takes(problem.locomotive_named[n].type) for n in run.locomotives):
            yield Fault(f"trains[{index}].locomotives", Message("haulers_of_other_types", train=run.name))


def _unnamed_fleet(problem: Problem, given: Given) -> Iterator[Fault]:
    """Named fleets are spared these, since `advance` leaves cancelled trains and last arrivals behind."""
    if problem.rules.balance_tolerance is not None and len(problem.depots) == 1:
        yield Fault("rules.balance_tolerance", Message("balance_of_one_depot"))
    for index, depot in enumerate(problem.depots):
        if depot.held and depot.availability and not depot.limit:
            yield Fault(f"depots[{index}].availability", Message("availability_leaves_none", depot=depot.id))
    useless = {problem.train_of(run) for run in problem.runs if not (run.units or run.dead_places)}
    for index, train in enumerate(given["trains"] if useless else ()):
        if train["id"] in useless:
            yield Fault(f"trains[{index}].units", Message("train_of_no_use", train=train["id"]))
    only_reached = {run.destination for run in problem.runs} - {run.origin for run in problem.runs}
    for section, key, field in (
        ("stations", "id", "turnaround_minutes"),
        ("turnarounds", "station", "minutes"),
    ):
        for index, entry in enumerate(given.get(section, ())):
            if field in entry and entry.get(key) in only_reached:
                yield Fault(
                    f"{section}[{index}].{field}", Message("turnaround_at_arrival", station=entry[key])
                )
