"""A plan on its way from one service to another: its versions as they are stored, in parts."""

import base64
import json
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from marshmallow import ValidationError
from zstandard import ZstdError

from locoroster.errors import refusal
from locoroster.ga.monitor import Document
from locoroster.messages import Message
from locoroster.plans.packing import last_whole, packed, size_of, summary_of, unpacked
from locoroster.plans.versions import standing
from locoroster.plans.views import history_entry
from locoroster.requests.plan_reader import load_plan
from locoroster.schemas.fields import load
from locoroster.schemas.limits import MAX_DAYS, MAX_NAME_LENGTH, MAX_PLAN_BYTES
from locoroster.schemas.replies.plans import DatedLegSchema, HistoryEntrySchema, PlanExportSchema
from locoroster.schemas.times import parse_time

FORMAT_VERSION = 1

Parts = Mapping[str, bytes]


@dataclass(frozen=True)
class ImportedPart:
    """`state`, `summary` and `timetables` are those of its last version."""

    versions: Sequence[Parts]
    state: bytes
    summary: str
    timetables: list[int]


def exported(plan_id: str, name: str, version: int, after: int, versions: Sequence[Parts]) -> Document:
    return {
        "format_version": FORMAT_VERSION,
        "id": plan_id,
        "name": name,
        "version": version,
        "after": after,
        "versions": [{key: base64.b64encode(data).decode() for key, data in v.items()} for v in versions],
    }


def read_export(document: Any) -> Document:
    """Raises InputError for what is no part of an export."""
    if not isinstance(document, Mapping) or not isinstance(document.get("format_version"), int):
        raise refusal("", Message("not_an_export"))
    if document["format_version"] > FORMAT_VERSION:
        raise refusal("format_version", Message("later_format"))
    part, faults = load(PlanExportSchema(), document)
    if faults:
        raise refusal(faults[0].path, Message("export_damaged"))
    for key, holds in {
        "id": re.fullmatch("[0-9a-f]{32}", part["id"]),
        "name": 0 < len(part["name"]) <= MAX_NAME_LENGTH,
        "versions": 0 <= part["after"] < part["after"] + len(part["versions"]) <= part["version"],
    }.items():
        if not holds:
            raise refusal(key, Message("export_damaged"))
    return part


def imported(part: Document, before: bytes, will_add: Callable[[int], None]) -> ImportedPart:
    """`before` is the state that the last part ended in. Every version must unpack, and the last be sound."""
    versions, text = [], before and unpacked(before)
    try:
        for index, given in enumerate(part["versions"]):
            version = part["after"] + index + 1
            keys = (key for key in ("entry", "step", "timetable") if key in given)
            parts = {key: base64.b64decode(given[key], validate=True) for key in keys}
            text = _unpacked(parts["step"], b"" if last_whole(version) == version else text)
            entry = json.loads(_unpacked(parts["entry"]))
            if entry["version"] != version or HistoryEntrySchema().validate(history_entry(entry)):
                raise ValueError
            if "timetable" in parts and set(json.loads(_unpacked(parts["timetable"]))) != {
                "problem",
                "roster",
            }:
                raise ValueError
            versions.append(parts)
        will_add(len(text))
        state = json.loads(text)
        summary = summary_of(_standing(state))
        return ImportedPart(
            versions, packed(text), summary, [each["version"] for each in state["timetables"]]
        )
    except (ZstdError, ValidationError, ValueError, LookupError, TypeError, AttributeError):
        raise refusal(f"versions[{index}]", Message("export_damaged")) from None


def _unpacked(data: bytes, before: bytes = b"") -> bytes:
    if not 0 <= size_of(data) <= MAX_PLAN_BYTES:
        raise ValueError
    return unpacked(data, before)


def _standing(state: Document) -> Document:
    """Raises one of the errors of a document that has the wrong shape."""
    for each in state["timetables"]:
        if each["from"] is not None:
            parse_time(each["from"])
    for legs in state["worked"].values():
        DatedLegSchema(many=True).load(legs)
    if state["days"] not in range(1, MAX_DAYS + 1):
        raise ValueError
    return standing(state, load_plan(state["problem"], state["roster"]))
