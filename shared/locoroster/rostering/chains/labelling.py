"""The cheapest inspections, stops and exams along a window of a chain.

A label is one way to have got to a node: its cost, and its levels. One is dropped when another is no dearer
and has no level higher, and also when there is no room for more.
"""

from locoroster.jit.kernels import Record, inlined, step
from locoroster.rostering.chains.booking import book, has_room_for_exam, share, shares_anything
from locoroster.rostering.chains.levels import advance, level_at_head
from locoroster.rostering.chains.state import Chains, is_head
from locoroster.rostering.model.link_costs import BARRED, DIRECT
from locoroster.rostering.model.links import FIRST_EXAM
from locoroster.rostering.model.network import NO_LIMIT


@step
def label(chains: Chains, first: int, last: int, slack: float) -> float:
    """Makes and books the links at these positions of the window, and gives what that adds to the cost.

    BARRED if they would cost more than `slack` above their cheapest options.
    """
    _begin(chains, first)
    _note_harmless(chains, first, last)
    _share_the_settled(chains, first, last, 1)
    count = 1
    for position in range(first, last):
        count = _extend(chains, position, position - first, count, slack) if count else 0
    _share_the_settled(chains, first, last, -1)
    if not count:
        return BARRED
    labels, best = chains.labels, 0
    for other in range(count):
        best = other if labels[last - first, other].cost < labels[last - first, best].cost else best
    for position in range(last - 1, first - 1, -1):
        found = labels[position - first + 1, best]
        chains.links[chains.window[position]] = chains.options[chains.window_rows[position], found.option]
        chains.labels[position - first + 1, 0].option, best = found.option, found.parent
    return _book_all(chains, first, last)


@inlined
def _share_the_settled(chains: Chains, first: int, last: int, sign: int) -> None:
    """What links with no choice take up is known, and a rotation may want the same place again."""
    for row in chains.window_rows[first : last if chains.net.repeating else first]:
        if chains.rows[row].count == 1 and shares_anything(chains, chains.options[row, 0]):
            share(chains, chains.options[row, 0], sign)


@inlined
def _begin(chains: Chains, first: int) -> None:
    node = chains.window[first]
    chains.labels[0, 0].cost = 0.0
    for index in range(len(chains.near.levels)):
        if is_head(chains, node):
            level = level_at_head(chains, node, index)
        else:
            level = chains.effects[2 * chains.places[node].previous + 1, 0, index].since
        chains.label_levels[0, 0, index] = level


@inlined
def _note_harmless(chains: Chains, first: int, last: int) -> None:
    """Or a label would be kept for each exam that is not yet due."""
    levels, home = len(chains.near.levels), chains.places[chains.window[first]].home
    for index in range(levels - len(chains.extras.fleet.clocks), levels):
        harmless = chains.near.limits[home, index]
        for position in range(last - 1, first - 1, -1):
            chains.harmless[position - first, index], row, most = harmless, chains.window_rows[position], 0
            for option in range(chains.rows[row].count):
                effect = chains.effects[row, option, index]
                most = max(most, max(0, effect.until) + effect.since)
            harmless -= most


@inlined
def _extend(chains: Chains, position: int, depth: int, count: int, slack: float) -> int:
    """From the labels at one node to those at the next. Gives how many those are."""
    node, row = chains.window[position], chains.window_rows[position]
    entry, made, is_charged = chains.rows[row], 0, not is_head(chains, node)
    limits = chains.near.limits[chains.places[node].home]
    penalty = chains.tally.penalty * chains.places[node].weight
    old, new, levels = chains.labels[depth], chains.labels[depth + 1], chains.label_levels[depth + 1]
    for index in range(entry.count):
        option, effects = chains.options[row, index], chains.effects[row, index]
        added = option.cost - entry.least + penalty * option.violation
        if added > slack or (option.slot <= FIRST_EXAM and not has_room_for_exam(chains, option)):
            continue
        if entry.count > 1 and shares_anything(chains, option):
            added += share(chains, option, 1)
            share(chains, option, -1)
        for parent in range(count):
            cost = old[parent].cost + added
            for each in range(len(limits) if cost <= slack else 0):
                level = chains.label_levels[depth, parent, each]
                levels[made, each], overran = advance(level, effects[each], limits[each], is_charged)
                cost += penalty * overran
            if cost <= slack:
                new[made].cost, new[made].parent, new[made].option = cost, parent, index
                made = made + 1 if entry.count == 1 else _keep_unless_beaten(chains, depth, made, limits)
    return made


@inlined
def _keep_unless_beaten(chains: Chains, depth: int, made: int, limits: Record) -> int:
    labels, levels, harmless = (
        chains.labels[depth + 1],
        chains.label_levels[depth + 1],
        chains.harmless[depth],
    )
    kept = 0
    for other in range(made):
        is_beaten, beats = labels[other].cost <= labels[made].cost, labels[made].cost <= labels[other].cost
        for each in range(len(limits)):
            ours, theirs = max(levels[made, each], harmless[each]), max(levels[other, each], harmless[each])
            is_beaten, beats = is_beaten and theirs <= ours, beats and ours <= theirs
        # No label beats another, so one that is beaten has not beaten any before.
        if is_beaten and kept == other:
            return made
        if not beats:
            _move_label(chains, depth + 1, other, kept)
            kept += 1
    _move_label(chains, depth + 1, made, kept)
    if kept < len(labels) - 1:
        return kept + 1
    worst, highest = 0, -BARRED
    for other in range(kept + 1):
        score = labels[other].cost
        for each in range(len(limits)):
            if limits[each] < NO_LIMIT:
                score += chains.costs.typical * max(levels[other, each], harmless[each]) / (limits[each] + 1)
        worst, highest = (other, score) if score > highest else (worst, highest)
    _move_label(chains, depth + 1, kept, worst)
    return kept


@inlined
def _move_label(chains: Chains, depth: int, source: int, goal: int) -> None:
    if source != goal:
        chains.labels[depth, goal] = chains.labels[depth, source]
        for each in range(len(chains.near.levels)):
            chains.label_levels[depth, goal, each] = chains.label_levels[depth, source, each]


@inlined
def _book_all(chains: Chains, first: int, last: int) -> float:
    """Each link is told what it overruns, and what its whole duty does."""
    levels, added, duty_first, in_the_duty, in_all = chains.label_levels[0, 0], 0.0, first, 0.0, 0.0
    for position in range(first, last):
        node = chains.window[position]
        link = chains.links[node]
        effects = chains.effects[chains.window_rows[position], chains.labels[position - first + 1, 0].option]
        for each in range(len(levels)):
            limit = chains.near.limits[link.home, each]
            levels[each], overran = advance(levels[each], effects[each], limit, not is_head(chains, node))
            link.violation += overran
        added, in_the_duty = added + book(chains, node, 1), in_the_duty + link.violation
        in_all += link.violation
        if position == last - 1 or link.end != DIRECT:
            for earlier in range(duty_first, position + 1):
                chains.links[chains.window[earlier]].duty_violation = in_the_duty
                chains.links[chains.window[earlier]].at_stake = in_the_duty
            duty_first, in_the_duty = position + 1, 0.0
    # What overruns an exam's clock can be mended anywhere in the chain.
    for position in range(first, last if len(chains.extras.fleet.exams) else first):
        chains.links[chains.window[position]].at_stake = in_all
    return added
