"""Which proxy the environment names for an address.

Left to itself, httpx sets up every proxy named, and fails on one that the address has no need of. It also
sends loopback through the proxy, matches no network in NO_PROXY, and fails on an IPv6 network there.
"""

import os
import socket
from contextlib import suppress
from dataclasses import dataclass
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network
from urllib.request import getproxies

import httpx

from locoroster.errors import refusal
from locoroster.messages import Message

_SCHEMES = ("http", "https", "socks5", "socks5h")
_USUAL_PORTS = {"http": 80, "https": 443}
_SOCKS_LOGIN_BYTES = 255


@dataclass(frozen=True)
class NamedProxy:
    url: httpx.URL
    # The variable that names it.
    source: str

    def __str__(self) -> str:
        return f"the proxy {self.url.scheme}://{self.url.netloc.decode()} of {self.source}"


def proxy_for(address: httpx.URL) -> NamedProxy | None:
    """Raises `InputError` if the one that this address needs cannot be used."""
    if _is_this_machine(address.host):
        return None
    named = getproxies()
    kind = next((kind for kind in (address.scheme, "all") if named.get(kind)), None)
    if kind is None or any(_exempts(entry.strip(), address) for entry in named.get("no", "").split(",")):
        return None
    variables = (f"{kind}_proxy", f"{kind.upper()}_PROXY")
    source = next(filter(os.environ.get, variables), "the system's settings")
    return NamedProxy(_proxy_url(named[kind].strip(), source), source)


def _proxy_url(text: str, source: str) -> httpx.URL:
    with suppress(httpx.InvalidURL, UnicodeError):
        url = httpx.URL(text if "://" in text else f"http://{text}")
        login_fits = all(len(part.encode()) <= _SOCKS_LOGIN_BYTES for part in (url.username, url.password))
        if (
            url.scheme in _SCHEMES
            and url.host.encode("idna")
            and 0 <= (url.port or 0) < 2**16
            and (login_fits or url.scheme in _USUAL_PORTS)
        ):
            return url
    # The value is not echoed, since it may hold a password.
    cause = Message("not_a_proxy")
    raise refusal(source, cause)


def _is_this_machine(host: str) -> bool:
    number = _as_number(host)
    if number is None:
        return f".{host}".rstrip(".").endswith(".localhost")
    # A service that listens everywhere announces itself as 0.0.0.0.
    return number.is_loopback or number.is_unspecified


def _as_number(host: str) -> IPv4Address | IPv6Address | None:
    with suppress(ValueError):
        number = ip_address(host)
        return getattr(number, "ipv4_mapped", None) or number
    with suppress(OSError, ValueError):
        return IPv4Address(socket.inet_aton(host))  # short forms, such as 127.1
    return None


def _exempts(entry: str, address: httpx.URL) -> bool:
    """Whether one entry of NO_PROXY covers the address. One that cannot be read covers nothing."""
    if entry in ("", "*"):
        return entry == "*"
    with suppress(ValueError):
        network, number = ip_network(entry.strip("[]"), strict=False), _as_number(address.host)
        return number is not None and number in network
    try:
        pattern = httpx.URL(entry if "://" in entry else f"all://{entry}")
        domain = pattern.host.lstrip("*")
    except (httpx.InvalidURL, UnicodeError):
        return False
    port = address.port or _USUAL_PORTS[address.scheme]
    if pattern.scheme not in ("all", address.scheme) or pattern.port not in (None, port):
        return False
    if "://" in entry and not pattern.host.startswith("*"):
        return pattern.host in ("", address.host)
    # With a leading dot it covers only the names below it.
    return pattern.host == "*" or address.host == domain or address.host.endswith(f".{domain.lstrip('.')}")
