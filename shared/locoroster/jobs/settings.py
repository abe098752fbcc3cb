"""The service's settings, as the environment gives them."""

import math
import os
from dataclasses import dataclass, field

from locoroster.errors import Fault, InputError
from locoroster.jobs.address import Address
from locoroster.jobs.tls_trial import try_tls_options

REDIS_URL_VARIABLE = "LOCOROSTER_REDIS_URL"


@dataclass(frozen=True)
class Settings:
    redis_url: str = field(repr=False)
    api_keys: tuple[str, ...] = field(default=(), repr=False)
    lease_seconds: float = 15.0
    retention_days: float = 30.0
    max_queued_jobs: int = 10_000
    max_plans: int = 1_000
    max_plan_mib: float = 1_024
    requests_per_minute: int = 60_000
    allowed_hosts: tuple[str, ...] = ()
    # Multiplies the processor time that a request may take.
    work_scale: float = 1.0

    @classmethod
    def from_environment(cls) -> "Settings":
        return cls(
            redis_url=_redis_url(),
            api_keys=api_keys(),
            lease_seconds=_number("LOCOROSTER_LEASE_SECONDS", cls.lease_seconds, 2, 3600),
            retention_days=_number("LOCOROSTER_RETENTION_DAYS", cls.retention_days, 0.00001, 36_500),
            max_queued_jobs=int(_number("LOCOROSTER_MAX_QUEUED_JOBS", cls.max_queued_jobs, 1, 10**9)),
            max_plans=int(_number("LOCOROSTER_MAX_PLANS", cls.max_plans, 1, 10**9)),
            max_plan_mib=_number("LOCOROSTER_MAX_PLAN_MIB", cls.max_plan_mib, 0.001, 10**6),
            requests_per_minute=int(
                _number("LOCOROSTER_REQUESTS_PER_MINUTE", cls.requests_per_minute, 1, 10**9)
            ),
            allowed_hosts=tuple(host.lower() for host in _listed("LOCOROSTER_ALLOWED_HOSTS")),
            work_scale=_number("LOCOROSTER_WORK_SCALE", cls.work_scale, 0.1, 1000),
        )

    @property
    def redis_address(self) -> str:
        """The URL without its password, for messages."""
        scheme, _, rest = self.redis_url.partition("?")[0].partition("://")
        return f"{scheme}://{rest.rpartition('@')[2]}"


def api_keys() -> tuple[str, ...]:
    return _listed("LOCOROSTER_API_KEYS")


def _listed(variable: str) -> tuple[str, ...]:
    return tuple(filter(None, (item.strip() for item in os.environ.get(variable, "").split(","))))


def _redis_url() -> str:
    url = os.environ.get(REDIS_URL_VARIABLE, "")
    try:
        try_tls_options(Address.parse(url).tls_options)
    except InputError:
        raise
    except ValueError:
        # The URL is not echoed, since it may hold a password.
        cause = (
            "must be like redis://HOST:6379/0, rediss://:PASSWORD@HOST:6379/0, unix:///PATH "
            "or redis+sentinel://HOST:26379,HOST:26379/SERVICE/0"
        )
        if "cluster" in url.partition("://")[0]:
            cause += ". Redis Cluster is not supported"
        raise InputError([Fault("--redis-url", cause)]) from None
    return url


def _number(variable: str, default: float, least: float, most: float) -> float:
    text = os.environ.get(variable)
    if not text:
        return default
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not least <= value <= most:
        raise InputError([Fault(variable, f"must be a number from {least:,} to {most:,}, not {text!r}")])
    return value
