"""The rest of a legal roster stays legal with formations, coupling, closed lines and turnarounds."""

import pytest

import locoroster
from tests.problems import duty, roster, shuttle, train, units

DAY = "2027-06-07"


def rest_is_legal(problem, duties, to, **more):
    left = locoroster.advance(problem, duties, to, **{"days": 2, **more})
    assert locoroster.check(left["problem"], left["start_from"])["violations"] == []
    return left


def trains(left):
    return {each["id"].replace("2027-06-", ""): each for each in left["problem"]["trains"]}


@pytest.mark.parametrize("time", ["00:10", "00:30", "06:30", "06:57", "08:30", "15:40", "15:50", "19:55"])
def test_the_example_at_any_time_and_again_later(time):
    left = rest_is_legal(*units(), f"{DAY}T{time}")
    assert (trains(left)["C8@08"]["needs"], trains(left)["C8@08"]["line"]) == ({"seats": 400}, "Coast")
    rest_is_legal(left["problem"], left["start_from"], f"{DAY}T20:30")


def test_a_unit_that_turns_on_its_line_keeps_its_next_train_unless_it_is_too_late_for_it():
    left = rest_is_legal(*units(), f"{DAY}T09:30")
    assert trains(left)["C5@07"]["locomotives"] == ["Long-1"]
    late = [{"event": "late", "train": "C4", "minutes": 6}]
    left = locoroster.advance(*units(), f"{DAY}T09:30", events=late)
    assert ("locomotives" in trains(left)["C5@07"], left["problem"]["locomotives"][0]["from"][11:]) == (
        False,
        "10:11",
    )


def test_a_train_that_one_unit_has_set_out_for_needs_the_rest_of_a_formation():
    problem, duties = units()
    problem["rules"]["coupling_minutes"], problem["stations"] = 0, []
    assert trains(rest_is_legal(problem, duties, f"{DAY}T09:30"))["C8@07"]["needs"]
    problem = shuttle(depots=[{"id": s, "station": s, "fleet": {"E": 1, "D": 1}} for s in "AC"])
    problem["trains"][0]["formations"] = [{"E": 1, "D": 1}, {"D": 2}, {"E": 1}]
    left = rest_is_legal(problem, roster("out back", duty("out", depot="C", type="D")), f"{DAY}T07:00")
    assert trains(left)["out@07"]["formations"] == [{"E": 1}, {"D": 1}]


def test_a_pair_of_two_depots_is_carried_past_a_station_where_it_could_not_be_coupled():
    problem = shuttle(
        trains=[{**each, "units": 2} for each in shuttle()["trains"]],
        depots=[{"id": name, "station": "A", "fleet": {"E": 1}} for name in "AZ"],
        stations=[{"id": "A"}, {"id": "B", "coupling": False}, {"id": "C"}],
    )
    left = rest_is_legal(problem, roster("out back", duty("out back", depot="Z")), f"{DAY}T09:00")
    assert next(iter(trains(left))) == "out@08"
    problem["trains"][1].update(departure="05:00", arrival="07:00")
    left = rest_is_legal(problem, roster("out back", duty("out back", depot="Z")), f"{DAY}T07:15", days=1)
    assert list(trains(left)) == ["out@07", "back@08"]


def test_weekly_closures_get_dates_and_are_topped_up():
    problem = shuttle(horizon="weekly", trains=[train("out", "AB", "08:00", "10:00", days=["tue"])])
    daily = {"from": "01:00", "to": "02:00"}
    problem["distances"][0]["closed"] = [{"from": "09:00", "to": "12:00", "days": ["tue"]}, daily]
    left = rest_is_legal(problem, roster("out@tue"), DAY)
    closed = left["problem"]["distances"][0]["closed"]
    assert (closed[0], closed[-1]) == ({"from": "2027-06-08T09:00", "to": "2027-06-08T12:00"}, daily)
    later = locoroster.advance(
        left["problem"], left["start_from"], "2027-06-08T04:00", days=15, timetable=problem
    )
    assert {"from": "2027-06-22T09:00", "to": "2027-06-22T12:00"} in later["problem"]["distances"][0][
        "closed"
    ]


def test_a_cancelled_train_needs_no_formation():
    left = locoroster.advance(*units(), f"{DAY}T09:30", events=[{"event": "cancelled", "train": "C8"}])
    assert (trains(left)["C8@07"]["units"], "needs" in trains(left)["C8@07"]) == (0, False)
