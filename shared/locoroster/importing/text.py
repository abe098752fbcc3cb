"""The encoding of a text file."""

import codecs
import re
from collections.abc import Iterator

from locoroster.errors import refusal
from locoroster.importing.code_pages import ADVICE, code_page, decoded
from locoroster.importing.notes import Notes, unrecognised
from locoroster.importing.sources import Bounded
from locoroster.messages import Message

# UTF-32's marks begin with UTF-16's, so they come first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_SAMPLE = 2**16
_NOT_TEXT = Message("not_text")
_PIECE = 2**18
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19]")


def decode(data: bytes, source: str, stated: str | None, notes: Notes) -> str:
    if b"\0" in data[:_SAMPLE] and not unicode_encoding(data):
        raise unrecognised(source, _NOT_TEXT)
    encoding = encoding_of(data, source, stated, notes)
    try:
        text = data.decode(encoding)
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise refusal(
            f"{source}, line {line}", Message("not_in_encoding", encoding=encoding, advice=ADVICE)
        ) from None
    if _BINARY.search(text, 0, _SAMPLE):
        raise unrecognised(source, _NOT_TEXT)
    # DOS ends a file with Ctrl-Z.
    return text.lstrip("\ufeff").rstrip("\x1a")


def encoding_of(data: bytes, source: str, stated: str | None, notes: Notes) -> str:
    """Unicode shows itself. Any other encoding is the one stated, or else a guess that is told."""
    return unicode_encoding(data) or stated or code_page(data, source, notes)


def unicode_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[:_SAMPLE:2].count(0), data[1:_SAMPLE:2].count(0)
    if max(even, odd) > len(data[:_SAMPLE]) / 10:
        wide = "utf-32" if min(even, odd) > len(data[:_SAMPLE]) / 5 else "utf-16"
        return f"{wide}-{'be' if even > odd else 'le'}"
    return "utf-8" if decoded(data, "utf-8") is not None else None


def whole_lines(head: bytes, asked: int) -> bytes:
    """The head of a file may end in the middle of a character."""
    return head if len(head) < asked else head[: max(head.rfind(b"\n"), head.rfind(b">")) + 1] or head


def pieces(stream: Bounded, source: str, encoding: str) -> Iterator[str]:
    """The text of a file too large to hold."""
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        while data := stream.take(_PIECE):
            yield decoder.decode(data)
        yield decoder.decode(b"", final=True)
    except UnicodeError:
        raise refusal(source, Message("not_all_in_encoding", encoding=encoding, advice=ADVICE)) from None
