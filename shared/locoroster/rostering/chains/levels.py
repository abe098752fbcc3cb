"""What a link does to all that a locomotive uses up, so that labelling need not know which rule it is."""

import numpy as np

from locoroster.jit.kernels import Ints, Record, Records, inlined, step, table
from locoroster.rostering.chains.state import LEVEL, Chains
from locoroster.rostering.model.duty_limits import Segment, overrun
from locoroster.rostering.model.link_costs import DIRECT
from locoroster.rostering.model.links import FIRST_EXAM, OPEN_END, Passage, run_segment
from locoroster.rostering.model.network import FRESH, IN_MID_DUTY, NO_LIMIT, NONE, Extras, Network
from locoroster.rostering.model.services import given_back


def levels_of(net: Network, extras: Extras) -> tuple[Records, Ints]:
    """With their limits, by home."""
    rows = [(*rates, NONE, NONE) for rates in net.limit_rates.tolist()]
    rows += [(each.per_metre, each.per_second, 0, need, NONE) for need, each in enumerate(extras.needs)]
    rows += [(each.per_metre, each.per_second, 0, NONE, each.exam) for each in extras.fleet.clocks]
    return table(LEVEL, rows), np.hstack([net.duty_limits, extras.need_limits, extras.fleet.clock_limits])


@inlined
def level_at_head(chains: Chains, head: int, index: int) -> int:
    level, node, extras = chains.near.levels[index], chains.net.nodes[head], chains.extras
    if node.kind > FRESH:
        return 0
    if level.exam != NONE:
        return int(
            extras.fleet.clocks_used_up[
                node.permit, index - len(chains.near.levels) + len(extras.fleet.clocks)
            ]
        )
    if node.kind != IN_MID_DUTY:
        return 0
    if level.need != NONE:
        return int(extras.used_up[node.permit, 2 + level.need])
    return _used(level, Segment(extras.used_up[node.permit, 0], extras.used_up[node.permit, 1], 0))


@inlined
def advance(level: int, effect: Record, limit: int, is_charged: bool) -> tuple[int, float]:
    """The level after a link, and by how much more it then overruns. `is_charged` is for its old overrun."""
    paid, overran = overrun(level, limit) if is_charged else 0.0, 0.0
    if effect.relief:
        overran = overrun(level + effect.until, limit) - paid
        level = max(0, level + effect.until - effect.relief)
        paid = overrun(level, limit)
    level += effect.since
    return level, overran + overrun(level, limit) - paid


@step
def note_effects(chains: Chains, option: Record, effects: Records, back: Passage, out: Passage) -> None:
    """A connection is given as `out`. What overruns whatever the level was is the option's own violation."""
    run = run_segment(chains.net, option.after)
    for index in range(len(effects)):
        level, effect, limit = (
            chains.near.levels[index],
            effects[index],
            chains.near.limits[option.home, index],
        )
        onward = _used(level, Segment(out.metres, out.seconds, 0)) + _used(level, run)
        homeward = _used(level, Segment(back.metres, back.seconds, 0))
        effect.until, effect.relief, effect.since = homeward, NO_LIMIT * (option.end != DIRECT), onward
        if limit == NO_LIMIT:
            effect.until = effect.relief = effect.since = 0
        elif level.exam != NONE:
            _note_clock(chains, option, level, effect, (back.seconds, out.seconds))
        elif level.need != NONE:
            if _serves(chains, level, back):
                effect.until, rest = _around_the_stop(chains, level, back)
                option.violation += overrun(rest, limit)
            if _serves(chains, level, out):
                until, rest = _around_the_stop(chains, level, out)
                effect.since = rest + _used(level, run)
                if option.end == DIRECT:
                    effect.until, effect.relief = until, given_back(chains.extras, level.need, out)
                    effect.since += until * (effect.relief == 0)
                else:
                    option.violation += overrun(until, limit)


@inlined
def _note_clock(chains: Chains, option: Record, level: Record, effect: Record, ways: tuple[int, int]) -> None:
    """An exam's clock runs on between duties, and is read only at the end of one that has trains."""
    if option.end == DIRECT:
        return
    before, (back_seconds, out_seconds) = chains.net.nodes[option.before], ways
    has_trains, since = before.kind < IN_MID_DUTY, before.departure + before.duration + back_seconds
    exam = FIRST_EXAM - option.slot
    if exam >= 0 and chains.extras.fleet.exams[exam].resets >> level.exam & 1:
        effect.until, since = effect.until if has_trains else -NO_LIMIT, option.free
    else:
        effect.relief = 0
        effect.since += effect.until * (option.slot != OPEN_END)
    if option.start >= 0:
        effect.since += level.per_second * (chains.net.nodes[option.after].departure - out_seconds - since)
    elif not has_trains:
        effect.since = -NO_LIMIT
    effect.until *= effect.relief > 0


@inlined
def _serves(chains: Chains, level: Record, passage: Passage) -> bool:
    if passage.stop == NONE:
        return False
    return bool(chains.extras.stops[passage.stop].services >> chains.extras.needs[level.need].service & 1)


@inlined
def _around_the_stop(chains: Chains, level: Record, passage: Passage) -> tuple[int, int]:
    later = passage.seconds - passage.first_seconds - chains.extras.stops[passage.stop].seconds
    return (
        _used(level, Segment(passage.first_metres, passage.first_seconds, 0)),
        _used(level, Segment(passage.metres - passage.first_metres, later, 0)),
    )


@inlined
def _used(level: Record, segment: Segment) -> int:
    by_distance_and_time = level.per_metre * segment.metres + level.per_second * segment.seconds
    return int(by_distance_and_time + level.per_run * segment.runs)
