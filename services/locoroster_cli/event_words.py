"""Events as the command line gives them: `-e 'late 401 25'`."""

import re
import shlex
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, cast

import click

from locoroster.errors import Fault, InputError, refusal
from locoroster.ga.monitor import Document
from locoroster.messages import Message
from locoroster.requests.json_input import read_json
from locoroster.schemas.advance import EVENT_FIELDS

_NUMBERS, _SWITCHES = ("minutes", "km", "hours", "units"), ("inspected", "left")
_FORMS = "\n".join(
    " ".join(
        [f"  {kind}", *map(str.upper, needed), *(f"[{n if n in _SWITCHES else n.upper()}]" for n in optional)]
    )
    for kind, (needed, optional) in EVENT_FIELDS.items()
)
EPILOG = (
    f"\b\nAn EVENT is one of these, in quotes, or JSON. A field may also be given as name=VALUE.\n{_FORMS}"
)

events_option = click.option(
    "-e", "--event", "events", multiple=True, metavar="EVENT", help="What has happened. Repeat for more."
)


@contextmanager
def read_events(texts: Sequence[str]) -> Iterator[list[Any]]:
    """A fault of one of them is then named by its words."""
    try:
        yield [_event(text, f"--event {text!r}") for text in texts]
    except InputError as error:
        raise InputError(named_by_event(fault, texts) for fault in error.faults) from None


def named_by_event(fault: Fault, texts: Sequence[str]) -> Fault:
    if match := re.fullmatch(r"events\[(\d+)\]\.?(.*)", fault.path):
        return Fault(", ".join(filter(None, (f"--event {texts[int(match[1])]!r}", match[2]))), fault.message)
    return fault


def _event(text: str, path: str) -> Any:
    if text.lstrip().startswith("{"):
        return read_json(text.encode(errors="replace"), path)
    try:
        kind, *words = shlex.split(text) or [""]
    except ValueError as error:
        raise refusal(path, Message("other", cause=f"{error}.")) from None
    event: Document = {"event": kind}
    names = [name for part in cast(Document, EVENT_FIELDS).get(kind, ()) for name in part]
    for word in words if names else ():
        name, equals, value = word.partition("=")
        if word in _SWITCHES and word in names:
            event[word] = True
        elif equals and name in names:
            event[name] = _value(name, value, path)
        elif unset := [name for name in names if name not in event]:
            event[unset[0]] = _value(unset[0], word, path)
        else:
            raise refusal(path, Message("too_many_words", event=kind))
    return event


def _value(name: str, word: str, path: str) -> object:
    if name in _NUMBERS and re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", word):
        return float(word)
    if name in _SWITCHES or word.startswith("{"):
        return read_json(word.encode(errors="replace"), path)
    return word.split(",") if name in ("types", "locomotives") else word
