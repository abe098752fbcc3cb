"""From the body of a call that makes a version of a plan to that version, stored."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from typing import Any, NamedTuple

from flask import request
from marshmallow import Schema
from werkzeug.exceptions import Conflict, PreconditionRequired

from locoroster.errors import Fault, InputError, refusal
from locoroster.ga.monitor import Document
from locoroster.jobs.ledger import UnknownJob
from locoroster.jobs.plan_store import Head, Idempotency, Stale
from locoroster.jobs.records import Job, Submission, fingerprint_of
from locoroster.messages import Message
from locoroster.plans import versions
from locoroster.plans.packing import PackedVersion, StoredState, document_of, packed_version, size_of
from locoroster.plans.versions import Change
from locoroster.plans.views import answer
from locoroster.requests.request import load_request
from locoroster.schemas import plans as schemas
from locoroster.schemas.plans import load_call
from locoroster_api import request_ids
from locoroster_api.access import owner
from locoroster_api.bodies import json_data, parsed
from locoroster_api.computing.budget import will_add
from locoroster_api.computing.views import apart
from locoroster_api.context import ledger, plans
from locoroster_api.replans import EarlierJob
from locoroster_api.replies import no_result

# In a proposal's metadata: the `id` and `version` of the plan that it was made for.
PROPOSAL_KEY = "locoroster.plan"


class _Outline(NamedTuple):
    """What a call needs from Redis, which the process that computes cannot reach."""

    fingerprint: str
    job: str | None
    version: int | None
    timetables: list[int]


@dataclass(frozen=True)
class _Given:
    data: bytes
    version: int = 1
    state: StoredState | None = None
    job: EarlierJob | None = None
    earlier: StoredState | None = None
    timetables: Mapping[int, bytes] = field(default_factory=dict)

    @property
    def size(self) -> int:
        stored = (each.size for each in (self.state, self.job, self.earlier) if each)
        return len(self.data) + sum(stored) + sum(map(size_of, self.timetables.values()))


class Call(NamedTuple):
    """A kind of call. The fields `or_job` are needed unless a job is named."""

    schema: type[Schema]
    change: Callable[[Document, Document, _Given], Change]
    or_job: tuple[str, ...] = ()


def _created(_: Document, asked: Document, __: _Given) -> Change:
    return versions.created(asked, will_add)


def _reported(state: Document, asked: Document, given: _Given) -> Change:
    stored = {version: document_of(data) for version, data in given.timetables.items()}
    return versions.reported(state, asked, stored, will_add)


def _accepted(state: Document, asked: Document, _: _Given) -> Change:
    return versions.accepted(state, asked["roster"])


def _revised(state: Document, asked: Document, given: _Given) -> Change:
    return versions.with_timetable(state, asked, given.version, will_add)


def _reverted(state: Document, asked: Document, given: _Given) -> Change:
    assert given.earlier is not None
    return versions.reverted(state, given.earlier.read(), asked["version"])


CREATE = Call(schemas.NewPlanSchema, _created, ("problem", "roster"))
EVENTS = Call(schemas.PlanEventsSchema, _reported)
ROSTER = Call(schemas.PlanRosterSchema, _accepted, ("roster",))
TIMETABLE = Call(schemas.RevisedTimetableSchema, _revised, ("problem",))
REVERT = Call(schemas.RevertSchema, _reverted)


def create() -> Document:
    data = json_data()
    outline = apart(_outline, CREATE, data, None, size=len(data))
    call = _idempotency(outline)

    def first_answer() -> Document | None:
        plan_id = call and plans().created_by(owner(), call)
        return _answer(plans().head(owner(), plan_id), 1) if plan_id else None

    if earlier := first_answer():
        return earlier
    given = _Given(data, job=_job(outline.job))
    first, name = apart(_packed, CREATE, given, size=given.size)
    try:
        return answer(plans().create(owner(), name, first, call).id, name, document_of(first.entry))
    except Stale:
        if earlier := first_answer():
            return earlier
        raise


def change(plan_id: str, kind: Call) -> Document:
    head, state = plans().latest(owner(), plan_id)
    if "If-Match" not in request.headers:
        raise PreconditionRequired(Message("needs_if_match", version=head.version))
    data = json_data()
    topped_up = state if kind is EVENTS else None
    outline = apart(_outline, kind, data, topped_up, size=len(data) + state.size)
    call = _idempotency(outline)
    try:
        require_latest(head)
        if outline.job and kind is ROSTER:
            _require_made_for(head, outline.job)
        found = plans().parts(owner(), plan_id, outline.timetables, ["timetable"])
        given = _Given(
            data,
            head.version + 1,
            state,
            _job(outline.job),
            None if outline.version is None else state_at(head, outline.version),
            {version: each["timetable"] for version, each in zip(outline.timetables, found, strict=True)},
        )
        _require_new(head, call)
        following, _ = apart(_packed, kind, given, size=given.size)
        plans().append(owner(), head, following, call)
    except (Stale, InputError, Conflict):
        # It may have been this same call that came first.
        if call and (version := plans().version_made_by(owner(), plan_id, call)):
            return _answer(head, version)
        raise
    return answer(head.id, head.name, document_of(following.entry))


def propose(plan_id: str) -> tuple[Job, list[Fault]]:
    head, state = plans().latest(owner(), plan_id)
    data = json_data() if request.content_length or request.mimetype else b""
    submission, warnings = apart(_proposal, data or b"{}", head, state, size=len(data) + state.size)
    key = request.headers.get("Idempotency-Key") or None
    if key and (job := ledger().repeated(owner(), key, submission.fingerprint)):
        return job, warnings
    if "If-Match" in request.headers:
        require_latest(head)
    job = ledger().submit(owner(), replace(submission, idempotency_key=key, request_id=request_ids.current()))
    plans().note_proposal(owner(), head, job.id)
    return job, warnings


def require_latest(head: Head) -> None:
    if not request.if_match.contains_weak(str(head.version)):
        raise Stale


def state_at(head: Head, version: int) -> StoredState:
    if version > head.version:
        raise refusal("version", Message("no_such_version", latest=head.version))
    return plans().state(owner(), head.id, version)


def _require_new(head: Head, call: Idempotency | None) -> None:
    """A repeated call may name the latest version, if its caller has looked again in between."""
    if call and plans().version_made_by(owner(), head.id, call):
        raise Stale


def _idempotency(outline: _Outline) -> Idempotency | None:
    key = request.headers.get("Idempotency-Key")
    return Idempotency(key, outline.fingerprint) if key else None


def _answer(head: Head, version: int) -> Document:
    (parts,) = plans().parts(owner(), head.id, [version], ["entry"])
    return answer(head.id, head.name, document_of(parts["entry"]))


def _job(job_id: str | None) -> EarlierJob | None:
    if job_id is None:
        return None
    try:
        job = EarlierJob(ledger().body(owner(), job_id), ledger().stored_result(owner(), job_id))
    except UnknownJob:
        raise refusal("job", Message("no_such_job")) from None
    if job.result.entry is None:
        raise no_result(Message("the_job"), job.result.status)
    return job


def _require_made_for(head: Head, job_id: str) -> None:
    """Any other job's result is taken as an edit."""
    try:
        made_for = (ledger().job(owner(), job_id).metadata or {}).get(PROPOSAL_KEY)
    except UnknownJob:
        raise refusal("job", Message("no_such_job")) from None
    if isinstance(made_for, dict) and made_for.get("id") != head.id:
        raise Conflict(Message("proposal_for_other_plan"))
    if isinstance(made_for, dict) and made_for.get("version") != head.version:
        raise Conflict(
            Message("proposal_outdated", made_for=str(made_for.get("version")), latest=head.version)
        )


# What follows runs in the process that computes.


def _outline(kind: Call, data: bytes, state: StoredState | None) -> _Outline:
    sent = parsed(data)
    asked = load_call(kind.schema(), sent, kind.or_job)
    timetables = [each["version"] for each in state.read()["timetables"]] if state else []
    fingerprint = fingerprint_of([kind.schema.__name__, sent])[:32]
    return _Outline(fingerprint, asked.get("job"), asked.get("version"), timetables)


def _packed(kind: Call, given: _Given) -> tuple[PackedVersion, str]:
    """With the name that was asked for, if any."""
    sent = parsed(given.data)
    asked = load_call(kind.schema(), sent, kind.or_job)
    if given.job:
        body = json.loads(given.job.body)
        if body.get("kind", "roster") != "roster":
            raise refusal("job", Message("plan_needs_roster_job"))
        asked |= {"problem": body["problem"], "roster": given.job.result.read()}
    before = given.state.text() if given.state else b""
    state, entry, timetable = kind.change(json.loads(before or b"{}"), asked, given)
    signed: dict[str, Any] = {
        "version": given.version,
        "at": datetime.now(UTC).isoformat(timespec="milliseconds"),
        "by": asked.get("by"),
        "note": asked.get("note"),
        **({"job": asked["job"]} if given.job else {}),
        **({"events": sent.get("events", [])} if entry["kind"] == "events" else {}),
    }
    return packed_version(state, signed | entry, timetable, before), asked.get("name", "")


def _proposal(data: bytes, head: Head, state: StoredState) -> tuple[Submission, list[Fault]]:
    sent = parsed(data)
    body = versions.proposal_body(
        state.read(), load_call(schemas.ProposalRequestSchema(), sent).get("options")
    )
    loaded = load_request(body)
    submission = Submission(
        json.dumps(body, separators=(",", ":")),
        loaded.kind,
        f"{head.name} #{head.version}",
        islands=loaded.options.islands,
        metadata={PROPOSAL_KEY: {"id": head.id, "version": head.version}},
        fingerprint=fingerprint_of([head.id, sent]),
    )
    return submission, loaded.warnings
