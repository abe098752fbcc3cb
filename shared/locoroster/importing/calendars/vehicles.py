"""The way of each vehicle through runs that are linked, where trains run through, join and divide.

A problem has no connection that is free of the turnaround, so each vehicle's way becomes one train.
A run that two vehicles share is then a part of two trains, and neither vehicle can leave it.
"""

from collections import Counter, defaultdict, deque
from collections.abc import Collection, Hashable, Sequence
from itertools import chain
from typing import Any, TypeVar

from locoroster.errors import refusal
from locoroster.messages import Message
from locoroster.railway.problem import DAY
from locoroster.schemas.limits import MAX_FEED_ROWS, MAX_NAME_LENGTH

Run = TypeVar("Run", bound=Hashable)

# A train that leaves before the other arrives is the next day's. With a longer wait than this, it is a slip.
LONGEST_WAIT = DAY // 2
# Of one train. A longer chain of links goes on as another.
_MOST_DAYS = 7

# A way so far: the way before its last run, that run, and the days by which it is later than the first.
_Way = tuple[Any, Any, int]


def vehicle_ways(
    runs: Collection[Run], links: Sequence[tuple[Run, Run, int]], place: str
) -> tuple[list[list[tuple[Run, int]]], list[Run]]:
    """Each way's runs with their days after its first, and the runs at whose end the vehicles are guessed.

    A link leads from a run to the next, so many days later. Where several vehicles arrive and
    several trains go on, they are paired in the order of the links.
    """
    onward: dict[Run, dict[Run, tuple[int, int]]] = defaultdict(dict)
    for rank, (before, after, later) in enumerate(links):
        if before != after:
            onward[before].setdefault(after, (rank, later))
    waiting = Counter(after for own in onward.values() for after in own)
    ready = deque(run for run in runs if not waiting[run])
    # Runs linked in a ring have no first, so the ring is cut where it passes into the next day.
    cuts = chain((after for _, after, later in links if later > 0), runs)
    arrived: dict[Run, list[tuple[int, _Way]]] = defaultdict(list)
    done: set[Run] = set()
    ended, guessed, steps = list[_Way](), [], 0
    while len(done) < len(runs):
        if (run := ready.popleft() if ready else next(cuts)) in done:
            continue
        done.add(run)
        ways = [way for _, way in sorted(arrived.pop(run, ()), key=lambda each: each[0])] or [(None, run, 0)]
        following = [(after, *link) for after, link in onward.get(run, {}).items() if after not in done]
        if len(ways) > 1 and len(following) > 1:
            guessed.append(run)
        if not following:
            ended += ways
            continue
        for n in range(max(len(ways), len(following))):
            way, (after, rank, later) = ways[n % len(ways)], following[n % len(following)]
            if way[2] + later > _MOST_DAYS:
                ended.append(way)
            else:
                arrived[after].append((rank, (way, after, way[2] + later)))
            _refuse_too_many(steps := steps + 1, place)
        for after, _, _ in following:
            waiting[after] -= 1
            if not waiting[after]:
                ready.append(after)
    found = []
    for way in ended:
        found.append(_unwound(way))
        _refuse_too_many(steps := steps + len(found[-1]), place)
    return found, guessed


def through_name(names: Sequence[str]) -> str:
    return "+".join(names if len(names) <= 4 else [names[0], "...", names[-1]])[: MAX_NAME_LENGTH - 20]


def _unwound(way: _Way) -> list[tuple[Any, int]]:
    runs = []
    while way:
        way, run, later = way
        runs.append((run, later))
    return runs[::-1]


def _refuse_too_many(steps: int, place: str) -> None:
    if steps > MAX_FEED_ROWS:
        raise refusal(place, Message("too_many_links", limit=MAX_FEED_ROWS))
