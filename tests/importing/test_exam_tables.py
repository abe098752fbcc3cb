import pytest

from locoroster import InputError
from tests.feeds import imported

TABLES = {
    "trains.csv": "id,from,to,departure,arrival,km\n1,P,Q,2027-05-03 08:00,2027-05-03 10:00,100\n",
    "exams.csv": "Exam,Every km,Every days,Minutes,Includes,Capacity\nA,12000,,360,,\nB,,92,600,A,1\n",
}


def fleet(headings, cells):
    sheet = f"Number,Type,Depot,Where,From when,{headings}\nE1,E,P,P,2027-05-03 06:00,{cells}\n"
    return imported({**TABLES, "fleet.csv": sheet})


def test_tables_of_exams_and_of_yards():
    stations = "Station,Yard,Yard length (m)\nP,3,\nQ,,120.5\n"
    problem = imported({**TABLES, "stations.csv": stations}).problem
    assert problem["exams"] == [
        {"id": "A", "every_km": 12000, "minutes": 360},
        {"id": "B", "every_hours": 2208, "minutes": 600, "includes": ["A"], "capacity": 1},
    ]
    assert [each["yard"] for each in problem["stations"]] == [{"count": 3}, {"length": 120.5}]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("km since A,hours since B", "9000,54"),
        ("Km since last A exam,Days since exam b", "9000,2.25"),
        ("KM SINCE EXAM A,Last B", "9000,2027-05-01"),
        ("Odometer,km at last A,Date of last B exam", "509000,500000,01.05.2027"),
        ("km seit A,B exam date", "9000,1 May 2027"),
        ("A檢後里程,上次B檢日期", "9000,2027/5/1"),
    ],
)
def test_clocks_as_people_keep_them_leave_a_locomotive_fresh(headings, cells):
    found = fleet(headings, cells)
    (locomotive,) = found.problem["locomotives"]
    assert locomotive["exams"] == {"A": {"km": 9000}, "B": {"hours": 54}}
    assert not {"km", "hours"} & locomotive.keys()
    assert "columns_not_used" not in [each.message.code for each in found.warnings]


def test_a_last_that_is_no_exam_is_left_unread():
    found = fleet("km since inspection,Last inspection,Last driver", "300,2027-05-02 18:00,Jo")
    (locomotive,) = found.problem["locomotives"]
    assert (locomotive["km"], locomotive.get("hours")) == ({"inspection": 300}, None)
    assert any("Last driver" in each.message for each in found.warnings)


@pytest.mark.parametrize(("cell", "code"), [("2027-06-01", "clock_runs_backwards"), ("soon", "not_a_date")])
def test_a_date_that_cannot_be_the_last_is_refused_at_its_cell(cell, code):
    with pytest.raises(InputError) as refused:
        fleet("Last B", cell)
    assert [(each.path, each.message.code) for each in refused.value.faults] == [
        ("fleet.csv, row 2, column F (Last B)", code)
    ]
