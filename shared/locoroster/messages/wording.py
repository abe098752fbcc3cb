"""Fills a catalogue's pattern with a message's values. The page's `i18n.js` does the same."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from locoroster.messages.catalogue import Language, Pattern, pattern

_PLURAL_FORMS = {"zero", "one", "two", "few", "many"}


def text_of(lang: Language, code: str, params: Mapping[str, Any]) -> str:
    text = _filled(lang, pattern(lang, code), params)
    if "lead" not in params and "then" not in params:
        return text
    return _told(lang, [*params.get("lead", ()), text, *params.get("then", ())], _mark(lang, "sentence_gap"))


def with_own_marks(lang: Language, number: str) -> str:
    """A number written as `1,234.5`, as the language writes it."""
    return number if lang == "en" else number.translate(_number_marks(lang))


def _filled(lang: Language, parts: Pattern, params: Mapping[str, Any]) -> str:
    texts = []
    for part in parts:
        if isinstance(part, str):
            texts.append(part)
        elif "variants" in part:
            texts.append(_filled(lang, _variant(lang, part["variants"], params[part["name"]]), params))
        elif "grouped" in part:
            texts.append(with_own_marks(lang, f"{params[part['name']]:,}"))
        else:
            texts.append(_told(lang, params[part["name"]], part.get("separator")))
    return "".join(texts)


def _told(lang: Language, value: Any, separator: str | None = None) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, dict):
        return text_of(lang, value["code"], value["params"])
    if isinstance(value, list):
        between = _mark(lang, "list_separator") if separator is None else separator
        return between.join([_told(lang, each) for each in value])
    return with_own_marks(lang, str(value))


def _variant(lang: Language, variants: Mapping[str, Pattern], value: Any) -> Pattern:
    key = str(value)
    if key not in variants and not isinstance(value, str) and not _PLURAL_FORMS.isdisjoint(variants):
        key = _plural_rule(lang)(value)
    return variants.get(key, variants["*"])


@cache
def _plural_rule(lang: Language) -> Any:
    # Slow to load, so English chooses by [1] and never gets here.
    from babel import Locale

    return Locale.parse(lang, sep="-").plural_form


@cache
def _mark(lang: Language, code: str) -> str:
    return text_of(lang, code, {})


@cache
def _number_marks(lang: Language) -> dict[int, str]:
    return {ord(","): _mark(lang, "thousands_mark"), ord("."): _mark(lang, "decimal_mark")}
