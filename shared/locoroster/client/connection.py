"""Calls to the service's HTTP API, tried again through whatever trouble will pass."""

import json
import time
from collections.abc import Callable, Mapping
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from http import HTTPStatus
from typing import Any

import httpx

from locoroster.client.proxies import proxy_for
from locoroster.client.transport import CONNECT_SECONDS, is_untrusted_certificate, transport_to
from locoroster.errors import Fault, InputError, refusal
from locoroster.ga.monitor import Document
from locoroster.messages import Message, message_of
from locoroster.schemas.fields import shown
from locoroster.schemas.limits import MAX_DOMAIN_VALUES

# A wrong address should be told at once, whereas a service that is known is worth waiting out a restart for.
FIRST_CONTACT_SECONDS = 3.0
RETRY_SECONDS = 0.5
_PASSING_TROUBLE = {429, 500, 502, 503, 504}
_REFUSED_INPUT = {400, 413, 422}


class ServiceError(RuntimeError):
    """The service cannot be reached, or refuses. `status` is its reply's, if it gave one."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status


class Connection:
    def __init__(
        self, url: str, api_key: str | None, patience_seconds: float, on_retry: Callable[[], object] | None
    ) -> None:
        address = _address(url)
        self.url = str(address.copy_with(userinfo=b"")).rstrip("/")
        self._patience_seconds = patience_seconds
        self._on_retry = on_retry
        self._has_answered = False
        proxy = proxy_for(address)
        # Whatever goes wrong may be the proxy's doing, so every message names it.
        self._way = f"{self.url}, by {proxy}," if proxy else self.url
        self._advice = (
            "Name the host in NO_PROXY to go direct." if proxy else "Is `locoroster serve` running?"
        )
        self._http = httpx.Client(
            base_url=address,
            headers={"Authorization": f"Bearer {header_text(api_key, 'api_key')}"} if api_key else {},
            timeout=httpx.Timeout(60, connect=CONNECT_SECONDS),
            transport=transport_to(address, proxy),
            trust_env=False,
        )

    def close(self) -> None:
        self._http.close()

    def call(
        self,
        method: str,
        path: str,
        *,
        expecting: tuple[str, ...] = (),
        body: Document | None = None,
        headers: Mapping[str, str] | None = None,
    ) -> Any:
        """The reply's JSON, which must have the fields that the caller is `expecting`."""
        content = None if body is None else json.dumps(body, default=_for_json)
        sent = {**(headers or {}), **({"Content-Type": "application/json"} if content else {})}
        reply = self._reply(self._http.build_request(method, path, content=content, headers=sent))
        document = _json(reply)
        if reply.status_code in _REFUSED_INPUT:
            faults = [Fault(fault["path"], message_of(fault)) for fault in document.get("errors", [])]
            raise InputError(
                faults or [Fault("", Message("service_answered", url=self.url, answer=_cause(reply)))]
            )
        if reply.status_code == HTTPStatus.UNAUTHORIZED:
            raise refusal("api_key", Message("needs_valid_key", url=self.url))
        if not reply.is_success:
            raise ServiceError(f"{self._way} answered {_cause(reply)}", reply.status_code)
        if not all(field in document for field in expecting):
            raise ServiceError(f"{self._way} does not answer like a locoroster service", reply.status_code)
        self._has_answered = True
        return document

    def _reply(self, request: httpx.Request) -> httpx.Response:
        failing_since = None
        while True:
            status = asked_pause = None
            try:
                reply = self._http.send(request)
            except httpx.RequestError as error:
                cause = str(error) or type(error).__name__
                if is_untrusted_certificate(error):
                    advice = "SSL_CERT_FILE or SSL_CERT_DIR can name the authority to trust."
                    raise ServiceError(f"{self._way} is not trusted ({cause}). {advice}") from None
                trouble = f"cannot be reached ({cause.rstrip('.')}). {self._advice}"
            else:
                if reply.status_code not in _PASSING_TROUBLE:
                    return reply
                trouble, status, asked_pause = (
                    f"answered {_cause(reply)}",
                    reply.status_code,
                    _retry_after(reply),
                )
            failing_since = failing_since or time.monotonic()
            pause, patience = max(asked_pause or 0, RETRY_SECONDS), self._patience_seconds
            if not self._has_answered and asked_pause is None:
                patience = min(patience, FIRST_CONTACT_SECONDS)
            if time.monotonic() + pause > failing_since + patience:
                raise ServiceError(f"{self._way} {trouble}", status)
            if self._on_retry:
                self._on_retry()
            time.sleep(pause)


def header_text(text: str, name: str) -> str:
    if not (isinstance(text, str) and text.isascii() and text.isprintable() and text == text.strip()):
        raise refusal(name, Message("not_header_text"))
    return text


def _address(url: str) -> httpx.URL:
    fault = Fault("url", Message("not_an_address", url=repr(url)))
    try:
        address = httpx.URL(url)
    except httpx.InvalidURL as error:
        raise InputError([fault]) from error
    if address.scheme not in ("http", "https") or not address.host or not 0 <= (address.port or 0) < 2**16:
        raise InputError([fault])
    return address


def _for_json(value: object) -> object:
    """A variable's domain may be a range, as it may for `solve`."""
    if not isinstance(value, range):
        raise refusal("", Message("not_json_value", value=shown(value)))
    if value.step == 1:
        return {"min": value.start, "max": value.stop - 1}
    return list(value[: MAX_DOMAIN_VALUES + 1])


def _retry_after(reply: httpx.Response) -> float | None:
    """The service gives seconds. A proxy in front of it may give a date."""
    text = reply.headers.get("Retry-After", "")
    try:
        return (
            float(text)
            if text.isdecimal()
            else (parsedate_to_datetime(text) - datetime.now(UTC)).total_seconds()
        )
    except (ValueError, TypeError):
        return None


def _json(reply: httpx.Response) -> Document:
    try:
        document = reply.json()
    except ValueError:
        return {}
    return document if isinstance(document, dict) else {}


def _cause(reply: httpx.Response) -> str:
    return f"{reply.status_code}: {_json(reply).get('detail') or reply.reason_phrase}"
