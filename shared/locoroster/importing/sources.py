"""Files to read, wherever they come from. Archives are read in place and never extracted."""

import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import IO, Any

from locoroster.errors import InputError, refusal
from locoroster.messages import Message
from locoroster.schemas.limits import MAX_ARCHIVE_MEMBERS, MAX_FILE_BYTES

_PACKED: dict[bytes, Callable[[IO[bytes]], io.BufferedIOBase]] = {
    b"\x1f\x8b": lambda stream: gzip.GzipFile(fileobj=stream),
    b"\xfd7zXZ\x00": lzma.LZMAFile,
}
_ZIP_MARKS = (b"PK\x03\x04", b"PK\x05\x06")
# How a file begins that holds more than its size.
PACKED_MARKS = (*_PACKED, *_ZIP_MARKS)
# zipfile raises the last three for flags, names and offsets that make no sense.
_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError, OverflowError, ValueError)
_DIRECTORY_BYTES_PER_MEMBER = 500
_DEEPEST_FOLDER = 3
_PAPER_NAMES = ("readme", "licen", "copying", "notice", "changelog", "terms")
_PAPER_SUFFIXES = (".md", ".rst", ".pdf", ".html", ".htm", ".doc", ".docx", ".rtf", ".png", ".jpg", ".xsd")


@dataclass(frozen=True)
class Source:
    """`name` is for messages. `opener` may be called more than once."""

    name: str
    size: int
    opener: Callable[[], IO[bytes]]

    @classmethod
    def of(cls, name: str, data: bytes) -> "Source":
        return cls(name, len(data), partial(io.BytesIO, data))

    @property
    def base_name(self) -> str:
        return self.name.replace("\\", "/").rpartition("/")[2].lower()

    @property
    def folder(self) -> str:
        return self.name.replace("\\", "/").rpartition("/")[0]

    @contextmanager
    def open(self) -> Iterator[IO[bytes]]:
        with _told(self.name), self.opener() as stream:
            yield stream

    def head(self, size: int) -> bytes:
        with self.open() as stream:
            return stream.read(size)

    @property
    def is_packed(self) -> bool:
        return self.head(6).startswith(tuple(_PACKED))

    @contextmanager
    def unpacked(self, most: int) -> Iterator["Bounded"]:
        """The content as a stream, unpacked if it is gzip or xz."""
        if self.size > most:
            raise refusal(self.name, Message("too_many_bytes", n=self.size, limit=most))
        head = self.head(6)
        unpack = next((unpack for mark, unpack in _PACKED.items() if head.startswith(mark)), None)
        with self.open() as stream:
            yield Bounded(self.name, unpack(stream) if unpack else stream, most)

    def read(self, most: int = MAX_FILE_BYTES) -> bytes:
        with self.unpacked(most) as stream:
            return stream.take(most + 1)


class Bounded:
    """A stream that refuses to give more than so many bytes in all."""

    def __init__(self, name: str, stream: Any, most: int) -> None:
        self._name, self._stream, self._most = name, stream, most
        self.taken = 0

    def take(self, size: int) -> bytes:
        data: bytes = self._stream.read(size)
        self.taken += len(data)
        if self.taken > self._most:
            raise refusal(self._name, Message("unpacks_too_large", limit=self._most))
        return data


def with_subfolders(paths: Iterable[Path]) -> Iterator[Path]:
    """In place of a folder with no data of its own, the feed or the lone folder that it holds.

    A folder of XML comes with those below it that have XML too.
    """
    for path in paths:
        try:
            yield from _holders(path, _DEEPEST_FOLDER) if path.is_dir() else [path]
        except OSError:
            # Told when the folder is read.
            yield path


def _holders(folder: Path, depth: int) -> list[Path]:
    inside = [each for each in sorted(folder.iterdir()) if not _is_litter(each.name.lower())]
    below = [each for each in inside if each.is_dir()] if depth else []
    data = [each for each in inside if each.is_file() and not _is_paper(each.name.lower())]
    if any(map(_is_xml, data)):
        return _xml_folders(folder, depth)
    # Tables or a zip at the top are what is meant, and a feed below them may be one unpacked long ago.
    if data or not below:
        return [folder]
    if len(below) == 1:
        return _holders(below[0], depth - 1)
    feeds = [each for each in below if (each / "stop_times.txt").is_file()]
    return feeds or _xml_folders(folder, depth) or [folder]


def _xml_folders(folder: Path, depth: int) -> list[Path]:
    """A NeTEx delivery may keep its shared files and those of its lines in folders of their own."""
    inside = [each for each in sorted(folder.iterdir()) if not _is_litter(each.name.lower())]
    below = (found for each in inside if depth and each.is_dir() for found in _xml_folders(each, depth - 1))
    return [*([folder] if any(map(_is_xml, inside)) else []), *below]


def _is_xml(path: Path) -> bool:
    return path.name.lower().endswith((".xml", ".xml.gz", ".xml.xz")) and path.is_file()


def is_paper(source: Source) -> bool:
    """What is published beside data, for people to read."""
    return _is_paper(source.base_name)


def _is_paper(name: str) -> bool:
    return name.startswith(_PAPER_NAMES) or name.endswith(_PAPER_SUFFIXES)


def is_zip(source: Source) -> bool:
    return source.head(4) in _ZIP_MARKS


def members(source: Source, most: int) -> list[Source]:
    """The files of a zip. The sizes that it states bind: zipfile reads no member past its own."""
    data = source.read(most)
    _refuse_long_directory(source, data)
    with _told(source.name):
        archive = zipfile.ZipFile(io.BytesIO(data))
    entries = [entry for entry in archive.infolist() if not entry.filename.endswith("/")]
    if len(entries) > MAX_ARCHIVE_MEMBERS:
        raise refusal(source.name, Message("too_many_members", limit=MAX_ARCHIVE_MEMBERS))
    for entry in entries:
        if entry.flag_bits & 1:
            raise refusal(source.name, Message("has_password"))
        # Of the other methods, zipfile unpacks a whole block at once, whatever size is stated.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise refusal(source.name, Message("not_deflated"))
    found = [Source(f"{source.name}/{e.filename}", e.file_size, partial(archive.open, e)) for e in entries]
    refuse_larger(source.name, found, most)
    return [each for each in found if not is_litter(each)]


def is_litter(source: Source) -> bool:
    """What file managers and open spreadsheets leave beside the user's files."""
    return _is_litter(source.base_name)


def _is_litter(name: str) -> bool:
    return name.startswith((".", "~$")) or name in ("thumbs.db", "desktop.ini", "__macosx")


def refuse_larger(name: str, files: list[Source], most: int) -> None:
    if (size := sum(each.size for each in files)) > most:
        raise refusal(name, Message("unpacks_to", n=size, limit=most))


def _refuse_long_directory(source: Source, data: bytes) -> None:
    """zipfile builds an object for every entry before they can be counted."""
    end = data.rfind(b"PK\x05\x06")
    size = int.from_bytes(data[end + 12 : end + 16], "little") if end >= 0 else 0
    if size > MAX_ARCHIVE_MEMBERS * _DIRECTORY_BYTES_PER_MEMBER and (
        data.count(b"PK\x01\x02") > MAX_ARCHIVE_MEMBERS
    ):
        raise refusal(source.name, Message("too_many_members", limit=MAX_ARCHIVE_MEMBERS))


@contextmanager
def _told(name: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except OSError as error:
        raise refusal(name, Message("cannot_be_read", cause=error.strerror or error)) from None
    except _DAMAGE as error:
        raise refusal(name, Message("damaged_archive", cause=str(error)[:100] or "cut short")) from None
