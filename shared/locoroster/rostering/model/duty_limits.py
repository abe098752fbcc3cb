"""The limits on one duty, from an inspection to the next.

A segment is a stretch of a duty. Each limit has rates by which a segment uses it up, and a value for each
home. A new limit of this kind is one more entry in `_limits`: every search then keeps it.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from locoroster.jit.kernels import Ints, Records, inlined, records
from locoroster.railway.problem import Problem
from locoroster.rostering.model.network import LIMIT_RATES, NO_LIMIT, Network

# A broken limit counts as this, and more by how far it is broken.
_LEAST_EXCESS, _SLOPE = 0.7, 5.0
# Past twice the limit the excess grows steeply, or it would pay to join duties without end.
_STEEPNESS = 20.0


@dataclass(frozen=True)
class Limit:
    rule: str  # As the checker calls it.
    of_type: Callable[[str], int | None]
    per_metre: int = 0
    per_second: int = 0
    per_run: int = 0


def _limits(problem: Problem) -> Iterator[Limit]:
    yield Limit("inspection_distance", problem.inspection_metres, per_metre=1)
    yield Limit("duty_length", lambda _: problem.rules.max_duty_seconds, per_second=1)


def limits_of(problem: Problem, types: Sequence[str]) -> tuple[Records, Ints, tuple[str, ...]]:
    """For homes of these types: the rates, values and rules of the limits that any of them has."""
    used = [limit for limit in _limits(problem) if any(limit.of_type(kind) is not None for kind in types)]
    rates = records(len(used), LIMIT_RATES)
    rates[:] = [(limit.per_metre, limit.per_second, limit.per_run) for limit in used]
    values = [[or_no_limit(limit.of_type(kind)) for limit in used] for kind in types]
    table = np.array(values, np.int64).reshape(len(types), len(used))
    return rates, table, tuple(limit.rule for limit in used)


def or_no_limit(limit: int | None) -> int:
    return NO_LIMIT if limit is None else limit


class Segment(NamedTuple):
    metres: int
    seconds: int
    runs: int


@inlined
def merge(earlier: Segment, later: Segment) -> Segment:
    return Segment(earlier.metres + later.metres, earlier.seconds + later.seconds, earlier.runs + later.runs)


@inlined
def reading(net: Network, limit: int, segment: Segment) -> int:
    rates = net.limit_rates[limit]
    by_distance_and_time = rates.per_metre * segment.metres + rates.per_second * segment.seconds
    return int(by_distance_and_time + rates.per_run * segment.runs)


@inlined
def excess(net: Network, home: int, segment: Segment) -> float:
    """0 within every limit; otherwise about 1 for each that is broken."""
    total = 0.0
    for limit in range(len(net.limit_rates)):
        total += overrun(reading(net, limit, segment), net.duty_limits[home, limit])
    return total


@inlined
def overrun(value: int, limit: int) -> float:
    if value <= limit:
        return 0.0
    share = value / (limit + 1) - 1.0
    beyond_twice = max(0.0, share - 1.0)
    return _LEAST_EXCESS + _SLOPE * share + _STEEPNESS * beyond_twice * beyond_twice


@inlined
def wear(net: Network, home: int, segment: Segment) -> float:
    """The largest share of any limit that is used up."""
    most = 0.0
    for limit in range(len(net.limit_rates)):
        most = max(most, reading(net, limit, segment) / (net.duty_limits[home, limit] + 1))
    return most
