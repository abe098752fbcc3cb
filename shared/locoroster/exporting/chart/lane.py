"""Keeps the labels on one line apart."""

_GAP = 3


class Lane:
    """First come, first placed. A label with no room near its place is left to the tooltip."""

    def __init__(self, left: float, right: float) -> None:
        self._left, self._right = left, right
        self._taken: list[tuple[float, float]] = []

    def place(self, middle: float, width: float, leeway: float = 0) -> float | None:
        """Where the label's middle goes: at most `leeway` from where it is wanted."""
        half = width / 2
        middle = min(max(middle, self._left + half), self._right - half)
        near = [(a, b) for a, b in self._taken if a - leeway < middle + half and middle - half < b + leeway]
        beside = (x for a, b in near for x in (a - half, b + half) if abs(x - middle) <= leeway)
        for x in sorted((middle, *beside), key=lambda x: abs(x - middle)):
            inside = self._left - 0.01 <= x - half and x + half <= self._right + 0.01
            if inside and all(x + half <= a + 0.01 or b - 0.01 <= x - half for a, b in near):
                self._taken.append((x - half - _GAP, x + half + _GAP))
                return x
        return None
