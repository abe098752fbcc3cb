"""Sets the parts of the chart one below another."""

from locoroster.exporting.chart.markup import Markup, joined, moved

MARGIN = 12


class Stack:
    def __init__(self) -> None:
        self.height = 0.0
        self._parts: list[Markup] = []

    def add(self, height: float, *parts: str, **attributes: str | float) -> None:
        if parts:
            self._parts.append(joined((moved(0, self.height, *parts, **attributes), Markup("\n"))))
        self.height += height

    @property
    def markup(self) -> Markup:
        return joined(self._parts)


def dotted(*parts: str) -> Markup:
    return joined(piece for index, part in enumerate(parts) for piece in (" · " * (index > 0), part))
