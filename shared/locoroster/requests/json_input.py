"""JSON from a file or a request."""

import json
from typing import Any

from locoroster.errors import Fault, InputError
from locoroster.schemas.fields import shown


def read_json(data: bytes | str, source: str) -> Any:
    """`source` names the input in a fault. NaN and infinities are let through, for a schema to place."""
    try:
        return json.loads(data, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        # Some of Python's messages lead up to a place, which here comes first.
        what = error.msg.removesuffix(" at").removesuffix(" starting")
        cause = f"Not valid JSON at line {error.lineno}, column {error.colno}: {what}."
    except UnicodeDecodeError as error:
        cause = f"Not UTF-8 or UTF-16 text, at byte {error.start}."
    except RecursionError:
        cause = "Nested too deeply."
    except ValueError as error:
        cause = f"Not valid JSON: {error}."
    raise InputError([Fault(source, cause)])


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        seen = set()
        for key, _ in pairs:
            if key in seen:
                raise ValueError(f"one object has the field {shown(key)} twice")
            seen.add(key)
    return found
