import pytest

from locoroster import InputError, delay_trial
from tests.fleets import day, three_days
from tests.problems import duty, roster, shuttle
from tests.railway.verdicts import broken, checked, legs

BY_KM = {"id": "A", "every_km": 1000, "minutes": 300}
BY_HOURS = {"id": "B", "every_hours": 100, "minutes": 600}
WORKSHOPS = {
    "workshops": [
        {
            "id": "V",
            "station": "A",
            "slots": [{"id": "night", "from": "22:00", "to": "23:30", "capacity": 1}],
        },
        {"id": "W", "station": "A"},
    ],
    "depots": [{"id": "A", "station": "A", "workshops": ["V", "W"]}],
}


def codes(problem, *duties):
    return [each["code"] for each in checked(problem, *duties)["violations"] if each["rule"] != "coverage"]


@pytest.mark.parametrize(("used", "faults"), [(400, []), (400.001, ["exam"])])
def test_km_add_up_over_duties(used, faults):
    assert broken(three_days({"A": {"km": used}}, exams=[BY_KM]), day(1), day(2), day(3)) == faults


@pytest.mark.parametrize(("used", "faults"), [(39, []), (39.01, ["exam"])])
def test_hours_run_from_when_it_is_free_and_while_it_is_idle(used, faults):
    problem = three_days({"B": {"hours": used}}, {}, exams=[BY_HOURS])
    assert broken(problem, day(1, 2, by="E2"), day(3, to=None)) == faults


def test_an_exam_takes_the_place_of_the_inspection_and_starts_its_clock_again_when_over():
    problem = three_days({"B": {"hours": 20}}, exams=[{**BY_HOURS, "every_hours": 38}])
    assert legs(problem, day(1, exam="B"), kind="inspection") == [("inspection", "13:00", "23:00")]
    assert broken(problem, day(1, exam="B"), day(2, 3)) == []
    problem["exams"][0]["minutes"] -= 1
    assert broken(problem, day(1, exam="B"), day(2, 3)) == ["exam"]


def test_an_exam_does_those_that_it_includes_however_indirectly_and_no_greater_one():
    exams = [BY_KM, {**BY_HOURS, "includes": ["A"]}, {"id": "C", "minutes": 60, "includes": ["B"]}]
    assert broken(three_days({"A": {"km": 800}}, exams=exams), day(1, exam="C"), day(2, 3)) == []
    assert broken(three_days({"B": {"hours": 80}}, exams=exams), day(1, exam="A"), day(2, 3)) == ["exam"]


def test_one_that_is_overdue_may_go_to_its_exam_but_not_with_a_train():
    problem = three_days({"A": {"km": 1200}}, exams=[BY_KM])
    assert broken(problem, day(exam="A"), day(1, 2, 3)) == []
    assert broken(problem, day(1, exam="A"), day(2, 3)) == ["exam"]


def test_an_exam_uses_no_slot_and_only_its_own_workshops_can_do_it():
    problem = three_days({}, exams=[{**BY_KM, "workshops": ["V"]}], **WORKSHOPS)
    check = checked(problem, day(1, 2, 3, to="V", exam="A"))
    assert check["valid"]
    assert [use["count"] for use in check["slots"]] == [0]
    assert codes(problem, day(1, 2, 3, to="W", exam="A")) == ["exam_not_there"]


def test_an_exam_that_cannot_be_had_says_why():
    problem = three_days({}, exams=[BY_KM, {**BY_HOURS, "types": ["D"]}])
    assert codes(problem, day(1, exam="A", to=None)) == ["exam_at_open_end"]
    assert codes(problem, day(1, exam="Z")) == ["no_such_exam"]
    assert codes(problem, day(1, exam="B")) == ["exam_not_needed"]
    assert codes(shuttle(exams=[BY_KM]), duty("out back", exam="A")) == ["exam_needs_names"]


@pytest.mark.parametrize(("minutes", "faults"), [(780, []), (781, ["exam_over_capacity"])])
def test_one_exam_may_begin_at_the_instant_when_another_is_over(minutes, faults):
    problem = three_days({}, {}, exams=[{**BY_KM, "minutes": minutes, "capacity": 1}])
    assert codes(problem, day(by="E2", exam="A"), day(1, exam="A")) == faults


def test_each_workshop_has_the_capacity():
    problem = three_days({}, {}, exams=[{**BY_KM, "capacity": 1}], **WORKSHOPS)
    assert codes(problem, day(exam="A", to="V"), day(by="E2", exam="A", to="W")) == []
    assert codes(problem, day(exam="A", to="V"), day(by="E2", exam="A", to="V")) == ["exam_over_capacity"]


def test_an_exam_costs_an_inspection_and_its_own_price():
    problem = three_days({}, exams=[{**BY_KM, "cost": 700}], costs={"inspection": 50})
    parts = checked(problem, day(1, exam="A"), day(2, 3))["cost_parts"]
    assert (parts["inspection"], parts["exam"]) == (100, 700)


def test_the_time_of_an_exam_absorbs_no_delay():
    problem = three_days({}, exams=[{**BY_KM, "minutes": 1100}])
    trial = delay_trial(problem, roster(day(1, exam="A"), day(2, 3)), share=1)
    assert [each["spare_minutes"] for each in trial["connections"] if each["inspection"]] == [10]


def test_faults_name_their_places():
    exams = [
        {**BY_KM, "includes": ["B"], "workshops": ["X"]},
        {**BY_HOURS, "includes": ["A", "Z"]},
        {"id": "B"},
    ]
    stations = [{"id": "A", "yard": {}}, {"id": "B", "yard": {"count": -1}}, {"id": "C", "yard": 3}]
    with pytest.raises(InputError) as refused:
        checked(three_days({"Y": {}, "A": {"km": -1, "days": 3}, "B": 5}, exams=exams, stations=stations))
    assert {fault.path: fault.message.code for fault in refused.value.faults} == {
        "exams[0].includes": "exam_includes_itself",
        "exams[1].includes": "exam_includes_itself",
        "exams[2].includes": "exam_includes_itself",
        "exams[0].workshops[0]": "unknown_workshop",
        "exams[1].includes[1]": "unknown_exam",
        "exams[2].id": "duplicate_id",
        "exams[2].minutes": "required",
        "locomotives[0].exams": "unknown_exam",
        "locomotives[0].exams.A.km": "negative",
        "locomotives[0].exams.A.days": "unknown_field",
        "locomotives[0].exams.B": "must_be_object",
        "stations[0].yard": "yard_without_limit",
        "stations[1].yard.count": "negative",
        "stations[2].yard": "must_be_object",
    }
