"""Shares the threads between the subproblems, and between their breeding and their proofs."""

import time
from collections.abc import Callable, Sequence
from concurrent.futures import ALL_COMPLETED, FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from locoroster.ga.state import SearchState
from locoroster.rostering.memetic.breeder import Breeder, Child
from locoroster.rostering.memetic.link_breeder import LinkBreeder
from locoroster.rostering.memetic.proofs import Proofs
from locoroster.rostering.memetic.reductions import Reduction
from locoroster.rostering.memetic.subproblem import Subproblem
from locoroster.rostering.model.duties import duties_of
from locoroster.rostering.model.plan import Plan, legal_plan
from locoroster.rostering.tuning import HOLDING_THE_COUNT, Tuning

# A turn at the proofs: so many steps where the search must be repeatable, and otherwise so many seconds.
_STEPS_PER_TURN, _SECONDS_PER_TURN = 12, 0.15
_SECONDS_BETWEEN_LOOKS, _SECONDS_TO_WIND_UP = 0.03, 0.5


@dataclass(eq=False)
class SubproblemSearch:
    subproblem: Subproblem
    breeder: Breeder
    # For a reduced problem: the search that it serves, and the last of its rosters that was handed to that.
    serves: "SubproblemSearch | None" = None
    reduction: Reduction | None = None
    handed_on: Plan | None = None
    proofs: Proofs | None = None  # None until it can breed.
    is_proving: bool = False
    is_begun: bool = False
    # The search with the lowest is next. Each child adds its work, divided by the search's share of all.
    turn_at: float = 0.0

    def prepare(self) -> bool:
        """Gives whether it can breed."""
        self.subproblem.set_aside_the_hopeless()
        return self.subproblem.has_work and self.breeder.prepare()

    @property
    def has_more_to_hand_on(self) -> bool:
        """A gain in km alone waits until this search rests, since the repair takes long."""
        if self.serves is None or self.serves.rests or self.proofs is None:
            return False
        if not self.serves.breeder.wants_reductions():
            return False
        measures = None if self.rests or (self.reduction and self.reduction.is_faithful) else 2
        return self.handed_on is None or self.subproblem.best.rank[:measures] < self.handed_on.rank[:measures]

    @property
    def rests(self) -> bool:
        own, proofs, tuning = self.subproblem, self.proofs, self.subproblem.tuning
        if proofs is None or (
            self.serves and (self.serves.rests or not self.serves.breeder.wants_reductions())
        ):
            return True
        idle, measures, measure = own.children_since_gain, own.best.measures, own.open_measure
        # A prover settles the ties too, but knows nothing of couplings.
        if proofs.finished and not own.net.has_multiple_working:
            return True
        if measure is None:
            return idle >= tuning.patience_for_ties[proofs.is_proving] or not own.best.count
        if own.net.changes_first and measure in ("metres", "cost"):
            return measures["changes"] == 0
        if own.net.changes_first and own.net.named and measure == "count":
            return measures["changes"] == 0 and idle >= tuning.patience_for_ties[0]
        return self.serves is not None and idle >= tuning.patience_for_a_reduction * (
            1 + 3 * proofs.is_proving
        )

    @property
    def stake(self) -> float:
        """How much may yet be gained, in money or metres. A run or a locomotive is as many light moves."""
        if (measure := self.subproblem.open_measure) is None:
            return 0.0
        worth = 1.0 if measure in ("metres", "cost") else HOLDING_THE_COUNT * self.breeder.scale
        return self.subproblem.gap(measure) * worth * (self.reduction.times if self.reduction else 1)


class Birth(NamedTuple):
    search: SubproblemSearch
    operator: str
    child: Plan
    seconds: float


class Scheduler:
    def __init__(self, state: SearchState[Plan], tuning: Tuning, rng: np.random.Generator) -> None:
        self.searches: list[SubproblemSearch] = []
        self.pool = ThreadPoolExecutor(state.options.threads, "breeder")
        self._state, self._tuning, self._rng = state, tuning, rng
        self._running: dict[Future[list[Birth]], SubproblemSearch] = {}
        # With `max_generations` a generation is a fixed set of jobs, so that the clock changes nothing.
        self._repeatable = state.options.max_generations is not None
        self._proofs_began: float | None = None

    @property
    def has_finds(self) -> bool:
        return any(search.proofs.has_finds for search in self.searches if search.proofs)

    def add(self, search: SubproblemSearch) -> None:
        """One that has had its first children. Its reduced problems are begun once there is a thread."""
        state, tuning = self._state, self._tuning
        search.proofs = Proofs(search.breeder, lambda: state.seconds_left, state.options)
        self.searches += [search] * (search not in self.searches)
        for reduction in [] if "reductions" in tuning.switched_off else search.breeder.reductions():
            own = Subproblem(reduction.net, legal_plan(reduction.net, duties_of(())), tuning, state.stopping)
            search.breeder.reduced.append((reduction, own))
            self.searches.append(SubproblemSearch(own, LinkBreeder(own, None), search, reduction))

    def next_births(self) -> list[Birth]:
        """Keeps the threads at work until a job ends or the proofs have found something."""
        state, options = self._state, self._state.options
        wanted = (options.offspring or 2) + 1 if self._repeatable else options.threads
        while len(self._running) < wanted and (picked := self._next_job()):
            self._running[self.pool.submit(picked[1])] = picked[0]
        done: set[Future[list[Birth]]] = set()
        while self._running and not (done or state.stopping() or (not self._repeatable and self.has_finds)):
            done, left = wait(
                self._running, _SECONDS_BETWEEN_LOOKS, ALL_COMPLETED if self._repeatable else FIRST_COMPLETED
            )
            done = set() if self._repeatable and left else done
        if state.stopping():
            done = wait(self._running, _SECONDS_TO_WIND_UP).done
        births = []
        for future in [each for each in self._running if each in done]:
            search, born = self._running.pop(future), future.result()
            search.is_proving &= bool(born)
            births += born
            if born and search.proofs is None:
                self.add(search)
        return births

    def close(self) -> None:
        # HiGHS heeds an interrupt only now and then. The result need not wait; the process's exit does.
        self.pool.shutdown(wait=False, cancel_futures=True)
        wait(self._running, _SECONDS_TO_WIND_UP)

    def _next_job(self) -> tuple[SubproblemSearch, Callable[[], list[Birth]]] | None:
        for search in self.searches:
            if search.serves and not (search.is_begun or search.serves.rests):
                search.is_begun = True
                return search, partial(_begin, search, self._rng.spawn(1)[0])
            if (served := search.serves) and search.reduction and search.has_more_to_hand_on:
                search.handed_on = search.subproblem.best
                repair = served.breeder.repair(search.reduction.expanded(search.handed_on.duties), self._rng)
                return served, partial(_bear_all, served, [repair])
        if not (active := [search for search in self.searches if not search.rests]):
            return None
        waiting = [each.serves for each in active if each.reduction and each.reduction.is_faithful]
        active = [each for each in active if each not in waiting]
        shares = self._shares(active)
        if (proving := self._next_to_prove(shares)) is not None:
            proving.is_proving = True
            return proving, lambda: self._take_turn(proving)
        search = min(active, key=lambda each: each.turn_at)
        now, child = search.turn_at, search.breeder.next_child(self._rng)
        search.turn_at += child.work / shares[search]
        for each in self.searches:
            each.turn_at = max(each.turn_at, now)
        return search, partial(_bear_all, search, [child])

    def _next_to_prove(self, shares: dict[SubproblemSearch, float]) -> SubproblemSearch | None:
        threads, tuning = self._state.options.threads, self._tuning
        if sum(each.is_proving for each in self.searches) >= (
            1 if self._repeatable else max(1, threads // 2)
        ):
            return None
        self._proofs_began = self._proofs_began or time.monotonic()
        # To prove a small subproblem is of little use while a large one cannot be.
        sizes = [len(each.subproblem.net.nodes) for each in self.searches if each.serves is None]
        in_reach = len(sizes) == 1 or max(sizes) <= tuning.exact_nodes
        allowed = (
            min(1, threads / 2) * tuning.proving_shares[in_reach] * (time.monotonic() - self._proofs_began)
        )
        waiting = {
            each: proofs.steps_taken if self._repeatable else proofs.seconds_taken
            for each, share in shares.items()
            if (proofs := each.proofs) and not each.is_proving and proofs.has_work
            if self._repeatable or proofs.seconds_taken <= tuning.free_proving_seconds + allowed * share
        }
        return min(waiting, key=waiting.__getitem__, default=None)

    def _shares(self, searches: Sequence[SubproblemSearch]) -> dict[SubproblemSearch, float]:
        sizes = np.array([len(each.subproblem.net.nodes) ** self._tuning.size_power for each in searches])
        stakes, by_size = np.array([each.stake for each in searches]), self._tuning.share_by_size
        stakes = stakes if stakes.sum() else sizes
        shares = by_size * sizes / sizes.sum() + (1 - by_size) * stakes / stakes.sum()
        return dict(zip(searches, shares.tolist(), strict=True))

    def _take_turn(self, search: SubproblemSearch) -> list[Birth]:
        proofs, began, steps = search.proofs, time.monotonic(), 0
        assert proofs is not None
        while proofs.has_work and not proofs.stopping():
            proofs.step()
            steps += 1
            if (
                steps >= _STEPS_PER_TURN
                if self._repeatable
                else time.monotonic() - began >= _SECONDS_PER_TURN
            ):
                break
        proofs.seconds_taken += time.monotonic() - began
        return []


def bear(search: SubproblemSearch, child: Child) -> Birth:
    began = time.monotonic()
    return Birth(search, child.operator, child.make(), time.monotonic() - began)


def _bear_all(search: SubproblemSearch, children: Sequence[Child]) -> list[Birth]:
    return [bear(search, child) for child in children]


def _begin(search: SubproblemSearch, rng: np.random.Generator) -> list[Birth]:
    return _bear_all(search, search.breeder.first_children(rng)) if search.prepare() else []
