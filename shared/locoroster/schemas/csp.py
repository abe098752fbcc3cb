"""The shape of a constraint problem. What needs two parts at once is checked by `csp_reader`."""

from collections.abc import Mapping
from numbers import Integral
from typing import Any, ClassVar, get_args

from marshmallow import Schema, ValidationError, fields, validates_schema

from locoroster.csp.problem import COMPARISONS, Sense
from locoroster.messages import Message
from locoroster.schemas import limits
from locoroster.schemas.fields import (
    Choice,
    Items,
    Name,
    StrictSchema,
    Table,
    Whole,
    about,
    schema_address_field,
    shown,
)


class Integer(Whole):
    """Also takes numpy's integers, which callers in Python often hold."""

    def __init__(self, low: int = -limits.MAX_INTEGER, high: int = limits.MAX_INTEGER, **kwargs: Any) -> None:
        super().__init__(low, high, **kwargs)

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> int:
        is_integer = isinstance(value, Integral) and not isinstance(value, bool)
        return super()._deserialize(int(value) if is_integer else value, attr, data, **kwargs)


class Integers(Items):
    def __init__(self, fewest: int, most: int, **kwargs: Any) -> None:
        super().__init__(Integer(), fewest, most, **kwargs)

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> list[Any]:
        fewest, most = self._limits
        # A table may hold a million numbers, and a field for each would take seconds.
        is_list = isinstance(value, list | tuple) and fewest <= len(value) <= most
        if is_list and all(type(each) is int and abs(each) <= limits.MAX_INTEGER for each in value):
            return list(value)
        return super()._deserialize(value, attr, data, **kwargs)


class Alternatives(fields.Field[Any]):
    """A value of one of several shapes, which the OpenAPI document lists."""

    shapes: ClassVar[Mapping[str, fields.Field[Any]]]


class RangeSchema(StrictSchema):
    min = Integer(required=True, metadata=about("The least value."))
    max = Integer(required=True, metadata=about("The greatest value, which is included."))

    @validates_schema
    def _is_usable(self, data: Mapping[str, int], **kwargs: Any) -> None:
        width = data["max"] - data["min"]
        if width < 0:
            raise ValidationError(Message("empty_range", min=data["min"], max=data["max"]))
        if width > limits.MAX_DOMAIN_WIDTH:
            raise ValidationError(Message("range_too_wide", n=width, limit=limits.MAX_DOMAIN_WIDTH))


class Domain(Alternatives):
    shapes: ClassVar = {"list": Integers(1, limits.MAX_DOMAIN_VALUES), "range": fields.Nested(RangeSchema)}

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> range | tuple[int, ...]:
        if isinstance(value, range) and value.step == 1:
            value = {"min": value.start, "max": value.stop - 1}
        elif isinstance(value, range):
            value = list(value[: limits.MAX_DOMAIN_VALUES + 1])
        if isinstance(value, Mapping):
            ends = self.shapes["range"].deserialize(value)
            return range(ends["min"], ends["max"] + 1)
        if not isinstance(value, list | tuple):
            raise ValidationError(Message("not_a_domain", value=shown(value)))
        return tuple(sorted(set(self.shapes["list"].deserialize(value))))


class VariableSchema(StrictSchema):
    name = Name(required=True, metadata=about("By which constraints and the result call it."))
    domain = Domain(required=True, metadata=about("The integers that it may take: a list, or a range."))


def _terms() -> Table:
    return Table(
        Integer(),
        limits.MAX_VARIABLES,
        required=True,
        metadata=about("Each variable's coefficient in a sum, by name."),
    )


def _type(name: str, meaning: str) -> Choice:
    return Choice([name], required=True, metadata=about(meaning))


def _rows(description: str) -> Items:
    return Items(Integers(0, limits.MAX_VARIABLES), 0, limits.MAX_TABLE_ROWS, metadata=about(description))


class _ConstraintSchema(StrictSchema):
    name = Name(metadata=about("A label for the constraint in results."))


class LinearSchema(_ConstraintSchema):
    type = _type("linear", "The sum of `terms` compares with `value` by `op`.")
    terms = _terms()
    op = Choice(COMPARISONS, required=True, metadata=about("The comparison, with the sum on its left."))
    value = Integer(required=True, metadata=about("What the sum is compared with."))


class _ScopedSchema(_ConstraintSchema):
    variables = Items(
        Name(), 1, limits.MAX_VARIABLES, required=True, metadata=about("The names of those that it binds.")
    )


class AllDifferentSchema(_ScopedSchema):
    type = _type("all_different", "No two of the variables have the same value.")
    offsets = Integers(
        0,
        limits.MAX_VARIABLES,
        metadata=about("One for each variable, added to it before they are compared."),
    )


class TableSchema(_ScopedSchema):
    type = _type("table", "The values are a row of `allowed`, or no row of `forbidden`. Give one of the two.")
    allowed = _rows("The only combinations of values, each in the order of `variables`.")
    forbidden = _rows("Combinations of values that may not occur, each in the order of `variables`.")


class NoOverlapSchema(_ScopedSchema):
    type = _type("no_overlap", "Each variable is the start of a task, and no two tasks overlap.")
    durations = Items(
        Integer(0, limits.MAX_DURATION),
        0,
        limits.MAX_VARIABLES,
        required=True,
        metadata=about("Each task's length, in the variables' own unit."),
    )


class _PredicateSchema(_ScopedSchema):
    type = Choice(["predicate"], required=True)
    test = fields.Raw(required=True)


class AnyConstraint(Alternatives):
    shapes: ClassVar = {
        "linear": fields.Nested(LinearSchema),
        "all_different": fields.Nested(AllDifferentSchema),
        "table": fields.Nested(TableSchema),
        "no_overlap": fields.Nested(NoOverlapSchema),
    }
    _predicate: ClassVar[Schema] = _PredicateSchema()

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Any:
        if not isinstance(value, Mapping):
            raise ValidationError(Message("not_an_object", value=shown(value)))
        kind = value.get("type")
        if kind == "predicate":
            # JSON has no way to write a function, so no code can arrive in a file or a request.
            if not callable(value.get("test")):
                raise ValidationError({"test": [Message("must_be_function")]})
            return self._predicate.load(value)
        if not isinstance(kind, str) or kind not in self.shapes:
            if "type" not in value:
                raise ValidationError({"type": [Message("choice_missing", choices=self.shapes)]})
            raise ValidationError(
                {"type": [Message("must_be_one_of", choices=self.shapes, value=shown(kind))]}
            )
        return self.shapes[kind].deserialize(value)


class ObjectiveSchema(StrictSchema):
    sense = Choice(
        get_args(Sense), required=True, metadata=about("Whether the sum of `terms` should be low or high.")
    )
    terms = _terms()


class ConstraintProblemSchema(StrictSchema):
    schema_address = schema_address_field()
    name = Name(
        shortest=0, longest=1000, load_default="", metadata=about("Free text, repeated in the result.")
    )
    variables = Items(
        fields.Nested(VariableSchema), 1, limits.MAX_VARIABLES, required=True, metadata=about("The unknowns.")
    )
    constraints = Items(
        AnyConstraint(),
        0,
        limits.MAX_CONSTRAINTS,
        load_default=list,
        metadata=about("What a solution must meet."),
    )
    objective = fields.Nested(
        ObjectiveSchema,
        allow_none=True,
        metadata=about("What makes one solution better. Without it, any will do."),
    )
