import pytest

from tests.problems import duty, shuttle, train
from tests.railway.verdicts import broken, checked, legs

FUEL_AT_B = duty("out back", (1, "B", "fuel"))


def with_fuel(rules=None, **service):
    return shuttle(rules, services=[{"id": "fuel", "stations": ["A", "B", "C"], **service}])


@pytest.mark.parametrize(
    ("service", "worked", "rules"),
    [
        ({"every_km": 200}, duty("out back"), []),
        ({"every_km": 199.999}, duty("out back"), ["service"]),
        ({"every_km": 100}, FUEL_AT_B, []),
        ({"every_km": 99.999}, FUEL_AT_B, ["service", "service"]),
        ({"every_km": 1, "types": ["D"]}, duty("out back"), []),
        # Fresh at 07:30, and again at 10:15 with 2 hours 45 minutes to go.
        ({"every_hours": 2.75, "minutes": 15}, FUEL_AT_B, []),
        ({"every_hours": 2.74, "minutes": 15}, FUEL_AT_B, ["service"]),
        # Of the 30 minutes before the turnaround, 20 give back 50 km.
        ({"every_km": 150, "minutes": 10, "km_per_minute": 2.5}, FUEL_AT_B, []),
        ({"every_km": 150, "minutes": 10, "km_per_minute": 2.49999}, FUEL_AT_B, ["service"]),
        ({"every_km": 99, "km_per_minute": 50}, FUEL_AT_B, ["service", "service"]),
    ],
)
def test_a_service_is_due_by_km_and_by_hours(service, worked, rules):
    assert broken(with_fuel(**service), worked) == rules


def test_a_stop_that_does_not_fit_takes_the_next_days_train_or_breaks_the_turnaround():
    assert legs(with_fuel(minutes=30), FUEL_AT_B, kind="stop") == [("stop", "10:00", "10:30")]
    assert legs(with_fuel(minutes=31), FUEL_AT_B, kind="stop") == [("stop", "10:00", "34:30")]
    assert broken({**with_fuel(minutes=31), "horizon": "once"}, FUEL_AT_B) == ["turnaround"]


def test_on_the_way_out_and_home_a_stop_lasts_for_a_whole_refill():
    problem = with_fuel(every_km=300, minutes=5, km_per_minute=7)
    assert legs(problem, duty("out back", (0, "A", "fuel"), (2, "A", "fuel")), kind="stop") == [
        ("stop", "06:42:08", "07:30"),
        ("stop", "13:00", "13:47:52"),
    ]


@pytest.mark.parametrize(("limit", "rules"), [(30, []), (29, ["light_distance", "light_distance"])])
def test_a_stop_elsewhere_is_two_light_moves(limit, rules):
    assert broken(with_fuel({"max_light_km": limit}), duty("out back", (1, "C", "fuel"))) == rules


@pytest.mark.parametrize(
    ("problem", "stops", "words"),
    [
        (shuttle(), [(1, "B")], "no services, stabling or yards"),
        (with_fuel(stations=["A"]), [(1, "B", "fuel")], "cannot be had there"),
        (with_fuel(), [(1, "B", "sand")], "cannot be had there"),
        (with_fuel(types=["D"]), [(1, "B", "fuel")], "E does not need"),
        (with_fuel(), [(1, "B", "fuel", "fuel")], "more than once"),
        (with_fuel(), [(3, "B")], "the way home is 2"),
        (with_fuel(), [(1, "B"), (1, "C")], "shares position 1"),
    ],
)
def test_a_stop_must_make_sense(problem, stops, words):
    violations = checked(problem, duty("out back", *stops))["violations"]
    assert [(each["rule"], words in each["message"]) for each in violations] == [("service", True)] * len(
        stops
    )


def overnight_at_b(time, room=0):
    """It arrives at 10:00 and leaves at 09:00. By C, it is there from 10:24 to 08:06 and back at 08:30."""
    return shuttle(
        {"stabling_time": time},
        trains=[train("out", "AB", "08:00", "10:00"), train("back", "BA", "09:00", "11:00")],
        stations=[{"id": name, "stabling": room} for name in "ABC"],
    )


@pytest.mark.parametrize(
    ("time", "stops", "station"),
    [
        ("10:00", [], "B"),
        ("08:59:59", [], "B"),
        ("09:00", [], None),
        ("10:23", [(1, "C")], None),
        ("10:24", [(1, "C")], "C"),
        ("08:05:59", [(1, "C")], "C"),
        ("08:06", [(1, "C")], None),
        ("08:30", [(1, "C")], "B"),
    ],
)
def test_a_locomotive_stands_somewhere_from_getting_there_until_just_before_it_leaves(time, stops, station):
    result = checked(overnight_at_b(time), duty("out back", *stops))
    standing = [use["station"] for use in result["stabling"] if use["count"]]
    assert (standing, result["valid"]) == ([station] if station else [], station is None)


def test_stabling_counts_every_repetition():
    problem = {
        **overnight_at_b("03:00", room=1),
        "services": [{"id": "wash", "stations": ["B"], "minutes": 1440}],
    }
    problem["depots"][0]["fleet"]["E"] = 3
    assert broken(problem, duty("out back")) == []
    (violation,) = checked(problem, duty("out back", (1, "B", "wash")))["violations"]
    assert (violation["rule"], violation["value"], violation["limit"]) == ("stabling", 2, 1)
