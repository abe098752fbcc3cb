"""Tells what each file is, by its content, and hands it to its reader."""

import re
from collections.abc import Iterator, Sequence

from locoroster.errors import refusal
from locoroster.importing.cif.timetable import read_cif
from locoroster.importing.gtfs.feed import Feed
from locoroster.importing.gtfs.timetable import Timetable, read_timetable
from locoroster.importing.merging import json_part
from locoroster.importing.netex.timetable import read_netex
from locoroster.importing.notes import Notes, Unrecognised, some, unrecognised
from locoroster.importing.options import ImportOptions
from locoroster.importing.other_formats import other_format
from locoroster.importing.part import Part
from locoroster.importing.sorting import Other, Published, head_of, sort_out
from locoroster.importing.sources import Source, is_paper
from locoroster.importing.tables.contents import read_delimited, read_workbook
from locoroster.importing.tables.headers import Mappings
from locoroster.importing.taiwan import read_train_infos
from locoroster.importing.text import decode
from locoroster.messages import Message
from locoroster.requests.json_input import read_json
from locoroster.schemas import limits
from locoroster.schemas.problem import ProblemSchema

_OLE = b"\xd0\xcf\x11\xe0"
_JSON_START = re.compile(r'\s*(\{|\[\s*[\[\]{"\d])')


def read_parts(
    files: Sequence[Source], encoding: str | None, mappings: Mappings, notes: Notes
) -> tuple[list[Part], Published | None]:
    """The parts, and a published timetable if there is one: how that is read depends on the rest."""
    published: list[Published] = []
    others: list[Other] = []
    with notes.gathering():
        published, others = sort_out(files, notes)
    if len(published) > 1:
        raise refusal(published[1].name, Message("second_timetable", other=published[0].name))
    parts: list[Part] = []
    strays, room = [], limits.MAX_FILE_BYTES
    for other in others:
        source = other.source
        with notes.gathering():
            if other.stray and is_paper(source) and not source.base_name.endswith((".csv", ".xlsx", ".json")):
                strays.append(source.name)
                continue
            data = source.read()
            # Many small archives must not add up to more than one may hold.
            if (room := room - max(len(data), other.unpacked)) < 0:
                notes.fault(source.name, Message("files_too_large", limit=limits.MAX_FILE_BYTES))
                break
            try:
                parts += _read(other, data, encoding, mappings, notes)
            except Unrecognised:
                if not other.stray:
                    raise
                strays.append(source.name)
    if strays:
        notes.warn("files", Message("strays_not_read", names=some(strays, 10)))
    return parts, published[0] if published else None


def read_published(
    published: Published, options: ImportOptions, notes: Notes
) -> tuple[Part, Timetable | None]:
    """With a GTFS feed's own timetable, into which blocks can be written."""
    if published.format == "NeTEx":
        return read_netex(published.name, published.files, options, notes), None
    if published.format == "CIF":
        return read_cif(published.files, published.stations, options, notes), None
    timetable = read_timetable(Feed(published.name, published.files, options.encoding, notes), options, notes)
    return timetable.part, timetable


def _read(
    other: Other, data: bytes, encoding: str | None, mappings: Mappings, notes: Notes
) -> Iterator[Part]:
    name = other.source.name
    if other.unpacked:
        yield from read_workbook(name, data, mappings, notes)
        return
    if data.startswith(_OLE):
        raise refusal(name, Message("old_excel"))
    if message := other_format(other.source.base_name, *head_of(other.source)):
        raise unrecognised(name, message)
    text = decode(data, name, encoding, notes)
    if not text.strip():
        raise unrecognised(name, Message("empty"))
    if name.lower().endswith(".json") or _JSON_START.match(text):
        yield _read_json(name, text, other.stray, notes)
    else:
        yield read_delimited(name, text, mappings, notes)


def _read_json(name: str, text: str, stray: bool, notes: Notes) -> Part:
    # Parsed, a value takes many times its bytes, so the size alone would not bound the memory.
    if sum(text.count(mark) for mark in ",[{") > limits.MAX_TABLE_CELLS:
        raise refusal(name, Message("too_many_values", limit=limits.MAX_TABLE_CELLS))
    document = read_json(text, name)
    if not isinstance(document, dict):
        raise unrecognised(name, Message("must_be_object"))
    if "TrainInfos" in document:
        return read_train_infos(name, document["TrainInfos"], notes)
    if "duties" in document and "trains" not in document:
        return Part(name, roster=document)
    if stray and 2 * len(set(document) & set(ProblemSchema().fields) - {"name"}) < len(
        set(document) - {"name"}
    ):
        raise unrecognised(name, Message("not_a_problem"))
    return json_part(name, document)
