"""Tries an address's TLS options at the start. redis-py would fail on them only at each connection."""

import ssl
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from locoroster.errors import InputError
from locoroster.jobs.address_options import option_fault

_AUTHORITIES = {"ssl_ca_certs": "cafile", "ssl_ca_path": "capath", "ssl_ca_data": "cadata"}


def try_tls_options(options: Mapping[str, Any]) -> None:
    """Raises `InputError`, naming the option that cannot be used."""
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    # OpenSSL does not look into this folder until it needs a certificate.
    if "ssl_ca_path" in options and not Path(options["ssl_ca_path"]).is_dir():
        raise InputError([option_fault("ssl_ca_path", "must name a folder")])
    for name, argument in _AUTHORITIES.items():
        if name in options:
            with _blamed_on(name):
                context.load_verify_locations(**{argument: options[name]})
    if "ssl_ciphers" in options:
        with _blamed_on("ssl_ciphers"):
            context.set_ciphers(options["ssl_ciphers"])
    if "ssl_min_version" in options:
        with _blamed_on("ssl_min_version"):
            context.minimum_version = options["ssl_min_version"]
    if own := [name for name in ("ssl_certfile", "ssl_keyfile", "ssl_password") if name in options]:
        if "ssl_certfile" not in options:
            raise InputError([option_fault(own[0], "needs ssl_certfile")])
        with _blamed_on(" or ".join(own)):
            # With no password at all, OpenSSL would ask for one at the terminal.
            password = options.get("ssl_password", "")
            context.load_cert_chain(options["ssl_certfile"], options.get("ssl_keyfile"), password)


@contextmanager
def _blamed_on(name: str) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError, TypeError) as error:
        raise InputError([option_fault(name, f"cannot be used: {error}")]) from None
