import io
import zipfile

import pytest

import locoroster
from locoroster.errors import InputError
from locoroster.exporting.gtfs_blocks import feed_with_blocks, require_blocks
from tests.feeds import FEED, FREQUENCIES, feed, feed_table, imported


def with_blocks(data, *duties):
    found = imported({"f.zip": data})
    roster = {"duties": [{"depot": "Aston", "type": "locomotive", "trains": trains} for trains in duties]}
    check = locoroster.check(found.problem, roster)
    assert check["valid"]
    return feed_with_blocks(found.timetable, check)


def chains(data):
    return sorted(duty["trains"] for duty in imported({"f.zip": data}).roster["duties"])


def test_a_block_is_one_locomotive_s_service_day():
    assert chains(with_blocks(feed(), ["101", "102", "103"])) == [["101", "102", "103"]]
    # 103 leaves at 24:50, and belongs with the trains before it, whichever duty it is in.
    assert chains(with_blocks(feed(), ["103", "101", "102"])) == [["101", "102", "103"]]
    # Here 101 follows 102 on the next day, and the inspection after it ends in time for 103.
    assert chains(with_blocks(feed(), ["102", "101"], ["103"])) == [["101", "103"], ["102"]]


def test_all_else_stays_and_other_days_blocks_are_not_joined():
    written = with_blocks(feed(trips=FEED["trips.txt"].replace("201,", "201,R1-1")), ["101", "102", "103"])
    assert [trip["block_id"] for trip in feed_table(written, "trips.txt")] == [*["2-R1-1"] * 3, "R1-1"]
    archive = zipfile.ZipFile(io.BytesIO(written))
    assert [name for name, text in FEED.items() if archive.read(name).decode() != text] == ["trips.txt"]


def test_trips_by_frequency_get_a_trip_and_a_block_for_each_start():
    trips = FEED["trips.txt"].replace("block_id", "note")
    original = feed(frequencies=FREQUENCIES, trips=trips)
    written = with_blocks(original, ["101-06:00", "102"], ["101-06:20"], ["101-06:40"], ["103"])
    assert feed_table(written, "frequencies.txt") == []
    assert len({trip["block_id"] for trip in feed_table(written, "trips.txt")[:3]}) == 3
    before, after = (imported({"f.zip": data}).problem["trains"] for data in (original, written))
    assert [train | {"id": ""} for train in after] == [train | {"id": ""} for train in before]


def test_a_week_has_no_blocks():
    found = imported({"f.zip": feed()}, week=True)
    with pytest.raises(InputError, match="one day, not a week"):
        require_blocks(found.timetable, found.problem, "out.zip")
