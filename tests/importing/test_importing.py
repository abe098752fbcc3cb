"""Several files as one problem: rules, assumptions, Taiwan Railway's data and the limits."""

import gzip
import json
import zipfile

import pytest

import locoroster
from locoroster.examples import TRA_53
from locoroster.schemas import limits
from tests.feeds import FEED, faults, feed, imported, warned, workbook, zipped

TRAINS = "id,from,to,departure,arrival,km\n1,A,B,6:00,9:00,300\n2,B,A,10:00,13:00,300\n3,X,Y,7:00,8:00,40\n"


def taiwan(*stops):
    infos = [
        {"Station": station, "Order": str(order), "DEPTime": time, "ARRTime": time}
        for order, station, time in stops
    ]
    return json.dumps({"TrainInfos": [{"Train": "0123", "TimeInfos": infos}]})


def test_rules_are_laid_over_a_problem_field_by_field():
    rules = {
        "rules": {"inspection": {"every_km": 900}, "overnight": None},
        "trains": [{"id": "401", "units": 2}],
        "depots": [{"id": "Nandiao", "availability": 1}],
    }
    found = imported({"p.json": TRA_53.read_bytes()}, json.dumps(rules))
    expected = json.loads(TRA_53.read_bytes())
    expected["rules"]["inspection"]["every_km"] = 900
    expected["rules"]["overnight"] = None
    expected["trains"][0]["units"] = 2
    expected["depots"] = [{**expected["depots"][0], "availability": 1}]
    assert found.problem == expected
    assert "Left out: Kaohsiung" in warned(found)


def test_a_fault_of_the_rules_is_placed_in_the_rules():
    rules = json.dumps({"trains": [{"id": "2", "km": -1}], "rules": {"turnround_minutes": 5}})
    assert list(faults({"t.csv": TRAINS}, rules)) == ["rules.json, trains[0].km", "rules.turnround_minutes"]


def test_rules_may_name_a_feed_s_stations_by_name():
    rules = {
        "depots": [{"id": "Shed", "station": "brook", "fleet": {"E": 2}}],
        "stations": [{"id": "Cliff", "turnaround_minutes": 4}],
        "rules": {"turnaround_minutes": 7},
    }
    found = imported({"f.zip": feed()}, json.dumps(rules))
    assert found.problem["depots"][0]["station"] == "B"
    assert {"id": "C", "name": "Cliff", "turnaround_minutes": 4} in found.problem["stations"]
    assert "Assumption" not in warned(found)


def test_one_station_s_rule_does_not_make_the_others_unknown():
    found = imported({"t.csv": TRAINS, "s.csv": "station,turnaround\nB,20"})
    assert [station["id"] for station in found.problem["stations"]] == ["B", "A", "X", "Y"]


@pytest.mark.parametrize("files", [{"t.csv": TRAINS}, {"f.zip": feed()}])
def test_assumed_depots_cover_the_timetable_and_are_told(files):
    found = imported(files)
    assumed = {warning.path for warning in found.warnings if getattr(warning, "code", "") == "assumption"}
    assert {"depots", "rules.turnaround_minutes"} <= assumed
    duties = [
        {"depot": depot["id"], "type": "locomotive", "trains": [train["id"]]}
        for train in found.problem["trains"]
        for depot in found.problem["depots"]
        if depot["station"] in (train["from"], train["to"])
        and (train["id"], depot["id"]) not in {("1", "B"), ("2", "A")}
    ]
    assert locoroster.check(found.problem, {"duties": duties})["valid"]


def test_assumed_depots_are_within_the_rules_longest_light_move():
    problem = imported({"f.zip": feed()}, '{"rules": {"max_light_km": 12}}').problem
    assert {depot["station"] for depot in problem["depots"]} == {"A", "C"}


def test_taiwan_railway_s_km_follow_the_stops_through_the_user_s_distances():
    day = taiwan((10, "0920", "00:20:00"), (1, "0900", "23:50:30"), (2, "0910", "23:59:00"))
    distances = "from,to,km\n900,910,10\n910,915,5\n915,920,6\n900,920,12\n"
    assert imported({"day.json": day, "km.csv": distances}).problem["trains"] == [
        {"id": "0123", "from": "0900", "to": "0920", "departure": "23:50:30", "arrival": "24:20", "km": 21}
    ]
    place = "day.json, TrainInfos[0]"
    assert "table of distances" in faults({"day.json": day})[place]
    assert "'0920'" in faults({"day.json": day, "km.csv": "from,to,km\n900,910,10"})[place]
    assert "two stops" in faults({"day.json": taiwan((1, "0900", "10:00:00"))})[place]


def test_taiwan_railway_s_round_island_train_ends_where_it_began():
    day = taiwan(
        (1, "1000", "07:00:00"), (2, "4400", "12:00:00"), (3, "6000", "15:00:00"), (4, "1001", "20:00:00")
    )
    distances = "from,to,km\n1000,4400,370\n4400,6000,170\n6000,1000,330\n"
    (train,) = imported({"day.json": day, "km.csv": distances}).problem["trains"]
    assert (train["from"], train["to"], train["km"]) == ("1000", "1000", 870)
    (train,) = imported({"day.json": day, "km.csv": distances + "6000,1001,331"}).problem["trains"]
    assert (train["to"], train["km"]) == ("1001", 871)


def claiming(data, size):
    """The zip, with its last member's unpacked size restated."""
    at = data.rfind(b"PK\x01\x02") + 24
    return data[:at] + size.to_bytes(4, "little") + data[at + 4 :]


def test_an_archive_past_the_limit_is_refused_by_its_stated_size():
    assert f"{limits.MAX_FEED_BYTES:,}" in faults({"f.zip": claiming(feed(), limits.MAX_FEED_BYTES)})["f.zip"]
    book = claiming(workbook(Sheet=[["x"]]), limits.MAX_FILE_BYTES)
    assert f"{limits.MAX_FILE_BYTES:,}" in faults({"w.xlsx": book})["w.xlsx"]


def test_an_archive_that_understates_its_size_is_damaged():
    assert "damaged" in faults({"f.zip": claiming(feed(), 100)})["f.zip/stop_times.txt"]


def test_other_ways_to_unpack_without_bound_are_refused():
    packed = gzip.compress(b"a" * 2**20) * 129
    assert "Unpacks to more" in faults({"t.gz": packed})["t.gz"]
    assert "deflate" in faults({"f.zip": zipped(FEED, zipfile.ZIP_BZIP2)})["f.zip"]
    assert "2,000 files" in faults({"f.zip": zipped({str(n): "" for n in range(2001)})})["f.zip"]
    assert "a line of more" in faults({"f.zip": feed(stops="stop_id\n" + "," * 10**5)})["f.zip/stops.txt"]


def test_a_member_s_path_is_never_written(tmp_path, monkeypatch):
    (inner := tmp_path / "inner").mkdir()
    monkeypatch.chdir(inner)
    data = zipped({f"../{name}": text for name, text in FEED.items()})
    assert len(imported({"f.zip": data}).problem["trains"]) == 3
    assert list(tmp_path.rglob("*")) == [inner]
