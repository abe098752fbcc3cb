"""XML read as a stream. A document type is refused, so no entity is ever expanded or fetched."""

import codecs
import re
from collections.abc import Callable, Container, Sequence
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from locoroster.errors import refusal
from locoroster.importing.notes import Notes
from locoroster.importing.sources import Source
from locoroster.importing.text import encoding_of, pieces, unicode_encoding, whole_lines
from locoroster.messages import Message
from locoroster.schemas.limits import MAX_FEED_BYTES

_DEEPEST = 64
RECORD_BYTES = 2**24
_SNIFFED_BYTES = 2**20
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]{1,30})["']""")

# Takes a record, its line, and the elements that it lies in, without their content and the outermost first.
Take = Callable[[Element, int, Sequence[Element]], None]


def read_records(
    source: Source,
    wanted: Container[str],
    take: Take,
    stated: str | None,
    notes: Notes,
) -> None:
    """Hands `take` each outermost element with one of these names. Namespaces are left off."""
    encoding = _encoding(source, stated, notes)
    reader = _Reader(source.name, wanted, take)
    with source.unpacked(MAX_FEED_BYTES) as stream:
        try:
            for number, piece in enumerate(pieces(stream, source.name, encoding)):
                reader.feed(piece if number else piece.lstrip("\ufeff \t\r\n"))
            reader.parser.Parse("", True)
        except expat.ExpatError as error:
            cause = Message("malformed_xml", cause=expat.ErrorString(error.code))
            raise refusal(f"{source.name}, line {error.lineno}", cause) from None


def _encoding(source: Source, stated: str | None, notes: Notes) -> str:
    with source.unpacked(MAX_FEED_BYTES) as stream:
        head = whole_lines(stream.take(_SNIFFED_BYTES), _SNIFFED_BYTES)
    declared = match[1].decode() if (match := _DECLARED.match(head)) else ""
    # An editor changes the encoding and leaves the declaration, so the bytes count for more.
    if declared and not declared.lower().startswith("utf") and (head.isascii() or not unicode_encoding(head)):
        try:
            name = codecs.lookup(stated or declared).name
            if name not in ("idna", "punycode") and b"<a/>".decode(name) == "<a/>":
                return name
        except (LookupError, ValueError):
            pass
        raise refusal(source.name, Message("declared_encoding_unknown", encoding=declared))
    return encoding_of(head, source.name, stated, notes)


class _Reader:
    def __init__(self, name: str, wanted: Container[str], take: Take) -> None:
        self._name, self._wanted, self._take = name, wanted, take
        self._depth = self._record_depth = self._line = self._unfinished = 0
        self._builder: TreeBuilder | None = None
        self._around: list[Element] = []
        # Without interning, or a file of ever new names would be held whole.
        self.parser = expat.ParserCreate(intern=None)
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.StartDoctypeDeclHandler = self._refuse_document_type

    def feed(self, text: str) -> None:
        self._unfinished += len(text)
        self.parser.Parse(text, False)
        if self._unfinished > RECORD_BYTES:
            raise self._refusal(Message("record_too_long", limit=RECORD_BYTES))

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise self._refusal(Message("xml_too_deep", limit=_DEEPEST))
        tag = tag.rpartition(":")[2]
        if self._builder is None:
            self._unfinished = 0
            if tag not in self._wanted:
                self._around.append(Element(tag, attributes))
                return
            self._builder, self._record_depth, self._line = (
                TreeBuilder(),
                self._depth,
                self.parser.CurrentLineNumber,
            )
            self.parser.CharacterDataHandler = self._builder.data
        self._builder.start(tag, attributes)

    def _end(self, tag: str) -> None:
        if self._builder is not None:
            element = self._builder.end(tag.rpartition(":")[2])
            if self._depth == self._record_depth:
                self._builder = self.parser.CharacterDataHandler = None
                self._take(element, self._line, self._around)
        else:
            self._around.pop()
        self._depth -= 1

    def _refuse_document_type(self, *_: object) -> None:
        raise self._refusal(Message("has_doctype"))

    def _refusal(self, message: Message) -> Exception:
        return refusal(f"{self._name}, line {self.parser.CurrentLineNumber}", message)
