"""Jobs on a running service."""

import math
import os
import time
import uuid
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date
from http import HTTPStatus
from typing import Any, Self, cast
from urllib.parse import quote, urlencode

from locoroster.analysis.retimings import with_retimings
from locoroster.client.connection import Connection, ServiceError, header_text
from locoroster.client.plans import WAIT_SECONDS, PlanCalls
from locoroster.documents import Advance, ConfirmedExplanation, DelayTrial, Job, RosterResult
from locoroster.ga.monitor import Document
from locoroster.jobs.records import UNFINISHED
from locoroster.public.arguments import ProblemInput, RosterInput, options_from, plan_body, request_body
from locoroster.public.python_values import plain
from locoroster.public.watching import OnProgress, StopRequest
from locoroster.schemas.replies.jobs import Status

DEFAULT_URL = "http://127.0.0.1:8000"
# How long one call waits for a job's end, with someone watching its progress.
WATCH_SECONDS = 0.25
# The pause after a service answers early, as one does that has too many callers waiting.
CROWDED_SECONDS = 1.0

_JOB_FIELDS = ("id", "status")


class JobError(RuntimeError):
    """The job has failed, or has no result. `job` is the job as it then was."""

    def __init__(self, job: Job) -> None:
        super().__init__(job)
        self.job = job

    def __str__(self) -> str:
        if error := self.job["error"]:
            return f"the job failed: {error['message']}"
        if self.job["status"] == "cancelled":
            return "the job was cancelled before it had a result"
        return "the job has no result yet"


class Client(PlanCalls):
    """The service at `url`. Where a method takes a job or a plan, its id will do.

    `url` and `api_key` default to LOCOROSTER_URL and LOCOROSTER_API_KEY. A call that meets an outage, a 429
    or a 503 is tried again for up to `patience_seconds`, and `on_retry` is told each time. Every method
    raises InputError for bad input or a bad key, and ServiceError for any other refusal.
    """

    def __init__(
        self,
        url: str | None = None,
        api_key: str | None = None,
        *,
        patience_seconds: float = 60.0,
        on_retry: Callable[[], object] | None = None,
    ) -> None:
        url = (os.environ.get("LOCOROSTER_URL") or DEFAULT_URL) if url is None else url
        api_key = os.environ.get("LOCOROSTER_API_KEY") if api_key is None else api_key
        self._connection = Connection(url, api_key, patience_seconds, on_retry)
        self.url = self._connection.url

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self._connection.close()

    def submit(
        self,
        problem: ProblemInput,
        *,
        name: str | None = None,
        metadata: Mapping[str, Any] | None = None,
        idempotency_key: str | None = None,
        request_id: str | None = None,
        **options: Any,
    ) -> Job:
        """Hand over a problem, as `locoroster.solve` takes it. The job has the `warnings` about its input."""
        body = request_body(problem, options) | _given(name=name, metadata=metadata)
        return self._post(body, idempotency_key, request_id)

    def replan(
        self,
        job: Job | str,
        changes: Mapping[str, Any] | None = None,
        *,
        name: str | None = None,
        metadata: Mapping[str, Any] | None = None,
        idempotency_key: str | None = None,
        request_id: str | None = None,
        **options: Any,
    ) -> Job:
        """A new job: this one's problem with `changes` laid over it, starting from its roster."""
        body = {"based_on": _id(job), "options": options_from(options, None)}
        return self._post(
            body | _given(changes=changes, name=name, metadata=metadata), idempotency_key, request_id
        )

    def job(self, job: Job | str, *, wait: float = 0) -> Job:
        """The job as it is now; or as soon as it ends, after at most `wait` seconds and at most 25."""
        return self._job("GET", _path(job) + (f"?wait={min(wait, WAIT_SECONDS):.3f}" if wait else ""))

    def jobs(self, *statuses: Status) -> Iterator[Job]:
        """Your jobs, newest first: all, or those of these statuses."""
        query = urlencode({"status": statuses}, doseq=True)
        while True:
            page = self._connection.call("GET", f"v1/jobs?{query}", expecting=("jobs", "next"))
            yield from page["jobs"]
            if page["next"] is None:
                return
            query = page["next"].partition("?")[2]

    def wait(
        self, job: Job | str, on_progress: OnProgress | None = None, *, timeout: float | None = None
    ) -> Job:
        """The job once it has ended, whatever its status. True from `on_progress` cancels it.

        After `timeout` seconds it raises TimeoutError. The job then goes on, as it does after an interrupt.
        """
        stop = StopRequest(armed=False)
        seconds = WATCH_SECONDS if on_progress else WAIT_SECONDS
        return _follow(self, self.job(job), _telling(on_progress, stop), stop, seconds, timeout)

    def result(self, job: Job | str) -> RosterResult | Any:
        """The result, or the best so far. Raises JobError if there is none."""
        try:
            return self._connection.call("GET", f"{_path(job)}/result", expecting=("search",))
        except ServiceError as error:
            if error.status != HTTPStatus.CONFLICT:
                raise
        raise JobError(self.job(job))

    def cancel(self, job: Job | str) -> Job:
        """Stop the job and keep its best. A running one takes up to two seconds to end."""
        return self._job("POST", f"{_path(job)}/cancel")

    def delete(self, job: Job | str) -> None:
        """Remove the job and its result, stopping it if it runs."""
        self._connection.call("DELETE", _path(job))

    def solve(
        self, problem: ProblemInput, *, on_progress: OnProgress | None = None, **options: Any
    ) -> RosterResult | Any:
        """Like `locoroster.solve`, on the service: an interrupt cancels the job and gives its best so far.

        Raises JobError if the job fails.
        """
        job = self.submit(problem, **options)
        with StopRequest(armed=True) as stop:
            follow_all(self, [job], _telling(on_progress, stop), stop)
        return self.result(job)

    def advance(
        self, problem: ProblemInput, roster: RosterInput, to: str | date, days: int | None = None, **more: Any
    ) -> Advance:
        """Like `locoroster.advance`, on the service."""
        body = plan_body(problem, roster, to=to, days=days, **more)
        return cast(Advance, self._connection.call("POST", "v1/advances", expecting=("problem",), body=body))

    def delay_trial(self, problem: ProblemInput, roster: RosterInput, **options: Any) -> DelayTrial:
        """Like `locoroster.delay_trial`, on the service."""
        body = plan_body(problem, roster, **options)
        return cast(
            DelayTrial, self._connection.call("POST", "v1/delay-trials", expecting=("trials",), body=body)
        )

    def explain(
        self, problem: ProblemInput, result: RosterInput, *, retime_minutes: int = 0, **options: Any
    ) -> ConfirmedExplanation:
        """Like `locoroster.explain`, on the service. Each retiming is confirmed by a job."""
        body = plan_body(problem, result, retime_minutes=retime_minutes)
        found = self._connection.call("POST", "v1/explanations", expecting=("fleet_proof",), body=body)
        found = with_retimings(found, body["problem"], body["roster"], self.solve, options)
        return cast(ConfirmedExplanation, found)

    def _post(self, body: Document, idempotency_key: str | None, request_id: str | None) -> Job:
        # With a key, sending again after a lost reply cannot make a second job.
        headers = {"Idempotency-Key": header_text(idempotency_key or str(uuid.uuid4()), "idempotency_key")}
        if request_id is not None:
            headers["X-Request-ID"] = header_text(request_id, "request_id")
        return self._job("POST", "v1/jobs", body=body, headers=headers)

    def _job(self, method: str, path: str, **request: Any) -> Job:
        return cast(Job, self._connection.call(method, path, expecting=_JOB_FIELDS, **request))


def solve_all(
    client: Client, bodies: Sequence[Document], on_progress: OnProgress | None
) -> list[Document | None]:
    """Submits all at once, so that they share the workers. None for one cancelled with no result."""
    jobs = [client.submit(body["problem"], **body["options"]) for body in bodies]
    with StopRequest(armed=True) as stop:
        jobs = follow_all(client, jobs, _telling(on_progress, stop), stop)
    return [result_or_none(client, job) for job in jobs]


def follow_all(
    client: Client, jobs: Sequence[Job], on_job: Callable[[Job], None], stop: StopRequest
) -> list[Job]:
    """The jobs once they have ended. Raises JobError if one has failed."""
    ended = [_follow(client, job, on_job, stop, WATCH_SECONDS) for job in jobs]
    for job in ended:
        if job["status"] == "failed":
            raise JobError(job)
    return ended


def result_or_none(client: Client, job: Job) -> Any:
    try:
        return client.result(job)
    except JobError:
        return None


def _follow(
    client: Client,
    job: Job,
    on_job: Callable[[Job], None],
    stop: StopRequest,
    seconds: float,
    timeout: float | None = None,
) -> Job:
    deadline = time.monotonic() + (math.inf if timeout is None else timeout)
    cancelled = False
    on_job(job)
    while job["status"] in UNFINISHED:
        if stop.made and not cancelled:
            client.cancel(job)
            cancelled = True
        asked = time.monotonic()
        if (seconds := min(seconds, deadline - asked)) <= 0:
            raise TimeoutError(f"The job {job['id']} is still {job['status']} after {timeout:g} s.")
        job = client.job(job, wait=seconds)
        on_job(job)
        if job["status"] in UNFINISHED:
            time.sleep(max(0, asked + min(seconds, CROWDED_SECONDS) - time.monotonic()))
    return job


def _id(job: Job | str) -> str:
    return job if isinstance(job, str) else job["id"]


def _path(job: Job | str) -> str:
    return f"v1/jobs/{quote(_id(job), safe='')}"


def _given(**fields: Any) -> Document:
    return {name: plain(value) for name, value in fields.items() if value is not None}


def _telling(on_progress: OnProgress | None, stop: StopRequest) -> Callable[[Job], None]:
    def tell(job: Job) -> None:
        if on_progress and job["progress"] and on_progress(job["progress"]):
            stop.made = True

    return tell
