"""Probes for load balancers and container runtimes. They need no key."""

from flask.typing import ResponseReturnValue
from flask_smorest import Blueprint

from locoroster.schemas.replies.fields import ReplySchema, text, whole
from locoroster_api.context import ledger
from locoroster_api.openapi import documented, reply, route

blueprint = Blueprint("health", __name__, description="Whether the service is up.")


class HealthSchema(ReplySchema):
    status = text("Always `ok`.")


class ReadinessSchema(HealthSchema):
    workers = whole("How many jobs can run at once. With none, jobs are still taken, and wait.")
    workers_compiling = whole("How many more will, once their kernels are compiled.")


@route(blueprint, "GET", "/healthz")
@documented(blueprint, {200: reply("The API is alive.", HealthSchema)}, security=[])
def get_health() -> ResponseReturnValue:
    """See that the API answers"""
    return {"status": "ok"}


@route(blueprint, "GET", "/readyz")
@documented(
    blueprint, {200: reply("Redis answers, and takes writes.", ReadinessSchema)}, errors=(503,), security=[]
)
def get_readiness() -> ResponseReturnValue:
    """See that Redis answers, and how many workers there are"""
    workforce = ledger().workforce()
    return {"status": "ok", "workers": workforce.ready, "workers_compiling": workforce.compiling}
