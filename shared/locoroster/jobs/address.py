"""Where Redis is, as a URL says it."""

from dataclasses import dataclass, field
from typing import Any
from urllib.parse import unquote, urlsplit

from redis.connection import parse_url

from locoroster.jobs.address_options import OPTIONS, read_options

SENTINEL_PORT = 26379
# Each with the scheme by which the primary itself is reached.
_SENTINEL_SCHEMES = {"redis+sentinel": "redis", "rediss+sentinel": "rediss"}


@dataclass(frozen=True)
class Address:
    # redis-py's arguments for a connection to the server. With sentinels they have no host and port.
    server: dict[str, Any] = field(repr=False)
    tls: bool
    sentinels: tuple[tuple[str, int], ...] = ()
    # The name under which the sentinels know the primary.
    service: str = ""
    sentinel_login: dict[str, str] = field(default_factory=dict, repr=False)

    @classmethod
    def parse(cls, text: str) -> "Address":
        """Raises `ValueError` for anything but a redis-py URL or `redis+sentinel://HOST,HOST/SERVICE/DB`.

        If the fault is in an option, that is an `InputError` which names it.
        """
        scheme, _, rest = text.partition("://")
        scheme = "redis+sentinel" if scheme.lower() == "sentinel" else scheme.lower()
        if scheme not in OPTIONS:
            raise ValueError("the scheme is not one of Redis")
        place, _, query = rest.partition("?")
        options = read_options(scheme, query)
        if scheme not in _SENTINEL_SCHEMES:
            return cls(_arguments(f"{scheme}://{place}", options), tls=scheme == "rediss")
        scheme = _SENTINEL_SCHEMES[scheme]
        authority, _, path = place.partition("/")
        login, _, hosts = authority.rpartition("@")
        service, _, database = path.partition("/")
        sentinels = tuple(_host_and_port(host) for host in hosts.split(","))
        if not service or not (database or "0").isdecimal():
            raise ValueError("the path must be /SERVICE or /SERVICE/DB")
        server = _arguments(f"{scheme}://{login}@/{database}", options)
        sentinel_login = {
            part: server.pop(f"sentinel_{part}")
            for part in ("username", "password")
            if f"sentinel_{part}" in server
        }
        return cls(server, scheme == "rediss", sentinels, unquote(service), sentinel_login)

    @property
    def tls_options(self) -> dict[str, Any]:
        return {name: value for name, value in self.server.items() if name.startswith("ssl_")}


def _arguments(url: str, options: dict[str, Any]) -> dict[str, Any]:
    # As in redis-py, what stands before the ? wins, except for the database.
    arguments = options | parse_url(url)  # type: ignore[no-untyped-call]
    if "db" in options:
        arguments["db"] = options["db"]
    parts = urlsplit(url)
    if parts.scheme == "unix":
        if "path" not in arguments:
            raise ValueError("a socket needs a path")
    elif not (parts.path.strip("/") or "0").isdecimal():
        # redis-py would take it for database 0, which may be another application's.
        raise ValueError("the path must be the number of a database")
    return dict(arguments)


def _host_and_port(text: str) -> tuple[str, int]:
    place = urlsplit(f"//{text}")
    if not place.hostname:
        raise ValueError("a sentinel has no host")
    return place.hostname, place.port or SENTINEL_PORT
