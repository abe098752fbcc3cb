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


def restore(redis, dump):
    redis.mset(dump["string"])
    for key, fields in dump["hash"].items():
        redis.hset(key, mapping=fields)
    for key, messages in dump.get("list", {}).items():
        redis.rpush(key, *messages)
    for key, members in dump["zset"].items():
        # Or the ended job would be forgotten, on any day long after the dump was taken.
        if not key.endswith(":expiries"):
            redis.zadd(key, members)
