"""JSON from a file or a request."""

import json
from typing import Any

from locoroster.errors import refusal
from locoroster.messages import Message, cause_of
from locoroster.schemas.fields import shown


def read_json(data: bytes | str, source: str) -> Any:
    """`source` names the input in a fault. NaN and infinities are let through, for a schema to place."""
    try:
        return json.loads(data, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        # Some of Python's messages lead up to a place, which here comes first.
        what = error.msg.removesuffix(" at").removesuffix(" starting")
        cause = Message("invalid_json_at", line=error.lineno, column=error.colno, cause=what)
    except UnicodeDecodeError as error:
        cause = Message("not_unicode_at", byte=error.start)
    except RecursionError:
        cause = Message("nested_too_deeply")
    except ValueError as error:
        cause = Message("invalid_json", cause=cause_of(error))
    raise refusal(source, cause)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        seen = set()
        for key, _ in pairs:
            if key in seen:
                raise ValueError(Message("field_twice", name=shown(key)))
            seen.add(key)
    return found
