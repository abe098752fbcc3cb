"""Strict marshmallow fields whose messages name the cause, and their errors as faults."""

import difflib
import json
import math
import re
from collections.abc import Collection, Iterator, Mapping
from typing import Any, ClassVar, Literal

from marshmallow import RAISE, Schema, ValidationError, fields, pre_load, validate

from locoroster.errors import Fault
from locoroster.messages import Message, cause_of
from locoroster.schemas.limits import MAX_DAYS, MAX_FAULTS, MAX_KM, MAX_NAME_LENGTH, MAX_PRICE

_UNKNOWN_FIELD = Message("unknown_field")
_MOST_COMPARISONS = 100_000
_DEEPEST = 16
REQUIRED = Message("required")
_MISSING = {"required": REQUIRED, "null": Message("null")}

# A `share` is 0 to 1, and a form shows it in percent. A `clock` is a time of day; a `time` may have a date.
Unit = Literal["km", "seconds", "minutes", "hours", "speed", "share", "clock", "time"]


def about(
    description: str, *, unit: Unit | None = None, stations: bool = False, placeholder: str | None = None
) -> dict[str, Any]:
    """A field's metadata, from which the OpenAPI document, the JSON Schema and the page's forms describe it.

    The keywords are for the forms. `stations` marks a station's id, or a list of them. `placeholder` is what
    an empty input shows where the field has no `load_default`.
    """
    hints = {"x_unit": unit, "x_stations": stations, "x_placeholder": placeholder}
    return {"description": description, **{key: hint for key, hint in hints.items() if hint}}


def shown(value: object) -> str:
    """A user's value, short enough for a message."""
    if isinstance(value, Mapping | list):
        return Message("an_object") if isinstance(value, Mapping) else Message("a_list")
    if isinstance(value, int) and value.bit_length() > 128:
        return Message("a_huge_number")
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:57]}..."


class Nearest:
    """Suggests the known name nearest to a wrong one, for the first few only: each costs a pass over all."""

    def __init__(self, known: Collection[str], tries: int = 20, likeness: float = 0.5) -> None:
        self._known = {name.casefold(): name for name in known}
        self._tries = min(tries, max(1, _MOST_COMPARISONS // (len(known) or 1)))
        self._likeness = likeness
        self._hints: dict[str, Message | None] = {}

    def hint(self, name: str) -> Message | None:
        if name not in self._hints and len(self._hints) < self._tries:
            folded = name[:MAX_NAME_LENGTH].casefold()
            close = difflib.get_close_matches(folded, self._known, 1, self._likeness)
            self._hints[name] = Message("did_you_mean", name=shown(self._known[close[0]])) if close else None
        return self._hints.get(name)

    def unknown(self, what: str, name: str) -> Message:
        return Message(f"unknown_{what}", name=shown(name)).then(self.hint(name))


class StrictSchema(Schema):
    """Refuses a field that it does not know, and names the nearest that it does."""

    error_messages: ClassVar[dict[str, str]] = {"unknown": _UNKNOWN_FIELD, "type": Message("must_be_object")}  # type: ignore[misc]

    _nearest: Nearest | None = None

    def on_bind_field(self, field_name: str, field_obj: fields.Field[Any]) -> None:
        field_obj.error_messages.update(_MISSING)

    @pre_load
    def _refuse_countless_fields(self, data: Any, **_: Any) -> Any:
        if isinstance(data, dict) and len(data) > MAX_FAULTS and self.unknown == RAISE:
            raise ValidationError(Message("too_many_fields", n=len(data), known=len(self.load_fields)))
        return data

    def handle_error(self, error: ValidationError, data: Any, *, many: bool, **kwargs: Any) -> None:
        if self._nearest is None:
            known = [field.data_key or name for name, field in self.load_fields.items()]
            # Half suits a station's name of two characters, but unrelated English words share as much.
            self._nearest = Nearest(known, likeness=0.6)
        for key, messages in error.messages_dict.items():
            if messages == [_UNKNOWN_FIELD]:
                messages[0] = _UNKNOWN_FIELD.then(self._nearest.hint(str(key)))


class Name(fields.String):
    """An id, or other short text."""

    def __init__(self, *, shortest: int = 1, longest: int = MAX_NAME_LENGTH, **kwargs: Any) -> None:
        length = validate.Length(
            shortest, longest, error=Message("wrong_length", fewest=shortest, most=longest)
        )
        super().__init__(validate=length, **kwargs)

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> str:
        if not isinstance(value, str):
            raise ValidationError(Message("must_be_text", value=shown(value)))
        try:
            value.encode()
        except UnicodeEncodeError:
            raise ValidationError(Message("half_a_character")) from None
        return value


class Pattern(fields.String):
    """Text of one form, of which a fault shows an example."""

    def __init__(self, pattern: str, example: str, **kwargs: Any) -> None:
        super().__init__(metadata={**kwargs.pop("metadata", {}), "pattern": f"^{pattern}$"}, **kwargs)
        self._pattern, self._example = re.compile(pattern), example

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> str:
        if not (isinstance(value, str) and self._pattern.fullmatch(value)):
            raise ValidationError(Message("must_be_like", example=self._example, value=shown(value)))
        return value


def schema_address_field() -> Name:
    """Editors write it into a file, to find the JSON Schema that they check it against."""
    description = "Where an editor finds this file's JSON Schema. It is passed over."
    return Name(shortest=0, longest=2000, data_key="$schema", metadata=about(description))


class Choice(fields.String):
    def __init__(self, choices: Collection[str], **kwargs: Any) -> None:
        super().__init__(validate=validate.OneOf(list(choices)), **kwargs)
        self._choices = tuple(choices)

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> str:
        if value not in self._choices:
            raise ValidationError(Message("must_be_one_of", choices=self._choices, value=shown(value)))
        return str(value)


def _number_in(value: Any, low: float, high: float, low_allowed: bool = True) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise ValidationError(Message("must_be_number", value=shown(value)))
    if isinstance(value, float) and not math.isfinite(value):
        raise ValidationError(Message("must_be_finite", value=value))
    if value < 0 <= low:
        raise ValidationError(Message("negative", value=shown(value)))
    if value < low or (value == low and not low_allowed):
        raise ValidationError(
            Message("too_small" if low_allowed else "not_above", limit=low, value=shown(value))
        )
    if value > high:
        raise ValidationError(Message("too_large", limit=high, value=shown(value)))
    return value


class Amount(fields.Float):
    """A finite number within limits. Unlike marshmallow's own, it takes no text."""

    def __init__(self, low: float, high: float, *, low_allowed: bool = True, **kwargs: Any) -> None:
        super().__init__(validate=validate.Range(low, high, min_inclusive=low_allowed), **kwargs)
        self._limits = (low, high, low_allowed)

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> float:
        return _number_in(value, *self._limits)


def km_field(description: str, **kwargs: Any) -> Amount:
    return Amount(0, MAX_KM, metadata=about(description, unit="km"), **kwargs)


def minutes_field(description: str, **kwargs: Any) -> Amount:
    return Amount(0, MAX_DAYS * 24 * 60, metadata=about(description, unit="minutes"), **kwargs)


def hours_field(description: str, **kwargs: Any) -> Amount:
    return Amount(0, MAX_DAYS * 24, metadata=about(description, unit="hours"), **kwargs)


def price_field(of_what: str) -> Amount:
    return Amount(0, MAX_PRICE, metadata=about(f"The price of {of_what}.", placeholder="0"))


def share_field(description: str, **kwargs: Any) -> Amount:
    return Amount(0, 1, metadata=about(description, unit="share"), **kwargs)


def station_field(description: str, **kwargs: Any) -> Name:
    return Name(metadata=about(description, stations=True), **kwargs)


class Whole(fields.Integer):
    def __init__(self, low: int, high: int, **kwargs: Any) -> None:
        super().__init__(validate=validate.Range(low, high), **kwargs)
        self._limits = (low, high)

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> int:
        if _number_in(value, *self._limits) != int(value):
            raise ValidationError(Message("must_be_whole", value=value))
        return int(value)


class Switch(fields.Boolean):
    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> bool:
        if not isinstance(value, bool):
            raise ValidationError(Message("must_be_switch", value=shown(value)))
        return value


class Items(fields.List[Any]):
    """A list whose length is checked before its items are read. Reading stops after too many faults."""

    def __init__(self, item: fields.Field[Any], fewest: int, most: int, **kwargs: Any) -> None:
        super().__init__(item, validate=validate.Length(fewest, most), **kwargs)
        self._limits = (fewest, most)

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> list[Any]:
        fewest, most = self._limits
        if not isinstance(value, list | tuple):
            raise ValidationError(Message("must_be_list", value=shown(value)))
        if len(value) < fewest:
            raise ValidationError(
                Message("may_not_be_empty") if fewest == 1 else Message("too_few_items", n=fewest)
            )
        if len(value) > most:
            raise ValidationError(Message("too_many_items", n=len(value), limit=most))
        items, errors, faults = [], {}, 0
        for index, item in enumerate(value):
            try:
                items.append(self.inner.deserialize(item, **kwargs))
            except ValidationError as error:
                errors[index] = error.messages
                faults += sum(1 for _ in _faults(error.messages, ""))
                if faults > MAX_FAULTS:
                    break
        if errors:
            raise ValidationError(errors, valid_data=items)
        return items


class Table(fields.Dict):
    """An object of names and values, whose size is checked first and whose errors sit under the name."""

    def __init__(self, values: fields.Field[Any], most: int, **kwargs: Any) -> None:
        super().__init__(keys=Name(), values=values, **kwargs)
        self._most = most

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Any:
        if not isinstance(value, Mapping):
            raise ValidationError(Message("not_an_object", value=shown(value)))
        if len(value) > self._most:
            raise ValidationError(Message("too_many_entries", n=len(value), limit=self._most))
        try:
            return super()._deserialize(value, attr, data, **kwargs)  # type: ignore[no-untyped-call]
        except ValidationError as error:
            entries: Mapping[Any, Any] = error.messages_dict
            # A value that is an object has its errors by field.
            flat = {
                str(name): value
                if isinstance(value := part.get("value", ()), Mapping)
                else [*part.get("key", ()), *value]
                for name, part in entries.items()
            }
            raise ValidationError(flat) from None


class OwnData(fields.Dict):
    """An object of the caller's own, which is only kept and given back."""

    def __init__(self, most_bytes: int, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self._most_bytes = most_bytes

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Any:
        if not isinstance(value, dict):
            raise ValidationError(Message("not_an_object", value=shown(value)))
        try:
            text = json.dumps(value, ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode()
        except (TypeError, ValueError, RecursionError):
            raise ValidationError(Message("must_be_plain_json")) from None
        if len(text) > self._most_bytes:
            raise ValidationError(Message("too_much_json", n=len(text), limit=self._most_bytes))
        if _is_deeper(value, _DEEPEST):
            raise ValidationError(Message("nested_too_deep", limit=_DEEPEST))
        return json.loads(text)


def _is_deeper(value: Any, levels: int) -> bool:
    if not isinstance(value, dict | list | tuple):
        return False
    inner = value.values() if isinstance(value, dict) else value
    return levels == 0 or any(_is_deeper(each, levels - 1) for each in inner)


def load(schema: Schema, document: Any, path: str = "") -> tuple[dict[str, Any], list[Fault]]:
    """The fields that could be read, and the faults of the rest."""
    try:
        return schema.load(document), []
    except ValidationError as error:
        valid = error.valid_data if isinstance(error.valid_data, dict) else {}
        return valid, list(_faults(error.messages, path))


def _faults(messages: Any, path: str) -> Iterator[Fault]:
    if isinstance(messages, Mapping):
        for key, inner in messages.items():
            yield from _faults(inner, _below(path, key))
    else:
        yield from (Fault(path, cause_of(message)) for message in messages)


def _below(path: str, key: object) -> str:
    if isinstance(key, int):
        return f"{path}[{key}]"
    if key == "_schema":
        return path
    name = str(key)[:MAX_NAME_LENGTH].encode(errors="replace").decode()
    return f"{path}.{name}" if path else name
