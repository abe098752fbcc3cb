"""Locked duties: the checker misses them, and a search leaves them whole."""

import pytest

import locoroster
from locoroster.errors import InputError
from locoroster.railway.locks import positions_in
from locoroster.schemas.roster import load_roster
from tests.problems import duty, example, roster, shuttle, train

QUICK = {"max_generations": 2, "threads": 1}
CROSSING = shuttle(
    trains=[
        train("1", "AB", "06:00", "08:00"),
        train("2", "BA", "10:00", "12:00"),
        train("3", "AB", "14:00", "16:00"),
        train("4", "BA", "18:00", "20:00"),
    ]
)


def locking(problem, *duties):
    return {**problem, "locked": roster(*duties)}


def solved(problem, **options):
    result = locoroster.solve(problem, **QUICK, **options)
    assert None not in positions_in(load_roster(result), load_roster(problem["locked"]))
    assert {each["rule"] for each in locoroster.check(problem, result)["violations"]} <= {"coverage"}
    return result


def test_a_check_tells_of_a_locked_duty_that_has_been_changed():
    problem = locking(CROSSING, "1 2")
    assert locoroster.check(problem, roster("1 2", "3 4"))["valid"]
    (violation,) = locoroster.check(problem, roster("1 2 3 4"))["violations"]
    assert (violation["rule"], violation["limit"], violation["runs"]) == ("connection", "locked", ["1", "2"])


@pytest.mark.parametrize("name", ["maintenance", "freight", "dispatch"])
def test_each_duty_of_an_example_keeps_its_ends_stops_and_dead_rides(name):
    problem, start = example(name)
    before = locoroster.check(problem, start)
    for each in start["duties"]:
        result = solved(locking(problem, each), start_from=start)
        assert result["complete"]
        figure = "cost" if name == "freight" else "locomotives"
        assert result[figure] <= before[figure]


def test_the_rest_is_searched_and_no_bound_is_above_a_roster_that_shares_the_locomotive():
    result = solved(locking(CROSSING, "1 2"))
    assert sorted(each["trains"] for each in result["duties"]) == [["1", "2"], ["3", "4"]]
    assert (result["locomotives"], result["bound"]["count"], result["optimal"]) == (1, 1, True)

    wasteful = solved(locking(CROSSING, "1"))
    assert wasteful["complete"] and not wasteful["optimal"]
    assert wasteful["search"]["stopped"] in ("rest_optimal", "max_generations")


def test_a_locked_duty_takes_its_locomotive_and_its_place_in_a_slot_from_the_rest():
    slots = [
        {"id": name, "from": opens, "to": "23:00", "capacity": 1}
        for name, opens in (("a", "12:00"), ("b", "22:00"))
    ]
    depots = [{"id": "A", "station": "A", "fleet": {"E": 2}, "workshops": ["Shed"]}]
    trains = [train(name, "AA", "08:00", "10:00") for name in "123"]
    for horizon in ("daily", "once"):
        problem = shuttle(
            {"max_duty_hours": 12},
            horizon=horizon,
            trains=trains,
            depots=depots,
            workshops=[{"id": "Shed", "station": "A", "slots": slots}],
        )
        result = solved(locking(problem, duty("1", ends=("Shed", "Shed"), slot="a")))
        assert [each["slot"] for each in result["duties"]] == ["a", "b"]
        assert "locked duties" in result["unassigned"][0]["message"]


def test_a_duty_that_ends_at_another_workshop_is_held_with_the_one_that_brings_its_locomotive_back():
    problem = shuttle(
        depots=[{"id": "A", "station": "A", "fleet": {"E": 2}, "workshops": ["X", "Y"]}],
        workshops=[{"id": "X", "station": "A"}, {"id": "Y", "station": "B"}],
    )
    out, back = duty("out", ends="XY"), duty("back", ends="YX")
    assert solved(locking(problem, out), start_from=roster(out, back))["complete"]
    with pytest.raises(InputError, match=r"locked: .*X"):
        locoroster.solve(locking(problem, out))


def test_locks_that_cannot_hold_are_refused_with_their_cause():
    with pytest.raises(InputError, match=r"locked\.duties\[0\]\.trains\[0\]: Unknown run 'outt'"):
        locoroster.solve(locking(shuttle(), "outt"))
    with pytest.raises(InputError, match="locked: Duty 1: the locomotive waits 60 minutes"):
        locoroster.solve(locking(shuttle({"max_wait_minutes": 40}), "out back"))


def test_a_roster_is_kept_as_it_is_unless_it_is_illegal():
    result = locoroster.solve(CROSSING, start_from=roster("1", "2 3"), keep_start=True)
    assert [each["trains"] for each in result["duties"]] == [["1"], ["2", "3"]]
    assert ([each["train"] for each in result["unassigned"]], result["optimal"]) == (["4"], False)
    for start, cause in ((roster("1 2", "2"), "2 is"), (None, "options.keep_start")):
        with pytest.raises(InputError, match=cause):
            locoroster.solve(CROSSING, start_from=start, keep_start=True)
