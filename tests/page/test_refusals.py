"""Where the page cannot do what was asked, it says so in the planner's words and offers a way on."""

import json

from playwright.sync_api import expect

from tests.page.scenes import TIMETABLE, crossing, settled
from tests.problems import duty, roster, shuttle, train


def test_a_train_hauled_twice_is_no_version_and_is_left_to_the_search(planner):
    page = planner.page
    planner.refusals = {422}
    trains = [train("out", "AB", "08:00", "10:00", dead_places=2), train("back", "BA", "11:00", "13:00")]
    planner.open_check(shuttle(trains=trains), roster(duty("out", dead=[0]), duty("out back", dead=[0])))
    planner.bar("out").click()
    page.keyboard.press("f")
    for each in ("Duty 1", "Duty 2"):
        page.get_by_role("dialog").get_by_label(each).select_option("Hauls")
    planner.press("Apply")
    settled(planner, "out is hauled 2 times")
    planner.press("Save as a version")
    expect(page.get_by_role("alert")).to_contain_text("This rosterout is hauled 2 times")
    expect(page.get_by_role("alert")).to_contain_text("solve again and let the search mend them")

    page.get_by_label("Search for at most").fill("1")
    result = planner.solve("Solve again")
    assert [each["trains"] for each in result["duties"]] == [["out", "back"]]


def test_a_full_train_is_offered_a_dead_ride_and_no_change_in_km_is_none_in_german(planner):
    page = planner.page
    planner.refusals = {422}
    planner.open_check(crossing(), roster("1 2", "3 4"))
    planner.bar("2").click()
    page.keyboard.press("f")
    page.get_by_label("One more locomotive").select_option("Hauls")
    planner.press("Apply")
    expect(page.get_by_role("alert")).to_contain_text("2 has as many hauling locomotives as it takes")
    planner.press("Let one ride dead instead")
    expect(page.locator(".placing")).to_contain_text("Let a locomotive ride dead in 2:Legal places")
    planner.press("Cancel")

    planner.bar("2").click()
    planner.press("Swap")
    planner.press("Put it there")
    settled(planner, "No rule is broken")
    planner.speak("Deutsch")
    settled(planner, "400,0 km")


def test_a_second_problem_is_a_fresh_start_whose_locks_are_listed_and_whose_calendar_is_kept(planner):
    page = planner.page
    planner.refusals = {422}
    planner.open()
    planner.upload(TIMETABLE, {"first.json": json.dumps(crossing())})
    page.get_by_label("Turnaround before a train").fill("45")
    second = shuttle(locked=roster("out back"), calendar={"from": "2027-01-04"})
    planner.upload(TIMETABLE, {"second.json": json.dumps(second)})
    planner.press("Start afresh with second.json alone")
    expect(page.locator(".pins")).to_have_text("From the files:Locked out → back")
    expect(page.get_by_label("Turnaround before a train")).to_have_value("30")
    # What daily running writes into a problem, and the calendar, are nothing to type.
    expect(page.get_by_label("Now", exact=True).or_(page.get_by_text("Other trains"))).to_have_count(0)
    page.get_by_label("Turnaround before a train").fill("20")
    assert json.loads(planner.download("Problem").path().read_bytes())["calendar"]["from"] == "2027-01-04"
