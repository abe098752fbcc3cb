"""Counts for the depots that keep a rule on balance. Under a tight one, only a few totals have any."""

import numpy as np

from locoroster.jit.kernels import Ints
from locoroster.rostering.model.network import Network

_ROUNDING = 1e-9
_TOTALS_TRIED = 200


def draw_quotas(net: Network, least: int, below: int | None, rng: np.random.Generator) -> Ints | None:
    """Their total is from `least` up, the lower the likelier.

    With no total to stay `below`, it is now and then under `least`, for a roster that leaves runs out.
    """
    most = min(net.whole_fleet, least + _TOTALS_TRIED) if below is None else below - 1
    totals = np.arange(1 if below is None else least, most + 1)[:, None]
    shares, held = (
        net.depots["held"] / net.depots["held"].sum(),
        np.bincount(net.homes["depot"], net.homes["fleet"], len(net.depots)),
    )
    low = np.maximum(0, np.ceil((shares - net.balance_tolerance) * totals - _ROUNDING))
    high = np.minimum(
        np.minimum(held, net.depots["limit"]), np.floor((shares + net.balance_tolerance) * totals + _ROUNDING)
    )
    possible = np.flatnonzero(
        (low <= high).all(axis=1) & (low.sum(axis=1) <= totals[:, 0]) & (totals[:, 0] <= high.sum(axis=1))
    )
    if not len(possible):
        return None
    enough, too_few = possible[totals[possible, 0] >= least], possible[totals[possible, 0] < least][::-1]
    choices = too_few if not len(enough) or (len(too_few) and rng.random() < 0.2) else enough
    row = choices[min(len(choices), rng.geometric(0.5)) - 1]
    spare = rng.multivariate_hypergeometric(
        (high[row] - low[row]).astype(np.int64), int(totals[row, 0] - low[row].sum())
    )
    quotas: Ints = low[row].astype(np.int64) + spare
    return quotas
