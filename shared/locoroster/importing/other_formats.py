"""Formats that railways use and that are not read, so that a refusal can name them."""

import re

_TIMETABLE = "Export the timetable as GTFS, NeTEx or a table."
_TABLE = "Save it as xlsx or CSV."
_ARCHIVE = "Unpack it, or pack it as a zip."

_BY_START = {
    b"%PDF": ("a PDF document", "Its tables must be saved as xlsx or CSV."),
    b"7z\xbc\xaf": ("a 7-Zip archive", _ARCHIVE),
    b"Rar!": ("a RAR archive", _ARCHIVE),
    b"BZh91AY": ("packed with bzip2", _ARCHIVE),
    b"\x28\xb5\x2f\xfd": ("packed with Zstandard", _ARCHIVE),
    b"PAR1": ("a Parquet file", _TABLE),
    b"SQLite format": ("an SQLite database", _TABLE),
    b"\x00\x01\x00\x00Standard": ("an Access database", _TABLE),
}
_BY_ROOT = {
    "railml": ("railML", _TIMETABLE),
    "transxchange": ("TransXChange", _TIMETABLE),
    "siri": ("SIRI real-time data", _TIMETABLE),
    "pporttimetable": ("a Darwin timetable", "Give the CIF files instead."),
    "czpttcismessage": ("a CZPTT path message", _TIMETABLE),
    "pathdetailsmessage": ("a TAF/TAP TSI message", _TIMETABLE),
    "taitrainlist": ("Taiwan Railway's timetable as XML", "Give its JSON instead."),
    "workbook": ("an Excel 2003 XML workbook", _TABLE),
    "html": ("a web page", _TABLE),
    "osm": ("OpenStreetMap data", _TIMETABLE),
    "kml": ("a KML map", _TIMETABLE),
}
_BY_TEXT = {
    r"\s*(UNA.{6}\s*)?U[IN]B\+": ("EDIFACT, such as SKDUPD", _TIMETABLE),
    r"\s*mod; .*\s+src;": ("VDV 452", _TIMETABLE),
    r"ATCO-CIF": ("ATCO-CIF, for buses", _TIMETABLE),
    r"(%.*\s+|\*F .*\s+)*\*Z \d+": ("HAFAS raw data (HRDF)", _TIMETABLE),
    r"@\d{3},\d{8},\d{8},": ("IFF, the Dutch timetable format", _TIMETABLE),
    r"FileType=OuDia": ("an OuDia diagram", _TIMETABLE),
    r'\s*\{\s*"JsonTimetableV1"': ("Network Rail's schedule as JSON", "Give its CIF instead."),
    r"\n.\n\x03[12]\.0": ("GTFS Realtime", "Give the static GTFS feed instead."),
}
_BY_NAME = dict.fromkeys(("fplan", "bitfeld", "eckdaten"), ("HAFAS raw data (HRDF)", _TIMETABLE)) | {
    "timetbls.dat": ("IFF, the Dutch timetable format", _TIMETABLE)
}
_ROOT = re.compile(
    r"\s*(?:(?:<\?[^>]*>|<!--.*?-->|<!DOCTYPE[^>\[]*(?:\[.*?\])?\s*>)\s*)*+<(?:[\w.-]+:)?([\w.-]+)[\s>/]",
    re.DOTALL | re.IGNORECASE,
)


def xml_root(head: str) -> str | None:
    return match[1] if (match := _ROOT.match(head)) else None


def other_format(base_name: str, head: bytes, text: str) -> str | None:
    """A message that names the format, if it is a known one that is not read."""
    found = next((each for start, each in _BY_START.items() if head.startswith(start)), None)
    if head[257:263] in (b"ustar\x00", b"ustar "):
        found = ("a tar archive", _ARCHIVE)
    # A table's first cell may have a tag left in it.
    if (root := xml_root(text)) and (root.lower() in _BY_ROOT or "<?xml" in text or "xmlns" in text):
        found = _BY_ROOT.get(root.lower(), (f"XML with the root element {root[:60]}", _TIMETABLE))
    found = found or _BY_NAME.get(base_name)
    found = found or next(
        (each for pattern, each in _BY_TEXT.items() if re.match(pattern, text[:1000])), None
    )
    return f"Is {found[0]}, which is not read. {found[1]}" if found else None
