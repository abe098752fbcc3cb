"""Sorts files, and the files in archives, into published timetables and the rest."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from locoroster.errors import InputError, refusal
from locoroster.importing.cif.records import holds_schedules, holds_stations
from locoroster.importing.gtfs.feed import feed_files, holds_feed
from locoroster.importing.notes import Notes, some
from locoroster.importing.other_formats import other_format, xml_root
from locoroster.importing.sources import Source, is_paper, is_zip, members, refuse_larger
from locoroster.importing.text import unicode_encoding
from locoroster.importing.xml_stream import RECORD_BYTES
from locoroster.messages import Message
from locoroster.schemas import limits

_HEAD_BYTES = 2**13
# The rest of a British set: fixed links, interchange times, lists of contents, and buses and ferries.
_BESIDE_CIF = (".alf", ".dat", ".flf", ".rej", ".set", ".tsi", ".ztr")


@dataclass(frozen=True)
class Published:
    """A timetable with a calendar. `stations` are a CIF set's files of them."""

    format: Literal["GTFS", "NeTEx", "CIF"]
    name: str
    files: list[Source]
    stations: list[Source] = field(default_factory=list)


@dataclass(frozen=True)
class Other:
    """`unpacked` is a workbook's size. A `stray` file may be passed over if it is nothing known."""

    source: Source
    unpacked: int = 0
    stray: bool = False


def sort_out(files: Sequence[Source], notes: Notes) -> tuple[list[Published], list[Other]]:
    published, waiting = _take_published("", list(files), notes)
    others = []
    for other, nested in (queue := [(each, False) for each in waiting]):
        if len(queue) > limits.MAX_FILES:
            raise refusal("files", Message("too_many_files", limit=limits.MAX_FILES))
        source = other.source
        with notes.gathering():
            if nested:
                refuse_larger(source.name, [source], limits.MAX_FILE_BYTES // 8)
            if not is_zip(source):
                others.append(other)
                continue
            inner = members(source, limits.MAX_FEED_BYTES)
            if any(each.base_name == "[content_types].xml" for each in inner):
                refuse_larger(source.name, inner, limits.MAX_FILE_BYTES)
                others.append(Other(source, sum(each.size for each in inner) or 1, other.stray))
            elif any(each.base_name == "mimetype" for each in inner):
                notes.fault(source.name, Message("open_document"))
            elif other.stray and source.folder and holds_feed(inner):
                notes.warn(source.name, Message("inner_feed_not_read"))
            else:
                found, rest = _take_published(source.name, inner, notes)
                published += found
                if not found:
                    refuse_larger(source.name, inner, limits.MAX_FILE_BYTES)
                    if nested or not inner:
                        raise refusal(source.name, Message("zip_without_timetable"))
                    queue += [(each, True) for each in rest]
    return published, others


def _take_published(archive: str, files: list[Source], notes: Notes) -> tuple[list[Published], list[Other]]:
    """Within an archive, whatever lies beside a published timetable is passed over."""
    if holds_feed(files):
        own = feed_files(archive or "files", files, whole_folder=bool(archive))
        found = [Published("GTFS", archive or "GTFS feed", own)]
    else:
        found = _netex_and_cif(archive, files)
    taken = {id(file) for each in found for file in (*each.files, *each.stations)}
    folders = {file.folder for each in found for file in each.files}
    cif = any(each.format == "CIF" for each in found)
    rest, passed = [], []
    for file in (each for each in files if id(each) not in taken):
        if (found and archive) or (cif and file.base_name.endswith(_BESIDE_CIF)):
            passed.append(file.name.removeprefix(f"{archive}/"))
        else:
            rest.append(Other(file, stray=file.folder in folders or (is_paper(file) and len(files) > 1)))
    if passed:
        notes.warn(found[0].name, Message("not_read", names=some(passed, 10)))
    return found, rest


def _netex_and_cif(archive: str, files: list[Source]) -> list[Published]:
    netex, schedules, stations, others = [], [], [], []
    for file in files[: limits.MAX_ARCHIVE_MEMBERS]:
        head, text = head_of(file)
        if xml_root(text) == "PublicationDelivery":
            netex.append(file)
        elif holds_stations(text):
            stations.append(file)
        elif holds_schedules(text):
            schedules.append(file)
        elif not is_paper(file) and (message := other_format(file.base_name, head, text)):
            others.append((file, message))
    schedules = [file for file in schedules if not file.base_name.endswith(".ztr")] or schedules
    found = [Published("NeTEx", archive or netex[0].name, netex)] if netex else []
    found += [Published("CIF", archive or schedules[0].name, schedules, stations)] if schedules else []
    for each in found:
        _refuse_larger_unpacked(each)
    # One message for a set of files in another format, and not one for each.
    if others and not found:
        raise refusal(others[0][0].name, others[0][1])
    if stations and not schedules:
        raise refusal(stations[0].name, Message("cif_stations_only"))
    return found


def _refuse_larger_unpacked(published: Published) -> None:
    """A gzip or xz file states no size, and many small ones must not add up to more than one may hold."""
    room = limits.MAX_FEED_BYTES
    refuse_larger(published.name, [*published.files, *published.stations], room)
    for file in (each for each in (*published.files, *published.stations) if each.is_packed):
        with file.unpacked(limits.MAX_FEED_BYTES) as stream:
            while stream.take(2**20):
                if stream.taken > room:
                    raise refusal(published.name, Message("unpacks_too_large", limit=limits.MAX_FEED_BYTES))
        room -= stream.taken


def head_of(file: Source) -> tuple[bytes, str]:
    """The start of a file, unpacked, and as text. Whatever is wrong with the file is told when it is read."""
    try:
        with file.unpacked(limits.MAX_FEED_BYTES) as stream:
            text = _as_text(head := stream.take(_HEAD_BYTES))
            # XML may have comments of any length before its root.
            while text.lstrip().startswith(("<?", "<!--")) and not xml_root(text):
                if len(head) >= RECORD_BYTES or not (more := stream.take(3 * len(head))):
                    break
                text = _as_text(head := head + more)
    except InputError:
        return b"", ""
    return head, text


def _as_text(head: bytes) -> str:
    return head.decode(unicode_encoding(head[:_HEAD_BYTES]) or "latin-1", "replace").lstrip("\ufeff")
