"""API keys, how often a client may call, and whose jobs a request may see."""

import hashlib
import hmac
import math

from flask import g, request
from werkzeug.datastructures import WWWAuthenticate
from werkzeug.exceptions import TooManyRequests, Unauthorized

from locoroster.jobs.settings import Settings
from locoroster.messages import Message
from locoroster_api import context

SCHEME = "key"
ANONYMOUS = "anonymous"


def admit() -> None:
    if not request.path.startswith("/v1/"):
        return
    keys = context.settings().api_keys
    matched = _matching_key(keys)
    # Wrong keys count against their address, so they cannot use up a right one's share.
    client = (request.remote_addr or "") if matched is None else matched
    if pause := context.rate_limiter().pause_for(client):
        rate = context.settings().requests_per_minute
        raise TooManyRequests(Message("too_many_requests", limit=rate), retry_after=math.ceil(pause))
    if matched is not None:
        g.owner = _digest(keys[matched])
    elif keys:
        raise Unauthorized(Message("send_a_key"), www_authenticate=WWWAuthenticate("bearer"))


def _matching_key(keys: tuple[str, ...]) -> int | None:
    scheme, _, key = request.headers.get("Authorization", "").partition(" ")
    # Digests are all of one length, so the time taken tells nothing of a key. Only they are stored.
    offered = _digest(key.strip())
    matches = [hmac.compare_digest(offered, _digest(known)) for known in keys]
    return matches.index(True) if scheme.lower() == "bearer" and any(matches) else None


def owner() -> str:
    found: str = g.owner if context.settings().api_keys else ANONYMOUS
    return found


def security(settings: Settings) -> list[dict[str, list[str]]]:
    """OpenAPI's security requirement for this service as it is set up."""
    return [{SCHEME: []}] if settings.api_keys else []


def _digest(key: str) -> str:
    return hashlib.sha256(key.encode(errors="surrogateescape")).hexdigest()
