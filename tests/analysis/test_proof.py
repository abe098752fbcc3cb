from itertools import combinations

import pytest

import locoroster
from locoroster.railway.passage import passage
from locoroster.railway.track import Track
from locoroster.requests.problem_reader import load_problem
from tests.problems import published, roster, shuttle, tra_53, train
from tests.random_rosters import KINDS, random_plan

QUICK = {"max_generations": 3}
# No two run at once, but the first's locomotive cannot get back from B for the second.
TWO_OUT = [train("1", "AB", "08:00", "10:00"), train("2", "AB", "11:00", "13:00")]


def proof(problem, duties, **result):
    return locoroster.explain(problem, {**duties, **result})["fleet_proof"]


def listed(found):
    return [[each["train"] for each in group["trains"]] for group in found["groups"]]


def test_a_moment_counts_coupling_units_and_trains_from_the_day_before():
    trains = [train("night", "AA", "22:00", "06:00", units=2), train("early", "AA", "06:20", "08:00")]
    depots = [{"id": "A", "station": "A", "fleet": {"E": 3}}]
    found = proof(shuttle(trains=trains, depots=depots), roster("night", "night", "early"))
    assert (found["kind"], found["count"], listed(found)) == ("moment", 3, [["night", "early"]])
    assert [each["day"] for each in found["groups"][0]["trains"]] == [1, 2]
    assert found["message"].startswith("At 05:50, coupling and hauling 2 trains takes 3 locomotives. So no")


def test_trains_that_cannot_reach_each_other_prove_what_no_moment_does():
    found = proof(shuttle(trains=TWO_OUT), roster("1", "2"))
    assert (found["kind"], found["count"], listed(found)) == ("trains", 2, [["1", "2"]])


def test_a_ride_in_another_train_is_a_way_to_reach():
    ride = train("ride", "BA", "10:10", "10:40", units=0, dead_places=1)
    found = proof(shuttle({"turnaround_minutes": 10}, trains=[*TWO_OUT, ride]), roster("1", "2"))
    assert (found["kind"], found["count"]) == ("none", 1)
    assert found["message"].endswith("so fewer may be possible.")


def test_types_that_cannot_stand_in_for_each_other_add_up():
    trains = [
        train("1", "AA", "08:00", "09:00", types=["E"]),
        train("2", "AA", "15:00", "16:00", types=["F"]),
    ]
    problem = shuttle(trains=trains, depots=[{"id": "A", "station": "A", "fleet": {"E": 1, "F": 1}}])
    found = proof(problem, roster("1", *roster("2", type="F")["duties"]))
    assert (found["kind"], [group["moment"] for group in found["groups"]]) == ("moment", ["07:30", "14:30"])


def test_duties_are_proved_by_km():
    problem = shuttle({"inspection": {"every_km": 250}}, objective="duties")
    problem["trains"] = [train(name, "AA", f"{name}:00", f"{name}:20", 150) for name in ("10", "12")]
    found = proof(problem, roster("10", "12"))
    assert (found["kind"], found["count"], found["groups"]) == ("km", 2, [])


def test_a_result_says_when_only_the_search_has_the_proof():
    problem = shuttle({"inspection": {"every_km": 250, "minutes": 300}})
    problem["trains"] = [train(name, "AA", f"{name}:00", f"{name}:50", 150) for name in ("10", "12")]
    result = locoroster.solve(problem, time_limit_seconds=100)
    assert (result["locomotives"], result["fleet_proof"]["kind"], result["fleet_proof"]["count"]) == (
        2,
        "bound",
        1,
    )
    assert "only by the search's own bound" in result["fleet_proof"]["message"]
    assert locoroster.explain(problem, result)["fleet_proof"] == result["fleet_proof"]
    assert proof(problem, {"duties": result["duties"]})["kind"] == "none"


@pytest.mark.parametrize("kind", KINDS)
def test_no_two_listed_trains_can_follow_each_other(kind):
    document, duties = random_plan(0, kind)
    found, problem = locoroster.explain(document, duties), load_problem(document)[0]
    assert 0 < found["fleet_proof"]["count"] <= found["locomotives"]
    track, period = Track(problem.distances), problem.period or 0
    for group in found["fleet_proof"]["groups"]:
        runs = [(problem.run_named[each["train"]], each["day"] - 1) for each in group["trains"]]
        timed = [(run, run.departure + (period and day * 86_400 // period * period)) for run, day in runs]
        for (first, leaves), (second, due) in combinations(timed, 2):
            move = passage(problem, track, (first.destination, second.origin), None).seconds
            assert leaves <= due < leaves + first.duration + move + problem.turnaround_at(second.origin)


def test_a_roster_that_breaks_a_rule_proves_nothing():
    with pytest.raises(locoroster.InputError, match="inspections; the limit is 100"):
        locoroster.explain(
            tra_53(rules={"turnaround_minutes": 45, "inspection": {"every_km": 100}}), published()
        )


def test_two_peaks_take_a_train_each_and_the_roster_is_checked():
    times = [("06:00", "09:00"), ("09:25", "11:00"), ("15:00", "18:00"), ("18:22", "20:00")]
    problem = shuttle(trains=[train(str(n), "AA", *pair) for n, pair in enumerate(times, 1)])
    duties = roster("1 3", "2 4")
    assert locoroster.explain(problem, duties, retime_minutes=7, **QUICK)["retimings"] == []
    retimings = locoroster.explain(problem, duties, retime_minutes=8, **QUICK)["retimings"]
    assert [[(t["id"], t["minutes"]) for t in each["trains"]] for each in retimings] == [
        [("3", -8), ("1", -5)],
        [("4", 8), ("1", -5)],
    ]
    problem["trains"][0] |= {"departure": "05:55", "arrival": "08:55"}
    problem["trains"][2] |= {"departure": "14:52", "arrival": "17:52"}
    check = locoroster.check(problem, retimings[0]["roster"])
    assert (check["valid"], check["locomotives"]) == (True, 1)


def test_an_inspection_that_just_fails_to_fit_is_found_and_a_false_hope_is_not_reported():
    trains = [train("1", "AA", "06:00", "09:00", 200), train("2", "AA", "11:20", "14:00", 200)]
    problem = shuttle({"inspection": {"every_km": 250, "minutes": 120}}, trains=trains)
    found = locoroster.explain(problem, roster("1", "2"), retime_minutes=15, **QUICK)
    assert [(each["trains"][0]["minutes"], each["locomotives"]) for each in found["retimings"]] == [
        (-10, 1),
        (10, 1),
    ]
    trains[1]["departure"] = "09:20"
    found = locoroster.explain(problem, roster("1", "2"), retime_minutes=15, **QUICK)
    assert (len(found["suggestions"]), found["retimings"]) == (2, [])
