"""The coupling peer's rosters are legal, and it counts them as the checker does."""

import highspy
import pytest

from benchmarks.couplings import checked_peer
from benchmarks.couplings_mip import solve_with_highs


@pytest.fixture(autouse=True)
def own_threads():
    # HiGHS fixes its threads at a process's first run, and the search's tests may share this process.
    highspy.Highs.resetGlobalScheduler(True)
    yield
    highspy.Highs.resetGlobalScheduler(True)


def line(inspection_minutes=300, first_hour=6, **rules):
    """A full train goes out, two half trains come back, and one of the halves goes out and back again."""
    legs = [("A", "B", 0, 200), ("B", "A", 2, 100), ("B", "A", 3, 100), ("A", "B", 5, 90), ("B", "A", 7, 90)]
    return {
        "objective": "cost",
        "trains": [
            {
                "id": str(number),
                "from": origin,
                "to": destination,
                "departure": f"{(first_hour + hour) % 24:02}:00",
                "arrival": f"{(first_hour + hour + 1) % 24:02}:00",
                "km": 50,
                "needs": {"seats": seats},
            }
            for number, (origin, destination, hour, seats) in enumerate(legs)
        ],
        "types": [
            {"id": "Short", "family": "unit", "gives": {"seats": 100}, "costs": {"locomotive": 4}},
            {"id": "Long", "family": "unit", "gives": {"seats": 200}, "costs": {"locomotive": 7}},
        ],
        "depots": [{"id": "Main", "station": "A", "fleet": {"Short": 4, "Long": 4}, "workshops": ["A", "B"]}],
        "workshops": [{"id": station, "station": station} for station in "AB"],
        "costs": {"coupling": 0.01},
        "rules": {"turnaround_minutes": 10, "inspection": {"minutes": inspection_minutes}, **rules},
    }


def best_of(problem):
    peer = solve_with_highs(problem, 60, 1)
    outcome = checked_peer(problem, peer)
    assert (peer["search"]["status"], peer["bound"]) == ("Optimal", outcome.couplings)
    return outcome.fleet_cost, outcome.units, outcome.couplings


@pytest.mark.parametrize("first_hour", [0, 6, 18, 22])
def test_a_pair_is_split_once_wherever_midnight_falls(first_hour):
    assert best_of(line(first_hour=first_hour)) == (8, 2, 1)


@pytest.mark.parametrize(("minutes", "couplings"), [(0, 0), (50, 0), (51, 1)])
def test_units_that_have_time_for_an_inspection_part_with_no_coupling(minutes, couplings):
    assert best_of(line(minutes)) == (8, 2, couplings)


def test_a_train_of_plain_units_has_just_so_many():
    problem = line()
    for train in problem["trains"]:
        train["units"] = 1 + (train.pop("needs")["seats"] > 100)
    assert best_of(problem) == (8, 2, 1)


def test_too_small_a_fleet_gives_no_roster():
    problem = line()
    problem["depots"][0]["fleet"] = {"Short": 1, "Long": 0}
    peer = solve_with_highs(problem, 60, 1)
    assert (peer["duties"], peer["search"]["status"]) == ([], "Infeasible")


def test_a_miscount_is_caught():
    peer = solve_with_highs(line(), 60, 1)
    with pytest.raises(RuntimeError, match="HiGHS counts"):
        checked_peer(line(), {**peer, "couplings": 0})


@pytest.mark.parametrize(
    ("problem", "cause"),
    [
        (line(coupling_minutes=5), "coupling_seconds"),
        (line(max_duty_hours=8), "a duty's hours"),
        (line(20 * 60), "go round for ever"),
        ({**line(), "costs": {"inspection": 1}}, "inspection"),
        ({**line(), "distances": [{"from": "A", "to": "B", "km": 50}]}, "distances"),
    ],
)
def test_what_would_make_the_model_inexact_is_refused(problem, cause):
    with pytest.raises(ValueError, match=cause):
        solve_with_highs(problem, 60, 1)
