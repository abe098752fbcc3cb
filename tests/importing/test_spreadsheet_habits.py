"""What planners and their spreadsheets really do to tables."""

import io
from datetime import time

import openpyxl
import pytest
import xlsxwriter

import locoroster
from locoroster.importing.importing import import_roster
from tests.feeds import by_id, faults, imported, source, warned

HEADER = "train,from,to,departure,arrival,km"
OUT, BACK = "Aston,Brook,06:00,07:00,80", "Brook,Aston,08:00,09:00,80"
TRAINS = f"{HEADER}\n1,{OUT}\n2,{BACK}\n"


def book(rows, *merged):
    made = openpyxl.Workbook()
    for row in rows:
        made.active.append([cell or None for cell in row.split(",")] if isinstance(row, str) else row)
    for cells in merged:
        made.active.merge_cells(cells)
    made.save(data := io.BytesIO())
    return {"b.xlsx": data.getvalue()}


def column(found, key):
    return [train.get(key) for train in found.problem["trains"]]


def test_a_merged_cell_holds_for_its_rows_and_columns_but_a_title_does_not():
    rows = [
        "Winter timetable",
        f"{HEADER},loco type,Mo,Tu,We,Th,Fr,Sa,Su",
        f"1,{OUT},K1,x",
        "",
        f"2,{BACK},,,,,,,x",
    ]
    found = imported(book(rows, "A1:N1", "G3:G5", "H3:L3", "M5:N5"))
    assert column(found, "types") == [["K1"], ["K1"]]
    assert column(found, "days") == [["mon", "tue", "wed", "thu", "fri"], ["sat", "sun"]]


def test_merged_days_hold_for_each_train_of_a_grid():
    found = imported(
        book(["Station,km,1,3", "Days,,sat", "Aston,0,06:00,08:00", "Brook,80,07:00,09:00"], "C2:D2")
    )
    assert column(found, "days") == [["sat"], ["sat"]]


def test_a_formula_with_no_value_is_refused_only_where_it_is_read():
    rows = [f"{HEADER},units,note", f"1,{OUT},2,=A2", f"2,{BACK},2", "Total,,,,,=SUM(F2:F3)"]
    assert column(imported(book(rows)), "units") == [2, 2]
    rows[2] = f"2,{BACK},=G2"
    assert "formula '=G2'" in faults(book(rows))["b.xlsx, sheet Sheet, row 3, column G (units)"]
    grid = ["Station,km,1", "Aston,0,06:00", "Brook,40,=C2+0.02", "Cliff,80,07:00"]
    assert "formula" in "".join(faults(book(grid)).values())
    assert "formula" in "".join(faults({"t.csv": f"{HEADER},loco type\n1,{OUT},#N/A"}).values())


@pytest.mark.parametrize("saved", [0, 2])
def test_zeros_in_a_workbook_that_was_never_calculated_are_no_values(saved):
    with xlsxwriter.Workbook(data := io.BytesIO(), {"in_memory": True}) as made:
        sheet = made.add_worksheet()
        sheet.write_row(0, 0, f"{HEADER},units".split(","))
        sheet.write_row(1, 0, f"1,{OUT}".split(","))
        sheet.write_formula(1, 6, "=1+1", None, saved)
    if saved:
        assert column(imported({"b.xlsx": data.getvalue()}), "units") == [2]
    else:
        assert "formula" in "".join(faults({"b.xlsx": data.getvalue()}).values())


@pytest.mark.parametrize(
    ("cell", "minutes", "told"),
    [
        (time(1, 5), 65, ""),
        ("1:05", 65, ""),
        (0.0451, 65, "0.0451 as 65"),
        (0.25, 0.25, "fraction"),
        (65, 65, ""),
    ],
)
def test_minutes_that_a_spreadsheet_took_for_a_time(cell, minutes, told):
    found = imported({"t.csv": TRAINS} | book(["from,to,km,minutes", ["Aston", "Brook", 80, cell]]))
    assert found.problem["distances"][0]["minutes"] == minutes
    assert told in warned(found) and ("fraction" in warned(found)) == bool(told)


@pytest.mark.parametrize(
    ("first", "second", "days"),
    [
        ("Sa, So", "Mo-Do", ["sat sun", "mon tue wed thu"]),
        ("So", "Di", ["sun", "tue"]),
        ("So", "Pn-Wt", ["sat", "mon tue"]),
        ("L-V", "M", ["mon tue wed thu fri", "tue"]),
        ("lun-mer", "토일", ["mon tue wed", "sat sun"]),
    ],
)
def test_days_in_another_language_than_the_headings(first, second, days):
    found = imported({"t.csv": f'{HEADER},days\n1,{OUT},"{first}"\n2,{BACK},{second}'})
    assert [" ".join(each) for each in column(found, "days")] == days


@pytest.mark.parametrize(("cell", "cause"), [("So", "sat or sun"), ("M", "not a list of days")])
def test_days_that_may_mean_two_things_are_refused(cell, cause):
    assert cause in "".join(faults({"t.csv": f"{HEADER},days\n1,{OUT},{cell}"}).values())


@pytest.mark.parametrize(
    "text",
    [
        f"{HEADER},days\n1,{OUT},mon-thu\n1,Aston,Brook,06:30,07:30,80,sat\n1,{OUT},fri",
        "Station,km,1,1\nDays,,mon-fri,sat\nAston,0,06:00,06:30\nBrook,80,07:00,07:30",
        "train,days,station,arrival,departure,km\n1,mon-fri,Aston,,06:00,0\n1,mon-fri,Brook,07:00,,80\n"
        "1,sat,Aston,,06:30,0\n1,sat,Brook,07:30,,80",
        "Train,Aston,Brook,km,Days\n1,06:00,07:00,80,mon-fri\n1,06:30,07:30,80,sat",
    ],
    ids=["list", "columns", "stops", "rows"],
)
def test_one_number_with_other_times_on_other_days(text):
    found = imported({"t.csv": text})
    assert by_id(found) == {
        "1": "Aston Brook 06:00 07:00 80 mon tue wed thu fri",
        "1/2": "Aston Brook 06:30 07:30 80 sat",
    }
    roster, _ = import_roster(
        [source("r.csv", "Duty,Depot,Type,Train\n1,Aston,locomotive,1@sat")], found.problem
    )
    assert roster["duties"][0]["trains"] == ["1/2@sat"]


def test_one_number_twice_on_one_day_is_still_refused():
    text = f"{HEADER},days\n1,{OUT},mon-fri\n1,{BACK},fri-sat"
    assert "Duplicate" in "".join(faults({"t.csv": text}).values())


DATED = f"{HEADER},date,line\n" + "".join(
    f"{n},Aston,Brook,24:10,25:00,80,2027-03-0{n},L{n % 2}\n" for n in range(1, 10)
)


@pytest.mark.parametrize(
    ("options", "trains"),
    [
        ({"date": "2027-03-02"}, "2"),
        ({"date": "2027-03-02", "until": "2027-03-04"}, "234"),
        ({"week": True}, "1234567"),
        ({"routes": "l0"}, "2468"),
    ],
)
def test_days_and_lines_are_chosen_from_a_dated_table(options, trains):
    assert column(imported({"t.csv": DATED}, **options), "id") == list(trains)


@pytest.mark.parametrize(
    "options", [{"date": "2027-03-02"}, {"week": True}, {"routes": "x"}, {"route_types": "2"}]
)
def test_a_choice_that_a_table_cannot_honour_is_refused(options):
    assert list(faults({"t.csv": TRAINS}, **options)) == list(options)


def test_stations_in_columns_side_by_side_and_below_with_zeros_for_no_stop():
    text = (
        "Down,,,,,,Up\nTrain,Aston,Brook,Cliff,Notes (days),,Train,Cliff,Brook,Aston,Notes (days)\n"
        "1,06:00,00:00,07:00,daily,,2,08:00,08:30,00:00,sat\n3,00:00,23:00,23:30,sun\n"
        "Train,Aston,Brook arr,Brook dep,Cliff\n4,11:00,10:32,10:30,10:00\n"
    )
    found = imported({"t.csv": text, "d.csv": "from,to,km\nAston,Brook,30\nBrook,Cliff,40"})
    assert by_id(found) == {
        "1": "Aston Cliff 06:00 07:00 70 mon tue wed thu fri sat sun",
        "3": "Brook Cliff 23:00 23:30 40 sun",
        "2": "Cliff Brook 08:00 08:30 40 sat",
        "4": "Cliff Aston 10:00 11:00 70",
    }
    assert "may be midnight for 3" in warned(found)


def test_midnight_stays_a_time_where_every_zero_can_be_one():
    found = imported({"t.csv": "Train,Aston,Brook,Cliff,km\n1,23:00,23:30,00:00,70"})
    assert by_id(found) == {"1": "Aston Cliff 23:00 24:00 70"}


@pytest.mark.parametrize("again", [",,,,", "1,Aston,Cliff,06:00,07:00"])
def test_a_list_of_stops_with_the_train_s_own_times_beside_them(again):
    text = "train,from,to,departure,arrival,station,arrival,departure,km\n"
    text += "1,Aston,Cliff,06:00,07:00,Aston,--,06:00,0\n"
    text += f"{again},Brook,06:29,06:31,30\n{again},Cliff,07:00,--,70"
    assert by_id(imported({"t.csv": text})) == {"1": "Aston Cliff 06:00 07:00 70"}


def test_a_rotation_column_is_the_operator_s_roster_even_without_numbers():
    found = imported(
        {"t.csv": f"from,to,departure,arrival,km,block\n{BACK},x\nAston,Brook,06:10,07:10,80,y\n{OUT},x"}
    )
    assert {duty["id"]: duty["trains"] for duty in found.roster["duties"]} == {
        "x": ["Aston-Brook-06:00", "Brook-Aston-08:00"],
        "y": ["Aston-Brook-06:10"],
    }
    assert locoroster.check(found.problem, found.roster)["valid"]
    weekly = imported({"t.csv": f"{HEADER},days,Umlauf\n1,{OUT},sat-sun,x\n2,{BACK},sat,x"})
    assert [duty["trains"] for duty in weekly.roster["duties"]] == [["1@sat", "2@sat"], ["1@sun"]]


@pytest.mark.parametrize(
    "table", ["type,may be replaced by\nk1,K2\nK2,K3\nK3,-", "Type;Stands in for\nK2;K1\nK3;K2"]
)
def test_a_type_stands_in_for_another_only_as_listed(table):
    trains = f"{HEADER},loco type,formations\n1,{OUT},K1\n2,{BACK},K3\n3,{OUT},,2 x K2"
    depots = "depot,K1,K2,K3\nAston,1,2,2"
    found = imported({"t.csv": trains, "s.csv": table, "d.csv": depots})
    assert column(found, "types") == [["K1", "K2"], ["K3"], None]
    assert column(found, "formations")[2] == [{"K2": 2}, {"K3": 2}]
