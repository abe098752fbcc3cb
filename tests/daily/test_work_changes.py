import locoroster
from locoroster.requests.problem_reader import load_problem
from locoroster.results.result import changes_document
from locoroster.schemas.roster import load_roster
from tests.problems import duty, roster, shuttle, train

HOURS = range(6, 16, 2)


def told(before, after, **changes):
    trains = [train(f"T{h}", "AA", f"2027-06-01T{h:02}:00", f"2027-06-01T{h:02}:50", 40) for h in HOURS]
    fleet = [
        {"id": name, "depot": "A", "type": "E", "station": "A", "from": "2027-06-01T00:00"} for name in "XY"
    ]
    document = shuttle({"open_end": True}, trains=trains, locomotives=fleet, horizon="once", **changes)
    start, new = (load_roster(roster(*duties)) for duties in (before, after))
    return {
        e["locomotive"]: e["message"]
        for e in changes_document(start, new, load_problem(document)[0])["locomotives"]
    }


def test_a_long_stretch_that_changes_hands_is_told_by_its_ends():
    everything = "T6 T8 T10 T12 T14"
    assert told([duty(everything, locomotive="X", to=None)], [duty(everything, locomotive="Y", to=None)]) == {
        "X": "Locomotive X. Do not work the 5 trains planned from train T6, Tuesday the 1st at 06:00, "
        "to train T14, Tuesday the 1st at 14:00. Stay at A.",
        "Y": "Locomotive Y. First work train T6, Tuesday the 1st at 06:00, from A to A, in place of X. "
        "Follow the old plan of X for 4 more trains, as far as train T14, Tuesday the 1st at 14:00. "
        "After train T14, Tuesday the 1st at 14:00, stay at A.",
    }


def test_an_inspection_alone_is_a_change_and_other_locomotives_are_left_out():
    other = duty("T12", locomotive="Y")
    split = [duty("T6", locomotive="X"), duty("T8 T10", locomotive="X"), other]
    stations = [{"id": "A", "name": "Alder"}, {"id": "B"}, {"id": "C"}]
    assert told([duty("T6 T8 T10", locomotive="X"), other], split, stations=stations) == {
        "X": "Locomotive X. After train T6, Tuesday the 1st at 06:00, have the inspection at Alder, "
        "Tuesday the 1st at 06:50; then work train T8, Tuesday the 1st at 08:00, from Alder to Alder. "
        "Then go on as planned."
    }


def test_a_run_that_has_left_the_timetable_is_told_as_cancelled():
    assert told([duty("T6 gone T8", locomotive="X")], [duty("T6 T8", locomotive="X")]) == {
        "X": "Locomotive X. Cancelled: train gone. Otherwise go on as planned."
    }


def test_a_new_plan_tells_the_light_move_that_replaces_a_cancelled_train():
    left = locoroster.advance(
        shuttle(), roster("out back"), "2027-06-07T10:15", 2, events=[{"event": "cancelled", "train": "back"}]
    )
    result = locoroster.solve(
        left["problem"], start_from=left["start_from"], fewest_changes=True, max_generations=3
    )
    (change,) = result["changes"]["locomotives"]
    assert (result["complete"], change["removed"], change["added"]) == (True, ["back@2027-06-07"], [])
    assert "Cancelled: train back, Monday the 7th at 11:00. First run light from B to A" in change["message"]
