"""What the search does where the fleet is short, a limit binds, or the week repeats itself."""

import pytest

from benchmarks.networks import railway
from locoroster import check, solve
from locoroster.requests.problem_reader import load_problem
from locoroster.rostering.bounds.multipliers import tightened
from locoroster.rostering.bounds.record import Bounds
from locoroster.rostering.bounds.relaxation import Relaxer
from locoroster.rostering.model.compiler import Compiled
from locoroster.rostering.model.duties import duties_of
from locoroster.rostering.model.plan import legal_plan
from tests.problems import shuttle, tra_53, train


def never():
    return False


def network(document):
    return Compiled(load_problem(document)[0]).network


def depot(station="A", **fleet):
    return {"id": station, "station": station, "fleet": fleet}


def at_once(count, hour=8, **more):
    return [train(f"{hour}-{n}", "AA", f"{hour:02}:00", f"{hour + 2:02}:00", **more) for n in range(count)]


def test_the_locomotives_that_a_shortfall_names_do_cover_every_run():
    trains = [*at_once(3, types=["E"]), *at_once(2, 12, types=["D"])]
    short = solve(shuttle(trains=trains, depots=[depot(E=1, D=1)]), max_generations=30)
    more = {each["type"]: each["more"] for each in short["shortfall"]["depots"]}
    assert (len(short["unassigned"]), short["shortfall"]["locomotives"], more) == (3, 3, {"E": 2, "D": 1})
    enough = solve(shuttle(trains=trains, depots=[depot(E=3, D=2)]), max_generations=30)
    assert enough["complete"]
    assert "shortfall" not in enough


def test_a_price_on_the_fleet_proves_more_runs_uncovered_than_any_one_moment_does():
    net = network(shuttle(trains=[*at_once(4), *at_once(4, 12), *at_once(4, 16)], depots=[depot(E=1)]))
    bounds = Bounds(net)
    assert bounds.least("uncovered", {}) == 3
    list(tightened(Relaxer(net, never), bounds, {"uncovered": 1}, {}, legal_plan(net, duties_of(()))))
    assert bounds.least("uncovered", {}) == 9


def test_a_week_of_equal_days_needs_no_more_locomotives_than_its_day():
    day = solve(tra_53(), max_generations=30)
    week = solve(tra_53(horizon="weekly"), max_generations=7, time_limit_seconds=300)
    assert week["complete"]
    assert week["locomotives"] <= day["locomotives"]


def test_a_balance_that_binds_still_covers_every_run():
    problem = shuttle({"balance_tolerance": 0.01}, trains=at_once(4), depots=[depot(E=4), depot("B", E=4)])
    result = solve(problem, max_generations=30)
    assert check(problem, result)["valid"]
    assert [each["count"] for each in result["depots"]] == [2, 2]


@pytest.mark.parametrize("horizon", ["daily", "once"])
def test_a_type_stands_in_for_another_where_that_saves_a_locomotive(horizon):
    trains = [*at_once(40, types=["E"]), *at_once(50, 12, types=["E", "D"]), *at_once(10, 16, types=["D"])]
    result = solve(shuttle(trains=trains, depots=[depot(E=60, D=60)], horizon=horizon), max_generations=3)
    assert (result["complete"], result["locomotives"], result["bound"]["count"]) == (True, 50, 50)


def test_a_result_counts_what_each_operator_made_and_gained():
    operators = {each["name"]: each for each in solve(tra_53(), max_generations=6)["search"]["operators"]}
    assert {"restart", "mutation", "crossover"} <= set(operators)
    assert all(each["gains"] <= each["children"] for each in operators.values())
    assert operators["restart"]["gains"] > 0 < operators["restart"]["seconds"]


def test_a_large_roster_has_no_inspection_or_stop_that_nothing_needs():
    problem = railway(500)
    stations = [each["station"] for each in problem["depots"]]
    problem["services"] = [{"id": "wash", "stations": stations, "every_hours": 500}]
    result = solve(problem, max_generations=0, time_limit_seconds=300)
    assert result["complete"]
    assert not any(stop["services"] for duty in result["duties"] for stop in duty.get("stops", ()))


@pytest.mark.parametrize(
    ("locomotive", "light_km", "count"), [(10_000_000, 0.001, 1), (0.001, 10_000_000, 2)]
)
def test_prices_ten_orders_of_magnitude_apart_give_the_right_roster(locomotive, light_km, count):
    trains = [train("1", "AA", "06:00", "08:00"), train("2", "BB", "14:00", "16:00")]
    costs = {"locomotive": locomotive, "light_km": light_km}
    problem = shuttle(trains=trains, depots=[depot(E=1), depot("B", E=1)], objective="cost", costs=costs)
    result = solve(problem, max_generations=30)
    assert (result["locomotives"], result["optimal"]) == (count, True)
    assert result["cost"] == pytest.approx(count * locomotive + result["light_km"] * light_km, abs=0.01)
