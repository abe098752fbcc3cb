"""A small GTFS feed, and files in memory, for the tests of reading and writing."""

import csv
import io
import zipfile
from pathlib import Path

import pytest
import xlsxwriter

from locoroster.errors import InputError
from locoroster.importing.importing import doubts_of, import_files
from locoroster.importing.options import load_import_options
from locoroster.importing.sources import Source

SAMPLES = Path(__file__).parent / "samples"

# A, B and C lie on a meridian, 11.12 km apart. 2024-01-01 is a Monday.
FEED = {
    "agency.txt": "agency_name\nNorth Line\n",
    "stops.txt": "stop_id,stop_name,stop_lat,stop_lon,parent_station\n"
    "A,Aston,50.0,8.0,\nA1,Aston 1,50.0,8.0,A\nA2,Aston 2,50.0,8.0,A\n"
    "B,Brook,50.1,8.0,\nC,Cliff,50.2,8.0,\n",
    "routes.txt": "route_id,route_short_name,route_type\nr,Main,2\nb,Shuttle,3\n",
    "calendar.txt": "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,"
    "start_date,end_date\n"
    "work,1,1,1,1,1,0,0,20240101,20240131\nrest,0,0,0,0,0,1,1,20240101,20240131\n",
    "calendar_dates.txt": "service_id,date,exception_type\nwork,20240101,2\nrest,20240101,1\n",
    "trips.txt": "route_id,service_id,trip_id,trip_short_name,block_id,shape_id\n"
    "r,work,up,101,,s\nr,work,down,102,,s\nr,work,late,103,,s\nr,rest,slow,201,,s\n",
    "stop_times.txt": "trip_id,arrival_time,departure_time,stop_id,stop_sequence,shape_dist_traveled\n"
    "up,5:55:00,6:00:00,A1,1,0\nup,,,B,2,12\nup,6:30:00,6:35:00,C,10,25\n"
    "down,07:00:00,07:00:00,C,1,0\ndown,07:15:00,07:15:00,B,2,13\ndown,07:30:00,07:30:00,A2,3,25\n"
    "late,24:50:00,24:50:00,A1,1,0\nlate,25:05:00,25:05:00,B,2,12\n"
    "slow,09:00:00,09:00:00,A1,1,0\nslow,09:20:00,09:20:00,B,2,12\n",
}
FREQUENCIES = "trip_id,start_time,end_time,headway_secs\nup,06:00:00,07:00:00,1200\n"


def zipped(files, method=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as archive:
        for name, content in files.items():
            if content is not None:
                # With a fixed time, the same files always give the same bytes.
                archive.writestr(zipfile.ZipInfo(name), content, method)
    return data.getvalue()


def feed(**changes):
    """The feed as a zip, with files replaced, added or (with None) removed."""
    return zipped(FEED | {f"{name}.txt": text for name, text in changes.items()})


def feed_table(data, name):
    return list(csv.DictReader(io.StringIO(zipfile.ZipFile(io.BytesIO(data)).read(name).decode())))


def blocks_of_the_day(data):
    """Of the trips that writing blocks has copied for its day."""
    return [trip["block_id"] for trip in feed_table(data, "trips.txt") if "@" in trip["trip_id"]]


def workbook(**sheets):
    """A cell is a value, or a number and its format."""
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True, "strings_to_formulas": False}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    value, style = cell if isinstance(cell, tuple) else (cell, None)
                    sheet.write(row, column, value, style and book.add_format({"num_format": style}))
    return data.getvalue()


def source(name, content):
    return Source.of(name, content if isinstance(content, bytes) else content.encode())


def imported(files, rules=None, **options):
    overlays = [source("rules.json", rules)] if rules else []
    return import_files([source(*each) for each in files.items()], overlays, load_import_options(options))


def faults(files, rules=None, **options):
    with pytest.raises(InputError) as caught:
        imported(files, rules, **options)
    return {fault.path: fault.message for fault in caught.value.faults}


def warned(found):
    return "\n".join(map(str, found.warnings))


def doubted(found):
    return "\n".join(map(str, doubts_of(found)))


def by_id(found):
    """Each train as one line: ends, times, km and any days."""
    return {
        train["id"]: " ".join(
            [
                *(train[key] for key in ("from", "to", "departure", "arrival")),
                f"{train['km']:.4g}",
                *train.get("days", []),
            ]
        )
        for train in found.problem["trains"]
    }
