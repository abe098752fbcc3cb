"""From any layout to a legal plan, by leaving out the duties that break a rule."""

import numpy as np

from locoroster.kernels import Floats, Ints
from locoroster.rostering.network import NONE, Network
from locoroster.rostering.plan import (
    FIRST,
    FREE,
    HOME,
    LAST,
    LEGAL,
    METRES,
    SIZE,
    START,
    Layout,
    Plan,
    duty_table,
)

_ROUNDING = 1e-12


def settle(net: Network, layout: Layout, changes_first: bool = False) -> Plan:
    table = duty_table(net, layout)
    kept = table[:, LEGAL] == 1
    layout = Layout(layout.following.copy(), layout.home.copy())
    while True:
        for first in table[~kept, FIRST]:
            _leave_out(layout, first)
        table = table[kept]
        counts = home_counts(net, table)
        kept = np.ones(len(table), bool)
        kept[_surplus(net, table, counts)] = False
        if kept.all():
            kept = ~np.isin(table[:, FIRST], _duties_missing_a_pin(net, layout))
        if kept.all():
            break
    runs = net.nodes["run"]
    return Plan(
        layout=layout,
        home_counts=counts,
        uncovered=len(np.unique(runs[layout.home == NONE])),
        count=int(counts.sum()),
        metres=int(table[:, METRES].sum()),
        changes=_changes(net, layout, table),
        imbalance=round(float(np.abs(_share_gaps(net, counts)).sum()), 9),
        changes_first=changes_first,
    )


def connection_weight(net: Network) -> int:
    """In `Plan.changes`, a connection lost outweighs all duties that start or end elsewhere than before."""
    return int((net.nodes["kept_start"] != NONE).sum() + (net.nodes["kept_end"] != NONE).sum()) + 1


def depot_events(net: Network, table: Ints) -> tuple[Ints, Ints]:
    """Duties leaving and coming free, by home and then time: each one's row, and +1 or -1 locomotive out."""
    rows = np.tile(np.arange(len(table)), 2)
    steps = np.repeat([1, -1], len(table))
    times = np.concatenate([table[:, START], table[:, FREE]]) % net.limits.period
    order = np.lexsort((steps, times, table[rows, HOME]))
    return rows[order], steps[order]


def home_counts(net: Network, table: Ints) -> Ints:
    if net.limits.counts_duties:
        return np.bincount(table[:, HOME], minlength=len(net.homes))
    counts = np.zeros(len(net.homes), np.int64)
    rows, steps = depot_events(net, table)
    # Each home's steps add up to nothing, so one running sum serves them all.
    np.maximum.at(counts, table[rows, HOME], np.cumsum(steps))
    np.add.at(
        counts, table[:, HOME], table[:, FREE] // net.limits.period - table[:, START] // net.limits.period
    )
    return counts


def depot_counts(net: Network, counts: Ints) -> Ints:
    return np.bincount(net.homes["depot"], counts, len(net.depots)).astype(np.int64)


def is_balanced(net: Network, counts: Ints) -> bool:
    return (
        not counts.any() or np.abs(_share_gaps(net, counts)).max() <= net.limits.balance_tolerance + _ROUNDING
    )


def _share_gaps(net: Network, counts: Ints) -> Floats:
    held = net.depots["held"]
    gaps: Floats = depot_counts(net, counts) / max(1, counts.sum()) - held / max(1, held.sum())
    return gaps


def _surplus(net: Network, table: Ints, counts: Ints) -> list[int]:
    """The rows of the duties to leave out next, for the fleet's or the balance's sake."""
    depot_of = net.homes["depot"]
    at_home = [(table[:, HOME] == h, n) for h, n in enumerate(counts - net.homes["fleet"]) if n > 0]
    over_limit = depot_counts(net, counts) - net.depots["limit"]
    at_depot = [(depot_of[table[:, HOME]] == d, n) for d, n in enumerate(over_limit) if n > 0]
    crowded = at_home or at_depot
    if not crowded and not is_balanced(net, counts):
        crowded = [(depot_of[table[:, HOME]] == _share_gaps(net, counts).argmax(), 1)]
    return [row for there, excess in crowded for row in _smallest_at_peak(net, table, there, excess)]


def _smallest_at_peak(net: Network, table: Ints, there: Ints, count: int) -> list[int]:
    rows = np.flatnonzero(there)
    if not net.limits.counts_duties:
        duties = table[rows]
        events, steps = depot_events(net, duties)
        out = np.cumsum(steps)
        peak = events[np.argmax(np.where(steps > 0, out, out.min() - 1))]
        since_start = (duties[peak, START] - duties[:, START]) % net.limits.period
        rows = rows[
            (since_start < duties[:, FREE] - duties[:, START]) & (duties[:, HOME] == duties[peak, HOME])
        ]
    return list(rows[np.argsort(table[rows, SIZE], kind="stable")[:count]])


def _leave_out(layout: Layout, node: int) -> None:
    while node != NONE:
        layout.home[node] = NONE
        layout.following[node], node = NONE, layout.following[node]


def _duties_missing_a_pin(net: Network, layout: Layout) -> list[int]:
    """The first node of a duty that hauls a run whose fixed connection is not made."""
    uncovered = layout.home == NONE
    runs, pins = net.nodes["run"], net.nodes["next_pin"]
    for node in np.flatnonzero(uncovered & (pins != NONE)):
        before, after = (
            np.arange(*np.searchsorted(runs, [run, run + 1])) for run in (runs[node], pins[node])
        )
        hauled = [unit for unit in (*before, *after) if not uncovered[unit]]
        if hauled and not np.isin(layout.following[before], after).any():
            first = hauled[0]
            while len(earlier := np.flatnonzero(layout.following == first)):
                first = earlier[0]
            return [first]
    return []


def _changes(net: Network, layout: Layout, table: Ints) -> int:
    nodes = net.nodes
    next_run = np.where(layout.following == NONE, NONE, nodes["run"][layout.following])
    lost = ((nodes["kept_next"] != NONE) & (nodes["kept_next"] != next_run)).sum()
    ends_kept = (nodes["kept_start"][table[:, FIRST]] == table[:, HOME]).sum()
    ends_kept += (nodes["kept_end"][table[:, LAST]] == table[:, HOME]).sum()
    weight = connection_weight(net)
    return int(lost * weight + weight - 1 - ends_kept)
