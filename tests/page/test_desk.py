"""The dispatcher's desk."""

import pytest
from playwright.sync_api import expect

import locoroster
from tests.page.planner import Planner
from tests.problems import duty, roster, shuttle, train

DAY = "2027-06-07"
SPARE = {"event": "spare", "locomotive": "<b>S</b>", "depot": "A", "type": "E"}


@pytest.fixture
def client(service):
    """Asked for before the planner, so that no desk is still open when its plan is deleted."""
    with locoroster.Client(service.url, "") as own:
        yield own
        for plan in list(own.plans()):
            own.delete_plan(plan)


def sit_down(planner, plan):
    planner.open(f"#/plans/{plan['id']}")
    expect(planner.page.locator(".sheet .row").first).to_be_visible()


def add(planner, kind, entries):
    planner.page.get_by_label("What has happened?").last.select_option(kind)
    planner.press("Add this event")
    expect(planner.page.get_by_role("dialog")).to_have_count(0)
    planner.fill(entries, planner.page.locator("form fieldset").last)


def at_version(planner, version):
    expect(planner.page.locator(".facts")).to_contain_text(f"version {version} ")


def test_a_shift_from_putting_a_roster_in_force_to_the_handover(client, planner):
    page = planner.page
    planner.open_check(shuttle(), roster("out back"))
    planner.fill({"Name": "Line", "From": f"{DAY}T00:00", "Days": "2"}, planner.unfold("Daily running"))
    planner.press("Put in force as a plan")
    at_version(planner, 1)
    planner.fill({"It is now": f"{DAY}T09:00", "By": "Early shift"})
    planner.press("Report")
    at_version(planner, 2)

    running, now = page.locator(".sheet .under-way"), page.locator(".sheet .now path")
    expect(running.locator("text")).to_have_text("out")
    bar, line = running.locator("rect").bounding_box(), now.bounding_box()
    assert line["x"] + line["width"] / 2 == pytest.approx(bar["x"] + bar["width"] / 2, abs=2)
    expect(page.get_by_role("row", name="E-1 A · E")).to_contain_text(
        f"out@{DAY} → B{DAY} 10:00Inspection: 100 km, 2.5 h"
    )
    running.locator("rect").click(force=True, position={"x": 2, "y": 2})
    planner.press(f"Tell of out@{DAY}…")
    add(planner, "late", {"Minutes late": "15"})
    planner.press("E-1")
    add(planner, "failed", {})
    add(planner, "spare", {"Locomotive": SPARE["locomotive"], "Depot": "A", "Type": "E"})
    planner.fill({"Note": "Pantograph"})
    planner.press("Report")
    expect(page.locator(".breakages")).to_contain_text("E-1")
    expect(page.get_by_text(f"Taken to mean: out@{DAY}")).to_be_visible()

    # The desk may still be waiting for the job that is dropped.
    planner.refusals = {404}
    planner.press("Get a proposal")
    planner.press("Drop")
    planner.press("Get a proposal")
    expect(page.locator(".proposal .orders")).to_contain_text(
        "Locomotive <b>S</b>. First run light from A to B"
    )
    planner.press("Accept")
    at_version(planner, 4)
    expect(page.locator(".heading .status")).to_have_text("Valid")
    expect(page.locator(".history tbody tr").nth(1)).to_contain_text(
        "Early shiftPantographA train is late: Train out@"
    )
    assert planner.serious_barriers() == []
    printed = " ".join(each.extract_text() for each in planner.printed())
    assert all(words in printed for words in ("Handover: Line", "Pantograph", "Out of service"))

    page.on("dialog", lambda dialog: dialog.accept())
    planner.press("Go back to version 2")
    at_version(planner, 5)
    planner.speak("中文")
    expect(page.locator(".history")).to_contain_text("機車 <b>S</b>。")
    page.locator("nav a").last.click()
    expect(page.get_by_role("row", name="Line")).to_contain_text(f"{DAY} 09:00")


def test_every_other_kind_of_event_reaches_the_plan_and_a_wrong_one_is_told(client, planner):
    page, today = planner.page, f"{DAY}T"
    planner.refusals = {422}
    shed = {"id": "Shed", "station": "A", "slots": [{"id": "night", "from": "22:00", "to": "04:00"}]}
    problem = shuttle(
        workshops=[shed], depots=[{"id": "A", "station": "A", "fleet": {"E": 2}, "workshops": ["Shed"]}]
    )
    plan = client.create_plan(
        "Line", problem, roster(duty("out back", ends=("Shed", "Shed"))), start=DAY, days=2
    )
    sit_down(planner, plan)
    own, times = {"Locomotive": "E-1"}, {"Departure": f"{today}15:00", "Arrival": f"{today}16:00"}
    events = {
        "cancelled": {"Train": "out@2027-06-08"},
        "worked": {"Train": "out", "Locomotives": "E-1"},
        "terminated": {"Train": "back", "At station": "C", "km": "30"},
        "added": {"Train": "6", "From": "B", "To": "A", "km": "100", **times},
        "out": {**own, "Until": f"{today}12:00"},
        "back": own,
        "position": {**own, "At station": "C", "km": "700"},
        "works": {**own, "At station": "A", "From": f"{today}12:00", "Until": f"{today}18:00"},
        "line_closed": {"From": "A", "To": "B", "Until": f"{today}09:00"},
        "slot_closed": {"Workshop": "Shed", "Slot": "noon"},
    }
    for kind, entries in events.items():
        planner.page.get_by_label("What has happened?").select_option(kind)
        planner.press("Add this event")
        for label, value in entries.items():
            page.locator("form fieldset").last.get_by_label(label, exact=True).first.fill(value)
    planner.press("Report")
    expect(page.get_by_role("alert")).to_contain_text("Event · no. 10 · SlotUnknown slot 'noon'")
    planner.fill({"Slot": "night"}, page.locator("form fieldset").last)
    planner.press("Report")
    at_version(planner, 2)
    (entry,) = client.plan_history(plan, after=1)
    assert [each["event"] for each in entry["events"]] == list(events)
    assert client.plan_locomotive(plan, "E-1")["km"]["inspection"] == 700


def test_a_second_desk_follows_and_a_stale_one_loses_neither_words_nor_edits(client, planner, browser):
    trains = [
        *shuttle()["trains"],
        train("loop", "AA", "15:00", "16:00"),
        train("late", "AA", "15:30", "18:00"),
    ]
    plan = client.create_plan(
        "Line", shuttle(trains=trains), roster("out back loop", "late"), start=DAY, days=1
    )
    plan = client.report_events(plan, DAY, [SPARE])
    sit_down(planner, plan)
    planner.bar(f"loop@{DAY}").locator("rect").hover(force=True)
    planner.page.mouse.down()
    row = planner.page.locator(".sheet .row").last.bounding_box()
    planner.page.mouse.move(row["x"] + row["width"] / 2, row["y"] + row["height"] / 2, steps=2)
    expect(planner.page.locator(".sheet .row").last.locator("> rect")).not_to_have_count(0)
    planner.page.mouse.up()
    expect(planner.page.get_by_text("Your edits are not in force yet")).to_be_visible()

    with Planner(browser, planner.stack) as stale:
        stale.refusals = {412}
        stale.page.route("**/history?*wait*", lambda _: None)
        sit_down(stale, plan)
        add(stale, "late", {"Train": "late", "Minutes late": "5"})
        client.report_events(plan, f"{DAY}T09:00", by="Night shift")
        expect(planner.page.locator(".others")).to_contain_text("Night shift")
        stale.press("Report")
        expect(stale.page.get_by_role("alert")).to_contain_text("Somebody else has changed the plan")
        expect(stale.page.get_by_label("Minutes late")).to_have_value("5")
        stale.press("Report")
        at_version(stale, 4)
        stale.page.unroute_all(behavior="ignoreErrors")

    at_version(planner, 4)
    expect(planner.bar(f"late@{DAY}").locator("title")).to_contain_text("15:35")
    planner.press("Put in force")
    expect(planner.page.locator(".in-force")).to_contain_text("Locomotive <b>S</b>. First work train loop")
    expect(planner.page.get_by_text("Your edits are not in force yet")).to_have_count(0)
