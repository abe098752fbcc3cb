"""A spreadsheet's own words, as against the user's names."""

from unicodedata import normalize

from locoroster.messages import LANGUAGES, Message


def label(key: str, **values: object) -> Message:
    return Message(f"sheet_{key}", **values)


def labels(*keys: str) -> list[Message]:
    return [label(key) for key in keys]


def is_label(cell: str, key: str) -> bool:
    """In any language and letter case."""
    folded = normalize("NFKC", cell).casefold()
    return any(folded == label(key).text_in(lang).casefold() for lang in LANGUAGES)
