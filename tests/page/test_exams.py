import json

from playwright.sync_api import expect

from tests.fleets import day, three_days
from tests.problems import roster


def test_an_exam_a_clock_and_a_yard_are_typed_in_and_shown_in_a_check(planner):
    page = planner.page
    files = {"problem.json": three_days({}), "roster.json": roster(day(1, exam="B"), day(2, 3))}
    planner.open()
    planner.upload("Drop files here", {name: json.dumps(each) for name, each in files.items()})
    fleet = planner.unfold("Named locomotives")
    exams = planner.unfold("Exams")
    planner.press("Add an exam")
    planner.fill({"Exam": "B", "Lasts, min": "600", "Due after, km": "1000"}, exams)
    planner.fill({"Km since exam B": "850"}, fleet)
    stabling = planner.unfold("Stabling")
    planner.press("Add a station")
    planner.fill({"Stabling at": "A", "Yard, locomotives": "1"}, stabling)
    assert planner.serious_barriers() == []
    planner.press("Check the roster in these files")
    expect(page.get_by_text("E1 has used up 1050").first).to_be_visible()
    expect(page.get_by_role("row", name="E1 B 600")).to_contain_text("about 2027-05-08, soon")
    expect(page.get_by_role("row", name="A 2027-05-03 1 / 1")).to_contain_text("full")
    expect(page.locator(".sheet .exam")).to_have_count(1)
