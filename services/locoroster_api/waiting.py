"""Callers who wait for a job to end or a plan to change. One thread asks Redis for all of them at once."""

import threading
import time
from collections.abc import Callable
from contextlib import suppress

from redis import RedisError

from locoroster.jobs.ledger import Ledger
from locoroster.jobs.plan_store import PlanStore, PlanVersion
from locoroster_api.limits import MAX_WAITING

# Asking needs no connection that is held open, so it goes through a failover like any other call.
ASK_SECONDS = 0.1

# A job's id, or a version of a plan that is to be passed.
Awaited = str | PlanVersion


class Waiters:
    def __init__(self, ledger: Ledger, plans: PlanStore) -> None:
        # False once the process has been told to stop, which the callers must not hold up.
        self.is_serving: Callable[[], bool] = lambda: True
        self._ledger, self._plans = ledger, plans
        self._lock = threading.Lock()
        self._awaited: dict[threading.Event, Awaited] = {}
        self._watcher: threading.Thread | None = None

    def wait(self, awaited: Awaited, seconds: float) -> bool:
        """Until it has ended, changed or gone, or the time is up. False, at once, if too many wait."""
        woken = threading.Event()
        with self._lock:
            if len(self._awaited) >= MAX_WAITING:
                return False
            if self._watcher is None or not self._watcher.is_alive():
                self._watcher = threading.Thread(target=self._watch, name="waiters", daemon=True)
                self._watcher.start()
            self._awaited[woken] = awaited
        woken.wait(seconds)
        with self._lock:
            del self._awaited[woken]
        return True

    def _watch(self) -> None:
        while awaited := self._after_a_pause():
            distinct = set(awaited.values())
            # A short outage passes unseen. After a long one, each caller gets its own 503.
            with suppress(RedisError):
                over = self._over(distinct) if self.is_serving() else distinct
                for woken, each in awaited.items():
                    if each in over:
                        woken.set()

    def _over(self, awaited: set[Awaited]) -> set[Awaited]:
        jobs = [each for each in awaited if isinstance(each, str)]
        plans = [each for each in awaited if isinstance(each, PlanVersion)]
        return {*(jobs and self._ledger.ended(jobs)), *(plans and self._plans.passed(plans))}

    def _after_a_pause(self) -> dict[threading.Event, Awaited]:
        time.sleep(ASK_SECONDS)
        with self._lock:
            if not self._awaited:
                self._watcher = None
            return dict(self._awaited)
