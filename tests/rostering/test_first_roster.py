"""The dispatcher and the patches, before any relaxation or generation."""

import numpy as np
import pytest

from benchmarks.networks import railway
from locoroster.railway.checker import check_roster
from locoroster.requests.problem_reader import load_problem
from locoroster.rostering.dispatch import first_duties as dispatcher
from locoroster.rostering.dispatch.patches import patched
from locoroster.rostering.memetic.substitution import own_types
from locoroster.rostering.model.compiler import Compiled
from locoroster.rostering.model.duties import duties_of
from locoroster.rostering.model.naming import duty_of
from locoroster.rostering.model.nearness import near_homes
from locoroster.rostering.tuning import Tuning
from tests.random_problems import random_problem


def never():
    return False


def dispatched(document):
    compiled = Compiled(load_problem(document)[0])
    net = compiled.network
    return compiled, dispatcher.first_duties(net, near_homes(net, 24), own_types(net), never)


def named(compiled, duties):
    return tuple(duty_of(compiled, route) for route in duties.routes())


def broken_rules(compiled, duties):
    check = check_roster(compiled.problem, named(compiled, duties))
    return {violation.rule for violation in check.violations}


def loop(name, station, departure, arrival, **more):
    return {
        "id": name,
        "from": station,
        "to": station,
        "departure": departure,
        "arrival": arrival,
        "km": 50,
        **more,
    }


# The first two runs take the locomotives of their own stations, and the third can be reached from A alone.
ROOM_TWO_DEPOTS_AWAY = {
    "trains": [
        loop("b", "B", "08:00", "12:00"),
        loop("a", "A", "08:10", "12:00"),
        loop("z", "Z", "09:00", "12:00"),
    ],
    "depots": [{"id": station, "station": station, "fleet": {"E": 1}} for station in "ABC"],
    "distances": [{"from": a, "to": b, "km": 40} for a, b in ("ZA", "AB", "BC")],
    "rules": {"turnaround_minutes": 10, "max_light_km": 50},
}
# The first run takes the only locomotive that the second can have.
ROOM_IN_ANOTHER_TYPE = {
    "trains": [
        loop("either", "A", "08:00", "12:00", types=["fast", "slow"]),
        loop("fast only", "A", "09:00", "12:00", types=["fast"]),
    ],
    "depots": [
        {"id": "A", "station": "A", "fleet": {"fast": 1}},
        {"id": "B", "station": "B", "fleet": {"slow": 1}},
    ],
    "distances": [{"from": "A", "to": "B", "km": 40}],
    "rules": {"turnaround_minutes": 10},
}


def test_handovers_bring_a_spare_locomotive_from_beyond_reach(monkeypatch):
    assert broken_rules(*dispatched(ROOM_TWO_DEPOTS_AWAY)) == set()
    monkeypatch.setattr(dispatcher, "hand_over", lambda *_: None)
    assert broken_rules(*dispatched(ROOM_TWO_DEPOTS_AWAY)) == {"fleet"}


def test_handovers_free_a_scarce_type():
    compiled = Compiled(load_problem(ROOM_IN_ANOTHER_TYPE)[0])
    net = compiled.network
    duties = dispatcher.first_duties(net, near_homes(net, 4), net.nodes["types"].copy(), never)
    assert {duty.runs: duty.type for duty in named(compiled, duties)} == {
        ("either",): "slow",
        ("fast only",): "fast",
    }


@pytest.mark.parametrize("seed", range(600, 640))
def test_every_run_is_dispatched_once_and_every_connection_holds(seed):
    document = random_problem(seed, runs=20)
    for depot in document["depots"]:
        depot["fleet"] = {kind: held + 2 for kind, held in depot["fleet"].items()}
    compiled, duties = dispatched(document)
    hauled = sorted(duties.nodes)
    assert hauled == np.flatnonzero(compiled.network.nodes["types"]).tolist()
    assert not broken_rules(compiled, duties) & {"turnaround", "wait", "overnight", "type"}


@pytest.mark.parametrize(
    "features", [{"weekly": True}, {"tight": True}, {"tight": True, "substitution": True}], ids=str
)
def test_a_large_railway_is_complete_after_dispatch_and_patches(features):
    compiled, duties = dispatched(railway(8000, **features))
    *_, duties = patched(compiled.network, duties, Tuning(), 1, never)
    assert broken_rules(compiled, duties) == set()


def test_a_patch_mends_a_violation_and_leaves_distant_duties_alone():
    compiled, duties = dispatched(railway(4000))
    before = duties.routes()
    longest = max(before, key=lambda route: len(route.nodes))
    cut = longest._replace(nodes=longest.nodes[:-1], stops=longest.stops[:-1])
    duties = duties_of(cut if route is longest else route for route in before)
    *_, duties = patched(compiled.network, duties, Tuning(), 1, never)
    assert broken_rules(compiled, duties) == set()
    assert len(set(before) & set(duties.routes())) > 0.8 * len(before)


def test_dispatch_ends_when_the_fleet_is_far_too_small():
    document = railway(600, tight=True, substitution=True)
    for depot in document["depots"]:
        depot["fleet"] = {kind: held // 2 for kind, held in depot["fleet"].items()}
    compiled, duties = dispatched(document)
    assert "fleet" in broken_rules(compiled, duties)
    *_, duties = patched(compiled.network, duties, Tuning(), 1, never)
    assert broken_rules(compiled, duties) == {"coverage"}
