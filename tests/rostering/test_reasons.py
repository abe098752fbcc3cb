"""Each reason, and that the run is covered once its cause is taken away."""

import pytest

from locoroster import solve
from locoroster.rostering import reasons
from tests.problems import shuttle, tra_53, train

OUT, BACK = shuttle()["trains"]
NEAR = {"max_light_km": 50}


def depots(*fleets, **more):
    return [{"id": s, "station": s, "fleet": fleet, **more} for s, fleet in zip("AB", fleets, strict=False)]


def first_reason(problem):
    return solve(problem, max_generations=30)["unassigned"][0]


def is_complete(problem):
    return solve(problem, max_generations=30)["complete"]


def test_no_depot_holds_its_type():
    trains = [{**OUT, "types": ["D"]}, BACK]
    assert first_reason(shuttle(trains=trains)) == {
        "train": "out",
        "reason": "no_type",
        "message": "No depot holds D, which out needs.",
        "code": "type_not_held",
        "params": {"types": ["D"], "run": "out"},
    }
    assert is_complete(shuttle(trains=trains, depots=depots({"E": 2, "D": 1})))


def test_it_is_longer_than_the_inspection_distance():
    trains = [train("long", "AA", "08:00", "20:00", 900)]
    assert (
        first_reason(shuttle({"inspection": {"every_km": 899}}, trains=trains))["reason"]
        == "inspection_distance"
    )
    assert is_complete(shuttle({"inspection": {"every_km": 900}}, trains=trains))


LATE = [OUT, train("back", "BA", "09:00", "11:00")]


@pytest.mark.parametrize(
    ("rule", "stopped", "freed"),
    [
        ("light_distance", shuttle(NEAR, trains=[OUT]), shuttle(trains=[OUT])),
        ("light_distance", shuttle(trains=[OUT], distances=[]), shuttle(trains=[OUT])),
        ("inspection_distance", shuttle({"inspection": {"every_km": 199}}), shuttle()),
        ("duty_length", shuttle({"max_duty_hours": 3}), shuttle()),
        ("wait", shuttle({**NEAR, "max_wait_minutes": 59}), shuttle(NEAR)),
        (
            "overnight",
            shuttle({**NEAR, "overnight": {"depart_before": "09:00"}}, trains=LATE),
            shuttle(NEAR, trains=LATE),
        ),
        ("connection", shuttle(NEAR, connections={"forbidden": [["out", "back"]]}), shuttle(NEAR)),
        (
            "turnaround",
            shuttle({**NEAR, "turnaround_minutes": 61}, horizon="once"),
            shuttle(NEAR, horizon="once"),
        ),
        (
            "type",
            shuttle(
                NEAR,
                trains=[{**OUT, "types": ["E"]}, {**BACK, "types": ["D"]}],
                depots=depots({"E": 1, "D": 1}),
            ),
            shuttle(NEAR, depots=depots({"E": 1, "D": 1})),
        ),
    ],
)
def test_no_legal_duty_holds_it_and_the_rule_is_named(rule, stopped, freed):
    entry = first_reason(stopped)
    assert entry["reason"] == "no_legal_duty"
    assert rule in entry["rules"]
    assert is_complete(freed)


def test_the_message_tells_getting_there_from_getting_home():
    assert "brings the locomotive of out home from B" in first_reason(shuttle(NEAR, trains=[OUT]))["message"]
    assert "reaches back at B" in first_reason(shuttle(NEAR, trains=[BACK]))["message"]


def test_two_rules_are_named_when_neither_alone_is_the_cause():
    entry = first_reason(shuttle({"max_duty_hours": 3, "inspection": {"every_km": 199}}))
    assert entry["rules"] == ["inspection_distance", "duty_length"]


AT_ONCE = [train("1", "AA", "08:00", "10:00"), train("2", "AA", "09:00", "11:00")]


@pytest.mark.parametrize(
    "scarce", [depots({"E": 1}), depots({"E": 2}, availability=0.5), depots({"E": 2}, availability=0)]
)
def test_the_fleet_is_used_up(scarce):
    entry = first_reason(shuttle(trains=AT_ONCE, depots=scarce))
    assert (entry["reason"], entry["depots"]) == ("fleet", ["A"])
    assert is_complete(shuttle(trains=AT_ONCE, depots=depots({"E": 2})))


def test_a_run_that_cannot_have_all_its_units_gets_none():
    trains = [train("1", "AA", "08:00", "10:00", units=3)]
    assert solve(shuttle(trains=trains), max_generations=30)["duties"] == []
    assert is_complete(shuttle(trains=trains, depots=depots({"E": 3})))


def test_its_duty_would_upset_the_balance():
    two = depots({"E": 2}, {"E": 2})
    assert (
        first_reason(shuttle({**NEAR, "balance_tolerance": 0.2}, trains=AT_ONCE, depots=two))["reason"]
        == "balance"
    )
    assert is_complete(shuttle(NEAR, trains=AT_ONCE, depots=two))


def test_two_runs_need_the_same_way_home():
    trains = [OUT, train("also", "AB", "08:10", "10:10", 110), BACK]
    entry = first_reason(shuttle(NEAR, trains=trains))
    assert (entry["train"], entry["reason"]) == ("also", "conflict")
    assert is_complete(shuttle(NEAR, trains=trains[1:]))


def test_a_run_that_was_only_not_found_gets_no_other_reason():
    result = solve(tra_53(), algorithm="cbga", max_generations=0, population=2)
    assert {entry["reason"] for entry in result["unassigned"]} == {"not_found"}


def test_with_no_time_to_look_a_reason_is_not_guessed(monkeypatch):
    monkeypatch.setattr(reasons, "_SECONDS_TO_EXPLAIN", -1)
    assert first_reason(shuttle(trains=AT_ONCE, depots=depots({"E": 1})))["reason"] in (
        "conflict",
        "not_found",
    )
