"""What the GTFS reference allows beyond plain trips, and what real feeds get wrong."""

import pytest

import locoroster
from locoroster.exporting.gtfs_blocks import feed_with_blocks
from locoroster.importing.importing import import_files
from locoroster.importing.sources import with_subfolders
from locoroster.public.files import sources
from tests.feeds import FEED, FREQUENCIES, by_id, faults, feed, feed_table, imported, warned, zipped

TIMES = FEED["stop_times.txt"]
PLAIN = imported({"f.zip": feed()}, date="2024-01-02").problem


def read(options=None, rules=None, **changes):
    return imported({"f.zip": feed(**changes)}, rules, **{"date": "2024-01-02"} | (options or {}))


def links(*rows):
    return "\n".join(["from_trip_id,to_trip_id,transfer_type", *rows])


def exported(found, *duties):
    depot = found.problem["depots"][0]["id"]
    roster = {"duties": [{"depot": depot, "type": "locomotive", "trains": trains} for trains in duties]}
    check = locoroster.check(found.problem, roster)
    assert check["valid"]
    return feed_with_blocks(found.timetable, check)


def test_linked_trips_are_one_train_whatever_the_turnaround_and_one_block():
    found = read(rules='{"rules": {"turnaround_minutes": 45}}', transfers=links("up,down,5", "down,late,2"))
    assert by_id(found) == {"101+102": "A A 06:00 07:30 50", "103": "A B 24:50 25:05 12"}
    written = exported(found, ["101+102"], ["103"])
    up, down = (
        trip
        for trip in feed_table(written, "trips.txt")
        if trip["trip_id"][:3] in ("up@", "dow") and trip["block_id"]
    )
    assert up["block_id"] == down["block_id"] != ""
    assert imported({"f.zip": written}, date="2024-01-02").problem["trains"] == found.problem["trains"]


def test_a_link_into_the_next_service_day_holds_only_where_both_trips_run():
    found = read({"date": "2024-01-08", "week": True}, transfers=links("late,slow,4"))
    trains = by_id(found)
    assert trains["103+201"] == "A B 24:50 33:20 35.12 fri"
    assert (trains["103"][-15:], trains["201"][-6:]) == ("mon tue wed thu", "12 sun")


def test_trips_linked_in_a_ring_are_cut_at_the_night():
    times = TIMES.replace("24:50:00", "20:00:00").replace("25:05:00,B,2,12", "25:05:00,A2,2,12")
    found = read(stop_times=times, transfers=links("late,up,5", "up,down,4", "down,late,5"))
    assert list(by_id(found)) == ["101+102+103"]


def branching(*rows):
    """Trips a and b reach Brook, m goes on to Cliff, and y and z leave from there."""
    times = {"a": "A 6:00 B 6:20", "b": "C 6:05 B 6:22", "m": "B 6:25 C 6:45"}
    times |= {"y": "C 6:48 A 7:20", "z": "C 6:50 B 7:10"}
    calls = (
        f"{trip},{words[2 * n + 1]},{words[2 * n]},{n}\n"
        for trip, text in times.items()
        for words in [text.split()]
        for n in (0, 1)
    )
    return read(
        trips="route_id,service_id,trip_id\n" + "".join(f"r,work,{trip}\n" for trip in times),
        stop_times="trip_id,arrival_time,stop_id,stop_sequence\n" + "".join(calls),
        transfers=links(*(f"{row},4" for row in rows)),
    )


@pytest.mark.parametrize(
    ("rows", "trains"),
    [
        (["a,m", "b,m"], "a+m b+m y z"),
        (["m,y", "m,z"], "a b m+y m+z"),
        (["a,m", "m,y", "m,z"], "a+m+y a+m+z b"),
        (["a,m", "b,m", "m,y"], "a+m+y b+m+y z"),
    ],
)
def test_each_vehicle_of_trains_that_join_or_divide_stays_on_the_shared_trip(rows, trains):
    found = branching(*rows)
    assert sorted(by_id(found)) == trains.split() and "which goes where" not in warned(found)
    written = exported(found, *([name] for name in by_id(found)))
    assert by_id(imported({"f.zip": written}, date="2024-01-02")) == by_id(found)


def test_a_train_that_joins_and_then_divides_has_two_vehicles_and_is_told():
    found = branching("a,m", "b,m", "m,y", "m,z")
    assert sorted(by_id(found)) == ["a+m+z", "b+m+y"] and "paired in turn: m" in warned(found)


def test_a_link_between_trips_that_overlap_is_told():
    assert "route's type: row 2" in warned(read(transfers=links("down,up,4")))


@pytest.mark.parametrize(
    ("brook", "closed", "told"), [("6:05", 0, False), ("6:05", 1, True), ("6:20", 0, True)]
)
def test_portions_listed_as_whole_trips_are_told(brook, closed, told):
    found = read(
        stop_times="trip_id,arrival_time,stop_id,stop_sequence,drop_off_type\n"
        f"up,6:00,A1,1,\nup,{brook},B,2,\nup,6:30,C,3,\ndown,6:00,A1,1,\ndown,{brook},B,2,{closed}\ndown,6:40,A2,3,\n"
    )
    assert ("101 and 102 between Aston and Brook" in warned(found)) == told


@pytest.mark.parametrize(
    "transfers", [links("up,down,four"), links("up,,4"), "Transfers\n" + links("up,down,4")]
)
def test_transfers_that_cannot_be_read_are_told_and_do_not_cost_the_feed(transfers):
    found = read(transfers=transfers)
    assert found.problem == PLAIN and "rostered apart" in warned(found)


def test_trips_by_frequency_keep_the_feed_valid():
    found = read(
        calendar=FEED["calendar.txt"].replace("20240131", "20240102"),
        frequencies=FREQUENCIES + "down,06:35:00,07:30:00,1200\n",
        trips=FEED["trips.txt"] + "r,rest,up-06:00,,,\n",
        transfers=links("up,down,4", "up,slow,1"),
        attributions="attribution_id,trip_id,organization_name\nx,up,Ours\ny,,Theirs\n",
        translations="table_name,field_name,language,translation,record_id\n"
        "trips,trip_headsign,de,Hin,up\nattributions,organization_name,de,Wir,x\nstops,stop_name,de,Auf,up\n",
    )
    written = exported(found, *([name] for name in by_id(found)))
    blocks = {trip["trip_id"]: trip["block_id"] for trip in feed_table(written, "trips.txt")}
    assert len(blocks) == len(feed_table(written, "trips.txt")) == 9
    kept = [
        (r["from_trip_id"], r["to_trip_id"])
        for r in feed_table(written, "transfers.txt")
        if r["transfer_type"] == "4"
    ]
    assert kept == [("up-06:00/2", "down-06:35"), ("up-06:20", "down-06:55"), ("up-06:40", "down-07:15")]
    assert all(blocks[a] == blocks[b] for a, b in kept)
    attributions = [row["attribution_id"] for row in feed_table(written, "attributions.txt")]
    assert len(set(attributions)) == len(attributions) == 4
    translated = [row["record_id"] for row in feed_table(written, "translations.txt")]
    assert translated == [*(a for a, _ in kept), *attributions[:3], "up"]


def test_a_trip_on_demand_is_left_out_and_told():
    times = TIMES.replace("traveled\n", "traveled,location_id,start_pickup_drop_off_window\n")
    found = read(
        stop_times=times + "taxi,,,,1,,zone,08:00:00\ntaxi,,,A,2,,,08:00:00\n",
        trips=FEED["trips.txt"] + "r,work,taxi",
    )
    assert found.problem == PLAIN
    assert "1 trip on demand" in warned(found) and "fewer than two" not in warned(found)


def test_whole_numbers_saved_with_a_point():
    stops = FEED["stops.txt"].replace("\nA,", "\n9,").replace(",A\n", ",9.0\n")
    found = read(
        stops=stops,
        stop_times=TIMES.replace(",1,", ",1.0,").replace(",2,", ",2.0,"),
        trips=FEED["trips.txt"].replace("101", "101.0"),
        routes=FEED["routes.txt"].replace(",2", ",2.0"),
        calendar=FEED["calendar.txt"].replace(",1,", ",1.0,").replace("0131", "0131.0"),
    )
    assert by_id(found)["101"] == "9 C 06:00 06:30 25"


@pytest.mark.parametrize("wild", [["0,0"], ["8.0,50.05"], ["51.05,8.0", "51.06,8.0"]])
def test_a_wild_point_in_a_shape_is_left_out_and_told(wild):
    points = ["50.0,8.0", "50.02,8.0", "50.04,8.0", *wild, "50.06,8.0", "50.1,8.0", "50.15,8.0", "50.2,8.0"]
    shapes = "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\n" + "".join(
        f"s,{p},{n}\n" for n, p in enumerate(points)
    )
    found = read(shapes=shapes, stop_times="\n".join(line.rpartition(",")[0] for line in TIMES.splitlines()))
    assert by_id(found)["101"].endswith(" 22.24")
    assert "in row 5" in warned(found)


def test_a_day_that_most_days_are_unlike_is_told():
    assert "week: The days differ" in warned(read({"date": "2024-01-13"}))
    assert "days differ" not in warned(read()) + warned(read({"date": "2024-01-13", "week": True}))


def test_a_feed_with_a_trip_for_each_day_is_not_doubted():
    days = range(20240101, 20240108)
    found = read(
        calendar=None,
        calendar_dates="service_id,date,exception_type\n" + "".join(f"{d},{d},1\n" for d in days),
        trips="route_id,service_id,trip_id,trip_short_name\n" + "".join(f"r,{d},{d},101\n" for d in days),
        stop_times="trip_id,arrival_time,stop_id,stop_sequence\n"
        + "".join(f"{d},6:00,A,1\n{d},7:00,C,2\n" for d in days),
    )
    assert list(by_id(found)) == ["101"] and "days differ" not in warned(found)


def test_stray_files_and_subfolders_are_passed_over(tmp_path):
    strays = {
        "LICENSE": "Free",
        "logo.gif": "GIF89a\0\0",
        "meta.json": '{"source": "x"}',
        "notes.log": "a,b\n1,2",
    }
    for name, text in (FEED | strays).items():
        (tmp_path / "unpacked" / "gtfs").mkdir(parents=True, exist_ok=True)
        (tmp_path / "unpacked" / "gtfs" / name).write_text(text)
    (tmp_path / "README.md").write_text("About")
    found = import_files(sources(with_subfolders([tmp_path])))
    assert found.problem == PLAIN and all(name in warned(found) for name in strays)
    with_old = zipped(FEED | {f"old/{name}": "" for name in FEED})
    assert imported({"f.zip": with_old}).problem == PLAIN
    two = zipped({f"{folder}/{name}": text for folder in "ab" for name, text in FEED.items()})
    assert "two GTFS feeds" in faults({"f.zip": two})["f.zip"]


@pytest.mark.parametrize(
    ("day", "late"),
    [
        ("2024-03-30", "2024-03-31T01:50 2024-03-31T03:05"),
        ("2024-10-26", "2024-10-27T01:50 2024-10-27T02:05+02:00"),
    ],
)
def test_a_dated_import_takes_the_feed_s_time_zone(day, late):
    changes = {
        "agency": "agency_name,agency_timezone\nNorth Line,Europe/Berlin\n",
        "calendar_dates": f"service_id,date,exception_type\nwork,{day},1\n",
        "stop_times": TIMES.replace("24:50", "25:50").replace("25:05", "26:05"),
    }
    for found in (
        read({"date": day, "until": day}, **changes),
        read({"date": day}, '{"horizon": "once"}', **changes),
    ):
        assert (found.problem["horizon"], found.problem["timezone"]) == ("once", "Europe/Berlin")
        assert by_id(found)["103"] == f"A B {late} 12"


def test_several_dated_days_name_each_run_by_its_date():
    trains = by_id(read({"date": "2024-01-05", "until": "2024-01-07"}))
    assert len(trains) == 5
    assert trains["201@2024-01-07"] == "A B 2024-01-07T09:00 2024-01-07T09:20 12"
    assert "Needs a date" in faults({"f.zip": feed()}, until="2024-01-07")["until"]
