"""A job `based_on` another. It gets its own copy of the problem and the roster, and so outlives the other."""

import json
import re
from dataclasses import replace
from typing import NamedTuple

from locoroster.errors import Fault, InputError, refusal
from locoroster.ga.monitor import Document
from locoroster.importing.importing import import_files
from locoroster.importing.sources import Source
from locoroster.jobs.ledger import UnknownJob
from locoroster.jobs.records import StoredResult
from locoroster.messages import Message, cause_of
from locoroster_api.access import owner
from locoroster_api.context import ledger
from locoroster_api.replies import no_result

# An import takes an object with one of these for another kind of file, and not for part of a problem.
_OTHER_FILES = ("duties", "TrainInfos")
_PLACE_IN_FILE = re.compile(r"\b(problem|changes), (?=\w+\[\d)")


class EarlierJob(NamedTuple):
    body: str
    result: StoredResult

    @property
    def size(self) -> int:
        return len(self.body) + len(self.result.entry or "")


def earlier_job(job_id: str) -> EarlierJob:
    try:
        return EarlierJob(ledger().body(owner(), job_id), ledger().stored_result(owner(), job_id))
    except UnknownJob:
        cause = Message("no_such_job")
        raise refusal("based_on", cause) from None


def replanned(job: EarlierJob, changes: Document | None, asked: Document) -> tuple[Document, list[Fault]]:
    """The new job's body, and the warnings of laying the changes over. `asked` may have kind and options."""
    earlier = json.loads(job.body)
    kind = earlier.get("kind", "roster")
    options = {} if asked.get("options") is None else asked["options"]
    if kind == "roster" and isinstance(options, dict) and "start_from" not in options:
        options = {**options, "start_from": _roster_of(job.result)}
    if asked.get("kind", kind) != kind:
        raise refusal("kind", Message("kind_differs", kind=kind))
    problem, warnings = _laid_over(earlier["problem"], changes) if changes else (earlier["problem"], [])
    return {"kind": kind, "problem": problem, "options": options}, warnings


def _roster_of(stored: StoredResult) -> Document:
    if (result := stored.read()) is None:
        raise no_result(Message("the_earlier_job"), stored.status)
    # The legs are most of a result's bytes, and follow from the rest.
    return {"duties": [{key: duty[key] for key in duty if key != "legs"} for duty in result["duties"]]}


def _laid_over(problem: Document, changes: Document) -> tuple[Document, list[Fault]]:
    """As an import of the problem with the changes for `--rules`, so that the two cannot differ."""
    if strays := [
        Fault(f"changes.{key}", Message("not_a_problem_field")) for key in _OTHER_FILES if key in changes
    ]:
        raise InputError(strays)
    try:
        imported = import_files([_as_file("problem", problem)], [_as_file("changes", changes)])
    except InputError as error:
        raise InputError(map(_placed_in_body, error.faults)) from None
    return imported.problem, [_placed_in_body(warning) for warning in imported.warnings]


def _as_file(name: str, document: Document) -> Source:
    return Source.of(name, json.dumps(document, separators=(",", ":")).encode())


def _placed_in_body(fault: Fault) -> Fault:
    """`changes.trains[0].km` for an import's `changes, trains[0].km`. The problem's paths have no prefix."""

    def placed(text: str) -> str:
        return _PLACE_IN_FILE.sub(lambda match: "changes." if match[1] == "changes" else "", text)

    return replace(fault, path=placed(fault.path), message=cause_of(fault.message).with_texts(placed))
