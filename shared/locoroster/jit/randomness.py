"""Random numbers for kernels. Their state is the field `random` of a record, so each search has its own."""

import numpy as np

from locoroster.jit.kernels import Record, inlined

_MULTIPLIER, _INCREMENT, _HALF = np.uint64(6364136223846793005), np.uint64(1442695040888963407), np.uint64(32)


@inlined
def draw_below(state: Record, limit: int) -> int:
    """A linear congruential generator, whose upper bits are good enough."""
    # Unsigned throughout: numba tells LLVM that signed sums never overflow, and LLVM builds on that.
    bits = np.uint64(state.random) * _MULTIPLIER + _INCREMENT
    state.random = np.int64(bits)
    return int(np.int64((bits >> _HALF) * np.uint64(limit) >> _HALF))


@inlined
def one_in(state: Record, times: int) -> bool:
    return draw_below(state, times) == 0


@inlined
def draw_small(state: Record, limit: int) -> int:
    """Below the limit, and the smaller the likelier."""
    return draw_below(state, 1 + draw_below(state, 1 + draw_below(state, limit)))
