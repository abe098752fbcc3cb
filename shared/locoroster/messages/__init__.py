"""Finished documents in another language.

The checker, the readers and the search write English. It is translated on the way out, so a stored result
can be had in any language, and one from an earlier release too.
"""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any, Literal, get_args

from locoroster.ga.monitor import Document
from locoroster.messages.phrasebook import Phrasebook

Language = Literal["en", "zh-Hant"]
LANGUAGES: tuple[Language, ...] = get_args(Language)

Sections = dict[str, dict[str, str]]


@cache
def chinese(name: Literal["messages", "labels"]) -> Sections:
    return tomllib.loads(files(__name__).joinpath(f"zh-hant.{name}.toml").read_text("utf-8"))


@cache
def _messages() -> Phrasebook:
    return Phrasebook(chinese("messages"))


@cache
def _sheet_labels() -> Phrasebook:
    return Phrasebook({"fragments": chinese("labels")["sheets"]})


def message_in(lang: Language, message: str) -> str:
    """A sentence that has no translation stays English."""
    return message if lang == "en" else _messages().message(message)


def label_in(lang: Language, label: str) -> str:
    """A sheet's name, or a heading or one of our own words in it."""
    return label if lang == "en" else _sheet_labels().fragment(label)


def document_in(lang: Language, document: Document) -> Document:
    """With every `message` translated. Codes, names and the caller's own data stay as they are."""
    if lang == "en":
        return document

    def converted(part: Any) -> Any:
        if isinstance(part, list):
            return [converted(each) for each in part]
        if not isinstance(part, dict):
            return part
        return {
            key: message_in(lang, value) if key == "message" and isinstance(value, str) else converted(value)
            for key, value in part.items()
        }

    # Their keys are the user's, so one may be "message". Duties have none, and are most of the document.
    as_they_are = ("duties", "rotations", "station_names", "train_metadata", "assignment")
    return {key: part if key in as_they_are else converted(part) for key, part in document.items()}
