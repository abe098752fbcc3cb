"""Sets up the arrays that the annealing of chains works on."""

from dataclasses import replace

import numpy as np
from scipy.optimize import linear_sum_assignment

from locoroster.jit.kernels import Ints, Records, record, records
from locoroster.rostering.chains.moves import LONGEST_STRETCH
from locoroster.rostering.chains.outline import Outline
from locoroster.rostering.chains.state import (
    AHEAD,
    EFFECT,
    END,
    JUNCTION,
    LABEL,
    OPTION,
    PLACE,
    POOL,
    ROW,
    SAVED_PLACE,
    TALLY,
    UNNAMED,
    UNPLACED,
    Chains,
    Costs,
    Surroundings,
)
from locoroster.rostering.model.duties import left_out_amounts
from locoroster.rostering.model.nearness import homes_taking, near_homes
from locoroster.rostering.model.network import (
    DEAD,
    IN_MID_DUTY,
    NO_LIMIT,
    NO_WAY,
    NONE,
    Extras,
    Network,
    blank_nodes,
)
from locoroster.rostering.model.resources import room_for_nights

_MOST_JUNCTIONS, _RIDES_IN_A_ROW = 16, 3
# For each link and each node, as usual and where the search is thorough or there are exams.
_MOST_OPTIONS, _MOST_LABELS = (12, 40), (6, 16)
# A named locomotive is judged for a chain by how many of its first runs it would miss.
_RUNS_LOOKED_AT = 12
_WAY = ["after", "end", "slot", "stop", "start", "stop_out"]


def chains_of(
    net: Network, extras: Extras, near: Surroundings, costs: Costs, outline: Outline, seed: int
) -> Chains:
    size, firsts = len(net.nodes), outline.firsts
    standing = np.flatnonzero((net.nodes["kind"] >= IN_MID_DUTY) & (net.nodes["types"] != 0))
    unnamed = _unnamed_homes(net, outline.homes[firsts])
    whole = _with_heads(net, unnamed)
    total, heads = len(whole.nodes), np.append(standing, size + np.arange(len(unnamed)))
    places, links = _places(net, whole, costs), records(total, OPTION)
    for name in _WAY:
        links[name][:size] = outline.links[name]
    links["end"][size:], links["home"] = UNPLACED, NONE
    links["after"][:size][outline.links["after"] == NONE] = total - 1
    places["home"][:size], places["next"] = outline.homes, links["after"]
    idle = heads[places["home"][heads] == NONE]
    places["home"][standing], places["home"][size:-1] = near_homes(net, 1)[standing, 0], unnamed
    places["next"][idle], links["end"][idle] = total - 1, UNPLACED
    headless = firsts[net.nodes["kind"][firsts] < IN_MID_DUTY]
    for first, head in zip(
        headless.tolist(), _heads_for(whole, places, idle, headless).tolist(), strict=True
    ):
        _lead_on(places, links, outline, head, first)
    used = np.flatnonzero(places["home"] != NONE)
    places["previous"][places["next"][used]] = used

    rows, levels, tally = records(2 * total, ROW), len(near.levels), record(TALLY)
    rows["home"], tally.random, tally.balance_weight, tally.best_uncovered = NONE, seed, 1, total
    options, labels = (
        _MOST_OPTIONS[near.thorough] + 1,
        _MOST_LABELS[near.thorough or len(extras.fleet.exams) > 0] + 1,
    )
    return Chains(
        net=whole,
        extras=extras,
        near=near,
        costs=costs,
        heads=heads,
        end=total - 1,
        tally=tally,
        places=places,
        links=links,
        pools=_pools(net, extras),
        sides=np.full((total, 2, 2), NONE),
        has_groups=net.has_multiple_working,
        exam_nodes=np.zeros(total, np.int64),
        rows=rows,
        options=records((2 * total, options), OPTION),
        effects=records((2 * total, options, levels), EFFECT),
        junctions=records(_MOST_JUNCTIONS, JUNCTION),
        planned=records(_MOST_JUNCTIONS * _RIDES_IN_A_ROW, JUNCTION),
        rides_ahead=records(_RIDES_IN_A_ROW, AHEAD),
        dropped=np.zeros(LONGEST_STRETCH + 1, np.int64),
        saved_places=records(total, SAVED_PLACE),
        saved_links=records(total, OPTION),
        window=np.zeros(total, np.int64),
        window_rows=np.zeros(total, np.int64),
        window_first=np.zeros(total + 1, np.int64),
        labels=records((total + 1, labels), LABEL),
        label_levels=np.zeros((total + 1, labels, levels), np.int64),
        harmless=np.zeros((total, levels), np.int64),
        scratch=np.zeros(room_for_nights(net), np.int64),
        counts=np.zeros(extras.fleet.formations.shape[1], np.int64),
    )


def _unnamed_homes(net: Network, homes_in_use: Ints) -> Ints:
    """The home of each head that stands for an unnamed locomotive."""
    counts = np.maximum(
        np.minimum(net.homes["fleet"], net.hauling.sum()), np.bincount(homes_in_use, minlength=len(net.homes))
    )
    return np.repeat(np.arange(len(counts)), counts * (not net.repeating and not net.named))


def _with_heads(net: Network, unnamed: Ints) -> Network:
    more = blank_nodes(len(unnamed) + 1)
    more["kind"], more["types"], more["run"] = (
        UNNAMED,
        np.append(1 << net.homes["type"][unnamed], -1),
        NO_LIMIT,
    )
    more["kind"][-1] = END
    return replace(net, nodes=np.concatenate([net.nodes, more]).astype(more.dtype))


def _places(net: Network, whole: Network, costs: Costs) -> Records:
    places, size, runs = records(len(whole.nodes), PLACE), len(net.nodes), net.nodes["run"]
    places["kind"], places["weight"], places["home"], places["kept_next"] = whole.nodes["kind"], 1, NONE, NONE
    places["first_mate"] = places["first_rider"] = places["last_mate"] = np.arange(len(places))
    own, keys = places[:size], 2 * runs + (net.nodes["kind"] >= DEAD)
    own["first_mate"], own["last_mate"] = np.searchsorted(runs, runs), np.searchsorted(runs, runs, "right")
    own["first_rider"] = np.searchsorted(keys, 2 * runs + 1)
    own["left_out_cost"] = left_out_amounts(net, np.arange(size)) @ costs.amounts[0]
    kept = np.minimum(np.searchsorted(runs, net.nodes["kept_next"]), size - 1)
    own["kept_next"] = np.where((runs[kept] == net.nodes["kept_next"]) & net.hauling[kept], kept, NONE)
    return places


def _heads_for(net: Network, places: Records, idle: Ints, firsts: Ints) -> Ints:
    """For each chain a locomotive of its own home or, where they are named, the handiest. Or else NONE."""
    homes, wanted, heads = places["home"][idle], places["home"][firsts], np.full(len(firsts), NONE)
    if not net.named:
        for home in np.unique(wanted):
            heads[wanted == home] = idle[homes == home][: (wanted == home).sum()]
        return heads
    spare, nodes = net.nodes[idle], firsts
    missed = np.full((len(firsts), len(idle)), 2.0 * _RUNS_LOOKED_AT)
    for place in range(_RUNS_LOOKED_AT):
        run = net.nodes[nodes, None]
        moves = net.light_moves[spare["destination"], run["origin"]]
        in_time = spare["departure"] + moves["seconds"] + run["turnaround"] <= run["departure"]
        reaches = (in_time & (moves["metres"] <= net.max_light_metres)) | (run["kind"] == END)
        missed = np.where(reaches, np.minimum(missed, place + moves["metres"] / NO_WAY), missed)
        nodes = np.where(nodes == len(places) - 1, nodes, places["next"][nodes])
    is_other = net.homes[["depot", "type"]][homes] != net.homes[["depot", "type"]][wanted, None]
    drawbacks = missed + is_other * _RUNS_LOOKED_AT / 2 + (spare["kept_start"] != NONE) / 2
    fits = np.array([homes_taking(net, first)[homes] for first in firsts.tolist()], bool).reshape(
        drawbacks.shape
    )
    fits &= net.homes["until"][homes] > net.nodes["departure"][firsts, None]
    rows, columns = linear_sum_assignment(np.where(fits, drawbacks, 10 * _RUNS_LOOKED_AT))
    heads[rows] = np.where(fits[rows, columns], idle[columns], NONE)
    return heads


def _lead_on(places: Records, links: Records, outline: Outline, head: int, first: int) -> None:
    home, node, end = NONE if head == NONE else places[head].home, first, len(places) - 1
    if head != NONE:
        places[head].next = first
    if head != NONE and places[head].kind == UNNAMED:
        for name in _WAY:
            links[name][head] = outline.entries[name][first]
    while node != end and places[node].home != home:
        places[node].home, links[node].end, node = home, UNPLACED, places[node].next


def _pools(net: Network, extras: Extras) -> Records:
    rules = extras.fleet
    yards = np.repeat(rules.yard_limits, len(rules.yard_nights), axis=0).ravel()
    most = np.concatenate([net.homes["fleet"], net.depots["limit"], extras.capacities, yards, [NO_LIMIT]])
    pools = records(len(most), POOL)
    pools["most"], pools["unit"], pools["weight"] = most, 1, 1
    pools["unit"][len(most) - len(yards) : -1 : 2] = 1 / max(1, rules.lengths.max(initial=0))
    return pools
