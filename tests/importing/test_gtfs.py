import random

import pytest

import locoroster
from tests.feeds import FEED, FREQUENCIES, faults, feed, imported, warned, zipped

TIMES = FEED["stop_times.txt"]
UNMARKED = "\n".join(line.rpartition(",")[0] for line in TIMES.splitlines())
# Bends 7.1 km east between A and B, and runs on past C.
SHAPE = [(50.0, 8.0), (50.05, 8.1), (50.1, 8.0), (50.2, 8.0), (50.3, 8.0)]


def read(date="2024-01-02", options=None, **changes):
    return imported({"feed.zip": feed(**changes)}, date=date, **options or {})


def trains(*arguments, **changes):
    return {train.pop("id"): train for train in read(*arguments, **changes).problem["trains"]}


def test_a_day_has_stations_times_km_and_track():
    found = trains()
    assert [train.pop("line") for train in found.values()] == ["Main"] * 3
    assert found == {
        "101": {"from": "A", "to": "C", "departure": "06:00", "arrival": "06:30", "km": 25},
        "102": {"from": "C", "to": "A", "departure": "07:00", "arrival": "07:30", "km": 25},
        "103": {"from": "A", "to": "B", "departure": "24:50", "arrival": "25:05", "km": 12},
    }
    problem = read().problem
    assert problem["distances"] == [{"from": "A", "to": "B", "km": 12}, {"from": "B", "to": "C", "km": 13}]
    assert (problem["name"], problem["stations"][0]) == (
        "North Line, 2024-01-02",
        {"id": "A", "name": "Aston"},
    )


def test_loose_files_a_nested_folder_and_shuffled_rows_read_the_same():
    header, *rows = TIMES.splitlines()
    random.Random(1).shuffle(rows)
    nested = zipped({f"gtfs/{name}": "\ufeff" + text.replace("\n", "\r\n") for name, text in FEED.items()})
    assert imported(FEED).problem == imported({"f.zip": nested}).problem == read().problem
    assert read(stop_times="\n".join([header, *rows])).problem == read().problem


def test_the_calendar_and_its_exceptions():
    assert list(trains("2024-01-01")) == list(trains("2024-01-06")) == ["201"]
    assert list(trains("2024-01-01", calendar=None)) == ["201"]
    assert len(trains("2024-01-31")) == 3
    assert "2024-01-01 to 2024-01-31" in faults({"f.zip": feed()}, date="2024-02-01")["date"]


def test_the_default_is_the_busiest_day_and_says_so():
    assert "busiest day: 2024-01-02, with 3 runs" in warned(read(None))
    both = "service_id,date,exception_type\nrest,20300605,1\n"
    endless = FEED["calendar.txt"].replace("20240131", "99991231")
    assert "2030-06-05, with 4 runs" in warned(read(None, calendar=endless, calendar_dates=both))


def test_a_week():
    week = trains("2024-01-01", {"week": True})
    assert (week["101"]["days"], week["201"]["days"]) == (["tue", "wed", "thu", "fri"], ["mon", "sat", "sun"])
    assert "busiest week: from 2024-01-08, with 17 runs" in warned(read(None, {"week": True}))


def test_frequencies_expand_up_to_but_not_at_their_end():
    found = trains(frequencies=FREQUENCIES)
    assert list(found) == ["101-06:00", "101-06:20", "101-06:40", "102", "103"]
    assert found["101-06:40"]["arrival"] == "07:10"


def test_trips_that_share_a_number_go_by_their_ids():
    assert list(trains(trips=FEED["trips.txt"].replace("102", "101"))) == ["up", "down", "103"]
    assert list(trains(trips=FEED["trips.txt"].replace("102", "101").replace("103", "up"))) == [
        "up",
        "down",
        "late",
    ]


def test_routes_and_their_types():
    mixed = FEED["trips.txt"].replace("r,work,late", "b,work,late")
    assert [train["types"] for train in trains(trips=mixed).values()] == [["rail"], ["rail"], ["bus"]]
    for options in ({"route_types": "3"}, {"route_types": "Bus"}, {"routes": "shuttle"}, {"routes": "b"}):
        assert list(trains(None, options, trips=mixed)) == ["103"]
    assert len(trains(None, {"route_types": "2"}, routes=FEED["routes.txt"].replace(",2", ",106"))) == 3
    assert "Did you mean 'Main'" in faults({"f.zip": feed()}, routes="Mian")["routes"]


@pytest.mark.parametrize(("unit", "per_km"), [("metres", 1000), ("miles", 1 / 1.609344), ("feet", 3280.84)])
def test_the_unit_of_distances_is_worked_out(unit, per_km):
    header, *rows = (line.rpartition(",") for line in TIMES.splitlines())
    times = "\n".join(["".join(header), *(f"{start},{float(km) * per_km}" for start, _, km in rows)])
    assert trains(stop_times=times) == trains()
    assert f"Read as {unit}" in warned(read(stop_times=times))


@pytest.mark.parametrize("points", [SHAPE, SHAPE[::-1]])
def test_without_distances_km_follow_the_shape_between_the_trip_s_ends(points):
    rows = [f"s,{north},{east},{n * 5}" for n, (north, east) in enumerate(points)]
    shapes = "\n".join(["shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence", *reversed(rows)])
    km = [train["km"] for train in trains(stop_times=UNMARKED, shapes=shapes).values()]
    assert km == pytest.approx([29.22, 29.22, 18.1], abs=0.02)
    assert "straight" not in warned(read(stop_times=UNMARKED, shapes=shapes))


def test_without_shapes_km_are_straight_lines_with_a_warning():
    assert trains(stop_times=UNMARKED)["101"]["km"] == pytest.approx(22.24, abs=0.01)
    assert "For 3 trips" in warned(read(stop_times=UNMARKED))


def test_what_is_mended_or_left_out_is_told():
    times = TIMES.replace("25:05:00,25:05:00", "24:50:00,24:50:00").replace("6:30:00,6:35:00", "0:30:00,")
    found = read(stop_times=times, trips=FEED["trips.txt"] + "r,work,ghost\nr,never,lost\n")
    assert [train["arrival"] for train in found.problem["trains"]] == ["24:30", "07:30", "24:51"]
    assert all(text in warned(found) for text in ("start: up", "no time: late", "stops: ghost", "id: lost"))


def test_a_stop_time_of_an_unknown_trip_is_told_but_one_of_another_day_is_not():
    assert "row 3, column trip_id: 'UP' is unknown" in warned(read(stop_times=TIMES.replace("up,,", "UP,,")))
    assert "unknown" not in warned(read())


def test_blocks_are_the_operator_s_roster():
    found = read(trips=FEED["trips.txt"].replace("101,", "101,x").replace("102,", "102,x"))
    assert found.roster == {
        "duties": [{"id": "x", "depot": "Aston", "type": "locomotive", "trains": ["101", "102"]}]
    }
    assert [each["runs"] for each in locoroster.check(found.problem, found.roster)["violations"]] == [["103"]]
    assert "tightest turn is 30 minutes" in warned(found)
    assert read().roster is None


def test_routes_of_one_name_are_lines_by_their_ids():
    mixed = FEED["trips.txt"].replace("r,work,late", "b,work,late")
    found = trains(trips=mixed, routes=FEED["routes.txt"].replace("Shuttle", "Main"))
    assert [train["line"] for train in found.values()] == ["r", "r", "b"]


def test_blocks_of_single_trips_are_no_roster_though_another_mode_s_are():
    single = FEED["trips.txt"].replace("101,", "101,x").replace("102,", "102,y").replace("103,", "103,z")
    found = read(trips=single)
    assert found.roster is None and "Each of 3 blocks is a single trip" in warned(found)
    found = read(trips=single.replace(",y", ",x").replace("r,work,late", "b,work,late"))
    assert [duty["trains"] for duty in found.roster["duties"]] == [["101", "102"]]
    assert "cannot be compared with a whole roster" in warned(found)


def test_a_terminus_of_two_stations_costs_the_operator_no_locomotive():
    trips = FEED["trips.txt"].replace("101,", "101,x").replace("102,", "102,x")
    times = TIMES.replace("07:00:00,07:00:00,C", "06:34:00,06:34:00,D").replace(
        "07:15:00,B,2,13", "06:35:00,C,2,0.1"
    )
    found = read(trips=trips, stop_times=times, stops=FEED["stops.txt"] + "D,Cliff departures,50.2008,8.0,\n")
    assert locoroster.check(found.problem, found.roster)["locomotives"] == 1
    assert "in minutes: Cliff departures (3)" in warned(found)


def test_an_assumed_turnaround_costs_the_operator_no_locomotive_and_a_stated_one_is_told():
    trips = FEED["trips.txt"].replace("101,", "101,x").replace("102,", "102,x")
    files = {"f.zip": feed(trips=trips, stop_times=TIMES.replace("07:00:00", "06:34:00"))}
    found = imported(files, date="2024-01-02")
    assert locoroster.check(found.problem, found.roster)["locomotives"] == 1
    assert "in minutes: Cliff (4)" in warned(found) and "under way at once is 1" in warned(found)
    assert "do not allow" not in warned(found)
    found = imported(files, '{"rules": {"turnaround_minutes": 10}}', date="2024-01-02")
    assert locoroster.check(found.problem, found.roster)["locomotives"] == 2
    assert "do not allow 1 of the operator's connections: 101 to 102" in warned(found)


@pytest.mark.parametrize(
    ("changes", "place", "cause"),
    [
        ({"stops": None}, "", "no stops.txt"),
        ({"calendar": None, "calendar_dates": None}, "", "neither calendar.txt"),
        ({"routes": "route_id\nr\n"}, "/routes.txt, row 1", "no column route_type"),
        (
            {"stop_times": TIMES.replace(",B,2,13", ",Z,2,13")},
            "/stop_times.txt, row 6, column stop_id",
            "'Z'",
        ),
        (
            {"stop_times": TIMES.replace("5:55:00,6:00:00", ",")},
            "/stop_times.txt, row 2, column departure_time",
            "time",
        ),
        (
            {"stop_times": TIMES.replace("C,10", "C,2")},
            "/stop_times.txt, row 4, column stop_sequence",
            "row 3",
        ),
        ({"frequencies": FREQUENCIES.replace("1200", "0")}, "/frequencies.txt, row 2", "above 0"),
        ({"frequencies": FREQUENCIES.replace("07:00:00,1200", "99:00:00,1")}, "", "the limit is 100,000"),
    ],
)
def test_faults_name_file_row_and_column(changes, place, cause):
    assert cause in faults({"f.zip": feed(**changes)})[f"f.zip{place}"]
