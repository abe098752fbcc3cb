"""A constraint problem's result, built by `locoroster.csp.result`; a test holds the two together."""

from marshmallow import fields

from locoroster.schemas.replies.fields import (
    CodedSchema,
    FaultSchema,
    ReplySchema,
    described,
    flag,
    many,
    one_of,
    part,
    text,
    whole,
)
from locoroster.schemas.replies.results import SearchSchema


class ViolatedConstraintSchema(ReplySchema):
    constraint = whole("Its index.")
    type = text("Its type.")
    name = text("Its name, if it has one.", allow_none=True)


class ProofSchema(CodedSchema):
    constraint = whole(
        "The one that failed in propagation. Null where a complete search was needed.", allow_none=True
    )
    variable = text("The one whose domain was emptied.", allow_none=True)
    message = text("The proof, in words.")


class ConstraintResultSchema(ReplySchema):
    format_version = whole("Of the result's layout: 1.")
    kind = one_of(("csp",), "Tells this result from a roster's.")
    name = text("The problem's name.")
    satisfied = flag("Whether the assignment meets every constraint.")
    violated = many(whole(), "Indexes of the constraints that the assignment breaks.")
    violations = many(ViolatedConstraintSchema, "The same constraints, with their types and names.")
    objective = whole("The sum of the objective's terms. Null where the problem has none.", allow_none=True)
    optimal = flag("Satisfied, and proved that no solution is better.")
    proved_unsatisfiable = flag("True only when it is proved that there is no solution.")
    proof = part(ProofSchema, "Why there is no solution.", allow_none=True)
    assignment = fields.Dict(values=fields.Integer(), **described("A value for every variable, by name."))
    search = part(SearchSchema, "How the search went.")
    warnings = many(FaultSchema, "Doubts about the input.")
