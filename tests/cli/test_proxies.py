"""`submit` and the client under the environment's proxies and certificates. Every server is on loopback."""

import json
import os
import shutil
import socket
import ssl
import subprocess
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import httpx
import pytest

from locoroster.client.proxies import proxy_for
from locoroster.examples import TRA_53
from tests.certificates import self_signed
from tests.network import LOOPBACK, free_port
from tests.stack import LOCOROSTER, clean_environment

# Never looked up: only a proxy of these tests is told this name, and it answers by itself.
FAR = "http://service.test:8000"
# Serves as a job and as its result.
REPLY = {"id": "j", "status": "succeeded", "progress": None, "error": None, "complete": True, "search": {}}


@pytest.fixture(autouse=True)
def plain_environment(monkeypatch):
    for name in list(os.environ):
        if name.lower().endswith("_proxy") or name.startswith("SSL"):
            monkeypatch.delenv(name)


@pytest.fixture
def certificate(tmp_path):
    if not shutil.which("openssl"):
        pytest.skip("needs openssl")
    return self_signed(tmp_path / "authority")


class Service(BaseHTTPRequestHandler):
    """Also passes for an HTTP proxy, whose requests have the whole address for a path."""

    def answer(self):
        self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.server.asked.append(self.path)
        self.send_response_only(200)
        self.end_headers()
        self.wfile.write(json.dumps(REPLY).encode())

    do_GET = do_POST = answer


class Socks(Service):
    def handle(self):
        self.rfile.read(3)
        self.wfile.write(b"\5\0")
        self.server.asked.append(self.rfile.read(self.rfile.read(5)[-1] + 2)[:-2].decode())
        self.wfile.write(b"\5\0\0\1" + bytes(6))
        super().handle()


class NotSocks(Service):
    def handle(self):
        self.rfile.read(3)
        self.wfile.write(b"HTTP/1.1 400 Bad Request\r\n\r\n")


@contextmanager
def serving(handler, certificate=None):
    """The server's port, and what it has been asked for."""
    with ThreadingHTTPServer((LOOPBACK, 0), handler) as server:
        server.asked = []
        if certificate:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(*certificate)
            server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server.server_port, server.asked
        finally:
            server.shutdown()


def submit(url, status, **variables):
    """Gives what the command said."""
    command = [*LOCOROSTER, "submit", TRA_53, "--json", "--url", url]
    environment = clean_environment(**{name: str(value) for name, value in variables.items()})
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=60)
    assert done.returncode == status, done.stderr
    assert "Traceback" not in done.stderr
    assert "hush" not in done.stderr
    return done.stderr


def test_loopback_needs_no_proxy_and_plain_http_no_certificates():
    broken = {"HTTP_PROXY": "ftp://[", "NO_PROXY": "fd00::/8", "SSL_CERT_FILE": "/nowhere"}
    with serving(Service) as (port, asked):
        submit(f"http://127.1:{port}", 0, ALL_PROXY=f"socks5://{LOOPBACK}:{free_port()}", **broken)
    assert asked[0] == "/v1/jobs"


@pytest.mark.parametrize("scheme", ["socks5", "socks5h"])
def test_a_socks_proxy_is_used(scheme):
    with serving(Socks) as (port, asked):
        submit(FAR, 0, ALL_PROXY=f"{scheme}://{LOOPBACK}:{port}")
    assert asked[:2] == ["service.test", "/v1/jobs"]


def test_only_the_proxy_that_is_needed_has_to_be_right():
    with serving(Service) as (port, asked):
        others = {"ALL_PROXY": f"socks4://{LOOPBACK}", "HTTPS_PROXY": "[", "NO_PROXY": "[::1],fd00::/8,a:b"}
        submit(FAR, 0, HTTP_PROXY=f"{LOOPBACK}:{port}", **others)
    assert asked[0] == f"{FAR}/v1/jobs"


@pytest.mark.parametrize(
    "value",
    ["socks4://me:hush@127.0.0.1", "http://127.0.0.1:hush", "http://", "127.0.0.1:99999", "http://a..b"],
)
def test_a_proxy_that_cannot_be_used_is_bad_input(value):
    assert "error: all_proxy: must be like" in submit(FAR, 2, all_proxy=value)


def test_a_proxy_that_is_away_or_of_another_kind_is_named():
    away = f"{LOOPBACK}:{free_port()}"
    assert f"the proxy http://{away} of HTTP_PROXY" in submit(FAR, 3, HTTP_PROXY=f"http://me:hush@{away}")
    with serving(NotSocks) as (port, _):
        assert "not answer as a SOCKS5 proxy" in submit(FAR, 3, ALL_PROXY=f"socks5://{LOOPBACK}:{port}")


def test_a_silent_socks_proxy_is_given_up():
    with socket.create_server((LOOPBACK, 0)) as silent:
        assert "timed out" in submit(FAR, 3, ALL_PROXY=f"socks5://{LOOPBACK}:{silent.getsockname()[1]}")


def test_the_named_authority_is_trusted_for_loopback_and_for_a_proxy(certificate):
    file, folder = certificate[0], certificate[0].parent
    digest = subprocess.check_output(["openssl", "x509", "-hash", "-noout", "-in", file], text=True)
    (folder / f"{digest.strip()}.0").symlink_to(file)
    other, _ = self_signed(folder / "other")
    with serving(Service, certificate) as (port, _):
        url = f"https://{LOOPBACK}:{port}"
        submit(url, 0, SSL_CERT_FILE=file)
        submit(url, 0, SSL_CERT_DIR=folder)
        submit(url, 0, SSL_CERT_FILE=other, SSL_CERT_DIR=folder)
        submit(FAR, 0, SSL_CERT_FILE=file, HTTP_PROXY=url)
        said = submit(url, 3)
    assert "is not trusted" in said
    assert "trying again" not in said


@pytest.mark.parametrize(
    ("variable", "value"),
    [
        ("SSL_CERT_FILE", "/nowhere"),
        ("SSL_CERT_FILE", TRA_53),
        ("SSL_CERT_DIR", "/nowhere"),
        ("SSLKEYLOGFILE", "/nowhere/keys"),
    ],
)
def test_a_setting_for_tls_that_cannot_be_used_is_bad_input(variable, value):
    assert f"error: {variable}: " in submit(f"https://{LOOPBACK}:{free_port()}", 2, **{variable: value})


@pytest.mark.parametrize(
    ("host", "no_proxy", "direct"),
    [
        *((host, "", True) for host in ("LOCALHOST.", "api.localhost", "127.0.0.2", "0.0.0.0", "[::]")),
        *((host, "", True) for host in ("[::1]", "[0:0:0:0:0:0:0:1]", "[::ffff:127.0.0.1]")),
        ("notlocalhost", "", False),
        ("a.test", "b.test, *", True),
        ("a.test", "A.test", True),
        ("b.a.test", "a.test", True),
        ("ba.test", "a.test", False),
        ("b.a.test", ".a.test", True),
        ("b.a.test", "*.a.test", True),
        ("a.test", ".a.test", False),
        ("a.test:8000", "a.test:8000", True),
        ("a.test:8000", "a.test:80", False),
        ("a.test", "http://a.test", True),
        ("a.test", "https://a.test", False),
        ("192.0.2.7", "192.0.2.0/24", True),
        ("192.0.2.7", "192.0.2.128/25,2001:db8::/32", False),
        ("[2001:db8::1]", "2001:db8::/32", True),
        ("[2001:db8::1]", "[2001:db8::1]", True),
    ],
)
def test_which_addresses_go_without_the_proxy(monkeypatch, host, no_proxy, direct):
    monkeypatch.setenv("ALL_PROXY", f"socks5://{LOOPBACK}:1080")
    monkeypatch.setenv("NO_PROXY", no_proxy)
    assert (proxy_for(httpx.URL(f"http://{host}")) is None) == direct
