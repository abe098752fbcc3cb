"""How far a light move is shifted, as a whole, so that it runs through without meeting a closed line."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from locoroster.railway.problem import DAY, Closure, Problem


class Crossing(NamedTuple):
    """A move is on a line that closes from `enters` to `leaves`, in seconds from its own start."""

    closure: Closure
    enters: int
    leaves: int


def shift(
    problem: Problem, crossings: Sequence[Crossing], start: int, *, later: bool
) -> tuple[int | None, Closure | None]:
    """The seconds to add to a move's start, or `None` if it never gets through, and the last closure met."""
    time = since = start
    met = None
    while clash := next(_clashes(problem, crossings, time), None):
        (met, enters, leaves), begins, ends = clash
        time = ends - enters if later else begins - leaves
        if problem.period is None and not met.every_day:
            since = time
        elif abs(time - since) > (problem.period or DAY):
            return None, met
    return time - start, met


def _clashes(
    problem: Problem, crossings: Sequence[Crossing], start: int
) -> Iterator[tuple[Crossing, int, int]]:
    for crossing in crossings:
        for begins, ends in _repetitions(problem, crossing.closure, start + crossing.enters):
            if start + crossing.enters < ends and start + crossing.leaves > begins:
                yield crossing, begins, ends


def _repetitions(problem: Problem, closure: Closure, time: int) -> Iterator[tuple[int, int]]:
    """Among them is the first that ends after a time."""
    step = DAY if closure.every_day else problem.period
    if step is None:
        yield closure.begins, closure.ends
        return
    first = (time - closure.ends) // step + 1
    if closure.every_day and problem.timezone:
        shown = problem.when_the_clocks_show
        for day in range(first - 1, first + 2):
            yield shown(closure.begins + day * DAY), shown(closure.ends + day * DAY)
    else:
        yield closure.begins + first * step, closure.ends + first * step
