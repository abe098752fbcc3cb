import pytest

from locoroster import InputError
from locoroster.requests.what_if import cases

QUICK = ["-c", "rules.turnaround_minutes=90", "-c", "rules.overnight=null", "--time-limit", 300]


def test_each_case_stands_beside_the_problem_as_given(cli, saved, problem):
    run = cli("compare", saved(problem), *QUICK)
    rows = {line.split()[0]: line.split() for line in run.stdout.splitlines() if "optimal" in line}
    assert run.exit_code == 0
    assert rows["as"][2] == "24"
    assert rows["rules.turnaround_minutes=90"][1:3] == ["26", "+2"]
    assert rows["rules.overnight=null"][4:6] == ["16,766.5", "-79.0"]


def test_every_bad_change_is_told_before_anything_is_solved(cli, saved, problem):
    changes = [
        "depots[Kaoshiung].fleet.E200-=2",
        "rules.turnround_minutes=5",
        "rules.max_light_km=-1",
        "rules",
    ]
    run = cli("compare", saved(problem), *(word for change in changes for word in ("-c", change)))
    assert run.exit_code == 2
    assert run.stderr.splitlines() == [
        "error: depots[Kaoshiung].fleet.E200-=2: No entry has the id 'Kaoshiung'. Did you mean 'Kaohsiung'?",
        "error: rules: Write a change as PATH=VALUE, PATH+=NUMBER or PATH-=NUMBER.",
        "error: rules.turnround_minutes=5: rules.turnround_minutes: Unknown field. "
        "Did you mean 'turnaround_minutes'?",
        "error: rules.max_light_km=-1: rules.max_light_km: May not be negative, and is -1.",
    ]


def test_edits_shift_remove_and_set_without_touching_the_original(problem):
    change = "depots[Kaohsiung].fleet.E200-=2,4; trains[401].departure+=30; "
    change += 'trains[405]=null; connections.fixed=[["1","2"]]'
    (_, first), (name, second) = cases(problem, change)
    assert [each["depots"][1]["fleet"]["E200"] for each in (problem, first, second)] == [29, 27, 25]
    assert name.startswith("depots[Kaohsiung].fleet.E200-=4; ")
    assert [(train["id"], train["departure"]) for train in first["trains"][:2]] == [
        ("401", "06:45"),
        ("406", "09:45"),
    ]
    assert first["connections"] == {"fixed": [["1", "2"]]}


@pytest.mark.parametrize(
    "change", ["name+=1", "rules.turnaround_minutes.x=1", "rules.nothing-=1", "rules.max_light_km+=x"]
)
def test_an_edit_that_makes_no_sense_is_refused(problem, change):
    with pytest.raises(InputError):
        list(cases(problem, change))
