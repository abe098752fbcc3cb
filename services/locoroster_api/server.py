"""Runs the application under gunicorn."""

import tempfile
from typing import Any

from flask import Flask
from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger

from locoroster.jobs.settings import Settings
from locoroster_api import limits
from locoroster_api.app import create_app
from locoroster_api.computing.fork_server import ForkServer
from locoroster_api.slow_clients import PacedWorker


class _SharedLogger(Logger):  # type: ignore[misc]
    """Sends gunicorn's own messages the way of all others."""

    def setup(self, cfg: Any) -> None:
        super().setup(cfg)
        self.error_log.handlers.clear()
        self.error_log.propagate = True


class _Server(BaseApplication):  # type: ignore[misc]
    def __init__(self, app: Flask, options: dict[str, object]) -> None:
        self._app = app
        self._options = options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self._options.items():
            self.cfg.set(name, value)

    def load(self) -> Flask:
        return self._app


def run_api(settings: Settings, listener_descriptor: int, processes: int) -> None:
    _find_temporary_folder()
    app = create_app(settings)

    def prepare(worker: Any) -> None:
        app.extensions["waiters"].is_serving = lambda: worker.alive
        app.extensions["fork_server"] = ForkServer(each.fileno() for each in worker.sockets)
        # gunicorn starts another process in its place.
        app.extensions["retire"] = lambda: setattr(worker, "alive", False)

    options: dict[str, object] = {
        "bind": f"fd://{listener_descriptor}",
        "workers": processes,
        "worker_class": PacedWorker,
        "threads": limits.THREADS,
        "limit_request_line": limits.MAX_REQUEST_LINE_BYTES,
        "limit_request_fields": limits.MAX_HEADERS,
        "limit_request_field_size": limits.MAX_HEADER_BYTES,
        # It would write past the socket's pacing, and the files served are small.
        "sendfile": False,
        "graceful_timeout": 5,
        "post_worker_init": prepare,
        "logger_class": _SharedLogger,
        "loglevel": "warning",
        # Its one default path would be shared by every gunicorn of this user.
        "control_socket_disable": True,
    }
    _Server(app, options).run()


def _find_temporary_folder() -> None:
    """For large bodies and gunicorn's heartbeat. A read-only container can write only to shared memory."""
    try:
        tempfile.gettempdir()
    except FileNotFoundError:
        tempfile.tempdir = "/dev/shm"
