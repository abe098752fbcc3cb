"""From the body of `POST /v1/jobs` to a stored job."""

import json
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from locoroster.errors import Fault, InputError
from locoroster.ga.monitor import Document
from locoroster.jobs.records import Job, Submission, fingerprint_of
from locoroster.messages import Message
from locoroster.requests.request import load_request
from locoroster.schemas.fields import load
from locoroster.schemas.limits import MAX_FAULTS
from locoroster_api import request_ids
from locoroster_api.access import owner
from locoroster_api.bodies import parsed
from locoroster_api.computing.views import apart
from locoroster_api.context import ledger
from locoroster_api.job_schemas import JobRequestSchema
from locoroster_api.replans import EarlierJob, earlier_job, replanned

# What the search needs. Only these are stored as the body, so that a worker of any release can read it.
_FOR_THE_WORKER = ("kind", "problem", "options")


class _Replan(NamedTuple):
    """A request that cannot be read without the job that it is based on."""

    job_id: str
    fingerprint: str


def accept(data: bytes, idempotency_key: str | None) -> tuple[Job, list[Fault]]:
    """The job, and the warnings about its input."""
    read = apart(_read, data, None, size=len(data))
    if isinstance(replan := read, _Replan):
        try:
            earlier = earlier_job(replan.job_id)
            read = apart(_read, data, earlier, size=len(data) + earlier.size)
        except InputError:
            # The job that it is based on may have gone since this same request was first accepted.
            if idempotency_key and (job := ledger().repeated(owner(), idempotency_key, replan.fingerprint)):
                return job, []
            raise
    assert not isinstance(read, _Replan)
    submission, warnings = read
    submission = replace(submission, idempotency_key=idempotency_key, request_id=request_ids.current())
    return ledger().submit(owner(), submission), warnings


def _read(data: bytes, earlier: EarlierJob | None) -> tuple[Submission, list[Fault]] | _Replan:
    sent = parsed(data)
    own, body, faults = _split(sent)
    warnings: list[Fault] = []
    if based_on := own.get("based_on"):
        if faults:
            raise InputError(faults)
        if earlier is None:
            return _Replan(based_on, fingerprint_of(sent))
        body, warnings = replanned(earlier, own.get("changes"), body)
    try:
        loaded = load_request(body)
    except InputError as error:
        faults += error.faults
    if faults:
        raise InputError(faults)
    submission = Submission(
        json.dumps(body, separators=(",", ":")),
        loaded.kind,
        body["problem"].get("name") if own.get("name") is None else own["name"],
        islands=loaded.options.islands,
        metadata=own.get("metadata"),
        based_on=based_on,
        fingerprint=fingerprint_of(sent),
    )
    return submission, [*warnings, *loaded.warnings][:MAX_FAULTS]


def _split(sent: Any) -> tuple[Document, Any, list[Fault]]:
    """The job's own fields as read, the rest as it came, and the faults of the former."""
    is_bare_problem = (
        isinstance(sent, Mapping) and "problem" not in sent and {"trains", "variables"} & set(sent)
    )
    if is_bare_problem or not isinstance(sent, Mapping):
        return {}, sent, []  # The library's gate says what is wrong with it.
    body = {name: value for name, value in sent.items() if name in _FOR_THE_WORKER}
    own, faults = load(JobRequestSchema(), {name: value for name, value in sent.items() if name not in body})
    if sent.get("based_on") is None:
        if sent.get("changes") is not None:
            faults.append(Fault("changes", Message("needs_based_on")))
    elif "based_on" not in own:
        raise InputError(faults)
    elif body.get("problem") is not None:
        faults.append(Fault("problem", Message("problem_with_based_on")))
    return own, body, faults
