"""Fixed and forbidden connections that name no run, or that cannot all hold."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from locoroster.errors import Fault
from locoroster.messages import Message
from locoroster.railway.duty_rules import connection_violations
from locoroster.railway.passage import Move, Passage, passage
from locoroster.railway.problem import Pair, Problem, Run, Way
from locoroster.railway.schedule import connect
from locoroster.railway.track import Track
from locoroster.railway.turnarounds import least_turnaround, turnaround_between
from locoroster.requests.faults.problem_faults import run_units
from locoroster.schemas.fields import Nearest, shown
from locoroster.schemas.limits import MAX_CHAIN_STEPS, MAX_RUNS


def pin_faults(document: Mapping[str, Any]) -> Iterator[Fault]:
    """Reads the raw document, like the other faults between fields."""
    fixed, forbidden = _pins(document, "fixed"), _pins(document, "forbidden")
    if not (fixed or forbidden):
        return
    units = run_units(document)
    nearest = Nearest(units)
    for pair, path in (*fixed.items(), *forbidden.items()):
        for side, name in enumerate(pair):
            if name not in units:
                yield Fault(f"{path}[{side}]", nearest.unknown("run", name))
    for pair, path in fixed.items():
        if pair in forbidden:
            yield Fault(path, Message("fixed_and_forbidden", pair=_told(pair), path=forbidden[pair]))
        for side, name in enumerate(pair):
            if units.get(name) == 0:
                yield Fault(f"{path}[{side}]", Message("has_no_units", name=shown(name)))
    yield from _forks(fixed, units)
    yield from _loops(fixed, units)


def impossible_pins(problem: Problem) -> Iterator[Fault]:
    """Fixed connections that no legal duty can hold."""
    track = Track(problem.distances, MAX_CHAIN_STEPS)
    by_type = problem.distance_types or problem.turnarounds
    told_apart = sorted({kind for depot in problem.depots for kind in depot.fleet}) if by_type else []
    for index, pair in enumerate(problem.fixed):
        before, after = (problem.run_named[name] for name in pair)
        able = [kind for kind in told_apart if before.takes(kind) and after.takes(kind)]
        if able:
            causes = min(
                (_causes(problem, track.open_to(problem, k), k, before, after) for k in able), key=len
            )
        else:
            causes = _causes(problem, track, "", before, after)
        if before.types and after.types and not before.types & after.types:
            causes.append((Message("no_common_type"), "type"))
        if before.locomotives and after.locomotives and not before.locomotives & after.locomotives:
            causes.append((Message("no_common_locomotive"), "locomotive"))
        for cause, rule in causes:
            message = Message("cannot_be_fixed", pair=_told(pair), cause=cause, rule=Message(f"rule_{rule}"))
            yield Fault(f"connections.fixed[{index}]", message)


def _causes(problem: Problem, track: Track, kind: str, before: Run, after: Run) -> list[tuple[Message, str]]:
    ends = (before.destination, after.origin)
    between = passage(problem, track, ends, None)
    needed = turnaround_between(problem, kind, before, between, after)
    if problem.has_stops and between.moves[0].way:
        # A stop may split the move or find a quicker way, so only what fails without any move is certain.
        between = Passage((Move(after.origin, after.origin, Way(0, 0)),), 0)
        needed = least_turnaround(problem, after)
    connection = connect(problem, track, before, before.departure, between, after, needed)
    return [(each.message, each.rule) for each in connection_violations(problem, track, kind, connection)]


def _pins(document: Mapping[str, Any], kind: str) -> dict[Pair, str]:
    connections = document.get("connections")
    pairs = connections.get(kind) if isinstance(connections, Mapping) else None
    found: dict[Pair, str] = {}
    if isinstance(pairs, list | tuple) and len(pairs) <= MAX_RUNS:
        for index, pair in enumerate(pairs):
            if isinstance(pair, list | tuple) and len(pair) == 2 and all(isinstance(n, str) for n in pair):
                found.setdefault((pair[0], pair[1]), f"connections.{kind}[{index}]")
    return found


def _forks(fixed: Mapping[Pair, str], units: Mapping[str, int]) -> Iterator[Fault]:
    for side, code in enumerate(("none_to_hand_on", "none_to_take_over")):
        taken: dict[str, list[Pair]] = defaultdict(list)
        for pair, path in fixed.items():
            name = pair[side]
            if taken[name] and len(taken[name]) >= units.get(name, 1):
                other = taken[name][-1]
                yield Fault(
                    path, Message(code, pair=_told(pair), other=_told(other), path=fixed[other], run=name)
                )
            taken[name].append(pair)


def _loops(fixed: Mapping[Pair, str], units: Mapping[str, int]) -> Iterator[Fault]:
    # A run with a second locomotive can break a loop by arriving in one duty and going on in another.
    following = {before: after for before, after in fixed if units.get(before, 1) == 1}
    reached_from: dict[str, str] = {}
    for start in following:
        last = name = start
        while name in following and name not in reached_from:
            reached_from[name] = start
            last, name = name, following[name]
        if reached_from.get(name) == start:
            pair = (last, name)
            yield Fault(fixed[pair], Message("fixed_loop", pair=_told(pair)))


def _told(pair: Pair) -> str:
    return Message("pair", before=shown(pair[0]), after=shown(pair[1]))
