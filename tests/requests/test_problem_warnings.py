"""Doubts about the railway, which every format gets."""

import pytest

from locoroster.requests.problem_reader import load_problem
from tests.feeds import by_id, doubted, imported


def warnings(*trains, **more):
    keys = ("id", "from", "to", "departure", "arrival", "days")
    listed = [dict(zip(keys, train.split(), strict=False)) | {"km": 300} for train in trains]
    for train in listed:
        if "days" in train:
            train["days"] = train["days"].split(",")
    depots = [{"id": "D", "station": listed[0]["from"], "fleet": {"E": 9}}]
    problem = {"trains": listed, "depots": depots, "rules": {"turnaround_minutes": 5}, **more}
    return {warning.path: warning.message for warning in load_problem(problem)[1]}


def pair(one="Aston", other="Brook", back=None):
    return f"1 {one} {other} 06:00 10:00", f"2 {back or other} {one} 11:00 15:00"


def test_identical_trains_are_one_warning_with_a_count():
    found = warnings(*pair(), *(f"c{n} Aston Brook 06:00 10:00" for n in range(9)))
    assert list(found) == ["trains[2]"]
    assert "Train c0 is identical to train 1 (trains[0])" in found["trains[2]"]
    assert "9 such" in found["trains[2]"] and "c8" not in found["trains[2]"]


def test_trains_alike_on_different_days_are_not_copies():
    week = ("1 A B 06:00 10:00 mon,tue", "2 B A 11:00 15:00 mon")
    assert warnings(*week, "3 A B 06:00 10:00 wed", horizon="weekly") == {}
    assert list(warnings(*week, "3 A B 06:00 10:00 wed,tue", horizon="weekly")) == ["trains[2]"]


def test_copies_can_be_dropped_day_by_day():
    table = "id,from,to,dep,arr,km,days\n" + "".join(
        f"{name},A,A,6:00,7:00,50,{days}\n"
        for name, days in (("1", "mon-wed"), ("2", "tue"), ("3", "wed-thu"))
    )
    found = imported({"t.csv": table}, drop_copies=True)
    assert by_id(found) == {"1": "A A 06:00 07:00 50 mon tue wed", "3": "A A 06:00 07:00 50 thu"}
    assert doubted(found) == ""


@pytest.mark.parametrize("slip", ["Brook.", "brook", "Brok", "Borok", "Bruok", "Bröok", "Brooks"])
def test_a_station_that_is_nearly_another(slip):
    (message,) = warnings(*pair(back=slip)).values()
    assert all(text in message for text in (repr(slip), "'Brook'", "is nearly"))


@pytest.mark.parametrize(
    "names", [("Yard1", "Yard2"), ("PL001", "PL010"), ("台北", "台中"), ("NDLS", "NDLM")]
)
def test_numbered_stations_codes_and_short_names_are_not_misspellings(names):
    assert "nearly" not in str(warnings(*pair(other=names[0], back=names[1])))


def test_like_names_with_trains_of_their_own_or_between_them_are_two_stations():
    assert warnings(*pair("Hamburg", "Homburg")) == {}
    assert (
        warnings(*pair("Kiel", "Hamburg"), "3 Kiel Homburg 07:00 11:00", "4 Homburg Kiel 12:00 16:00") == {}
    )


def test_a_station_that_trains_only_reach_or_leave():
    found = warnings(*pair(), "3 Dale Cliff 07:00 11:00")
    assert "only reach 'Cliff'" in found["trains[2].to"] and "only leave 'Dale'" in found["trains[2].to"]
    assert warnings(*pair(), "3 Dale Cliff 07:00 11:00", horizon="once") == {}


@pytest.mark.parametrize(("km", "paths"), [(8, []), (300, ["trains[42].to"])])
def test_in_a_large_timetable_a_train_that_ends_a_little_short_is_no_doubt(km, paths):
    many = [f"t{n} Aston Brook 07:{n:02} 11:{n:02}" for n in range(40)]
    distances = [{"from": "Brook", "to": "Cliff", "km": km}]
    assert list(warnings(*pair(), *many, "3 Aston Cliff 07:00 11:00", distances=distances)) == paths


@pytest.mark.parametrize("times", ["16:00 12:00", "02:00 22:00"])
def test_swapped_times(times):
    assert "swapped" in warnings(*pair(), f"3 Aston Brook {times}")["trains[2]"]


def test_night_trains_are_not_swapped():
    assert warnings(*pair(), "3 Aston Brook 22:00 03:00") == {}
    assert warnings("1 A B 18:00 09:00", "2 B A 19:00 10:00") == {}


def test_a_table_s_doubts_name_its_rows():
    table = "id,from,to,dep,arr,km\n1,A,A,6:00,7:00,50\n2,A,A,6:00,7:00,50\n"
    assert "t.csv, row 3: Train 2 is identical to train 1 (t.csv, row 2)" in doubted(
        imported({"t.csv": table})
    )
