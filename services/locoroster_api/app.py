"""Puts the Flask application together."""

from flask import Flask
from flask_smorest import Api
from flask_swagger_ui import get_swaggerui_blueprint

import locoroster
from locoroster.jobs.settings import Settings
from locoroster.public.json_schemas import list_alternatives
from locoroster.schemas.replies.fields import ErrorSchema
from locoroster_api import access, context, limits, other_sites, queries, replies, request_ids, turns
from locoroster_api.openapi import leave_forms_blank
from locoroster_api.routes import (
    checks,
    edits,
    health,
    imports,
    jobs,
    metrics,
    page,
    plan_contents,
    plan_transfers,
    plans,
    problems,
    questions,
    results,
    schemas,
)

BLUEPRINTS = (
    jobs.blueprint,
    results.blueprint,
    problems.blueprint,
    plans.blueprint,
    plan_contents.blueprint,
    plan_transfers.blueprint,
    checks.blueprint,
    edits.blueprint,
    questions.blueprint,
    imports.blueprint,
    schemas.blueprint,
    health.blueprint,
    metrics.blueprint,
)


class _Api(Api):  # type: ignore[misc]
    # Each route names the errors that it can give.
    DEFAULT_ERROR_RESPONSE_NAME = None
    ERROR_SCHEMA = ErrorSchema

    def _register_pagination_header(self) -> None:
        """Pages are told in the body, so the header would be a false entry in the document."""


def create_app(settings: Settings) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.config.update(
        API_TITLE="locoroster",
        API_VERSION=locoroster.__version__,
        OPENAPI_VERSION="3.1.0",
        OPENAPI_URL_PREFIX="/",
        MAX_CONTENT_LENGTH=limits.MAX_BODY_BYTES,
    )
    app.json.sort_keys = False  # type: ignore[attr-defined]
    app.url_map.merge_slashes = False
    context.attach(app, settings)
    app.before_request(other_sites.refuse_other_sites)
    app.before_request(access.admit)
    app.before_request(turns.begin)
    app.after_request(queries.tell_of_unknown)
    request_ids.register(app)
    app.teardown_request(turns.end)

    api = _Api(app, spec_kwargs={"security": access.security(settings)})
    api.ma_plugin.converter.add_attribute_function(list_alternatives)
    api.ma_plugin.converter.add_attribute_function(leave_forms_blank)
    api.spec.components.security_scheme(access.SCHEME, {"type": "http", "scheme": "bearer"})
    for blueprint in BLUEPRINTS:
        api.register_blueprint(blueprint)
    replies.register(app)
    app.register_blueprint(page.blueprint)

    # Without the validator, the page asks nothing of other hosts.
    swagger = {"app_name": "locoroster API", "layout": "BaseLayout", "validatorUrl": None}
    app.register_blueprint(get_swaggerui_blueprint("/docs", "/openapi.json", swagger))
    app.add_url_rule("/docs", "swagger_ui.show")
    return app
