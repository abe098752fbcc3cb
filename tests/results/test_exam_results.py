import io

import openpyxl
import pytest

from locoroster.exporting import WRITERS
from locoroster.importing.importing import import_roster
from locoroster.importing.sources import Source
from locoroster.messages import LANGUAGES
from locoroster.schemas.replies.results import CheckSchema
from locoroster_cli.tables import roster_tables
from tests.fleets import day, three_days, with_yard
from tests.problems import duty, shuttle, train
from tests.railway.verdicts import checked

EXAMS = [
    {"id": "A", "every_km": 3000, "minutes": 120},
    {"id": "B", "every_hours": 1000, "minutes": 600, "includes": ["A"], "capacity": 1},
]


@pytest.fixture(scope="module")
def plan():
    """E1 has exam B on the first day, and E2 hauls on the other two. They run 100 km a day on average."""
    clocks = {"A": {"km": 2500}, "B": {"hours": 900}}, {"A": {"km": 2000}, "B": {"hours": 100}}
    charge = {"id": "charge", "stations": ["A"], "every_km": 900, "km_per_minute": 20}
    problem = three_days(*clocks, exams=EXAMS, services=[charge], types=[{"id": "E", "length": 19.5}])
    problem = with_yard(problem, count=3, length=40)
    return problem, checked(problem, day(1, exam="B"), day(2, 3, by="E2"))


def test_what_is_left_of_each_exam_at_the_last_arrival_and_when_it_is_due(plan):
    _, check = plan
    assert check["valid"]
    assert CheckSchema().validate(check) == {}
    assert [
        (
            e["locomotive"],
            e["exam"],
            e["km_left"],
            e["hours_left"],
            e["due"]["date"],
            e["due_soon"],
            e["duties"],
        )
        for e in check["exam_clocks"]
    ] == [
        ("E1", "A", 3000, None, "2027-06-04", False, ["1"]),
        ("E1", "B", None, 962, "2027-06-14", False, ["1"]),
        ("E2", "A", 600, None, "2027-05-11", True, []),
        ("E2", "B", None, 839, "2027-06-09", False, []),
    ]
    assert [(each["path"], each["message"]) for each in check["warnings"]] == [
        ("exams[0]", "Exam A is due by a week after the plan's end for E2 (2027-05-11).")
    ]


@pytest.mark.parametrize(("used", "soon"), [(771, True), (770.9, False)])
def test_a_week_after_the_plan_counts_for_an_idle_locomotive_too(used, soon):
    check = checked(three_days({"B": {"hours": used}}, exams=[{**EXAMS[1], "includes": []}]))
    assert [each["code"] for each in check["warnings"]] == ["exam_due_soon"] * soon


def test_the_reserve_leaves_out_the_lesser_exams_that_a_greater_one_does():
    exams = [
        {"id": "A", "every_km": 2000, "minutes": 1440},
        {**EXAMS[1], "every_hours": 960, "minutes": 4 * 1440},
    ]
    # At 200 km a day, A takes one day in 10 and B four in 40. Every fourth A is a B.
    assert checked(shuttle(exams=exams), "out back")["exam_reserve"] == [
        {"type": "E", "locomotives": 1, "reserve": 0.175, "exams": {"A": 0.075, "B": 0.1}}
    ]


def test_a_yard_has_its_fullest_night(plan):
    (yard,) = plan[1]["yards"]
    assert (yard["night"]["date"], yard["count"], yard["length"]) == ("2027-05-03", 2, 39)
    assert sorted(yard["locomotives"]) == ["E1", "E2"]


@pytest.mark.parametrize(("second_arrives", "most", "time"), [("24:19", 2, "00:19"), ("24:20", 1, "00:00")])
def test_one_charges_until_it_is_full_also_past_midnight(second_arrives, most, time):
    trains = [train("1", "AB", "21:00", "23:30"), train("2", "AB", "22:00", second_arrives)]
    trains += [train("3", "BA", "05:00", "07:00"), train("4", "BA", "06:00", "08:00")]
    charge = {"id": "charge", "stations": ["B"], "every_km": 150, "km_per_minute": 2}
    duties = (duty(runs, (1, "B", "charge")) for runs in ("1 3", "2 4"))
    assert checked(shuttle(trains=trains, services=[charge]), *duties)["charging"] == [
        {"station": "B", "service": "charge", "count": most, "day": 1, "time": time}
    ]


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
def test_a_spreadsheet_gives_the_exam_back(plan, suffix, lang):
    problem, check = plan
    roster, warnings = import_roster([Source.of(f"r.{suffix}", WRITERS[suffix].write(check, lang))], problem)
    assert [each.get("exam") for each in roster["duties"]] == ["B", None]
    assert [each for each in warnings if each.message.code == "no_header_in_sheet"] == []


def test_the_workbook_the_chart_and_the_command_show_them(plan):
    _, check = plan
    book = openpyxl.load_workbook(io.BytesIO(WRITERS["xlsx"].write(check)))
    _, _, _, due, _ = book["Exam clocks"].values
    assert (*due[:4], str(due[5].date()), *due[6:8]) == ("E2", "A", "A", 600, "2027-05-11", "km", "yes")
    assert list(book["Yard use"].values)[1][2:6] == (2, 3, 39, 40)
    assert list(book["Charging"].values)[1][:3] == ("A", "charge", 1)
    chart = WRITERS["svg"].write(check).decode()
    assert chart.count('class="inspection exam"') == 1
    assert "39 / 40" in chart
    tables = {each.title: [list(column.cells) for column in each.columns] for each in roster_tables(check)}
    assert tables["Exams at the plan's end"][-1][2] == "about 2027-05-11, soon"
    assert tables["Yards in use"][-1] == ["2 of 3, 39 of 40 in length"]
