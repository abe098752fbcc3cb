"""Moves by hand, held to the checker."""

from collections import Counter

import pytest

import locoroster
from locoroster.errors import InputError
from locoroster.results.move_documents import moves_document, remedies_document
from tests.problems import duty, example, published, roster, shuttle, tra_53, train

CROSSING = shuttle(
    trains=[
        train("1", "AB", "06:00", "08:00"),
        train("3", "AB", "06:30", "08:30"),
        train("2", "BA", "10:00", "12:00"),
        train("4", "BA", "10:30", "12:30"),
        train("5", "AA", "15:00", "16:00"),
    ]
)


def moves(problem, duties, name, kind="move", **pick):
    return moves_document({"problem": problem, "roster": duties, "train": name, "kind": kind, **pick})[
        "moves"
    ]


def made(duties, move):
    changes = {each["position"]: each["duties"] for each in move["changes"]}
    before = [{"id": str(n), **each} for n, each in enumerate(duties["duties"], 1)]
    after = [new for n, old in enumerate(before) for new in changes.get(n, [old])]
    return {"duties": after + changes.get(len(before), [])}


def trains(duties):
    return [" ".join(each["trains"]) for each in duties["duties"]]


def test_a_train_goes_to_a_locomotive_that_is_free_and_not_to_one_that_is_hauling():
    duties = roster("1 2 5", "3 4")
    (free,) = moves(CROSSING, duties, "5", duty=0)
    assert (free["legal"], trains(made(duties, free))) == (True, ["1 2", "3 4 5"])
    (busy,) = moves(CROSSING, duties, "2", duty=0)
    assert (busy["legal"], busy["message"]) == (False, "The locomotive is with 4 then.")


@pytest.mark.parametrize(("name", "position"), [("2", 0), ("4", 1)])
def test_two_locomotives_swap_their_work_whichever_leaves_first(name, position):
    duties = roster("1 2 5", "3 4")
    (swap,) = moves(CROSSING, duties, name, "swap", duty=position)
    assert (swap["legal"], trains(made(duties, swap))) == (True, ["1 4", "3 2 5"])


def test_a_swap_that_would_change_nothing_is_not_offered():
    assert moves(CROSSING, roster("1 2 5", "3 4"), "1", "swap", duty=0) == []


def test_a_roster_too_large_to_judge_is_refused():
    problem = shuttle({"inspection": {"minutes": 366 * 24 * 60}})
    with pytest.raises(InputError, match="too large to edit by hand"):
        moves(problem, roster(*["out back"] * 120), "out", duty=0)


def test_an_uncovered_train_is_placed_and_a_covered_one_needs_its_duty():
    duties = roster("1 2", "3 4")
    assert [trains(made(duties, each)) for each in moves(CROSSING, duties, "5")] == [
        ["1 2 5", "3 4"],
        ["1 2", "3 4 5"],
    ]
    for pick, cause in (
        ({}, "lacks no locomotive"),
        ({"duty": 1}, "does not have"),
        ({"duty": 9}, "does not have"),
    ):
        with pytest.raises(InputError, match=cause):
            moves(CROSSING, duties, "1", **pick)


def test_stops_and_dead_rides_stay_with_their_trains():
    problem = {**CROSSING, "services": [{"id": "fuel", "stations": ["A", "B"]}]}
    duties = roster(duty("1 2 5", (2, "A", "fuel"), dead=[1]), duty("3 4", (1, "B", "fuel")))
    (swap,) = moves(problem, duties, "2", "swap", duty=0)
    after = made(duties, swap)["duties"]
    assert [[(stop["before"], stop["at"]) for stop in each["stops"]] for each in after] == [
        [(1, "B")],
        [(2, "A")],
    ]
    assert [each.get("dead") for each in after] == [None, [1]]


def test_a_spare_named_locomotive_is_offered_a_duty_of_its_own():
    problem, duties = example("dispatch")
    del problem["locomotives"][3]["km"]
    offered = {each["locomotive"]: each for each in moves(problem, duties, "12/8", duty=2)}
    assert offered["D4"]["legal"]
    assert made(duties, offered["D4"])["duties"][-1]["trains"] == ["12/8"]


@pytest.mark.parametrize("name", ["tra-53", "maintenance", "freight", "dispatch"])
def test_a_move_is_legal_just_when_the_checker_finds_nothing_new(name):
    problem, duties = (tra_53(), published()) if name == "tra-53" else example(name)
    duties = made(duties, {"changes": []})
    before = locoroster.check(problem, duties)
    picks = [(n, at, run) for n, each in enumerate(duties["duties"]) for at, run in enumerate(each["trains"])]
    verdicts = Counter()
    for position, at, run in picks[:: 1 + len(picks) // 8]:
        for kind in ("move", "swap"):
            offered = moves(problem, duties, run, kind, duty=position, position=at)
            judged = [each for each in offered if "is with" not in (each["message"] or "")]
            judged.sort(key=lambda each: each["legal"])
            for move in judged[:1] + judged[1:][-1:]:
                after = locoroster.check(problem, made(duties, move))
                old, new = (
                    Counter(each["message"] for each in check["violations"]) for check in (before, after)
                )
                assert move["legal"] == (not new - old)
                assert move["legal"] or move["message"] in new - old
                if move["legal"]:
                    assert move["more_locomotives"] == after["locomotives"] - before["locomotives"]
                assert sorted(" ".join(trains(after)).split()) == sorted(" ".join(trains(before)).split())
                verdicts[move["legal"]] += 1
    assert verdicts
    assert len(verdicts) == 2 or name in ("maintenance", "freight")


def stops_of(duties):
    return [
        [(s["before"], s["at"], *s["services"]) for s in each.get("stops", ())] for each in duties["duties"]
    ]


def test_a_train_between_two_stops_leaves_neither_lost():
    services = [{"id": name, "stations": ["A", "B"]} for name in ("fuel", "sand")]
    problem = {**CROSSING, "services": services}
    for second, expected in (
        ("A", [[(2, "A", "fuel", "sand")], []]),
        ("B", [[(2, "B", "sand")], [(2, "A", "fuel")]]),
    ):
        duties = roster(duty("1 2 5", (2, "A", "fuel"), (3, second, "sand")), "3 4")
        (move,) = moves(problem, duties, "5", duty=0)
        assert stops_of(made(duties, move)) == expected


def test_a_locomotive_rides_dead_while_there_is_room():
    problem = {**CROSSING, "rules": {"turnaround_minutes": 30, "dead_places": 1}}
    duties = roster("1 2 5", "3 4")
    (ride,) = (each for each in moves(problem, duties, "5", "ride") if each["legal"])
    assert (ride["legal"], made(duties, ride)["duties"][1]["dead"]) == (True, [2])
    full = roster(duty("1 2"), duty("3 4 5", dead=[2]), "5")
    assert not any(each["legal"] for each in moves(problem, full, "5", "ride"))


FUEL = {"services": [{"id": "fuel", "stations": ["B"], "every_km": 250}]}
DATED = {
    "horizon": "once",
    "depots": [{"id": "A", "station": "A"}],
    "exams": [{"id": "B", "minutes": 60, "every_km": 1000}],
    "locomotives": [
        {"id": "L", "depot": "A", "type": "E", "station": "A", "from": "01:00", "exams": {"B": {"km": 900}}}
    ],
}


@pytest.mark.parametrize(
    ("changes", "first", "told"),
    [
        (FUEL, duty("1 2 5"), "Stop for fuel at B before 2"),
        (
            {"rules": {"turnaround_minutes": 30, "inspection": {"every_km": 250}}},
            duty("1 2 5"),
            "Inspect at A before 5",
        ),
        (DATED, duty("1 2 5", locomotive="L"), "Do exam B at A before 1"),
    ],
)
def test_the_remedy_that_is_offered_makes_the_duty_legal(changes, first, told):
    problem, duties = {**CROSSING, **changes}, roster(first)

    def broken(duties):
        return {each["rule"] for each in locoroster.check(problem, duties)["violations"]} - {"coverage"}

    remedies = remedies_document({"problem": problem, "roster": duties, "duties": [0]})["remedies"]
    assert broken(duties) and remedies[0]["message"] == told
    assert [broken(made(duties, each)) for each in remedies] == [set()] * len(remedies)
