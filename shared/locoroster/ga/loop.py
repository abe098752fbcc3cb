"""The one generation loop, which every algorithm runs on, for every kind of problem."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import Generic

from locoroster.ga.monitor import Document
from locoroster.ga.options import Options
from locoroster.ga.selection import Member
from locoroster.ga.state import SearchState


class Method(ABC, Generic[Member]):
    """An algorithm on one problem: what the loop is handed.

    Work that takes long should end early once `state.stopping()`, and may `state.offer` a find at once.
    """

    @abstractmethod
    def first_population(self, state: SearchState[Member]) -> Iterable[Member]:
        """At least one individual, even when the search is already stopping."""

    @abstractmethod
    def breed(self, population: Sequence[Member], state: SearchState[Member]) -> Iterable[Member]:
        """Mutate copies of parents, cross them, and give the children that live."""

    @abstractmethod
    def select(self, population: Sequence[Member], children: Sequence[Member]) -> list[Member]:
        """The next generation."""

    @abstractmethod
    def adopt(self, result: Document) -> Member:
        """The solution in a result of this problem, from a checkpoint or another island."""

    # What follows is also called from the thread that reports, while the search goes on.

    @abstractmethod
    def figures(self, individual: Member) -> Document:
        """The few numbers that progress and history show."""

    @abstractmethod
    def result(self, individual: Member, search: Document) -> Document:
        """The whole result, checked."""

    def is_presentable(self, individual: Member) -> bool:
        """Whether it has a result. If the last best has none, `result` raises the reason."""
        return True

    def bound(self, best: Member) -> Document | None:
        return None

    def proved(self, best: Member) -> bool:
        """Whether nothing better exists, so that the search may end."""
        return False

    def conclude(self, state: SearchState[Member]) -> None:
        """The last generation is bred, and the clock still runs. Not called if the search is cut off."""

    def warm_up(self, options: Options) -> None:
        """Call every kernel once, on this small problem."""
        state: SearchState[Member] = SearchState(options)
        evolve(self, state)
        self.close()
        best, search = state.snapshot()
        if best is not None:
            self.adopt(self.result(best, search))

    def close(self) -> None:
        """End any threads."""


def evolve(method: Method[Member], state: SearchState[Member]) -> None:
    """The report's figure 4-5."""

    def offered(individuals: Iterable[Member]) -> list[Member]:
        kept = []
        for individual in individuals:
            state.offer(individual)
            kept.append(individual)
        return kept

    def newcomers() -> list[Member]:
        return offered(method.adopt(result) for result in state.take_arrivals())

    def finished() -> bool:
        proved = state.best is not None and method.proved(state.best)
        if proved or state.out_of_generations():
            if not state.stopping():
                method.conclude(state)
            state.stop("optimal" if proved else "max_generations")
        return state.stopping()

    known = newcomers()
    population = method.select(offered(method.first_population(state)), known)
    while not finished():
        children = offered(method.breed(population, state))
        population = method.select(population, [*children, *newcomers()])
        state.generation += 1
