"""Random legal rosters, advanced to the edges and the middle of every kind of leg.

For a longer run: ADVANCE_SEEDS=200.
"""

import os
import random
from collections import Counter
from datetime import datetime, timedelta

import pytest

import locoroster
from locoroster.railway.violation import clock
from tests.random_rosters import KINDS, amounts_used, first_midnight, random_plan

SEEDS = range(int(os.environ.get("ADVANCE_SEEDS", 2)))
FRIDAY = "2027-06-11"


def valid_check(left):
    check = locoroster.check(left["problem"], left["start_from"])
    assert check["violations"] == []
    return check


def work(check):
    """Each locomotive's legs, with times that do not depend on the problem's first day."""
    zero = first_midnight(check).timestamp() if "date" in check["named_locomotives"][0] else 0
    legs = {each["id"]: [] for each in check["named_locomotives"]}
    for duty in check["duties"]:
        legs[duty["locomotive"]] += [
            (
                zero + leg["start_seconds"],
                zero + leg["end_seconds"],
                leg["kind"],
                leg["from"],
                leg["to"],
                leg.get("train"),
            )
            for leg in duty["legs"]
            if leg["kind"] != "wait"
        ]
    return zero, legs


def times_to_try(rng, check):
    """One time in each kind of leg, and one just before a train. Later trains must be left."""
    legs = [leg for duty in check["duties"] for leg in duty["legs"]]
    last = max(duty["start_seconds"] for duty in check["duties"] if duty["trains"])
    rng.shuffle(legs)
    one_of_each = {leg["kind"]: leg for leg in legs if 0 <= leg["start_seconds"] <= leg["end_seconds"] < last}
    spans = [(leg["start_seconds"], leg["end_seconds"]) for leg in one_of_each.values()]
    times = [
        rng.choice([start, end, rng.randint(start, end), rng.randint(start, end)]) for start, end in spans
    ]
    return sorted({*times, max(0, one_of_each["train"]["start_seconds"] - 300)})


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", SEEDS)
def test_the_rest_is_legal_and_two_steps_equal_one(seed, kind):
    problem, roster = random_plan(seed, kind)
    repeats, days = kind in ("daily", "weekly"), {"daily": 3, "weekly": 8}.get(kind)
    beginning = FRIDAY if repeats else "00:00" if kind == "undated" else "2027-10-29"
    step = locoroster.advance(problem, roster, beginning, days)
    whole = valid_check(step)
    assert whole["locomotives"] <= locoroster.check(problem, roster)["locomotives"]
    zero, planned = work(whole)

    for seconds in times_to_try(random.Random(seed), whole):
        moment = None if kind == "undated" else first_midnight(whole) + timedelta(seconds=seconds)
        to = clock(seconds) if moment is None else moment.replace(tzinfo=None) if repeats else moment
        days_left = days - (to - datetime.fromisoformat(FRIDAY)).days if repeats else None
        if repeats and days_left < 1:
            break
        step = locoroster.advance(step["problem"], step["start_from"], to)
        at_once = locoroster.advance(problem, roster, to, days_left)
        assert (step["problem"], step["start_from"]) == (at_once["problem"], at_once["start_from"])
        for name, legs in work(valid_check(step))[1].items():
            done = planned[name][: len(planned[name]) - len(legs)]
            assert done + legs == planned[name]
            assert all(leg[0] >= zero + seconds for leg in legs)
            # Only the way out to a first train is taken as done before it begins.
            assert all(leg[5] is None for leg in [leg for leg in done if leg[0] >= zero + seconds][:-1])


@pytest.mark.parametrize("kind", ["named", "dated"])
@pytest.mark.parametrize("seed", SEEDS)
def test_yards_that_are_just_large_enough_stay_so(seed, kind):
    problem, roster = random_plan(seed, kind)
    for station in problem["stations"]:
        station["yard"] = {"count": 999}
    for station, use in zip(problem["stations"], locoroster.check(problem, roster)["yards"], strict=True):
        station["yard"] = {"count": use["count"]}
    whole = valid_check(locoroster.advance(problem, roster, "2027-10-29"))
    for seconds in times_to_try(random.Random(seed), whole):
        valid_check(locoroster.advance(problem, roster, first_midnight(whole) + timedelta(seconds=seconds)))


@pytest.mark.parametrize("seed", SEEDS)
def test_no_km_hour_or_place_in_a_slot_is_lost_or_counted_twice(seed):
    problem, roster = random_plan(seed, "named")
    for number, duty in enumerate(roster["duties"]):
        duty["id"] = f"duty {number}"
    whole, used = locoroster.check(problem, roster), amounts_used(problem, roster)
    places = Counter(
        {
            (u["workshop"], u["date"], u["from"]): u["limit"] - u["count"]
            for u in whole.get("slots", ())
            if u["count"]
        }
    )
    for seconds in times_to_try(random.Random(seed), whole):
        left = locoroster.advance(problem, roster, first_midnight(whole) + timedelta(seconds=seconds))
        waiting = {d["id"] for d in whole["duties"] if d["end_seconds"] < seconds}
        for key, values in amounts_used(left["problem"], left["start_from"]).items():
            if key[0] not in waiting:
                assert values == used[key][-len(values) :], key
        for use in valid_check(left).get("slots", ()):
            if (key := (use["workshop"], use["date"], use["from"])) in places and use["limit"]:
                assert use["limit"] - use["count"] == places[key]


@pytest.mark.parametrize("kind", ["daily", "weekly"])
@pytest.mark.parametrize("seed", SEEDS)
def test_topping_up_with_the_repeating_roster_goes_on_as_a_longer_layout_would(seed, kind):
    problem, roster = random_plan(seed, kind)
    days = 5 if kind == "daily" else 15
    first = locoroster.advance(problem, roster, FRIDAY, days)
    repeating = {"timetable": problem, "timetable_roster": roster}
    topped = locoroster.advance(first["problem"], first["start_from"], FRIDAY, days + 2, **repeating)
    longer = locoroster.advance(problem, roster, FRIDAY, days + 2)
    busy = {duty["locomotive"] for duty in first["start_from"]["duties"] if duty["trains"]}
    got, expected = (
        work(locoroster.check(each["problem"], each["start_from"]))[1] for each in (topped, longer)
    )
    assert {name: got[name] for name in busy} == {name: expected[name] for name in busy}
