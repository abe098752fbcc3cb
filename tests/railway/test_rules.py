"""Each rule, just within its limit and just beyond."""

import pytest

from locoroster import check
from tests.problems import roster, shuttle, train

OUT = train("out", "AB", "08:00", "10:00")
BOTH = roster("out back")


def broken(problem, duties=BOTH):
    return [violation["rule"] for violation in check(problem, duties)["violations"]]


def back_at(departure, route="BA", **more):
    return [OUT, train("back", route, departure, "23:59", **more)]


def test_a_run_is_hauled_neither_less_nor_more_than_once():
    assert broken(shuttle()) == []
    assert broken(shuttle(), roster("out")) == ["coverage"]
    assert broken(shuttle(), roster("out back", "out")) == ["coverage"]


def test_a_double_headed_run_needs_two_locomotives():
    problem = shuttle(trains=back_at("11:00", units=2))
    assert broken(problem, roster("out back", "back")) == []
    assert broken(problem) == ["coverage"]


def test_only_a_listed_type_may_haul_a_train():
    assert broken(shuttle(trains=back_at("11:00", types=["D", "E"]))) == []
    assert broken(shuttle(trains=back_at("11:00", types=["D"]))) == ["type"]


@pytest.mark.parametrize(
    ("route", "in_time", "too_soon"), [("BA", "10:30", "10:29:59"), ("CA", "10:54", "10:53:59")]
)
def test_light_time_and_turnaround_must_fit(route, in_time, too_soon):
    assert broken(shuttle(horizon="once", trains=back_at(in_time, route))) == []
    assert broken(shuttle(horizon="once", trains=back_at(too_soon, route))) == ["turnaround"]


def test_a_missed_daily_connection_is_made_the_next_day():
    assert check(shuttle(trains=back_at("10:30")), BOTH)["locomotives"] == 1
    assert check(shuttle(trains=back_at("10:29:59")), BOTH)["locomotives"] == 2


def test_the_departure_stations_own_turnaround_wins():
    def stations(minutes):
        return [
            {"id": "A", "turnaround_minutes": 500},
            {"id": "B", "turnaround_minutes": minutes},
            {"id": "C"},
        ]

    assert broken(shuttle(horizon="once", stations=stations(60))) == []
    assert broken(shuttle(horizon="once", stations=stations(61))) == ["turnaround"]


@pytest.mark.parametrize(
    ("trains", "duties", "km"),
    [
        (back_at("12:00", "CA"), BOTH, 30),
        ([OUT], roster("out"), 100),
        ([train("back", "CA", "11:00", "13:00")], roster("back"), 130),
    ],
    ids=["between trains", "back to the depot", "out of the depot, by a chain of distances"],
)
def test_a_light_move_has_a_longest_length(trains, duties, km):
    assert broken(shuttle({"max_light_km": km}, trains=trains), duties) == []
    assert broken(shuttle({"max_light_km": km - 0.001}, trains=trains), duties) == ["light_distance"]


def test_a_light_move_with_no_listed_way_is_impossible():
    assert broken(shuttle(trains=back_at("12:00", "DA"))) == ["light_distance"]


def test_the_distance_listed_wins_over_the_reverse_and_over_a_shorter_chain():
    distances = [("A", "B", 100), ("B", "A", 120), ("B", "C", 10), ("C", "A", 10)]
    problem = shuttle(trains=[OUT], distances=[{"from": a, "to": b, "km": km} for a, b, km in distances])
    assert check(problem, roster("out"))["light_km"] == 120


def test_light_time_is_the_listed_minutes_or_is_rounded_up_to_a_second():
    def home_at(**way):
        problem = shuttle(trains=[OUT], distances=[{"from": "A", "to": "B", **way}])
        return check(problem, roster("out"))["duties"][0]["legs"][1]["arrival"]

    assert home_at(km=100, minutes=7) == "10:07"
    assert home_at(km=0.1) == "10:00:05"


def test_a_wait_has_a_longest_time():
    assert broken(shuttle({"max_wait_minutes": 60})) == []
    assert broken(shuttle({"max_wait_minutes": 59})) == ["wait"]


def test_after_a_night_a_run_must_leave_strictly_before_the_hour():
    rules = {"overnight": {"depart_before": "07:00"}}
    assert broken(shuttle(rules, trains=back_at("06:59:59"))) == []
    assert broken(shuttle(rules, trains=back_at("07:00"))) == ["overnight"]
    assert broken(shuttle(rules)) == [], "a connection on the same day is not overnight"


def test_an_overnight_wait_has_a_longest_time():
    assert broken(shuttle({"overnight": {"max_wait_minutes": 1200}}, trains=back_at("06:00"))) == []
    assert broken(shuttle({"overnight": {"max_wait_minutes": 1199}}, trains=back_at("06:00"))) == [
        "overnight"
    ]


def test_a_night_train_makes_its_connection_overnight():
    trains = [train("out", "AB", "23:00", "05:00"), train("back", "BA", "15:00", "17:00")]
    assert broken(shuttle({"overnight": {"depart_before": "14:00"}}, trains=trains)) == ["overnight"]


def test_the_inspection_distance_counts_light_moves():
    trains = back_at("12:00", "CA")
    assert broken(shuttle({"inspection": {"every_km": 230}}, trains=trains)) == []
    assert broken(shuttle({"inspection": {"every_km": 229.999}}, trains=trains)) == ["inspection_distance"]


def test_a_types_own_inspection_distance_wins():
    def limited(general, own):
        return shuttle({"inspection": {"every_km": general}}, types=[{"id": "E", "inspection_km": own}])

    assert broken(limited(100, 200)) == []
    assert broken(limited(1000, 199)) == ["inspection_distance"]


def test_a_duty_lasts_from_before_its_first_turnaround():
    assert broken(shuttle({"max_duty_hours": 5.5})) == []
    assert broken(shuttle({"max_duty_hours": 5.499})) == ["duty_length"]


def test_a_locomotive_is_free_once_inspected():
    def locomotives(minutes):
        return check(shuttle({"inspection": {"minutes": minutes}}), BOTH)["locomotives"]

    assert (locomotives(1110), locomotives(1111)) == (1, 2)


@pytest.mark.parametrize(
    ("enough", "too_few"),
    [
        ({"fleet": {"E": 2, "D": 5}}, {"fleet": {"E": 1, "D": 5}}),
        ({"fleet": {"E": 100}, "availability": 0.02}, {"fleet": {"E": 100}, "availability": 0.019}),
    ],
)
def test_the_count_stays_within_the_type_and_the_availability(enough, too_few):
    def problem(depot):
        return shuttle(objective="duties", depots=[{"id": "A", "station": "A", **depot}])

    assert broken(problem(enough), roster("out", "back")) == []
    assert broken(problem(too_few), roster("out", "back")) == ["fleet"]


def test_availability_is_the_decimal_as_written():
    problem = shuttle(depots=[{"id": "A", "station": "A", "fleet": {"E": 100}, "availability": 0.29}])
    assert check(problem, BOTH)["depots"][0]["limit"] == 29


def test_a_type_that_the_depot_lacks_breaks_the_fleet():
    assert broken(shuttle(), roster("out back", type="D")) == ["fleet"]


def test_a_depots_share_stays_near_its_share_of_the_fleet():
    depots = [{"id": "A", "station": "A", "fleet": {"E": 7}}, {"id": "B", "station": "B", "fleet": {"E": 3}}]
    assert broken(shuttle({"balance_tolerance": 0.3}, depots=depots)) == []
    assert broken(shuttle({"balance_tolerance": 0.29}, depots=depots)) == ["balance", "balance"]


def test_fixed_and_forbidden_connections_hold():
    fixed, forbidden = (shuttle(connections={kind: [["out", "back"]]}) for kind in ("fixed", "forbidden"))
    apart = roster("out", "back")
    assert (broken(fixed), broken(fixed, apart)) == ([], ["connection"])
    assert (broken(forbidden), broken(forbidden, apart)) == (["connection"], [])


def test_a_fixed_connection_binds_once_either_run_is_hauled():
    fixed = shuttle(connections={"fixed": [["out", "back"]]})
    assert broken(fixed, roster()) == ["coverage", "coverage"]
    assert broken(fixed, roster("back")) == ["coverage", "connection"]


def test_a_violation_names_the_duty_the_runs_the_value_and_the_limit():
    (violation,) = check(shuttle({"max_wait_minutes": 45}), BOTH)["violations"]
    assert violation.pop("code") == "waits_too_long"
    assert violation.pop("params").items() >= {"before": "out", "after": "back", "limit": 45}.items()
    assert violation == {
        "rule": "wait",
        "duty": "1",
        "depot": "A",
        "runs": ["out", "back"],
        "value": 60,
        "limit": 45,
        "message": "Duty 1: the locomotive waits 60 minutes from out to back; the limit is 45.",
    }
