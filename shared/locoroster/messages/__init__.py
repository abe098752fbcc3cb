"""What we tell users: a code with values, put into words by one Fluent catalogue for each language."""

from locoroster.messages.catalogue import LANGUAGES, Language
from locoroster.messages.message import (
    Message,
    cause_of,
    counted,
    document_in,
    figure,
    message_fields,
    message_of,
)

__all__ = [
    "LANGUAGES",
    "Language",
    "Message",
    "cause_of",
    "counted",
    "document_in",
    "figure",
    "message_fields",
    "message_of",
]
