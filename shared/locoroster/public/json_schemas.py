"""The input files as JSON Schema, made from the schemas that read them."""

import json
from typing import Any

from apispec import APISpec
from apispec.ext.marshmallow import MarshmallowPlugin
from marshmallow import Schema, fields

from locoroster.schemas.csp import Alternatives, ConstraintProblemSchema
from locoroster.schemas.problem import ProblemSchema
from locoroster.schemas.roster import RosterSchema

SCHEMAS: dict[str, tuple[str, type[Schema]]] = {
    "problem": ("A locoroster problem", ProblemSchema),
    "roster": ("A locoroster roster", RosterSchema),
    "csp": ("A locoroster constraint problem", ConstraintProblemSchema),
}


def json_schema(name: str) -> dict[str, Any]:
    """It checks each field by itself. What needs two at once, like an unknown station, it lets through."""
    title, schema = SCHEMAS[name]
    plugin: Any = MarshmallowPlugin()
    # OpenAPI 3.1's schemas are JSON Schema 2020-12, kept in another place.
    spec = APISpec(title, "1", "3.1.0", plugins=[plugin])
    plugin.converter.add_attribute_function(list_alternatives)
    spec.components.schema(name, schema=schema)
    text = json.dumps(spec.to_dict()["components"]["schemas"])
    parts = json.loads(text.replace('"#/components/schemas/', '"#/$defs/'), object_hook=_without_hints)
    dialect = "https://json-schema.org/draft/2020-12/schema"
    return {"$schema": dialect, "title": title, **parts.pop(name), "$defs": parts}


def _without_hints(part: dict[str, Any]) -> dict[str, Any]:
    """OpenAPI allows the forms' hints as extensions, but a strict validator refuses an unknown keyword."""
    return {key: value for key, value in part.items() if not key.startswith("x-")}


def list_alternatives(converter: Any, field: fields.Field[Any], **kwargs: Any) -> dict[str, Any]:
    """Teaches apispec the fields that take one of several shapes."""
    if not isinstance(field, Alternatives):
        return {}
    return {"oneOf": [converter.field2property(shape) for shape in field.shapes.values()]}
