import csv
import io
import json
import re
import zipfile
from xml.etree import ElementTree

import openpyxl
from apispec import APISpec
from apispec.ext.marshmallow import MarshmallowPlugin
from marshmallow import fields
from playwright.sync_api import expect

from locoroster.messages import Message, counted, message_fields
from locoroster.schemas.fields import Items, Name, StrictSchema, Switch, Table, Whole, about
from locoroster.schemas.problem import ProblemSchema, RulesSchema
from tests.page.planner import PHONE, Planner
from tests.page.scenes import (
    OWN_ROSTER,
    RULES,
    TIMETABLE,
    TRAINS,
    connections,
    crossing,
    rows_on_chart,
    settled,
    with_evening_train,
)
from tests.problems import duty, example, roster, shuttle, tra_53, train
from tests.stack import ENDLESS


def follower(result, name):
    return dict(connections(result))[name]


def test_the_example_is_solved_and_its_link_survives_a_reload(planner):
    page = planner.page
    planner.open()
    planner.press("Use the example")
    expect(page.get_by_text("Train 422 runs 206.8 km")).to_be_visible()
    planner.solve()
    page.reload()
    expect(planner.figure("locomotives")).to_have_text("24")
    expect(planner.figure("km")).to_have_text("16,845.5")
    expect(page.locator(".verdict")).to_contain_text("Proven best")
    titles = page.locator(".sheet .train title").all_text_contents()
    assert {title.split()[0] for title in titles} == {each["id"] for each in tra_53()["trains"]}
    expect(page.locator("figure", has_text="Nandiao")).to_contain_text("Limit: 21")

    page.get_by_role("searchbox").fill("４０１")
    expect(page.locator(".inspector")).to_contain_text("豐原 06:15 → 高雄 09:26")
    expect(page.locator(".picked")).to_be_in_viewport()

    page.set_viewport_size({"width": 375, "height": 700})
    assert page.locator("html").evaluate("html => html.scrollWidth") == 375
    page.get_by_role("application").evaluate("chart => chart.scrollTo(600, 0)")
    page.get_by_role("application").scroll_into_view_if_needed()
    for label in ("R1-1", "Depot Nandiao", "Rotation R1"):
        expect(page.locator(".labels text", has_text=label).first).to_be_in_viewport(ratio=0.9)


def test_a_bad_file_is_told_by_row_and_once_mended_is_solved_by_the_forms_rules(planner):
    page = planner.page
    planner.refusals = {422}
    planner.open()
    planner.upload(TIMETABLE, {"trains.csv": TRAINS.replace("13:00", "13:61"), "rules.json": RULES})
    expect(page.get_by_role("alert")).to_contain_text(re.compile(r"trains\.csv.*row 3.*13:61"))
    expect(page.get_by_role("button", name="Solve")).to_have_count(0)
    planner.speak("中文")
    expect(page.get_by_role("alert")).to_contain_text(re.compile("第 3 列.*'13:61' 不是時刻"))
    planner.speak("English")

    planner.upload(TIMETABLE, {"trains.csv": TRAINS})
    page.get_by_label("Turnaround before a train").fill("61")
    planner.upload(TIMETABLE, {"trains.csv": TRAINS.replace("13:00", "13:62")})
    expect(page.get_by_role("alert")).to_contain_text("13:62")
    planner.upload(TIMETABLE, {"trains.csv": TRAINS.replace("13:00", "13:02")})
    expect(page.get_by_text("What you had typed into the forms is kept")).to_be_visible()
    page.reload()
    expect(page.get_by_label("Turnaround before a train")).to_have_value("61")
    planner.solve()
    # Train 2 now leaves too soon, so each locomotive waits at B until the next day.
    expect(planner.figure("locomotives")).to_have_text("2")


def test_assumptions_stay_in_view_and_in_downloads_until_they_are_replaced(planner):
    page = planner.page
    planner.open()
    stations = [{"id": "A", "name": "臺北"}, {"id": "B", "name": "Beach"}]
    planner.refusals = {422}
    planner.upload(TIMETABLE, {"stations.json": json.dumps({"stations": stations})})
    planner.drop(TIMETABLE, "trains.csv", TRAINS)
    expect(page.locator(".assumed")).to_contain_text("Assumption: 1 depot")
    page.get_by_label("Turnaround before a train").fill("20")
    planner.solve()
    expect(page.locator(".assumed li")).to_have_text([re.compile("a light move"), re.compile("1 depot")])
    expect(page.locator(".verdict")).to_contain_text("Rests on assumptions")
    assert "Assumption: 1 depot" in planner.download("CSV").path().read_text("utf-8-sig")

    planner.unfold("Rules and depots")
    planner.press("Remove")
    planner.press("Add a depot")
    planner.fill(
        {"Depot": "Shed", "Station": "台北", "Type": "E", "Locomotives held": "3", "Available, %": "70"}
    )
    page.get_by_role("button", name="That is right").first.click()
    result = planner.solve("Solve again")
    expect(page.locator("figure", has_text="Shed")).to_contain_text("needs 1 of 2 locomotives")
    expect(page.locator(".verdict")).to_contain_text("Proven best")
    assert result["depots"][0]["station"] == "A"
    assert [each for each in result["warnings"] if "Assumption" in each["message"]] == []


def test_unknown_columns_are_mapped_and_the_folded_forms_give_their_rules(planner):
    page = planner.page
    planner.refusals = {422}
    planner.open()
    table = TRAINS.replace("departure,arrival", "Off,In")
    planner.upload(TIMETABLE, {"trains.csv": table, "rules.json": RULES})
    page.get_by_label("trains.csv: Off").select_option("Departure")
    expect(page.locator(".columns h3")).to_have_text("trains.csv · say which column is: Arrival")
    page.get_by_label("trains.csv: In").select_option("Arrival")
    forms = {
        "Workshops and slots": (
            ["Add a workshop", "Add a slot"],
            {
                "Workshop": "Shed",
                "Workshop's station": "A",
                "Slot": "night",
                "Opens": "22:00",
                "Closes": "04:00",
            },
        ),
        "Fuel, charging": (["Add a service"], {"Service": "fuel", "At stations": "A, B", "Every, km": "150"}),
        "Stabling": (["Add a station"], {"Stabling at": "B", "Room for": "0"}),
        "Prices": ([], {"Price of a locomotive": "900", "Price of a km hauled": "2"}),
    }
    for title, (buttons, entries) in forms.items():
        form = planner.unfold(title)
        for name in buttons:
            planner.press(name)
        planner.fill(entries, form)
    planner.fill({"Workshops": "Shed", "Capacity": "1"})
    page.get_by_label("Use the least").select_option("cost")
    assert planner.serious_barriers() == []
    assert planner.solve()["duties"][0]["stops"] == [{"before": 1, "at": "B", "services": ["fuel"]}]
    expect(planner.figure("cost")).to_have_text("1,300")
    expect(page.get_by_role("row", name="Km hauled")).to_contain_text("40030.8%")
    expect(page.get_by_text("costs less than 1,300")).to_be_visible()
    expect(page.get_by_role("row", name="Shed night")).to_contain_text("1 / 1 · full")
    expect(page.get_by_role("row", name="B 0 / 0")).to_be_visible()


def test_a_train_is_dragged_to_a_legal_place_and_then_to_an_illegal_one_and_both_are_undone(planner):
    page = planner.page
    planner.open_check(with_evening_train(), roster("1 2 5", "3 4"))
    planner.drag("5", onto="4")
    expect(page.locator(".row", has=page.locator(".place.legal"))).to_contain_text("3 · A 06:30")
    page.mouse.up()
    assert settled(planner, "No rule is broken") == ["1 2", "3 4 5"]

    planner.drag("2", onto="4")
    expect(page.locator(".placing")).to_contain_text("Legal places: 0")
    page.mouse.up()
    settled(planner, "Violations: 1")
    expect(page.get_by_role("row", name="A needs 3 locomotives and may use 2")).to_be_visible()
    expect(planner.figure("locomotives")).to_have_text("3")
    assert planner.serious_barriers() == []

    page.keyboard.press("Control+z")
    assert settled(planner, "No rule is broken") == ["1 2", "3 4 5"]
    planner.press("Undo")
    assert settled(planner, "as it was at first") == ["1 2 5", "3 4"]
    planner.press("Redo")
    page.reload()
    assert settled(planner, "No rule is broken") == ["1 2", "3 4 5"]
    duties = json.loads(planner.download("JSON").path().read_bytes())["duties"]
    assert [each["trains"] for each in duties] == [["1", "2"], ["3", "4", "5"]]


def test_work_is_swapped_by_a_drag_with_shift_and_a_depot_is_locked_while_the_rest_is_solved(planner):
    page = planner.page
    depots = [{"id": name, "station": "A", "fleet": {"E": 1}} for name in ("North", "South")]
    duties = [*roster("1 2 5", depot="North")["duties"], *roster("3 4", depot="South")["duties"]]
    planner.open_check(with_evening_train(depots=depots), {"duties": duties})
    page.keyboard.down("Shift")
    planner.drag("2", onto="4")
    expect(page.locator(".placing")).to_contain_text("Swap the work from 2 at B on with")
    page.mouse.up()
    page.keyboard.up("Shift")
    assert settled(planner, "No rule is broken") == ["1 4", "3 2 5"]

    page.get_by_label("Show depot").first.select_option("South")
    planner.press("Lock these")
    expect(page.locator(".pins .chip")).to_have_text(["Locked 3 → 2 → 5×"])
    planner.press("Unlock these")
    expect(page.locator(".sheet .pin")).to_have_count(0)
    planner.press("Undo")
    assert connections(planner.solve("Solve again")) == {("1", "4"), ("3", "2"), ("2", "5")}
    expect(page.locator(".sheet .pin.locked")).to_have_count(5)


def test_a_train_is_moved_by_keyboard_and_one_with_no_legal_place_stays_where_it_is(planner):
    page, keyboard = planner.page, planner.page.keyboard
    planner.open_check(with_evening_train(), roster("1 2 5", "3 4"))
    page.get_by_role("application").focus()
    for key in ("ArrowRight", "ArrowRight", "m"):
        keyboard.press(key)
    expect(page.locator(".placing")).to_contain_text("None is legal")
    keyboard.press("Enter")
    expect(page.locator(".place.pointed")).to_have_count(0)
    for key in ("Escape", "ArrowRight", "m"):
        keyboard.press(key)
    expect(page.locator(".place.pointed")).to_have_count(1)
    keyboard.press("Enter")
    assert settled(planner, "No rule is broken") == ["1 2", "3 4 5"]
    keyboard.press("Control+z")
    settled(planner, "as it was at first")
    keyboard.press("Control+y")
    assert settled(planner, "No rule is broken") == ["1 2", "3 4 5"]


def test_a_train_is_moved_by_taps_on_a_phone(browser, service):
    with Planner(browser, service, **PHONE) as planner:
        page = planner.page
        planner.open_check(with_evening_train(), roster("1 2 5", "3 4"))
        expect(page.locator(".inspector")).to_contain_text("Tap a train")
        planner.bar("5").tap()
        page.get_by_role("button", name="Move", exact=True).tap()
        expect(page.locator(".placing")).to_contain_text("Legal places: 1")
        planner.bar("4").tap()
        assert settled(planner, "No rule is broken") == ["1 2", "3 4 5"]
        assert page.locator("html").evaluate("html => html.scrollWidth") == PHONE["viewport"]["width"]
        assert planner.serious_barriers() == []


def test_a_moved_train_is_followed_to_its_new_row(planner):
    """Rotations are listed by their first departure, so the one that takes it goes to the top."""
    trains = [train(f"T{n}", "AA", "08:00", "12:00") for n in range(30)]
    # Too short for a duty to take the train on its next morning instead.
    problem = shuttle({"max_duty_hours": 12}, depots=[{"id": "A", "station": "A", "fleet": {"E": 30}}])
    problem["trains"] = [*trains, train("early", "AA", "05:00", "06:00")]
    planner.open_check(problem, roster(*(each["id"] for each in trains[:-1]), "early T29"))
    planner.page.get_by_role("searchbox").fill("early")
    planner.press("Move")
    planner.page.locator(".placing select").select_option(index=20)
    planner.press("Put it there")
    settled(planner, "Locomotives 30")
    expect(planner.page.locator(".inspector")).to_contain_text("R1-1")
    expect(planner.page.locator(".picked")).to_be_in_viewport()


def test_work_is_swapped_and_locked_by_keyboard_and_the_named_scenario_is_compared(planner):
    page, keyboard = planner.page, planner.page.keyboard
    depots = [{"id": name, "station": "A", "fleet": {"E": 1}} for name in ("North", "South")]
    first = planner.open_result(crossing(depots=depots, costs={"locomotive": 1000, "tight_minute": 2}))
    before = rows_on_chart(page)
    page.get_by_role("application").focus()
    for key in ("ArrowRight", "ArrowRight", "s"):
        keyboard.press(key)
    expect(page.locator(".place.pointed")).to_have_count(1)
    keyboard.press("Enter")
    assert set(settled(planner, "No rule is broken")).isdisjoint(before)
    keyboard.press("l")
    expect(page.locator(".sheet .pin.locked")).to_have_count(2)

    planner.unfold("Rules and depots")
    planner.unfold("Prices")
    planner.fill({"Name of the new scenario": "Dearer", "Price of a locomotive": "1100"})
    assert connections(planner.solve("Solve again")).isdisjoint(connections(first))
    page.get_by_role("link", name="Compare with the earlier roster").click()
    expect(page.get_by_role("row", name="Cost 2,000 2,200 +200")).to_be_visible()
    expect(page.get_by_role("row", name="Price of a locomotive 1000 1100")).to_be_visible()
    expect(page.get_by_role("heading", name="B: Dearer")).to_be_visible()
    expect(page.locator(".train.differs")).to_have_count(8)


def test_the_lists_follow_the_filters(planner):
    page = planner.page
    trains = [{**each, "days": ["mon", "tue"]} for each in shuttle()["trains"]]
    trains.append(train("far", "CA", "09:00", "11:00", km=130, days=["wed"]))
    depots = [{"id": name, "station": "A", "fleet": {"E": 1, "D": 1}} for name in ("North", "South")]
    duties = [
        {"depot": "North", "type": "D", "trains": ["out@mon", "back@mon"]},
        {"depot": "South", "type": "E", "trains": ["out@tue", "far@wed"]},
    ]
    planner.open_check(shuttle(horizon="weekly", trains=trains, depots=depots), {"duties": duties})
    tight, nights, light = (planner.unfold(each) for each in ("Tightest", "spend the night", "Light moves"))
    within = tight.locator("tbody tr").filter(has_not_text="inspection")
    expect(within).to_have_text([re.compile("^30 min.*out@mon"), re.compile("^22 h 6 min")])
    expect(light.locator("tbody tr")).to_have_text(["30.0BCTue10:0010:24R2-1South"])
    page.get_by_label("Show type").first.select_option("D")
    expect(within).to_have_text([re.compile("^30 min.*out@mon")])
    page.get_by_label("Show type").first.select_option("All types")
    page.get_by_label("Show day").first.select_option("Wed")
    expect(nights.locator("tbody tr")).to_have_text(["WedA1R1-1", "WedC1R2-1"])
    expect(page.locator(".sheet .row:not(.faded)")).to_have_count(2)
    page.get_by_label("Show depot").last.select_option("South")
    expect(planner.unfold("Each locomotive's work").locator("tbody tr")).to_contain_text(
        ["R2-1SouthEWedfar@wed"]
    )
    expect(nights.locator("tbody tr")).to_have_text(["WedC1R2-1"])
    expect(planner.bar("out@mon")).to_be_hidden()
    assert "North" not in planner.download("CSV").path().read_text("utf-8-sig")

    # The test stands in for the browser's own dialog, with a PDF.
    page.evaluate("window.print = () => {}")
    page.get_by_label("Show depot").last.select_option("All depots")
    planner.press("Print…")
    page.get_by_label("one locomotive's card").select_option("R2-1")
    planner.press("Print")
    (card,) = planner.printed()
    assert re.search(
        r"R2-1 · E · South · 260.0 km.* out +A.*Light +B +10:00 +C +10:24", card.extract_text(), re.S
    )


def test_a_long_depot_prints_with_its_heading_on_every_page_and_each_row_once(planner):
    trains = [train(f"T{n}", "AA", "08:00", "12:00") for n in range(30)]
    problem = shuttle(trains=trains, depots=[{"id": "Shed", "station": "A", "fleet": {"E": 30}}])
    planner.open_check(problem, roster(*(each["id"] for each in trains), depot="Shed"))
    planner.page.evaluate("window.print = () => {}")
    for paper, millimetres in (("A4", 297), ("A3", 420)):
        planner.press("Print…")
        planner.page.get_by_label("Paper").select_option(paper)
        planner.press("Print")
        pages = planner.printed()
        texts = [page.extract_text() for page in pages]
        assert {round(page.mediabox.width * 25.4 / 72) for page in pages} == {millimetres}
        assert len(texts) > 1
        assert all("Shed · Locomotives: 30" in text and "Duty starts" in text for text in texts)
        # A row that was cut would be on both its pages.
        assert sorted(re.findall(r"T\d+", " ".join(texts))) == sorted(each["id"] for each in trains)


def test_why_not_one_fewer_is_shown_with_a_retiming_that_a_roster_confirms(planner):
    page = planner.page
    planner.open_result(shuttle({"turnaround_minutes": 65}))
    panel = planner.unfold("Why not one fewer?")
    expect(panel.locator(".proof")).to_contain_text(
        "no roster covers the timetable with fewer locomotives than 2"
    )
    expect(panel.get_by_role("button", name="back")).to_be_visible()
    planner.unfold("How do delays spread?")
    planner.press("Try random delays")
    expect(page.locator(".delays")).to_contain_text("over 200 trials")
    planner.press("Find retimings that save a locomotive")
    expect(panel).to_contain_text("Each line alone is enough")
    panel.get_by_role("link", name="back 5 min later").click()
    expect(planner.figure("locomotives")).to_have_text("1")
    planner.speak("中文")
    expect(planner.unfold("為什麼不能再少一輛").locator(".proof")).to_contain_text("不可能少於 1 輛機車")


def test_fields_that_the_page_has_never_heard_of_get_inputs_from_their_schema(planner):
    class WashSchema(StrictSchema):
        id = Name(required=True, metadata=about("Its name."))
        places = Items(Name(), 0, 9, metadata=about("Where it can be had.", stations=True))
        gives = Table(Whole(0, 9), 9, metadata=about("What it gives."))
        formations = Items(Table(Whole(0, 9), 9), 0, 9, metadata=about("The ways to work it."))

    class LaterRulesSchema(RulesSchema):
        max_couplings = Whole(1, 8, load_default=4, metadata=about("Most `couplings` in a duty."))
        may_split = Switch(load_default=True, metadata=about("Whether a train may be split."))

    class LaterProblemSchema(ProblemSchema):
        rules = fields.Nested(LaterRulesSchema, required=True)
        washes = Items(fields.Nested(WashSchema), 0, 9, metadata=about("Ways to get clean."))

    later = APISpec("later", "1", "3.1.0", plugins=[MarshmallowPlugin()])
    later.components.schema("Problem", schema=LaterProblemSchema)
    served, page = planner.stack.http.get("/openapi.json").json(), planner.page
    served["components"]["schemas"] |= later.to_dict()["components"]["schemas"]
    page.route("**/openapi.json", lambda route: route.fulfill(json=served))
    planner.refusals = {422}
    planner.open()
    planner.upload(TIMETABLE, {"problem.json": json.dumps(shuttle())})
    most = page.get_by_label("Max couplings")
    for name, value in {
        "min": "1",
        "max": "8",
        "placeholder": "4",
        "title": "Most couplings in a duty.",
    }.items():
        expect(most).to_have_attribute(name, value)
    most.fill("3")
    page.get_by_label("May split").uncheck()
    form = planner.unfold("Washes")
    planner.press("+ Washes")
    planner.fill({"Name": "B", "Places": "A, B", "Formations": '[{"E": 2}]'}, form)
    form.get_by_role("textbox", name="Gives").fill("seats")
    form.get_by_role("spinbutton", name="Gives").fill("7")
    with page.expect_request("**/v1/jobs") as sent:
        planner.press("Solve")
    problem = sent.value.post_data_json["problem"]
    assert problem["rules"] == {**shuttle()["rules"], "max_couplings": 3, "may_split": False}
    assert problem["washes"] == [
        {"id": "B", "places": ["A", "B"], "gives": {"seats": 7}, "formations": [{"E": 2}]}
    ]
    assert LaterProblemSchema().validate(problem) == {}


def test_locomotives_are_named_in_their_form(planner):
    planner.open()
    planner.upload(TIMETABLE, {"problem.json": json.dumps(shuttle(horizon="once"))})
    form = planner.unfold("Named locomotives")
    planner.press("Add a locomotive")
    entries = {"Number": "E7", "Its depot": "A", "Its type": "E", "Stands at": "A", "Free from": "05:00"}
    planner.fill(entries, form)
    assert {each["locomotive"] for each in planner.solve()["duties"]} == {"E7"}


def test_a_slots_weekdays_are_typed_in_chinese_and_the_roster_is_checked_under_them(planner):
    page = planner.page
    slots = [{"id": "day", "from": "08:00", "to": "18:00", "days": ["mon"]}]
    problem = shuttle(
        horizon="weekly",
        depots=[{"id": "A", "station": "A", "fleet": {"E": 2}, "workshops": ["Shed"]}],
        workshops=[{"id": "Shed", "station": "A", "slots": slots}],
    )
    problem["trains"] = [{**each, "days": ["mon"]} for each in problem["trains"]]
    planner.open_check(problem, roster(duty("out@mon back@mon", ends=("Shed", "Shed"))))
    planner.speak("中文")
    planner.unfold("運用規則與機務段")
    days = planner.unfold("檢修場與時段").get_by_label("星期")
    expect(days).to_have_value("週一")
    days.fill("星期二、fri")
    for slot in ("day@tue 週二", "day@fri 週五"):
        expect(page.get_by_role("row", name=slot)).to_be_visible()


def test_a_table_of_locomotives_starts_a_dated_plan_afresh(planner):
    problem, duties = example("dispatch")
    problem["trains"], duties["duties"] = (
        problem["trains"][:1],
        [{**duties["duties"][2], "trains": ["11/7"], "stops": []}],
    )
    planner.open_check(problem, duties)
    table = "locomotive,type,depot,station,free from\nX9,Diesel,Coast,Port,2027-06-07 04:00\n"
    planner.upload("drop a table of locomotives", {"locomotives.csv": table})
    expect(planner.page.locator(".labels")).to_contain_text("X9")
    assert planner.stack.result(planner.job_id)["duties"][0]["locomotive"] == "X9"


def test_a_short_fleet_is_told_what_would_cover_the_rest_and_a_train_is_placed_by_hand(planner):
    page = planner.page
    result = planner.open_result(crossing(depots=[{"id": "A", "station": "A", "fleet": {"E": 1}}]))
    expect(page.locator(".shortfall")).to_have_text("1 more locomotive would cover every run: 1 E at A.")
    planner.press(f"Place: {result['unassigned'][0]['train']}")
    expect(page.locator(".placing")).to_contain_text("✕ The locomotive is with")


def test_a_connection_is_forbidden_on_the_chart_and_the_differences_are_marked(planner):
    page = planner.page
    first = planner.open_result(crossing())
    barred = follower(first, "1")
    page.locator(".sheet .connection", has_text=f"1 → {barred}").click()
    planner.press("Forbid")
    page.reload()
    expect(page.locator(".sheet .pin.forbidden")).to_have_count(1)

    second = planner.solve("Solve again")
    assert follower(second, "1") != barred
    expect(page.get_by_text("Connections: 0 kept, 2 new, 2 gone.")).to_be_visible()
    expect(page.locator(".sheet .added")).to_have_count(2)
    expect(page.locator(".sheet .train.changed")).to_have_count(4)
    expect(page.locator(".pins")).to_contain_text(f"Forbidden 1 → {barred}")
    page.go_back()
    expect(page.locator(".pins")).to_contain_text("No connection is fixed or forbidden")


def test_a_connection_is_fixed_with_the_keyboard_alone(planner):
    page, keyboard = planner.page, planner.page.keyboard
    first = planner.open_result(crossing())
    page.get_by_role("application").focus()
    for key, picked in (("Right", "1"), ("Right", follower(first, "1")), ("Left", "1"), ("Down", "3")):
        keyboard.press(f"Arrow{key}")
        expect(page.locator(".inspector .number")).to_have_text(picked)
    for _ in ("Fix", "Forbid", "Another train"):
        keyboard.press("Tab")
    keyboard.type(follower(first, "1"))
    keyboard.press("Enter")

    second = planner.solve("Solve again")
    assert follower(second, "3") == follower(first, "1")
    expect(page.locator(".sheet .pin.fixed")).to_have_count(1)


def test_a_pin_that_cannot_hold_is_refused_with_its_cause_and_can_be_taken_back(planner):
    page = planner.page
    planner.refusals = {422}
    planner.open_result(crossing(rules={"max_light_km": 10}))
    planner.bar("1").click()
    page.get_by_label("Another train to follow it").fill("3")
    planner.press("Fix")
    planner.press("Solve again")
    expect(page.get_by_role("alert")).to_contain_text("100.0 km light from B to A")
    planner.press("Remove: Fixed 1 → 3")
    assert planner.solve("Solve again")["changes"]["added"] == []


def test_a_running_job_is_plotted_and_stopping_it_keeps_the_best(planner):
    page, stack = planner.page, planner.stack
    job_id = stack.submit(tra_53(), **ENDLESS)
    planner.open(f"#/jobs/{job_id}")
    expect(page.get_by_role("img", name="Locomotives").locator(".now")).to_be_visible()
    assert stack.job(job_id)["status"] == "running"
    planner.press("Stop and keep the best")
    expect(page.locator(".heading .status")).to_have_text("Stopped")
    expect(planner.figure("km")).to_have_text(f"{stack.result(job_id)['km']:,.1f}")
    expect(page.locator(".sheet .train").first).to_be_visible()


def test_an_uncovered_train_is_listed_with_its_reason_and_found(planner):
    problem = shuttle()
    problem["trains"].append(train("far", "AB", "15:00", "17:00", types=["Steam"]))
    planner.open_result(problem)
    expect(planner.page.locator(".verdict")).to_contain_text("Runs left uncovered: 1")
    expect(planner.page.get_by_role("row", name="No depot holds Steam")).to_contain_text("far")
    planner.page.get_by_role("searchbox").fill("far")
    expect(planner.page.locator(".finder")).to_contain_text("far is uncovered")


def test_downloads_hold_the_roster_and_the_chart_is_in_the_pages_language_and_prints_upright(
    planner, tmp_path
):
    problem = crossing(name="Line 1/2")
    result = planner.open_result(problem)
    download = planner.download("JSON")
    assert download.suggested_filename == "Line-1-2.json"
    assert json.loads(download.path().read_bytes()) == result
    assert json.loads(planner.download("Problem").path().read_bytes()) == problem
    assert "xl/workbook.xml" in zipfile.ZipFile(planner.download("Excel").path()).namelist()
    rows = csv.DictReader(planner.download("CSV").path().read_text("utf-8-sig").splitlines())
    assert {row["Train"] for row in rows} >= {"1", "2", "3", "4"}

    planner.speak("中文")
    planner.page.reload()
    expect(planner.page.locator(".verdict")).to_contain_text("已證明為最佳解")
    expect(planner.page.locator("html")).to_have_attribute("lang", "zh-Hant")
    assert "摘要" in openpyxl.load_workbook(io.BytesIO(planner.download("Excel").path().read_bytes()))
    chart = tmp_path / "chart.svg"
    planner.download("運用圖").save_as(chart)
    assert {"單機迴送", "機車 2 輛"} <= set(ElementTree.parse(chart).getroot().itertext())
    viewer = planner.context.new_page()
    viewer.set_viewport_size({"width": 700, "height": 1000})
    viewer.goto(chart.as_uri())
    viewer.emulate_media(media="print")
    last_column = viewer.locator(".km").first.bounding_box()
    assert last_column["x"] + last_column["width"] < 700


def test_a_violation_names_its_stations_on_the_page_and_has_its_number_on_paper(planner):
    stations = [{"id": "A", "name": "臺北"}, {"id": "B", "name": "Beach"}, {"id": "C"}]
    planner.open_check(shuttle({"max_light_km": 50}, stations=stations), roster("out"))
    told = "Duty 1: 100 km light from Beach to 臺北; the limit is 50."
    expect(planner.page.get_by_role("row", name=told)).to_be_visible()
    (sheet,) = planner.printed()
    assert re.search(r"Notes.*2\. Duty 1: 100 km light from Beach", sheet.extract_text(), re.S)


def test_ones_own_roster_shows_its_violations_and_is_solved_from(planner):
    page = planner.page
    planner.open_result(crossing(rules={"max_wait_minutes": 120}))
    planner.upload(OWN_ROSTER, {"mine.json": json.dumps(roster("1 4", "3 2"))})
    expect(page.locator(".verdict")).to_contain_text("Violations: 1")
    page.reload()
    expect(page.get_by_role("row", name="waits 150 minutes from 1 to 4")).to_be_visible()
    planner.press("1")
    expect(page.locator(".sheet .violation")).to_be_in_viewport()
    assert connections(planner.solve("Solve again")) == {("1", "2"), ("3", "4")}


def test_names_that_look_like_markup_stay_text(planner):
    page = planner.page
    name = "<img src=x onerror=alert(1)>"
    problem = {
        "name": name,
        "trains": [
            train(name, (name, "B"), "01:00", "10:00"),
            train("back", ("B", name), "11:00", "13:00"),
            train(f"{name}2", "BB", "14:00", "14:01", types=[f"{name}2"]),
        ],
        "depots": [{"id": name, "station": name, "fleet": {name: 2}}],
        "rules": {"turnaround_minutes": 30},
    }
    policy = planner.open().headers["content-security-policy"]
    assert "default-src 'none'" in policy and "unsafe" not in policy
    planner.upload(TIMETABLE, {f"{name}.json": json.dumps(problem)})
    planner.solve()
    planner.bar(name).click()
    page.get_by_role("button", name="Fix").first.click()
    for place in ("h1", ".inspector .number", ".pins", ".sheet .train text", ".card tbody tr", "figcaption"):
        expect(page.locator(place).first).to_contain_text(name[:20])
    assert page.locator("main img").count() == 0

    job_id = planner.job_id
    planner.open("#/jobs")
    expect(page.get_by_role("link", name=name)).to_be_visible()
    chart = planner.stack.http.get(f"/v1/jobs/{job_id}/result?format=svg")
    assert name in ElementTree.fromstring(chart.content).itertext()
    assert "<img" not in chart.text


def test_the_job_list_opens_and_deletes_jobs(planner):
    page, stack = planner.page, planner.stack
    stack.submit(shuttle(name="Older"))
    job_id = stack.finished(stack.submit(shuttle(name="Listed")))["id"]
    planner.open("#/jobs")
    row = page.get_by_role("row", name="Listed")
    expect(row).to_contain_text("1 · 200.0 km")
    row.get_by_role("link").click()
    expect(planner.figure("km")).to_have_text("200.0")
    page.go_back()
    for number in (0, 1):
        page.get_by_role("checkbox").nth(number).check()
    planner.press("Compare the two ticked")
    expect(page.get_by_role("heading", name="A: Listed")).to_be_visible()
    assert planner.serious_barriers() == []
    page.go_back()
    page.once("dialog", lambda dialog: dialog.accept())
    row.get_by_role("button", name="Delete").click()
    expect(row).to_have_count(0)
    planner.refusals = {404}
    planner.open(f"#/jobs/{job_id}")
    expect(page.get_by_role("alert")).to_contain_text("There is no such job")


def test_a_constraint_problems_job_is_listed_and_has_its_download_but_no_chart(planner):
    problem = {
        "variables": [{"name": "x", "domain": [1, 3]}],
        "constraints": [{"type": "linear", "terms": {"x": 1}, "op": ">", "value": 2}],
    }
    job_id = planner.stack.finished(planner.stack.submit(problem, kind="csp"))["id"]
    planner.open("#/jobs")
    planner.page.get_by_role("row", name="Constraint problem").get_by_role("link").click()
    assert json.loads(planner.download("JSON").path().read_bytes())["assignment"] == {"x": 3}
    assert planner.stack.http.get(f"/v1/jobs/{job_id}/result?format=svg").status_code == 422


def test_the_page_is_in_german_and_words_messages_as_the_library_does(planner):
    problem, broken = example("maintenance")
    problem["rules"] |= {"max_wait_minutes": 30, "max_duty_hours": 1.5}
    planner.open_check(problem, broken)
    planner.speak("Deutsch")
    expect(planner.page.get_by_role("heading", name="Verstöße", exact=True)).to_be_visible()
    expect(planner.page.get_by_text("Stunden; erlaubt sind 1,5.").first).to_be_visible()

    trains = Message("count_train", n=1200)
    messages = [
        Message(
            "proof_by_moment",
            time=Message("on_weekday", weekday="mon", time="08:00"),
            trains=trains,
            needed=counted(1, "locomotive"),
        ),
        Message("type_not_held", types=["D", "E"], run="7")
        .led_by(Message("in_duty", duty="3"))
        .then(Message("empty")),
        Message("some", names=["a", "b"], more=0),
    ]
    entries = [*map(message_fields, messages), {"message": "Stored without a code."}]
    worded = "(all) => import('./page/i18n.js').then(({ message }) => all.map((each) => message(each)))"
    expected = [*(each.text_in("de") for each in messages), "Stored without a code."]
    assert planner.page.evaluate(worded, entries) == expected
