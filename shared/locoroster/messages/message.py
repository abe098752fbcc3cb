"""A message, and its ways into and out of a document."""

import math
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from typing import Any, Self, SupportsIndex

from locoroster.messages.catalogue import Language
from locoroster.messages.wording import text_of


class Message(str):
    """Reads as its English, and so goes wherever text does. An f-string or a slice of it loses its code.

    `params` is plain JSON: texts, numbers, lists, and other messages as `{"code": ..., "params": ...}`.
    """

    code: str
    params: dict[str, Any]

    def __new__(cls, code: str, /, **values: object) -> Self:
        params = {name: _plain(value) for name, value in values.items()}
        return cls.of(text_of("en", code, params), code, params)

    @classmethod
    def of(cls, text: str, code: str, params: dict[str, Any]) -> Self:
        """One that has been put into words already."""
        message = super().__new__(cls, text)
        message.code, message.params = code, params
        return message

    def __reduce_ex__(self, _protocol: SupportsIndex) -> tuple[Any, ...]:
        return self.of, (str(self), self.code, self.params)

    def format(self, *_: object, **__: object) -> Self:
        """marshmallow formats each message of a field, which would leave plain text."""
        return self

    def then(self, *sentences: "Message | None") -> Self:
        """With further sentences, such as advice. The code stays this one's."""
        if not (further := [each for each in sentences if each is not None]):
            return self
        listed = [*self.params.get("then", ()), *map(_plain, further)]
        return self.of(" ".join((self, *further)), self.code, {**self.params, "then": listed})

    def led_by(self, lead: "Message") -> Self:
        """With words before it that say what it is about. The code stays this one's."""
        listed = [_plain(lead), *self.params.get("lead", ())]
        return self.of(f"{lead} {self}", self.code, {**self.params, "lead": listed})

    def with_texts(self, changed: Callable[[str], str]) -> Self:
        """With each text among its values changed, however deep it lies."""
        params = {name: _with_texts(value, changed) for name, value in self.params.items()}
        return self if params == self.params else self.of(text_of("en", self.code, params), self.code, params)

    def text_in(self, lang: Language) -> str:
        """Values that came from outside may not fit the code, and then the text stays as it came."""
        if lang != "en":
            with suppress(LookupError, TypeError, ValueError, AttributeError, RecursionError):
                return text_of(lang, self.code, self.params)
        return str(self)


def _plain(value: object) -> Any:
    if type(value) in (str, int):
        return value
    if isinstance(value, Message):
        return {"code": value.code, "params": value.params}
    if isinstance(value, float) and math.isfinite(value):
        return float(value)
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [_plain(each) for each in value]
    return int(value) if isinstance(value, SupportsIndex) else str(value)


def _with_texts(value: Any, changed: Callable[[str], str]) -> Any:
    if isinstance(value, list):
        return [_with_texts(each, changed) for each in value]
    if isinstance(value, dict):
        return {
            **value,
            "params": {name: _with_texts(each, changed) for name, each in value["params"].items()},
        }
    return changed(value) if isinstance(value, str) else value


def counted(number: int, noun: str) -> Message:
    """Like `3 trains`."""
    return Message(f"count_{noun}", n=number)


def figure(number: float, digits: int = 6) -> float:
    """To so many significant digits, and with no `.0`."""
    rounded = float(f"{number:.{digits}g}")
    return int(rounded) if rounded.is_integer() else rounded


def cause_of(error: object) -> Message:
    """Of an exception or a text. What another library said has no translation, and one code."""
    cause = error.args[0] if isinstance(error, Exception) and error.args else error
    return cause if isinstance(cause, Message) else Message("other", cause=str(error))


def message_fields(message: str) -> dict[str, Any]:
    """How a document holds a message."""
    if isinstance(message, Message):
        return {"message": str(message), "code": message.code, "params": message.params}
    return {"message": message}


def message_of(entry: Mapping[str, Any]) -> str:
    """From a document. One of an earlier release has only the text."""
    text: str = entry["message"]
    has_code = isinstance(entry.get("code"), str) and isinstance(entry.get("params"), dict)
    return Message.of(text, entry["code"], entry["params"]) if has_code else text


def document_in(lang: Language, document: dict[str, Any]) -> dict[str, Any]:
    """With every `message` that has a code translated. The caller's own data stays as it is."""
    if lang == "en":
        return document

    def converted(part: Any) -> Any:
        if isinstance(part, list):
            return [converted(each) for each in part]
        if not isinstance(part, dict):
            return part
        if isinstance(part.get("message"), str) and isinstance(message := message_of(part), Message):
            return {**part, "message": message.text_in(lang)}
        return {key: converted(value) for key, value in part.items()}

    # Their keys are the user's, so one may be "message". Duties have none, and are most of the document.
    as_they_are = ("duties", "rotations", "station_names", "train_metadata", "assignment")
    return {key: part if key in as_they_are else converted(part) for key, part in document.items()}
