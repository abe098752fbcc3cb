"""What the routes that write a roster as a file have in common."""

from typing import Any

from marshmallow import EXCLUDE

from locoroster.errors import Fault, fault_document
from locoroster.exporting import WRITERS
from locoroster.ga.monitor import Document
from locoroster.messages import LANGUAGES
from locoroster.schemas.fields import Choice, Name, OwnData, StrictSchema, about
from locoroster_api.limits import MAX_METADATA_BYTES
from locoroster_api.queries import QuerySchema

# A problem does not say which of its parts an import made up, so a job's metadata may.
ASSUMPTIONS_KEY = "locoroster.assumptions"


class OutputQuerySchema(QuerySchema):
    format = Choice(
        list(WRITERS), load_default="json", metadata=about("JSON, a table of legs, a workbook or a chart.")
    )
    lang = Choice(LANGUAGES, load_default="en", metadata=about("Of messages, headings and the chart."))


class AssumptionSchema(StrictSchema):
    class Meta:
        unknown = EXCLUDE

    path = Name(shortest=0, required=True, metadata=about("What was assumed, like `depots`."))
    message = Name(longest=4000, required=True, metadata=about("The import's warning."))
    params = OwnData(MAX_METADATA_BYTES, metadata=about("The warning's. Without them it is not translated."))


def with_assumptions(document: Document, assumptions: Any) -> Document:
    """They come first among its warnings. Metadata may hold anything: what is malformed is passed over."""
    schema = AssumptionSchema()
    listed = (
        [each for each in assumptions if not schema.validate(each)] if isinstance(assumptions, list) else []
    )
    told = [
        fault_document(Fault(each["path"], each["message"], code="assumption", params=each.get("params")))
        for each in listed
    ]
    return {**document, "warnings": [*told, *document.get("warnings", ())]} if told else document


def file_reply(description: str, json_schema: Any) -> dict[str, Any]:
    """For the OpenAPI document: a reply in any of the formats."""
    content = {
        writer.media_type: {"schema": json_schema if name == "json" else {"type": "string"}}
        for name, writer in WRITERS.items()
    }
    return {"description": description, "content": content}
