"""The values that genes may take. A range is never written out, so its width costs nothing."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from locoroster.csp.search.model import NONE
from locoroster.jit.kernels import Ints, Records, fields, inlined, records

# `size` values: from `least` to `most` in steps of one if `start` is NONE, else from `listed[start]` on.
SPAN = fields("least most size start")


class Domains(NamedTuple):
    spans: Records
    listed: Ints

    def draw(self, variables: Ints, random: np.random.Generator) -> Ints:
        indexes, starts = random.integers(self.spans["size"][variables]), self.spans["start"][variables]
        values: Ints = self.spans["least"][variables] + indexes
        is_listed = starts != NONE
        values[is_listed] = self.listed[(starts + indexes)[is_listed]]
        return values

    def draw_individual(self, random: np.random.Generator) -> Ints:
        return self.draw(np.arange(len(self.spans)), random)


def compile_domains(domains: Sequence[Sequence[int]]) -> Domains:
    spans = records(len(domains), SPAN)
    described = []
    listed: list[int] = []
    for values in domains:
        has_gaps = values[-1] - values[0] >= len(values)
        described.append((values[0], values[-1], len(values), len(listed) if has_gaps else NONE))
        if has_gaps:
            listed += values
    spans[:] = described
    return Domains(spans, np.array(listed, np.int64))


@inlined
def value_at(domains: Domains, variable: int, index: int) -> int:
    span = domains.spans[variable]
    return int(span.least + index if span.start == NONE else domains.listed[span.start + index])


@inlined
def count_below(domains: Domains, variable: int, value: int) -> int:
    """Which is also the index of `value`, or of the next value above it."""
    span = domains.spans[variable]
    if span.start == NONE:
        return int(min(max(value - span.least, 0), span.size))
    low, high = 0, span.size
    while low < high:
        middle = (low + high) >> 1
        if domains.listed[span.start + middle] < value:
            low = middle + 1
        else:
            high = middle
    return low
