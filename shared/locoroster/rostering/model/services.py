"""The limits that a stop resets: fuel, a battery's charge, cleaning.

A locomotive has a level for each need, which is what it has used up since that service.
"""

import numpy as np

from locoroster.jit.kernels import Ints, inlined, step
from locoroster.rostering.model.duty_limits import Segment, overrun
from locoroster.rostering.model.links import Passage
from locoroster.rostering.model.network import IN_MID_DUTY, NO_LIMIT, NONE, Extras, Network


def new_levels(net: Network) -> Ints:
    return np.zeros(0 if net.extras is None else len(net.extras.needs), np.int64)


@inlined
def begin_duty(net: Network, extras: Extras | None, levels: Ints, first: int) -> Segment:
    """Sets the levels, and gives what is used up of the duty itself. Only a named locomotive has any."""
    if extras is None:
        return Segment(0, 0, 0)
    node = net.nodes[first]
    for need in range(len(levels)):
        levels[need] = extras.used_up[node.permit, 2 + need] if node.kind == IN_MID_DUTY else 0
    if node.kind != IN_MID_DUTY:
        return Segment(0, 0, 0)
    return Segment(extras.used_up[node.permit, 0], extras.used_up[node.permit, 1], 0)


@inlined
def use_up(extras: Extras | None, levels: Ints, metres: int, seconds: int) -> None:
    if extras is not None:
        for need in range(len(levels)):
            levels[need] += extras.needs[need].per_metre * metres + extras.needs[need].per_second * seconds


@inlined
def travel(net: Network, extras: Extras | None, levels: Ints, home: int, passage: Passage) -> float:
    """Gives the excess over the limits of the services that it gets on the way, if any."""
    if extras is not None and passage.stop != NONE:
        return _travel_by_stop(net, extras, levels, home, passage)
    use_up(extras, levels, passage.metres, passage.seconds)
    return 0.0


@step
def _travel_by_stop(net: Network, extras: Extras, levels: Ints, home: int, passage: Passage) -> float:
    stop = extras.stops[passage.stop]
    total = 0.0 if stop.types >> net.homes[home].type & 1 else 1.0
    use_up(extras, levels, passage.first_metres, passage.first_seconds)
    for index in range(len(levels)):
        need = extras.needs[index]
        if stop.services >> need.service & 1:
            total += overrun(levels[index], extras.need_limits[home, index])
            if need.gain:
                levels[index] = max(0, levels[index] - given_back(extras, index, passage))
            else:
                # The hours start again only when the stop's services are over.
                levels[index] = -need.per_second * stop.seconds
    use_up(extras, levels, passage.metres - passage.first_metres, passage.seconds - passage.first_seconds)
    return total


@inlined
def given_back(extras: Extras, index: int, passage: Passage) -> int:
    """How much of a need a stop with its service makes good."""
    need, longest = extras.needs[index], extras.stops[passage.stop].refill_seconds
    return (
        int(min(passage.spare_seconds, longest) * need.gain // need.gain_seconds) if need.gain else NO_LIMIT
    )


@inlined
def overdue(extras: Extras | None, levels: Ints, home: int) -> float:
    """0 if no service is overdue; otherwise about 1 for each limit that is broken."""
    total = 0.0
    if extras is not None:
        for need in range(len(levels)):
            total += overrun(levels[need], extras.need_limits[home, need])
    return total
