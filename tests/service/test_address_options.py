"""Each option of a Redis address works in the API, the broker and the backend, or is refused by name."""

import inspect
import shutil
from urllib.parse import urlencode

import pytest
from kombu.transport.redis import SentinelChannel
from redis import connection

from locoroster.errors import InputError
from locoroster.jobs.address_options import OPTIONS
from locoroster.jobs.settings import REDIS_URL_VARIABLE, Settings
from tests.certificates import self_signed
from tests.network import LOOPBACK, free_port
from tests.service.replicated import MANUAL
from tests.stack import LOCOROSTER, QUICK, example, redis_binary

PLACES = {
    "redis": "127.0.0.1",
    "rediss": "127.0.0.1",
    "unix": "/redis.sock",
    "redis+sentinel": "127.0.0.1/jobs",
    "rediss+sentinel": "127.0.0.1/jobs",
}
PASSWORD = "hush &=@"
ANYWHERE = {
    "db": 3,
    "username": "default",
    "password": PASSWORD,
    "client_name": "rostering",
    "socket_timeout": 5,
    "socket_connect_timeout": 4.5,
    "socket_read_size": 4096,
    "health_check_interval": 1,
    "max_connections": 10,
    "protocol": 2,
    "encoding": "UTF-8",
    "decode_responses": "True",
    "retry_on_timeout": "no",
}


@pytest.fixture
def refusal(monkeypatch):
    def refuse(url):
        monkeypatch.setenv(REDIS_URL_VARIABLE, url)
        with pytest.raises(InputError) as refused:
            Settings.from_environment()
        assert "hush" not in str(refused.value)
        return str(refused.value)

    return refuse


@pytest.fixture
def tls(tmp_path):
    """A server's settings for TLS, and every option of a client that they let in."""
    if not (shutil.which("redis-server") and shutil.which("openssl")):
        pytest.skip("needs openssl, and redis-server, since the embedded server has no TLS")
    certificate, key = self_signed(tmp_path / "server")
    own_certificate, own_key = self_signed(tmp_path / "client", password="hush")
    both = tmp_path / "both.pem"
    both.write_text(certificate.read_text() + own_certificate.read_text())
    settings = [f"tls-cert-file {certificate}", f"tls-key-file {key}", f"tls-ca-cert-file {both}"]
    return [*settings, "port 0", "tls-replication yes"], {
        "ssl_ca_certs": certificate,
        "ssl_ca_path": tmp_path,
        "ssl_ca_data": certificate.read_text(),
        "ssl_certfile": own_certificate,
        "ssl_keyfile": own_key,
        "ssl_password": "hush",
        "ssl_ciphers": "HIGH:!aNULL",
        "ssl_check_hostname": "yes",
        "ssl_cert_reqs": "CERT_REQUIRED",
        "ssl_min_version": 772,
        "ssl_include_verify_flags": "[VERIFY_X509_PARTIAL_CHAIN, VERIFY_X509_TRUSTED_FIRST]",
        "ssl_exclude_verify_flags": "VERIFY_X509_STRICT",
        "ssl_validate_ocsp": "false",
        "ssl_validate_ocsp_stapled": "0",
    }


def start_server(stack, program, lines, *flags):
    settings = stack.folder / f"{len(stack.processes)}.conf"
    common = [f"bind {LOOPBACK}", f"dir {stack.folder}", f'requirepass "{PASSWORD}"']
    settings.write_text("\n".join([*common, *lines]))
    stack.start("redis", [program, settings, *flags]).says(r"Ready to accept|ready to accept|\+monitor")


@pytest.mark.parametrize("scheme", OPTIONS)
def test_a_job_is_solved_with_every_option_given(stack, request, scheme):
    has_tls = scheme.startswith("rediss")
    settings, options = request.getfixturevalue("tls") if has_tls else ([], {})
    program, port_is = ("redis-server", "tls-port") if has_tls else (redis_binary(), "port")
    port, place = free_port(), ""
    # For the test's own look at the server too. The folder has a short name, as a socket needs.
    socket = request.getfixturevalue("tmp_path_factory").mktemp("s") / "a b"
    start_server(stack, program, [*settings, f"{port_is} {port}", f'unixsocket "{socket}"'])
    if scheme == "unix":
        options |= {"path": socket}
    elif "sentinel" in scheme:
        watch = [f"sentinel monitor jobs {LOOPBACK} {port} 1", f'sentinel auth-pass jobs "{PASSWORD}"']
        port = free_port()
        start_server(stack, program, [*settings, f"{port_is} {port}", *watch], "--sentinel")
        place = f"{LOOPBACK}:{port}/jobs"
        options |= {"socket_keepalive": 1, "sentinel_username": "default", "sentinel_password": PASSWORD}
    else:
        options |= {"socket_keepalive": 1, "host": LOOPBACK, "port": port}
    options |= ANYWHERE
    assert options.keys() == OPTIONS[scheme].keys()

    # A scheme is the same in capitals.
    stack.redis_url = f"{scheme.upper()}://{place}?{urlencode(options)}"
    worker = stack.start_worker(wait=False)
    stack.start_api()
    job = stack.finished(stack.submit(example(), **QUICK))
    assert job["status"] == "succeeded"
    assert stack.result(job["id"])["duties"]
    stack.redis_url = f"unix://{socket}?{urlencode({'password': PASSWORD})}"
    clients = [each for each in stack.redis().client_list() if each["db"] == "3"]
    assert {each["name"] for each in clients} == {"rostering"}
    assert worker.popen.poll() is None
    assert "no call has come" not in worker.output
    assert not any("hush" in process.output or "Traceback" in process.output for process in stack.processes)


@pytest.mark.parametrize("scheme", OPTIONS)
def test_every_other_option_of_redis_py_and_kombu_is_refused_by_name(refusal, scheme):
    kinds = (
        "AbstractConnection",
        "Connection",
        "SSLConnection",
        "UnixDomainSocketConnection",
        "ConnectionPool",
    )
    names = {name for kind in kinds for name in inspect.signature(getattr(connection, kind)).parameters}
    names |= {*connection.URL_QUERY_ARGUMENT_PARSERS, *SentinelChannel.from_transport_options}
    for name in {*names, "virtual_host", "sentinel_password", "ssl", "tpyo"} - OPTIONS[scheme].keys():
        assert f"the option {name} is " in refusal(f"{scheme}://{PLACES[scheme]}?{name}=hush")


@pytest.mark.parametrize(
    "option",
    [
        "db=-1", "db=1&db=2", "port=70000", "client_name=a%20b", "socket_timeout=0", "socket_timeout=nan",
        "socket_connect_timeout=-1", "socket_read_size=0", "socket_keepalive=off", "max_connections=1",
        "health_check_interval=x", "protocol=3", "encoding=ascii", "decode_responses=false",
        "retry_on_timeout=true", "ssl_min_version=TLSv1_3", "ssl_min_version=5", "ssl_cert_reqs=maybe",
        "ssl_ca_certs=/nowhere", "ssl_ca_path=/nowhere", "ssl_ca_data=hush", "ssl_ca_data=%C3%A9",
        "ssl_certfile=/nowhere", "ssl_keyfile=/nowhere", "ssl_password=hush", "ssl_ciphers=none-such",
        "ssl_include_verify_flags=__doc__", "ssl_validate_ocsp=true", "ssl_validate_ocsp_stapled=true",
    ],
)  # fmt: skip
def test_a_value_that_cannot_work_is_refused_by_its_options_name(refusal, option):
    assert f"the option {option.partition('=')[0]} " in refusal(f"rediss://:hush@127.0.0.1?{option}")


@pytest.mark.parametrize(
    "url", ["redis://127.0.0.1/jobs", "redis://127.0.0.1/1/2", "unix://", "redis://:1?hush@h"]
)
def test_an_address_that_redis_py_would_misread_is_refused(refusal, url):
    assert "must be like" in refusal(url)


@pytest.mark.parametrize("role", ["serve", "api", "worker"])
def test_each_role_refuses_at_its_start(stack, role):
    url = f"redis://{LOOPBACK}:{free_port()}?ssl_min_version=772"
    port = [] if role == "worker" else ["--port=0"]
    process = stack.start(role, [*LOCOROSTER, role, *port, f"--redis-url={url}"])
    assert process.popen.wait(60) == 2
    assert "--redis-url: the option ssl_min_version is only for rediss://" in process.output


def test_the_manual_names_every_option():
    manual = MANUAL.read_text()
    assert [name for known in OPTIONS.values() for name in known if f"`{name}`" not in manual] == []
