import pytest

import locoroster
from tests.fleets import day, three_days, with_yard
from tests.problems import roster, shuttle

EXAMS = [
    {"id": "A", "every_km": 3000, "minutes": 120},
    {"id": "B", "every_hours": 1000, "minutes": 600, "includes": ["A"], "capacity": 1},
]
USED = {"A": {"km": 2500}, "B": {"hours": 900}}
PROBLEM = three_days(USED, USED, exams=EXAMS)
ROSTER = roster(day(1, exam="B"), day(2, exam="A"), day(3, to=None))


def clocks(left, number=0):
    return left["problem"]["locomotives"][number]["exams"]


def test_clocks_run_on_with_the_trains_and_the_hours():
    left = locoroster.advance(PROBLEM, ROSTER, "2027-05-03T09:00")
    assert clocks(left) == {"A": {"km": 2600, "hours": 10}, "B": {"km": 100, "hours": 910}}
    assert clocks(left, 1) == {"A": {"km": 2500, "hours": 9}, "B": {"km": 0, "hours": 909}}
    assert [each.get("exam") for each in left["start_from"]["duties"]] == ["B", "A", None]


def test_what_is_left_at_the_end_is_the_same_from_every_hour_and_by_any_steps():
    def left_at_the_end(problem, duties):
        check = locoroster.check(problem, duties)
        assert check["valid"]
        return [(each["km_left"], each["hours_left"]) for each in check["exam_clocks"]]

    expected, step = left_at_the_end(PROBLEM, ROSTER), {"problem": PROBLEM, "start_from": ROSTER}
    for hour in range(1, 56):
        to = f"2027-05-0{3 + hour // 24}T{hour % 24:02}:00"
        step = locoroster.advance(step["problem"], step["start_from"], to)
        assert step["problem"] == locoroster.advance(PROBLEM, ROSTER, to)["problem"]
        assert left_at_the_end(step["problem"], step["start_from"]) == expected


def test_an_exam_under_way_is_finished_and_a_plan_that_takes_its_place_is_warned():
    left = locoroster.advance(PROBLEM, ROSTER, "2027-05-03T15:00")
    assert left["problem"]["locomotives"][0]["from"] == "2027-05-03T23:00"
    assert clocks(left) == {"A": {"km": 0, "hours": 0}, "B": {"km": 0, "hours": 0}}
    assert [each["code"] for each in left["warnings"]] == ["exam_under_way"]
    for exam, warned in (("B", True), ("A", False)):
        check = locoroster.check(left["problem"], roster(day(by="E2", exam=exam)))
        assert ("exam_beside_earlier" in [each["code"] for each in check["warnings"]]) == warned


def test_the_hours_run_while_a_locomotive_is_out():
    out = {"event": "out", "locomotive": "E2", "until": "2027-05-05T00:00"}
    assert (
        clocks(locoroster.advance(PROBLEM, ROSTER, "2027-05-03T01:00", events=[out]), 1)["B"]["hours"] == 948
    )


@pytest.mark.parametrize("exams", [EXAMS, []])
def test_numbered_locomotives_have_no_history_and_that_is_told(exams):
    left = locoroster.advance(shuttle(exams=exams), roster("out back"), "2027-05-03T09:00", 2)
    assert [each["code"] for each in left.get("warnings", ())] == ["clocks_start_at_0"] * bool(exams)


def test_an_overfull_yard_is_told_but_does_not_stop_the_clock():
    left = locoroster.advance(with_yard(PROBLEM, count=1), ROSTER, "2027-05-04T09:00")
    assert [each["code"] for each in left["warnings"]] == ["yard_full"]
