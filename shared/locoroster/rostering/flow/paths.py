"""Splits a whole flow into each locomotive's work. At a station, the first to come is the first to go."""

import numpy as np

from locoroster.jit.kernels import Ints
from locoroster.rostering.flow.model import FlowModel, Layer
from locoroster.rostering.flow.timelines import Timeline
from locoroster.rostering.model.network import IN_MID_DUTY, NONE


def paths_of(model: FlowModel, values: Ints) -> tuple[Ints, Ints]:
    """For each node, its successor and the number of its layer. Both are NONE where there is none."""
    net, window = model.net, model.window
    following, layers = np.full((2, len(net.nodes)), NONE)
    taken = np.zeros(len(net.nodes), np.int64)
    for number, layer in enumerate(model.layers):
        counts = values[layer.node_columns]
        of = np.repeat(np.arange(len(counts)), counts)
        nodes = layer.nodes[of] + taken[layer.nodes[of]] + np.arange(len(of)) - np.searchsorted(of, of)
        taken[layer.nodes] += counts
        layers[nodes], events = number, layer.events[of]
        arrives = ~np.isin(nodes, window.leaving)
        departs = (net.nodes["kind"][nodes] < IN_MID_DUTY) & ~np.isin(nodes, window.coming)
        move = _moves_after(layer, values, events[arrives], net.repeating)
        goal = np.append(_departures_after(layer, values, events[departs], net.repeating), NONE)[move]
        following[nodes[arrives]] = np.append(nodes[departs], NONE)[goal]
    return following, layers


def _moves_after(layer: Layer, values: Ints, events: Ints, repeating: bool) -> Ints:
    leaving = np.repeat(layer.moves.arrival, values[layer.move_columns])
    return _in_turn(layer.arrivals, layer.arrivals.places(events), leaving, repeating)


def _departures_after(layer: Layer, values: Ints, events: Ints, repeating: bool) -> Ints:
    called_out = np.repeat(layer.departures.firsts[: len(layer.source_columns)], values[layer.source_columns])
    coming = np.append(called_out, np.repeat(layer.moves.departure, values[layer.move_columns]))
    return _in_turn(layer.departures, coming, layer.departures.places(events), repeating)[len(called_out) :]


def _in_turn(timeline: Timeline, coming: Ints, going: Ints, repeating: bool) -> Ints:
    """Both are events of the timeline. For each that comes, the one that it goes as, or NONE."""
    matched = np.full(len(coming), NONE)
    come, go = np.argsort(coming, kind="stable"), np.argsort(going, kind="stable")
    limits = np.append(timeline.firsts, len(timeline.lines))
    lines = [
        np.split(order, np.searchsorted(events[order], limits[1:-1]))
        for events, order in ((coming, come), (going, go))
    ]
    for ins, outs in zip(*lines, strict=True):
        if repeating and len(outs):
            # So many must stand there as the period begins, and they take the first departures.
            stock = (np.arange(1, len(outs) + 1) - np.searchsorted(coming[ins], going[outs], "right")).max()
            outs = np.roll(outs, -max(0, stock))
        matched[ins[: len(outs)]] = outs
    return matched
