"""The way to the service: directly or by a proxy, trusting the authorities that the environment names."""

import os
import socket
import ssl
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any

import httpx
from socksio import SOCKSError

from locoroster.client.proxies import NamedProxy
from locoroster.errors import refusal
from locoroster.messages import Message

CONNECT_SECONDS = 5.0


def transport_to(address: httpx.URL, proxy: NamedProxy | None) -> httpx.HTTPTransport:
    proxy_has_tls = proxy is not None and proxy.url.scheme == "https"
    # Where nothing is encrypted, a mistake in the certificates' settings is of no account.
    needs_trust = address.scheme == "https" or proxy_has_tls
    trust = _trust() if needs_trust else ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    if proxy is None:
        return httpx.HTTPTransport(verify=trust)
    kind = _SocksTransport if proxy.url.scheme.startswith("socks") else httpx.HTTPTransport
    return kind(verify=trust, proxy=httpx.Proxy(proxy.url, ssl_context=trust if proxy_has_tls else None))


def is_untrusted_certificate(error: BaseException | None) -> bool:
    while error is not None and not isinstance(error, ssl.SSLCertVerificationError):
        error = error.__cause__ or error.__context__
    return error is not None


def _trust() -> ssl.SSLContext:
    file, folders = os.environ.get("SSL_CERT_FILE"), os.environ.get("SSL_CERT_DIR")
    # OpenSSL does not look into a folder until it needs a certificate.
    if folders and not file and not any(Path(each).is_dir() for each in folders.split(os.pathsep) if each):
        raise refusal("SSL_CERT_DIR", Message("not_a_folder", path=folders))
    try:
        context = httpx.create_ssl_context()
    except OSError as error:
        key_log = os.environ.get("SSLKEYLOGFILE")
        variable = "SSLKEYLOGFILE" if key_log and error.filename == key_log else "SSL_CERT_FILE"
        cause = Message("cannot_use", path=os.environ.get(variable), cause=error.strerror or error)
        raise refusal(variable, cause) from None
    if file and folders:
        # Given both, httpx takes only the file.
        context.load_verify_locations(capath=folders)
    return context


class _SocksTransport(httpx.HTTPTransport):
    """httpx waits for a SOCKS proxy's greeting with no timeout, and lets socksio's own errors through."""

    def handle_request(self, request: httpx.Request) -> httpx.Response:
        alarms: list[threading.Timer] = []
        too_late = threading.Event()

        def hang_up(connection: socket.socket) -> None:
            too_late.set()
            with suppress(OSError):
                connection.shutdown(socket.SHUT_RDWR)

        def time_the_greeting(event: str, facts: dict[str, Any]) -> None:
            if event.endswith("setup_socks5_connection.started"):
                connection = facts["stream"].get_extra_info("socket")
                alarms.append(threading.Timer(CONNECT_SECONDS, hang_up, [connection]))
                alarms[-1].start()
            elif "setup_socks5_connection" in event:
                alarms.pop().cancel()

        request.extensions["trace"] = time_the_greeting
        try:
            return super().handle_request(request)
        except SOCKSError as error:
            cause = "timed out" if too_late.is_set() else "it does not answer as a SOCKS5 proxy"
            raise httpx.ProxyError(cause, request=request) from error
