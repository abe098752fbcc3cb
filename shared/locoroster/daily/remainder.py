"""The runs, pins and slots that are left once each locomotive has got to its position."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from locoroster.daily.dated_slots import slots_left
from locoroster.daily.positions import Position, Setbacks
from locoroster.railway.formations import completions, is_short, with_formations
from locoroster.railway.problem import Pair, Problem, Run


def remainder(problem: Problem, positions: Sequence[Position], now: int, setbacks: Setbacks) -> Problem:
    # A duty that has set out takes its place in its first train, which may need other locomotives still.
    hauling: dict[str, list[str]] = defaultdict(list)
    riding: Counter[str] = Counter()
    to_haul: dict[str, set[str]] = defaultdict(set)
    for each in positions:
        for leg in (leg for _, legs in each.worked for leg in legs if leg.run is not None):
            if leg.kind == "dead":
                riding[leg.run or ""] += 1
            else:
                hauling[leg.run or ""].append(each.locomotive.id)
        for name in (name for duty in each.duties for name in duty.hauled):
            to_haul[name].add(each.locomotive.id)

    begun = set(_connections_begun(positions)).intersection(problem.fixed)
    promised = {after for _, after in begun}
    promised.update(each.duties[0].runs[0] for each in positions if each.turns_on_its_line)
    type_of = {each.locomotive.id: each.locomotive.type for each in positions}
    runs = {}
    for run in problem.runs:
        if run.departure < now and run.name not in setbacks.held:
            continue
        planned = to_haul[run.name]
        if run.name in hauling and run.formations:
            rests = completions(run, [type_of[name] for name in hauling[run.name]])
            # Those that have set out may be enough, but others that are planned must still be allowed.
            rests = [] if () in rests and not planned else [each for each in rests if each]
            run = with_formations(run, rests)
        if run.name in hauling or run.name in riding:
            run = _without(run, hauling[run.name], riding[run.name])
            if not run.units and not run.dead_places:
                continue
        # What is left of a fixed connection, or a turn on one line, is that its locomotive hauls on.
        is_whole = (
            not is_short(run, [type_of[name] for name in planned])
            if run.formations
            else len(planned) == run.units
        )
        if run.name in promised and planned and is_whole and planned.isdisjoint(setbacks.stopped):
            run = replace(run, locomotives=frozenset(planned))
        runs[run.name] = run

    hauled = {name for name, run in runs.items() if run.units}
    used = (
        s.opening for p in positions for s, legs in p.worked if s.opening and legs[-1].kind == "inspection"
    )
    return replace(
        slots_left(problem, now, used),
        runs=tuple(runs.values()),
        locomotives=tuple(each.locomotive for each in positions),
        fixed=tuple(pair for pair in problem.fixed if hauled.issuperset(pair) and pair not in begun),
        forbidden=tuple(pair for pair in problem.forbidden if pair[0] in runs and pair[1] in runs),
    )


def _connections_begun(positions: Sequence[Position]) -> Iterator[Pair]:
    for planned, legs in (entry for each in positions for entry in each.worked):
        duty, gone = planned.duty, sum(leg.run is not None for leg in legs)
        for position in range(min(gone, len(duty.runs) - 1)):
            if duty.dead_positions.isdisjoint((position, position + 1)):
                yield duty.runs[position], duty.runs[position + 1]


def _without(run: Run, haulers: Collection[str], riders: int) -> Run:
    units = run.units if run.formations else max(0, run.units - len(haulers))
    allowed = run.locomotives and (run.locomotives.difference(haulers) or run.locomotives)
    places = max(0, run.dead_places - riders)
    return replace(run, units=units, dead_places=places, locomotives=allowed if units else None)
