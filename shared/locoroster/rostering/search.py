"""What every algorithm for rosters offers. It knows a network and no names."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import Generic

from locoroster.ga.monitor import Document
from locoroster.ga.selection import Member
from locoroster.ga.state import SearchState
from locoroster.rostering.model.objective import Measure
from locoroster.rostering.model.plan import Plan


class Search(ABC, Generic[Member]):
    """The first five methods are those of `locoroster.ga.loop.Method`."""

    @abstractmethod
    def first_population(self, state: SearchState[Member]) -> Iterable[Member]: ...

    @abstractmethod
    def breed(self, population: Sequence[Member], state: SearchState[Member]) -> Sequence[Member]: ...

    @abstractmethod
    def select(self, population: Sequence[Member], children: Sequence[Member]) -> list[Member]: ...

    def proved(self, best: Member) -> bool:
        return False

    def operators(self) -> list[Document]:
        """For each way to make a child: how many it has made, how many were a new best, and its seconds."""
        return []

    def close(self) -> None:
        pass

    @abstractmethod
    def plan_of(self, individual: Member) -> Plan:
        """The legal roster that an individual is reported as."""

    @abstractmethod
    def individual_of(self, plan: Plan) -> Member: ...

    @abstractmethod
    def least(self, plan: Plan) -> dict[Measure, float]:
        """What is proved: of count and cost at the plan's coverage, and of metres at its count too."""
