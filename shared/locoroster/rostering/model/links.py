"""How a locomotive gets from one node to the next. Only this and `traction` read light moves for a rule.

It goes directly, or home to a base and out again. Each of these passages may call at a stop.
"""

from typing import NamedTuple

from locoroster.jit.kernels import inlined, step
from locoroster.rostering.model.duty_limits import Segment
from locoroster.rostering.model.network import (
    DEAD,
    FRESH,
    IN_MID_DUTY,
    NO_LIMIT,
    NO_WAY,
    NONE,
    Extras,
    Network,
)
from locoroster.rostering.model.resources import inspection_in_slot
from locoroster.rostering.model.traction import ANY_TIME, light_move_of, turnaround_of

# In place of a slot. NONE is a base that is always open.
OPEN_END = -2  # The duty ends with its last run. The way home only shows that there would be one.
NOT_NEEDED = -3  # A fresh locomotive stands at the base already.
FIRST_EXAM = -10  # Exam e takes the inspection's place, and is FIRST_EXAM - e.


class Passage(NamedTuple):
    """From an arrival or a duty's start, to a departure or a duty's end."""

    legal: bool
    metres: int
    seconds: int
    light_moves: int
    # The period's ends that a connection crosses, and the time that it has to spare.
    laps: int
    spare_seconds: int
    stop: int
    # As far as the stop or, with none, the whole light move.
    first_metres: int
    first_seconds: int
    turnaround: int


@inlined
def connection(net: Network, before: int, after: int, stop: int) -> Passage:
    """As good as it is for any type, with no distance closed."""
    return connection_for(net, NONE, before, after, stop)


@inlined
def connection_for(net: Network, kind: int, before: int, after: int, stop: int) -> Passage:
    """Within a duty of this type, to the first departure of `after` that leaves time enough."""
    first, second = net.nodes[before], net.nodes[after]
    stays = stop == NONE and first.destination == second.origin
    turnaround = turnaround_of(net, net.extras, kind, after, stays and first.line == second.line != NONE)
    times = (first.departure + first.duration, second.departure - turnaround)
    ends = (first.destination, stop, second.origin)
    move = _move(net, net.extras, kind, ends, times, net.max_light_metres)
    spare = times[1] - times[0] - move.seconds
    laps = laps_to_make_up(net, -spare)
    spare += laps * net.period
    wait = move.seconds + turnaround + spare
    legal = move.legal and (laps == 0 or net.repeating) and _may_follow(net, before, after, wait)
    return _timed(move, legal, wait, (laps, spare, turnaround))


@inlined
def _may_follow(net: Network, before: int, after: int, wait: int) -> bool:
    first, second = net.nodes[before], net.nodes[after]
    if first.types & second.types == 0 or second.kind >= IN_MID_DUTY or first.kind == FRESH:
        return False
    if wait > net.max_wait_seconds and first.kind != IN_MID_DUTY:
        return False
    if first.duration + wait >= first.until_midnight and (
        second.clock >= net.overnight_depart_before or wait > net.overnight_max_wait_seconds
    ):
        return False
    if first.next_pin != NONE and (first.next_pin != second.run or second.kind >= DEAD):
        return False
    if second.previous_pin != NONE and (second.previous_pin != first.run or first.kind >= DEAD):
        return False
    for position in range(first.barred_from, first.barred_to):  # noqa: SIM110 - numba has no generators
        if net.barred[position] == second.run:
            return False
    return True


@inlined
def way_out(net: Network, base: int, stop: int, first: int) -> Passage:
    node = net.nodes[first]
    # A named locomotive begins where it stands.
    stands_there = node.kind >= IN_MID_DUTY
    origin = node.origin if stands_there else net.bases[base].station
    kind = net.homes[net.bases[base].home].type
    turnaround = 0 if stands_there else turnaround_of(net, net.extras, kind, first, False)
    times = (ANY_TIME, node.departure - turnaround)
    move = _move(net, net.extras, kind, (origin, stop, node.origin), times, net.max_light_metres)
    legal = move.legal and node.previous_pin == NONE and not (stands_there and stop != NONE)
    refill = _refill_seconds(net.extras, stop)
    return _timed(move, legal, move.seconds + refill + turnaround, (0, refill, turnaround))


@inlined
def way_home(net: Network, last: int, stop: int, base: int, slot: int) -> Passage:
    node, station = net.nodes[last], net.bases[base].station
    longest = NO_WAY - 1 if slot == OPEN_END else net.max_light_metres
    kind, times = net.homes[net.bases[base].home].type, (node.departure + node.duration, ANY_TIME)
    move = _move(net, net.extras, kind, (node.destination, stop, station), times, longest)
    legal = move.legal and node.next_pin == NONE
    if slot == OPEN_END:
        legal = legal and node.kind <= DEAD
    elif slot == NOT_NEEDED:
        legal = node.kind == FRESH and node.destination == station and stop == NONE
    refill = _refill_seconds(net.extras, stop)
    return _timed(move, legal, move.seconds + refill, (0, refill, 0))


class Release(NamedTuple):
    """When a locomotive is free again, on its last node's clock, and the slot's resource that it takes."""

    legal: bool
    time: int
    resource: int


@inlined
def release(net: Network, last: int, back: Passage, base: int, slot: int) -> Release:
    time, resource = net.nodes[last].departure + net.nodes[last].duration, NONE
    if slot == NONE:
        time += back.seconds + net.inspection_seconds
    elif slot >= 0:
        time, resource = inspection_in_slot(net, net.extras, slot, time + back.seconds)
    elif slot <= FIRST_EXAM:
        time += back.seconds + _exam_seconds(net.extras, FIRST_EXAM - slot)
    in_time = time <= net.homes[net.bases[base].home].until and (net.repeating or time < net.period)
    if slot == OPEN_END or not (net.repeating or time < net.period):
        time = net.period - 1
    lacks_a_slot = slot == NONE and _has_slots(net, net.extras, base)
    return Release(back.legal and in_time and not lacks_a_slot, time, resource)


@inlined
def soonest_slot(net: Network, last: int, back: Passage, base: int, passed_over: int) -> int:
    """The base's slot that frees the locomotive soonest, once so many sooner ones are passed over."""
    place, chosen, passed = net.bases[base], NONE, (-1, NONE)
    for _ in range(min(passed_over + 1, place.last_slot - place.first_slot)):
        soonest = (NO_LIMIT, NONE)
        for slot in range(place.first_slot, place.last_slot):
            rank = (release(net, last, back, base, slot).time, slot)
            if passed < rank < soonest:
                soonest = rank
        chosen, passed = soonest[1], soonest
    return chosen


@inlined
def rest(net: Network, free: int, start: int, same_base: bool) -> tuple[int, int]:
    """The laps and the idle seconds from the end of an inspection to the next duty's start.

    In a timetable that runs once, a lap means that another locomotive works that duty.
    """
    if not net.repeating and (free > start or not same_base):
        return 1, start
    laps = laps_to_make_up(net, free - start)
    return laps, start + laps * net.period - free


@inlined
def laps_to_make_up(net: Network, seconds: int) -> int:
    if seconds <= 0:
        return 0
    return 1 if seconds <= net.period else (seconds - 1) // net.period + 1


@inlined
def segment_of(passage: Passage) -> Segment:
    return Segment(passage.metres, passage.seconds, 0)


@inlined
def run_segment(net: Network, node: int) -> Segment:
    return Segment(net.nodes[node].metres, net.nodes[node].duration, int(net.nodes[node].kind <= DEAD))


@inlined
def _move(
    net: Network,
    extras: Extras | None,
    kind: int,
    ends: tuple[int, int, int],
    times: tuple[int, int],
    longest: int,
) -> Passage:
    """From a station, by a stop, to a station. Its seconds are the running time and the stop's services.

    `times` are when it may leave and when it must have arrived. One of them may be ANY_TIME.
    """
    (origin, stop, goal), (leaves, arrives) = ends, times
    if extras is not None and stop != NONE:
        return _move_by_stop(net, extras, kind, ends, times, longest)
    time = (leaves, 1) if leaves != ANY_TIME else (arrives, -1)
    legal, metres, seconds = _light(net, kind, origin, goal, time, longest)
    return Passage(legal, metres, seconds, int(origin != goal), 0, 0, NONE, metres, seconds, 0)


@step
def _move_by_stop(
    net: Network, extras: Extras, kind: int, ends: tuple[int, int, int], times: tuple[int, int], longest: int
) -> Passage:
    (origin, stop, goal), (leaves, arrives), place = ends, times, extras.stops[ends[1]]
    stay = place.seconds + place.refill_seconds
    if leaves == ANY_TIME:
        on = _light(net, kind, place.station, goal, (arrives, -1), longest)
        there = _light(net, kind, origin, place.station, (arrives - on[2] - stay, -1), longest)
    else:
        there = _light(net, kind, origin, place.station, (leaves, 1), longest)
        time = (leaves + there[2] + stay, 1) if arrives == ANY_TIME else (arrives, -1)
        on = _light(net, kind, place.station, goal, time, longest)
    seconds, moves = (
        there[2] + place.seconds + on[2],
        int(origin != place.station) + int(place.station != goal),
    )
    return Passage(there[0] and on[0], there[1] + on[1], seconds, moves, 0, 0, stop, there[1], there[2], 0)


@inlined
def _light(
    net: Network, kind: int, origin: int, goal: int, time: tuple[int, int], longest: int
) -> tuple[bool, int, int]:
    metres, seconds = light_move_of(net, net.extras, kind, origin, goal, time)
    return metres <= longest, min(net.impossible_metres, metres), seconds


@inlined
def _timed(move: Passage, legal: bool, seconds: int, timing: tuple[int, int, int]) -> Passage:
    (laps, spare, turnaround), metres, moves = timing, move.metres, move.light_moves
    return Passage(
        legal,
        metres,
        seconds,
        moves,
        laps,
        spare,
        move.stop,
        move.first_metres,
        move.first_seconds,
        turnaround,
    )


@inlined
def _has_slots(net: Network, extras: Extras | None, base: int) -> bool:
    return bool(extras is not None and net.bases[base].first_slot < net.bases[base].last_slot)


@inlined
def _exam_seconds(extras: Extras | None, exam: int) -> int:
    if extras is None:
        return 0
    return int(extras.fleet.exams[exam].seconds)


@inlined
def _refill_seconds(extras: Extras | None, stop: int) -> int:
    if extras is None:
        return 0
    return 0 if stop == NONE else int(extras.stops[stop].refill_seconds)
