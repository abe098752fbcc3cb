"""Seeded problems of 8 to 40 runs, too large to list every roster of, on which nothing may go wrong."""

import copy
import random

import numpy as np
import pytest

from locoroster import InputError, check, solve
from locoroster.rostering.local_search.annealing import Annealing
from locoroster.rostering.local_search.styles import Style
from locoroster.rostering.model.link_costs import DIRECT, LEFT_OUT
from tests.problems import shuttle, tra_53, train
from tests.rostering.real_rules import FEATURES, draw, mixed_problem
from tests.rostering.test_properties import prepared

GENERATIONS = 8


def clock(minutes):
    return f"{minutes // 60:02}:{minutes % 60:02}"


def planted(seed):
    """Made around a roster: the fleet, the duty limits and the light moves leave next to no room."""
    rng, trains, duties, longest = random.Random(seed), [], [], 0
    for number in range(rng.randint(3, 9)):
        kind, station, time, km, names = rng.choice("EED"), "A", rng.randrange(300, 600, 10), 0, []
        for left in reversed(range(rng.randint(3, 4))):
            goal, length = rng.choice("BCD") if left else "A", rng.randrange(30, 120, 10)
            types = [kind] if rng.random() < 0.5 else ["E", "D"]
            names.append(f"{number}-{left}")
            trains.append(
                train(names[-1], station + goal, clock(time), clock(time + length), length, types=types)
            )
            station, time, km = goal, time + length + rng.randrange(20, 120, 10), km + length
        duties.append({"depot": "A", "type": kind, "trains": names})
        longest = max(longest, km)
    problem = {
        "horizon": rng.choice(["daily", "once"]),
        "trains": trains,
        "depots": [
            {"id": "A", "station": "A", "fleet": {k: sum(d["type"] == k for d in duties) for k in "ED"}}
        ],
        "distances": [{"from": a, "to": b, "km": 40} for a, b in ("AB", "BC", "CD")],
        "rules": {
            "turnaround_minutes": 20,
            "max_light_km": rng.choice([0, 40]),
            "max_duty_hours": 24,
            "inspection": {"every_km": longest, "minutes": 60},
        },
    }
    if seed % 3 == 0:
        problem["stations"] = [
            {"id": name, "yard": {"count": len(duties) * (name == "A")}} for name in "ABCD"
        ]
    return problem, {"duties": duties}


def standing(result):
    return len(result.get("unassigned", ())), result["locomotives"], result["km"]


@pytest.mark.parametrize("seed", range(18))
def test_a_planted_roster_is_matched_or_beaten(seed):
    problem, roster = planted(seed)
    assert (known := check(problem, roster))["valid"]
    assert standing(solve(problem, max_generations=GENERATIONS, seed=seed)) <= standing(known)


@pytest.mark.parametrize("seed", range(100, 112))
def test_a_looser_rule_never_costs_a_run_or_a_locomotive(seed):
    problem, _ = planted(seed)
    looser = copy.deepcopy(problem)
    rules = looser["rules"]
    match seed % 4:
        case 0:
            rules["turnaround_minutes"] = 10
        case 1:
            rules["max_light_km"] = 120
        case 2:
            rules["inspection"]["every_km"] *= 2
        case _:
            looser["depots"][0]["fleet"]["E"] += 2
    tight, loose = (solve(each, max_generations=GENERATIONS, seed=seed) for each in (problem, looser))
    assert standing(loose)[:2] <= standing(tight)[:2]


def lifted(problem, reason):
    problem = copy.deepcopy(problem)
    if reason == "yard":
        problem["stations"] = [{**each, "yard": {"count": 99}} for each in problem["stations"]]
    elif reason == "exam":
        for exam in problem["exams"]:
            exam.update({key: 10**5 for key in ("every_km", "every_hours") if key in exam})
    else:
        for depot in problem["depots"]:
            depot["fleet"] = dict.fromkeys(depot["fleet"], 60)
    return problem


def test_every_reason_is_true_when_tried():
    tried = set()
    for seed in range(16):
        rng = random.Random(seed)
        older = set(rng.sample(FEATURES, 3)) - {"named"}
        problem = mixed_problem(seed, 8, 1) if seed % 4 else draw(rng, older, 10, "ABC")
        if seed % 4 == 0:
            problem["depots"][0]["fleet"] = {"E": 1}
        result = solve(problem, max_generations=3, seed=seed)
        reasons = {each["reason"] for each in result["unassigned"]} & {"fleet", "exam", "yard"}
        for reason in reasons - ({"fleet"} if "locomotives" in problem else set()):
            better = solve(lifted(problem, reason), start_from=result, max_generations=3)
            assert len(better["unassigned"]) < len(result["unassigned"]), (seed, reason)
            tried.add(reason)
    assert tried == {"fleet", "exam", "yard"}


def test_more_locomotives_are_not_the_reason_where_the_slot_is_full_too():
    trains = [train(name, "AA", "08:00", "10:00") for name in "12"]
    workshop = {
        "id": "W",
        "station": "A",
        "slots": [{"id": "day", "from": "12:00", "to": "18:00", "capacity": 1}],
    }
    depot = {"id": "A", "station": "A", "fleet": {"E": 1}, "workshops": ["W"]}
    problem = shuttle({"max_duty_hours": 20}, trains=trains, depots=[depot], workshops=[workshop])
    assert [each["reason"] for each in solve(problem, max_generations=5)["unassigned"]] == ["conflict"]


def test_a_run_that_no_type_may_run_light_to_says_so():
    distances = [{"from": "A", "to": "B", "km": 50, "types": ["D"]}]
    depots = [{"id": "A", "station": "A", "fleet": {"E": 1}}]
    trains = [train("1", "BB", "08:00", "10:00", types=["E"])]
    (entry,) = solve(shuttle(trains=trains, depots=depots, distances=distances), max_generations=2)[
        "unassigned"
    ]
    assert (entry["reason"], entry["rules"]) == ("no_legal_duty", ["light_distance"])
    assert "barred to E" in entry["message"]


def test_named_locomotives_that_overfill_a_yard_are_moved_or_the_search_says_that_it_cannot():
    locomotives = [{"id": n, "depot": "A", "type": "E", "station": "B", "from": "00:00"} for n in "xy"]
    problem = shuttle(
        horizon="once",
        trains=[train("1", "AA", "08:00", "10:00")],
        depots=[{"id": "A", "station": "A"}],
        locomotives=locomotives,
        stations=[{"id": "A"}, {"id": "B", "yard": {"count": 0}}, {"id": "C"}],
    )
    assert solve(problem, max_generations=3)["locomotives"] == 2
    problem["stations"][0]["yard"] = {"count": 0}
    with pytest.raises(InputError, match="moves them all away"):
        solve(problem, max_generations=3)


def test_annealing_leaves_out_a_loop_that_has_no_inspection():
    start = prepared(tra_53()).starts[0]
    links, search = start.links.copy(), start.search
    links["end"] = links["start"] = np.where(links["end"] == LEFT_OUT, LEFT_OUT, DIRECT)
    annealing = Annealing(search.net, search.near, search.prices(Style(1, 6)), links, 0)
    assert annealing.tour.tally.uncovered == 53
