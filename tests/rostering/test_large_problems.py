"""Beyond the reach of the exact masters, and on a bare cost matrix."""

import math
from collections import Counter
from itertools import product

import numpy as np
import pytest

from benchmarks.mdvsp import checked_cost, solve_file
from benchmarks.networks import railway
from locoroster import check, solve
from locoroster.ga.options import Options
from locoroster.railway.track import Track
from locoroster.requests.problem_reader import load_problem
from locoroster.rostering.local_search.annealing import Annealing
from locoroster.rostering.model.compiler import Compiled
from locoroster.rostering.model.network import NO_WAY


@pytest.mark.parametrize("features", [{"weekly": True}, {"tight": True, "substitution": True}])
def test_a_generated_railway_gets_a_complete_roster_near_its_bound(features):
    problem = railway(2000, **features)
    result = solve(problem, max_generations=1, time_limit_seconds=300)
    assert check(problem, result)["valid"]
    assert result["bound"]["count"] <= result["locomotives"] <= 1.1 * result["bound"]["count"]


def test_substitution_saves_locomotives_that_separate_types_cannot():
    separate = solve(railway(2000), max_generations=0, time_limit_seconds=300)
    mixed = solve(railway(2000, substitution=True), max_generations=2, time_limit_seconds=300)
    assert mixed["complete"]
    assert mixed["locomotives"] < separate["bound"]["count"]


def test_where_duties_are_counted_the_local_search_never_holds_an_endless_one(monkeypatch):
    """Each move walks the duties that it changes, so endless ones would break the time limit."""
    longest, run = [], Annealing.run

    def watched(self, *arguments):
        longest.append(self.tour.places["position"].max())
        run(self, *arguments)
        longest.append(self.tour.places["position"].max())

    monkeypatch.setattr(Annealing, "run", watched)
    result = solve({**railway(1700), "objective": "duties"}, max_generations=2, time_limit_seconds=300)
    assert result["complete"]
    assert max(longest) < 4 * max(len(duty["trains"]) for duty in result["duties"])


def test_the_bound_on_duties_takes_each_types_own_limit():
    problem = {**railway(1700), "objective": "duties"}
    limit = {kind["id"]: kind["inspection_km"] for kind in problem["types"]}
    shares = Counter()
    for train in problem["trains"]:
        shares[train["types"][0]] += train["km"] / limit[train["types"][0]]
    assert solve(problem, max_generations=0, time_limit_seconds=300)["bound"]["count"] == sum(
        map(math.ceil, shares.values())
    )


def test_a_wide_railways_table_has_every_light_move_that_is_allowed():
    problem, _ = load_problem(railway(9000))
    compiled, track = Compiled(problem), Track(problem.distances)
    nodes, ways = compiled.network.nodes, compiled.network.light_moves
    station = {run.origin: node.origin for run, node in zip(compiled.runs, nodes, strict=True)}
    for a, b in product(list(station)[::5], station):
        way, entry = track.way(a, b), ways[station[a], station[b]]
        out_of_sight = entry.metres == NO_WAY and way.metres > problem.rules.max_light_metres
        assert out_of_sight or (entry.metres, entry.seconds) == (way.metres, way.seconds)
    assert (ways["metres"] == NO_WAY).any()


def test_replanning_a_large_roster_for_fewest_changes_keeps_nearly_all_of_it():
    problem = railway(1700, seed=2)
    before = solve(problem, max_generations=1, time_limit_seconds=300)
    del problem["trains"][40:42]
    after = solve(problem, start_from=before, fewest_changes=True, max_generations=1, time_limit_seconds=300)
    assert check(problem, after)["valid"]
    assert after["locomotives"] <= before["locomotives"]
    assert len(after["changes"]["removed"]) <= 12


def test_the_cost_matrix_benchmark_finds_the_cheapest_routes(tmp_path):
    depots, trips, capacities = 2, 5, np.array([1, 3])
    rng = np.random.default_rng(3)
    costs = rng.integers(0, 99, (depots + trips,) * 2)
    costs[:depots] += 5000
    costs[:, :depots] += 5000
    costs[:depots, :depots] = -1
    order = rng.permutation(trips)
    costs[depots:, depots:][(order[:, None] >= order) | (rng.random((trips, trips)) < 0.5)] = -1
    file = tmp_path / "small.inp"
    file.write_text(" ".join(map(str, [depots, trips, *capacities, *costs.ravel()])))

    def every_cost():
        homes = np.repeat(range(depots), capacities)
        for vehicle_of in product(range(len(homes)), repeat=trips):
            work = [[depots + t for t in np.argsort(order) if vehicle_of[t] == v] for v in range(len(homes))]
            try:
                yield checked_cost(
                    capacities, costs, [[h, *w, h] for h, w in zip(homes, work, strict=True) if w]
                )
            except ValueError:
                continue

    assert solve_file(file, Options(max_generations=30))["cost"] == min(every_cost())


def test_a_depot_out_of_the_tables_sight_is_called_far_and_not_unjoined():
    problem = railway(9000)
    near, *_, remote = (depot["station"] for depot in problem["depots"])
    # The table has only the stations where runs end, so each gets one.
    stations = sorted({way[end] for way in problem["distances"] for end in ("from", "to")})
    run = {"departure": "08:00", "arrival": "09:00", "km": 50}
    problem["trains"] = [{**run, "id": s, "from": s, "to": s, "types": ["none"]} for s in stations]
    problem["trains"][stations.index(remote)]["types"] = ["local"]
    problem["depots"] = [{"id": near, "station": near, "fleet": {"local": 1}}]
    del problem["types"]
    result = solve(problem, max_generations=0, time_limit_seconds=300)
    (entry,) = (each for each in result["unassigned"] if each["train"] == remote)
    assert entry["rules"] == ["light_distance"]
    assert entry["message"].endswith("too far away for a light move.")
