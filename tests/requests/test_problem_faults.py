import copy
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from locoroster import InputError, check
from locoroster.requests.json_input import read_json
from locoroster.requests.request import load_request
from locoroster.schemas.limits import MAX_RUNS
from tests.problems import roster, shuttle, tra_53, train


def faults(problem, **options):
    with pytest.raises(InputError) as raised:
        load_request({"problem": problem, "options": options})
    return {fault.path: fault.message for fault in raised.value.faults}


def test_every_fault_is_listed_at_once_with_its_path_and_cause():
    problem = tra_53()
    trains = problem["trains"]
    trains[2]["from"] = "Kaoshiung"
    trains[3] = None
    trains[5]["id"] = "401"
    trains[6]["km"], trains[7]["km"], trains[8]["km"] = -1, math.inf, "12"
    trains[17]["arrival"] = "10:61"
    problem["rules"]["max_ligth_km"] = 50
    problem["depots"][0]["fleet"]["E200"] = 1.5
    assert faults(problem, seed=True) == {
        "trains[2].from": "Unknown station 'Kaoshiung'. Did you mean 'Kaohsiung'?",
        "trains[3]": "Field may not be null.",
        "trains[5].id": "Duplicate id '401': trains[0].id has it too.",
        "trains[6].km": "May not be negative, and is -1.",
        "trains[7].km": "Must be a finite number, not inf.",
        "trains[8].km": "Must be a number, not '12'.",
        "trains[17].arrival": "'10:61' is not a time: minutes and seconds go up to 59.",
        "rules.max_ligth_km": "Unknown field. Did you mean 'max_light_km'?",
        "depots[0].fleet.E200": "Must be a whole number, not 1.5.",
        "options.seed": "Must be a number, not True.",
    }


@pytest.mark.parametrize("problem", [shuttle(), {"variables": [], "constraints": []}])
def test_a_bare_problem_in_place_of_a_body_is_one_fault(problem):
    with pytest.raises(InputError) as raised:
        load_request(problem)
    (fault,) = raised.value.faults
    assert fault.path == "problem"
    assert '{"problem": ...}' in fault.message


def test_a_body_in_place_of_a_problem_is_one_fault():
    assert faults({"problem": shuttle(), "options": {}}) == {
        "problem": "Give the problem itself, not a job's body that holds it."
    }


def test_an_unrelated_field_is_not_suggested():
    assert faults({**shuttle(), "buffer_minutes": 30}) == {"buffer_minutes": "Unknown field."}


@pytest.mark.parametrize(
    ("text", "ending"),
    [('["40', "column 2: Unterminated string."), ('["4\n"]', "column 4: Invalid control character.")],
)
def test_a_broken_string_is_told_in_a_whole_sentence(text, ending):
    with pytest.raises(InputError) as raised:
        read_json(text, "problem.json")
    assert raised.value.faults[0].message.endswith(ending)


@pytest.mark.parametrize(
    ("horizon", "departure", "arrival", "path", "cause"),
    [
        ("daily", "08:00", "08:00", "arrival", "after the departure"),
        ("daily", "2026-01-01T08:00", "09:00", "departure", "only when the horizon"),
        ("once", "2026-01-01T08:00", "09:00", "arrival", "every time has a date"),
        ("once", "2026-01-02T08:00", "2026-01-01T09:00", "arrival", "after the departure"),
        ("once", "2026-02-30T08:00", "2026-03-01T09:00", "departure", "not a date"),
    ],
)
def test_impossible_times_are_refused(horizon, departure, arrival, path, cause):
    found = faults(shuttle(horizon=horizon, trains=[train("1", "AB", departure, arrival)]))
    assert cause in found[f"trains[0].{path}"]


def test_days_belong_to_a_weekly_timetable():
    assert (
        "weekly"
        in faults(shuttle(trains=[train("1", "AB", "08:00", "09:00", days=["mon"])]))["trains[0].days"]
    )


def test_a_distance_listed_twice_must_agree():
    distances = [{"from": "A", "to": "B", "km": km} for km in (5, 5, 6)]
    assert list(faults(shuttle(distances=distances))) == ["distances[2]"]


def test_too_many_trains_are_refused_without_being_read():
    assert faults(shuttle(trains=[{}] * (MAX_RUNS + 1))) == {
        "trains": "Has 100,001 items; the limit is 100,000."
    }


@pytest.mark.parametrize(
    ("connections", "path", "words"),
    [
        (
            {"fixed": [["401", "428"]], "forbidden": [["401", "428"]]},
            "[0]",
            "'401' to '428' is fixed here and forb",
        ),
        ({"fixed": [["401", "428"], ["401", "426"]]}, "[1]", "'401' to '426' contradicts '401' to '428'"),
        ({"fixed": [["401", "428"], ["405", "428"]]}, "[1]", "'405' to '428' contradicts '401' to '428'"),
        ({"fixed": [["406", "409"], ["409", "406"]]}, "[1]", "'409' to '406' closes a loop"),
        ({"fixed": [["401", "405"]]}, "[0]", "'401' to '405' cannot be fixed"),
        ({"fixed": [["401", "4280"]]}, "[0][1]", "Unknown run '4280'. Did you mean '428'?"),
    ],
)
def test_contradictory_pins_name_the_pair(connections, path, words):
    assert words in faults(tra_53(connections=connections))[f"connections.fixed{path}"]


@pytest.mark.parametrize(
    ("problem", "options", "feature"),
    [
        (shuttle(connections={"fixed": [["out", "back"]]}), {}, "connections.fixed"),
        (shuttle(trains=[train("1", "AA", "08:00", "09:00", units=2)]), {}, "units"),
        (shuttle({"balance_tolerance": 0.5}), {}, "rules.balance_tolerance"),
        (shuttle(), {"start_from": roster("out")}, "start_from"),
    ],
)
def test_an_algorithm_refuses_by_name_what_it_cannot_honour(problem, options, feature):
    message = faults(problem, algorithm="cbga", **options)["options.algorithm"]
    assert message == f"cbga cannot honour {feature}; use memetic."


def test_train_422_is_the_one_implausible_speed():
    (warning,) = load_request({"problem": tra_53()}).warnings
    assert warning.path == "trains[13]"
    assert "Train 422 runs 206.8 km in 70 minutes" in warning.message


def test_a_roster_to_check_may_name_only_what_the_problem_has():
    with pytest.raises(InputError) as raised:
        check(shuttle(), roster("out bak", depot="Z"))
    assert [str(fault) for fault in raised.value.faults] == [
        "roster.duties[0].depot: Unknown depot 'Z'.",
        "roster.duties[0].trains[1]: Unknown run 'bak'. Did you mean 'back'?",
    ]


@pytest.mark.parametrize(
    ("data", "cause"),
    [(b'{\n"a": }', "line 2, column 6"), (b'{"a": 1, "a": 2}', "'a' twice"), (b"[" * 10**5, "deep")],
)
def test_bad_json_names_the_file_and_the_cause(data, cause):
    with pytest.raises(InputError, match=rf"^x\.json: .*{cause}"):
        read_json(data, "x.json")


def places(value, path=()):
    yield path
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from places(value[key], (*path, key))


FULL = {
    "problem": shuttle(
        {"inspection": {"every_km": 900, "minutes": 60}, "overnight": {"depart_before": "12:00"}},
        horizon="weekly",
        trains=[
            train("1", "AB", "08:00", "09:00", types=["E"], days=["mon"], units=2),
            train("2", "BA", "11:00", "12:00"),
        ],
        stations=[{"id": "A", "name": "a", "turnaround_minutes": 5}, {"id": "B"}, {"id": "C"}],
        types=[{"id": "E", "inspection_km": 800}],
        connections={"fixed": [["1@mon", "2@mon"]], "forbidden": [["1@mon", "2@tue"]]},
    ),
    "options": {"seed": 1, "start_from": roster("1@mon 2@mon")},
}
JUNK = [
    None,
    True,
    -1,
    0,
    10**400,
    1e308,
    math.nan,
    "",
    "x",
    "\ud800",
    "99:99",
    [],
    [[]],
    [None],
    {},
    {"": {}},
]


@settings(derandomize=True, max_examples=600, deadline=None)
@given(st.sampled_from(list(places(FULL))[1:]), st.sampled_from(JUNK))
def test_junk_anywhere_is_read_or_refused_with_printable_faults(path, junk):
    body = holder = copy.deepcopy(FULL)
    for key in path[:-1]:
        holder = holder[key]
    holder[path[-1]] = junk
    try:
        assert load_request(body).problem.runs
    except InputError as error:
        assert error.faults
        assert str(error).encode()
