"""What the page tells leads to its cause."""

import io
import json
import re

import openpyxl
from playwright.sync_api import expect

from tests.page.scenes import OWN_ROSTER, RULES, TIMETABLE, TRAINS, crossing
from tests.problems import duty, roster, shuttle


def test_any_column_of_any_table_is_mapped_with_a_preview_and_corrected(planner):
    page = planner.page
    planner.refusals = {422}
    planner.open()
    trains = TRAINS.replace("km\n", "km,Figure\n").replace("100\n", "100,2\n")
    planner.upload(
        TIMETABLE, {"trains.csv": trains, "ways.csv": "from,to,km,Figure\nA,B,77,55\n", "rules.json": RULES}
    )
    expect(page.get_by_text("Trains: 2 ")).to_be_visible()
    expect(planner.unfold("What the columns hold").get_by_role("row", name="A B 77 55")).to_be_visible()

    def read():
        problem = json.loads(planner.download("Problem").path().read_bytes())
        return problem["trains"][0], problem["distances"][0]

    page.get_by_label("trains.csv: Figure").select_option("Km")
    assert read()[0]["km"] == 2
    page.get_by_label("trains.csv: Figure").select_option("Locomotives needed")
    expect(page.get_by_label("trains.csv: km")).to_have_value("")
    page.get_by_label("trains.csv: km").select_option("Km")
    page.get_by_label("ways.csv: Figure").select_option("Minutes")
    page.reload()
    first, way = read()
    assert (first["km"], first["units"], way["km"], way["minutes"]) == (100, 2, 77, 55)
    planner.press("Remove: ways.csv")
    expect(page.get_by_text("Trains: 2 ")).to_be_visible()


def test_a_mistyped_train_is_told_by_its_row_with_the_nearest_and_the_rest_is_checked(planner):
    page = planner.page
    planner.refusals = {422}
    planner.open_check(shuttle(), roster("out back"))
    planner.upload(OWN_ROSTER, {"mine.csv": "duty,depot,type,train\nX,A,E,out\nX,A,E,bakc\n"})
    expect(page.get_by_role("alert")).to_contain_text(
        "mine.csv, row 3, column DUnknown run 'bakc'. Did you mean 'back'?"
    )
    expect(page.get_by_role("row", name="back is in no duty")).to_be_visible()
    expect(planner.bar("out")).to_be_visible()


def test_a_connection_is_told_to_be_five_minutes_short_and_hours_have_their_minutes(planner):
    page = planner.page
    planner.open_check(
        shuttle({"turnaround_minutes": 65, "max_wait_minutes": 600, "max_duty_hours": 12}), roster("out back")
    )
    expect(page.get_by_role("row", name="out to back is 5 min short of the 65 that it needs")).to_have_count(
        2
    )
    expect(page.get_by_role("row", name="it lasts 30:05 hours")).to_be_visible()
    planner.bar("out").click()
    expect(page.locator(".inspector")).to_contain_text("Connection after · 5 min short")


def test_the_locomotive_that_the_trains_do_not_explain_is_laid_to_its_rule(planner):
    problem = shuttle({"max_duty_hours": None, "inspection": {"minutes": 20 * 60}})
    planner.open_result(problem)
    tight = planner.unfold("Tightest")
    expect(tight.locator("tbody tr").last).to_contain_text(
        "22 h 30 min43 h 0 minback → out by way of an inspection"
    )
    panel = planner.unfold("Why not one fewer?")
    expect(panel).to_contain_text("These trains account for 1 of the 2 locomotives")
    planner.press("Find the rules that need the rest")
    expect(panel.get_by_role("row", name="Without inspections 1")).to_be_visible()


def test_downloads_name_their_stations_and_are_read_back(planner):
    stations = [{"id": "A", "name": "Alder"}, {"id": "B", "name": "Beach"}, {"id": "C", "name": "Cove"}]
    problem = shuttle({"max_light_km": 20}, stations=stations, services=[{"id": "fuel", "stations": ["C"]}])
    planner.open_check(problem, roster(duty("out back", (1, "C", "fuel"))))
    book = openpyxl.load_workbook(io.BytesIO(planner.download("Excel").path().read_bytes()))
    cells = [str(cell) for sheet in book for row in sheet.values for cell in row]
    assert "2: Cove (fuel)" in cells and any("light from Beach to Cove" in cell for cell in cells)
    assert "C" not in cells
    address = planner.page.url
    planner.upload(OWN_ROSTER, {"mine.csv": planner.download("CSV").path().read_text("utf-8-sig")})
    expect(planner.page).not_to_have_url(address)
    expect(planner.page.locator(".sheet .stop")).to_contain_text(["Cove"])
    assert json.loads(planner.download("JSON").path().read_bytes())["duties"][0]["stops"][0]["at"] == "C"


def test_a_depots_print_has_its_violations_and_says_what_was_assumed(planner):
    page = planner.page
    depots = [{"id": name, "station": "A", "fleet": {"E": 1}} for name in ("North", "South")]
    problem = crossing({"max_wait_minutes": 60}, depots=depots)
    del problem["rules"]["turnaround_minutes"], problem["trains"]
    trains = "".join(",".join(map(str, each.values())) + "\n" for each in crossing()["trains"])
    duties = roster(duty("1 2", depot="North"), duty("3 4", depot="South"))
    files = {"trains.csv": TRAINS.splitlines(True)[0] + trains, "rules.json": json.dumps(problem)}
    planner.open()
    planner.upload(TIMETABLE, {**files, "roster.json": json.dumps(duties)})
    planner.press("Check the roster in these files")
    page.get_by_label("Show depot").first.select_option("South")
    text = " ".join(each.extract_text() for each in planner.printed())
    assert re.search(
        r"the turnaround before a train is 10 minutes.*2\. Duty 2: the locomotive waits", text, re.S
    )
    assert "Duty 1:" not in text
