"""The values of an element's children. A malformed one raises ValueError with the cause."""

import math
import re
import sys
import unicodedata
from datetime import date
from xml.etree.ElementTree import Element

from locoroster.messages import Message
from locoroster.railway.problem import DAY
from locoroster.schemas.fields import shown

Point = tuple[float, float]

_TIME = re.compile(r"(\d\d?):([0-5]\d)(?::([0-5]\d)(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)?")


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


def seconds(element: Element, path: str, offset_path: str) -> int | None:
    if not (found := text(element, path)):
        return None
    if not (match := _TIME.fullmatch(found)):
        raise ValueError(Message("field_not_a_time", field=path, value=shown(found)))
    days = int(number(element, offset_path) or 0)
    if abs(days) > 30:
        raise ValueError(Message("offset_too_large", field=offset_path))
    return days * DAY + int(match[1]) * 3600 + int(match[2]) * 60 + int(match[3] or 0)


def point(element: Element, path: str) -> Point | None:
    """Only in degrees: a position on a national grid is passed over."""
    north, east = number(element, f"{path}/Latitude"), number(element, f"{path}/Longitude")
    return (north, east) if north and east and abs(north) <= 90 and abs(east) <= 180 else None
