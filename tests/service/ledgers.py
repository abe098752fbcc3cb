"""Shorthand for tests of the ledger."""

import json

from locoroster.jobs.records import Ending, Report, Submission, fingerprint_of

OWNER = "owner"
BRIEF_LEASE = 0.01


def submit(ledger, body=None, key=None, owner=OWNER, islands=1):
    body = body or {"problem": {}}
    submission = Submission(json.dumps(body), "roster", None, key, islands, fingerprint=fingerprint_of(body))
    return ledger.submit(owner, submission).id


def result_of(ledger, job):
    stored = ledger.stored_result(OWNER, job)
    return stored.status, stored.read()


def success(reason="time_limit", **report):
    return Ending("succeeded", Report(**report), reason)
