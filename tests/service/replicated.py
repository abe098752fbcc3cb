"""A service on a primary and a replica, reached over a `Link` by a user with the least rights."""

import re
from contextlib import suppress
from pathlib import Path

import redis

from tests.network import LOOPBACK, Link, free_port
from tests.service.cluster import Cluster
from tests.stack import redis_binary, wait_for

MANUAL = Path(__file__).parents[2] / "docs" / "operations.md"
LOGIN = "locoroster:PASSWORD"


def least_rights():
    """The manual's `ACL SETUSER`, from the user's name on."""
    return re.search(r"ACL SETUSER (.*?)```", MANUAL.read_text(), re.DOTALL)[1].split()


class Server:
    """One Redis on a port of its own. Started again, it has the same port and data."""

    def __init__(self, stack, *options):
        self.port = free_port()
        self._stack = stack
        folder = stack.folder / f"redis-{self.port}"
        folder.mkdir()
        settings = "--appendonly yes --appendfsync always --repl-diskless-sync-delay 0"
        self._command = [
            redis_binary(),
            *f"--bind {LOOPBACK} --port {self.port} {settings}".split(),
            *("--dir", folder, "--save", "", "--user", *least_rights(), *options),
        ]
        self.client = redis.Redis(LOOPBACK, self.port, decode_responses=True, retry=None)
        self.process = None

    def start(self, primary=None):
        following = ["--replicaof", LOOPBACK, str(primary.port)] if primary else []
        self.process = self._stack.start("redis", [*self._command, *following])
        wait_for(self._answers, "Redis")
        return self.process

    def has_caught_up_with(self, primary):
        written = primary.client.info("replication")["master_repl_offset"]
        copy = self.client.info("replication")
        return copy.get("master_link_status") == "up" and copy["slave_repl_offset"] >= written

    def _answers(self):
        with suppress(redis.RedisError):
            return self.client.info("server")
        return False


class Replicated(Cluster):
    def __init__(self, folder, workers, slots=1):
        super().__init__(folder, workers, slots)
        self.primary, self.replica = Server(self), Server(self)
        self.link = Link(self.primary.port)
        self._cleanup.callback(self.link.close)
        self.redis_url = f"redis://{LOGIN}@{LOOPBACK}:{self.link.port}/2"
        self.replica.start(self.primary)

    def start_redis(self):
        return self.primary.start()

    def redis(self):
        """With every right."""
        return self._cleanup.enter_context(redis.Redis(LOOPBACK, self.primary.port, 2, decode_responses=True))

    def wait_for_replica(self):
        def in_step():
            with suppress(redis.RedisError):
                return self.replica.has_caught_up_with(self.primary)
            return False

        wait_for(in_step, "the replica")

    def swap_roles(self):
        """A planned failover. The old primary stays up as a replica, and the link still leads to it."""
        self.wait_for_replica()
        old = self.primary.client
        old.execute_command("FAILOVER")
        wait_for(lambda: old.info("replication")["master_failover_state"] == "no-failover", "the failover")
        assert old.info("replication")["role"] == "slave"
        self._note_swap()

    def lead_to_primary(self):
        self.link.target_port = self.primary.port

    def replace_primary(self):
        """An unplanned failover. The killed primary comes back as the replica."""
        self.wait_for_replica()
        self.server.kill()
        self.replica.client.replicaof("NO", "ONE")
        self._note_swap()
        self.lead_to_primary()
        self.replica.start(self.primary)

    def _note_swap(self):
        self.primary, self.replica = self.replica, self.primary
        self.server = self.primary.process
