"""Writes SVG. A string is text, and is escaped, unless it was made here."""

import re
from collections.abc import Iterable
from functools import lru_cache
from html import escape
from unicodedata import east_asian_width

# What XML cannot hold even when escaped, and the controls that would reverse the text around a name.
_UNWRITABLE = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff\u202a-\u202e\u2066-\u2069]")
# A large chart writes the same few names, colours and places many thousand times.
_REMEMBERED = 8192


class Markup(str):
    __slots__ = ()


def element(tag: str, *children: str, **attributes: str | float | None) -> Markup:
    """`font_size` stands for `font-size`, and `class_` for `class`."""
    written = "".join([_attribute(name, value) for name, value in attributes.items() if value is not None])
    return Markup(f"<{tag}{written}>{joined(children)}</{tag}>" if children else f"<{tag}{written}/>")


def joined(parts: Iterable[str]) -> Markup:
    return Markup("".join([part if isinstance(part, Markup) else _escaped(part) for part in parts]))


def text(x: float, y: float, *content: str, **attributes: str | float | None) -> Markup:
    return element("text", *content, x=x, y=y, **attributes)


def moved(x: float, y: float, *children: str, **attributes: str | float | None) -> Markup:
    return element("g", *children, transform=f"translate({_value(x)} {_value(y)})", **attributes)


@lru_cache(_REMEMBERED)
def text_width(content: str, size: float) -> float:
    """An estimate, since the viewer chooses the font."""
    return size * sum(map(_ems, content))


def shortened(content: str, size: float, room: float) -> str:
    if text_width(content, size) <= room:
        return content
    used = size
    for length, character in enumerate(content):
        used += size * _ems(character)
        if used > room:
            return content[:length] + "…"
    return content


def _ems(character: str) -> float:
    if character in " .,:;|!'ijl":
        return 0.3
    if east_asian_width(character) in "WF" or character in "MWmw@…":
        return 1.0
    return 0.7 if character.isupper() else 0.57


@lru_cache(_REMEMBERED)
def _attribute(name: str, value: str | float) -> str:
    return f' {name.rstrip("_").replace("_", "-")}="{_value(value)}"'


def _value(value: str | float) -> str:
    return _escaped(value) if isinstance(value, str) else f"{value:.1f}".removesuffix(".0")


@lru_cache(_REMEMBERED)
def _escaped(content: str) -> str:
    return escape(_UNWRITABLE.sub("\ufffd", content))
