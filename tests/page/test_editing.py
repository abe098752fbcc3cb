"""Every part of a duty can be changed by hand."""

import json

from playwright.sync_api import expect

from tests.page.scenes import crossing, settled, with_evening_train
from tests.problems import duty, example, roster, shuttle, train

WHAT_IS_GIVEN = ("depot", "type", "trains", "from", "to", "slot", "stops", "dead")


def duties_of(planner):
    return json.loads(planner.download("JSON").path().read_bytes())["duties"]


def edit_duty(planner, train):
    planner.bar(train).click()
    planner.press("Duty…")
    return planner.page.get_by_role("dialog")


def test_a_moved_train_loses_no_stop_and_the_stop_that_it_then_needs_is_offered(planner):
    page = planner.page
    services = [{"id": "fuel", "stations": ["A", "B"], "every_km": 210}]
    stops = ((2, "A", "fuel"), (3, "A", "fuel"))
    problem = with_evening_train(services=services)
    # Too long for the train to go into a duty of its own.
    problem["rules"]["inspection"] = {"minutes": 600}
    planner.open_check(problem, roster(duty("1 2 5", *stops), "3 4"))
    planner.drag("5", onto="4")
    page.mouse.up()
    settled(planner, "Violations: 1")
    planner.press("Stop for fuel at B before 4")
    settled(planner, "No rule is broken")
    assert [[(s["before"], s["at"]) for s in each["stops"]] for each in duties_of(planner)] == [
        [(2, "A")],
        [(1, "B")],
    ]


def test_the_inspection_that_a_move_needs_is_offered_and_can_be_taken_out_again(planner):
    page, problem = planner.page, with_evening_train()
    problem["rules"]["inspection"] = {"every_km": 200}
    planner.open_check(problem, roster("1 2 5", "3 4"))
    planner.press("Inspect at A before 5")
    settled(planner, "No rule is broken")
    expect(planner.figure("duties")).to_have_text("3")
    edit_duty(planner, "2").get_by_label("go straight on with duty").check()
    planner.press("Apply")
    settled(planner, "Violations: 1")
    expect(page.locator(".remedies")).to_contain_text("Inspect at A before 5")


def test_stops_workshops_and_slots_are_edited_by_mouse(planner):
    page = planner.page
    planner.open_check(*example("maintenance"))
    page.locator(".sheet .stop").filter(has_text="Junction").first.click()
    form = page.get_by_role("dialog")
    assert planner.serious_barriers() == []
    form.get_by_label("Stop before: 14").fill("Port")
    form.get_by_label("fuel: 13").uncheck()
    form.get_by_label("Is inspected at").select_option("Quarry shed")
    form.get_by_label("Slot").select_option("day")
    planner.press("Apply")
    settled(planner, "Violations")
    first = duties_of(planner)[0]
    assert (first["to"], first["slot"]) == ("Quarry shed", "day")
    assert [(each["at"], each["services"]) for each in first["stops"]] == [("Port", []), ("Port", ["fuel"])]
    planner.press("Undo")
    settled(planner, "as it was at first")


def test_a_duty_gets_another_type_and_a_dead_ride_by_keyboard_alone(planner):
    page, keyboard = planner.page, planner.page.keyboard
    trains = [*shuttle()["trains"], train("railcar", "BA", "11:30", "13:30", units=0, dead_places=1)]
    depots = [{"id": "A", "station": "A", "fleet": {"E": 1, "D": 1}}]
    planner.open_check(shuttle(trains=trains, depots=depots), roster("out back"))
    page.get_by_role("application").focus()
    for key in ("ArrowRight", "d"):
        keyboard.press(key)
    form = page.get_by_role("dialog")

    def tab_to(label):
        control = form.get_by_label(label)
        for _ in range(12):
            if not control.evaluate("each => each === document.activeElement"):
                keyboard.press("Tab")
        expect(control).to_be_focused()

    for label, keys in (
        ("Type", "D"),
        ("Taken off: back", " "),
        ("Add a train", "railcar"),
        ("Its place", "l"),
    ):
        tab_to(label)
        keyboard.type(keys)
    tab_to("Ride dead in it")
    keyboard.type(" ")
    keyboard.press("Enter")
    settled(planner, "back is in no duty")
    expect(page.get_by_role("application")).to_be_focused()
    (edited,) = duties_of(planner)
    assert (edited["type"], edited["trains"], edited["dead"]) == ("D", ["out", "railcar"], [1])


def test_a_duty_goes_to_another_named_locomotive_and_ends_in_an_exam(planner):
    free = {"depot": "A", "type": "E", "station": "A", "from": "01:00"}
    problem = shuttle(
        horizon="once",
        depots=[{"id": "A", "station": "A"}],
        exams=[{"id": "B", "minutes": 600, "every_km": 30000}],
        locomotives=[{"id": name, **free} for name in ("L1", "L2")],
    )
    planner.open_check(problem, roster(duty("out back", locomotive="L1")))
    planner.unfold("Duties").get_by_role("button", name="Duty 1").click()
    form = planner.page.get_by_role("dialog")
    form.get_by_role("combobox", name="Locomotive").select_option("L2")
    form.get_by_role("combobox", name="Exam").select_option("B")
    planner.press("Apply")
    settled(planner, "No rule is broken")
    assert [(each["locomotive"], each["exam"]) for each in duties_of(planner)] == [("L2", "B")]


def test_a_formation_is_changed_one_locomotive_at_a_time(planner):
    page = planner.page
    trains = [
        train("heavy", "AA", "08:00", "10:00", formations=[{"E": 1}, {"D": 2}], dead_places=1),
        train("light", "AA", "14:00", "15:00", units=2),
    ]
    depots = [{"id": "A", "station": "A", "fleet": {"E": 1, "D": 2}}]
    given = roster("heavy", duty("light", type="D"), duty("light", type="D"))
    planner.open_check(shuttle(trains=trains, depots=depots), given)
    for role in ("Rides dead", None):
        planner.bar("heavy").click()
        page.keyboard.press("f")
        form = page.get_by_role("dialog")
        expect(form).to_contain_text("It needs 1 × E / 2 × D.")
        if role:
            form.get_by_label("Duty 1").select_option(role)
        form.get_by_label("One more locomotive").select_option("Hauls")
        planner.press("Apply")
        planner.press("Put it there")
        settled(planner, "Violations: 2" if role else "No rule is broken")
    assert [(sorted(each["trains"]), each.get("dead")) for each in duties_of(planner)] == [
        (["heavy"], [0]),
        *[(["heavy", "light"], None)] * 2,
    ]


def test_an_uncovered_train_is_given_a_duty_of_its_own(planner):
    planner.open_check(with_evening_train(), roster("1 2", "3 4"))
    planner.press("Place: 5")
    planner.press("In a duty of its own")
    settled(planner, "No rule is broken")
    expect(planner.figure("duties")).to_have_text("3")


def test_a_locked_duty_keeps_its_ends_its_needless_stop_and_its_dead_ride(planner):
    problem = with_evening_train(services=[{"id": "wash", "stations": ["C"]}])
    problem["trains"].append(train("railcar", "BA", "10:15", "12:15", units=0, dead_places=1))
    problem["depots"][0]["fleet"]["E"] = 4
    own = duty("1 railcar", (1, "C", "wash"), dead=[1])
    planner.open_check(problem, roster(own, "3", "4", "2", "5"))
    planner.bar("1").click()
    planner.press("Lock duty")
    planner.page.get_by_label("Search for at most").fill("2")
    result = planner.solve("Solve again")
    assert own in [{key: each[key] for key in WHAT_IS_GIVEN if key in each} for each in result["duties"]]
    assert result["complete"] and result["locomotives"] == 3


def test_a_comparison_marks_another_type_depot_or_dead_ride_and_zooms(planner):
    page, stack = planner.page, planner.stack
    depots = [{"id": name, "station": "A", "fleet": {"E": 4, "D": 1}} for name in "AZ"]
    problem = crossing({"inspection": None, "dead_places": 1}, depots=depots)
    problem["trains"] += [train(name, "AA", "15:00", "16:00") for name in ("5", "6")]
    sides = (
        roster("1 2", "3 4", "5", duty("5", dead=[0]), "6"),
        roster(duty("1 2", type="D"), duty("3 4", depot="Z"), "5", "6"),
    )
    ids = [stack.finished(stack.submit(problem, start_from=each, keep_start=True))["id"] for each in sides]
    planner.open(f"#/compare/{ids[0]}/{ids[1]}")
    expect(page.get_by_text("in purple with a halo: 5")).to_have_count(2)
    widths = "sheets => sheets.map(sheet => sheet.clientWidth)"
    before = page.locator(".sheet").evaluate_all(widths)
    planner.press("Zoom in")
    assert all(
        new > old for new, old in zip(page.locator(".sheet").evaluate_all(widths), before, strict=True)
    )
