"""Rules that cannot bind as they are given, or that another undoes. Each warning names the field to look at.

A limit that is merely generous is no trap, and gets none.
"""

from collections import defaultdict
from collections.abc import Mapping
from itertools import chain
from typing import Any

from locoroster.errors import Fault
from locoroster.messages import Message, cause_of
from locoroster.railway.problem import Problem
from locoroster.requests.doubts.formation_traps import formation_traps
from locoroster.requests.doubts.maintenance_traps import maintenance_traps
from locoroster.requests.doubts.rule_traps import rule_traps

_MOST_OF_A_KIND = 3


def trap_warnings(problem: Problem, given: Mapping[str, Any]) -> list[Fault]:
    """`given` is the document itself, which its schema has passed: a default is nobody's mistake."""
    kinds = defaultdict(list)
    for fault in chain.from_iterable(
        find(problem, given) for find in (maintenance_traps, rule_traps, formation_traps)
    ):
        kinds[cause_of(fault.message).code].append(fault)
    told = []
    for faults in kinds.values():
        *first, last = faults[:_MOST_OF_A_KIND]
        more = Message("more_like_it", n=len(faults) - _MOST_OF_A_KIND) if faults[_MOST_OF_A_KIND:] else None
        told += [*first, Fault(last.path, cause_of(last.message).then(more))]
    return told
