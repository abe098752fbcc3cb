"""What the routes that write a roster as a file have in common."""

from typing import Any

from locoroster.errors import fault_document
from locoroster.exporting import WRITERS
from locoroster.ga.monitor import Document
from locoroster.messages import LANGUAGES
from locoroster.schemas.assumptions import AssumptionSchema, warning_of
from locoroster.schemas.fields import Choice, about
from locoroster_api.queries import QuerySchema

# Where a job's metadata may say which parts of its problem an import made up.
ASSUMPTIONS_KEY = "locoroster.assumptions"


class OutputQuerySchema(QuerySchema):
    format = Choice(
        list(WRITERS), load_default="json", metadata=about("JSON, a table of legs, a workbook or a chart.")
    )
    lang = Choice(LANGUAGES, load_default="en", metadata=about("Of messages, headings and the chart."))


def with_assumptions(document: Document, assumptions: Any) -> Document:
    """They come first among its warnings. Metadata may hold anything: what is malformed is passed over."""
    schema = AssumptionSchema()
    listed = (
        [each for each in assumptions if not schema.validate(each)] if isinstance(assumptions, list) else []
    )
    told = [fault_document(warning_of(each)) for each in listed]
    return {**document, "warnings": [*told, *document.get("warnings", ())]} if told else document


def file_reply(description: str, json_schema: Any) -> dict[str, Any]:
    """For the OpenAPI document: a reply in any of the formats."""
    content = {
        writer.media_type: {"schema": json_schema if name == "json" else {"type": "string"}}
        for name, writer in WRITERS.items()
    }
    return {"description": description, "content": content}
