"""The whole service on one machine: what `locoroster serve` runs."""

import os
import socket
from contextlib import ExitStack, suppress
from pathlib import Path

import click
from redis import RedisError

from locoroster.errors import Fault, InputError
from locoroster.jobs.ledger import Ledger
from locoroster.jobs.records import Workforce
from locoroster.jobs.settings import REDIS_URL_VARIABLE, Settings
from locoroster.own_python import module_command
from locoroster_cli.embedded_redis import embedded_redis
from locoroster_cli.listener import url_of
from locoroster_cli.supervisor import Child, Supervisor

LOCOROSTER = tuple(module_command("locoroster_cli"))


def run_service(listener: socket.socket, workers: int, data_dir: Path | None) -> None:
    """With a data folder, on an embedded server; without, on the Redis that the environment names."""
    with ExitStack() as stack:
        server = stack.enter_context(embedded_redis(data_dir)) if data_dir else None
        if server:
            os.environ[REDIS_URL_VARIABLE] = server.url
        settings = Settings.from_environment()
        ledger = Ledger(settings)
        supervisor = stack.enter_context(Supervisor(_say))
        if server:
            supervisor.start(Child("Redis", server.command, [server.lock_descriptor], str(server.log)))
            if not supervisor.watch(until=lambda: _workforce(ledger) is not None):
                return
        else:
            _require_redis(ledger, settings)

        descriptor = listener.fileno()
        supervisor.start(Child("The API", [*LOCOROSTER, "api", f"--listen-fd={descriptor}"], [descriptor]))
        supervisor.start(Child("The worker", [*LOCOROSTER, "worker", f"--workers={workers}"]))
        url = url_of(listener)
        _say(f"Listening on {url} (API reference at {url}/docs). Ctrl-C stops it.")
        _say(f"Jobs are kept in {data_dir or settings.redis_address}.")
        _say("Compiling the search: up to a minute on a first run. Jobs sent meanwhile wait their turn.")
        if supervisor.watch(until=lambda: (_workforce(ledger) or Workforce()).ready >= workers):
            _say("Ready.")
            supervisor.watch()
        _say("Stopping. Unfinished jobs carry on at the next start.")


def _workforce(ledger: Ledger) -> Workforce | None:
    try:
        return ledger.workforce()
    except RedisError:
        return None


def _require_redis(ledger: Ledger, settings: Settings) -> None:
    try:
        ledger.require_usable()
        ledger.workforce()
    except RedisError as error:
        raise InputError([Fault("--redis-url", f"cannot use {settings.redis_address}: {error}")]) from None


def _say(message: str) -> None:
    # A closed terminal must not keep the children from being stopped in order.
    with suppress(OSError):
        click.echo(message, err=True)
