"""Formats that railways use and that are not read, so that a refusal can name them."""

import re

from locoroster.messages import Message

_TIMETABLE, _TABLE, _ARCHIVE = "export_timetable", "save_as_table", "repack"
# The codes of what it is, after `format_`, and of the advice.
_BY_START = {
    b"%PDF": ("pdf", "save_its_tables"),
    b"7z\xbc\xaf": ("7z", _ARCHIVE),
    b"Rar!": ("rar", _ARCHIVE),
    b"BZh91AY": ("bzip2", _ARCHIVE),
    b"\x28\xb5\x2f\xfd": ("zstandard", _ARCHIVE),
    b"PAR1": ("parquet", _TABLE),
    b"SQLite format": ("sqlite", _TABLE),
    b"\x00\x01\x00\x00Standard": ("access", _TABLE),
}
_BY_ROOT = {
    "railml": ("railml", _TIMETABLE),
    "transxchange": ("transxchange", _TIMETABLE),
    "siri": ("siri", _TIMETABLE),
    "pporttimetable": ("darwin", "give_cif_files"),
    "czpttcismessage": ("czptt", _TIMETABLE),
    "pathdetailsmessage": ("taf_tap", _TIMETABLE),
    "taitrainlist": ("taiwan_xml", "give_its_json"),
    "workbook": ("excel_xml", _TABLE),
    "html": ("html", _TABLE),
    "osm": ("osm", _TIMETABLE),
    "kml": ("kml", _TIMETABLE),
}
_BY_TEXT = {
    r"\s*(UNA.{6}\s*)?U[IN]B\+": ("edifact", _TIMETABLE),
    r"\s*mod; .*\s+src;": ("vdv", _TIMETABLE),
    r"ATCO-CIF": ("atco", _TIMETABLE),
    r"(%.*\s+|\*F .*\s+)*\*Z \d+": ("hafas", _TIMETABLE),
    r"@\d{3},\d{8},\d{8},": ("iff", _TIMETABLE),
    r"FileType=OuDia": ("oudia", _TIMETABLE),
    r'\s*\{\s*"JsonTimetableV1"': ("network_rail_json", "give_its_cif"),
    r"\n.\n\x03[12]\.0": ("gtfs_realtime", "give_static_feed"),
}
_BY_NAME = dict.fromkeys(("fplan", "bitfeld", "eckdaten"), ("hafas", _TIMETABLE)) | {
    "timetbls.dat": ("iff", _TIMETABLE)
}
_ROOT = re.compile(
    r"\s*(?:(?:<\?[^>]*>|<!--.*?-->|<!DOCTYPE[^>\[]*(?:\[.*?\])?\s*>)\s*)*+<(?:[\w.-]+:)?([\w.-]+)[\s>/]",
    re.DOTALL | re.IGNORECASE,
)


def xml_root(head: str) -> str | None:
    return match[1] if (match := _ROOT.match(head)) else None


def other_format(base_name: str, head: bytes, text: str) -> Message | None:
    """A message that names the format, if it is a known one that is not read."""
    found = next((each for start, each in _BY_START.items() if head.startswith(start)), None)
    if head[257:263] in (b"ustar\x00", b"ustar "):
        found = ("tar", _ARCHIVE)
    # A table's first cell may have a tag left in it.
    if (root := xml_root(text)) and (root.lower() in _BY_ROOT or "<?xml" in text or "xmlns" in text):
        if root.lower() not in _BY_ROOT:
            return Message("other_format", format=Message("format_xml", root=root[:60])).then(
                Message(_TIMETABLE)
            )
        found = _BY_ROOT[root.lower()]
    found = found or _BY_NAME.get(base_name)
    found = found or next(
        (each for pattern, each in _BY_TEXT.items() if re.match(pattern, text[:1000])), None
    )
    return (
        Message("other_format", format=Message(f"format_{found[0]}")).then(Message(found[1]))
        if found
        else None
    )
