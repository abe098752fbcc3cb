"""The values of an element's children. A malformed one raises ValueError with the cause."""

import math
import re
import sys
import unicodedata
from collections.abc import Container, Iterator
from datetime import date
from typing import Generic, NamedTuple, TypeVar
from xml.etree.ElementTree import Element

from locoroster.messages import Message
from locoroster.railway.problem import DAY
from locoroster.schemas.fields import shown

Point = tuple[float, float]
_Value = TypeVar("_Value")

_TIME = re.compile(r"(\d\d?):([0-5]\d)(?::([0-5]\d)(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?")
_DURATION = re.compile(
    r"P(?:0+Y)?(?:0+M)?(?:(\d{1,2})D)?(?:T(?:(\d{1,3})H)?(?:(\d{1,5})M)?(?:(\d{1,7})(?:\.\d+)?S)?)?"
)


def tags(names: str) -> frozenset[str]:
    return frozenset(names.split())


# Any element may have these, and they say nothing of days or times.
_DESCRIPTIVE = tags(
    "Name ShortName Description PrivateCode privateCodes PublicCode keyList Extensions BrandingRef "
    "alternativeTexts alternativeNames infoLinks"
)


class Key(NamedTuple):
    id: str
    version: str = ""


class Time(NamedTuple):
    """From the start of the operating day. `utc_offset` is in seconds, where the file states one."""

    seconds: int
    utc_offset: int | None = None


class Versions(Generic[_Value]):
    """Elements by id. A reference finds the version that it names, and else the highest."""

    def __init__(self) -> None:
        self._held: dict[str, dict[str, _Value]] = {}
        self._highest: dict[str, str] = {}

    def add(self, element: Element, value: _Value) -> None:
        name, version = own_key(element)
        self._held.setdefault(name, {})[version] = value
        if version_rank(version) >= version_rank(self._highest.get(name, "")):
            self._highest[name] = version

    def get(self, key: Key) -> _Value | None:
        own = self._held.get(key.id)
        return own.get(key.version, own[self._highest[key.id]]) if own else None

    def values(self) -> Iterator[_Value]:
        return (value for own in self._held.values() for value in own.values())


def version_rank(version: str) -> tuple[int, ...]:
    return tuple(int(digits) for digits in re.findall("[0-9]{1,18}", version[:100]))


def own_key(element: Element) -> Key:
    return Key(own_id(element), sys.intern(element.get("version", "")))


def key_of(element: Element) -> Key:
    """Of a reference, or of an element that stands in its place."""
    version = element.get("version") or element.get("versionRef", "")
    return Key(sys.intern(element.get("ref", "").strip()) or own_id(element), sys.intern(version))


def key(element: Element, *paths: str) -> Key:
    found = (child for path in paths if (child := element.find(path)) is not None)
    return next(map(key_of, found), NO_KEY)


NO_KEY = Key("")


def unread(element: Element, known: Container[str]) -> tuple[str, ...]:
    """The names of the children that are neither read nor known to be of no account."""
    return tuple(each.tag[:60] for each in element if each.tag not in known and each.tag not in _DESCRIPTIVE)


def flag(element: Element, *paths: str, default: bool) -> bool:
    found = text(element, *paths).lower()
    return found not in ("false", "0") if found else default


def text(element: Element, *paths: str) -> str:
    """Of the first of these that has any."""
    for path in paths:
        if (child := element.find(path)) is not None and (
            found := " ".join("".join(child.itertext()).split())
        ):
            return unicodedata.normalize("NFC", found)
    return ""


def ref(element: Element, *paths: str) -> str:
    for path in paths:
        if (child := element.find(path)) is not None:
            return sys.intern(child.get("ref", "").strip())
    return ""


def refs(element: Element, path: str) -> tuple[str, ...]:
    return tuple(sys.intern(child.get("ref", "").strip()) for child in element.iterfind(path))


def own_id(element: Element) -> str:
    return sys.intern(element.get("id", "").strip())


def in_order(elements: list[Element]) -> list[Element]:
    orders = [each.get("order", "")[:9] for each in elements]
    if not all(order.isascii() and order.isdecimal() for order in orders):
        return elements
    return [elements[n] for n in sorted(range(len(elements)), key=lambda n: int(orders[n]))]


def day(element: Element, path: str) -> int | None:
    if not (found := text(element, path)):
        return None
    try:
        return date.fromisoformat(found[:10]).toordinal()
    except ValueError:
        raise ValueError(Message("field_not_a_date", field=path, value=shown(found))) from None


def number(element: Element, path: str) -> float | None:
    if not (found := text(element, path)):
        return None
    try:
        if math.isfinite(value := float(found)) and abs(value) < 1e9:
            return value
    except ValueError:
        pass
    raise ValueError(Message("field_not_a_number", field=path, value=shown(found)))


def time_of(element: Element, path: str, *offset_paths: str) -> Time | None:
    """With the first of these offsets of days that it has."""
    if not (found := text(element, path)):
        return None
    if not (match := _TIME.fullmatch(found)):
        raise ValueError(Message("field_not_a_time", field=path, value=shown(found)))
    days = day_offset(element, *offset_paths)
    seconds = days * DAY + int(match[1]) * 3600 + int(match[2]) * 60 + int(match[3] or 0)
    if not (zone := match[4]):
        return Time(seconds)
    return Time(seconds, 0 if zone == "Z" else int(zone[:3]) * 3600 + int(zone[0] + zone[4:]) * 60)


def day_offset(element: Element, *paths: str) -> int:
    for path in paths:
        if (days := number(element, path)) is not None:
            if abs(days) > 30:
                raise ValueError(Message("offset_too_large", field=path))
            return int(days)
    return 0


def duration(element: Element, path: str) -> int | None:
    if not (found := text(element, path)):
        return None
    if not (match := _DURATION.fullmatch(found)):
        raise ValueError(Message("field_not_a_duration", field=path, value=shown(found)))
    return sum(int(part or 0) * unit for part, unit in zip(match.groups(), (DAY, 3600, 60, 1), strict=True))


def point(element: Element, path: str) -> Point | None:
    """Only in degrees: a position on a national grid is passed over."""
    north, east = number(element, f"{path}/Latitude"), number(element, f"{path}/Longitude")
    return (north, east) if north and east and abs(north) <= 90 and abs(east) <= 180 else None
