"""What the service needs of a Redis server, checked before it relies on one."""

from dataclasses import replace
from typing import Any

import redis

from locoroster.errors import Fault, InputError
from locoroster.jobs.address import Address
from locoroster.jobs.celery_app import QUEUE
from locoroster.jobs.connections import connect
from locoroster.jobs.settings import Settings

# Each pattern of keys, with a key that it must let through.
KEYS = {
    "locoroster:*": "locoroster:job:0",
    "celery-task-meta-*": "celery-task-meta-0",
    "_kombu.binding*": f"_kombu.binding.{QUEUE}",
}
# Each command with as many arguments as Redis wants before it will say whether the user may run it.
COMMANDS = {
    "append": 2, "brpop": 2, "del": 1, "exec": 0, "exists": 1, "expire": 2, "get": 1,
    "hdel": 2, "hget": 2, "hgetall": 1, "hincrby": 3, "hmget": 2, "hset": 3, "incr": 1, "llen": 1, "lpush": 2,
    "multi": 0, "persist": 1, "pexpire": 2, "pexpireat": 2, "ping": 0, "rename": 2, "rpush": 2, "sadd": 2,
    "select": 1, "set": 2, "smembers": 1, "time": 0, "zadd": 3, "zcard": 1, "zrange": 3,
    "zrangebyscore": 3, "zrem": 2, "zremrangebyscore": 3, "zrevrange": 3, "zrevrangebyscore": 3, "zscore": 2,
}  # fmt: skip

# Redis 6 cannot tell, and then a missing right shows when it is first needed.
_MAY_RUN = "return (not redis.acl_check_cmd or redis.acl_check_cmd(unpack(ARGV))) and 1 or 0"
_CLUSTER = "it is a Redis Cluster, which is not supported. Use one primary, with Sentinel for failover."
_SENTINEL = "it is a sentinel. Name it as redis+sentinel://HOST:PORT/SERVICE."


def require_usable(client: redis.Redis, settings: Settings) -> None:
    """Raises `InputError` if the server will never do, and `RedisError` if it cannot be asked now."""
    try:
        cause = _wrong_mode(client) or _missing_rights(client)
    except redis.exceptions.NoPermissionError as refusal:
        cause = f"its user lacks a right: {refusal}"
    except redis.ResponseError:
        if not (cause := _wrong_database(Address.parse(settings.redis_url))):
            raise
    if cause:
        raise InputError([Fault("--redis-url", f"cannot use {settings.redis_address}: {cause}")])


def _wrong_mode(client: redis.Redis) -> str | None:
    # Unlike INFO, this needs no right.
    reply: Any = client.execute_command("HELLO", 2)  # type: ignore[no-untyped-call]
    facts = reply if isinstance(reply, dict) else dict(zip(reply[::2], reply[1::2], strict=True))
    return {"cluster": _CLUSTER, "sentinel": _SENTINEL}.get(facts.get("mode", ""))


def _wrong_database(address: Address) -> str | None:
    """A connection selects its database before anything else, and each server refuses in its own words."""
    if not (database := address.server.get("db")):
        return None
    first = connect(replace(address, server=address.server | {"db": 0}))
    try:
        if cause := _wrong_mode(first):
            return cause
        # A server that is only busy refuses this one too.
        first.select(0)
        try:
            first.select(database)
        except redis.ResponseError:
            return f"it has no database {database}. Give a lower number, or raise its `databases` setting."
        return None
    finally:
        first.connection_pool.disconnect()


def _missing_rights(client: redis.Redis) -> str | None:
    # That this script loads and runs shows the rights to do so.
    client.script_load(_MAY_RUN)
    may_run = client.register_script(_MAY_RUN)
    missing = [
        f"~{pattern}"
        for pattern, key in KEYS.items()
        if not any(may_run(args=[command, key, "0"]) for command in ("set", "sadd"))
    ]
    # With the keys closed, every command on them would seem to be missing too.
    missing = missing or [
        f"+{command}"
        for command, arguments in COMMANDS.items()
        if not may_run(args=[command, *[QUEUE] * arguments])
    ]
    return f"its user lacks these rights: {' '.join(missing)}" if missing else None
