"""The ways to get from one node of a chain to the next: directly, by a stop, or through an inspection."""

from locoroster.jit.kernels import Record, inlined, step
from locoroster.rostering.chains.levels import note_effects
from locoroster.rostering.chains.state import UNNAMED, Chains, is_head
from locoroster.rostering.model.amounts import (
    COLUMN,
    NO_PASSAGE,
    of_connection,
    of_ending,
    of_starting,
    price,
)
from locoroster.rostering.model.couplings import is_too_quick, key_of_connection, key_of_end, key_of_start
from locoroster.rostering.model.link_costs import BARRED, DIRECT, LEFT_OUT
from locoroster.rostering.model.links import (
    FIRST_EXAM,
    NOT_NEEDED,
    OPEN_END,
    connection_for,
    release,
    rest,
    way_home,
    way_out,
)
from locoroster.rostering.model.network import FRESH, NO_LIMIT, NONE
from locoroster.rostering.model.resources import nights_before

# `end`, `slot`, `stop`, `start` and `stop_out`.
Way = tuple[int, int, int, int, int]

_COUNTED = COLUMN["counted"]
# The groups of options. A connection with a stop has its services as its group, and an exam its slot.
_PLAIN, _INSPECTED, _INSPECTED_BY_A_STOP, _NOT_INSPECTED = -1, -4, -5, -6
_MOST_IN_A_GROUP = 4
_TYPICAL_EXAM_SECONDS = 8 * 3600
# A stop on the way home or out is tried only if that uses more than one part in so many of a service's limit.
_LONG_WAY_HOME, _LONG_WAY_OUT = 8, 2


@inlined
def options_for(chains: Chains, before: int, after: int, home: int, is_new: bool) -> int:
    """Gives their row."""
    row = 2 * before + is_new
    if chains.rows[row].after != after or chains.rows[row].home != home:
        _list_options(chains, row, after, home)
    return row


@step
def only_option(chains: Chains, before: int, after: int, home: int, way: Way) -> int:
    """Gives a row with nothing else. It is empty if there is not even time for this."""
    row = 2 * before + 1
    entry = chains.rows[row]
    entry.after, entry.home, entry.count, entry.least = after, home, 0, BARRED
    _add(chains, row, way, True)
    entry.home = NONE  # Or it would pass for the whole list.
    return row


@inlined
def way_of(option: Record) -> Way:
    return option.end, option.slot, option.stop, option.start, option.stop_out


@step
def _list_options(chains: Chains, row: int, after: int, home: int) -> None:
    entry, before, own = chains.rows[row], row >> 1, chains.net.homes[home]
    entry.after, entry.home, entry.count, entry.least = after, home, 0, BARRED
    kind, ends = chains.places[before].kind, after == chains.end
    if ends and is_head(chains, before):
        _add(chains, row, (LEFT_OUT, NONE, NONE, LEFT_OUT, NONE), False)
    elif not ends and kind < FRESH:
        _add_connections(chains, row)
    if ends and kind == UNNAMED:
        return
    # A chain must begin and end somehow, and a rotation needs an inspection, even if that breaks a rule.
    is_needed = ends or kind == UNNAMED or (chains.tally.loading and chains.net.repeating)
    others = entry.count * (not ends)
    for lenient in range(2):
        if not lenient or (is_needed and entry.count == others):
            for base in range(own.first_base, own.last_base):
                _add_by_base(chains, row, base, lenient == 1)


@inlined
def _add_connections(chains: Chains, row: int) -> None:
    net, extras, entry = chains.net, chains.extras, chains.rows[row]
    first, second = net.nodes[row >> 1], net.nodes[entry.after]
    _add(chains, row, (DIRECT, NONE, NONE, DIRECT, NONE), False)
    if net.light_moves[first.destination, second.origin].metres > net.max_light_metres:
        _add(
            chains,
            row,
            (DIRECT, NONE, _halfway(chains, first.destination, second.origin), DIRECT, NONE),
            False,
        )
    arrival = first.departure + first.duration
    spare = second.departure - second.turnaround - arrival
    if net.repeating:
        spare = (spare - net.light_moves[first.destination, second.origin].seconds) % net.period
        spare += net.light_moves[first.destination, second.origin].seconds
    may_stand = (
        chains.near.thorough or not entry.count or _spans_a_night(chains, arrival, spare + second.turnaround)
    )
    for stop in chains.near.stops[first.destination]:
        place = extras.stops[stop]
        seconds = net.light_moves[first.destination, place.station].seconds + place.seconds
        in_time = seconds + net.light_moves[place.station, second.origin].seconds <= spare
        if (place.services or may_stand) and (in_time or chains.near.thorough):
            _add(chains, row, (DIRECT, NONE, stop, DIRECT, NONE), False)


@step
def _halfway(chains: Chains, origin: int, goal: int) -> int:
    """The stop with no services that makes two moves of one that is too long, or NONE."""
    moves, longest, best, least = chains.net.light_moves, chains.net.max_light_metres, NONE, NO_LIMIT
    for stop in range(len(chains.extras.stops) if moves[origin, goal].metres <= 2 * longest else 0):
        place = chains.extras.stops[stop]
        there, on = moves[origin, place.station].metres, moves[place.station, goal].metres
        if not place.services and max(there, on) <= longest and there + on < least:
            best, least = stop, there + on
    return best


@inlined
def _spans_a_night(chains: Chains, since: int, seconds: int) -> bool:
    extras = chains.extras
    nights = extras.nights if len(extras.nights) else extras.fleet.yard_nights
    return nights_before(chains.net, nights, since) != nights_before(chains.net, nights, since + seconds)


@step
def _add_by_base(chains: Chains, row: int, base: int, lenient: bool) -> None:
    net, rules, before, after = chains.net, chains.extras.fleet, row >> 1, chains.rows[row].after
    first, second, place = net.nodes[before], net.nodes[after], net.bases[base]
    start = LEFT_OUT if after == chains.end else base
    if first.kind == UNNAMED:
        _add_with_stops(chains, row, (LEFT_OUT, NONE, NONE, start, NONE), lenient)
        return
    if start != LEFT_OUT and not (net.repeating or chains.near.thorough):
        there, on = (
            net.light_moves[first.destination, place.station],
            net.light_moves[place.station, second.origin],
        )
        if first.departure + first.duration + there.seconds + on.seconds > second.departure:
            return
    if start == LEFT_OUT and chains.extras.open_end:
        _add_with_stops(chains, row, (base, OPEN_END, NONE, start, NONE), lenient)
    if start != LEFT_OUT and first.kind == FRESH:
        _add_with_stops(chains, row, (base, NOT_NEEDED, NONE, start, NONE), False)
    for slot in range(place.first_slot, max(place.last_slot, place.first_slot + 1)):
        _add_with_stops(
            chains, row, (base, slot if slot < place.last_slot else NONE, NONE, start, NONE), lenient
        )
    for exam in range(len(rules.exams)):
        if rules.exams_offered[base, exam]:
            _add_with_stops(chains, row, (base, FIRST_EXAM - exam, NONE, start, NONE), False)


@step
def _add_with_stops(chains: Chains, row: int, way: Way, lenient: bool) -> None:
    net, near, (end, slot, _, start, _) = chains.net, chains.near, way
    is_timely = _add(chains, row, way, lenient)
    if lenient or not len(chains.extras.stops) or not (is_timely or near.thorough):
        return
    first, second = net.nodes[row >> 1], net.nodes[chains.rows[row].after]
    station = net.bases[max(end, start)].station
    homeward = end >= 0 and _wants_a_stop(
        chains, row, net.light_moves[first.destination, station], 0, _LONG_WAY_HOME
    )
    outward = start >= 0 and _wants_a_stop(
        chains, row, net.light_moves[station, second.origin], second.metres, _LONG_WAY_OUT
    )
    if end >= 0 and net.light_moves[first.destination, station].metres > net.max_light_metres:
        _add(chains, row, (end, slot, _halfway(chains, first.destination, station), start, NONE), False)
    if start >= 0 and net.light_moves[station, second.origin].metres > net.max_light_metres:
        _add(chains, row, (end, slot, NONE, start, _halfway(chains, station, second.origin)), False)
    stops = near.stops[station]
    for one in range(-1, len(stops) if homeward else 0):
        for other in range(-1, len(stops) if outward and (one < 0 or near.thorough) else 0):
            if max(one, other) >= 0:
                stop, stop_out = stops[one] if one >= 0 else NONE, stops[other] if other >= 0 else NONE
                if near.thorough or _is_of_use(chains, max(stop, stop_out), chains.rows[row].count):
                    _add(chains, row, (end, slot, stop, start, stop_out), False)


@inlined
def _is_of_use(chains: Chains, stop: int, options: int) -> bool:
    return bool(chains.extras.stops[stop].services or not options)


@inlined
def _wants_a_stop(chains: Chains, row: int, move: Record, run_metres: int, parts: int) -> bool:
    extras, wanted = chains.extras, chains.near.thorough or move.metres > chains.net.max_light_metres
    for need in range(len(extras.needs) if move.metres else 0):
        used = (
            extras.needs[need].per_metre * (move.metres + run_metres)
            + extras.needs[need].per_second * move.seconds
        )
        wanted = wanted or used * parts > extras.need_limits[chains.rows[row].home, need]
    return bool(wanted)


@step
def _add(chains: Chains, row: int, way: Way, lenient: bool) -> bool:
    """Gives whether there is time for it. One that breaks a rule is listed only if `lenient`."""
    net, entry = chains.net, chains.rows[row]
    option, kind = chains.options[row, entry.count], net.homes[entry.home].type
    option.end, option.slot, option.stop, option.start, option.stop_out = way
    option.before, option.after, option.home = row >> 1, entry.after, entry.home
    option.resource, option.laps, option.hurried, option.free, option.violation = NONE, 0, 0, 0, 0.0
    for stop in (option.stop, option.stop_out):
        if stop != NONE and not chains.extras.stops[stop].types >> kind & 1:
            return False
    is_timely = (
        _fill_connection(chains, row, lenient)
        if option.end == DIRECT
        else _fill_inspection(chains, row, lenient)
    )
    if is_timely and (lenient or not option.violation):
        # In a timetable that runs once, a locomotive counts at its head.
        called_out = (
            not net.counts_duties
            and is_head(chains, option.before)
            and option.end + option.start != 2 * LEFT_OUT
        )
        option.counted += called_out
        option.cost += called_out * chains.costs.amounts[entry.home, _COUNTED]
        _keep_unless_beaten(chains, row)
    return is_timely


@inlined
def _fill_connection(chains: Chains, row: int, lenient: bool) -> bool:
    net, index = chains.net, chains.rows[row].count
    option = chains.options[row, index]
    before, after, home = option.before, option.after, option.home
    passage = connection_for(net, net.homes[home].type, before, after, option.stop)
    option.violation, option.laps = 1.0 - passage.legal, passage.laps
    if not (passage.legal or lenient) or (passage.laps and not net.repeating):
        return False
    amounts = of_connection(net, before, after, passage)
    option.cost, option.counted = price(chains.costs.amounts[home], amounts), amounts.counted
    option.group = _PLAIN if option.stop == NONE else chains.extras.stops[option.stop].services
    if chains.has_groups:
        option.key_after = key_of_connection(net, home, after, option.stop)
        option.key_before = key_of_connection(net, home, before, option.stop)
        option.hurried = is_too_quick(net, net.extras, before, passage)
    note_effects(chains, option, chains.effects[row, index], NO_PASSAGE, passage)
    return True


@inlined
def _fill_inspection(chains: Chains, row: int, lenient: bool) -> bool:
    net, index = chains.net, chains.rows[row].count
    option = chains.options[row, index]
    before, after, home, slot = option.before, option.after, option.home, option.slot
    back, out, idle = NO_PASSAGE, NO_PASSAGE, 0
    if option.end >= 0:
        back = way_home(net, before, option.stop, option.end, slot)
        legal, option.free, option.resource = release(net, before, back, option.end, slot)
        option.violation += not legal
    if option.start >= 0:
        out = way_out(net, option.start, option.stop_out, after)
        option.violation += not out.legal
        if option.end >= 0:
            option.laps, idle = rest(net, option.free, net.nodes[after].departure - out.seconds, True)
    if option.free >= NO_LIMIT or (option.laps and not net.repeating):
        return False
    if option.violation and not lenient:
        return True
    option.cost, option.counted, weights = 0.0, 0, chains.costs.amounts[home]
    if option.end >= 0:
        amounts = of_ending(net, before, back, home, slot, option.laps)
        option.cost, option.counted = price(weights, amounts), amounts.counted
        option.key_after = key_of_end(net, option.end, slot, option.stop)
    if option.start >= 0:
        option.cost += price(weights, of_starting(net, after, out, home, 0, idle))
        option.key_before = key_of_start(net, net.extras, option.start, option.stop_out)
    elif option.end < 0:
        option.cost = chains.places[before].left_out_cost
    option.group = _INSPECTED if max(option.stop, option.stop_out) == NONE else _INSPECTED_BY_A_STOP
    if slot <= FIRST_EXAM:
        # Of equal ones the shortest and then the latest, so that no more is done, nor sooner, than must be.
        rules = chains.extras.fleet
        seconds, sooner = rules.exams[FIRST_EXAM - slot].seconds, max(0, rules.plan_ends - option.free)
        tie = (
            1
            + seconds / (seconds + _TYPICAL_EXAM_SECONDS) / 2
            + sooner / (rules.plan_ends - rules.plan_begins + 1) / 32
        )
        option.group, option.cost = slot, option.cost + chains.costs.exam * tie
    elif slot < NONE or option.end < 0:
        option.group = _NOT_INSPECTED
    if option.end < 0 and option.start < 0:
        for effect in chains.effects[row, index]:
            effect.until, effect.relief, effect.since = 0, 0, -NO_LIMIT
    else:
        note_effects(chains, option, chains.effects[row, index], back, out)
    return True


@inlined
def _keep_unless_beaten(chains: Chains, row: int) -> None:
    """The option past the row's end joins it, in another's place if that is beaten or there is no room."""
    entry, options = chains.rows[row], chains.options[row]
    new = place = entry.count
    alike, dearest = 0, NONE
    for other in range(new):
        if options[other].group == options[new].group:
            if _beats(chains, row, other, new):
                return
            place = other if _beats(chains, row, new, other) else place
            alike += 1
            dearest = other if dearest == NONE or options[other].cost > options[dearest].cost else dearest
    if place == new and (new == len(options) - 1 or (alike >= _MOST_IN_A_GROUP and not chains.near.thorough)):
        if dearest == NONE or options[dearest].cost <= options[new].cost:
            return
        place = dearest
    entry.count, entry.least = entry.count + (place == new), min(entry.least, options[new].cost)
    options[place] = options[new]
    for index in range(len(chains.near.levels)):
        chains.effects[row, place, index] = chains.effects[row, new, index]


@inlined
def _beats(chains: Chains, row: int, one: int, other: int) -> bool:
    ours, theirs, extras = chains.options[row, one], chains.options[row, other], chains.extras
    if (
        ours.cost > theirs.cost
        or ours.violation > theirs.violation
        or ours.resource not in (NONE, theirs.resource)
    ):
        return False
    place_matters = (
        chains.has_groups or len(extras.nights) or len(extras.fleet.yard_nights) or ours.slot <= FIRST_EXAM
    )
    if place_matters and (ours.stop != theirs.stop or ours.end != theirs.end or ours.start != theirs.start):
        return False
    for index in range(len(chains.near.levels)):
        own, rival = chains.effects[row, one, index], chains.effects[row, other, index]
        if own.until > rival.until or own.relief < rival.relief or own.since > rival.since:
            return False
    return True
