"""What the ledger hands out."""

import hashlib
import json
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal

from locoroster.ga.monitor import Document, Progress
from locoroster.schemas.replies.jobs import Status

UNFINISHED: tuple[Status, ...] = ("queued", "running")
# What a worker is told when it renews its lease.
Standing = Literal["held", "stop", "lost"]


@dataclass(frozen=True)
class Job:
    id: str
    kind: str
    name: str | None
    status: Status
    created_at: datetime
    started_at: datetime | None
    finished_at: datetime | None
    attempts: int
    islands_started: int
    cancel_requested: bool
    progress: Document | None
    error: Document | None
    metadata: Document | None = None
    based_on: str | None = None
    # Of the request that submitted it. Jobs that an earlier release stored have none.
    request_id: str | None = None


@dataclass(frozen=True)
class Page:
    jobs: list[Job]
    next_cursor: int | None


@dataclass(frozen=True)
class Submission:
    """A request that has passed validation. `body` is the JSON of its kind, problem and options."""

    body: str
    kind: str
    name: str | None = None
    idempotency_key: str | None = None
    islands: int = 1
    metadata: Document | None = None
    based_on: str | None = None
    request_id: str | None = None
    # Of the request as it came. An idempotency key stands for this.
    fingerprint: str = ""


def fingerprint_of(request: Any) -> str:
    return hashlib.sha256(json.dumps(request, sort_keys=True).encode()).hexdigest()


@dataclass(frozen=True)
class StoredResult:
    """A job's status, and its result or best so far at that same moment, as the result backend has it."""

    status: Status
    entry: str | None
    stopped: str | None

    def read(self) -> Document | None:
        result = reported(self.entry)
        # A search knows only that it was stopped from outside; the ledger knows whether the job was, and why.
        if result and "search" in result and result["search"]["stopped"] in (None, "cancelled"):
            result["search"]["stopped"] = "cancelled" if self.status == "cancelled" else self.stopped
        return result


def reported(entry: str | None) -> Document | None:
    # Not Celery's decoder, which would take a user's key called `__type__` for one of its own.
    return json.loads(entry)["result"] if entry else None


@dataclass(frozen=True)
class Attempt:
    """One worker's turn at one island of a job. Only the island's latest attempt counts."""

    job_id: str
    island: int
    number: int
    body: Document
    checkpoint: Document | None
    proofs: list[Document]
    # Names the claim. A failover that loses a claim lets its number be given again, but never its ticket.
    ticket: str
    request_id: str | None = None

    @property
    def labels(self) -> dict[str, str | int | None]:
        """For a log call's `extra`."""
        return {
            "job": self.job_id,
            "island": self.island,
            "attempt": self.number,
            "request_id": self.request_id,
        }


@dataclass(frozen=True)
class Report:
    """What an attempt has to tell. A part left out stays as it was."""

    progress: Document | None = None
    result: Document | None = None
    # Of the attempt's latest result, as in `Progress`. The job shows the island whose rank is lowest.
    rank: tuple[float, ...] | None = None
    # That result's `best` and `bound`, which are kept for the other islands whatever its rank.
    proof: Document | None = None


@dataclass(frozen=True)
class Renewal:
    standing: Standing
    proofs: list[Document]
    # The job's best, if the attempt asked to trade and is behind.
    immigrant: Document | None


@dataclass(frozen=True)
class Ending:
    """How an attempt ends. `queued` hands its island back; `succeeded` also stops the other islands."""

    status: Literal["succeeded", "failed", "queued"]
    report: Report = Report()
    # Why the search stopped, as in a result's `search.stopped`.
    reason: str | None = None
    error: str | None = None


@dataclass(frozen=True)
class Workforce:
    """How many jobs can run at once, now and besides once the kernels are compiled; in how many workers."""

    ready: int = 0
    compiling: int = 0
    workers: int = 0


@dataclass(frozen=True)
class Outlook:
    """What the ledger knows of one worker."""

    # How many of its slots hold a lease.
    busy: int
    # The longest-waiting attempt that it could claim. It reads the same until someone claims it.
    waiting: str | None


@dataclass(frozen=True)
class Statistics:
    """Each island of a job counts by itself as waiting or running."""

    waiting: int
    running: int
    oldest_waiting_seconds: float
    counts: dict[str, int]
    duration_buckets: list[int]


def progress_document(progress: Progress) -> Document:
    return {
        "phase": progress.phase,
        "seconds": round(progress.seconds, 3),
        "generation": progress.generation,
        "best": progress.best,
        "bound": progress.bound,
    }
