"""Formations, coupling, barred and closed lines, and turnarounds: reading, checking and proofs."""

import pytest

import locoroster
from locoroster.requests.faults.pin_faults import impossible_pins
from locoroster.requests.problem_reader import load_problem
from locoroster.results.move_documents import moves_document
from tests.problems import duty, roster, shuttle, train, units

DEPOTS = [{"id": "A", "station": "A", "fleet": {"E": 4, "D": 4}}]
TYPES = [
    {"id": "E", "family": "F", "length": 26.1, "gives": {"first": 10, "second": 163}},
    {"id": "D", "family": "F", "length": 40, "gives": {"first": 60, "second": 100}},
]
NIGHT = [{"from": "10:00", "to": "10:20"}]


def both(rules=None, changes=None, **fields):
    """The shuttle, with these fields on both trains."""
    problem = shuttle(rules, **{"depots": DEPOTS, "types": TYPES, **(changes or {})})
    problem["trains"] = [{**each, **fields} for each in problem["trains"]]
    return problem


def broken(problem, *duties):
    return [(v["rule"], v["message"]) for v in locoroster.check(problem, roster(*duties))["violations"]]


def rules(problem, *duties):
    return sorted({rule for rule, _ in broken(problem, *duties)})


def light(problem, *duties):
    legs = locoroster.check(problem, roster(*duties))["duties"][0]["legs"]
    return [(leg["departure"], leg.get("shift_minutes")) for leg in legs if leg["kind"] == "light"]


def test_needs_become_every_set_of_one_family_within_the_limits():
    def formations(problem):
        return [dict(each) for each in load_problem(problem)[0].runs[0].formations]

    assert formations(both({"max_length": 78.3}, needs={"second": 250})) == [
        {"D": 1, "E": 1},
        {"E": 2},
        {"E": 3},
    ]
    assert formations(both(needs={"second": 250}, max_units=3, types=["D"])) == [{"D": 3}]
    apart = {"types": [{**each, "family": each["id"]} for each in TYPES]}
    assert formations(both({"max_units": 2}, apart, needs={"second": 250})) == [{"E": 2}]


@pytest.mark.parametrize(
    ("fields", "fault"),
    [
        (
            {"needs": {"second": 340}, "max_units": 2},
            "trains[0].needs: Needs 340 second; the longest train allowed gives 326, which is 14 short.",
        ),
        (
            {"needs": {"secnd": 1}},
            "trains[0].needs: Needs 1 secnd, which no type gives. Did you mean 'second'?",
        ),
        (
            {"needs": {"first": 100, "second": 300}, "max_units": 2},
            "1 × D + 1 × E, gives 70 of the 100 first",
        ),
        ({"needs": {"first": 1}, "max_length": 20}, "trains[0].needs: No type of the problem is among"),
        ({"formations": [{"E": 1}, {"X": 2}]}, "trains[0].formations[1]: Unknown type 'X'."),
        ({"formations": [{}]}, "trains[0].formations[0]: May not be empty"),
        ({"formations": [{"E": 6, "D": 5}]}, "trains[0].formations[0]: Has 11 locomotives"),
        (
            {"formations": [{"E": 1}], "units": 1},
            "trains[0].units: May not be given together with formations",
        ),
        ({"needs": {"first": 1}, "units": 2}, "trains[0].units: May not be given together with needs"),
    ],
)
def test_a_train_that_cannot_be_formed_is_refused_with_its_place(fields, fault):
    with pytest.raises(locoroster.InputError) as error:
        load_problem(both(**fields))
    assert fault in str(error.value)


def test_listing_formations_does_not_run_away():
    types = [{"id": f"T{n}", "family": "F", "gives": {"seats": 1}} for n in range(58)]
    with pytest.raises(locoroster.InputError, match=r"trains\[0\].needs: Its types make more than 1,000"):
        load_problem(both({"max_units": 10}, {"types": types}, needs={"seats": 9}))


@pytest.mark.parametrize(
    ("types", "expected"),
    [
        ("E", []),
        ("DD", []),
        ("D", ["coverage"]),
        ("", ["coverage"]),
        ("ED", ["formation"]),
        ("EE", ["formation"]),
    ],
)
def test_the_haulers_must_be_exactly_one_formation(types, expected):
    problem = both(formations=[{"E": 1}, {"D": 2}])
    assert rules(problem, *(duty("out back", type=kind) for kind in types)) == expected


def test_a_rider_is_no_part_of_a_formation_and_needs_a_whole_one():
    problem = both(formations=[{"E": 1}, {"D": 2}], dead_places=1)
    rider = duty("out back", dead=[0, 1])
    assert rules(problem, "out back", rider) == []
    assert rules(problem, duty("out back", type="D"), rider) == ["coverage", "dead"]


def test_couplings_are_counted_priced_and_need_time_and_leave():
    parted = ("out back", "out", "back")
    problem = both({"coupling_minutes": 30}, {"costs": {"coupling": 7}}, units=2)
    check = locoroster.check(problem, roster(*parted))
    assert (check["valid"], check["couplings"], check["cost"]) == (True, 2, 14)
    assert [(each["kind"], each["station"], each["time"]) for each in check["formation_changes"]] == [
        ("split", "B", "10:00"),
        ("couple", "B", "11:00"),
    ]
    problem["rules"]["coupling_minutes"] = 31
    assert broken(problem, *parted) == [
        ("coupling", "Duty 1: 30 minutes are spare from out to back; coupling or splitting at B needs 31.")
    ]
    assert rules(problem, "out back", "out back") == []
    fixed = both(None, {"stations": [{"id": "A"}, {"id": "B", "coupling": False}, {"id": "C"}]}, units=2)
    assert [rule for rule, _ in broken(fixed, *parted)] == ["coupling", "coupling"]


def test_another_depot_or_stop_makes_another_group():
    depots = [*DEPOTS, {"id": "Z", "station": "A", "fleet": {"E": 1}}]
    fuel = [{"id": "fuel", "stations": ["B"]}]
    problem = both(None, {"depots": depots, "services": fuel}, units=2)
    for other in (duty("out back", depot="Z"), duty("out back", (1, "B", "fuel"))):
        assert locoroster.check(problem, roster("out back", other))["couplings"] == 2


def test_each_type_runs_light_only_over_the_lines_open_to_it():
    problem = shuttle(depots=DEPOTS, trains=[train("out", "AC", "08:00", "10:00")])
    problem["distances"][1]["types"] = ["D"]
    assert broken(problem, duty("out", type="D")) == []
    barred = "from C to A, E may not run light over the line between C and B."
    assert broken(problem, "out") == [("light_distance", f"Duty 1: {barred}")]
    problem["distances"] += [{"from": "C", "to": "X", "km": 100}, {"from": "X", "to": "A", "km": 100}]
    assert [locoroster.check(problem, roster(duty("out", type=kind)))["light_km"] for kind in "ED"] == [
        200,
        130,
    ]
    problem["rules"]["max_light_km"] = 150
    assert broken(problem, "out")[0][1].endswith(f"It is a detour: {barred}")


@pytest.mark.parametrize(
    ("line", "closed", "expected"),
    [
        # Home from C at 10:00, it is on B to A from 10:24 to 11:44.
        (0, ("09:00", "10:24"), ("10:00", None)),
        (0, ("11:44", "12:00"), ("10:00", None)),
        (0, ("11:43", "12:00"), ("11:36", 96)),
        (1, ("10:23", "10:30"), ("10:30", 30)),
        (1, ("22:00", "10:05"), ("10:05", 5)),
    ],
)
def test_a_way_home_waits_until_it_can_run_through(line, closed, expected):
    problem = shuttle(trains=[train("out", "AC", "08:00", "10:00")])
    problem["distances"][line]["closed"] = [dict(zip(("from", "to"), closed, strict=True))]
    assert light(problem, "out") == [expected]


def test_a_way_out_and_the_move_on_from_a_stop_run_earlier():
    problem = shuttle(services=[{"id": "fuel", "stations": ["C"]}])
    problem["trains"][1].update(departure="13:00", arrival="15:00")
    problem["distances"][0]["closed"] = [{"from": "12:00", "to": "13:00"}]
    problem["distances"][1]["closed"] = [*NIGHT, {"from": "12:10", "to": "12:40"}]
    assert light(problem, "back") == [("10:40", -30)]
    assert light(problem, duty("out back", (1, "C", "fuel"))) == [("10:20", 20), ("11:46", -20)]


def test_a_chain_is_on_every_line_of_every_shortest_chain_and_a_listed_distance_on_itself():
    problem = shuttle(trains=[train("out", "AC", "08:00", "10:00")])
    problem["distances"] += [
        {"from": "C", "to": "X", "km": 30, "closed": NIGHT},
        {"from": "X", "to": "A", "km": 100},
    ]
    assert light(problem, "out") == [("10:20", 20)]
    problem["distances"].append({"from": "A", "to": "C", "km": 130})
    assert light(problem, "out") == [("10:00", None)]


def test_a_closed_line_is_named_when_it_breaks_a_connection_or_never_opens():
    problem = shuttle(horizon="once")
    problem["trains"][1]["from"] = "C"
    assert broken(problem, "out back") == []
    problem["distances"][1]["closed"] = NIGHT
    ((rule, message),) = broken(problem, "out back")
    assert (rule, "the line between B and C is closed" in message) == ("light_distance", True)
    problem["distances"][1]["closed"] = [{"from": "10:00", "to": "09:40"}]
    assert "the line between B and C is never open for long enough" in broken(problem, "out back")[0][1]


def test_a_weekly_closure_comes_on_its_days_and_a_dated_one_once():
    problem = shuttle(horizon="weekly", trains=[train("out", "AB", "08:00", "10:00")])
    problem["distances"][0]["closed"] = [{**NIGHT[0], "days": ["tue"]}]
    assert [light(problem, f"out@{day}") for day in ("mon", "tue")] == [[("10:00", None)], [("10:20", 20)]]
    problem = shuttle(horizon="once", trains=[train("out", "AB", "2027-06-07T08:00", "2027-06-07T10:00")])
    problem["distances"][0]["closed"] = [{"from": "2027-06-07T09:00", "to": "2027-06-09T10:00"}]
    assert light(problem, "out") == [("10:00", 2880)]


def test_an_open_end_must_get_home_in_time_despite_a_closure():
    problem = shuttle({"open_end": True, "max_duty_hours": 4}, horizon="once", trains=shuttle()["trains"][:1])
    assert rules(problem, duty("out", to=None)) == []
    problem["distances"][0]["closed"] = NIGHT
    assert rules(problem, duty("out", to=None)) == ["workshop"]


@pytest.mark.parametrize(
    ("rows", "lines", "is_legal"),
    [
        ([], "aa", False),
        ([{"same_line": True, "minutes": 60}], "aa", True),
        ([{"same_line": True, "minutes": 60}], "ab", False),
        ([{"same_line": True, "minutes": 60}], "", False),
        ([{"station": "B", "type": "E", "minutes": 60}], "", True),
        ([{"station": "A", "minutes": 5}, {"type": "D", "minutes": 5}], "", False),
        ([{"station": "B", "minutes": 61}, {"minutes": 5}], "", False),
    ],
)
def test_the_first_turnaround_that_fits_wins(rows, lines, is_legal):
    problem = shuttle({"turnaround_minutes": 90}, horizon="once", turnarounds=rows, depots=DEPOTS)
    for each, line in zip(problem["trains"], lines, strict=False):
        each["line"] = line
    assert rules(problem, "out back") == ([] if is_legal else ["turnaround"])


def test_a_fixed_connection_is_refused_only_if_no_type_can_make_it():
    pinned = {"horizon": "once", "depots": DEPOTS, "connections": {"fixed": [["out", "back"]]}}
    problem = shuttle({"turnaround_minutes": 90}, **pinned, turnarounds=[{"type": "D", "minutes": 60}])
    assert not list(impossible_pins(load_problem(problem)[0]))
    problem["turnarounds"][0]["minutes"] = 61
    assert list(impossible_pins(load_problem(problem)[0]))


def test_proofs_allow_for_a_shorter_turnaround_and_a_shorter_formation():
    def proof(problem, *duties):
        return locoroster.explain(problem, roster(*duties), retime_minutes=0)["fleet_proof"]["count"]

    slow = both({"turnaround_minutes": 90}, {"horizon": "once"}, line="a")
    assert proof(slow, "out", "back") == 2
    assert proof({**slow, "turnarounds": [{"same_line": True, "minutes": 5}]}, "out", "back") == 1
    problem = both({"inspection": {"every_km": 200}}, formations=[{"E": 1}, {"D": 2}])
    pair = [duty("out back", type="D")] * 2
    assert [proof({**problem, "objective": each}, *pair) for each in ("locomotives", "duties")] == [1, 1]
    assert proof({**problem, "depots": [{**DEPOTS[0], "fleet": {"D": 2}}]}, *pair) == 2


def test_a_late_unit_delays_its_whole_train_and_coupling_time_is_not_spare():
    problem = both({"coupling_minutes": 25})
    problem["trains"][1]["units"] = 2
    problem["trains"].append(train("on", "AB", "13:56", "16:00"))
    trial = locoroster.delay_trial(problem, roster("out back", "back on"), share=1, mean_minutes=20)
    links = {(each["before"], each["after"]): each for each in trial["connections"]}
    assert (links["out", "back"]["spare_minutes"], links["back", "on"]["spare_minutes"]) == (5, 1)
    # Its own unit never worked `out`. With only the delay of `back` itself it would be about 19 minutes late.
    assert links["back", "on"]["passed_minutes"] > 28


def test_a_move_by_hand_may_not_spoil_a_formation():
    problem, duties = units()
    problem["distances"][2].pop("types")

    def messages(train):
        request = {"problem": problem, "roster": duties, "kind": "move", "train": train, "duty": 0}
        return " ".join(each["message"] or "legal" for each in moves_document(request)["moves"])

    assert "C6 is hauled by 1 × Diesel, which is none of its formations" in messages("C6")
    assert "legal" in messages("C6")
    problem["trains"][5]["needs"] = {"seats": 200}
    assert "C6 has only 1 × Short" in messages("C6")
