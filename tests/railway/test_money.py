import pytest

from tests.problems import duty, shuttle, train
from tests.railway.verdicts import broken, checked

RIDER = duty("out back", dead=[1])


def with_a_ride(rules=None, **back):
    """Two locomotives haul the train out, and one is enough for the train back."""
    trains = [train("out", "AB", "08:00", "10:00", units=2), train("back", "BA", "11:00", "13:00", **back)]
    return shuttle(rules, trains=trains)


def test_a_dead_ride_counts_toward_no_limit_and_needs_no_type():
    problem = with_a_ride({"inspection": {"every_km": 100}, "dead_places": 2}, units=0, types=["D"])
    result = checked(problem, RIDER, RIDER)
    assert (result["valid"], result["km"], result["dead_km"]) == (True, 200, 200)


@pytest.mark.parametrize(
    ("back", "duties", "rules"),
    [
        ({"dead_places": 1}, ["out back", RIDER], []),
        ({}, ["out back", RIDER], ["dead"]),
        ({"dead_places": 1, "units": 0}, [RIDER, RIDER], ["dead"]),
        ({"dead_places": 1}, ["out", RIDER], ["coverage", "dead"]),
        ({"units": 0}, ["out", "out back"], ["coverage"]),
        ({}, ["out back", duty("out", dead=[1])], ["dead"]),
    ],
)
def test_riders_need_a_place_in_a_train_that_runs(back, duties, rules):
    assert broken(with_a_ride(**back), *duties) == rules


@pytest.mark.parametrize("kind", ["fixed", "forbidden"])
def test_a_rider_does_not_meet_a_fixed_pair_but_is_bound_by_a_forbidden_one(kind):
    problem = {**with_a_ride(dead_places=1), "connections": {kind: [["out", "back"]]}}
    problem["depots"][0]["fleet"]["E"] = 3
    assert broken(problem, "out", "back", RIDER) == ["connection"]


def test_each_price_is_paid_for_its_own_amount_and_a_type_may_have_its_own():
    prices = {"locomotive": 10_000_000, "inspection": 7, "train_km": 5, "light_km": 0.001, "dead_km": 0.5}
    problem = {
        **with_a_ride({"buffer_minutes": 45}, dead_places=1),
        "costs": {**prices, "light_move": 11, "tight_minute": 2},
        "types": [{"id": "E", "costs": {"train_km": 3}}],
        "services": [{"id": "fuel", "stations": ["B"], "every_km": 900, "minutes": 10, "cost": 40}],
    }
    result = checked(problem, duty("out back", (1, "B", "fuel")), duty("out back", (2, "B"), dead=[1]))
    assert result["cost_parts"] == {
        "locomotive": 20_000_000,
        "inspection": 14,
        "train_km": 900,
        "light_km": 0.2,
        "dead_km": 50,
        "light_move": 22,
        "tight_minute": 2 * (25 + 15),
        "irregular_connection": 0,
        "coupling": 0,
        "service": 40,
        "exam": 0,
    }
    assert (result["valid"], result["cost"], result["tight_minutes"]) == (True, 20_001_106.2, 40)


def test_without_prices_there_is_no_cost():
    assert "cost" not in checked(shuttle(), "out back")


def test_under_cost_a_depot_counts_locomotives():
    trains = [train(str(hour), "AA", f"{hour}:00", f"{hour}:30") for hour in (6, 9, 12)]
    assert broken(shuttle(trains=trains, objective="duties"), "6", "9", "12") == ["fleet"]
    assert broken(shuttle(trains=trains, objective="cost"), "6", "9", "12") == []


@pytest.mark.parametrize(
    ("units", "duties", "irregular"),
    [
        (1, ["out@mon back@mon", "out@tue back@tue", "out@wed back@wed"], 0),
        (1, ["out@mon back@mon", "out@tue back@tue", "out@wed", "back@wed"], 1),
        (1, ["out@mon back@mon out@tue back@tue", "out@wed", "back@wed"], 2),
        (2, ["out@mon back@mon", "out@tue back@tue", "out@mon", "out@tue"], 0),
        (1, ["out@mon back@mon", duty("out@tue back@tue out@wed back@wed", dead=[1])], 0),
    ],
)
def test_a_week_is_irregular_where_a_train_has_an_unusual_follower(units, duties, irregular):
    problem = shuttle(horizon="weekly", costs={"irregular_connection": 40})
    problem["trains"][0]["units"] = units
    result = checked(problem, *duties)
    assert (result["irregular_connections"], result["cost"]) == (irregular, 40 * irregular)
