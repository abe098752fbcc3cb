"""Distances for light moves, from the ways that trains take."""

from collections import defaultdict
from collections.abc import Iterable
from statistics import median_low
from typing import NamedTuple

from locoroster.importing.part import Entry


class Hop(NamedTuple):
    """From one stop of a train to its next. `measured` is false where the length is an estimate."""

    origin: str
    destination: str
    metres: int
    measured: bool = True


def ways_between(hops: Iterable[Hop], place: str) -> list[Entry]:
    """A light move may go wherever a train goes from one stop to the next."""
    lengths = defaultdict(list)
    for hop in hops:
        if hop.origin != hop.destination:
            lengths[min(hop.origin, hop.destination), max(hop.origin, hop.destination)].append(hop)
    ways = []
    for (origin, destination), found in sorted(lengths.items()):
        metres = median_low([hop.metres for hop in found if hop.measured] or [hop.metres for hop in found])
        ways.append(Entry({"from": origin, "to": destination, "km": metres / 1000}, place))
    return ways
