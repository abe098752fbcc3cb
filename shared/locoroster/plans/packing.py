"""A plan's versions as bytes. Most are stored as their difference from the one before."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import zstandard

from locoroster.errors import refusal
from locoroster.ga.monitor import Document
from locoroster.messages import Message
from locoroster.schemas.limits import MAX_PLAN_BYTES

# Every so many versions one is stored whole, so that none takes more steps than this to read.
STEPS_BETWEEN_WHOLE = 100
_LEVEL = 12
_SUMMARY = ("now", "until", "valid", "uncovered")


@dataclass(frozen=True)
class PackedVersion:
    """`step` leads to its state from the version before."""

    entry: bytes
    step: bytes
    summary: str
    timetable: bytes | None = None


@dataclass(frozen=True)
class StoredState:
    """A whole state, and the steps from it to the one that is meant."""

    steps: Sequence[bytes]

    @property
    def size(self) -> int:
        return size_of(self.steps[-1])

    def text(self) -> bytes:
        text = b""
        for step in self.steps:
            text = unpacked(step, text)
        return text

    def read(self) -> Document:
        state: Document = json.loads(self.text())
        return state


def last_whole(version: int) -> int:
    return version - (version - 1) % STEPS_BETWEEN_WHOLE


def packed_version(
    state: Document, entry: Document, timetable: Document | None, before: bytes
) -> PackedVersion:
    stands_alone = last_whole(entry["version"]) == entry["version"]
    return PackedVersion(
        entry=packed(as_text(entry)),
        step=packed(as_text(state), b"" if stands_alone else before),
        summary=summary_of(entry),
        timetable=None if timetable is None else packed(as_text(timetable)),
    )


def summary_of(entry: Document) -> str:
    return json.dumps({key: entry[key] for key in _SUMMARY})


def as_text(document: Document) -> bytes:
    text = json.dumps(document, separators=(",", ":")).encode()
    if len(text) > MAX_PLAN_BYTES:
        raise refusal("", Message("plan_too_large", mib=MAX_PLAN_BYTES // 2**20))
    return text


def packed(text: bytes, before: bytes = b"") -> bytes:
    # The window and the table of matches must reach over the whole of the version before.
    reach = max(10, (len(text) + len(before)).bit_length())
    settings = zstandard.ZstdCompressionParameters.from_level(
        _LEVEL, source_size=len(text), window_log=reach, hash_log=min(reach, 24), write_checksum=True
    )
    return zstandard.ZstdCompressor(compression_params=settings, dict_data=_prefix(before)).compress(text)


def unpacked(data: bytes, before: bytes = b"") -> bytes:
    return zstandard.ZstdDecompressor(dict_data=_prefix(before)).decompress(data)


def document_of(data: bytes) -> Any:
    return json.loads(unpacked(data))


def size_of(data: bytes) -> int:
    """Unpacked. It is -1 if the data does not say, which ours always does."""
    return zstandard.frame_content_size(data)


def _prefix(before: bytes) -> zstandard.ZstdCompressionDict | None:
    return zstandard.ZstdCompressionDict(before, zstandard.DICT_TYPE_RAWCONTENT) if before else None
