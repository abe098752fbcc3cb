"""Fields of formations, coupling, closed lines and turnarounds that nothing in the problem calls on."""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

from locoroster.errors import Fault
from locoroster.messages import Message
from locoroster.railway.formations import size
from locoroster.railway.problem import DAY, Pair, Problem
from locoroster.railway.yards import plan_span

Given = Mapping[str, Any]


def formation_traps(problem: Problem, given: Given) -> Iterator[Fault]:
    yield from _needs(problem, given)
    yield from _coupling(problem, given)
    yield from _distances(problem, given)
    yield from _turnarounds(problem, given)


def _needs(problem: Problem, given: Given) -> Iterator[Fault]:
    rules, types = given["rules"], given.get("types", ())
    needy = [train for train in given["trains"] if "needs" in train]
    if not needy:
        idle = [f"rules.{key}" for key in ("max_units", "max_length") if rules.get(key) is not None]
        idle += [
            f"types[{n}].{key}"
            for n, kind in enumerate(types)
            for key in ("gives", "family")
            if kind.get(key)
        ]
        yield from (Fault(path, Message("only_with_needs")) for path in idle)
    limited = any(train.get("max_length", rules.get("max_length")) is not None for train in needy)
    lengths = problem.type_lengths
    if limited and (unmeasured := [k["id"] for k in types if k.get("gives") and not lengths.get(k["id"])]):
        path = "types" if rules.get("max_length") is None else "rules.max_length"
        yield Fault(path, Message("length_not_given", types=unmeasured))


def _coupling(problem: Problem, given: Given) -> Iterator[Fault]:
    if any(run.units > 1 or (run.formations and max(map(size, run.formations)) > 1) for run in problem.runs):
        return
    prices = [each for each in (problem.costs, *problem.type_costs.values()) if each]
    idle = ["costs.coupling"] * any(each.coupling for each in prices)
    idle += ["rules.coupling_minutes"] * bool(problem.rules.coupling_seconds)
    stations = enumerate(given.get("stations", ()))
    idle += [f"stations[{index}].coupling" for index, each in stations if each.get("coupling") is False]
    yield from (Fault(path, Message("nothing_to_couple")) for path in idle)


def _distances(problem: Problem, given: Given) -> Iterator[Fault]:
    if not (problem.distance_types or problem.closures):
        return
    held = {kind for depot in problem.depots for kind in depot.fleet}
    missed = _closed_outside_the_plan(problem)
    for index, each in enumerate(given["distances"]):
        there, back = (each["from"], each["to"]), (each["to"], each["from"])
        # A type that a distance is closed to takes the one listed for the reverse.
        open_back = held & problem.distance_types.get(back, held) if back in problem.distances else set()
        if "types" in each and (kinds := sorted(open_back.difference(each["types"]))):
            message = Message("open_by_the_reverse", origin=back[0], destination=back[1], types=kinds)
            yield Fault(f"distances[{index}].types", message)
        if "closed" in each and there in missed:
            yield Fault(f"distances[{index}].closed", Message("closed_outside_plan"))


def _closed_outside_the_plan(problem: Problem) -> set[Pair]:
    """Named fleets are spared, since `advance` leaves past closures behind."""
    if problem.period or problem.locomotives:
        return set()
    begins, ends = plan_span(problem)
    # Locomotives run light before the first departure and after the last arrival too.
    return {
        each.between
        for each in problem.closures
        if not each.every_day and (each.ends < begins - DAY or each.begins > ends + DAY)
    }


def _turnarounds(problem: Problem, given: Given) -> Iterator[Fault]:
    has_lines = any(run.line for run in problem.runs)
    first: dict[tuple[object, ...], int] = {}
    for index, row in enumerate(problem.turnarounds):
        fits = (row.station, row.type, row.same_line)
        if earlier := [first[wider] for wider in product(*((each, None) for each in fits)) if wider in first]:
            yield Fault(
                f"turnarounds[{index}]", Message("earlier_row_wins", path=f"turnarounds[{min(earlier)}]")
            )
        elif row.same_line is not None and not has_lines:
            yield Fault(f"turnarounds[{index}].same_line", Message("no_train_has_line"))
        first.setdefault(fits, index)
    for index, station in enumerate(given.get("stations", ()) if first else ()):
        always = [first[fits] for fits in ((station["id"], None, None), (None, None, None)) if fits in first]
        if always and "turnaround_minutes" in station:
            message = Message("earlier_row_wins", path=f"turnarounds[{min(always)}]")
            yield Fault(f"stations[{index}].turnaround_minutes", message)
