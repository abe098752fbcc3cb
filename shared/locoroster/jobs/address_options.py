"""The options that may follow the `?` of a Redis address. Any other is refused by name."""

import math
import re
import ssl
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any
from urllib.parse import parse_qsl

from locoroster.errors import Fault, InputError

# As many as kombu allows itself when it is not told.
LEAST_CONNECTIONS = 10
_TRUTH = dict.fromkeys(("1", "t", "true", "y", "yes"), True) | dict.fromkeys(
    ("0", "f", "false", "n", "no"), False
)


@dataclass(frozen=True)
class _Option:
    # Raises `ValueError` or `KeyError` for a value that will not do.
    read: Callable[[str], Any]
    expected: str = ""


def _whole(least: int, most: int = 2**31 - 1) -> _Option:
    def read(text: str) -> int:
        if not least <= int(text) <= most:
            raise ValueError(text)
        return int(text)

    return _Option(read, f"a whole number from {least} to {most:,}")


def _seconds(text: str) -> float:
    if math.isnan(seconds := float(text)) or not 0.1 <= seconds <= 86_400:
        raise ValueError(text)
    return seconds


def _name(text: str) -> str:
    if not re.fullmatch(r"[!-~]+", text):
        raise ValueError(text)
    return text


def _verify_flags(text: str) -> list[ssl.VerifyFlags]:
    return [ssl.VerifyFlags[name.strip()] for name in text.strip("[]").split(",")]


def _one_of(values: Mapping[str, Any], expected: str) -> _Option:
    return _Option(lambda text: values[text.lower()], expected)


def _only(value: bool, reason: str) -> _Option:
    spellings = {text: truth for text, truth in _TRUTH.items() if truth is value}
    return _one_of(spellings, f"{str(value).lower()}, since {reason}")


_TEXT = _Option(str)
_SWITCH = _one_of(_TRUTH, "true or false")
_SECONDS = _Option(_seconds, "a number of seconds from 0.1 to 86,400")
_FLAGS = _Option(_verify_flags, "names like VERIFY_X509_STRICT, with commas between them")
_NO_OCSP = _only(False, "OCSP is not supported")

_ANYWHERE = {
    "db": _whole(0),
    "username": _TEXT,
    "password": _TEXT,
    "client_name": _Option(_name, "printable ASCII with no space"),
    "socket_timeout": _SECONDS,
    "socket_connect_timeout": _SECONDS,
    "socket_read_size": _whole(1, 2**26),
    "health_check_interval": _whole(0),
    "max_connections": _whole(LEAST_CONNECTIONS),
    "protocol": _one_of({"2": 2}, "2, since the service reads replies in that form"),
    "encoding": _one_of({"utf-8": "utf-8", "utf8": "utf-8"}, "utf-8, since jobs are stored in it"),
    "decode_responses": _only(True, "the service reads replies as text"),
    "retry_on_timeout": _only(False, "a call whose reply was lost may have been carried out"),
}
_TLS = {
    "ssl_ca_certs": _TEXT,
    "ssl_ca_path": _TEXT,
    "ssl_ca_data": _TEXT,
    "ssl_certfile": _TEXT,
    "ssl_keyfile": _TEXT,
    "ssl_password": _TEXT,
    "ssl_ciphers": _TEXT,
    "ssl_check_hostname": _SWITCH,
    # With CERT_ is how kombu spells them.
    "ssl_cert_reqs": _one_of(
        {prefix + word: word for word in ("required", "optional", "none") for prefix in ("", "cert_")},
        "required, optional or none",
    ),
    "ssl_min_version": _Option(lambda text: ssl.TLSVersion(int(text)), "771 for TLS 1.2, or 772 for TLS 1.3"),
    "ssl_include_verify_flags": _FLAGS,
    "ssl_exclude_verify_flags": _FLAGS,
    "ssl_validate_ocsp": _NO_OCSP,
    "ssl_validate_ocsp_stapled": _NO_OCSP,
}
_TCP = _ANYWHERE | {"socket_keepalive": _SWITCH}
_DIRECT = _TCP | {"host": _TEXT, "port": _whole(1, 65_535)}
_SENTINEL = _TCP | {"sentinel_username": _TEXT, "sentinel_password": _TEXT}
OPTIONS = {
    "redis": _DIRECT,
    "rediss": _DIRECT | _TLS,
    "unix": _ANYWHERE | {"path": _TEXT},
    "redis+sentinel": _SENTINEL,
    "rediss+sentinel": _SENTINEL | _TLS,
}


def read_options(scheme: str, query: str) -> dict[str, Any]:
    """As redis-py's arguments. No fault repeats a value, since it may be a password."""
    options: dict[str, Any] = {}
    faults = []
    for name, text in parse_qsl(query, keep_blank_values=True):
        if not re.fullmatch(r"[\w-]+", name):
            raise ValueError("this is no option's name, and may be the rest of a password with a ? in it")
        if name not in OPTIONS[scheme]:
            homes = " and ".join(f"{other}://" for other, known in OPTIONS.items() if name in known)
            faults.append(option_fault(name, f"is only for {homes}" if homes else "is not supported"))
        elif name in options:
            faults.append(option_fault(name, "is given twice"))
        elif text:  # To redis-py, too, an empty value is none.
            try:
                options[name] = OPTIONS[scheme][name].read(text)
            except (ValueError, KeyError):
                faults.append(option_fault(name, f"must be {OPTIONS[scheme][name].expected}"))
    if faults:
        raise InputError(faults)
    return options


def option_fault(name: str, cause: str) -> Fault:
    return Fault("--redis-url", f"the option {name} {cause}")
