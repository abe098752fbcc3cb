"""A result or a check, for a notebook to show."""

from collections.abc import Mapping
from typing import Any

from locoroster.errors import refusal
from locoroster.exporting import WRITERS
from locoroster.messages import Message

_ALWAYS = ("duty", "depot", "type", "kind", "train")


class Chart(str):
    """SVG text, which Jupyter shows as a picture."""

    __slots__ = ()

    def _repr_svg_(self) -> str:
        return str(self)

    def __repr__(self) -> str:
        # A notebook stores this beside the picture.
        return f"<chart: {len(self):,} characters of SVG>"


def chart(result: Mapping[str, Any]) -> Chart:
    """Raises InputError for what is no roster, or too large to draw."""
    return Chart(WRITERS["svg"].write(dict(result)).decode())


def legs(result: Mapping[str, Any]) -> list[dict[str, Any]]:
    """A row for each leg: its duty, depot and type, and the leg's own fields. All have the same columns."""
    duties = result.get("duties")
    if duties is None or any("legs" not in duty for duty in duties):
        raise refusal("result", Message("has_no_legs"))
    rows = [
        {
            "duty": duty["id"],
            **{key: duty[key] for key in ("depot", "type", "locomotive") if key in duty},
            **leg,
        }
        for duty in duties
        for leg in duty["legs"]
    ]
    empty = dict.fromkeys([*_ALWAYS, *(column for row in rows for column in row)])
    return [empty | row for row in rows]
