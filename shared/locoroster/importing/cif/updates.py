"""The order in which a full extract and its updates apply, by their headers."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from locoroster.importing.cif.records import day_number, records
from locoroster.importing.notes import Notes
from locoroster.importing.sources import Source
from locoroster.messages import Message


class _Header(NamedTuple):
    """`reference` names the file, and `follows` the one before it. Their last letter counts the days."""

    file: Source
    is_update: bool = False
    day: int = 0
    time: str = ""
    reference: str = ""
    follows: str = ""
    user: str = ""


def in_order(files: Sequence[Source], notes: Notes) -> list[Source]:
    """Without those that a later full extract has overtaken."""
    headers = sorted(map(_header, files), key=lambda each: (each.day, each.time, each.reference))
    full = [each for each in headers if not each.is_update]
    newest = {each.user: each for each in full}
    kept = []
    for header in (*full, *(each for each in headers if each.is_update)):
        base = newest.get(header.user, full[-1] if full else header)
        if 0 < header.day < base.day or (header.is_update and base is not header and _is_in(header, base)):
            notes.warn(header.file.name, Message("overtaken_by_extract", other=base.file.name))
        else:
            kept.append(header)
    if not full:
        notes.warn(kept[0].file.name, Message("update_without_extract"))
    for before, update in pairwise(kept):
        if update.is_update and _leaves_gap(before, update):
            message = Message("update_missing", follows=update.follows or "?", other=before.file.name)
            notes.warn(update.file.name, message)
    return [each.file for each in kept]


def _header(file: Source) -> _Header:
    record = next((record for _, record in records(file) if record.strip() and record[0] != "/"), "")
    if not record.startswith("HD"):
        return _Header(file)
    day = 0
    with suppress(ValueError):
        day = day_number(record[26:28] + record[24:26] + record[22:24])
    references = record[32:39].strip(), record[39:46].strip()
    return _Header(file, record[46] == "U", day, record[28:32], *references, record[2:13])


def _is_in(update: _Header, extract: _Header) -> bool:
    if update.day != extract.day or not update.reference:
        return False
    return update.time < extract.time or update.reference in (extract.reference, extract.follows)


def _leaves_gap(before: _Header, update: _Header) -> bool:
    if update.reference and update.reference == before.reference and update.day == before.day:
        return False
    if update.follows and update.follows[:-1] == before.reference[:-1]:
        return update.follows != before.reference
    # Full extracts may be a series of their own. Updates come daily.
    return bool(before.day) and update.day > before.day + 1
