"""What a route can reach: the settings, the rate limiter, the ledger, the plans and the callers who wait."""

import time

import redis
from flask import Flask, current_app

from locoroster.jobs.ledger import Ledger
from locoroster.jobs.plan_store import PlanStore
from locoroster.jobs.settings import Settings
from locoroster_api.rate import RateLimiter
from locoroster_api.waiting import Waiters

# After a call to Redis has timed out, others fail at once for this long, or they would queue for threads.
RESPITE_SECONDS = 1.0


class Respite(redis.ConnectionError):
    """Redis was not asked, having timed out a moment ago."""


def attach(app: Flask, settings: Settings) -> None:
    app.extensions["settings"] = settings
    app.extensions["ledger"] = Ledger(settings)
    app.extensions["plans"] = PlanStore(settings)
    app.extensions["waiters"] = Waiters(app.extensions["ledger"], app.extensions["plans"])
    app.extensions["rate_limiter"] = RateLimiter(settings.requests_per_minute, len(settings.api_keys))
    app.extensions["respite_end"] = 0.0


def settings() -> Settings:
    found: Settings = current_app.extensions["settings"]
    return found


def rate_limiter() -> RateLimiter:
    found: RateLimiter = current_app.extensions["rate_limiter"]
    return found


def waiters() -> Waiters:
    found: Waiters = current_app.extensions["waiters"]
    return found


def plans() -> PlanStore:
    _require_no_respite()
    found: PlanStore = current_app.extensions["plans"]
    return found


def ledger() -> Ledger:
    _require_no_respite()
    found: Ledger = current_app.extensions["ledger"]
    return found


def _require_no_respite() -> None:
    if time.monotonic() < current_app.extensions["respite_end"]:
        raise Respite


def begin_respite() -> None:
    current_app.extensions["respite_end"] = time.monotonic() + RESPITE_SECONDS
