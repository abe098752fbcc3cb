"""Constraint-view crossover, on a table of parents with one row of genes each."""

import numpy as np

from locoroster.ga.genes import Children
from locoroster.jit.kernels import Flags, Ints, kernel
from locoroster.rostering.cbga.evaluation import Decoder, decode_one_slot, evaluate
from locoroster.rostering.model.network import Network


def pick_slots(parents: Ints, slot_count: int, random: np.random.Generator) -> Ints:
    """For each couple, one of the slots that its first parent uses, all equally likely."""
    firsts = parents[::2]
    couples = np.arange(len(firsts))
    lots = random.random((len(firsts), slot_count))
    slots: Ints = firsts[couples, lots[couples[:, None], firsts].argmax(axis=1)]
    return slots


def cross(parents: Ints, slots: Ints) -> Children:
    """Rows 0 and 1 are a couple, and so on. Each run in the slot is swapped singly, for two children."""
    couples, nodes = np.nonzero(parents[::2] == slots[:, None])
    parent = np.column_stack([2 * couples, 2 * couples + 1]).ravel()
    node = nodes.repeat(2)
    return Children(parent, node, parents[parent ^ 1, node])


@kernel
def judge(
    net: Network, decoder: Decoder, parents: Ints, children: Children, lives: Flags, scores: Ints
) -> None:
    """A child lives if the slot that gained the run still has a legal duty. Only then is it scored."""
    for child in range(len(lives)):
        genes, node = parents[children.parent[child]], children.locus[child]
        own = genes[node]
        genes[node] = children.gene[child]
        lives[child] = decode_one_slot(net, decoder, genes, genes[node])
        if lives[child]:
            evaluate(net, decoder, genes, scores[child])
        genes[node] = own
