"""Nothing that the planner has dropped, typed or changed is lost."""

import json
import random
import re

import pytest
from playwright.sync_api import expect

from tests.page.planner import Planner
from tests.page.scenes import RULES, TIMETABLE, TRAINS, crossing, settled, with_evening_train
from tests.problems import roster, shuttle
from tests.stack import Stack

DEPOTS = "depot,station,type,fleet\nShed,A,E,2\n"
DISTANCES = "from,to,km\nA,B,77\n"
FEED = {
    "agency.txt": "agency_name,agency_url,agency_timezone\nLine,https://example.org,UTC\n",
    "stops.txt": "stop_id,stop_name,stop_lat,stop_lon\nA,A,50,8\nB,B,50.5,8\n",
    "routes.txt": "route_id,route_short_name,route_type\nR,R,2\n",
    "trips.txt": "route_id,service_id,trip_id\nR,first,early\nR,second,late\n",
    "calendar_dates.txt": "service_id,date,exception_type\nfirst,20270607,1\nsecond,20270608,1\n",
    "stop_times.txt": "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n"
    "early,06:00:00,06:00:00,A,1\nearly,07:00:00,07:00:00,B,2\n"
    "late,18:00:00,18:00:00,A,1\nlate,19:00:00,19:00:00,B,2\n",
}


def problem_download(planner):
    return json.loads(planner.download("Problem").path().read_bytes())


def drop_trains(planner, count, others=None):
    """Waits for the forms that come of them."""
    rows = "".join(f"x{n},A,A,15:00,16:00,10\n" for n in range(count - 2))
    planner.upload(TIMETABLE, {"trains.csv": TRAINS + rows, **(others or {})})
    expect(planner.page.get_by_text(f"Trains: {count} ")).to_be_visible()


def test_the_other_files_outlast_a_reload_and_a_mended_one_and_reach_a_new_tab(planner):
    planner.open()
    drop_trains(planner, 2, {"depots.csv": DEPOTS, "distances.csv": DISTANCES})
    planner.page.reload()
    drop_trains(planner, 3)
    problem = problem_download(planner)
    assert (problem["depots"][0]["id"], problem["distances"][0]["km"]) == ("Shed", 77)
    other = planner.context.new_page()
    other.goto(planner.page.url)
    expect(other.locator(".files .chip")).to_have_text(["trains.csv×", "depots.csv×", "distances.csv×"])


def test_limits_and_confirmations_outlast_a_mended_file(planner):
    page = planner.page
    planner.open()
    drop_trains(planner, 2)
    page.get_by_label("Search for at most").fill("7")
    page.get_by_label("Longest wait").fill("500")
    for _ in ("turnaround", "distances", "depots"):
        planner.press("That is right")
    drop_trains(planner, 3)
    expect(page.get_by_label("Search for at most")).to_have_value("7")
    expect(page.get_by_label("Longest wait")).to_have_value("500")
    expect(page.locator(".assumed")).to_have_count(0)


def test_a_feed_is_solved_for_the_date_that_is_shown(planner):
    planner.open()
    planner.upload(TIMETABLE, FEED)
    expect(planner.page.get_by_text("Trains: 1 ")).to_be_visible()
    for date, departure in (("2027-06-07", "06:00"), ("2027-06-08", "18:00")):
        planner.page.get_by_label("Date (empty").fill(date)
        assert problem_download(planner)["trains"][0]["departure"] == departure
    assert planner.solve()["duties"][0]["trains"] == ["late"]


def test_a_count_without_a_type_is_kept_and_refused_as_a_type_given_twice_is(planner):
    page = planner.page
    planner.open()
    drop_trains(planner, 2, {"rules.json": RULES})
    planner.press("Add a type")
    page.get_by_label("Locomotives held").last.fill("5")
    page.reload()
    expect(page.get_by_label("Locomotives held").last).to_have_value("5")
    expect(page.locator(".fleet")).to_contain_text("This number needs its name: Type")
    page.get_by_label("Type", exact=True).last.fill("E")
    planner.press("Add a depot")
    planner.press("Remove")
    expect(page.locator(".fleet")).to_contain_text("“E” is there twice")
    planner.press("Solve")
    expect(page.get_by_label("Type", exact=True).last).to_be_focused()
    page.get_by_label("Type", exact=True).last.fill("D")
    assert problem_download(planner)["depots"][0]["fleet"] == {"E": 2, "D": 5}


def split_before(planner, train):
    planner.bar(train).click()
    planner.press("Duty…")
    planner.page.get_by_label(f"Inspection before: {train}").check()
    planner.press("Apply")


def test_an_edit_that_a_search_would_undo_outlasts_solving_again(planner):
    planner.open_result(shuttle())
    split_before(planner, "back")
    settled(planner, "400.0 (+200.0) km")
    assert [each["trains"] for each in planner.solve("Solve again")["duties"]] == [["out"], ["back"]]
    planner.page.go_back()
    settled(planner, "400.0 (+200.0) km")
    planner.page.get_by_label("Keep the duties that I changed").uncheck()
    assert planner.solve("Solve again")["changes"]["added"] == [["out", "back"]]


def test_an_edit_is_saved_as_a_version_that_a_colleague_opens(planner, browser):
    planner.open_check(shuttle(), roster("out back"))
    split_before(planner, "back")
    planner.fill({"Name of the new scenario": "Mine"})
    planner.solve("Save as a version")
    with Planner(browser, planner.stack) as colleague:
        colleague.page.goto(planner.page.url)
        expect(colleague.page.get_by_role("heading", level=1)).to_have_text("Mine")
        expect(colleague.figure("duties")).to_have_text("2")
        expect(colleague.page.locator(".sheet .pin")).to_have_count(0)


def test_the_problem_is_downloaded_with_locks_rules_and_assumptions_which_can_be_confirmed(planner):
    page = planner.page
    planner.open()
    drop_trains(planner, 2)
    planner.solve()
    page.get_by_role("button", name="That is right").first.click()
    expect(page.locator(".assumed li")).to_have_count(2)
    table = planner.download("CSV").path().read_text("utf-8-sig")
    assert "1 depot" in table and "10 minutes" not in table

    planner.bar("1").click()
    planner.press("Lock duty")
    planner.unfold("Rules and depots").get_by_label("Longest wait").fill("500")
    problem = problem_download(planner)
    assert (problem["locked"]["duties"][0]["trains"], problem["rules"]["max_wait_minutes"]) == (
        ["1", "2"],
        500,
    )
    assert [each["path"] for each in problem["assumptions"]] == ["distances", "depots"]

    planner.open_result(problem)
    expect(page.locator(".sheet .pin.locked")).to_have_count(2)
    for _ in problem["assumptions"]:
        planner.press("That is right")
    page.reload()
    expect(page.locator(".verdict")).to_contain_text("Proven best")
    expect(page.locator(".assumed")).to_have_count(0)
    assert "Assumption" not in planner.download("CSV").path().read_text("utf-8-sig")


def test_a_clean_verdict_goes_as_soon_as_a_rule_or_a_pin_is_changed(planner):
    verdict = planner.page.locator(".verdict")
    planner.open_check(crossing(), roster("1 2", "3 4"))
    wait = planner.unfold("Rules and depots").get_by_label("Longest wait")
    wait.fill("60")
    assert "No rule is broken" not in verdict.text_content()
    expect(verdict).to_contain_text("Violations: 2")
    expect(wait).to_be_focused()
    wait.fill("-1")
    expect(verdict).to_contain_text("not checked yet")
    wait.fill("")
    settled(planner, "as it was at first")
    planner.bar("1").click()
    planner.press("Forbid")
    expect(verdict).to_contain_text("Violations: 1")


@pytest.fixture
def guarded(browser, tmp_path):
    """At a service that has keys and no worker."""
    with Stack(tmp_path, LOCOROSTER_API_KEYS="first-key,second-key") as stack:
        stack.start_redis()
        stack.start_api()
        with Planner(browser, stack) as planner:
            yield planner


def test_a_key_is_asked_for_and_kept_and_each_has_its_own_draft(guarded):
    page = guarded.page

    def give(key):
        page.get_by_role("dialog").get_by_label("API key").fill(key)
        guarded.press("Save")

    guarded.refusals = {401}
    guarded.open(f"#/jobs/{guarded.stack.submit(shuttle())}")
    for told, key in (("needs an API key", "a-wrong-key"), ("did not accept", "first-key")):
        expect(page.get_by_role("dialog")).to_contain_text(told)
        give(key)
    expect(page.get_by_text("No worker is ready")).to_be_visible()
    page.reload()
    guarded.press("Stop and keep the best")
    expect(page.get_by_text("ended before it had a result")).to_be_visible()

    guarded.open()
    drop_trains(guarded, 2)
    guarded.press("API key")
    give("second-key")
    expect(page.locator(".files .chip")).to_have_count(0)
    drop_trains(guarded, 3)
    guarded.press("API key")
    give("first-key")
    expect(page.get_by_text("Trains: 2 ")).to_be_visible()


class Walk:
    """Acts at random, and knows what it has entered."""

    def __init__(self, planner, seed):
        self.planner, self.page, self.rng = planner, planner.page, random.Random(seed)
        self.typed = {}

    def go(self, actions, rounds):
        steps = [
            *actions,
            self.type,
            self.type,
            self.reload,
            self.reload,
            self.look_away,
            self.speak,
        ] * rounds
        self.rng.shuffle(steps)
        for step in steps:
            step()
            self.see()

    def type(self):
        label = self.rng.choice(("Longest duty", "Longest light move", "Search for at most"))
        self.typed[label] = str(self.rng.randrange(200, 900))
        self.page.get_by_label(label).fill(self.typed[label])

    def reload(self):
        self.page.reload()

    def look_away(self):
        self.page.get_by_role("link", name="Jobs").click()
        expect(self.page.get_by_role("heading", name="Jobs")).to_be_visible()
        self.page.go_back()

    def speak(self):
        for language in ("Deutsch", "English"):
            self.planner.speak(language)

    def see(self):
        for label, value in self.typed.items():
            expect(self.page.get_by_label(label)).to_have_value(value)


class DraftWalk(Walk):
    trains, confirmed, files = 2, 0, ("trains.csv",)

    def mend(self):
        self.trains = 2 + (self.trains - 1) % 3
        drop_trains(self.planner, self.trains)

    def spoil_and_mend(self):
        self.planner.upload(TIMETABLE, {"trains.csv": TRAINS.replace("13:00", "13:61")})
        expect(self.page.get_by_role("alert")).to_contain_text("13:61")
        self.page.reload()
        self.mend()

    def add_or_remove_distances(self):
        if len(self.files) == 1:
            self.planner.upload(TIMETABLE, {"distances.csv": DISTANCES})
        else:
            self.planner.press("Remove: distances.csv")
        self.files = ("trains.csv", "distances.csv")[: 3 - len(self.files)]

    def confirm(self):
        if not self.confirmed:
            self.page.locator(".assumed li", has_text="10 minutes").get_by_role("button").click()
        self.confirmed = 1

    def see(self):
        expect(self.page.locator(".files .chip")).to_have_text([f"{name}×" for name in self.files])
        expect(self.page.locator(".assumed li")).to_have_count(4 - self.confirmed - len(self.files))
        expect(self.page.get_by_text(f"Trains: {self.trains} ")).to_be_visible()
        super().see()


class BenchWalk(Walk):
    duties, is_locked = ("1 2 5", "3 4"), False

    def move(self):
        self.planner.bar("5").click()
        self.planner.press("Move")
        self.planner.press("Put it there")
        self.duties = ("1 2", "3 4 5") if "5" in self.duties[0] else ("1 2 5", "3 4")

    def lock(self):
        self.planner.bar("1").click()
        self.planner.press("Lock duty")
        self.is_locked = not self.is_locked

    def see(self):
        page, first = self.page, self.duties[0].split()
        expect(page.locator(".sheet .row").first.locator(".train")).to_have_text(
            [re.compile(f"^{n} ") for n in first]
        )
        expect(page.locator(".verdict")).to_contain_text("No rule is broken")
        expect(page.locator(".viewport[aria-busy=true]")).to_have_count(0)
        expect(page.locator(".sheet .pin.locked")).to_have_count(len(first) * self.is_locked)
        if not page.get_by_label("Longest duty").is_visible():
            self.planner.unfold("Rules and depots")
        super().see()


def test_a_random_walk_over_a_draft_loses_nothing(planner):
    planner.refusals = {422}
    planner.open()
    drop_trains(planner, 2)
    walk = DraftWalk(planner, seed=1)
    walk.go((walk.mend, walk.spoil_and_mend, walk.add_or_remove_distances, walk.confirm), rounds=2)


def test_a_random_walk_over_a_roster_loses_nothing(planner):
    walk = BenchWalk(planner, seed=1)
    planner.open_check(with_evening_train(), roster(*walk.duties))
    walk.see()
    walk.go((walk.move, walk.move, walk.lock), rounds=2)
