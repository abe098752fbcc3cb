"""What an import made up, as a problem, a job's metadata or a request for an export may list it."""

from collections.abc import Mapping
from typing import Any

from marshmallow import EXCLUDE

from locoroster.errors import Fault
from locoroster.schemas.fields import Name, OwnData, StrictSchema, about

_MOST_BYTES = 16 * 1024


class AssumptionSchema(StrictSchema):
    class Meta:
        unknown = EXCLUDE

    path = Name(shortest=0, required=True, metadata=about("What was assumed, like `depots`."))
    message = Name(longest=4000, required=True, metadata=about("The import's warning."))
    params = OwnData(_MOST_BYTES, metadata=about("The warning's. Without them it is not translated."))


def warning_of(assumption: Mapping[str, Any]) -> Fault:
    return Fault(
        assumption["path"], assumption["message"], code="assumption", params=assumption.get("params")
    )
