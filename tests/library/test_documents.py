"""The TypedDicts and the JSON Schemas, against the schemas that read and describe the documents."""

import json
import pickle

import pytest
from click.testing import CliRunner
from jsonschema import Draft202012Validator

import locoroster
from locoroster.examples import PLATFORMS
from locoroster.requests.request import load_request
from locoroster.schemas import typed_dicts
from locoroster_cli.main import main
from tests.problems import published, shuttle, tra_53


def test_the_typed_dicts_are_current():
    assert typed_dicts.TARGET.read_text("utf-8") == typed_dicts.source(), "run `make documents`"


@pytest.mark.parametrize(
    ("name", "good", "bad"),
    [
        ("problem", [tra_53(), shuttle()], [shuttle({"max_light_kn": 5}), shuttle(trains=[{"id": "1"}])]),
        ("roster", [published(), locoroster.check(tra_53(), published())], [{"duties": [{"depot": 1}]}]),
        ("csp", [json.loads(PLATFORMS.read_bytes())], [{"variables": [{"name": "x", "domain": "all"}]}]),
    ],
    ids=["problem", "roster", "csp"],
)
def test_the_json_schema_takes_good_files_and_refuses_bad_ones(name, good, bad):
    schema = json.loads(CliRunner().invoke(main, ["schema", name]).stdout)
    assert schema == locoroster.json_schema(name)
    Draft202012Validator.check_schema(schema)
    assert '"x-' not in json.dumps(schema), "a strict validator refuses the forms' hints"
    validator = Draft202012Validator(schema)
    assert [error.message for each in good for error in validator.iter_errors(each)] == []
    assert not any(map(validator.is_valid, bad))


@pytest.mark.parametrize(
    ("name", "kind", "problem"),
    [("problem", "roster", shuttle()), ("csp", "csp", json.loads(PLATFORMS.read_bytes()))],
    ids=["problem", "csp"],
)
def test_the_schema_address_that_an_editor_writes_is_passed_over(name, kind, problem):
    marked = {"$schema": f"./{name}.schema.json", **problem}
    assert Draft202012Validator(locoroster.json_schema(name)).is_valid(marked)
    with_it, without = (load_request({"kind": kind, "problem": each}) for each in (marked, problem))
    assert with_it == without


def test_files_that_are_joined_may_name_different_schemas(tmp_path):
    whole = shuttle()
    for number, train in enumerate(whole["trains"]):
        part = {**(whole if number == 0 else {}), "$schema": f"{number}.json", "trains": [train]}
        (tmp_path / f"{number}.json").write_text(json.dumps(part))
    assert locoroster.read(tmp_path).problem["trains"] == whole["trains"]


def test_a_readings_warnings_are_both_faults_and_dicts(tmp_path):
    table = tmp_path / "trains.csv"
    table.write_text("train,from,to,departure,arrival,km\n1,A,A,06:00,07:00,80\n")
    with pytest.warns(locoroster.InputWarning):
        doubts = locoroster.read(table).warnings
    assert doubts == json.loads(json.dumps(doubts)) == pickle.loads(pickle.dumps(doubts))
    assert len(set(doubts)) == len(doubts) > 1
    for each in doubts:
        assert isinstance(each, locoroster.Fault)
        assert (each["path"], each["message"], each["code"]) == (each.path, each.message, each.code)
        assert str(each) == f"{each.path}: {each.message}"
