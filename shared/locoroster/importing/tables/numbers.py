"""Numbers as people write them. What one cell leaves in doubt, the rest of its column may settle."""

import re
import unicodedata
from collections.abc import Callable, Iterable

from locoroster.importing.tables.grid import Number
from locoroster.messages import Message
from locoroster.schemas.fields import shown

_GROUPED = {
    ".": re.compile(r"-?(\d+|\d{1,3}(,\d{3})+)?(\.\d*)?([eE][-+]?\d{1,2})?"),
    ",": re.compile(r"-?(\d+|\d{1,3}(\.\d{3})+)?(,\d*)?([eE][-+]?\d{1,2})?"),
}
_SPACED = re.compile(r"(?<=\d)[ '’](?=\d{3}\b)")
_DOUBTFUL = re.compile(r"-?[1-9]\d{0,2}[.,]\d{3}")


def number_reader(column: Iterable[str], delimiter: str, unit: str = "") -> Callable[[str], float]:
    """Reads a cell of this column, which may end in `unit`. The reader raises ValueError with the cause."""
    suffix = re.compile(rf" ?({unit})$", re.IGNORECASE)

    def bare(cell: str) -> str:
        text = unicodedata.normalize("NFKC", cell[:50]).replace("−", "-").removeprefix("+")
        return _SPACED.sub("", suffix.sub("", text))

    texts = (bare(cell) for cell in set(column) if not isinstance(cell, Number))
    shown_marks = {marks[0] for text in texts if len(marks := _marks(text)) == 1}

    def read(cell: str) -> float:
        if isinstance(cell, Number):
            return float(cell)
        text = bare(cell)
        marks = _marks(text)
        if not marks or len(cell) > 50:
            raise ValueError(Message("not_a_number", value=shown(cell)))
        mark = _decimal_mark(text, shown_marks, delimiter) if _DOUBTFUL.fullmatch(text) else marks[0]
        return float(text.replace("," if mark == "." else ".", "").replace(",", "."))

    return read


def _marks(text: str) -> list[str]:
    """The decimal marks under which the text is a number."""
    if not re.match(r"-?[.,]?\d", text):
        return []
    marks = [mark for mark, pattern in _GROUPED.items() if pattern.fullmatch(text)]
    # No thousands start with a zero.
    return [text[1]] if len(marks) == 2 and re.match(r"0[.,]", text) else marks


def _decimal_mark(text: str, shown_marks: set[str], delimiter: str) -> str:
    if len(shown_marks) == 1:
        return min(shown_marks)
    # Semicolons come from the countries that group thousands with a point.
    if not shown_marks and "." in text and delimiter != ";":
        return "."
    whole = re.sub("[.,]", "", text)
    raise ValueError(Message("ambiguous_number", value=shown(text), decimal=text, whole=whole))
