"""A named plan after a locomotive has dropped out."""

from datetime import datetime, timedelta

import pytest

from locoroster import advance, check, solve
from tests.problems import tra_53

MONDAY = datetime(2027, 6, 7)


@pytest.fixture(scope="module")
def plan():
    timetable = tra_53()
    spares = [
        {"event": "spare", "locomotive": f"spare {depot['id']} {kind}", "depot": depot["id"], "type": kind}
        for depot in timetable["depots"]
        for kind in depot["fleet"]
    ]
    return advance(timetable, solve(timetable, max_generations=30), MONDAY, 4, events=spares)


def replanned(left):
    options = {"start_from": left["start_from"], "fewest_changes": True, "time_limit_seconds": 300}
    return solve(left["problem"], max_generations=0, **options)


def with_other_trains(result):
    return [each for each in result["changes"]["locomotives"] if each["removed"] or each["added"]]


@pytest.mark.parametrize("place", [0, 9, 17])
def test_few_locomotives_take_over_from_one_that_fails(plan, place):
    name = list(dict.fromkeys(duty["locomotive"] for duty in plan["start_from"]["duties"]))[place]
    failure = {"event": "failed", "locomotive": name}
    left = advance(plan["problem"], plan["start_from"], MONDAY + timedelta(hours=3), events=[failure])
    result = replanned(left)
    assert {each["rule"] for each in check(left["problem"], result)["violations"]} <= {"coverage"}
    assert len(result["unassigned"]) == result["bound"]["unassigned"] <= 1
    assert 2 <= len(with_other_trains(result)) <= 5


def test_with_no_event_no_train_changes_its_locomotive(plan):
    assert (
        with_other_trains(replanned(advance(plan["problem"], plan["start_from"], MONDAY + timedelta(days=3))))
        == []
    )
