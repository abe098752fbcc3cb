import gzip
import json
import lzma

import pytest

import locoroster
from locoroster.examples import TRA_53, TRA_53_PUBLISHED
from tests.feeds import SAMPLES, faults, imported, warned, workbook, zipped

HEADER = "id,from,to,departure,arrival,km\n"
TRAINS = HEADER + "0401,Zürich,Genève,06:15,09:26,221.5\n0402,Genève,Zürich,23:00,29:27,1221.5\n"
CHINESE = "車次,起站,迄站,發車時間,到達時間,里程\n401,豐原,高雄,06:15,09:26,221.0\n"


def samples(*names):
    return {name: (SAMPLES / name).read_bytes() for name in names}


def trains(table, **options):
    return imported({"t.csv": table}, **options).problem["trains"]


def test_the_clean_tables_are_the_example():
    problem = imported(samples("trains.csv", "distances.csv"), (SAMPLES / "rules.json").read_text()).problem
    published, example = (json.loads(path.read_bytes()) for path in (TRA_53_PUBLISHED, TRA_53))
    assert (len(problem["trains"]), round(sum(train["km"] for train in problem["trains"]), 1)) == (
        53,
        16385.3,
    )
    assert locoroster.check(problem, published)["duties"] == locoroster.check(example, published)["duties"]


def test_the_tables_as_printed_are_the_clean_ones_under_other_names():
    clean = imported(samples("trains.csv", "distances.csv", "rules.json")).problem
    found = imported(samples("table-a1.tsv", "table-b1.tsv", "rules.zh.json"))
    text = json.dumps(found.problem, ensure_ascii=False)
    for ours, theirs in zip(found.problem["distances"], clean["distances"], strict=True):
        for end in ("from", "to"):
            text = text.replace(f'"{ours[end]}"', f'"{theirs[end]}"')
    assert json.loads(text) == clean
    assert all(word in warned(found) for word in ("總距離", "經由路線", "單位:公里", "'南調(03)' as '南調'"))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "legacy"])
@pytest.mark.parametrize(("text", "legacy"), [(TRAINS, "Windows-1252"), (CHINESE, "Big5")])
def test_tables_and_json_read_the_same_in_any_encoding(text, legacy, encoding):
    problem = imported({"t.csv": text}).problem
    for content in (text, json.dumps(problem, ensure_ascii=False)):
        found = imported({"file": content.encode(legacy if encoding == "legacy" else encoding)})
        assert found.problem == problem
        assert (f"Read as {legacy}" in warned(found)) == (encoding == "legacy")


def test_a_stray_byte_does_not_make_utf_8_another_encoding():
    assert "not UTF-8" in faults({"t.csv": TRAINS.encode().replace(b"0402", b"04\xff2")})["t.csv, line 3"]


def test_another_code_page_must_be_named():
    data = (HEADER + "1,Москва,Тверь,6:00,8:00,167\n").encode("cp1251")
    assert "encoding option" in faults({"t.csv": data})["t.csv"]
    assert trains(data, encoding="cp1251")[0]["from"] == "Москва"


@pytest.mark.parametrize(
    "saved",
    [
        TRAINS.replace(",", ";").replace("1221.5", "1.221,5").replace("221.5", "221,5"),
        TRAINS.replace(",", "\t").replace("\n", "\r\n"),
        TRAINS.replace(",", " , ").replace("\n", "\r"),
        TRAINS.replace("1221.5", '"1,221.5"').replace("0401", '="0401"'),
        "sep=;\n" + TRAINS.replace(",", ";"),
        "Winter timetable\n\n" + TRAINS.replace("\n", ",,\n,,,\n") + "Total,,,,,1443\n",
        TRAINS.replace(HEADER, "Train No.,ORIGIN,Destination,Dep. time,Arrival_Time,Distance (km)\n"),
        TRAINS.replace("0402,Genève,Zürich", "0402,GENÈVE,zu\u0308rich"),
        gzip.compress(TRAINS.encode()),
        lzma.compress(TRAINS.encode()),
        zipped({"tables/trains.csv": TRAINS, "__MACOSX/._trains.csv": "\0"}),
    ],
    ids=range(11),
)
def test_a_table_as_people_save_it_is_the_clean_one(saved):
    assert trains(saved) == trains(TRAINS)


@pytest.mark.parametrize(
    ("departure", "arrival", "expected"),
    [
        ("6:15", "29:27", "06:15 29:27"),
        ("06.15", "0.25", "06:15 00:25"),
        ("0615", "15", "06:15 00:15"),
        ("6:15 AM", "12:05 p.m.", "06:15 12:05"),
        ("12:15 AM", "下午 1:05:30", "00:15 13:05:30"),
        ("6h15", "５：２７ +1", "06:15 29:27"),
        ("0.260416667", "1.25", "06:15 30:00"),
        ("1899-12-31 06:15:00", "1900/1/1 05:27", "06:15 29:27"),
        ("45292.25", "45293.5", "2024-01-01T06:00 2024-01-02T12:00"),
        ("12 Jan 2024 23:00", "13-January-2024 1:00", "2024-01-12T23:00 2024-01-13T01:00"),
        ("12/01/2024 23:00", "13/01/2024 1:00 AM", "2024-01-12T23:00 2024-01-13T01:00"),
    ],
)
def test_times(departure, arrival, expected):
    (train,) = trains(f"{HEADER}1,A,B,{departure},{arrival},90\n")
    assert f"{train['departure']} {train['arrival']}" == expected


@pytest.mark.parametrize(
    ("row", "column", "cause"),
    [
        ("1,A,B,6.5,7:30,10", "D (departure)", "may be hours"),
        ("1,A,B,0.25,7:30,10", "D (departure)", "part of a day"),
        ("1,A,B,13:00 PM,7:30,10", "D (departure)", "up to 12"),
        ("1,A,B,01/02/2024 6:00,2024-02-01 7:00,10", "D (departure)", "day or the month"),
        ("1,A,B,6:00,6:00,10", "E (arrival)", "after the departure"),
        ('1,A,B,6:00,7:00,"1,234"', "F (km)", "decimal or thousands"),
        ("1,A,B,6:00,7:00,-4", "F (km)", "negative"),
        ("1,A,B,6:00,7:00,nan", "F (km)", "not a number"),
        ("1,A,B,6:00,7:00,221,5", "G", "7 cells"),
        ("1,,B,6:00,7:00,10", "B (from)", "empty"),
        ("1", "C (to)", "empty"),
        ("9,B,A,6:00,7:00,10", "A (id)", "t.csv, row 2, column A (id) has it too"),
    ],
)
def test_a_doubtful_cell_is_refused_by_row_and_column(row, column, cause):
    table = f"{HEADER}9,A,B,8:00,9:00,10\n\n{row}\n"
    assert cause in faults({"t.csv": table})[f"t.csv, row 4, column {column}"]


def test_a_column_settles_what_one_number_leaves_open():
    table = "id;from;to;departure;arrival;km\n1;A;B;6:00;19:00;1.234\n2;B;A;6:00;7:00;"
    assert [trains(table + other)[0]["km"] for other in ("20,5", "20.5")] == [1234, 1.234]
    assert "t.csv, row 2, column F (km)" in faults({"t.csv": table + "20"})


def test_headers_that_cannot_be_used_are_explained():
    assert (
        "no column for arrival" in faults({"t.csv": "id,from,to,departure,km\n1,A,B,6:00,5"})["t.csv, row 1"]
    )
    assert "say the same" in faults({"t.csv": TRAINS.replace("km", "km,distance")})["t.csv, row 1"]
    assert list(faults({"a.csv": "x,y\n1,2", "b.csv": ""})) == ["a.csv", "b.csv"]


def test_a_total_that_differs_is_told():
    assert "add up to 1,443.0 km" in warned(imported({"t.csv": TRAINS + "Total,,,,,1500\n"}))


def test_optional_columns():
    table = "id,from,to,dep,arr,miles,types,days,units\n1,A,B,6:00,7:00,10,E200/E400,Fri-Mon,2\n"
    found = imported({"t.csv": table + "2,B,A,8:00,9:00,10,,週一、三,\n3,B,A,8:00,9:00,10,,0000011,"}).problem
    first, second, third = found["trains"]
    assert (found["horizon"], first["km"], first["types"], first["units"]) == (
        "weekly",
        16.093,
        ["E200", "E400"],
        2,
    )
    assert (first["days"], second["days"]) == (["mon", "fri", "sat", "sun"], ["mon", "wed"])
    assert third["days"] == ["sat", "sun"]


def test_a_date_column_dates_the_times():
    (train,) = trains("date,id,from,to,dep,arr,km\n31.01.2024,1,A,B,23:00,1:00,90")
    assert (train["departure"], train["arrival"]) == ("2024-01-31T23:00", "2024-02-01T01:00")


@pytest.mark.parametrize(
    "matrix",
    [
        ",A,B,C\nA,0,1.5,4\nB,1.5,0,2.5\nC,4,2.5,0",
        "km;A;B;C\nA;-;1,5;4\nB;;-;2,5\nC;;;-",
        ",A,B\nB,1.5\nC,4,2.5",
        "Station,A,B,C,Depot\nA,0,1.5,4\nB,,0,2.5\nC,,,0",
        ",B,C\nA,1.5,4\nB,,2.5\nTotal,1.5,6.5",
        "A,B,C\nA,0,1.5,4\nB,1.5,0,2.5\nC,4,2.5,0",
    ],
)
def test_every_shape_of_matrix_gives_the_same_distances(matrix):
    distances = imported({"t.csv": HEADER + "1,A,C,6:00,6:10,4", "m.csv": matrix}).problem["distances"]
    assert sorted((*sorted((d["from"], d["to"])), d["km"]) for d in distances) == [
        ("A", "B", 1.5),
        ("A", "C", 4),
        ("B", "C", 2.5),
    ]


@pytest.mark.parametrize(
    ("matrix", "place"),
    [
        (",A,B,C\nA,0,1,4\nB,0,3\nC,0", "row 3, column C"),
        (",A,B\nA,0,5\nB,0,0", "row 3, column B"),
        ("In miles\n,A,B\nA,0,5\nB,5,0", "row 1"),
    ],
)
def test_a_matrix_that_would_be_misread_is_refused(matrix, place):
    assert f"m.csv, {place}" in faults({"t.csv": TRAINS, "m.csv": matrix})


@pytest.mark.parametrize(
    "table",
    [
        "depot,station,type,count,availability\nShed,zürich,E200,12,0.7\nShed,Zürich,E400,18,",
        "Depot;Station;E200;E400;Total;Availability\nShed;Zürich;12;18;30;70%",
        "id,station,fleet,availability (%)\nShed,Zürich,E200:12; E400:18,70",
        "機務段,車站,車型,數量,可用率\nShed,Zürich,E200,12,0.7\nShed,Zürich,E400,18,0.7",
    ],
)
def test_every_shape_of_depot_table(table):
    assert imported({"t.csv": TRAINS, "d.csv": table}).problem["depots"] == [
        {"id": "Shed", "station": "Zürich", "availability": 0.7, "fleet": {"E200": 12, "E400": 18}}
    ]


def test_one_name_under_two_codes_is_two_stations():
    table = HEADER + "1,Newport (1),Newport (2),6:00,7:00,50\n"
    assert [trains(table)[0][end] for end in ("from", "to")] == ["Newport (1)", "Newport (2)"]
    assert "may be any of" in faults({"t.csv": table + "2,Newport,B,8:00,9:00,50"})["stations"]


def test_a_workbook_holds_every_table_with_excel_s_own_values():
    book = workbook(
        Trains=[
            ["Winter timetable"],
            HEADER.strip().split(","),
            [(401, "0000"), "Zürich", "Genève", (6.25 / 24, "h:mm"), (566 / 1440, "h:mm AM/PM"), 221.5],
            ["0402", "Genève", "Zürich", (23 / 24, "[h]:mm"), (1767 / 1440, "h:mm"), 1221.5],
        ],
        Km=[[], ["", "", "Zürich", "Genève"], ["", "Zürich", 0, 1.234]],
        Sheds=[["depot", "E200"], ["Zürich", 5]],
        Notes=[["Ask the planning office"]],
    )
    found = imported({"all.xlsx": book})
    assert found.problem["trains"] == trains(TRAINS)
    assert found.problem["distances"] == [{"from": "Zürich", "to": "Genève", "km": 1.234}]
    assert found.problem["depots"] == [{"id": "Zürich", "station": "Zürich", "fleet": {"E200": 5}}]
    assert "sheet Notes: Not read" in warned(found)


def test_a_workbook_s_serial_dates_and_faults():
    def book(km):
        row = [1, "A", "B", (45292.25, "yyyy-mm-dd hh:mm"), 45292.5, km]
        return {"t.xlsx": workbook(Plan=[HEADER.strip().split(","), [], row])}

    (train,) = imported(book(300)).problem["trains"]
    assert (train["id"], train["departure"], train["arrival"]) == (
        "1",
        "2024-01-01T06:00",
        "2024-01-01T12:00",
    )
    assert list(faults(book("far"))) == ["t.xlsx, sheet Plan, row 3, column F (km)"]
