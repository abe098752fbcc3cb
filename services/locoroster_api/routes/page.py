"""The planner's page: static files that use the public API alone. They need no key."""

from pathlib import Path

from flask import Blueprint, Response, jsonify, request, send_from_directory

from locoroster.messages import LANGUAGES, Message
from locoroster.messages.catalogue import entries, pattern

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


@blueprint.get("/page/words.json")
def words() -> Response:
    """The page words messages itself, so that those on the screen follow a change of language."""
    wanted = request.args.get("wanted", "")
    related = (each for each in LANGUAGES if each.partition("-")[0] == wanted.partition("-")[0])
    lang = wanted if wanted in LANGUAGES else next(related, "en")
    names = {each: Message("language_name").text_in(each) for each in LANGUAGES}
    patterns = {code: pattern(lang, code) for code in entries("en")}
    response = jsonify(language=lang, languages=names, patterns=patterns)
    response.add_etag()
    response.cache_control.no_cache = True
    response.make_conditional(request)
    return response


@blueprint.get("/")
@blueprint.get("/page/<path:name>")
def page_file(name: str = "index.html") -> Response:
    response = send_from_directory(_FOLDER, name, mimetype=_MEDIA_TYPES.get(Path(name).suffix))
    response.headers["Content-Security-Policy"] = _POLICY
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response
