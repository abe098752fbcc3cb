import io
import zipfile

import pytest

import locoroster
from locoroster.errors import InputError
from locoroster.exporting.gtfs_blocks import feed_with_blocks, require_blocks
from tests.feeds import FEED, FREQUENCIES, feed, feed_table, imported

DAY = "2024-01-02"
ONE_DAY = FEED["calendar.txt"].replace("20240131", "20240102")


def with_blocks(data, *duties):
    found = imported({"f.zip": data}, date=DAY)
    roster = {"duties": [{"depot": "Aston", "type": "locomotive", "trains": trains} for trains in duties]}
    check = locoroster.check(found.problem, roster)
    assert check["valid"]
    return feed_with_blocks(found.timetable, check)


def chains(data):
    return sorted(duty["trains"] for duty in imported({"f.zip": data}, date=DAY).roster["duties"])


def test_a_block_is_one_locomotive_s_service_day():
    assert chains(with_blocks(feed(), ["101", "102", "103"])) == [["101", "102", "103"]]
    # 103 leaves at 24:50, and belongs with the trains before it, whichever duty it is in.
    assert chains(with_blocks(feed(), ["103", "101", "102"])) == [["101", "102", "103"]]
    # Here 101 follows 102 on the next day, and the inspection after it ends in time for 103.
    assert chains(with_blocks(feed(), ["102", "101"], ["103"])) == [["101", "103"], ["102"]]


def test_all_else_stays_and_other_days_blocks_are_not_joined():
    written = with_blocks(
        feed(trips=FEED["trips.txt"].replace("201,", "201,R1-1"), calendar=ONE_DAY), ["101", "102", "103"]
    )
    assert [trip["block_id"] for trip in feed_table(written, "trips.txt")] == [*["2-R1-1"] * 3, "R1-1"]
    archive = zipfile.ZipFile(io.BytesIO(written))
    texts = FEED | {"calendar.txt": ONE_DAY}
    assert [name for name, text in texts.items() if archive.read(name).decode() != text] == ["trips.txt"]


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"calendar_dates": None},
        {
            "calendar": None,
            "calendar_dates": "date,service_id,exception_type\n20240102,work,1\n20240103,work,1\n",
        },
        {"frequencies": FREQUENCIES.replace("up,", "late,").replace(",0", ",1")},
        {"transfers": "from_trip_id,to_trip_id,transfer_type\nup,down,4\n"},
    ],
)
@pytest.mark.parametrize("options", [{}, {"routes": "r"}])
def test_other_days_keep_their_trains_and_blocks(changes, options):
    trips = FEED["trips.txt"].replace(",,s", ",x,s") + "b,work,bus,,,\n"
    times = FEED["stop_times.txt"] + "bus,8:00:00,,A1,1,0\nbus,8:30:00,,B,2,12\n"
    original = feed(trips=trips, stop_times=times, **changes)
    found = imported({"f.zip": original}, date=DAY, **options)
    names = [train["id"] for train in found.problem["trains"]]
    kinds = [train.get("types", ["locomotive"])[0] for train in found.problem["trains"]]
    duties = [{"depot": "Aston", "type": kind, "trains": [n]} for n, kind in zip(names, kinds, strict=True)]
    written = feed_with_blocks(found.timetable, locoroster.check(found.problem, {"duties": duties}))
    for day in (DAY, "2024-01-03"):
        before, after = (imported({"f.zip": data}, date=day) for data in (original, written))
        # On the day itself, each start by frequency has become a trip, which goes by its id.
        unnamed = {"id": "", "metadata": None} if day == DAY and "frequencies" in changes else {}
        assert [t | unnamed for t in after.problem["trains"]] == [
            t | unnamed for t in before.problem["trains"]
        ]
        assert (after.roster == before.roster) == (day != DAY)


def test_trips_by_frequency_get_a_trip_and_a_block_for_each_start():
    trips = FEED["trips.txt"].replace("block_id", "note")
    original = feed(frequencies=FREQUENCIES, trips=trips, calendar=ONE_DAY)
    written = with_blocks(original, ["101-06:00", "102"], ["101-06:20"], ["101-06:40"], ["103"])
    assert feed_table(written, "frequencies.txt") == []
    assert len({trip["block_id"] for trip in feed_table(written, "trips.txt")[:3]}) == 3
    before, after = (imported({"f.zip": data}, date=DAY).problem["trains"] for data in (original, written))
    assert [train | {"id": "", "metadata": None} for train in after] == [
        train | {"id": "", "metadata": None} for train in before
    ]


def test_a_week_has_no_blocks():
    found = imported({"f.zip": feed()}, week=True)
    with pytest.raises(InputError, match="one day, not a week"):
        require_blocks(found.timetable, found.problem, "out.zip")
