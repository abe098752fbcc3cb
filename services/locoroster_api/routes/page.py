"""The planner's page: static files that use the public API alone. They need no key."""

from pathlib import Path

from flask import Blueprint, Response, jsonify, send_from_directory

from locoroster.messages import chinese

_FOLDER = Path(__file__).parent.parent / "page"
# The system's own table may lack these or, on Windows, have them wrong; a browser then refuses a module.
_MEDIA_TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_POLICY = "; ".join(
    (
        "default-src 'none'",
        "script-src 'self'",
        "style-src 'self'",
        "img-src 'self'",
        "connect-src 'self'",
        "base-uri 'none'",
        "form-action 'none'",
        "frame-ancestors 'none'",
        # No string becomes markup, but for the service's own chart.
        "require-trusted-types-for 'script'",
        "trusted-types chart",
    )
)

blueprint = Blueprint("page", __name__)


@blueprint.get("/page/words/messages.json")
def chinese_messages() -> Response:
    """The page translates messages itself, so that those on the screen follow a change of language."""
    return jsonify(chinese("messages"))


@blueprint.get("/")
@blueprint.get("/page/<path:name>")
def page_file(name: str = "index.html") -> Response:
    response = send_from_directory(_FOLDER, name, mimetype=_MEDIA_TYPES.get(Path(name).suffix))
    response.headers["Content-Security-Policy"] = _POLICY
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response
