"""Whether the locomotives that haul each run are what it needs."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from locoroster.messages import Message, counted
from locoroster.railway.problem import Formation, Problem, Run
from locoroster.railway.roster import Duty
from locoroster.railway.violation import Violation

_MOST_NAMED = 6

# The type of each locomotive that hauls a run, by the run's name.
Haulers = Mapping[str, Sequence[str]]


def hauling_types(duties: Iterable[Duty]) -> Haulers:
    haulers = defaultdict(list)
    for duty in duties:
        for name in duty.hauled:
            haulers[name].append(duty.type)
    return dict(haulers)


def formation_of(types: Iterable[str]) -> Formation:
    return tuple(sorted(Counter(types).items()))


def size(formation: Formation) -> int:
    return sum(count for _, count in formation)


def most_units(run: Run) -> int:
    return max(map(size, run.formations), default=run.units)


def with_formations(run: Run, formations: Iterable[Formation]) -> Run:
    """With none, nobody hauls it."""
    listed = tuple(dict.fromkeys(formations))
    types = frozenset(kind for formation in listed for kind, _ in formation)
    return replace(run, formations=listed, types=types or None, units=min(map(size, listed), default=0))


def completions(run: Run, types: Sequence[str]) -> list[Formation]:
    """For each formation that these are a part or the whole of, what it has besides."""
    has = Counter(types)
    wholes = (Counter(dict(formation)) for formation in run.formations)
    return [tuple((whole - has).items()) for whole in wholes if has <= whole]


def is_short(run: Run, types: Sequence[str]) -> bool:
    if not run.formations:
        return len(types) < run.units
    return formation_of(types) not in run.formations and bool(completions(run, types))


def formation_words(formation: Formation) -> str:
    return " + ".join(f"{count} × {kind}" for kind, count in formation)


def coverage_violations(problem: Problem, haulers: Haulers) -> Iterator[Violation]:
    for run in problem.runs:
        types = haulers.get(run.name, ())
        if run.formations:
            yield from formation_violations(run, types)
        elif (has := len(types)) != run.units:
            needed = counted(run.units, "locomotive")
            if has:
                message = Message("wrongly_covered", run=run.name, times=has, needed=needed)
            else:
                message = Message("not_covered", run=run.name, needed=needed)
            yield Violation("coverage", message, has, run.units, (run.name,))


def formation_violations(run: Run, types: Sequence[str]) -> Iterator[Violation]:
    formation = formation_of(types)
    if formation in run.formations:
        return
    has, missing = formation_words(formation), sorted(completions(run, types), key=size)
    if not missing:
        allowed = [formation_words(each) for each in run.formations[:_MOST_NAMED]]
        some = Message("some", names=allowed, more=len(run.formations) - len(allowed))
        message = Message("wrong_formation", run=run.name, has=has, allowed=some)
        yield Violation("formation", message, has, ", ".join(allowed), (run.name,))
        return
    needed = formation_words(missing[0])
    if types:
        message = Message("formation_short", run=run.name, has=has, needed=needed)
    else:
        message = Message("not_covered", run=run.name, needed=needed)
    yield Violation("coverage", message, len(types), len(types) + size(missing[0]), (run.name,))
