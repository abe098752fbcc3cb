"""The TypedDicts and the JSON Schemas, against the schemas that read and describe the documents."""

import json
import typing
from types import UnionType

import pytest
from click.testing import CliRunner
from jsonschema import Draft202012Validator
from marshmallow import fields

import locoroster
from locoroster import documents
from locoroster.examples import PLATFORMS
from locoroster.requests.request import load_request
from locoroster.schemas.advance import EventSchema
from locoroster.schemas.csp import Alternatives, ConstraintProblemSchema
from locoroster.schemas.options import OptionsSchema
from locoroster.schemas.problem import ProblemSchema
from locoroster.schemas.roster import RosterSchema
from locoroster_api.schemas.csp_results import ConstraintResultSchema
from locoroster_api.schemas.jobs import JobSchema
from locoroster_api.schemas.questions import AdvanceSchema, DelayTrialSchema, ExplanationSchema
from locoroster_api.schemas.results import CheckSchema, RosterResultSchema
from locoroster_cli.main import main
from tests.problems import published, shuttle, tra_53

SIMPLE = {
    fields.Boolean: bool,
    fields.Integer: int,
    fields.Float: float,
    fields.String: str,
    fields.DateTime: str,
}


def shapes_of_field(field):
    """The set of shapes that a value may take, in a form that `shapes_of_type` also gives."""
    if isinstance(field, Alternatives):
        shapes = set().union(*map(shapes_of_field, field.shapes.values()))
    elif isinstance(field, fields.Nested):
        inner = field.schema.fields.items()
        shapes = {frozenset((f.data_key or name, f.required, shapes_of_field(f)) for name, f in inner)}
    elif isinstance(field, fields.List):
        shapes = {(list, shapes_of_field(field.inner))}
    elif isinstance(field, fields.Dict):
        shapes = {(dict, shapes_of_field(field.value_field or fields.Raw()))}
    else:
        choices = [choice for each in field.validators for choice in getattr(each, "choices", ())]
        shapes = set(choices) or {kind for base, kind in SIMPLE.items() if isinstance(field, base)}
    return frozenset(shapes | ({type(None)} if field.allow_none and shapes else set()))


def shapes_of_type(hint):
    origin, inner = typing.get_origin(hint), typing.get_args(hint)
    if origin in (typing.Union, UnionType):
        return frozenset().union(*map(shapes_of_type, inner))
    if origin is typing.Literal:
        return frozenset(inner)
    if origin in (list, dict):
        return frozenset({(origin, shapes_of_type(inner[-1]))})
    if typing.is_typeddict(hint):
        keys = typing.get_type_hints(hint).items()
        return frozenset({frozenset((k, k in hint.__required_keys__, shapes_of_type(v)) for k, v in keys)})
    return frozenset(() if hint is typing.Any else [hint])


@pytest.mark.parametrize(
    "schema",
    [
        ProblemSchema,
        RosterSchema,
        OptionsSchema,
        ConstraintProblemSchema,
        RosterResultSchema,
        CheckSchema,
        ConstraintResultSchema,
        JobSchema,
        EventSchema,
        AdvanceSchema,
        DelayTrialSchema,
        ExplanationSchema,
    ],
)
def test_each_type_has_the_fields_of_its_schema(schema):
    (described,) = shapes_of_field(fields.Nested(schema))
    (typed,) = shapes_of_type(getattr(documents, schema.__name__.removesuffix("Schema")))
    assert {key for key, *_ in described ^ typed} == set(), "these differ in locoroster/documents.py"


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
