"""Which things are joined to one another, however indirectly."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from locoroster.jit.kernels import Ints


def components(size: int, one: Ints, other: Ints) -> Ints:
    """For each of `size` things a label, from 0, given the pairs that are joined."""
    labels: Ints = connected_components(coo_array((np.ones(len(one)), (one, other)), (size, size)))[1]
    return labels
