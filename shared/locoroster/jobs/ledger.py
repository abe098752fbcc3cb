"""Which jobs exist and which attempt counts.

Celery's messages carry no job: each only calls a worker to claim the next one waiting, so a lost
message is replaced by the next sweep and a repeated one finds nothing to do. Progress and results
travel through Celery's result backend, and the ledger names the entries that count. The rules
themselves are in `lua/`.
"""

import hashlib
import json
import logging
import uuid
from collections.abc import Collection
from datetime import UTC, datetime
from importlib.resources import files
from typing import Any, Literal

from kombu.exceptions import KombuError
from redis import OutOfMemoryError, RedisError

from locoroster.ga.monitor import Document
from locoroster.jobs.backend import UNADOPTED_SECONDS
from locoroster.jobs.celery_app import QUEUE, TASK, make_celery
from locoroster.jobs.connections import PIECE_BYTES, TIMEOUT_SECONDS, write_value
from locoroster.jobs.records import (
    Attempt,
    Ending,
    Job,
    Outlook,
    Page,
    Renewal,
    Report,
    Statistics,
    StoredResult,
    Submission,
    Workforce,
    reported,
)
from locoroster.jobs.requirements import require_usable
from locoroster.jobs.settings import Settings
from locoroster.railway.problem import DAY
from locoroster.schemas.replies.jobs import Status

log = logging.getLogger(__name__)

# A worker that has not announced itself for this long is no longer counted.
PRESENCE_SECONDS = 5
MAX_ERROR_LENGTH = 2000
# A page of some statuses reads the owner's jobs a thousand at a time, and ends short after so many reads.
MAX_SCANS = 100

_SCRIPT_FILES = ("keys.lua", "queue.lua", "states.lua", "requests.lua", "attempts.lua", "main.lua")


class UnknownJob(LookupError):
    """No such job, or another owner's."""


class KeyReused(ValueError):
    """The idempotency key came before with another body."""


class QueueFull(RuntimeError):
    """As many jobs wait as the settings allow."""


class Ledger:
    """Every method raises `RedisError` at once when Redis is away or full."""

    def __init__(self, settings: Settings) -> None:
        self.celery = make_celery(settings.redis_url)
        self._lease = round(settings.lease_seconds * 1000)
        self._retention = round(settings.retention_days * DAY * 1000)
        self._max_queued = settings.max_queued_jobs
        self._settings = settings
        self._redis = self.celery.backend.client
        sources = [files(__package__).joinpath("lua", name).read_bytes() for name in _SCRIPT_FILES]
        self._script = self._redis.register_script(b"\n".join(sources))

    def require_usable(self) -> None:
        """Raises `InputError` for a server that will never do, such as a cluster."""
        require_usable(self._redis, self._settings)

    # What the API asks.

    def submit(self, owner: str, submission: Submission) -> Job:
        body = submission.body
        record = {
            "id": uuid.uuid4().hex,
            "owner": owner,
            "kind": submission.kind,
            # Kept as JSON text, since Lua cannot decode every string that JSON can hold.
            "name": json.dumps(submission.name),
            "retention": self._retention,
            "islands": submission.islands,
        }
        optional = {
            "metadata": None if submission.metadata is None else json.dumps(submission.metadata),
            "based_on": submission.based_on,
            "request_id": submission.request_id,
        }
        record |= {name: value for name, value in optional.items() if value is not None}
        if submission.idempotency_key is not None:
            record |= _idempotency(submission.idempotency_key, submission.fingerprint)
        if len(body) > PIECE_BYTES:
            write_value(self._redis, f"locoroster:body:{record['id']}", body.encode(), UNADOPTED_SECONDS)
            body = ""
        reply = self._run("submit", body, job=record, max_queued=self._max_queued)
        if reply == "key reused":
            raise KeyReused(submission.idempotency_key)
        if reply == "queue full":
            raise QueueFull(self._max_queued)
        self._call_workers()
        return _job(reply)

    def repeated(self, owner: str, idempotency_key: str, fingerprint: str) -> Job | None:
        """The job that this same request made before, if it is still kept."""
        reply = self._run("repeated", job={"owner": owner, **_idempotency(idempotency_key, fingerprint)})
        if reply == "key reused":
            raise KeyReused(idempotency_key)
        return None if reply is None else _job(reply)

    def ended(self, job_ids: Collection[str]) -> list[str]:
        """Those that have ended or are gone, whoever owns them."""
        found: list[str] = self._run("ended", ids=list(job_ids))
        return found

    def job(self, owner: str, job_id: str) -> Job:
        return _job(self._run_on_job("job", owner, job_id))

    def stored_result(self, owner: str, job_id: str) -> StoredResult:
        return StoredResult(*self._run_on_job("result", owner, job_id))

    def body(self, owner: str, job_id: str) -> str:
        """The JSON of the job's kind, problem and options."""
        body: str = self._run_on_job("body", owner, job_id)
        return body

    def page(self, owner: str, limit: int, cursor: int | None = None, statuses: Collection[str] = ()) -> Page:
        """The owner's jobs, newest first: all, or those of these statuses."""
        jobs: list[Job] = []
        wanted = dict.fromkeys(statuses, True) or None
        for _ in range(MAX_SCANS):
            replies, following = self._run(
                "page", owner=owner, limit=limit - len(jobs), cursor=cursor, statuses=wanted
            )
            jobs += map(_job, replies)
            cursor = following and int(following)
            if cursor is None or len(jobs) == limit:
                break
        return Page(jobs, cursor)

    def cancel(self, owner: str, job_id: str) -> Job:
        return _job(self._run_on_job("cancel", owner, job_id))

    def delete(self, owner: str, job_id: str) -> str | None:
        """Gives the job's request id, for its last log line."""
        request_id: str | None = self._run_on_job("delete", owner, job_id)[0]
        return request_id

    def workforce(self) -> Workforce:
        return Workforce(*self._run("workforce"))

    def statistics(self) -> Statistics:
        waiting, running, oldest, flat, buckets = self._run("statistics")
        counts = {name: int(count) for name, count in zip(flat[::2], flat[1::2], strict=True)}
        return Statistics(waiting, running, oldest / 1000, counts, buckets)

    # What workers ask.

    def claim(self, worker: str | None = None, ticket: str | None = None) -> Attempt | None:
        """Take the lease of the job whose turn it is, or of its next island.

        If the reply is lost, a second call with the same ticket gives the attempt that the first one took.
        """
        ticket = ticket or uuid.uuid4().hex
        slowest_link = round(PIECE_BYTES / TIMEOUT_SECONDS / 1000)
        reply = self._run(
            "claim", lease=self._lease, worker=worker, ticket=ticket, bytes_a_millisecond=slowest_link
        )
        if reply is None:
            return None
        job_id, island, number, body, checkpoint, proofs, request_id = reply
        return Attempt(
            job_id,
            island,
            number,
            json.loads(body),
            reported(checkpoint),
            _decoded(proofs),
            ticket,
            request_id,
        )

    def renew(self, attempt: Attempt, report: Report, *, trade: bool = False) -> Renewal:
        arguments = self._store(attempt, report, "PROGRESS")
        standing, proofs, immigrant = self._run("renew", lease=self._lease, trade=trade, **arguments)
        return Renewal(standing, _decoded(proofs), reported(immigrant))

    def release(self, attempt: Attempt, ending: Ending) -> Status | None:
        """End the attempt, and give the job's status after that.

        None, and nothing changes, if the attempt no longer holds its lease. Safe to repeat.
        """
        arguments = self._store(attempt, ending.report, "SUCCESS" if ending.reason else "PROGRESS")
        # Lua cannot decode half of a Unicode character.
        error = ending.error and ending.error[:MAX_ERROR_LENGTH].encode(errors="replace").decode()
        status: Status | None = self._run(
            "release", status=ending.status, reason=ending.reason, error=error, **arguments
        )
        return status

    def takes_small_reports(self, attempt: Attempt) -> bool:
        probe = f"{attempt.job_id}.{attempt.number}.probe"
        try:
            self.celery.backend.store_result(probe, {}, "PROGRESS")
            self.celery.backend.forget(probe)
        except RedisError:
            return False
        return True

    def sweep(self) -> None:
        """Take back jobs whose lease has ended, forget expired ones, and replace lost messages."""
        for job_id, island, status, request_id in self._run("sweep", lease=self._lease):
            labels = {"job": job_id, "island": island, "status": status, "request_id": request_id}
            log.warning("Taken back from a worker that fell silent", extra=labels)
        self._call_workers()

    def announce(self, name: str, slots: int, state: Literal["compiling", "ready"] | None) -> None:
        """Have a worker counted for the next few seconds; with no state, no longer."""
        self._run("announce", worker=f"{slots}/{name}", state=state, lifetime=PRESENCE_SECONDS * 1000)

    def outlook(self, worker: str) -> Outlook:
        return Outlook(*self._run("outlook", worker=worker))

    def _call_workers(self) -> None:
        """Top the queue up to a message for each waiting job, so that none pile up behind a backlog."""
        try:
            for _ in range(self._run("missing_calls", queue=QUEUE)):
                self.celery.send_task(TASK, ignore_result=True)
        except OutOfMemoryError:
            pass  # Lasts until someone makes room, and would be told every second.
        except (RedisError, KombuError, OSError) as error:
            log.warning("Could not call a worker; the next sweep will: %s", error)

    def _store(self, attempt: Attempt, report: Report, state: str) -> Document:
        """Put the report in the result backend, and give the arguments with which the ledger adopts it."""
        arguments: Document = {
            "id": attempt.job_id,
            "island": attempt.island,
            "attempt": attempt.number,
            "ticket": attempt.ticket,
            "rank": report.rank and json.dumps([float(figure) for figure in report.rank]),
            "proof": report.proof and json.dumps(report.proof),
        }
        for part, document in (("progress", report.progress), ("result", report.result)):
            if document is not None:
                arguments[part] = f"{attempt.job_id}.{attempt.number}.{part}.{uuid.uuid4().hex}"
                self.celery.backend.store_result(arguments[part], document, state)
        return arguments

    def _run_on_job(self, operation: str, owner: str, job_id: str) -> Any:
        reply = self._run(operation, owner=owner, id=job_id)
        if reply is None:
            raise UnknownJob(job_id)
        return reply

    def _run(self, operation: str, body: str = "", /, **arguments: Any) -> Any:
        given = {name: value for name, value in arguments.items() if value is not None}
        return self._script(args=[operation, json.dumps(given), body])


def _job(reply: list[Any]) -> Job:
    record = json.loads(reply[0])
    attempts = [int(count) for name, count in record.items() if name.partition("/")[0] == "attempt"]
    return Job(
        id=record["id"],
        kind=record["kind"],
        name=json.loads(record["name"]),
        status=record["status"],
        created_at=_time(record["created"]),
        started_at=_time(record["started"]) if "started" in record else None,
        finished_at=_time(record["finished"]) if "finished" in record else None,
        attempts=max(attempts),
        islands_started=sum(count > 0 for count in attempts),
        cancel_requested="cancel" in record,
        progress=reported(reply[1]),
        error={"message": record["error"]} if "error" in record else None,
        metadata=json.loads(record.get("metadata", "null")),
        based_on=record.get("based_on"),
        request_id=record.get("request_id"),
    )


def _decoded(texts: list[str]) -> list[Document]:
    return [json.loads(text) for text in texts]


def _time(milliseconds: str | int) -> datetime:
    return datetime.fromtimestamp(int(milliseconds) / 1000, UTC)


def _idempotency(key: str, fingerprint: str) -> dict[str, str]:
    return {"idempotency": hashlib.sha256(key.encode()).hexdigest(), "fingerprint": fingerprint}
