"""Events about trains that are under way, told in the step in which they left or in a later one."""

import pytest

import locoroster
from tests.daily.test_advancing import DAY, advanced, refusal, state, trains, warnings
from tests.problems import duty, example, published, roster, shuttle, tra_53, train

HALFWAY = [{"from": "A", "to": "M", "km": 40}, {"from": "M", "to": "B", "km": 60}]
SPARE = {"event": "spare", "locomotive": "S", "depot": "A", "type": "E"}


def on_from(left):
    return {"problem": left["problem"], "duties": left["start_from"]}


@pytest.fixture(params=["in one step", "after it was shown leaving"])
def at_nine(request):
    """`out` is half way from A to B."""
    plan = {"problem": shuttle(distances=HALFWAY)}
    if request.param != "in one step":
        plan = on_from(advanced("08:30", **plan))
    return lambda *events: advanced("09:00", *events, **plan)


def test_a_running_train_is_late_and_not_tomorrows(at_nine):
    left = at_nine({"event": "late", "train": "out", "minutes": 45})
    assert (state(left), left["runs"]) == (("B", "10:45", 100, 3.25), [f"out@{DAY}"])
    assert trains(left)["out@08"]["departure"][11:] == "08:00"
    again = advanced("09:10", {"event": "late", "train": "out", "minutes": 120}, **on_from(left))
    assert state(again) == ("B", "12:45", 100, 5.25)


def test_a_running_train_that_is_cancelled_has_never_left(at_nine):
    left = at_nine({"event": "cancelled", "train": "out"})
    assert state(left) == ("A", "09:00", None, None)
    assert [trains(left)[name].get("units") for name in ("out@07", "out@08")] == [0, None]


def test_a_train_ends_short(at_nine):
    left = at_nine({"event": "terminated", "train": "out", "station": "M", "at": f"{DAY}T08:50"})
    assert (state(left), next(iter(trains(left)))) == (("M", "09:00", 40, 1.5), "back@07")


def test_a_failure_on_the_way_leaves_the_rest_of_the_train_for_one_that_can_get_there(at_nine):
    left = at_nine({"event": "failed", "locomotive": "E-1", "station": "M"}, SPARE)
    rest = trains(left)["out@07"]
    assert state(left) == ("M", "09:00", 40, 1.5)
    assert [rest[key] for key in ("from", "to", "km", "departure")] == ["M", "B", 60, f"{DAY}T10:12"]
    rescue = roster(duty(f"out@{DAY}", locomotive="S", to=None))
    assert {each["rule"] for each in locoroster.check(left["problem"], rescue)["violations"]} == {"coverage"}


def test_another_locomotive_has_in_fact_taken_the_train(at_nine):
    left = at_nine(SPARE, {"event": "worked", "train": "out", "locomotives": ["S"]})
    assert (state(left), state(left, 1)) == (("A", "09:00", None, None), ("B", "10:00", 100, 2.5))
    assert ("out@07" not in trains(left), warnings(left)) == (True, "")


def test_a_locomotive_is_in_fact_elsewhere(at_nine):
    left = at_nine(
        {"event": "position", "locomotive": "E-1", "station": "M", "km": 700, "hours": {"inspection": 9}}
    )
    assert (state(left), "departed" in left["problem"]["so_far"]) == (("M", "09:00", 700, 9), False)


def test_a_train_that_has_only_set_out_can_be_late_or_cancelled():
    first = on_from(advanced("07:45"))
    assert state(advanced("07:50", {"event": "late", "train": "out", "minutes": 20}, **first))[:2] == (
        "B",
        "10:20",
    )
    assert state(advanced("07:50", {"event": "cancelled", "train": "out"}, **first)) == (
        "A",
        "07:50",
        None,
        None,
    )


def test_a_later_days_run_is_never_taken_in_silence():
    left = advanced("18:00", {"event": "late", "train": "out", "minutes": 5})
    assert (left["runs"], "taken to mean out@2027-06-08" in warnings(left)) == (["out@2027-06-08"], True)
    worked = {"event": "worked", "train": "out", "locomotives": ["E-1"]}
    assert "give its whole name" in refusal("19:00", worked, **on_from(left))


def test_time_does_not_go_back():
    assert (
        refusal("08:00", **on_from(advanced("09:00")))
        == f"to: Time cannot go back: {DAY}T08:00 is before now, {DAY}T09:00."
    )


def test_a_train_that_nobody_took_is_told_once_and_can_still_be_late():
    failed = advanced("10:15", {"event": "failed", "locomotive": "E-1"})
    missed = advanced("11:30", **on_from(failed))
    assert warnings(missed) == f"back@{DAY} was to leave at {DAY}T11:00, with no locomotive on it."
    assert (state(missed)[0], warnings(advanced("11:40", **on_from(missed)))) == ("B", "")
    late = {"event": "late", "train": "back", "minutes": 120}
    left = advanced("11:40", late, {"event": "back", "locomotive": "E-1"}, **on_from(missed))
    assert (trains(left)["back@07"]["departure"][11:], "until" in left["problem"]["locomotives"][0]) == (
        "13:00",
        False,
    )


def test_a_locomotive_that_is_too_late_for_its_train_stays_and_takes_the_next_from_there():
    four = [*shuttle()["trains"], train("up", "AB", "14:00", "16:00"), train("down", "BA", "17:00", "19:00")]
    plan = {"problem": shuttle(trains=four), "duties": roster("out back up down")}
    left = advanced("17:30", {"event": "late", "train": f"out@{DAY}", "minutes": 480, "left": True}, **plan)
    assert warnings(left).count("no locomotive on it") == 3
    step = advanced("10:00", {"event": "late", "train": "out", "minutes": 90}, **plan)
    left = advanced("17:30", **on_from(step))
    assert (warnings(left).count("no locomotive on it"), state(left)[:3]) == (2, ("A", "19:00", 200))


def test_one_that_is_out_can_come_back_early():
    out = advanced("14:00", {"event": "out", "locomotive": "E-1", "until": "2027-06-09T00:00"})
    assert state(advanced("15:00", {"event": "back", "locomotive": "E-1"}, **on_from(out))) == (
        "A",
        "15:00",
        None,
        None,
    )


def test_a_closed_line_stops_light_moves_over_it():
    closed = {"event": "line_closed", "from": "B", "to": "A", "until": f"{DAY}T20:00"}
    left = advanced("06:00", closed)
    assert left["problem"]["distances"][0]["closed"] == [{"from": f"{DAY}T06:00", "to": f"{DAY}T20:00"}]
    light = roster(duty(f"back@{DAY}", locomotive="E-1"))
    assert "light_distance" in {
        each["rule"] for each in locoroster.check(left["problem"], light)["violations"]
    }
    assert "No distance is listed between C and A" in refusal("06:00", closed | {"from": "C"})


def test_readings_of_exams_replace_those_that_were_carried():
    problem = shuttle(exams=[{"id": "B", "minutes": 600, "every_km": 30_000}])
    event = {"event": "position", "locomotive": "E-1", "station": "B", "exams": {"B": {"km": 29_000}}}
    assert (
        advanced("10:15", event, problem=problem)["problem"]["locomotives"][0]["exams"]["B"]["km"] == 29_000
    )


def test_fuel_is_not_taken_to_be_full_in_silence():
    problem, duties = example("dispatch")
    del problem["locomotives"][3]["km"]["fuel"]
    left = locoroster.advance(problem, duties, f"{DAY}T05:00")
    assert warnings(left).startswith("D4 is in mid-duty with no reading for fuel")
    assert warnings(advanced("05:10", **on_from(left))) == ""
    assert "D3 is in mid-duty" in warnings(
        advanced("05:10", {"event": "position", "locomotive": "D3", "station": "Lake"}, **on_from(left))
    )


def test_unknown_names_come_with_the_nearest():
    problem = shuttle(depots=[{"id": "A", "station": "A", "fleet": {"E": 2, "Diesel": 1}}])
    first = on_from(advanced("06:00", problem=problem))
    assert refusal("06:00", SPARE | {"type": "Disel"}, **first).endswith(
        "Unknown type 'Disel'. Did you mean 'Diesel'?"
    )
    assert refusal("06:00", {"event": "cancelled", "train": "bak"}).endswith("Did you mean 'back'?")


def test_a_spare_of_another_depot_stands_no_healthy_locomotive_down():
    plan = locoroster.advance(tra_53(), published(), f"{DAY}T09:00", 2)
    failed = next(each for each in plan["problem"]["locomotives"] if each.get("km"))
    depot = next(each["id"] for each in plan["problem"]["depots"] if each["id"] != failed["depot"])
    spare = SPARE | {"depot": depot, "type": failed["type"], "station": failed["station"]}
    left = advanced("09:00", {"event": "failed", "locomotive": failed["id"]}, spare, **on_from(plan))
    result = locoroster.solve(
        left["problem"], start_from=left["start_from"], fewest_changes=True, max_generations=1
    )
    before, after = (
        {d["locomotive"] for d in each["duties"] if d["trains"]} for each in (left["start_from"], result)
    )
    assert (result["complete"], before - after, after - before) == (True, {failed["id"]}, {"S"})
