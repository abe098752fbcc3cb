"""Submit, watch, list, cancel and delete jobs."""

import logging
from dataclasses import replace

from flask import request, url_for
from flask.typing import ResponseReturnValue
from flask_smorest import Blueprint

from locoroster.errors import fault_document
from locoroster.ga.monitor import Document, Progress
from locoroster.jobs.records import UNFINISHED, Job, progress_document
from locoroster.schemas.replies.jobs import JobSchema
from locoroster_api import examples, request_ids, turns
from locoroster_api.access import owner
from locoroster_api.bodies import json_data
from locoroster_api.computing.views import computes
from locoroster_api.context import ledger, waiters
from locoroster_api.job_schemas import (
    AcceptedJobSchema,
    JobPageSchema,
    JobQuerySchema,
    JobRequestSchema,
    PageQuerySchema,
)
from locoroster_api.limits import MAX_WAIT_SECONDS
from locoroster_api.openapi import documented, header, reply, route
from locoroster_api.queries import query, unknown_parameters
from locoroster_api.submissions import accept

log = logging.getLogger(__name__)

blueprint = Blueprint("jobs", __name__, url_prefix="/v1/jobs", description="Problems sent to be solved.")

_job = JobSchema()
_LOCATION = {"Location": header("Where to poll the job.")}
_NO_ROOM = {"Retry-After": header("Seconds to pause, if too many callers wait for this one to be let wait.")}
_IDEMPOTENCY_KEY = {
    "name": "Idempotency-Key",
    "in": "header",
    "description": "The same key with the same body gives the same job, for as long as that job is kept.",
    "schema": {"type": "string"},
}


@route(blueprint, "POST", "")
@documented(
    blueprint,
    {202: reply("The job is stored.", AcceptedJobSchema, headers=_LOCATION)},
    errors=(401, 409, 413, 415, 422, 503),
    body=JobRequestSchema,
    examples=examples.JOBS,
    parameters=[_IDEMPOTENCY_KEY],
)
@computes
def submit_job() -> ResponseReturnValue:
    """Submit a problem, or changes to an earlier job's"""
    job, warnings = accept(json_data(), request.headers.get("Idempotency-Key") or None)
    _log("Accepted", job.id, job.request_id, job.status)
    accepted = {**_job.dump(job), "warnings": [fault_document(warning) for warning in warnings]}
    return _with_warnings(accepted), 202, {"Location": url_for(".get_job", job_id=job.id)}


@route(blueprint, "GET", "")
@documented(
    blueprint,
    {200: reply("One page of jobs.", JobPageSchema)},
    errors=(401, 422, 503),
    query=PageQuerySchema,
)
def list_jobs() -> ResponseReturnValue:
    """List jobs, newest first"""
    asked = query(PageQuerySchema)
    page = ledger().page(owner(), asked["limit"], asked.get("cursor"), asked.get("status", ()))
    following = page.next_cursor and url_for(".list_jobs", **{**asked, "cursor": page.next_cursor})
    return _with_warnings({"jobs": _job.dump(page.jobs, many=True), "next": following})


@route(blueprint, "GET", "/<job_id>")
@documented(
    blueprint,
    {200: reply("The job.", JobSchema, headers=_NO_ROOM)},
    errors=(401, 404, 422, 503),
    query=JobQuerySchema,
)
def get_job(job_id: str) -> ResponseReturnValue:
    """Get a job's status and progress, at once or when it ends"""
    seconds = min(query(JobQuerySchema)["wait"], MAX_WAIT_SECONDS)
    job, headers = ledger().job(owner(), job_id), {}
    if seconds and job.status in UNFINISHED:
        with turns.given_up():
            had_room = waiters().wait(job.id, seconds)
        if had_room:
            job = ledger().job(owner(), job_id)
        else:
            headers["Retry-After"] = "1"
    return _with_warnings(_job.dump(_with_phase(job))), headers


@route(blueprint, "POST", "/<job_id>/cancel")
@documented(blueprint, {200: reply("The job.", JobSchema)}, errors=(401, 404, 503))
def cancel_job(job_id: str) -> ResponseReturnValue:
    """Stop a job and keep its best so far

    A queued job is cancelled at once, a running one within two seconds.
    A job that has ended stays as it is.
    """
    job = ledger().cancel(owner(), job_id)
    _log("Asked to cancel", job.id, job.request_id, job.status)
    return _with_warnings(_job.dump(job))


@route(blueprint, "DELETE", "/<job_id>")
@documented(blueprint, {204: {"description": "The job is gone."}}, errors=(401, 404, 503))
def delete_job(job_id: str) -> ResponseReturnValue:
    """Remove a job and its result, stopping it if it runs"""
    _log("Deleted", job_id, ledger().delete(owner(), job_id))
    return "", 204


def _with_phase(job: Job) -> Job:
    """Tells a caller whose job waits only because the workers are still compiling."""
    if job.status == "queued" and job.progress is None:
        workforce = ledger().workforce()
        if workforce.compiling and not workforce.ready:
            return replace(job, progress=progress_document(Progress("compiling")))
    return job


def _with_warnings(document: Document) -> Document:
    unknown = [fault_document(each) for each in unknown_parameters()]
    return {**document, "warnings": [*unknown, *document.get("warnings", ())]} if unknown else document


def _log(message: str, job_id: str, request_id: str | None, status: str | None = None) -> None:
    """One search for the id of the request that submitted a job finds all that befell it."""
    labels = {"job": job_id, "status": status, "request_id": request_id}
    if request_id != request_ids.current():
        labels["by_request_id"] = request_ids.current()
    log.info(message, extra=labels)
