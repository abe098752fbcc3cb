"""Celery as both sides set it up."""

from typing import Any
from urllib.parse import quote

from celery import Celery
from celery.loaders.base import BaseLoader

from locoroster.jobs.address import Address
from locoroster.jobs.connections import TIMEOUT_SECONDS, sentinel_options

QUEUE = "locoroster:calls"
TASK = "locoroster.work"
# The options of an address that kombu takes as options of its transport.
_FOR_THE_BROKER = (
    "socket_timeout", "socket_connect_timeout", "socket_keepalive", "client_name", "max_connections",
)  # fmt: skip


class _Loader(BaseLoader):  # type: ignore[misc]
    """Celery's own puts the working folder first on the module path whenever it imports."""

    def import_from_cwd(self, module: str, imp: Any = None, package: str | None = None) -> Any:
        return (imp or self.import_module)(module, package=package)


def make_celery(redis_url: str) -> Celery:
    address = Address.parse(redis_url)
    # The one fixup is for Django, and would import from the working folder too.
    app = Celery("locoroster", set_as_current=False, loader=_Loader, fixups=[])
    app.conf.update(
        locoroster_redis_url=redis_url,
        broker_url=celery_url(redis_url),
        result_backend="locoroster.jobs.backend:ReportBackend",
        task_default_queue=QUEUE,
        task_serializer="json",
        result_serializer="json",
        accept_content=["json"],
        # The ledger brings back lost work. Late acknowledgement would run long jobs twice.
        task_acks_late=False,
        # Touches only tasks that acknowledge late, but Celery warns at every reconnection without it.
        worker_cancel_long_running_tasks_on_connection_loss=True,
        worker_disable_prefetch=True,
        worker_prefetch_multiplier=1,
        worker_enable_prefetch_count_reduction=False,
        worker_enable_remote_control=False,
        # A task stores its reports itself; its return value is of no use.
        task_ignore_result=True,
        result_backend_thread_safe=True,
        # Callers fail at once when Redis is away, and decide for themselves whether to try again.
        task_publish_retry=False,
        result_backend_always_retry=False,
        broker_transport_options=_transport_options(address),
        # A worker, though, waits for Redis for ever.
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        # To Celery, a full Redis is a channel error.
        broker_channel_error_retry=True,
    )
    if address.tls:
        # Not in the URL, from which kombu would hand numbers and lists to redis-py as text.
        app.conf.broker_use_ssl = {"ssl_cert_reqs": "required", **address.tls_options}
    return app


def _transport_options(address: Address) -> dict[str, Any]:
    options: dict[str, Any] = {
        "socket_timeout": TIMEOUT_SECONDS,
        "socket_connect_timeout": TIMEOUT_SECONDS,
        "max_retries": 0,
        # An acknowledgement that Redis did not answer would hold the message's slot for ever. The ledger
        # replaces lost messages, so Redis need not hear of acknowledgements at all.
        "ack_emulation": False,
        # Also how soon a wait for messages that gets no answer is given up for a new connection.
        "health_check_interval": TIMEOUT_SECONDS,
    }
    options |= {name: address.server[name] for name in _FOR_THE_BROKER if name in address.server}
    if address.sentinels:
        options.update(master_name=address.service, sentinel_kwargs=sentinel_options(address))
    return options


def celery_url(redis_url: str) -> str:
    """Spell our URL as Celery wants it. TLS is not in it, but in `broker_use_ssl`."""
    address = Address.parse(redis_url)
    server = address.server
    user, password = (quote(server.get(part, ""), safe="") for part in ("username", "password"))
    login, database = f"{user}:{password}@" if user or password else "", server.get("db", 0)
    if address.sentinels:
        return ";".join(f"sentinel://{login}{_place(*each)}/{database}" for each in address.sentinels)
    if "path" in server:
        return f"redis+socket://{login}{quote(server['path'])}?virtual_host={database}"
    return f"redis://{login}{_place(server.get('host', 'localhost'), server.get('port'))}/{database}"


def _place(host: str, port: int | None) -> str:
    return (f"[{host}]" if ":" in host else host) + (f":{port}" if port else "")
