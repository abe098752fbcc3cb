"""Keeps other sites' pages away from a service that has no keys. With keys, they have none to send."""

import ipaddress
from urllib.parse import urlsplit

from flask import request
from werkzeug.exceptions import Forbidden

from locoroster.messages import Message
from locoroster_api import context

SAFE_METHODS = ("GET", "HEAD", "OPTIONS")


def refuse_other_sites() -> None:
    settings = context.settings()
    unsafe = request.method not in SAFE_METHODS
    if settings.api_keys or not (unsafe or request.path.startswith("/v1/")):
        return
    host = request.headers.get("Host", "localhost").lower()
    if _name(host) not in settings.allowed_hosts and _could_be_rebound(_name(host)):
        raise Forbidden(Message("host_not_allowed"))
    if unsafe and _is_from_another_site(host, settings.allowed_hosts):
        raise Forbidden(Message("other_site"))


def _could_be_rebound(name: str) -> bool:
    """Whether someone else could own the name, and point it here once their page has loaded."""
    try:
        ipaddress.ip_address(name)
    except ValueError:
        return not name or ("." in name and not name.endswith(".localhost"))
    return False


def _is_from_another_site(host: str, allowed_hosts: tuple[str, ...]) -> bool:
    # No page can forge this header, and it survives a proxy that rewrites Host.
    if site := request.headers.get("Sec-Fetch-Site"):
        return site not in ("same-origin", "none")
    origin = request.headers.get("Origin")
    if origin is None:
        return False
    address = origin.lower().partition("://")[2]
    # Behind such a proxy, the origin is a listed name that Host no longer shows.
    proxied = _name(address) in allowed_hosts and _name(address) != _name(host)
    return address != host and not proxied


def _name(address: str) -> str:
    try:
        return urlsplit(f"//{address}").hostname or ""
    except ValueError:
        return ""
