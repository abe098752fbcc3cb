"""The repair of a child: runs that it leaves uncovered move to locomotives that can then work more runs."""

from locoroster.jit.kernels import Ints, inlined, kernel
from locoroster.rostering.cbga.evaluation import Decoder, decode_one_slot
from locoroster.rostering.model.network import NONE, Network

# So that one child's repair stays short on a large timetable.
_MOST_RUNS = 64
_MOST_SLOTS = 64


@kernel
def mend(net: Network, decoder: Decoder, genes: Ints, nodes: Ints, slots: Ints) -> int:
    """Goes through `nodes` and `slots` in order, and counts its tries. `genes` were just evaluated."""
    tries = tried_runs = 0
    for node in nodes:
        if decoder.home[node] == NONE and tried_runs < _MOST_RUNS:
            tries += _move(net, decoder, genes, node, slots)
            tried_runs += 1
    return tries


@inlined
def _move(net: Network, decoder: Decoder, genes: Ints, node: int, slots: Ints) -> int:
    """To the first slot that gains: one at work if possible, since an idle one adds to the count."""
    own, tries = genes[node], 0
    for idle in range(2):
        most = tries + _MOST_SLOTS
        for turn in range(len(slots)):
            slot = slots[(turn + node) % len(slots)]
            duty = decoder.duties[slot]
            worked = duty.size
            if (worked == 0) == idle and tries < most:
                genes[node] = slot
                tries += 1
                decode_one_slot(net, decoder, genes, slot)
                if duty.size > worked:
                    for index in range(duty.size):
                        decoder.home[decoder.ordering.best[index]] = duty.home
                    return tries
                duty.size = worked
    genes[node] = own
    return tries
