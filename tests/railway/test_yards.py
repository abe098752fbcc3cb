import pytest

from locoroster.requests.plan_reader import load_plan
from tests.fleets import day, three_days, with_yard
from tests.problems import duty, roster, shuttle, train
from tests.railway.verdicts import broken


def standing(problem, *duties, at="A"):
    """By day, from 0."""
    (use,) = load_plan(with_yard(problem, at, count=9), roster(*duties)).check.yards
    return {night.day: len(night.stands) for night in use.nights}


@pytest.mark.parametrize(
    ("time", "at_a", "at_b"),
    [("03:00", 1, 0), ("07:29", 1, 0), ("07:30", 0, 0), ("10:00", 0, 1), ("11:00", 0, 0), ("13:00", 1, 0)],
)
def test_it_stands_from_getting_there_until_just_before_it_leaves_or_its_duty_starts(time, at_a, at_b):
    problem = shuttle({"stabling_time": time})
    assert [standing(problem, "out back", at=at).get(0, 0) for at in "AB"] == [at_a, at_b]


def test_every_repetition_of_a_long_inspection_counts_and_no_unused_locomotive():
    problem = shuttle(
        {"inspection": {"minutes": 48 * 60}}, depots=[{"id": "A", "station": "A", "fleet": {"E": 9}}]
    )
    assert standing(problem, "out back") == {0: 3}
    assert broken(with_yard(problem, count=3), "out back") == []
    assert broken(with_yard(problem, count=2), "out back") == ["yard"]


def test_in_a_week_it_stands_idle_on_the_days_without_work():
    trains = [
        train("out", "AB", "08:00", "10:00", days=["sun"]),
        train("back", "BA", "11:00", "13:00", days=["tue"]),
    ]
    problem = shuttle(horizon="weekly", trains=trains)
    assert standing(problem, "out@sun back@tue") == dict.fromkeys(range(2, 7), 1)
    assert standing(problem, "out@sun back@tue", at="B") == {0: 1, 1: 1}


def test_unnamed_locomotives_stand_from_the_first_departure_to_the_last_arrival():
    problem = three_days(locomotives=[])
    assert standing(problem, duty("out1 back1"), duty("out3 back3")) == {1: 1, 2: 1}
    assert standing(problem, duty("out3 back3")) == {1: 1, 2: 1}
    assert standing(problem, duty("out1", to=None), at="B") == {1: 1, 2: 1}
    assert standing(three_days(locomotives=[], rules={"stabling_time": "13:00"}), "out1 back1") == {
        0: 1,
        1: 1,
        2: 1,
    }


def test_named_locomotives_stand_from_when_they_are_free_whether_used_or_not():
    problem = three_days({}, {})
    assert standing(problem) == standing(problem, day(2)) == {0: 2, 1: 2, 2: 2}
    problem["locomotives"][1]["from"] = "2027-05-04T03:01"
    assert standing(problem, duty("out1 back3", locomotive="E1")) == {0: 1, 2: 1}


def test_an_exam_that_outlasts_the_plan_still_takes_room():
    problem = three_days({}, exams=[{"id": "B", "minutes": 40 * 60}])
    assert standing(problem, day(3, exam="B")) == dict.fromkeys(range(5), 1)


@pytest.mark.parametrize(("length", "faults"), [(40.2, []), (40.1, ["yard"])])
def test_lengths_add_up_exactly(length, faults):
    problem = with_yard(three_days({}, {}, types=[{"id": "E", "length": 20.1}]), length=length)
    assert sorted(set(broken(problem, day(1, 2, 3)))) == faults
