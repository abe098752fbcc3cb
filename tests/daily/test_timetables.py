"""Topping up from a timetable, its calendar, and the same train in another issue of it."""

import json

import locoroster
from locoroster.requests.request import load_request
from tests.daily.test_advancing import DAY, advanced, trains, warnings
from tests.feeds import FEED, feed, imported
from tests.problems import duty, published, roster, shuttle, tra_53

RULES = json.dumps({"depots": [{"id": "A", "station": "A", "fleet": {"E": 3}}]})
WEEKDAY = roster("101 102", "103")


def broken(left):
    return {each["rule"] for each in locoroster.check(left["problem"], left["start_from"])["violations"]}


def on(left, day):
    return sorted(t["id"].partition("@")[0] for t in left["problem"]["trains"] if t["id"].endswith(day))


def test_a_holiday_is_laid_out_and_topped_up_as_a_holiday():
    holiday = "service_id,date,exception_type\nwork,20240110,2\nrest,20240110,1\n"
    problem = imported({"feed.zip": feed(calendar_dates=holiday)}, RULES, date="2024-01-02").problem
    at_once = locoroster.advance(problem, WEEKDAY, "2024-01-08", 7)
    first = locoroster.advance(problem, WEEKDAY, "2024-01-08", 2)
    topped = locoroster.advance(
        first["problem"], first["start_from"], "2024-01-08", 7, timetable=problem, timetable_roster=WEEKDAY
    )
    for left in (at_once, topped):
        # 103 leaves after midnight, so it belongs to the day before.
        assert [on(left, f"01-{day:02}") for day in (8, 9, 10, 11, 13)] == [
            ["101", "102"], ["101", "102", "103"], ["103", "201"], ["101", "102"], ["103", "201"]
        ]  # fmt: skip
        check = locoroster.check(left["problem"], left["start_from"])
        assert {(each["rule"], each["runs"][0][:3]) for each in check["violations"]} == {("coverage", "201")}
    assert "201@2024-01-10" in warnings(topped)
    assert "On other dates its trains are taken to repeat" in warnings(
        locoroster.advance(problem, WEEKDAY, DAY)
    )


def test_a_jump_past_the_last_day_works_the_days_between():
    first = locoroster.advance(tra_53(), published(), DAY, 2)
    timetable = {"timetable": tra_53(), "timetable_roster": published()}
    left = locoroster.advance(first["problem"], first["start_from"], "2027-06-12T09:00", 2, **timetable)
    at_once = locoroster.advance(tra_53(), published(), "2027-06-12T09:00", 2)
    assert (left["problem"]["locomotives"], warnings(left), broken(left)) == (
        at_once["problem"]["locomotives"],
        "",
        set(),
    )


def test_topping_up_breaks_no_limit_and_says_what_it_leaves_uncovered():
    problem = shuttle({"inspection": {"every_km": 400}})
    problem["trains"][0] |= {"departure": "23:00", "arrival": "23:50"}
    first = advanced("00:00", problem=problem, days=1)
    for each in first["problem"]["locomotives"]:
        each |= {"km": {"inspection": 250}}
    left = locoroster.advance(
        first["problem"], roster(), DAY, 3, timetable=problem, timetable_roster=roster("out back")
    )
    assert broken(left) <= {"coverage"}
    assert "gives no locomotive to these new runs" in warnings(left)


def test_a_dated_timetable_tops_up_too():
    whole, first = advanced("00:00", days=5), advanced("00:00", days=2)
    dated = {"timetable": whole["problem"], "timetable_roster": whole["start_from"]}
    left = locoroster.advance(first["problem"], first["start_from"], "2027-06-08T06:00", 3, **dated)
    assert (list(trains(left))[-1], broken(left)) == ("back@10", set())


def test_start_from_finds_the_same_trains_under_other_ids():
    def issue(prefix, **more):
        trips = FEED["trips.txt"].replace("up,101", f"{prefix}up,7").replace("down,102", f"{prefix}down,7")
        times = (
            FEED["stop_times.txt"].replace("\nup,", f"\n{prefix}up,").replace("\ndown,", f"\n{prefix}down,")
        )
        return imported(
            {"feed.zip": feed(trips=trips, stop_times=times, **more)}, RULES, date="2024-01-02"
        ).problem

    before = locoroster.check(issue("old-"), roster("old-up old-down", "103"))
    request = load_request({"problem": issue("new-"), "options": {"start_from": before}})
    assert [each.runs for each in request.start_from] == [("new-up", "new-down"), ("103",)]
    assert request.warnings[-1].params == {"id": 1, "number": 0, "times": 2, "gone": 0}
    moved = shuttle()
    moved["trains"][0] |= {"id": "T1", "departure": "07:55", "metadata": {"number": "out"}}
    request = load_request({"problem": moved, "options": {"start_from": roster(duty("out back"))}})
    assert (request.start_from[0].runs, request.warnings[-1].params["number"]) == (("T1", "back"), 1)
