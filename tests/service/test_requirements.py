"""A Redis that will never do is refused at the start, with the cause."""

import pytest

from locoroster.errors import InputError
from locoroster.jobs.ledger import Ledger
from locoroster.jobs.requirements import COMMANDS, KEYS
from locoroster.jobs.settings import Settings
from tests.network import LOOPBACK, free_port
from tests.service.replicated import LOGIN, Server, least_rights
from tests.stack import LOCOROSTER


def refusal(url):
    with pytest.raises(InputError) as refused:
        Ledger(Settings(url)).require_usable()
    return str(refused.value)


def assert_refuses(stack, role, url, cause):
    process = stack.start("refused", [*LOCOROSTER, role, f"--redis-url={url}"])
    assert process.popen.wait(60) == 2
    assert cause in process.output
    assert "PASSWORD" not in process.output


def test_the_manual_gives_the_rights_that_are_checked():
    checked = {"+evalsha", "+script|load", *(f"+{name}" for name in COMMANDS), *(f"~{keys}" for keys in KEYS)}
    assert {right for right in least_rights() if right[0] in "+~&"} == checked


def test_each_missing_right_is_named(stack):
    server = Server(stack)
    server.start()
    url = f"redis://{LOGIN}@{LOOPBACK}:{server.port}/1"
    Ledger(Settings(url)).require_usable()
    name, *rights = least_rights()
    for missing in (right for right in rights if right[0] in "+~"):
        server.client.execute_command("ACL SETUSER", name, "reset", *(set(rights) - {missing}))
        assert missing.lstrip("+") in refusal(url)
    server.client.execute_command("ACL SETUSER", name, "reset", *rights, "-zadd")
    assert_refuses(stack, "worker", url, "its user lacks these rights: +zadd")


def test_a_cluster_is_refused(stack):
    server = Server(stack, "--cluster-enabled", "yes", "--cluster-port", str(free_port()))
    server.start()
    url = f"redis://{LOOPBACK}:{server.port}"
    assert "Redis Cluster, which is not supported" in refusal(f"{url}/1")
    assert_refuses(stack, "api", url, "Redis Cluster, which is not supported")


def test_a_database_that_the_server_lacks_is_refused(stack):
    server = Server(stack, "--databases", "4")
    server.start()
    url = f"redis://{LOGIN}@{LOOPBACK}:{server.port}"
    Ledger(Settings(f"{url}/3")).require_usable()
    for role in ("api", "worker"):
        assert_refuses(stack, role, f"{url}/4", "it has no database 4")
