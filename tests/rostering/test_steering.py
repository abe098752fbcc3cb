from itertools import pairwise

import pytest

from locoroster import check, solve
from locoroster.requests.what_if import cases
from tests.problems import published, roster, shuttle, tra_53, train


def solved(problem, **options):
    result = solve(problem, time_limit_seconds=300, **options)
    assert check(problem, result)["valid"]
    return result


def pairs(result):
    return {pair for duty in result["duties"] for pair in pairwise(duty["trains"])}


def duties(result):
    return {(duty["depot"], duty["type"], *duty["trains"]) for duty in result["duties"]}


@pytest.fixture(scope="module")
def best():
    return solved(tra_53(), max_generations=100)


def test_pins_turn_the_best_roster_another_way(best):
    unmade, made = min(pairs(published()) - pairs(best)), min(pairs(best))
    result = solved(tra_53(connections={"fixed": [unmade], "forbidden": [made]}))
    assert unmade in pairs(result)
    assert made not in pairs(result)


def test_a_fully_pinned_problem_ends_at_once(best):
    result = solved(tra_53(connections={"fixed": sorted(pairs(best))}), max_generations=100)
    assert (result["optimal"], result["km"]) == (True, best["km"])
    assert result["search"]["generations"] <= 10


def test_a_double_headed_train_gets_two_locomotives():
    problem = tra_53()
    for each in problem["trains"]:
        each["units"] = 1 + (each["id"] in ("406", "409"))
    hauled = [name for duty in solved(problem)["duties"] for name in duty["trains"]]
    assert (hauled.count("406"), hauled.count("409"), len(hauled)) == (2, 2, 55)


def test_a_type_stands_in_for_another_within_its_own_inspection_distance():
    def types_used(e1000):
        trains = [train("out", "AB", "06:00", "12:00", 700), train("back", "BA", "13:00", "19:00", 700)]
        problem = shuttle(
            {"inspection": {"every_km": 1200}},
            objective="duties",
            trains=[{**each, "types": ["E200", "E1000"]} for each in trains],
            depots=[{"id": "A", "station": "A", "fleet": {"E200": 5, "E1000": e1000}}],
            types=[{"id": "E1000", "inspection_km": 1500}],
        )
        return [duty["type"] for duty in solved(problem)["duties"]]

    assert (types_used(1), types_used(0)) == (["E1000"], ["E200", "E200"])


def test_of_equal_rosters_the_one_nearest_the_fleet_shares_is_taken():
    trains = [train(str(n), "AA", "08:00", "10:00") for n in range(4)]
    depots = [
        {"id": name, "station": "A", "fleet": {"E": held}} for name, held in (("small", 4), ("large", 12))
    ]
    assert [depot["count"] for depot in solved(shuttle(trains=trains, depots=depots))["depots"]] == [1, 3]


def test_a_balance_tolerance_is_kept_at_a_price(best):
    problem = tra_53()
    problem["rules"]["balance_tolerance"] = 0.01
    problem["depots"][0]["fleet"]["E400"] = 75
    assert not check(problem, best)["valid"]
    result = solved(problem)
    assert [depot["count"] for depot in result["depots"]] == [18, 6]
    assert result["km"] > best["km"]


def test_a_result_is_never_worse_than_a_legal_start(best):
    result = solved(tra_53(), start_from=best, max_generations=0)
    assert duties(result) == duties(best)
    assert result["changes"] == {"kept": len(pairs(best)), "removed": [], "added": [], "changed_duties": []}


def shifted(name):
    ((_, problem),) = cases(tra_53(), f"trains[{name}].departure+=30; trains[{name}].arrival+=30")
    return problem


def test_a_shift_that_breaks_nothing_changes_nothing(best):
    problem = next(
        p
        for t in tra_53()["trains"]
        if (c := check(p := shifted(t["id"]), best))["valid"] and c["locomotives"] == 24
    )
    assert duties(solved(problem, start_from=best, fewest_changes=True)) == duties(best)


def test_a_shift_that_breaks_a_duty_changes_only_a_few_and_lists_them(best):
    problem = next(p for t in tra_53()["trains"] if not check(p := shifted(t["id"]), best)["valid"])
    careful = solved(problem, start_from=best, fewest_changes=True)
    free = solved(problem, start_from=best)
    changes = careful["changes"]
    assert careful["locomotives"] == free["locomotives"]
    assert changes["kept"] >= free["changes"]["kept"]
    assert set(map(tuple, changes["removed"])) == pairs(best) - pairs(careful) != set()
    assert set(map(tuple, changes["added"])) == pairs(careful) - pairs(best)
    assert (
        len(changes["changed_duties"]) == len(duties(careful) - duties(best)) <= 2 * len(changes["removed"])
    )


def test_fewest_changes_leaves_a_saving_in_km_alone():
    trains = [train(name, name * 2, "08:00", "09:00") for name in "AB"]
    trains += [train(name.lower(), name * 2, "15:00", "16:00") for name in "AB"]
    problem = shuttle({"max_duty_hours": 20}, trains=trains)
    crossed = roster("A b", "B a")
    assert solved(problem, start_from=crossed)["changes"]["kept"] == 0
    assert solved(problem, start_from=crossed, fewest_changes=True)["changes"]["kept"] == 2


def test_a_start_that_names_trains_and_depots_now_gone_is_mended_with_a_warning():
    result = solved(shuttle(), start_from=roster("out gone back", depot="closed"))
    assert duties(result) == {("A", "E", "out", "back")}
    assert [each["path"] for each in result["warnings"]] == [
        "options.start_from.duties[0].depot",
        "options.start_from.duties[0].trains[1]",
    ]
