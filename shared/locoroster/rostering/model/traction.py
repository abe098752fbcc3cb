"""What depends on a locomotive's type or on the time: turnarounds, and where it may run light."""

from locoroster.jit.kernels import inlined, step
from locoroster.railway.problem import DAY
from locoroster.rostering.model.network import NO_WAY, NONE, Extras, FleetRules, Network

ANY_TIME = -(2**60)


@inlined
def turnaround_of(net: Network, extras: Extras | None, kind: int, node: int, same_line: bool) -> int:
    """For the type NONE, the shortest of any type."""
    if extras is not None and kind != NONE and len(extras.fleet.turnarounds):
        return int(extras.fleet.turnarounds[kind, net.nodes[node].origin, int(same_line)])
    return int(net.nodes[node].turnaround)


@inlined
def light_move_of(
    net: Network, extras: Extras | None, kind: int, origin: int, goal: int, time: tuple[int, int]
) -> tuple[int, int]:
    """Its metres and seconds. `time` is when it may leave, with 1, or when it must have arrived, with -1."""
    if extras is not None and kind != NONE and len(extras.fleet.light_moves):
        return _own_move(net, extras.fleet, extras.fleet.tractions[kind], (origin, goal), time)
    move = net.light_moves[origin, goal]
    return move.metres + 0, move.seconds + 0


@step
def _own_move(
    net: Network, rules: FleetRules, traction: int, ends: tuple[int, int], time: tuple[int, int]
) -> tuple[int, int]:
    """A move that would be on a closed distance is shifted as a whole, and takes that much longer."""
    move, direction = rules.light_moves[traction, ends[0], ends[1]], time[1]
    leaves = time[0] if direction > 0 else time[0] - move.seconds
    held, by_daily_ones, shifted = 0, 0, ends[0] != ends[1] and move.metres < NO_WAY
    while shifted:
        shifted = False
        for closure in rules.closures:
            enters = _seconds_to(rules, traction, ends, closure.origin, closure.goal)
            if enters == NONE:
                continue
            enters += leaves + direction * held
            exits = enters + rules.light_moves[traction, closure.origin, closure.goal].seconds
            # The closure's first repetition that is not over by then.
            lap = ((enters - closure.ends) // net.period + 1) * net.period if net.repeating else 0
            if enters < closure.ends + lap and exits > closure.begins + lap:
                more = closure.ends + lap - enters if direction > 0 else exits - closure.begins - lap
                held, by_daily_ones, shifted = held + more, by_daily_ones + more * closure.every_day, True
        # What keeps coming back would hold it for ever.
        if held > net.period or by_daily_ones > DAY:
            return NO_WAY, 0
    return move.metres + 0, move.seconds + held


@inlined
def _seconds_to(rules: FleetRules, traction: int, ends: tuple[int, int], one: int, other: int) -> int:
    """From a move's start to a distance on its way, or NONE. Of equal chains, it may take any."""
    origin, goal = ends
    if rules.listed[traction, origin, goal]:
        return 0 if origin == one and goal == other else NONE
    if not rules.listed[traction, one, other]:
        return NONE
    there, over = rules.chains[traction, origin, one], rules.light_moves[traction, one, other]
    on, whole = rules.chains[traction, other, goal], rules.chains[traction, origin, goal]
    as_short = there.metres + over.metres + on.metres == whole.metres
    return (
        there.seconds + 0 if as_short and there.seconds + over.seconds + on.seconds == whole.seconds else NONE
    )
