"""The Fluent files beside this one, as patterns: lists of texts and blanks.

A pattern is plain JSON, so the page fills the same ones in `i18n.js`, with no parser of its own. An entry is
parsed when it is first needed: a whole file would take longer than most commands do.
"""

import re
from functools import cache
from pathlib import Path
from typing import Any

Language = str
Pattern = list[str | dict[str, Any]]

_FOLDER = Path(__file__).parent
LANGUAGES = ("en", *sorted(file.stem for file in _FOLDER.glob("*.ftl") if file.stem != "en"))


@cache
def entries(lang: Language) -> dict[str, str]:
    """Each entry's source, by its code. In Fluent, only an entry or a comment begins a line like this."""
    parts = re.split(r"\n(?=[A-Za-z#])", (_FOLDER / f"{lang}.ftl").read_text("utf-8"))
    return {part.partition("=")[0].rstrip(): part for part in parts if not part.startswith("#")}


@cache
def pattern(lang: Language, code: str) -> Pattern:
    """English stands in for a missing translation. Raises KeyError for a code that English lacks too."""
    from fluent.syntax import FluentParser

    source = entries(lang).get(code) or entries("en")[code]
    entry: Any = FluentParser(with_spans=False).parse_entry(source)
    return _pattern(entry.value)


def _pattern(node: Any) -> Pattern:
    return [_blank(each.expression) if hasattr(each, "expression") else each.value for each in node.elements]


def _blank(node: Any) -> str | dict[str, Any]:
    kind = type(node).__name__
    match node.id.name if kind == "FunctionReference" and not node.arguments.named else kind:
        case "StringLiteral":
            return str(node.parse()["value"])
        case "VariableReference":
            return {"name": node.id.name}
        case "NUMBER":
            return {"name": node.arguments.positional[0].id.name, "grouped": True}
        case "JOIN":
            items, separator = node.arguments.positional
            return {"name": items.id.name, "separator": _blank(separator)}
        case "SelectExpression":
            variants = {_key(each): _pattern(each.value) for each in node.variants}
            return {"name": node.selector.id.name, "variants": variants}
    raise ValueError(f"A catalogue may not use this {kind}: see the head of en.ftl.")


def _key(variant: Any) -> str:
    return "*" if variant.default else getattr(variant.key, "name", None) or variant.key.value
