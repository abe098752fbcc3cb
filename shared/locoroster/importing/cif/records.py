"""The records of CIF files: 80 characters each, with their kind in the first two."""

import re
from collections.abc import Iterator
from datetime import date
from functools import lru_cache

from locoroster.errors import refusal
from locoroster.importing.sources import Source
from locoroster.importing.text import pieces, unicode_encoding
from locoroster.messages import Message
from locoroster.schemas.limits import MAX_FEED_BYTES, MAX_FEED_LINES

_SCHEDULES = re.compile(r"^(HDTPS\.|BS[NRD][A-Z0-9 ]\d{5}\d{6}|TI[A-Z0-9 ]{7}[\d ]{2}\d{6})", re.MULTILINE)
_STATIONS = re.compile(r"^A +FILE-SPEC=", re.MULTILINE)
_LINE_END = re.compile(r"\r\n?|\n")
_LONGEST_LINE = 1_000
_CLOCK = re.compile(r"([01]\d|2[0-3])([0-5]\d)([H ])")


def holds_schedules(head: str) -> bool:
    return bool(_SCHEDULES.search(head.replace("\r", "\n")))


def holds_stations(head: str) -> bool:
    return bool(_STATIONS.search(head.replace("\r", "\n")))


def records(source: Source) -> Iterator[tuple[int, str]]:
    """Each line with its number, filled up to its width, since editors trim trailing spaces."""
    with source.unpacked(MAX_FEED_BYTES) as stream:
        wide = unicode_encoding(stream.take(1024))
    # The format is ASCII. A stray byte in a name should not cost the file.
    encoding = "latin-1" if wide in (None, "utf-8") else wide or ""
    number, rest = 0, ""
    with source.unpacked(MAX_FEED_BYTES) as stream:
        for piece in pieces(stream, source.name, encoding):
            # A piece may end between the two characters of a line's end.
            text, held = (rest + piece).removesuffix("\r"), "\r" * (rest + piece).endswith("\r")
            *lines, rest = _LINE_END.split(text)
            rest += held
            if len(rest) > _LONGEST_LINE or number + len(lines) > MAX_FEED_LINES:
                raise refusal(
                    source.name, Message("too_many_long_lines", limit=MAX_FEED_LINES, length=_LONGEST_LINE)
                )
            for line in lines:
                number += 1
                yield number, line.ljust(80)
    yield number + 1, rest.rstrip("\r").ljust(80)


@lru_cache(maxsize=4096)
def day_number(text: str) -> int:
    """From YYMMDD, where 60 to 99 are the last century's and 999999 is no end. Raises ValueError."""
    if text == "999999":
        return date.max.toordinal()
    if not (text.isascii() and text.isdecimal()):
        raise ValueError(text)
    year = int(text[:2])
    return date(year + (1900 if year >= 60 else 2000), int(text[2:4]), int(text[4:])).toordinal()


def seconds(text: str) -> int:
    """From HHMM, followed by H for half a minute more. Raises ValueError."""
    if not (match := _CLOCK.fullmatch(text)):
        raise ValueError(text)
    return int(match[1]) * 3600 + int(match[2]) * 60 + 30 * (match[3] == "H")
