"""A roster: which locomotives haul which runs. It holds no times, since they follow from the problem."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from locoroster.railway.problem import Pair


@dataclass(frozen=True)
class Stop:
    """`before` is a position in the duty's runs. Their number means the way home."""

    before: int
    at: str
    services: tuple[str, ...] = ()


@dataclass(frozen=True)
class Duty:
    depot: str
    type: str
    runs: tuple[str, ...]
    id: str = field(default="", compare=False)
    # A document's `from` and `to`, for a depot that has workshops.
    from_workshop: str | None = None
    to_workshop: str | None = None
    # `None` is the slot that frees the locomotive soonest.
    slot: str | None = None
    stops: tuple[Stop, ...] = ()
    # The positions of the runs that it rides dead.
    dead: tuple[int, ...] = ()
    locomotive: str | None = None
    # A document's `"to": null`.
    open_end: bool = False
    # It takes the place of the inspection.
    exam: str | None = None

    @cached_property
    def dead_positions(self) -> frozenset[int]:
        return frozenset(self.dead)

    @property
    def hauled(self) -> tuple[str, ...]:
        if not self.dead:
            return self.runs
        return tuple(name for position, name in enumerate(self.runs) if position not in self.dead_positions)


Roster = tuple[Duty, ...]


def connections(roster: Roster) -> Counter[Pair]:
    """How many locomotives make each connection."""
    return Counter(pair for duty in roster for pair in pairwise(duty.runs))
